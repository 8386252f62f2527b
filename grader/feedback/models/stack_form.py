"""Requirements on the form of a grammar or a pushdown automaton."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from pydantic import Field

from grader.feedback.form import Breach, too_many_states
from grader.feedback.models.stacks import move_label, rule_text
from grader.models.context_free.grammar.read import GrammarReading
from grader.models.context_free.pushdown.read import PushdownReading
from grader.reading.yaml.spec import Positive, Spec
from grader.theory.context_free import grammars, pushdown
from grader.theory.context_free.grammars import Grammar, Rule
from grader.wording import quote, quote_all, series


class StackRequirements(Spec):
    deterministic: bool = Field(False, description="For a PDA.")
    max_states: Positive | None = Field(None, description="For a PDA.")
    right_linear: bool = Field(False, description="For a grammar.")
    chomsky: bool = Field(False, description="For a grammar.")


def pushdown_breaches(answer: PushdownReading, require: StackRequirements) -> Iterator[Breach]:
    pda = answer.machine
    yield from too_many_states(pda.states, require.max_states, answer.sketch)
    if require.deterministic and len(pda.starts) > 1:
        yield Breach("several-starts", "A deterministic PDA has one start state.")
    if require.deterministic and (clashes := list(islice(pushdown.clashes(pda), 4))):
        listed = series(
            f"{quote(pda.states[pair[0].source])} can choose between "
            f"{quote_all(move_label(pda, m) for m in pair)}"
            for pair in clashes
        )
        yield Breach(
            "nondeterministic",
            f"It must be deterministic, but {listed}.",
            answer.lines[clashes[0][1]],
        )


def _is_chomsky(rule: Rule, grammar: Grammar) -> bool:
    """The start may derive ε, if it stands on no right side."""
    if not rule.body:
        return rule.head == grammar.start and all(
            rule.head not in other.uses for other in grammar.rules
        )
    return (len(rule.body), len(rule.uses)) in ((1, 0), (2, 2))


def grammar_breaches(answer: GrammarReading, require: StackRequirements) -> Iterator[Breach]:
    grammar = answer.machine
    if require.right_linear and (
        odd := [r for r in grammar.rules if not grammars.is_right_linear(r)]
    ):
        text = "In a right-linear rule a variable stands only at the end, unlike in"
        yield Breach(
            "not-right-linear",
            f"{text} {quote_all(rule_text(grammar, r) for r in odd)}.",
            answer.lines[odd[0]],
        )
    if require.chomsky and (
        odd := [rule for rule in grammar.rules if not _is_chomsky(rule, grammar)]
    ):
        text = (
            "In Chomsky normal form a rule gives two variables or one symbol, and only a start "
            "that is on no right side may give ε, unlike"
        )
        yield Breach(
            "not-chomsky",
            f"{text} {quote_all(rule_text(grammar, r) for r in odd)}.",
            answer.lines[odd[0]],
        )
