"""The canonical minimal DFA, which is a language's identity."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence

from grader.theory.regular.machines import DFA
from grader.theory.regular.state_names import names_of
from grader.theory.search import crawl, in_rows

_SLOW_ROUNDS = 4
"""How many of Moore's rounds may fail to double the number of classes."""


def minimize(dfa: DFA) -> DFA:
    """Return the complete minimal DFA, its states numbered by their shortest and least words.

    Two DFAs over one alphabet have the same language exactly when their results are equal.
    """
    class_of, rows = classes(dfa), dfa.rows
    number = [-1] * len(rows)
    number[class_of[dfa.start]] = 0
    kept, table = [dfa.start], []
    for state in kept:
        for target in rows[state]:
            block = class_of[target]
            if number[block] < 0:
                number[block] = len(kept)
                kept.append(target)
            table.append(number[block])
    accepting = tuple(map(dfa.accepting.__getitem__, kept))
    return DFA(dfa.alphabet, 0, accepting, in_rows(table, len(dfa.alphabet)))


def classes(dfa: DFA) -> list[int]:
    """Return a number for each state, equal for states that no word tells apart."""
    return refine(dfa.rows, dfa.accepting)


def refine(rows: Sequence[Sequence[int]], marks: Sequence[Hashable]) -> list[int]:
    """Number the states, alike if every word leads both to equal marks.

    Moore's (1956) rounds are quickest while they split many classes at once. Where they stall, as
    on a chain, Hopcroft's method takes over, so n states and k symbols take O(kn log n).
    """
    columns = list(zip(*rows))
    class_of, count = _numbered(marks)
    patience = _SLOW_ROUNDS
    while patience and count < len(class_of):
        ahead = [map(class_of.__getitem__, column) for column in columns]
        class_of, finer = _numbered(zip(class_of, *ahead))
        if finer == count:
            return class_of
        patience = 0 if finer == count + 1 else patience - (finer < 2 * count)
        count = finer
    return class_of if count == len(class_of) else _hopcroft(columns, class_of, count)


def _numbered(keys: Iterable[Hashable]) -> tuple[list[int], int]:
    numbers: dict[Hashable, int] = {}
    return [numbers.setdefault(key, len(numbers)) for key in keys], len(numbers)


def _hopcroft(columns: list[tuple[int, ...]], class_of: list[int], count: int) -> list[int]:
    """Hopcroft (1971), from any partition into `count` classes. Only blocks that could still split
    are kept, and a block waits as the states that it had when it was made."""
    blocks: dict[int, set[int]] = {number: set() for number in range(count)}
    for state, number in enumerate(class_of):
        blocks[number].add(state)
    inverses = []
    for column in columns:
        inverse: list[list[int]] = [[] for _ in column]
        for state, target in enumerate(column):
            inverse[target].append(state)
        inverses.append(inverse)

    waiting = sorted(map(list, blocks.values()), key=len)[:-1]
    while waiting:
        splitter = waiting.pop()
        for inverse in inverses:
            entering: dict[int, list[int]] = {}
            for target in splitter:
                for state in inverse[target]:
                    number = class_of[state]
                    if number in entering:
                        entering[number].append(state)
                    elif number in blocks:
                        entering[number] = [state]
            for number in entering:
                block, smaller = blocks[number], entering[number]
                if len(smaller) == len(block):
                    continue
                # The smaller half gets the new number and waits; the larger keeps the old one.
                block.difference_update(smaller)
                if len(block) < len(smaller):
                    blocks[number], smaller = set(smaller), list(block)
                for state in smaller:
                    class_of[state] = count
                if len(smaller) > 1:
                    blocks[count] = set(smaller)
                waiting.append(smaller)
                count += 1
    return class_of


def refinements(dfa: DFA, states: list[int]) -> Iterator[list[list[int]]]:
    """Yield Moore's rounds on some closed set of states, until one splits nothing."""
    mark: dict[int, object] = {state: dfa.accepting[state] for state in states}
    count = 0
    while True:
        blocks: dict[object, list[int]] = {}
        for state in states:
            blocks.setdefault(mark[state], []).append(state)
        if len(blocks) == count:
            return
        count = len(blocks)
        yield list(blocks.values())
        number = {state: n for n, block in enumerate(blocks.values()) for state in block}
        mark = {s: (number[s], *(number[t] for t in dfa.rows[s])) for s in states}


def quotient(dfa: DFA) -> DFA:
    """Return the minimal DFA, each state named by the reachable states that it merges."""
    class_of = classes(dfa)
    members: dict[int, list[int]] = {}
    for state in sorted(crawl(dfa.start, dfa.rows.__getitem__)[0]):
        members.setdefault(class_of[state], []).append(state)

    def step(block: int) -> list[int]:
        return [class_of[target] for target in dfa.rows[members[block][0]]]

    blocks, rows = crawl(class_of[dfa.start], step)
    accepting = tuple(dfa.accepting[members[block][0]] for block in blocks)
    return DFA(dfa.alphabet, 0, accepting, rows, lambda n: names_of(dfa, members[blocks[n]]))
