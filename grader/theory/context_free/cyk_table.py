"""The table of Cocke, Younger and Kasami, as a student fills it in.

The grammar is in Chomsky normal form. There is a cell for each stretch of the word, which holds the
variables that derive it (Hopcroft, Motwani and Ullman, section 7.4.4). For S → AB, A → a and B → b:

    length 2    {S}
    length 1    {A}  {B}
                 a    b

The grader's own parser, in parsing.py, takes any grammar and keeps no such table.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from grader.theory.context_free.grammars import Grammar, Rule
from grader.theory.words import Word


class Stretch(NamedTuple):
    start: int
    """Counted from 0."""
    length: int

    @property
    def end(self) -> int:
        """The place after its last symbol."""
        return self.start + self.length

    def splits(self) -> Iterator[tuple[Stretch, Stretch]]:
        for first in range(1, self.length):
            yield Stretch(self.start, first), Stretch(self.start + first, self.length - first)


Chart = Mapping[Stretch, frozenset[int]]


def stretches(word_length: int) -> list[Stretch]:
    """Return them in the order in which their cells are filled in: the shortest first."""
    return [
        Stretch(start, length)
        for length in range(1, word_length + 1)
        for start in range(word_length - length + 1)
    ]


def joining_rules(grammar: Grammar, left: frozenset[int], right: frozenset[int]) -> list[Rule]:
    """Return each rule A → BC with B in the left cell and C in the right one."""
    if not (left and right):
        return []
    return [
        rule
        for rule in grammar.rules
        if len(rule.body) == 2 and rule.body[0] in left and rule.body[1] in right
    ]


def cell_from(chart: Chart, stretch: Stretch, grammar: Grammar, word: Word) -> frozenset[int]:
    """Work out one cell from those of the shorter stretches, whether or not they are right."""
    if stretch.length == 1:
        return frozenset(head for head, body in grammar.rules if body == (word[stretch.start],))
    return frozenset(
        rule.head
        for left, right in stretch.splits()
        for rule in joining_rules(grammar, chart[left], chart[right])
    )


def filled_chart(grammar: Grammar, word: Word) -> Chart:
    chart: dict[Stretch, frozenset[int]] = {}
    for stretch in stretches(len(word)):
        chart[stretch] = cell_from(chart, stretch, grammar, word)
    return chart
