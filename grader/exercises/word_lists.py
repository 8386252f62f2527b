"""Words in a language or out of it, that tell two apart, or on which a machine never halts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import Any

from pydantic import Field

from grader.errors import fault, located
from grader.exercises.given_languages import (
    GivenLanguagesSpec,
    are_regular,
    compile_languages,
    evidence,
    reasons,
)
from grader.exercises.word_claims import claims_in
from grader.exercises.word_requests import Request, Requests
from grader.grading.answer_forms import AnswerForm, Fields, Labelled, word_list
from grader.grading.context import Context
from grader.grading.diagnosis import Diagnosis
from grader.grading.question import Kind, Starter
from grader.grading.steps import MOST_NAMED, Step
from grader.grading.typed_question import TypedQuestion
from grader.reading.typed_answers import fields, words
from grader.reading.yaml.tree import Items, Table, Text, Tree
from grader.results.exhibits import Exhibit
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.words import Word
from grader.wording import counted, quote_word, series, spell

_SPELLINGS = {
    **dict.fromkeys(["in_l", "in_the_language", "words_in_the_language", "members"], "in"),
    **dict.fromkeys(["not_in_l", "not_in_the_language", "words_not_in_the_language"], "out"),
    **dict.fromkeys(["outside", "words_outside_it", "non_members", "nonmembers"], "out"),
    **dict.fromkeys(["in", "accept", "accepted", "accepts", "halts_and_accepts"], "in"),
    **dict.fromkeys(["out", "not_in", "reject", "rejected", "rejects"], "out"),
    **dict.fromkeys(["not_accepted", "halts_and_rejects"], "out"),
    **dict.fromkeys(["loops", "loop", "loops_on", "words_it_loops_on", "never_halts"], "loops"),
    **dict.fromkeys(["looping", "loops_forever", "runs_forever", "infinite_loop"], "loops"),
    **dict.fromkeys(["does_not_halt", "doesn't_halt", "non_halting", "diverges"], "loops"),
}
_MOST_RUN = 1_000
"""How many of a student's words are parsed or run. An automaton takes any number."""

_Lines = dict[Word, int | None]
"""The words of one list, each with its line."""


class WordsSpec(GivenLanguagesSpec):
    in_: int | None = Field(
        None, alias="in", ge=0, le=100, description="How many words of the language."
    )
    out: int | None = Field(None, ge=0, le=100, description="How many words outside it.")
    loops: int | None = Field(
        None, ge=0, le=100, description="How many on which a Turing machine never halts."
    )
    shortest: bool = False


