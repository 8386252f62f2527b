"""Rewriting the regular parts of a grammar so that they spell evenly from both ends, and so fold.

The rules T → aT | bT | a | b grow on one side only. But they are an NFA, and every regular language
has an even linear grammar (Amar and Putzolu, 1964). Its variable [p q] derives the words that lead
from state p to state q, by the rule [p q] → a [r s] b for all moves p -a-> r and s -b-> q. Each
variable of the grammar keeps its words. An NFA with m moves gives about m² rules.

A variable is seen to be regular if its rules are right-linear or left-linear, or if it is proved to
derive every word over its symbols, as with T → TT | a | b.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.context_free.proofs.height_invariants import EVERYTHING, Interval, Outline
from grader.theory.context_free.proofs.path_splitting import gives_every_word
from grader.theory.context_free.proofs.proper_grammars import (
    Bodies,
    Form,
    ProperGrammar,
    first_steps,
)


class _Move(NamedTuple):
    """A move of an NFA whose states are forms. It accepts in the empty form."""

    source: Form
    symbol: int
    target: Form


def with_even_regular_parts(grammar: ProperGrammar, budget: Budget) -> ProperGrammar:
    """Return a grammar for the same language, in which the regular variables are even linear."""
    bodies = dict(grammar.bodies)
    for variable in grammar.bodies:
        part = grammar.starting_at(variable)
        first_new = max(bodies) + 1
        if _is_right_linear(part):
            bodies |= _even_rules(variable, _moves(part, budget), first_new, budget)
        elif _is_right_linear(part.mirrored()):
            mirrored = _even_rules(variable, _moves(part.mirrored(), budget), first_new, budget)
            bodies |= replace(part, bodies=mirrored).mirrored().bodies
        elif _has_every_word(part, budget):
            start = (variable,)
            moves = [_Move(start, symbol, end) for symbol in part.symbols for end in (start, ())]
            bodies |= _even_rules(variable, moves, first_new, budget)
    return replace(grammar, bodies=bodies)


def _is_right_linear(grammar: ProperGrammar) -> bool:
    bodies = grammar.bodies
    return not any(item in bodies for head in bodies for form in bodies[head] for item in form[:-1])


def _has_every_word(grammar: ProperGrammar, budget: Budget) -> bool:
    """True proves that the grammar derives all non-empty words over its symbols."""
    symbols = frozenset(grammar.symbols)
    if not symbols or not all((symbol,) in grammar.bodies[grammar.start] for symbol in symbols):
        return False
    every_word = Outline(Interval(0, 0), EVERYTHING, symbols, symbols, symbols)
    return gives_every_word(grammar, [every_word], dict.fromkeys(symbols, 0), budget)


def _moves(grammar: ProperGrammar, budget: Budget) -> list[_Move]:
    """Return the NFA of a right-linear grammar."""
    states: list[Form] = [(grammar.start,)]
    moves = []
    for state in states:
        for form in first_steps(state, grammar.bodies, len(state), budget):
            budget.spend(len(states))
            moves.append(_Move(state, form[0], form[1:]))
            if form[1:] and form[1:] not in states:
                states.append(form[1:])
    return moves


def _even_rules(variable: int, moves: list[_Move], first_new: int, budget: Budget) -> Bodies:
    """Return rules for the non-empty words that lead from the variable to the empty form."""
    pairs: list[tuple[Form, Form]] = [((variable,), ())]
    numbers = {pairs[0]: variable}
    bodies: Bodies = {}
    for source, target in pairs:
        leaving = [move for move in moves if move.source == source]
        arriving = [move for move in moves if move.target == target]
        budget.spend(len(moves) + len(leaving) * len(arriving))
        forms: list[Form] = [(move.symbol,) for move in leaving if move.target == target]
        for first in leaving:
            for last in arriving:
                between = (first.target, last.source)
                if between not in numbers:
                    numbers[between] = first_new + len(pairs)
                    pairs.append(between)
                forms.append((first.symbol, numbers[between], last.symbol))
                if first.target == last.source:
                    forms.append((first.symbol, last.symbol))
        bodies[numbers[source, target]] = forms
    return bodies
