"""Telling a student which pair defeats a fooling set, and how near the set is to a right one."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

from grader.errors import BudgetError
from grader.exercises.exponent_words import (
    LONGEST_COUNTEREXAMPLE,
    decoded,
    quoted_word,
    written_word,
)
from grader.exercises.fooling_argument import FoolingSet
from grader.grading.diagnosis import Credit, Diagnosis
from grader.results.exhibits import Grid
from grader.theory.budget import Budget
from grader.theory.context_free.arithmetic import evaluator
from grader.theory.context_free.free_language import LENGTH, FreeLanguage
from grader.theory.context_free.set_builder import Operation, Part, TooLarge, Undefined
from grader.theory.fooling_sets import Family, Pair, Survey, survey
from grader.theory.pumping.constants import constants_of_language
from grader.theory.pumping.run_lengths import Runs
from grader.theory.pumping.run_membership import membership

_ONE_SLIP = Credit(Fraction(7, 10), "it is one slip away from a right answer")
_FEW_PAIRS = Credit(Fraction(7, 10), "the suffix fails for only a few of the pairs")
_GOOD_PREFIXES = Credit(Fraction(2, 5), "the prefixes can be told apart, though not by this suffix")
_NO_USE = Credit(Fraction(0), "it does not come near to telling the prefixes apart")
_FEW_FAILURES = 2
"""For each i. Infinitely many of the prefixes are then still told from each other."""
_MOST_EXPONENTS_CHANGED = 8
_SHOWN = range(1, 7)
"""The i and j in the table of pairs."""
_PREFIXES_COMPARED = 3
_SHORT_PREFIX = LENGTH // 3
_SEARCH_STEPS = 60_000


def describe(answer: FoolingSet, pair: Pair) -> str:
    """Return a sentence on a pair that is not told apart."""
    smaller, larger = answer.letters
    at = f"For {smaller} = {pair.i} and {larger} = {pair.j}"
    if pair.verdicts is None:
        return f"{at}, an exponent is negative or not a whole number."
    family = answer.family()
    first, second = family.prefix(pair.i), family.prefix(pair.j)
    suffix = family.suffix(pair.i, pair.j)
    x, y, z, xz, yz = (
        quoted_word(word, answer.alphabet)
        for word in (first, second, suffix, first + suffix, second + suffix)
    )
    if first == second:
        return f"{at}, both prefixes are {x}, so no suffix can tell them apart."
    outcome = f"both {xz} and {yz} are" if pair.verdicts[0] else f"neither {xz} nor {yz} is"
    return f"{at}, your suffix is {z}. It does not tell {x} from {y}: {outcome} in the language."


def refutation(answer: FoolingSet, pair: Pair) -> Diagnosis:
    diagnosis = Diagnosis("wrong", identity=answer.identity())
    diagnosis.say("counterexample", "pair", describe(answer, pair))
    if pair.verdicts is None:
        return diagnosis
    family = answer.family()
    suffix = family.suffix(pair.i, pair.j)
    rows = []
    for letter, index, is_inside in zip(answer.letters, (pair.i, pair.j), pair.verdicts):
        words = (written_word(word, answer.alphabet) for word in (family.prefix(index), suffix))
        rows.append((f"{letter} = {index}", *words, "yes" if is_inside else "no"))
    header = ("Number", "Prefix", "Suffix", "In the language")
    diagnosis.show(Grid("counterexample", "The pair that is not told apart", header, tuple(rows)))
    word = family.prefix(pair.j) + suffix
    if word.length <= LONGEST_COUNTEREXAMPLE:
        diagnosis.counterexample = decoded(word, answer.alphabet)
    return diagnosis


def table_of_pairs(answer: FoolingSet, found: Survey) -> Grid:
    signs = {
        (pair.i, pair.j): "✓" if pair.is_told_apart else "✗"
        for row in found.rows.values()
        for pair in row
    }
    smaller, larger = answer.letters
    header = ("Pair", *(f"{larger} = {j}" for j in _SHOWN[1:]))
    rows = tuple(
        (f"{smaller} = {i}", *(signs.get((i, j), "") for j in _SHOWN[1:])) for i in _SHOWN[:-1]
    )
    return Grid(
        "counterexample", "The first pairs", header, rows, "✓ is a pair that is told apart."
    )


def weigh(diagnosis: Diagnosis, answer: FoolingSet, found: Survey, language: FreeLanguage) -> None:
    """Add the hints and the credit for a fooling set that fails."""
    pair, family = found.simplest_failure(), answer.family()
    diagnosis.fixed_credit = _NO_USE
    if answer.has_one_suffix:
        hint = "One suffix can only split the prefixes in two. Let it depend on the pair."
        diagnosis.say("hint", "step-hint", hint)
        return
    if language.regular:
        return

    prefixes_are_good = _tell_of_prefixes(diagnosis, answer, family, pair, language)
    if slip := _mending_slip(answer, language):
        diagnosis.say("hint", "step-hint", slip)
        diagnosis.fixed_credit = _ONE_SLIP
    elif all(_has_few_failures(found, i) for i in found.deciding):
        hint = "Most pairs are told apart. Space the prefixes out, or make the suffix more exact."
        diagnosis.say("hint", "step-hint", hint)
        diagnosis.fixed_credit = _FEW_PAIRS
    elif prefixes_are_good and _always_tells_some_apart(found):
        diagnosis.fixed_credit = _GOOD_PREFIXES


def _has_few_failures(found: Survey, i: int) -> bool:
    failures = len(found.failures(i))
    return failures <= _FEW_FAILURES and 2 * failures < len(found.rows[i])


def _always_tells_some_apart(found: Survey) -> bool:
    return all(len(found.failures(i)) < len(found.rows[i]) for i in found.deciding[:-1])


def _tell_of_prefixes(
    diagnosis: Diagnosis, answer: FoolingSet, family: Family, pair: Pair, language: FreeLanguage
) -> bool:
    """Say whether the fault lies in the suffix alone, and return that."""
    try:
        first, second = family.prefix(pair.i), family.prefix(pair.j)
        prefixes = [family.prefix(i) for i in range(1, _PREFIXES_COMPARED + 1)]
    except Undefined:
        return False
    if first == second:
        return False
    suffix = _telling_suffix(language, first, second)
    if suffix is None:
        if max(first.length, second.length) <= _SHORT_PREFIX:
            hint = "No short suffix tells these two prefixes apart. You may need other prefixes."
            diagnosis.say("hint", "step-hint", hint)
        return False
    hint = "Another suffix tells these two apart. Look for one that completes just one of them."
    diagnosis.say("hint", "step-hint", hint)
    fix = f"For this pair, {quoted_word(suffix, answer.alphabet)} would do as the suffix."
    diagnosis.say("solution", "step-fix", fix)
    return all(
        _telling_suffix(language, one, other) is not None
        for one, other in combinations(prefixes, 2)
    )


def _telling_suffix(language: FreeLanguage, one: Runs, other: Runs) -> Runs | None:
    """Look among the language's short words for one that begins with either prefix."""
    inside, budget = membership(language), Budget(_SEARCH_STEPS)
    with suppress(TooLarge, BudgetError):
        beginnings = [
            (word.spelt(LENGTH), rival)
            for word, rival in ((one, other), (other, one))
            if word.length <= LENGTH
        ]
        for length in range(LENGTH + 1):
            level = language.level(length)
            if level is None:
                break
            budget.spend(len(level.words))
            for word in sorted(level.words):
                for beginning, rival in beginnings:
                    if word.startswith(beginning):
                        suffix = Runs.of(word.removeprefix(beginning))
                        if not inside(rival + suffix, budget):
                            return suffix
    return None


