"""JFLAP files, from version 4 to version 8. Up to version 7 they look like this:

    <structure>
      <type>fa</type>
      <automaton>
        <state id="0" name="q0"> <x>90</x> <y>80</y> <initial/> <final/> </state>
        <transition> <from>0</from> <to>0</to> <read>a</read> </transition>
      </automaton>
    </structure>

Version 8 makes each part of the machine a `structure` of its own, as in
`<structure type="state_set">`, and nests the whole inside the state of its editor.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.errors import fault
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
from grader.reading.machine_types import (
    BY_JFLAP_TYPE,
    GRADABLE,
    MACHINE_TYPES,
    NOUNS,
    TYPE_NAMED,
    own_reader,
)
from grader.theory.words import Alphabet
from grader.wording import quote

# The `00` of `007`. JFLAP reads ids as numbers, so that is the same id as `7`.
_LEADING_ZEROS = re.compile(r"^0+(?=\d)")
HOW_TO_START = "In JFLAP, right-click a state and choose Initial."


class JflapFile(NamedTuple):
    text: str
    root: Element
    body: Element
    """The element that holds the states, or the rules or the regex."""
    declared: str
    """Its type, as the file names it."""
    line: int
    is_version_8: bool


def read_jflap(text: str, limits: Limits, alphabet: Alphabet | None = None) -> Document:
    file = _open(text, limits)
    model = _model_of(file)
    if model == "regex":
        return _expression(file.body)
    if model == "grammar":
        return _productions(file.body, file.line)
    if reader := TYPE_NAMED[model].own_readers.jflap:
        document: Document = own_reader(reader)(file, limits, alphabet)
        return document

    sketch = Sketch(limits, model, tool="jflap", line=file.line, how_to_start=HOW_TO_START)
    if file.is_version_8:
        _read_version_8(file.root, file.body, sketch)
    else:
        _read_up_to_version_7(file.body, sketch)
    return sketch


def _open(text: str, limits: Limits) -> JflapFile:
    root = parse_xml(text, limits)
    if root.tag != "structure":
        what = "a picture" if root.tag == "svg" else "XML, but not a JFLAP file"
        raise fault("unknown-format", f"This is {what}. {HAND_IN}", root.line)
    type_tag = root.last("type")
    if type_tag is None:
        body = machine_in_version_8(root)
        return JflapFile(text, root, body, _type(body), body.line, is_version_8=True)
    declared = type_tag.text.strip().lower()
    automata = root.all("automaton")  # the oldest files have their states right in the root
    body = automata[0] if automata and declared not in ("re", "grammar") else root
    return JflapFile(text, root, body, declared, type_tag.line, is_version_8=False)


def _model_of(file: JflapFile) -> str:
    for row in MACHINE_TYPES:
        if row.jflap_own_tag and file.root.last(row.jflap_own_tag):
            return row.name
    model = BY_JFLAP_TYPE.get(file.declared)
    if model is None:
        reason = f"The JFLAP type {quote(file.declared)} is not known."
        raise fault("unknown-format", reason, file.line)
    if model not in GRADABLE:
        reason = f"This JFLAP file holds {NOUNS[model]}, which cannot be graded."
        raise fault("wrong-type", reason, file.line)
    return model


def machine_in_version_8(root: Element) -> Element:
    """Return the outermost, since a machine's building blocks are machines too."""
    level = [root]
    while level:
        for element in level:
            if element.tag == "structure" and _type(element) in BY_JFLAP_TYPE:
                return element
        level = [child for element in level for child in element.children]
    return root


def _type(element: Element) -> str:
    return element.attributes.get("type", "")


def label(element: Element, tag: str) -> str:
    child = element.last(tag)
    return text_of(child) if child else ""


def text_of(element: Element) -> str:
    """A space may be a symbol, so text is stripped only if an editor put it on its own line."""
    text = clean(element.text)
    return text.strip() if "\n" in element.text else text


def state_id(text: str) -> str:
    return _LEADING_ZEROS.sub("", text.strip())


def _expression(body: Element) -> Expression:
    """The regex is in `<expression>`, or in version 8 in the leaves of a structure of that type."""
    holder = body
    for element in body.walk():
        if element.tag.startswith("exp") or _type(element).startswith("exp"):
            holder = element
            break
    text = "".join(element.text for element in holder.walk() if not element.children)
    return Expression(clean(text).strip("\n"), holder.line, jflap=True)


def _productions(body: Element, line: int) -> Productions:
    """A rule has a `<left>` and a `<right>`, which version 8 calls `<lhs>` and `<rhs>`."""
    rules = []
    for element in body.walk():
        left, right = ("left", "right") if element.last("left") else ("lhs", "rhs")
        if label(element, left).strip():
            rules.append(Production(label(element, left), label(element, right), element.line))
    return Productions(tuple(rules), line, _start_variable(body), jflap=True)