class WordsQuestion(TypedQuestion[WordsSpec]):
    def __init__(self, spec: WordsSpec, context: Context) -> None:
        super().__init__(spec, context)
        self.all_given = compile_languages(spec, context)
        requests = Requests(self.all_given, self.alphabet, spec.shortest)
        self._requests: dict[str, Request] = {}
        with located(line=spec.line):
            if spec.in_ or not (spec.out or spec.loops):
                self._requests["in"] = requests.inside(spec.in_ or 1)
            if spec.out:
                self._requests["out"] = requests.outside(spec.out)
            if spec.loops:
                self._requests["loops"] = requests.looping(spec.loops)

    def task(self) -> str:
        requests = self._requests.values()
        asked = series(f"{counted(len(r.shortest), 'word')} {r.where}" for r in requests)
        return f"Give {asked}, as short as can be." if self.spec.shortest else f"Give {asked}."

    def rules(self) -> list[str]:
        if self._requests.keys() == {"loops"}:  # the rules say what the language is
            return []
        return list(dict.fromkeys(rule for given in self.all_given for rule in given.rules))

    def answer_form(self) -> AnswerForm:
        labels = {
            "in": "Words in the language",
            "out": "Words outside it",
            "loops": "Words it loops on",
        }
        words = word_list(self.alphabet)
        return Fields(tuple(Labelled(key, labels[key], words) for key in self._requests))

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

    def worked_solution(self) -> Iterator[Exhibit]:
        yield from super().worked_solution()
        for request in self._requests.values():
            yield from evidence(self.all_given, request.shortest[0], "solution")

    def diagnose(self, answer: Tree) -> Diagnosis:
        """The first word that does not fit is shown with its parse tree or its run."""
        diagnosis = super().diagnose(answer)
        if diagnosis.finding == "wrong":
            misfits = [
                word for words in self._misfits(self._read(answer)).values() for word in words
            ]
            if misfits:
                diagnosis.show(*evidence(self.all_given, misfits[0], "hint"))
        return diagnosis

    def steps(self, answer: Tree) -> Iterator[Step]:
        lines_in = self._read(answer)
        misfits = self._misfits(lines_in)
        said_to_be_out = lines_in.get("out", {}).keys() | lines_in.get("loops", {}).keys()
        on_both_sides = said_to_be_out.intersection(lines_in.get("in", {}))
        for key, request in self._requests.items():
            yield from self._list_steps(request, lines_in[key], set(misfits[key]), on_both_sides)

    def _read(self, answer: Tree) -> dict[str, _Lines]:
        lists = self._lists(answer)
        lines_in = {}
        for key in self._requests:
            written = words(lists[key], self.alphabet) if key in lists else []
            lines_in[key] = {self.context.word(tree): tree.line for tree in written}
        if not are_regular(self.all_given) and sum(map(len, lines_in.values())) > _MOST_RUN:
            raise fault("limit", f"This is past the limit of {_MOST_RUN:,} words.", answer.line)
        return lines_in

    def _misfits(self, lines_in: dict[str, _Lines]) -> dict[str, list[Word]]:
        """A word that cannot be settled raises BudgetError, and so leaves the answer undecided."""
        budget = Budget(SEARCH_STEPS)
        return {
            key: [word for word in lines_in[key] if not request.fits(word, budget)]
            for key, request in self._requests.items()
        }

    def _lists(self, answer: Tree) -> dict[str, Tree]:
        """Where just one list is asked for, it needs no key."""
        if lists := self._lists_in_sentences(answer):
            return lists
        first, *others = self._requests
        is_mapping = isinstance(answer, Table) and not answer.bare
        has_keys_in_text = isinstance(answer, Text) and ":" in answer and ":" not in self.alphabet
        if not (others or is_mapping or has_keys_in_text):
            return {first: answer}
        names = {spelling: key for spelling, key in _SPELLINGS.items() if key in self._requests}
        return fields(answer, names | {"word": first, "words": first}, "in: [01, 11]")

    def _lists_in_sentences(self, answer: Tree) -> dict[str, Tree]:
        """With two givens, `A accepts ab` does not say whether just one of them does."""
        if not isinstance(answer, Text) or len(self.all_given) > 1:
            return {}
        claims = claims_in(answer, self.alphabet)
        if "loops" in claims and "loops" not in self._requests:  # such a word is not accepted
            claims.setdefault("out", []).extend(claims["loops"])
        return {side: Items(said) for side, said in claims.items() if side in self._requests}

    def _list_steps(
        self, request: Request, lines: _Lines, misfits: set[Word], on_both_sides: set[Word]
    ) -> Iterator[Step]:
        """A right word beyond those asked for neither earns nor costs. A word on both sides is
        sure to be right on one, so it earns on neither."""
        asked, right_words = len(request.shortest), 0
        explained = [word for word in sorted(lines, key=len) if word in misfits][:MOST_NAMED]
        open_lengths = Counter(len(word) for word in request.shortest)
        for word in sorted(lines, key=len):
            named = quote_word(word, self.alphabet)
            if word in misfits:
                why = reasons(self.all_given, word) if word in explained else ""
                yield Step(False, f"{named} is not {request.quality}", why, line=lines[word])
            elif word in on_both_sides:
                yield Step(False, f"{named} is given both as in and as out", line=lines[word])
            elif right_words < asked:
                right_words += 1
                is_among_shortest = open_lengths[len(word)] > 0
                open_lengths[len(word)] -= 1
                text = f"{named} is {request.quality}, but a shorter word is left out"
                yield Step(is_among_shortest or not self.spec.shortest, text, line=lines[word])
        for number in range(len(lines) + 1, asked + 1):
            yield Step(
                False, f"word {number} {request.where} is missing; a repeated one counts once"
            )


KIND = Kind(WordsSpec, ("given", "in", "out", "loops", "shortest", "tape"), WordsQuestion)
