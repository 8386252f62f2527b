"""Simplifying a grammar, so that the proofs meet few variables and no special cases.

A grammar is proper if it has no useless rule, no rule A → ε and no unit rule A → B (Hopcroft,
Motwani and Ullman, section 7.1). So S → aSb | A, A → ε becomes S → aSb | ab, and the empty word is
noted apart. Variables that are alike are merged, and one that only abbreviates is written out. That
shrinks the hundreds of rules that come from a PDA to a handful.

Every step keeps the non-empty words of the start variable. Removing ε takes 2ⁿ steps for a body
with n variables that may vanish, and the other steps take polynomial time.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

from grader.theory.budget import Budget
from grader.theory.context_free.grammar_equivalence import variable_classes
from grader.theory.context_free.grammars import Grammar, Rule, trim
from grader.theory.context_free.proofs.linear_conditions import OutOfScope
from grader.theory.words import Alphabet

Form = tuple[int, ...]
"""A string of symbols and variables. Both are numbers, so that sets of forms keep a fixed order.

A symbol is its place in the alphabet, and the variables come after the symbols.
"""
Bodies = dict[int, list[Form]]
"""The right sides of each variable. An item is a variable exactly if it is a key."""

_STEPS_PER_FORM = 3
_LONGEST_BODY = 120
"""The proofs pay one step for a form of any length, so lengths must be bounded."""


@dataclass(frozen=True)
class ProperGrammar:
    start: int
    bodies: Bodies
    has_empty_word: bool

    @property
    def symbols(self) -> list[int]:
        """Those that occur in some word."""
        return sorted(set(_occurrences(self.bodies)) - set(self.bodies))

    def starting_at(self, variable: int) -> ProperGrammar:
        """Return the grammar of one variable's words."""
        return ProperGrammar(variable, _reachable(self.bodies, variable), False)

    def mirrored(self) -> ProperGrammar:
        """Return the grammar of the reversed words."""
        bodies = {head: [form[::-1] for form in forms] for head, forms in self.bodies.items()}
        return ProperGrammar(self.start, bodies, self.has_empty_word)

    def as_grammar(self, alphabet: Alphabet) -> Grammar:
        """Return it with nameless variables. The ε goes to the start, or to a new one before it."""
        number = {variable: place for place, variable in enumerate({self.start: [], **self.bodies})}
        rules = [
            Rule(
                number[head],
                tuple(number[item] if item in number else alphabet[item] for item in form),
            )
            for head, forms in self.bodies.items()
            for form in forms
        ]
        start = number[self.start]
        if self.has_empty_word:
            if any(start in rule.uses for rule in rules):
                start = len(number)
                rules.append(Rule(start, (number[self.start],)))
            rules.append(Rule(start, ()))
        return Grammar(alphabet, ("",) * (len(number) + 1), start, tuple(rules))


def simplify(grammar: Grammar, budget: Budget) -> ProperGrammar:
    """Return a proper grammar with the same language. Raises OutOfScope for a very long rule."""
    budget.spend(_STEPS_PER_FORM * len(grammar.rules))
    offset = len(grammar.alphabet)
    code = {symbol: place for place, symbol in enumerate(grammar.alphabet)}
    start = offset + grammar.start
    bodies: Bodies = {start: []}
    for head, body in trim(grammar).rules:
        form = tuple(code[item] if isinstance(item, str) else offset + item for item in body)
        bodies.setdefault(offset + head, []).append(form)

    nullable = _least_set(bodies, lambda form, known: known.issuperset(form), budget)
    bodies = _without_empty_rules(bodies, nullable, budget)
    while True:
        count = len(bodies)
        bodies = _reachable(_without_unit_rules(bodies, budget), start)
        bodies = _inlined(merge_alike(bodies, start, budget), start, budget)
        if len(bodies) == count:
            break
    if any(len(form) > _LONGEST_BODY for forms in bodies.values() for form in forms):
        raise OutOfScope
    return ProperGrammar(start, bodies, start in nullable)


def _distinct(forms: Iterable[Form]) -> list[Form]:
    return list(dict.fromkeys(forms))


def _occurrences(bodies: Bodies) -> Counter[int]:
    return Counter(item for forms in bodies.values() for form in forms for item in form)


