"""A linear grammar for a template whose repeats are nested, such as w c wᴿ or (ab)ⁿ cᵐ dⁿ.

The grammar spells a word from the outside in. If the outermost parts share a variable, as w and wᴿ
do, a rule such as S → aSa grows both at once. A part that shares nothing grows alone. A variable of
the grammar remembers which parts are left, and the value so far of each atom in the condition.

That memory is finite if each atom is a remainder, or has a sum that only rises or only falls, as in
`|w| mod 2 = 0` and `n >= 3`. It is the usual product of a grammar with a DFA (Bar-Hillel, Perles
and Shamir, 1961), so the language is exactly the template's. Its size is the product of the atoms'
ranges.

A variable that is compared with its own reversal is spelt from both ends at once. Then `w = w^R` is
one more such atom: the number of pairs of symbols that did not match is 0.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.context_free.arithmetic import evaluator
from grader.theory.context_free.grammars import Grammar, Rule
from grader.theory.context_free.proofs.linear_conditions import (
    Atom,
    OutOfScope,
    Sum,
    atoms_of,
    holds,
)
from grader.theory.context_free.proofs.linear_templates import (
    base_of,
    condition_of,
    exponent_of,
    weight_in,
)
from grader.theory.context_free.proofs.proper_grammars import Form
from grader.theory.context_free.set_builder import (
    WHOLE_WORD,
    Measure,
    Operation,
    Part,
    Template,
    Term,
    WordEquality,
    with_leaves,
)
from grader.theory.regular.state_names import numbered

_STEPS_PER_RULE = 10


class _Wrapping(NamedTuple):
    """What one rule puts around its variable, and what that adds to the template's unknowns."""

    before: Form
    after: Form
    gains: dict[str | Measure, int]


class _Layer(NamedTuple):
    """Any number of the `repeated` wrappings, around one of the `last` wrappings."""

    repeated: list[_Wrapping]
    last: list[_Wrapping]


def template_grammar(template: Template, budget: Budget) -> Grammar:
    """Return a grammar for the template's language. Raises OutOfScope."""
    template, equally_long = _without_equal_lengths(template)
    condition = condition_of(_with_mismatches_counted(template))
    atoms = atoms_of(condition)
    layers = _layers(template, equally_long)
    states = [(0, tuple(atom.sum.constant for atom in atoms))]
    numbers = {states[0]: 0}
    rules = []
    for head, (depth, values) in enumerate(states):
        if depth == len(layers):
            truths = {atom: atom.is_true_of(value) for atom, value in zip(atoms, values)}
            if holds(condition, truths.__getitem__):
                rules.append(Rule(head, ()))
            continue
        options = [(wrapping, depth) for wrapping in layers[depth].repeated]
        options += [(wrapping, depth + 1) for wrapping in layers[depth].last]
        for wrapping, next_depth in options:
            budget.spend(_STEPS_PER_RULE * (1 + len(atoms)))
            next_values = tuple(_after(atom, value, wrapping) for atom, value in zip(atoms, values))
            inner = numbers.setdefault((next_depth, next_values), len(states))
            if inner == len(states):
                states.append((next_depth, next_values))
            before = [template.alphabet[symbol] for symbol in wrapping.before]
            after = [template.alphabet[symbol] for symbol in wrapping.after]
            rules.append(Rule(head, (*before, inner, *after)))
    return Grammar(template.alphabet, numbered(len(states)), 0, tuple(rules))


def _after(atom: Atom, value: int, wrapping: _Wrapping) -> int:
    """Return the atom's sum after the wrapping, as far as it can still matter."""
    value += sum(atom.sum.coefficient(name) * gain for name, gain in wrapping.gains.items())
    value += sum(weight_in(atom.sum, WHOLE_WORD, item) for item in wrapping.before + wrapping.after)
    if atom.modulus:
        return value % atom.modulus
    coefficients = [coefficient for _, coefficient in atom.sum.coefficients]
    if all(coefficient > 0 for coefficient in coefficients):
        return min(value, 0)  # once true, it stays true
    if all(coefficient < 0 for coefficient in coefficients):
        return max(value, -1)  # once false, it stays false
    raise OutOfScope


def _without_equal_lengths(template: Template) -> tuple[Template, set[str]]:
    """If the whole condition is `|u| = |v|`, drop it and return the two names."""
    match template.condition and template.condition.tree:
        case Operation("and", (Operation("=", (Measure(one, None), Measure(other, None))),)):
            if one != other and WHOLE_WORD not in (one, other):
                return replace(template, condition=None), {one, other}
    return template, set()


def _mismatches(variable: str) -> str:
    """Return the name of the number of pairs that keep a variable from being a palindrome."""
    return f"mismatches in {variable}"


