"""Membership and derivations for any context-free grammar, in cubic time at worst.

Rules are cut to at most two items. Empty and unit rules are kept, and are followed as a graph, so
left recursion and cycles do no harm (after Lange and Leiß, 2009).
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.theory.bitsets import bits
from grader.theory.budget import Budget
from grader.theory.context_free.grammars import Grammar, useful_rules

_Chart = list[dict[int, int]]
"""For each place in the word and each item, the bitset of the later places that it can reach."""


class Piece(NamedTuple):
    head: int
    body: tuple[int, ...]
    rule: int | None
    """The grammar's rule, for the piece that begins one."""


class Parser:
    """Items are numbered: the symbols, then the variables, then the tails of long rules."""

    def __init__(self, grammar: Grammar) -> None:
        self.symbols = len(grammar.alphabet)
        self._column = {symbol: index for index, symbol in enumerate(grammar.alphabet)}
        self.start = self.symbols + grammar.start
        self.pieces = list(self._cut(grammar))
        self.empty = self._empty_pieces()
        self.splits: dict[int, list[Piece]] = {}
        self.units: dict[int, list[tuple[Piece, int]]] = {}
        """For each head, the pieces in which one item, at the place given, can be all of it."""
        self._above: dict[int, list[int]] = {}
        self._after: dict[int, list[tuple[int, int]]] = {}
        for piece in self.pieces:
            head, body, _ = piece
            if len(body) == 2:
                self.splits.setdefault(head, []).append(piece)
                self._after.setdefault(body[0], []).append((head, body[1]))
            for place, item in enumerate(body):
                if len(body) == 1 or body[1 - place] in self.empty:
                    self.units.setdefault(head, []).append((piece, place))
                    self._above.setdefault(item, []).append(head)

    def _cut(self, grammar: Grammar) -> Iterator[Piece]:
        tails: dict[tuple[int, int], int] = {}
        for number in useful_rules(grammar):
            head, body = grammar.rules[number]
            items = [self._column[i] if isinstance(i, str) else self.symbols + i for i in body]
            while len(items) > 2:
                pair = items[-2], items[-1]
                if pair not in tails:
                    tails[pair] = self.symbols + len(grammar.variables) + len(tails)
                    yield Piece(tails[pair], pair, None)
                items[-2:] = [tails[pair]]
            yield Piece(self.symbols + head, tuple(items), number)

    def _empty_pieces(self) -> dict[int, Piece]:
        """For each item that derives the empty word, return a piece that does so with no cycle."""
        users: dict[int, list[Piece]] = {}
        for piece in self.pieces:
            for item in piece.body:
                users.setdefault(item, []).append(piece)
        empty: dict[int, Piece] = {}
        queue = [piece for piece in self.pieces if not piece.body]
        for piece in queue:
            if piece.head not in empty and all(item in empty for item in piece.body):
                empty[piece.head] = piece
                queue += users.get(piece.head, ())
        return empty

    def _chart(self, word: Sequence[str], budget: Budget) -> _Chart:
        chart: _Chart = [{} for _ in range(len(word) + 1)]
        above, after = self._above, self._after
        for place in reversed(range(len(word))):
            row = chart[place]
            symbol = self._column.get(word[place])
            pending = {} if symbol is None else {symbol: 2 << place}
            work = 1
            while pending:
                item, ends = pending.popitem()
                known = row.get(item, 0)
                if not (ends := ends & ~known):
                    continue
                row[item] = known | ends
                for head in above.get(item, ()):
                    pending[head] = pending.get(head, 0) | ends
                if item in after:
                    rows = [chart[end] for end in bits(ends)]
                    work += len(rows) * len(after[item])
                    for head, second in after[item]:
                        reached = 0
                        for later in rows:
                            reached |= later.get(second, 0)
                        if reached:
                            pending[head] = pending.get(head, 0) | reached
            budget.spend(work + len(row))
        return chart

    def accepts(self, word: Sequence[str], budget: Budget) -> bool:
        if not word:
            return self.start in self.empty
        return bool(self._chart(word, budget)[0].get(self.start, 0) >> len(word) & 1)

    def derivation(self, word: Sequence[str], budget: Budget) -> list[int] | None:
        """Return the rules of a leftmost derivation of the word, in order."""
        if not self.accepts(word, budget):
            return None
        chart = self._chart(word, budget)
        rules = []
        tasks = [(self.start, 0, len(word))]
        while tasks:
            item, begin, end = tasks.pop()
            if item >= self.symbols:
                budget.spend(4)
                piece, middle = (
                    (self.empty[item], end) if begin == end else self._step(chart, item, begin, end)
                )
                rules += [] if piece.rule is None else [piece.rule]
                spans = [(begin, middle), (middle, end)] if len(piece.body) == 2 else [(begin, end)]
                tasks += reversed([(part, *span) for part, span in zip(piece.body, spans)])
        return rules

    def _step(self, chart: _Chart, item: int, begin: int, end: int) -> tuple[Piece, int]:
        """Return the first piece on a shortest way to a symbol or a true split, with its middle."""
        queue: list[tuple[int, tuple[Piece, int] | None]] = [(item, None)]
        seen = {item}
        for here, first in queue:
            if here < self.symbols and first:
                return first
            for piece in self.splits.get(here, ()):
                for middle in bits(chart[begin].get(piece.body[0], 0) & (1 << end) - 1):
                    if chart[middle].get(piece.body[1], 0) >> end & 1:
                        return first or (piece, middle)
            for piece, place in self.units.get(here, ()):
                below = piece.body[place]
                if below not in seen and chart[begin].get(below, 0) >> end & 1:
                    seen.add(below)
                    queue.append((below, first or (piece, begin if place else end)))
        raise AssertionError("the chart holds a span that has no derivation")
