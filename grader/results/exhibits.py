"""What a page shows beside the messages. Exhibits know nothing of kinds of question."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from grader.results.levels import Level
from grader.theory.regular.machines import NFA

Span = tuple[int, int]


class Circle(NamedTuple):
    name: str
    start: bool
    accepting: bool
    position: tuple[float, float] | None = None
    caption: str | None = None
    rejecting: bool = False
    """Whether a run ends here at once, as in a Turing machine's rejecting state."""


class Arrow(NamedTuple):
    source: int
    target: int
    label: str


@dataclass(frozen=True)
class Runner:
    """A machine on which a page can run any word. No move reads more than one symbol."""

    machine: NFA
    parts: dict[int, int] = field(hash=False)
    """For the states that are shown, the number of the circle or span that stands for each."""


@dataclass(frozen=True)
class Figure:
    level: Level
    title: str
    circles: tuple[Circle, ...]
    arrows: tuple[Arrow, ...]
    runner: Runner | None = None
    drawn_as: tuple[int, ...] = ()
    """The circle of each state, where one circle stands for several, as a building block does."""
    bare_names: tuple[str, ...] = ()
    """Where a circle shows more than its state's name, as a Moore machine's `q/0` does."""

    @property
    def state_names(self) -> tuple[str, ...]:
        return self.bare_names or tuple(circle.name for circle in self.circles)


@dataclass(frozen=True)
class Listing:
    level: Level
    title: str
    text: str
    spans: tuple[Span, ...] = ()
    runner: Runner | None = None


@dataclass(frozen=True)
class Highlight:
    """Where to look in the student's own answer."""

    level: Level
    circles: frozenset[int] = frozenset()
    spans: tuple[Span, ...] = ()


class Frame(NamedTuple):
    symbol: str
    """What was just read."""
    parts: tuple[int, ...]
    """The circles or spans that are lit."""
    cells: tuple[str, ...]
    is_marked: bool = False
    """Whether it is the first wrong step of a run that a student wrote."""


class Match(NamedTuple):
    """A piece of a word, and the part of a regex that matches it."""

    rounds: tuple[str, ...]
    """The piece, cut where a repeat goes round again. The empty word has no rounds."""
    part: str


@dataclass(frozen=True)
class Trace:
    """The run of a word on the student's own answer."""

    level: Level
    word: str
    outcome: str
    headings: tuple[str, ...]
    frames: tuple[Frame, ...]
    left_out: tuple[str, ...] = ()
    """What is read at each step in the middle of a long run. One frame stands for them all."""
    matches: tuple[Match, ...] = ()
    """How the word splits over a regex."""


class TapeView(NamedTuple):
    """The cells around a head. They are numbered from 0, where the head starts."""

    first: int
    """The number of the first of `cells`."""
    cells: tuple[str, ...]
    """As they are shown, so that none is empty or has a space."""
    head: int
    written: int | None
    """The cell whose symbol the last step changed."""
    has_more_left: bool
    has_more_right: bool
    """Whether symbols other than blanks are left out on that side."""


class TapeFrame(NamedTuple):
    """A Turing machine after `step` steps."""

    step: int
    state: int
    name: str
    tapes: tuple[TapeView, ...]
    arrow: Arrow | None
    """The move that led here."""
    remark: str = ""
    """Such as "The loop begins here."."""


@dataclass(frozen=True)
class TapeRun:
    """The run of a word on a Turing machine. A long one lacks the frames of its middle."""

    level: Level
    word: str
    outcome: str
    ending: str
    """Why it ended, as in "It has no move from `q` on `b`."."""
    frames: tuple[TapeFrame, ...]
    blank: str
    has_left_end: bool


@dataclass(frozen=True)
class Grid:
    level: Level
    title: str
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    note: str = ""
    marked: frozenset[tuple[int, int]] = frozenset()
    """The wrong cells, each as its place in `rows` and its place in that row."""


@dataclass(frozen=True)
class Explanation:
    """Some paragraphs of the instructor's, such as a proof."""

    level: Level
    title: str
    text: str


class Choice(NamedTuple):
    label: str
    text: str
    is_ticked: bool


@dataclass(frozen=True)
class Choices:
    """The options of a question, each with a box to tick."""

    level: Level
    options: tuple[Choice, ...]


class CutRow(NamedTuple):
    label: str
    pieces: tuple[tuple[str, ...], ...]
    """The copies of each piece, which may be none."""
    remark: str


@dataclass(frozen=True)
class CutWord:
    """A word that is cut into pieces, above the words in which every second piece is repeated."""

    level: Level
    title: str
    names: tuple[str, ...]
    rows: tuple[CutRow, ...]


class TreeNode(NamedTuple):
    label: str
    depth: int
    """The root has 0."""
    role: Literal["variable", "unexpanded", "symbol", "empty"]
    is_marked: bool = False


class DrawnTree(NamedTuple):
    nodes: tuple[TreeNode, ...]
    """Each node comes before its children, and those from left to right."""
    caption: str = ""


@dataclass(frozen=True)
class Trees:
    """A parse tree, or several side by side."""

    level: Level
    title: str
    trees: tuple[DrawnTree, ...]
    key: str = ""
    """What a mark means, as in "the ringed variable has no such rule"."""


Exhibit = (
    Choices | CutWord | Explanation | Figure | Listing | Highlight | Trace | TapeRun | Grid | Trees
)
