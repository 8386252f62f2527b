"""The game for the context-free lemma, in which the student may choose i after seeing the split.

For aⁱbʲcᵏ with i ≤ j ≤ k, a split of aᵏbᵏcᵏ among the a is pumped up, and one among the c down. So
a split survives only if no i at all pumps it out, and no search can try them all. A flaw says which
of three things is known: that the split is proved to survive (survival.py), that it survives every
i that could matter (likely_repeats.py), or only that it may survive.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable

from grader.theory.budget import Budget
from grader.theory.context_free.combinations import Combination, joined_verdict
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.set_builder import Template, TooLarge
from grader.theory.pumping import likely_repeats
from grader.theory.pumping.constants import constants_of_language
from grader.theory.pumping.evidently_free import is_evidently_context_free
from grader.theory.pumping.game import Fault, Flaw, Game, Split
from grader.theory.pumping.run_lengths import Runs
from grader.theory.pumping.run_membership import BlockPattern, membership, run_pattern
from grader.theory.pumping.survival import forecast, only_counts

_MOST_SPELT_REPEATS = 100
"""With more, a piece such as ab gives a word of so many runs that it is better not built."""


class NamedRepeatsGame(Game):
    """The student has named the i, as in the regular lemma."""

    def __init__(
        self,
        word: Callable[[int], Runs],
        repeats: Callable[[int, Split], Iterable[int]],
        language: FreeLanguage,
    ) -> None:
        super().__init__(word, repeats, membership(language))
        self._language = language

    def _stays_inside(self, split: Split, times: int, budget: Budget) -> bool:
        if times > _MOST_SPELT_REPEATS and _has_mixed_piece(split):
            return _holds_with_many_runs(self._language, split, times, budget)
        return super()._stays_inside(split, times, budget)


class AnyRepeatsGame(NamedRepeatsGame):
    """The student wins a split if some i pumps it out."""

    def __init__(self, word: Callable[[int], Runs], language: FreeLanguage) -> None:
        super().__init__(word, up_and_down, language)
        self._constants = constants_of_language(language)
        self._is_context_free = is_evidently_context_free(language)

    def winning_repeats(self, length: int, split: Split, budget: Budget) -> int | None:
        """Return an i that pumps the split out, if one is found."""
        search = _Search(self._stays_inside, split, budget)
        self._search(length, search)
        return search.winner

    def _flaw_of_split(self, length: int, split: Split, budget: Budget) -> Flaw | None:
        search = _Search(self._stays_inside, split, budget)
        self._search(length, search)
        if search.winner is not None:
            return None
        tried = tuple(sorted(search.survived))
        # Where the language is context-free, the lemma itself says that some split survives.
        is_settled = search.is_proved or search.is_thorough or self._is_context_free
        fault: Fault = "survives" if is_settled else "may survive"
        return Flaw(fault, length, split.word, split, tried, search.is_proved)

    def _search(self, length: int, search: _Search) -> None:
        """Try more and more i, the likeliest first."""
        split, language, constants = search.split, self._language, self._constants
        if search.wins_with(up_and_down(length, split)):
            return
        if search.wins_if_in_reach(likely_repeats.meetings(split)):
            return
        ahead = forecast(language, split, search.budget)
        if ahead.stays_inside:
            search.is_proved = True
            return
        further = [
            *sorted(ahead.suspects),
            *likely_repeats.textbook_repeats(length, split, constants),
            *likely_repeats.SMALL_REPEATS,
        ]
        if search.wins_if_in_reach(further):
            return
        if self._is_context_free:
            return
        if search.wins_if_in_reach([likely_repeats.far_repeats(split, constants)]):
            return
        if likely_repeats.has_marks(language):
            search.wins_if_in_reach(likely_repeats.near_meetings(split, constants))
            are_enough = likely_repeats.are_enough(language, constants, split)
            search.is_thorough = are_enough and not search.has_skipped
        else:
            search.is_thorough = search.survived.issuperset(likely_repeats.SMALL_REPEATS)


class _Search:
    """The search for an i that pumps one split out."""

    def __init__(
        self, stays_inside: Callable[[Split, int, Budget], bool], split: Split, budget: Budget
    ) -> None:
        self._stays_inside, self.split, self.budget = stays_inside, split, budget
        self.winner: int | None = None
        self.survived = {1}
        self.has_skipped = False
        """Whether some i gave a word that was too large to test."""
        self.is_proved = False
        self.is_thorough = False
        """Whether every i that could matter was tried."""

    def wins_with(self, repeats: Iterable[int]) -> bool:
        """Raises TooLarge."""
        for times in repeats:
            if times in self.survived:
                continue
            if not self._stays_inside(self.split, times, self.budget):
                self.winner = times
                return True
            self.survived.add(times)
        return False

    def wins_if_in_reach(self, repeats: Iterable[int]) -> bool:
        for times in repeats:
            try:
                if self.wins_with([times]):
                    return True
            except TooLarge:
                self.has_skipped = True
        return False


def up_and_down(length: int, split: Split) -> tuple[int, ...]:
    """Return the two i that nearly every proof makes do with."""
    return 2, 0


def _has_mixed_piece(split: Split) -> bool:
    return any(len(piece.runs) > 1 for piece in split.pumped_pieces)


def _holds_with_many_runs(language: FreeLanguage, split: Split, times: int, budget: Budget) -> bool:
    """Test a word such as a(ab)¹⁰⁰⁰⁰⁰⁰b, without building it where the language allows."""
    machine = language.machine
    if isinstance(machine, Combination) and machine.operator in ("not", "all_of", "any_of"):
        verdicts = (_holds_with_many_runs(part, split, times, budget) for part in language.parts)
        return joined_verdict(machine.operator, verdicts)
    if isinstance(machine, Template):
        if isinstance(run_pattern(machine), BlockPattern) and times > len(machine.parts):
            budget.spend(len(machine.parts))
            return False  # it has more runs than the pattern has parts
        if only_counts(machine):
            return membership(language)(_in_order(split, times), budget)
    word = split.pumped(times)
    budget.spend(len(word.runs))
    return membership(language)(word, budget)


def _in_order(split: Split, times: int) -> Runs:
    """Return the pumped word with its symbols sorted."""
    counts = split.word.counts()
    for piece in split.pumped_pieces:
        for symbol, count in piece.runs:
            counts[symbol] += (times - 1) * count
    return Runs(tuple(sorted(counts.items())), counts.total())
