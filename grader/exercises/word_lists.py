"""Words in a language or out of it, or one that tells two languages apart."""

from __future__ import annotations

import operator
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from pydantic import Field

from grader.errors import fault
from grader.exercises.given import GivenSpec, compile_givens
from grader.grading.context import Context
from grader.grading.question import Kind, Starter
from grader.grading.steps import Step
from grader.grading.typed_question import TypedQuestion
from grader.reading.typed_answers import fields, words
from grader.reading.yaml.tree import Table, Text, Tree
from grader.results.exhibits import Exhibit
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular import word_counting
from grader.theory.regular.closure_properties import complement, product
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


class _Request(NamedTuple):
    """One list that is asked for."""

    language: DFA
    where: str
    """Completes "words ..."."""
    shortest: list[Word]
    """As many as are asked for."""


class WordsQuestion(TypedQuestion[WordsSpec]):
    """With two givens, the language is that of the words that just one accepts."""

    def __init__(self, spec: WordsSpec, context: Context) -> None:
        super().__init__(spec, context)
        self.all_given = compile_givens(spec, context)
        language = self.all_given[0].language.dfa
        inside, outside = "in the language", "outside the language"
        if len(self.all_given) == 2:
            other = self.all_given[1].language.dfa
            language = product(language, other, operator.ne, Budget(SEARCH_STEPS))
            inside, outside = "in just one of A and B", "in both or neither of A and B"
        self._requests: dict[str, _Request] = {}
        if spec.in_ or not spec.out:
            self._requests["in"] = self._request(language, inside, spec.in_ or 1)
        if spec.out:
            self._requests["out"] = self._request(complement(language), outside, spec.out)

    def _request(self, language: DFA, where: str, count: int) -> _Request:
        shortest = list(islice(word_counting.words(language), count))
        if not shortest:
            raise fault("unmeetable", f"There is no word {where}.", self.spec.line)
        if len(shortest) < count:
            text = f"There are not {counted(count, 'word')} {where}."
            raise fault("unmeetable", text, self.spec.line)
        return _Request(language, where, shortest)

    def task(self) -> str:
        requests = self._requests.values()
        asked = series(f"{counted(len(r.shortest), 'word')} {r.where}" for r in requests)
        return f"Give {asked}, as short as can be." if self.spec.shortest else f"Give {asked}."

    def starter(self) -> Starter:
        advice = (
            "List the words in the brackets, with commas between. Write eps for the empty word."
        )
        return Starter("yaml", advice, "".join(f"{key}: []\n" for key in self._requests))

    def givens(self) -> Iterator[Exhibit]:
        return (given.as_written() for given in self.all_given)

    def model_answer(self) -> dict[str, Any]:
        return {
            key: [spell(word, self.alphabet) for word in request.shortest]
            for key, request in self._requests.items()
        }

    def steps(self, answer: Tree) -> Iterator[Step]:
        lists = self._lists(answer)
        lines_in = {}
        for key in self._requests:
            written = words(lists[key], self.alphabet) if key in lists else []
            lines_in[key] = {self.context.word(tree): tree.line for tree in written}
        on_both_sides = lines_in.get("in", {}).keys() & lines_in.get("out", {}).keys()
        for key, request in self._requests.items():
            yield from self._list_steps(request, lines_in[key], on_both_sides)

    def _lists(self, answer: Tree) -> dict[str, Tree]:
        """Where just one list is asked for, it needs no key."""
        first, *others = self._requests
        is_mapping = isinstance(answer, Table) and not answer.bare
        has_keys_in_text = isinstance(answer, Text) and ":" in answer and ":" not in self.alphabet
        if not (others or is_mapping or has_keys_in_text):
            return {first: answer}
        names = {spelling: key for spelling, key in _SPELLINGS.items() if key in self._requests}
        return fields(answer, names | {"word": first, "words": first}, "in: [01, 11]")

    def _list_steps(
        self, request: _Request, lines: dict[Word, int | None], on_both_sides: set[Word]
    ) -> Iterator[Step]:
        """A right word beyond those asked for neither earns nor costs. A word on both sides is
        sure to be right on one, so it earns on neither."""
        asked, right_words = len(request.shortest), 0
        open_lengths = Counter(len(word) for word in request.shortest)
        for word in sorted(lines, key=len):
            named = quote_word(word, self.alphabet)
            if not accepts(request.language, word):
                yield Step(
                    False, f"{named} is not {request.where}", self._why(word), line=lines[word]
                )
            elif word in on_both_sides:
                yield Step(False, f"{named} is given both as in and as out", line=lines[word])
            elif right_words < asked:
                right_words += 1
                is_among_shortest = open_lengths[len(word)] > 0
                open_lengths[len(word)] -= 1
                text = f"{named} is {request.where}, but a shorter word is left out"
                yield Step(is_among_shortest or not self.spec.shortest, text, line=lines[word])
        for number in range(len(lines) + 1, asked + 1):
            yield Step(
                False, f"word {number} {request.where} is missing; a repeated one counts once"
            )

    def _why(self, word: Word) -> str:
        if len(self.all_given) > 1:
            return ""
        return self.all_given[0].condition.why(word) or ""


KIND = Kind(WordsSpec, ("given", "in", "out", "shortest"), WordsQuestion)
