"""Building a pushdown automaton from a sketch."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from grader.errors import Problem, collected, fault, raise_all
from grader.reading.documents import Edge, Sketch
from grader.reading.notation.delimiters import unframed
from grader.reading.notation.labels import read_free_word, read_label, symbols_in
from grader.reading.notation.signs import lexicon
from grader.reading.notation.stack_labels import Action, alternatives, stack_actions
from grader.reading.notation.stack_symbols import check_stack_word, decorated_symbols, stack_text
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
_JFLAP_BOTTOM = "Z"
# The `_` in `final_state`, or the space in `empty stack`.
_WORD_BREAK = re.compile(r"[\W_]")


@dataclass(frozen=True)
class PushdownReading:
    """A PDA, with the sketch that it was built from and the line of each move."""

    machine: PDA
    sketch: Sketch
    lines: dict[StackMove, int | None]
    notes: tuple[Problem, ...]


def mode_name(text: object) -> object:
    """Return the usual name of a mode of acceptance, or the text if it names none."""
    return _MODES.get(_WORD_BREAK.sub("", str(text).lower()), text)


def accept_mode(text: str) -> AcceptBy:
    """Read a mode of acceptance, such as `Empty stack`."""
    mode = _MODES.get(_WORD_BREAK.sub("", text.lower()))
    if mode is None:
        raise fault(
            "bad-value",
            f"A PDA accepts by `final_state`, `empty_stack` or `both`, not {quote(text)}.",
        )
    return mode


def read_pushdown(
    sketch: Sketch, alphabet: Alphabet | None, accept_by: AcceptBy | None, bottom: str | None = None
) -> PushdownReading:
    """Build a PDA. `accept_by` overrides the file's own mode of acceptance.

    `bottom` is what the stack holds at the start, for a file that does not say.
    """
    problems = sketch_problems(sketch)
    written: list[tuple[Edge, Action]] = []
    for edge in sketch.edges:
        with collected(problems, edge.line):
            written += ((edge, action) for action in _actions(edge, alphabet))
    if not _has_bar_as_symbol(sketch, [action for _, action in written]):
        written = [(edge, one) for edge, action in written for one in alternatives(action)]
    actions = [action for _, action in written]
    alphabet = alphabet or sketch.alphabet
    if not alphabet:
        alphabet = tuple(sorted(symbols_in((action.read for action in actions), as_set=False)))
    # A PDA that accepts by empty stack needs no accepting state.
    notes = [note for note in sketch.notes if note.code != "no-accepting"]
    bottom = _bottom_text(sketch, actions, bottom, notes)
    stack = _stack_notation(sketch, actions, bottom, alphabet)
    with collected(problems, sketch.line):
        accept_by = accept_by or _own_mode(sketch)

    lines: dict[StackMove, int | None] = {}
    for edge, action in written:
        pop, push = stack.read(action.pop), stack.read(action.push)
        with collected(problems, edge.line):
            if edge.parts is None:
                check_stack_word(action.pop, stack.long_symbols)
                check_stack_word(action.push, stack.long_symbols)
            for word in read_label(action.read, alphabet).words:
                lines.setdefault(StackMove(edge.source, word, pop, push, edge.target), edge.line)
    size = sum(1 + len(move.read) + len(move.pop) + len(move.push) for move in lines)
    sketch.limits.check("moves", size, sketch.line)
    raise_all(problems)
    assert accept_by is not None, "a mode that cannot be read was raised above"

    moves, start_stack = tuple(lines), stack.read(bottom)
    machine = PDA(
        alphabet, sketch.names(), sketch.starts, sketch.accepting, moves, start_stack, accept_by
    )
    return PushdownReading(machine, sketch, lines, tuple(notes))


def _actions(edge: Edge, alphabet: Alphabet | None) -> Iterator[Action]:
    """Yield each move on an edge, as it was written."""
    label = edge.label or ""
    if edge.parts is not None:
        yield Action(label, edge.parts.get("pop", ""), edge.parts.get("push", ""))
        return
    for line in filter(str.strip, label.split("\n")):
        yield from stack_actions(unframed(line, set(alphabet or ())))


def _has_bar_as_symbol(sketch: Sketch, actions: list[Action]) -> bool:
    """If not, the bar of `a, X -> Y | Z` parts two things that may be pushed."""
    if sketch.tool in ("jflap", "automatarium"):  # these push whatever is typed
        return True
    symbols = [*sketch.long_symbols, *(stack_text(action.pop) for action in actions)]
    return any("|" in symbol for symbol in symbols)


def _own_mode(sketch: Sketch) -> AcceptBy:
    """Return the mode of acceptance that the file names, or else the one that its tool uses."""
    if named := sketch.settings.get("accept_by"):
        return accept_mode(named)
    return "both" if sketch.tool == "automatarium" else "final_state"


def _bottom_text(
    sketch: Sketch, actions: list[Action], default: str | None, notes: list[Problem]
) -> str:
    """Return what the stack holds at the start.

    In JFLAP that is `Z`, unless the moves were plainly made for the question's `default`.
    """
    if "bottom" in sketch.settings:
        return stack_text(sketch.settings["bottom"])
    if default is None and (likely := sketch.settings.get("likely_bottom")):
        text = f"No bottom symbol is named, so the stack was taken to start as {quote(likely)}."
        notes.append(Problem("read-as", text, sketch.line))
        return likely
    default = stack_text(default or "")
    if not sketch.jflap or default == _JFLAP_BOTTOM:
        return default
    if not default or not _expects(actions, default, other=_JFLAP_BOTTOM):
        return _JFLAP_BOTTOM
    text = f"The stack starts as {quote(default)}, as the question says. In JFLAP it starts as `Z`."
    notes.append(Problem("read-as", text, sketch.line))
    return default


def _expects(actions: list[Action], bottom: str, other: str) -> bool:
    """Whether the moves count on finding `bottom` on the stack, and not on finding `other`."""

    def is_counted_on(symbol: str, moves: list[tuple[str, str]]) -> bool:
        is_popped = any(symbol in pop for pop, _ in moves)
        is_put_there = any(symbol in push and symbol not in pop for pop, push in moves)
        return is_popped and not is_put_there

    moves = [(stack_text(action.pop), stack_text(action.push)) for action in actions]
    # The `Z` in `Z0` is no sign that `Z` is counted on.
    without_bottom = [(pop.replace(bottom, ""), push.replace(bottom, "")) for pop, push in moves]
    return is_counted_on(bottom, moves) and not is_counted_on(other, without_bottom)


@dataclass(frozen=True)
class _StackNotation:
    """How one file writes the words that it pops and pushes."""

    long_symbols: Alphabet
    """The symbols of several characters, such as `Z0`."""
    comma_is_symbol: bool
    """If not, `A,B` is `A` and then `B`."""
    e_is_empty: bool
    """Whether a lone `e` stands for ε."""
    dashes: frozenset[str]
    """Those of `-` and `_` that stand for ε, as in `a, - -> X`."""

    def read(self, written: str) -> Word:
        text = stack_text(written)
        if text in self.dashes or (text == "e" and self.e_is_empty):
            return ()
        if not self.comma_is_symbol:
            text = text.replace(",", " ")
        return read_free_word(text, self.long_symbols)


def _stack_notation(
    sketch: Sketch, actions: list[Action], bottom: str, alphabet: Alphabet
) -> _StackNotation:
    """Tell from all the moves together what the stack's symbols are."""
    pops = {stack_text(action.pop) for action in actions}
    pushes = {stack_text(action.push) for action in actions}
    texts = sorted(pops | pushes)
    comma_is_symbol = "," in alphabet or "," in pops or sketch.tool == "automatarium"
    if sketch.tool == "automatarium":  # whatever one move pushes is one item
        symbols = texts
    elif sketch.jflap:  # every character is one item, unless version 8 lists longer ones
        symbols = [bottom, *sketch.long_symbols]
    else:
        spaced = _spaced_symbols(texts, pops, comma_is_symbol)
        decorated = decorated_symbols(text for _, pop, push in actions for text in (pop, push))
        symbols = [bottom, "Z0", "z0", *sketch.long_symbols, *spaced, *decorated]
    long_symbols = [symbol for symbol in symbols if len(symbol) > 1 and not _is_empty_word(symbol)]
    return _StackNotation(
        long_symbols=tuple(dict.fromkeys(long_symbols)),
        comma_is_symbol=comma_is_symbol,
        e_is_empty=_e_is_empty(texts, bottom, alphabet),
        dashes=frozenset() if sketch.jflap else _dashes_for_nothing(texts, bottom, alphabet),
    )


