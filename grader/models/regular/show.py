"""Automata and regexes as exhibits."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from grader.grading.drawing import circles
from grader.models.regular.read import AutomatonReading, GeneralReading, RegularReading
from grader.reading.documents import Sketch
from grader.results.exhibits import Arrow, Figure, Listing, Runner, Span
from grader.results.levels import Level
from grader.theory.regular.conversions import split_words
from grader.theory.regular.machines import NFA, Op, Regex
from grader.theory.regular.thompson import thompson
from grader.wording import spell

if TYPE_CHECKING:
    from grader.theory.regular.state_elimination import GNFA

_LARGEST_RUNNER = 4_000
"""In moves. A page offers to run words only on a machine of at most this size."""


def figure(level: Level, title: str, nfa: NFA, sketch: Sketch | None = None) -> Figure:
    labels = {label: spell(label, nfa.alphabet) for label in {move.label for move in nfa.moves}}
    arrows = [Arrow(source, target, labels[label]) for source, label, target in nfa.moves]
    states = circles(nfa.states, nfa.starts, nfa.accepting, sketch)
    return Figure(level, title, states, tuple(arrows))


def general_figure(level: Level, title: str, gnfa: GNFA, sketch: Sketch | None = None) -> Figure:
    number = {name: index for index, name in enumerate(gnfa.states)}
    arrows = [
        Arrow(number[source], number[target], term.text)
        for (source, target), term in gnfa.edges.items()
    ]
    starts = [number[name] for name in gnfa.starts]
    accepting = [number[name] for name in gnfa.accepting]
    return Figure(level, title, circles(gnfa.states, starts, accepting, sketch), tuple(arrows))


def draw(level: Level, title: str, reading: RegularReading) -> Figure | Listing:
    """Show an answer as it was drawn or typed, ready to run words."""
    if isinstance(reading, GeneralReading):
        return general_figure(level, title, reading.general, reading.sketch)
    if isinstance(reading, AutomatonReading):
        nfa = reading.machine
        circle_of = {state: state for state in range(len(nfa.states))}
        drawn = figure(level, title, nfa, reading.sketch)
        return replace(drawn, runner=_runner(split_words(nfa), circle_of))
    regex = reading.machine
    spans, span_of = symbol_spans(regex)
    return Listing(level, title, regex.text, spans, _runner(thompson(regex), span_of))


def _runner(nfa: NFA, parts: dict[int, int]) -> Runner | None:
    return Runner(nfa, parts) if len(nfa.moves) <= _LARGEST_RUNNER else None


def symbol_spans(regex: Regex) -> tuple[tuple[Span, ...], dict[int, int]]:
    """Return where the symbols stand in the text, and which of them each state has just read.

    The states are those of Thompson's automaton, in which node `i` is left at state `2i + 1`.
    """
    numbers: dict[Span, int] = {}
    span_of = {}
    for index, (op, _, start, end) in enumerate(regex.nodes):
        if op is Op.SYMBOL:
            span_of[2 * index + 1] = numbers.setdefault((start, end), len(numbers))
    return tuple(numbers), span_of
