"""A run as the JSON that scripts/frames.js reads."""

from __future__ import annotations

import json

from grader.results.exhibits import TapeRun, TapeView


def tape_data(run: TapeRun) -> str:
    """Frames are lists, and name their states and arrows by number, to keep a page small."""
    arrows = list(dict.fromkeys(frame.arrow for frame in run.frames if frame.arrow))
    frames = []
    for frame in run.frames:
        arrow = arrows.index(frame.arrow) if frame.arrow else None
        tapes = [_packed(tape) for tape in frame.tapes]
        frames.append([frame.step, frame.state, arrow, tapes])
    data = {
        "blank": run.blank,
        "hasLeftEnd": run.has_left_end,
        "names": {frame.state: frame.name for frame in run.frames},
        "arrows": [arrow._asdict() for arrow in arrows],
        "remarks": {frame.step: frame.remark for frame in run.frames if frame.remark},
        "frames": frames,
    }
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))


def _packed(tape: TapeView) -> list[object]:
    cells = " ".join(tape.cells)
    return [tape.first, cells, tape.head, tape.written, tape.has_more_left, tape.has_more_right]
