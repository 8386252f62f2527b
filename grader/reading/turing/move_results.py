"""The right side of a move, such as the `(p, X, R)` of `δ(q, a) = (p, X, R)` or of a table's cell.

Books order its three parts differently, so the order is told from all the moves together.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Set
from typing import NamedTuple

from grader.errors import collected, fault
from grader.reading.documents import Edge, Sketch
from grader.reading.files.table_marks import read_marks
from grader.reading.notation.state_sets import members
from grader.reading.turing.halting_states import is_halting_name
from grader.reading.turing.tape_labels import SHIFTS
from grader.reading.turing.tape_sketch import SHIFT_OF_LETTER
from grader.reading.turing.tape_symbols import plain_label
from grader.wording import quote

# The `), (` between two results, with any braces and words around it.
_BETWEEN_RESULTS = re.compile(r"(?<=[)⟩]) ?(?:[,;|]|or)? ?(?=[(⟨])")
# One item and the comma after it. The item may itself be a comma: `p, ,, R`.
_ITEM = re.compile(r" ?(','|\",\"|[^,]*?[^, ]|,(?= ?(?:,|$))) ?(?:,|$)")
_BRACKETS = ("()", "⟨⟩", "[]", "<>")
_LONGEST_RESULTS = 2_000
_EXAMPLE = "Write the next state, the symbol to write and `L` or `R`, as in `(q1, X, R)`"


class TypedMove(NamedTuple):
    source: str
    reads: str
    """`a`, or `a, b`: either symbol, or one for each tape."""
    items: tuple[str, ...]
    """Of one result, such as `p`, `X` and `R`."""
    line: int


class _Order(NamedTuple):
    """The places of the parts, in a result for one tape."""

    target: int
    write: int
    shift: int


_ORDERS = (_Order(0, 1, 2), _Order(2, 0, 1), _Order(1, 0, 2), _Order(0, 2, 1), _Order(2, 1, 0))


def results_in(text: str) -> list[tuple[str, ...]]:
    """Return the items of each result in `(p, X, R)`, `p X R` or `{(p, X, R), (q, Y, L)}`."""
    text = plain_label(text[:_LONGEST_RESULTS], ())
    if not members(text):
        return []
    if text.startswith("{") and text.endswith("}"):
        text = text[1:-1].strip()
    is_nested = text.endswith("))") and text.count("(") == text.count(")")
    several = [text] if is_nested else _BETWEEN_RESULTS.split(text)
    return list(filter(None, map(_items, several)))


def _items(result: str) -> tuple[str, ...]:
    if result[:1] + result[-1:] in _BRACKETS:
        result = result[1:-1].strip()
    if "," not in result:
        return tuple(re.split(" ?[;/] ?" if re.search("[;/].*[;/]", result) else " ", result))
    items = _ITEM.findall(result)
    return tuple(item.strip("()") or item for item in items)  # as in `p, (x, R), (y, L)`


def is_tape_result(items: tuple[str, ...], states: Set[str]) -> bool:
    """Whether this has a sure direction, and so is not a set of states or a PDA's pair."""
    return len(items) >= len(_Order._fields) and has_direction(items, states)


def has_direction(items: tuple[str, ...], states: Set[str]) -> bool:
    return len(items) > 1 and not {"L", "R", "←", "→"}.difference(states).isdisjoint(items)


def are_tape_results(results: list[tuple[str, ...]], states: Set[str]) -> bool:
    """One must be sure. Most others must be too, or be as `(p, X, S)` and `accept` are."""
    sure = [items for items in results if is_tape_result(items, states)]
    others = [items for items in results if not is_tape_result(items, states)]
    odd = [
        items
        for items in others
        if items[-1] not in SHIFT_OF_LETTER and not is_halting_name(items[0])
    ]
    return bool(sure) and 2 * len(odd) < len(results)


def add_moves(sketch: Sketch, moves: list[TypedMove]) -> None:
    """Add an edge for each move, with a label such as `a → X, R`."""
    for move in moves:
        state_number(sketch, move.source, move.line)
    order = max(_ORDERS, key=lambda order: _fit(order, moves, sketch))
    for move in moves:
        with collected(sketch.problems, move.line):
            target, results = _target_and_results(move.items, order)
            source = state_number(sketch, move.source, move.line)
            label = f"{move.reads} → {', '.join(results)}"
            sketch.connect(Edge(source, state_number(sketch, target, move.line), label, move.line))


def state_number(sketch: Sketch, written: str, line: int) -> int:
    """Find or add a state, with the marks beside its name. `q_f` and `q_{f}` are one state."""
    marked = read_marks(written)
    key = "unmarked", _identity(marked.name)
    if key not in sketch.index:
        sketch.index[key] = sketch.named(marked.name, line)
    state = sketch.state(key)
    state.start |= marked.start
    state.accepting |= marked.accepting
    return sketch.index[key]


def identities(names: Iterable[str]) -> set[str]:
    return {_identity(read_marks(name).name) for name in names}


def _identity(name: str) -> str:
    return re.sub("[_{}]", "", name) or name


def _fit(order: _Order, moves: list[TypedMove], sketch: Sketch) -> tuple[int, int]:
    """Count the results that have a direction, and a state with moves, where the order says."""
    symbols = {move.reads for move in moves}  # `0` and `B` may be symbols as well as states
    states = identities(state.name for state in sketch.states) - symbols
    triples = [move.items for move in moves if len(move.items) == len(order)]
    directions = sum(1 for items in triples if items[order.shift] in SHIFTS)
    targets = sum(1 for items in triples if _identity(items[order.target]) in states)
    return directions, targets


def _target_and_results(items: tuple[str, ...], order: _Order) -> tuple[str, tuple[str, ...]]:
    """Return the next state, and what follows the arrow in the move's label."""
    match items:
        case (target,) if is_halting_name(target):
            return target, ("S",)
        case (target, shift) if shift in SHIFTS:
            return target, (shift,)
        case (_, _, _) if items[order.shift] in SHIFTS:
            return items[order.target], (items[order.write], items[order.shift])
        case (target, *results) if len(results) > 2 and len(results) % 2 == 0:
            return target, tuple(results)
    raise fault("bad-move", f"{_EXAMPLE}, not {quote(', '.join(items))}.")
