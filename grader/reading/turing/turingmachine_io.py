"""The YAML of turingmachine.io.

    blank: ' '
    start state: right
    table:
      right:
        [0, 1]: R
        ' ': {write: 1, L: done}
      done:

An exported document holds this as one string, under `source code`, beside the states' `positions`.
"""

from __future__ import annotations

import re

from grader.errors import collected, fault
from grader.limits import Limits
from grader.reading.documents import point
from grader.reading.source import Source
from grader.reading.turing.halting_states import mark_by_name
from grader.reading.turing.tape_sketch import SHIFT_OF_LETTER, TapeAction, TapeSketch
from grader.reading.yaml.tree import (
    Table,
    Text,
    Tree,
    first_line_of,
    is_null,
    parse_tree,
    scalar,
)
from grader.theory.words import Alphabet
from grader.wording import quote

_DIRECTIONS = ("L", "R")
# One symbol of `0,1`. The symbol may itself be a comma, as the second of `0,,,1` is.
_LISTED = re.compile(r"(?:^|,)(,|[^,]+)")


def read_file(source: Source, alphabet: Alphabet | None) -> TapeSketch:
    return read_tree(source.tree(), source.limits, alphabet)


def read_tree(tree: Tree, limits: Limits, alphabet: Alphabet | None) -> TapeSketch:
    document = _mapping(tree, "The document")
    code = document.get(Text("source code"))
    machine = document
    if isinstance(code, Text):
        machine = _mapping(parse_tree(code, limits, first_line_of(code)), "The `source code`")
    sketch = _Reader(machine, limits).read()
    sketch.check_blank(sketch.blank, alphabet, machine[Text("blank")].line)
    _add_positions(sketch, document.get(Text("positions")))
    return sketch


def _is_empty(tree: Tree) -> bool:
    """To this site, `None` is a name like any other."""
    return is_null(tree) and tree != "None"


def _mapping(tree: Tree | None, what: str) -> Table:
    """What is left empty is a mapping with no keys."""
    if tree is None or is_null(tree):
        return Table()
    if not isinstance(tree, Table):
        raise fault("bad-value", f"{what} must be a mapping.", tree.line)
    return tree


def _add_positions(sketch: TapeSketch, positions: Tree | None) -> None:
    if not isinstance(positions, Table):
        return
    for name, place in positions.items():
        if name in sketch.index and isinstance(place, Table):
            position = point(scalar(place, "x"), scalar(place, "y"))
            sketch.state(name).position = position


class _Reader:
    def __init__(self, machine: Table, limits: Limits) -> None:
        self._machine = machine
        self._synonyms = _mapping(machine.get(Text("synonyms")), "`synonyms`")
        self._sketch = TapeSketch(
            limits,
            tool="turingmachine.io",
            line=machine.line,
            how_to_start="Name it, as in `start state: q0`.",
            accepts_on_entry=False,
        )

    def read(self) -> TapeSketch:
        sketch, machine = self._sketch, self._machine
        blank = machine.get(Text("blank"))
        if not isinstance(blank, Text) or not blank:
            raise fault("missing-key", "Name the blank, as in `blank: ' '`.", machine.line)
        sketch.blank = str(blank)
        table = _mapping(machine.get(Text("table")), "The `table`")
        sketch.problems += machine.repeated() + table.repeated()
        for name in table:
            sketch.named(str(name), name.line)
        start = machine.get(Text("start state"))
        if start is not None and not _is_empty(start):
            sketch.states[self._state(start)].start = True
        for name, row in table.items():
            with collected(sketch.problems, name.line):
                self._add_row(sketch.index[name], _mapping(row, f"The row of {quote(name)}"))
        mark_by_name(sketch, "To accept, halt in a state named `accept`.")
        return sketch

    def _state(self, name: Tree) -> int:
        if not isinstance(name, Text) or name not in self._sketch.index:
            text = f"The state {quote(str(name))} is not in the `table`. Each needs a row, even if"
            raise fault("unknown-state", f"{text} that is empty.", name.line)
        return self._sketch.index[name]

    def _add_row(self, source: int, row: Table) -> None:
        """Of two keys with one symbol the later counts. JavaScript puts lone numbers first."""
        sketch = self._sketch
        sketch.problems += row.repeated()
        in_order = sorted(row, key=lambda key: not key.isdigit())
        key_of_symbol = {symbol: key for key in in_order for symbol in _symbols_in(key)}
        for key, instruction in row.items():
            own = [symbol for symbol in _symbols_in(key) if key_of_symbol[symbol] is key]
            with collected(sketch.problems, key.line):
                write, shift, target = self._instruction(instruction, source)
                action = TapeAction(tuple(map(sketch.symbol, own)), write, shift)
                sketch.add_rule(source, (action,), target, key.line)

    def _instruction(self, instruction: Tree, source: int) -> tuple[str | None, int, int]:
        """Return what is written, how the head moves, and the next state."""
        if isinstance(instruction, Text) and instruction not in _DIRECTIONS:
            instruction = self._synonyms.get(instruction, instruction)
        if isinstance(instruction, Text) and instruction in _DIRECTIONS:
            return None, SHIFT_OF_LETTER[instruction], source
        if isinstance(instruction, Table) and not instruction.repeats:
            match [key for key in instruction if key != "write"]:
                case [direction] if direction in _DIRECTIONS:
                    name = instruction[direction]
                    target = source if _is_empty(name) else self._state(name)
                    return self._written(instruction), SHIFT_OF_LETTER[direction], target
        text = "Write `L`, `R`, one of the `synonyms`, or a mapping such as `{write: x, R: next}`."
        raise fault("bad-move", text)

    def _written(self, instruction: Table) -> str | None:
        write = instruction.get(Text("write"))
        if write is None:
            return None
        if not isinstance(write, Text) or not write:
            raise fault("bad-move", "`write` needs one symbol, such as `write: '#'`.")
        return self._sketch.symbol(write)


def _symbols_in(key: Text) -> list[str]:
    """The key `[0, 1]` has arrived as the name `{0,1}`. The site takes `'0,1'` for the same."""
    return _LISTED.findall(key[1:-1] if key.was_list else key)
