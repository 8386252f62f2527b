"""A question whose student picks the target.

    target: {one_of: [{ends_with: a}, {starts_with: b}]}

It holds a whole question for each choice. They differ only in their targets, so any of them can
read and draw an answer, and say what is required of it.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from typing import TYPE_CHECKING, Any, NamedTuple

from grader.errors import BudgetError, Problem, fault
from grader.grading.credit import credit
from grader.grading.diagnosis import Breach, Diagnosis
from grader.grading.question import A, AnyQuestion, Question, S, Starter
from grader.grading.review import Review
from grader.grading.verdict import Verdict
from grader.reading.source import Sought, Source
from grader.results.exhibits import Exhibit, Figure, Grid, Listing
from grader.results.levels import Level
from grader.results.records import Message
from grader.results.traits import Trait, fingerprint
from grader.wording import quote_all

if TYPE_CHECKING:
    from grader.grading.answer_forms import AnswerForm


class _Attempt(NamedTuple):
    """An answer, taken as meant for one choice."""

    number: int
    """Of the choice, from 1."""
    diagnosis: Diagnosis


class _Nearness(NamedTuple):
    """Of an answer to a choice. An earlier field outweighs all the later ones."""

    is_right: bool
    may_be_right: bool
    share: Fraction
    counterexample_length: float
    has_no_warning: bool
    """A handout that cannot decide may still warn of a flaw, as it does for pumping."""


def _nearness(attempt: _Attempt) -> _Nearness:
    """Credit measures the work, and so counts even where the question or a handout gives none."""
    diagnosis, word = attempt.diagnosis, attempt.diagnosis.counterexample
    return _Nearness(
        is_right=diagnosis.finding == "right",
        may_be_right=diagnosis.finding != "wrong",
        share=credit(diagnosis).share,
        # A handout has no word to show if all those that it lists are judged rightly.
        counterexample_length=math.inf if word is None else len(word),
        has_no_warning=diagnosis.finding == "wrong" or not diagnosis.messages,
    )


class OneOfQuestion(Question[S, A]):
    def __init__(self, spec: S, choices: Sequence[Question[S, A]]) -> None:
        self.choices, self._first = choices, choices[0]
        super().__init__(spec, self._first.context)
        _check_rules_agree(choices)

    # What is the same for every choice.

    @property
    def sought(self) -> Sought:
        return self._first.sought

    def read(self, source: Source) -> A:
        return self._first.read(source)

    def draw(self, answer: A) -> Figure | Listing | None:
        return self._first.draw(answer)

    def notes(self, answer: A) -> Iterable[Problem]:
        return self._first.notes(answer)

    def breaches(self, answer: A) -> Iterable[Breach]:
        return self._first.breaches(answer)

    def traits(self, answer: A, verdict: Verdict) -> Iterable[Trait]:
        return self._first.traits(answer, verdict)

    def answer_form(self) -> AnswerForm:
        return self._first.answer_form()

    def starter(self) -> Starter:
        return self._first.starter()

    def rules(self) -> list[str]:
        return self._first.rules()

    def givens(self) -> Iterable[Exhibit]:
        return self._first.givens()

    def public_settings(self) -> dict[str, Any]:
        return self._first.public_settings()

    # Grading an answer.

    def diagnose(self, answer: A) -> Diagnosis:
        number, diagnosis = self._met_choice(answer) or self._nearest_choice(answer)
        diagnosis.messages[:0] = self._naming(number, diagnosis)
        if diagnosis.identity:
            diagnosis.identity = fingerprint((number, diagnosis.identity))
        return diagnosis

    def _met_choice(self, answer: A) -> _Attempt | None:
        """A right answer is spared the search for its repair against every other choice."""
        if self.spec.sealed is None:
            for number, choice in enumerate(self.choices, 1):
                with suppress(BudgetError):
                    if choice.meets_target(answer):
                        return _Attempt(number, choice.diagnose(answer))
        return None

    def _nearest_choice(self, answer: A) -> _Attempt:
        """Raises BudgetError if the answer may be right for a choice that is out of reach."""
        attempts = []
        out_of_reach = None
        for number, choice in enumerate(self.choices, 1):
            try:
                attempts.append(_Attempt(number, choice.diagnose(answer)))
            except BudgetError as error:
                out_of_reach = error
        if out_of_reach and not any(one.diagnosis.finding == "right" for one in attempts):
            raise out_of_reach
        return max(attempts, key=_nearness)

    def _naming(self, number: int, diagnosis: Diagnosis) -> list[Message]:
        """Say which choice the rest of the feedback is about."""
        which = f"choice {number} of {len(self.choices)}"
        level: Level = "counterexample"
        if diagnosis.finding == "right":
            level, text = "verdict", f"Your answer matches {which}."
        elif diagnosis.finding == "wrong":
            text = f"Your answer matches no choice, and is nearest to {which}."
        else:
            text = f"Your answer is taken as meant for {which}."
        messages = [Message(code="choice", text=text, level=level)]
        described = self.choices[number - 1].describe_target()
        if described:
            text = self.context.own_prose(f"Choice {number} is {described}.")
            messages.append(Message(code="reason", text=text, level="hint"))
        return messages

    # Setting the question.

    def task(self) -> str:
        for choice in self.choices:
            if not choice.describe_target():
                return f"{choice.task()} Any one of its {len(self.choices)} choices is right."
        tasks = (f"({number}) {choice.task()}" for number, choice in enumerate(self.choices, 1))
        return "\n".join(["Do one of these, whichever you choose.", *tasks])

    @cached_property
    def _with_solutions(self) -> list[Question[S, A]]:
        """The choices, with the question's `solution` given to those that it is right for."""
        choices = [copy(choice) for choice in self.choices]
        for choice in choices:
            if self.solution and choice.assess(self.solution).status == "correct":
                choice.solution = self.solution
        return choices

    def worked_solution(self) -> Iterator[Exhibit]:
        for number, choice in enumerate(self._with_solutions, 1):
            for exhibit in choice.worked_solution():
                if isinstance(exhibit, Figure | Listing | Grid):
                    yield replace(exhibit, title=f"{exhibit.title}, for choice {number}")

    def has_target_of(self, other: AnyQuestion) -> bool:
        return any(choice.has_target_of(other) for choice in self.choices)

    def review(self) -> Review:
        reviews = [choice.review() for choice in self._with_solutions]
        review = Review(
            errors=_by_choice([one.errors for one in reviews]),
            warnings=_by_choice([one.warnings for one in reviews]),
        )
        for number, one in enumerate(reviews, 1):
            review.preview += [f"choice {number}:", *(f"  {line}" for line in one.preview)]
        for (first, one_choice), (second, other) in combinations(enumerate(self.choices, 1), 2):
            with suppress(BudgetError):
                if one_choice.has_target_of(other):
                    text = f"Choices {first} and {second} of `one_of` are equal."
                    review.warn("equal-choices", text, self.spec.line)
        return review

    def seal(self) -> dict[str, Any]:
        return {"one_of": [choice.seal() for choice in self.choices]}


def _check_rules_agree(choices: Sequence[AnyQuestion]) -> None:
    """A target may bring a rule with it, such as a threshold. The student is told just one."""
    first, *others = (choice.public_settings() for choice in choices)
    for other in others:
        keys = sorted(key for key in first | other if first.get(key) != other.get(key))
        if keys:
            text = f"The choices of `one_of` differ in {quote_all(keys)}. Set that on the question."
            raise fault("bad-value", text, choices[0].spec.line)


def _by_choice(problems_of_each: Sequence[list[Problem]]) -> list[Problem]:
    """Name the choice that has a problem. One that they all have is told once."""
    first, *others = problems_of_each
    common = [problem for problem in first if all(problem in other for other in others)]
    own = [
        replace(problem, text=f"Choice {number}: {problem.text}")
        for number, problems in enumerate(problems_of_each, 1)
        for problem in problems
        if problem not in common
    ]
    return common + own
