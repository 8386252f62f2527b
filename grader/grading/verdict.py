"""The last word on an answer. `settle` is the only place where one that was read gets a score."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import Flag, auto
from fractions import Fraction
from typing import NamedTuple

from grader.errors import Problem
from grader.grading.credit import credit
from grader.grading.diagnosis import Credit, Diagnosis
from grader.grading.hint_order import with_best_hints
from grader.grading.no_work import HANDED_BACK, STARTER_HANDED_BACK
from grader.grading.settings import Settings
from grader.results.exhibits import Exhibit, Figure, Listing
from grader.results.levels import Level
from grader.results.records import DescriptionRecord, EditRecord, Message, Status
from grader.results.traits import Trait
from grader.theory.words import Word

_MOST_FAULTS = 50
_NO_MARKS, _FULL_MARKS = Fraction(0), Fraction(1)


class Extras(Flag):
    """The parts of a verdict that are worked out only if they are asked for."""

    NONE = 0
    DRAWING = auto()
    TRAITS = auto()
    ALL = DRAWING | TRAITS
    """Traits are measured against the drawing, so they are never asked for alone."""


@dataclass(frozen=True, slots=True)
class Verdict:
    """Plain data, from which a record and a page are made without running anything."""

    status: Status
    share: Fraction | None
    """Of the question's points. None where there is no score."""
    messages: Sequence[Message]
    exact: bool = True
    wrongly_accepted: Word | None = None
    wrongly_rejected: Word | None = None
    counterexample: Word | None = None
    pair: tuple[Word, Word] | None = None
    repair: list[EditRecord] | None = None
    description: DescriptionRecord | None = None
    identity: str | None = None
    drawing: Figure | Listing | None = None
    """The student's own answer, as it was understood."""
    exhibits: Sequence[Exhibit] = ()
    traits: Sequence[Trait] = ()
    breaks_a_requirement: bool = False
    is_the_given: bool = False
    """Whether it is what the question itself gives, handed back."""
    is_the_starter: bool = False

    @property
    def behaviour(self) -> tuple[object, ...]:
        """Equal for two answers that do the same, however they are drawn."""
        return self.status, self.identity, self.counterexample

    def with_reading(self, text: str, line: int | None, code: str = "lines-read") -> Verdict:
        """Say first how the file was read."""
        note = Message(code=code, text=text, line=line, level="verdict")
        return replace(self, messages=[note, *self.messages])

    def with_note(self, code: str, text: str) -> Verdict:
        return replace(self, messages=[*self.messages, _message(code, text)])


class _Score(NamedTuple):
    share: Fraction | None
    reason: Message | None


def settle(
    diagnosis: Diagnosis,
    settings: Settings,
    notes: Iterable[Problem] = (),
    drawing: Figure | Listing | None = None,
) -> Verdict:
    """The student is told how the file was read, what is wrong, and last what it earns."""
    messages = diagnosis.messages
    if diagnosis.no_work:  # "One change fixes it" would promise credit that it does not get
        messages = [message for message in messages if message.code != "repair-location"]
    messages = [*map(_noted, notes), *with_best_hints(messages)]
    exhibits = list(diagnosis.exhibits)
    for code, text, line, level, shown in diagnosis.breaches:
        messages.append(Message(code=code, text=text, line=line, level=level))
        exhibits += shown
    messages += diagnosis.postscript
    share, reason = _score(diagnosis, settings)
    if reason:
        messages.append(reason)
    return Verdict(
        diagnosis.status,
        share,
        messages,
        exact=diagnosis.exact and diagnosis.caveat is None,
        wrongly_accepted=diagnosis.wrongly_accepted,
        wrongly_rejected=diagnosis.wrongly_rejected,
        counterexample=diagnosis.counterexample,
        pair=diagnosis.pair,
        repair=diagnosis.repair,
        description=diagnosis.description,
        identity=diagnosis.identity,
        drawing=drawing,
        exhibits=exhibits,
        breaks_a_requirement=bool(diagnosis.breaches),
        is_the_given=diagnosis.no_work in (HANDED_BACK, STARTER_HANDED_BACK),
        is_the_starter=diagnosis.no_work == STARTER_HANDED_BACK,
    )


