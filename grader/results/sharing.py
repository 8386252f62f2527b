"""Letting the records of a large class share what they have in common, to save memory."""

from __future__ import annotations

import sys

from grader.results.records import QuestionResult, StudentResult

_ALL_FIELDS = set(QuestionResult.model_fields)


def share_equal_parts(student: StudentResult) -> None:
    """Swap the parts of a result for equal ones that other results hold too. No value changes."""
    for answer in student.questions:
        # pydantic gives each record a set of the fields that it was made with, which takes more
        # room than their values. Only a record read from an older file has a use for that.
        object.__setattr__(answer, "__pydantic_fields_set__", _ALL_FIELDS)
        for message in answer.messages:
            if type(message.text) is str:  # a `RichText` holds more than its words
                message.text = sys.intern(message.text)
