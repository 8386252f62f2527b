"""Where JFLAP's versions disagree with each other, or with their manual, on how a machine runs.

Suppose that a state has an arrow for `a`, and one for `~`, which is any symbol. On an `a`, version
7.0 takes whichever was stored first. Version 7.1 follows every arrow that fits, but then `~` is a
plain character to it. The student may have meant both arrows, or `~` as "anything else".
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, islice
from typing import Literal, NamedTuple

from grader.errors import Problem
from grader.reading.files.jflap import JflapFile
from grader.reading.turing.tape_sketch import Rule, TapeAction, TapeEdge, TapeSketch, inside_of


class Dialect(NamedTuple):
    takes: Literal["every arrow", "the first stored", "the most exact"] = "every arrow"
    """Of those that fit."""
    has_shorthands: bool = True
    """If not, `~`, `!` and `}` are plain characters."""
    remembers_anything: bool = False
    """Whether `a,b}w` fits any symbol, as it does when JFLAP runs it."""


AS_MEANT = Dialect()
_FIRST_STORED = Dialect("the first stored")
_MOST_EXACT = Dialect("the most exact")
_LITERAL = Dialect(has_shorthands=False)
_AS_RUN = Dialect("the first stored", remembers_anything=True)

_NOTES = {
    _FIRST_STORED: "Two arrows of one state fit the same symbol. JFLAP takes the one that it "
    "stored first.",
    _LITERAL: "Two arrows of one state fit the same symbol. JFLAP 7.1 then takes `~`, `!` and `}` "
    "for plain characters, in the whole machine.",
    _AS_RUN: "JFLAP lets a label such as `a,b}w` fit any symbol.",
}
_BOTH_COUNT = "The machine counts as right if it is so either in JFLAP or as it was meant."
_HEADER = re.compile(r"Created with JFLAP (?P<version>\d\.\d)")
_MOST_PAIRS = 200_000


class _Overlap(NamedTuple):
    """Two arrows of one state that fit the same symbols."""

    line: int | None
    has_wildcard: bool


def choose(meant: TapeSketch, file: JflapFile) -> tuple[list[Dialect], list[Problem]]:
    """Return the dialects that may differ on a machine, with that of the file's version first."""
    machines = _with_those_inside(meant)
    overlaps = [overlap for machine in machines for overlap in _overlaps(machine)]
    actions = [action for machine in machines for action in _actions(machine)]
    has_blocks = len(machines) > 1
    version = _version(file)
    is_unclear = any(overlap.has_wildcard for overlap in overlaps)

    dialects = [AS_MEANT]
    if is_unclear:
        dialects += (_FIRST_STORED, _MOST_EXACT)
    elif overlaps and (version == "7.0" or has_blocks):
        dialects.append(_FIRST_STORED)

    if version == "7.1" and overlaps and not has_blocks and any(map(_is_shorthand, actions)):
        own = _LITERAL
    elif version and any(action.variable for action in actions):
        own = _AS_RUN
    elif is_unclear and (version == "7.0" or has_blocks):
        own = _FIRST_STORED
    else:
        return dialects, []
    line = overlaps[0].line if overlaps else meant.line
    note = Problem("read-as", f"{_NOTES[own]} {_BOTH_COUNT}", line)
    return list(dict.fromkeys([own, *dialects])), [note]


def rank_edges(sketch: TapeSketch, dialect: Dialect) -> None:
    for place, edge in enumerate(sketch.tape_edges):
        if dialect.takes == "the first stored":
            edge.rank = place
        elif dialect.takes == "the most exact":
            edge.rank = sum(map(_vagueness, edge.rules[0]))


def _vagueness(action: TapeAction) -> int:
    """`a` is more exact than `!b`, and that is more exact than `~`."""
    if not action.is_negated:
        return 0
    return 1 if action.symbols else 2


def _version(file: JflapFile) -> Literal["7.0", "7.1"] | None:
    """7.0 says that it is 6.4, and saves every state as a block. None is any other program."""
    header = _HEADER.search(file.text)
    if file.declared == "turingbb" or (header and header["version"] == "7.1"):
        return "7.1"
    return "7.0" if file.body.last("block") else None


def _with_those_inside(sketch: TapeSketch) -> list[TapeSketch]:
    found, seen = [sketch], set()
    for machine in found:
        for inside in filter(None, map(inside_of, machine.states)):
            if id(inside) not in seen:
                seen.add(id(inside))
                found.append(inside)
    return found


def _actions(sketch: TapeSketch) -> Iterator[TapeAction]:
    return (action for edge in sketch.tape_edges for action in edge.rules[0])


def _is_shorthand(action: TapeAction) -> bool:
    return action.is_negated or action.write is None or action.variable is not None


def _overlaps(sketch: TapeSketch) -> Iterator[_Overlap]:
    by_source: dict[int, list[TapeEdge]] = defaultdict(list)
    for edge in sketch.tape_edges:
        by_source[edge.source].append(edge)
    pairs = (pair for edges in by_source.values() for pair in combinations(edges, 2))
    for one, other in islice(pairs, _MOST_PAIRS):
        is_repeat = (one.rules, one.target) == (other.rules, other.target)
        if not is_repeat and _fit_the_same(one.rules[0], other.rules[0]):
            actions = one.rules[0] + other.rules[0]
            yield _Overlap(other.line, any(action.is_negated for action in actions))


def _fit_the_same(one: Rule, other: Rule) -> bool:
    return all(map(_share_a_symbol, one, other))


def _share_a_symbol(one: TapeAction, other: TapeAction) -> bool:
    if one.is_negated and other.is_negated:
        return True
    return any(one.reads(symbol) and other.reads(symbol) for symbol in one.symbols + other.symbols)
