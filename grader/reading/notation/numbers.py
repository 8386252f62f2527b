"""Numbers, read exactly."""

from __future__ import annotations

import re
from fractions import Fraction

from grader.wording import quote

# Each run of digits is bounded, so that no number is slow to work with.
_FRACTION = re.compile(
    r"(?P<decimal>\d{1,30}(?:[.,]\d{0,30})?|\.\d{1,30})\s*"  # `2`, `0.5`, `0,5` or `.5`
    r"(?:(?P<percent>%)|/\s*(?P<denominator>0*[1-9]\d{0,29}))?"  # `%` or `/3`, but never `/0`
)


def fraction(text: str) -> Fraction:
    """Read `0.1`, `1/3` or `25%` exactly."""
    match = _FRACTION.fullmatch(text.strip())
    if not match:
        raise ValueError(f"must be a number such as 0.5 or 1/2, not {quote(text)}")
    value = Fraction(match["decimal"].replace(",", "."))
    if match["percent"]:
        return value / 100
    return value / int(match["denominator"] or 1)
