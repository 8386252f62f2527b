"""Reading the labels of a Turing machine that a person typed or drew, all of them together.

No label shows by itself how many tapes there are, or whether its `B` is the blank.
"""

from __future__ import annotations

from dataclasses import replace

from grader.errors import collected, fault
from grader.reading.documents import Edge, Sketch
from grader.reading.machine_types import type_of, wrong_type
from grader.reading.notation.arrows import has_arrow
from grader.reading.turing.halting_states import mark_as_in_books
from grader.reading.turing.tape_labels import Label
from grader.reading.turing.tape_sketch import Rule, TapeAction, TapeEdge, TapeSketch, tape_sketch_of
from grader.reading.turing.tape_symbols import BLANK_SIGNS, BOOKS_BLANKS, RARER_BLANKS, plain_symbol
from grader.theory.turing.machines import BLANK
from grader.theory.words import Alphabet
from grader.wording import quote

_ANYTHING = ("any", "Γ")
_ANYTHING_ELSE = ("*", "~", "else", "other", "otherwise")
_ANY_INPUT = "Σ"
_END_MARKERS = ("⊢", "▷", "⊳", "▹", "►")
_VARIABLES = ("σ", "γ", "α")


def read_labels(drawn: Sketch, alphabet: Alphabet | None) -> TapeSketch:
    """Return a sketch with the same states and arrows. Faults go to its `problems`."""
    sketch = tape_sketch_of(drawn)
    alphabet = alphabet or drawn.alphabet
    _read_edges(sketch, alphabet or ())
    _refuse_other_type(drawn, sketch, alphabet)
    mark_as_in_books(sketch)
    first, *others = (_with_blank(sketch, blank, alphabet) for blank in _blanks(sketch, alphabet))
    first.others = [other for other in others if not other.problems]
    first.allow_running_on()
    return first


def _refuse_other_type(drawn: Sketch, sketch: TapeSketch, alphabet: Alphabet | None) -> None:
    """If most labels are no Turing machine's, their faults would be beside the point."""
    labelled = [edge for edge in sketch.tape_edges if edge.label is not None]
    unread = [edge for edge in labelled if not edge.rules]
    if 2 * len(unread) > len(labelled):
        held = type_of(drawn, alphabet)
        has_arrows = any(has_arrow(edge.label or "") for edge in unread)
        if held != "turing" and (held == "pda" or not has_arrows):
            raise wrong_type(held, ["turing"], drawn.line)


def _read_edges(sketch: TapeSketch, alphabet: Alphabet) -> None:
    """Give each edge its rules, with the symbols as they are written."""
    known: dict[str, Label] = {}
    labels: list[list[Label]] = []
    for edge in sketch.edges:
        labels.append([])
        for text in _lines_of(edge):
            with collected(sketch.problems, edge.line):
                if text not in known:
                    known[text] = Label(text, alphabet)
                labels[-1].append(known[text])
    sketch.tapes = _count_tapes(list(known.values()))
    edges: list[Edge] = []
    for edge, own_labels in zip(sketch.edges, labels):
        rules: list[Rule] = []
        with collected(sketch.problems, edge.line):
            rules = [rule for label in own_labels for rule in label.rules(sketch.tapes)]
        edges.append(TapeEdge(edge.source, edge.target, edge.label, edge.line, rules=tuple(rules)))
    sketch.edges = edges


def _lines_of(edge: Edge) -> list[str]:
    """`{on: a, write: X, move: R}` is `a -> X, R`. Lists there have an item for each tape."""
    if edge.label is None:
        return []
    if not edge.parts:
        return [line.strip() for line in edge.label.split("\n") if line.strip()] or [""]
    results = [*edge.parts.get("output", "").split(), *edge.parts.get("move", "").split()]
    if "output" in edge.parts and not edge.parts["output"].strip():
        results.insert(0, "⊔")
    return [f"{edge.label.strip() or '⊔'} -> {', '.join(results)}"]


def _count_tapes(labels: list[Label]) -> int:
    """Bars part the tapes only if they cut every label into equally many pieces."""
    for label in labels:
        if label.certain_tapes:
            return label.certain_tapes
    possible = {label.possible_tapes for label in labels}
    return possible.pop() if len(possible) == 1 else 1


def _actions(sketch: TapeSketch) -> list[TapeAction]:
    return [action for edge in sketch.tape_edges for rule in edge.rules for action in rule]


def _put_on_the_tape(sketch: TapeSketch) -> set[str | None]:
    """Return the symbols that some move writes in the place of another."""
    return {action.write for action in _actions(sketch) if action.symbols != (action.write,)}


