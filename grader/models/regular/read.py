"""Building a finite automaton from a sketch."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from grader.errors import GraderError, Problem, raise_all
from grader.limits import Limits
from grader.reading.documents import Document, Edge, Expression, Sketch, State
from grader.reading.machine_types import expect
from grader.reading.notation.labels import Label, label_as_regex, read_label, symbols_in
from grader.reading.notation.regex import Plus, RegexReading, read_regex
from grader.reading.notation.signs import lexicon
from grader.reading.sketch_faults import describe_edge, sketch_problems
from grader.theory.regular.machines import NFA, Move, Regex
from grader.theory.words import Alphabet
from grader.wording import quote

if TYPE_CHECKING:
    from grader.theory.regular.state_elimination import GNFA

# What only a regex would hold: the operator in `a*`, `(ab)`, `a^\ast` or `a{2}`.
_REGEX_OPERATOR = re.compile(r"[*∗⁺+?^()\[Σ]|\\(?:ast|star|Sigma)|\{\d")
# The `+` in `a+b`, which has two readings. Those in `a^+b`, `(a+)` and `a+|b` have one.
_DOUBTFUL_PLUS = re.compile(r"[^^]\+ *[^\s|)]")


@dataclass(frozen=True)
class AutomatonReading:
    """A finite automaton, with the sketch that it was built from and the line of each move."""

    machine: NFA
    sketch: Sketch
    lines: dict[Move, int | None]
    notes: tuple[Problem, ...]


@dataclass(frozen=True)
class GeneralReading:
    """An automaton with regexes on its edges."""

    machine: NFA
    """The same language without regexes. Each one adds hidden states, after the drawn ones."""
    general: GNFA
    sketch: Sketch
    notes: tuple[Problem, ...]
    line: int | None
    """The line of the first regex."""


RegularReading = AutomatonReading | GeneralReading | RegexReading


def read_regular(
    document: Document, alphabet: Alphabet | None, plus: Plus | None, limits: Limits
) -> RegularReading:
    """Read a finite automaton or a regex, and refuse any other kind of machine."""
    expect(document, "finite", "regex")
    if isinstance(document, Expression):
        return read_regex(document, alphabet or document.alphabet, plus, limits)
    assert isinstance(document, Sketch), "a grammar was refused above"
    return read_automaton(document, alphabet, plus)


def read_automaton(
    sketch: Sketch, alphabet: Alphabet | None, plus: Plus | None = None
) -> AutomatonReading | GeneralReading:
    """Without an alphabet, take the one that the file declares, or else the symbols it uses."""
    if alphabet is None:
        alphabet = sketch.alphabet or _symbols_used(sketch)
    if sketch.jflap:
        plus = "union"
    edges = _read_edges(sketch, alphabet, plus)
    machine = NFA(alphabet, sketch.names(), sketch.starts, sketch.accepting, tuple(edges.lines))
    has_dump_state = sketch.settings.get("include_dump_state", "").lower() == "true"
    if has_dump_state and machine.deterministic and not edges.regexes:
        if completed := _with_dump_state(sketch, machine):
            return read_automaton(completed, alphabet, plus)
    notes = (*sketch.notes, *edges.notes.values())
    if not edges.regexes:
        return AutomatonReading(machine, sketch, edges.lines, notes)

    # Imported late, as few automata need it.
    from grader.theory.regular.state_elimination import flatten, generalize

    if plus is None and "+" not in alphabet:
        notes += _plus_notes(sketch)
    general = generalize(machine, edges.regexes)
    return GeneralReading(flatten(general), general, sketch, notes, edges.first_regex_line)


def _with_dump_state(sketch: Sketch, dfa: NFA) -> Sketch | None:
    """Send the missing moves to a new dead state, as PrairieLearn does. None if none is missing."""
    dump = len(sketch.states)
    missing = [
        Edge(state, dump, symbol, sketch.line)
        for state in range(dump + 1)
        for symbol in dfa.alphabet
        if (state, (symbol,)) not in dfa.cells
    ]
    if all(edge.source == dump for edge in missing):
        return None
    states = [*sketch.states, State("dump", sketch.line)]
    return replace(
        sketch,
        states=states,
        edges=sketch.edges + missing,
        settings=sketch.settings | {"include_dump_state": "false"},
    )


def _symbols_used(sketch: Sketch) -> Alphabet:
    own_epsilon = sketch.settings.get("epsilon")
    labels = (edge.label for edge in sketch.edges if edge.label and edge.label != own_epsilon)
    return tuple(sorted(symbols_in(labels, as_set=sketch.tool == "automatarium")))


@dataclass
class _Edges:
    """What the labels of a sketch say."""

    lines: dict[Move, int | None] = field(default_factory=dict)
    """Every move, with its line."""
    regexes: dict[tuple[int, int], list[Regex]] = field(default_factory=dict)
    """By source and target."""
    first_regex_line: int | None = None
    notes: dict[str, Problem] = field(default_factory=dict)
    """By the text of the label, so that each is given once."""


def _read_edges(sketch: Sketch, alphabet: Alphabet, plus: Plus | None) -> _Edges:
    """Read every label, and raise the faults of the whole sketch together."""
    problems = sketch_problems(sketch)
    edges = _Edges()
    own_epsilon = sketch.settings.get("epsilon")
    jflap = sketch.jflap
    states = len(sketch.states)  # with the hidden ones inside a move on a word such as `abc`
    regex_nodes = 0
    for edge in sketch.edges:
        text = edge.label
        if text is None:  # already among the problems
            continue
        is_own_epsilon = text == own_epsilon and text not in alphabet
        try:
            label = _label("" if is_own_epsilon else text, alphabet, plus, sketch)
        except GraderError as error:
            reason = f"{describe_edge(sketch, edge)} cannot be read. {error.problems[0].text}"
            problems.append(Problem(error.problems[0].code, reason, edge.line))
            continue
        if isinstance(label, Regex):
            if not edges.regexes:
                edges.first_regex_line = edge.line
            edges.regexes.setdefault((edge.source, edge.target), []).append(label)
            regex_nodes += len(label.nodes)
            sketch.limits.check("regex_size", regex_nodes, edge.line)
            continue
        for word in label.words:
            edges.lines.setdefault(Move(edge.source, word, edge.target), edge.line)
            if len(word) > 1:
                states += len(word) - 1
        # To JFLAP a label is always one word, so that `0,1` is three symbols in a row.
        unlike_jflap = jflap and ["".join(word) for word in label.words] != [text]
        if (unlike_jflap or label.guessed) and text not in edges.notes:
            edges.notes[text] = _label_note(edge, label.meaning(alphabet), unlike_jflap)
        sketch.limits.check("moves", max(len(edges.lines), states), edge.line)
    raise_all(problems)
    return edges


def _label(text: str, alphabet: Alphabet, plus: Plus | None, sketch: Sketch) -> Label | Regex:
    """A label is a regex only if it cannot be read as a list of words."""
    if "+" in text and _plus_repeats(text, alphabet, plus):
        return label_as_regex(text, alphabet, plus, sketch.limits)
    try:
        return read_label(text, alphabet, sketch.tool == "automatarium")
    except GraderError:
        if not _REGEX_OPERATOR.search(text):
            raise
    return label_as_regex(text, alphabet, plus, sketch.limits)


def _plus_repeats(text: str, alphabet: Alphabet, plus: Plus | None) -> bool:
    """Whether a `+` means one or more: by the setting, or with none, beside a `|` as in `a+b|c`."""
    signs = {sign for sign, _ in lexicon(alphabet).signs(text)}
    if "+" not in signs:  # it is a symbol
        return False
    return "|" in signs if plus is None else plus == "repeat"


def _label_note(edge: Edge, meaning: str, unlike_jflap: bool) -> Problem:
    text = f"The label {quote(edge.label or '')} was read as {meaning}."
    if unlike_jflap:
        text += " JFLAP itself reads it differently."
    return Problem("read-as", text, edge.line)


def _plus_notes(sketch: Sketch) -> tuple[Problem, ...]:
    """Say how `+` is read, at the first label where that is in doubt."""
    for edge in sketch.edges:
        if _DOUBTFUL_PLUS.search(edge.label or ""):
            text = "`+` on an edge is one or more beside another union sign, and otherwise union."
            return (Problem("plus-reading", text, edge.line),)
    return ()
