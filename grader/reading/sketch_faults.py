"""The faults that a sketch has, whichever machine it is to be."""

from __future__ import annotations

import re

from grader.errors import Problem, fault
from grader.reading.documents import Edge, Sketch
from grader.wording import quote

_TAPE_MOVE = re.compile(r"[^,;/]{1,9}(?:->|→)[^,]{1,9}, *[LR]")


def describe_edge(sketch: Sketch, edge: Edge) -> str:
    source, target = sketch.states[edge.source].name, sketch.states[edge.target].name
    return f"The move from {quote(source)} to {quote(target)}"


def sketch_problems(sketch: Sketch) -> list[Problem]:
    """Return the faults that a sketch has whichever kind of machine it is to be."""
    if tape := next((e for e in sketch.edges if _TAPE_MOVE.fullmatch(e.label or "")), None):
        raise fault("wrong-type", "This is a Turing machine, which cannot be graded.", tape.line)
    problems = list(sketch.problems)
    if not sketch.states and not problems:
        problems.append(Problem("no-states", "There are no states in this file.", sketch.line))
    elif not any(state.start for state in sketch.states) and all(
        problem.code != "bad-start" for problem in problems
    ):
        text = f"There is no start state. {sketch.how_to_start}"
        problems.append(Problem("no-start", text, sketch.line))
    for edge in sketch.edges:
        if edge.label is None:
            text = f"{describe_edge(sketch, edge)} has no label. For an empty move, write `ε`."
            problems.append(Problem("no-label", text, edge.line))
    return problems
