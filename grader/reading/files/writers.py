"""Writing a machine in the formats that are also read."""

from __future__ import annotations

import html
import re
from collections.abc import Callable
from typing import Any
from xml.etree import ElementTree

from grader.limits import TRUSTED
from grader.reading.documents import Edge, Point, Sketch, State
from grader.reading.yaml.dumping import dump
from grader.theory.regular.machines import NFA
from grader.theory.regular.state_elimination import GNFA
from grader.theory.regular.state_names import fresh_name
from grader.theory.words import Alphabet
from grader.wording import spell


def sketch_of(machine: NFA | GNFA) -> Sketch:
    """An empty move has the empty label; each writer spells it in its own way."""
    if isinstance(machine, GNFA):
        number = machine.states.index
        states = [
            State(n, None, n in machine.starts, n in machine.accepting) for n in machine.states
        ]
        edges = [Edge(number(s), number(t), term.text) for (s, t), term in machine.edges.items()]
        alphabet = machine.algebra.alphabet
    else:
        alphabet, starts = machine.alphabet, set(machine.starts)
        states = [
            State(name, None, n in starts, n in machine.accepting)
            for n, name in enumerate(machine.states)
        ]
        edges = [
            Edge(s, t, spell(label, alphabet) if label else "") for s, label, t in machine.moves
        ]
    return Sketch(TRUSTED, "finite", alphabet=alphabet, states=states, edges=edges)


def _empty(sketch: Sketch) -> str:
    return spell((), sketch.alphabet or ()).strip('"')


def _shown(sketch: Sketch, edge: Edge) -> str:
    label = edge.label or _empty(sketch)
    return f"{label} / {edge.parts['output'] or _empty(sketch)}" if edge.parts else label


def _name(sketch: Sketch, state: State) -> str:
    return (
        state.name if state.output is None else f"{state.name} / {state.output or _empty(sketch)}"
    )


def _bundles(sketch: Sketch) -> dict[tuple[int, int], list[str]]:
    bundles: dict[tuple[int, int], list[str]] = {}
    for edge in sketch.edges:
        bundles.setdefault((edge.source, edge.target), []).append(_shown(sketch, edge))
    return bundles


def _on_one_line(sketch: Sketch) -> bool:
    return sketch.model != "mealy" and "," not in "".join(sketch.alphabet or ())


def _places(sketch: Sketch) -> list[Point]:
    """Put each state in the column of its distance from the start, in units of one gap."""
    depth = {n: 0 for n, state in enumerate(sketch.states) if state.start}
    leaving: list[list[int]] = [[] for _ in sketch.states]
    for edge in sketch.edges:
        leaving[edge.source].append(edge.target)
    queue = list(depth)
    for state in queue:
        for target in leaving[state]:
            if target not in depth:
                depth[target] = depth[state] + 1
                queue.append(target)
    heights: dict[int, int] = {}
    places = []
    for state in range(len(sketch.states)):
        column = depth.get(state, 0)
        heights[column] = heights.get(column, -1) + 1
        places.append((float(column), heights[column] + column % 2 / 2))
    return places


def as_mapping(sketch: Sketch) -> dict[str, Any]:
    names = sketch.names()
    rows: dict[str, dict[str, list[str]]] = {name: {} for name in names}
    for edge in sketch.edges:
        rows[names[edge.source]].setdefault(_shown(sketch, edge), []).append(names[edge.target])
    starts = [name for name, state in zip(names, sketch.states) if state.start]
    mapping: dict[str, Any] = {"start": starts[0] if len(starts) == 1 else starts}
    if sketch.model == "finite":
        mapping["accept"] = [name for name, state in zip(names, sketch.states) if state.accepting]
    if sketch.model == "moore":
        mapping["outputs"] = {
            name: state.output or _empty(sketch) for name, state in zip(names, sketch.states)
        }
    mapping["transitions"] = {
        name: {
            label: targets[0] if len(targets) == 1 else targets for label, targets in row.items()
        }
        for name, row in rows.items()
    }
    return mapping


def write_yaml(sketch: Sketch) -> str:
    head: dict[str, Any] = {} if sketch.model == "finite" else {"type": sketch.model}
    head["alphabet"] = sketch.alphabet or []
    return dump(
        head
        | ({"output_symbols": sketch.long_symbols} if sketch.long_symbols else {})
        | as_mapping(sketch)
    )


def _jflap_file(kind: str) -> ElementTree.Element:
    root = ElementTree.Element("structure")
    ElementTree.SubElement(root, "type").text = kind
    return root


