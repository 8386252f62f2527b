"""Machines and their runs, as exhibits and as one line of text."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from grader.models.regular.read import AutomatonReading, GeneralReading, RegularReading
from grader.reading.documents import Sketch
from grader.results.exhibits import Arrow, Circle, Figure, Frame, Listing, Runner, Span, Trace
from grader.results.levels import Level
from grader.theory.regular.conversions import split_words
from grader.theory.regular.machines import NFA, Move, Op, Regex
from grader.theory.regular.simulation import accepting_path, run
from grader.theory.regular.thompson import thompson
from grader.theory.words import Word
from grader.wording import quote_word, series, spell

if TYPE_CHECKING:
    from grader.theory.regular.state_elimination import GNFA

LONGEST_RUN = 200
"""Longer runs are shown by their two ends."""
_LARGEST_RUNNER = 4_000


def circles(
    names: Iterable[str], starts: Iterable[int], accepting: Iterable[int], sketch: Sketch | None
) -> tuple[Circle, ...]:
    """Return the circles of a machine, placed as in the sketch that it was read from."""
    starts, accepting = set(starts), set(accepting)
    drawn = [(state.position, state.caption) for state in sketch.states] if sketch else []
    return tuple(
        Circle(name, n in starts, n in accepting, *(drawn[n] if n < len(drawn) else ()))
        for n, name in enumerate(names)
    )


def figure(level: Level, title: str, nfa: NFA, sketch: Sketch | None = None) -> Figure:
    arrows = tuple(Arrow(s, t, spell(label, nfa.alphabet)) for s, label, t in nfa.moves)
    return Figure(level, title, circles(nfa.states, nfa.starts, nfa.accepting, sketch), arrows)


def general_figure(level: Level, title: str, gnfa: GNFA, sketch: Sketch | None = None) -> Figure:
    number = {name: index for index, name in enumerate(gnfa.states)}.__getitem__
    arrows = tuple(Arrow(number(s), number(t), term.text) for (s, t), term in gnfa.edges.items())
    drawn = circles(gnfa.states, map(number, gnfa.starts), map(number, gnfa.accepting), sketch)
    return Figure(level, title, drawn, arrows)


def _symbol_spans(regex: Regex) -> tuple[tuple[Span, ...], dict[int, int]]:
    """Return where symbols stand, and for each state just past one, the number of its span."""
    numbers: dict[Span, int] = {}
    parts = {
        2 * index + 1: numbers.setdefault((start, end), len(numbers))
        for index, (op, _, start, end) in enumerate(regex.nodes)
        if op is Op.SYMBOL
    }
    return tuple(numbers), parts


def exhibit(level: Level, title: str, reading: RegularReading) -> Figure | Listing:
    """Show an answer as it was drawn or typed, ready to run words."""
    if isinstance(reading, GeneralReading):
        return general_figure(level, title, reading.general, reading.sketch)
    if isinstance(reading, AutomatonReading):
        nfa = reading.machine
        drawn = figure(level, title, nfa, reading.sketch)
        runner = _runner(split_words(nfa), {state: state for state in range(len(nfa.states))})
        return Figure(level, title, drawn.circles, drawn.arrows, runner)
    spans, parts = _symbol_spans(reading.machine)
    return Listing(
        level, title, reading.machine.text, spans, _runner(thompson(reading.machine), parts)
    )


def _runner(nfa: NFA, parts: dict[int, int]) -> Runner | None:
    return Runner(nfa, parts) if len(nfa.moves) <= _LARGEST_RUNNER else None


def _state_set(nfa: NFA, states: frozenset[int], names: tuple[str, ...]) -> str:
    listed = [names[state] for state in sorted(states)]
    if nfa.deterministic or not listed:
        return listed[0] if listed else "no state"
    return "{" + ", ".join(listed if len(listed) <= 20 else [*listed[:20], "…"]) + "}"


def trace(machine: NFA | Regex, word: Word) -> Trace:
    nfa = thompson(machine) if isinstance(machine, Regex) else machine
    names = split_words(nfa).states
    spans, parts = _symbol_spans(machine) if isinstance(machine, Regex) else ((), {})
    frames = []
    accepted = False
    for symbol, states in zip(("", *word), run(nfa, word)):
        accepted = bool(states & nfa.accepting)
        if isinstance(machine, Regex):
            lit = sorted({parts[state] for state in states if state in parts})
            places = series((str(spans[part][0] + 1) for part in lit), "or")
            cell = f"character {places}" if lit else "no match" if symbol else "the beginning"
        else:
            lit = sorted(state for state in states if state < len(nfa.states))
            cell = _state_set(nfa, states, names)
        frames.append(Frame(symbol, tuple(lit), (cell,)))
    heading = (
        "Matched at" if isinstance(machine, Regex) else "State" if nfa.deterministic else "States"
    )
    outcome = "accepted" if accepted else "rejected"
    return Trace(
        "counterexample", spell(word, nfa.alphabet), outcome, (heading,), shortened(frames)
    )


def shortened(frames: list[Frame]) -> tuple[Frame, ...]:
    if len(frames) <= LONGEST_RUN:
        return tuple(frames)
    gap = Frame("…", (), ("…",) * len(frames[0].cells))
    return (*frames[: LONGEST_RUN // 2], gap, *frames[-LONGEST_RUN // 2 :])


def chain(first: str, steps: Iterable[tuple[str, str]]) -> str:
    """Write as in `a -0-> b -1-> c`."""
    links = [f"-{label}-> {state}" for label, state in steps]
    if len(links) > LONGEST_RUN:
        links[LONGEST_RUN // 2 : -LONGEST_RUN // 2] = ["…"]
    return " ".join([first, *links])


def _path_line(nfa: NFA, start: int, moves: list[Move]) -> str:
    steps = ((spell(move.label, nfa.alphabet), nfa.states[move.target]) for move in moves)
    return chain(nfa.states[start], steps)


def run_line(machine: NFA | Regex, word: Word) -> str:
    """Tell a run in one line: an accepting path if there is one, or else where all paths end."""
    nfa = thompson(machine) if isinstance(machine, Regex) else machine
    path = accepting_path(nfa, word)
    if path and isinstance(machine, Regex):
        ends = (machine.nodes[move.source // 2][2:] for move in path[1] if move.label)
        places = [str(start + 1) for start, _ in ends][:LONGEST_RUN]
        return f"matched by characters {', '.join(places)}" if places else "matched by no symbol"
    if path:
        return f"{_path_line(nfa, *path)} (accepting)"
    sets = [states for states in run(nfa, word) if states]
    stuck = word[len(sets) - 1] if 0 < len(sets) <= len(word) else None
    if isinstance(machine, Regex):
        read = quote_word(word[: len(sets) - 1], nfa.alphabet).strip("`")
        if stuck is None:
            return f"the expression needs more after {read}" if word else "a symbol is needed"
        return (
            f"after {read}, nothing can match {stuck}"
            if len(sets) > 1
            else f"no match begins with {stuck}"
        )
    names = split_words(nfa).states
    first, *rest = [_state_set(nfa, states, names) for states in sets] or ["no state"]
    ending = "not accepting" if nfa.deterministic else "none accepting"
    return f"{chain(first, zip(word, rest))} ({ending if stuck is None else 'no move on ' + stuck})"
