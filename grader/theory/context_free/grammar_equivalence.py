"""A proof that two grammars have the same language, for grammars of the same shape.

Equivalence of context-free grammars is undecidable (Bar-Hillel, Perles and Shamir, 1961), so no
test can settle every pair. This one is Moore's minimisation, with variables in place of states.

All the variables of both grammars begin in one class. Two stay together while they have the same
set of rules, once each variable in a rule is read as its class. Variables that stay together to the
end derive the same words, by induction on derivations. So S → aSb | ε is proved equal to
A → aBb | ε with B → aAb | ε. There is at most one round for each variable, each in linear time.
"""

from __future__ import annotations

from grader.theory.budget import Budget
from grader.theory.context_free.grammars import Body, Grammar, trim
from grader.theory.regular.minimization import number_classes

_LEFT, _RIGHT = 0, 1
_Variable = tuple[int, int]
"""Which grammar a variable belongs to, and its number there."""


def alike(left: Grammar, right: Grammar, budget: Budget) -> bool:
    """Whether the grammars are equal up to renaming, useless rules and duplicated variables.

    True proves that their languages are equal. False proves nothing.
    """
    left_start, right_start = (_LEFT, left.start), (_RIGHT, right.start)
    bodies: dict[_Variable, list[Body]] = {left_start: [], right_start: []}
    for side, grammar in ((_LEFT, left), (_RIGHT, right)):
        for head, body in trim(grammar).rules:
            bodies.setdefault((side, head), []).append(body)
    class_of = dict.fromkeys(bodies, 0)

    def rules_by_class(variable: _Variable) -> frozenset[Body]:
        side, _ = variable
        return frozenset(
            tuple(item if isinstance(item, str) else class_of[side, item] for item in body)
            for body in bodies[variable]
        )

    count = 1
    while True:
        budget.spend(len(left.rules) + len(right.rules))
        signatures = [(class_of[variable], rules_by_class(variable)) for variable in bodies]
        numbers, new_count = number_classes(signatures)
        class_of = dict(zip(bodies, numbers))
        if new_count == count:
            return class_of[left_start] == class_of[right_start]
        count = new_count
