"""PDAs as figures."""

from __future__ import annotations

from grader.grading.drawing import circles
from grader.reading.documents import Sketch
from grader.results.exhibits import Arrow, Figure
from grader.results.levels import Level
from grader.theory.context_free.pushdown import PDA, AcceptBy, StackMove
from grader.theory.words import Word
from grader.wording import spell

MODES: dict[AcceptBy, str] = {
    "final_state": "final state",
    "empty_stack": "empty stack",
    "both": "final state and empty stack",
}


def stack_text(stack: Word) -> str:
    """The symbols stand apart only if one of them is longer than a character."""
    return spell(stack, stack)


def move_label(pda: PDA, move: StackMove) -> str:
    return f"{spell(move.read, pda.alphabet)}, {stack_text(move.pop)} → {stack_text(move.push)}"


def figure(level: Level, title: str, pda: PDA, sketch: Sketch | None) -> Figure:
    stack = f"as `{stack_text(pda.bottom)}`" if pda.bottom else "empty"
    title += f", accepting by {MODES[pda.accept_by]}; the stack starts {stack}"
    arrows = tuple(Arrow(move.source, move.target, move_label(pda, move)) for move in pda.moves)
    return Figure(level, title, circles(pda.states, pda.starts, pda.accepting, sketch), arrows)
