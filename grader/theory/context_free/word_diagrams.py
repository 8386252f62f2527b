"""All of a language's words of one length, held as a small automaton and never listed.

There are 601,080,390 words of 32 symbols with as many a's as b's, but the minimal DFA that accepts
just those has 289 live states. Such a DFA has no cycle, and is called a decision diagram (Bryant,
1986). A *node* is one of its states, and stands for the words that lead from there to the end.

A node is stored once, however often it is made. So equal sets of words are the same node, and the
union or the concatenation of two nodes is worked out once. A node has one edge for each class of
alike symbols. Palindromes are the hard case: their diagram must remember half of the word.

Words are strings, as in enumeration.py. The methods recurse no deeper than a word is long.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import repeat
from random import Random
from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.context_free.alike_symbols import Leaders, joint_leaders
from grader.theory.randomness import pick
from grader.theory.search import Rows, crawl, grouped

NO_WORD, EMPTY_WORD = 0, 1
"""The two nodes that every store begins with."""
_EDGES_PER_STEP = 8


class Nodes:
    """A store of nodes. All the words of a node have the same length."""

    def __init__(self, leaders: Leaders, budget: Budget) -> None:
        self.leaders, self.budget = leaders, budget
        self._edge_symbols = sorted(set(leaders))
        self._edge_of = [self._edge_symbols.index(leader) for leader in leaders]
        self._steps_per_node = 1 + len(self._edge_symbols) // _EDGES_PER_STEP
        dead_end = (NO_WORD,) * len(self._edge_symbols)
        self._children: list[tuple[int, ...]] = [dead_end, dead_end]
        self._numbers = {dead_end: NO_WORD}
        self._unions: dict[tuple[int, int], int] = {}
        self._concatenations: dict[tuple[int, int], int] = {}
        self._differences: dict[tuple[int, int], int] = {}
        self._reversals = {NO_WORD: NO_WORD, EMPTY_WORD: EMPTY_WORD}
        self._copies: dict[Diagram, int] = {}

    def _node(self, children: tuple[int, ...]) -> int:
        self.budget.spend(self._steps_per_node)
        number = self._numbers.get(children)
        if number is None:
            number = self._numbers[children] = len(self._children)
            self._children.append(children)
        return number

    def branch(self, rest: Callable[[str], int]) -> int:
        """Return the node of the words that are some symbol, and then a word of `rest(symbol)`."""
        return self._node(tuple([rest(chr(symbol)) for symbol in self._edge_symbols]))

    def after(self, node: int, symbol: int) -> int:
        """Return the node of what may follow the symbol."""
        return self._children[node][self._edge_of[symbol]]

    def of_words(self, words: Iterable[str]) -> int:
        """Return the node of some words of one length, and of those that are alike."""
        listed = list(words)
        if not listed:
            return NO_WORD
        if listed[0] == "":
            return EMPTY_WORD
        rests = grouped((word[0], word[1:]) for word in listed)
        return self.branch(lambda symbol: self.of_words(rests.get(symbol, ())))

    def every_word(self, length: int) -> int:
        node = EMPTY_WORD
        for _ in range(length):
            node = self._node((node,) * len(self._edge_symbols))
        return node

    def copy(self, diagram: Diagram) -> int:
        """Bring in a node from another store, whose classes of symbols are no finer than these."""
        other, root = diagram
        if root in (NO_WORD, EMPTY_WORD):
            return root
        if diagram not in self._copies:
            children = (Diagram(other, other.after(root, symbol)) for symbol in self._edge_symbols)
            self._copies[diagram] = self._node(tuple(map(self.copy, children)))
        return self._copies[diagram]

    def words(self, node: int) -> Iterator[str]:
        """Yield a node's words, in the alphabet's order."""
        if node == EMPTY_WORD:
            yield ""
        elif node != NO_WORD:
            for symbol in range(len(self.leaders)):
                for rest in self.words(self.after(node, symbol)):
                    yield chr(symbol) + rest

    def union(self, one: int, other: int) -> int:
        if one == other or other == NO_WORD:
            return one
        if one == NO_WORD:
            return other
        pair = (one, other) if one < other else (other, one)
        node = self._unions.get(pair)
        if node is None:
            children = map(self.union, self._children[one], self._children[other])
            node = self._unions[pair] = self._node(tuple(children))
        return node

    def difference(self, one: int, other: int) -> int:
        """Return the node of the words of `one` that `other` lacks."""
        if one in (NO_WORD, other):
            return NO_WORD
        if other == NO_WORD:
            return one
        node = self._differences.get((one, other))
        if node is None:
            children = map(self.difference, self._children[one], self._children[other])
            node = self._differences[one, other] = self._node(tuple(children))
        return node

    def intersection(self, one: int, other: int) -> int:
        return self.difference(one, self.difference(one, other))

    def reversal(self, node: int) -> int:
        """The reversal of aw is that of w, and then a."""
        if node not in self._reversals:
            found = NO_WORD
            for symbol, child in zip(self._edge_symbols, self._children[node]):
                last = self.of_words([chr(symbol)])
                found = self.union(found, self.concatenation(self.reversal(child), last))
            self._reversals[node] = found
        return self._reversals[node]

    def concatenation(self, first: int, second: int) -> int:
        """Return a copy of `first` that leads on to `second` where it ended."""
        if first == NO_WORD:
            return NO_WORD
        if first == EMPTY_WORD:
            return second
        node = self._concatenations.get((first, second))
        if node is None:
            children = map(self.concatenation, self._children[first], repeat(second))
            node = self._concatenations[first, second] = self._node(tuple(children))
        return node


class Diagram(NamedTuple):
    """A language's words of one length."""

    nodes: Nodes
    root: int


