"""A question with the answer yes or no, and a word as the witness of a no."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import Field

from grader.errors import fault
from grader.exercises.given import GivenSpec, compile_givens
from grader.exercises.yes_or_no import Decision, read_decision
from grader.grading.context import Context
from grader.grading.question import Kind, Starter
from grader.grading.steps import Step
from grader.grading.typed_question import TypedQuestion
from grader.reading.yaml.spec import Lowered, Raw
from grader.reading.yaml.tree import Tree
from grader.results.exhibits import Exhibit
from grader.theory.regular.closure_properties import constant
from grader.theory.regular.language import Language, compare
from grader.theory.words import Word
from grader.wording import quote_word, spell


class _Problem(NamedTuple):
    question: str
    witness: str | None
    given_count: int = 1


_PROBLEMS = {
    "membership": _Problem("Is {} in the given language?", None),
    "emptiness": _Problem("Is the given language empty?", "a word in it"),
    "universality": _Problem(
        "Does the given language hold every word?", "a word that is not in it"
    ),
    "inclusion": _Problem("Is every word of A also in B?", "a word that A has and B lacks", 2),
    "equality": _Problem("Do A and B have the same language?", "a word in just one of them", 2),
}


class DecideSpec(GivenSpec):
    problem: Annotated[
        Literal["membership", "emptiness", "universality", "inclusion", "equality"], Lowered
    ]
    word: Raw | None = Field(None, description="For membership.")


class DecideQuestion(TypedQuestion[DecideSpec]):
    """Emptiness is equality with the empty language, and universality with that of all words."""

    def __init__(self, spec: DecideSpec, context: Context) -> None:
        super().__init__(spec, context)
        self.all_given = compile_givens(spec, context)
        self._problem = _PROBLEMS[spec.problem]
        if len(self.all_given) != self._problem.given_count:
            text = "Inclusion and equality take two givens, and the others one."
            raise fault("bad-value", text, spec.line)
        if (spec.word is not None) != (spec.problem == "membership"):
            raise fault(
                "bad-value", "Membership needs a `word`, and the others take none.", spec.line
            )
        self._word = () if spec.word is None else context.word(spec.word)
        self._first = self.all_given[0].language
        if len(self.all_given) == 2:
            self._second = self.all_given[1].language
        else:
            self._second = Language(constant(self.alphabet, spec.problem == "universality"))
        self._truth = self._decide()

    def _decide(self) -> Decision:
        if self.spec.problem == "membership":
            return Decision(self._word in self._first)
        found = compare(self._first, self._second)
        if self.spec.problem != "inclusion":
            witness = min(found.words, key=len, default=None)
        elif found.extra is None and not found.complete:
            raise fault("work-limit", "These are too large to compare.", self.spec.line)
        else:
            witness = found.extra
        return Decision(witness is None, witness)

    def _is_witness(self, word: Word) -> bool:
        if self.spec.problem == "inclusion":
            return word in self._first and word not in self._second
        return (word in self._first) != (word in self._second)

    def task(self) -> str:
        question = self._problem.question.format(quote_word(self._word, self.alphabet))
        witness = self._problem.witness
        return f"{question} If not, give {witness}." if witness else question

    def starter(self) -> Starter:
        if not self._problem.witness:
            return Starter("yaml", "Answer yes or no.", "answer:\n")
        advice = "Answer yes or no. For no, give the word too, with eps for the empty word."
        return Starter("yaml", advice, "answer:\nwitness:\n")

    def givens(self) -> Iterator[Exhibit]:
        return (given.as_written() for given in self.all_given)

    def model_answer(self) -> dict[str, Any]:
        answer = {"answer": _yes_or_no(self._truth)}
        if self._truth.witness is not None:
            answer["witness"] = spell(self._truth.witness, self.alphabet)
        return answer

    def steps(self, answer: Tree) -> Iterator[Step]:
        wanted = self._problem.witness
        own = read_decision(answer, self.context, needs_witness=wanted is not None)
        fault = f"the answer is not {_yes_or_no(own)}"
        yield Step(own.yes == self._truth.yes, fault, line=answer.line)
        if own.yes or self._truth.witness is None:
            return
        if own.witness is None:
            yield Step(False, f"the witness is missing: give {wanted}")
        else:
            fault = f"{quote_word(own.witness, self.alphabet)} is not {wanted}"
            yield Step(self._is_witness(own.witness), fault, line=answer.line)


def _yes_or_no(decision: Decision) -> str:
    return "yes" if decision.yes else "no"


KIND = Kind(DecideSpec, ("given", "problem", "word"), DecideQuestion)