def _mending_slip(answer: FoolingSet, language: FreeLanguage) -> str | None:
    """Return a hint on the one change that makes the set right, if there is one."""
    inside, constants = membership(language), constants_of_language(language)
    for hint, changed in _one_slip_away(answer):
        with suppress(TooLarge):
            if survey(changed.family(), inside, constants, until_it_fails=True).holds:
                return hint
    return None


def _one_slip_away(answer: FoolingSet) -> Iterator[tuple[str, FoolingSet]]:
    smaller, larger = answer.letters
    swapped = answer.with_indices_swapped()
    yield f"Mind that {smaller} < {larger}: the suffix needs the other one.", swapped
    for suffix in _with_an_exponent_moved(answer.suffix):
        yield "An exponent in the suffix is off by one.", replace(answer, suffix=suffix)
    for prefix in _with_an_exponent_moved(answer.prefix):
        yield "An exponent in the prefix is off by one.", replace(answer, prefix=prefix)


def _with_an_exponent_moved(parts: tuple[Part, ...]) -> Iterator[tuple[Part, ...]]:
    for place, part in enumerate(parts[:_MOST_EXPONENTS_CHANGED]):
        if part.power is None:
            continue
        for sign in "+-":
            tree = Operation(sign, (part.power.tree, 1))
            moved = replace(part, power=replace(part.power, tree=tree, value=evaluator(tree)))
            yield (*parts[:place], moved, *parts[place + 1 :])
