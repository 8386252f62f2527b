"""The finite automaton from which a conversion starts, for all the models that convert one."""

from __future__ import annotations

from grader.errors import fault
from grader.results.exhibits import Exhibit, Grid
from grader.theory.context_free import regular_grammars
from grader.theory.context_free.grammars import Grammar, is_right_linear, trim
from grader.theory.context_free.pushdown import PDA
from grader.theory.regular.conversions import to_nfa
from grader.theory.regular.inductive_construction import inductive
from grader.theory.regular.machines import NFA, Regex, Regular

_FROM_RIGHT_LINEAR = (
    "The rule `A → aB` is a move from `A` to `B` on `a`. The rule `A → a` is a move to a new "
    "accepting state."
)
_FROM_LEFT_LINEAR = (
    "The grammar is left-linear. The rule `A → Ba` is a move from `B` to `A` on `a`. The rule "
    "`A → a` is a move from a new start state, and the start variable accepts."
)


def as_finite_automaton(machine: Grammar | PDA | Regular) -> tuple[NFA, list[Exhibit]]:
    """Return an NFA, and how it was made if that needs saying. Refuses what may not be regular."""
    if isinstance(machine, Regex):
        return inductive(machine), []
    if isinstance(machine, PDA):
        text = "A PDA's language need not be regular. It converts to `grammar`, `chomsky` or `pda`."
        raise fault("wrong-type", text)
    if not isinstance(machine, Grammar):
        return to_nfa(machine), []
    nfa = regular_grammars.to_named_nfa(machine)
    if nfa is None:
        text = (
            "This needs a grammar whose rules are all right-linear, as `A -> abB` is, or all "
            "left-linear, as `A -> Bab` is. Any grammar converts to `chomsky` or `pda`."
        )
        raise fault("not-linear", text)
    is_right = all(map(is_right_linear, trim(machine).rules))
    method = _FROM_RIGHT_LINEAR if is_right else _FROM_LEFT_LINEAR
    return nfa, [Grid("solution", "A state for each useful variable", (), (), method)]
