"""Telling a repair: where to look as a hint, and the edits themselves as a solution."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from grader.grading.diagnosis import Diagnosis
from grader.results.exhibits import Highlight
from grader.results.records import EditRecord
from grader.theory.edits import Accepting, Edit, Start
from grader.theory.renaming import START
from grader.wording import counted, quote, quote_all, sentence, series


class Instruction(NamedTuple):
    """An edit in the student's own names, for a person and for results.json."""

    text: str
    """Such as "send the move on `1` from `c` to `a`"."""
    record: EditRecord


def changes_fix_it(count: int, where: str) -> str:
    """Write as in "Two changes fix it: look at the moves out of `c`."."""
    verb = "fixes" if count == 1 else "fix"
    return sentence(f"{counted(count, 'change')} {verb} it: look at {where}")


def may_cut_off(slips: int, drawn_states: int, needed_states: int) -> bool:
    """Whether idle states that a repair uses are work that the slips cut off, and not padding.

    One slip can cut off any part of a machine. Two can in a machine with no state to spare.
    """
    return slips == 1 or (slips == 2 and drawn_states <= needed_states)


def tell_instructions(diagnosis: Diagnosis, instructions: Sequence[Instruction]) -> None:
    steps = series((instruction.text for instruction in instructions), most=len(instructions))
    diagnosis.say("solution", "repair", f"To repair it, {steps}.")
    diagnosis.repair = [instruction.record for instruction in instructions]


def tell_slips(
    diagnosis: Diagnosis, owners: Sequence[int], names: Sequence[str], parts: str
) -> None:
    """Say where the slips are, given the state or variable of each, or START.

    `parts` names what belongs to an owner, as "the rules of" does.
    """
    states = list(dict.fromkeys(owner for owner in owners if owner != START))
    places = []
    if states:
        places.append(f"{parts} {quote_all(names[state] for state in states)}")
    if START in owners:
        places.append("the start")
    diagnosis.say("hint", "repair-location", changes_fix_it(len(owners), series(places)))
    diagnosis.show(Highlight("hint", frozenset(states)))


def role_instruction(edit: Edit[object], names: Sequence[str]) -> Instruction:
    """Word an edit that moves the start, or changes whether a state accepts."""
    part = edit.part
    assert isinstance(part, Start | Accepting), "each model words its own moves"
    if isinstance(part, Start):
        op, role = "start", "the start state"
    elif edit.new is not None:
        op, role = "accept", "accepting"
    else:
        op, role = "reject", "not accepting"
    name = names[part.state]
    return Instruction(f"make {quote(name)} {role}", {"op": op, "state": name})
