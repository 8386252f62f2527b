"""How many of its parts a machine has that differ from the reference's, under the best renaming."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping

Parts = Mapping[int, frozenset[Hashable]]
"""The moves or rules of each state or variable. Every int inside names one; START holds the start.
"""
START = -1
MOST_SLIPS, MOST_NAMES = 2, 8


def _renamed(item: Hashable, names: Mapping[int, int] | None) -> Hashable:
    if isinstance(item, tuple | frozenset):
        return type(item)(_renamed(part, names) for part in item)
    return (names.get(item, -2) if names else None) if isinstance(item, int) else item


def _apart(
    own: frozenset[Hashable], other: frozenset[Hashable], names: Mapping[int, int] | None
) -> int:
    """Without `names`, states are left out of account, which gives a lower bound."""
    left = Counter(_renamed(item, names) for item in own)
    right = Counter(other if names else (_renamed(item, None) for item in other))
    return max((left - right).total(), (right - left).total())


def slips_from(own: Parts, reference: Parts) -> list[int] | None:
    """Return the state or variable of each slip, if there are at most two.

    `own` holds only what is useful, and may lack what a slip cut off, if that is under half.
    """
    owners = [name for name in own if name != START]
    if not (len(reference) - 1) / 2 < len(owners) < len(reference) <= MOST_NAMES + 1:
        return None
    bounds = {
        (a, b): _apart(own[a], reference[b], None) for a in owners for b in reference if b != START
    }

    def renamings(names: dict[int, int], spare: int) -> Iterator[dict[int, int]]:
        if len(names) > len(owners):
            yield names
            return
        owner = owners[len(names) - 1]
        for other in reference:
            if other not in names.values() and bounds[owner, other] <= spare:
                yield from renamings({**names, owner: other}, spare - bounds[owner, other])

    options = (
        [a for a, b in names.items() for _ in range(_apart(own[a], reference[b], names))]
        for names in renamings({START: START}, MOST_SLIPS)
    )
    best = min(options, key=len, default=None)
    return best if best and len(best) <= MOST_SLIPS else None
