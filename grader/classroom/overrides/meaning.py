"""What one entry means: whom it is for, and what it does to their score."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from grader.assignment.loading import Assignment
from grader.classroom.overrides.aliases import the_student
from grader.classroom.overrides.comment_setting import CommentSetter
from grader.classroom.overrides.entry_format import Entry, OverrideSpec
from grader.errors import GraderError, Problem, fault
from grader.grading.question import AnyQuestion
from grader.grading.rubric import rubric_score
from grader.reading.notation.numbers import fraction
from grader.reading.yaml.tree import Text
from grader.results.records import RubricMark
from grader.wording import nearest, quote, shown_points

_NO_ANSWER = ("", "null", "~")
"""Under `answer`, in quotes or not, these say that nothing had been handed in."""


class Subject(NamedTuple):
    """What an override is about. With no `student` and no `mistake`, that is all late work."""

    student: str | None
    mistake: str | None
    question: str | None
    """None for the total."""


class Effect(NamedTuple):
    """What an override does. It is equal for `score: 50%` and `score: 5` of 10 points."""

    score: Fraction | None = None
    """As it is given, or else as it follows from the rubric."""
    ticked: frozenset[int] | None = None
    """The rubric's items, counted from 0. None if the entry has no `rubric`."""
    deduction: Fraction | None = None
    extra: Fraction | None = None
    late: bool | None = None
    comment: str = ""
    """On one line, for comparing."""


class Version(NamedTuple):
    """All that makes two entries equal."""

    subject: Subject
    effect: Effect
    judged: frozenset[str | None]
    """The fingerprint under `answer`, if there is that key. None stands for no answer."""


@dataclass(frozen=True)
class Override:
    entry: Entry
    subject: Subject
    effect: Effect
    judged: frozenset[str | None]
    """As in `Version`. It gains the fingerprints of the entries that are merged into this one."""
    replaces: frozenset[Version]
    comment: str
    """Ready to be shown."""
    checklist: tuple[RubricMark, ...]
    warnings: tuple[Problem, ...]
    """What in the comment will not look as it was meant."""

    @property
    def version(self) -> Version:
        return Version(self.subject, self.effect, self.judged)

    @property
    def sets_score(self) -> bool:
        return self.effect.score is not None

    @property
    def does_nothing(self) -> bool:
        """True of an entry that only withdraws those that it `replaces`."""
        is_late_rule = self.subject.student is None and self.effect.late
        return self.effect == (Effect(late=True) if is_late_rule else Effect())


@dataclass(frozen=True)
class Interpreter:
    """Turns the entries of one file into overrides."""

    path: Path
    assignment: Assignment
    students: dict[str, set[str]]
    """Who goes by each name and id."""
    setter: CommentSetter

    @cached_property
    def questions(self) -> dict[str, AnyQuestion]:
        return {question.id: question for question in self.assignment.questions}

    def override(self, spec: OverrideSpec) -> Override:
        subject, effect, judged = self._version(spec)
        question = self._question(spec)
        context = question.context if question else self.assignment.context
        checklist = []
        if question and effect.ticked is not None:
            checklist = [
                RubricMark(item.text, float(item.points), number in effect.ticked)
                for number, item in enumerate(question.rubric)
            ]
        comment = self.setter.comment(spec.comment or "", context, self.path)
        return Override(
            Entry(str(self.path), spec.line, spec.as_written()),
            subject,
            effect,
            judged,
            replaces=frozenset(self._replaced(spec)),
            comment=comment.text,
            checklist=tuple(checklist),
            warnings=comment.warnings,
        )

    def _version(self, spec: OverrideSpec) -> Version:
        _check_keys(spec)
        subject = Subject(
            student=None if spec.student is None else the_student(spec.student, self.students),
            mistake=None if spec.mistake is None else spec.mistake.strip(),
            question=None if spec.question is None else str(spec.question),
        )
        judged: set[str | None] = set()
        if spec.answer is not None:
            judged.add(None if spec.answer in _NO_ANSWER else spec.answer.strip())
        return Version(subject, self._effect(spec), frozenset(judged))

    def _question(self, spec: OverrideSpec) -> AnyQuestion | None:
        if spec.question is None:
            return None
        if spec.question not in self.questions:
            hint = nearest(spec.question, self.questions)
            raise fault("bad-value", f"There is no question {quote(spec.question)}.{hint}")
        return self.questions[spec.question]

    def _effect(self, spec: OverrideSpec) -> Effect:
        question = self._question(spec)
        if question:
            on_offer = with_bonus = question.spec.points
        else:
            on_offer = self.assignment.max_score
            with_bonus = sum((one.spec.points for one in self.questions.values()), Fraction(0))
        score = _amount(spec.score, on_offer)
        if score is not None and score > with_bonus:
            most = shown_points(float(with_bonus))
            text = f"The score is above the {most} points on offer. Give the rest as `extra`."
            raise fault("bad-value", text)
        ticked = None
        if question and spec.rubric is not None:
            ticked = _ticked(spec.rubric, question)
            if score is None:
                score = rubric_score(question.rubric, ticked, on_offer)
        return Effect(
            score,
            ticked,
            deduction=_amount(spec.deduct, on_offer),
            extra=_amount(spec.extra, on_offer),
            late=spec.late,
            comment=" ".join((spec.comment or "").split()),
        )

    def _replaced(self, spec: OverrideSpec) -> set[Version]:
        versions = set()
        for earlier in spec.replaces or ():
            for spelt_out in _spelt_out(earlier, spec):
                # One that fits the assignment no more can be equal to no entry, and does no harm.
                with suppress(GraderError):
                    versions.add(self._version(spelt_out))
            versions |= self._replaced(earlier)
        return versions


