"""Probabilistic automata. Their matrices become a sketch, with a chance on each arrow."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from grader.errors import Problem, collected, fault, raise_all
from grader.reading.documents import Edge, Sketch
from grader.reading.notation.labels import read_label
from grader.reading.notation.numbers import fraction
from grader.reading.sketch_faults import sketch_problems
from grader.theory.probabilistic import PFA, ZERO
from grader.theory.words import Alphabet
from grader.wording import quote

MOST_STATES = 200
WITH_CHANCE = re.compile(r"\$?\s*(.+?)\s*[:,;|(]\s*(\\[dt]?frac\{\d+\}\{\d+\}|[\d./% ]+)\)?\s*\$?")


@dataclass(frozen=True)
class ProbabilisticReading:
    machine: PFA
    sketch: Sketch
    notes: tuple[Problem, ...]


def read_chance(text: str) -> Fraction:
    try:
        value = fraction(re.sub(r"\\[dt]?frac\{(\d+)\}\{(\d+)\}", r"\1/\2", text).strip("$ "))
    except ValueError as error:
        raise fault("bad-value", f"A probability {error}.") from None
    if value > 1:
        raise fault("bad-value", f"The probability {quote(text)} is above 1.")
    return value


def _chances(edge: Edge) -> Iterator[tuple[str, str]]:
    """Read `a: 1/2`. A label with no chance is a certain move."""
    if edge.parts is not None:
        yield edge.label or "", edge.parts.get("chance", "1")
        return
    for line in filter(str.strip, (edge.label or "").split("\n")):
        match = WITH_CHANCE.fullmatch(line[:200]) if re.search(r"[:;|(./%\\]", line) else None
        yield (match[1], match[2]) if match else (line.strip(), "1")


def read_probabilistic(sketch: Sketch, alphabet: Alphabet | None) -> ProbabilisticReading:
    problems = sketch_problems(sketch)
    size = len(sketch.states)
    if size > MOST_STATES:
        raise fault(
            "limit",
            f"This is past the limit of {MOST_STATES} states in a probabilistic automaton.",
            sketch.line,
        )
    entries = [(edge, *entry) for edge in sketch.edges for entry in _chances(edge)]
    named = {part.strip() for _, read, _ in entries for part in read.split(",")}
    alphabet = alphabet or sketch.alphabet or tuple(sorted(named - {""}))
    rows = {(symbol, state): [ZERO] * size for symbol in alphabet for state in range(size)}
    lines = {}
    for edge, read, chance in entries:
        with collected(problems, edge.line):
            for word in read_label(read, alphabet).words:
                if len(word) != 1:
                    raise fault(
                        "bad-label", "Each move of a probabilistic automaton reads one symbol."
                    )
                rows[word[0], edge.source][edge.target] += read_chance(chance)
                lines[word[0], edge.source] = edge.line
    start, threshold = [ZERO] * size, None
    with collected(problems, sketch.line):
        for number in sketch.starts:
            start[number] = read_chance(sketch.settings.get(f"start {number}", "1"))
        if sketch.starts and sum(start) != 1:
            raise fault("bad-row", f"The chances of the start sum to {sum(start)}, not 1.")
        if "threshold" in sketch.settings:
            threshold = read_chance(sketch.settings["threshold"])
    raise_all([p for p in problems if p.code != "bad-row"] and problems)
    for (symbol, state), row in rows.items():
        if sum(row) != 1:
            text = (
                f"The row of {quote(sketch.states[state].name)} on {quote(symbol)} sums to "
                f"{sum(row)}, not 1."
            )
            problems.append(
                Problem("bad-row", text, lines.get((symbol, state), sketch.states[state].line))
            )
    raise_all(problems)
    matrices = tuple(
        tuple(tuple(rows[symbol, state]) for state in range(size)) for symbol in alphabet
    )
    machine = PFA(alphabet, sketch.names(), tuple(start), matrices, sketch.accepting, threshold)
    return ProbabilisticReading(machine, sketch, tuple(sketch.notes))
