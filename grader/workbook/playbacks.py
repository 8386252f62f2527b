"""A counterexample's run as a `Playback` of scripts/checker/messages.js, for the student's drawing.

Exhibits number their states, and a drawing knows them by name.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import Any

from grader.results.exhibits import Arrow, Figure, Frame, TapeFrame, TapeRun, TapeView, Trace
from grader.theory.words import Alphabet, Word
from grader.wording import counted, sentence, spell

_SHOWN_BY_THE_DRAWING = ("State", "States")
_MORE = "…"
# What ends the input in a label: `a, X → ε` or `a / 1`.
_AFTER_THE_INPUT = re.compile(r", | / ")


def playback(run: Trace | TapeRun, figure: Figure, alphabet: Alphabet) -> dict[str, Any]:
    if isinstance(run, TapeRun):
        ending, frames = run.ending.replace("`", ""), _tape_frames(run, figure)
    else:
        ending, frames = "", _trace_frames(run, figure, alphabet)
    word = _symbols(run.word, alphabet)
    return {"word": word, "outcome": run.outcome, "ending": ending, "frames": list(frames)}


def _symbols(spelt: str, alphabet: Alphabet) -> Word:
    """Undo `spell`."""
    if spelt == spell((), alphabet):
        return ()
    longest_first = sorted(alphabet, key=len, reverse=True)
    return tuple(re.findall("|".join([*map(re.escape, longest_first), r"\S"]), spelt))


def _left_out(steps: int) -> str:
    return sentence(f"{counted(steps, 'step')} {'is' if steps == 1 else 'are'} left out here")


def _trace_frames(run: Trace, figure: Figure, alphabet: Alphabet) -> Iterator[dict[str, Any]]:
    names = figure.state_names
    gap = len(run.frames) // 2 if run.left_out else None
    read, remark = 0, ""
    since_gap: list[Frame] = []
    for place, frame in enumerate(run.frames):
        if place == gap:
            read += sum(len(_symbols(step, alphabet)) for step in run.left_out)
            remark, since_gap = _left_out(len(run.left_out)), []
            continue
        read += len(_symbols(frame.symbol, alphabet))
        since_gap.append(frame)
        taken = (arrow for arrow in figure.arrows if _leads_here(arrow, since_gap, alphabet))
        yield {
            "states": [names[state] for state in frame.parts],
            "moves": sorted({(names[arrow.source], names[arrow.target]) for arrow in taken}),
            "read": read,
            "cells": [
                {"heading": heading.capitalize(), "text": text}
                for heading, text in zip(run.headings, frame.cells)
                if heading not in _SHOWN_BY_THE_DRAWING
            ],
            "tapes": [],
            "remark": remark,
        }
        remark = ""


def _leads_here(arrow: Arrow, frames: Sequence[Frame], alphabet: Alphabet) -> bool:
    """Whether the machine took this move to reach the last of the frames."""
    now = frames[-1]
    if arrow.target not in now.parts:
        return False
    # A symbol may itself hold a comma, as `[0, 1]` does.
    ends = [mark.start() for mark in _AFTER_THE_INPUT.finditer(arrow.label)]
    for end in (*ends, len(arrow.label)):
        reads = arrow.label[:end]
        symbols = _symbols(reads, alphabet)
        if not symbols and arrow.source in now.parts and arrow.source != arrow.target:
            return True  # an empty move within a set of states
        # A PDA takes a move in one step, and an NFA takes a step for each of the move's symbols.
        for steps in ((reads,), symbols):
            if 0 < len(steps) < len(frames):
                before, *during = frames[-len(steps) - 1 :]
                if arrow.source in before.parts and tuple(one.symbol for one in during) == steps:
                    return True
    return False


def _tape_frames(run: TapeRun, figure: Figure) -> Iterator[dict[str, Any]]:
    def name(state: int) -> str:
        circle = figure.drawn_as[state] if figure.drawn_as else state
        return figure.state_names[circle]

    for before, frame in zip((run.frames[0], *run.frames), run.frames):
        yield {
            "states": [name(frame.state)],
            "moves": [(name(frame.arrow.source), name(frame.arrow.target))] if frame.arrow else [],
            "read": None,
            "cells": [],
            "tapes": [_strip(tape, run.has_left_end) for tape in frame.tapes],
            "remark": _tape_remark(before, frame),
        }


def _tape_remark(before: TapeFrame, frame: TapeFrame) -> str:
    skipped = frame.step - before.step - 1
    return f"{_left_out(skipped)} {frame.remark}".strip() if skipped > 0 else frame.remark


def _strip(tape: TapeView, is_one_way: bool) -> dict[str, Any]:
    left = [_MORE] if tape.has_more_left else []
    right = [_MORE] if tape.has_more_right else []
    return {
        "cells": [*left, *tape.cells, *right],
        "head": len(left) + tape.head - tape.first,
        "hasLeftEnd": is_one_way and tape.first == 0,
    }
