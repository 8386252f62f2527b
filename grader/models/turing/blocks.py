"""Opening a sketch's building blocks, so that all of its states stand side by side.

A state is then known by its *path*: `(2, 0)` is state 0 of the machine inside state 2.
"""

from __future__ import annotations

from collections import defaultdict
from itertools import groupby
from typing import NamedTuple

from grader.reading.documents import State
from grader.reading.turing.tape_sketch import Rule, TapeEdge, TapeSketch, inside_of

_Path = tuple[int, ...]


class Exit(NamedTuple):
    """A way out of a state."""

    rule: Rule
    target: int
    edge: int | None
    """Its place in the outermost sketch, if it is drawn there."""


class FlatState(NamedTuple):
    name: str
    drawn_as: int
    accepting: bool
    rejecting: bool
    tiers: list[list[Exit]]
    """An exit is taken only if none of an earlier tier fits. A block's own come last."""


class _Level(NamedTuple):
    """One step of a path."""

    sketch: TapeSketch
    number: int

    @property
    def state(self) -> State:
        return self.sketch.states[self.number]


class Flattening:
    """With no blocks, the states keep their numbers."""

    def __init__(self, sketch: TapeSketch) -> None:
        self._sketch = sketch
        self._paths: list[_Path] = []
        self._numbers: dict[_Path, int] = {}
        self._names: dict[int, tuple[str, ...]] = {}
        self._edges: dict[int, dict[int, list[tuple[int, TapeEdge]]]] = {}
        """For each sketch, by its `id`, the edges of each state with their places, by rank."""
        self._exit_count = 0
        for number in range(len(sketch.states)):
            self._entered((number,))
        start = sketch.starts[:1]
        self.start = self._number(start) if sketch.calls_blocks else self._entered(start)
        self.states: list[FlatState] = []
        for path in self._paths:  # which grows as the exits lead to more states
            self.states.append(self._flat_state(path))

    def _levels(self, path: _Path) -> list[_Level]:
        levels = [_Level(self._sketch, path[0])]
        for number in path[1:]:
            inside = inside_of(levels[-1].state)
            assert inside is not None, "a path goes on only in a block"
            levels.append(_Level(inside, number))
        return levels

    def _number(self, path: _Path) -> int:
        if path not in self._numbers:
            self._numbers[path] = len(self._paths)
            self._paths.append(path)
            self._sketch.limits.check("states", len(self._paths), self._sketch.line)
        return self._numbers[path]

    def _entered(self, path: _Path) -> int:
        """Return where an arrow to this state really leads: to the start of any block there."""
        state = self._levels(path)[-1].state
        accepts_at_once = len(path) == 1 and state.accepting and self._sketch.accepts_on_entry
        inside = None if accepts_at_once else inside_of(state)
        while inside is not None:
            path += inside.starts[:1]
            inside = None if inside.calls_blocks else inside_of(inside.states[path[-1]])
        return self._number(path)

    def _flat_state(self, path: _Path) -> FlatState:
        levels = self._levels(path)
        tiers = []
        for depth, level in reversed(list(enumerate(levels))):
            tiers += self._tiers(level, path[:depth])
            if self._sketch.calls_blocks and not level.state.accepting:
                break
        return FlatState(
            name=".".join(map(self._name, levels)),
            drawn_as=path[0],
            accepting=all(level.state.accepting for level in levels),
            rejecting=levels[0].state.rejecting,
            tiers=tiers,
        )

    def _name(self, level: _Level) -> str:
        if id(level.sketch) not in self._names:
            self._names[id(level.sketch)] = level.sketch.names()
        return self._names[id(level.sketch)][level.number]

    def _tiers(self, level: _Level, outer_path: _Path) -> list[list[Exit]]:
        tiers = []
        for _, edges in groupby(self._edges_from(level), key=lambda item: item[1].rank):
            tier = []
            for place, edge in edges:
                target = self._entered((*outer_path, edge.target))
                tier += [Exit(rule, target, None if outer_path else place) for rule in edge.rules]
            tiers.append(tier)
            self._exit_count += len(tier)
        self._sketch.limits.check("moves", self._exit_count, self._sketch.line)
        return tiers

    def _edges_from(self, level: _Level) -> list[tuple[int, TapeEdge]]:
        if id(level.sketch) not in self._edges:
            by_source = self._edges[id(level.sketch)] = defaultdict(list)
            edges = enumerate(level.sketch.tape_edges)
            for place, edge in sorted(edges, key=lambda item: item[1].rank):
                by_source[edge.source].append((place, edge))
        return self._edges[id(level.sketch)][level.number]
