"""What a file says, before an alphabet and a kind of question give it a meaning.

Every reader returns a `Document`: a `Sketch` of states and arrows, the `Expression` of a regex,
or the `Productions` of a grammar. Labels and rules are still the text that the file holds.
"""

from __future__ import annotations

import math
from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from grader.errors import Problem
from grader.limits import Limits
from grader.theory.words import Alphabet
from grader.wording import quote

Point = tuple[float, float]
"""In pixels, with y growing downwards."""
Role = Literal["start", "accepting"]
_LARGEST_COORDINATE = 1e6


@dataclass(slots=True)
class State:
    name: str
    line: int | None = None
    start: bool = False
    accepting: bool = False
    position: Point | None = None
    caption: str | None = None
    """A remark that the drawing shows beside the state."""
    output: str | None = None
    """What a Moore machine writes here."""
    rejecting: bool = False
    """Whether a Turing machine halts here and rejects."""


@dataclass(slots=True)
class Edge:
    """An arrow. Its ends are places in `Sketch.states`."""

    source: int
    target: int
    label: str | None
    """As written. None if the arrow has no label in a format where that means nothing."""
    line: int | None = None
    parts: dict[str, str] | None = None
    """What the file keeps apart from the label: `output`, `chance`, or `pop` and `push`."""


@dataclass
class Sketch:
    """States and arrows."""

    limits: Limits
    model: str | None = None
    """The kind of machine, where the file says: a name in `MACHINE_TYPES`."""
    tool: str | None = None
    """The program that saved it, where that changes what it means."""
    line: int | None = None
    how_to_start: str = "Mark one."
    """How this format marks the start, for a student who marked none."""
    is_from_workbook: bool = False
    """Whether it was drawn there, by a student who has never seen its YAML."""
    alphabet: Alphabet | None = None
    """The alphabet that the file declares."""
    settings: dict[str, str] = field(default_factory=dict)
    """What else the file sets, such as `bottom` or `threshold`, as written."""
    long_symbols: list[str] = field(default_factory=list)
    """The stack or output symbols that the file declares, or lists one by one."""
    states: list[State] = field(default_factory=list)
    edges: list[Edge] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    """Faults found so far, to be reported together with those in the labels."""
    notes: list[Problem] = field(default_factory=list)
    """Remarks on how the file was read, which do not stop the grading."""
    unmarked: set[Role] = field(default_factory=set)
    """The roles that a table gives to none of its states. An exercise may fill them in."""
    index: dict[Hashable, int] = field(default_factory=dict)
    """The number of each state, by its identity in the file."""

    @property
    def jflap(self) -> bool:
        return self.tool == "jflap"

    @property
    def starts(self) -> tuple[int, ...]:
        return tuple(number for number, state in enumerate(self.states) if state.start)

    @property
    def accepting(self) -> frozenset[int]:
        return frozenset(number for number, state in enumerate(self.states) if state.accepting)

    @property
    def rejecting(self) -> frozenset[int]:
        return frozenset(number for number, state in enumerate(self.states) if state.rejecting)

    def add(self, key: Hashable, state: State) -> int:
        """Add a state that the file refers to by `key`, and return its number."""
        number = len(self.states)
        self.index[key] = number
        self.states.append(state)
        self.limits.check("states", len(self.states), state.line)
        return number

    def add_with_id(self, key: str, state: State) -> None:
        """Add a state of a program's file, in which no two may have the same id."""
        if key in self.index:
            self.complain("repeated-state", f"Two states have the id {quote(key)}.", state.line)
        else:
            self.add(key, state)

    def ends_of_move(self, source: str, target: str, line: int | None) -> tuple[int, int] | None:
        """Return the states that a move joins. An unknown id goes to the problems."""
        unknown = [key for key in (source, target) if key not in self.index]
        for key in unknown:
            text = f"This move uses the state id {quote(key)}, and no state has that id."
            self.complain("unknown-state", text, line)
        return None if unknown else (self.index[source], self.index[target])

    def named(self, name: str, line: int | None) -> int:
        """Return the number of the state with this name, which is added on its first mention."""
        number = self.index.get(name)
        return self.add(name, State(name, line)) if number is None else number

    def state(self, key: Hashable) -> State:
        """Return the state that the file refers to by `key`."""
        return self.states[self.index[key]]

    def connect(self, edge: Edge) -> None:
        self.edges.append(edge)
        self.limits.check("regex_size", len(edge.label or ""), edge.line)
        self.limits.check("moves", len(self.edges), edge.line)

    def complain(self, code: str, text: str, line: int | None) -> None:
        self.problems.append(Problem(code, text, line))

    def note(self, text: str, line: int | None, code: str = "read-as") -> None:
        self.notes.append(Problem(code, text, line))

    def report_none_accepting(self, advice: str, may_be_missed: bool = False) -> None:
        """This is a fault if the file may mark some in a way that was not read, and else a note."""
        if may_be_missed:
            self.complain("no-accepting", advice, self.line)
        else:
            self.note(advice, self.line, "no-accepting")

    def merged(self, same: dict[int, int]) -> Sketch:
        """Return a copy with some states merged: `{3: 1}` makes state 3 a part of state 1."""
        kept = [number for number in range(len(self.states)) if number not in same]
        renumbered = {old: new for new, old in enumerate(kept)}
        renumbered |= {old: renumbered[other] for old, other in same.items()}
        states = [replace(self.states[old]) for old in kept]
        for old in same:
            survivor = states[renumbered[old]]
            survivor.start |= self.states[old].start
            survivor.accepting |= self.states[old].accepting
        edges = [
            replace(edge, source=renumbered[edge.source], target=renumbered[edge.target])
            for edge in self.edges
        ]
        notes = [note for note in self.notes if note.code != "lone-state"]
        return replace(self, states=states, edges=edges, notes=notes, index={})

    def names(self) -> tuple[str, ...]:
        """Return a distinct name for each state, since drawings may repeat or omit them."""
        names: dict[str, None] = {}
        for number, state in enumerate(self.states):
            name = state.name or f"#{number + 1}"
            while name in names:
                name = f"{name}#{number + 1}"
            names[name] = None
        return tuple(names)


@dataclass(frozen=True)
class Expression:
    """The text of a regular expression."""

    text: str
    line: int | None = None
    jflap: bool = False
    notes: tuple[Problem, ...] = ()
    alphabet: Alphabet | None = None
    model = "regex"


class Production(NamedTuple):
    """A rule such as `S -> aSb | ε`, cut at its arrow."""

    left: str
    right: str
    line: int | None


@dataclass(frozen=True)
class Productions:
    """The rules of a grammar, as written."""

    rules: tuple[Production, ...]
    line: int | None = None
    start: str | None = None
    jflap: bool = False
    notes: tuple[Problem, ...] = ()
    alphabet: Alphabet | None = None
    """The alphabet that the file declares."""
    model = "grammar"


Document = Sketch | Expression | Productions


def with_notes(document: Document, notes: tuple[Problem, ...]) -> Document:
    if isinstance(document, Sketch):
        document.notes += notes
        return document
    return replace(document, notes=(*notes, *document.notes))


def point(x: object, y: object) -> Point | None:
    """Return a position, if both parts are numbers of a size that can be drawn."""
    try:
        pair = float(str(x)), float(str(y))
    except ValueError:
        return None
    can_be_drawn = all(math.isfinite(part) and abs(part) < _LARGEST_COORDINATE for part in pair)
    return pair if can_be_drawn else None
