"""The repair of a student's Turing machine by one edit, and putting it into words."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence

from grader.grading.diagnosis import Diagnosis
from grader.grading.repairs import Instruction, changes_fix_it, role_instruction, tell_instructions
from grader.models.turing.labels import shared_labels, symbols_text
from grader.models.turing.read import TuringReading
from grader.reading.turing.tape_sketch import LETTER_OF_SHIFT
from grader.results.exhibits import Highlight
from grader.theory.edits import Accepting, Start
from grader.theory.search import grouped
from grader.theory.turing.machines import BLANK, TuringMachine
from grader.theory.turing.repair import Examiner, Repair, find_repair
from grader.theory.turing.single_edits import Rejecting, TapeArrow, TapeEdit
from grader.theory.words import Word
from grader.wording import quote, quote_all


def repair_of(reading: TuringReading, failing: Sequence[Word], examiner: Examiner) -> Repair | None:
    """Find an edit that the student could make in their own file."""
    moves_of_edge = grouped((edge, move) for move, edge in reading.edge_of.items())
    arrows = [TapeArrow(tuple(moves)) for moves in moves_of_edge.values()]
    return find_repair(reading.machine, failing, examiner, arrows, _respects_blocks(reading))


def tell_repair(diagnosis: Diagnosis, reading: TuringReading, repair: Repair) -> None:
    """Say where to look as a hint, and the edit itself as a solution."""
    machine, edit = reading.machine, repair.edit
    if not diagnosis.no_work:
        part = edit.part
        if isinstance(part, Start):
            state, where = machine.start, "where the run starts"
        elif isinstance(part, TapeArrow):
            state = part.moves[0].source
            where = f"the moves out of {quote(machine.states[state])}"
        else:
            state = part.state
            where = f"what should happen on reaching {quote(machine.states[state])}"
        diagnosis.say("hint", "repair-location", changes_fix_it(1, f"look at {where}"))
        diagnosis.show(Highlight("hint", frozenset({reading.drawn_as[state]})))
    tell_instructions(diagnosis, [_instruction(machine, edit)])


def _respects_blocks(reading: TuringReading) -> Callable[[TapeEdit], bool]:
    """An arrow can enter a building block only at its start, and a block has one mark for all."""
    machine, circle_of = reading.machine, reading.drawn_as
    sizes = Counter(circle_of)
    plain = {state for state, circle in enumerate(circle_of) if sizes[circle] == 1}
    entries = plain | {machine.start} | {move.target for move in reading.edge_of}

    def is_possible(edit: TapeEdit) -> bool:
        new = edit.new
        if isinstance(new, TapeArrow):
            return all(
                move.target in entries or circle_of[move.source] == circle_of[move.target]
                for move in new.moves
            )
        if isinstance(new, Start):
            return new.state in entries
        return isinstance(edit.part, TapeArrow) or edit.part.state in plain

    return is_possible


def _instruction(machine: TuringMachine, edit: TapeEdit) -> Instruction:
    old, part = edit.old, edit.part
    if isinstance(part, Start | Accepting):
        return role_instruction(edit, machine.states)
    if isinstance(part, Rejecting):
        name = machine.states[part.state]
        if edit.new is None:
            text = f"take the rejecting mark off {quote(name)}"
            return Instruction(text, {"op": "unmark_rejecting", "state": name})
        text = f"make {quote(name)} a rejecting state"
        return Instruction(text, {"op": "mark_rejecting", "state": name})

    source, target = machine.states[part.moves[0].source], machine.states[part.moves[0].target]
    label = _label(machine, part)
    whole = f"{label} from {quote(source)} to {quote(target)}"
    record = {"state": source} | _fields(machine, part)
    if not isinstance(old, TapeArrow):
        return Instruction(f"add the move {whole}", {"op": "add"} | record)
    if edit.new is None:
        return Instruction(f"remove the move {whole}", {"op": "remove"} | record)

    was = _fields(machine, old)
    if was["to"] == target:
        arrow = f"the arrow from {quote(source)} to {quote(target)}"
        if source == target:
            arrow = f"the loop at {quote(source)}"
        text = f"change {_label(machine, old)} to {label} on {arrow}"
    else:
        text = f"send {label} from {quote(source)} to {quote(target)}, not to {quote(was['to'])}"
    record |= {f"old_{key}": value for key, value in was.items()}
    return Instruction(text, {"op": "change"} | record)


def _label(machine: TuringMachine, arrow: TapeArrow) -> str:
    return quote_all(dict.fromkeys(shared_labels(machine, arrow.moves).values()))


def _fields(machine: TuringMachine, arrow: TapeArrow) -> dict[str, str]:
    """For `a,Y → R` the `symbol` is `a,Y`, and so is `write`. The blank is `_`, as in a file."""

    def listed(per_move: list[tuple[str, ...]]) -> str:
        typed = (["_" if symbol == BLANK else symbol for symbol in entry] for entry in per_move)
        return ",".join(map(symbols_text, typed))

    first = arrow.moves[0]
    return {
        "symbol": listed([move.reads for move in arrow.moves]),
        "write": listed([move.writes for move in arrow.moves]),
        "move": " | ".join(LETTER_OF_SHIFT[shift] for shift in first.shifts),
        "to": machine.states[first.target],
    }
