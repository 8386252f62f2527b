"""Flattening the levels of precedence in a grammar, so that its parser needs less stack.

With E → E+T | T, T → T*F | F and F → (E) | x, a parser stacks something for each level. Yet if the
E between the brackets is read as a single symbol, what is left is regular: F, then any number of +F
or *F. So each variable that stands between two symbols is left unread, and the rest becomes a DFA
by the subset construction. The result is a recursive transition network (Woods, 1970), written as a
grammar.

A state is a set of forms, and each of its rules is a derivation from one of them. Long forms are
dropped. So the new grammar may lose words but never gains one, and a language that lies within it
lies within the original too. The construction is exponential at worst.
"""

from __future__ import annotations

from dataclasses import replace

from grader.theory.budget import Budget
from grader.theory.context_free.proofs.left_recursion import without_left_recursion
from grader.theory.context_free.proofs.proper_grammars import (
    Bodies,
    Form,
    ProperGrammar,
    first_steps,
    merge_alike,
)
from grader.theory.search import grouped

_LONGEST_FORM = 12
_State = frozenset[Form]


def flattened(grammar: ProperGrammar, budget: Budget) -> ProperGrammar:
    """Return a grammar for some of the words, and usually for all of them."""
    # Each variable gets a stand-in, which has no rules and so is read as a symbol. The stand-ins
    # are negative numbers, which nothing else is.
    marked = {
        head: [_with_stand_ins(form, grammar.bodies) for form in forms]
        for head, forms in grammar.bodies.items()
    }
    parser = without_left_recursion(replace(grammar, bodies=marked), budget)
    states: list[_State] = []
    numbers: dict[_State, int] = {}

    def variable_for(forms: list[Form]) -> int:
        state = frozenset(forms)
        if state not in numbers:
            numbers[state] = max(grammar.bodies) + 1 + len(states)
            states.append(state)
        return numbers[state]

    start = variable_for([(grammar.start,)])
    bodies: Bodies = {}
    for state in states:
        forms = [new for old in state for new in first_steps(old, parser, _LONGEST_FORM, budget)]
        budget.spend(2 * len(forms))
        moves = grouped((form[0], form[1:]) for form in forms if len(form) <= _LONGEST_FORM)
        rules = bodies[numbers[state]] = []
        for read, rests in moves.items():
            item = variable_for([(-read,)]) if read < 0 else read
            if () in rests:
                rules.append((item,))
            if unfinished := [rest for rest in rests if rest]:
                rules.append((item, variable_for(unfinished)))
    return ProperGrammar(start, merge_alike(bodies, start, budget), grammar.has_empty_word)


def _with_stand_ins(form: Form, bodies: Bodies) -> Form:
    """Negate each variable that has a symbol on both sides."""
    items = list(form)
    for place in range(1, len(form) - 1):
        before, item, after = form[place - 1 : place + 2]
        if item in bodies and before not in bodies and after not in bodies:
            items[place] = -item
    return tuple(items)
