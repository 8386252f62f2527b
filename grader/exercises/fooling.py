"""Showing that a language is not regular, by infinitely many prefixes that can be told apart."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations, islice, permutations, product
from typing import Any

from grader.errors import fault
from grader.exercises.argument_limits import out_of_reach, unchecked_by_handout
from grader.exercises.fooling_argument import FoolingSet, read_fooling_set
from grader.exercises.fooling_flaws import describe, refutation, table_of_pairs, weigh
from grader.exercises.listed_language import ListedLanguage, ListedSeal, seal_language
from grader.grading.answer_forms import AnswerForm, Fields, Labelled, pattern_box
from grader.grading.context import Context
from grader.grading.diagnosis import Diagnosis
from grader.grading.question import Question, Starter
from grader.grading.review import Review
from grader.grading.target_kind import target_kind
from grader.grading.target_settings import TargetSpec
from grader.models.languages.target import FreeTarget, compile_target
from grader.reading.source import Source
from grader.reading.typed_answers import tree_or_text
from grader.reading.yaml.spec import validate
from grader.reading.yaml.tree import Items, Text
from grader.results.exhibits import Exhibit, Listing
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.context_free.free_language import FreeLanguage, compare
from grader.theory.context_free.set_builder import TooLarge
from grader.theory.fooling_sets import SMALL, Pair, Survey, survey, try_pair
from grader.theory.pumping.constants import constants_of_language
from grader.theory.pumping.run_membership import membership
from grader.theory.words import Alphabet

_ADVICE = """Give prefix number i, and a suffix that tells it from prefix number j whenever i < j.
The suffix may use i and j. Write them as in
  prefix: (ab)^{2i} a
  suffix: b^{i+j}"""
_MOST_USUAL_SETS = 150


class FoolingSpec(TargetSpec[FreeTarget]):
    pass


class FoolingQuestion(Question[FoolingSpec, FoolingSet]):
    def __init__(self, spec: FoolingSpec, context: Context) -> None:
        super().__init__(spec, context)
        self.reference = None
        if spec.sole_target:
            self.reference = compile_target(spec.sole_target, context, None)
        elif spec.sealed is None:
            raise fault("bad-value", "`target` is missing.", spec.line)
        else:
            self._listed = ListedLanguage(validate(ListedSeal, spec.sealed), context)

    @property
    def language(self) -> FreeLanguage:
        assert self.reference, "a sealed question has only its listed words"
        return self.reference.language

    def read(self, source: Source) -> FoolingSet:
        return read_fooling_set(tree_or_text(source, self.alphabet), self.alphabet)

    def draw(self, answer: FoolingSet) -> Listing:
        return Listing("verdict", "Your fooling set", answer.text)

    def diagnose(self, answer: FoolingSet) -> Diagnosis:
        if answer.has_one_prefix:
            return _with_one_prefix(answer)
        try:
            return _diagnose(answer, self.language) if self.reference else self._in_handout(answer)
        except TooLarge:
            raise out_of_reach() from None

    def _in_handout(self, answer: FoolingSet) -> Diagnosis:
        """A failure among the short words may be one of finitely many, so it is only a warning."""
        if answer.has_one_suffix:
            diagnosis = Diagnosis("wrong", target_is_sealed=True)
            text = "One suffix can only split the prefixes in two, so it cannot tell three apart."
            diagnosis.say("counterexample", "pair", text)
            return diagnosis
        failures = []
        for reading in answer.readings():
            pairs = self._short_pairs(reading)
            failing = [pair for pair in pairs if not pair.is_told_apart]
            if not failing:
                held = f"The {len(pairs)} shortest pairs are told apart." if len(pairs) > 1 else ""
                return unchecked_by_handout(held)
            failures.append(describe(reading, failing[0]))
        diagnosis = unchecked_by_handout()
        warning = "If that goes on for larger numbers, the argument is wrong."
        diagnosis.say("counterexample", "small-flaw", f"{failures[0]} {warning}")
        return diagnosis

    def _short_pairs(self, answer: FoolingSet) -> list[Pair]:
        pairs, family, budget = [], answer.family(), Budget(SEARCH_STEPS)
        for i, j in combinations(range(1, SMALL + 1), 2):
            with suppress(TooLarge):
                pairs.append(try_pair(family, self._listed.holds, i, j, budget))
        return pairs

    def describe_target(self) -> str | None:
        return self.reference.description if self.reference else None

    def has_target_of(self, other: FoolingQuestion) -> bool:
        return not compare(other.language, self.language).differs

    def task(self) -> str:
        described = self.describe_target()
        which = f"of {described}" if described else "set for this question"
        return f"Give a fooling set, to show that the language {which} is not regular."

    def rules(self) -> list[str]:
        return [
            "Give a `prefix` in terms of `i`, and a `suffix` that may use `i` and `j`.",
            "For all `i < j`, the suffix must put just one of prefix `i` and prefix `j` in the "
            "language.",
        ]

    def answer_form(self) -> AnswerForm:
        prefix = Labelled("prefix", "Prefix i", pattern_box(self.alphabet, "In terms of i"))
        suffix = Labelled("suffix", "Suffix", pattern_box(self.alphabet, "In terms of i and j"))
        return Fields((prefix, suffix))

    def starter(self) -> Starter:
        return Starter("yaml", _ADVICE, "prefix:\nsuffix:\n")

    def worked_solution(self) -> Iterator[Exhibit]:
        answer = self.read(self.solution) if self.solution else self._usual_solution()
        if answer:
            yield Listing("solution", "A fooling set that works", answer.text)

    def _usual_solution(self) -> FoolingSet | None:
        if self.reference is None or self.language.regular:
            return None
        inside = membership(self.language)
        with suppress(TooLarge):
            constants = constants_of_language(self.language)
            for answer in islice(_usual_sets(self.alphabet), _MOST_USUAL_SETS):
                if survey(answer.family(), inside, constants, until_it_fails=True).holds:
                    return answer
        return None

    def review(self) -> Review:
        assert self.reference, "a sealed question is not reviewed"
        review = Review(preview=self.reference.preview())
        if self.language.regular:
            text = "The target is regular, so it has no infinite fooling set. See `distinguish`."
            review.warn("regular-target", text, self.spec.line)
        if self.spec.prompt is None and not self.reference.description:
            review.warn("no-prompt", "There is no `prompt`.", self.spec.line)
        return review

    def seal(self) -> dict[str, Any]:
        if not self.reference or self.spec.feedback == "verdict":
            return {}
        return seal_language(self.language)


def _with_one_prefix(answer: FoolingSet) -> Diagnosis:
    diagnosis = Diagnosis("wrong", identity=answer.identity(), no_work="it has only one prefix")
    text = "Your prefix is the same for every i, and a fooling set needs infinitely many."
    diagnosis.say("counterexample", "pair", text)
    return diagnosis


def _diagnose(answer: FoolingSet, language: FreeLanguage) -> Diagnosis:
    """Raises TooLarge if the test cannot get past the constants."""
    inside, constants = membership(language), constants_of_language(language)
    surveys = []
    for reading in answer.readings():
        found = survey(reading.family(), inside, constants)
        if found.holds and not language.regular:
            diagnosis = Diagnosis(exact=False)
            diagnosis.say("verdict", "bounded", _how_far(reading, found))
            diagnosis.show(table_of_pairs(reading, found))
            return diagnosis
        surveys.append(found)
    if not all(found.fails for found in surveys):
        raise TooLarge
    found = surveys[0]
    diagnosis = refutation(answer, found.simplest_failure())
    diagnosis.show(table_of_pairs(answer, found))
    weigh(diagnosis, answer, found, language)
    return diagnosis


def _how_far(answer: FoolingSet, found: Survey) -> str:
    first = found.holds_from
    count = sum(len(row) for i, row in found.rows.items() if i >= first)
    text = f"The suffix tells apart all {count} pairs that were tried"
    if first > 0:
        text += f" from {answer.letters[0]} = {first} on, and a few prefixes fewer do no harm"
    return f"{text}. That is a test, not a proof."


def _usual_sets(alphabet: Alphabet) -> Iterator[FoolingSet]:
    """Yield the textbook's shapes, the simplest first, with any symbols."""
    shapes = (
        ("{a}^i", "{b}^i"),
        ("{a}^i", "{b}^j"),
        ("{a}^i {b}", "{a}^i"),
        ("{a}^i {b}", "{a}^i {b}"),
        ("{a}^i {b}", "{b} {a}^i"),
        ("{a}^i", "{b}^{{2i}}"),
        ("{a}^{{2i}}", "{b}^i"),
        ("{a}^{{i^2}}", "{a}^{{2i+1}}"),
        ("{a}^{{2^i}}", "{a}^{{2^i}}"),
    )
    choices = list(permutations(alphabet, 2)) or [(alphabet[0], alphabet[0])]
    written = [
        [word.format(a=a, b=b) for word in shape] for shape, (a, b) in product(shapes, choices)
    ]
    written += ([f"{a}^i", f"{b}^i {c}^i"] for a, b, c in permutations(alphabet[:4], 3))
    for words in written:
        yield read_fooling_set(Items(map(Text, words)), alphabet)


KIND = target_kind(FoolingSpec, (), FoolingQuestion)
