"""The one rule for partial credit. docs/credit.md explains it to instructors."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache

from grader.grading.diagnosis import Credit, Diagnosis, Errors, StepCount
from grader.wording import counted

CEILING = Fraction(9, 10)
"""No wrong answer earns more."""
LARGEST_SIZE = 8
"""Past this size a slip costs no less."""
ONLY_EMPTY_WORD = Credit(Fraction(7, 10), "only the empty word is misjudged")

_ERRORS_CEILING = Fraction(3, 5)
_ERRORS_STEP = Fraction(1, 20)
_SMALLEST_SIZE = 2
_NO_BETTER = "it is no better than an answer that says the same of every word"
_UNMEASURED = "the language is too large to measure how near the answer is"


def credit(diagnosis: Diagnosis) -> Credit:
    """Return what a wrong answer has earned."""
    if diagnosis.no_work:
        return _nothing(diagnosis.no_work)
    if diagnosis.fixed_credit:
        return _capped(diagnosis.fixed_credit)
    if diagnosis.steps:
        return _capped(_for_steps(diagnosis.steps))

    by_errors = _for_errors(diagnosis.errors)
    beats_trivial = by_errors is not None or diagnosis.too_large_to_measure
    measures = (
        _for_slips(diagnosis.slips, diagnosis.size, beats_trivial),
        _for_unmarked(diagnosis),
        diagnosis.misreading,
        _for_language(diagnosis.slips_in_language, diagnosis.size, beats_trivial),
        by_errors,
    )
    earning = [measure for measure in measures if measure is not None and measure.share > 0]
    if not earning:
        return _nothing(_UNMEASURED if diagnosis.too_large_to_measure else _NO_BETTER)
    return _capped(max(earning, key=lambda measure: measure.share))


def misreading_could_count(diagnosis: Diagnosis) -> bool:
    """Finding a misreading takes time, which is saved where the slips already earn more."""
    by_slips = _for_slips(diagnosis.slips, diagnosis.size, False)
    return by_slips is None or by_slips.share < ONLY_EMPTY_WORD.share


def _nothing(reason: str) -> Credit:
    return Credit(Fraction(0), reason)


def _capped(earned: Credit) -> Credit:
    return Credit(min(earned.share, CEILING), earned.reason)


def _for_steps(steps: StepCount) -> Credit:
    if not steps.right:
        return _nothing("no step that needs the method is right")
    verb = "is" if steps.right == 1 else "are"
    reason = f"{steps.right} of {steps.total} steps {verb} right"
    return Credit(Fraction(steps.right, steps.total), reason)


@lru_cache(maxsize=1024)
def _for_slips(slips: int | None, size: int, beats_trivial: bool) -> Credit | None:
    """One slip in five parts leaves 80%, whatever that slip does to the language.

    But a small machine is only two or three edits from anything. So several slips must leave at
    least half of it standing, unless it judges words better than a trivial answer does.
    """
    if slips is None:
        return None
    size = max(_SMALLEST_SIZE, size)
    if 2 * slips > size and not beats_trivial:
        return None
    share = 1 - Fraction(slips, min(size, LARGEST_SIZE))
    return Credit(share, f"it is {counted(slips, 'slip')} away from a right answer")


def _for_unmarked(diagnosis: Diagnosis) -> Credit | None:
    """Forgetting the double circles is one oversight, however many of them are due."""
    for_one_slip = _for_slips(1, diagnosis.size, beats_trivial=False)
    if not diagnosis.is_only_unmarked or for_one_slip is None:
        return None
    return Credit(for_one_slip.share, "it lacks only the marks on its accepting states")


def _for_language(slips: int | None, size: int, beats_trivial: bool) -> Credit | None:
    """Many languages are one edit from a target of two states, so that alone shows no work."""
    earned = _for_slips(slips, size, beats_trivial)
    if slips is None or earned is None or (size <= _SMALLEST_SIZE and not beats_trivial):
        return None
    reason = f"it behaves as a right machine would with {counted(slips, 'slip')} in it"
    return Credit(earned.share, reason)


@lru_cache(maxsize=4096)
def _for_errors(errors: Errors | None) -> Credit | None:
    """Avoiding half of a trivial answer's errors earns half of 60%, in steps of 5%."""
    if errors is None or errors.own >= errors.trivial:
        return None
    avoided = 1 - Fraction(errors.own) / errors.trivial
    share = (_ERRORS_CEILING * avoided // _ERRORS_STEP) * _ERRORS_STEP
    words = "a sample of words" if errors.sampled else "words"
    reason = (
        f"on {words} of up to {errors.longest} symbols it makes {int(avoided * 100)}% fewer "
        "mistakes than an answer that says the same of every word"
    )
    return Credit(share, reason)
