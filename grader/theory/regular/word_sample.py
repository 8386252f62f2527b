"""A fixed list of words, on all of which a condition is tried at once.

A set of these words is a bitset. The sample keeps, for each position and symbol, the words that
have that symbol there, and works everything else out from those:

    >>> sample = WordSample(("a", "b"), [("a",), ("a", "b"), ("b", "a", "b")])
    >>> sample.members(sample.ending_in(("a", "b")))
    [('a', 'b'), ('b', 'a', 'b')]

This is bit slicing (Biham, 1997). An operation costs a few steps on integers for each position,
however many words there are.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from operator import and_, or_

from grader.theory.bitsets import bits, union
from grader.theory.regular.machines import DFA
from grader.theory.search import successor_lists
from grader.theory.words import Alphabet, Word, encode


class WordSample:
    """Positions count from 0."""

    def __init__(self, alphabet: Alphabet, words: Sequence[Word]) -> None:
        self.alphabet, self.words = alphabet, words
        self.everything = (1 << len(words)) - 1
        self.longest = max(map(len, words))
        self._beginnings: dict[Word, list[int]] = {}
        self._having = self._slice()
        """`_having[symbol][position]`. The last position is past the end of every word."""
        reaching = [self.everything, *map(union, zip(*self._having.values()))]
        self.by_length = [these ^ longer for these, longer in pairwise(reaching)]
        """The words of each length."""

    def _slice(self) -> dict[str, list[int]]:
        """Write the words as the rows of a table, and read each column as a binary number."""
        width = self.longest + 1
        code = {symbol: chr(number) for number, symbol in enumerate(self.alphabet, 1)}
        rows = ("".join(map(code.__getitem__, word)).ljust(width, "\0") for word in self.words)
        table = "".join(rows)
        columns = [table[position::width][::-1] for position in range(width)]
        having = {}
        for symbol, char in code.items():
            digits = dict.fromkeys(range(len(code) + 1), "0") | {ord(char): "1"}
            having[symbol] = [int(column.translate(digits), 2) for column in columns]
        return having

    def members(self, some: int) -> list[Word]:
        return [self.words[number] for number in bits(some)]

    def first(self, some: int) -> Word:
        return self.words[next(bits(some))]

    @cached_property
    def encoded_by_length(self) -> list[list[tuple[int, str]]]:
        """Each word's number, with the word as a string of its symbols' places in the alphabet."""
        texts = (encode(word, self.alphabet) for word in self.words)
        numbered = ((len(text), (number, text)) for number, text in enumerate(texts))
        return successor_lists(self.longest + 1, numbered)

    def accepted_by(self, dfa: DFA) -> int:
        """Run the DFA on every word, keeping for each state the words that are in it."""
        accepted, in_state = 0, {dfa.start: self.everything}
        columns = zip(*(self._having[symbol] for symbol in dfa.alphabet))
        for ending, by_symbol in zip(self.by_length, columns):
            in_next_state: dict[int, int] = {}
            for state, words in in_state.items():
                if dfa.accepting[state]:
                    accepted |= words & ending
                for target, having in zip(dfa.rows[state], by_symbol):
                    if moving := words & having:
                        in_next_state[target] = in_next_state.get(target, 0) | moving
            in_state = in_next_state
        return accepted

    def beginnings(self, part: Word) -> list[int]:
        """Return, for each position, the words in which `part` begins there."""
        if len(part) == 1:
            return self._having[part[0]]
        if part not in self._beginnings:
            rest = self.beginnings(part[1:])
            self._beginnings[part] = list(map(and_, self._having[part[0]], rest[1:]))
        return self._beginnings[part]

    def starting_with(self, part: Word) -> int:
        return union(self.beginnings(part)[:1])

    def ending_in(self, part: Word) -> int:
        return union(map(and_, self.beginnings(part), self.by_length[len(part) :]))

    def containing(self, part: Word) -> int:
        return union(self.beginnings(part))

    def by_count(self, part: Word) -> list[int]:
        """Return the words with no occurrence of `part`, those with one, and so on."""
        counted = [self.everything]
        for here in self.beginnings(part):
            staying = [words & ~here for words in counted]
            moving_up = [words & here for words in counted]
            counted = list(map(or_, [*staying, 0], [0, *moving_up]))
            if not counted[-1]:
                counted.pop()
        return counted

    def having(self, symbol: str, position: int, from_the_end: bool) -> int:
        forwards = self._having[symbol]
        if from_the_end:
            return union(map(and_, forwards, self.by_length[position + 1 :]))
        return union(forwards[position : position + 1])

    @cached_property
    def by_run(self) -> dict[str, dict[int, int]]:
        """For each symbol and length, the words that have a maximal run of just that."""
        return {symbol: self._by_run(symbol) for symbol in self.alphabet}

    def _by_run(self, symbol: str) -> dict[int, int]:
        found: dict[int, int] = defaultdict(int)
        in_run = {0: self.everything}  # by the length of the run that is being read
        for here in self._having[symbol]:
            for length, words in in_run.items():
                if length:
                    found[length] |= words & ~here
            in_run = {length + 1: words & here for length, words in in_run.items() if words & here}
            in_run[0] = self.everything ^ here
        return found

    def by_lead(self, one: str, other: str) -> dict[int, int]:
        """For each number, the words with a prefix in which `one` leads `other` by that much."""
        reached: dict[int, int] = defaultdict(int)
        leading = {0: self.everything}
        for gains, loses in zip(self._having[one], self._having[other]):
            after: dict[int, int] = defaultdict(int)
            for lead, words in leading.items():
                reached[lead] |= words
                after[lead + 1] |= words & gains
                after[lead - 1] |= words & loses
                after[lead] |= words & ~(gains | loses)
            leading = {lead: words for lead, words in after.items() if words}
        return reached
