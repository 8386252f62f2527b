"""Questions whose answer is typed out, and is judged step by step."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from typing import Any

from grader.errors import fault
from grader.feedback.steps import Step, score_steps
from grader.questions.base import Question, Review, S
from grader.reading.source import Source
from grader.reading.typed_answers import pairs, tree_or_text
from grader.reading.yaml.dumping import dump
from grader.reading.yaml.tree import Table, Tree, fold_key
from grader.results.exhibits import Exhibit, Listing
from grader.results.judgement import Judgement
from grader.wording import quote, quote_all

_LONGEST_SHOWN = 10_000
_REMARKS = ("reason", "because", "why", "explanation", "comment", "note", "notes", "name", "title")


class TypedQuestion(Question[S]):
    @abstractmethod
    def steps(self, answer: Tree) -> Iterable[Step]:
        """Raises GraderError if the answer cannot be read."""

    @abstractmethod
    def model_answer(self) -> dict[str, Any]:
        """Return a right answer, as it would be typed in YAML."""

    def opened(self, source: Source) -> tuple[Tree, Judgement]:
        tree = tree_or_text(source, self.alphabet)
        judgement = Judgement("unchecked")

        def shown() -> Listing:
            text = dump(tree) if isinstance(tree, Table | list) else str(tree)
            return Listing("verdict", "Your answer", text.strip()[:_LONGEST_SHOWN])

        judgement.answer = shown
        return tree, judgement

    def check_form(self, source: Source) -> Judgement:
        tree, judgement = self.opened(source)
        list(self.steps(tree))
        return judgement

    def judge(self, source: Source) -> Judgement:
        tree, judgement = self.opened(source)
        self.settle(judgement, score_steps(judgement, list(self.steps(tree))), ())
        return judgement

    def worked_solution(self) -> Iterator[Exhibit]:
        yield Listing("solution", "A right answer", dump(self.model_answer()).strip())

    def review(self) -> Review:
        return Review(preview=dump(self.model_answer()).splitlines()[:8])


def fields(tree: Tree, names: dict[str, str], example: str) -> dict[str, Tree]:
    """Read an answer's few keys. `names` gives the key that each spelling stands for."""
    found: dict[str, Tree] = {}
    for key, value in pairs(tree, example):
        name = names.get(fold_key(key))
        if name is None and fold_key(key) in _REMARKS:
            continue
        if name is None or name in found:
            known = quote_all(dict.fromkeys(names.values()))
            raise fault(
                "unknown-key", f"{quote(key)} does not belong here. Give {known}, once.", key.line
            )
        found[name] = value
    return found
