"""Writing a machine in the formats that are also read: YAML, JFLAP, DOT and TikZ.

The module that reads a format shows an example of it.
"""

from __future__ import annotations

import html
import re
from collections.abc import Callable
from itertools import product
from typing import Any
from xml.etree import ElementTree

from grader.limits import TRUSTED
from grader.reading.documents import Edge, Sketch, State
from grader.reading.files.grid_layout import COLUMN, ROW, grid_places
from grader.reading.turing.tape_sketch import LETTER_OF_SHIFT, TapeEdge, TapeSketch
from grader.reading.yaml.dumping import dump
from grader.theory.regular.machines import NFA
from grader.theory.regular.state_elimination import GNFA
from grader.theory.regular.state_names import fresh_name
from grader.theory.words import Alphabet
from grader.wording import spell

_JFLAP_MARGIN = 80
"""In pixels."""
_TIKZ_COLUMN, _TIKZ_ROW = 3, 2.5
"""In centimetres."""
_LATEX_COMMANDS = {"ε": "varepsilon", "λ": "lambda", "∅": "emptyset", "·": "cdot", "⊔": "sqcup"}
# A character that LaTeX prints only after a backslash, such as the `_` of `q_0`.
_LATEX_SPECIAL = re.compile(r"[{}$&#%_]")
# A `*` or `[` that LaTeX would take for a part of the `\\` before it.
_AFTER_LINE_BREAK = re.compile(r"(?<=\\\\)[*\[]")


def sketch_of(machine: NFA | GNFA) -> Sketch:
    """An empty move has the empty label; each writer spells it in its own way."""
    return _sketch_of_gnfa(machine) if isinstance(machine, GNFA) else _sketch_of_nfa(machine)


def _sketch_of_nfa(nfa: NFA) -> Sketch:
    starts = set(nfa.starts)
    states = [
        State(name, start=number in starts, accepting=number in nfa.accepting)
        for number, name in enumerate(nfa.states)
    ]
    edges = [
        Edge(source, target, spell(label, nfa.alphabet) if label else "")
        for source, label, target in nfa.moves
    ]
    return Sketch(TRUSTED, "finite", alphabet=nfa.alphabet, states=states, edges=edges)


def _sketch_of_gnfa(gnfa: GNFA) -> Sketch:
    states = [
        State(name, start=name in gnfa.starts, accepting=name in gnfa.accepting)
        for name in gnfa.states
    ]
    edges = [
        Edge(gnfa.states.index(source), gnfa.states.index(target), term.text)
        for (source, target), term in gnfa.edges.items()
    ]
    return Sketch(TRUSTED, "finite", alphabet=gnfa.algebra.alphabet, states=states, edges=edges)


def _or_epsilon(sketch: Sketch, word: str | None) -> str:
    """Return the word, or if it is empty a sign for that which is not in the alphabet."""
    return word or spell((), sketch.alphabet or ()).strip('"')


def _edge_text(sketch: Sketch, edge: Edge) -> str:
    """Return `0`, or with a Mealy machine's output `0 / 1`, or a PDA's `0, X -> Y`."""
    label = _or_epsilon(sketch, edge.label)
    if not edge.parts:
        return label
    if sketch.model == "pda":
        return f"{label}, {edge.parts['pop'] or 'ε'} -> {edge.parts['push'] or 'ε'}"
    return f"{label} / {_or_epsilon(sketch, edge.parts['output'])}"


def _state_text(sketch: Sketch, state: State) -> str:
    """Return `q0`, or with a Moore machine's output `q0 / 1`."""
    if state.output is None:
        return state.name
    return f"{state.name} / {_or_epsilon(sketch, state.output)}"


def _labels_by_ends(sketch: Sketch) -> dict[tuple[int, int], list[str]]:
    """Moves with the same source and target are drawn as one arrow."""
    labels: dict[tuple[int, int], list[str]] = {}
    for edge in sketch.edges:
        labels.setdefault((edge.source, edge.target), []).append(_edge_text(sketch, edge))
    return labels


def _commas_can_part_labels(sketch: Sketch) -> bool:
    """If not, each label of an arrow gets a line of its own."""
    has_labels_in_parts = sketch.model in ("mealy", "pda", "turing", "probabilistic")
    return not has_labels_in_parts and "," not in "".join(sketch.alphabet or ())


