"""Which nodes of a Mermaid diagram are states, and which of those start or accept.

Mermaid has no word for either, so people draw an arrow from a hidden node, name a class `final`,
or thicken a border. Plain marks come first, and then sentences. A hint such as the border is taken
only where there is neither, and with a note.
"""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass, field, replace

from grader.errors import fault
from grader.reading.documents import Sketch
from grader.reading.files.mermaid_syntax import Arrow, Diagram, shown_lines
from grader.reading.notation.arrows import ARROW, has_arrow
from grader.reading.notation.role_words import ACCEPT_WORD, START_WORD
from grader.reading.notation.statement_syntax import Statement
from grader.reading.notation.statements import apply_statements
from grader.theory.words import Alphabet
from grader.wording import quote, quote_all

_AROUND = r"[\W_]*(?:(?:is|an?|the)[ _-]?){{0,2}}(?:{})(?:[ _-]?(?:states?|node|style))?[\W\d_]*"
# `Start`, `startState` or `the initial state`, but not `restart`.
_SAYS_START = re.compile(_AROUND.format(f"{START_WORD}|begin|entry|ini"), re.IGNORECASE)
# `final`, `acceptState` or `(accepting)`, but not `non-final`.
_SAYS_ACCEPT = re.compile(_AROUND.format(ACCEPT_WORD), re.IGNORECASE)
_SAYS_END = re.compile(_AROUND.format(f"{ACCEPT_WORD}|end|fin|fim|stop|exit|out"), re.IGNORECASE)
# `qf`, `q_accept` or `Final`.
_ACCEPTING_NAME = re.compile(rf"q_?f|(?:q_?)?(?:{ACCEPT_WORD})", re.IGNORECASE)
_FIRST_STATE_NAME = re.compile(r"[qs]_?[0₀]|q_?start", re.IGNORECASE)
# What parts the phrases of `q2 (start, accepting)` or `q2: start and accepting`.
_BETWEEN_PHRASES = re.compile(r"[(),:;&+\[\]]|/(?= ?[^\W\d]{4})| - | and ")
_HIDDEN_STYLE = re.compile(
    r"display:none|visibility:hidden|(?<!-)opacity:0(?![.\d])|stroke:(?:none|transparent)"
    r"|stroke-width:0(?![.\d])"
)
_BORDER_WIDTH = re.compile(r"stroke-width:(\d{1,3}(?:\.\d)?)")
# The sign in `0/1`, `a, X; Y` or `a, X -> Y`. Such a machine may need no accepting state.
_WRITES_OR_PUSHES = re.compile(rf"[/;:]|{ARROW}")
_ROUND = ("((", "(((")
_TERMINAL = "[*]"


class Shown:
    """A diagram with the text that its nodes and arrows show."""

    def __init__(self, diagram: Diagram, alphabet: Alphabet | None) -> None:
        self.diagram = diagram
        self.symbols = set(alphabet or ())
        self.texts: dict[str, list[str]] = {}
        self.remarks: dict[str, list[str]] = {}
        for name, node in diagram.nodes.items():
            written = name if node.text is None else node.text
            self.texts[name] = shown_lines(written, node.line, None)
            self.remarks[name] = shown_lines("\n".join(node.remarks), node.line, None)
        labels: dict[str, str] = {}
        for arrow in diagram.arrows:
            if arrow.label not in labels:
                labels[arrow.label] = "\n".join(shown_lines(arrow.label, arrow.line, alphabet))
        self.arrows = [arrow._replace(label=labels[arrow.label]) for arrow in diagram.arrows]

    def is_hidden(self, name: str) -> bool:
        node = self.diagram.nodes[name]
        has_no_text = not any(char.isalnum() or char == "∅" for char in "".join(self.texts[name]))
        is_invisible = bool(_HIDDEN_STYLE.search(self.diagram.style_of(node)))
        return node.shape == "point" or has_no_text or is_invisible or "hidden" in node.classes

    def is_called(self, name: str, word: re.Pattern[str]) -> bool:
        return bool(word.fullmatch(" ".join(self.texts[name])))

    def is_said_to_be(self, name: str, word: re.Pattern[str]) -> bool:
        """Whether a class, a note or a remark beside the node's name holds the word."""
        text = ",".join([*self.texts[name], *self.remarks[name]])
        first, *phrases = _BETWEEN_PHRASES.split(text)
        own_name, _, after_name = first.partition(" ")
        if any(char.isdigit() for char in own_name):  # `q2 accepting`, but not `not accepting`
            phrases.append(after_name)
        return any(map(word.fullmatch, [*phrases, *self.diagram.nodes[name].classes]))

    def says_only(self, arrow: Arrow, word: re.Pattern[str]) -> bool:
        """Whether an arrow has no label, or one such as `start` that is no symbol."""
        is_remark = arrow.label not in self.symbols and bool(word.fullmatch(arrow.label))
        return not arrow.label or is_remark


