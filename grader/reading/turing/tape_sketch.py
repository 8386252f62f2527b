"""A Turing machine as it was drawn, with its shorthands and building blocks not yet spelt out."""

from __future__ import annotations

from copy import copy
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from grader.errors import fault
from grader.reading.documents import Edge, Sketch, State
from grader.theory.turing.machines import BLANK, LEFT, RIGHT, STAY
from grader.theory.words import Alphabet
from grader.wording import quote

SHIFT_OF_LETTER = {"L": LEFT, "R": RIGHT, "S": STAY, "N": STAY}
LETTER_OF_SHIFT = {LEFT: "L", RIGHT: "R", STAY: "S"}


class TapeAction(NamedTuple):
    """What an arrow does on one tape. `a,b -> R` is `TapeAction(("a", "b"), None, RIGHT)`."""

    symbols: tuple[str, ...]
    """It reads any one of these."""
    write: str | None
    """None if it keeps the symbol."""
    shift: int
    is_negated: bool = False
    """Whether it reads anything but `symbols`. With none of those, it reads anything."""
    variable: str | None = None
    """Remembers the symbol that was read. Writing the variable later writes that symbol."""

    def reads(self, symbol: str) -> bool:
        return (symbol in self.symbols) != self.is_negated


Rule = tuple[TapeAction, ...]
"""An action for each tape."""


@dataclass(slots=True)
class TapeEdge(Edge):
    """An arrow whose label has been read."""

    rules: tuple[Rule, ...] = ()
    rank: int = 0
    """Of the arrows that fit a symbol, only those of the lowest rank are taken."""


@dataclass(slots=True)
class Block(State):
    """A state with a machine inside it."""

    inside: TapeSketch | None = None


@dataclass
class TapeSketch(Sketch):
    """Its edges are `TapeEdge`s, and its `tool` is None only if a person typed or drew it."""

    model: str | None = "turing"
    tapes: int = 1
    blank: str = "_"
    """How the file writes it. In the rules it is always `BLANK`."""
    accepts_on_entry: bool = True
    calls_blocks: bool = False
    """JFLAP 8: an arrow runs the block that it leads to, which must then accept.

    So the start state's block is not run. Elsewhere a block is left wherever it is stuck.
    """
    others: list[TapeSketch] = field(default_factory=list)
    """What else the file can mean."""

    def add_rule(self, source: int, rule: Rule, target: int, line: int | None) -> None:
        """Add an arrow from a program's file, which has no label."""
        self.connect(TapeEdge(source, target, "", line, rules=(rule,)))

    def symbol(self, written: str) -> str:
        """Return a symbol of the file as the rules hold it."""
        return BLANK if written == self.blank else str(written)

    def check_blank(self, blank: str, alphabet: Alphabet | None, line: int | None) -> None:
        if blank in (alphabet or ()):
            text = f"The blank {quote(blank)} is also a symbol of the input. Choose another."
            self.complain("bad-value", text, line)

    def allow_running_on(self) -> None:
        """If an accepting state has moves, the machine may be meant to accept only by halting."""
        accepting = self.accepting
        if any(edge.source in accepting for edge in self.edges):
            self.others.append(replace(self, accepts_on_entry=False, others=[]))

    @property
    def tape_edges(self) -> list[TapeEdge]:
        return [edge for edge in self.edges if isinstance(edge, TapeEdge)]


def tape_sketch_of(drawn: Sketch) -> TapeSketch:
    """Return a copy that may be changed freely. Its edges still have to be given their rules."""
    sketch = TapeSketch(**{name: copy(value) for name, value in vars(drawn).items()})
    sketch.model = "turing"
    sketch.states = list(map(copy, drawn.states))
    return sketch


def inside_of(state: State) -> TapeSketch | None:
    return state.inside if isinstance(state, Block) else None


def shift_of(letter: str, line: int | None) -> int:
    """Read `L`, `R` or `S`, in either case."""
    shift = SHIFT_OF_LETTER.get(letter.strip().upper())
    if shift is None:
        raise fault("bad-move", f"A head moves `L`, `R` or `S`, not {quote(letter)}.", line)
    return shift
