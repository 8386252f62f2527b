"""The words of a template whose condition compares words, as in u ≠ v or w = wᴿ.

Once the lengths of the variables are fixed, an equality says that certain places of the word hold
the same symbol. In u#v with |u| = |v| = 2, u = v says so of the places 0 and 3, and of 1 and 4.
That is a diagram. So the words of one solution are cut into those that meet each equality and those
that do not, and the condition is tested on one word of each piece. No word is listed.

Two long words at random are never equal, and hardly ever differ in just one symbol. So the probes
are made equal on purpose, and then spoilt at one place.

Words are strings, as in enumeration.py.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from contextlib import suppress
from random import Random

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.context_free.alike_symbols import leaders_by
from grader.theory.context_free.arithmetic import COMPARISONS, evaluator, operations, spelt_side
from grader.theory.context_free.probes import Probe, telling_places
from grader.theory.context_free.recursion import LONGEST_WORD
from grader.theory.context_free.set_builder import (
    WHOLE_WORD,
    Part,
    Template,
    Undefined,
    Values,
    WordEquality,
)
from grader.theory.context_free.template_words import Amounts, TemplateWords
from grader.theory.context_free.word_diagrams import EMPTY_WORD, NO_WORD, Nodes
from grader.theory.randomness import shuffled

_Cell = int | str
"""A place in a word, or a symbol that the equality spells out."""
_Places = dict[str, range]
"""For each word variable, the places of its symbols in a word, from its first to its last."""
_SYMBOLS_PER_STEP = 4


class EqualityWords(TemplateWords):
    """The `WordSource` of a template that has `equalities`."""

    def __init__(self, template: Template) -> None:
        super().__init__(template)
        assert template.condition, "the equalities stand in it"
        self._over, self._equalities = template.over, template.equalities
        self._number_tests = [
            evaluator(step)
            for step in operations(template.condition.tree)
            if step.sign in (*COMPARISONS, "prime")
        ]
        self.leaders = leaders_by(template.alphabet)  # an equality tells all symbols apart
        self._agreements: dict[tuple[int, frozenset[tuple[_Cell, _Cell]]], int] = {}

    # All the words of one length.

    def _solution_node(self, values: Values, length: int, nodes: Nodes) -> int:
        if self._copies_a_word:
            probes = map(self._probe, self._listed(values, nodes))
            return nodes.of_words(probe.word for probe in probes if probe and probe.is_member)
        places = _places(self._template.parts, values)
        pieces = [super()._solution_node(values, length, nodes)]
        for equality in self._equalities:
            equal = self._equal_node(equality, places, length, nodes)
            unequal_pieces = [nodes.difference(piece, equal) for piece in pieces]
            equal_pieces = list(map(nodes.difference, pieces, unequal_pieces))
            pieces = [piece for piece in equal_pieces + unequal_pieces if piece != NO_WORD]
        found = NO_WORD
        for piece in pieces:
            word = next(nodes.words(piece))
            if self._template.meets_condition(values | _read_off(word, places), word):
                found = nodes.union(found, piece)
        return found

    def _equal_node(self, equality: WordEquality, places: _Places, size: int, nodes: Nodes) -> int:
        """Return the node of all the words of this size in which the equality holds."""
        left, right = _cells(equality.left, places), _cells(equality.right, places)
        if len(left) != len(right):
            return NO_WORD
        key = size, frozenset(zip(left, right))
        if key not in self._agreements:
            node = nodes.every_word(size)
            for one, other in zip(left, right):
                node = nodes.intersection(node, _agreement_node(one, other, size, nodes))
            self._agreements[key] = node
        return self._agreements[key]

    # Long words.

    def _solved_up_to(self, most: int, budget: Budget) -> Iterator[str]:
        with suppress(BudgetError):
            for length in range(most + 1):
                for values in self._template.solutions(length, None, budget):
                    budget.spend(length // _SYMBOLS_PER_STEP)
                    members = (word for word, is_member in self._varied(values) if is_member)
                    if word := next(members, None):
                        yield word
                        break

    def _verdict(self, amounts: Amounts) -> Hashable:
        """The amounts do not settle the equalities, so an edge is where any other test changes."""
        values = self._values(amounts)
        try:
            values[WHOLE_WORD] = self._template.spelt(values, LONGEST_WORD)
            return tuple(test(values) for test in self._number_tests)
        except Undefined:
            return None

    def _probes(self, amounts: Amounts, rng: Random | None = None) -> Iterator[Probe]:
        values = self._values(amounts, rng)
        yield from self._varied(values)
        if rng is None:  # a word of one symbol is equal to too many others
            yield from self._varied(self._values(amounts, Random(0)))

    def _varied(self, values: Values) -> Iterator[Probe]:
        """Yield the word for the values made equal, for each way to spoil that, and as they are."""
        groups = dict.fromkeys([tuple(self._equalities), *zip(self._equalities)])
        choices = []
        for group in groups:  # all the equalities at once, and then each alone
            equal = values
            for equality in group:
                equal = _made_equal(equality, equal)
            choices += [equal, *self._spoilt(equal)]
        for chosen in [*choices, values]:
            if probe := self._probe(chosen):
                yield probe

    def _spoilt(self, values: Values) -> Iterator[Values]:
        """Yield the values with one symbol of a word variable changed, or its last one dropped."""
        for name, word in values.items():
            if isinstance(word, str) and word:
                for place in telling_places(len(word)):
                    next_symbol = self._over[(self._over.find(word[place]) + 1) % len(self._over)]
                    yield values | {name: word[:place] + next_symbol + word[place + 1 :]}
                yield values | {name: word[:-1]}


def _places(parts: tuple[Part, ...], values: Values) -> _Places:
    """Say where each variable stands in the word that the parts spell. None may stand twice."""
    places, begin = {}, 0
    for part in parts:
        end = begin + len(spelt_side((part,), values))
        if part.variable:
            places[part.variable] = range(begin, end)[::-1] if part.mirrored else range(begin, end)
        begin = end
    return places


def _read_off(word: str, places: _Places) -> Values:
    return {name: "".join(word[place] for place in own) for name, own in places.items()}


def _cells(side: tuple[Part, ...], places: _Places) -> list[_Cell]:
    cells: list[_Cell] = []
    for part in side:
        if part.variable:
            cells += places[part.variable][::-1] if part.mirrored else places[part.variable]
        else:
            cells += part.symbols
    return cells


def _agreement_node(one: _Cell, other: _Cell, length: int, nodes: Nodes) -> int:
    """Return the node of all the words of this length in which two cells hold the same symbol."""
    found = NO_WORD
    for symbol in map(chr, range(len(nodes.leaders))):
        if all(cell == symbol for cell in (one, other) if isinstance(cell, str)):
            this_symbol, any_symbol = nodes.of_words([symbol]), nodes.every_word(1)
            node = EMPTY_WORD
            for place in reversed(range(length)):
                first = this_symbol if place in (one, other) else any_symbol
                node = nodes.concatenation(first, node)
            found = nodes.union(found, node)
    return found


def _made_equal(equality: WordEquality, values: Values) -> Values:
    """Change a variable that is a whole side, so that the equality holds. This may not succeed."""
    for side, other in ((equality.right, equality.left), (equality.left, equality.right)):
        name = side[0].variable
        if name and len(side) == 1:
            wanted = spelt_side(other, values)
            if any(part.variable == name for part in other):
                wanted = _palindrome(wanted)
            return values | {name: wanted[::-1] if side[0].mirrored else wanted}
    return values


def _palindrome(word: str) -> str:
    """Return a palindrome of the same length, with the same counts if they are all even."""
    letters = sorted(word)
    half = "".join(shuffled(Random(0), letters[1::2]))
    middle = letters[-1] if len(word) % 2 == 1 else ""
    return half + middle + half[::-1]
