"""The closure properties: union, concatenation, star, reversal and complement."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from grader.exercises.building import (
    PUBLIC_KEYS,
    BuildingQuestion,
    BuildingSpec,
    is_cut_off_by_a_slip,
)
from grader.grading.context import Context
from grader.grading.diagnosis import Credit, Diagnosis
from grader.grading.question import Kind
from grader.models.regular.diagnose import ClassicSlip
from grader.models.regular.read import RegularReading
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular.closure_properties import (
    complement,
    concat,
    constant,
    finite,
    reverse,
    star,
    union,
)
from grader.theory.regular.language import Language
from grader.theory.regular.machines import NFA, Move, Regular
from grader.theory.regular.subset_construction import to_dfa

_MOST_STARTS = 8
_CLASSIC = Credit(Fraction(2, 5), "it follows the method, but with a well-known mistake")
_Slips = Iterator[tuple[NFA, str]]
"""What each well-known slip builds, and what to say of it."""


class _Operation(NamedTuple):
    """Both functions take the givens, one argument each."""

    asked: str
    given_count: int
    construct: Callable[..., Regular]
    slips: Callable[..., _Slips]


class OperationQuestion(BuildingQuestion[BuildingSpec]):
    def __init__(self, spec: BuildingSpec, context: Context, operation: _Operation) -> None:
        self.operation, self.given_count = operation, operation.given_count
        super().__init__(spec, context)

    def task(self) -> str:
        return f"Build an automaton for {self.operation.asked}."

    def construct(self) -> Regular:
        return self.operation.construct(*(given.nfa for given in self.all_given))

    def classic_slips(self) -> Sequence[ClassicSlip]:
        slips = self.operation.slips(*(given.nfa for given in self.all_given))
        return [ClassicSlip(Language(nfa), message, least=_CLASSIC) for nfa, message in slips]

    def is_handed_back(self, answer: RegularReading, diagnosis: Diagnosis) -> bool:
        """A given's language counts too, unless a slip in real work explains it."""
        is_real_work = diagnosis.is_classic_slip or is_cut_off_by_a_slip(diagnosis)
        if diagnosis.finding == "wrong" and not is_real_work:
            minimal = Language(answer.machine).minimal
            if minimal and any(minimal == given.language.minimal for given in self.all_given):
                return True
        return super().is_handed_back(answer, diagnosis)


def _linked(nfa: NFA, sources: Sequence[int], targets: Sequence[int]) -> NFA:
    links = [Move(source, (), target) for source in sources for target in targets]
    return replace(nfa, moves=(*nfa.moves, *links))


def _union_slips(first: NFA, second: NFA) -> _Slips:
    both = union([first, second])
    one, other = both.starts[: len(first.starts)], both.starts[len(first.starts) :]
    text = (
        "A run can pass from one machine into the other, as if their start states were joined. "
        "Use a new start."
    )
    for sources, targets in ((both.starts, both.starts), (one, other), (other, one)):
        yield _linked(both, sources, targets), text
    yield concat([first, second]), "This is the concatenation, not the union."


def _concat_slips(first: NFA, second: NFA) -> _Slips:
    whole, side_by_side = concat([first, second]), union([first, second])
    text = "You kept the first machine's accepting states, so a word of A alone is accepted."
    yield replace(whole, accepting=whole.accepting | first.accepting), text
    text = "You kept the second machine's start state, so a word of B alone is accepted."
    yield replace(whole, starts=side_by_side.starts), text
    yield concat([second, first]), "The machines are in the wrong order: A comes first."
    yield side_by_side, "This is the union, not the concatenation."


def _star_slips(given: NFA) -> _Slips:
    looped = _linked(given, sorted(given.accepting), given.starts)
    text = (
        "You made the old start state accepting, so a word that merely returns to it is accepted "
        "too. Use a new start."
    )
    for nfa in (looped, given):
        yield replace(nfa, accepting=nfa.accepting | set(nfa.starts)), text
    yield looped, "This is one or more repeats. The star also holds the empty word."
    optional = union([given, finite(given.alphabet, [()])])
    yield optional, "Nothing leads back from the accepting states, so no word can be repeated."


def _reversed(given: NFA) -> Regular:
    """With no accepting state to start from, the language is empty."""
    return reverse(given) if given.accepting else constant(given.alphabet, False)


def _reverse_slips(given: NFA) -> _Slips:
    whole = reverse(given)
    text = "You turned the moves around, but did not swap the start and the accepting states."
    yield replace(given, moves=whole.moves), text
    text = "You swapped the start and the accepting states, but did not turn the moves around."
    yield replace(whole, moves=given.moves), text
    if any(len(move.label) > 1 for move in given.moves):
        moves = tuple(move._replace(label=move.label[::-1]) for move in whole.moves)
        yield replace(whole, moves=moves), "A label that is a word must be reversed too."
    if len(whole.starts) > 1:
        for start in whole.starts[:_MOST_STARTS]:
            yield replace(whole, starts=(start,)), "Every old accepting state must become a start."


def _complemented(given: NFA) -> Regular:
    return complement(to_dfa(given, Budget(SEARCH_STEPS)))


def _complement_slips(given: NFA) -> _Slips:
    flipped = replace(given, accepting=frozenset(range(len(given.states))) - given.accepting)
    if given.deterministic:
        text = "You flipped the states of a partial DFA. Add its dead state first."
    else:
        text = (
            "You flipped the states of an NFA, where a word can have several runs or none. "
            "Determinise first."
        )
    yield flipped, text


def _kind(operation: _Operation) -> Kind:
    return Kind(BuildingSpec, PUBLIC_KEYS, partial(OperationQuestion, operation=operation))


UNION = _kind(
    _Operation("the words that A or B accepts", 2, lambda a, b: union([a, b]), _union_slips)
)
CONCAT = _kind(
    _Operation(
        "a word that A accepts followed by one that B accepts",
        2,
        lambda a, b: concat([a, b]),
        _concat_slips,
    )
)
STAR = _kind(_Operation("the star of the given language", 1, star, _star_slips))
REVERSE = _kind(
    _Operation("the given language with each word written backwards", 1, _reversed, _reverse_slips)
)
COMPLEMENT = _kind(
    _Operation("the words that the given one rejects", 1, _complemented, _complement_slips)
)
