"""The words that a Turing machine is tested on: all short ones, long members, and near misses.

A machine can count as far as it has states without using its tape. So the more states an answer
has, the longer its words get.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property, lru_cache
from itertools import chain, islice
from random import Random
from typing import NamedTuple, Protocol

from grader.theory.context_free.long_words import pumped_lengths
from grader.theory.context_free.probes import in_turn
from grader.theory.search import grouped
from grader.theory.turing.machines import TuringMachine
from grader.theory.turing.oracles import Case, Oracle
from grader.theory.turing.trial_words import (
    first_pass_words,
    grown,
    near_misses,
    random_word,
    shaped_like,
)
from grader.theory.words import Alphabet, Word, words_up_to

_MOST_SHORT_WORDS = 3_300
"""That is all words of up to 10 symbols out of two, or 7 out of three."""
_LONGEST_SHORT_WORD = 40
_MOST_SHAPED_WORDS = 300
_MOST_SEEDS = 12
_SYMBOLS_PER_STATE = 2
"""Long words reach twice their stage's length. So n states, enough to count aⁿbⁿcⁿ, meet 4n."""
_SYMBOLS_IN_MEMBERS = 6_000
_SYMBOLS_IN_GUESSES = 10_000
"""In all the words of one stage."""


class Short(NamedTuple):
    cases: list[Case]
    """In shortlex order."""
    length: int
    """Every word up to this length is among them, unless it is no input. -1 if none is."""


class Suite(Protocol):
    @property
    def short(self) -> Short: ...

    @property
    def common(self) -> list[Case]:
        """The further words that every answer is tested on."""

    def aimed_at(self, answer: TuringMachine) -> Iterator[list[Case]]:
        """Yield any stages after those."""


def short_length(alphabet: Alphabet) -> int:
    """Return the length up to which every word is tried."""
    length, words = 0, 1
    while length < _LONGEST_SHORT_WORD:
        words += len(alphabet) ** (length + 1)
        if words > _MOST_SHORT_WORDS:
            break
        length += 1
    return length


class ListedSuite:
    """Just the words that an instructor or a handout lists."""

    def __init__(self, short: Short, common: Sequence[Case] = ()) -> None:
        self.short, self.common = short, list(common)

    def aimed_at(self, answer: TuringMachine) -> Iterator[list[Case]]:
        return iter(())


