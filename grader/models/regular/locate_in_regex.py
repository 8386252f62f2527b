"""Where the mistake in a wrong regex is."""

from __future__ import annotations

from functools import lru_cache

from grader.grading.diagnosis import Diagnosis
from grader.grading.no_work import tell_no_work
from grader.grading.tutor import REMEMBERED_ANSWERS
from grader.models.regular import measures
from grader.models.regular.effort import regex_without_work
from grader.models.regular.form import RegularForm
from grader.models.regular.regex_repair import repair_regex, tell_regex_repair
from grader.models.regular.requirements import regex_length
from grader.reading.notation.regex import PLUS_MEANING, RegexReading
from grader.results.exhibits import Highlight, Span
from grader.theory.comparison import Comparison
from grader.theory.regular.guilty_branch import guilty_branch
from grader.theory.regular.language import Language, surely_equal
from grader.wording import quote, quote_word


class RegexLocator:
    """Points at the mistakes in regexes for one target, and counts their slips."""

    def __init__(self, target: Language, form: RegularForm) -> None:
        self.target, self.form = target, form
        self._cached_slips = lru_cache(REMEMBERED_ANSWERS)(measures.slips_in_language)
        self._cached_branch = lru_cache(REMEMBERED_ANSWERS)(guilty_branch)

    def locate(
        self, diagnosis: Diagnosis, answer: RegexReading, language: Language, found: Comparison
    ) -> None:
        no_work = regex_without_work(answer.machine, language, self.target)
        if no_work:
            tell_no_work(diagnosis, no_work)
        if answer.other and surely_equal(Language(answer.other.machine), self.target):
            text = (
                f"Here `+` means {PLUS_MEANING[answer.plus]}. "
                f"Your regex would be right if it meant {PLUS_MEANING[answer.other.plus]}."
            )
            diagnosis.say("hint", "plus-meaning", text, answer.line)
            diagnosis.slips = 1
            return
        goal, regex = self.target.minimal, answer.machine
        if not goal:
            return
        spans: list[Span] = []
        if language.minimal and found.extra is not None:
            branch = self._cached_branch(regex, found.extra, language.minimal, goal)
            if branch:
                start, end = branch
                text = (
                    f"The branch {quote(regex.text[start:end])} at character {start + 1} lets "
                    f"{quote_word(found.extra, regex.alphabet)} in."
                )
                diagnosis.say("hint", "branch", text, answer.line)
                spans.append(branch)
        change = repair_regex(answer, goal, found.misjudged, self._room_to_grow(answer))
        if change:
            spans += tell_regex_repair(diagnosis, answer, change)
            diagnosis.slips = 1
        elif language.minimal and not no_work:
            diagnosis.slips_in_language = self._cached_slips(language.minimal, goal)
        diagnosis.show(Highlight("hint", spans=tuple(spans)))

    def _room_to_grow(self, answer: RegexReading) -> int | None:
        """Return how many characters a repair may add, if the regex meets a limit on them."""
        limit = self.form.require.max_length
        if limit is None or regex_length(answer) > limit:
            return None
        return limit - regex_length(answer)
