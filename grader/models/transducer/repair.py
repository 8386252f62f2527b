"""The smallest repair of a Mealy or a Moore machine, and putting it into words."""

from __future__ import annotations

from collections.abc import Sequence

from grader.grading.diagnosis import Diagnosis
from grader.grading.repairs import Instruction, changes_fix_it, role_instruction, tell_instructions
from grader.models.transducer.show import bare_text
from grader.results.exhibits import Highlight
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

_MOST_SLIPS_IN_TARGET = 2


def count_slips(machine: Transducer, goal: Transducer) -> int | None:
    """Count the edits that the reachable states need, so that padding gains nothing."""
    core = _in_order(machine, transducers.reachable(machine))
    found = search(core, goal, SURE_EDITS, SURE_EDITS, spare=MOST_EDITS)
    return len(found.fixes) if found else None


def slips_in_target(minimal: Transducer, goal: Transducer) -> int | None:
    """Count the edits that turn the target into the answer, if more than half of it is left."""
    if len(minimal.rows) <= len(goal.rows) / 2:
        return None
    found = search(goal, minimal, _MOST_SLIPS_IN_TARGET, _MOST_SLIPS_IN_TARGET, spare=0)
    return len(found.fixes) if found else None


def tell_repair(diagnosis: Diagnosis, machine: Transducer, goal: Transducer) -> None:
    order = list(dict.fromkeys([*transducers.reachable(machine), *range(len(machine.states))]))
    ordered = _in_order(machine, order)
    found = search(ordered, goal, SURE_EDITS, MOST_EDITS, spare=MOST_EDITS)
    if not found:
        return
    right, edits = repaired(ordered, goal, found)
    if transducers.counterexample(right, goal, Budget(SEARCH_STEPS)) is not None:
        raise AssertionError(f"the repair {edits} does not give the target")

    owners = dict.fromkeys(owner_of(edit.part) for edit in edits)
    states = [order[owner] for owner in owners if owner != START and owner < len(order)]
    where = quote_all(machine.states[state] for state in states) or "where runs begin"
    diagnosis.say("hint", "repair-location", changes_fix_it(len(edits), where))
    tell_instructions(diagnosis, [_instruction(right, edit) for edit in edits])
    diagnosis.show(Highlight("hint", frozenset(states)))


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