def _spaced_symbols(texts: list[str], pops: set[str], comma_is_symbol: bool) -> Iterator[str]:
    """Yield the symbols that spaces or commas set apart, as in the push `open mark`.

    Where `A` and `B` are each popped alone, the `AB` in `AB Z` is those two and no symbol. A piece
    such as `A1`, which is not all letters, is a symbol even so, if some move pops just that.
    """
    for text in texts:
        pieces = text.split() if comma_is_symbol else text.replace(",", " ").split()
        if len(pieces) == 1:
            continue
        for piece in pieces:
            is_made_of_symbols = pops.issuperset(piece)
            if not is_made_of_symbols or (piece in pops and not piece.isalpha()):
                yield piece


def _e_is_empty(texts: list[str], bottom: str, alphabet: Alphabet) -> bool:
    """`e` is the empty word only in a PDA that has no other sign for it, and no other `e`."""
    if "e" in alphabet or bottom == "e" or not lexicon(alphabet).stands_for_empty_word("e"):
        return False
    has_other_sign = any(_is_empty_word(text) for text in texts)
    has_other_e = any("e" in text and text != "e" for text in texts)
    return not has_other_sign and not has_other_e


def _dashes_for_nothing(texts: list[str], bottom: str, alphabet: Alphabet) -> frozenset[str]:
    """A dash is a symbol if the PDA has another sign for ε, or uses the dash in any other way."""
    if any(_is_empty_word(text) for text in texts):
        return frozenset()
    other_uses = "".join([*(text for text in texts if len(text) > 1), bottom, *alphabet])
    return frozenset(dash for dash in "-_" if dash not in other_uses)


def _is_empty_word(text: str) -> bool:
    return not read_free_word(text, ())
