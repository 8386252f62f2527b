"""The pattern in the mistakes of a grammar or a PDA, where one can be proved.

For the palindromes, `S -> aSa | bSb | ε` generates no word of odd length. That a grammar has *no*
word in a regular set is decidable, so missing words can be described. That it has *every* word of
one is not, so extra words are described only if the answer is plainly regular.
"""

from __future__ import annotations

from collections.abc import Collection
from contextlib import suppress

from grader.errors import BudgetError
from grader.models.regular.conditions.plain_words import as_target, phrase
from grader.models.regular.conditions.vocabulary import (
    LARGEST_ALPHABET,
    usual_vocabulary,
)
from grader.models.regular.description_wording import (
    FOR_A_GRAMMAR,
    FOR_A_MACHINE,
    Pattern,
    Verbs,
    pattern_of_answer,
    pattern_of_mistake,
)
from grader.results.records import DescriptionRecord
from grader.theory.bitsets import mask_of
from grader.theory.budget import Budget
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.regular_inclusion import shortest_outside
from grader.theory.regular.closure_properties import complement
from grader.theory.regular.word_sample import WordSample
from grader.theory.words import Word
from grader.wording import quote_word

_LONGEST_WORD = 9
_PROOF_STEPS = 60_000
_FEWEST_MISSING_WORDS = 3
"""Of the short ones. Fewer are no pattern, and the counterexample has shown one already."""
_SMALLEST_SHARE = 0.25
_HIGHEST_COST = 12
"""That allows one condition, or two of the simplest. Longer ones fit the short words by chance."""


def free_pattern(
    answer: FreeLanguage, target: FreeLanguage, shown: Collection[Word]
) -> Pattern | None:
    """`shown` are the counterexamples that the student has been given."""
    verbs = FOR_A_GRAMMAR if isinstance(answer.machine, Grammar) else FOR_A_MACHINE
    own = answer.regular.minimal if answer.regular else None
    goal = target.regular.minimal if target.regular else None
    if own and goal:
        return pattern_of_mistake(own, goal, shown, verbs)
    if own and (pattern := pattern_of_answer(own, verbs)):
        return pattern
    if 0 < len(answer.alphabet) <= LARGEST_ALPHABET:
        with suppress(BudgetError):
            return _missing_family(answer, target, verbs)
    return None


def _missing_family(answer: FreeLanguage, target: FreeLanguage, verbs: Verbs) -> Pattern | None:
    vocabulary = usual_vocabulary(answer.alphabet)
    sample, separator = vocabulary.sample, vocabulary.separator
    given, wanted = _short_members(sample, answer, target)
    missing = wanted & ~given
    if missing.bit_count() < _FEWEST_MISSING_WORDS:
        return None
    budget = Budget(_PROOF_STEPS)
    for formula in separator.best_parts(missing, given, _SMALLEST_SHARE, _HIGHEST_COST):
        condition, family = vocabulary.condition(formula), formula.met & missing
        others = complement(condition.language.dfa)
        is_pattern = family.bit_count() >= _FEWEST_MISSING_WORDS
        if is_pattern and shortest_outside(answer.conversion.grammar, others, budget) is None:
            example = quote_word(sample.first(family), answer.alphabet)
            text = (
                f"{verbs.accepts} no word that {phrase(condition, singular=True)}. "
                f"The language has some, such as {example}."
            )
            return Pattern(DescriptionRecord("wrongly_rejected", as_target(condition)), text)
    return None


def _short_members(
    sample: WordSample, answer: FreeLanguage, target: FreeLanguage
) -> tuple[int, int]:
    """Return the sample's words in each language, up to a length that both can reach."""
    given: list[int] = []
    wanted: list[int] = []
    for length, words in enumerate(sample.encoded_by_length[: _LONGEST_WORD + 1]):
        own, right = answer.diagram(length), target.diagram(length)
        if own is None or right is None:
            break
        given += (number for number, text in words if own.holds(text))
        wanted += (number for number, text in words if right.holds(text))
    return mask_of(given), mask_of(wanted)
