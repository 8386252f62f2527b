"""Comparing DFAs over one alphabet. The empty word is falsy: test results with `is None`."""

from __future__ import annotations

from grader.theory.budget import Budget
from grader.theory.regular.machines import DFA
from grader.theory.search import word_at
from grader.theory.words import Word


def counterexample(left: DFA, right: DFA) -> Word | None:
    """Return the shortest word that just one DFA accepts; ties go to the first in alphabet order.

    Hopcroft and Karp (1971), breadth first: almost linear in the number of states.
    """
    lefts, rights = left.rows, right.rows
    left_accepts, right_accepts = left.accepting, right.accepting
    if left_accepts[left.start] != right_accepts[right.start]:
        return ()
    offset = len(lefts)
    leader = list(range(offset + len(rights)))
    leader[left.start] = offset + right.start
    queue = [(left.start, right.start)]
    trail = [(0, 0)]
    for index, (from_left, from_right) in enumerate(queue):
        for symbol, pair in enumerate(zip(lefts[from_left], rights[from_right])):
            p, q = pair
            one, other = p, q + offset
            while one != (up := leader[one]):
                leader[one] = one = leader[up]
            while other != (up := leader[other]):
                leader[other] = other = leader[up]
            if one != other:
                trail.append((index, symbol))
                if left_accepts[p] != right_accepts[q]:
                    return word_at(trail, len(queue), left.alphabet)
                leader[one] = other
                queue.append(pair)
    return None


def only_in(left: DFA, right: DFA, budget: Budget) -> Word | None:
    """Return the shortest and least word that `left` accepts and `right` does not.

    A search of the product: quadratic at worst.
    """
    queue = [(left.start, right.start)]
    seen = set(queue)
    trail = [(0, 0)]
    for index, (p, q) in enumerate(queue):
        if left.accepting[p] and not right.accepting[q]:
            return word_at(trail, index, left.alphabet)
        budget.spend(len(left.alphabet) + 1)
        for symbol, pair in enumerate(zip(left.rows[p], right.rows[q])):
            if pair not in seen:
                seen.add(pair)
                queue.append(pair)
                trail.append((index, symbol))
    return None
