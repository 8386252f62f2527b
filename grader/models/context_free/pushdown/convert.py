"""Conversions that give a PDA, each with its worked steps."""

from __future__ import annotations

from functools import partial

from grader.grading.model import Conversion
from grader.grading.regular_source import as_finite_automaton
from grader.models.context_free.pushdown.show import figure
from grader.models.context_free.pushdown.write import written
from grader.results.exhibits import Grid
from grader.theory.context_free import pushdown_constructions
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.pushdown import PDA
from grader.theory.regular.machines import Regular

_FROM_GRAMMAR = (
    "The PDA guesses a leftmost derivation. It first pushes a marker `$` and the start variable. "
    "In `loop` it replaces a variable on top by one of its right sides, or matches a symbol on top "
    "with the input. It accepts when `$` shows again."
)
_FROM_NFA = "A finite automaton is a PDA that leaves its stack alone."
_FROM_PDA = (
    "If the stack does not start empty, a new start state fills it. If it must end empty, a marker "
    "`$` lies under it, and a new state accepts when that shows."
)


def convert(machine: object) -> Conversion | None:
    if isinstance(machine, Grammar):
        made, method = pushdown_constructions.from_grammar(machine), _FROM_GRAMMAR
    elif isinstance(machine, PDA):
        made, method = pushdown_constructions.from_pda(machine), _FROM_PDA
    elif isinstance(machine, Regular):
        nfa, _ = as_finite_automaton(machine)
        made, method = pushdown_constructions.from_nfa(nfa), _FROM_NFA
    else:
        return None
    drawn = figure("solution", "The PDA", made.pda, None)
    header = ("Stack symbol", "Stands for")
    legend = Grid("solution", "The construction", header, tuple(made.renamed.items()), method)
    return Conversion("a PDA", partial(written, made.pda), drawn, [legend, drawn])
