"""What a sealed handout holds in place of a target: a hash, and the outcomes of some words."""

from __future__ import annotations

import hashlib
import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice

from grader.grading.context import Context
from grader.grading.diagnosis import Errors
from grader.grading.model import Outcome
from grader.reading.yaml.spec import Spec, Written
from grader.theory.words import Alphabet, Word, words_up_to

MOST_WORDS = 511
LONGEST_WORD = 8


class Seal(Spec):
    salt: str
    hash: str | None = None
    """Of the target's identity. None if the target is too large to have one."""
    length: int | None = None
    """Where the hash is of the words up to some length."""
    of_diagrams: bool = False
    """Whether those words were hashed as a minimal DFA for each length, and not as lists."""
    covers_target: bool = True
    """False if the target is known to do something new past that length."""
    words: dict[str, list[Written]] = {}
    """For each outcome, the short words that have it."""
    long_words: dict[str, list[Written]] = {}
    """The same for some words that are longer than the hashed ones."""
    inputs: list[Written] = []
    """Where the hash is of the outputs for just these words."""


def new_salt() -> str:
    return os.urandom(16).hex()


def digest(salt: str, identity: str) -> str:
    return hashlib.sha256(f"{salt}:{identity}".encode()).hexdigest()


def outcome_key(outcome: Outcome) -> str:
    """Return the key under which a seal lists the words with this outcome."""
    if isinstance(outcome, str):
        return outcome
    return "accept" if outcome else "reject"


def listed_outcomes(
    by_outcome: dict[str, list[Written]], context: Context, are_verdicts: bool
) -> dict[Word, Outcome]:
    """Read a seal's words back. `are_verdicts` says that the keys are "accept" and "reject"."""
    listed: dict[Word, Outcome] = {}
    for key, words in by_outcome.items():
        outcome = key == outcome_key(True) if are_verdicts else key
        listed.update((context.word(word), outcome) for word in words)
    return listed


def short_words(alphabet: Alphabet) -> Iterator[Word]:
    """Yield the words that a seal lists. Over two symbols, that is all of up to eight."""
    return islice(words_up_to(alphabet, LONGEST_WORD), MOST_WORDS)


def errors_among(
    listed: Mapping[Word, Outcome], misjudged: Iterable[Word], alphabet: Alphabet
) -> Errors:
    """Weigh the listed words that an answer misjudges. Each length weighs the same.

    A handout gives no score by this. It only finds the choice of `one_of` that an answer is near.
    """
    longest = max(map(len, listed))
    weights = {word: len(alphabet) ** (longest - len(word)) for word in listed}
    by_outcome: Counter[Outcome] = Counter()
    for word, outcome in listed.items():
        by_outcome[outcome] += weights[word]
    trivial = by_outcome.total() - max(by_outcome.values())
    return Errors(sum(weights[word] for word in misjudged), trivial, longest)


def fully_listed_length(alphabet: Alphabet) -> int:
    """Return the length up to which every word is among the short ones."""
    *_, last = short_words(alphabet)
    ends_its_length = set(last) == {alphabet[-1]}
    return len(last) if ends_its_length else len(last) - 1
