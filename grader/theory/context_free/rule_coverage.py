"""Words that are aimed at a grammar's rules (after Purdom, 1972), its pairs of rules and its loops.

A rule that only very long words use would escape a comparison of short words, and random ones too.
To exercise A → BC, find the shortest u and v for which the start derives uAv, and put a shortest
word of B and one of C between them.

A *loop* is a derivation A ⇒* uAv with uv not empty. Going round it k times gives uᵏAvᵏ, as in the
pumping lemma. That refutes a grammar which writes out the first few rounds and has no loop.

The searches settle the shortest candidate first, as Dijkstra's algorithm does (Knuth, 1977), so m
pieces take O(m log m) comparisons. Words are strings, as in enumeration.py.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import product
from random import Random
from typing import NamedTuple, TypeVar

from grader.theory.budget import Budget
from grader.theory.context_free.parsing import Parser
from grader.theory.context_free.recursion import LONGEST_WORD, components, shortest_nonempty_words
from grader.theory.randomness import pick, shuffled
from grader.theory.search import grouped

_MOST_PAIRS = 1_000
"""Of each sort. Where there are more, this many are drawn at random."""
_SPARE_ROUNDS = 2
_MOST_FILLINGS = 6
"""So many of an item's pieces are each repeated in a loop that the item stands beside."""

A = TypeVar("A")
B = TypeVar("B")


class Frame(NamedTuple):
    """A derivation of `before`, the item `inner` and `after`, from the item `outer`."""

    outer: int
    before: str
    inner: int
    after: str

    @property
    def size(self) -> int:
        return len(self.before) + len(self.after)

    def then(self, below: Frame) -> Frame:
        """Go on with a derivation from the inner item."""
        return Frame(self.outer, self.before + below.before, below.inner, below.after + self.after)

    def repeated(self, rounds: int) -> Frame:
        """Go round a loop several times."""
        return Frame(self.outer, self.before * rounds, self.inner, self.after * rounds)

    def rounds_past(self, length: int) -> int:
        """Return a number of rounds in which a loop adds more than this many symbols."""
        return length // self.size + _SPARE_ROUNDS

    def pumped_past(self, length: int) -> Frame:
        return self.repeated(self.rounds_past(length))

    def around(self, word: str) -> str:
        return self.before + word + self.after


class _Yield(NamedTuple):
    """A word that an item derives."""

    item: int
    word: str


