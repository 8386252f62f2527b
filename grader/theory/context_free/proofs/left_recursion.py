"""Removing left recursion, so that a grammar can be run as a top-down parser.

The rules E → E+T | T become E → T | TR and R → +T | +TR. Recursion through several variables is
first made direct, by substitution (Paull's algorithm; Aho, Lam, Sethi and Ullman, section 4.3.3).
Every variable keeps its words. The number of rules can grow exponentially.
"""

from __future__ import annotations

from grader.theory.budget import Budget
from grader.theory.context_free.proofs.proper_grammars import Bodies, Form, ProperGrammar
from grader.theory.search import reach, successor_lists


def without_left_recursion(grammar: ProperGrammar, budget: Budget) -> Bodies:
    """Return rules with no left recursion and no empty body. Some may be unit rules."""
    bodies = _with_unit_rules(grammar.bodies, budget)
    variables = list(bodies)
    corners = [(head, form[0]) for head, forms in bodies.items() for form in forms]
    successors = successor_lists(max(bodies) + 1, corners)
    budget.spend(len(bodies) * len(corners))
    may_begin_with = {head: reach([head], successors) for head in bodies}
    for place, head in enumerate(variables):
        for earlier in variables[:place]:
            if head in may_begin_with[earlier]:
                bodies[head] = _first_replaced(bodies[head], earlier, bodies[earlier], budget)
        tails = [form[1:] for form in bodies[head] if form[0] == head and len(form) > 1]
        bodies[head] = [form for form in bodies[head] if form[0] != head]
        if tails:
            more = max(bodies) + 1
            bodies[head] += [(*form, more) for form in bodies[head]]
            bodies[more] = tails + [(*tail, more) for tail in tails]
    return bodies


def _first_replaced(forms: list[Form], variable: int, by: list[Form], budget: Budget) -> list[Form]:
    result = []
    for form in forms:
        beginnings = by if form[0] == variable else [form[:1]]
        budget.spend(len(beginnings))
        result += [beginning + form[1:] for beginning in beginnings]
    return list(dict.fromkeys(result))


def _with_unit_rules(bodies: Bodies, budget: Budget) -> Bodies:
    """Where A has all of B's rules and more, write A → B for them. A parser then guesses less."""
    budget.spend(len(bodies) * sum(map(len, bodies.values())))
    sets = {head: set(forms) for head, forms in bodies.items()}
    result = {}
    for head, forms in bodies.items():
        included = [other for other in bodies if sets[other] < sets[head]]
        result[head] = list(forms)
        if included:
            largest = max(included, key=lambda other: len(sets[other]))
            result[head] = [form for form in forms if form not in sets[largest]] + [(largest,)]
    return result
