"""The one rule for partial credit. docs/credit.md explains it to instructors."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.regular.machines import DFA, Regular
from grader.theory.regular.structure import dead_states
from grader.theory.regular.word_counting import sampled_tally, tallies
from grader.wording import counted

CEILING = Fraction(9, 10)
COUNT_CEILING = Fraction(3, 5)
LARGEST_SIZE = 8
"""Past this size a slip costs no less."""
COUNT_STEPS = 200_000
SAMPLES, SAMPLE_LENGTH = 40, 100
OWN_SLIPS = "it is {} away from a right answer"
TARGET_SLIPS = "it behaves as a right machine would with {} in it"


@dataclass(frozen=True)
class Credit:
    share: Fraction
    reason: str
    """Completes "You get 80% because ..."."""

    def __str__(self) -> str:
        return (
            f"You get {percent(self.share) if self.share else 'no credit'}, because {self.reason}."
        )


NOTHING = Credit(Fraction(0), "it is no better than an answer that says the same of every word")


UNMEASURED = Credit(Fraction(0), "the language is too large to measure how near the answer is")
ONLY_EMPTY_WORD = Credit(Fraction(7, 10), "only the empty word is misjudged")


def percent(share: Fraction) -> str:
    return f"{float(share * 100):.3g}%"


def best(credits: Iterable[Credit | None]) -> Credit:
    """Return the highest, as a whole percentage under the ceiling. The first wins a tie."""
    top = max(
        (NOTHING, *filter(None, credits)), key=lambda credit: (credit.share, credit is UNMEASURED)
    )
    return Credit(
        min(CEILING, Fraction(top.share.numerator * 100 // top.share.denominator, 100)), top.reason
    )


@lru_cache(maxsize=64)
def size_of(goal: DFA) -> int:
    """Return how many slips use up all credit: at most what building the target afresh takes."""
    dead = dead_states(goal)
    moves = sum(
        target != state and target not in dead
        for state, row in enumerate(goal.rows)
        for target in row
    )
    return min(len(goal.rows), moves + 1)


@lru_cache(maxsize=1024)
def for_slips(slips: int | None, size: int, beats_trivial: bool, reason: str) -> Credit | None:
    """An answer that judges words no better than a trivial one must be mostly built."""
    if slips is None or (not beats_trivial and (2 * slips > size or size < 3)):
        return None
    share = 1 - Fraction(slips, min(size, LARGEST_SIZE))
    return Credit(share, reason.format(counted(slips, "slip")))


def for_errors(wrong: Fraction, trivial: Fraction, longest: int) -> Credit | None:
    """Score by how much of a trivial answer's errors this one avoids, in steps of 5%."""
    if wrong >= trivial:
        return None
    avoided = 1 - wrong / trivial
    share = Fraction(int(COUNT_CEILING * avoided * 20), 20)
    reason = (
        f"on words of up to {longest} symbols it makes {int(avoided * 100)}% fewer mistakes than "
        "an answer that says the same of every word"
    )
    return Credit(share, reason)


def for_words(answer: Regular, target: Regular) -> Credit | None:
    """Count the misjudged words exactly. Each length weighs the same, however many words it has."""
    longest = max(12, min(2 * len(target.rows), 64)) if isinstance(target, DFA) else 12
    wrong = inside = total = 0
    with suppress(BudgetError):
        for tally in tallies(answer, target, longest, Budget(COUNT_STEPS)):
            base = max(1, len(target.alphabet))
            wrong = wrong * base + tally[True, False] + tally[False, True]
            inside = inside * base + tally[True, True] + tally[False, True]
            total = total * base + tally.total()
        if 0 < inside < total or (isinstance(target, DFA) and len(target.rows) <= longest):
            return for_errors(Fraction(wrong), Fraction(min(inside, total - inside)), longest)
    return _for_samples(answer, target)


def _for_samples(answer: Regular, target: Regular) -> Credit | None:
    """Where there are too many words to count, or only long ones matter, try a fixed sample."""
    with suppress(BudgetError):
        tally = sampled_tally(answer, target, SAMPLES, SAMPLE_LENGTH, Budget(10 * COUNT_STEPS))
        inside = tally[True, True] + tally[False, True]
        if trivial := min(inside, tally.total() - inside):
            found = for_errors(
                Fraction(tally[True, False] + tally[False, True]), Fraction(trivial), SAMPLE_LENGTH
            )
            return found and Credit(
                found.share, found.reason.replace("on words", "on a sample of words")
            )
    return UNMEASURED
