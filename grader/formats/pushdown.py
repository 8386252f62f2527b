"""Building a pushdown automaton from a sketch."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from grader.automata.machines import Alphabet, Word
from grader.automata.pushdown import PDA, AcceptBy, StackMove
from grader.errors import Problem, collected, fault, raise_all
from grader.formats.documents import Edge, Sketch
from grader.formats.finite import sketch_problems
from grader.formats.labels import read_label, read_letters, symbols_in
from grader.formats.signs import plain_name
from grader.wording import quote

_ARROW = r"-{1,2}>|→|⟶|\\to\b|\\(?:long)?rightarrow|\\mapsto"
_FORMS = [re.compile(rf"(.*)[,;|]([^,;|]*?)(?:{arrow})(.*)") for arrow in (_ARROW, "/", ";")]
_Action = tuple[str, str, str]
_MODES: dict[str, AcceptBy] = {
    "final": "final_state",
    "finalstate": "final_state",
    "empty": "empty_stack",
    "emptystack": "empty_stack",
    "both": "both",
}


@dataclass(frozen=True)
class PushdownReading:
    machine: PDA
    sketch: Sketch
    lines: dict[StackMove, int | None]
    notes: tuple[Problem, ...]


def mode_name(text: object) -> object:
    """Return the usual name of a mode of acceptance, or the text if it names none."""
    return _MODES.get(re.sub(r"[\W_]", "", str(text).lower()), text)


def accept_mode(text: str) -> AcceptBy:
    mode = next((mode for mode in _MODES.values() if mode == mode_name(text)), None)
    if mode is None:
        raise fault(
            "bad-value",
            f"A PDA accepts by `final_state`, `empty_stack` or `both`, not {quote(text)}.",
        )
    return mode


def split_label(text: str) -> _Action | None:
    """Read `a, X -> Y`, `a; X/Y` or `a, X; Y`."""
    match = next(filter(None, (form.fullmatch(text[:300]) for form in _FORMS)), None)
    return (match[1].strip(), match[2].strip(), match[3].strip()) if match else None


def _actions(sketch: Sketch, edge: Edge) -> Iterator[_Action]:
    if edge.parts is not None:
        yield edge.label or "", edge.parts.get("pop", ""), edge.parts.get("push", "")
        return
    for line in filter(str.strip, (edge.label or "").split("\n")):
        action = split_label(re.sub(r"(?<!\\)\$", "", line) if sketch.tool == "tikz" else line)
        if action is None:
            raise fault(
                "bad-label", f"Write a PDA's move as `read, pop -> push`, not {quote(line)}."
            )
        yield action


def _stack_text(text: str) -> str:
    return plain_name(text.replace("\\$", "\0").replace("$", "\0")).replace("\0", "$")


def read_pushdown(
    sketch: Sketch, alphabet: Alphabet | None, accept_by: AcceptBy | None, bottom: str | None = None
) -> PushdownReading:
    """`accept_by` outranks the file's own mode; `bottom` is for a file that names none."""
    problems = sketch_problems(sketch)
    actions: list[tuple[Edge, _Action]] = []
    for edge in sketch.edges:
        with collected(problems, edge.line):
            actions += ((edge, action) for action in _actions(sketch, edge))
    alphabet = (
        alphabet or sketch.alphabet or tuple(sorted(symbols_in((a[0] for _, a in actions), False)))
    )
    floor = _stack_text(sketch.settings.get("bottom", "Z" if sketch.jflap else bottom or ""))
    texts = [_stack_text(text) for _, action in actions for text in action[1:]]
    if sketch.jflap:
        long = []
    elif sketch.tool == "automatarium":  # whatever one move pushes is one item
        long = texts
    else:
        spaced = (piece for text in texts if " " in text for piece in text.split())
        long = [floor, "Z0", *sketch.long_symbols, *spaced]
    known = tuple(dict.fromkeys(s for s in long if len(s) > 1 and read_letters(s, ())))

    def stacked(text: str) -> Word:
        return read_letters(_stack_text(text), known)

    lines: dict[StackMove, int | None] = {}
    with collected(problems, sketch.line):
        own = sketch.settings.get("accept_by") or (
            "both" if sketch.tool == "automatarium" else "final"
        )
        accept_by = accept_by or accept_mode(own)
    for edge, (read, pop, push) in actions:
        with collected(problems, edge.line):
            for word in read_label(read, alphabet).words:
                lines.setdefault(
                    StackMove(edge.source, word, stacked(pop), stacked(push), edge.target),
                    edge.line,
                )
    sketch.limits.check("moves", sum(1 + len(m.read + m.pop + m.push) for m in lines), sketch.line)
    raise_all(problems)
    machine = PDA(
        alphabet,
        sketch.names(),
        sketch.starts,
        sketch.accepting,
        tuple(lines),
        stacked(floor),
        accept_by or "final_state",
    )
    return PushdownReading(
        machine, sketch, lines, tuple(n for n in sketch.notes if n.code != "no-accepting")
    )
