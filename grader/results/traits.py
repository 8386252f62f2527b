"""What two answers may have in common."""

from __future__ import annotations

import hashlib
from typing import Literal, NamedTuple


def fingerprint(value: object) -> str:
    """Return a short name for a value made of text, numbers, tuples and lists."""
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:16]


class Trait(NamedTuple):
    """Something about an answer that another student's may share."""

    key: str
    weight: int
    text: str
    about: Literal["names", "layout", "states"] | None = None
    """What of a drawing it rests on, which may have come from a starter."""
