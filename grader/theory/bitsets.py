"""Sets of states as the bits of an integer."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from operator import getitem
from typing import TypeVar

V = TypeVar("V")


def bits(mask: int) -> Iterator[int]:
    while mask:
        low = mask & -mask
        yield low.bit_length() - 1
        mask ^= low


def mask_of(states: Iterable[int]) -> int:
    mask = 0
    for state in states:
        mask |= 1 << state
    return mask


class _ByteTable(dict[int, V]):
    """A value for the states in one byte of a bitset, worked out when it is first asked for."""

    def __init__(self, first: int, work_out: Callable[[Iterator[int]], V]) -> None:
        self._first, self._work_out = first, work_out

    def __missing__(self, byte: int) -> V:
        value = self[byte] = self._work_out(bits(byte << self._first))
        return value


def by_bytes(size: int, work_out: Callable[[Iterator[int]], V]) -> Callable[[int], Iterator[V]]:
    tables = [_ByteTable(first, work_out) for first in range(0, size, 8)]
    return lambda states: map(getitem, tables, states.to_bytes(len(tables), "little"))
