"""Building a probabilistic automaton from a sketch that has a chance on each arrow."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from grader.errors import Problem, collected, fault, raise_all
from grader.reading.documents import Edge, Sketch
from grader.reading.notation.delimiters import without_delimiters
from grader.reading.notation.labels import read_label
from grader.reading.notation.numbers import fraction
from grader.reading.sketch_faults import sketch_problems
from grader.theory.probabilistic import PFA, ZERO
from grader.theory.words import Alphabet
from grader.wording import quote

MOST_STATES = 200
"""Each symbol has a full matrix, whose size is the square of this."""

# `a: 1/2`, `a (50%)` or `a, \frac{1}{2}`.
_WITH_CHANCE = re.compile(
    r"(?P<read>.+?) ?(?:[:,;|]|(?P<bracket>\()) ?"
    r"(?P<chance>\\[dt]?frac\{\d+\}\{\d+\}|[\d./% ]+)(?(bracket)\))"
)
# `0, 0.5` has a chance, but `0, 1` is a list of symbols: a comma alone does not tell.
_SIGN_OF_A_CHANCE = re.compile(r"[:;|(./%\\]")
# `\frac{1}{2}`, also with `\dfrac` or `\tfrac`.
_LATEX_FRACTION = re.compile(r"\\[dt]?frac\{(\d+)\}\{(\d+)\}")


@dataclass(frozen=True)
class ProbabilisticReading:
    """A probabilistic automaton, with the sketch that it was built from."""

    machine: PFA
    sketch: Sketch
    notes: tuple[Problem, ...]


class _Entry(NamedTuple):
    """One move, as it was written."""

    edge: Edge
    read: str
    chance: str = "1"


@dataclass
class _Row:
    """The moves from one state on one symbol."""

    chances: list[Fraction]
    """Of going to each state."""
    line: int | None
    """Of the last of these moves, or of the state if it has none."""


_Rows = dict[tuple[str, int], _Row]
"""By symbol and state."""


def _plain(text: str, alphabet: Alphabet | None = None) -> str:
    """Return text without delimiters, and with single spaces, which keep matching quick."""
    return " ".join(without_delimiters(text, set(alphabet or ()), filler="").split())


def read_chance(text: str) -> Fraction:
    r"""Read a probability such as `0.5`, `1/2`, `50%` or `\frac{1}{2}`."""
    try:
        value = fraction(_LATEX_FRACTION.sub(r"\1/\2", _plain(text)))
    except ValueError as error:
        raise fault("bad-value", f"A probability {error}.") from None
    if value > 1:
        raise fault("bad-value", f"The probability {quote(text)} is above 1.")
    return value


def read_probabilistic(sketch: Sketch, alphabet: Alphabet | None) -> ProbabilisticReading:
    """Without an alphabet, take the one that the file declares, or else the symbols it uses."""
    problems = sketch_problems(sketch)
    if len(sketch.states) > MOST_STATES:
        text = f"This is past the limit of {MOST_STATES} states in a probabilistic automaton."
        raise fault("limit", text, sketch.line)
    entries = [entry for edge in sketch.edges for entry in _entries(edge, alphabet)]
    used = {symbol.strip() for entry in entries for symbol in entry.read.split(",")}
    alphabet = alphabet or sketch.alphabet or tuple(sorted(used - {""}))
    rows = _rows(sketch, entries, alphabet, problems)
    start: tuple[Fraction, ...] = ()
    threshold = None
    with collected(problems, sketch.line):
        start = _start_chances(sketch)
        if "threshold" in sketch.settings:
            threshold = read_chance(sketch.settings["threshold"])
    # A move that could not be read leaves its row short, so the sums would only mislead.
    if all(problem.code == "bad-row" for problem in problems):
        problems += _wrong_sums(sketch, rows)
    raise_all(problems)

    states = range(len(sketch.states))
    matrices = tuple(
        tuple(tuple(rows[symbol, state].chances) for state in states) for symbol in alphabet
    )
    machine = PFA(alphabet, sketch.names(), start, matrices, sketch.accepting, threshold)
    return ProbabilisticReading(machine, sketch, tuple(sketch.notes))


def _entries(edge: Edge, alphabet: Alphabet | None) -> Iterator[_Entry]:
    """Yield each move on an edge, such as `a: 1/2`. A label with no chance is a certain move."""
    label = edge.label or ""
    if edge.parts is not None:
        yield _Entry(edge, label, edge.parts.get("chance", "1"))
        return
    for line in filter(str.strip, label.split("\n")):
        plain = _plain(line, alphabet)
        if _SIGN_OF_A_CHANCE.search(plain) and (match := _WITH_CHANCE.fullmatch(plain)):
            yield _Entry(edge, match["read"], match["chance"])
        else:
            yield _Entry(edge, plain)


def _rows(
    sketch: Sketch, entries: list[_Entry], alphabet: Alphabet, problems: list[Problem]
) -> _Rows:
    """Add up the chances of the moves. Faults are added to `problems`."""
    rows = {
        (symbol, number): _Row([ZERO] * len(sketch.states), state.line)
        for symbol in alphabet
        for number, state in enumerate(sketch.states)
    }
    for edge, read, chance in entries:
        with collected(problems, edge.line):
            for word in read_label(read, alphabet).words:
                if len(word) != 1:
                    text = "Each move of a probabilistic automaton reads one symbol."
                    raise fault("bad-label", text)
                row = rows[word[0], edge.source]
                row.chances[edge.target] += read_chance(chance)
                row.line = edge.line
    return rows


def _start_chances(sketch: Sketch) -> tuple[Fraction, ...]:
    """Return the chance of starting in each state."""
    chances = [ZERO] * len(sketch.states)
    for number in sketch.starts:
        chances[number] = read_chance(sketch.settings.get(f"start {number}", "1"))
    if sketch.starts and sum(chances) != 1:
        raise fault("bad-row", f"The chances of the start sum to {sum(chances)}, not 1.")
    return tuple(chances)


def _wrong_sums(sketch: Sketch, rows: _Rows) -> Iterator[Problem]:
    for (symbol, state), row in rows.items():
        total = sum(row.chances)
        if total != 1:
            name = sketch.states[state].name
            text = f"The row of {quote(name)} on {quote(symbol)} sums to {total}, not 1."
            yield Problem("bad-row", text, row.line)
