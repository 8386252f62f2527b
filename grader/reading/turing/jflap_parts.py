"""What the Turing machines of all JFLAP's versions share: tapes, the blank and building blocks."""

from __future__ import annotations

import re
from dataclasses import asdict

from grader.errors import Problem, fault, raise_all
from grader.reading.documents import State
from grader.reading.files.xml_tree import Element
from grader.reading.turing.tape_sketch import Block, TapeSketch
from grader.wording import quote

BLANK_SIGN = "□"
_TAPES = re.compile("[1-9]")
_DEEPEST_BLOCK = 50


def count_of_tapes(machine: Element) -> int:
    tapes = machine.last("tapes")
    if tapes is None:
        return 1
    if not _TAPES.fullmatch(tapes.text.strip()):
        text = f"{quote(tapes.text.strip())} is not a number of tapes that JFLAP allows."
        raise fault("bad-value", text, tapes.line)
    return int(tapes.text)


def check_depth(depth: int, line: int) -> None:
    if depth > _DEEPEST_BLOCK:
        text = f"This is past the limit of {_DEEPEST_BLOCK} building blocks inside one another."
        raise fault("limit", text, line)


def as_block(state: State, inside: TapeSketch) -> Block:
    """Put a machine into a state. Its faults are raised here, as no one else will look at them."""
    problems = list(inside.problems)
    if not inside.starts:
        text = f"The machine in the block {quote(state.name)} has no start state."
        problems.append(Problem("no-start", f"{text} {inside.how_to_start}", inside.line))
    raise_all(problems)
    return Block(**asdict(state), inside=inside)
