"""Marking an answer step by step. An exercise with steps only has to say what they are."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from grader.grading.diagnosis import Breach, Diagnosis, StepCount
from grader.results.exhibits import Highlight
from grader.results.records import Message
from grader.results.traits import fingerprint
from grader.wording import sentence

WRONG_METHOD = Breach(
    "method", "The result is right, but it was not reached by the method asked for."
)
MOST_NAMED = 12


@dataclass(frozen=True)
class Step:
    """One thing that the student had to work out. The texts are for when it is wrong."""

    right: bool
    fault: str = ""
    """Which step is wrong, as a clause: "the closure of `a` is wrong"."""
    hint: str = ""
    fix: str = ""
    line: int | None = None
    circle: int | None = None
    """The state to highlight in the student's drawing."""
    needs_method: bool = True
    """A step that needs none, such as copying a move, costs if it is wrong but never earns."""


RIGHT = Step(True)
FREE = Step(True, needs_method=False)


def tell_steps(
    diagnosis: Diagnosis, steps: Sequence[Step], due: int = 0, as_postscript: bool = False
) -> StepCount | None:
    """Name the wrong steps and count the right ones. Returns None if all are right.

    `due` is the number of steps to count against if the student gave fewer.
    """
    wrong = [step for step in steps if not step.right]
    if not wrong:
        return None
    told = diagnosis.postscript if as_postscript else diagnosis.messages
    told.extend(_messages(wrong))
    circles = frozenset(step.circle for step in wrong if step.circle is not None)
    diagnosis.show(Highlight("hint", circles))
    if diagnosis.identity is None:
        diagnosis.identity = fingerprint(sorted(step.fault for step in wrong))
    return count_steps(steps, due)


def count_steps(steps: Sequence[Step], due: int) -> StepCount:
    """A right step that needs no method is left out of both numbers."""
    earned = len([step for step in steps if step.right and step.needs_method])
    wrong = len([step for step in steps if not step.right])
    return StepCount(earned, max(due, earned + wrong))


def judge_by_steps(
    diagnosis: Diagnosis,
    steps: Sequence[Step],
    due: int = 0,
    result_is_right: bool = False,
    breach: Breach = WRONG_METHOD,
) -> None:
    """An answer with a wrong step is wrong, or has the `breach` if its result is right."""
    count = tell_steps(diagnosis, steps, due)
    if count is None:
        return
    if not result_is_right:
        diagnosis.finding = "wrong"
        diagnosis.steps = count
        return
    if not diagnosis.breaches:  # right steps do not make up for a broken requirement
        diagnosis.steps = count
    diagnosis.breaches.insert(0, breach)


def _messages(wrong: Sequence[Step]) -> Iterator[Message]:
    for step in wrong[:MOST_NAMED]:
        fault = sentence(step.fault)
        yield Message(code="wrong-step", text=fault, line=step.line, level="counterexample")
        if step.hint:
            yield Message(code="step-hint", text=sentence(step.hint), level="hint")
        if step.fix:
            yield Message(code="step-fix", text=sentence(step.fix), level="solution")
    if len(wrong) > MOST_NAMED:
        text = f"{len(wrong) - MOST_NAMED} more steps are wrong."
        yield Message(code="more", text=text, level="counterexample")
