"""Mealy and Moore machines. Outputs are words, and a machine with a missing move gets stuck."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from grader.theory.budget import Budget
from grader.theory.deterministic_repair import NOWHERE, Marked
from grader.theory.regular.minimization import refine
from grader.theory.regular.state_names import numbered
from grader.theory.search import crawl, trail_of, word_at
from grader.theory.words import Alphabet, Word

Cell = tuple[int, Word] | None
"""A move's target and its output. In a Moore machine that is the target's output."""


@dataclass(frozen=True)
class Transducer:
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
        return [cell[0] if cell else NOWHERE for cell in self.row(state)]

    def written(self, state: int) -> tuple[Word | None, ...]:
        return tuple(cell and cell[1] for cell in self.row(state))


def run(machine: Transducer, word: Sequence[str]) -> list[tuple[int, Word]]:
    """Return each state entered with what is written then, from the start up to where it sticks."""
    steps = [(machine.start, machine.opening)]
    for symbol in word:
        known = symbol in machine.alphabet
        cell = machine.rows[steps[-1][0]][machine.alphabet.index(symbol)] if known else None
        if cell is None:
            break
        steps.append(cell)
    return steps


def output(machine: Transducer, word: Sequence[str]) -> Word | None:
    """Return None if the machine gets stuck."""
    steps = run(machine, word)
    return tuple(s for _, written in steps for s in written) if len(steps) > len(word) else None


def counterexample(left: Transducer, right: Transducer, budget: Budget) -> Word | None:
    """Return the shortest and least input on which the outputs differ.

    Outputs that agree on every prefix agree step by step, so it is enough to compare moves.
    """
    if left.opening != right.opening:
        return ()

    def step(pair: tuple[int, int]) -> Iterator[tuple[int, int]]:
        return zip(left.targets(pair[0]), right.targets(pair[1]))

    pairs, rows = crawl((left.start, right.start), step, budget)
    for index, (p, q) in enumerate(pairs):
        for symbol, one, other in zip(left.alphabet, left.written(p), right.written(q)):
            if one != other:
                return (*word_at(trail_of(rows), index, left.alphabet), symbol)
    return None


def renumbered(machine: Transducer, order: Sequence[int], number: dict[int, int]) -> Transducer:
    rows = tuple(
        tuple(cell and (number[cell[0]], cell[1]) for cell in machine.rows[s]) for s in order
    )
    outputs = machine.outputs and tuple(machine.outputs[state] for state in order)
    return Transducer(machine.alphabet, tuple(machine.states[s] for s in order), 0, rows, outputs)


def reachable(machine: Transducer) -> list[int]:
    return [state for state in crawl(machine.start, machine.targets)[0] if state != NOWHERE]


def classes(machine: Transducer) -> list[int]:
    size = len(machine.states)
    rows = [
        [size if t == NOWHERE else t for t in machine.targets(s)] for s in (*range(size), NOWHERE)
    ]
    marks = [(machine.written(s), machine.outputs and machine.outputs[s]) for s in range(size)]
    return refine(rows, [*marks, None])[:size]


def minimize(machine: Transducer) -> Transducer:
    """Return the canonical minimal machine of the same kind."""
    class_of = classes(machine)
    leaders: dict[int, int] = {}
    for state in reachable(machine):
        leaders.setdefault(class_of[state], state)
    rank = {block: number for number, block in enumerate(leaders)}
    number = {state: rank[block] for state, block in enumerate(class_of) if block in rank}
    return renumbered(machine, list(leaders.values()), number)


def to_mealy(machine: Transducer) -> Transducer:
    """What a Moore machine writes before its first symbol is lost."""
    return replace(machine, outputs=None)


def to_moore(machine: Transducer) -> Transducer:
    """Split each state by what is written on entering it. The start writes the empty word."""
    if machine.outputs:
        return machine
    first: Cell = (machine.start, ())
    cells = [
        c for c in crawl(first, lambda cell: machine.row(cell[0] if cell else NOWHERE))[0] if c
    ]
    number = {cell: index for index, cell in enumerate(cells)}
    rows = tuple(tuple(c and (number[c], c[1]) for c in machine.rows[state]) for state, _ in cells)
    return Transducer(machine.alphabet, numbered(len(cells)), 0, rows, tuple(w for _, w in cells))


def over(machine: Transducer, alphabet: Alphabet) -> Transducer:
    rows = (dict(zip(machine.alphabet, row)) for row in machine.rows)
    return replace(
        machine, alphabet=alphabet, rows=tuple(tuple(map(row.get, alphabet)) for row in rows)
    )


def as_marked(machine: Transducer, with_stuck: bool) -> Marked:
    """For a machine that starts in state 0. `with_stuck` adds a last state for missing moves."""
    size = len(machine.states)
    states = [*range(size), *[NOWHERE] * with_stuck]
    stuck = size if with_stuck else NOWHERE
    rows = tuple(tuple(stuck if t == NOWHERE else t for t in machine.targets(s)) for s in states)
    if machine.outputs:
        return Marked(rows, (*machine.outputs, *[None] * with_stuck))
    return Marked(rows, ((),) * len(states), tuple(map(machine.written, states)))


def errors(answer: Transducer, goal: Transducer, longest: int, budget: Budget) -> tuple[int, int]:
    """Weigh the inputs whose last symbol gets the wrong output: the answer's, and the fewest that
    one constant output has. Each length weighs the same."""
    level = Counter({(answer.start, goal.start): 1})
    wrong = 0
    wanted: Counter[Word | None] = Counter()
    for length in range(longest):
        budget.spend(len(level) * len(goal.alphabet))
        weight = len(goal.alphabet) ** (longest - length)
        following: Counter[tuple[int, int]] = Counter()
        for (p, q), count in level.items():
            for own, right in zip(answer.written(p), goal.written(q)):
                wrong += weight * count * (own != right)
                wanted[right] += weight * count
            for pair in zip(answer.targets(p), goal.targets(q)):
                following[pair] += count
        level = following
    return wrong, wanted.total() - max(wanted.values())
