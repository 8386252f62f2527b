"""Spelling out a sketch's shorthands, so that each move reads and writes one symbol on each tape.

"Anything but `a`" becomes a move for every other symbol that can be on the tape. A state that must
remember a symbol, for JFLAP's `a,b}w`, becomes a state for each symbol: `q1[w=a]` and `q1[w=b]`.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from math import prod
from typing import NamedTuple

from grader.models.turing.blocks import Exit, FlatState, Flattening
from grader.reading.turing.tape_sketch import Rule, TapeAction, TapeSketch
from grader.theory.turing.machines import BLANK, TapeMove
from grader.theory.words import Alphabet

_Memory = tuple[tuple[str, str], ...]
"""Each variable with its symbol, in the order of their names."""


class SpeltState(NamedTuple):
    flat: FlatState
    memory: _Memory

    @property
    def name(self) -> str:
        held = ",".join(f"{variable}={symbol or '⊔'}" for variable, symbol in self.memory)
        return f"{self.flat.name}[{held}]" if held else self.flat.name


class SpeltOut:
    """The states of the flattening come first, in their order and remembering nothing."""

    def __init__(self, flat: Flattening, sketch: TapeSketch, alphabet: Alphabet) -> None:
        self._flat, self._sketch = flat.states, sketch
        rules = [way.rule for state in flat.states for way in _exits(state)]
        self._symbols = [_tape_symbols(rules, tape, alphabet) for tape in range(sketch.tapes)]
        self._needed = _needed_variables(flat.states, rules)
        self._tried = 0
        self.states = [SpeltState(state, ()) for state in flat.states]
        self._numbers: dict[tuple[int, _Memory], int] = {}
        self.moves: dict[TapeMove, int | None] = {}
        """Each with the place of its edge in the sketch."""
        for number, state in enumerate(self.states):  # which grows as symbols are remembered
            self._add_moves(number, state)

    def _add_moves(self, source: int, state: SpeltState) -> None:
        taken: set[tuple[str, ...]] = set()
        for tier in state.flat.tiers:
            fitting = [(reads, way) for way in tier for reads in self._reads(way.rule)]
            for reads, way in fitting:
                if reads not in taken:
                    self.moves.setdefault(self._move(source, state.memory, reads, way), way.edge)
            taken.update(reads for reads, _ in fitting)

    def _reads(self, rule: Rule) -> Iterator[tuple[str, ...]]:
        choices = [
            list(filter(action.reads, symbols)) if action.is_negated else action.symbols
            for action, symbols in zip(rule, self._symbols)
        ]
        self._tried += prod(map(len, choices))
        self._sketch.limits.check("moves", self._tried, self._sketch.line)
        return product(*choices)

    def _move(self, source: int, memory: _Memory, reads: tuple[str, ...], way: Exit) -> TapeMove:
        held = dict(memory)
        writes = []
        for action, read in zip(way.rule, reads):
            if action.variable is not None:
                held[action.variable] = read
            writes.append(read if action.write is None else held.get(action.write, action.write))
        kept = tuple(sorted(item for item in held.items() if item[0] in self._needed[way.target]))
        shifts = tuple(action.shift for action in way.rule)
        return TapeMove(source, reads, tuple(writes), shifts, self._number(way.target, kept))

    def _number(self, flat_number: int, memory: _Memory) -> int:
        if not memory:
            return flat_number
        if (flat_number, memory) not in self._numbers:
            self._numbers[flat_number, memory] = len(self.states)
            self.states.append(SpeltState(self._flat[flat_number], memory))
            self._sketch.limits.check("states", len(self.states), self._sketch.line)
        return self._numbers[flat_number, memory]


def symbols_read(flat: Flattening) -> Alphabet:
    """Return the symbols that the first head is said to read, or not to."""
    firsts = (way.rule[0] for state in flat.states for way in _exits(state))
    return tuple(sorted({symbol for action in firsts for symbol in action.symbols} - {BLANK}))


def _exits(state: FlatState) -> Iterator[Exit]:
    return (way for tier in state.tiers for way in tier)


def _tape_symbols(rules: list[Rule], tape: int, alphabet: Alphabet) -> list[str]:
    """Return all that can ever be on one tape. The input is on the first."""
    written = sorted({rule[tape].write or BLANK for rule in rules})
    return list(dict.fromkeys([*(alphabet if tape == 0 else ()), *written, BLANK]))


def _needed_variables(states: list[FlatState], rules: list[Rule]) -> list[set[str]]:
    """For each state, return the variables that may be written before they are set again."""
    needed: list[set[str]] = [set() for _ in states]
    variables = {rule[0].variable for rule in rules if rule[0].variable}
    entering: list[list[tuple[int, TapeAction]]] = [[] for _ in states]
    waiting: list[tuple[int, str]] = []
    for source, state in enumerate(states):
        for way in _exits(state):
            action = way.rule[0]
            entering[way.target].append((source, action))
            if action.write in variables and action.write != action.variable:
                waiting.append((source, action.write))
    while waiting:
        number, variable = waiting.pop()
        if variable not in needed[number]:
            needed[number].add(variable)
            for source, action in entering[number]:
                if action.variable != variable:
                    waiting.append((source, variable))
    return needed
