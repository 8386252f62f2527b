"""What is known of a Turing machine's run on one word."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum
from typing import NamedTuple

from grader.theory.turing.configurations import Configuration
from grader.theory.turing.machines import BLANK, TapeMove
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
    """Whether it makes no choice and never sees the input's end, so that it does the same on every
    word that begins with this one."""

    @property
    def halts(self) -> bool:
        return self.ending in (Ending.ACCEPTS, Ending.REJECTS)

    @property
    def output(self) -> Word:
        """The first tape, from its first to its last symbol that is not blank."""
        return self.last.tapes[0].cells


Result = bool | str
"""Whether a word is accepted, or the text of its output. False also stands for no output."""


def acceptance_of(outcome: Outcome) -> Result:
    return outcome.ending is Ending.ACCEPTS


def output_of(outcome: Outcome) -> Result:
    """A machine has an output if it halts in any state but a rejecting one."""
    if not outcome.halts or outcome.in_rejecting_state:
        return False
    return output_text(outcome.output)


def output_text(output: Word) -> str:
    """
    >>> output_text(("1", BLANK, "0")), output_text(())
    ('1_0', 'ε')
    """
    return "".join("_" if symbol == BLANK else symbol for symbol in output) or "ε"


ResultOf = Callable[[Outcome], Result]
