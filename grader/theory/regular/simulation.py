"""Running a word. Verdicts are replayed with this engine, and the traces shown come from it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from itertools import accumulate

from grader.theory.regular.conversions import split_words, to_nfa
from grader.theory.regular.machines import DFA, NFA, Move, Regular
from grader.theory.regular.subset_construction import Sparse
from grader.theory.words import Word


def run(nfa: NFA, word: Sequence[str]) -> Iterator[frozenset[int]]:
    """Yield the live states at the start and after each symbol, as numbered by `split_words`."""
    view = Sparse(split_words(nfa))
    return accumulate(word, view.after, initial=view.start)


def accepts(machine: Regular, word: Sequence[str]) -> bool:
    """A word with a symbol outside the alphabet is rejected."""
    return judge(machine)(word)


def judge(machine: Regular) -> Callable[[Sequence[str]], bool]:
    """Return `accepts` for one machine, which is quicker for many words."""
    if isinstance(machine, DFA):
        return lambda word: (end := walk(machine, word)) is not None and machine.accepting[end]
    view = Sparse(split_words(to_nfa(machine)))
    return lambda word: bool(reduce(view.after, word, view.start) & view.final)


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
    """Return a start state and the fewest moves by which the word is accepted from it."""
    leaving: dict[int, list[Move]] = {}
    for move in nfa.moves:
        leaving.setdefault(move.source, []).append(move)
    queue = [(state, 0) for state in nfa.starts]
    came_by: dict[tuple[int, int], Move | None] = dict.fromkeys(queue)
    for state, read in queue:
        if read == len(word) and state in nfa.accepting:
            path = []
            while last := came_by[state, read]:
                path.append(last)
                state, read = last.source, read - len(last.label)
            return state, path[::-1]
        for move in leaving.get(state, ()):
            end = read + len(move.label)
            if word[read:end] == move.label and (move.target, end) not in came_by:
                came_by[move.target, end] = move
                queue.append((move.target, end))
    return None
