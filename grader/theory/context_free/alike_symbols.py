"""Symbols that a language cannot tell apart, so that a search needs only one of them.

In a grammar for sums with D → 0 | 1 | … | 9, any digit of a word can be changed into any other, and
the word stays in the language or stays out of it. Such symbols are *alike*. What is found out about
0+0 then holds for 3+7 too, so nothing is lost by trying only the first symbol of each class.

The digits of a palindrome are not alike: changing just one of them spoils it.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import replace

from grader.theory.context_free.grammars import Body, Grammar, trim

Leaders = tuple[int, ...]
"""For each symbol, the first one in the alphabet that is alike. Both are given by their places."""


def leaders_by(signatures: Iterable[Hashable]) -> Leaders:
    """Return the leaders, given that symbols are alike if they have the same signature.

    >>> leaders_by(["digit", "plus", "digit"])
    (0, 1, 0)
    """
    first_with: dict[Hashable, int] = {}
    return tuple(first_with.setdefault(key, place) for place, key in enumerate(signatures))


def joint_leaders(one: Leaders, other: Leaders) -> list[int]:
    """Return the first symbol of each class of symbols that are alike in both languages."""
    return sorted(set(leaders_by(zip(one, other))))


def grammar_leaders(grammar: Grammar) -> Leaders:
    """Take a and b as alike if there is a rule A → uav exactly when there is a rule A → ubv.

    Changing one symbol of a derived word then changes one rule of the derivation into another.
    """
    places: dict[str, set[tuple[int, int, int]]] = {symbol: set() for symbol in grammar.alphabet}
    numbers: dict[tuple[int, int | str], int] = {}
    for head, body in trim(grammar).rules:
        before = _prefix_numbers(body, numbers)
        after = _prefix_numbers(body[::-1], numbers)[::-1]
        for place, item in enumerate(body):
            if isinstance(item, str):
                places[item].add((head, before[place], after[place + 1]))
    return leaders_by(map(frozenset, places.values()))


def _prefix_numbers(body: Body, numbers: dict[tuple[int, int | str], int]) -> list[int]:
    """Return a number for each prefix, from the empty one on. Equal prefixes get equal numbers.

    Copying the prefixes themselves would take quadratic time in a long rule.
    """
    prefixes = [0]
    for item in body:
        prefixes.append(numbers.setdefault((prefixes[-1], item), len(numbers) + 1))
    return prefixes


def with_leaders_only(grammar: Grammar, leaders: Leaders) -> Grammar:
    """Drop each rule that has a symbol other than a leader."""
    followers = {symbol for place, symbol in enumerate(grammar.alphabet) if leaders[place] != place}
    rules = tuple(rule for rule in grammar.rules if followers.isdisjoint(rule.body))
    return replace(grammar, rules=rules)
