"""Which runs answer a `trace` question, and one of them to show."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Generic

from grader.errors import fault
from grader.grading.drawing import LONGEST_RUN
from grader.grading.stepper import C, Stepper
from grader.theory.search import trace_back

_MOST_SEARCHED = 5_000
"""In configurations."""


@dataclass(frozen=True)
class _Search(Generic[C]):
    came_from: dict[C, tuple[C, C] | None]
    """Each configuration that was met, the nearest first, with the one before it and itself."""
    is_complete: bool


class RunRules(Generic[C]):
    """Any run will do that is followed to its end. But a run that gets stuck shows nothing of why
    a word is accepted, so for such a word it is no answer."""

    def __init__(self, stepper: Stepper[C], must_accept: bool) -> None:
        self.stepper, self._must_accept = stepper, must_accept

    def is_over(self, configuration: C) -> bool:
        """Whether a run may end here, as far as the machine is concerned."""
        stepper = self.stepper
        if stepper.accepts(configuration) or stepper.may_break_off(configuration):
            return True
        if not stepper.successors(configuration):
            return True
        # Empty moves could go on for ever. They need only be taken where they lead to acceptance.
        if stepper.has_choices and stepper.is_finished(configuration):
            return not any(map(stepper.accepts, self._search([configuration]).came_from))
        return False

    def shortfall(self, last: C) -> str | None:
        """Say why a run that is over is still no answer."""
        if not self.stepper.has_choices or self.stepper.accepts(last):
            return None
        if self._must_accept:
            return "this run does not accept, but an accepting run is asked for"
        if self.is_accepted and not self.stepper.is_finished(last):
            return "this run gets stuck, though another accepts the word"
        return None

    @property
    def is_accepted(self) -> bool | None:
        return self.stepper.accepts(self.example[-1])

    @cached_property
    def example(self) -> list[C]:
        """A shortest accepting run, or else one that gets far. Raises if there is none to ask."""
        search = self._search(self.stepper.starts())
        accepting = [end for end in search.came_from if self.stepper.accepts(end)]
        run = None if accepting else self.stepper.accepting_run()
        if run is None:
            end = accepting[0] if accepting else self._rejecting_end(search)
            start, later = trace_back(end, search.came_from.get)
            run = [start, *later]
        if len(run) - 1 > LONGEST_RUN:
            text = f"The run on this word takes {len(run) - 1:,} steps."
            raise fault("limit", f"{text} At most {LONGEST_RUN} can be asked for.")
        return run

    def _rejecting_end(self, search: _Search[C]) -> C:
        """Prefer the nearest run that has done its work, and else the last one that gets stuck."""
        stepper = self.stepper
        stopped = [end for end in search.came_from if not stepper.successors(end)]
        finished = [end for end in stopped if stepper.is_finished(end)]
        if not finished and stepper.has_choices:  # empty moves need not be taken
            finished = [end for end in search.came_from if stepper.is_finished(end)]
        if finished:
            return finished[0]
        if stopped:
            return stopped[-1]
        cause = "never halts" if search.is_complete else f"does not halt in {LONGEST_RUN} steps"
        raise fault("unmeetable", f"The run on this word {cause}, so it cannot be traced.")

    def constant_answer(self) -> str | None:
        """Return a step that makes a right answer if it is only repeated, as `p` in `p, p, p`."""
        stepper = self.stepper
        for start in stepper.starts():
            written = stepper.write(start)
            alike = [start]
            for at in alike:
                if self.is_over(at) and not self.shortfall(at):
                    return written
                later = (one for one in stepper.successors(at) if one not in alike)
                alike += [one for one in later if stepper.write(one) == written]
        return None

    def _search(self, starts: Iterable[C]) -> _Search[C]:
        came_from: dict[C, tuple[C, C] | None] = dict.fromkeys(starts)
        level = list(came_from)
        for _ in range(LONGEST_RUN + 1):
            following = []
            for configuration in level:
                if len(came_from) > _MOST_SEARCHED:
                    return _Search(came_from, is_complete=False)
                for after in self.stepper.successors(configuration):
                    if after not in came_from:
                        came_from[after] = configuration, after
                        following.append(after)
            level = following
        return _Search(came_from, is_complete=not level)
