"""The canonical minimal DFA, which is a language's identity."""

from __future__ import annotations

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
    """Return a number for each state, equal for states that no word tells apart.

    Hopcroft (1971): O(kn log n) for n states and k symbols.
    """
    final = {state for state, flag in enumerate(dfa.accepting) if flag}
    blocks = [set(range(len(dfa.rows))) - final, final]
    class_of = list(map(int, dfa.accepting))
    inverses = []
    for column in zip(*dfa.rows):
        inverse: list[list[int]] = [[] for _ in column]
        for state, target in enumerate(column):
            inverse[target].append(state)
        inverses.append(inverse)

    waiting = [int(len(final) <= len(blocks[0]))]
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
