"""Chomsky normal form, and the steps that lead to it (Sipser, theorem 2.9).

In that form every rule is A → BC or A → a. The start may also have S → ε, if it stands on no right
side. Each step here keeps the language and the numbers of the variables, and adds any new ones
after them. For S → aSb | ε they give:

    with_new_start          S₀ → S               S → aSb | ε
    without_empty_rules     S₀ → S | ε           S → aSb | ab
    without_unit_rules      S₀ → aSb | ab | ε    S → aSb | ab
    with_short_rules        S₀ → aA | ab | ε     S → aA | ab     A → Sb
    with_lone_symbols       S₀ → UA | UV | ε     S → UA | UV     A → SV    U → a    V → b

A rule with k nullable variables has 2ᵏ variants. Where that is too many, the rules are shortened
first, which keeps the result quadratic (Lange and Leiß, 2009).
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from enum import Enum, auto
from itertools import count, product
from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.context_free.grammars import Body, Grammar, Rule, nullable_variables, trim
from grader.theory.search import grouped, reach, successor_lists

_MOST_NULLABLE_IN_A_RULE = 6


class Flaw(Enum):
    """What keeps a rule out of Chomsky normal form."""

    EMPTY = auto()  # A → ε
    UNIT = auto()  # A → B
    LONG = auto()  # A → BCD
    SYMBOL = auto()  # A → aB


class Action(Enum):
    """A step of the conversion."""

    NEW_START = auto()
    EMPTY_RULES = auto()
    UNIT_RULES = auto()
    USELESS_RULES = auto()
    LONG_RULES = auto()
    SYMBOLS = auto()


class Stage(NamedTuple):
    action: Action
    grammar: Grammar
    """What the action leaves."""


def flawed_rules(grammar: Grammar) -> dict[Flaw, list[Rule]]:
    """Return the flaws that occur, each with its rules. A rule such as S → aSb has two."""
    start_is_used = any(grammar.start in rule.uses for rule in grammar.rules)
    found: dict[Flaw, list[Rule]] = {flaw: [] for flaw in Flaw}
    for rule in grammar.rules:
        length = len(rule.body)
        if length == 0 and (rule.head != grammar.start or start_is_used):
            found[Flaw.EMPTY].append(rule)
        if _is_unit(rule):
            found[Flaw.UNIT].append(rule)
        if length > 2:
            found[Flaw.LONG].append(rule)
        if length > 1 and len(rule.uses) < length:
            found[Flaw.SYMBOL].append(rule)
    return {flaw: rules for flaw, rules in found.items() if rules}


def rules_outside_the_form(grammar: Grammar) -> list[Rule]:
    """Return the rules that have any flaw, in their order."""
    flawed = {rule for rules in flawed_rules(grammar).values() for rule in rules}
    return [rule for rule in grammar.rules if rule in flawed]


def flaws_to_remove(grammar: Grammar) -> set[Flaw]:
    """Return its flaws, and the unit rules that removing its ε-rules will leave."""
    nullable = nullable_variables(grammar)
    flaws = set(flawed_rules(grammar))
    for rule in grammar.rules:
        staying = [item for item in rule.body if item not in nullable]
        leaves_one_variable = not staying or (len(staying) == 1 and isinstance(staying[0], int))
        if len(rule.body) > 1 and leaves_one_variable:
            flaws.add(Flaw.UNIT)
    return flaws


def _is_unit(rule: Rule) -> bool:
    return len(rule.body) == len(rule.uses) == 1


def stages(grammar: Grammar, budget: Budget) -> Iterator[Stage]:
    """Yield the steps in Sipser's order, even those that change nothing. The last is the result."""
    grammar = with_new_start(grammar)
    yield Stage(Action.NEW_START, grammar)
    shortens_first = _has_too_many_variants(grammar)
    if shortens_first:
        grammar = with_short_rules(grammar)
        yield Stage(Action.LONG_RULES, grammar)
    grammar = without_empty_rules(grammar, budget)
    yield Stage(Action.EMPTY_RULES, grammar)
    grammar = without_unit_rules(grammar, budget)
    yield Stage(Action.UNIT_RULES, grammar)
    grammar = trim(grammar)
    yield Stage(Action.USELESS_RULES, grammar)
    if not shortens_first:
        grammar = with_short_rules(grammar)
        yield Stage(Action.LONG_RULES, grammar)
    yield Stage(Action.SYMBOLS, with_lone_symbols(grammar))


