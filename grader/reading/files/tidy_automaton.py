"""A short cut for the commonest answer: a finite automaton laid out as its starter file shows.

    start: a
    accept: [b]
    transitions:
      a: {0: a, 1: [a, b]}
      b: {}

Detecting the format and parsing the YAML would be a sixth of the time that grading it takes.
Anything less tidy, and any fault, is left to `structured.py`. A test holds the two to one result.
"""

from __future__ import annotations

import re

from grader.limits import Limits
from grader.reading.documents import Edge, Sketch
from grader.reading.files.structured import HOW_TO_START

_LONGEST_TEXT = 10_000
_NAME = r"[A-Za-z0-9]{1,30}"
_NAMES = rf"{_NAME}|\[(?:{_NAME}(?:, {_NAME})*)?\]"  # `a`, `[a, b]` or `[]`
_CELL = rf"([A-Za-z0-9]): ({_NAMES})"  # `1: [a, b]`
_LINE_END = r"(?: +#.*| *)\n"  # perhaps after a comment
_TIDY = re.compile(
    r"(?:(?:#.*)?\n)*"
    rf"start: (?P<start>{_NAME}){_LINE_END}"
    rf"accept: (?P<accept>{_NAMES}){_LINE_END}"
    rf"transitions:{_LINE_END}"
    rf"(?P<rows>(?:  {_NAME}: \{{(?:{_CELL}(?:, {_CELL})*)?\}}{_LINE_END})+)"
)
_CELLS = re.compile(_CELL)
_WORDS_FOR_NOTHING = {"none", "None", "null"}


def tidy_automaton(text: str, limits: Limits) -> Sketch | None:
    """Return None unless the text is tidy, and each state that it names has exactly one row."""
    if len(text) > _LONGEST_TEXT or not text.replace("\n", "").isprintable():
        return None
    tidy = _TIDY.fullmatch(text.rstrip("\n") + "\n")
    if not tidy:
        return None
    line_of_start = text.count("\n", 0, tidy.start("start")) + 1
    line_of_first_row = line_of_start + 3
    rows = [row.lstrip().partition(": ") for row in tidy["rows"].splitlines()]
    names = {name for name, _, _ in rows}
    if len(names) < len(rows) or tidy["start"] not in names or names & _WORDS_FOR_NOTHING:
        return None

    sketch = Sketch(limits, line=line_of_start, how_to_start=HOW_TO_START)
    start = sketch.named(tidy["start"], line_of_start)
    sketch.states[start].start = True
    sketch.settings[f"start {start}"] = "1"  # its chance, if the machine is probabilistic
    for line, (name, _, _) in enumerate(rows, line_of_first_row):
        sketch.named(name, line)
    number_of = sketch.index
    try:
        for line, (name, _, rest) in enumerate(rows, line_of_first_row):
            cells = _CELLS.findall(rest, 0, rest.index("}"))
            if len(dict(cells)) < len(cells):  # a label stands twice
                return None
            for label, targets in cells:
                for target in _listed(targets):
                    sketch.connect(Edge(number_of[name], number_of[target], label, line))
        for name in _listed(tidy["accept"]):
            sketch.states[number_of[name]].accepting = True
    except KeyError:  # a state has no row
        return None
    return sketch


def _listed(names: str) -> list[str]:
    return [] if names == "[]" else names.strip("[]").split(", ")
