"""Conversions that give a grammar, each with its worked steps."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import NamedTuple

from grader.errors import BudgetError
from grader.grading.model import Conversion
from grader.grading.regular_source import as_finite_automaton
from grader.models.context_free.grammar.chomsky_steps import chomsky_steps
from grader.models.context_free.grammar.show import listing
from grader.models.context_free.grammar.write import written
from grader.results.exhibits import Exhibit, Grid
from grader.theory.budget import SEARCH_STEPS, TRUSTED_STEPS, Budget
from grader.theory.context_free import regular_grammars
from grader.theory.context_free.chomsky_form import chomsky_form
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.lettering import compacted, lettered
from grader.theory.context_free.proofs.linear_conditions import OutOfScope
from grader.theory.context_free.proofs.proper_grammars import simplify
from grader.theory.context_free.pushdown import PDA
from grader.theory.context_free.triple_construction import to_grammar
from grader.theory.regular.machines import Regular

_MOST_SHOWN_RULES = 500
_TRIPLES = (
    "The variable `[p X q]` derives the words that the PDA can read from state `p`, with `X` on "
    "top, until it has popped that `X` and is in state `q`. A symbol `⊥` lies under the stack. New "
    "states put it there (`·start`), empty the stack (`·drain`), end the run (`·end`), and cut a "
    "long move into short ones (`·1`, `·2`). Only the useful triples are kept."
)
_RIGHT_LINEAR = (
    "A variable derives the words that lead from its state to acceptance. A move from `A` to `B` "
    "on `a` gives the rule `A → aB`, and an accepting state gives `A → ε`."
)
_LEFT_LINEAR = (
    "A variable derives the words that lead from the start to its state. A move from `A` to `B` "
    "on `a` gives the rule `B → Aa`, and a start state gives `A → ε`."
)


class _Made(NamedTuple):
    grammar: Grammar
    steps: Iterable[Exhibit]


def convert(machine: object, to: str) -> Conversion | None:
    if not isinstance(machine, Grammar | PDA | Regular):
        return None
    if to in ("right-linear", "left-linear"):
        made, name = _linear(machine, is_left=to == "left-linear"), f"a {to} grammar"
    elif to == "grammar":
        made, name = _any_grammar(machine), "a grammar"
    elif to == "chomsky":
        grammar, steps = _any_grammar(machine)
        result = chomsky_form(grammar, Budget(TRUSTED_STEPS))
        made = _Made(result, chain(steps, chomsky_steps(grammar)))
        name = "a grammar in Chomsky normal form"
    else:
        return None
    return Conversion(name, partial(written, made.grammar), None, made.steps)


def _any_grammar(machine: Grammar | PDA | Regular) -> _Made:
    if isinstance(machine, Grammar):
        return _Made(machine, ())
    if isinstance(machine, PDA):
        return _from_pda(machine)
    return _linear(machine, is_left=False)


def _linear(machine: Grammar | PDA | Regular, is_left: bool) -> _Made:
    nfa, steps = as_finite_automaton(machine)
    build = regular_grammars.left_linear if is_left else regular_grammars.right_linear
    by_states = compacted(build(nfa))
    grammar = lettered(by_states, keeps_names=False)
    method = _LEFT_LINEAR if is_left else _RIGHT_LINEAR
    legend = _legend("A variable for each useful state", "State", grammar, by_states, method)
    return _Made(grammar, [*steps, legend, *_shown("The grammar", grammar)])


def _from_pda(pda: PDA) -> _Made:
    by_triples = compacted(to_grammar(pda, Budget(TRUSTED_STEPS)).grammar)
    long_way = lettered(by_triples, keeps_names=False)
    steps = [
        _legend("A variable for each triple", "Triple", long_way, by_triples, _TRIPLES),
        *_shown("A rule for each move, and each choice of the states between", long_way),
    ]
    with suppress(BudgetError, OutOfScope):
        simpler = simplify(by_triples, Budget(SEARCH_STEPS)).as_grammar(pda.alphabet)
        if len(simpler.rules) < len(long_way.rules):
            grammar = lettered(compacted(simpler), keeps_names=False)
            title = (
                "Simplified and renamed: without unit rules, inner ε-rules or needless variables"
            )
            return _Made(grammar, [*steps, *_shown(title, grammar)])
    return _Made(long_way, steps)


def _legend(title: str, heading: str, grammar: Grammar, original: Grammar, note: str) -> Grid:
    rows = tuple(zip(grammar.variables, original.variables))[:_MOST_SHOWN_RULES]
    return Grid("solution", title, ("Variable", heading), rows, note)


def _shown(title: str, grammar: Grammar) -> Iterator[Exhibit]:
    if not grammar.rules:
        yield Grid("solution", title, (), (), "The language is empty, so no rule is left.")
        return
    if len(grammar.rules) > _MOST_SHOWN_RULES:
        title += f" (the first {_MOST_SHOWN_RULES} of {len(grammar.rules)} rules)"
    yield listing("solution", title, replace(grammar, rules=grammar.rules[:_MOST_SHOWN_RULES]))
