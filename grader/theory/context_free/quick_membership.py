"""Trying thousands of small machines on the same few short words.

A search for a repair spends its time here, so these skip the preparation that the parser needs.
For a grammar it is Cocke, Younger and Kasami's table (1967), filled for all the words at once with
bitsets: O(rn²) steps for rules of total length r and words of up to n symbols. For a PDA it is a
plain search of the configurations, which gives up on tall stacks and so may miss a run.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.pushdown import PDA, StackMove
from grader.theory.words import Word

Verdicts = Callable[[int], bool]
"""Given a word's number, says whether one machine accepts it."""

_CELLS_TO_A_STEP = 2
_SPARE_HEIGHT = 4
_MOST_CONFIGURATIONS = 400


class _TextMove(NamedTuple):
    """A move whose words are strings, which are quicker to cut, join and hash than tuples."""

    read: str
    pop: str
    push: str
    target: int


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
        self._characters: dict[str, str] = {}
        self._texts = list(map(self._text, words))
        self._text_moves: dict[StackMove, _TextMove] = {}

    def on_grammar(self, grammar: Grammar, budget: Budget) -> Verdicts:
        """Most grammars fail on a short word, so the table grows only as far as it is asked."""
        items = sum(len(body) + 1 for _, body in grammar.rules)
        budget.spend(items * self._longest**2 // _CELLS_TO_A_STEP)
        by_length = self._derived_places(grammar)
        derived: list[int] = []

        def accepts(number: int) -> bool:
            length = len(self.words[number])
            while len(derived) <= length:
                derived.append(next(by_length))
            return bool(derived[length] >> self._starts[number] & 1)

        return accepts

    def _derived_places(self, grammar: Grammar) -> Iterator[int]:
        """Yield, for each length, the places at which the start derives that many symbols."""
        lengths = self._longest + 1
        table = [[0] * lengths for _ in grammar.variables]  # the same for every variable
        nothing_read = [self._everywhere, *[0] * self._longest]
        # Each item of each rule has such a row too, for the body up to and with that item.
        rules = [(head, [(item, [0] * lengths) for item in body]) for head, body in grammar.rules]
        places_of = self._places_of
        for length in range(lengths):
            # Empty and unit rules can feed a length from itself, so there may be several passes.
            # Only the first and the last cut look at this length, so the later passes try no other.
            cuts: Sequence[int] = range(length + 1)
            grew = True
            while grew:
                grew = False
                for head, items in rules:
                    before = nothing_read
                    for item, so_far in items:
                        places = so_far[length]
                        if not isinstance(item, str):
                            own = table[item]
                            for cut in cuts:
                                if before[cut]:
                                    places |= before[cut] & own[length - cut] >> cut
                        elif length:
                            places = before[length - 1] & places_of.get(item, 0) >> length - 1
                        so_far[length] = places
                        before = so_far
                    if before[length] & ~table[head][length]:
                        table[head][length] |= before[length]
                        grew = True
                cuts = (0, length)
            yield table[grammar.start][length]

    def on_pda(self, pda: PDA, budget: Budget) -> Verdicts:
        budget.spend(len(pda.moves))
        leaving: list[list[_TextMove]] = [[] for _ in pda.states]
        for move in pda.moves:
            leaving[move.source].append(self._text_moves.get(move) or self._new_text_move(move))
        search = _RunSearch(pda, leaving, self._text(pda.bottom), budget)
        return lambda number: search.finds_run(self._texts[number])

    def _new_text_move(self, move: StackMove) -> _TextMove:
        read, pop, push = map(self._text, (move.read, move.pop, move.push))
        self._text_moves[move] = _TextMove(read, pop, push, move.target)
        return self._text_moves[move]

    def _text(self, word: Word) -> str:
        """Return the word as a string, in which each symbol is one character."""
        characters = self._characters
        return "".join([characters.setdefault(symbol, chr(len(characters))) for symbol in word])


class _RunSearch:
    """The search of one PDA's configurations, each a state, the unread symbols and a stack."""

    def __init__(
        self, pda: PDA, leaving: list[list[_TextMove]], bottom: str, budget: Budget
    ) -> None:
        self._starts, self._leaving, self._bottom = pda.starts, leaving, bottom
        self._budget = budget
        self._needs_empty_stack = pda.accept_by != "final_state"
        self._last_states = range(len(leaving)) if pda.accept_by == "empty_stack" else pda.accepting
        self._longest_pop = max([len(move.pop) for move in pda.moves], default=0)
        self._open_moves: dict[tuple[int, str, str], list[tuple[int, str, str, int]]] = {}

    def finds_run(self, word: str) -> bool:
        tallest = 2 * len(word) + _SPARE_HEIGHT
        leaving, open_moves, longest_pop = self._leaving, self._open_moves, self._longest_pop
        queue = [(state, word, self._bottom) for state in self._starts]
        seen = set(queue)
        is_found, steps = False, 0
        for state, unread, stack in queue:
            if not unread and state in self._last_states:
                if not (stack and self._needs_empty_stack):
                    is_found = True
                    break
            if len(stack) > tallest or len(queue) > _MOST_CONFIGURATIONS:
                continue
            steps += len(leaving[state])
            in_view = state, unread, stack[:longest_pop]
            moves = open_moves.get(in_view)
            if moves is None:
                moves = open_moves[in_view] = self._moves_from(*in_view)
            for target, rest, push, popped in moves:
                after = target, rest, push + stack[popped:]
                if after not in seen:
                    seen.add(after)
                    queue.append(after)
        self._budget.spend(steps)
        return is_found

    def _moves_from(self, state: int, unread: str, top: str) -> list[tuple[int, str, str, int]]:
        """Return each open move's target, what it leaves unread, its push, and how much it pops."""
        return [
            (target, unread[len(read) :], push, len(pop))
            for read, pop, push, target in self._leaving[state]
            if top.startswith(pop) and unread.startswith(read)
        ]
