"""The parts of a PDA, and the edits to them. This module is an `Editor`."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import product

from grader.grading.repairs import Instruction, role_instruction
from grader.models.context_free.pushdown.show import move_label, stack_text
from grader.models.context_free.repair import LONGEST_VARIED, near
from grader.theory.context_free.pushdown import PDA, StackMove
from grader.theory.edits import Accepting, Edit, Start, apply_edits
from grader.theory.renaming import START, Parts
from grader.theory.search import reach
from grader.theory.words import Word
from grader.wording import quote, spell

PushdownEdit = Edit[StackMove | Start | Accepting]
OWNED_PARTS = "the moves and the role of"


def names(machine: PDA) -> Sequence[str]:
    return machine.states


def useful(machine: PDA) -> PDA:
    """Keep the states on some path from a start to where a run could end, ignoring the stack."""
    forward: list[list[int]] = [[] for _ in machine.states]
    backward: list[list[int]] = [[] for _ in machine.states]
    for move in machine.moves:
        forward[move.source].append(move.target)
        backward[move.target].append(move.source)
    ends = machine.accepting
    if machine.accept_by == "empty_stack":
        ends = frozenset(move.target for move in machine.moves if move.pop)
    kept = reach(machine.starts, forward) & reach(ends, backward)
    moves = tuple(move for move in machine.moves if move.source in kept and move.target in kept)
    return replace(machine, moves=moves, accepting=machine.accepting & kept)


def parts(machine: PDA) -> Parts:
    owned: dict[int, set[Hashable]] = {START: set(map(Start, machine.starts))}
    for state in machine.accepting:
        owned[state] = {Accepting(state)}
    for move in machine.moves:
        owned.setdefault(move.source, set()).add(move)
        owned.setdefault(move.target, set())
    return {owner: frozenset(own) for owner, own in owned.items()}


def single_edits(machine: PDA) -> Iterator[PushdownEdit]:
    """Change a state's role; remove a move, or change one field of it; add a plain move."""
    if any(len(move.push) > LONGEST_VARIED for move in machine.moves):
        return
    ends = [state for move in machine.moves for state in (move.source, move.target)]
    states = sorted({*machine.starts, *ends})
    symbols = sorted({*machine.bottom, *(symbol for move in machine.moves for symbol in move.push)})
    reads: list[Word] = [(), *((symbol,) for symbol in machine.alphabet)]
    tops: list[Word] = [(), *((symbol,) for symbol in symbols)]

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
            *(move._replace(push=push) for push in near(move.push, symbols)),
        ]
        yield from (Edit(move, new) for new in dict.fromkeys(changed))
    for source, target, read, top in product(states, states, reads, tops):
        yield Edit(None, StackMove(source, read, top, top, target))  # it leaves the stack as it is
        if top:
            yield Edit(None, StackMove(source, read, top, (), target))


def apply(machine: PDA, edits: Sequence[PushdownEdit]) -> PDA:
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
