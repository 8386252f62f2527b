"""Deciding ambiguity by following two rules of one variable side by side.

Where two trees of a word first differ, a variable has two rules that give the same stretch, or one
rule shares the stretch out in two ways. The second cannot happen if all but one of the rule's items
have a fixed length, as in S → aSb, or in S → XSX with X → a | b.

So it is left to ask whether two bodies have a word in common. Take equal symbols off both ends, and
expand a variable: for S → aSa | a, the pair (aSa, a) becomes (Sa, ε), which has no word. The pairs
are finitely many for a right-linear grammar, and for one that spells its words evenly from both
ends, as those of palindromes do. For others they may grow until the budget is spent.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Mapping
from itertools import combinations, count
from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.context_free.ambiguity.shift_reduce import FirstSymbols
from grader.theory.context_free.grammars import Body, Grammar, mirrored, shared_ends
from grader.theory.search import grouped
from grader.theory.words import Word


class Surroundings(NamedTuple):
    before: Word
    after: Word


class _Pair(NamedTuple):
    """Two forms, and the symbols that have been taken off their ends."""

    one: Body
    other: Body
    around: Surroundings


def rules_split_one_way(grammar: Grammar, budget: Budget) -> bool:
    """Whether no rule has two variables whose words vary in length. No rule may be useless."""
    lengths: list[set[int]] = [set() for _ in grammar.variables]  # at most two are kept of each
    has_grown = True
    while has_grown:
        has_grown = False
        for rule in grammar.rules:
            budget.spend(len(rule.body) + 1)
            known, parts = lengths[rule.head], [lengths[used] for used in rule.uses]
            if len(known) < 2 and all(parts):
                symbols = len(rule.body) - len(parts)
                found = {symbols + sum(map(min, parts)), symbols + sum(map(max, parts))}
                has_grown = has_grown or not found <= known
                known |= found
    varying = ([used for used in rule.uses if len(lengths[used]) > 1] for rule in grammar.rules)
    return all(len(variables) <= 1 for variables in varying)


def word_of_two_rules(
    grammar: Grammar, surroundings: Mapping[int, Surroundings], budget: Budget
) -> Word | None:
    """Return a shortest word in which two rules of a variable give the same stretch, or None.

    `surroundings` has, for each variable A, the shortest u and v for which the start derives uAv.
    Pairs are taken in the order of the symbols around them, as in Dijkstra's algorithm.
    """
    bodies = grouped(grammar.rules)
    first, last = FirstSymbols(grammar, budget), FirstSymbols(mirrored(grammar), budget)
    heap: list[tuple[int, int, _Pair]] = []
    arrivals = count()  # breaks ties

    def offer(untrimmed: _Pair) -> None:
        budget.spend(len(untrimmed.one) + len(untrimmed.other) + 1)
        pair = one, other, around = _trimmed(untrimmed)
        may_begin_alike = first.of(one) & first.of(other)
        if may_begin_alike and last.of(one[::-1]) & last.of(other[::-1]):
            heapq.heappush(heap, (len(around.before) + len(around.after), next(arrivals), pair))

    for variable, own in bodies.items():
        for one, other in combinations(own, 2):
            offer(_Pair(one, other, surroundings[variable]))
    seen = set()
    while heap:
        *_, pair = heapq.heappop(heap)
        if not pair.one and not pair.other:
            return pair.around.before + pair.around.after
        if (pair.one, pair.other) not in seen:
            seen.add((pair.one, pair.other))
            for expanded in _expansions(pair, bodies):
                offer(expanded)
    return None


def _trimmed(pair: _Pair) -> _Pair:
    """Take off the symbols with which both forms begin or end. Equal variables must stay."""
    one, other, around = pair
    front, _ = shared_ends(_leading_symbols(one), other)
    before, one, other = _leading_symbols(one)[:front], one[front:], other[front:]
    back, _ = shared_ends(_leading_symbols(one[::-1]), other[::-1])
    after = _leading_symbols(one[::-1])[:back][::-1]
    one, other = one[: len(one) - back], other[: len(other) - back]
    return _Pair(one, other, Surroundings(around.before + before, after + around.after))


def _leading_symbols(form: Body) -> Word:
    symbols = []
    for item in form:
        if isinstance(item, int):
            break
        symbols.append(item)
    return tuple(symbols)


def _expansions(pair: _Pair, bodies: Mapping[int, list[Body]]) -> Iterator[_Pair]:
    """Expand the variable with which one of the forms begins."""
    for one, other in ((pair.one, pair.other), (pair.other, pair.one)):
        if one and isinstance(one[0], int):
            yield from (_Pair(body + one[1:], other, pair.around) for body in bodies[one[0]])
            return
