"""Random choices that a seed fixes for good, so that a grade can be reproduced anywhere."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from random import Random
from typing import TypeVar

T = TypeVar("T")


def pick(rng: Random, options: Sequence[T]) -> T:
    """Return one of the options, each as likely as the others.

    This stands in for `rng.choice`, because only `rng.random` is promised to give the same results
    in every version of Python.
    """
    return options[int(rng.random() * len(options))]


def shuffled(rng: Random, items: Iterable[T]) -> list[T]:
    """Return the items in a random order. Like `pick`, this relies on `rng.random` alone."""
    return sorted(items, key=lambda _: rng.random())
