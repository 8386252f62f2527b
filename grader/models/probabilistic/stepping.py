"""Tracing a probabilistic automaton, by its distribution after each symbol."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from grader.errors import GraderError
from grader.grading.stepper import Said, Stepper
from grader.models.probabilistic.read import read_chance
from grader.reading.notation.brackets import without_brackets
from grader.reading.traces.separators import parts_of
from grader.reading.traces.written_run import Entry
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.lumping import support
from grader.theory.probabilistic import ONE, PFA, ZERO, Vector
from grader.theory.words import Word
from grader.wording import series

_KEYED = re.compile(r"(?P<state>[^:=]+?) *[:=] *(?P<chance>.+)")  # `p: 1/2`
# `1/2 p` or `\frac{1}{2}p`.
_TERM = re.compile(r"(?P<chance>[\d./%]+|\\\w?frac[\d{}]+)[ ·*]*(?P<state>[^\W\d].*)")


class Spread(NamedTuple):
    chances: Vector
    rest: Word
    symbol: Word = ()
    """What was read last."""


class DistributionStepper(Stepper[Spread]):
    form = "distributions"
    noun = "the chance of each state at each step"
    method = (
        "a state's new chance is the sum, over all states, of their chance before times the "
        "chance of their arrow to it on the next symbol"
    )
    start_method = "a run begins with the chances at the start, before anything is read"
    part_names = {"symbol": "the symbol on the arrow"}

    def __init__(self, pfa: PFA, word: Word) -> None:
        super().__init__(pfa.states, pfa.alphabet, word)
        self._pfa = pfa
        order = series((f"`{name}`" for name in pfa.states), most=len(pfa.states))
        self.notation = f"Write each step as a list of exact chances, for {order} in that order."

    def starts(self) -> list[Spread]:
        return [Spread(self._pfa.start, self.word)]

    def successors(self, configuration: Spread) -> list[Spread]:
        chances, rest, _ = configuration
        if not rest:
            return []
        after = self._pfa.after(chances, self.alphabet.index(rest[0]), Budget(SEARCH_STEPS))
        return [Spread(after, rest[1:], rest[:1])]

    def is_finished(self, configuration: Spread) -> bool:
        return not configuration.rest

    def accepts(self, configuration: Spread) -> bool | None:
        if self._pfa.threshold is None:
            return None
        return not configuration.rest and self._pfa.accepts(configuration.chances)

    def gives_result(self, run: Sequence[Spread], written: str) -> bool:
        """Of `1/4 + 1/8 = 3/8 ≈ 0.38`, one form must be exact."""
        claimed = []
        for form in re.split("[=≈]", written):
            try:
                claimed.append(read_chance(form))
            except GraderError:
                continue
        return not claimed or self._pfa.weight(run[-1].chances) in claimed

    def read(self, entry: Entry) -> list[Said]:
        return [{**self.read_label(entry.label), "chances": self._read_chances(entry.text)}]

    def _read_chances(self, text: str) -> Vector:
        """Read `(1/2, 1/2)`, `{p: 1/2, q: 1/2}`, `1/2 p + 1/2 q`, or a state that is certain."""
        parts = parts_of(text)
        if len(parts) == 1:
            parts = [part.strip() for part in re.split("[+&]", without_brackets(text))]
        named = [_KEYED.fullmatch(part) or _TERM.fullmatch(part) for part in parts]
        certain = self.given_states.one(text) if not text.isdigit() else None
        if certain is not None:
            chances = {certain: ONE}
        elif all(named):
            chances = {self.read_state(n["state"]): read_chance(n["chance"]) for n in named if n}
        else:
            listed = parts[0].split() if len(parts) == 1 else parts
            if len(listed) != len(self.states):
                raise self.unclear(text)
            return tuple(map(read_chance, listed))
        return tuple(chances.get(state, ZERO) for state in range(len(self.states)))

    def write(self, configuration: Spread) -> str:
        return f"[{', '.join(map(str, configuration.chances))}]"

    def circles(self, configuration: Spread) -> tuple[int, ...]:
        return support(configuration.chances)