def _score(diagnosis: Diagnosis, settings: Settings) -> _Score:
    if diagnosis.caveat:
        return _Score(None, _message(*diagnosis.caveat))
    if diagnosis.status == "correct":
        return _Score(_FULL_MARKS, None)
    if settings.credit == "all_or_nothing":
        return _Score(_NO_MARKS, _message("credit", "This question has no partial credit."))
    if diagnosis.no_work == STARTER_HANDED_BACK:
        return _Score(_NO_MARKS, _message("credit", _explained(credit(diagnosis))))
    needs_the_target = diagnosis.status == "wrong" and diagnosis.target_is_sealed
    if needs_the_target or diagnosis.starter_share is None:
        text = "A handout cannot work out partial credit; the real grading may give some."
        return _Score(None, _message("credit", text))
    if diagnosis.status == "wrong_form":
        score = _for_wrong_form(diagnosis, settings.wrong_form_credit)
    else:
        score = _for_wrong(diagnosis, settings.wrong_form_credit)
    return _beyond_the_starter(score, diagnosis.starter_share)


def _beyond_the_starter(score: _Score, starter_share: Fraction) -> _Score:
    """From a starter that is worth 60%, an answer that is worth 80% has come half of the way."""
    if not (starter_share and score.share and score.reason):
        return score
    if score.share <= starter_share:
        share, reason = _NO_MARKS, "it is no nearer to a right answer than the starter is"
    else:
        share = (score.share - starter_share) / (_FULL_MARKS - starter_share)
        reason = (
            f"only progress counts: the starter is worth {percent(starter_share)}, and this "
            f"answer {percent(score.share)}"
        )
    return _Score(share, replace(score.reason, text=_explained(Credit(share, reason))))


def _for_wrong_form(diagnosis: Diagnosis, form_share: Fraction) -> _Score:
    """A right result gets the share for a wrong form, unless its steps are worth more, or it
    shows no work at all."""
    earned = credit(diagnosis)
    if diagnosis.no_work or diagnosis.credit_counts_the_form or earned.share > form_share:
        return _Score(earned.share, _message("credit", _explained(earned), "hint"))
    text = f"You get {percent(form_share)}, because the answer is right but not in the form asked."
    return _Score(form_share, _message("credit", text))


def _for_wrong(diagnosis: Diagnosis, form_share: Fraction) -> _Score:
    """A broken requirement costs here too, so that a mistake never pays."""
    earned = credit(diagnosis)
    share, text = earned.share, _explained(earned)
    if diagnosis.breaches and share and not diagnosis.credit_counts_the_form:
        share *= form_share
        text += f" For the broken requirement, {percent(form_share)} of that is left."
    return _Score(share, _message("credit", text, "hint"))


def _explained(earned: Credit) -> str:
    amount = percent(earned.share) if earned.share else "no credit"
    return f"You get {amount}, because {earned.reason}."


def percent(share: Fraction) -> str:
    return f"{100 * share.numerator / share.denominator:.3g}%"


def _message(code: str, text: str, level: Level = "verdict") -> Message:
    return Message(code=code, text=text, level=level)


def _noted(problem: Problem) -> Message:
    """How a file was read, or why it could not be, shows at every level."""
    text = str(problem) if problem.file else problem.text
    return Message(code=problem.code, text=text, line=problem.line, level="verdict")


def missing(code: str, text: str) -> Verdict:
    """The verdict where there is no answer."""
    return Verdict("missing", _NO_MARKS, [_message(code, text)])


def invalid(problems: Sequence[Problem]) -> Verdict:
    """The verdict on an answer that could not be read."""
    messages = [_noted(problem) for problem in problems[:_MOST_FAULTS]]
    if len(problems) > _MOST_FAULTS:
        messages.append(_message("more", f"There are {len(problems) - _MOST_FAULTS} more faults."))
    return Verdict("invalid", _NO_MARKS, messages)


def undecided(code: str, cause: str) -> Verdict:
    """The verdict on an answer that the grader could not judge."""
    text = f"{cause} This answer needs a person to grade it."
    return Verdict("undecided", None, [_message(code, text)], exact=False)