def _blanks(sketch: TapeSketch, alphabet: Alphabet | None) -> list[str]:
    """Return what the blank may be, the likeliest first."""
    inputs = alphabet or ()
    if "blank" in sketch.settings:
        blank = plain_symbol(sketch.settings["blank"], inputs)
        sketch.check_blank(blank, inputs, sketch.line)
        return [blank]
    read = {symbol for action in _actions(sketch) for symbol in action.symbols}.difference(inputs)
    sure = [sign for sign in BLANK_SIGNS if sign in read]
    usual = [sign for sign in BLANK_SIGNS if sign not in inputs][:1]
    candidates = BOOKS_BLANKS + RARER_BLANKS if alphabet else BOOKS_BLANKS
    possible = [sign for sign in candidates if sign in read]
    if sure or not possible:
        return sure[:1] or usual
    # A symbol that is read but never written can only be the blank. Any other may be a marker.
    written = _put_on_the_tape(sketch)
    never_written = [sign for sign in possible if sign not in written]
    if never_written and alphabet:
        return never_written
    return sorted(possible, key=lambda sign: sign in written and sign != "B") + usual


def _with_blank(written: TapeSketch, blank: str, alphabet: Alphabet | None) -> TapeSketch:
    sketch = replace(
        written, blank=blank, problems=list(written.problems), notes=list(written.notes)
    )
    if blank not in BLANK_SIGNS and "blank" not in sketch.settings:
        text = f"No blank is named, so {quote(blank)} was taken for it."
        sketch.note(text, sketch.line)
    meanings = _Meanings(sketch, alphabet)
    sketch.edges = []
    for edge in written.tape_edges:
        meant = replace(edge, rules=())
        with collected(sketch.problems, edge.line):
            meant = meanings.of_edge(edge)
        sketch.edges.append(meant)
    return sketch


class _Meanings:
    """Tells the symbols that are on the tape from the blank, and from words such as `any`."""

    def __init__(self, sketch: TapeSketch, alphabet: Alphabet | None) -> None:
        self._sketch, self._alphabet = sketch, alphabet
        self._blanks = {sketch.blank, *BLANK_SIGNS}.difference(alphabet or ())
        if "blank" in sketch.settings and sketch.blank not in BLANK_SIGNS:
            self._blanks.discard("_")
        self._on_tape = {*(alphabet or ()), *self._blanks, *_put_on_the_tape(sketch)}
        self._told: set[str] = set()
        self._read_in_state: dict[int, set[str]] = {}
        for edge in sketch.tape_edges:
            symbols = (symbol for rule in edge.rules for symbol in rule[0].symbols)
            self._read_in_state.setdefault(edge.source, set()).update(map(self._symbol, symbols))

    def of_edge(self, edge: TapeEdge) -> TapeEdge:
        rules = (tuple(self._action(action, edge) for action in rule) for rule in edge.rules)
        return replace(edge, rules=tuple(rules))

    def _symbol(self, written: str) -> str:
        return BLANK if written in self._blanks else written

    def _action(self, action: TapeAction, edge: Edge) -> TapeAction:
        strays = [symbol for symbol in action.symbols if symbol not in self._on_tape]
        if action.write is not None:
            keeps = action.symbols == (action.write,) and not action.is_negated
            _refuse_command(action.write)
            action = action._replace(write=None if keeps else self._symbol(action.write))
        if strays and action.symbols == (strays[0],) and not action.is_negated:
            if wildcard := self._wildcard(strays[0], action, edge):
                return wildcard
        for stray in strays:
            self._check_stray(stray, edge)
        return action._replace(symbols=tuple(map(self._symbol, action.symbols)))

    def _wildcard(self, sign: str, action: TapeAction, edge: Edge) -> TapeAction | None:
        if sign == _ANY_INPUT and self._alphabet:
            return action._replace(symbols=self._alphabet)
        if sign in _ANYTHING:
            return action._replace(symbols=(), is_negated=True)
        may_be_an_input = self._alphabet is None and len(sign) == 1
        if sign not in _ANYTHING_ELSE or may_be_an_input:
            return None
        others = self._read_in_state[edge.source] - {sign} if self._sketch.tapes == 1 else set()
        return action._replace(symbols=tuple(sorted(others)), is_negated=True)

    def _check_stray(self, symbol: str, edge: Edge) -> None:
        """No move writes this symbol, and it is not in the input."""
        _refuse_command(symbol)
        if symbol in _END_MARKERS:
            text = (
                f"The tape has no end marker {quote(symbol)}. The head starts on the first symbol "
                "of the input."
            )
            raise fault("unknown-symbol", text)
        if self._alphabet is None:
            return
        text = f"{quote(symbol)} is not in the input, and no move writes it"
        is_several = len(symbol) > 1 and set(symbol) <= self._on_tape
        if is_several or symbol in (*_VARIABLES, *_ANYTHING, *_ANYTHING_ELSE, _ANY_INPUT):
            raise fault("unknown-symbol", f"{text}. List the symbols that are meant, as `a,b`.")
        if symbol not in self._told:
            self._told.add(symbol)
            self._sketch.note(f"{text}, so it is never read.", edge.line)


def _refuse_command(symbol: str) -> None:
    if symbol.startswith("\\") and len(symbol) > 1:
        raise fault("bad-label", f"It is not certain which symbol {quote(symbol)} stands for.")
