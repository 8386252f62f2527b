"""Building a Mealy or a Moore machine from a sketch."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from grader.errors import Problem, collected, fault, raise_all
from grader.models.transducer.unfolding import Unfolding, WordMove
from grader.reading.documents import Edge, Sketch, State
from grader.reading.notation.delimiters import unframed, without_delimiters
from grader.reading.notation.labels import read_free_word, read_label
from grader.reading.notation.output_labels import MealyAction, mealy_actions, name_and_output
from grader.reading.notation.signs import plain_symbols, read_word
from grader.reading.sketch_faults import sketch_problems
from grader.theory.transducers import Transducer
from grader.theory.words import Alphabet, Word
from grader.wording import quote

_Written = list[tuple[Edge, MealyAction]]
"""Every move as it was written, with the edge that it stands on."""


@dataclass(frozen=True)
class TransducerReading:
    """A transducer, with the sketch that it was built from."""

    machine: Transducer
    sketch: Sketch
    lines: dict[tuple[int, str], int | None]
    """The line of the move from each state on each symbol."""
    notes: tuple[Problem, ...]
    unfolded: tuple[WordMove, ...] = ()
    """The moves that were drawn to read a word, or nothing."""


def read_transducer(
    sketch: Sketch, moore: bool, alphabet: Alphabet | None, outputs: Alphabet | None
) -> TransducerReading:
    """Build a Moore machine, or else a Mealy machine, that reads `alphabet` and writes `outputs`.

    With no alphabet, each label's input is one symbol, however long.
    """
    problems = sketch_problems(sketch)
    if moore:
        sketch = replace(sketch, states=[_with_output(state) for state in sketch.states])
    written: _Written = []
    for edge in sketch.edges:
        with collected(problems, edge.line):
            written += ((edge, action) for action in _actions(edge, moore, alphabet))
    alphabet = alphabet or sketch.alphabet or _input_symbols(written)
    read_output = _output_reader(sketch, written, alphabet, outputs)
    state_outputs = _state_outputs(sketch, read_output, problems) if moore else None

    moves: list[WordMove] = []
    for edge, action in written:
        with collected(problems, edge.line):
            # A Moore machine's move writes the output of the state that it enters.
            output = state_outputs[edge.target] if state_outputs else read_output(action.written)
            for word in read_label(action.read, alphabet).words:
                moves.append(WordMove(edge.source, word, output, edge.target, edge.line))
    if len(sketch.starts) > 1:
        text = "There must be just one start state."
        problems.append(Problem("several-starts", text, sketch.line))
    with collected(problems):
        unfolding = Unfolding(sketch.names(), moves, sketch.limits)
    raise_all(problems)

    machine = unfolding.machine(alphabet, sketch.starts[0], state_outputs)
    notes = tuple(note for note in sketch.notes if note.code != "no-accepting")
    unfolded = tuple(move for move in moves if len(move.read) != 1)
    return TransducerReading(machine, sketch, unfolding.lines, notes, unfolded)


def _with_output(state: State) -> State:
    """Turn a state named `q0/1` into one named `q0` that writes `1`."""
    if state.output is not None:
        return state
    parts = name_and_output(state.name)
    if parts is None:
        return state
    name, output = parts
    return replace(state, name=name, output=output)


def _actions(edge: Edge, moore: bool, alphabet: Alphabet | None) -> Iterator[MealyAction]:
    """Yield each move on an edge, as it was written. A Moore machine's label is all input."""
    label = edge.label or ""
    if edge.parts is not None:
        yield MealyAction(label, edge.parts.get("output", ""))
    elif moore:
        yield MealyAction(label, "")
    else:
        for line in filter(str.strip, label.split("\n")):
            yield from mealy_actions(unframed(line, set(alphabet or ())))


def _input_symbols(written: _Written) -> Alphabet:
    """Infer an alphabet: the input `coin, push` names two symbols, and `ε` names none."""
    inputs = (without_delimiters(action.read) for _, action in written)
    names = {plain_symbols(item) for text in inputs for item in re.split("[,\n]", text)}
    return tuple(sorted(name for name in names if read_free_word(name, ())))


def _output_reader(
    sketch: Sketch, written: _Written, alphabet: Alphabet, outputs: Alphabet | None
) -> Callable[[str], Word]:
    """Return the function that reads what a move or a state writes."""
    if outputs:
        return lambda text: read_word(text, outputs)

    def plain(text: str) -> str:
        """JFLAP has no markup, so there `$1$` is three symbols."""
        return plain_symbols(text if sketch.jflap else without_delimiters(text))

    long_symbols = tuple(sketch.long_symbols)
    if not long_symbols and any(len(symbol) > 1 for symbol in alphabet):
        # A machine that reads names, such as `coin`, is taken to write names, such as `unlock`.
        texts = [action.written for _, action in written]
        texts += [state.output or "" for state in sketch.states]
        names = (name for text in texts for name in plain(text).split())
        long_symbols = tuple(name for name in names if read_free_word(name, ()))
    return lambda text: read_free_word(plain(text), long_symbols)


def _state_outputs(
    sketch: Sketch, read_output: Callable[[str], Word], problems: list[Problem]
) -> tuple[Word, ...]:
    """Return what each state of a Moore machine writes. Faults are added to `problems`."""
    outputs: list[Word] = [()] * len(sketch.states)
    for number, state in enumerate(sketch.states):
        with collected(problems, state.line):
            if state.output is None:
                text = f"The state {quote(state.name)} has no output. Write `ε` for none."
                raise fault("no-output", text)
            outputs[number] = read_output(state.output)
    return tuple(outputs)
