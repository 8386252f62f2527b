"""The programs of turingmachinesimulator.com. A rule takes two lines, here for two tapes.

init: copy
accept: done

copy,a,_           // the state, and what each head reads
copy,a,a,>,>       // the next state, what each head writes, and how each moves
"""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.errors import fault
from grader.reading.source import Source
from grader.reading.turing.halting_states import mark_by_name
from grader.reading.turing.tape_sketch import Rule, TapeAction, TapeSketch
from grader.theory.turing.machines import LEFT, RIGHT, STAY
from grader.theory.words import Alphabet
from grader.wording import counted, quote

_SHIFTS = {"<": LEFT, ">": RIGHT, "-": STAY}
_HEADER = re.compile(r"\s*(?P<key>name|init|accept)\s*:(?P<value>.*)", re.IGNORECASE)


class _Line(NamedTuple):
    number: int
    state: str
    entries: tuple[str, ...]


def read_file(source: Source, alphabet: Alphabet | None) -> TapeSketch:
    sketch = TapeSketch(
        source.limits, tool="turingmachinesimulator", how_to_start="Name it, as in `init: q0`."
    )
    lines = []
    for number, written in enumerate(source.text.split("\n"), 1):
        text = written.partition("//")[0]
        if header := _HEADER.fullmatch(text):
            sketch.line = sketch.line or number
            _mark_states(sketch, header["key"].lower(), header["value"], number)
        elif text.strip():
            state, *entries = map(str.strip, text.split(","))
            lines.append(_Line(number, state, tuple(entries)))
    _add_rules(sketch, lines)
    if not sketch.accepting:
        mark_by_name(sketch, "Name those that do, as in `accept: q1`.")
    sketch.allow_running_on()
    return sketch


def _mark_states(sketch: TapeSketch, key: str, value: str, line: int) -> None:
    if key == "name":
        return
    for name in filter(None, map(str.strip, value.split(","))):
        state = sketch.states[sketch.named(name, line)]
        if key == "init":
            state.start = True
        else:
            state.accepting = True


def _add_rules(sketch: TapeSketch, lines: list[_Line]) -> None:
    """The first fault ends the reading, since the lines after it may be paired wrongly."""
    if lines:
        sketch.tapes = len(lines[0].entries)
    seen: dict[tuple[str, tuple[str, ...]], _Line] = {}
    for condition, result in zip(lines[::2], lines[1::2]):
        rule = _rule(condition, result, sketch)
        earlier = seen.setdefault((condition.state, condition.entries), result)
        if (earlier.state, earlier.entries) != (result.state, result.entries):
            text = (
                f"The rule that ends on line {earlier.number} reads the same in "
                f"{quote(condition.state)}. In this format only one of them can count."
            )
            sketch.complain("nondeterministic", text, condition.number)
        source = sketch.named(condition.state, condition.number)
        sketch.add_rule(source, rule, sketch.named(result.state, result.number), condition.number)
    if len(lines) % 2:
        text = "This rule lacks its second line, such as `q1,X,>`."
        sketch.complain("bad-move", text, lines[-1].number)


def _rule(condition: _Line, result: _Line, sketch: TapeSketch) -> Rule:
    tapes = sketch.tapes
    if not tapes or len(condition.entries) != tapes or not all(condition.entries):
        symbols = counted(max(tapes, 1), "symbol")
        text = f"A rule opens with its state and {symbols} to read. The blank is `_`."
        raise fault("bad-move", text, condition.number)
    writes, shifts = result.entries[:tapes], result.entries[tapes:]
    if len(shifts) != tapes or not all(writes) or not _SHIFTS.keys() >= set(shifts):
        text = (
            f"The second line of a rule has the next state, {counted(tapes, 'symbol')} to write, "
            f"and {counted(tapes, 'move')}: `<`, `>` or `-`. The blank is `_`."
        )
        raise fault("bad-move", text, result.number)
    return tuple(
        TapeAction((sketch.symbol(read),), sketch.symbol(write), _SHIFTS[shift])
        for read, write, shift in zip(condition.entries, writes, shifts)
    )
