"""Building a finite automaton from a sketch."""

from __future__ import annotations

from dataclasses import dataclass

from grader.automata.machines import NFA, Alphabet, Move
from grader.errors import GraderError, Problem, raise_all
from grader.formats.documents import Edge, Sketch
from grader.formats.labels import read_label, symbols_in
from grader.wording import quote


@dataclass(frozen=True)
class AutomatonReading:
    machine: NFA
    sketch: Sketch
    lines: dict[Move, int | None]
    notes: tuple[Problem, ...]


def describe_edge(sketch: Sketch, edge: Edge) -> str:
    source, target = sketch.states[edge.source].name, sketch.states[edge.target].name
    return f"The move from {quote(source)} to {quote(target)}"


def sketch_problems(sketch: Sketch) -> list[Problem]:
    """Return the faults that a sketch has whichever kind of machine it is to be."""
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


def read_automaton(sketch: Sketch, alphabet: Alphabet | None) -> AutomatonReading:
    """Without an alphabet, take the one that the file declares, or else the symbols it uses."""
    as_set = sketch.tool == "automatarium"
    empty = sketch.settings.get("epsilon")
    if alphabet is None:
        labels = (edge.label for edge in sketch.edges if edge.label and edge.label != empty)
        alphabet = sketch.alphabet or tuple(sorted(symbols_in(labels, as_set)))
    problems = sketch_problems(sketch)
    notes: dict[str, Problem] = {}
    lines: dict[Move, int | None] = {}
    size = len(sketch.states)
    for edge in sketch.edges:
        text = edge.label
        if text is None:
            continue
        try:
            label = read_label(
                "" if text == empty and text not in alphabet else text, alphabet, as_set
            )
        except GraderError as error:
            [cause] = error.problems
            reason = f"{describe_edge(sketch, edge)} cannot be read. {cause.text}"
            problems.append(Problem(cause.code, reason, edge.line))
            continue
        for word in label.words:
            lines.setdefault(Move(edge.source, word, edge.target), edge.line)
            if len(word) > 1:
                size += len(word) - 1
        kinder = sketch.tool == "jflap" and ["".join(word) for word in label.words] != [text]
        if (kinder or label.guessed) and text not in notes:
            reason = f"The label {quote(text)} was read as {label.meaning(alphabet)}."
            if kinder:
                reason += " JFLAP itself reads it differently."
            notes[text] = Problem("read-as", reason, edge.line)
        sketch.limits.check("moves", max(len(lines), size), edge.line)
    raise_all(problems)
    machine = NFA(
        alphabet,
        sketch.names(),
        tuple(number for number, state in enumerate(sketch.states) if state.start),
        frozenset(number for number, state in enumerate(sketch.states) if state.accepting),
        tuple(lines),
    )
    return AutomatonReading(machine, sketch, lines, (*sketch.notes, *notes.values()))
