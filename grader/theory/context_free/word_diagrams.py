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

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from itertools import repeat
from random import Random
from typing import NamedTuple

from grader.theory.budget import Budget, exhausted
from grader.theory.context_free.alike_symbols import Leaders, joint_leaders
from grader.theory.randomness import pick
from grader.theory.search import Rows, crawl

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
        budget = self.budget
        budget.left -= self._steps_per_node  # as `spend` would, without a call for each node
        if budget.left < 0:
            raise exhausted(budget.steps)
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

    def after_each(self, node: int) -> Sequence[int]:
        """Return what `after` does, for each symbol of the alphabet."""
        children = self._children[node]
        if len(children) == len(self._edge_of):  # no two symbols are alike
            return children
        return [children[edge] for edge in self._edge_of]

    def of_words(self, words: Iterable[str]) -> int:
        """Return the node of some words of one length, and of those that are alike."""
        edge_of = {chr(symbol): edge for edge, symbol in enumerate(self._edge_symbols)}
        # The node of what may follow each prefix, for ever shorter prefixes.
        node_after = dict.fromkeys(words, EMPTY_WORD)
        while node_after and "" not in node_after:
            children_of: dict[str, list[int]] = {}
            for prefix, node in node_after.items():
                children = children_of.setdefault(prefix[:-1], [NO_WORD] * len(edge_of))
                if prefix[-1] in edge_of:
                    children[edge_of[prefix[-1]]] = node
            node_after = {prefix: self._node(tuple(own)) for prefix, own in children_of.items()}
        return node_after.get("", NO_WORD)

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

    def holds(self, text: str) -> bool:
        """Whether it has this word, which must be of its length."""
        return reduce(self.nodes.after, map(ord, text), self.root) == EMPTY_WORD


def first_outside(
    one: Diagram, other: Diagram, seen: set[tuple[int, int]] | None = None
) -> str | None:
    """Return the least word of `one` that `other` lacks, by a depth-first search of the product.

    Longer words share their endings with shorter ones. So a search that finds nothing may hand the
    pairs of nodes that it has `seen` to the next search in the same two stores.
    """
    symbols = joint_leaders(one.nodes.leaders, other.nodes.leaders)[::-1]  # the least goes on top
    own_after, other_after = one.nodes.after_each, other.nodes.after_each
    seen = set() if seen is None else seen
    stack = [((one.root, other.root), "")]
    while stack:
        pair, word = stack.pop()
        if pair == (EMPTY_WORD, NO_WORD):
            return word
        if pair in seen:
            continue
        seen.add(pair)
        own, others = own_after(pair[0]), other_after(pair[1])
        for symbol in symbols:
            if own[symbol] != NO_WORD:
                stack.append(((own[symbol], others[symbol]), word + chr(symbol)))
    return None


class Overlap(NamedTuple):
    """How many words two diagrams have."""

    in_one: int
    in_other: int
    in_both: int

    @property
    def in_just_one(self) -> int:
        return self.in_one + self.in_other - 2 * self.in_both


def overlap(one: Diagram, other: Diagram) -> Overlap:
    return Overlap(_shared(one, one), _shared(other, other), _shared(one, other))


def _shared(one: Diagram, other: Diagram) -> int:
    """Return how many words two diagrams of the same length have in common."""
    count_of = {(EMPTY_WORD, EMPTY_WORD): 1}

    def count(pair: tuple[int, int]) -> int:
        if NO_WORD in pair:
            return 0
        if pair not in count_of:
            here, there = pair
            children = zip(one.nodes.after_each(here), other.nodes.after_each(there))
            count_of[pair] = sum(map(count, children))
        return count_of[pair]

    return count((one.root, other.root))


def listed(diagram: Diagram) -> list[str]:
    """Return all the words, at a step of the store's budget for each word of each node."""
    nodes, root = diagram
    words_of = {NO_WORD: [], EMPTY_WORD: [""]}

    def words(node: int) -> list[str]:
        if node not in words_of:
            rests = list(map(words, nodes.after_each(node)))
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
    states, rows = crawl(root, nodes.after_each)
    accepting = [number for number, node in enumerate(states) if node == EMPTY_WORD]
    return rows, accepting
