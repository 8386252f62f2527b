"""Words in a language or out of it, or one that tells two languages apart."""

from __future__ import annotations

import operator
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from pydantic import Field

from grader.errors import fault
from grader.feedback.steps import Step
from grader.questions.constructions.given import GivenSpec, TypedOnGiven
from grader.questions.typed import fields
from grader.reading.typed_answers import words
from grader.reading.yaml.tree import Table, Text, Tree
from grader.targets.context import Context
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular import closure_properties, word_counting
from grader.theory.regular.machines import DFA
from grader.theory.regular.simulation import accepts
from grader.theory.words import Word
from grader.wording import counted, quote_word, series, spell

_SPELLINGS = {
    **dict.fromkeys(["in", "accept", "accepted", "accepts"], "in"),
    **dict.fromkeys(["out", "not_in", "reject", "rejected", "rejects"], "out"),
}


class WordsSpec(GivenSpec):
    in_: int | None = Field(
        None, alias="in", ge=0, le=100, description="How many words of the language."
    )
    out: int | None = Field(None, ge=0, le=100, description="How many words outside it.")
    shortest: bool = False


class _List(NamedTuple):
    language: DFA
    where: str
    """Completes "words ..."."""
    first: list[Word]
    """The shortest words, as many as are asked for."""


class WordsQuestion(TypedOnGiven[WordsSpec]):
    """With two givens, the language is that of the words that just one accepts."""

    SPEC = WordsSpec
    PUBLIC = ("given", "in", "out", "shortest")
    COUNTS = (1, 2)

    def __init__(self, spec: WordsSpec, context: Context) -> None:
        super().__init__(spec, context)
        inside, places = self.given.language.dfa, ("in the language", "outside the language")
        if len(self.all_given) == 2:
            inside = closure_properties.product(
                inside, self.all_given[1].language.dfa, operator.ne, Budget(SEARCH_STEPS)
            )
            places = ("in just one of A and B", "in both or neither of A and B")
        counts = (spec.in_ or int(not spec.out), spec.out or 0)
        self._lists: dict[str, _List] = {}
        for key, count, dfa, where in zip(
            ("in", "out"), counts, (inside, closure_properties.complement(inside)), places
        ):
            first = list(islice(word_counting.words(dfa), count))
            if len(first) < count:
                text = f"There is no word {where}."
                if first:
                    text = f"There are not {counted(count, 'word')} {where}."
                raise fault("unmeetable", text, spec.line)
            if count:
                self._lists[key] = _List(dfa, where, first)

    def task(self) -> str:
        asked = series(
            f"{counted(len(item.first), 'word')} {item.where}" for item in self._lists.values()
        )
        return f"Give {asked}{', as short as can be' * self.spec.shortest}."

    def starter(self) -> tuple[str, str, str]:
        advice = (
            "List the words in the brackets, with commas between. Write eps for the empty word."
        )
        return "yaml", advice, "".join(f"{key}: []\n" for key in self._lists)

    def model_answer(self) -> dict[str, Any]:
        return {
            key: [spell(w, self.alphabet) for w in item.first] for key, item in self._lists.items()
        }

    def steps(self, answer: Tree) -> Iterator[Step]:
        keyed = (isinstance(answer, Table) and not answer.bare) or (
            isinstance(answer, Text) and ":" in answer and ":" not in self.alphabet
        )
        only = next(iter(self._lists))
        written = {only: answer}
        if keyed or len(self._lists) > 1:
            names = {spelling: key for spelling, key in _SPELLINGS.items() if key in self._lists}
            written = fields(answer, names | dict.fromkeys(["word", "words"], only), "in: [01, 11]")
        for key, item in self._lists.items():
            trees = words(written[key], self.alphabet) if key in written else []
            yield from self._judged(item, {self.context.word(tree): tree.line for tree in trees})

    def _judged(self, item: _List, given: dict[Word, int | None]) -> Iterator[Step]:
        """A right word beyond those asked for neither earns nor costs."""
        lengths, counted_words = Counter(map(len, item.first)), 0
        for word in sorted(given, key=len):
            named, line = quote_word(word, self.alphabet), given[word]
            if not accepts(item.language, word):
                reason = self.given.condition.why(word) if len(self.all_given) == 1 else None
                yield Step(False, f"{named} is not {item.where}", reason or "", line=line)
            elif counted_words < len(item.first):
                counted_words += 1
                lengths[len(word)] -= 1
                text = f"{named} is {item.where}, but a shorter word is left out"
                yield Step(not self.spec.shortest or lengths[len(word)] >= 0, text, line=line)
        for number in range(len(given), len(item.first)):
            yield Step(
                False, f"word {number + 1} {item.where} is missing; a repeated one counts once"
            )
