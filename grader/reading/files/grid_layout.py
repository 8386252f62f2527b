"""Places for the states of a machine, for the formats that must give each state one."""

from __future__ import annotations

from collections import Counter

from grader.reading.documents import Point, Sketch

COLUMN, ROW = 150, 120
"""The gaps, in pixels."""


def grid_places(sketch: Sketch) -> list[Point]:
    """Put each state in the column of its distance from the start, in units of one gap.

    Every second column is half a gap lower, so that fewer arrows run through a state.
    If the sketch has a position for every state, those are kept.
    """
    drawn = [state.position for state in sketch.states if state.position]
    if drawn and len(drawn) == len(sketch.states):
        left, top = min(x for x, _ in drawn), min(y for _, y in drawn)
        return [(round((x - left) / COLUMN, 2), round((y - top) / ROW, 2)) for x, y in drawn]
    distances = _distances_from_start(sketch)
    states_in: Counter[int] = Counter()
    places = []
    for state in range(len(sketch.states)):
        column = distances.get(state, 0)
        top = 0.5 if column % 2 == 1 else 0.0
        places.append((float(column), top + states_in[column]))
        states_in[column] += 1
    return places


def _distances_from_start(sketch: Sketch) -> dict[int, int]:
    """Search breadth first. A state that cannot be reached is left out."""
    successors: list[list[int]] = [[] for _ in sketch.states]
    for edge in sketch.edges:
        successors[edge.source].append(edge.target)
    distances = dict.fromkeys(sketch.starts, 0)
    queue = list(distances)
    for state in queue:
        for target in successors[state]:
            if target not in distances:
                distances[target] = distances[state] + 1
                queue.append(target)
    return distances