def _one_or_list(names: list[str]) -> str | list[str]:
    return names[0] if len(names) == 1 else names


def as_mapping(sketch: Sketch) -> dict[str, Any]:
    """Return `start`, `transitions` and the like, as they would be typed in YAML."""
    names = sketch.names()
    mapping: dict[str, Any] = {"start": _one_or_list([names[start] for start in sketch.starts])}
    if sketch.model in ("finite", "pda", "turing"):
        mapping["accept"] = [names[number] for number in sorted(sketch.accepting)]
    if sketch.rejecting:
        mapping["reject"] = [names[number] for number in sorted(sketch.rejecting)]
    if sketch.model == "moore":
        mapping["outputs"] = {
            name: _or_epsilon(sketch, state.output) for name, state in zip(names, sketch.states)
        }
    rows: dict[str, dict[str, list[str]]] = {name: {} for name in names}
    for edge in sketch.edges:
        row = rows[names[edge.source]]
        row.setdefault(_edge_text(sketch, edge), []).append(names[edge.target])
    mapping["transitions"] = {
        name: {label: _one_or_list(targets) for label, targets in row.items()}
        for name, row in rows.items()
    }
    return mapping


def write_yaml(sketch: Sketch) -> str:
    head: dict[str, Any] = {}
    if sketch.model != "finite":
        head["type"] = sketch.model
    head["alphabet"] = sketch.alphabet or []
    if isinstance(sketch, TapeSketch):
        head["blank"] = sketch.blank
    if sketch.long_symbols:
        head["output_symbols"] = sketch.long_symbols
    return dump(head | as_mapping(sketch))


def _jflap_file(kind: str) -> ElementTree.Element:
    root = ElementTree.Element("structure")
    _add_child(root, "type", kind)
    return root


def _add_child(parent: ElementTree.Element, tag: str, value: object = "") -> None:
    """Add `<tag>value</tag>`, unless the value is None."""
    if value is not None:
        ElementTree.SubElement(parent, tag).text = str(value)


def _xml(root: ElementTree.Element) -> str:
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'


def write_jflap(sketch: Sketch) -> str:
    states, edges, places = list(sketch.states), list(sketch.edges), grid_places(sketch)
    if not sketch.starts:
        initial = None
    elif len(sketch.starts) == 1:
        [initial] = sketch.starts
    else:  # JFLAP has one initial state, so several are reached from a new one by empty moves
        initial = len(states)
        states.append(State(fresh_name("start", sketch.names())))
        edges += (Edge(initial, start, "") for start in sketch.starts)
        places = [(column + 1, row) for column, row in places]
        places.append((0, 0))

    root = _jflap_file("fa" if sketch.model == "finite" else str(sketch.model))
    if isinstance(sketch, TapeSketch) and sketch.tapes > 1:
        _add_child(root, "tapes", sketch.tapes)
    automaton = ElementTree.SubElement(root, "automaton")
    for number, (state, (column, row)) in enumerate(zip(states, places)):
        element = ElementTree.SubElement(automaton, "state", id=str(number), name=state.name)
        _add_child(element, "x", _JFLAP_MARGIN + COLUMN * column)
        _add_child(element, "y", _JFLAP_MARGIN + ROW * row)
        if number == initial:
            _add_child(element, "initial")
        if state.accepting:
            _add_child(element, "final")
        _add_child(element, "output", state.output)
    for edge in edges:
        if isinstance(edge, TapeEdge):
            _add_tape_transitions(automaton, edge)
            continue
        element = _add_transition(automaton, edge)
        _add_child(element, "read", edge.label)
        if edge.parts and sketch.model == "pda":
            _add_child(element, "pop", edge.parts["pop"])
            _add_child(element, "push", edge.parts["push"])
            continue
        # In a Moore machine, JFLAP repeats a state's output on each move into it.
        output = edge.parts["output"] if edge.parts else states[edge.target].output
        _add_child(element, "transout", output)
    return _xml(root)


def _add_transition(automaton: ElementTree.Element, edge: Edge) -> ElementTree.Element:
    element = ElementTree.SubElement(automaton, "transition")
    _add_child(element, "from", edge.source)
    _add_child(element, "to", edge.target)
    return element


