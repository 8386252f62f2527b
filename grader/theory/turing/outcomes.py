"""What is known of a Turing machine's run on one word."""

from __future__ import annotations

from enum import Enum
from typing import NamedTuple

from grader.theory.turing.configurations import Configuration
from grader.theory.turing.machines import TapeMove
from grader.theory.words import Word


class Ending(Enum):
    ACCEPTS = "accepts"
    """Some branch accepts."""
    REJECTS = "rejects"
    """Every branch halts, and none accepts."""
    NEVER_HALTS = "never halts"
    """It is proved that no branch accepts, and that some branch goes on for ever."""
    OUT_OF_STEPS = "out of steps"
    """Nothing is known."""


class Loop(NamedTuple):
    """The proof that a run never halts: after `start` steps, the next `period` repeat for ever."""

    start: int
    period: int
    drifts: tuple[int, ...]
    """How far each head moves to the right in a period. All are 0 if a configuration repeats."""


class Outcome(NamedTuple):
    """It describes one branch: an accepting one, or else one that loops, or else a longest one."""

    ending: Ending
    steps: int
    """The length of that branch. With a loop, it is followed to the end of the first period."""
    last: Configuration
    loop: Loop | None = None
    choices: tuple[TapeMove, ...] = ()
    """The move that the branch takes at each place where it has several."""
    work: int = 0
    """What it cost to find all this out, in steps of a machine with one tape."""
    in_rejecting_state: bool = False
    """Whether it ends in a state that is marked as rejecting, and is not merely stuck."""
    ignores_what_follows: bool = False
    """Whether it halted with no choice made and the input's end unseen, as it then does on every
    word that begins with this one."""

    @property
    def halts(self) -> bool:
        return self.ending in (Ending.ACCEPTS, Ending.REJECTS)

    @property
    def output(self) -> Word:
        """The first tape, from its first to its last symbol that is not blank."""
        return self.last.tapes[0].cells
