"""Saying why a word is in a target's language or not, without giving the language away."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, lru_cache

from grader.grading.diagnosis import Diagnosis
from grader.grading.tutor import REMEMBERED_ANSWERS, tell_reason
from grader.models.regular.conditions.condition import Condition
from grader.results.levels import Level
from grader.theory.words import Word


class Reasons:
    """`ends_with: 01` can say "it does not end in `01`" by itself. For `regex: (0|1)*01` that must
    first be found, and is a hint only if a prompt says as much. Otherwise it is a solution.

    With `prompts` as None, nothing is looked for.
    """

    def __init__(self, target: Condition, prompts: Sequence[str] | None = None) -> None:
        self._target, self._prompts = target, prompts
        self._cached_reason = lru_cache(REMEMBERED_ANSWERS)(self._reason)

    @cached_property
    def _found(self) -> Condition | None:
        minimal = self._target.language.minimal
        if self._prompts is None or minimal is None or self._target.describe():
            return None
        from grader.models.regular.descriptions import describe_language

        description = describe_language(minimal)
        return description.condition if description and description.length else None

    @cached_property
    def as_asked(self) -> Condition:
        """The target, in the plainest form that a hint may use."""
        if self._found and self._prompts:
            from grader.models.regular.conditions.in_prompt import is_stated

            if is_stated(self._found, ". ".join(self._prompts)):
                return self._found
        return self._target

    def tell(self, diagnosis: Diagnosis, word: Word, is_wanted: bool) -> None:
        reason, level = self._cached_reason(word)
        tell_reason(diagnosis, word, self._target.alphabet, is_wanted, reason, level)

    def _reason(self, word: Word) -> tuple[str | None, Level]:
        reason = self.as_asked.why(word)
        if not reason and self._found:
            return self._found.why(word), "solution"
        return reason, "hint"
