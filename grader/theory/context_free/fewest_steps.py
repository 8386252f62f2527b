"""How many steps a form still needs to become a given word.

With S → aSb | SS | ε and the word ab, the form S needs two steps, aSb one, SS three, and aaSbb can
never get there. This is the chart of parsing.py with a cost in each entry. Entries are settled with
the shortest stretch and then the lowest cost first, as in Dijkstra's algorithm (Knuth, 1977).
"""

from __future__ import annotations

import heapq

from grader.theory.budget import Budget
from grader.theory.context_free.grammars import Body, Grammar
from grader.theory.context_free.parsing import Parser, Piece
from grader.theory.search import grouped
from grader.theory.words import Word

_Row = dict[int, dict[int, int]]
"""For one place in the word: each item, the ends that it can reach, and in how many steps."""


def _cost(piece: Piece) -> int:
    """A rule is one step, however many pieces it was cut into."""
    return 0 if piece.rule is None else 1


class FewestSteps:
    def __init__(self, grammar: Grammar, word: Word, budget: Budget) -> None:
        self._parser, self._word = Parser(grammar), word
        self._to_empty = self._steps_to_empty(budget)
        self._units = grouped(
            (unit.piece.body[unit.place], unit)
            for units in self._parser.units.values()
            for unit in units
        )
        self._splits = grouped(
            (piece.body[0], piece) for pieces in self._parser.splits.values() for piece in pieces
        )
        self._rows: list[_Row] = [{} for _ in range(len(word) + 1)]
        for begin in reversed(range(len(word))):
            if word[begin] in grammar.alphabet:
                self._fill_row(begin, grammar.alphabet.index(word[begin]), budget)

    def _steps_to_empty(self, budget: Budget) -> dict[int, int]:
        steps: dict[int, int] = {}
        has_improved = True
        while has_improved:
            has_improved = False
            budget.spend(len(self._parser.pieces))
            for piece in self._parser.pieces:
                if all(item in steps for item in piece.body):
                    total = _cost(piece) + sum(steps[item] for item in piece.body)
                    if piece.head not in steps or total < steps[piece.head]:
                        steps[piece.head], has_improved = total, True
        return steps

    def _fill_row(self, begin: int, symbol: int, budget: Budget) -> None:
        row = self._rows[begin]
        heap = [(begin + 1, 0, symbol)]
        while heap:
            budget.spend(1)
            end, steps, item = heapq.heappop(heap)
            if end in row.setdefault(item, {}):
                continue
            row[item][end] = steps
            for piece, place in self._units.get(item, ()):
                others = piece.body[:place] + piece.body[place + 1 :]
                total = steps + _cost(piece) + sum(self._to_empty[other] for other in others)
                heapq.heappush(heap, (end, total, piece.head))
            for piece in self._splits.get(item, ()):
                for later_end, more in self._rows[end].get(piece.body[1], {}).items():
                    heapq.heappush(heap, (later_end, steps + more + _cost(piece), piece.head))

    def needed_by(self, form: Body, budget: Budget) -> int | None:
        """Returns None if the form cannot become the word."""
        reached = {0: 0}  # how far into the word the items so far can get, and in how many steps
        for item in form:
            further: dict[int, int] = {}
            for begin, steps in reached.items():
                ends = self._ends(item, begin)
                budget.spend(len(ends) + 1)
                for end, more in ends.items():
                    further[end] = min(steps + more, further.get(end, steps + more))
            reached = further
        return reached.get(len(self._word))

    def _ends(self, item: int | str, begin: int) -> dict[int, int]:
        if isinstance(item, str):
            return {begin + 1: 0} if self._word[begin : begin + 1] == (item,) else {}
        variable = self._parser.symbol_count + item
        ends = self._rows[begin].get(variable, {})
        if variable in self._to_empty:
            return ends | {begin: self._to_empty[variable]}
        return ends
