"""Telling a repair: where to look as a hint, and the edits themselves as a solution.

A long repair amounts to starting again, so it is recorded for the instructor and not told.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence, Sized
from typing import NamedTuple

from grader.grading.diagnosis import Diagnosis
from grader.results.exhibits import Highlight
from grader.results.records import EditRecord
from grader.theory.edits import SURE_EDITS, Accepting, Edit, Start
from grader.theory.renaming import START
from grader.wording import counted, quote, quote_all, sentence, series


class Instruction(NamedTuple):
    """An edit in the student's own names, for a person and for results.json."""

    text: str
    """Such as "send the move on `1` from `c` to `a`"."""
    record: EditRecord


def is_short(edits: Sized) -> bool:
    """Whether a repair is short enough to help. Every repair that earns credit is."""
    return len(edits) <= SURE_EDITS


def changes_fix_it(count: int, advice: str = "") -> str:
    """Write as in "Two changes fix it: look at the moves out of `c`."."""
    verb = "fixes" if count == 1 else "fix"
    claim = f"{counted(count, 'change')} {verb} it"
    return sentence(f"{claim}: {advice}" if advice else claim)


class Pointer(NamedTuple):
    """Where to look for the edits of a repair."""

    text: str
    states: frozenset[int]
    """Those that the text names."""


def point_at(
    changes: int, owners: Sequence[int], states: int, describe: Callable[[list[int]], str]
) -> Pointer:
    """`owners` are the states that change, or START, and `describe` puts some into words.

    To name more than half of a machine's `states` is to point nowhere, so then just the first is
    named. If that is the only state, none is.
    """
    places = list(dict.fromkeys(owners))
    changed = [place for place in places if place != START]
    if 2 * len(changed) <= states:
        advice = f"look at {describe(places)}" if places else ""
        return Pointer(changes_fix_it(changes, advice), frozenset(changed))
    if states == 1:
        return Pointer(changes_fix_it(changes), frozenset())
    first = changed[:1]
    return Pointer(changes_fix_it(changes, f"look first at {describe(first)}"), frozenset(first))


def tell_pointer(diagnosis: Diagnosis, pointer: Pointer, line: int | None = None) -> None:
    diagnosis.say("hint", "repair-location", pointer.text, line)
    diagnosis.show(Highlight("hint", pointer.states))


def may_cut_off(slips: int, drawn_states: int, needed_states: int) -> bool:
    """Whether idle states that a repair uses are work that the slips cut off, and not padding.

    One slip can cut off any part of a machine. Two can in a machine with no state to spare.
    """
    return slips == 1 or (slips == 2 and drawn_states <= needed_states)


def tell_instructions(diagnosis: Diagnosis, instructions: Sequence[Instruction]) -> None:
    if is_short(instructions):
        steps = series(instruction.text for instruction in instructions)
        diagnosis.say("solution", "repair", f"To repair it, {steps}.")
    diagnosis.repair = [instruction.record for instruction in instructions]


def tell_slips(
    diagnosis: Diagnosis, owners: Sequence[int], names: Sequence[str], parts: str
) -> None:
    """Say where the slips are, given the state or variable of each, or START.

    `parts` names what belongs to an owner, as "the rules of" does.
    """

    def describe(places: list[int]) -> str:
        named = [names[place] for place in places if place != START]
        phrases = [f"{parts} {quote_all(named)}"] if named else []
        if START in places:
            phrases.append("the start")
        return series(phrases)

    if is_short(owners):
        tell_pointer(diagnosis, point_at(len(owners), owners, len(names), describe))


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
