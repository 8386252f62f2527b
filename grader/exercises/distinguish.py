"""A set of words of which no two are equivalent under Myhill and Nerode's relation."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from pydantic import Field

from grader.errors import fault
from grader.exercises.given import GivenSpec, compile_givens
from grader.grading.answer_forms import AnswerForm, word_list
from grader.grading.context import Context
from grader.grading.question import Kind, Starter
from grader.grading.steps import RIGHT, Step
from grader.grading.typed_question import TypedQuestion
from grader.reading.typed_answers import words
from grader.reading.yaml.spec import Positive, child
from grader.reading.yaml.tree import Tree
from grader.results.exhibits import Exhibit
from grader.theory.regular.simulation import walk
from grader.theory.search import trail_of, word_at
from grader.theory.words import Word
from grader.wording import counted, quote_word, spell


class DistinguishSpec(GivenSpec):
    size: Positive | None = Field(None, description="By default, as many as there can be.")


class DistinguishQuestion(TypedQuestion[DistinguishSpec]):
    """Two words are equivalent exactly when they end in one state of the minimal DFA."""

    def __init__(self, spec: DistinguishSpec, context: Context) -> None:
        super().__init__(spec, context)
        [self.given] = compile_givens(spec, context, 1)
        self._minimal = self.given.language.dfa
        classes = len(self._minimal.rows)
        self._size = spec.size or classes
        if self._size > classes:
            text = f"`size` is {self._size}, but the language has {classes} classes."
            raise fault("unmeetable", text, spec.line)

    def task(self) -> str:
        amount = counted(self._size, "word") if self.spec.size else "as many words as possible"
        return f"Give {amount}, such that for any two some suffix puts just one in the language."

    def answer_form(self) -> AnswerForm:
        return word_list(self.alphabet)

    def starter(self) -> Starter:
        advice = "List the words in the brackets. Write eps for the empty word."
        return Starter("yaml", advice, "words: []\n")

    def givens(self) -> Iterator[Exhibit]:
        yield self.given.as_written()

    def model_answer(self) -> dict[str, Any]:
        trail = trail_of(self._minimal.rows)
        found = (word_at(trail, state, self.alphabet) for state in range(self._size))
        return {"words": [spell(word, self.alphabet) for word in found]}

    def steps(self, answer: Tree) -> Iterator[Step]:
        """Any one word will do as the first, so each later one is a step."""
        listed = child(answer, "words")
        written = words(answer if listed is None else listed, self.alphabet)
        lines = {self.context.word(tree): tree.line for tree in written}
        first_ending_in: dict[int | None, Word] = {}
        for word, line in lines.items():
            earlier = first_ending_in.setdefault(walk(self._minimal, word), word)
            if earlier != word:
                one, other = quote_word(word, self.alphabet), quote_word(earlier, self.alphabet)
                yield Step(False, f"no suffix tells {one} from {other}", line=line)
            elif len(first_ending_in) > 1:
                yield RIGHT
        lacking = self._size - len(lines)
        if not lines and self._size > 1:
            lacking -= 1  # the first word is no step, unless it is the only one
        for _ in range(lacking):
            yield Step(False, "a word is missing; a repeated one counts once")


KIND = Kind(DistinguishSpec, ("given", "size"), DistinguishQuestion)
