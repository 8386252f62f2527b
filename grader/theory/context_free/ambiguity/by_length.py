"""Testing all the words of each length for a second parse tree, without listing them.

Where two trees of a word first differ, one item derives one stretch in two ways: by two pieces of
rules, or by one piece that is cut at two places. With E → E+E | a, the cuts after one symbol and
after three both give a+a+a. So for each item and length, intersect the diagrams of its ways. A word
that two of them share is then put into the shortest surroundings that the item has.

Words are strings, as in enumeration.py.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.context_free.enumeration import Generator
from grader.theory.context_free.parsing import Parser
from grader.theory.context_free.rule_coverage import Frame
from grader.theory.context_free.word_diagrams import NO_WORD, Nodes
from grader.theory.search import grouped

_LONGEST_STRETCH = 128


class Tested(NamedTuple):
    word: str | None
    """The shortest ambiguous word that was found."""
    length: int
    """No other word of up to this length is both ambiguous and shorter. -1 if none was tested."""


def shortest_by_length(parser: Parser, surroundings: Mapping[int, Frame], budget: Budget) -> Tested:
    """Go on until a word is known to be the shortest, or the budget is spent."""
    stretches = _Stretches(parser, budget)
    best: str | None = None
    tested = -1
    with suppress(BudgetError):
        for length in range(_LONGEST_STRETCH + 1):
            for item, frame in surroundings.items():
                if best is not None and frame.size + length >= len(best):
                    continue
                stretch = stretches.derived_twice(item, length)
                if stretch is not None:
                    best = frame.around(stretch)
            tested = length
    return Tested(best, tested)


class _Stretches:
    def __init__(self, parser: Parser, budget: Budget) -> None:
        self._generator = Generator(parser)
        self._nodes = Nodes(tuple(range(parser.symbol_count)), budget)
        self._bodies = grouped((piece.head, piece.body) for piece in parser.pieces)

    def derived_twice(self, item: int, length: int) -> str | None:
        """Return a word of this length that the item derives in two ways, if there is one."""
        nodes, so_far = self._nodes, NO_WORD
        for way in self._ways(item, length):
            shared = nodes.intersection(so_far, way)
            if shared != NO_WORD:
                return next(nodes.words(shared))
            so_far = nodes.union(so_far, way)
        return None

    def _ways(self, item: int, length: int) -> Iterator[int]:
        """Yield the node of the words that each piece gives, for each place to cut it."""
        nodes, node_of = self._nodes, self._generator.node_of
        for body in self._bodies.get(item, ()):
            nodes.budget.spend(1)
            if len(body) == 2:
                nodes.budget.spend(length)
                for cut in range(length + 1):
                    left, right = (
                        node_of(body[0], cut, nodes),
                        node_of(body[1], length - cut, nodes),
                    )
                    if NO_WORD not in (left, right):
                        yield nodes.concatenation(left, right)
            elif body:
                yield node_of(body[0], length, nodes)
            elif length == 0:
                yield nodes.of_words([""])
