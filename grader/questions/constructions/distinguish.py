"""A set of words of which no two are equivalent under Myhill and Nerode's relation."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from pydantic import Field

from grader.errors import fault
from grader.feedback.steps import RIGHT, Step
from grader.questions.constructions.given import GivenSpec, TypedOnGiven
from grader.reading.typed_answers import words
from grader.reading.yaml.spec import Positive, child
from grader.reading.yaml.tree import Tree
from grader.targets.context import Context
from grader.theory.regular.simulation import walk
from grader.theory.search import trail_of, word_at
from grader.theory.words import Word
from grader.wording import counted, quote_word, spell


class DistinguishSpec(GivenSpec):
    size: Positive | None = Field(None, description="By default, as many as there can be.")


class DistinguishQuestion(TypedOnGiven[DistinguishSpec]):
    SPEC = DistinguishSpec
    PUBLIC = ("given", "size")

    def __init__(self, spec: DistinguishSpec, context: Context) -> None:
        super().__init__(spec, context)
        self._minimal = self.given.language.dfa
        self._size = spec.size or len(self._minimal.rows)
        if self._size > len(self._minimal.rows):
            text = (
                f"`size` is {self._size}, but the language has {len(self._minimal.rows)} classes."
            )
            raise fault("unmeetable", text, spec.line)

    def task(self) -> str:
        amount = counted(self._size, "word") if self.spec.size else "as many words as possible"
        return f"Give {amount}, such that for any two some suffix puts just one in the language."

    def starter(self) -> tuple[str, str, str]:
        return (
            "yaml",
            "List the words in the brackets. Write eps for the empty word.",
            "words: []\n",
        )

    def model_answer(self) -> dict[str, Any]:
        trail = trail_of(self._minimal.rows)
        found = (word_at(trail, state, self.alphabet) for state in range(self._size))
        return {"words": [spell(word, self.alphabet) for word in found]}

    def steps(self, answer: Tree) -> Iterator[Step]:
        """Any one word will do as the first, so each later one is a step."""
        listed = child(answer, "words")
        trees = words(answer if listed is None else listed, self.alphabet)
        given = {self.context.word(tree): tree.line for tree in trees}
        first: dict[int | None, Word] = {}
        for word, line in given.items():
            other = first.setdefault(walk(self._minimal, word), word)
            if other != word:
                both = " from ".join(quote_word(w, self.alphabet) for w in (word, other))
                yield Step(False, f"no suffix tells {both}", line=line)
            elif len(first) > 1:
                yield RIGHT
        for _ in range(max(len(given), self._size > 1), self._size):
            yield Step(False, "a word is missing; a repeated one counts once")
