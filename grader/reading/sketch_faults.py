"""The faults that a sketch has, whichever machine it is to be."""

from __future__ import annotations

from grader.errors import Problem
from grader.reading.documents import Edge, Sketch
from grader.wording import quote


def describe_edge(sketch: Sketch, edge: Edge) -> str:
    """Name an edge at the start of a sentence."""
    source, target = sketch.states[edge.source].name, sketch.states[edge.target].name
    return f"The move from {quote(source)} to {quote(target)}"


def sketch_problems(
    sketch: Sketch, for_no_label: str = "For an empty move, write `ε`."
) -> list[Problem]:
    """Return the faults found in reading the file, and any missing states, start or labels."""
    problems = list(sketch.problems)
    start_is_reported = any(problem.code == "bad-start" for problem in problems)
    if not sketch.states and not problems:
        problems.append(Problem("no-states", "There are no states in this file.", sketch.line))
    elif not start_is_reported and not any(state.start for state in sketch.states):
        text = f"There is no start state. {sketch.how_to_start}"
        problems.append(Problem("no-start", text, sketch.line))
    if sketch.is_from_workbook:  # its editor fills in ε wherever that is allowed
        for_no_label = "Give it a symbol to read."
    for edge in sketch.edges:
        if edge.label is None:
            text = f"{describe_edge(sketch, edge)} has no label. {for_no_label}"
            problems.append(Problem("no-label", text, edge.line))
    return problems