class OracleSuite:
    def __init__(self, oracle: Oracle, examples: Sequence[Word] = ()) -> None:
        """`examples` are tried too, and longer words are made from those that are members."""
        self._oracle, self._alphabet, self._examples = oracle, oracle.alphabet, list(examples)
        self._stage = cache(self._make_stage)

    @cached_property
    def short(self) -> Short:
        length = short_length(self._alphabet)
        words = list(words_up_to(self._alphabet, length))
        cases = self._oracle.judge_short(words)
        judged = {case.word for case in cases}
        unsettled = [len(word) for word in words if word not in judged]
        return Short(cases, min(unsettled) - 1 if unsettled else length)

    @cached_property
    def common(self) -> list[Case]:
        [first_length] = pumped_lengths(0)
        return self._middling + self._stage(first_length)

    def aimed_at(self, answer: TuringMachine) -> Iterator[list[Case]]:
        yield self._oracle.judge(self._fresh(first_pass_words(answer), _SYMBOLS_IN_GUESSES))
        span = max(self._oracle.span, _SYMBOLS_PER_STATE * len(answer.states))
        _, *further_lengths = pumped_lengths(span)
        yield from map(self._stage, further_lengths)

    @cached_property
    def _middling(self) -> list[Case]:
        """For aⁿbⁿcⁿ, these are the first aⁱbʲcᵏ that are not short."""
        members = [case.word for case in self.short.cases if case.is_member]
        shaped = shaped_like([*members, *self._examples, self._alphabet])
        is_new = (word for word in shaped if len(word) > short_length(self._alphabet))
        words = dict.fromkeys(chain(self._examples, islice(is_new, _MOST_SHAPED_WORDS)))
        return self._oracle.judge(self._fresh(words, _SYMBOLS_IN_GUESSES))

    def _make_stage(self, length: int) -> list[Case]:
        rng, oracle = Random(0), self._oracle
        taken = {case.word for case in self._middling}
        members = list(self._fresh(oracle.own_members(length), _SYMBOLS_IN_MEMBERS, taken))
        cases = [Case(word, True) for word in members]
        if not members:
            guesses = self._guesses_at_members(2 * length, rng)
            cases = oracle.judge(self._fresh(guesses, _SYMBOLS_IN_GUESSES, taken))
        taken.update(case.word for case in cases)

        members = [case.word for case in one_of_each_length_first(cases) if case.is_member]
        misses = in_turn(near_misses(word, self._alphabet, rng) for word in members)
        at_random = (random_word(self._alphabet, size, rng) for size in range(2 * length))
        guesses = in_turn([misses, misses, misses, oracle.own_guesses(length), at_random])
        return cases + oracle.judge(self._fresh(guesses, _SYMBOLS_IN_GUESSES, taken))

    def _guesses_at_members(self, longest: int, rng: Random) -> Iterator[Word]:
        """Grow some of the members that are known. Random words serve a language with many."""
        known = [case.word for case in self.short.cases + self._middling if case.is_member]
        seeds = [word for word in known[:: 1 + len(known) // _MOST_SEEDS] if word]
        at_random = (random_word(self._alphabet, size, rng) for size in range(longest))
        growing = in_turn(grown(seed, longest, rng) for seed in seeds)
        return in_turn([growing, growing, at_random])

    def _fresh(
        self, words: Iterable[Word], most_symbols: int, taken: Iterable[Word] = ()
    ) -> Iterator[Word]:
        """Yield the first words that are neither short nor taken, each once."""
        seen, longest_short = set(taken), short_length(self._alphabet)
        for word in words:
            if len(word) > longest_short and word not in seen:
                most_symbols -= len(word)
                if most_symbols < 0:
                    return
                seen.add(word)
                yield word


class FunctionSuite:
    """The members of one suite are the inputs, and a reference machine gives their outputs."""

    def __init__(self, inputs: Suite, reference: Oracle) -> None:
        self._inputs, self._reference = inputs, reference
        self._with_outputs = lru_cache(maxsize=16)(self._ask_reference)

    @cached_property
    def short(self) -> Short:
        inputs, length = self._inputs.short
        cases = _with_an_output(self._reference.judge_short(list(_members(inputs))))
        unsettled = set(_members(inputs)).difference(case.word for case in cases)
        return Short(cases, min(map(len, unsettled)) - 1 if unsettled else length)

    @cached_property
    def common(self) -> list[Case]:
        return self._for_stage(self._inputs.common)

    def aimed_at(self, answer: TuringMachine) -> Iterator[list[Case]]:
        return map(self._for_stage, self._inputs.aimed_at(answer))

    def _for_stage(self, inputs: list[Case]) -> list[Case]:
        return self._with_outputs(_members(one_of_each_length_first(inputs)))

    def _ask_reference(self, words: tuple[Word, ...]) -> list[Case]:
        return _with_an_output(self._reference.judge(words))


def _with_an_output(cases: list[Case]) -> list[Case]:
    return [case for case in cases if case.is_member]


def _members(cases: Iterable[Case]) -> tuple[Word, ...]:
    return tuple(case.word for case in cases if case.is_member)


def one_of_each_length_first(cases: Iterable[Case]) -> list[Case]:
    """In this order a budget that ends early has still reached the longest words."""
    by_length = grouped((len(case.word), case) for case in cases)
    return list(in_turn(by_length[length] for length in sorted(by_length)))


class PartOfSuite:
    """Just some of a suite's cases, such as its members."""

    def __init__(self, suite: Suite, is_kept: Callable[[Case], bool]) -> None:
        self._suite, self._is_kept = suite, is_kept

    @cached_property
    def short(self) -> Short:
        cases, length = self._suite.short
        return Short(self._kept(cases), length)

    @cached_property
    def common(self) -> list[Case]:
        return self._kept(self._suite.common)

    def aimed_at(self, answer: TuringMachine) -> Iterator[list[Case]]:
        return map(self._kept, self._suite.aimed_at(answer))

    def _kept(self, cases: list[Case]) -> list[Case]:
        return list(filter(self._is_kept, cases))


def further_stages(suite: Suite, answer: TuringMachine) -> Iterator[list[Case]]:
    """Each is made only when it is reached, so an answer that fails early is spared the cost."""
    yield suite.common
    yield from suite.aimed_at(answer)
