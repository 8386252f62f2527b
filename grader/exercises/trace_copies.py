"""Telling a copy of the given's moves from a run. Its states may happen to line up as a run's do.

p -a-> p        δ(p, a) = p        p  p  q
p -b-> q        δ(p, b) = q        q  q  p
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence, Set
from itertools import pairwise
from typing import NamedTuple

from grader.reading.notation.given_states import GivenStates
from grader.reading.traces.written_run import Vocabulary
from grader.results.exhibits import Figure

_NAME = re.compile(r"\w+(?:\{\w+\})?'*")  # `q1`, `q_{10}` or `p'`


class _Move(NamedTuple):
    source: int
    target: int


def lists_the_moves(
    rows: Sequence[str], given: Figure, vocabulary: Vocabulary, steps_due: int
) -> bool:
    """Whether the rows name every arrow of the given, and none more often than it is there."""
    states = GivenStates(given.state_names)
    no_states = set(vocabulary.symbols) - set(given.state_names)  # here `1` is not short for `q1`
    in_rows = [_states_in(row, states, no_states) for row in rows]
    named = [state for row in in_rows for state in row]
    labels = _labels_of_moves(rows, states, no_states)

    is_as_long_as_a_run = abs(len(named) - (steps_due + 1)) <= 1  # give or take a step
    if is_as_long_as_a_run and not labels and not _is_a_grid(in_rows):
        return False
    in_pairs = list(map(_Move, named[::2], named[1::2]))
    misread = [label for label, symbol in zip(labels, vocabulary.word) if label != symbol]
    is_a_run_of_moves = len(in_pairs) == steps_due and _breaks_in(in_pairs) <= 1
    if is_a_run_of_moves and (len(misread) <= 1 or len(labels) != len(vocabulary.word)):
        return False
    as_table = [_Move(row[0], target) for row in in_rows for target in row[1:]]
    arrows = Counter(_Move(arrow.source, arrow.target) for arrow in given.arrows)
    return any(
        set(moves) == set(arrows) and Counter(moves) <= arrows for moves in (in_pairs, as_table)
    )


def _states_in(row: str, states: GivenStates, no_states: Set[str]) -> list[int]:
    found = (states.one(name) for name in _NAME.findall(row) if name not in no_states)
    return [state for state in found if state is not None]


def _is_a_grid(in_rows: Sequence[list[int]]) -> bool:
    """Whether several rows each name a state and then equally many others. A run names one."""
    lengths = [len(row) for row in in_rows if row]
    return len(lengths) > 1 and min(lengths) == max(lengths) > 1


def _labels_of_moves(rows: Sequence[str], states: GivenStates, symbols: Set[str]) -> list[str]:
    """Return the `a` and `b` of `p -a-> p, p -b-> q`, or nothing unless all is in such threes."""
    names = _NAME.findall(" ".join(rows))
    known = [name for name in names if name in symbols or states.one(name) is not None]
    sources, labels, targets = known[::3], known[1::3], known[2::3]
    is_in_threes = len(sources) == len(targets) and symbols.isdisjoint(sources + targets)
    return labels if is_in_threes and set(labels) <= symbols else []


def _breaks_in(moves: list[_Move]) -> int:
    """Count the moves that do not begin where the one before them ended."""
    return len([later for earlier, later in pairwise(moves) if later.source != earlier.target])
