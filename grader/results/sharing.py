"""Letting the records of a large class share what they have in common, to save memory."""

from __future__ import annotations

import sys

from grader.results.records import Message, QuestionResult, StudentResult

_ALL_FIELDS = set(QuestionResult.model_fields)


class Sharer:
    """Swaps the parts of a result for equal ones that earlier results hold. No value changes."""

    def __init__(self) -> None:
        self._first_with: dict[tuple[str, str | None], QuestionResult] = {}
        """By question and mistake. Answers that agree in those agree in most other things."""

    def share(self, student: StudentResult) -> None:
        for answer in student.questions:
            first = self._first_with.setdefault((answer.id, answer.mistake), answer)
            fields = vars(answer)  # the record is frozen, so its fields are set here
            for name, value in vars(first).items():
                if name == "messages":
                    fields[name] = tuple([_shared(own, first) for own in answer.messages])
                elif fields[name] == value:
                    fields[name] = value
            # pydantic gives each record a set of the fields that it was made with, which takes
            # more room than their values. Only a record read from an older file needs its own.
            object.__setattr__(answer, "__pydantic_fields_set__", _ALL_FIELDS)


def _shared(message: Message, first: QuestionResult) -> Message:
    if type(message.text) is not str:  # a `RichText` holds more than the words that are compared
        return message
    message.text = sys.intern(message.text)
    for other in first.messages:
        if other.text is message.text and other == message:
            return other
    return message
