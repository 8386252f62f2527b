"""Words that an instructor lists as in or out of a language."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from grader.errors import Problem
from grader.reading.yaml.spec import Raw, Several, Spec
from grader.targets.context import Context
from grader.theory.words import Word
from grader.wording import quote, quote_word, spell


class ExamplesSpec(Spec):
    accept: Several[Raw] = []
    reject: Several[Raw] = []


class Examples:
    def __init__(self, spec: ExamplesSpec | None, context: Context) -> None:
        self._alphabet = context.alphabet
        lists = ((spec.accept, True), (spec.reject, False)) if spec else ()
        self._words = [
            (context.word(w), inside, w.line) for listed, inside in lists for w in listed
        ]

    def in_words(self) -> Iterator[str]:
        for title, wanted in (("In the language", True), ("Not in it", False)):
            listed = [
                quote(spell(w, self._alphabet)) for w, inside, _ in self._words if inside == wanted
            ]
            if listed:
                yield f"{title}: {', '.join(listed)}."

    def contradictions(self, inside: Callable[[Word], bool]) -> Iterator[Problem]:
        for word, wanted, line in self._words:
            if inside(word) != wanted:
                verb, key = ("rejects", "accept") if wanted else ("accepts", "reject")
                text = (
                    f"The target {verb} {quote_word(word, self._alphabet)}, listed under `{key}`."
                )
                yield Problem("bad-example", text, line)
