"""The parts of a PDA, and the edits to them. This module is an `Editor`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from grader.grading.repairs import Instruction, role_instruction
from grader.models.context_free.pushdown.show import move_label, stack_text
from grader.models.context_free.repair import LONGEST_VARIED, near
from grader.theory.budget import Budget
from grader.theory.context_free.pushdown import PDA, StackMove
from grader.theory.context_free.quick_membership import TrialWords, Verdicts
from grader.theory.edits import Accepting, Edit, Start, apply_edits, edited
from grader.theory.search import has_cycle, reach
from grader.theory.words import Word
from grader.wording import quote, spell

PushdownEdit = Edit[StackMove | Start | Accepting]
OWNED_PARTS = "the moves and the role of"


def names(machine: PDA) -> Sequence[str]:
    return machine.states


def parts(machine: PDA) -> Sequence[StackMove]:
    return machine.moves


def working_parts(machine: PDA) -> set[StackMove]:
    """Keep the moves on some path from a start to where a run could end, ignoring the stack."""
    forward: list[list[int]] = [[] for _ in machine.states]
    backward: list[list[int]] = [[] for _ in machine.states]
    for move in machine.moves:
        forward[move.source].append(move.target)
        backward[move.target].append(move.source)
    ends = machine.accepting
    if machine.accept_by == "empty_stack":
        ends = frozenset(move.target for move in machine.moves if move.pop or not machine.bottom)
    kept = reach(machine.starts, forward) & reach(ends, backward)
    return {move for move in machine.moves if move.source in kept and move.target in kept}


def repeats(machine: PDA) -> bool:
    forward: list[list[int]] = [[] for _ in machine.states]
    for move in working_parts(machine):
        forward[move.source].append(move.target)
    return has_cycle(forward)


def symbols(part: StackMove | Start | Accepting) -> Word:
    return part.read if isinstance(part, StackMove) else ()


def is_ending(part: object) -> bool:
    return isinstance(part, Accepting)


def verdicts(machine: PDA, trial: TrialWords, budget: Budget) -> Verdicts:
    return trial.on_pda(machine, budget)


def single_edits(machine: PDA) -> Iterator[PushdownEdit]:
    """Change a state's role; remove a move, or change one field of it; add a plain move."""
    if any(len(move.push) > LONGEST_VARIED for move in machine.moves):
        return
    ends = [state for move in machine.moves for state in (move.source, move.target)]
    states = sorted({*machine.starts, *machine.accepting, *ends})
    named = [symbol for move in machine.moves for symbol in move.pop + move.push]
    on_stack = sorted({*machine.bottom, *named})
    reads: list[Word] = [(), *((symbol,) for symbol in machine.alphabet)]
    tops: list[Word] = [(), *((symbol,) for symbol in on_stack)]

    for state in states:
        role = Accepting(state)
        yield Edit(role, None) if state in machine.accepting else Edit(None, role)
        yield Edit(None, Start(state))
    for move in machine.moves:
        yield Edit(move, None)
        changed = [
            *(move._replace(target=state) for state in states),
            *(move._replace(read=read) for read in reads),
            *(move._replace(pop=pop) for pop in tops),
            *(move._replace(push=push) for push in near(move.push, on_stack)),
        ]
        yield from (Edit(move, new) for new in dict.fromkeys(changed) if new != move)
    for source, target, read, top in product(states, states, reads, tops):
        pushes = [top, ()]  # it leaves the stack as it is, or pops
        if source == target or not (read or top):  # a loop that counts, or a first mark
            pushes += ((symbol, *top) for symbol in on_stack)
        for push in dict.fromkeys(pushes):
            yield Edit(None, StackMove(source, read, top, push, target))


def apply(machine: PDA, edits: Sequence[PushdownEdit]) -> PDA:
    """A search applies thousands of edits. Most are to moves, and none of those adds a state."""
    if all(isinstance(edit.part, StackMove) for edit in edits):
        return replace(machine, moves=edited(machine.moves, edits))
    return apply_edits(machine, edits)


def instruction(machine: PDA, edit: PushdownEdit) -> Instruction:
    move = edit.part
    if not isinstance(move, StackMove):
        return role_instruction(edit, machine.states)
    record = {"state": machine.states[move.source]} | _fields(machine, move)
    if not isinstance(edit.old, StackMove):
        return Instruction(f"add {_named(machine, move)}", {"op": "add"} | record)
    if edit.new is None:
        return Instruction(f"remove {_named(machine, move)}", {"op": "remove"} | record)
    record |= {f"old_{key}": value for key, value in _fields(machine, edit.old).items()}
    text = f"change {_named(machine, edit.old)} to {_named(machine, move)}"
    return Instruction(text, {"op": "change"} | record)


def _named(pda: PDA, move: StackMove) -> str:
    source, target = quote(pda.states[move.source]), quote(pda.states[move.target])
    return f"`{move_label(pda, move)}` from {source} to {target}"


def _fields(pda: PDA, move: StackMove) -> dict[str, str]:
    return {
        "symbol": spell(move.read, pda.alphabet) if move.read else "",
        "pop": stack_text(move.pop) if move.pop else "",
        "push": stack_text(move.push) if move.push else "",
        "to": pda.states[move.target],
    }
