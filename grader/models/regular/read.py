"""Building a finite automaton from a sketch."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING

from grader.errors import GraderError, Problem, raise_all
from grader.limits import Limits
from grader.reading.documents import Document, Expression, Sketch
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


@dataclass(frozen=True)
class AutomatonReading:
    machine: NFA
    sketch: Sketch
    lines: dict[Move, int | None]
    notes: tuple[Problem, ...]


@dataclass(frozen=True)
class GeneralReading:
    """An automaton with regexes on its edges."""

    machine: NFA
    """With hidden states, after the drawn ones, for each regex."""
    general: GNFA
    sketch: Sketch
    notes: tuple[Problem, ...]
    line: int | None
    """Of the first regex."""


_OPERATOR = re.compile(r"[*∗⁺+?^()\[Σ]|\\(?:ast|star|Sigma)|\{\d")


def read_automaton(
    sketch: Sketch, alphabet: Alphabet | None, plus: Plus | None = None
) -> AutomatonReading | GeneralReading:
    """Without an alphabet, take the one that the file declares, or else the symbols it uses."""
    as_set = sketch.tool == "automatarium"
    empty = sketch.settings.get("epsilon")
    if alphabet is None:
        labels = (edge.label for edge in sketch.edges if edge.label and edge.label != empty)
        alphabet = sketch.alphabet or tuple(sorted(symbols_in(labels, as_set)))
    problems = sketch_problems(sketch)
    notes: dict[str, Problem] = {}
    lines: dict[Move, int | None] = {}
    regexes: dict[tuple[int, int], list[Regex]] = {}
    size, expanded, first = len(sketch.states), 0, None
    for edge in sketch.edges:
        text = edge.label
        if text is None:
            continue
        try:
            label = _label(
                "" if text == empty and text not in alphabet else text, alphabet, plus, sketch
            )
        except GraderError as error:
            reason = f"{describe_edge(sketch, edge)} cannot be read. {error.problems[0].text}"
            problems.append(Problem(error.problems[0].code, reason, edge.line))
            continue
        if isinstance(label, Regex):
            first = first if regexes else edge.line
            regexes.setdefault((edge.source, edge.target), []).append(label)
            expanded += len(label.nodes)
            sketch.limits.check("regex_size", expanded, edge.line)
            continue
        for word in label.words:
            lines.setdefault(Move(edge.source, word, edge.target), edge.line)
            if len(word) > 1:
                size += len(word) - 1
        kinder = sketch.jflap and ["".join(word) for word in label.words] != [text]
        if (kinder or label.guessed) and text not in notes:
            reason = f"The label {quote(text)} was read as {label.meaning(alphabet)}."
            if kinder:
                reason += " JFLAP itself reads it differently."
            notes[text] = Problem("read-as", reason, edge.line)
        sketch.limits.check("moves", max(len(lines), size), edge.line)
    raise_all(problems)
    machine = NFA(
        alphabet,
        sketch.names(),
        sketch.starts,
        sketch.accepting,
        tuple(lines),
    )
    told = (*sketch.notes, *notes.values())
    if regexes:
        from grader.theory.regular.state_elimination import flatten, generalize

        if not (plus or sketch.jflap or "+" in alphabet):
            text = "`+` on an edge is one or more beside another union sign, and otherwise union."
            doubtful = (e for e in sketch.edges if re.search(r"[^^]\+ *[^\s|)]", e.label or ""))
            told += tuple(Problem("plus-reading", text, e.line) for e in islice(doubtful, 1))
        general = generalize(machine, regexes)
        return GeneralReading(flatten(general), general, sketch, told, first)
    return AutomatonReading(machine, sketch, lines, told)


def _label(text: str, alphabet: Alphabet, plus: Plus | None, sketch: Sketch) -> Label | Regex:
    """A label is a regex only if it cannot be read as a list of words."""
    plus = "union" if sketch.jflap else plus
    signs = {sign for sign, _ in lexicon(alphabet).signs(text)} if "+" in text else set()
    if "+" not in signs or plus == "union" or (plus is None and "|" not in signs):
        try:
            return read_label(text, alphabet, sketch.tool == "automatarium")
        except GraderError:
            if not _OPERATOR.search(text):
                raise
    return label_as_regex(text, alphabet, plus, sketch.limits)


RegularReading = AutomatonReading | GeneralReading | RegexReading


def read_regular(
    document: Document, alphabet: Alphabet | None, plus: Plus | None, limits: Limits
) -> RegularReading:
    expect(document, "finite", "regex")
    if isinstance(document, Expression):
        return read_regex(document, alphabet or document.alphabet, plus, limits)
    assert isinstance(document, Sketch), "a grammar was refused above"
    return read_automaton(document, alphabet, plus)
