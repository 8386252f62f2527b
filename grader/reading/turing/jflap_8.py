"""The Turing machines of JFLAP 8, which accept only by halting in a final state.

A move of a `turing` has `<read0>`, `<write0>` and `<move0>` for its first tape, and no shorthands.
In a `block_tm` each state holds a machine, and a move has only a `<read>`: `a`, `!a` or `~`.
"""

from __future__ import annotations

from grader.errors import collected, fault
from grader.limits import Limits
from grader.reading.files import jflap
from grader.reading.files.xml_tree import Element
from grader.reading.turing.jflap_parts import BLANK_SIGN, as_block, check_depth, count_of_tapes
from grader.reading.turing.tape_sketch import Rule, TapeAction, TapeSketch, shift_of
from grader.theory.turing.machines import STAY
from grader.wording import quote

_Sections = dict[str, list[Element]]


def read_version_8(file: jflap.JflapFile, limits: Limits) -> TapeSketch:
    sketch = _machine(file.body, limits, depth=0)
    jflap.add_positions(sketch, file.root)
    return sketch


def _machine(body: Element, limits: Limits, depth: int) -> TapeSketch:
    check_depth(depth, body.line)
    sections = jflap.sections_of(body)
    moves = sections.get("transition_set", [])
    sketch = TapeSketch(
        limits,
        tool="jflap",
        line=body.line,
        how_to_start=jflap.HOW_TO_START,
        tapes=count_of_tapes(body),
        blank=_blank(sections),
        accepts_on_entry=False,
        calls_blocks=body.attributes.get("type") == "block_tm",
    )
    states = sections.get("state_set", []) + sections.get("block_set", [])
    jflap.add_states_of_version_8(sketch, states, sections)
    for move in moves:
        keys = jflap.id_under(move, "from"), jflap.id_under(move, "to")
        with collected(sketch.problems, move.line):
            if ends := sketch.ends_of_move(*keys, move.line):
                source, target = ends
                rule = _block_rule(move, sketch) if sketch.calls_blocks else _rule(move, sketch)
                sketch.add_rule(source, rule, target, move.line)
    if sketch.calls_blocks:
        _fill_blocks(sketch, states, depth)
    return sketch


def _blank(sections: _Sections) -> str:
    texts = (
        inner.text.strip() for part in sections.get("blank_symbol", []) for inner in part.walk()
    )
    return "".join(texts) or BLANK_SIGN


def _rule(move: Element, sketch: TapeSketch) -> Rule:
    if move.last(f"read{sketch.tapes}"):
        raise fault("bad-move", "This move is for more tapes than the machine has.")
    return tuple(
        TapeAction(
            (sketch.symbol(jflap.label(move, f"read{tape}")),),
            sketch.symbol(jflap.label(move, f"write{tape}")),
            shift_of(move.value(f"move{tape}"), move.line),
        )
        for tape in range(sketch.tapes)
    )


def _block_rule(move: Element, sketch: TapeSketch) -> Rule:
    read = jflap.label(move, "read" if move.last("read") else "input")
    if read == "~":
        return (TapeAction((), None, STAY, is_negated=True),)
    is_negated = read.startswith("!")
    return (TapeAction((sketch.symbol(read.removeprefix("!")),), None, STAY, is_negated),)


def _fill_blocks(sketch: TapeSketch, elements: list[Element], depth: int) -> None:
    for element in elements:
        number = sketch.index[jflap.state_id(element.value("id"))]
        state, body = sketch.states[number], element.last("structure")
        if body is None:
            text = f"The machine of the block {quote(state.name)} is not in this file."
            raise fault("bad-block", text, element.line)
        inside = _machine(jflap.machine_in_version_8(body), sketch.limits, depth + 1)
        if inside.tapes > 1:
            text = f"The block {quote(state.name)} has several tapes, and its machine only one."
            raise fault("bad-block", text, element.line)
        sketch.states[number] = as_block(state, inside)
    # Whether the machine halts in such a block depends on how the next block would end.
    accepting = sketch.accepting
    for edge in sketch.edges:
        if edge.source in accepting:
            name = quote(sketch.states[edge.source].name)
            text = f"An arrow leaves the final block {name}. End in a block that has none."
            sketch.complain("bad-block", text, edge.line)
