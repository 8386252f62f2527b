"""Running a machine on a word.

A DFA follows one move for each symbol. An NFA keeps the set of all the states that it could be in
(Thompson, 1968), so it never backtracks: n symbols and m moves take O(nm).

These plain runs check the verdicts of the cleverer algorithms, and give the traces that are shown.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import accumulate

from grader.theory.regular.conversions import split_words, to_nfa
from grader.theory.regular.machines import DFA, NFA, Move, Regular
from grader.theory.regular.subset_construction import FrozenSubsets
from grader.theory.search import grouped, trace_back
from grader.theory.words import Word

_Configuration = tuple[int, int]
"""A state, and how many symbols have been read."""


def run(nfa: NFA, word: Sequence[str]) -> Iterator[frozenset[int]]:
    """Yield the states that the NFA could be in, at the start and after each symbol.

    Part-way through a move that reads a word, that is one of the states that `split_words` adds.
    """
    view = FrozenSubsets(split_words(nfa))
    return accumulate(word, view.after, initial=view.start)


def accepts(machine: Regular, word: Sequence[str]) -> bool:
    """Whether the machine accepts the word. It rejects one with a symbol outside its alphabet."""
    return judge(machine)(word)


def judge(machine: Regular) -> Callable[[Sequence[str]], bool]:
    """Return `accepts` for one machine, which is quicker for many words."""
    if isinstance(machine, DFA):
        return partial(_dfa_accepts, machine)
    return partial(_nfa_accepts, FrozenSubsets(split_words(to_nfa(machine))))


def _dfa_accepts(dfa: DFA, word: Sequence[str]) -> bool:
    end = walk(dfa, word)
    return end is not None and dfa.accepting[end]


def _nfa_accepts(view: FrozenSubsets, word: Sequence[str]) -> bool:
    states = view.start
    for symbol in word:
        states = view.after(states, symbol)
    return bool(states & view.final)


def walk(dfa: DFA, word: Sequence[str]) -> int | None:
    """Return the state in which the word ends, or None if it leaves the alphabet."""
    column = {symbol: index for index, symbol in enumerate(dfa.alphabet)}
    state = dfa.start
    for symbol in word:
        if symbol not in column:
            return None
        state = dfa.rows[state][column[symbol]]
    return state


def accepting_path(nfa: NFA, word: Word) -> tuple[int, list[Move]] | None:
    """Return a start state and the fewest moves by which the word is accepted from it.

    A breadth-first search of configurations. Returns None if the word is rejected.
    """
    leaving = grouped((move.source, move) for move in nfa.moves)
    queue = [(state, 0) for state in nfa.starts]
    came_from: dict[_Configuration, tuple[_Configuration, Move] | None] = dict.fromkeys(queue)
    for here in queue:
        state, read = here
        if read == len(word) and state in nfa.accepting:
            (start, _), path = trace_back(here, came_from.get)
            return start, path
        for move in leaving.get(state, ()):
            end = read + len(move.label)
            after = move.target, end
            if word[read:end] == move.label and after not in came_from:
                came_from[after] = here, move
                queue.append(after)
    return None


def shortest_way_on(nfa: NFA, states: Iterable[int]) -> list[Move] | None:
    """Return the fewest moves on symbols by which some of these states lead on to acceptance.

    The states must be closed under empty moves, which cost nothing and are left out. Returns None
    if no accepting state can be reached.
    """
    leaving = grouped((move.source, move) for move in nfa.moves if move.label)
    came_from: dict[int, tuple[int, Move] | None] = dict.fromkeys(sorted(states))
    queue = list(came_from)
    for state in queue:
        if state in nfa.accepting:
            _, path = trace_back(state, came_from.get)
            return path
        for move in leaving.get(state, ()):
            arrivals = [move.target]
            for arrival in arrivals:
                if arrival not in came_from:
                    came_from[arrival] = state, move
                    queue.append(arrival)
                    arrivals += nfa.empty_targets[arrival]
    return None
