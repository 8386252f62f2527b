"""The `transitions` of a machine in YAML or JSON: rows, lists of moves, and matrices."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from grader.reading.documents import Sketch
from grader.reading.files.structured_keys import MOVE_KEYS, gather, key_of
from grader.reading.notation.state_sets import members
from grader.reading.yaml.tree import Items, Table, Text, Tree, is_null, set_name, text_at
from grader.wording import quote

_TELLING_KEYS = {
    "outputs": "moore",
    "matrices": "probabilistic",
    "threshold": "probabilistic",
    "bottom": "pda",
    "accept_by": "pda",
}
_TELLING_PARTS = {"pop": "pda", "push": "pda", "output": "mealy", "chance": "probabilistic"}


class Written(NamedTuple):
    """A move; or with no label, just a state that has a row."""

    source: Text
    label: Text | None = None
    targets: Tree | None = None
    parts: dict[str, str] | None = None


def guess_model(parts: dict[str, Tree]) -> str | None:
    """Tell the kind of machine by a key that only it has, or by the shape of a move."""
    for key, model in _TELLING_KEYS.items():
        if key in parts:
            return model
    level = [parts.get("transitions", Items())]
    for depth in range(3):
        for tree in level:
            if isinstance(tree, Table) and (depth or isinstance(parts["transitions"], Items)):
                keys = {key_of(key, MOVE_KEYS) for key in tree if len(key) > 1}
                telling = sorted(keys & _TELLING_PARTS.keys(), key=str) if "to" in keys else []
                if telling:
                    return _TELLING_PARTS[str(telling[0])]
                if depth == 2 and "to" not in keys and not all(map(is_null, tree.values())):
                    return (
                        "probabilistic"
                        if all(isinstance(v, Text) for v in tree.values())
                        else "pda"
                    )
        level = [
            item
            for tree in level
            if not isinstance(tree, Text)
            for item in (tree.values() if isinstance(tree, Table) else tree)
            if not isinstance(item, Text)
        ]
    return None


def joined(tree: Tree, sketch: Sketch) -> str:
    """Return a word as text. One written as a list shows where its symbols end."""
    if isinstance(tree, Text):
        return "" if is_null(tree) else tree
    sketch.long_symbols += map(str, tree)
    return " ".join(map(str, tree))


def read_moves(tree: Tree | None, sketch: Sketch, model: str | None) -> Iterator[Written]:
    reader = _Moves(sketch, model)
    if isinstance(tree, Items):
        for item in tree:
            yield from reader.listed(item)
    elif isinstance(tree, Table):
        sketch.problems += tree.repeated()
        for key, row in tree.items():
            matrix = model == "probabilistic" and isinstance(row, Items) and row
            yield from reader.matrix(key, row) if matrix else reader.row(key, row)
    elif tree is not None and not is_null(tree):
        text = "`transitions` needs a row for each state, such as `a: {0: b, 1: a}`."
        sketch.complain("bad-value", text, tree.line)


class _Moves:
    def __init__(self, sketch: Sketch, model: str | None) -> None:
        self.sketch, self.model = sketch, model

    def _complain(self, text: str, tree: Tree) -> None:
        self.sketch.complain("bad-value", text, tree.line)

    def matrix(self, symbol: Text, rows: Tree) -> Iterator[Written]:
        names = [state.name for state in self.sketch.states]
        if any(isinstance(row, Text) or len(row) != len(names) for row in (rows, *rows)):
            self._complain(
                f"The matrix of {quote(symbol)} needs a row and a column for each of the `states`.",
                rows,
            )
            return
        for source, row in zip(names, rows):
            line = row.line if isinstance(row, Items) else rows.line
            for target, chance in zip(names, row):
                yield Written(
                    Text(source), text_at(symbol, line), Text(target), {"chance": str(chance)}
                )

    def row(self, source: Text, row: Tree) -> Iterator[Written]:
        pair = members(source) if not isinstance(row, Table) and "," in source else []
        if len(pair) == 2 and row and not is_null(row):  # as in δ(a, 0) = b
            yield from self._cell(text_at(pair[0], source.line), text_at(pair[1], source.line), row)
            return
        yield Written(source)
        if isinstance(row, Table):
            self.sketch.problems += row.repeated()
            for label, targets in self._cells(row):
                yield from self._cell(source, label, targets)
        elif isinstance(row, Items) and all(isinstance(item, Table) for item in row):
            for item in row:
                yield from self.listed(item, source)
        elif row and not is_null(row):
            self._complain(
                f"The row of {quote(source)} must map symbols to states, as in `{{0: b, 1: a}}`, "
                "with a space after each colon.",
                row,
            )

    def _cells(self, row: Table) -> Iterator[tuple[Text, Tree]]:
        """YAML cuts `{0,1: a}` at the comma. It is put together again where that is certain."""
        keys = list(row)
        shared = next((key for key in keys if key not in row.bare), None) if row.bare else None
        leading = keys[: keys.index(shared)] if shared is not None and self.model != "pda" else []
        for key in keys:
            if key not in row.bare:
                yield key, row[key]
            elif shared is not None and key in leading and ":" not in key:
                yield (
                    (
                        text_at(f"{key}/{shared.partition('/')[2]}", key.line)
                        if "/" in shared and "/" not in key
                        else key
                    ),
                    row[shared],
                )
            else:
                self._complain(
                    f"{quote(key)} stands alone in its row. Put a label with a comma in quotes, "
                    'as in `"0,1": a`; write several states as `0: [a, b]`; and put a space '
                    "after each colon.",
                    key,
                )

    def _cell(self, source: Text, label: Text, cell: Tree) -> Iterator[Written]:
        """Read what one state does on one label."""
        if (
            isinstance(cell, Table)
            and any(key_of(key, MOVE_KEYS) == "to" for key in cell if len(key) > 1)
            and not cell.bare
        ):
            yield from self.listed(cell, source, label)
        elif self.model == "probabilistic" and isinstance(cell, Table):
            self.sketch.problems += cell.repeated()
            yield from (Written(source, label, to, {"chance": str(p)}) for to, p in cell.items())
        elif self.model == "pda" and isinstance(cell, Table):  # automata-lib: {top: [state, push]}
            for top, value in cell.items():
                for pair in (
                    value if value and all(isinstance(v, Items) for v in value) else [value]
                ):
                    if isinstance(pair, Items) and len(pair) == 2:
                        yield Written(
                            source,
                            label,
                            pair[0],
                            {"pop": top, "push": joined(pair[1], self.sketch)},
                        )
                    else:
                        self._complain("A state and what to push belong here.", cell)
        elif (
            self.model == "mealy"
            and "/" not in label
            and isinstance(cell, Items)
            and len(cell) == 2
        ):
            yield Written(source, label, cell[0], {"output": joined(cell[1], self.sketch)})
        elif (
            self.model in ("mealy", None)
            and "/" not in label
            and isinstance(cell, Text)
            and "/" in cell
        ):
            target, _, output = cell.partition("/")
            yield Written(
                source, text_at(f"{label}/{output}", label.line), text_at(target.strip(), cell.line)
            )
        else:
            yield Written(source, label, cell)

    def listed(
        self, item: Tree, source: Tree | None = None, label: Tree | None = None
    ) -> Iterator[Written]:
        """Read `[from, on, to]`, or a mapping with those keys and any others that a move has."""
        found: dict[str, Tree] = {}
        if isinstance(item, Table):
            found = gather(item, MOVE_KEYS, self.sketch.problems)
        else:
            values = (
                item
                if isinstance(item, Items)
                else [text_at(part, item.line) for part in members(item)]
            )
            found = dict(zip(("from", "on", "to"), values)) if len(values) == 3 else {}
        source, targets = found.pop("from", source), found.pop("to", None)
        labels = found.pop(
            "on", text_at("", item.line) if label is None and self.model == "pda" else label
        )
        if source is None or labels is None or targets is None:
            more = {"pda": ", pop: X, push: Y", "mealy": ", output: 1"}.get(self.model or "", "")
            self._complain(
                f"Write a move as `[a, 0, b]` or `{{from: a, on: 0, to: b{more}}}`.", item
            )
            return
        parts = {key: joined(value, self.sketch) for key, value in found.items()}
        plain = not parts and (self.model != "pda" or not isinstance(item, Table))
        name = source if isinstance(source, Text) else set_name(source)
        for one in [labels] if isinstance(labels, Text) else labels:
            if isinstance(one, Text):
                read = text_at("", one.line) if is_null(one) and one != "~" else one
                yield Written(name, read, targets, None if plain else parts)
            else:
                self._complain("A symbol belongs here.", item)
