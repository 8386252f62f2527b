"""Where the run of an NFA goes wrong, on a word that it should not accept.

The word's accepting path is followed beside the minimal DFA of the right language. One of three
things is then true, and each names a place in the NFA:

1. After some move, what has been read begins no right word. That move is a point of no return.
2. At some state, the path joins that of a right word with the same ending. For the words that end
   in 01, if both ε and 0 reach a state from which 1 is accepted, that state is shared wrongly.
   Of several such states, the one with the shortest right word is the easiest to see.
3. Neither happens, and so no word that reaches the path's last state is right.

All of it takes one search of the product, which is linear in its moves.
"""

from __future__ import annotations

from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.regular.machines import DFA, NFA, Move
from grader.theory.regular.myhill_nerode import MergedWords
from grader.theory.regular.simulation import accepting_path
from grader.theory.regular.structure import dead_states
from grader.theory.search import grouped
from grader.theory.words import Word


class PointOfNoReturn(NamedTuple):
    move: Move
    prefix: Word
    """What has been read after the move. No word of the language begins so."""


class FalseEnd(NamedTuple):
    """An accepting state that only words outside the language reach."""

    state: int


def guilty_move(
    nfa: NFA, word: Word, goal: DFA, budget: Budget
) -> PointOfNoReturn | MergedWords | FalseEnd:
    """The NFA must accept the word, and the minimal DFA `goal` must not."""
    path = accepting_path(nfa, word)
    assert path, "the word is accepted"
    start, moves = path

    dead = dead_states(goal)
    visits = [(start, 0)]  # each state of the path, and how many symbols were read before it
    goal_state, read = goal.start, 0
    for move in moves:
        goal_state = _after(goal, goal_state, move.label)
        read += len(move.label)
        if move.label and goal_state in dead:
            return PointOfNoReturn(move, word[:read])
        visits.append((move.target, read))

    arrivals = _arrivals(nfa, goal, budget)
    shared = []
    for state, read in visits:
        suffix = word[read:]
        for goal_state, other in arrivals[state]:
            budget.spend(1 + len(suffix))
            if goal.accepting[_after(goal, goal_state, suffix)]:
                shared.append(MergedWords(state, other, word[:read], suffix))
    if shared:
        return min(shared, key=lambda found: len(found.inside + found.suffix))
    last_state, _ = visits[-1]
    return FalseEnd(last_state)


def _after(dfa: DFA, state: int, word: Word) -> int:
    for symbol in word:
        state = dfa.rows[state][dfa.alphabet.index(symbol)]
    return state


def _arrivals(nfa: NFA, goal: DFA, budget: Budget) -> dict[int, list[tuple[int, Word]]]:
    """For each state, return the goal's states that go with it, each with a word to both."""
    leaving = grouped((move.source, move) for move in nfa.moves)
    word_to: dict[tuple[int, int], Word] = {(start, goal.start): () for start in nfa.starts}
    queue = list(word_to)
    for state, goal_state in queue:
        word = word_to[state, goal_state]
        for _, label, target in leaving.get(state, ()):
            budget.spend(1 + len(word) + len(label))
            pair = target, _after(goal, goal_state, label)
            if pair not in word_to:
                word_to[pair] = word + label
                queue.append(pair)
    return grouped((state, (goal_state, word)) for (state, goal_state), word in word_to.items())
