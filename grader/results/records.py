"""The records in results.json."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

from grader.results.levels import Level
from grader.theory.words import Word
from grader.wording import shown_points

Status = Literal["correct", "wrong", "wrong_form", "invalid", "missing", "undecided", "unchecked"]
STATUS_WORDS: dict[Status, str] = {
    "correct": "Correct",
    "wrong": "Wrong",
    "wrong_form": "Right, in the wrong form",
    "invalid": "Could not be read",
    "missing": "Not handed in",
    "undecided": "Needs a person",
    "unchecked": "Not checked",
}
BY_A_PERSON = "Graded by a person"
EditRecord = dict[str, str]
"""One edit of a repair: its `op`, and the keys that docs/reference.md lists for its model."""
Described = Literal["answer", "wrongly_rejected", "wrongly_accepted"]


def status_text(status: Status, score: float | None) -> str:
    """An answer stays `undecided` when an override scores it, but needs a person no more."""
    return BY_A_PERSON if status == "undecided" and score is not None else STATUS_WORDS[status]


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


@dataclass(slots=True, kw_only=True)  # a frozen one is slow to make, and to send between processes
class Message:
    code: str
    text: str
    line: int | None = None
    level: Level
    """The lowest feedback level at which the student sees it."""

    @property
    def names_its_line(self) -> bool:
        return self.code == "lines-read" or f"line {self.line}" in self.text


@dataclass(frozen=True)
class RubricMark:
    """An item of a rubric, and whether the marker ticked it."""

    text: str
    points: float
    ticked: bool

    def as_line(self) -> str:
        """Write as in `[x] Gives an infinite family (2)`."""
        box = "[x]" if self.ticked else "[ ]"
        return f"{box} {' '.join(self.text.split())} ({shown_points(self.points)})"


@dataclass(frozen=True)
class DescriptionRecord:
    """A proved claim about a wrong answer. docs/feedback.md says what each `of` claims."""

    of: Described
    target: dict[str, Any]
    """Written as in an assignment."""


class QuestionResult(Record):
    id: str
    status: Status
    score: float | None
    max_score: float
    bonus: bool = False
    """Whether `max_score` is left out of the student's maximum."""
    exact: bool = True
    file: str | None = None
    answer: str | None = None
    """A fingerprint of what was handed in, by which an override remembers what it judged."""
    wrongly_accepted: Word | None = None
    wrongly_rejected: Word | None = None
    counterexample: Word | None = None
    """A shortest input on which the answer is wrong, for every kind of machine."""
    pair: tuple[Word, Word] | None = None
    """For a relation, the two words that `counterexample` pairs up."""
    repair: list[EditRecord] | None = None
    description: DescriptionRecord | None = None
    mistake: str | None = None
    """Equal for wrong answers to this question that behave alike."""
    rubric: tuple[RubricMark, ...] = ()
    """Empty until a person has marked the answer by it."""
    comments: tuple[str, ...] = ()
    """Those of its overrides."""
    messages: tuple[Message, ...] = ()

    def _says(self, code: str) -> bool:
        return any(message.code == code for message in self.messages)

    @property
    def awaits_a_person(self) -> bool:
        """Whether it is a `manual` answer that has not been marked."""
        return self.score is None and self._says("manual")

    @property
    def may_be_on_paper(self) -> bool:
        """Whether it is a `manual` question for which no file was found."""
        return self._says("on-paper")

    @property
    def is_excused(self) -> bool:
        """Whether `check` passes over it: a person is to mark it, or it need not be answered."""
        is_unanswered = self.status == "missing" or self._says("starter")
        return self.awaits_a_person or self.may_be_on_paper or (self.bonus and is_unanswered)


class StudentResult(Record):
    student: str
    score: float | None
    """None while any question has no score."""
    max_score: float
    report: str | None = None
    name: str | None = None
    ids: dict[str, str] = {}
    """What the course system calls this student."""
    late: bool = False
    unmatched: tuple[str, ...] = ()
    """Files that matched no question."""
    comments: tuple[str, ...] = ()
    """Those of the overrides of the total."""
    messages: tuple[Message, ...] = ()
    questions: tuple[QuestionResult, ...]

    @property
    def overridden(self) -> bool:
        groups = (self.messages, *(question.messages for question in self.questions))
        return any(message.code == "override" for group in groups for message in group)


class ClassResults(Record):
    format: Literal[1] = 1
    assignment: str
    students: tuple[StudentResult, ...]
