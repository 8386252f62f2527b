"""The answers, in any model, that could be written without solving the problem."""

from __future__ import annotations

from typing import NamedTuple

from grader.grading.diagnosis import Diagnosis

HANDED_BACK = "it is the given, handed back"
STARTER_HANDED_BACK = "it is the starter, handed back"


class NoWork(NamedTuple):
    reason: str
    """Completes "You get no credit, because ..."."""
    hint: str


ONE_STATE = NoWork(
    "it does no more than a machine with one state",
    "A right answer must keep track of something about what it has read so far.",
)
WORD_LIST = NoWork(
    "it only lists some words",
    "The language has infinitely many words, so something in the answer must repeat.",
)


def tell_no_work(diagnosis: Diagnosis, found: NoWork) -> None:
    diagnosis.no_work = found.reason
    diagnosis.say("hint", "no-work", found.hint)
