"""Comparing machines that are too large to determinise.

The problem is PSPACE-complete, so every method is exponential at worst. Both searches here walk the
two subset DFAs side by side, and skip each pair of sets that earlier pairs make needless. Each
settles families of machines on which the other explodes.

`counterexample` is bisimulation up to congruence (Bonchi and Pous, 2013). The language of a set of
states is the union of its members' languages. So once {p} ~ {q} and {r} ~ {s} are being checked,
the pair {p,r} ~ {q,s} needs no check of its own.

`only_in` uses antichains (De Wulf, Doyen, Henzinger and Raskin, 2006). It seeks a word that a state
p accepts and a set S rejects. A larger set rejects fewer words, so once (p, S) is being searched,
p need not be searched beside any superset of S.
"""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from grader.theory.budget import Budget
from grader.theory.regular.machines import Regular
from grader.theory.regular.subset_construction import subsets
from grader.theory.search import word_at
from grader.theory.words import Word

_States = Any
"""A bitset or a frozenset, as `subsets` chose. In both, `a & b == a` says that a ⊆ b."""
_Pair = tuple[_States, _States]
"""A set of the left machine's states, called x below, and a set of the right one's, called y."""

_LONGEST_ANTICHAIN = 64
"""How many sets are kept for each state. Keeping more skips more, but slows every test."""
_SUBSET_TESTS_PER_STEP = 4
_FROZENSET_MEMBERS_PER_STEP = 16


def counterexample(left: Regular, right: Regular, budget: Budget) -> Word | None:
    """Return some shortest word that just one machine accepts.

    The search goes level by level, a level being the pairs that words of one length lead to. The
    published method skips a pair that follows from any others, even deeper ones. Here it must
    follow from pairs of its own level or an earlier one, which keeps the word shortest.
    """
    one, other = subsets(left), subsets(right)

    def follows_from(rules: list[_Pair], x: _States, y: _States) -> bool:
        """Whether x ~ y follows by unions: each side alone must grow to take in the other."""
        x_alone, y_alone, both = (x, other.empty), (one.empty, y), (x, y)
        return _grows_to(x_alone, both, rules, budget) and _grows_to(y_alone, both, rules, budget)

    checked: list[_Pair] = []
    level = {(one.start, other.start): 0}  # each pair, with its index in the trail
    trail = [(0, 0)]
    while level:
        for (x, y), index in level.items():
            if bool(x & one.final) != bool(y & other.final):
                return word_at(trail, index, left.alphabet)
        next_level: dict[_Pair, int] = {}
        while level:
            (x, y), index = level.popitem()
            if follows_from([*checked, *level], x, y):
                continue
            checked.append((x, y))
            for symbol, pair in enumerate(zip(one.step(x, budget), other.step(y, budget))):
                if pair not in next_level:
                    next_level[pair] = len(trail)
                    trail.append((index, symbol))
        level = next_level
    return None


def _grows_to(start: _Pair, goal: _Pair, rules: list[_Pair], budget: Budget) -> bool:
    """Whether the states of `start` can grow until they include those of `goal`.

    A rule (x, y) says that x and y have the same language. So a collection that holds either can
    take in the other without changing its own language. Quadratic in the number of rules.
    """
    held_x, held_y = start
    goal_x, goal_y = goal
    steps_per_rule = 1
    if not isinstance(held_x, int):
        steps_per_rule += len(goal_x) // _FROZENSET_MEMBERS_PER_STEP
    while goal_x & held_x != goal_x or goal_y & held_y != goal_y:
        budget.spend(len(rules) * steps_per_rule)
        unused = []
        for rule in rules:
            x, y = rule
            if x & held_x == x or y & held_y == y:
                held_x, held_y = held_x | x, held_y | y
            else:
                unused.append(rule)
        if len(unused) == len(rules):
            return False
        rules = unused
    return True


def only_in(left: Regular, right: Regular, budget: Budget) -> Word | None:
    """Return the shortest and least word that `left` accepts and `right` does not.

    Each state of `left` is weighed by itself, so `left` is never determinised.
    """
    one, other = subsets(left), subsets(right)
    seen: set[tuple[int, _States]] = set()
    searched_beside: defaultdict[int, list[_States]] = defaultdict(list)

    def worth_searching(x: _States, y: _States) -> _States:
        """Return the states of x that no earlier word reached together with a subset of y."""
        kept = []
        for state in one.members(x):
            budget.spend(1)
            if (state, y) in seen:
                continue
            seen.add((state, y))
            antichain = searched_beside[state]
            budget.spend(len(antichain) // _SUBSET_TESTS_PER_STEP)
            if not any(earlier & y == earlier for earlier in antichain):
                kept.append(state)
                if len(antichain) < _LONGEST_ANTICHAIN:
                    antichain.append(y)
        return one.of(kept)

    queue = [(worth_searching(one.start, other.start), other.start)]
    trail = [(0, 0)]
    for index, (x, y) in enumerate(queue):
        if x & one.final and not y & other.final:
            return word_at(trail, index, left.alphabet)
        for symbol, (next_x, next_y) in enumerate(zip(one.step(x, budget), other.step(y, budget))):
            budget.spend(1)
            if kept := worth_searching(next_x, next_y):
                queue.append((kept, next_y))
                trail.append((index, symbol))
    return None
