"""One small change, to a token or a pair of brackets, that makes a regex right."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import accumulate

from grader.errors import BudgetError, GraderError
from grader.limits import Limits
from grader.models.regular.regex_splices import CLOSING, OPENING, OR, Splice, symbol_token
from grader.reading.notation.regex import Plus, RegexReading, parse
from grader.reading.notation.regex_tokens import (
    ATOM,
    CLOSE,
    EMPTY_WORD,
    ONE_OR_MORE,
    OPEN,
    OPTION,
    PLUS,
    REPEAT,
    STAR,
    UNION,
    Token,
)
from grader.theory.budget import Budget
from grader.theory.regular import dfa_equivalence
from grader.theory.regular.machines import DFA, Regex
from grader.theory.regular.simulation import accepts
from grader.theory.regular.subset_construction import determinize, subsets
from grader.theory.words import Alphabet, Word

_MOST_STEPS = 400_000
_MOST_TOKENS = 200

_Refuter = tuple[Word, bool]
"""A word that some regex misjudged, and whether it should match."""


_REPEATS = (STAR, ONE_OR_MORE, OPTION)
_Change = tuple[Splice, ...]
"""One splice, or two for a pair of brackets, from left to right."""


def repair_regex(
    reading: RegexReading, goal: DFA, refuters: Sequence[_Refuter], room: int | None
) -> _Change | None:
    """The change adds at most `room` characters. Regexes that are spelt differently share it."""
    if len(reading.tokens) > _MOST_TOKENS:
        return None
    unplaced = tuple((kind, value, 0, 0) for kind, value, _, _ in reading.tokens)
    return _search(unplaced, reading.plus, reading.limits, goal, tuple(refuters), room)


@lru_cache(maxsize=256)
def _search(
    tokens: tuple[Token, ...],
    plus: Plus,
    limits: Limits,
    goal: DFA,
    misjudged: tuple[_Refuter, ...],
    room: int | None,
) -> _Change | None:
    """Each change is first tried on the words that refuted earlier ones."""
    budget, refuters = Budget(_MOST_STEPS), list(misjudged)
    columns = {symbol: index for index, symbol in enumerate(goal.alphabet)}

    def passes_refuters(candidate: Regex) -> bool:
        view = subsets(candidate)
        for word, should_match in refuters:
            states = view.start
            for symbol in word:
                states = view.step(states, budget)[columns[symbol]]
            if bool(states & view.final) != should_match:
                return False
        return True

    only_lacks_words = all(should_match for _, should_match in refuters)
    with suppress(BudgetError):
        for change in _Changes(tokens, plus, goal.alphabet).every(only_lacks_words):
            if room is not None and _growth(change) > room:
                continue
            changed = list(tokens)
            for first, last, new in reversed(change):
                changed[first:last] = [(*meaning, 0, 0) for meaning in new]
            try:
                candidate = Regex(goal.alphabet, parse(changed, plus, "", limits), "")
            except GraderError:
                continue
            budget.spend(2 * len(candidate.nodes))
            if passes_refuters(candidate):
                word = dfa_equivalence.counterexample(determinize(candidate, budget), goal)
                if word is None:
                    return change
                refuters.insert(0, (word, accepts(goal, word)))
    return None


def _growth(change: _Change) -> int:
    """Return how many characters it adds at most. A symbol is one, and `^+` is two."""
    added = sum(2 if token == ONE_OR_MORE else 1 for splice in change for token in splice.new)
    return added - sum(splice.last - splice.first for splice in change)


class _Changes:
    """The small changes to one regex. A place is the gap before the token with that index."""

    def __init__(self, tokens: Sequence[Token], plus: Plus, alphabet: Alphabet) -> None:
        self.meanings = [(kind, value) for kind, value, _, _ in tokens]
        self.kinds = [kind for kind, _, _, _ in tokens]
        if plus == "repeat":
            self.kinds = [REPEAT if kind == PLUS else kind for kind in self.kinds]
        self.operand_starts = [at for at, kind in enumerate(self.kinds) if kind in (ATOM, OPEN)]
        self.operand_ends = [
            at + 1 for at, kind in enumerate(self.kinds) if kind in (ATOM, CLOSE, REPEAT)
        ]
        nesting = [{OPEN: 1, CLOSE: -1}.get(kind, 0) for kind in self.kinds]
        # How many brackets are open at each place.
        self.depth = list(accumulate(nesting, initial=0))
        self.symbols = [symbol_token(symbol) for symbol in alphabet]

    def every(self, may_only_add_words: bool) -> Iterator[_Change]:
        if may_only_add_words:
            yield from self._widenings()
        yield from self._replacements()
        yield from self._insertions()
        yield from self._moved_brackets()
        yield from self._new_brackets()

    def _kind_at(self, place: int) -> str | None:
        return self.kinds[place] if place < len(self.kinds) else None

    def _widenings(self) -> Iterator[_Change]:
        """Add `|ε` or a repeat, which loses no word."""
        for at in self.operand_ends:
            if self._kind_at(at) in (CLOSE, None):
                yield (Splice(at, at, (OR, EMPTY_WORD)),)
            if self.kinds[at - 1] != REPEAT:
                for repeat in _REPEATS:
                    yield (Splice(at, at, (repeat,)),)

    def _replacements(self) -> Iterator[_Change]:
        """Remove a token, or swap it for another of its sort."""
        operands, operators = [*self.symbols, EMPTY_WORD], [*_REPEATS, OR]
        for at, kind in enumerate(self.kinds):
            if kind not in (OPEN, CLOSE):
                yield (Splice(at, at + 1),)
                for new in operands if kind == ATOM else operators:
                    if new != self.meanings[at]:
                        yield (Splice(at, at + 1, (new,)),)

    def _insertions(self) -> Iterator[_Change]:
        for at in range(len(self.kinds) + 1):
            for new in self.symbols:
                # `a` after `a` was tried as `a` before it, which is the same unless a star follows.
                was_tried = at > 0 and new == self.meanings[at - 1]
                if not was_tried or self._kind_at(at) == REPEAT:
                    yield (Splice(at, at, (new,)),)
            if at in self.operand_ends and at in self.operand_starts:
                yield (Splice(at, at, (OR,)),)

    def _bracket_pairs(self) -> Iterator[tuple[int, int]]:
        opened = []
        for at, kind in enumerate(self.kinds):
            if kind == OPEN:
                opened.append(at)
            elif kind == CLOSE:
                yield opened.pop(), at

    def _moved_brackets(self) -> Iterator[_Change]:
        """Remove a pair, or move one of its brackets to another place at the pair's own depth."""
        for left, right in self._bracket_pairs():
            drop_left, drop_right = Splice(left, left + 1), Splice(right, right + 1)
            yield drop_left, drop_right
            outside, inside = self.depth[left], self.depth[left] + 1
            for at in self.operand_ends:
                if at > left + 1 and self.depth[at] == (inside if at <= right else outside):
                    yield _in_order(drop_right, Splice(at, at, (CLOSING,)))
            for at in self.operand_starts:
                if at < right and self.depth[at] == (inside if at > left else outside):
                    yield _in_order(drop_left, Splice(at, at, (OPENING,)))

    def _new_brackets(self) -> Iterator[_Change]:
        """Brackets change the meaning only around a union, or before a repeat."""
        for left in self.operand_starts:
            for right in self.operand_ends:
                if right <= left + 1 or self.depth[right] != self.depth[left]:
                    continue
                is_balanced = min(self.depth[left:right]) >= self.depth[left]
                has_union = any(kind in (UNION, PLUS) for kind in self.kinds[left:right])
                if is_balanced and (has_union or self._kind_at(right) == REPEAT):
                    yield Splice(left, left, (OPENING,)), Splice(right, right, (CLOSING,))


def _in_order(one: Splice, other: Splice) -> _Change:
    return tuple(sorted((one, other), key=lambda splice: (splice.first, splice.last)))
