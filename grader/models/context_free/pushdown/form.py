"""The form that an answer must have, where a question asks for a PDA."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from grader.grading.diagnosis import Breach
from grader.grading.question import Starter
from grader.grading.requirements import too_many_states
from grader.models.context_free.pushdown.read import PushdownReading
from grader.models.context_free.pushdown.show import MODES, move_label
from grader.models.context_free.requirements import StackRequirements
from grader.theory.context_free.pushdown import AcceptBy, clashes
from grader.wording import quote, quote_all, series

_ADVICE = """Fill in the keys below, or save a JFLAP file with this name. A label is
"read, pop -> push", with the top of the stack at the left and eps for nothing. For example:
  start: p
  accept: [q]
  bottom: Z               # optional: what the stack holds at the start
  transitions:
    p: {"a, eps -> A": p, "eps, Z -> Z": q}"""
_MOST_CLASHES = 4


class PushdownForm:
    name = "a PDA"
    machine_type = "pda"
    inapplicable: tuple[str, ...] = ("right_linear", "left_linear", "chomsky", "unambiguous")
    starter = Starter("yaml", _ADVICE, "start:\naccept: []\ntransitions:\n")

    def __init__(self, accept_by: AcceptBy, bottom: str | None) -> None:
        self.accept_by, self.bottom = accept_by, bottom

    def rules(self) -> list[str]:
        rules = [f"It accepts by {MODES[self.accept_by]}."]
        if self.bottom:
            rules.append(f"The stack starts as `{self.bottom}`, unless your file says otherwise.")
        return rules

    def is_asked_for(self, answer: object) -> bool:
        return isinstance(answer, PushdownReading)

    def breaches(self, answer: PushdownReading, require: StackRequirements) -> Iterator[Breach]:
        yield from too_many_states(answer.machine.states, require.max_states, answer.sketch)
        if require.deterministic:
            yield from _nondeterminism(answer)


def _nondeterminism(answer: PushdownReading) -> Iterator[Breach]:
    pda = answer.machine
    if len(pda.starts) > 1:
        yield Breach("several-starts", "A deterministic PDA has one start state.")
    choices = list(islice(clashes(pda), _MOST_CLASHES))
    if choices:
        listed = series(
            f"{quote(pda.states[one.source])} can choose between "
            f"{quote_all([move_label(pda, one), move_label(pda, other)])}"
            for one, other in choices
        )
        _, second_move = choices[0]
        text = f"It must be deterministic, but {listed}."
        yield Breach("nondeterministic", text, answer.lines[second_move])
