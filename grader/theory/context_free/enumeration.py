"""A grammar's words, length by length, and long words at random.

Here a word is a string, with the character `chr(i)` for the alphabet's symbol `i`. That makes sets
of words quick to build, and puts them in the alphabet's order.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Sequence
from random import Random
from typing import TypeVar

from grader.theory.budget import Budget
from grader.theory.context_free.parsing import Parser

T = TypeVar("T")
_LONGEST_TOUR = 300


def pick(rng: Random, options: Sequence[T]) -> T:
    """Of Python's random functions, only `random` promises the same results in every version."""
    return options[int(rng.random() * len(options))]


class Generator:
    def __init__(self, parser: Parser) -> None:
        self._parser = parser
        self._splits: dict[int, tuple[list[int], list[tuple[int, ...]]]] = {}
        self._words: dict[tuple[int, int], frozenset[str]] = {}
        self._cuts: dict[tuple[int, int], list[tuple[int, int, int]]] = {}

    def _ways(self, item: int, budget: Budget) -> tuple[list[int], list[tuple[int, ...]]]:
        """Return the symbols that an item can be, and the pairs that it can be split into."""
        if item not in self._splits:
            below = {item: None}
            queue = [item]
            for here in queue:
                budget.spend(1)
                for piece, place in self._parser.units.get(here, ()):
                    if piece.body[place] not in below:
                        below[piece.body[place]] = None
                        queue.append(piece.body[place])
            pairs = dict.fromkeys(
                p.body for here in queue for p in self._parser.splits.get(here, ())
            )
            self._splits[item] = (
                [here for here in queue if here < self._parser.symbols],
                list(pairs),
            )
        return self._splits[item]

    def _has(self, item: int, length: int, budget: Budget) -> bool:
        return bool(
            self._ways(item, budget)[0] if length == 1 else self._cuts_of(item, length, budget)
        )

    def _cuts_of(self, item: int, length: int, budget: Budget) -> list[tuple[int, int, int]]:
        """Return each left item, right item and left length that make up a word of this length.

        This and `_of` recurse on ever shorter lengths, so no deeper than the word is long.
        """
        if (item, length) not in self._cuts:
            pairs = self._ways(item, budget)[1]
            budget.spend(len(pairs) * length)
            self._cuts[item, length] = [
                (left, right, cut)
                for left, right in pairs
                for cut in range(1, 2 if left < self._parser.symbols else length)
                if self._has(left, cut, budget) and self._has(right, length - cut, budget)
            ]
        return self._cuts[item, length]

    def _of(self, item: int, length: int, budget: Budget) -> frozenset[str]:
        if (item, length) not in self._words:
            found = set(map(chr, self._ways(item, budget)[0])) if length == 1 else set()
            for left, right, cut in self._cuts_of(item, length, budget) if length > 1 else ():
                heads, tails = self._of(left, cut, budget), self._of(right, length - cut, budget)
                budget.spend(len(heads) * len(tails))
                found.update([head + tail for head in heads for tail in tails])
            self._words[item, length] = frozenset(found)
        return self._words[item, length]

    def words(self, length: int, budget: Budget) -> frozenset[str]:
        if not length:
            return frozenset([""] * (self._parser.start in self._parser.empty))
        return self._of(self._parser.start, length, budget)

    def sample(self, length: int, rng: Random, budget: Budget) -> str | None:
        if not self._has(self._parser.start, length, budget):
            return None
        word = []
        tasks = [(self._parser.start, length)]
        while tasks:
            item, size = tasks.pop()
            if size == 1:
                word.append(chr(pick(rng, self._ways(item, budget)[0])))
            else:
                left, right, cut = pick(rng, self._cuts_of(item, size, budget))
                tasks += [(right, size - cut), (left, cut)]
        return "".join(word)

    def tour(self) -> Iterator[str]:
        """Yield a shortest word through each rule, so that a rule for long words is tried too."""
        parser = self._parser
        shortest = {symbol: chr(symbol) for symbol in range(parser.symbols)}
        by_item: dict[int, list[tuple[int, tuple[int, ...]]]] = {}
        by_head: dict[int, list[tuple[int, ...]]] = {}
        for head, body, _ in parser.pieces:
            by_head.setdefault(head, []).append(body)
            for item in body:
                by_item.setdefault(item, []).append((head, body))
        heap = [(0, "", item) for item in parser.empty] + [
            (1, w, item) for item, w in shortest.items()
        ]
        heapq.heapify(heap)
        shortest = {}
        while heap:
            size, word, item = heapq.heappop(heap)
            if item not in shortest and size <= _LONGEST_TOUR:
                shortest[item] = word
                for head, body in by_item.get(item, ()):
                    if all(part in shortest for part in body):
                        whole = "".join(shortest[part] for part in body)
                        heapq.heappush(heap, (len(whole), whole, head))
        around = [(0, "", "", parser.start)]
        done = set()
        while around:
            size, before, after, item = heapq.heappop(around)
            if item in done or size > _LONGEST_TOUR:
                continue
            done.add(item)
            for body in by_head.get(item, ()):
                if all(part in shortest for part in body):
                    words = [shortest[part] for part in body]
                    yield before + "".join(words) + after
                    for place, part in enumerate(body):
                        left, right = (
                            before + "".join(words[:place]),
                            "".join(words[place + 1 :]) + after,
                        )
                        heapq.heappush(around, (len(left + right), left, right, part))