def first_outside(one: Diagram, other: Diagram) -> str | None:
    """Return the least word of `one` that `other` lacks, by a depth-first search of the product."""
    symbols = joint_leaders(one.nodes.leaders, other.nodes.leaders)
    seen = set()
    stack = [(one.root, other.root, "")]
    while stack:
        here, there, word = stack.pop()
        if here == EMPTY_WORD and there == NO_WORD:
            return word
        if (here, there) in seen:
            continue
        seen.add((here, there))
        for symbol in reversed(symbols):  # so that the least is on top
            child = one.nodes.after(here, symbol)
            if child != NO_WORD:
                stack.append((child, other.nodes.after(there, symbol), word + chr(symbol)))
    return None


def listed(diagram: Diagram) -> list[str]:
    """Return all the words, at a step of the store's budget for each word of each node."""
    nodes, root = diagram
    words_of = {NO_WORD: [], EMPTY_WORD: [""]}

    def words(node: int) -> list[str]:
        if node not in words_of:
            rests = [words(nodes.after(node, symbol)) for symbol in range(len(nodes.leaders))]
            nodes.budget.spend(sum(map(len, rests)))
            firsts = map(chr, range(len(rests)))
            words_of[node] = [first + rest for first, own in zip(firsts, rests) for rest in own]
        return words_of[node]

    return words(root)


def random_word(diagram: Diagram, rng: Random) -> str:
    """Return one of the diagram's words, of which there must be some. It has only leaders."""
    nodes, node = diagram
    symbols, word = sorted(set(nodes.leaders)), ""
    while node != EMPTY_WORD:
        symbol = pick(rng, [symbol for symbol in symbols if nodes.after(node, symbol) != NO_WORD])
        word, node = word + chr(symbol), nodes.after(node, symbol)
    return word


def canonical_table(diagram: Diagram) -> tuple[Rows, list[int]]:
    """Return the minimal DFA's rows and accepting states, which depend on the words alone."""
    nodes, root = diagram
    symbols = range(len(nodes.leaders))
    states, rows = crawl(root, lambda node: [nodes.after(node, symbol) for symbol in symbols])
    accepting = [number for number, node in enumerate(states) if node == EMPTY_WORD]
    return rows, accepting
