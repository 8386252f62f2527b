"""What the models of grammars and of PDAs share: each is decided through its language."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache
from typing import Any

from grader.grading.contrast import contrast_languages
from grader.grading.model import Contrast, M, Model, R
from grader.theory.budget import TRUSTED_STEPS, Budget
from grader.theory.context_free.free_language import FreeLanguage, compare
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.pushdown import PDA
from grader.theory.regular.conversions import over
from grader.theory.regular.machines import Regular
from grader.theory.words import Alphabet, Word, first_word, joint_alphabet


@lru_cache(maxsize=6)
def language_of(machine: Any) -> FreeLanguage:
    """One answer is compared, run and measured in turn. Its parser and its words are built once."""
    return FreeLanguage(machine)


class ContextFreeModel(Model[M, R]):
    def can_compare(self, machine: object) -> bool:
        return isinstance(machine, Grammar | PDA | Regular)

    def accepts(self, machine: M, word: Word | None) -> bool:
        return word is not None and language_of(machine).holds(word, Budget(TRUSTED_STEPS))

    def counterexample(self, left: M, right: M) -> Word | None:
        alphabet = joint_alphabet(left.alphabet, right.alphabet)
        found = compare(_language_over(left, alphabet), _language_over(right, alphabet))
        return first_word(found.words, alphabet)

    def contrast(self, left: M, right: M, names: tuple[str, str]) -> Contrast:
        found = compare(language_of(left), language_of(right))
        return contrast_languages(
            found, left.alphabet, names, both_ways_proved=found.length is None
        )


def _language_over(machine: Any, alphabet: Alphabet) -> FreeLanguage:
    if isinstance(machine, Grammar | PDA):
        return FreeLanguage(replace(machine, alphabet=alphabet))
    return FreeLanguage(over(machine, alphabet))
