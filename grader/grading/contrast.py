"""Putting a comparison of two languages into words."""

from __future__ import annotations

from grader.grading.model import Contrast
from grader.theory.comparison import Comparison
from grader.theory.regular.relations import is_pairs
from grader.theory.words import Alphabet, Word
from grader.wording import quote_word


def how_far(found: Comparison) -> str:
    """Say what a comparison that found no difference rests on."""
    tried = f"on every word of up to {found.length} symbols"
    if found.samples:
        tried += f", and on {found.samples} longer words"
    return f"{tried}. That is a test, not a proof"


def contrast_languages(
    found: Comparison, alphabet: Alphabet, names: tuple[str, str], both_ways_proved: bool
) -> Contrast:
    """With `both_ways_proved`, a direction in which no word was found is known to have none."""
    if not found.differs:
        if found.exact:
            return Contrast(True, ["Equal: they accept the same words."])
        return Contrast(True, [f"They agree {how_far(found)}."])
    lines = ["Different."]
    for word, name in zip((found.extra, found.missing), names):
        if word is not None:
            lines.append(f"  Only {name} accepts {quote_word(word, alphabet)}.")
        elif both_ways_proved:
            lines.append(f"  No word is accepted only by {name}.")
    return Contrast(False, lines)


def wrong_acceptance(noun: str, word: Word, alphabet: Alphabet, should_accept: bool) -> str:
    """Write as in "Your DFA accepts `011`, which is not in the language."."""
    named = quote_word(word, alphabet)
    whole = "relation" if is_pairs(alphabet) else "language"
    if should_accept:
        return f"Your {noun} rejects {named}, which is in the {whole}."
    return f"Your {noun} accepts {named}, which is not in the {whole}."
