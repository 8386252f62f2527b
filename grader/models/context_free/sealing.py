"""What a handout holds of a context-free target, and when that is enough to call an answer right.

A seal has a hash of all the words up to some length, and the outcomes of some long words. Real
grading also aims words at the answer's own rules and asks the target about them, which a handout
cannot do. So a match counts only if the hash reaches well past the span of both sides: far enough
for every rule, and every rule inside another, to have been at work. See `recursion.py` for spans.
"""

from __future__ import annotations

import json

from grader.errors import BudgetError
from grader.grading.seals import Seal
from grader.theory.budget import SEARCH_STEPS, Budget, exhausted
from grader.theory.context_free.free_language import DIAGRAM_STEPS, GENERATING_STEPS, FreeLanguage
from grader.theory.context_free.long_words import pumped_lengths
from grader.theory.context_free.probes import in_turn
from grader.theory.context_free.word_diagrams import canonical_table
from grader.theory.words import Word

_SPANS_HASHED = 2
"""A hash must reach this many times a span."""
_LEAST_TELLING_LENGTH = 8
"""A hash of shorter words shows too little, whatever the spans."""
_LONGEST_HASHED = 64
_MOST_LONG_SYMBOLS = 8_000
"""In all the long words of one seal."""


def hashed_length(target: FreeLanguage, up_to: int | None) -> int:
    """Return a length that grading never compares past, and that covers the span if it can."""
    needed = max(_SPANS_HASHED * target.source.span, _LEAST_TELLING_LENGTH)
    limits = [None, up_to]
    if needed <= _LONGEST_HASHED:
        limits.append(needed)
    return max(compared_length(target, limit) for limit in limits)


def compared_length(target: FreeLanguage, up_to: int | None) -> int:
    """Return the length up to which the target's words are at hand for grading."""
    return len(list(target.diagrams(up_to))) - 1


def covers(length: int, language: FreeLanguage) -> bool:
    """Whether the words up to this length show all the workings of a grammar or a template."""
    return length >= max(_SPANS_HASHED * language.source.span, _LEAST_TELLING_LENGTH)


def is_convincing(seal: Seal, answer: FreeLanguage) -> bool:
    """Whether an answer that matches the seal may be called right."""
    if not seal.covers_target or not covers(seal.length or 0, answer):
        return False
    # A seal of the first format does not vouch for its target, whose second word may be long.
    return seal.of_diagrams or not answer.source.is_finite


def long_words(target: FreeLanguage, hashed: int) -> list[Word]:
    """Return the first of the words that grading takes from the target, past the hashed length."""
    probe_sets = map(target.probes, pumped_lengths(target.source.span))
    words, symbols = {}, 0
    for probe in in_turn(probes.main + probes.further for probes in probe_sets):
        if len(probe.word) > hashed:
            symbols += len(probe.word)
            if symbols > _MOST_LONG_SYMBOLS or not _can_judge(target, probe.word):
                break
            words[probe.word] = target.decode(probe.word)
    return list(words.values())


def _can_judge(target: FreeLanguage, word: str) -> bool:
    """The star of a pattern may have too many ways to cut a long word."""
    try:
        target.holds_probe(word, Budget(SEARCH_STEPS))
    except BudgetError:
        return False
    return True


def identity_by_diagrams(language: FreeLanguage, longest: int) -> str:
    """Describe the words up to a length by a minimal DFA for each length. Raises BudgetError."""
    diagrams = list(language.diagrams(longest))[: longest + 1]
    if len(diagrams) <= longest:
        raise exhausted(DIAGRAM_STEPS)
    return json.dumps([canonical_table(diagram) for diagram in diagrams])


def identity_by_lists(language: FreeLanguage, longest: int) -> str:
    """Describe them by listing them, as seals of the first format do. Raises BudgetError."""
    words_by_length = []
    for length in range(longest + 1):
        level = language.level(length)
        if level is None:
            raise exhausted(GENERATING_STEPS)
        words_by_length.append(sorted(level.words))
    return json.dumps(words_by_length)
