"""Which i to try on a split that is not proved to survive, and whether they are enough.

A small i pumps most splits out. The exceptions are languages that a word leaves only by hitting a
mark. To leave the words that are not ww, a⁵ba¹¹b must be pumped until its runs of a are equal.
Every run and every count grows evenly with i, so the i at which two of them meet is a quotient.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, permutations, product
from math import factorial, prod

from grader.theory.context_free.arithmetic import COMPARISONS, operations
from grader.theory.context_free.combinations import Combination
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.set_builder import Operation, Template, Term, leaves
from grader.theory.pumping.constants import Constants, exponents_of
from grader.theory.pumping.game import Split
from grader.theory.pumping.polynomials import Polynomial

SMALL_REPEATS = range(7)
_LARGEST_SIZE = 40
"""With larger constants in the language, too many i lie near each meeting."""
_LONGEST_PERIOD = 200
_MOST_QUANTITIES = 12
_MOST_ADDED = 3
"""How many quantities are set against each other at once, as in n + m = l."""
_LARGEST_FACTORIAL = 30


def _quantities(split: Split) -> list[Polynomial]:
    """Return the pumped word's length, its counts and its runs, each in terms of i."""
    twice, thrice = split.pumped(2), split.pumped(3)
    pairs = [(count, thrice.counts()[symbol]) for symbol, count in twice.counts().items()]
    if len(twice.runs) == len(thrice.runs):
        pairs += [(one, other) for (_, one), (_, other) in zip(twice.runs, thrice.runs)]
    pairs.append((twice.length, thrice.length))
    lines = []
    for at_two, at_three in dict.fromkeys(pairs):
        slope = at_three - at_two
        lines.append(Polynomial((at_two - 2 * slope, slope)))
    return lines


def meetings(split: Split) -> Iterator[int]:
    """Yield each i at which two runs or counts are exactly equal."""
    for one, other in combinations(_quantities(split)[:_MOST_QUANTITIES], 2):
        gap = one - other
        if gap.degree > 0:
            yield from (times for times in gap.turning_points() if gap.at(times) == 0)


def textbook_repeats(length: int, split: Split, constants: Constants) -> Iterator[int]:
    """Yield the i that make a prime composite, and those that add k! symbols."""
    if constants.asks_for_primes:
        yield from (line.at(1) + 1 for line in _quantities(split) if line.degree > 0)
    if length <= _LARGEST_FACTORIAL and split.word.length >= factorial(length):
        v_size, y_size = split.sizes
        for size in sorted({v_size, y_size, v_size + y_size, abs(v_size - y_size)} - {0}):
            yield 1 + factorial(length) // size


def far_repeats(split: Split, constants: Constants) -> int:
    """Return an i at which what is pumped outweighs all the rest of the word."""
    return 1 + split.word.length * constants.size


def near_meetings(split: Split, constants: Constants) -> list[int]:
    """Return the i near which multiples or sums of runs and counts meet.

    A constant c in the language moves a meeting by at most c repeats, and a remainder modulo m
    comes round within m more.
    """
    lines = _quantities(split)[:_MOST_QUANTITIES]
    gaps = [one + other - third for one, other, third in permutations(lines, _MOST_ADDED)]
    factors = [Polynomial((number,)) for number in {1, *constants.numbers}]
    for one, other in combinations(lines, 2):
        gaps += [one * left - other * right for left, right in product(factors, repeat=2)]
    points = {point for gap in gaps for point in gap.turning_points()}
    reach = min(constants.size, _LARGEST_SIZE) + min(prod(constants.divisors), _LONGEST_PERIOD)
    near = {point + step for point in points | {0} for step in range(-reach, reach + 1)}
    return sorted(times for times in near if times >= 0)


def has_marks(language: FreeLanguage) -> bool:
    """Whether a word may leave the language at some large i alone.

    A plain pattern with no condition has none. A word that leaves it at all does so at a small i,
    or for good, and then by `far_repeats`.
    """
    machine = language.machine
    if isinstance(machine, Template):
        return machine.condition is not None or not _is_plain(language)
    if isinstance(machine, Combination) and machine.operator != "not":
        return any(map(has_marks, language.parts))
    return True


def are_enough(language: FreeLanguage, constants: Constants, split: Split) -> bool:
    """Whether `near_meetings` holds every mark that the language has."""
    are_small = constants.size <= _LARGEST_SIZE and prod(constants.divisors) <= _LONGEST_PERIOD
    return are_small and len(_quantities(split)) <= _MOST_QUANTITIES and _is_plain(language)


def _is_plain(language: FreeLanguage) -> bool:
    """Whether the language only ever compares sums of three quantities, or multiples of two."""
    machine = language.machine
    if isinstance(machine, Combination):
        return all(map(_is_plain, language.parts))
    if not isinstance(machine, Template):
        return True
    trees = [exponent.tree for exponent in exponents_of(machine.parts)]
    if machine.condition:
        trees.append(machine.condition.tree)
    steps = [step for tree in trees for step in operations(tree)]
    if not all(map(_is_linear, steps)):
        return False
    if any(step.sign == "*" for step in steps):
        return len({unknown for tree in trees for unknown in _unknowns(tree)}) <= 2
    sums = (step for step in steps if step.sign not in ("and", "or", "not"))
    return all(len(_unknowns(step)) <= _MOST_ADDED for step in sums)


def _unknowns(term: Term) -> list[Term]:
    return [leaf for leaf in leaves(term) if not isinstance(leaf, int)]


def _is_linear(step: Operation) -> bool:
    if step.sign == "*":
        return any(isinstance(operand, int) for operand in step.operands)
    if step.sign == "%":
        return isinstance(step.operands[1], int)
    return step.sign in ("+", "-", "abs", "and", "or", "not", *COMPARISONS)
