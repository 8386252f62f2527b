"""The pieces from which every model's figures and runs are made."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace
from typing import Any

from grader.grading.model import M
from grader.reading.documents import Sketch
from grader.results.exhibits import Arrow, Circle, Figure, Frame, Match, Trace
from grader.results.levels import Level
from grader.theory.regular.isomorphism import graph_hash
from grader.theory.words import Alphabet, Word
from grader.wording import spell

LONGEST_RUN = 200
"""A run of more steps is shown by its two ends."""
_END = LONGEST_RUN // 2


def circles(
    names: Sequence[str], starts: Iterable[int], accepting: Iterable[int], sketch: Sketch | None
) -> tuple[Circle, ...]:
    """Return a machine's states, placed as in the sketch that it was read from."""
    starts, accepting = set(starts), set(accepting)
    drawn = sketch.states if sketch else []
    found = [
        Circle(name, state in starts, state in accepting, written.position, written.caption)
        for state, (name, written) in enumerate(zip(names, drawn))
    ]
    for state in range(len(found), len(names)):
        found.append(Circle(names[state], state in starts, state in accepting))
    return tuple(found)


def as_sketched(title: str, sketch: Sketch) -> Figure:
    """Draw states and arrows that need not make a machine yet."""
    states = (
        Circle(state.name, state.start, state.accepting, state.position, state.caption)
        for state in sketch.states
    )
    arrows = []
    for edge in sketch.edges:
        fields = [edge.label, *(edge.parts or {}).values()]
        arrows.append(Arrow(edge.source, edge.target, ", ".join(text or "ε" for text in fields)))
    return Figure("verdict", title, tuple(states), tuple(arrows))


def same_but_for_names(
    machine: M, original: M, figure: Callable[[Level, str, M, None], Figure]
) -> bool:
    """Whether two machines have one diagram, but for its names, order and layout.

    `figure` draws a machine of their model, which is a dataclass with `states`.
    """

    def nameless(named: Any) -> Figure:
        return figure("verdict", "", replace(named, states=("",) * len(named.states)), None)

    one, other = nameless(machine), nameless(original)
    if sorted(arrow.label for arrow in one.arrows) != sorted(arrow.label for arrow in other.arrows):
        return False
    return _figure_hash(one) == _figure_hash(other)


def _figure_hash(figure: Figure) -> str:
    marks: dict[Hashable, object] = {
        state: circle._replace(position=None) for state, circle in enumerate(figure.circles)
    }
    edges: list[tuple[Hashable, Hashable]] = []
    for arrow in figure.arrows:
        marks[arrow] = arrow.label
        edges += [(arrow.source, arrow), (arrow, arrow.target)]
    return graph_hash((marks, edges))


def chain(first: str, steps: Iterable[tuple[str, str]]) -> str:
    """Write `a -0-> b -1-> c`, given `a` and the steps (`0`, `b`) and (`1`, `c`)."""
    links = [f"-{label}-> {state}" for label, state in steps]
    if len(links) > LONGEST_RUN:
        links[_END:-_END] = ["…"]
    return " ".join([first, *links])


def trace(
    word: Word,
    alphabet: Alphabet,
    outcome: str,
    headings: tuple[str, ...],
    frames: list[Frame],
    matches: tuple[Match, ...] = (),
) -> Trace:
    """Return a run that a student can step through."""
    left_out: tuple[str, ...] = ()
    if len(frames) > LONGEST_RUN:
        left_out = tuple(frame.symbol for frame in frames[_END:-_END])
        gap = Frame("…", (), ("…",) * len(headings))
        frames = [*frames[:_END], gap, *frames[-_END:]]
    spelt = spell(word, alphabet)
    return Trace("counterexample", spelt, outcome, headings, tuple(frames), left_out, matches)


def acceptance(accepted: bool) -> str:
    return "accepted" if accepted else "rejected"
