"""A Turing machine as YAML, JFLAP, DOT or TikZ, with its shorthands and blocks spelt out."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from itertools import product

from grader.errors import GraderError, fault
from grader.grading.drawing import same_but_for_names
from grader.grading.model import Conventions
from grader.limits import TRUSTED
from grader.models.turing.labels import moves_by_label
from grader.models.turing.read import read_turing
from grader.models.turing.show import figure
from grader.reading.detect import read_document
from grader.reading.documents import Sketch, State
from grader.reading.files.writers import WRITERS
from grader.reading.source import Source
from grader.reading.turing.tape_sketch import LETTER_OF_SHIFT, TapeAction, TapeEdge, TapeSketch
from grader.theory.regular.state_names import fresh_name
from grader.theory.turing.configurations import ends_run
from grader.theory.turing.machines import BLANK, STAY, TapeMove, TuringMachine

_ENDINGS = {"yaml": "yaml", "jflap": "jff", "dot": "dot", "tikz": "tex"}
_MOST_NEW_MOVES = 10_000


def written(machine: TuringMachine, form: str | None) -> str:
    """Almost anything can be a tape symbol, so the text is read back, to be sure of its meaning."""
    form = form or "yaml"
    plain = halting_at_once(machine)
    has_underscore = "_" in plain.symbols
    text = WRITERS[form](sketch_of(plain, blank="⊔" if has_underscore else "_"))
    with suppress(GraderError):
        source = Source(f"machine.{_ENDINGS[form]}", TRUSTED, text.encode())
        document = read_document(source, plain.alphabet)
        if isinstance(document, Sketch):
            again = read_turing(document, Conventions(plain.alphabet)).machine
            if _behave_alike(plain, again):
                return text
    raise fault(
        "wrong-type",
        f"Written as `{form}`, some of this machine's symbols or names would be taken for "
        "something else. Choose another format.",
    )


def halting_at_once(machine: TuringMachine) -> TuringMachine:
    """Return an equivalent machine with no move out of a state that accepts or rejects."""
    moves = [move for move in machine.moves if not ends_run(machine, move.source)]
    goes_on = sorted(machine.accepting & {move.source for move in moves})
    if not goes_on:
        return replace(machine, moves=tuple(moves), accepts_on_entry=True)

    # Such a state accepts only where it is stuck. There it gets a move to a new accepting state.
    if len(goes_on) * len(machine.symbols) ** machine.tapes > _MOST_NEW_MOVES:
        raise fault("limit", "Written out in full, this machine would have too many moves.")
    new, stay = len(machine.states), (STAY,) * machine.tapes
    with_a_move = {(move.source, move.reads) for move in moves}
    for state, reads in product(goes_on, product(machine.symbols, repeat=machine.tapes)):
        if (state, reads) not in with_a_move:
            moves.append(TapeMove(state, reads, reads, stay, new))
    return replace(
        machine,
        states=(*machine.states, fresh_name("accept", machine.states)),
        accepting=machine.accepting.difference(goes_on) | {new},
        moves=tuple(moves),
        accepts_on_entry=True,
    )


def sketch_of(machine: TuringMachine, blank: str) -> TapeSketch:
    sketch = TapeSketch(TRUSTED, alphabet=machine.alphabet, tapes=machine.tapes, blank=blank)
    for number, name in enumerate(machine.states):
        state = State(name, start=number == machine.start, accepting=number in machine.accepting)
        sketch.states.append(replace(state, rejecting=number in machine.rejecting))
    for source, target, rule in moves_by_label(machine, machine.moves):
        label = " | ".join(_typed(action, blank) for action in rule)
        sketch.edges.append(TapeEdge(source, target, label, rules=(rule,)))
    return sketch


def _typed(action: TapeAction, blank: str) -> str:
    """Write as in `a, b -> X, R`. A symbol that a label also uses as a sign is quoted."""

    def spelt(symbol: str) -> str:
        if symbol == BLANK:
            return blank
        if symbol == "'":
            return f'"{symbol}"'
        return f"'{symbol}'" if symbol in tuple(' ,;:/|(){}[].!<>-"') else symbol

    write = "" if action.write is None else f"{spelt(action.write)}, "
    reads = ", ".join(map(spelt, action.symbols))
    return f"{reads} -> {write}{LETTER_OF_SHIFT[action.shift]}"


def _behave_alike(machine: TuringMachine, other: TuringMachine) -> bool:
    """A state with no moves rejects, whether or not the format can mark it so."""
    machine, other = (replace(one, rejecting=frozenset()) for one in (machine, other))
    return same_but_for_names(machine, other, figure)
