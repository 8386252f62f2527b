"""Edits to a machine of any model, and the search for the fewest.

A machine is a set of parts: its moves or rules, its accepting states and its start. An edit takes
one part out, puts one in, or does both:

    Edit(Move(2, ("1",), 2), Move(2, ("1",), 0))    send the move on 1 from state 2 to state 0
    Edit(None, Accepting(3))                        let state 3 accept

Every integer in a part is a state or a variable. The search is iterative deepening (Korf, 1985):
it costs little more than its last round, and the first repair that it finds is a smallest.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count, islice
from typing import Any, Generic, NamedTuple, TypeVar

from grader.errors import BudgetError
from grader.theory.budget import Budget

P = TypeVar("P")
P_co = TypeVar("P_co", covariant=True)
T = TypeVar("T")

SURE_EDITS = 3
"""So many edits are always found in a deterministic machine of classroom size."""
MOST_EDITS = 8
"""No search goes further."""
SURE_STEPS = 1_000_000
"""Enough for the edits that are always found."""
FURTHER_STEPS = 2_000
"""For all the rounds past those."""


class Start(NamedTuple):
    """Putting this in makes its state the only start."""

    state: int


class Accepting(NamedTuple):
    state: int


@dataclass(frozen=True)
class Edit(Generic[P_co]):
    old: P_co | None
    new: P_co | None

    @property
    def part(self) -> P_co:
        """The part that is put in, or else the one that is taken out."""
        part = self.old if self.new is None else self.new
        assert part is not None, "an edit does something"
        return part

    def renamed(self, rename: Callable[[int], Any]) -> Edit[P_co]:
        return Edit(renamed(self.old, rename), renamed(self.new, rename))


def renamed(part: P, rename: Callable[[int], Any]) -> P:
    """Return the part with each state, however deep inside, replaced as `rename` says."""
    result: Any = part
    if isinstance(part, int):
        result = rename(part)
    elif isinstance(part, tuple | frozenset):
        inside = [renamed(item, rename) for item in part]
        is_named_tuple = hasattr(part, "_fields")
        result = type(part)(*inside) if is_named_tuple else type(part)(inside)
    return result  # type: ignore[no-any-return]


def edited(parts: Iterable[P], edits: Iterable[Edit[Any]]) -> tuple[P, ...]:
    """Apply the edits, in order, to some moves or rules. New ones come last."""
    kept = dict.fromkeys(parts)
    for edit in edits:
        if edit.old is not None:
            del kept[edit.old]
        if edit.new is not None:
            kept[edit.new] = None
    return tuple(kept)


def apply_edits(machine: T, edits: Sequence[Edit[Any]]) -> T:
    """Edit a machine that has `states`, `starts`, `accepting` and `moves`, as an NFA or a PDA has.

    A state numbered past the machine's own is a new one, which at first rejects.
    """
    old: Any = machine
    starts, accepting, size = old.starts, set(old.accepting), len(old.states)
    move_edits = []
    for edit in edits:
        part = edit.part
        size = max(size, *(item + 1 for item in part if isinstance(item, int)))
        if isinstance(part, Start):
            starts = (part.state,)
        elif isinstance(part, Accepting) and edit.new is None:
            accepting.discard(part.state)
        elif isinstance(part, Accepting):
            accepting.add(part.state)
        else:
            move_edits.append(edit)
    new: T = replace(
        old,
        states=with_new_states(old.states, size),
        starts=starts,
        accepting=frozenset(accepting),
        moves=edited(old.moves, move_edits),
    )
    return new


def with_new_states(names: tuple[str, ...], size: int) -> tuple[str, ...]:
    """Add `new1`, `new2` and so on until there are `size` names."""
    candidates = (f"new{number}" for number in count(1))
    unused = (name for name in candidates if name not in names)
    return (*names, *islice(unused, max(0, size - len(names))))


def fewest_edits(within: Callable[[int, Budget], T | None], sure: int, most: int) -> T | None:
    """Ask for a repair within one edit, then two, and so on up to `most`.

    Past `sure` edits the budget is small, so a repair that large may be missed.
    """
    budget = Budget(SURE_STEPS)
    with suppress(BudgetError):
        for edits in range(1, most + 1):
            if edits == sure + 1:
                budget = Budget(FURTHER_STEPS)
            found = within(edits, budget)
            if found is not None:
                return found
    return None
