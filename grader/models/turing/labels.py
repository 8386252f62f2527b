"""Sipser's labels for a Turing machine's moves.

a → X, R               reads a, writes X and moves right
a,Y → R                reads either, keeps it and moves right
a → R | ⊔ → a, R       the same for two tapes
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from grader.theory.turing.machines import BLANK, LEFT, RIGHT, STAY, TapeMove, TuringMachine

BLANK_SIGN = "⊔"
SHIFT_LETTERS = {LEFT: "L", RIGHT: "R", STAY: "S"}
_MOST_LISTED = 5
"""More symbols than this are written as `any` or `not a`, if that says the same."""


class _Action(NamedTuple):
    """What a label says of one tape."""

    reads: tuple[str, ...]
    writes: str | None
    """None if the symbol is kept."""
    shift: int


class _Label(NamedTuple):
    source: int
    target: int
    actions: tuple[_Action, ...]


def symbol_text(symbol: str) -> str:
    """Make the blank visible, and a space too, which JFLAP takes for an ordinary symbol."""
    return BLANK_SIGN if symbol == BLANK else symbol.replace(" ", "␣")


def symbols_text(symbols: Iterable[str]) -> str:
    """Write what the heads read or write: `a`, or with two tapes `a | ⊔`."""
    return " | ".join(map(symbol_text, symbols))


def move_label(move: TapeMove) -> str:
    return _label_text(_label_of(move), frozenset())


def shared_labels(machine: TuringMachine, moves: Iterable[TapeMove]) -> dict[TapeMove, str]:
    """Label each move. Those that differ only in what they read share a label, as `a,Y → R`."""
    groups = {_label_of(move): [move] for move in moves}
    for tape in range(machine.tapes):
        groups = _merged(groups, tape)
    used = (symbol for move in machine.moves for symbol in move.reads + move.writes)
    symbols = frozenset({BLANK, *machine.alphabet, *used})
    texts = {label: _label_text(label, symbols) for label in groups}
    return {move: texts[label] for label, group in groups.items() for move in group}


def _label_of(move: TapeMove) -> _Label:
    actions = (
        _Action((read,), None if written == read else written, shift)
        for read, written, shift in zip(move.reads, move.writes, move.shifts)
    )
    return _Label(move.source, move.target, tuple(actions))


def _merged(groups: dict[_Label, list[TapeMove]], tape: int) -> dict[_Label, list[TapeMove]]:
    """Join the labels that differ only in what they read on this tape."""
    alike: dict[_Label, list[_Label]] = {}
    for label in groups:
        alike.setdefault(_reading(label, tape, ()), []).append(label)
    merged = {}
    for shared, labels in alike.items():
        reads = tuple(symbol for label in labels for symbol in label.actions[tape].reads)
        merged[_reading(shared, tape, reads)] = [move for label in labels for move in groups[label]]
    return merged


def _reading(label: _Label, tape: int, reads: tuple[str, ...]) -> _Label:
    """Return the label with other symbols read on one tape, in the order of `a,b,X,⊔`."""
    actions = list(label.actions)
    in_order = sorted(reads, key=lambda symbol: (symbol == BLANK, symbol.isupper(), symbol))
    actions[tape] = actions[tape]._replace(reads=tuple(in_order))
    return label._replace(actions=tuple(actions))


def _label_text(label: _Label, symbols: frozenset[str]) -> str:
    parts = []
    for reads, writes, shift in label.actions:
        written = "" if writes is None else f"{symbol_text(writes)}, "
        parts.append(f"{_reads_text(reads, symbols)} → {written}{SHIFT_LETTERS[shift]}")
    return " | ".join(parts)


def _reads_text(reads: tuple[str, ...], symbols: frozenset[str]) -> str:
    others = sorted(symbols.difference(reads))
    if len(reads) <= _MOST_LISTED or len(others) > len(reads) // 2:
        return ",".join(map(symbol_text, reads))
    return f"not {','.join(map(symbol_text, others))}" if others else "any"
