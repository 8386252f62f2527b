"""The table of kinds. Each module is imported only when an assignment uses it."""

from __future__ import annotations

from importlib import import_module
from typing import Any

from grader.questions.base import Question

KINDS = {
    "dfa": "regular.DfaQuestion",
    "nfa": "regular.NfaQuestion",
    "regex": "regular.RegexQuestion",
    "regular": "regular.RegularQuestion",
}


def question_type(kind: str) -> type[Question[Any]]:
    module, name = KINDS[kind].rsplit(".", 1)
    found: type[Question[Any]] = getattr(import_module(f"grader.questions.{module}"), name)
    return found
