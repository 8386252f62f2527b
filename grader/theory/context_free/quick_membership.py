"""Trying thousands of small machines on the same few short words.

A search for a repair spends its time here, so these skip the preparation that the parser needs.
For a grammar it is Cocke, Younger and Kasami's table (1967), filled for all the words at once with
bitsets: O(rn²) steps for rules of total length r and words of up to n symbols. For a PDA it is a
plain search of the configurations, which gives up on tall stacks and so may miss a run.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from grader.theory.budget import Budget
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.pushdown import PDA, StackMove
from grader.theory.words import Word

Verdicts = Callable[[int], bool]
"""Given a word's number, says whether one machine accepts it."""

_CELLS_TO_A_STEP = 2
_SPARE_HEIGHT = 4
_MOST_CONFIGURATIONS = 400


class TrialWords:
    """The words stand end to end with a gap after each. A set of places there is a bitset."""

    def __init__(self, words: Sequence[Word]) -> None:
        self.words = list(words)
        self._longest = max(map(len, words), default=0)
        self._starts: list[int] = []
        self._places_of: dict[str, int] = {}
        place = 0
        for word in words:
            self._starts.append(place)
            for offset, symbol in enumerate(word):
                self._places_of[symbol] = self._places_of.get(symbol, 0) | 1 << (place + offset)
            place += len(word) + 1
        self._everywhere = (1 << place) - 1

    def on_grammar(self, grammar: Grammar, budget: Budget) -> Verdicts:
        items = sum(len(body) + 1 for _, body in grammar.rules)
        budget.spend(items * self._longest**2 // _CELLS_TO_A_STEP)
        derived = self._table(grammar)[grammar.start]
        return lambda number: bool(derived[len(self.words[number])] >> self._starts[number] & 1)

    def _table(self, grammar: Grammar) -> list[list[int]]:
        """For each variable and length, return the places at which it derives that many symbols."""
        lengths = self._longest + 1
        table = [[0] * lengths for _ in grammar.variables]
        nothing_read = [self._everywhere, *[0] * self._longest]
        # Each item of each rule has such a row too, for the body up to and with that item.
        rules = [(head, [(item, [0] * lengths) for item in body]) for head, body in grammar.rules]
        places_of = self._places_of
        for length in range(lengths):
            grew = True
            while grew:  # empty and unit rules can feed a length from itself
                grew = False
                for head, items in rules:
                    before = nothing_read
                    for item, so_far in items:
                        places = 0
                        if not isinstance(item, str):
                            own = table[item]
                            for cut in range(length + 1):
                                if before[cut]:
                                    places |= before[cut] & own[length - cut] >> cut
                        elif length:
                            places = before[length - 1] & places_of.get(item, 0) >> length - 1
                        so_far[length] = places
                        before = so_far
                    if before[length] & ~table[head][length]:
                        table[head][length] |= before[length]
                        grew = True
        return table

    def on_pda(self, pda: PDA, budget: Budget) -> Verdicts:
        budget.spend(len(pda.moves))
        leaving: list[list[StackMove]] = [[] for _ in pda.states]
        for move in pda.moves:
            leaving[move.source].append(move)
        return lambda number: _finds_run(pda, leaving, self.words[number], budget)


def _finds_run(pda: PDA, leaving: list[list[StackMove]], word: Word, budget: Budget) -> bool:
    tallest = 2 * len(word) + _SPARE_HEIGHT
    needs_final, needs_empty = pda.accept_by != "empty_stack", pda.accept_by != "final_state"
    queue = [(state, word, pda.bottom) for state in pda.starts]
    seen = set(queue)
    for state, unread, stack in queue:
        if not unread and (state in pda.accepting or not needs_final):
            if not (stack and needs_empty):
                return True
        if len(stack) > tallest or len(queue) > _MOST_CONFIGURATIONS:
            continue
        budget.spend(len(leaving[state]))
        for _, read, pop, push, target in leaving[state]:
            if unread[: len(read)] == read and stack[: len(pop)] == pop:
                after = target, unread[len(read) :], push + stack[len(pop) :]
                if after not in seen:
                    seen.add(after)
                    queue.append(after)
    return False
