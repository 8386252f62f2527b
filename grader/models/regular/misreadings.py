"""Recognising an answer that is exactly right for a slightly different question."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import islice

from grader.errors import BudgetError
from grader.grading.credit import ONLY_EMPTY_WORD
from grader.grading.diagnosis import Credit
from grader.models.regular.conditions.combinators import Concat, Junction, Not, Reverse
from grader.models.regular.conditions.condition import Built, Condition
from grader.models.regular.conditions.counts import Bounds, Length
from grader.models.regular.conditions.recognition import recognise
from grader.models.regular.conditions.substrings import Words
from grader.theory.regular.machines import DFA

MISREAD = Credit(Fraction(3, 5), "it is right for a question very like this one")
PART_LEFT_OUT = Credit(Fraction(2, 5), "it is right for a part of the question")
OPPOSITE = Credit(Fraction(0), "it misjudges every word")
_MOST_NEIGHBOURS = 200
_LARGEST_TARGET = 300


@dataclass(frozen=True)
class Misreading:
    text: str
    """Completes "Your DFA ..."."""
    credit: Credit
    is_full_description: bool = False
    """Whether the text says just which words the answer accepts."""


def misreadings(target: Condition) -> dict[DFA, Misreading]:
    """Return the misreading that each neighbouring language stands for."""
    goal = target.language.minimal
    if goal is None:
        return {}
    # A large target is slow to vary, so it only gets the complement and the empty word.
    most = _MOST_NEIGHBOURS if len(goal.rows) <= _LARGEST_TARGET else 2
    found: dict[DFA, Misreading] = {}
    for neighbour, misreading in islice(_neighbours(target), most):
        with suppress(BudgetError):
            minimal = neighbour.language.minimal
            if minimal and len(minimal.rows) > 1:
                found.setdefault(minimal, misreading)
    return found


def misreading_credits(goal: DFA) -> dict[DFA, Credit]:
    """Return what each neighbouring language earns.

    Hints follow the instructor's own wording, but a score must not. So this starts from the
    conditions that are recognised in the language itself.
    """
    credits: dict[DFA, Credit] = {}
    for condition in recognise(goal) or [Built(goal.alphabet, goal)]:
        for language, misreading in misreadings(condition).items():
            credits[language] = max(misreading.credit, credits.get(language, misreading.credit))
    return credits


def _neighbours(target: Condition) -> Iterator[tuple[Condition, Misreading]]:
    alphabet = target.alphabet
    asked = target.describe()
    text = "accepts exactly the words that it should reject: the complement of the language."
    yield Not(alphabet, target), Misreading(text, OPPOSITE, is_full_description=True)
    empty = Words(alphabet, ((),))
    if () in target.language:
        toggled = Junction(alphabet, (target, Not(alphabet, empty)), every=True)
    else:
        toggled = Junction(alphabet, (target, empty), every=False)
    text = "is right about every word except the empty word."
    yield toggled, Misreading(text, ONLY_EMPTY_WORD, is_full_description=True)

    for neighbour, leaves_part_out in target.neighbours():
        credit, given = PART_LEFT_OUT if leaves_part_out else MISREAD, neighbour.describe()
        if given and asked:
            text = f"accepts the words that {given}; the question asks for those that {asked}."
            yield neighbour, Misreading(text, credit, is_full_description=True)
        else:
            text = "leaves out or changes one of the question's conditions."
            yield neighbour, Misreading(text, credit)

    assert target.language.minimal, "a target without one has no misreadings"
    yield from _rearranged(target.language.minimal)


@lru_cache(maxsize=64)
def _rearranged(goal: DFA) -> list[tuple[Condition, Misreading]]:
    """These depend on the language alone and are slow to build, so hints and credit share them."""
    alphabet = goal.alphabet
    target, anything = Built(alphabet, goal), Length(alphabet, Bounds())
    text = "accepts the reverse of the language: it reads each word backwards."
    found: list[tuple[Condition, Misreading]] = [
        (Reverse(alphabet, target), Misreading(text, MISREAD))
    ]
    for parts, verb in (
        ((target, anything), "starts with"),
        ((anything, target), "ends in"),
        ((anything, target, anything), "contains"),
    ):
        text = f"accepts every word that {verb} a word of the language, not just those words."
        found.append((Concat(alphabet, parts), Misreading(text, MISREAD)))
    return found
