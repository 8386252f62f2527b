"""Breadth-first search, from which products, subsets and canonical forms are all built."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from grader.theory.budget import Budget
from grader.theory.regular.machines import DFA
from grader.theory.words import Alphabet, Word

S = TypeVar("S", bound=Hashable)
Rows = tuple[tuple[int, ...], ...]
Trail = list[tuple[int, int]]
"""For each item of a search, the index of its parent and of the symbol that led from it."""


def crawl(
    start: S, step: Callable[[S], Iterable[S]], budget: Budget | None = None
) -> tuple[list[S], Rows]:
    """Number all that `start` reaches, in the order of the shortest and least word to each.

    `step` gives one successor for each symbol. Returns the items and their rows of numbers.
    """
    numbers = {start: 0}
    items = [start]
    rows = []
    for item in items:
        row = []
        for successor in step(item):
            number = numbers.get(successor)
            if number is None:
                number = numbers[successor] = len(items)
                items.append(successor)
            row.append(number)
        rows.append(tuple(row))
        if budget:
            budget.spend(len(row) + 1)
    return items, tuple(rows)


def in_rows(table: list[int], width: int) -> Rows:
    """Cut a table that was filled row by row. With no symbols, the start is the only row."""
    return tuple(zip(*[iter(table)] * width)) or ((),)


def build_dfa(
    alphabet: Alphabet,
    start: S,
    step: Callable[[S], Iterable[S]],
    accepts: Callable[[S], bool],
    budget: Budget | None = None,
) -> DFA:
    """Return the DFA whose states are the values that `start` reaches."""
    items, rows = crawl(start, step, budget)
    return DFA(alphabet, 0, tuple(map(accepts, items)), rows)


def reach(starts: Iterable[int], successors: Sequence[Iterable[int]]) -> set[int]:
    """Return the states that some path from `starts` leads to, `starts` included."""
    seen = set(starts)
    stack = list(seen)
    while stack:
        for state in successors[stack.pop()]:
            if state not in seen:
                seen.add(state)
                stack.append(state)
    return seen


def walk_order(starts: Iterable[int], successors: Sequence[Iterable[int]]) -> list[int]:
    """Return every state: in the order of a breadth-first search, and then those it misses."""
    order = dict.fromkeys(starts)
    queue = list(order)
    for state in queue:
        for target in successors[state]:
            if target not in order:
                order[target] = None
                queue.append(target)
    return queue + [state for state in range(len(successors)) if state not in order]


def word_at(trail: Trail, index: int, alphabet: Alphabet) -> Word:
    """Return the word that leads from item 0 to item `index`."""
    symbols = []
    while index:
        index, symbol = trail[index]
        symbols.append(alphabet[symbol])
    return tuple(reversed(symbols))


def trail_of(rows: Rows) -> Trail:
    """Recover how `crawl` first came to each of its items."""
    trail = [(0, 0)]
    for parent, row in enumerate(rows):
        for symbol, number in enumerate(row):
            if number == len(trail):
                trail.append((parent, symbol))
    return trail
