"""Finite automata with output: the machines of Mealy (1955) and Moore (1956).

A Mealy machine writes on each move, and a Moore machine on entering each state. This Mealy machine
has one state, and flips every bit:

    >>> flip = Transducer(("0", "1"), ("q",), 0, (((0, ("1",)), (0, ("0",))),))
    >>> output(flip, "001")
    ('1', '1', '0')

An output is a word, perhaps empty, and a machine with a missing move gets stuck. The algorithms are
those for DFAs, with outputs in place of acceptance. With k symbols, machines of n and m states are
compared through their product in O(knm), and one is minimised by refinement in O(kn log n).
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.deterministic_repair import NOWHERE, Marked
from grader.theory.regular.minimization import refine
from grader.theory.regular.state_names import numbered
from grader.theory.search import Rows, crawl, trail_of, word_at
from grader.theory.words import Alphabet, Word

Cell = tuple[int, Word] | None
"""A move's target and its output, or None for no move. A Moore move writes its target's output."""


@dataclass(frozen=True)
class Transducer:
    """A Mealy or a Moore machine. To its methods, NOWHERE is a state that has no moves."""

    alphabet: Alphabet
    states: tuple[str, ...] = field(compare=False)
    start: int
    rows: tuple[tuple[Cell, ...], ...]
    outputs: tuple[Word, ...] | None = None
    """Of each state of a Moore machine. None for a Mealy machine."""

    @property
    def opening(self) -> Word:
        """What is written before any input is read."""
        return self.outputs[self.start] if self.outputs else ()

    def row(self, state: int) -> Sequence[Cell]:
        return (None,) * len(self.alphabet) if state == NOWHERE else self.rows[state]

    def targets(self, state: int) -> list[int]:
        """Return the state after each symbol, which is NOWHERE for a missing move."""
        return [cell[0] if cell else NOWHERE for cell in self.row(state)]

    def written(self, state: int) -> tuple[Word | None, ...]:
        """Return the output on each symbol, which is None for a missing move."""
        return tuple(cell[1] if cell else None for cell in self.row(state))


def run(machine: Transducer, word: Sequence[str]) -> list[tuple[int, Word]]:
    """Return each state entered with what is written then, from the start up to where it sticks."""
    state = machine.start
    steps = [(state, machine.opening)]
    for symbol in word:
        if symbol not in machine.alphabet:
            break
        cell = machine.rows[state][machine.alphabet.index(symbol)]
        if cell is None:
            break
        steps.append(cell)
        state, _ = cell
    return steps


def output(machine: Transducer, word: Sequence[str]) -> Word | None:
    """Return all that the machine writes on this input, or None if it gets stuck."""
    steps = run(machine, word)
    symbols_read = len(steps) - 1
    if symbols_read < len(word):
        return None
    return tuple(symbol for _, written in steps for symbol in written)


def counterexample(left: Transducer, right: Transducer, budget: Budget) -> Word | None:
    """Return the shortest and least input on which the outputs differ.

    Outputs that agree on every prefix agree step by step, so it is enough to compare moves.
    """
    if left.opening != right.opening:
        return ()

    def step(pair: tuple[int, int]) -> Iterator[tuple[int, int]]:
        p, q = pair
        return zip(left.targets(p), right.targets(q))

    pairs, rows = crawl((left.start, right.start), step, budget)
    for index, (p, q) in enumerate(pairs):
        for symbol, one, other in zip(left.alphabet, left.written(p), right.written(q)):
            if one != other:
                return (*word_at(trail_of(rows), index, left.alphabet), symbol)
    return None


def renumbered(machine: Transducer, order: Sequence[int], number: dict[int, int]) -> Transducer:
    """Keep the states in `order`, the first as the start. A move to q leads to `number[q]`."""

    def redirected(cell: Cell) -> Cell:
        if cell is None:
            return None
        target, written = cell
        return number[target], written

    names = tuple(machine.states[state] for state in order)
    rows = tuple(tuple(map(redirected, machine.rows[state])) for state in order)
    outputs = None
    if machine.outputs is not None:
        outputs = tuple(machine.outputs[state] for state in order)
    return Transducer(machine.alphabet, names, 0, rows, outputs)


def reachable(machine: Transducer) -> list[int]:
    """Return the states that some input leads to, in breadth-first order."""
    states, _ = crawl(machine.start, machine.targets)
    return [state for state in states if state != NOWHERE]


def _completed_rows(machine: Transducer) -> Rows:
    """Return the table of targets, with a new last state to which every missing move leads."""
    stuck = len(machine.states)
    return tuple(
        tuple(stuck if target == NOWHERE else target for target in machine.targets(state))
        for state in (*range(stuck), NOWHERE)
    )


def classes(machine: Transducer) -> list[int]:
    """Return a number for each state, equal for states that no input tells apart."""
    marks: list[Hashable] = []
    for state in range(len(machine.states)):
        own_output = machine.outputs[state] if machine.outputs else None
        marks.append((machine.written(state), own_output))
    marks.append(None)  # being stuck is unlike any state
    return refine(_completed_rows(machine), marks)[:-1]


def minimize(machine: Transducer) -> Transducer:
    """Return the canonical minimal machine of the same kind.

    Each class of states is stood for by the member that a breadth-first search meets first.
    """
    class_of = classes(machine)
    leaders: dict[int, int] = {}
    for state in reachable(machine):
        leaders.setdefault(class_of[state], state)
    rank = {block: number for number, block in enumerate(leaders)}
    number = {state: rank[block] for state, block in enumerate(class_of) if block in rank}
    return renumbered(machine, list(leaders.values()), number)


def to_mealy(machine: Transducer) -> Transducer:
    """Return a Mealy machine. What a Moore machine writes before it reads anything is lost."""
    return replace(machine, outputs=None)


def to_moore(machine: Transducer, opening: Word = ()) -> Transducer:
    """Split each state by what is written on entering it. The start writes `opening`.

    So the states of the Moore machine are the different cells of the Mealy machine.
    """
    if machine.outputs:
        return machine

    def step(cell: Cell) -> Sequence[Cell]:
        return machine.row(cell[0] if cell else NOWHERE)

    start: Cell = (machine.start, opening)
    reached, _ = crawl(start, step)
    cells = [cell for cell in reached if cell is not None]
    new_cell: dict[Cell, Cell] = {None: None}
    for number, (state, written) in enumerate(cells):
        new_cell[state, written] = number, written
    rows = tuple(tuple(new_cell[cell] for cell in machine.rows[state]) for state, _ in cells)
    outputs = tuple(written for _, written in cells)
    return Transducer(machine.alphabet, numbered(len(cells)), 0, rows, outputs)


def outputs_into_start(machine: Transducer) -> list[Word]:
    """Return what is written by the moves that lead back to the start, each output once."""
    cells = (cell for state in reachable(machine) for cell in machine.rows[state] if cell)
    return list(dict.fromkeys(written for target, written in cells if target == machine.start))


def over(machine: Transducer, alphabet: Alphabet) -> Transducer:
    """Return the machine over another alphabet. It has no moves on the symbols that are new."""
    rows = []
    for row in machine.rows:
        cell_for = dict(zip(machine.alphabet, row))
        rows.append(tuple(cell_for.get(symbol) for symbol in alphabet))
    return replace(machine, alphabet=alphabet, rows=tuple(rows))


def as_marked(machine: Transducer, with_stuck: bool) -> Marked:
    """Return a machine that starts in state 0 in the form that the search for repairs takes.

    A Moore machine's outputs become marks on states, and a Mealy machine's marks on moves.
    `with_stuck` adds a last state for missing moves to lead to.
    """
    states = list(range(len(machine.states)))
    if with_stuck:
        rows = _completed_rows(machine)
        states.append(NOWHERE)
    else:
        rows = tuple(tuple(machine.targets(state)) for state in states)
    if machine.outputs:
        marks = (*machine.outputs, None) if with_stuck else machine.outputs
        return Marked(rows, marks)
    blank_marks = ((),) * len(states)
    return Marked(rows, blank_marks, tuple(map(machine.written, states)))


class Errors(NamedTuple):
    """Weighted counts of the inputs whose last symbol gets the wrong output."""

    answer: int
    constant: int
    """For comparison, the count for the best machine that always writes the same thing."""


def errors(answer: Transducer, goal: Transducer, longest: int, budget: Budget) -> Errors:
    """Count the errors on all inputs of up to `longest` symbols, as word_counting.py would.

    Shorter inputs are fewer, so they are given more weight: each length weighs the same in all.
    """
    level = Counter({(answer.start, goal.start): 1})  # how many inputs lead to each pair of states
    wrong = 0
    weight_of_output: Counter[Word | None] = Counter()
    for length in range(longest):
        budget.spend(len(level) * len(goal.alphabet))
        weight = len(goal.alphabet) ** (longest - length)
        next_level: Counter[tuple[int, int]] = Counter()
        for (p, q), count in level.items():
            for written, wanted in zip(answer.written(p), goal.written(q)):
                weight_of_output[wanted] += weight * count
                if written != wanted:
                    wrong += weight * count
            for pair in zip(answer.targets(p), goal.targets(q)):
                next_level[pair] += count
        level = next_level
    return Errors(wrong, weight_of_output.total() - max(weight_of_output.values()))
