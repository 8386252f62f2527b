"""A proof that two grammars have the same language, for grammars of the same shape.

Equivalence of context-free grammars is undecidable (Bar-Hillel, Perles and Shamir, 1961), so no
test can settle every pair. This one is Moore's minimisation, with variables in place of states.

All the variables of both grammars begin in one class. Two stay together while they have the same
set of rules, once each variable in a rule is read as its class. Variables that stay together to the
end derive the same words, by induction on derivations. So S → aSb | ε is proved equal to
A → aBb | ε with B → aAb | ε. There is at most one round for each variable, each in linear time.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import TypeVar

from grader.theory.budget import Budget
from grader.theory.context_free.grammars import Grammar, trim
from grader.theory.regular.minimization import number_classes

Item = TypeVar("Item", bound=Hashable)


def variable_classes(
    bodies: Mapping[Item, Collection[Sequence[Item]]], budget: Budget
) -> dict[Item, int]:
    """Give equal numbers to variables that are alike. An item that is no key is a symbol."""
    class_of = dict.fromkeys(bodies, 0)

    def rules_by_class(variable: Item) -> frozenset[tuple[Hashable, ...]]:
        # A class is wrapped in a tuple, so that it cannot be taken for a symbol.
        return frozenset(
            tuple((class_of[item],) if item in class_of else item for item in body)
            for body in bodies[variable]
        )

    count = 1
    while True:
        budget.spend(sum(map(len, bodies.values())))
        signatures = [(class_of[variable], rules_by_class(variable)) for variable in bodies]
        numbers, new_count = number_classes(signatures)
        class_of = dict(zip(bodies, numbers))
        if new_count == count:
            return class_of
        count = new_count


def alike(left: Grammar, right: Grammar, budget: Budget) -> bool:
    """Whether the grammars are equal up to renaming, useless rules and duplicated variables.

    True proves that their languages are equal. False proves nothing.
    """
    bodies: dict[Hashable, list[list[Hashable]]] = {}
    for side, grammar in (("left", left), ("right", right)):
        bodies[side, grammar.start] = []
        for head, body in trim(grammar).rules:
            items: list[Hashable] = [
                item if isinstance(item, str) else (side, item) for item in body
            ]
            bodies.setdefault((side, head), []).append(items)
    class_of = variable_classes(bodies, budget)
    return class_of["left", left.start] == class_of["right", right.start]
