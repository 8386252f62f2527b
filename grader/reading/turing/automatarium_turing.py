"""Automatarium's Turing machines, with moves such as this. An empty string is the blank.

{"from": 0, "to": 1, "read": "ab", "write": "X", "direction": "R"}
"""

from __future__ import annotations

import re
import string

from grader.errors import collected, fault
from grader.reading.documents import Sketch
from grader.reading.turing.tape_sketch import TapeAction, TapeSketch, shift_of, tape_sketch_of
from grader.theory.turing.machines import BLANK
from grader.theory.words import Alphabet
from grader.wording import quote

_RANGE_ORDER = string.digits + string.ascii_lowercase + string.ascii_uppercase
_RANGE = re.compile(r"\[([0-9A-Za-z])-([0-9A-Za-z])\]")  # `[a-d]`


def read_drawing(drawn: Sketch, alphabet: Alphabet | None) -> TapeSketch:
    """`drawn` has the file's states, and its moves with their parts as written."""
    sketch = tape_sketch_of(drawn)
    sketch.edges = []
    for edge in drawn.edges:
        parts = edge.parts or {}
        with collected(sketch.problems, edge.line):
            symbols, is_negated = _reads(edge.label or "", alphabet or ())
            write = parts["write"]
            if len(write) > 1 and write not in (alphabet or ()):
                raise fault("bad-move", f"A move writes one symbol, not {quote(write)}.")
            action = TapeAction(symbols, write, shift_of(parts["move"], edge.line), is_negated)
            sketch.add_rule(edge.source, (action,), edge.target, edge.line)
    return sketch


def _reads(label: str, alphabet: Alphabet) -> tuple[tuple[str, ...], bool]:
    """Return the symbols of `ab`, `[a-c]`, `!a` or `!(a&b)`, and whether they are left out."""
    if len(label) <= 1 or label in alphabet:
        return (label or BLANK,), False
    characters = "".join(_RANGE.sub(_spelt_out, label).split())
    is_negated = characters.startswith("!") and len(characters) > 1
    if is_negated:
        characters = characters[1:]
        if characters.startswith("(") and characters.endswith(")"):
            characters = characters[1:-1].replace("&", "")
    return tuple(dict.fromkeys(characters)), is_negated


def _spelt_out(match: re.Match[str]) -> str:
    first, last = map(_RANGE_ORDER.index, match.groups())
    if first > last:
        raise fault("bad-range", f"The range {quote(match[0])} runs backwards.")
    return _RANGE_ORDER[first : last + 1]