def chomsky_form(grammar: Grammar, budget: Budget) -> Grammar:
    *_, last = stages(grammar, budget)
    return last.grammar


def _has_too_many_variants(grammar: Grammar) -> bool:
    nullable = nullable_variables(grammar)
    return any(
        len([used for used in rule.uses if used in nullable]) > _MOST_NULLABLE_IN_A_RULE
        for rule in grammar.rules
    )


class _Variables:
    """The variables of a grammar, to which a step adds its own."""

    def __init__(self, grammar: Grammar) -> None:
        self.names = list(grammar.variables)
        self._taken = {name.replace("_", "") for name in (*grammar.variables, *grammar.alphabet)}

    def add(self, wishes: Iterable[str]) -> int:
        """Add a variable under the first name that is free. `S_0` is not free beside `S0`."""
        name = next(wish for wish in wishes if wish.replace("_", "") not in self._taken)
        self._taken.add(name.replace("_", ""))
        self.names.append(name)
        return len(self.names) - 1


def _numbered(letter: str, first: int = 1) -> Iterator[str]:
    return (f"{letter}_{number}" for number in count(first))


def with_new_start(grammar: Grammar) -> Grammar:
    variables = _Variables(grammar)
    start = variables.add(_numbered("S", 0))
    rules = (Rule(start, (grammar.start,)), *grammar.rules)
    return Grammar(grammar.alphabet, tuple(variables.names), start, rules)


def without_empty_rules(grammar: Grammar, budget: Budget) -> Grammar:
    """Write each rule with and without each nullable variable. Only the start keeps an ε-rule."""
    nullable = nullable_variables(grammar)
    rules = []
    for head, body in grammar.rules:
        options: list[list[Body]] = [
            [(item,), ()] if item in nullable else [(item,)] for item in body
        ]
        for pieces in product(*options):
            budget.spend(1 + len(body))
            variant = tuple(item for piece in pieces for item in piece)
            if variant or head == grammar.start:
                rules.append(Rule(head, variant))
    return replace(grammar, rules=tuple(dict.fromkeys(rules)))


def without_unit_rules(grammar: Grammar, budget: Budget) -> Grammar:
    """Give each variable the other rules of all the variables that its unit rules lead to."""
    units = ((rule.head, rule.uses[0]) for rule in grammar.rules if _is_unit(rule))
    successors = successor_lists(len(grammar.variables), units)
    other_bodies = grouped(rule for rule in grammar.rules if not _is_unit(rule))
    rules: list[Rule] = []
    for head in dict.fromkeys(rule.head for rule in grammar.rules):
        for reached in sorted(reach([head], successors)):
            bodies = other_bodies.get(reached, [])
            budget.spend(1 + len(bodies))
            rules += (Rule(head, body) for body in bodies)
    return replace(grammar, rules=tuple(dict.fromkeys(rules)))


def with_short_rules(grammar: Grammar) -> Grammar:
    """Replace A → uvw by A → uA₁ and A₁ → vw. Rules that end alike share their new variables."""
    variables, wishes = _Variables(grammar), _numbered("A")
    variable_for: dict[Body, int] = {}
    rules = []
    for head, body in grammar.rules:
        items = list(body)
        while len(items) > 2:
            last_two = tuple(items[-2:])
            if last_two not in variable_for:
                variable_for[last_two] = variables.add(wishes)
            items[-2:] = [variable_for[last_two]]
        rules.append(Rule(head, tuple(items)))
    rules += (Rule(variable, body) for body, variable in variable_for.items())
    return replace(grammar, variables=tuple(variables.names), rules=tuple(rules))


def with_lone_symbols(grammar: Grammar) -> Grammar:
    """Replace each symbol a that has a neighbour by a new variable, with the rule U_a → a."""
    variables, numbered = _Variables(grammar), _numbered("U")
    variable_for: dict[str, int] = {}

    def wishes(symbol: str) -> Iterator[str]:
        if symbol.isascii() and symbol.isalnum():
            yield f"U_{symbol}"
        while True:
            yield next(numbered)

    def as_variable(item: int | str) -> int:
        if isinstance(item, int):
            return item
        if item not in variable_for:
            variable_for[item] = variables.add(wishes(item))
        return variable_for[item]

    rules = [
        Rule(head, tuple(map(as_variable, body)) if len(body) > 1 else body)
        for head, body in grammar.rules
    ]
    rules += (Rule(variable, (symbol,)) for symbol, variable in variable_for.items())
    return replace(grammar, variables=tuple(variables.names), rules=tuple(rules))
