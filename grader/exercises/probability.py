"""The probabilities that a given automaton gives some words."""

from __future__ import annotations

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from pydantic import Field

from grader.errors import GraderError
from grader.grading.answer_forms import AnswerForm, Fields, Labelled, TextBox
from grader.grading.context import Context
from grader.grading.machine_target import MachineTarget
from grader.grading.question import Kind, Starter
from grader.grading.settings import QuestionSpec
from grader.grading.steps import Step
from grader.grading.typed_question import TypedQuestion
from grader.models.probabilistic.model import MODEL
from grader.models.probabilistic.question import read_reference
from grader.models.probabilistic.read import read_chance
from grader.reading.typed_answers import pairs
from grader.reading.yaml.spec import Raw, Several
from grader.reading.yaml.tree import Items, Text, Tree, text_at
from grader.results.exhibits import Exhibit, Grid
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.probabilistic import probability, vectors
from grader.theory.words import Word
from grader.wording import quote_word, series, spell

_CALL = re.compile(r"^\w+\((.*)\)$")  # P(01)
_CLOSE = Fraction(1, 100)
_METHOD = "multiply the start vector by each symbol's matrix, then add up the accepting states"


class ProbabilitySpec(QuestionSpec):
    given: MachineTarget
    words: Several[Raw] = Field(min_length=1)


class ProbabilityQuestion(TypedQuestion[ProbabilitySpec]):
    def __init__(self, spec: ProbabilitySpec, context: Context) -> None:
        super().__init__(spec, context)
        self._given = read_reference(spec.given, context)
        self._chances = {
            word: probability(self._given.machine, word, Budget(SEARCH_STEPS))
            for word in map(context.word, spec.words)
        }

    def task(self) -> str:
        named = [quote_word(word, self.alphabet) for word in self._chances]
        words = series(named, most=len(named))
        return f"Give the exact probability with which this automaton accepts {words}."

    def answer_form(self) -> AnswerForm:
        box = TextBox(example="A fraction or an exact decimal")
        words = (spell(word, self.alphabet) for word in self._chances)
        return Fields(tuple(Labelled(word, word, box) for word in words))

    def starter(self) -> Starter:
        advice = "After each word, write a fraction such as 3/8, or an exact decimal."
        form = "".join(f"'{spell(word, self.alphabet)}':\n" for word in self._chances)
        return Starter("yaml", advice, form)

    def givens(self) -> Iterator[Exhibit]:
        yield MODEL.draw("verdict", "Given", self._given)

    def model_answer(self) -> dict[str, Any]:
        return {spell(word, self.alphabet): chance for word, chance in self._chances.items()}

    def worked_solution(self) -> Iterator[Exhibit]:
        pfa = self._given.machine
        for word, chance in self._chances.items():
            rows = tuple(
                (spell(word[:read], self.alphabet), *map(str, vector))
                for read, vector in enumerate(vectors(pfa, word, Budget(SEARCH_STEPS)))
            )
            title = f"The vector after each symbol of {quote_word(word, self.alphabet)}"
            note = f"The accepting states end with {chance}."
            yield Grid("solution", title, ("Read", *pfa.states), rows, note)

    def _written(self, answer: Tree) -> dict[Word, Tree]:
        """The chances stand after their words, or alone in the order of the words."""
        if isinstance(answer, Items):
            return dict(zip(self._chances, answer))
        if isinstance(answer, Text) and ":" not in answer and "=" not in answer:
            return dict(zip(self._chances, [answer]))
        return {
            self.context.word(text_at(_CALL.sub(r"\1", key), key.line)): value
            for key, value in pairs(answer, "01: 3/8")
        }

    def steps(self, answer: Tree) -> Iterator[Step]:
        """One number for every word is a guess, which earns nothing where it happens to fit."""
        written = self._written(answer)
        is_one_number = len(written) > 1 and len(set(map(str, written.values()))) == 1
        is_guess = is_one_number and len(set(self._chances.values())) > 1
        for word, chance in self._chances.items():
            named, fix = f"the probability of {quote_word(word, self.alphabet)}", f"it is {chance}"
            if word not in written:
                yield Step(False, f"{named} is missing", fix=fix)
                continue
            line = written[word].line
            first_form, *_ = re.split("[=≈]", str(written[word]))  # as in 3/8 = 0.375
            try:
                own = read_chance(first_form)
            except GraderError as error:
                cause = error.problems[0].text.rstrip(".")
                yield Step(False, f"{named} cannot be read. {cause}", "", fix, line)
                continue
            hint = "it is close: give the exact fraction" if abs(own - chance) < _CLOSE else _METHOD
            yield Step(
                own == chance, f"{named} is wrong", hint, fix, line, needs_method=not is_guess
            )


KIND = Kind(ProbabilitySpec, ("given", "words"), ProbabilityQuestion)