class Coverage:
    """Aims words at one grammar. Every word that it yields is in the grammar's language."""

    def __init__(self, parser: Parser, budget: Budget) -> None:
        self._parser, self._budget = parser, budget
        self._shortest_nonempty = shortest_nonempty_words(parser)
        self._shortest = self._shortest_nonempty | dict.fromkeys(parser.nullable, "")
        self._steps = self._frames_of_pieces(self._shortest)
        self._steps_from = grouped((frame.outer, frame) for frame in self._steps)
        self._paths: dict[int, dict[int, Frame]] = {}

    def surroundings(self) -> dict[int, Frame]:
        """Return the smallest frame from the start to each variable and tail, smallest first."""
        return self._paths_from(self._parser.start)

    def through_rules(self) -> Iterator[str]:
        """Yield a shortest word through each piece of each rule. A word may come more than once."""
        for shortest in self._piece_yields:
            yield from self._placed(self._parser.start, shortest)

    def through_loops(self, length: int) -> Iterator[str]:
        """Yield a word for each loop, in which the loop adds more than `length` symbols."""
        for pumped in self._pumped_yields(length):
            yield from self._placed(self._parser.start, pumped)

    def at_every_depth(self, length: int, rng: Random) -> Iterator[str]:
        """Yield words that go round a loop any number of times, up to what `length` takes."""
        for loop, rounds in _pairs(self._loops, range(1, length + _SPARE_ROUNDS), rng):
            if rounds <= loop.rounds_past(length):
                word = loop.repeated(rounds).around(self._shortest[loop.inner])
                yield from self._placed(self._parser.start, _Yield(loop.outer, word))

    def through_pairs_of_rules(self, rng: Random) -> Iterator[str]:
        """Yield shortest words in which one piece is used somewhere below another."""
        return self._nested(self._steps, self._piece_yields, rng)

    def rules_within_loops(self, length: int, rng: Random) -> Iterator[str]:
        """Yield words in which a piece, or a pumped loop, lies at the bottom of a pumped loop."""
        pumped = [loop.pumped_past(length) for loop in self._loops]
        return self._nested(pumped, self._piece_yields + self._pumped_yields(length), rng)

    def loops_within_rules(self, length: int, rng: Random) -> Iterator[str]:
        """Yield words in which a pumped loop lies below a piece."""
        return self._nested(self._growing_steps, self._pumped_yields(length), rng)

    def loops_side_by_side(self, length: int, rng: Random) -> Iterator[str]:
        """Yield words through a piece A → BC, in which a loop is pumped in B and another in C."""
        pumped = self._pumped_yields(length)
        splits = [piece for piece in self._parser.pieces if len(piece.body) == 2]
        for (head, (first, second), _), (one, other) in _pairs(
            splits, _pairs(pumped, pumped, rng), rng
        ):
            for left, right in product(self._placed(first, one), self._placed(second, other)):
                yield from self._placed(self._parser.start, _Yield(head, left + right))

    def loops_in_turn(self, length: int, rng: Random) -> Iterator[str]:
        """Yield words that go round two loops by turns, as ([([ … ])]) does."""
        for one, other in _pairs(self._loops, self._loops, rng):
            there = self._paths_from(one.inner).get(other.outer)
            back = self._paths_from(other.inner).get(one.outer)
            if there and back:
                both = one.then(there).then(other).then(back).pumped_past(length)
                word = both.around(self._shortest[both.inner])
                yield from self._placed(self._parser.start, _Yield(both.outer, word))

    def _nested(self, frames: list[Frame], yields: list[_Yield], rng: Random) -> Iterator[str]:
        for frame, below in _pairs(frames, yields, rng):
            for word in self._placed(frame.inner, below):
                yield from self._placed(self._parser.start, _Yield(frame.outer, frame.around(word)))

    def _placed(self, top: int, below: _Yield) -> Iterator[str]:
        """Yield the shortest word of `top` in which the item has this word, if there is one."""
        self._budget.spend(1)
        path = self._paths_from(top).get(below.item)
        if path:
            yield path.around(below.word)

    def _frames_of_pieces(self, word_of: dict[int, str]) -> list[Frame]:
        """Return a frame for each item of each piece, in which any other item has its word."""
        frames = []
        for head, body, _ in self._parser.pieces:
            if len(body) == 1:
                frames.append(Frame(head, "", body[0], ""))
            elif len(body) == 2:
                first, second = body
                if second in word_of:
                    frames.append(Frame(head, "", first, word_of[second]))
                if first in word_of:
                    frames.append(Frame(head, word_of[first], second, ""))
        return [frame for frame in frames if frame.inner >= self._parser.symbol_count]

    @cached_property
    def _growing_steps(self) -> list[Frame]:
        """The frames that add symbols, from which loops are made.

        In S → SS | ab | ε, the other S must give ab and not ε. In T → XT with X → a | b, the X
        gives a in one frame and b in another, so that both aᵏ and bᵏ are tried.
        """
        words_of = grouped(self._piece_yields)
        frames = self._frames_of_pieces(self._shortest_nonempty)
        for choice in range(_MOST_FILLINGS):
            chosen = {
                item: words[choice] for item, words in words_of.items() if choice < len(words)
            }
            frames += self._frames_of_pieces(chosen)
        return [frame for frame in dict.fromkeys(frames) if frame.size]

    @cached_property
    def _piece_yields(self) -> list[_Yield]:
        """A shortest word of each piece."""
        return [
            _Yield(head, "".join(self._shortest[item] for item in body))
            for head, body, _ in self._parser.pieces
            if all(item in self._shortest for item in body)
        ]

    @cached_property
    def _loops(self) -> list[Frame]:
        """A shortest loop through each item of each piece, where there is one."""
        loops = []
        component = components(self._parser)
        for step in self._growing_steps:
            if component[step.inner] == component[step.outer] and step.outer in self._shortest:
                back = self._paths_from(step.inner).get(step.outer)
                if back:
                    loops.append(step.then(back))
        return list(dict.fromkeys(loops))

    def _pumped_yields(self, length: int) -> list[_Yield]:
        return [
            _Yield(loop.outer, loop.pumped_past(length).around(self._shortest[loop.inner]))
            for loop in self._loops
        ]

    def _paths_from(self, top: int) -> dict[int, Frame]:
        """Return the smallest frame from `top` to each item below it."""
        if top not in self._paths:
            paths: dict[int, Frame] = {}
            heap = [(0, Frame(top, "", top, ""))]
            while heap:
                size, path = heapq.heappop(heap)
                if path.inner in paths or size > LONGEST_WORD:
                    continue
                paths[path.inner] = path
                for step in self._steps_from.get(path.inner, ()):
                    self._budget.spend(1)
                    if step.inner not in paths:
                        heapq.heappush(heap, (size + step.size, path.then(step)))
            self._paths[top] = paths
        return self._paths[top]


def _pairs(ones: Sequence[A], others: Sequence[B], rng: Random) -> list[tuple[A, B]]:
    """Return every pair in a random order, or some of them if they are too many."""
    if len(ones) * len(others) <= _MOST_PAIRS:
        return shuffled(rng, product(ones, others))
    return [(pick(rng, ones), pick(rng, others)) for _ in range(_MOST_PAIRS)]
