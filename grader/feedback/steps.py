"""Scoring an answer step by step. Every kind with steps uses this, and only says what they are."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from grader.feedback import credit
from grader.feedback.credit import Credit
from grader.results.exhibits import Highlight
from grader.results.judgement import Judgement, fingerprint
from grader.wording import sentence

HANDED_BACK = Credit(Fraction(0), "it is the given, handed back")
_MOST_NAMED = 12


@dataclass(frozen=True)
class Step:
    """One thing that the student had to work out."""

    right: bool
    fault: str = ""
    """Which step is wrong, as a clause: "the closure of `a` is wrong"."""
    hint: str = ""
    fix: str = ""
    line: int | None = None
    circle: int | None = None


RIGHT = Step(True)


def score_steps(judgement: Judgement, steps: Sequence[Step], due: int = 0) -> Credit | None:
    """Name the wrong steps and return the share of right ones, or None if all are right.

    `due` is the number of steps to count against if the student gave fewer.
    """
    wrong = [step for step in steps if not step.right]
    if not wrong:
        return None
    for step in wrong[:_MOST_NAMED]:
        judgement.say("counterexample", "wrong-step", sentence(step.fault), step.line)
        if step.hint:
            judgement.say("hint", "step-hint", sentence(step.hint))
        if step.fix:
            judgement.say("solution", "step-fix", sentence(step.fix))
    if len(wrong) > _MOST_NAMED:
        judgement.say("counterexample", "more", f"{len(wrong) - _MOST_NAMED} more steps are wrong.")
    circles = frozenset(step.circle for step in wrong if step.circle is not None)
    judgement.exhibits.append(lambda: [Highlight("hint", circles)])
    judgement.identity = judgement.identity or fingerprint(sorted(step.fault for step in wrong))
    right, total = len(steps) - len(wrong), max(due, len(steps))
    reason = f"{right} of {total} steps {'is' if right == 1 else 'are'} right"
    return (
        credit.best([Credit(Fraction(right, total), reason)])
        if right
        else Credit(Fraction(0), "no step is right")
    )
