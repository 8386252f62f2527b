"""How few parts two machines differ in, under the best renaming of their states.

`S → aSb | ab` and `T → aTb | ε` differ in one part, once S is called T. This is graph edit
distance, which is NP-hard, found by branch and bound (Land and Doig, 1960). With n states it takes
n! steps at worst, so only small machines and small distances are tried.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from contextlib import suppress
from itertools import zip_longest
from typing import Any

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.edits import Edit, P, Start, renamed

Parts = Mapping[int, frozenset[Hashable]]
"""The parts, as in `edits.py`, that each state or variable owns. START owns the start."""
START = -1
MOST_SLIPS = 2
MOST_OWNERS = 8
_COMPARED_PARTS = 4_000
"""The budget of a search. Only machines with many states that look alike come near it."""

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
        wanted = _renamed(reference[theirs], names)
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
    best, most_slips = None, MOST_SLIPS
    budget = Budget(_COMPARED_PARTS)
    parts_in_all = sum(map(len, large.values()))

    def extend(names: _Renaming, unnamed: list[int]) -> None:
        nonlocal best, most_slips
        budget.spend(parts_in_all)
        slips = _sure_slips(small, large, names)
        if slips > most_slips:
            return
        if not unnamed:
            best, most_slips = names, slips - 1
            return
        owner, *rest = unnamed
        for other in large:
            if other not in names.values():
                extend({**names, owner: other}, rest)

    with suppress(BudgetError):
        extend({START: START}, owners)
    return best


def _sure_slips(small: Parts, large: Parts, names: _Renaming) -> int:
    """Count the slips that there will be, however the rest of the states are named.

    For that, all the states that have no partner yet are taken to be one and the same.
    """
    taken = {other: other for other in names.values()}

    def ours(owners: Iterable[int]) -> Counter[Hashable]:
        return Counter(_renamed(part, names) for owner in owners for part in small[owner])

    def theirs(others: Iterable[int]) -> Counter[Hashable]:
        parts = (part for other in others for part in large[other])
        return Counter(_renamed(part, taken) for part in parts)

    slips = sum(_distance(ours([owner]), theirs([other])) for owner, other in names.items())
    our_rest, their_rest = ours(small.keys() - names.keys()), theirs(large.keys() - taken.keys())
    if len(small) < len(large):  # the parts of states that stay without a partner are no slips
        return slips + (our_rest - their_rest).total()
    return slips + _distance(our_rest, their_rest)


def _renamed(part: P, names: _Renaming) -> P:
    return renamed(part, lambda state: names.get(state, _UNMATCHED))


def _distance(one: Counter[Hashable], other: Counter[Hashable]) -> int:
    """Replacing a part by another is one slip, as is adding or removing one."""
    return max((one - other).total(), (other - one).total())
