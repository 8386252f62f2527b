"""How few parts two machines differ in, under the best renaming of their states.

`S → aSb | ab` and `T → aTb | ε` differ in one part, once S is called T. This is graph edit
distance, which is NP-hard, found by branch and bound (Land and Doig, 1960). With n states it takes
n! steps at worst, so only small machines and small distances are tried.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from itertools import zip_longest
from typing import Any

from grader.theory.edits import Edit, Start, renamed

Parts = Mapping[int, frozenset[Hashable]]
"""The parts, as in `edits.py`, that each state or variable owns. START owns the start."""
START = -1
MOST_SLIPS = 2
MOST_OWNERS = 8

_Renaming = dict[int, int]
_UNMATCHED = -2


def owner_of(part: tuple[Any, ...]) -> int:
    """A move or a rule belongs to the state or variable that stands first in it."""
    owner: int = START if isinstance(part, Start) else part[0]
    return owner


def edits_towards(own: Parts, reference: Parts) -> list[Edit[Any]] | None:
    """Return the edits, in `own`'s names, that make it a copy of the reference, if that is near.

    `own` may have more states. No part of the copy leads to those.
    """
    if not len(reference) <= len(own) <= MOST_OWNERS + 1:
        return None
    names = _nearest_renaming(reference, own)
    if names is None:
        return None
    edits: list[Edit[Any]] = []
    for theirs, ours in names.items():
        wanted = _renamed_parts(reference[theirs], names)
        surplus, lacking = (
            sorted(own[ours] - wanted, key=repr),
            sorted(wanted - own[ours], key=repr),
        )
        for sort in dict.fromkeys(map(type, surplus + lacking)):  # a move replaces only a move
            olds = [part for part in surplus if type(part) is sort]
            news = [part for part in lacking if type(part) is sort]
            edits += (Edit(old, new) for old, new in zip_longest(olds, news))
    return edits if len(edits) <= MOST_SLIPS else None


def _nearest_renaming(small: Parts, large: Parts) -> _Renaming | None:
    """Give each state of `small` its own one of `large`, with at most MOST_SLIPS slips."""
    owners = [owner for owner in small if owner != START]
    # Parts that differ even with their states blanked out differ under every renaming.
    least_slips = {
        (owner, other): _distance(_blanked(small[owner]), _blanked(large[other]))
        for owner in owners
        for other in large
        if other != START
    }

    def completions(names: _Renaming, spare_slips: int) -> Iterator[_Renaming]:
        done = len(names) - 1
        if done == len(owners):
            yield names
            return
        owner = owners[done]
        for other in large:
            if other not in names.values() and least_slips[owner, other] <= spare_slips:
                left = spare_slips - least_slips[owner, other]
                yield from completions({**names, owner: other}, left)

    def slips(names: _Renaming) -> int:
        return len(_slip_owners(small, large, names))

    best = min(completions({START: START}, MOST_SLIPS), key=slips, default=None)
    return best if best is not None and slips(best) <= MOST_SLIPS else None


def _slip_owners(small: Parts, large: Parts, names: _Renaming) -> list[int]:
    owners: list[int] = []
    for owner, other in names.items():
        slips = _distance(Counter(_renamed_parts(small[owner], names)), Counter(large[other]))
        owners += [owner] * slips
    return owners


def _renamed_parts(parts: frozenset[Hashable], names: _Renaming) -> frozenset[Hashable]:
    return renamed(parts, lambda state: names.get(state, _UNMATCHED))


def _blanked(parts: frozenset[Hashable]) -> Counter[Hashable]:
    return Counter(renamed(part, lambda state: None) for part in parts)


def _distance(one: Counter[Hashable], other: Counter[Hashable]) -> int:
    """Replacing a part by another is one slip, as is adding or removing one."""
    return max((one - other).total(), (other - one).total())
