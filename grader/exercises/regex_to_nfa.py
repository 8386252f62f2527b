"""From a regular expression to an NFA."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import cached_property

from pydantic import Field

from grader.errors import fault
from grader.exercises.building import AN_NFA, PUBLIC_KEYS, BuildingQuestion, BuildingSpec
from grader.exercises.remove_epsilon import count_empty_moves
from grader.grading.diagnosis import Breach, Diagnosis
from grader.grading.question import Kind
from grader.models.regular.read import AutomatonReading, RegularReading
from grader.models.regular.requirements import name_moves
from grader.models.regular.worked_steps import induction_steps
from grader.reading.notation.regex import RegexReading
from grader.results.exhibits import Exhibit
from grader.theory.regular.edge_splitting import STYLES, split_edges
from grader.theory.regular.epsilon_closure import closures
from grader.theory.regular.inductive_construction import inductive, without_plus
from grader.theory.regular.isomorphism import graph_hash, same_shape
from grader.theory.regular.machines import NFA, Move, Op, Regex
from grader.theory.regular.structure import trim
from grader.theory.words import Word

_MOST_PLUSES = 8
"""Writing out each `r⁺` as `rr*` can double the regex, so it is done only for a few."""


class InductionSpec(BuildingSpec):
    shape: bool = Field(False, description="Require the shape of the inductive construction.")


class RegexToNfaQuestion(BuildingQuestion[InductionSpec]):
    wanted = AN_NFA

    @cached_property
    def regex(self) -> Regex:
        if not isinstance(self.given.reading, RegexReading):
            text = "This kind of question needs a regex as its `given`."
            raise fault("bad-value", text, self.spec.line)
        return self.given.reading.machine

    def task(self) -> str:
        task = "Build an NFA for this regular expression."
        if self.spec.shape:
            task += " Follow the inductive construction, without shortcuts."
        return task

    def construct(self) -> NFA:
        return inductive(self.regex)

    def givens(self) -> Iterator[Exhibit]:
        yield self.given.as_written()

    def worked_solution(self) -> Iterator[Exhibit]:
        return induction_steps(self.regex)

    def is_handed_back(self, answer: RegularReading, diagnosis: Diagnosis) -> bool:
        return not isinstance(answer, AutomatonReading)

    def mark(self, answer: RegularReading) -> Diagnosis:
        """A slip spoils the shape too. That is not charged again if the answer seems to have
        followed a construction: it has a third of the empty moves, or is near a splitting."""
        diagnosis = super().mark(answer)
        if diagnosis.repair and isinstance(answer, AutomatonReading):
            has_a_third = 3 * count_empty_moves(answer.machine) >= count_empty_moves(self.given.nfa)
            if has_a_third or (self.spec.shape and self._is_near_a_splitting(answer.machine)):
                diagnosis.excuse("shape")
        return diagnosis

    def breaches(self, answer: RegularReading) -> Iterator[Breach]:
        yield from super().breaches(answer)
        if self.spec.shape and isinstance(answer, AutomatonReading):
            yield from self._shape_breaches(answer)

    @cached_property
    def _spellings(self) -> list[Regex]:
        """One-or-more may be built as a loop, or as rr*."""
        pluses = [op for op, _, _, _ in self.regex.nodes if op is Op.PLUS]
        if 0 < len(pluses) <= _MOST_PLUSES:
            return [self.regex, without_plus(self.regex)]
        return [self.regex]

    @cached_property
    def _constructions(self) -> list[NFA]:
        """From the bottom up: an NFA for each symbol, joined by empty moves."""
        return [inductive(regex) for regex in self._spellings]

    @cached_property
    def _splittings(self) -> list[NFA]:
        """From the top down: one edge that carries the regex, split again and again."""
        return [trim(split_edges(regex, style)) for regex in self._spellings for style in STYLES]

    def _is_near_a_splitting(self, nfa: NFA) -> bool:
        """Whether it has the states of one, and its empty moves but for one at most."""
        return any(
            len(nfa.states) == len(other.states)
            and abs(count_empty_moves(nfa) - count_empty_moves(other)) <= 1
            for other in self._splittings
        )

    def _shape_breaches(self, answer: AutomatonReading) -> Iterator[Breach]:
        """A splitting has few empty moves, like an NFA that was found by thinking, so it must match
        move for move. The books' ways from the bottom up are known by what they all share."""
        nfa = answer.machine
        essentials = trim(_without_empty_loops(nfa))
        if any(same_shape(essentials, splitting) for splitting in self._splittings):
            return
        fitting = [other for other in self._constructions if _labels(other) == _labels(nfa)]
        if not fitting:
            text = (
                "The construction has one move for each symbol written in the expression, and no "
                "other that reads."
            )
            yield Breach("shape", text)
        elif shortcuts := self._shortcuts(nfa):
            text = (
                "In the construction a move that reads is the only one out of its state, and the "
                f"only one into the next, unlike the move {name_moves(nfa, shortcuts)}. Nor is "
                "this the NFA that splitting the expression edge by edge gives."
            )
            yield Breach("shape", text, answer.lines[shortcuts[0]])
        elif _skeleton(nfa) not in map(_skeleton, fitting):
            yield Breach("shape", "The parts are not joined as the expression's operators say.")

    def _shortcuts(self, nfa: NFA) -> list[Move]:
        """Return the moves that read, and are loops or share an end with another move."""
        # Only a class such as [ab] puts several symbols on one arrow.
        has_classes = any(len(symbols) > 1 for _, symbols, _, _ in self.regex.nodes)
        arrows = {
            (source, target, bool(label) if has_classes else label)
            for source, label, target in nfa.moves
        }
        leaving = Counter(source for source, _, _ in arrows)
        entering = Counter(target for _, target, _ in arrows)
        return [
            move
            for move in _reading_moves(nfa)
            if leaving[move.source] > 1 or entering[move.target] > 1 or move.source == move.target
        ]


def _without_empty_loops(nfa: NFA) -> NFA:
    moves = (move for move in nfa.moves if move.label or move.source != move.target)
    return replace(nfa, moves=tuple(moves))


def _reading_moves(nfa: NFA) -> list[Move]:
    return [move for move in nfa.moves if move.label]


def _labels(nfa: NFA) -> Counter[Word]:
    return Counter(move.label for move in _reading_moves(nfa))


def _skeleton(nfa: NFA) -> str:
    """Hash which symbol may come first, last, or after which. Every book's NFA gives the same."""
    closure_of, moves = closures(nfa), _reading_moves(nfa)
    opening = {state for start in nfa.starts for state in closure_of[start]}
    marks: dict[Hashable, object] = {}
    for move in moves:
        may_be_last = bool(closure_of[move.target] & nfa.accepting)
        marks[move] = move.label, move.source in opening, may_be_last
    follows = [(a, b) for a in moves for b in moves if b.source in closure_of[a.target]]
    return graph_hash((marks, follows))


KIND = Kind(InductionSpec, (*PUBLIC_KEYS, "shape"), RegexToNfaQuestion)
