"""Questions that ask for the probabilities that a given automaton gives some words."""

from __future__ import annotations

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from pydantic import Field

from grader.errors import GraderError
from grader.feedback.models import probabilistic as feedback
from grader.feedback.steps import Step
from grader.models.probabilistic.read import read_chance
from grader.questions.base import QuestionSpec
from grader.questions.probabilistic import read_own
from grader.questions.typed import TypedQuestion
from grader.reading.typed_answers import pairs
from grader.reading.yaml.spec import Raw, Several
from grader.reading.yaml.tree import Items, Text, Tree, text_at
from grader.results.exhibits import Exhibit
from grader.targets.context import Context
from grader.targets.machine import MachineTarget
from grader.theory import probabilistic
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.probabilistic import PFA
from grader.theory.words import Word
from grader.wording import quote_word, series, spell


class ProbabilitySpec(QuestionSpec):
    given: MachineTarget
    words: Several[Raw] = Field(min_length=1)


class ProbabilityQuestion(TypedQuestion[ProbabilitySpec]):
    SPEC = ProbabilitySpec
    PUBLIC = ("given", "words")

    def __init__(self, spec: ProbabilitySpec, context: Context) -> None:
        super().__init__(spec, context)
        self._given = read_own(spec.given, context)
        self._pfa: PFA = self._given.machine
        words = map(context.word, spec.words)
        self._chances = {
            w: probabilistic.probability(self._pfa, w, Budget(SEARCH_STEPS)) for w in words
        }

    def task(self) -> str:
        words = series(
            (quote_word(word, self.alphabet) for word in self._chances), most=len(self._chances)
        )
        return f"Give the exact probability with which this automaton accepts {words}."

    def starter(self) -> tuple[str, str, str]:
        form = "".join(f"'{spell(word, self.alphabet)}':\n" for word in self._chances)
        return "yaml", "After each word, write a fraction such as 3/8, or an exact decimal.", form

    def givens(self) -> Iterator[Exhibit]:
        yield feedback.figure("verdict", "Given", self._pfa, self._given.sketch)

    def model_answer(self) -> dict[str, Any]:
        return {spell(word, self.alphabet): chance for word, chance in self._chances.items()}

    def worked_solution(self) -> Iterator[Exhibit]:
        return (feedback.vector_table(self._pfa, word) for word in self._chances)

    def steps(self, answer: Tree) -> Iterator[Step]:
        """The chances may also be listed in the order of the words."""
        lone = isinstance(answer, Text) and not {":", "="} & set(answer)
        written: dict[Word, Tree] = dict(
            zip(self._chances, answer if isinstance(answer, Items) else [answer])
        )
        if not (lone or isinstance(answer, Items)):
            keys = (
                (re.sub(r"^\w+\((.*)\)$", r"\1", key), key.line, value)
                for key, value in pairs(answer, "01: 3/8")
            )
            written = {self.context.word(text_at(text, line)): value for text, line, value in keys}
        for word, chance in self._chances.items():
            named, fix = f"the probability of {quote_word(word, self.alphabet)}", f"it is {chance}"
            if word not in written:
                yield Step(False, f"{named} is missing", fix=fix)
                continue
            try:
                own = read_chance(re.split("[=≈]", str(written[word]))[0])
            except GraderError as error:
                cause = error.problems[0].text.rstrip(".")
                yield Step(False, f"{named} cannot be read. {cause}", "", fix, written[word].line)
                continue
            near = abs(own - chance) < Fraction(1, 100)
            hint = (
                "it is close: give the exact fraction"
                if near
                else (
                    "multiply the start vector by each symbol's matrix, then add up the "
                    "accepting states"
                )
            )
            yield Step(own == chance, f"{named} is wrong", hint, fix, written[word].line)