def _least_set(
    bodies: Bodies, qualifies: Callable[[Form, set[int]], bool], budget: Budget
) -> set[int]:
    """Collect each variable with a body that qualifies, given the variables collected so far."""
    known: set[int] = set()
    while True:
        count = len(known)
        for head, forms in reversed(bodies.items()):
            budget.spend(len(forms))
            if head not in known and any(qualifies(form, known) for form in forms):
                known.add(head)
        if len(known) == count:
            return known


def _substituted(form: Form, options: Bodies, budget: Budget) -> list[Form]:
    """Return every way to replace each item that has options by one of them."""
    results: list[Form] = [()]
    for item in form:
        choices = options.get(item, [(item,)])
        budget.spend(len(results) * sum(1 + len(choice) for choice in choices))
        results = [result + choice for result in results for choice in choices]
    return results


def _without_empty_rules(bodies: Bodies, nullable: Collection[int], budget: Budget) -> Bodies:
    """Let each nullable variable be left out. One that derives only ε is always left out."""

    def has_a_symbol(form: Form, known: set[int]) -> bool:
        return any(item in known or item not in bodies for item in form)

    non_empty = _least_set(bodies, has_a_symbol, budget)
    options: Bodies = {head: [(head,), ()] if head in non_empty else [()] for head in nullable}
    return {
        head: _distinct(new for form in forms for new in _substituted(form, options, budget) if new)
        for head, forms in bodies.items()
    }


def _without_unit_rules(bodies: Bodies, budget: Budget) -> Bodies:
    """Replace each rule A → B by B's other rules."""
    result: Bodies = {}
    for head in bodies:
        queue, kept = [head], []
        for variable in queue:
            budget.spend(len(bodies[variable]) + len(queue))
            for form in bodies[variable]:
                if len(form) > 1 or form[0] not in bodies:
                    kept.append(form)
                elif form[0] not in queue:
                    queue.append(form[0])
        result[head] = _distinct(kept)
    return result


def _reachable(bodies: Bodies, start: int) -> Bodies:
    queue, kept = [start], {}
    for variable in queue:
        if variable not in kept:
            kept[variable] = bodies[variable]
            queue += (item for form in bodies[variable] for item in form if item in bodies)
    return kept


def merge_alike(bodies: Bodies, start: int, budget: Budget) -> Bodies:
    """Keep one variable of each class of alike ones."""
    class_of = variable_classes(bodies, budget)
    keepers = {class_of[start]: start}
    keeper_of = {head: keepers.setdefault(class_of[head], head) for head in bodies}
    return {
        head: _distinct(tuple(keeper_of.get(item, item) for item in form) for form in bodies[head])
        for head in keepers.values()
    }


def _inlined(bodies: Bodies, start: int, budget: Budget) -> Bodies:
    """Write out each variable that does not use itself, and has one rule or is used once."""
    bodies = dict(bodies)
    uses = _occurrences(bodies)
    for variable in reversed(list(bodies)):
        forms = bodies[variable]
        is_abbreviation = len(forms) == 1 or uses[variable] == 1
        if variable == start or not is_abbreviation or any(variable in form for form in forms):
            continue
        options = {variable: bodies.pop(variable)}
        for head, old in bodies.items():
            budget.spend(1 + sum(map(len, old)))
            if any(variable in form for form in old):
                bodies[head] = _distinct(
                    new for form in old for new in _substituted(form, options, budget)
                )
        uses = _occurrences(bodies)
    return bodies


def first_steps(form: Form, bodies: Bodies, longest: int, budget: Budget) -> list[Form]:
    """Rewrite the first variable until a symbol comes first. With S → aSb | ab, Sc gives aSbc, abc.

    Left recursion would never end, so a form of more than `longest` items is returned as it is.
    """
    queue, seen, finished = [form], {form}, []
    for current in queue:
        if current[0] not in bodies or len(current) > longest:
            finished.append(current)
            continue
        budget.spend(len(bodies[current[0]]))
        for body in bodies[current[0]]:
            rewritten = body + current[1:]
            if rewritten not in seen:
                seen.add(rewritten)
                queue.append(rewritten)
    return finished
