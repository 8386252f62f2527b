"""Counting and listing words without trying each one.

Words that lead to the same state have the same future, so it is enough to know how many lead to
each. If 3 words of some length lead to p and 5 to q, and r is entered only by p -a-> r and
q -b-> r, then 8 words of the next length lead to r.

This is the transfer-matrix method (Stanley, Enumerative Combinatorics, volume 1, section 4.7). Each
length costs O(kn) additions for n states and k symbols, however many words it has.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from random import Random
from typing import Any, NamedTuple

from grader.theory.budget import Budget
from grader.theory.randomness import pick
from grader.theory.regular.machines import DFA, Regular
from grader.theory.regular.subset_construction import subsets
from grader.theory.search import successor_lists
from grader.theory.words import Word

_Pair = tuple[Any, Any]
Tally = Counter[tuple[bool, bool]]
"""The number of words for each pair of verdicts, the left machine's first."""


class _Walker(NamedTuple):
    """Any machine, run deterministically. It is in a state if it is a DFA, and else in a set."""

    start: Any
    step: Callable[[Any], Sequence[Any]]
    accepts: Callable[[Any], bool]


def _walker(machine: Regular, budget: Budget) -> _Walker:
    if isinstance(machine, DFA):
        return _Walker(machine.start, machine.rows.__getitem__, machine.accepting.__getitem__)
    view = subsets(machine)
    return _Walker(
        view.start,
        step=lambda states: view.step(states, budget),
        accepts=lambda states: bool(states & view.final),
    )


def tallies(left: Regular, right: Regular, longest: int, budget: Budget) -> Iterator[Tally]:
    """Yield how the two machines judge all the words of each length up to `longest`."""
    one, other = _walker(left, budget), _walker(right, budget)

    def look_at(pair: _Pair) -> tuple[tuple[bool, bool], list[_Pair]]:
        p, q = pair
        return (one.accepts(p), other.accepts(q)), list(zip(one.step(p), other.step(q)))

    if isinstance(left, DFA) and isinstance(right, DFA):  # a step of any other spends the budget
        look_at = cache(look_at)
    level = {(one.start, other.start): 1}  # how many words of this length lead to each pair
    for _ in range(longest + 1):
        budget.spend(len(level) * len(left.alphabet))
        tally: Tally = Counter()
        next_level: defaultdict[_Pair, int] = defaultdict(int)
        for pair, count in level.items():
            verdicts, successors = look_at(pair)
            tally[verdicts] = tally.get(verdicts, 0) + count
            for successor in successors:
                next_level[successor] += count
        yield tally
        level = next_level


def sampled_tally(left: Regular, right: Regular, count: int, length: int, budget: Budget) -> Tally:
    """Return how the machines judge every prefix of `count` random words of this length.

    It stands in for `tallies` where there are too many pairs of states. The seed is fixed.
    """
    rng = Random(0)
    one, other = _walker(left, budget), _walker(right, budget)
    columns = range(len(left.alphabet))
    tally: Tally = Counter()
    for _ in range(count):
        p, q = one.start, other.start
        for _ in range(length + 1):
            tally[one.accepts(p), other.accepts(q)] += 1
            column = pick(rng, columns)
            p, q = one.step(p)[column], other.step(q)[column]
    return tally


def words(dfa: DFA, accepted: bool = True) -> Iterator[Word]:
    """Yield the accepted (or rejected) words in shortlex order. This ends if they are finite."""
    backwards = ((target, state) for state, row in enumerate(dfa.rows) for target in row)
    predecessors = successor_lists(len(dfa.rows), backwards)
    # ends_in[n] holds the states from which some word of n symbols gets the verdict.
    ends_in = [{state for state, accepts in enumerate(dfa.accepting) if accepts == accepted}]
    # By the pumping lemma, a gap of more lengths than there are states is followed by no word.
    gap = 0
    while gap <= len(dfa.rows) and ends_in[-1]:
        if dfa.start in ends_in[-1]:
            gap = 0
            yield from _words_of_length(dfa, len(ends_in) - 1, ends_in)
        else:
            gap += 1
        ends_in.append({state for target in ends_in[-1] for state in predecessors[target]})


def _words_of_length(dfa: DFA, length: int, ends_in: list[set[int]]) -> Iterator[Word]:
    """A depth-first search that takes a move only if a word lies ahead, so it meets no dead end."""
    stack: list[tuple[int, Word]] = [(dfa.start, ())]
    while stack:
        state, word = stack.pop()
        remaining = length - len(word)
        if remaining == 0:
            yield word
            continue
        # The first symbol is pushed last, so that it is popped first.
        for symbol, target in zip(reversed(dfa.alphabet), reversed(dfa.rows[state])):
            if target in ends_in[remaining - 1]:
                stack.append((target, (*word, symbol)))
