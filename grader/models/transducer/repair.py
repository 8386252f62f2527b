"""The smallest repair of a Mealy or a Moore machine, and putting it into words."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from grader.grading.diagnosis import Diagnosis
from grader.grading.repairs import (
    Instruction,
    is_short,
    may_cut_off,
    point_at,
    role_instruction,
    tell_instructions,
    tell_pointer,
)
from grader.models.transducer.show import bare_text
from grader.theory import transducers
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.edits import MOST_EDITS, SURE_EDITS, Start
from grader.theory.renaming import START, owner_of
from grader.theory.transducer_repair import (
    StateOutput,
    TransducerEdit,
    WritingMove,
    repaired,
    search,
)
from grader.theory.transducers import Transducer
from grader.wording import quote, quote_all


class Repair(NamedTuple):
    machine: Transducer
    """The right machine, whose states are numbered as in the edits."""
    edits: list[TransducerEdit]
    places: list[int]
    """The student's own states at which something changes."""
    counts_for_credit: bool


def find_repair(machine: Transducer, goal: Transducer, spare: int) -> Repair | None:
    """Up to `spare` states may be added."""
    reached = transducers.reachable(machine)
    order = list(dict.fromkeys([*reached, *range(len(machine.states))]))
    ordered = _in_order(machine, order)
    found = search(ordered, goal, SURE_EDITS, MOST_EDITS, spare)
    if not found:
        return None
    right, edits = repaired(ordered, goal, found)
    if transducers.counterexample(right, goal, Budget(SEARCH_STEPS)) is not None:
        raise AssertionError(f"the repair {edits} does not give the target")
    owners = dict.fromkeys(owner_of(edit.part) for edit in edits)
    places = [order[owner] for owner in owners if owner != START and owner < len(order)]

    slips = len(edits)
    counts = slips <= SURE_EDITS
    if counts and len(reached) < len(order) and not may_cut_off(slips, len(order), len(goal.rows)):
        counts = search(_in_order(machine, reached), goal, slips, slips, spare) is not None
    return Repair(right, edits, places, counts)


def tell_repair(diagnosis: Diagnosis, machine: Transducer, repair: Repair) -> None:
    def describe(places: list[int]) -> str:
        named = [machine.states[place] for place in places if place != START]
        return quote_all(named) or "where runs begin"

    if is_short(repair.edits) and not diagnosis.no_work:
        places = repair.places or [START]
        tell_pointer(diagnosis, point_at(len(repair.edits), places, len(machine.states), describe))
    tell_instructions(diagnosis, [_instruction(repair.machine, edit) for edit in repair.edits])


def _in_order(machine: Transducer, order: Sequence[int]) -> Transducer:
    """The search needs the start to be state 0."""
    return transducers.renumbered(machine, order, {state: n for n, state in enumerate(order)})


def _instruction(machine: Transducer, edit: TransducerEdit) -> Instruction:
    part = edit.part
    if isinstance(part, Start):
        return role_instruction(edit, machine.states)
    output = bare_text(part.output)
    shown = quote(output or "ε")
    if isinstance(part, StateOutput):
        state = machine.states[part.state]
        record = {"op": "output", "state": state, "output": output}
        return Instruction(f"let {quote(state)} write {shown}", record)

    source, target = machine.states[part.source], machine.states[part.target]
    move = f"move from {quote(source)} on {quote(part.symbol)}"

    def telling(text: str, op: str, **more: str) -> Instruction:
        return Instruction(text, {"op": op, "state": source, "symbol": part.symbol, **more})

    if edit.new is None:
        return telling(f"remove the {move}", "remove", to=target)
    if isinstance(edit.old, WritingMove):
        if edit.old.target == part.target:
            return telling(f"let the {move} write {shown}", "output", output=output)
        return telling(f"send the {move} to {quote(target)}", "redirect", to=target)
    text = f"add a {move} to {quote(target)}"
    if machine.outputs:  # a Moore machine's moves write nothing of their own
        return telling(text, "add", to=target)
    return telling(f"{text} that writes {shown}", "add", to=target, output=output)
