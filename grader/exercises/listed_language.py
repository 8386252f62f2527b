"""What a handout holds of the language that an argument is about: its short words."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from grader.grading.context import Context
from grader.grading.seals import MOST_WORDS
from grader.reading.yaml.spec import Spec, Written
from grader.theory.budget import Budget
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.set_builder import TooLarge
from grader.theory.pumping.constants import constants_of_language
from grader.theory.pumping.run_lengths import Runs
from grader.wording import spell

_SEALED_LENGTH = 16


class ListedSeal(Spec):
    length: int = -1
    words: list[Written] = []
    """Every word of the language up to that length."""
    primes: bool = False
    """Whether the pumping length may be taken to be a prime."""


def seal_language(language: FreeLanguage) -> dict[str, Any]:
    """List the language's words, a whole length at a time, while they are few."""
    words: list[str] = []
    listed_length = -1
    for length in range(_SEALED_LENGTH + 1):
        level = language.level(length)
        if level is None or len(words) + len(level.words) > MOST_WORDS:
            break
        words += (spell(language.decode(word), language.alphabet) for word in sorted(level.words))
        listed_length = length
    if not words:
        return {}
    seal: dict[str, Any] = {"length": listed_length, "words": words}
    with suppress(TooLarge):
        if constants_of_language(language).asks_for_primes:
            seal["primes"] = True
    return seal


class ListedLanguage:
    def __init__(self, seal: ListedSeal, context: Context) -> None:
        self._longest = seal.length
        self._listed = {context.word(word) for word in seal.words}
        self._alphabet = context.alphabet

    def holds(self, word: Runs, budget: Budget) -> bool:
        """Raises TooLarge for a word that is longer than the list reaches."""
        text = word.spelt(self._longest)
        return tuple(self._alphabet[ord(char)] for char in text) in self._listed
