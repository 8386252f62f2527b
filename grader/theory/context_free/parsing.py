"""Membership and derivations for any context-free grammar: CYK, in cubic time at worst.

The algorithm of Cocke, Younger and Kasami fills in a chart of which variables derive which
stretches of the word. Textbooks first put the grammar in Chomsky normal form, but that can square
its size, and loses the rules that a student wrote. Following Lange and Leiß (2009), this parser
only cuts each rule into pieces of at most two items:

    S → aSb | ε    becomes    S → aT | ε,  T → Sb

A piece can then derive a stretch in two ways. It splits the stretch, giving part to each of its two
items. Or it acts as a unit: one item takes it all, and any other derives ε, as in T ⇒ Sb ⇒ b. Units
are followed as the edges of a graph, so left recursion and cycles do no harm.

The chart has a row for each place in the word, which depends only on the suffix from there. So the
rows are remembered: once abb has been parsed, aabb takes one more row.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from grader.theory.bitsets import bits
from grader.theory.budget import Budget
from grader.theory.context_free.grammars import Grammar, useful_rules
from grader.theory.search import grouped

_Row = dict[int, int]
"""Bit n of `row[item]` is set if the item derives the next n symbols, for an n of at least 1."""
_Chart = list[_Row]
"""A row for each place in a word, and an empty one for its end."""
_MOST_REMEMBERED = 100_000
"""Entries, in all the rows that a parser keeps."""
_STEPS_PER_EXPANSION = 4


class Piece(NamedTuple):
    """A rule of at most two items."""

    head: int
    body: tuple[int, ...]
    rule: int | None
    """The number of the grammar's rule that this piece begins. None if its head is a tail."""


class Unit(NamedTuple):
    """A piece in which the item at `place` can be the whole, as any other item derives ε."""

    piece: Piece
    place: int


class _Suffix(NamedTuple):
    """A suffix that has been parsed. Together they form a tree, with ε at its root."""

    row: _Row
    steps: int
    """What the row cost. It costs that again whenever it is used, so memory changes no result."""
    longer: dict[str, _Suffix]
    """By the symbol that is put in front."""


