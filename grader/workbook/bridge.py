"""The grader's end of the line to the page. scripts/checker/messages.js has the replies' types.

    bridge.call("proofread", '["q4", "regex", "(0|1"]')

gives `{"value": [{"start": 0, "end": 1, "text": "This `(` is never closed."}]}`.
"""

from __future__ import annotations

import json
from base64 import b64decode
from collections.abc import Callable
from typing import Any

from grader.assignment.loading import compile_assignment
from grader.errors import GraderError, fault
from grader.grading.question import AnyQuestion
from grader.wording import quote
from grader.workbook.checking import check
from grader.workbook.exporting import export_drawing
from grader.workbook.opening import open_answers, open_file
from grader.workbook.proofreading import proofread


class Bridge:
    def __init__(self, handout: str) -> None:
        self._assignment = compile_assignment(handout, lambda name: None)
        self._methods: dict[str, Callable[..., object]] = {
            "check": self._check,
            "proofread": self._proofread,
            "open_answers": self._open_answers,
            "open_file": self._open_file,
            "export_drawing": export_drawing,
        }

    def call(self, method: str, arguments: str) -> str:
        """Take a JSON list, and return `{"value": ...}` or `{"error": text}`. Nothing is raised."""
        try:
            return json.dumps({"value": self._methods[method](*json.loads(arguments))})
        except GraderError as error:
            return json.dumps({"error": str(error)})
        except Exception as error:  # a fault of ours, whose traceback would tell a student nothing
            return json.dumps({"error": f"The checker failed on this ({type(error).__name__})."})

    def _question(self, question_id: str) -> AnyQuestion:
        for question in self._assignment.questions:
            if question.id == question_id:
                return question
        raise fault("usage", f"There is no question {quote(question_id)}.")

    def _check(self, question_id: str, answers_yaml: str) -> dict[str, Any]:
        return check(self._assignment, self._question(question_id), answers_yaml)

    def _proofread(self, question_id: str, syntax: str, text: str) -> list[dict[str, Any]]:
        return [slip._asdict() for slip in proofread(self._question(question_id), syntax, text)]

    def _open_answers(self, name: str, content: str) -> dict[str, Any]:
        return open_answers(self._assignment, name, b64decode(content))

    def _open_file(self, question_id: str, name: str, content: str) -> dict[str, Any]:
        return open_file(self._question(question_id), name, b64decode(content))
