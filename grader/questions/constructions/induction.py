"""From a regular expression to an NFA."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator
from functools import cached_property

from pydantic import Field

from grader.errors import fault
from grader.feedback.credit import Credit
from grader.feedback.form import Breach, move_name
from grader.feedback.worked import induction_steps
from grader.models.regular.read import AutomatonReading, RegularReading
from grader.questions.constructions.building import BuildingQuestion, BuildingSpec
from grader.reading.notation.regex import RegexReading
from grader.results.exhibits import Exhibit
from grader.results.judgement import Judgement
from grader.theory.regular.epsilon_closure import closures
from grader.theory.regular.inductive_construction import inductive, without_plus
from grader.theory.regular.isomorphism import graph_hash
from grader.theory.regular.machines import NFA, Move, Op, Regex, Regular
from grader.wording import series

_MOST_PLUSES = 8


class InductionSpec(BuildingSpec):
    shape: bool = Field(False, description="Require the shape of the inductive construction.")


def _symbol_moves(nfa: NFA) -> list[Move]:
    return [move for move in nfa.moves if move.label]


def _skeleton(nfa: NFA) -> str:
    """Hash which symbol may follow which. Every book's construction gives the same."""
    closed, moves = closures(nfa), _symbol_moves(nfa)
    opening = frozenset[int]().union(*(closed[state] for state in nfa.starts))
    marks: dict[Hashable, object] = {
        move: (move.label, move.source in opening, bool(closed[move.target] & nfa.accepting))
        for move in moves
    }
    return graph_hash(
        (marks, [(a, b) for a in moves for b in moves if b.source in closed[a.target]])
    )


class RegexToNfaQuestion(BuildingQuestion[InductionSpec]):
    SPEC = InductionSpec
    PUBLIC = ("given", "require", "shape")
    WANTED = "an NFA"

    def task(self) -> str:
        method = " Follow the inductive construction, without shortcuts." * self.spec.shape
        return f"Build an NFA for this regular expression.{method}"

    def construct(self) -> Regular:
        if not isinstance(self.given.reading, RegexReading):
            raise fault(
                "bad-value", "This kind of question needs a regex as its `given`.", self.spec.line
            )
        self._regex: Regex = self.given.reading.machine
        return self.given.nfa

    def givens(self) -> Iterator[Exhibit]:
        yield self.given.as_written()

    def worked_solution(self) -> Iterator[Exhibit]:
        return induction_steps(self._regex)

    def handed_back(self, answer: RegularReading, judgement: Judgement) -> bool:
        return not isinstance(answer, AutomatonReading)

    @cached_property
    def _shapes(self) -> list[NFA]:
        """One-or-more may be built as a loop, or as rr*."""
        pluses = sum(node[0] is Op.PLUS for node in self._regex.nodes)
        written_out = [inductive(without_plus(self._regex))] if 0 < pluses <= _MOST_PLUSES else []
        return [self.given.nfa, *written_out]

    def breaches(self, answer: RegularReading) -> Iterator[Breach]:
        yield from super().breaches(answer)
        if self.spec.shape and isinstance(answer, AutomatonReading):
            yield from self._shape_breaches(answer)

    def _shape_breaches(self, answer: AutomatonReading) -> Iterator[Breach]:
        nfa, moves = answer.machine, _symbol_moves(answer.machine)
        counts = Counter(move.label for move in moves)
        fitting = [s for s in self._shapes if Counter(m.label for m in _symbol_moves(s)) == counts]
        if not fitting:
            text = (
                "The construction has one move for each symbol written in the expression, and no "
                "other that reads."
            )
            yield Breach("shape", text)
            return
        # Only a class such as [ab] puts several symbols on one arrow.
        classes = any(len(node[1]) > 1 for node in self._regex.nodes)
        links = {(s, t, bool(label) if classes else label) for s, label, t in nfa.moves}
        leaving, entering = Counter(link[0] for link in links), Counter(link[1] for link in links)
        shared = [
            m
            for m in moves
            if leaving[m.source] > 1 or entering[m.target] > 1 or m.source == m.target
        ]
        if shared:
            text = (
                "In the construction a move that reads is the only one out of its state, and the "
                "only one into the next, unlike the move "
                f"{series(move_name(nfa, move) for move in shared)}."
            )
            yield Breach("shape", text, answer.lines[shared[0]])
        elif _skeleton(nfa) not in map(_skeleton, fitting):
            yield Breach("shape", "The parts are not joined as the expression's operators say.")

    def weigh(
        self, answer: RegularReading, judgement: Judgement
    ) -> tuple[Credit | None, list[Breach]]:
        """A slip spoils the shape too. That is not charged again if the answer has enough empty
        moves to have followed the construction."""
        credit, breaches = super().weigh(answer, judgement)
        if judgement.repair and isinstance(answer, AutomatonReading):
            empty_moves = len(answer.machine.moves) - len(_symbol_moves(answer.machine))
            if 3 * empty_moves >= len(self.given.nfa.moves) - len(_symbol_moves(self.given.nfa)):
                breaches = [breach for breach in breaches if breach.code != "shape"]
        return credit, breaches
