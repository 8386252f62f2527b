"""What a cell under a symbol says: where the move leads, and what it writes or pushes."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.reading.files.table_marks import read_marks
from grader.reading.notation.signs import plain_symbols
from grader.reading.notation.state_sets import members

# `r/0` or `r × 0`, also in brackets.
_WITH_OUTPUT = re.compile(
    r"(?P<bracket>\()?(?P<to>[^/×]+?)(?:/|×|\\times)(?P<out>.*)(?(bracket)\))"
)
# `r, 0` or `(r, 0)`, which only in a Mealy machine is no list of states.
_MEALY_PAIR = re.compile(
    r"(?P<bracket>[(\[⟨<])?(?P<to>.+)(?:[,;:]| x |\\\|)(?P<out>[^,;]*)(?(bracket)[)\]⟩>])"
)
# `(r, AZ)`
_STACK_PAIR = re.compile(
    r"[(\[]([^,()]{1,200}),((?:[^()\[\]]|[()](?=[^,]{0,20}\))){0,2000}?)[)\]](?=[,;} ]|$)"
)
_BETWEEN_PAIRS = re.compile(r"(?:[\s,;{}]|or|and)*")
_LONGEST_PAIR = 2_000


class Entry(NamedTuple):
    targets: str
    """The name of a state, or a list of them."""
    is_marked_accepting: bool = False
    output: str | None = None
    push: str | None = None


def plain_entry(cell: str) -> Entry:
    marked = read_marks(cell)
    return Entry(marked.name, marked.accepting)


def output_entry(cell: str, is_mealy: bool) -> Entry:
    """Read `r/0`, or else a cell with no output."""
    if len(cell) > _LONGEST_PAIR or cell.isalnum() or cell.lower() == "n/a":
        return plain_entry(cell)
    match = _WITH_OUTPUT.fullmatch(cell)
    if is_mealy and not match:
        match = _MEALY_PAIR.fullmatch(cell)
    if not match:
        return plain_entry(cell)
    output = match["out"].strip()
    if match["to"].count("$") == 1:  # the two halves of `$r/0$`
        output = output.removesuffix("$")
    return plain_entry(match["to"])._replace(output=plain_symbols(output))


def stack_entries(cell: str) -> list[Entry] | None:
    """Read `{(q, AZ), (r, ε)}` or `q, AZ`. None if the cell is no list of such pairs."""
    text = plain_symbols(cell)
    if not members(text):
        return []
    if "(" not in text and "[" not in text:
        text = f"({text.strip('{}').replace('/', ',')})"
    if not _BETWEEN_PAIRS.fullmatch(_STACK_PAIR.sub("", text)):
        return None
    pairs = _STACK_PAIR.findall(text)
    return [plain_entry(target)._replace(push=push.strip()) for target, push in pairs]