class Parser:
    """A grammar, prepared for parsing.

    An item is a number. First come the symbols, then the variables, and then the tails: the new
    variables, such as T above, that stand for the ends of long rules.
    """

    def __init__(self, grammar: Grammar) -> None:
        self.symbol_count = len(grammar.alphabet)
        self._column = {symbol: index for index, symbol in enumerate(grammar.alphabet)}
        self.start = self.symbol_count + grammar.start
        self.pieces = list(self._cut(grammar))
        self.nullable = self._nullable_items()

        # From a head down to its bodies, for building derivations and words.
        self.splits: dict[int, list[Piece]] = {}
        self.units: dict[int, list[Unit]] = {}
        # From an item up to the heads that use it, for filling in the chart.
        self._unit_heads: dict[int, list[int]] = {}
        self._splits_begun_by: dict[int, list[tuple[int, int]]] = {}
        for piece in self.pieces:
            head, body, _ = piece
            if len(body) == 2:
                first, second = body
                self.splits.setdefault(head, []).append(piece)
                self._splits_begun_by.setdefault(first, []).append((head, second))
            for place, item in enumerate(body):
                other_place = 1 - place
                if len(body) == 1 or body[other_place] in self.nullable:
                    self.units.setdefault(head, []).append(Unit(piece, place))
                    self._unit_heads.setdefault(item, []).append(head)

        self._second_items = {piece.body[1] for piece in self.pieces if len(piece.body) == 2}
        self._empty_suffix = _Suffix({}, 0, {})
        self._remembered = 0

    def _cut(self, grammar: Grammar) -> Iterator[Piece]:
        """Yield the pieces of the useful rules. Rules that end alike share their tails."""
        first_variable = self.symbol_count
        first_tail = first_variable + len(grammar.variables)
        tails: dict[tuple[int, int], int] = {}
        for number in useful_rules(grammar):
            head, body = grammar.rules[number]
            items = [
                self._column[item] if isinstance(item, str) else first_variable + item
                for item in body
            ]
            while len(items) > 2:
                last_two = items[-2], items[-1]
                if last_two not in tails:
                    tails[last_two] = first_tail + len(tails)
                    yield Piece(tails[last_two], last_two, None)
                items[-2:] = [tails[last_two]]
            yield Piece(first_variable + head, tuple(items), number)

    def _nullable_items(self) -> dict[int, Piece]:
        """Return each item that derives ε, with a piece by which it does so without a cycle."""
        users = grouped((item, piece) for piece in self.pieces for item in piece.body)
        nullable: dict[int, Piece] = {}
        queue = [piece for piece in self.pieces if not piece.body]
        for piece in queue:
            if piece.head not in nullable and all(item in nullable for item in piece.body):
                nullable[piece.head] = piece
                queue += users.get(piece.head, ())
        return nullable

    def _chart(self, word: Sequence[str], budget: Budget) -> _Chart:
        """Fill in the chart from right to left, so that a split's second part is always ready."""
        if self._remembered > _MOST_REMEMBERED:
            self._empty_suffix, self._remembered = _Suffix({}, 0, {}), 0
        suffix = self._empty_suffix
        chart = [suffix.row] * (len(word) + 1)
        places_of = dict.fromkeys(self._second_items, 0)
        noted = len(word)  # the rows from here on are in `places_of`
        for begin in reversed(range(len(word))):
            symbol = word[begin]
            if symbol not in suffix.longer:
                for place in range(begin + 1, noted):
                    for item in self._second_items.intersection(chart[place]):
                        places_of[item] |= 1 << place
                noted = begin + 1
                suffix.longer[symbol] = self._new_suffix(symbol, begin, chart, places_of)
            suffix = suffix.longer[symbol]
            chart[begin] = suffix.row
            budget.spend(suffix.steps)
        return chart

    def _new_suffix(
        self, symbol: str, begin: int, chart: _Chart, places_of: dict[int, int]
    ) -> _Suffix:
        """Work out the row at `begin`. `places_of` has the later rows in which each item stands.

        A row starts from one fact: its symbol derives a stretch of length 1. Each new fact about
        an item gives facts about the heads that use it, until nothing is new.
        """
        unit_heads, splits_begun_by = self._unit_heads, self._splits_begun_by
        row: _Row = {}
        # For each item, lengths that have been found but not yet entered in the row.
        pending = {self._column[symbol]: 1 << 1} if symbol in self._column else {}
        steps = 1
        while pending:
            item, lengths = pending.popitem()
            known = row.get(item, 0)
            new_lengths = lengths & ~known
            if not new_lengths:
                continue
            row[item] = known | new_lengths
            # With head → item, the head ends wherever the item does.
            for head in unit_heads.get(item, ()):
                pending[head] = pending.get(head, 0) | new_lengths
            # With head → item second, it ends wherever `second` does, begun at the item's end.
            splits = splits_begun_by.get(item)
            if splits:
                steps += new_lengths.bit_count() * len(splits)
                for head, second in splits:
                    cuts, reached = new_lengths & (places_of[second] >> begin), 0
                    while cuts:
                        cut = cuts.bit_length() - 1
                        cuts ^= 1 << cut
                        reached |= chart[begin + cut][second] << cut
                    if reached:
                        pending[head] = pending.get(head, 0) | reached
        self._remembered += 1 + len(row)
        return _Suffix(row, steps + len(row), {})

    def accepts(self, word: Sequence[str], budget: Budget) -> bool:
        """Whether the grammar derives the word."""
        return self._shows_word(self._chart(word, budget), len(word))

    def _shows_word(self, chart: _Chart, length: int) -> bool:
        """Whether the start derives the whole of the chart's word."""
        if length == 0:
            return self.start in self.nullable
        return _derives(chart, self.start, 0, length)

    def derivation(self, word: Sequence[str], budget: Budget) -> list[int] | None:
        """Return the numbers of the rules in a leftmost derivation, or None if there is none."""
        chart = self._chart(word, budget)
        if not self._shows_word(chart, len(word)):
            return None
        return self._derivation(chart, budget, takes_detour=False)

    def two_derivations(self, word: Sequence[str], budget: Budget) -> list[list[int]]:
        """Return two different leftmost derivations, or as many as the word has.

        A second tree must part from the first somewhere, so some item of the first has another way
        to derive its stretch. A detour takes the first such way that it meets.
        """
        chart = self._chart(word, budget)
        if not self._shows_word(chart, len(word)):
            return []
        first = self._derivation(chart, budget, takes_detour=False)
        second = self._derivation(chart, budget, takes_detour=True)
        return [first] if first == second else [first, second]

    def _derivation(self, chart: _Chart, budget: Budget, takes_detour: bool) -> list[int]:
        rules = []
        length = len(chart) - 1
        stack = [(self.start, 0, length)]  # items to expand, each with its stretch of the word
        while stack:
            item, begin, end = stack.pop()
            if item < self.symbol_count:
                continue
            budget.spend(_STEPS_PER_EXPANSION)
            if begin == end:
                piece, middle = self.nullable[item], end
            else:
                piece, middle = self._expansion(chart, item, begin, end)
            if takes_detour:
                ways = self._ways(chart, item, begin, end, budget)
                others = [way for way in ways if way != (piece, middle)]
                if others:
                    (piece, middle), takes_detour = others[0], False
            if piece.rule is not None:
                rules.append(piece.rule)
            if len(piece.body) == 2:
                first, second = piece.body
                stack += [(second, middle, end), (first, begin, middle)]  # the left one on top
            elif len(piece.body) == 1:
                stack.append((piece.body[0], begin, end))
        return rules

    @cached_property
    def _pieces_of(self) -> dict[int, list[Piece]]:
        return grouped((piece.head, piece) for piece in self.pieces)

    def _ways(
        self, chart: _Chart, item: int, begin: int, end: int, budget: Budget
    ) -> Iterator[tuple[Piece, int]]:
        """Yield every piece by which the item derives a stretch, with where its first item ends."""

        def ends_of(part: int, start: int) -> int:
            if_empty = 1 << start if part in self.nullable else 0
            return _ends(chart, part, start) | if_empty

        for piece in self._pieces_of[item]:
            budget.spend(1)
            middles = ends_of(piece.body[0], begin) if piece.body else 1 << begin
            for middle in bits(middles):
                budget.spend(1)
                ends = ends_of(piece.body[1], middle) if len(piece.body) == 2 else 1 << middle
                if ends & (1 << end):
                    yield piece, middle

    def _expansion(self, chart: _Chart, item: int, begin: int, end: int) -> tuple[Piece, int]:
        """Return a piece by which the item derives a stretch, and where its two items meet.

        Choosing any unit that fits could go round a cycle, A ⇒ B ⇒ A, for ever. So this searches
        the units breadth first for the nearest symbol or split, and returns the first step to it.
        """
        before_end = (1 << end) - 1
        queue: list[tuple[int, tuple[Piece, int] | None]] = [(item, None)]
        seen = {item}
        for here, first_step in queue:
            if here < self.symbol_count and first_step:
                return first_step
            for piece in self.splits.get(here, ()):
                first, second = piece.body
                for middle in bits(_ends(chart, first, begin) & before_end):
                    if _derives(chart, second, middle, end):
                        return first_step or (piece, middle)
            for piece, place in self.units.get(here, ()):
                below = piece.body[place]
                if below not in seen and _derives(chart, below, begin, end):
                    seen.add(below)
                    middle = end if place == 0 else begin  # the other item gets nothing
                    queue.append((below, first_step or (piece, middle)))
        raise AssertionError("the chart holds a span that has no derivation")


def _ends(chart: _Chart, item: int, begin: int) -> int:
    """Return the bitset of the places at which the item's stretches from `begin` end."""
    return chart[begin].get(item, 0) << begin


def _derives(chart: _Chart, item: int, begin: int, end: int) -> bool:
    return bool(_ends(chart, item, begin) & (1 << end))
