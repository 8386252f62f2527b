"""The conditions that a condition is mistaken for, such as `n > 3` or `n >= 4` for `n >= 3`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from grader.models.regular.conditions.condition import Neighbour
from grader.theory.context_free.arithmetic import COMPARISONS
from grader.theory.context_free.set_builder import Operation, Term

STEPS_FOR_A_NEIGHBOUR = 20_000
_MOST_TRIED = 40
_MISTAKEN_FOR = {
    "<": ("<=", ">"),
    "<=": ("<", "=", ">="),
    ">": (">=", "<"),
    ">=": (">", "=", "<="),
    "=": (">=", "<=", "!="),
    "!=": ("=", "<", ">"),
    "and": ("or",),
    "or": ("and",),
}


class Slip(NamedTuple):
    condition: Term
    leaves_part_out: bool = False


def slips(term: Term) -> Iterator[Slip]:
    """Yield the condition with one sign changed, one bound off by one, or one part left out."""
    if not isinstance(term, Operation):
        return
    sign, operands = term.sign, term.operands
    if len(operands) > 1:
        yield from (Slip(Operation(other, operands)) for other in _MISTAKEN_FOR.get(sign, ()))
    if sign == "not":
        yield Slip(operands[0], leaves_part_out=True)
    for index, operand in enumerate(operands):
        before, after = operands[:index], operands[index + 1 :]
        if sign in ("and", "or") and len(operands) > 1:
            yield Slip(Operation(sign, before + after), leaves_part_out=True)
        changes = map(Slip, _off_by_one(operand)) if sign in COMPARISONS else slips(operand)
        for changed, leaves_part_out in changes:
            yield Slip(Operation(sign, (*before, changed, *after)), leaves_part_out)


def _off_by_one(side: Term) -> list[Term]:
    """Return the numbers beside one that is written out, such as 3 or -1."""
    if isinstance(side, int):
        return [side + 1, side - 1]
    if isinstance(side, Operation) and side.sign == "-":
        left, right = side.operands
        if left == 0 and isinstance(right, int):
            return _off_by_one(-right)
    return []


def regular_ones(neighbours: Iterable[Neighbour]) -> Iterator[Neighbour]:
    """Leave out those with no automaton: `n = m` is such a slip of `n = m and m <= 3`."""
    for neighbour in islice(neighbours, _MOST_TRIED):
        if neighbour.condition.has_automaton:
            yield neighbour
