"""Languages that only weigh their symbols, such as the words with more a than b.

Such a language is a union of outlines, and serves as a go-between. The invariants show that one
side lies within the outlines (height_invariants.py), and splitting shows that the other side has
all of their words (path_splitting.py). Together these prove an inclusion, at the cost of the two.

A template such as `count(a) = 2 count(b)` states its weights. For two grammars, a few usual weights
are tried. A bad guess can only make the proof fail.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import permutations
from math import gcd, inf

from grader.theory.budget import Budget
from grader.theory.context_free.proofs.height_invariants import (
    EVERYTHING,
    SIGNS,
    Interval,
    Outline,
    Weights,
    outlines_of,
)
from grader.theory.context_free.proofs.linear_conditions import Atom, OutOfScope, atoms_of, holds
from grader.theory.context_free.proofs.linear_templates import condition_of, weight_in
from grader.theory.context_free.proofs.path_splitting import gives_every_word
from grader.theory.context_free.proofs.proper_grammars import ProperGrammar
from grader.theory.context_free.set_builder import WHOLE_WORD, Template

_LARGEST_NUMBER = 20  # as a weight or a constant
_USUAL_WEIGHTS: dict[int, list[tuple[int, ...]]] = {
    2: [(1, -1), (1, -2), (1, -3), (2, -3)],
    3: [(1, -1, 0), (1, 1, -1)],
}
"""By the number of symbols. Each is tried in every order."""


def within_by_weights(inner: ProperGrammar, outer: ProperGrammar, budget: Budget) -> bool:
    """True proves that `outer` has every non-empty word of `inner`."""
    if inner.symbols != outer.symbols:
        return False
    for weights in _usual_weights(inner.symbols):
        goals = outlines_of(inner, weights, budget)[inner.start]
        if _says_something(goals) and gives_every_word(outer, goals, weights, budget):
            return True
    return False


def _says_something(outlines: list[Outline]) -> bool:
    """Whether the weights bear on the language: its paths cannot end at just any height."""
    return [outline.end for outline in sorted(outlines)] != list(SIGNS)


def _usual_weights(symbols: list[int]) -> Iterator[Weights]:
    tried = set()
    for usual in _USUAL_WEIGHTS.get(len(symbols), []):
        for weights in permutations(usual):
            if weights not in tried:
                tried |= {weights, tuple(-weight for weight in weights)}
                yield dict(zip(symbols, weights))


def equal_by_weights(grammar: ProperGrammar, template: Template, budget: Budget) -> bool:
    """True proves that both have the same non-empty words. Raises OutOfScope."""
    weights, ends = _weights_and_ends(template)
    symbols = frozenset(weights)
    if not symbols.issuperset(grammar.symbols):
        return False
    for outline in outlines_of(grammar, weights, budget)[grammar.start]:
        if not any(outline.end.is_within(end) for end in ends):
            return False
    goals = [Outline(end, EVERYTHING, symbols, symbols, symbols) for end in ends]
    return gives_every_word(grammar, goals, weights, budget)


def _weights_and_ends(template: Template) -> tuple[Weights, list[Interval]]:
    """Return weights, and the heights at which the non-empty words of the language end."""
    if not template.is_one_word:
        raise OutOfScope
    names = (WHOLE_WORD, str(template.parts[0].variable))
    symbols = list(map(ord, template.over))
    condition = condition_of(template)
    weights: list[int] = []
    factors: dict[Atom, int] = {}  # an atom's sum is its constant, plus this times the height
    settled: dict[Atom, bool] = {}  # the atoms, such as |w| > 0, that are the same for all words
    for atom in atoms_of(condition):
        own = [sum(weight_in(atom.sum, name, symbol) for name in names) for symbol in symbols]
        constant = atom.sum.constant
        if atom.modulus or max(map(abs, [constant, *own])) > _LARGEST_NUMBER:
            raise OutOfScope
        if min(own) >= 0 and constant + min(own) >= 0:
            settled[atom] = True
        elif max(own) <= 0 and constant + max(own) < 0:
            settled[atom] = False
        else:
            weights = weights or [weight // gcd(*own) for weight in own]
            factors[atom] = _factor(own, weights)
    if not weights:
        raise OutOfScope

    def accepts(height: int) -> bool:
        truths = {
            atom: atom.is_true_of(atom.sum.constant + f * height) for atom, f in factors.items()
        }
        return holds(condition, (truths | settled).__getitem__)

    far = _LARGEST_NUMBER + 1  # from here on, no atom changes
    ends: list[Interval] = []
    for height in filter(accepts, range(-far, far + 1)):
        low = -inf if height == -far else height
        if ends and ends[-1].high == height - 1:
            low = ends.pop().low
        ends.append(Interval(low, inf if height == far else height))
    return dict(zip(symbols, weights)), ends


def _factor(own: list[int], weights: list[int]) -> int:
    """Return the number that turns the weights into an atom's own. Raises OutOfScope."""
    for factor in (gcd(*own), -gcd(*own)):
        if own == [factor * weight for weight in weights]:
            return factor
    raise OutOfScope
