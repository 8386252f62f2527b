"""Building a pushdown automaton from a sketch."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from grader.errors import Problem, collected, fault, raise_all
from grader.formats.documents import Edge, Sketch
from grader.formats.finite import sketch_problems
from grader.formats.labels import read_label, read_letters, symbols_in
from grader.formats.signs import lexicon, plain_name
from grader.theory.context_free.pushdown import PDA, AcceptBy, StackMove
from grader.theory.words import Alphabet, Word
from grader.wording import quote

_ARROW = r"-{1,2}>|→|⟶|\\to\b|\\(?:long)?rightarrow|\\mapsto"
_FORMS = [re.compile(rf"(.*)[,;|]([^,;|]*?)(?:{arrow})(.*)") for arrow in (_ARROW, "/", ";")]
_TRIPLE = re.compile(r"([^,]*),([^,]*),([^,]*)")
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


def _line_actions(line: str) -> list[_Action]:
    """A line may hold several moves, each in brackets or not, or one as `a,X,Y`."""
    parts = [
        part[1:-1] if re.fullmatch(r"\([^()]*\)", part) else part
        for part in map(str.strip, re.split(r"[;|]", line))
    ]
    several = [action for part in parts if (action := split_label(part))]
    if len(several) == len(parts):
        return several
    if action := split_label(line):
        return [action]
    if triple := _TRIPLE.fullmatch(parts[0]) if len(parts) == 1 else None:
        return [(triple[1].strip(), triple[2].strip(), triple[3].strip())]
    raise fault("bad-label", f"Write a PDA's move as `read, pop -> push`, not {quote(line)}.")


def _actions(sketch: Sketch, edge: Edge) -> Iterator[_Action]:
    if edge.parts is not None:
        yield edge.label or "", edge.parts.get("pop", ""), edge.parts.get("push", "")
        return
    for line in filter(str.strip, (edge.label or "").split("\n")):
        yield from _line_actions(re.sub(r"(?<!\\)\$", "", line) if sketch.tool == "tikz" else line)


def _stack_text(text: str) -> str:
    return plain_name(text.replace("\\$", "\0").replace("$", "\0")).replace("\0", "$")


def _stack_reader(
    sketch: Sketch, actions: list[_Action], floor: str, alphabet: Alphabet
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
    actions: list[tuple[Edge, _Action]] = []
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
