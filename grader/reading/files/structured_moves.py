"""The `transitions` of a machine in YAML or JSON, in any of these shapes:

    a: {0: b, 1: [a, b]}                # a row for each state, with a cell for each label
    (a, 0): b                           # as in δ(a, 0) = b
    - [a, 0, b]                         # a list of moves
    - {from: a, on: 0, to: b}
    0: [[0.5, 0.5], [0, 1]]             # a matrix of chances for each symbol

Names stay as they are written. `structured_states` finds the states that they stand for.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from grader.reading.documents import Sketch
from grader.reading.files.structured_keys import MOVE_KEYS, gather, move_keys_in
from grader.reading.machine_types import TYPE_NAMED
from grader.reading.notation.state_sets import members
from grader.reading.yaml.tree import Items, Table, Text, Tree, as_list, as_name, is_null, text_at
from grader.wording import quote


class WrittenMove(NamedTuple):
    """A move whose states are still names. With no targets, it only gives `source` a row."""

    source: Text
    label: Text | None = None
    targets: Tree | None = None
    parts: dict[str, str] | None = None
    """As in `Edge.parts`."""


def read_moves(tree: Tree | None, sketch: Sketch, model: str | None) -> Iterator[WrittenMove]:
    """Yield the moves under `transitions`. What cannot be read goes to the sketch's problems."""
    reader = _MoveReader(sketch, model)
    if isinstance(tree, Items):
        for item in tree:
            yield from reader.listed_move(item)
    elif isinstance(tree, Table):
        sketch.problems += tree.repeated()
        for key, value in tree.items():
            if model == "probabilistic" and isinstance(value, Items) and value:
                yield from reader.matrix(key, value)
            else:
                yield from reader.row(key, value)
    elif tree is not None and not is_null(tree):
        text = "`transitions` needs a row for each state, such as `a: {0: b, 1: a}`."
        sketch.complain("bad-value", text, tree.line)


def word_text(tree: Tree, sketch: Sketch) -> str:
    """Return a word to write or push as text. A list, `[Z0, A]`, also declares its symbols."""
    if isinstance(tree, Text):
        return "" if is_null(tree) else tree
    sketch.long_symbols += map(str, tree)
    return " ".join(map(str, tree))


def tuples_in(cell: Tree) -> list[list[Tree]]:
    """Return the tuples of `[b, X, R]`, `b, X, R` or `[[b, X, R], [c, Y, L]]`."""
    if isinstance(cell, Text):
        is_tuple = "," in cell and len(members(cell)) > 2  # a pair may be a state's name
        return [[text_at(item, cell.line) for item in members(cell)]] if is_tuple else []
    if isinstance(cell, Table) or not cell:
        return []
    if all(isinstance(item, Items) and len(item) > 2 for item in cell):
        return [as_list(item) for item in cell]
    return [cell]


