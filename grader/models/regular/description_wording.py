"""Telling a student the pattern behind a counterexample."""

from __future__ import annotations

from typing import NamedTuple

from grader.grading.diagnosis import Diagnosis
from grader.models.regular.conditions.combinators import Not
from grader.models.regular.conditions.plain_words import as_target, phrase
from grader.models.regular.conditions.substrings import Words
from grader.models.regular.descriptions import Description, describe_language, describe_mistake
from grader.results.records import DescriptionRecord
from grader.theory.regular.machines import DFA
from grader.wording import quote_word, series


class Pattern(NamedTuple):
    """What is said of every answer with one language."""

    record: DescriptionRecord
    text: str
    """Completes "Your DFA ..."."""
    is_whole: bool
    """Whether it covers all of the answer's mistakes."""

    def tell(self, diagnosis: Diagnosis, noun: str) -> None:
        diagnosis.description = self.record
        diagnosis.say("hint", "description", f"Your {noun} {self.text}")


def pattern_of_mistake(answer: DFA, target: DFA, directions: int) -> Pattern | None:
    """`directions` is 2 if the answer both accepts and rejects words wrongly, and otherwise 1."""
    found = describe_mistake(answer, target)
    if not found:
        return None
    first = found[0]
    if first.of == "answer":
        return _of_own_language(first)
    text = f"{_family(first)}."
    is_whole = first.is_exact and len(found) == directions
    if len(found) > 1:
        text += f" It also {_family(found[1])}."
    if is_whole:
        text += " It is right about all other words."
    elif first.example is not None and not isinstance(first.condition, Words):
        text += f" One is {quote_word(first.example, answer.alphabet)}. It has other mistakes too."
    else:
        text += " It has other mistakes too."
    return Pattern(_record(first), text, is_whole)


def pattern_of_answer(answer: DFA) -> Pattern | None:
    """This needs no target, so a sealed handout can say it."""
    found = describe_language(answer)
    return _of_own_language(found) if found else None


def _record(found: Description) -> DescriptionRecord:
    return DescriptionRecord(found.of, as_target(found.condition))


def _listed(listed: Words) -> str:
    return series(quote_word(word, listed.alphabet) for word in listed.words)


def _of_own_language(found: Description) -> Pattern:
    condition = found.condition
    if found.length == 0:
        text = "accepts no word at all." if isinstance(condition, Not) else "accepts every word."
    elif isinstance(condition, Words):
        text = f"accepts only {_listed(condition)}."
    else:
        text = f"accepts exactly the words that {phrase(condition, singular=False)}."
    return Pattern(_record(found), text, is_whole=True)


def _family(found: Description) -> str:
    is_rejected = found.of == "wrongly_rejected"
    verb = "rejects" if is_rejected else "accepts"
    if isinstance(found.condition, Words):
        return f"wrongly {verb} {_listed(found.condition)}"
    words = "every word of the language" if is_rejected else "every word outside the language"
    if found.length == 0:
        return f"{verb} {words}"
    return f"{verb} {words} that {phrase(found.condition, singular=True)}"
