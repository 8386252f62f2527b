"""What a comparison needs of a combination that has no grammar: its short words, and long ones.

Its diagrams are the parts' diagrams, combined. Its long words come from two places:

- The parts' own. For the complement of aⁿbⁿ, the word a⁴⁰b⁴⁰ is what an answer must leave out, and
  the words one edit away from it are what an answer is likeliest to miss.
- Its own short words, pumped. A long word of one part is seldom in an intersection, but aabb is in
  the balanced brackets, and so are a⁴⁰b⁴⁰ and (aabb)²⁰.

Words are strings, as in enumeration.py.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Iterator
from contextlib import suppress
from functools import cached_property, reduce
from itertools import groupby, islice
from random import Random
from typing import TYPE_CHECKING

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.context_free.alike_symbols import leaders_by
from grader.theory.context_free.combinations import Operator
from grader.theory.context_free.probes import RANDOM_LENGTHS, Probe, in_turn, telling_places
from grader.theory.context_free.recursion import LONGEST_WORD
from grader.theory.context_free.word_diagrams import (
    EMPTY_WORD,
    NO_WORD,
    Diagram,
    Nodes,
    random_word,
)
from grader.theory.randomness import pick, shuffled

if TYPE_CHECKING:
    from grader.theory.context_free.free_language import FreeLanguage

_SEED_LENGTHS = 6
_SEEDS_PER_LENGTH = 3
_MOST_MAIN_WORDS = 60
_PUMPING_TRIES = 300


class CombinationWords:
    """The `WordSource` of a combination, which is the language `whole`."""

    is_finite: bool | None = None

    def __init__(self, operator: Operator, whole: FreeLanguage) -> None:
        self._operator, self._whole, self._parts = operator, whole, whole.parts
        self.leaders = leaders_by(zip(*(part.source.leaders for part in self._parts)))
        self._symbols = [chr(symbol) for symbol in sorted(set(self.leaders))]
        self._part_stores: list[_PartStore] = []
        self._from_part_on: dict[tuple[int, int], int] = {}
        self._own_nodes: dict[int, int] = {}
        self._one_of_each_length: dict[int, list[str]] = {}

    @cached_property
    def span(self) -> int:
        spans = [part.source.span for part in self._parts]
        return min(sum(spans), LONGEST_WORD) if self._operator == "concat" else max(spans)

    # All the words of one length.

    def node(self, length: int, nodes: Nodes) -> int:
        if not self._part_stores:
            self._part_stores = [_PartStore(part, nodes) for part in self._parts]
        if length not in self._own_nodes:
            self._own_nodes[length] = self._new_node(length, nodes)
        return self._own_nodes[length]

    def _new_node(self, length: int, nodes: Nodes) -> int:
        if self._operator == "concat":
            return self._concat_node(0, length, nodes)
        if self._operator == "star":
            return self._star_node(length, nodes)
        part_nodes = [store.node(length) for store in self._part_stores]
        if self._operator == "all_of":
            return reduce(nodes.intersection, part_nodes)
        if self._operator == "any_of":
            return reduce(nodes.union, part_nodes)
        [inner] = part_nodes
        if self._operator == "not":
            return nodes.difference(nodes.every_word(length), inner)
        if self._operator == "reverse":
            return nodes.reversal(inner)
        if length == 0:
            return inner
        with_good_prefixes = nodes.concatenation(self.node(length - 1, nodes), nodes.every_word(1))
        return nodes.intersection(with_good_prefixes, inner)

    def _concat_node(self, first: int, length: int, nodes: Nodes) -> int:
        """Return the node for the concatenation of the parts from `first` on."""
        if first == len(self._parts) - 1:
            return self._part_stores[first].node(length)
        if (first, length) not in self._from_part_on:
            found = NO_WORD
            for size in range(length + 1):
                head = self._part_stores[first].node(size)
                rest = self._concat_node(first + 1, length - size, nodes)
                found = nodes.union(found, nodes.concatenation(head, rest))
            self._from_part_on[first, length] = found
        return self._from_part_on[first, length]

    def _star_node(self, length: int, nodes: Nodes) -> int:
        found = EMPTY_WORD if length == 0 else NO_WORD
        for size in range(1, length + 1):
            head, rest = self._part_stores[0].node(size), self.node(length - size, nodes)
            found = nodes.union(found, nodes.concatenation(head, rest))
        return found

    # Long words.

    def words_by_count(self, counted: Container[int], most: int, budget: Budget) -> dict[int, str]:
        """Look for a word of each length among the parts' words, and those of a single symbol."""
        if most not in self._one_of_each_length:
            self._one_of_each_length[most] = list(self._members_up_to(most, budget))
        return {
            sum(1 for symbol in word if ord(symbol) in counted): word
            for word in reversed(self._one_of_each_length[most])
        }

    def _members_up_to(self, most: int, budget: Budget) -> Iterator[str]:
        of_parts = [part.words_by_count(None, most) for part in self._parts]
        with suppress(BudgetError):
            for length in range(most + 1):
                candidates = [words[length] for words in of_parts if length in words]
                candidates += (symbol * length for symbol in self._symbols)
                for word in candidates:
                    if self._whole.holds_probe(word, budget):
                        yield word
                        break

    def main_probes(self, length: int, budget: Budget) -> Iterator[Probe]:
        """Let the likeliest words take turns with the words that are one edit away from them."""
        of_parts = [part.probes(length).main for part in self._parts]
        families = [self._in_place(of_parts, Random(0)), self._stretched(length)]
        words = list(islice(dict.fromkeys(in_turn(families)), _MOST_MAIN_WORDS))
        long_words = [word for word in words if len(word) > length]
        edits = (Probe(edit, False) for word in long_words for edit in self._edits(word))
        return in_turn([self._judged(words, budget), edits])

    def further_probes(self, length: int, rng: Random, budget: Budget) -> list[Iterator[Probe]]:
        of_parts = [part.probes(length).further for part in self._parts]
        families = [
            self._pumped(length, rng, budget),
            self._in_place(of_parts, rng),
            self._runs_at_random(length, rng),
            ("".join(pick(rng, self._symbols) for _ in range(size)) for size in RANDOM_LENGTHS),
        ]
        return [self._judged(family, budget) for family in families]

    def _judged(self, words: Iterable[str], budget: Budget) -> Iterator[Probe]:
        """Say which of the words are in the language, for as long as the budget lasts."""
        with suppress(BudgetError):
            for word in words:
                is_member = False
                if len(word) <= LONGEST_WORD and budget.left > 0:
                    with suppress(BudgetError):
                        is_member = self._whole.holds_probe(word, budget)
                yield Probe(word, is_member)

    def _in_place(self, of_parts: list[list[Probe]], rng: Random) -> Iterator[str]:
        """Yield each part's probes, set where that part stands in a word of the whole."""
        seeds = [_seeds(part) or [""] for part in self._parts]

        def placed(number: int) -> Iterator[str]:
            for word, _ in of_parts[number]:
                if self._operator == "concat":
                    before, after = seeds[:number], seeds[number + 1 :]
                    yield "".join([pick(rng, words) for words in [*before, [word], *after]])
                    yield "".join(_member(probes, rng) for probes in of_parts)
                elif self._operator == "star":
                    short = pick(rng, seeds[0])
                    yield pick(rng, [word, short + word, word + short, word + word])
                else:
                    yield word[::-1] if self._operator == "reverse" else word

        return in_turn(map(placed, range(len(self._parts))))

    def _stretched(self, length: int) -> Iterator[str]:
        """Yield short members made long. From abb come aⁿb²ⁿ, (abb)ⁿ, and then aⁿbb and ab²ⁿ."""
        for seed in _seeds(self._whole):
            times = length // len(seed) + 1
            runs = ["".join(run) for _, run in groupby(seed)]
            yield "".join(run * times for run in runs)
            yield seed * times
            for place, run in enumerate(runs):
                yield "".join([*runs[:place], run[0] * length + run, *runs[place + 1 :]])

    def _pumped(self, length: int, rng: Random, budget: Budget) -> Iterator[str]:
        """Cut a short member as in the pumping lemma. If it can be pumped a little, pump it far."""
        seeds = _seeds(self._whole)
        if not seeds:
            return
        for _ in range(_PUMPING_TRIES):
            seed = pick(rng, seeds)
            pump = _pump(seed, sorted(pick(rng, range(len(seed) + 1)) for _ in range(4)))
            growth = len(pump(2)) - len(seed)
            if growth > 0 and all(self._whole.holds_probe(pump(i), budget) for i in (2, 3)):
                yield pump(length // growth + pick(rng, [2, 3]))

    def _runs_at_random(self, length: int, rng: Random) -> Iterator[str]:
        """Yield words of a few runs. A complement is mostly made of words that no part offers."""
        for size in shuffled(rng, range(length + 1)):
            sizes = [pick(rng, [1, 2, size, length]) for _ in range(pick(rng, [2, 3, 4]))]
            yield "".join(pick(rng, self._symbols) * times for times in sizes)

    def _edits(self, word: str) -> Iterator[str]:
        """Yield the word with a symbol dropped, doubled or changed, where that is hard to see."""
        for place in telling_places(len(word)):
            before, symbol, after = word[:place], word[place], word[place + 1 :]
            yield before + after
            yield before + symbol + symbol + after
            if others := [other for other in self._symbols if other != symbol]:
                yield before + others[0] + after


class _PartStore:
    """A part's diagrams. They are made in a store of their own, at the cost of the whole's."""

    def __init__(self, part: FreeLanguage, whole: Nodes) -> None:
        self._source, self._whole = part.new_source(), whole
        self._own = Nodes(self._source.leaders, whole.budget)
        self._copies: dict[int, int] = {}

    def node(self, length: int) -> int:
        """Return the node of the part's words of this length, in the whole's store."""
        if length not in self._copies:
            root = self._source.node(length, self._own)
            self._copies[length] = self._whole.copy(Diagram(self._own, root))
        return self._copies[length]


def _seeds(language: FreeLanguage) -> list[str]:
    """Return a few of the language's shortest words, other than ε."""
    rng = Random(0)
    filled = (one for one in language.diagrams() if one.root not in (NO_WORD, EMPTY_WORD))
    words = (
        random_word(diagram, rng)
        for diagram in islice(filled, _SEED_LENGTHS)
        for _ in range(_SEEDS_PER_LENGTH)
    )
    return list(dict.fromkeys(words))


def _member(probes: list[Probe], rng: Random) -> str:
    return pick(rng, [word for word, is_member in probes if is_member] or [""])


def _pump(word: str, cuts: list[int]) -> Callable[[int], str]:
    """Cut the word into uvxyz, and return the function that gives uvⁱxyⁱz."""
    u, v, x, y, z = (word[begin:end] for begin, end in zip([0, *cuts], [*cuts, len(word)]))
    return lambda times: u + v * times + x + y * times + z
