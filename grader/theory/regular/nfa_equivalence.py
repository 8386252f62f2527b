"""Comparing machines that are too large to determinise.

Each of the two searches settles families of machines on which the other explodes.
"""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from grader.theory.budget import Budget
from grader.theory.regular.machines import Regular
from grader.theory.regular.subset_construction import subsets
from grader.theory.search import word_at
from grader.theory.words import Word

_Pair = tuple[Any, Any]
_LONGEST_ANTICHAIN = 64


def counterexample(left: Regular, right: Regular, budget: Budget) -> Word | None:
    """Return some shortest word that just one machine accepts.

    Bisimulation up to congruence (Bonchi and Pous, 2013). A pair is dropped only if it follows
    from pairs of its own level or an earlier one, which keeps the word shortest.
    """
    one, other = subsets(left), subsets(right)
    kept: list[_Pair] = []
    level = {(one.start, other.start): 0}
    trail = [(0, 0)]
    while level:
        for (x, y), index in level.items():
            if bool(x & one.final) != bool(y & other.final):
                return word_at(trail, index, left.alphabet)
        following: dict[_Pair, int] = {}
        while level:
            (x, y), index = level.popitem()
            rules = [*kept, *level]
            if _closes((x, other.empty), (x, y), rules, budget) and _closes(
                (one.empty, y), (x, y), rules, budget
            ):
                continue
            kept.append((x, y))
            for symbol, pair in enumerate(zip(one.step(x, budget), other.step(y, budget))):
                if pair not in following:
                    following[pair] = len(trail)
                    trail.append((index, symbol))
        level = following
    return None


def _closes(start: _Pair, goal: _Pair, rules: list[_Pair], budget: Budget) -> bool:
    """Whether `start` grows to hold `goal`, if holding one side of a rule brings in the other."""
    (xs, ys), (goal_x, goal_y) = start, goal
    while goal_x & xs != goal_x or goal_y & ys != goal_y:
        budget.spend(len(rules) * (1 if isinstance(xs, int) else 1 + len(goal_x) // 16))
        unused = []
        for rule in rules:
            x, y = rule
            if x & xs == x or y & ys == y:
                xs, ys = xs | x, ys | y
            else:
                unused.append(rule)
        if len(unused) == len(rules):
            return False
        rules = unused
    return True


def only_in(left: Regular, right: Regular, budget: Budget) -> Word | None:
    """Return the shortest and least word that `left` accepts and `right` does not.

    Antichains (De Wulf, Doyen, Henzinger and Raskin, 2006): `left` is never determinised, and a
    state of it is dropped if an earlier word reached it with a smaller set of `right`'s states.
    """
    one, other = subsets(left), subsets(right)
    seen: set[tuple[int, Any]] = set()
    earlier: defaultdict[int, list[Any]] = defaultdict(list)

    def unseen(states: Any, beside: Any) -> Any:
        fresh = []
        for state in one.members(states):
            budget.spend(1)
            if (state, beside) in seen:
                continue
            seen.add((state, beside))
            smaller = earlier[state]
            budget.spend(len(smaller) // 4)
            if not any(old & beside == old for old in smaller):
                fresh.append(state)
                if len(smaller) < _LONGEST_ANTICHAIN:
                    smaller.append(beside)
        return one.of(fresh)

    queue = [(unseen(one.start, other.start), other.start)]
    trail = [(0, 0)]
    for index, (x, y) in enumerate(queue):
        if x & one.final and not y & other.final:
            return word_at(trail, index, left.alphabet)
        for symbol, (next_x, next_y) in enumerate(zip(one.step(x, budget), other.step(y, budget))):
            budget.spend(1)
            if fresh := unseen(next_x, next_y):
                queue.append((fresh, next_y))
                trail.append((index, symbol))
    return None
