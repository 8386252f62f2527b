"""What can lead from one form of a derivation to the next, and the trees that the steps build.

Forms alone do not always say what was done. With S → SS, either S of SS may have given SSS. Each
form is known whichever it was, so the choice at one step never limits the choice at another.
"""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence

from grader.theory.budget import Budget
from grader.theory.context_free.grammars import Body, Grammar, Rule, shared_ends
from grader.theory.context_free.parse_trees import Expansion, ParseTree, expanded
from grader.theory.context_free.parsing import Parser


def next_steps(grammar: Grammar, form: Body, budget: Budget) -> Iterator[Expansion]:
    """Yield every step that the rules allow from a form."""
    for place, item in enumerate(form):
        budget.spend(len(grammar.rules))
        for rule in grammar.rules:
            if rule.head == item:
                budget.spend(len(form) + len(rule.body))
                yield Expansion(place, rule)


def differing_parts(one: Body, other: Body) -> tuple[Body, Body]:
    """Return two forms without the beginning and the end that they share."""
    front, back = shared_ends(one, other)
    back = min(back, min(len(one), len(other)) - front)
    return one[front : len(one) - back], other[front : len(other) - back]


def replacements(before: Body, after: Body) -> list[Expansion]:
    """Return each way in which replacing one variable gives `after`, by any rule at all.

    >>> replacements((0, "b"), ("a", 0, "b"))
    [Expansion(place=0, rule=Rule(head=0, body=('a', 0)))]
    """
    body_length = len(after) - len(before) + 1
    if body_length < 0:
        return []
    front, back = shared_ends(before, after)
    places = range(max(0, len(before) - 1 - back), min(front + 1, len(before)))
    return [
        Expansion(place, Rule(variable, after[place : place + body_length]))
        for place in places
        if isinstance(variable := before[place], int)
    ]


def expansions(rules: Container[Rule], before: Body, after: Body) -> list[Expansion]:
    """Return each way in which one of the rules gives `after`, from left to right."""
    return [step for step in replacements(before, after) if step.rule in rules]


def bridges(grammar: Grammar, before: Body, after: Body, budget: Budget) -> list[list[Expansion]]:
    """Return ways to get from one form to the other in any number of steps: none, one or two.

    This parses `after` from a new start, whose one body is `before`. Each variable gets a new
    symbol, and a rule that gives it. To use that rule is to leave the variable as it is.
    """
    padding = " " * max(map(len, grammar.alphabet), default=0)  # so that no symbol is as long
    stand_ins = tuple(f"{padding}{number}" for number in range(len(grammar.variables)))
    symbols = {item for item in (*before, *after) if isinstance(item, str)}
    if not symbols.issubset(grammar.alphabet):
        return []
    start = len(grammar.variables)
    staying = [Rule(variable, (symbol,)) for variable, symbol in enumerate(stand_ins)]
    rules = (*grammar.rules, *staying, Rule(start, before))
    budget.spend(len(rules) + len(before))
    parser = Parser(Grammar(grammar.alphabet + stand_ins, (*grammar.variables, ""), start, rules))
    word = [item if isinstance(item, str) else stand_ins[item] for item in after]

    found = []
    for numbers in parser.two_derivations(word, budget):
        form, place, steps = before, 0, []
        for number in numbers[1:]:
            budget.spend(len(form))
            while isinstance(form[place], str):
                place += 1
            if number < len(grammar.rules):
                steps.append(Expansion(place, rules[number]))
                form = steps[-1].applied_to(form)
            else:
                place += 1
        found.append(steps)
    return found


def possible_trees(
    root: int, choices: Sequence[Sequence[Expansion]], budget: Budget
) -> list[ParseTree]:
    """Return all the trees of a derivation, given the ways to take each of its steps."""
    trees: list[ParseTree] = [(root,)]
    form: Body = (root,)
    for ways in choices:
        budget.spend(len(trees) * len(ways) * (len(trees[0]) + len(form)))
        trees = list(dict.fromkeys(expanded(tree, form, way) for tree in trees for way in ways))
        form = ways[0].applied_to(form)
    return trees
