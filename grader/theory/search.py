"""Searching a graph. Products, subsets and canonical forms are all built by these few routines.

The main one is `crawl`, a breadth-first search (Moore, 1959) that numbers whatever it finds. Here
it builds the table of a DFA that reads a binary number and keeps its remainder modulo 3:

    >>> remainders, rows = crawl(0, lambda r: [2 * r % 3, (2 * r + 1) % 3])
    >>> rows
    ((0, 1), (2, 0), (1, 2))
    >>> word_at(trail_of(rows), remainders.index(2), ("0", "1"))
    ('1', '0')

Trying the symbols in order makes the search meet each item first by its shortlex-least word. Every
routine takes time linear in the nodes and edges that it visits.

Throughout this package, a queue is a list that grows while a `for` loop runs over it. Python's loop
goes on to the new items, and the list ends up holding everything in the order of discovery.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from typing import TypeVar

from grader.theory.budget import Budget
from grader.theory.regular.machines import DFA
from grader.theory.words import Alphabet, Word

S = TypeVar("S", bound=Hashable)
V = TypeVar("V")
Rows = tuple[tuple[int, ...], ...]
"""A transition table: a row for each state, and in it a target for each symbol."""
Trail = list[tuple[int, int]]
"""For each item of a search, the index of its parent and of the symbol that led from it.

Item 0 is the start. It has no parent, so its entry is the placeholder (0, 0).
"""


def successor_lists(size: int, edges: Iterable[tuple[int, V]]) -> list[list[V]]:
    """Return, for each of the nodes 0 to `size` - 1, what its edges lead to.

    >>> successor_lists(3, [(0, 1), (2, 0), (0, 2)])
    [[1, 2], [], [0]]
    """
    successors: list[list[V]] = [[] for _ in range(size)]
    for source, target in edges:
        successors[source].append(target)
    return successors


def grouped(pairs: Iterable[tuple[S, V]]) -> dict[S, list[V]]:
    """Return the values of each key, in order: `successor_lists` for nodes of any kind."""
    groups: dict[S, list[V]] = {}
    for key, value in pairs:
        groups.setdefault(key, []).append(value)
    return groups


def crawl(
    start: S, step: Callable[[S], Iterable[S]], budget: Budget | None = None
) -> tuple[list[S], Rows]:
    """Number all that `start` reaches, in the order of the shortest and least word to each.

    `step` gives one successor for each symbol. Returns the items and a table, in which `rows[n][i]`
    is the number of the item that symbol `i` leads to from `items[n]`.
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
    """Cut a table that was filled row by row.

    >>> in_rows([0, 1, 2, 0], 2)
    ((0, 1), (2, 0))
    """
    if not table:
        return ((),)  # with no symbols, the start is the only state
    cells = iter(table)
    return tuple(zip(*[cells] * width))  # each row draws `width` times on the one iterator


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
    seen = dict.fromkeys(starts)  # a set that keeps its order
    queue = list(seen)
    for state in queue:
        for target in successors[state]:
            if target not in seen:
                seen[target] = None
                queue.append(target)
    return queue + [state for state in range(len(successors)) if state not in seen]


def trace_back(item: S, came_from: Callable[[S], tuple[S, V] | None]) -> tuple[S, list[V]]:
    """Return the start from which a search came to `item`, and the steps that it took, in order.

    `came_from` gives an item's parent and the step between them, or None for a start.
    """
    steps = []
    while (arrival := came_from(item)) is not None:
        item, step = arrival
        steps.append(step)
    return item, steps[::-1]


def word_at(trail: Trail, index: int, alphabet: Alphabet) -> Word:
    """Return the word that leads from item 0 to item `index`."""
    backwards = []
    while index != 0:
        index, column = trail[index]
        backwards.append(alphabet[column])
    return tuple(reversed(backwards))


def trail_of(rows: Rows) -> Trail:
    """Recover how `crawl` first came to each of its items.

    It numbered them as it met them, so a move found a new item if it shows the next unused number.
    """
    trail = [(0, 0)]
    for parent, row in enumerate(rows):
        for symbol, number in enumerate(row):
            if number == len(trail):
                trail.append((parent, symbol))
    return trail


def has_cycle(successors: Sequence[Collection[int]]) -> bool:
    """Whether some path returns to where it began.

    Kahn (1962), in linear time: keep taking away states that nothing leads to. A cycle never goes.
    """
    entering = [0] * len(successors)
    for targets in successors:
        for target in targets:
            entering[target] += 1
    taken = [state for state, count in enumerate(entering) if count == 0]
    for state in taken:
        for target in successors[state]:
            entering[target] -= 1
            if entering[target] == 0:
                taken.append(target)
    return len(taken) < len(successors)
