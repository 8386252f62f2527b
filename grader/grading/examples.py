"""Words that an instructor lists as in or out of a language."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from grader.grading.context import Context
from grader.grading.review import Review
from grader.reading.yaml.spec import Raw, Several, Spec
from grader.results.levels import Level
from grader.theory.words import Word
from grader.wording import quote, quote_word, spell


class ExamplesSpec(Spec):
    accept: Several[Raw] = []
    reject: Several[Raw] = []


class _Example(NamedTuple):
    word: Word
    inside: bool
    line: int | None


class Examples:
    def __init__(self, spec: ExamplesSpec | None, context: Context) -> None:
        self._alphabet = context.alphabet
        self._examples = []
        if spec:
            for listed, inside in ((spec.accept, True), (spec.reject, False)):
                self._examples += [_Example(context.word(w), inside, w.line) for w in listed]

    @property
    def words(self) -> list[Word]:
        return [example.word for example in self._examples]

    def rules(self, feedback: Level) -> list[str]:
        """Return the sentences that show them with the prompt, if the level allows words."""
        if feedback == "verdict":
            return []
        sentences = []
        for title, inside in (("In the language", True), ("Not in it", False)):
            words = [example.word for example in self._examples if example.inside == inside]
            if words:
                listed = ", ".join(quote(spell(word, self._alphabet)) for word in words)
                sentences.append(f"{title}: {listed}.")
        return sentences

    def check(self, review: Review, is_in_target: Callable[[Word], bool]) -> None:
        for word, inside, line in self._examples:
            if is_in_target(word) != inside:
                verb, key = ("rejects", "accept") if inside else ("accepts", "reject")
                named = quote_word(word, self._alphabet)
                review.error(
                    "bad-example", f"The target {verb} {named}, listed under `{key}`.", line
                )