@dataclass
class Markers:
    """The nodes that are no states, and their arrows."""

    nodes: set[str] = field(default_factory=set)
    to_starts: list[Arrow] = field(default_factory=list)
    from_accepting: list[Arrow] = field(default_factory=list)


def take_markers(shown: Shown) -> Markers:
    """Whatever its looks, a node is a state if a labelled move enters or leaves it."""
    leaving: dict[str, list[Arrow]] = defaultdict(list)
    entering: dict[str, list[Arrow]] = defaultdict(list)
    for arrow in shown.arrows:
        leaving[arrow.source].append(arrow)
        entering[arrow.target].append(arrow)
    nodes = shown.diagram.nodes
    states_are_round = any(node.shape == "((" for node in nodes.values())
    markers = Markers()
    for name, node in nodes.items():
        is_no_circle = states_are_round and node.shape not in _ROUND
        looks_like_no_state = is_no_circle or shown.is_hidden(name)
        if name == _TERMINAL:
            _check_terminal(shown, leaving[name], entering[name])
            is_marker = True
        elif entering[name]:
            is_marker = not leaving[name] and _marks_accepting(shown, name, entering[name])
        elif leaving[name]:
            is_marker = _marks_start(shown, name, leaving[name], looks_like_no_state)
        else:  # a title or a legend, unless it is all that there is
            is_marker = name in shown.diagram.groups or (looks_like_no_state and len(nodes) > 1)
        if is_marker:
            markers.nodes.add(name)
            markers.to_starts += leaving[name]
            markers.from_accepting += entering[name]
    for arrow in markers.to_starts:
        if arrow.target in markers.nodes:  # `start --> accept`: the second is a state after all
            if arrow.target == _TERMINAL:
                raise fault("bad-arrow", "A state belongs at one end of this arrow.", arrow.line)
            markers.nodes.remove(arrow.target)
    return markers


def _marks_start(shown: Shown, name: str, leaving: list[Arrow], looks_like_no_state: bool) -> bool:
    """A node that looks like a state does not, as its bare arrow may be meant as an empty move."""
    if not all(shown.says_only(arrow, _SAYS_START) for arrow in leaving):
        return False
    has_name = shown.is_called(name, _SAYS_START) or bool(_SAYS_START.fullmatch(name))
    arrows_say_start = all(arrow.label for arrow in leaving)
    return looks_like_no_state or has_name or arrows_say_start


def _marks_accepting(shown: Shown, name: str, entering: list[Arrow]) -> bool:
    is_an_end = shown.is_called(name, _SAYS_END) or shown.is_hidden(name)
    return is_an_end and all(shown.says_only(arrow, _SAYS_END) for arrow in entering)


def _check_terminal(shown: Shown, leaving: list[Arrow], entering: list[Arrow]) -> None:
    labelled = [arrow for arrow in leaving if not shown.says_only(arrow, _SAYS_START)]
    labelled += [arrow for arrow in entering if not shown.says_only(arrow, _SAYS_END)]
    for arrow in labelled:
        if arrow.label not in ("ε", "λ", "ϵ"):
            text = f"`[*]` is no state, so its arrow cannot read {quote(arrow.label)}. Add a state."
            raise fault("bad-arrow", text, arrow.line)


def mark_states(sketch: Sketch, shown: Shown, markers: Markers, said: list[Statement]) -> None:
    """What the drawing leaves open may be `said` in words, or else be hinted at."""
    names = [str(name) for name in sketch.index]
    for name in _drawn_starts(sketch, shown, markers, names):
        sketch.state(name).start = True
    for name in _drawn_accepting(shown, markers, names):
        sketch.state(name).accepting = True
    _apply_what_is_open(sketch, said)
    if not sketch.starts:
        for name in _hinted_start(sketch, shown, names):
            sketch.state(name).start = True
    none_accepts = any(one.topic == "accept" and one.value in ("∅", "{}") for one in said)
    if not sketch.accepting and not none_accepts:
        for name in _hinted_accepting(sketch, shown, markers, names):
            sketch.state(name).accepting = True


