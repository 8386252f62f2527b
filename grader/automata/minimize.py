"""The canonical minimal DFA, which is a language's identity."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from grader.automata.machines import DFA
from grader.automata.search import build_dfa


def minimize(dfa: DFA) -> DFA:
    """Return the complete minimal DFA, its states numbered by their shortest and least words.

    Two DFAs over one alphabet have the same language exactly when their results are equal.
    """
    class_of = classes(dfa)
    member = dict(zip(class_of, range(len(class_of))))
    rows, accepting = dfa.rows, dfa.accepting
    return build_dfa(
        dfa.alphabet,
        class_of[dfa.start],
        lambda block: map(class_of.__getitem__, rows[member[block]]),
        lambda block: accepting[member[block]],
    )


def classes(dfa: DFA) -> list[int]:
    """Return a number for each state, equal for states that no word tells apart."""
    return refine(dfa.rows, dfa.accepting)


def refine(rows: Sequence[Sequence[int]], marks: Sequence[Hashable]) -> list[int]:
    """Number the states, alike if every word leads both to equal marks.

    Hopcroft (1971): O(kn log n) for n states and k symbols.
    """
    numbers = {mark: number for number, mark in enumerate(dict.fromkeys(marks))}
    class_of = list(map(numbers.__getitem__, marks))
    blocks: list[set[int]] = [set() for _ in numbers]
    for state, number in enumerate(class_of):
        blocks[number].add(state)
    inverses = []
    for column in zip(*rows):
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
                    else:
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