def _start_variable(body: Element) -> str | None:
    """Only version 8 names it."""
    for element in body.walk():
        if _type(element) == "start_var":
            for inner in element.walk():
                if inner.text.strip():
                    return inner.text
    return None


def _add_move(sketch: Sketch, move: Element, source: str, target: str, read: str) -> None:
    ends = sketch.ends_of_move(source, target, move.line)
    if ends is None:
        return
    tags = TYPE_NAMED[sketch.model or "finite"].jflap_parts
    parts = {part: label(move, tag) for part, tag in tags.items()}
    sketch.connect(Edge(*ends, read, move.line, parts or None))


def state_up_to_version_7(element: Element) -> tuple[str, State]:
    """Return a state after its id."""
    key = state_id(element.attributes.get("id", ""))
    name = element.value("name").strip() or element.attributes.get("name", "").strip()
    return key, State(
        name or f"q{key}",
        element.line,
        start=bool(element.last("initial")),
        accepting=bool(element.last("final")),
        position=point(element.value("x"), element.value("y")),
        caption=element.value("label").strip() or None,
        output=label(element, "output"),
    )


def _read_up_to_version_7(automaton: Element, sketch: Sketch) -> None:
    for element in automaton.all("state"):
        sketch.add_with_id(*state_up_to_version_7(element))
    for move in automaton.all("transition"):
        source, target = state_id(move.value("from")), state_id(move.value("to"))
        _add_move(sketch, move, source, target, label(move, "read"))
    keep_one_start(sketch)


def keep_one_start(sketch: Sketch) -> None:
    """Of several initial states, JFLAP keeps the one with the highest id."""
    start_ids = [str(key) for key, number in sketch.index.items() if sketch.states[number].start]
    if len(start_ids) < 2:
        return
    highest = max(start_ids, key=lambda digits: (len(digits), digits))
    kept = sketch.state(highest)
    for state in sketch.states:
        state.start = state is kept
    text = f"Several states are initial. As in JFLAP, only {quote(kept.name)} counts."
    sketch.note(text, kept.line)


def sections_of(body: Element) -> dict[str, list[Element]]:
    """Return what each part of a machine in version 8 holds, by the type of the part."""
    return {_type(section): section.children for section in body.all("structure")}


def add_states_of_version_8(
    sketch: Sketch, states: list[Element], sections: dict[str, list[Element]]
) -> None:
    for element in states:
        key = state_id(element.value("id"))
        sketch.add_with_id(key, State(element.value("name").strip() or f"q{key}", element.line))
    for state in _listed_states(sketch, sections.get("start_state", [])):
        state.start = True
    for state in _listed_states(sketch, sections.get("final_states", [])):
        state.accepting = True


def _read_version_8(root: Element, body: Element, sketch: Sketch) -> None:
    sections = sections_of(body)
    add_states_of_version_8(sketch, sections.get("state_set", []), sections)
    for move in sections.get("transition_set", []):
        source, target = id_under(move, "from"), id_under(move, "to")
        _add_move(sketch, move, source, target, label(move, "input"))
    for name, elements in sections.items():
        texts = (inner.text.strip() for element in elements for inner in element.walk())
        if name.lower().startswith(("bottom", "bos")):  # `BOS_symbol`: the bottom of the stack
            if bottom := "".join(texts):
                sketch.settings["bottom"] = bottom
        elif name == "stack_alph":
            sketch.long_symbols += filter(None, texts)
        elif name.startswith("output"):
            for element in elements:
                _add_output(sketch, element)
    add_positions(sketch, root)


def id_under(element: Element, tag: str) -> str:
    """Version 8 refers to a state by repeating it, as in `<from><id>0</id>...</from>`."""
    state = element.last(tag) or element
    return state_id(state.value("id"))


def _listed_states(sketch: Sketch, elements: list[Element]) -> list[State]:
    states = []
    for element in elements:
        key = state_id(element.value("id"))
        if key in sketch.index:
            states.append(sketch.state(key))
        elif key:
            sketch.complain("unknown-state", f"No state has the id {quote(key)}.", element.line)
    return states


def _add_output(sketch: Sketch, entry: Element) -> None:
    """Version 8 lists outputs apart, by state and, for a Mealy machine, by input."""
    number = sketch.index.get(id_under(entry, "state"))
    if number is None:
        return
    output = label(entry, "output")
    sketch.states[number].output = output
    if sketch.model == "mealy":
        for edge in sketch.edges:
            if edge.source == number and edge.label == label(entry, "input"):
                edge.parts = {"output": output}


def add_positions(sketch: Sketch, root: Element) -> None:
    """Version 8 keeps them with the editor's state, outside the machine."""
    for element in root.walk():
        if element.tag == "state_point" and (place := element.last("point")):
            number = sketch.index.get(state_id(element.value("state")))
            if number is not None:
                sketch.states[number].position = point(place.value("x"), place.value("y"))
