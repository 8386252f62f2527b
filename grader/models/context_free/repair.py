"""Looking for one edit that makes a grammar or a PDA right, by trying each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any, Protocol, TypeVar

from grader.errors import BudgetError
from grader.grading.repairs import Instruction
from grader.theory.budget import Budget
from grader.theory.context_free.free_language import FreeLanguage, compare, paired_levels
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.pushdown import PDA
from grader.theory.edits import Edit
from grader.theory.renaming import Parts
from grader.theory.words import Word

M = TypeVar("M", Grammar, PDA)
T = TypeVar("T")

LONGEST_VARIED = 50
"""A machine with a longer rule, or a longer push, is not varied at all."""
_MOST_EDITS_TRIED = 1_500
_TRIAL_STEPS = 50_000
_TRIAL_LENGTH = 7


class Editor(Protocol[M]):
    """How one of the two is taken apart and changed. Each one's `repair.py` is such a module."""

    OWNED_PARTS: str
    """Names what belongs to one state or variable, as "the rules of" does."""

    def names(self, machine: M) -> Sequence[str]:
        """Return the names of the states or variables."""

    def useful(self, machine: M) -> M:
        """Drop the rules or moves that no accepted word could use."""

    def parts(self, machine: M) -> Parts: ...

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


def one_edit(
    editor: Editor[M],
    machine: M,
    target: FreeLanguage,
    misjudged: Sequence[tuple[Word, bool]],
    longest: int | None,
) -> Edit[Any] | None:
    """Each edit is tried on the words that refuted earlier ones, then on short words, then in full.

    Where there are too many to try them all, none is, so that their order cannot matter.
    """
    edits = list(islice(editor.single_edits(machine), _MOST_EDITS_TRIED + 1))
    if len(edits) > _MOST_EDITS_TRIED:
        return None
    refuters = list(misjudged)
    for edit in edits:
        language = FreeLanguage(editor.apply(machine, [edit]))
        with suppress(BudgetError):
            if any(language.holds(w, Budget(_TRIAL_STEPS)) != inside for w, inside in refuters):
                continue
            word = _short_difference(language, target)
            if word is not None:
                refuters.insert(0, (word, word in target))
            elif not compare(language, target, longest).differs:
                return edit
    return None


def _short_difference(one: FreeLanguage, other: FreeLanguage) -> Word | None:
    for own, theirs in paired_levels(one, other, _TRIAL_LENGTH):
        if own != theirs:
            return one.decode(min(own ^ theirs))
    return None