def _add_tape_transitions(automaton: ElementTree.Element, edge: TapeEdge) -> None:
    """JFLAP needs a transition for each symbol of `a,b -> R`. Its blank is the empty text."""
    for rule in edge.rules:
        for reads in product(*(action.symbols for action in rule)):
            element = _add_transition(automaton, edge)
            for tape, (read, action) in enumerate(zip(reads, rule), start=1):
                write = read if action.write is None else action.write
                fields = {"read": read, "write": write, "move": LETTER_OF_SHIFT[action.shift]}
                attributes = {"tape": str(tape)} if len(rule) > 1 else {}
                for tag, text in fields.items():
                    ElementTree.SubElement(element, tag, attributes).text = text


def write_jflap_regex(text: str, alphabet: Alphabet) -> str:
    """Takes the text of a term. JFLAP writes union as `+`, and has no sign for the empty set."""
    for our_sign, jflap_sign in (("|", "+"), ("ε", "λ")):
        if our_sign not in alphabet and jflap_sign not in alphabet:
            text = text.replace(our_sign, jflap_sign)
    root = _jflap_file("re")
    _add_child(root, "expression", text)
    return _xml(root)


def write_jflap_grammar(rules: list[tuple[str, str]]) -> str:
    """Takes the two sides of each rule. JFLAP's start is the first left side."""
    root = _jflap_file("grammar")
    for left, right in rules:
        element = ElementTree.SubElement(root, "production")
        _add_child(element, "left", left)
        _add_child(element, "right", right)
    return _xml(root)


def _dot_string(text: str) -> str:
    escaped = html.escape(text).replace("\\", "&#92;").replace("\n", "\\n")
    return f'"{escaped}"'


def write_dot(sketch: Sketch) -> str:
    lines = ["digraph {", "  rankdir=LR;", "  node [shape=circle];"]
    for number, state in enumerate(sketch.states):
        attributes = f"label={_dot_string(_state_text(sketch, state))}"
        if state.accepting:
            attributes += ", shape=doublecircle"
        lines.append(f"  n{number} [{attributes}];")
        if state.start:
            lines.append(f"  start{number} [shape=point]; start{number} -> n{number};")
    separator = "," if _commas_can_part_labels(sketch) else "\n"
    for (source, target), labels in _labels_by_ends(sketch).items():
        lines.append(f"  n{source} -> n{target} [label={_dot_string(separator.join(labels))}];")
    return "\n".join([*lines, "}\n"])


def _latex(text: str, alphabet: Alphabet) -> str:
    text = _LATEX_SPECIAL.sub(r"\\\g<0>", text)
    for sign, command in _LATEX_COMMANDS.items():
        if sign not in alphabet:
            text = text.replace(sign, f"\\ensuremath{{\\{command}}}")
    return text


def write_tikz(sketch: Sketch) -> str:
    alphabet = sketch.alphabet or ()
    lines = [r"% Needs \usetikzlibrary{automata}", r"\begin{tikzpicture}[->, auto, align=center]"]
    for number, (state, (column, row)) in enumerate(zip(sketch.states, grid_places(sketch))):
        options = "state"
        if state.start:
            options += ", initial"
        if state.accepting:
            options += ", accepting"
        x = _TIKZ_COLUMN * column
        y = 0 - _TIKZ_ROW * row  # plain negation would write the top row as `-0`
        text = _latex(_state_text(sketch, state), alphabet)
        lines.append(f"  \\node[{options}] (n{number}) at ({x:g}, {y:g}) {{{text}}};")
    separator = ", " if _commas_can_part_labels(sketch) and " " not in alphabet else r"\\"
    for (source, target), labels in _labels_by_ends(sketch).items():
        style = "loop above" if source == target else "bend left=15"
        text = separator.join(_latex(label, alphabet) for label in labels)
        if sketch.model in ("pda", "turing"):
            text = text.replace(" -> ", r" \ensuremath{\to} ")
        text = _AFTER_LINE_BREAK.sub(r"\\relax \g<0>", text)
        lines.append(f"  \\path (n{source}) edge[{style}] node {{{text}}} (n{target});")
    return "\n".join([*lines, "\\end{tikzpicture}\n"])


WRITERS: dict[str, Callable[[Sketch], str]] = {
    "yaml": write_yaml,
    "jflap": write_jflap,
    "dot": write_dot,
    "tikz": write_tikz,
}
