"""Sipser's labels for a Turing machine's moves.

a → X, R               reads a, writes X and moves right
a,Y → R                reads either, keeps it and moves right
a → R | ⊔ → a, R       the same for two tapes
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from grader.reading.turing.tape_sketch import LETTER_OF_SHIFT, Rule, TapeAction
from grader.theory.search import grouped
from grader.theory.turing.machines import BLANK, TapeMove, TuringMachine

BLANK_SIGN = "⊔"
_MOST_LISTED = 5
"""More symbols than this are written as `any` or `not a`, if that says the same."""


class Label(NamedTuple):
    source: int
    target: int
    rule: Rule


def symbol_text(symbol: str) -> str:
    """Make the blank visible, and a space too, which JFLAP takes for an ordinary symbol."""
    return BLANK_SIGN if symbol == BLANK else symbol.replace(" ", "␣")


def symbols_text(symbols: Iterable[str]) -> str:
    """Write what the heads read or write: `a`, or with two tapes `a | ⊔`."""
    return " | ".join(map(symbol_text, symbols))


def moves_by_label(
    machine: TuringMachine, moves: Iterable[TapeMove]
) -> dict[Label, list[TapeMove]]:
    """Moves that differ only in what they read share a label, as in `a,Y → R`."""
    groups = {_label_of(move): [move] for move in moves}
    for tape in range(machine.tapes):
        groups = _merged(groups, tape)
    return groups


def shared_labels(machine: TuringMachine, moves: Iterable[TapeMove]) -> dict[TapeMove, str]:
    """Return the text of each move's label."""
    groups, symbols = moves_by_label(machine, moves), frozenset(machine.symbols)
    texts = {label: _label_text(label, symbols) for label in groups}
    return {move: texts[label] for label, group in groups.items() for move in group}


def _label_of(move: TapeMove) -> Label:
    actions = (
        TapeAction((read,), None if written == read else written, shift)
        for read, written, shift in zip(move.reads, move.writes, move.shifts)
    )
    return Label(move.source, move.target, tuple(actions))


def _merged(groups: dict[Label, list[TapeMove]], tape: int) -> dict[Label, list[TapeMove]]:
    """Join the labels that differ only in what they read on this tape."""
    alike = grouped((_reading(label, tape, ()), label) for label in groups)
    merged = {}
    for shared, labels in alike.items():
        reads = tuple(symbol for label in labels for symbol in label.rule[tape].symbols)
        merged[_reading(shared, tape, reads)] = [move for label in labels for move in groups[label]]
    return merged


def _reading(label: Label, tape: int, reads: tuple[str, ...]) -> Label:
    """Return the label with other symbols read on one tape, in the order of `a,b,X,⊔`."""
    actions = list(label.rule)
    in_order = sorted(reads, key=lambda symbol: (symbol == BLANK, symbol.isupper(), symbol))
    actions[tape] = actions[tape]._replace(symbols=tuple(in_order))
    return label._replace(rule=tuple(actions))


def _label_text(label: Label, symbols: frozenset[str]) -> str:
    parts = []
    for reads, writes, shift, *_ in label.rule:
        written = "" if writes is None else f"{symbol_text(writes)}, "
        parts.append(f"{_reads_text(reads, symbols)} → {written}{LETTER_OF_SHIFT[shift]}")
    return " | ".join(parts)


def _reads_text(reads: tuple[str, ...], symbols: frozenset[str]) -> str:
    others = sorted(symbols.difference(reads))
    if len(reads) <= _MOST_LISTED or len(others) > len(reads) // 2:
        return ",".join(map(symbol_text, reads))
    return f"not {','.join(map(symbol_text, others))}" if others else "any"
