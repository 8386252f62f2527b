"""A Turing machine's configurations as text, as Sipser writes them (section 3.1).

In `X a q3 b` the tape holds `X a b`, the state is `q3`, and the head is on the symbol after it.
"""

from __future__ import annotations

from grader.results.exhibits import TapeFrame, TapeView
from grader.wording import counted


def either_side(tape: TapeView) -> tuple[str, str]:
    """Return what stands before the state and after it, as `X a` and `b`."""
    head = tape.head - tape.first
    before, after = list(tape.cells[:head]), list(tape.cells[head:])
    if tape.has_more_left:
        before.insert(0, "…")
    if tape.has_more_right:
        after.append("…")
    return " ".join(before), " ".join(after)


def configuration_text(frame: TapeFrame) -> str:
    """Write as in `X a q3 b`, or with two tapes `a q3 b | X q3 ⊔`."""
    sides = (either_side(tape) for tape in frame.tapes)
    return " | ".join(f"{before} {frame.name} {after}".strip() for before, after in sides)


def steps_left_out(earlier: TapeFrame, later: TapeFrame) -> str:
    """Say what lies between two frames that are shown one after the other."""
    return f"… {counted(later.step - earlier.step - 1, 'configuration')} left out …"
