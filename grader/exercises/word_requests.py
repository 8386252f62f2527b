"""The lists that a `words` question can ask for, and the first words that fit each."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator, Set
from dataclasses import dataclass
from itertools import islice, product
from typing import NamedTuple

from grader.errors import BudgetError, fault
from grader.exercises.given_languages import GivenLanguage
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular import closure_properties, word_counting
from grader.theory.regular.machines import DFA
from grader.theory.words import Alphabet, Word, shortlex_place
from grader.wording import counted, quote_word

_LONGEST_SOUGHT = 100
_MOST_RUN = 4_000
"""How many words are parsed or run, in the search for enough of them."""
_MOST_LOOKED_UP = 200_000
"""And how many are looked up among those that a language lists."""
_MOST_UNSETTLED = 8


class Request(NamedTuple):
    """One list that is asked for."""

    where: str
    """Completes "words ..."."""
    quality: str
    """Completes "`ab` is ..."."""
    fits: Callable[[Word, Budget], bool]
    """Raises BudgetError for a word of which that cannot be settled."""
    shortest: list[Word]
    """As many as are asked for."""


@dataclass(frozen=True)
class Requests:
    """With two givens, the language is that of the words that just one accepts."""

    givens: list[GivenLanguage]
    alphabet: Alphabet
    must_be_shortest: bool

    def inside(self, count: int) -> Request:
        where = "in the language" if len(self.givens) == 1 else "in just one of A and B"
        return self._of_language(where, count, is_inside=True)

    def outside(self, count: int) -> Request:
        where = "outside the language" if len(self.givens) == 1 else "in both or neither of A and B"
        return self._of_language(where, count, is_inside=False)

    def looping(self, count: int) -> Request:
        from grader.exercises.given_turing import TuringGiven

        machine, *others = self.givens
        if others or not isinstance(machine, TuringGiven):
            raise fault("bad-value", "`loops` needs one Turing machine as the `given`.")
        where = "on which the machine never halts"
        search = _Search(self.alphabet, machine.loops)
        return Request(where, f"a word {where}", machine.loops, self._enough(search, where, count))

    def _of_language(self, where: str, count: int, is_inside: bool) -> Request:
        def fits(word: Word, budget: Budget) -> bool:
            holders = [given for given in self.givens if given.holds(word, budget)]
            return (len(holders) == 1) == is_inside

        dfa = self._dfa()
        if dfa is None:
            search = _Search(self.alphabet, fits, self._listed, is_inside)
            return Request(where, where, fits, self._enough(search, where, count))
        shortest = list(islice(word_counting.words(dfa, accepted=is_inside), count))
        if not shortest:
            raise fault("unmeetable", f"There is no word {where}.")
        if len(shortest) < count:
            raise fault("unmeetable", f"There are not {counted(count, 'word')} {where}.")
        return Request(where, where, fits, shortest)

    def _dfa(self) -> DFA | None:
        dfas = [given.regular.dfa for given in self.givens if given.regular]
        if len(dfas) < len(self.givens):
            return None
        if len(dfas) == 1:
            return dfas[0]
        return closure_properties.product(dfas[0], dfas[1], operator.ne, Budget(SEARCH_STEPS))

    def _listed(self, length: int) -> Set[Word] | None:
        """Return the language's words of one length, if every given can list its own."""
        in_just_one: Set[Word] = set()
        for given in self.givens:
            own = given.words_of_length(length)
            if own is None:
                return None
            in_just_one ^= own
        return in_just_one

    def _enough(self, search: _Search, where: str, count: int) -> list[Word]:
        found = list(islice(search.words(), count))
        if len(found) < count:
            some = f"Only {counted(len(found), 'word')}" if found else "No word"
            text = f"{some} {where} could be found, among those of up to {search.length} symbols."
            if search.unsettled:
                text += f" On {self._named(search.unsettled[0])}, the run could not be settled."
            raise fault("unmeetable", text)
        if self.must_be_shortest and search.unsettled and len(search.unsettled[0]) < len(found[-1]):
            text = f"The run on {self._named(search.unsettled[0])} could not be settled"
            raise fault("unmeetable", f"{text}, so the shortest words {where} are not known.")
        return found

    def _named(self, word: Word) -> str:
        return quote_word(word, self.alphabet)


class _Search:
    """Words that fit, in shortlex order, for as long as the limits allow.

    `listed` may give all the language's words of a length, so that none need be parsed or run.
    """

    def __init__(
        self,
        alphabet: Alphabet,
        fits: Callable[[Word, Budget], bool],
        listed: Callable[[int], Set[Word] | None] = lambda length: None,
        is_inside: bool = True,
    ) -> None:
        self._alphabet, self._fits = alphabet, fits
        self._listed, self._is_inside = listed, is_inside
        self._runs, self._look_ups = Budget(_MOST_RUN), Budget(_MOST_LOOKED_UP)
        self.length = 0
        """Up to which every word has been tried."""
        self.unsettled: list[Word] = []

    def words(self) -> Iterator[Word]:
        steps = Budget(SEARCH_STEPS)
        try:
            for length in range(_LONGEST_SOUGHT + 1):
                yield from self._of_length(length, steps)
                self.length = length
        except BudgetError:
            return

    def _of_length(self, length: int, steps: Budget) -> Iterator[Word]:
        listed = self._listed(length)
        every_word = product(self._alphabet, repeat=length)
        if listed is None:
            yield from self._tried(every_word, steps)
        elif self._is_inside:
            yield from sorted(listed, key=lambda word: shortlex_place(word, self._alphabet))
        else:
            for word in every_word:
                self._look_ups.spend(1)
                if word not in listed:
                    yield word

    def _tried(self, words: Iterable[Word], steps: Budget) -> Iterator[Word]:
        for word in words:
            self._runs.spend(1)
            try:
                if self._fits(word, steps):
                    yield word
            except BudgetError:
                if steps.left < 0 or len(self.unsettled) >= _MOST_UNSETTLED:
                    raise
                self.unsettled.append(word)
