"""One small change, to a token or a pair of brackets, that makes a regex right."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from grader.errors import BudgetError, GraderError
from grader.grading.diagnosis import Diagnosis
from grader.limits import Limits
from grader.reading.notation.regex import Plus, RegexReading, parse
from grader.reading.notation.regex_tokens import (
    ATOM,
    CLOSE,
    EMPTY_WORD,
    ONE_OR_MORE,
    OPEN,
    OPERATORS,
    OPTION,
    PLUS,
    REPEAT,
    STAR,
    UNION,
    Token,
)
from grader.reading.notation.signs import lexicon
from grader.results.exhibits import Span
from grader.theory.budget import Budget
from grader.theory.regular import dfa_equivalence
from grader.theory.regular.machines import DFA, Op, Regex
from grader.theory.regular.simulation import accepts
from grader.theory.regular.subset_construction import determinize, subsets
from grader.theory.words import Alphabet, Word
from grader.wording import quote, series, spell

_MOST_STEPS = 400_000
_MOST_TOKENS = 200
_LOOKALIKES = {"*": "∗", "|": "∪", "+": "＋", "(": "（", ")": "）", "?": "{0,1}"}
"""How to write an operator whose usual sign is a symbol of the alphabet."""

_Refuter = tuple[Word, bool]
"""A word that some regex misjudged, and whether it should match."""


class _NewToken(NamedTuple):
    token: Token
    text: str


def _new(meaning: tuple[str, object], text: str) -> _NewToken:
    return _NewToken((*meaning, 0, 0), text)


_OPENING, _CLOSING = _new((OPEN, "("), "("), _new((CLOSE, "("), ")")
_REPEATS = (_new(STAR, "*"), _new(ONE_OR_MORE, "^+"), _new(OPTION, "?"))


class _Splice(NamedTuple):
    """A regex is a sequence and not a set of parts, so its edit names a place: the tokens from
    `first` up to `last` give way to the new ones."""

    first: int
    last: int
    new: tuple[_NewToken, ...] = ()


_Change = tuple[_Splice, ...]
"""One splice, or two for a pair of brackets, from left to right."""


def repair_regex(
    reading: RegexReading, goal: DFA, refuters: Sequence[_Refuter], room: int | None
) -> _Change | None:
    """The change adds at most `room` characters. Regexes that are spelt differently share it."""
    if len(reading.tokens) > _MOST_TOKENS:
        return None
    unplaced = tuple((kind, value, 0, 0) for kind, value, _, _ in reading.tokens)
    return _search(unplaced, reading.plus, reading.limits, goal, tuple(refuters), room)


@lru_cache(maxsize=4096)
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
                changed[first:last] = [item.token for item in new]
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
    new = [item for splice in change for item in splice.new]
    added = sum(1 if item.token[0] == ATOM else len(item.text) for item in new)
    return added - sum(splice.last - splice.first for splice in change)


class _Changes:
    """The small changes to one regex. A place is the gap before the token with that index."""

    def __init__(self, tokens: Sequence[Token], plus: Plus, alphabet: Alphabet) -> None:
        self.tokens = tokens
        self.kinds = [kind for kind, _, _, _ in tokens]
        if plus == "repeat":
            self.kinds = [REPEAT if kind == PLUS else kind for kind in self.kinds]
        self.operand_starts = [at for at, kind in enumerate(self.kinds) if kind in (ATOM, OPEN)]
        self.operand_ends = [
            at + 1 for at, kind in enumerate(self.kinds) if kind in (ATOM, CLOSE, REPEAT)
        ]
        nesting = [{OPEN: 1, CLOSE: -1}.get(kind, 0) for kind in self.kinds]
        self.depth = list(
            accumulate(nesting, initial=0)
        )  # how many brackets are open at each place

        if PLUS in self.kinds:  # the student writes union so
            self.union = _new((UNION, None), "+")
        else:
            self.union = _new((UNION, None), "|")
        self.empty_word = _new(EMPTY_WORD, spell((), alphabet).replace('""', "()"))
        gap = "" if all(len(symbol) == 1 for symbol in alphabet) else " "
        self.symbols = [_new((ATOM, (Op.SYMBOL, (s,))), gap + s + gap) for s in alphabet]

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
                yield (_Splice(at, at, (self.union, self.empty_word)),)
            if self.kinds[at - 1] != REPEAT:
                for repeat in _REPEATS:
                    yield (_Splice(at, at, (repeat,)),)

    def _replacements(self) -> Iterator[_Change]:
        """Remove a token, or swap it for another of its sort."""
        operands, operators = [*self.symbols, self.empty_word], [*_REPEATS, self.union]
        for at, kind in enumerate(self.kinds):
            if kind not in (OPEN, CLOSE):
                yield (_Splice(at, at + 1),)
                for new in operands if kind == ATOM else operators:
                    if new.token != self.tokens[at]:
                        yield (_Splice(at, at + 1, (new,)),)

    def _insertions(self) -> Iterator[_Change]:
        for at in range(len(self.kinds) + 1):
            for new in self.symbols:
                # `a` after `a` was tried as `a` before it, which is the same unless a star follows.
                was_tried = at > 0 and new.token == self.tokens[at - 1]
                if not was_tried or self._kind_at(at) == REPEAT:
                    yield (_Splice(at, at, (new,)),)
            if at in self.operand_ends and at in self.operand_starts:
                yield (_Splice(at, at, (self.union,)),)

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
            drop_left, drop_right = _Splice(left, left + 1), _Splice(right, right + 1)
            yield drop_left, drop_right
            outside, inside = self.depth[left], self.depth[left] + 1
            for at in self.operand_ends:
                if at > left + 1 and self.depth[at] == (inside if at <= right else outside):
                    yield _in_order(drop_right, _Splice(at, at, (_CLOSING,)))
            for at in self.operand_starts:
                if at < right and self.depth[at] == (inside if at > left else outside):
                    yield _in_order(drop_left, _Splice(at, at, (_OPENING,)))

    def _new_brackets(self) -> Iterator[_Change]:
        """Brackets change the meaning only around a union, or before a repeat."""
        for left in self.operand_starts:
            for right in self.operand_ends:
                if right <= left + 1 or self.depth[right] != self.depth[left]:
                    continue
                is_balanced = min(self.depth[left:right]) >= self.depth[left]
                has_union = any(kind in (UNION, PLUS) for kind in self.kinds[left:right])
                if is_balanced and (has_union or self._kind_at(right) == REPEAT):
                    yield _Splice(left, left, (_OPENING,)), _Splice(right, right, (_CLOSING,))


def _in_order(one: _Splice, other: _Splice) -> _Change:
    return tuple(sorted((one, other), key=lambda splice: (splice.first, splice.last)))


class _Replacement(NamedTuple):
    """The characters from `start` up to `end` give way to the new tokens."""

    start: int
    end: int
    new: tuple[_NewToken, ...]

    @property
    def text(self) -> str:
        return "".join(item.text for item in self.new)


def _replaced(text: str, replacements: Sequence[_Replacement]) -> str:
    """They come from right to left, so that the places of later ones still hold."""
    for replacement in replacements:
        text = text[: replacement.start] + replacement.text + text[replacement.end :]
    return text


def _as_replacements(answer: RegexReading, change: _Change) -> list[_Replacement]:
    r"""Write a change so that it reads back as meant, even where `*` is a symbol as well.

    A regex that writes that symbol as `\*` gets a new one so too. In a regex that is left with no
    `\*`, a bare `*` is the symbol, so the operator is written `∗`.
    """
    text, reader = answer.machine.text, lexicon(answer.machine.alphabet)
    spans = [(start, end) for _, _, start, end in answer.tokens]
    escaped = reader.for_text(text, OPERATORS).operators

    def with_escape(item: _NewToken) -> _NewToken:
        if item.token[0] == ATOM and item.text.strip() in escaped:
            return item._replace(text="\\" + item.text.lstrip())
        return item

    replacements = []
    for first, last, new in reversed(change):
        if last > first:
            start, end = spans[first][0], spans[last - 1][1]
        else:
            start = end = spans[first - 1][1] if first else spans[0][0]
        replacements.append(_Replacement(start, end, tuple(map(with_escape, new))))

    bare_symbols = reader.for_text(_replaced(text, replacements), OPERATORS).symbols
    respelling = {ord(sign): other for sign, other in _LOOKALIKES.items() if sign in bare_symbols}

    def respelt(item: _NewToken) -> _NewToken:
        is_operator = item.token[0] != ATOM
        return item._replace(text=item.text.translate(respelling)) if is_operator else item

    replacements = [each._replace(new=tuple(map(respelt, each.new))) for each in replacements]
    removed = {place for first, last, _ in change for place in range(first, last)}
    for place, (start, end) in enumerate(spans):
        kept = _NewToken(answer.tokens[place], text[start:end])
        if place not in removed and respelt(kept) != kept:
            replacements.append(_Replacement(start, end, (respelt(kept),)))
    return sorted(replacements, key=lambda each: (each.start, each.end), reverse=True)


def tell_regex_repair(diagnosis: Diagnosis, answer: RegexReading, change: _Change) -> list[Span]:
    """Tell the change, and return the spans of the text that are to be highlighted."""
    text = answer.machine.text
    starts = [start for _, _, start, _ in answer.tokens]
    ends = [end for _, _, _, end in answer.tokens]
    replacements = _as_replacements(answer, change)
    repaired = _replaced(text, replacements)
    records = []
    for each in replacements:
        old = text[each.start : each.end]
        records.append({"op": "replace", "at": str(each.start + 1), "old": old, "new": each.text})

    # The hint takes in the token on each side, so as not to give the change away.
    near = [
        (starts[max(0, first - 1)], ends[min(len(ends) - 1, last)]) for first, last, _ in change
    ]
    places = series(
        f"{quote(text[start:end])} at character {start + 1}" for start, end in dict.fromkeys(near)
    )
    hint = f"One small change fixes it: look near {places}."
    if not diagnosis.no_work:
        diagnosis.say("hint", "repair-location", hint, answer.line)
    diagnosis.say("solution", "repair", f"Repaired, it reads `{repaired}`.", answer.line)
    diagnosis.repair = records
    return [] if diagnosis.no_work else near
