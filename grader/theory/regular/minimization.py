"""The minimal DFA, by partition refinement: Moore (1956) and Hopcroft (1971).

Begin with two classes of states, the accepting and the rejecting. Split a class whenever some
symbol takes two of its states into different classes. When nothing splits, no word tells the states
of a class apart, and each class is one state of the minimal DFA. For n states and k symbols this
takes O(kn log n).

The minimal DFA is unique but for its states' names (Myhill and Nerode). With the states numbered in
a fixed order it is canonical, and serves as the identity of a language.

Read `refinements` first: it is the method as it is done by hand. `refine` is the fast form.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence

from grader.theory.regular.machines import DFA
from grader.theory.regular.state_names import names_of
from grader.theory.search import crawl, grouped, in_rows, reach, successor_lists

_SLOW_ROUNDS = 4
"""How many of Moore's rounds may fail to double the number of classes."""


def minimize(dfa: DFA) -> DFA:
    """Return the complete minimal DFA, its states numbered by their shortest and least words.

    Two DFAs over one alphabet have the same language exactly when their results are equal.
    """
    class_of, rows = classes(dfa), dfa.rows
    # This is `crawl` on the classes, written out for speed. `kept` has one state of each class
    # met so far, and `number` gives a class's place in it, or -1 until it is met.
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
    """Return a class for each state. Two states share one if every word leads them to equal marks.

    A mark is what can be seen of a state: whether it accepts, or what it writes.

    Moore's rounds are quickest while they split many classes at once, but a chain of n states needs
    n rounds. So where they stall, Hopcroft's method takes over.
    """
    columns = list(zip(*rows))  # for each symbol, the target of each state
    class_of, count = number_classes(marks)
    patience = _SLOW_ROUNDS
    while patience and count < len(class_of):
        # One round: states stay together if they agree in their class and their targets' classes.
        target_classes = [map(class_of.__getitem__, column) for column in columns]
        class_of, new_count = number_classes(zip(class_of, *target_classes))
        if new_count == count:
            return class_of
        if new_count == count + 1:
            patience = 0  # one split in a round is how a chain behaves
        elif new_count < 2 * count:
            patience -= 1
        count = new_count
    if count == len(class_of):
        return class_of  # every state is alone in its class
    return _hopcroft(columns, class_of, count)


def number_classes(keys: Iterable[Hashable]) -> tuple[list[int], int]:
    """Give equal keys equal numbers. Return the numbers, and how many different ones there are.

    >>> number_classes("abac")
    ([0, 1, 0, 2], 3)
    """
    numbers: dict[Hashable, int] = {}
    return [numbers.setdefault(key, len(numbers)) for key in keys], len(numbers)


def _hopcroft(columns: list[tuple[int, ...]], class_of: list[int], count: int) -> list[int]:
    """Refine a partition into `count` classes, by Hopcroft's method. This changes `class_of`.

    A splitter is a set of states. It splits each class of which some states, but not all, enter it
    on some symbol. Of the two halves, only the smaller need become a splitter, since the larger
    would split nothing more. So each state is in at most log n splitters.

    A splitter is a copy of its class as it was when made. If the class is split again while it
    waits, the old copy and the new smaller half together do the work of both halves.
    """
    # The states of each class. A class that is made with one state cannot split, and is left out.
    blocks: dict[int, set[int]] = {number: set() for number in range(count)}
    for state, number in enumerate(class_of):
        blocks[number].add(state)
    # For each symbol and each state, the states that move to it.
    states = range(len(class_of))
    inverses = [successor_lists(len(states), zip(column, states)) for column in columns]

    waiting = sorted(map(list, blocks.values()), key=len)[:-1]  # all classes but the largest
    while waiting:
        splitter = waiting.pop()
        for inverse in inverses:
            entering: dict[int, list[int]] = {}  # the states that enter the splitter, by class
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
    """Yield the partition after each of Moore's rounds, until a round splits nothing.

    In partition number i, from 0, states are together if no word of at most i symbols tells them
    apart. No move may lead out of `states`. There are at most n rounds, each of O(kn).
    """
    signature: dict[int, Hashable] = {state: dfa.accepting[state] for state in states}
    count = 0
    while True:
        blocks = list(grouped((signature[state], state) for state in states).values())
        if len(blocks) == count:
            return
        count = len(blocks)
        yield blocks
        class_of = {state: number for number, block in enumerate(blocks) for state in block}
        for state in states:
            target_classes = tuple(class_of[target] for target in dfa.rows[state])
            signature[state] = class_of[state], target_classes


def quotient(dfa: DFA) -> DFA:
    """Return the minimal DFA, each state named by the reachable states that it merges."""
    class_of = classes(dfa)
    reachable = sorted(reach([dfa.start], dfa.rows))
    members = grouped((class_of[state], state) for state in reachable)

    def step(block: int) -> list[int]:
        any_member = members[block][0]
        return [class_of[target] for target in dfa.rows[any_member]]

    blocks, rows = crawl(class_of[dfa.start], step)
    accepting = tuple(dfa.accepting[members[block][0]] for block in blocks)

    def name(state: int) -> str:
        return names_of(dfa, members[blocks[state]])

    return DFA(dfa.alphabet, 0, accepting, rows, name)
