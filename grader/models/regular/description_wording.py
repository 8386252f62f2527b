"""Telling a student the pattern behind a counterexample."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from grader.grading.diagnosis import Diagnosis
from grader.models.regular.conditions.combinators import Not
from grader.models.regular.conditions.plain_words import as_target, phrase
from grader.models.regular.conditions.substrings import Words
from grader.models.regular.descriptions import Description, describe_language, describe_mistake
from grader.results.records import DescriptionRecord
from grader.theory.regular.machines import DFA
from grader.theory.words import Word
from grader.wording import quote_word, series


class Verbs(NamedTuple):
    accepts: str
    rejects: str


FOR_A_MACHINE, FOR_A_GRAMMAR = Verbs("accepts", "rejects"), Verbs("generates", "leaves out")


class Pattern(NamedTuple):
    """What is said of every answer with one language."""

    record: DescriptionRecord
    text: str
    """Completes "Your DFA ..."."""

    def tell(self, diagnosis: Diagnosis, noun: str) -> None:
        """Record it, and say it unless the student knows that the answer is trivial."""
        diagnosis.description = self.record
        if not any(message.code == "trivial" for message in diagnosis.messages):
            diagnosis.say("hint", "description", f"Your {noun} {self.text}")


def pattern_of_mistake(
    answer: DFA, target: DFA, shown: Collection[Word], verbs: Verbs = FOR_A_MACHINE
) -> Pattern | None:
    """`shown` has a counterexample for each direction in which the answer errs."""
    found = describe_mistake(answer, target)
    if not found:
        return None
    first = found[0]
    if first.of == "answer":
        return _of_own_language(first, verbs)
    text = " It also ".join(f"{_family(each, verbs)}." for each in found)
    example = found[-1].example
    if example is not None and example not in shown and not isinstance(found[-1].condition, Words):
        text += f" One is {quote_word(example, answer.alphabet)}."
    if sum(each.is_exact for each in found) == len(shown):
        text += " It is right about all other words."
    else:
        text += " It has other mistakes too."
    return Pattern(_record(first), text)


def pattern_of_answer(answer: DFA, verbs: Verbs = FOR_A_MACHINE) -> Pattern | None:
    """This needs no target, so a sealed handout can say it."""
    found = describe_language(answer)
    return _of_own_language(found, verbs) if found else None


def _record(found: Description) -> DescriptionRecord:
    return DescriptionRecord(found.of, as_target(found.condition))


def _listed(listed: Words) -> str:
    return series(quote_word(word, listed.alphabet) for word in listed.words)


def _of_own_language(found: Description, verbs: Verbs) -> Pattern:
    condition = found.condition
    if found.length == 0:
        words = "no word at all" if isinstance(condition, Not) else "every word"
    elif isinstance(condition, Words):
        words = f"only {_listed(condition)}"
    else:
        words = f"exactly the words that {phrase(condition, singular=False)}"
    return Pattern(_record(found), f"{verbs.accepts} {words}.")


def _family(found: Description, verbs: Verbs) -> str:
    is_rejected = found.of == "wrongly_rejected"
    verb = verbs.rejects if is_rejected else verbs.accepts
    if isinstance(found.condition, Words):
        return f"wrongly {verb} {_listed(found.condition)}"
    words = "every word of the language" if is_rejected else "every word outside the language"
    if found.length == 0:
        return f"{verb} {words}"
    return f"{verb} {words} that {phrase(found.condition, singular=True)}"