def _apply_what_is_open(sketch: Sketch, said: list[Statement]) -> None:
    topics = {"bottom", "accept_by"}
    if not sketch.starts:
        topics.add("start")
    if not sketch.accepting:
        topics.add("accept")
    # The copy shares its states, and finds them by the names that they show.
    by_name = replace(sketch, index={name: at for at, name in enumerate(sketch.names())})
    apply_statements(by_name, [one for one in said if one.topic in topics], "is not drawn")


def _drawn_starts(sketch: Sketch, shown: Shown, markers: Markers, names: list[str]) -> list[str]:
    for arrow in markers.to_starts:
        if arrow.group != markers.to_starts[0].group:
            text = "A second machine starts here, in a box of its own. Keep only the answer."
            raise fault("several-machines", text, arrow.line)
    starts = list(dict.fromkeys(arrow.target for arrow in markers.to_starts))
    starts = starts or [
        name
        for name in names
        if shown.is_said_to_be(name, _SAYS_START) or has_arrow("".join(shown.texts[name])[:2])
    ]
    if len(starts) > 1:
        _note(sketch, starts, "the start states of one machine")
    return starts


def _hinted_start(sketch: Sketch, shown: Shown, names: list[str]) -> list[str]:
    groups = {arrow.group for arrow in shown.arrows} - {None}
    if len(groups) > 1:  # each may be a machine
        return []
    hinted = [name for name in names if shown.is_called(name, _SAYS_START)]
    hinted = hinted or [name for name in names[:1] if shown.is_called(name, _FIRST_STATE_NAME)]
    if len(hinted) != 1:
        return []
    _note(sketch, hinted, "the start, since no arrow marks one")
    return hinted


def _drawn_accepting(shown: Shown, markers: Markers, names: list[str]) -> list[str]:
    nodes = shown.diagram.nodes
    marked = [arrow.source for arrow in markers.from_accepting if arrow.source not in markers.nodes]
    for name in names:
        has_star = "".join(shown.texts[name]).lstrip("→-> ").startswith("*")
        if nodes[name].shape == "(((" or has_star or shown.is_said_to_be(name, _SAYS_ACCEPT):
            marked.append(name)
    return marked


def _hinted_accepting(
    sketch: Sketch, shown: Shown, markers: Markers, names: list[str]
) -> list[str]:
    by_border = _with_heavy_border(shown, names)
    by_name = [name for name in names if shown.is_called(name, _ACCEPTING_NAME)]
    # A border on the start alone may only mark the start.
    marks_start = {sketch.index[name] for name in by_border} == set(sketch.starts)
    if by_border and set(by_name) <= set(by_border) and (markers.to_starts or not marks_start):
        _note(sketch, by_border, "accepting, for the heavier border")
        return by_border
    if by_name and not by_border:
        _note(sketch, by_name, "accepting, for the name")
        return by_name
    _report_that_none_accepts(sketch, shown)
    return []


def _with_heavy_border(shown: Shown, names: list[str]) -> list[str]:
    """Return the states with a double or thicker border, if there are just two sorts of border."""
    widths = {}
    for name in names:
        node = shown.diagram.nodes[name]
        written = _BORDER_WIDTH.findall(shown.diagram.style_of(node))
        widths[name] = (node.shape == "[[", float(written[-1]) if written else 1.0)
    sorts = sorted(set(widths.values()))
    return [name for name in names if widths[name] == sorts[1]] if len(sorts) == 2 else []


def _report_that_none_accepts(sketch: Sketch, shown: Shown) -> None:
    """A finite automaton is refused, since a colour or a shape may have been meant as the mark."""
    text = (
        "No state is marked as accepting. Mark one as in `q1(((q1)))`, or as in `q1 --> [*]` in a "
        "state diagram. If none accepts, write the comment `%% F = {}`."
    )
    written = [*sketch.names(), *(arrow.label for arrow in shown.arrows)]
    may_need_none = any(map(_WRITES_OR_PUSHES.search, written))
    sketch.report_none_accepting(text, may_be_missed=not may_need_none)


def _note(sketch: Sketch, names: list[str], reading: str) -> None:
    states = [sketch.state(name) for name in names]
    verb = "was" if len(states) == 1 else "were"
    text = f"{quote_all(state.name for state in states)} {verb} read as {reading}."
    sketch.note(text, states[0].line)
