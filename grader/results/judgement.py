"""The outcome of judging one answer, and the part of it that a student may see."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from grader.errors import Problem
from grader.results.exhibits import Exhibit, Figure, Listing
from grader.results.levels import Level, allows
from grader.results.records import EditRecord, Message, QuestionResult, Status, StudentResult
from grader.theory.words import Alphabet, Word


def fingerprint(value: object) -> str:
    """Return a short name for a value made of text, numbers, tuples and lists."""
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:16]


class Trait(NamedTuple):
    """Something about an answer that another student's may share."""

    key: str
    weight: int
    text: str


@dataclass
class Judgement:
    status: Status
    share: Fraction | None = Fraction(0)
    """Of the question's points. None where there is no score."""
    exact: bool = True
    wrongly_accepted: Word | None = None
    wrongly_rejected: Word | None = None
    counterexample: Word | None = None
    pair: tuple[Word, Word] | None = None
    repair: list[EditRecord] | None = None
    identity: str | None = None
    """Equal for answers that behave alike."""
    messages: list[Message] = field(default_factory=list)
    answer: Callable[[], Figure | Listing] | None = None
    exhibits: list[Callable[[], Iterable[Exhibit]]] = field(default_factory=list)
    """Like `answer`, these are made only if a page is written."""
    traits: Callable[[], Iterable[Trait]] = tuple

    def say(self, level: Level, code: str, text: str, line: int | None = None) -> None:
        self.messages.append(Message(code=code, text=text, line=line, level=level))

    def misjudges(self, word: Word, accepted: bool, text: str) -> None:
        """Record and report a word that the answer wrongly accepts, or wrongly rejects."""
        if accepted:
            self.wrongly_accepted = word
        else:
            self.wrongly_rejected = word
        self.say("counterexample", "wrongly-accepted" if accepted else "wrongly-rejected", text)

    def blame(self, alphabet: Alphabet, *words: Word | None) -> None:
        """Take the shortest and least of the words as the counterexample."""
        found = (word for word in words if word is not None)
        self.counterexample = min(found, key=lambda word: (len(word), [*map(alphabet.index, word)]))

    def note(self, problems: Iterable[Problem]) -> None:
        """Tell how a file was read, or why it could not be. This shows at every level."""
        for problem in problems:
            text = str(problem) if problem.file else problem.text
            self.say("verdict", problem.code, text, problem.line)

    def visible_exhibits(self, level: Level) -> list[Exhibit]:
        return [item for make in self.exhibits for item in make() if allows(level, item.level)]


_QUESTION_FIELDS: dict[str, Level] = {
    "id": "verdict",
    "status": "verdict",
    "score": "verdict",
    "max_score": "verdict",
    "exact": "verdict",
    "file": "verdict",
    "wrongly_accepted": "counterexample",
    "wrongly_rejected": "counterexample",
    "counterexample": "counterexample",
    "pair": "counterexample",
    "repair": "solution",
}
_STUDENT_FIELDS = ("student", "score", "max_score", "name", "late", "unmatched", "messages")


def student_view(result: StudentResult, levels: dict[str, Level]) -> StudentResult:
    """Copy out only what each question's level allows. A field not listed here is never shown."""
    questions = []
    for question in result.questions:
        level = levels[question.id]
        fields = {
            name: getattr(question, name)
            for name, needed in _QUESTION_FIELDS.items()
            if allows(level, needed)
        }
        messages = tuple(message for message in question.messages if allows(level, message.level))
        questions.append(QuestionResult(**fields, messages=messages))
    fields = {name: getattr(result, name) for name in _STUDENT_FIELDS}
    return StudentResult(**fields, questions=tuple(questions))
