"""Looking for the one or two edits that make a grammar or a PDA right, by trying them.

The search knows the target only by its words, so it finds the same however the target was written.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import groupby, islice
from typing import Any, Generic, Protocol, TypeVar

from grader.errors import BudgetError
from grader.grading.repairs import Instruction
from grader.theory.budget import Budget
from grader.theory.comparison import Comparison
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.pushdown import PDA
from grader.theory.context_free.quick_membership import TrialWords, Verdicts
from grader.theory.edits import Edit, Start
from grader.theory.words import Word, words_up_to

M = TypeVar("M", Grammar, PDA)
T = TypeVar("T")
_Edits = list[Edit[Any]]

LONGEST_VARIED = 50
"""A machine with a longer rule, or a longer push, is not varied at all."""
_MOST_EDITS = 20_000
_MOST_EDITS_FOR_PAIRS = 2_500
_MOST_FIRST_EDITS = 12
_MOST_PARTS_TRIED_BLINDLY = 20
_MOST_CHANGES = 170
_MOST_STEPS = 800_000
"""For each of the three searches. The costs below are in the same steps."""
_PREPARATION_COST, _COMPARISON_COST = 400, 100_000
_TRIAL_LENGTH, _LONGEST_TRIAL = 6, 16
_FEWEST_INSIDE, _MOST_OUTSIDE, _MOST_NEAR_MISSES = 3, 24, 200


class Editor(Protocol[M]):
    """How one of the two is taken apart and changed. Each one's `repair.py` is such a module."""

    OWNED_PARTS: str
    """Names what belongs to one state or variable, as "the rules of" does."""

    def names(self, machine: M) -> Sequence[str]:
        """Return the names of the states or variables."""

    def parts(self, machine: M) -> Sequence[Any]:
        """Return the rules or the moves."""

    def working_parts(self, machine: M) -> set[Any]:
        """Leave out the parts that no accepted word could use."""

    def repeats(self, machine: M) -> bool:
        """Whether the working parts hold a recursion or a loop."""

    def symbols(self, part: Any) -> Word:
        """Return the symbols of the alphabet that a part writes or reads."""

    def is_ending(self, part: Any) -> bool:
        """Whether a derivation or a run can end with it: a base rule, or an accepting state."""

    def verdicts(self, machine: M, trial: TrialWords, budget: Budget) -> Verdicts: ...

    def single_edits(self, machine: M) -> Iterator[Edit[Any]]:
        """Yield the edits that are worth trying, the likeliest first."""

    def apply(self, machine: M, edits: Sequence[Edit[Any]]) -> M: ...

    def instruction(self, machine: M, edit: Edit[Any]) -> Instruction: ...


def near(word: tuple[T, ...], items: Sequence[T]) -> Iterator[tuple[T, ...]]:
    """Yield the word with one item put in, changed or taken out, or two neighbours swapped."""
    for at in range(len(word) + 1):
        before, after = word[:at], word[at:]
        yield from ((*before, item, *after) for item in items)
        yield from ((*before, item, *after[1:]) for item in items)
        yield before + after[1:]
        yield before + after[:2][::-1] + after[2:]


