"""Counting and listing words without trying each one."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from random import Random
from typing import Any

from grader.theory.budget import Budget
from grader.theory.regular.machines import DFA, Regular
from grader.theory.regular.subset_construction import subsets
from grader.theory.words import Word

Tally = Counter[tuple[bool, bool]]
"""The number of words for each pair of verdicts, the left machine's first."""


def _walker(
    machine: Regular, budget: Budget
) -> tuple[Any, Callable[[Any], Sequence[Any]], Callable[[Any], bool]]:
    if isinstance(machine, DFA):
        return machine.start, machine.rows.__getitem__, machine.accepting.__getitem__
    view = subsets(machine)
    return view.start, lambda at: view.step(at, budget), lambda at: bool(at & view.final)


def tallies(left: Regular, right: Regular, longest: int, budget: Budget) -> Iterator[Tally]:
    """Yield how the two machines judge all the words of each length up to `longest`."""
    left_start, left_step, left_accepts = _walker(left, budget)
    right_start, right_step, right_accepts = _walker(right, budget)
    level = {(left_start, right_start): 1}
    for _ in range(longest + 1):
        budget.spend(len(level) * len(left.alphabet))
        tally: Tally = Counter()
        following: defaultdict[tuple[Any, Any], int] = defaultdict(int)
        for (p, q), count in level.items():
            tally[left_accepts(p), right_accepts(q)] += count
            for pair in zip(left_step(p), right_step(q)):
                following[pair] += count
        yield tally
        level = following


def sampled_tally(left: Regular, right: Regular, count: int, length: int, budget: Budget) -> Tally:
    """Return how the machines judge every prefix of some seeded random words."""
    rng = Random(0)
    sides = _walker(left, budget), _walker(right, budget)
    tally: Tally = Counter()
    for _ in range(count):
        p, q = (start for start, _, _ in sides)
        for _ in range(length + 1):
            tally[sides[0][2](p), sides[1][2](q)] += 1
            symbol = int(rng.random() * len(left.alphabet))
            p, q = sides[0][1](p)[symbol], sides[1][1](q)[symbol]
    return tally


def words(dfa: DFA, accepted: bool = True) -> Iterator[Word]:
    """Yield the accepted (or rejected) words, by length and then in alphabet order."""
    sources: list[list[int]] = [[] for _ in dfa.rows]
    for state, row in enumerate(dfa.rows):
        for target in row:
            sources[target].append(state)
    # ending[n] holds the states from which some word of n symbols gets the verdict.
    ending = [{state for state, flag in enumerate(dfa.accepting) if flag == accepted}]
    barren = 0
    while barren <= len(dfa.rows) and ending[-1]:
        barren = 0 if dfa.start in ending[-1] else barren + 1
        stack: list[tuple[int, Word]] = [] if barren else [(dfa.start, ())]
        while stack:
            state, word = stack.pop()
            left = len(ending) - 1 - len(word)
            if not left:
                yield word
                continue
            moves = zip(reversed(dfa.alphabet), reversed(dfa.rows[state]))
            stack += ((to, (*word, symbol)) for symbol, to in moves if to in ending[left - 1])
        ending.append({state for target in ending[-1] for state in sources[target]})