def _spelt_out(earlier: OverrideSpec, later: OverrideSpec) -> list[OverrideSpec]:
    """`replaces: {score: 3}` is short for an entry on the same subject, with `answer` or not."""
    if earlier.student is not None or earlier.mistake is not None:
        return [earlier]
    left_out = {"student", "question", "mistake", "late"} - earlier.given
    subject = {key: getattr(later, key) for key in left_out}
    whole = earlier.model_copy(update=subject)
    return [whole, whole.model_copy(update={"answer": later.answer})]


def _check_keys(spec: OverrideSpec) -> None:
    """Refuse keys that make no sense together."""
    given = spec.given
    if given == {"replaces"}:
        return
    if not given & {"student", "mistake"} and not spec.late:
        raise fault("bad-value", "Say whom this is for: a `student`, a `mistake`, or `late: true`.")
    if "mistake" in given and given & {"student", "late"}:
        text = "A `mistake` stands for everyone who made it, so give no `student` or `late`."
        raise fault("bad-value", text)
    for key in ("mistake", "rubric", "answer"):
        if key in given and "question" not in given:
            raise fault("bad-value", f"`{key}` needs a `question` beside it.")
    is_about_own_lateness = {"student", "late"} <= given
    if is_about_own_lateness and "question" in given:
        raise fault("bad-value", "A student's `late` is for all their work, so give no `question`.")
    changes = given & {"score", "deduct", "extra"}
    if "rubric" in given:
        changes.add("score")
    gives_nothing = not changes and not given & {"comment", "replaces"}
    if len(changes) > 1 or (gives_nothing and not is_about_own_lateness):
        text = "Give a `score` or a `rubric`, or what to `deduct`, or `extra`, or just a `comment`."
        advice = " Each change needs an entry of its own." if changes else ""
        raise fault("bad-value", text + advice)


def _amount(text: str | None, on_offer: Fraction) -> Fraction | None:
    """Read a number of points, or a percentage of those on offer."""
    if text is None:
        return None
    try:
        value = fraction(text)
    except ValueError as error:
        raise fault("bad-value", f"An amount {error}.") from None
    return value * on_offer if "%" in text else value


def _ticked(names: list[Text], question: AnyQuestion) -> frozenset[int]:
    if not question.rubric:
        raise fault("bad-value", f"{quote(question.id)} has no rubric, so give a `score`.")
    return frozenset(_item_number(name, question) for name in names)


def _item_number(name: Text, question: AnyQuestion) -> int:
    """Find a rubric's item by its text, or failing that by its number from 1."""
    texts = [item.written for item in question.rubric]
    if name in texts:
        return texts.index(name)
    unspaced = "".join(name.split())
    numbers = [str(number) for number in range(1, len(texts) + 1)]
    for names in (["".join(text.split()) for text in texts], numbers):
        if unspaced in names:
            return names.index(unspaced)
    if any(text.startswith(f"{name},") for text in texts):
        hint = " Put a text with a comma in quotes."
    else:
        hint = f" An item goes by its text, or by its number from 1 to {len(texts)}."
    text = f"The rubric of {quote(question.id)} has no item {quote(name)}."
    raise fault("bad-value", text + nearest(name, texts, cutoff=0) + hint, name.line)
