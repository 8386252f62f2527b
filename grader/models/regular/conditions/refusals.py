"""Telling an instructor why a `pattern`, `where` or `prefixes` gives no finite automaton."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from grader.errors import BudgetError, fault
from grader.theory.regular.counters.obstacles import Cause, Obstacle
from grader.theory.words import Alphabet
from grader.wording import quote, quote_all

STEPS_FOR_A_TARGET = 1_000_000

_OPERATIONS = {
    "%": "a remainder whose modulus is not a fixed positive number",
    "/": "a division by a variable",
    "^": "a power",
    "!": "a factorial",
    "=": "a comparison of words",
    "": "something unknown",
}
_ELSEWHERE = "A grammar or PDA question can use it."


@contextmanager
def refusing(subject: str, alphabet: Alphabet) -> Iterator[None]:
    """Turn a failure to build the automaton for `subject` into the fault `not-regular`."""
    try:
        yield
    except Obstacle as obstacle:
        text = f"{subject} is not evidently regular: {_reason(obstacle, alphabet)}. {_ELSEWHERE}"
        raise fault("not-regular", text) from None
    except BudgetError:
        text = f"{subject} needs too large an automaton, if it is regular at all. {_ELSEWHERE}"
        raise fault("not-regular", text) from None


def _reason(obstacle: Obstacle, alphabet: Alphabet) -> str:
    variables = [name for name in obstacle.variables if name]
    names = quote_all(variables)
    if obstacle.cause is Cause.COMPARED:
        compared = _compared(obstacle, alphabet)
        return f"it weighs {compared} against each other, and they can differ by any amount"
    if obstacle.cause is Cause.REPEATED:
        return f"{names} is used twice and has no bound, so it would have to be remembered"
    unbounded = f", and nothing bounds {quote_all(variables, 'or')}" if variables else ""
    if obstacle.cause is Cause.NESTED:
        return f"what it repeats can vary too{unbounded}"
    if obstacle.cause is Cause.EXPONENT:
        return f"an exponent is not a sum such as `2n + m + 1`{unbounded}"
    return f"it uses {_OPERATIONS.get(obstacle.sign, quote(obstacle.sign))}{unbounded}"


def _compared(obstacle: Obstacle, alphabet: Alphabet) -> str:
    """Name the variables, or if there is just one word, the symbols that are counted in it."""
    if len(obstacle.variables) > 1:
        return quote_all(obstacle.variables)
    symbols = [alphabet[ord(counter.symbol)] for counter in obstacle.counters if counter.symbol]
    if len(symbols) > 1:
        return quote_all(f"count({symbol})" for symbol in symbols)
    return f"powers of {quote_all(obstacle.variables)}"
