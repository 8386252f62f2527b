"""Building a pushdown automaton from a sketch."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from grader.errors import Problem, collected, fault, raise_all
from grader.reading.documents import Edge, Sketch
from grader.reading.notation.labels import read_label, read_letters, symbols_in
from grader.reading.notation.signs import lexicon, plain_name
from grader.reading.notation.stack_labels import (
    Action,
    line_actions,
)
from grader.reading.sketch_faults import sketch_problems
from grader.theory.context_free.pushdown import PDA, AcceptBy, StackMove
from grader.theory.words import Alphabet, Word
from grader.wording import quote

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


def _actions(sketch: Sketch, edge: Edge) -> Iterator[Action]:
    if edge.parts is not None:
        yield edge.label or "", edge.parts.get("pop", ""), edge.parts.get("push", "")
        return
    for line in filter(str.strip, (edge.label or "").split("\n")):
        yield from line_actions(re.sub(r"(?<!\\)\$", "", line) if sketch.tool == "tikz" else line)


def _stack_text(text: str) -> str:
    return plain_name(text.replace("\\$", "\0").replace("$", "\0")).replace("\0", "$")


def _stack_reader(
    sketch: Sketch, actions: list[Action], floor: str, alphabet: Alphabet
) -> Callable[[str], Word]:
    """Tell from all the moves what the stack's symbols are."""
    pops = {_stack_text(pop) for _, pop, _ in actions}
    texts = pops | {_stack_text(push) for _, _, push in actions}
    comma = "," in alphabet or "," in pops or sketch.tool == "automatarium"
    long: Iterable[str] = ()
    if sketch.tool == "automatarium":  # whatever one move pushes is one item
        long = sorted(texts)
    elif not sketch.jflap:
        rows = [text.replace(",", "," if comma else " ").split() for text in sorted(texts)]
        pieces = (piece for row in rows if len(row) > 1 for piece in row)
        spaced = (p for p in pieces if set(p) - pops or (p in pops and not p.isalpha()))
        long = [floor, "Z0", "z0", *sketch.long_symbols, *spaced]
    known = tuple(dict.fromkeys(s for s in long if len(s) > 1 and read_letters(s, ())))
    # `e` is the empty word only in a machine that has no other sign for it.
    blank = "e" if lexicon(alphabet).stands_for_empty_word("e") and "e" not in alphabet else None
    if floor == "e" or any(not read_letters(t, ()) or (t != "e" and "e" in t) for t in texts):
        blank = None

    def stacked(written: str) -> Word:
        text = _stack_text(written)
        return (
            () if text == blank else read_letters(text if comma else text.replace(",", " "), known)
        )

    return stacked


def read_pushdown(
    sketch: Sketch, alphabet: Alphabet | None, accept_by: AcceptBy | None, bottom: str | None = None
) -> PushdownReading:
    """`accept_by` outranks the file's own mode; `bottom` is for a file that names none."""
    problems = sketch_problems(sketch)
    actions: list[tuple[Edge, Action]] = []
    for edge in sketch.edges:
        with collected(problems, edge.line):
            actions += ((edge, action) for action in _actions(sketch, edge))
    alphabet = (
        alphabet or sketch.alphabet or tuple(sorted(symbols_in((a[0] for _, a in actions), False)))
    )
    floor = _stack_text(sketch.settings.get("bottom", "Z" if sketch.jflap else bottom or ""))
    stacked = _stack_reader(sketch, [action for _, action in actions], floor, alphabet)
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
