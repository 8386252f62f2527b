"""Pushdown automata (Sipser, section 2.2), and their runs.

A PDA can push for ever without reading, so a search of its runs need not end. Whether it accepts a
word is therefore asked of an equivalent grammar: see triple_construction.py. The runs here are for
showing to a student, and never decide a verdict.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from typing import Literal, NamedTuple

from grader.theory.search import grouped, trace_back
from grader.theory.words import Alphabet, Word

AcceptBy = Literal["final_state", "empty_stack", "both"]
"""What must hold when the word has been read: an accepting state, an empty stack, or both."""

# The search for a best attempt ends at this many configurations. It also gives up on a stack that
# is deeper than a sensible machine would need for the word.
_MOST_CONFIGURATIONS = 5_000
_DEPTH_PER_SYMBOL = 2
_SPARE_DEPTH = 8


class StackMove(NamedTuple):
    """Read a word, and replace `pop` by `push` on the stack. In both, the top is at the left."""

    source: int
    read: Word
    pop: Word
    push: Word
    target: int


@dataclass(frozen=True)
class PDA:
    alphabet: Alphabet
    states: tuple[str, ...]
    starts: tuple[int, ...]
    accepting: frozenset[int]
    moves: tuple[StackMove, ...]
    bottom: Word = ()
    """What the stack holds at the start."""
    accept_by: AcceptBy = "final_state"


class Configuration(NamedTuple):
    state: int
    read: int
    """How many symbols of the word have been read."""
    stack: Word


def can_take(here: Configuration, move: StackMove, word: Word) -> bool:
    """Whether the input and the stack allow a move out of the configuration's state."""
    next_symbols = word[here.read : here.read + len(move.read)]
    return next_symbols == move.read and here.stack[: len(move.pop)] == move.pop


def after_move(here: Configuration, move: StackMove) -> Configuration:
    stack = move.push + here.stack[len(move.pop) :]
    return Configuration(move.target, here.read + len(move.read), stack)


def replay(pda: PDA, moves: Sequence[StackMove]) -> list[Configuration]:
    """Return the configurations of a run. One with no move starts in an accepting start, if any."""
    if moves:
        start = moves[0].source
    else:
        accepting_starts = [state for state in pda.starts if state in pda.accepting]
        start = accepting_starts[0] if accepting_starts else pda.starts[0]
    run = [Configuration(start, 0, pda.bottom)]
    for move in moves:
        run.append(after_move(run[-1], move))
    return run


def best_attempt(pda: PDA, word: Word) -> list[StackMove]:
    """Return a run to show for a rejected word, found by a bounded breadth-first search.

    Of the runs tried it reads the most, then leaves the least on the stack, and then is shortest.
    """
    leaving = grouped((move.source, move) for move in pda.moves)

    @cache
    def moves_for(state: int, top: Word) -> list[StackMove]:
        return [move for move in leaving.get(state, ()) if _overlap(move.pop, top)]

    deepest = _DEPTH_PER_SYMBOL * len(word) + _SPARE_DEPTH
    queue = [Configuration(state, 0, pda.bottom) for state in pda.starts]
    came_from: dict[Configuration, tuple[Configuration, StackMove] | None] = dict.fromkeys(queue)
    for here in queue:
        if len(queue) >= _MOST_CONFIGURATIONS:
            break
        if len(here.stack) > deepest:
            continue
        for move in moves_for(here.state, here.stack[:1]):
            if not can_take(here, move, word):
                continue
            after = after_move(here, move)
            if after not in came_from:
                came_from[after] = here, move
                queue.append(after)
    furthest = max(queue, key=lambda here: (here.read, -len(here.stack)))
    _, moves = trace_back(furthest, came_from.get)
    return moves


def clashes(pda: PDA) -> Iterator[tuple[StackMove, StackMove]]:
    """Yield the pairs of moves between which a run could have to choose.

    A deterministic PDA has none. The time is quadratic in the number of moves out of a state.
    """
    leaving = grouped((move.source, move) for move in pda.moves)
    for state in sorted(leaving):
        for one, other in combinations(leaving[state], 2):
            if _overlap(one.read, other.read) and _overlap(one.pop, other.pop):
                yield one, other


def _overlap(one: Word, other: Word) -> bool:
    """Whether either word is a prefix of the other, so that one input or stack can match both."""
    return one[: len(other)] == other[: len(one)]
