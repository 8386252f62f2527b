"""JFLAP files, from version 4 to version 8."""

from __future__ import annotations

import re

from grader.errors import Problem, fault
from grader.limits import Limits
from grader.reading.decoding import HAND_IN, clean
from grader.reading.documents import (
    Document,
    Edge,
    Expression,
    Production,
    Productions,
    Sketch,
    State,
    point,
)
from grader.reading.files.xml_tree import Element, parse_xml
from grader.reading.machine_types import NOUNS
from grader.wording import quote

_MODELS = {
    "fa": "finite",
    "fsa": "finite",
    "re": "regex",
    "regex": "regex",
    "pda": "pda",
    "grammar": "grammar",
    "mealy": "mealy",
    "mealy_machine": "mealy",
    "moore": "moore",
    "moore_machine": "moore",
    "turing": "turing",
    "turingbb": "turing",
    "block_tm": "turing",
    "lsystem": "lsystem",
    "l_system": "lsystem",
    "regular pumping lemma": "game",
    "context-free pumping lemma": "game",
}
_PARTS = {"pop": "pop", "push": "push", "transout": "output"}


def read_jflap(text: str, limits: Limits) -> Document:
    root = parse_xml(text, limits)
    if root.tag != "structure":
        what = "a picture" if root.tag == "svg" else "XML, but not a JFLAP file"
        raise fault("unknown-format", f"This is {what}. {HAND_IN}", root.line)
    declared = root.last("type")
    if declared:
        body, kind = root, declared.text.strip().lower()
    else:  # version 8 nests the machine inside its editor's state
        typed = (e for e in root.walk() if e.tag == "structure" and _type(e) in _MODELS)
        body = next(typed, root)
        kind = _type(body)
    line = (declared or body).line
    model = "turing" if root.last("tapes") else _MODELS.get(kind)
    if model is None:
        raise fault("unknown-format", f"The JFLAP type {quote(kind)} is not known.", line)
    if model in ("turing", "lsystem", "game"):
        text = f"This JFLAP file holds {NOUNS[model]}, which cannot be graded."
        raise fault("wrong-type", text, line)
    if model == "regex":
        return _expression(body)
    if model == "grammar":
        return _productions(body, line)
    how = "In JFLAP, right-click a state and choose Initial."
    sketch = Sketch(limits, model, "jflap", line, how)
    if declared:
        _read_classic(next(iter(root.all("automaton")), root), sketch)
    else:
        _read_version_8(root, body, sketch)
    return sketch


def _type(element: Element) -> str:
    return element.attributes.get("type", "")


def _label(element: Element, tag: str) -> str:
    """An editor that indents the XML puts line breaks around a value."""
    text = element.value(tag)
    return clean(text).strip() if "\n" in text else clean(text)


def _expression(body: Element) -> Expression:
    holders = (e for e in body.walk() if e.tag.startswith("exp") or _type(e).startswith("exp"))
    holder = next(holders, body)
    text = "".join(e.text for e in holder.walk() if not e.children)
    return Expression(clean(text).strip("\n"), holder.line, jflap=True)


def _productions(body: Element, line: int) -> Productions:
    """Version 8 says `lhs` and `rhs`, and names the start."""
    rules = []
    for element in body.walk():
        left, right = ("left", "right") if element.last("left") else ("lhs", "rhs")
        if _label(element, left).strip():
            rules.append(Production(_label(element, left), _label(element, right), element.line))
    named = (part for e in body.walk() if _type(e) == "start_var" for part in e.walk())
    return Productions(
        tuple(rules), line, next((e.text for e in named if e.text.strip()), None), jflap=True
    )


def _identity(text: str) -> str:
    return re.sub(r"^0+(?=\d)", "", text.strip())


def _add_state(sketch: Sketch, key: str, state: State) -> None:
    if key in sketch.index:
        sketch.complain("repeated-state", f"Two states have the id {quote(key)}.", state.line)
    else:
        sketch.add(key, state)


def _add_move(sketch: Sketch, move: Element, ends: list[str], label: str) -> None:
    for key in ends:
        if key not in sketch.index:
            text = f"This move uses the state id {quote(key)}, and no state has that id."
            sketch.complain("unknown-state", text, move.line)
    if all(key in sketch.index for key in ends):
        parts = None
        if sketch.model != "finite":
            parts = {name: _label(move, tag) for tag, name in _PARTS.items()}
        sketch.connect(Edge(sketch.index[ends[0]], sketch.index[ends[1]], label, move.line, parts))


def _read_classic(automaton: Element, sketch: Sketch) -> None:
    for element in automaton.all("state"):
        key = _identity(element.attributes.get("id", ""))
        name = element.value("name").strip() or element.attributes.get("name", "").strip()
        state = State(
            name or f"q{key}",
            element.line,
            start=bool(element.last("initial")),
            accepting=bool(element.last("final")),
            position=point(element.value("x"), element.value("y")),
            caption=element.value("label").strip() or None,
            output=_label(element, "output"),
        )
        _add_state(sketch, key, state)
    for move in automaton.all("transition"):
        ends = [_identity(move.value(tag)) for tag in ("from", "to")]
        _add_move(sketch, move, ends, _label(move, "read"))
    starts = [str(key) for key, number in sketch.index.items() if sketch.states[number].start]
    if len(starts) > 1:
        winner = sketch.states[sketch.index[max(starts, key=lambda key: (len(key), key))]]
        for state in sketch.states:
            state.start = state is winner
        text = f"Several states are initial. As in JFLAP, only {quote(winner.name)} counts."
        sketch.notes.append(Problem("read-as", text, winner.line))


def _read_version_8(root: Element, body: Element, sketch: Sketch) -> None:
    parts = {_type(part): part.children for part in body.all("structure")}
    for element in parts.get("state_set", []):
        key = _identity(element.value("id"))
        _add_state(sketch, key, State(element.value("name").strip() or f"q{key}", element.line))
    for part, flag in (("start_state", "start"), ("final_states", "accepting")):
        for element in parts.get(part, []):
            key = _identity(element.value("id"))
            if key in sketch.index:
                setattr(sketch.states[sketch.index[key]], flag, True)
            elif key:
                sketch.complain("unknown-state", f"No state has the id {quote(key)}.", element.line)
    for move in parts.get("transition_set", []):
        ends = [_identity((move.last(tag) or move).value("id")) for tag in ("from", "to")]
        _add_move(sketch, move, ends, _label(move, "input"))
    for part, elements in parts.items():
        if part.startswith(("bottom", "bos")):
            sketch.settings["bottom"] = "".join(
                e.text.strip() for top in elements for e in top.walk()
            )
        for element in elements if part.startswith("output") else ():
            _add_output(sketch, element)
    for element in root.walk():
        if element.tag == "state_point" and (place := element.last("point")):
            number = sketch.index.get(_identity(element.value("state")))
            if number is not None:
                sketch.states[number].position = point(place.value("x"), place.value("y"))


def _add_output(sketch: Sketch, function: Element) -> None:
    """Version 8 lists outputs apart, by state and, for a Mealy machine, by input."""
    number = sketch.index.get(_identity((function.last("state") or function).value("id")))
    if number is not None:
        sketch.states[number].output = _label(function, "output")
    for edge in sketch.edges if sketch.model == "mealy" else ():
        if edge.source == number and edge.label == _label(function, "input"):
            edge.parts = {"output": _label(function, "output")}
