"""The form that an answer must have, where a question asks for a grammar."""

from __future__ import annotations

from collections.abc import Iterator

from grader.grading.diagnosis import Breach
from grader.grading.question import Starter
from grader.models.context_free.grammar.read import GrammarReading
from grader.models.context_free.grammar.show import rule_text
from grader.models.context_free.grammar.unambiguous import ambiguity_breaches
from grader.models.context_free.requirements import StackRequirements
from grader.theory.context_free.chomsky_form import rules_outside_the_form
from grader.theory.context_free.grammars import Rule, is_left_linear, is_right_linear
from grader.theory.context_free.pushdown import AcceptBy
from grader.wording import quote_all

_RIGHT_LINEAR = "In a right-linear rule a variable stands only at the end, unlike in"
_LEFT_LINEAR = "In a left-linear rule a variable stands only at the beginning, unlike in"
_CHOMSKY = (
    "In Chomsky normal form a rule gives two variables or one symbol, and only a start that is on "
    "no right side may give ε, unlike"
)


class GrammarForm:
    name = "a context-free grammar"
    machine_type = "grammar"
    inapplicable: tuple[str, ...] = ("deterministic", "max_states")
    starter = Starter("txt", "Write one rule a line, the start's first, as in: S -> aSb | eps", "")
    # For a PDA that is the reference, or is handed in by mistake.
    accept_by: AcceptBy = "final_state"
    bottom: str | None = None

    def rules(self) -> list[str]:
        return []

    def is_asked_for(self, answer: object) -> bool:
        return isinstance(answer, GrammarReading)

    def breaches(self, answer: GrammarReading, require: StackRequirements) -> Iterator[Breach]:
        grammar = answer.machine
        if require.right_linear:
            odd = [rule for rule in grammar.rules if not is_right_linear(rule)]
            yield from _naming(answer, odd, "not-right-linear", _RIGHT_LINEAR)
        if require.left_linear:
            odd = [rule for rule in grammar.rules if not is_left_linear(rule)]
            yield from _naming(answer, odd, "not-left-linear", _LEFT_LINEAR)
        if require.unambiguous:
            yield from ambiguity_breaches(grammar)
        if require.chomsky:
            yield from chomsky_breaches(answer)


def _naming(answer: GrammarReading, odd: list[Rule], code: str, lead: str) -> Iterator[Breach]:
    if odd:
        named = quote_all(rule_text(answer.machine, rule) for rule in odd)
        yield Breach(code, f"{lead} {named}.", answer.lines[odd[0]])


def chomsky_breaches(answer: GrammarReading) -> Iterator[Breach]:
    return _naming(answer, rules_outside_the_form(answer.machine), "not-chomsky", _CHOMSKY)