class _MoveReader:
    def __init__(self, sketch: Sketch, model: str | None) -> None:
        self.sketch = sketch
        self.model = model
        self.type = TYPE_NAMED.get(model or "", TYPE_NAMED["finite"])

    def _complain(self, text: str, tree: Tree) -> None:
        self.sketch.complain("bad-value", text, tree.line)

    def matrix(self, symbol: Text, rows: Items) -> Iterator[WrittenMove]:
        """Read `0: [[0.5, 0.5], [0, 1]]`. Rows and columns are in the order of `states`."""
        names = [state.name for state in self.sketch.states]
        is_square = len(rows) == len(names) and all(
            not isinstance(row, Text) and len(row) == len(names) for row in rows
        )
        if not is_square:
            self._complain(
                f"The matrix of {quote(symbol)} needs a row and a column for each of the `states`.",
                rows,
            )
            return
        for source, row in zip(names, rows):
            label = text_at(symbol, row.line if isinstance(row, Items) else rows.line)
            for target, chance in zip(names, row):
                yield WrittenMove(Text(source), label, Text(target), {"chance": str(chance)})

    def row(self, key: Text, row: Tree) -> Iterator[WrittenMove]:
        """Read `a: {0: b, 1: a}`, `a: [{on: 0, to: b}]` or `(a, 0): b`."""
        if isinstance(row, Table):
            yield WrittenMove(key)
            cells = self._cells_cut_at_commas(row) if row.bare else row.items()
            for label, cell in cells:
                yield from self._cell(key, label, cell)
            if row.repeats:
                yield from self._repeated_cells(key, row)
            return

        is_filled = bool(row) and not is_null(row)
        if is_filled and "," in key and len(members(key)) == 2:
            source, label = (text_at(half, key.line) for half in members(key))
            yield from self._cell(source, label, row)
            return

        yield WrittenMove(key)
        if isinstance(row, Items) and all(isinstance(item, Table) for item in row):
            for item in row:
                yield from self.listed_move(item, key)
        elif is_filled:
            self._complain(
                f"The row of {quote(key)} must map symbols to states, as in `{{0: b, 1: a}}`, "
                "with a space after each colon.",
                row,
            )

    def _repeated_cells(self, source: Text, row: Table) -> Iterator[WrittenMove]:
        """`{0: a, 0: b}` is two moves on `0`. In `{0: a, 0}`, the second `0` may be a state."""
        if any(map(is_null, row.repeated_values)):
            self.sketch.problems += row.repeated()
            return
        for label, cell in zip(row.repeats, row.repeated_values):
            yield from self._cell(source, label, cell)

    def _cells_cut_at_commas(self, row: Table) -> Iterator[tuple[Text, Tree]]:
        """Yield each label with its cell, for a row in which some key has no colon.

        YAML cuts `{0,1: a}` into a bare `0` and `1: a`. At the start of a row, the bare key can
        only be one more label of the first cell. Later, as in `{0: a,b, 1: c}`, it may be a state.
        And in a PDA's label, the comma does not part labels at all.
        """
        keys = list(row)
        with_colon = [key for key in keys if key not in row.bare]
        commas_part_labels = with_colon and not self.type.has_commas_in_labels
        leading = keys[: keys.index(with_colon[0])] if commas_part_labels else []
        for key in keys:
            if key not in row.bare:
                yield key, row[key]
            elif key in leading and ":" not in key:
                yield _with_output_of(with_colon[0], key), row[with_colon[0]]
            else:
                self._complain(
                    f"{quote(key)} stands alone in its row. Put a label with a comma in quotes, "
                    'as in `"0,1": a`; write several states as `0: [a, b]`; and put a space '
                    "after each colon.",
                    key,
                )

    def _cell(self, source: Text, label: Text, cell: Tree) -> Iterable[WrittenMove]:
        """Read what one state does on one label."""
        if isinstance(cell, Table):
            if "to" in move_keys_in(cell) and not cell.bare:  # {to: b, output: 1}
                return self.listed_move(cell, source, label)
            if self.model == "probabilistic":
                return self._chances(source, label, cell)
            if self.model == "pda":
                return self._stack_moves(source, label, cell)
        elif "/" in label and label != "/":  # the output is in the label, and not in the cell
            return [WrittenMove(source, label, cell)]
        elif moves := self._states_with_parts(source, label, cell):
            return moves
        elif isinstance(cell, Text) and "/" in cell and self.model in ("mealy", None):  # b/1
            target, _, output = cell.partition("/")
            label = text_at(f"{label}/{output}", label.line)
            return [WrittenMove(source, label, text_at(target.strip(), cell.line))]
        return [WrittenMove(source, label, cell)]

    def _states_with_parts(self, source: Text, label: Text, cell: Tree) -> list[WrittenMove]:
        """Read a Mealy machine's `[b, 1]`, or a Turing machine's `[b, X, R]`, or a list of such."""
        names = self.type.cell_parts
        if not names:
            return []
        moves = []
        for target, *values in tuples_in(cell):
            if len(values) != len(names):
                return []
            parts = {name: word_text(value, self.sketch) for name, value in zip(names, values)}
            moves.append(WrittenMove(source, label, target, parts))
        return moves

    def _chances(self, source: Text, label: Text, cell: Table) -> Iterator[WrittenMove]:
        """Read `{a: 0.5, b: 0.5}`."""
        self.sketch.problems += cell.repeated()
        for target, chance in cell.items():
            yield WrittenMove(source, label, target, {"chance": str(chance)})

    def _stack_moves(self, source: Text, label: Text, cell: Table) -> Iterator[WrittenMove]:
        """Read automata-lib's `{X: [b, Y]}`: pop X, go to b, push Y. Or `{X: [[b, Y], ...]}`."""
        for popped, value in cell.items():
            is_several = bool(value) and all(isinstance(item, Items) for item in value)
            choices = as_list(value) if is_several else [value]
            for choice in choices:
                if isinstance(choice, Items) and len(choice) == 2:
                    target, pushed = choice
                    parts = {"pop": popped, "push": word_text(pushed, self.sketch)}
                    yield WrittenMove(source, label, target, parts)
                else:
                    self._complain("A state and what to push belong here.", cell)

    def listed_move(
        self, item: Tree, source: Tree | None = None, label: Tree | None = None
    ) -> Iterator[WrittenMove]:
        """Read `[a, 0, b]` or `{from: a, on: 0, to: b}`, which may have more keys, such as `pop`.

        Inside a row or a cell, the `source` and `label` are known, and the move need not give them.
        """
        fields = self._move_fields(item)
        if label is None and self.model == "pda":
            label = text_at("", item.line)  # a PDA's move with no `on` reads nothing
        source = fields.pop("from", source)
        labels = fields.pop("on", label)
        targets = fields.pop("to", None)
        if self.sketch.is_from_workbook and labels is None and source and targets:
            yield WrittenMove(as_name(source), None, targets)
            return
        if source is None or labels is None or targets is None:
            more = self.type.example_parts
            text = f"Write a move as `[a, 0, b]` or `{{from: a, on: 0, to: b{more}}}`."
            self._complain(text, item)
            return

        parts = {key: word_text(value, self.sketch) for key, value in fields.items()}
        # A PDA's mapping with no `pop` or `push` leaves the stack alone: they are not in its label.
        has_parts = bool(parts) or (self.model == "pda" and isinstance(item, Table))
        name = as_name(source)
        for symbol in as_list(labels):
            if not isinstance(symbol, Text):
                self._complain("A symbol belongs here.", item)
                continue
            if is_null(symbol) and symbol != "~":  # `~` may be a symbol of the alphabet
                symbol = text_at("", symbol.line)
            yield WrittenMove(name, symbol, targets, parts if has_parts else None)

    def _move_fields(self, item: Tree) -> dict[str, Tree]:
        """Return a move's values under `from`, `on`, `to` and so on, or none if it is no move."""
        if isinstance(item, Table):
            return gather(item, MOVE_KEYS, self.sketch.problems)
        values: list[Tree]
        if isinstance(item, Items):
            values = item
        else:  # (a, 0, b)
            values = [text_at(part, item.line) for part in members(item)]
        return dict(zip(("from", "on", "to"), values)) if len(values) == 3 else {}


def _with_output_of(last_label: Text, label: Text) -> Text:
    """In `0,1/x`, the `0` shares the output of `1/x`."""
    if "/" in label or "/" not in last_label:
        return label
    _, _, output = last_label.partition("/")
    return text_at(f"{label}/{output}", label.line)
