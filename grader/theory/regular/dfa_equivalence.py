"""Whether two DFAs over one alphabet accept the same words: Hopcroft and Karp (1971).

Suppose that the two starts are equivalent. Then so are their successors on each symbol, and theirs
in turn. If this ever pairs an accepting state with a rejecting one, the word that led there is a
counterexample. If it never does, the DFAs are equivalent.

States supposed equivalent are merged into one class, and a pair within one class is skipped: after
p ~ q, p' ~ q and p' ~ q', the pair p ~ q' says nothing new. Fewer than n merges are possible among
n states in all, so with k symbols the time is O(kn log n), where the product's is O(kn²).

The empty word is falsy, so test results with `is None`.
"""

from __future__ import annotations

from grader.theory.budget import Budget
from grader.theory.regular.machines import DFA
from grader.theory.search import word_at
from grader.theory.words import Word


def counterexample(left: DFA, right: DFA) -> Word | None:
    """Return the shortest word that just one DFA accepts; ties go to the first in alphabet order.

    The search is breadth first, which is what makes the word the shortest.
    """
    left_rows, right_rows = left.rows, right.rows
    left_accepts, right_accepts = left.accepting, right.accepting
    if left_accepts[left.start] != right_accepts[right.start]:
        return ()
    # The classes are a union-find forest, in which the right DFA's state q is node q + offset.
    # Following `leader` from any node ends at the root of its class, which leads itself.
    offset = len(left_rows)
    leader = list(range(offset + len(right_rows)))
    leader[left.start] = offset + right.start
    queue = [(left.start, right.start)]
    trail = [(0, 0)]
    symbols = range(len(left.alphabet))
    for index, (from_left, from_right) in enumerate(queue):
        left_row, right_row = left_rows[from_left], right_rows[from_right]
        for symbol in symbols:
            p, q = left_row[symbol], right_row[symbol]
            one, other = p, q + offset
            if leader[one] == other:  # the usual case: this very pair was merged before
                continue
            # Climb to both roots, pointing each node passed at its grandparent ("path halving").
            # Python assigns from left to right: `leader[one]` is set before `one` moves up.
            while one != (up := leader[one]):
                leader[one] = one = leader[up]
            while other != (up := leader[other]):
                leader[other] = other = leader[up]
            if one != other:
                trail.append((index, symbol))
                if left_accepts[p] != right_accepts[q]:
                    return word_at(trail, len(queue), left.alphabet)
                leader[one] = other  # merge the two classes
                queue.append((p, q))
    return None


def only_in(left: DFA, right: DFA, budget: Budget) -> Word | None:
    """Return the shortest and least word that `left` accepts and `right` does not.

    Inclusion is not symmetric, so states cannot be merged into classes. This is a breadth-first
    search of the product, which is quadratic at worst.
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