def _xml(root: ElementTree.Element) -> str:
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'


def write_jflap(sketch: Sketch) -> str:
    """JFLAP has one initial state, so several are reached from a new one by empty moves."""
    states, edges = list(sketch.states), list(sketch.edges)
    starts = [number for number, state in enumerate(states) if state.start]
    places = _places(sketch)
    if len(starts) != 1:
        edges += (Edge(len(states), start, "") for start in starts)
        starts = [len(states)]
        states.append(State(fresh_name("start", sketch.names())))
        places = [*((x + 1, y) for x, y in places), (0, 0)]
    root = _jflap_file("fa" if sketch.model == "finite" else str(sketch.model))
    automaton = ElementTree.SubElement(root, "automaton")

    def add(tag: str, children: dict[str, object], **attributes: str) -> None:
        element = ElementTree.SubElement(automaton, tag, attributes)
        for name, value in children.items():
            if value is not None and value is not False:
                ElementTree.SubElement(element, name).text = "" if value is True else str(value)

    for number, (state, (x, y)) in enumerate(zip(states, places)):
        marks = {"initial": number in starts, "final": state.accepting, "output": state.output}
        add(
            "state",
            {"x": 80 + 150 * x, "y": 80 + 120 * y, **marks},
            id=str(number),
            name=state.name,
        )
    for edge in edges:
        output = edge.parts["output"] if edge.parts else states[edge.target].output
        add(
            "transition",
            {"from": edge.source, "to": edge.target, "read": edge.label, "transout": output},
        )
    return _xml(root)


def write_jflap_regex(text: str, alphabet: Alphabet) -> str:
    """Takes the text of a term. JFLAP writes union as `+`, and has no sign for the empty set."""
    signs = {old: new for old, new in (("|", "+"), ("ε", "λ")) if not {old, new} & set(alphabet)}
    root = _jflap_file("re")
    ElementTree.SubElement(root, "expression").text = text.translate(str.maketrans(signs))
    return _xml(root)


def write_dot(sketch: Sketch) -> str:
    def quoted(text: str) -> str:
        return '"' + html.escape(text).replace("\\", "&#92;").replace("\n", "\\n") + '"'

    lines = ["digraph {", "  rankdir=LR;", "  node [shape=circle];"]
    for number, state in enumerate(sketch.states):
        shape = ", shape=doublecircle" * state.accepting
        lines.append(f"  n{number} [label={quoted(_name(sketch, state))}{shape}];")
        if state.start:
            lines.append(f"  start{number} [shape=point]; start{number} -> n{number};")
    joint = "," if _on_one_line(sketch) else "\n"
    for (source, target), labels in _bundles(sketch).items():
        lines.append(f"  n{source} -> n{target} [label={quoted(joint.join(labels))}];")
    return "\n".join([*lines, "}\n"])


_COMMANDS = {"ε": "varepsilon", "λ": "lambda", "∅": "emptyset", "·": "cdot"}


def write_tikz(sketch: Sketch) -> str:
    def latex(text: str) -> str:
        text = re.sub(r"[{}$&#%_]", r"\\\g<0>", text)
        for sign, name in _COMMANDS.items():
            if sign not in (sketch.alphabet or ()):
                text = text.replace(sign, f"\\ensuremath{{\\{name}}}")
        return text

    lines = [r"% Needs \usetikzlibrary{automata}", r"\begin{tikzpicture}[->, auto, align=center]"]
    for number, (state, (x, y)) in enumerate(zip(sketch.states, _places(sketch))):
        options = "state" + ", initial" * state.start + ", accepting" * state.accepting
        text = latex(_name(sketch, state))
        lines.append(f"  \\node[{options}] (n{number}) at ({3 * x:g}, {0 - 2.5 * y:g}) {{{text}}};")
    joint = ", " if _on_one_line(sketch) and " " not in (sketch.alphabet or ()) else r"\\"
    for (source, target), labels in _bundles(sketch).items():
        style = "loop above" if source == target else "bend left=15"
        text = joint.join(map(latex, labels))
        lines.append(f"  \\path (n{source}) edge[{style}] node {{{text}}} (n{target});")
    return "\n".join([*lines, "\\end{tikzpicture}\n"])


WRITERS: dict[str, Callable[[Sketch], str]] = {
    "yaml": write_yaml,
    "jflap": write_jflap,
    "dot": write_dot,
    "tikz": write_tikz,
}