class Trial:
    """A few short words of the target and a few outside it, on which most edits fail."""

    def __init__(self, target: FreeLanguage) -> None:
        inside: list[Word] = []
        for length in range(_LONGEST_TRIAL + 1):
            if length > _TRIAL_LENGTH and len(inside) >= _FEWEST_INSIDE:
                break
            level = target.level(length)
            if level is None:
                break
            ordered = sorted(level.words)
            spread = ordered[:: max(1, len(ordered) // 3)][:3] + ordered[-1:]
            inside += map(target.decode, dict.fromkeys(spread))
        longest = max(map(len, inside), default=0)
        near_misses = (other for word in inside for other in near(word, target.alphabet))
        candidates = dict.fromkeys(islice(words_up_to(target.alphabet, 2), _MOST_OUTSIDE // 2))
        candidates |= dict.fromkeys(islice(near_misses, _MOST_NEAR_MISSES))
        outside = [word for word in candidates if len(word) <= longest + 1 and word not in target]
        outside = outside[:: max(1, len(outside) // _MOST_OUTSIDE)]
        self.words = TrialWords(sorted(inside + outside, key=len))
        self.wanted: list[bool] = [word in inside for word in self.words.words]


class EditSearch(Generic[M]):
    """The search for one answer. `is_allowed` says whether a machine keeps the requirements."""

    def __init__(
        self,
        editor: Editor[M],
        trial: Trial,
        compare: Callable[[M], Comparison],
        is_allowed: Callable[[M], bool],
    ) -> None:
        self._editor: Editor[M] = editor
        self._compare: Callable[[M], Comparison] = compare
        self._is_allowed: Callable[[M], bool] = is_allowed
        self._trial: Trial = trial
        self._steps = Budget(_MOST_STEPS)
        self._refuters: list[tuple[Word, bool]] = []

    def repair(self, machine: M, found: Comparison) -> _Edits | None:
        """Every single edit is tried, and then the likeliest pairs."""
        self._refuters = list(found.misjudged)
        if self._is_too_large_to_try_blindly(machine):
            return None
        edits = list(islice(self._editor.single_edits(machine), _MOST_EDITS))
        searches = [self._one_edit]
        if len(edits) <= _MOST_EDITS_FOR_PAIRS:
            searches += (self._pair_that_helps, self._pair_of_changes)
        for search in searches:
            self._steps = Budget(_MOST_STEPS)
            with suppress(BudgetError):
                if mending := search(machine, edits):
                    return mending
        return None

    def _is_too_large_to_try_blindly(self, machine: M) -> bool:
        """Whether it has many parts, and no short word says which edits to try."""
        is_large = len(self._editor.parts(machine)) > _MOST_PARTS_TRIED_BLINDLY
        with suppress(BudgetError):
            return is_large and not self._misjudged(machine)
        return True

    def _one_edit(self, machine: M, edits: _Edits) -> _Edits | None:
        only = self._last_edit(machine, edits)
        return [only] if only else None

    def _pair_that_helps(self, machine: M, edits: _Edits) -> _Edits | None:
        """Follow each of the few edits that help most with any other."""
        for first in self._most_helpful(machine, edits):
            changed = self._editor.apply(machine, [first])
            second = self._last_edit(changed, list(self._editor.single_edits(changed)))
            if second:
                return [first, second]
        return None

    def _pair_of_changes(self, machine: M, edits: _Edits) -> _Edits | None:
        """Where two slips each block every word, mending one of them does not seem to help.

        So in a machine that rejects every trial word, try all pairs of new endings, and then all
        pairs of changes to its parts.
        """
        rejected = [number for number in self._misjudged(machine) if self._trial.wanted[number]]
        if len(rejected) < sum(self._trial.wanted):
            return None
        endings = [edit for edit in edits if edit.old is None and self._editor.is_ending(edit.new)]
        changes = [edit for edit in edits if edit.old is not None and edit.new is not None]
        return self._any_pair(machine, endings) or self._any_pair(machine, changes)

    def _any_pair(self, machine: M, edits: _Edits) -> _Edits | None:
        if len(edits) > _MOST_CHANGES:
            return None
        for place, first in enumerate(edits):
            others = [e for e in edits[place + 1 :] if e.old is None or e.old != first.old]
            second = self._last_edit(self._editor.apply(machine, [first]), others)
            if second:
                return [first, second]
        return None

    def _verdicts(self, machine: M) -> Verdicts:
        return self._editor.verdicts(machine, self._trial.words, self._steps)

    def _misjudged(self, machine: M) -> list[int]:
        """Return the numbers of the trial words that the machine gets wrong, the shortest first."""
        accepts = self._verdicts(machine)
        return [n for n, wanted in enumerate(self._trial.wanted) if accepts(n) != wanted]

    def _first_each_way(self, misjudged: list[int]) -> list[int]:
        first_for = {self._trial.wanted[number]: number for number in reversed(misjudged)}
        return list(first_for.values())

    def _could_mend(self, machine: M, number: int) -> Callable[[Edit[Any]], bool]:
        """A wrongly rejected word needs a new part that it can use. A wrongly accepted one must
        lose a part that all its derivations or runs use."""
        symbols = set(self._trial.words.words[number])

        def gives_a_way(edit: Edit[Any]) -> bool:
            return edit.new is not None and symbols.issuperset(self._editor.symbols(edit.new))

        @cache
        def is_needed(part: Any) -> bool:
            return not self._verdicts(self._editor.apply(machine, [Edit(part, None)]))(number)

        def takes_its_way(edit: Edit[Any]) -> bool:
            return isinstance(edit.new, Start) or (edit.old is not None and is_needed(edit.old))

        return gives_a_way if self._trial.wanted[number] else takes_its_way

    def _last_edit(self, machine: M, edits: _Edits) -> Edit[Any] | None:
        wanted: list[bool] = self._trial.wanted
        misjudged: list[int] = self._misjudged(machine)
        for number in self._first_each_way(misjudged):
            edits = list(filter(self._could_mend(machine, number), edits))
        order = list(dict.fromkeys([*misjudged, *range(len(wanted))]))
        for edit in edits:
            changed = self._editor.apply(machine, [edit])
            accepts = self._verdicts(changed)
            failed = next((number for number in order if accepts(number) != wanted[number]), None)
            if failed is not None:  # the next edit is likely to fail on the same word
                order.remove(failed)
                order.insert(0, failed)
            elif self._is_right(changed):
                return edit
        return None

    def _is_right(self, machine: M) -> bool:
        """Each machine that fails the full comparison leaves a word on which to try the next."""
        language = FreeLanguage(machine)
        self._steps.spend(_PREPARATION_COST * len(self._editor.parts(machine)))
        for word, wanted in self._refuters:
            if language.holds(word, self._steps) != wanted:
                return False
        if not self._is_allowed(machine):  # after the words, as `unambiguous` is slow to check
            return False
        self._steps.spend(_COMPARISON_COST)
        found = self._compare(machine)
        self._refuters = found.misjudged + self._refuters
        return not found.differs

    def _most_helpful(self, machine: M, edits: _Edits) -> _Edits:
        """Return the edits that mend a shortest misjudged word, and leave the fewest mistakes.

        Edits that tie are all taken or all left, so that the order of the parts cannot matter.
        """
        wanted = self._trial.wanted
        misjudged = self._misjudged(machine)
        mistakes_after: dict[Edit[Any], int] = {}
        for number in self._first_each_way(misjudged):
            for edit in filter(self._could_mend(machine, number), edits):
                accepts = self._verdicts(self._editor.apply(machine, [edit]))
                if accepts(number) == wanted[number]:
                    left = [n for n in range(len(wanted)) if accepts(n) != wanted[n]]
                    if len(left) <= len(misjudged):
                        mistakes_after[edit] = len(left)
        chosen: _Edits = []
        ranked = sorted(mistakes_after, key=mistakes_after.__getitem__)
        for _, tied in groupby(ranked, key=mistakes_after.__getitem__):
            group = list(tied)
            if len(chosen) + len(group) <= _MOST_FIRST_EDITS:
                chosen += group
        return chosen
