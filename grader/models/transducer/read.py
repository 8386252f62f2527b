"""Building a Mealy or a Moore machine from a sketch."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from grader.errors import Problem, collected, fault, raise_all
from grader.reading.documents import Edge, Sketch, State
from grader.reading.notation.labels import read_label, read_letters
from grader.reading.notation.output_labels import NAME_WITH_OUTPUT
from grader.reading.notation.signs import plain_name, read_word
from grader.reading.sketch_faults import describe_edge, sketch_problems
from grader.theory.transducers import Cell, Transducer
from grader.theory.words import Alphabet, Word
from grader.wording import quote

_MOVES = re.compile(r"([^/]{1,200})/ *([^/]*?)(?: {0,9}[,;|] *| {1,9}(?=[^ /]{1,200} {0,9}/)|$)")


@dataclass(frozen=True)
class TransducerReading:
    machine: Transducer
    sketch: Sketch
    lines: dict[tuple[int, str], int | None]
    notes: tuple[Problem, ...]


def _actions(edge: Edge, moore: bool) -> Iterator[tuple[str, str]]:
    """Yield what is read and written, from `0/1`, `0,1 / a` or `0/a, 1/b`."""
    if moore or edge.parts is not None:
        yield edge.label or "", (edge.parts or {}).get("output", "")
        return
    for line in filter(str.strip, (edge.label or "").split("\n")):
        halves = re.split("/" if "/" in line else "[;|:]", line)
        if len(halves) < 2 or (len(halves) > 2 and "/" not in line):
            raise fault(
                "bad-label", f"Write a Mealy machine's move as `input/output`, not {quote(line)}."
            )
        for read, written in _MOVES.findall(line) if len(halves) > 2 else [halves]:
            yield read.strip(), written.strip()


def _with_output(state: State) -> State:
    match = NAME_WITH_OUTPUT.fullmatch(state.name[:300]) if state.output is None else None
    return replace(state, name=match[1], output=match[2]) if match else state


def read_transducer(
    sketch: Sketch, moore: bool, alphabet: Alphabet | None, outputs: Alphabet | None
) -> TransducerReading:
    """With no alphabet, each label's input is one symbol, however long."""
    problems = sketch_problems(sketch)
    if moore:
        sketch = replace(sketch, states=[_with_output(state) for state in sketch.states])
    actions: list[tuple[Edge, str, str]] = []
    for edge in sketch.edges:
        with collected(problems, edge.line):
            actions += ((edge, *action) for action in _actions(edge, moore))
    named = (plain_name(part) for _, read, _ in actions for part in re.split("[,\n]", read))
    alphabet = (
        alphabet or sketch.alphabet or tuple(sorted({n for n in named if read_letters(n, ())}))
    )
    long = tuple(sketch.long_symbols)
    if (
        not outputs and not long and any(len(symbol) > 1 for symbol in alphabet)
    ):  # names go with names
        texts = [
            *(written for _, _, written in actions),
            *(state.output or "" for state in sketch.states),
        ]
        long = tuple(
            piece for text in texts for piece in plain_name(text).split() if read_letters(piece, ())
        )

    def written_word(text: str) -> Word:
        return read_word(text, outputs) if outputs else read_letters(plain_name(text), long)

    own: list[Word] = [()] * len(sketch.states)
    for number, state in enumerate(sketch.states if moore else ()):
        with collected(problems, state.line):
            if state.output is None:
                raise fault(
                    "no-output", f"The state {quote(state.name)} has no output. Write `ε` for none."
                )
            own[number] = written_word(state.output)
    cells: dict[tuple[int, str], Cell] = {}
    lines = {}
    for edge, read, written in actions:
        with collected(problems, edge.line):
            cell = edge.target, own[edge.target] if moore else written_word(written)
            for word in read_label(read, alphabet).words:
                if len(word) != 1:
                    raise fault(
                        "bad-label", f"{describe_edge(sketch, edge)} must read exactly one symbol."
                    )
                if cells.setdefault((edge.source, word[0]), cell) != cell:
                    name = quote(sketch.states[edge.source].name)
                    raise fault(
                        "nondeterministic", f"{name} has a second move on {quote(word[0])}."
                    )
                lines[edge.source, word[0]] = edge.line
    if len(sketch.starts) > 1:
        problems.append(
            Problem("several-starts", "There must be just one start state.", sketch.line)
        )
    raise_all(problems)
    rows = tuple(
        tuple(cells.get((n, symbol)) for symbol in alphabet) for n in range(len(sketch.states))
    )
    machine = Transducer(
        alphabet, sketch.names(), sketch.starts[0], rows, tuple(own) if moore else None
    )
    return TransducerReading(
        machine, sketch, lines, tuple(n for n in sketch.notes if n.code != "no-accepting")
    )
