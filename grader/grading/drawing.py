"""The pieces from which every model's figures and runs are made."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from grader.reading.documents import Sketch
from grader.results.exhibits import Circle, Frame, Trace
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


def chain(first: str, steps: Iterable[tuple[str, str]]) -> str:
    """Write `a -0-> b -1-> c`, given `a` and the steps (`0`, `b`) and (`1`, `c`)."""
    links = [f"-{label}-> {state}" for label, state in steps]
    if len(links) > LONGEST_RUN:
        links[_END:-_END] = ["…"]
    return " ".join([first, *links])


def trace(
    word: Word, alphabet: Alphabet, outcome: str, headings: tuple[str, ...], frames: list[Frame]
) -> Trace:
    """Return a run that a student can step through."""
    if len(frames) > LONGEST_RUN:
        gap = Frame("…", (), ("…",) * len(headings))
        frames = [*frames[:_END], gap, *frames[-_END:]]
    return Trace("counterexample", spell(word, alphabet), outcome, headings, tuple(frames))


def acceptance(accepted: bool) -> str:
    return "accepted" if accepted else "rejected"
