"""Probabilistic automata as figures."""

from __future__ import annotations

from grader.grading.drawing import circles
from grader.reading.documents import Sketch
from grader.results.exhibits import Arrow, Figure
from grader.results.levels import Level
from grader.theory.lumping import support
from grader.theory.probabilistic import PFA, Vector


def distribution(pfa: PFA, vector: Vector) -> str:
    """Write as in `a: 1/4, b: 3/4`."""
    return ", ".join(f"{pfa.states[state]}: {vector[state]}" for state in support(vector))


def figure(level: Level, title: str, pfa: PFA, sketch: Sketch | None) -> Figure:
    starts = support(pfa.start)
    drawn = list(circles(pfa.states, starts, pfa.accepting, sketch))
    if len(starts) > 1:
        for state in starts:
            drawn[state] = drawn[state]._replace(caption=f"start {pfa.start[state]}")
    arrows = [
        Arrow(source, target, f"{symbol}, {row[target]}")
        for symbol, matrix in zip(pfa.alphabet, pfa.matrices)
        for source, row in enumerate(matrix)
        for target in support(row)
    ]
    if pfa.threshold is not None:
        title += f", with the threshold {pfa.threshold}"
    return Figure(level, title, tuple(drawn), tuple(arrows))
