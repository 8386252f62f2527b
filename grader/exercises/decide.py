"""A question with the answer yes or no, and a word as the witness of a no."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import Field

from grader.errors import fault, located
from grader.exercises.given_languages import (
    GivenLanguagesSpec,
    are_regular,
    compile_languages,
    evidence,
    reasons,
)
from grader.exercises.yes_or_no import Decision, read_decision
from grader.grading.answer_forms import YES_OR_NO, AnswerForm, Fields, Labelled, word_box
from grader.grading.context import Context
from grader.grading.question import Kind, Starter
from grader.grading.steps import RIGHT, Step
from grader.grading.typed_question import TypedQuestion
from grader.reading.yaml.spec import Lowered, Raw
from grader.reading.yaml.tree import Tree
from grader.results.exhibits import Exhibit
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.context_free.regular_inclusion import shortest_outside
from grader.theory.regular.closure_properties import constant
from grader.theory.regular.language import Language, compare
from grader.theory.words import Word
from grader.wording import quote_word, spell


class _Problem(NamedTuple):
    question: str
    witness: str | None
    given_count: int = 1
    as_words: str = ""
    """The settings with which `kind: words` asks for the witness alone."""


_PROBLEMS = {
    "membership": _Problem("Is {} in the given language?", None),
    "emptiness": _Problem("Is the given language empty?", "a word in it", as_words=" with `in: 1`"),
    "universality": _Problem(
        "Does the given language hold every word?",
        "a word that is not in it",
        as_words=" with `out: 1`",
    ),
    "inclusion": _Problem("Is every word of A also in B?", "a word that A has and B lacks", 2),
    "equality": _Problem("Do A and B have the same language?", "a word in just one of them", 2),
}


class DecideSpec(GivenLanguagesSpec):
    problem: Annotated[
        Literal["membership", "emptiness", "universality", "inclusion", "equality"], Lowered
    ]
    word: Raw | None = Field(None, description="For membership.")


class DecideQuestion(TypedQuestion[DecideSpec]):
    """Emptiness is equality with the empty language, and universality with that of all words."""

    def __init__(self, spec: DecideSpec, context: Context) -> None:
        super().__init__(spec, context)
        self.all_given = compile_languages(spec, context)
        self._problem = _PROBLEMS[spec.problem]
        if len(self.all_given) != self._problem.given_count:
            text = "Inclusion and equality take two givens, and the others one."
            raise fault("bad-value", text, spec.line)
        if (spec.word is not None) != (spec.problem == "membership"):
            raise fault(
                "bad-value", "Membership needs a `word`, and the others take none.", spec.line
            )
        self._word = () if spec.word is None else context.word(spec.word)
        with located(line=spec.line):
            self._truth = self._decide()

    def _decide(self) -> Decision:
        problem, first = self.spec.problem, self.all_given[0]
        if problem == "membership":
            return Decision(first.holds(self._word, Budget(SEARCH_STEPS)))
        if len(self.all_given) == 2:
            second = self.all_given[1].regular
        else:
            second = Language(constant(self.alphabet, problem == "universality"))
        if first.regular and second:
            witness = self._regular_witness(first.regular, second)
        elif first.grammar and second and problem in ("emptiness", "inclusion"):
            witness = shortest_outside(first.grammar, second.dfa, Budget(SEARCH_STEPS))
        else:
            raise fault("undecidable", self._why_undecidable())
        return Decision(witness is None, witness)

    def _regular_witness(self, first: Language, second: Language) -> Word | None:
        found = compare(first, second)
        if self.spec.problem != "inclusion":
            return min(found.words, key=len, default=None)
        if found.extra is None and not found.complete:
            raise fault("work-limit", "These are too large to compare.")
        return found.extra

    def _why_undecidable(self) -> str:
        irregular = [given for given in self.all_given if not given.regular]
        hardest = next((given for given in irregular if not given.grammar), irregular[-1])
        text = f"{self.spec.problem.capitalize()} is undecidable in general for {hardest.noun}"
        if hardest.grammar:
            text += ", though membership, emptiness and inclusion in a regular language are not"
        else:
            text += ", so only membership can be asked"
        return f"{text}. To ask for a witness alone, use `kind: words`{self._problem.as_words}."

    def _is_witness(self, word: Word) -> bool:
        budget = Budget(SEARCH_STEPS)
        in_first, *others = (given.holds(word, budget) for given in self.all_given)
        in_second = others[0] if others else self.spec.problem == "universality"
        if self.spec.problem == "inclusion":
            return in_first and not in_second
        return in_first != in_second

    def _reasons(self, word: Word | None) -> str:
        """Return the derivation or the run. That of an automaton is left to the student."""
        if word is None or are_regular(self.all_given):
            return ""
        return reasons(self.all_given, word)

    @property
    def _telling_word(self) -> Word | None:
        """The word whose derivation or run shows the right answer."""
        return self._word if self.spec.problem == "membership" else self._truth.witness

    def task(self) -> str:
        question = self._problem.question.format(quote_word(self._word, self.alphabet))
        witness = self._problem.witness
        return f"{question} If not, give {witness}." if witness else question

    def rules(self) -> list[str]:
        return list(self.all_given[0].rules)

    def answer_form(self) -> AnswerForm:
        fields = [Labelled("answer", "Answer", YES_OR_NO)]
        if self._problem.witness:
            fields.append(Labelled("witness", "If no, the word", word_box(self.alphabet)))
        return Fields(tuple(fields))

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

    def worked_solution(self) -> Iterator[Exhibit]:
        yield from super().worked_solution()
        if self._telling_word is not None:
            yield from evidence(self.all_given, self._telling_word, "solution")

    def steps(self, answer: Tree) -> Iterator[Step]:
        wanted = self._problem.witness
        own = read_decision(answer, self.context, self.spec.problem, self._word)
        fault = f"the answer is not {_yes_or_no(own)}"
        if own.yes == self._truth.yes:
            yield RIGHT
        elif self.spec.problem == "membership":
            yield Step(False, fault, fix=self._reasons(self._word), line=answer.line)
        else:
            yield Step(False, fault, self._reasons(own.witness), line=answer.line)
        if own.yes or self._truth.witness is None:
            return
        if own.witness is None:
            yield Step(False, f"the witness is missing: give {wanted}")
        elif self._is_witness(own.witness):
            yield RIGHT
        else:
            fault = f"{quote_word(own.witness, self.alphabet)} is not {wanted}"
            yield Step(False, fault, self._reasons(own.witness), line=answer.line)


def _yes_or_no(decision: Decision) -> str:
    return "yes" if decision.yes else "no"


KIND = Kind(DecideSpec, ("given", "problem", "word", "tape"), DecideQuestion)
