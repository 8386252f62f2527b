"""A grammar's words, length by length, and long words at random.

This is dynamic programming on lengths, over the parser's pieces. With A → BC, the words of A that
have 3 symbols are those of B with 1 followed by those of C with 2, and those of B with 2 followed
by those of C with 1. Finding which such cuts give any word takes O(n²) for each piece, up to length
n. Listing the words takes as long as joining them does, which is exponential for most grammars.
Joining their diagrams (word_diagrams.py) goes by the same cuts, and is mostly far cheaper.

Here a word is a string, with the character `chr(i)` for the alphabet's symbol `i`. That makes sets
of words quick to build, and puts them in the alphabet's order.
"""

from __future__ import annotations

from collections import defaultdict
from random import Random
from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.context_free.parsing import Parser
from grader.theory.context_free.word_diagrams import EMPTY_WORD, NO_WORD, Nodes
from grader.theory.randomness import pick

_Cut = tuple[int, int, int]
"""A left item, a right item, and how many of a word's symbols the left one derives."""


class _Ways(NamedTuple):
    """What an item can become through any chain of units."""

    symbols: list[int]
    """These are its words of one symbol."""
    splits: list[tuple[int, ...]]
    """Every longer word is split between the two items of one of these."""


class Generator:
    """Makes a grammar's words, and remembers its work for the next length.

    The private methods recurse on ever shorter lengths, so no deeper than a word is long.
    """

    def __init__(self, parser: Parser) -> None:
        self._parser = parser
        self._ways: dict[int, _Ways] = {}
        self._cuts: dict[tuple[int, int], list[_Cut]] = {}
        self._lengths: dict[int, dict[int, bool]] = defaultdict(dict)
        """For each item, whether it has a word of each length that has been asked about."""
        self._words: dict[tuple[int, int], frozenset[str]] = {}
        self._nodes: dict[tuple[int, int], int] = {}

    def words(self, length: int, budget: Budget) -> frozenset[str]:
        """Return all the words of this length."""
        start = self._parser.start
        if length > 0:
            return self._words_of(start, length, budget)
        return frozenset([""]) if start in self._parser.nullable else frozenset()

    def node(self, length: int, nodes: Nodes) -> int:
        """Return the node of all the words of this length. Each call must bring the same store."""
        return self.node_of(self._parser.start, length, nodes)

    def node_of(self, item: int, length: int, nodes: Nodes) -> int:
        """The same, for the words of any item."""
        if length > 0:
            return self._node_of(item, length, nodes)
        return EMPTY_WORD if item in self._parser.nullable else NO_WORD

    def sample(self, length: int, rng: Random, budget: Budget) -> str | None:
        """Return a random word of this length, which must be positive, or None if there is none.

        Each cut is as likely as any other, so the words are not all equally likely.
        """
        if not self._has_word(self._parser.start, length, budget):
            return None
        word = []
        stack = [(self._parser.start, length)]
        while stack:
            item, size = stack.pop()
            if size == 1:
                word.append(chr(pick(rng, self._ways_of(item, budget).symbols)))
            else:
                left, right, cut = pick(rng, self._cuts_of(item, size, budget))
                stack += [(right, size - cut), (left, cut)]
        return "".join(word)

    def _ways_of(self, item: int, budget: Budget) -> _Ways:
        if item not in self._ways:
            parser = self._parser
            queue, seen = [item], {item}
            for here in queue:
                budget.spend(1)
                for piece, place in parser.units.get(here, ()):
                    below = piece.body[place]
                    if below not in seen:
                        seen.add(below)
                        queue.append(below)
            symbols = [here for here in queue if here < parser.symbol_count]
            splits = (piece.body for here in queue for piece in parser.splits.get(here, ()))
            self._ways[item] = _Ways(symbols, list(dict.fromkeys(splits)))
        return self._ways[item]

    def _has_word(self, item: int, length: int, budget: Budget) -> bool:
        if length == 1:
            return bool(self._ways_of(item, budget).symbols)
        return bool(self._cuts_of(item, length, budget))

    def _cuts_of(self, item: int, length: int, budget: Budget) -> list[_Cut]:
        """Return the cuts that give the item some word of this length, which is at least 2."""
        if (item, length) not in self._cuts:
            splits = self._ways_of(item, budget).splits
            budget.spend(len(splits) * length)
            cuts = []
            for left, right in splits:
                has_left, has_right = self._lengths[left], self._lengths[right]
                longest_left = 1 if left < self._parser.symbol_count else length - 1
                for cut in range(1, longest_left + 1):
                    if cut not in has_left:
                        has_left[cut] = self._has_word(left, cut, budget)
                    if has_left[cut]:
                        rest = length - cut
                        if rest not in has_right:
                            has_right[rest] = self._has_word(right, rest, budget)
                        if has_right[rest]:
                            cuts.append((left, right, cut))
            self._cuts[item, length] = cuts
        return self._cuts[item, length]

    def _words_of(self, item: int, length: int, budget: Budget) -> frozenset[str]:
        """Return the item's words of this length, which is at least 1."""
        if (item, length) not in self._words:
            if length == 1:
                found = set(map(chr, self._ways_of(item, budget).symbols))
            else:
                found = set()
                for left, right, cut in self._cuts_of(item, length, budget):
                    prefixes = self._words_of(left, cut, budget)
                    suffixes = self._words_of(right, length - cut, budget)
                    budget.spend(len(prefixes) * len(suffixes))
                    found.update([prefix + suffix for prefix in prefixes for suffix in suffixes])
            self._words[item, length] = frozenset(found)
        return self._words[item, length]

    def _node_of(self, item: int, length: int, nodes: Nodes) -> int:
        """Return the node of the item's words of this length, which is at least 1."""
        if (item, length) not in self._nodes:
            if length == 1:
                found = nodes.of_words(map(chr, self._ways_of(item, nodes.budget).symbols))
            else:
                found = NO_WORD
                for left, right, cut in self._cuts_of(item, length, nodes.budget):
                    prefixes = self._node_of(left, cut, nodes)
                    suffixes = self._node_of(right, length - cut, nodes)
                    found = nodes.union(found, nodes.concatenation(prefixes, suffixes))
            self._nodes[item, length] = found
        return self._nodes[item, length]
