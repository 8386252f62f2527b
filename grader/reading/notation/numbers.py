"""Numbers, read exactly."""

from __future__ import annotations

import re
from fractions import Fraction

from grader.wording import quote

_FRACTION = re.compile(r"(\d{1,30}(?:[.,]\d{0,30})?|\.\d{1,30})\s*(?:(%)|/\s*(0*[1-9]\d{0,29}))?")


def fraction(text: str) -> Fraction:
    """Read `0.1`, `1/3` or `25%` exactly."""
    match = _FRACTION.fullmatch(text.strip())
    if not match:
        raise ValueError(f"must be a number such as 0.5 or 1/2, not {quote(text)}")
    return Fraction(match[1].replace(",", ".")) / (100 if match[2] else int(match[3] or 1))
