"""Sets of states as the bits of an integer: bit i is set if state i is a member.

    >>> bin(mask_of([0, 2, 3]))
    '0b1101'
    >>> list(bits(0b1101))
    [0, 2, 3]

Union is `|`, intersection is `&`, and `a & b == a` says that a is a subset of b. Each handles many
states in one machine instruction. Tuned loops take a set apart without calling `bits`:

    highest = states.bit_length() - 1   # the highest member
    states ^= 1 << highest              # remove it
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import reduce
from operator import getitem, or_
from typing import TypeVar

V = TypeVar("V")


def bits(mask: int) -> Iterator[int]:
    """Yield the members of a bitset, lowest first."""
    while mask:
        lowest = mask & -mask  # in two's complement, this keeps only the lowest bit that is set
        yield lowest.bit_length() - 1
        mask ^= lowest


def mask_of(states: Iterable[int]) -> int:
    """Return the bitset that has these members."""
    mask = 0
    for state in states:
        mask |= 1 << state
    return mask


def union(masks: Iterable[int]) -> int:
    return reduce(or_, masks, 0)


def image(targets: list[int], states: int) -> int:
    """Return all that the states lead to, given the bitset of each state's targets.

    >>> bin(image([0b010, 0b100, 0b001], mask_of([0, 1])))
    '0b110'
    """
    reached = 0
    while states:
        highest = states.bit_length() - 1
        reached |= targets[highest]
        states ^= 1 << highest
    return reached


class _ByteTable(dict[int, V]):
    """A value for the states in one byte of a bitset, worked out when it is first asked for."""

    def __init__(self, first_state: int, work_out: Callable[[Iterator[int]], V]) -> None:
        self._first_state = first_state
        self._work_out = work_out

    def __missing__(self, byte: int) -> V:
        value = self[byte] = self._work_out(bits(byte << self._first_state))
        return value


def by_bytes(size: int, work_out: Callable[[Iterator[int]], V]) -> Callable[[int], Iterator[V]]:
    """Return a function that cuts a bitset into bytes, and applies `work_out` to each one's states.

    A byte has only 256 values, so each result is remembered, and a set of up to `size` states
    costs `size` / 8 look-ups. This is the idea of the "four Russians" method.

        >>> list(by_bytes(16, list)(mask_of([1, 2, 9])))
        [[1, 2], [9]]
    """
    tables = [_ByteTable(first_state, work_out) for first_state in range(0, size, 8)]

    def values(states: int) -> Iterator[V]:
        return map(getitem, tables, states.to_bytes(len(tables), "little"))

    return values
