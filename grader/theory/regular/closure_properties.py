"""The closure properties of regular languages (Sipser, sections 1.1 and 1.2).

Boolean operations work on DFAs. The product runs two of them side by side, so n and m states give
at most nm. For example, `product(left, right, operator.and_, budget)` is their intersection.

Union, concatenation, star and reversal work on NFAs, and only add or turn moves.

The operands of any operation share one alphabet.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from grader.theory.budget import Budget
from grader.theory.regular.machines import DFA, NFA, Move
from grader.theory.regular.state_names import numbered
from grader.theory.search import Rows, crawl
from grader.theory.words import Alphabet, Word


def reachable_pairs(left: DFA, right: DFA, budget: Budget) -> tuple[list[tuple[int, int]], Rows]:
    """Return the pairs of states that some word leads to, and the moves between them."""
    left_rows, right_rows = left.rows, right.rows

    def step(pair: tuple[int, int]) -> Iterable[tuple[int, int]]:
        p, q = pair
        return zip(left_rows[p], right_rows[q])

    return crawl((left.start, right.start), step, budget)


def product(left: DFA, right: DFA, accept: Callable[[bool, bool], bool], budget: Budget) -> DFA:
    """Return the DFA that runs both, and accepts where `accept` holds of their two verdicts."""
    states, rows = reachable_pairs(left, right, budget)
    accepting = tuple(accept(left.accepting[p], right.accepting[q]) for p, q in states)
    return DFA(left.alphabet, 0, accepting, rows)


def complement(dfa: DFA) -> DFA:
    """Swap accepting and rejecting states. This is right only because a DFA is complete."""
    return replace(dfa, accepting=tuple(not flag for flag in dfa.accepting))


def constant(alphabet: Alphabet, accepts: bool) -> DFA:
    """Return the DFA for every word, or for none."""
    return DFA(alphabet, 0, (accepts,), ((0,) * len(alphabet),))


def finite(alphabet: Alphabet, words: Iterable[Word]) -> NFA:
    """Return the tree of prefixes of the words, as a partial DFA."""
    children: dict[tuple[int, str], int] = {}
    accepting = set()
    for word in words:
        state = 0
        for symbol in word:
            next_unused = len(children) + 1
            state = children.setdefault((state, symbol), next_unused)
        accepting.add(state)
    moves = tuple(Move(state, (symbol,), child) for (state, symbol), child in children.items())
    return NFA(alphabet, numbered(len(children) + 1), (0,), frozenset(accepting), moves)


def _side_by_side(parts: Sequence[NFA]) -> tuple[NFA, list[list[int]], list[list[int]]]:
    """Return the union of the parts, and each part's start and accepting states within it."""
    moves: list[Move] = []
    starts, finals = [], []
    size = 0
    for part in parts:
        moves += (Move(source + size, label, target + size) for source, label, target in part.moves)
        starts.append([state + size for state in part.starts])
        finals.append([state + size for state in sorted(part.accepting)])
        size += len(part.states)
    whole = NFA(
        parts[0].alphabet,
        numbered(size),
        tuple(state for group in starts for state in group),
        frozenset(state for group in finals for state in group),
        tuple(moves),
    )
    return whole, starts, finals


def union(parts: Sequence[NFA]) -> NFA:
    """Return the parts side by side, as one NFA with all their starts."""
    whole, _, _ = _side_by_side(parts)
    return whole


def concat(parts: Sequence[NFA]) -> NFA:
    """Join each part's accepting states to the next part's starts by empty moves."""
    whole, starts, finals = _side_by_side(parts)
    links = (
        Move(final, (), start)
        for before, after in zip(finals, starts[1:])
        for final in before
        for start in after
    )
    return replace(
        whole,
        starts=tuple(starts[0]),
        accepting=frozenset(finals[-1]),
        moves=(*whole.moves, *links),
    )


def star(nfa: NFA) -> NFA:
    """Add one state, which starts and accepts. Every run through the NFA leaves it and returns."""
    hub = len(nfa.states)
    entries = (Move(hub, (), start) for start in nfa.starts)
    returns = (Move(final, (), hub) for final in sorted(nfa.accepting))
    moves = (*nfa.moves, *entries, *returns)
    return NFA(nfa.alphabet, numbered(hub + 1), (hub,), frozenset([hub]), moves)


def reverse(nfa: NFA) -> NFA:
    """Turn every move round, and swap the starts with the accepting states."""
    moves = tuple(Move(target, label[::-1], source) for source, label, target in nfa.moves)
    return NFA(nfa.alphabet, nfa.states, tuple(sorted(nfa.accepting)), frozenset(nfa.starts), moves)
