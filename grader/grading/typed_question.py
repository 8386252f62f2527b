"""Questions whose answer is typed out, and is judged step by step."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from typing import Any

from grader.grading.diagnosis import Diagnosis
from grader.grading.question import Question, S
from grader.grading.review import Review
from grader.grading.steps import Step, judge_by_steps
from grader.reading.source import Source
from grader.reading.typed_answers import tree_or_text
from grader.reading.yaml.dumping import dump
from grader.reading.yaml.tree import Text, Tree
from grader.results.exhibits import Exhibit, Listing

_LONGEST_SHOWN = 10_000
_PREVIEWED_LINES = 8


class TypedQuestion(Question[S, Tree]):
    @abstractmethod
    def steps(self, answer: Tree) -> Iterable[Step]:
        """Raises GraderError if the answer cannot be read."""

    @abstractmethod
    def model_answer(self) -> dict[str, Any]:
        """Return a right answer, as it would be typed in YAML."""

    def read(self, source: Source) -> Tree:
        return tree_or_text(source, self.alphabet)

    def diagnose(self, answer: Tree) -> Diagnosis:
        diagnosis = Diagnosis()
        judge_by_steps(diagnosis, list(self.steps(answer)))
        return diagnosis

    def check_form(self, answer: Tree) -> Diagnosis:
        list(self.steps(answer))  # only going through the steps shows that each can be read
        return super().check_form(answer)

    def draw(self, answer: Tree) -> Listing | None:
        try:
            text = str(answer) if isinstance(answer, Text) else dump(answer)
        except RecursionError:  # a remark may be nested more deeply than YAML can be written
            return None
        return Listing("verdict", "Your answer", text.strip()[:_LONGEST_SHOWN])

    def worked_solution(self) -> Iterator[Exhibit]:
        yield Listing("solution", "A right answer", dump(self.model_answer()).strip())

    def review(self) -> Review:
        return Review(preview=dump(self.model_answer()).splitlines()[:_PREVIEWED_LINES])
