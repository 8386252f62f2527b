"""Probes: long words that are tried on two languages, in the hope of telling them apart.

Each language makes its own, since it knows where it is delicate. The *main* probes pump each loop
and use each rule. The *further* ones combine those, and bring near misses. They come in families
that take turns, so every family is tried however soon a budget ends. Seeds are fixed, so the
probes are always the same.

Words are strings, as in enumeration.py.
"""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from random import Random
from typing import NamedTuple, Protocol, TypeVar

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.context_free.alike_symbols import Leaders
from grader.theory.context_free.recursion import LONGEST_WORD
from grader.theory.context_free.word_diagrams import Nodes
from grader.theory.randomness import pick

RANDOM_LENGTHS = (17, 18, 24, 33, 34, 19, 20, 27, 35, 36, 21, 22, 25, 30, 40, 41, 23, 28, 48, 49)
"""Of the random words. Short and long are mixed, as the last ones may not get their turn."""
_MAKING_STEPS = 100_000
_MOST_FURTHER = 600

T = TypeVar("T")


class Probe(NamedTuple):
    word: str
    is_member: bool
    """True if the language that made the word is known to hold it. False says nothing."""


class WordSource(Protocol):
    """What a comparison asks of a grammar, a template or a combination."""

    leaders: Leaders

    @property
    def span(self) -> int:
        """How long a word the description spells out with its own constants: see recursion.py."""

    @property
    def is_finite(self) -> bool | None:
        """None if that is not known."""

    def node(self, length: int, nodes: Nodes) -> int:
        """Return the node of all the words of this length. Each call must bring the same store."""

    def words_by_count(self, counted: Container[int], most: int, budget: Budget) -> dict[int, str]:
        """Return, for some n up to `most`, a word with n counted symbols."""

    def main_probes(self, length: int, budget: Budget) -> Iterator[Probe]:
        """Yield probes in which what is repeated takes more than `length` symbols."""

    def further_probes(self, length: int, rng: Random, budget: Budget) -> list[Iterator[Probe]]:
        """Return some families of such probes."""


class Probes(NamedTuple):
    main: list[Probe]
    further: list[Probe]


def make_probes(source: WordSource, length: int, shortest: int) -> Probes:
    """Return a language's probes of at least `shortest` symbols, the most promising first."""
    rng, seen = Random(0), set()

    def usable(probes: Iterable[Probe]) -> Iterator[Probe]:
        with suppress(BudgetError):
            for probe in probes:
                if shortest <= len(probe.word) <= LONGEST_WORD and probe.word not in seen:
                    seen.add(probe.word)
                    yield probe

    main = list(usable(source.main_probes(length, Budget(_MAKING_STEPS))))
    families = source.further_probes(length, rng, Budget(_MAKING_STEPS))
    members = list(islice(in_turn(map(usable, families)), _MOST_FURTHER))
    misses = (
        Probe(_near_miss(word, source.leaders, rng), is_member=False)
        for word, _ in in_turn([main, members])
    )
    two_members_to_a_miss = [members[::2], members[1::2], usable(misses)]
    return Probes(main, list(in_turn(two_members_to_a_miss)))


def in_turn(families: Iterable[Iterable[T]]) -> Iterator[T]:
    """Yield the first item of each family, then the second of each, and so on.

    >>> "".join(in_turn(["abc", "x", "12"]))
    'ax1b2c'
    """
    queue = [iter(family) for family in families]
    for family in queue:
        for item in islice(family, 1):
            yield item
            queue.append(family)


def telling_places(length: int) -> list[int]:
    """Return the places at which a change is easiest to overlook: the ends and near the middle.

    >>> telling_places(40), telling_places(1)
    ([19, 39, 0, 10], [0])
    """
    return list(dict.fromkeys([max(0, length // 2 - 1), length - 1, 0, length // 4]))


def _near_miss(word: str, leaders: Sequence[int], rng: Random) -> str:
    """Return the word after one random edit. It may still be in the language."""
    place = pick(rng, range(len(word)))
    symbol = chr(pick(rng, sorted(set(leaders))))
    before, rest = word[:place], word[place:]
    swapped = before + rest[:2][::-1] + rest[2:]
    deleted = before + rest[1:]
    inserted = before + symbol + rest
    replaced = before + symbol + rest[1:]
    edited = [other for other in (swapped, deleted, inserted, replaced) if other != word]
    return pick(rng, edited)
