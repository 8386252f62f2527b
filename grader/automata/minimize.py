"""The canonical minimal DFA, which is a language's identity."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

from grader.automata.machines import DFA

_SLOW_ROUNDS = 4
"""How many of Moore's rounds may fail to double the number of classes."""


def minimize(dfa: DFA) -> DFA:
    """Return the complete minimal DFA, its states numbered by their shortest and least words.

    Two DFAs over one alphabet have the same language exactly when their results are equal.
    """
    class_of = classes(dfa)
    member = dict(zip(class_of, range(len(class_of))))
    columns = [[class_of[target] for target in column] for column in zip(*dfa.rows)]
    number = {class_of[dfa.start]: 0}
    kept = [dfa.start]
    for state in kept:
        for column in columns:
            if (block := column[state]) not in number:
                number[block] = len(kept)
                kept.append(member[block])
    rows = zip(*[[number[column[state]] for state in kept] for column in columns])
    accepting = tuple([dfa.accepting[state] for state in kept])
    return DFA(dfa.alphabet, 0, accepting, tuple(rows) or ((),))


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
    """Hopcroft (1971), from any partition into `count` classes."""
    blocks: list[set[int]] = [set() for _ in range(count)]
    for state, number in enumerate(class_of):
        blocks[number].add(state)
    inverses = []
    for column in columns:
        inverse: list[list[int]] = [[] for _ in column]
        for state, target in enumerate(column):
            inverse[target].append(state)
        inverses.append(inverse)

    waiting = sorted(range(len(blocks)), key=lambda number: len(blocks[number]))[:-1]
    while waiting:
        splitter = tuple(blocks[waiting.pop()])
        for inverse in inverses:
            entering: dict[int, list[int]] = {}
            for target in splitter:
                for state in inverse[target]:
                    number = class_of[state]
                    if number in entering:
                        entering[number].append(state)
                    elif len(blocks[number]) > 1:
                        entering[number] = [state]
            for number, inside in entering.items():
                block = blocks[number]
                if len(inside) == len(block):
                    continue
                # The smaller half gets the new number and waits; the larger inherits the old
                # number, and with it any place that the block had among those waiting.
                smaller = set(inside)
                block -= smaller
                if len(block) < len(smaller):
                    blocks[number], smaller = smaller, set(block)
                new = len(blocks)
                for state in smaller:
                    class_of[state] = new
                blocks.append(smaller)
                waiting.append(new)
    return class_of