def _palindrome_variable(equality: WordEquality) -> str:
    """Return the w of `w = w^R`. Raises OutOfScope for any other equality."""
    match equality.left + equality.right:
        case (one, other) if one.variable and other == replace(one, mirrored=not one.mirrored):
            return one.variable
    raise OutOfScope


def _with_mismatches_counted(template: Template) -> Template:
    def counted(leaf: Term) -> Term:
        if isinstance(leaf, WordEquality):
            return Operation("<=", (_mismatches(_palindrome_variable(leaf)), 0))
        return leaf

    if template.condition is None:
        return template
    tree = with_leaves(template.condition.tree, counted)
    condition = replace(template.condition, tree=tree, value=evaluator(tree))
    return replace(template, condition=condition)


def _names(part: Part) -> set[str]:
    return {part.variable} if part.variable else set(part.numbers)


def _layers(template: Template, equally_long: set[str]) -> list[_Layer]:
    """Take parts off the ends of the template, one or a matching pair at a time."""

    def partners(part: Part) -> set[str]:
        return equally_long if _names(part) & equally_long else _names(part)

    def shares_nothing(part: Part, others: list[Part]) -> bool:
        return not any(partners(part) & _names(other) for other in others)

    folded = {_palindrome_variable(equality) for equality in template.equalities}
    parts, layers = list(template.parts), []
    while parts:
        first, last = parts[0], parts[-1]
        if first.variable in folded and len(parts) == 1 and not first.power:
            layers.append(_folded_layer(str(parts.pop().variable), list(map(ord, template.over))))
        elif first.variable not in folded and shares_nothing(first, parts[1:]):
            layers.append(_layer(parts.pop(0), None, template))
        elif last.variable in folded:
            raise OutOfScope  # a folded variable must be left for the middle
        elif shares_nothing(last, parts[:-1]):
            layers.append(_layer(None, parts.pop(), template))
        elif partners(first) == partners(last) and shares_nothing(first, parts[1:-1]):
            layers.append(_layer(parts.pop(0), parts.pop(), template))
        else:
            raise OutOfScope
    return layers


def _layer(left: Part | None, right: Part | None, template: Template) -> _Layer:
    parts = [part for part in (left, right) if part]
    if not any(part.variable for part in parts):
        return _power_layer(left, right, template)
    if any(part.power or not part.variable for part in parts):
        raise OutOfScope
    names = [str(part.variable) for part in parts]
    symbols = list(map(ord, template.over))

    def gains(*pairs: tuple[str, int]) -> dict[str | Measure, int]:
        return {Measure(name, what): 1 for name, item in pairs for what in (None, chr(item))}

    if left is None:
        repeated = [_Wrapping((), (x,), gains((names[0], x))) for x in symbols]
    elif right is None:
        repeated = [_Wrapping((x,), (), gains((names[0], x))) for x in symbols]
    elif left.variable != right.variable:  # two words of the same length
        pairs = [(x, y) for x in symbols for y in symbols]
        repeated = [_Wrapping((x,), (y,), gains((names[0], x), (names[1], y))) for x, y in pairs]
    elif left.mirrored != right.mirrored:
        repeated = [_Wrapping((x,), (x,), gains((names[0], x))) for x in symbols]
    else:
        raise OutOfScope
    return _Layer(repeated, [_Wrapping((), (), {})])


def _folded_layer(name: str, symbols: list[int]) -> _Layer:
    """Return the layer that spells one variable from both ends, and counts its mismatches."""

    def wrapping(before: Form, after: Form) -> _Wrapping:
        gains: Counter[str | Measure] = Counter()
        for symbol in before + after:
            gains.update([Measure(name), Measure(name, chr(symbol))])
        if after and before != after:
            gains[_mismatches(name)] = 1
        return _Wrapping(before, after, dict(gains))

    middles = [wrapping((), ()), *(wrapping((x,), ()) for x in symbols)]
    return _Layer([wrapping((x,), (y,)) for x in symbols for y in symbols], middles)


def _power_layer(left: Part | None, right: Part | None, template: Template) -> _Layer:
    """Return the layer for parts such as (ab)ⁿ⁺¹ and c²ⁿ, which have at most one variable."""
    bases = [base_of(part) if part else () for part in (left, right)]
    exponents = [exponent_of(part, template) if part else Sum(0) for part in (left, right)]
    names = list({name for exponent in exponents for name, _ in exponent.coefficients})
    if len(names) > 1 or any(exponent.constant < 0 for exponent in exponents):
        raise OutOfScope
    repeated = []
    for name in names:
        before, after = (base * power.coefficient(name) for base, power in zip(bases, exponents))
        repeated.append(_Wrapping(before, after, {name: 1}))
    before, after = (base * power.constant for base, power in zip(bases, exponents))
    return _Layer(repeated, [_Wrapping(before, after, {})])
