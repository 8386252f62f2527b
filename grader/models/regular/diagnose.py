"""What a good teaching assistant would say about a wrong automaton or regex."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from grader.errors import BudgetError
from grader.grading.credit import LARGEST_SIZE, misreading_could_count
from grader.grading.diagnosis import Credit, Diagnosis, Errors
from grader.grading.tutor import REMEMBERED_ANSWERS, Tutor, tell_misjudged
from grader.models.regular import measures
from grader.models.regular.conditions.condition import Condition
from grader.models.regular.form import RegularForm
from grader.models.regular.hints import tell_idle_states
from grader.models.regular.read import AutomatonReading, RegularReading
from grader.models.regular.reasons import Reasons
from grader.models.regular.run import misjudgement
from grader.reading.notation.regex import PLUS_MEANING, RegexReading
from grader.results.traits import fingerprint
from grader.theory.comparison import Comparison
from grader.theory.regular.closure_properties import constant
from grader.theory.regular.language import Language, compare, equal, surely_equal
from grader.theory.regular.machines import DFA, NFA, Regex, Regular
from grader.theory.regular.relations import is_pairs
from grader.theory.regular.structure import anonymous
from grader.theory.words import Word, first_word

if TYPE_CHECKING:  # only a wrong answer needs these, so they are imported on first use
    from grader.models.regular.description_wording import Pattern
    from grader.models.regular.locate_in_automaton import AutomatonLocator
    from grader.models.regular.locate_in_regex import RegexLocator
    from grader.models.regular.misreadings import Misreading


@dataclass(frozen=True)
class ClassicSlip:
    """The language that a well-known slip in a construction leads to."""

    language: Language
    message: str
    least: Credit
    """What it earns if the usual rule gives less."""


def tell_difference(
    diagnosis: Diagnosis, machine: NFA | Regex, noun: str, found: Comparison, reasons: Reasons
) -> None:
    """Report the word in each direction, with why the target judges it as it does."""
    for word, should_accept in ((found.extra, False), (found.missing, True)):
        if word is not None:
            told = misjudgement(machine, word, should_accept, noun)
            tell_misjudged(diagnosis, word, should_accept, told)
            reasons.tell(diagnosis, word, should_accept)
        elif not found.complete:
            text = (
                f"The search for a wrongly {'rejected' if should_accept else 'accepted'} word "
                "reached its work limit, so there may be one too."
            )
            diagnosis.say("counterexample", "search-limit", text)
    diagnosis.counterexample = first_word(found.words, machine.alphabet)


class RegularTutor(Tutor[RegularReading]):
    """Explains wrong answers to one target. Answers with equal languages share the work."""

    def __init__(
        self,
        target: Condition,
        form: RegularForm,
        classic_slips: Sequence[ClassicSlip] = (),
        prompts: Sequence[str] | None = None,
    ) -> None:
        self.form, self.classic_slips = form, classic_slips
        self.reasons = Reasons(target, prompts)
        self.language = target.language
        self._cached_comparison = lru_cache(REMEMBERED_ANSWERS)(self._compare_nameless)
        self._cached_errors = lru_cache(REMEMBERED_ANSWERS)(self._count_errors)
        self._cached_pattern = lru_cache(REMEMBERED_ANSWERS)(self._find_pattern)

    def choose_reading(self, diagnosis: Diagnosis, answer: RegularReading) -> RegularReading:
        """With no setting for `+`, a regex that is right under either reading is right."""
        if not isinstance(answer, RegexReading) or answer.settled or not answer.other:
            return answer
        usual, found = self.examine(answer)
        other = Language(answer.other.machine)
        with suppress(BudgetError):
            if equal(other, usual):
                return answer
        chosen = answer.other if found.differs and equal(other, self.language) else answer
        text = f"`+` can be read two ways here. It was read as {PLUS_MEANING[chosen.plus]}."
        diagnosis.say("verdict", "plus-reading", text, chosen.line)
        return chosen

    def compare(self, answer: RegularReading) -> Comparison:
        _, found = self.examine(answer)
        return found

    def examine(self, answer: RegularReading) -> tuple[Language, Comparison]:
        """Answers that differ only in their names and spacing are compared once."""
        machine = answer.machine
        if isinstance(machine, NFA):
            nameless, _ = anonymous(machine)
            return self._cached_comparison(nameless)
        unplaced = tuple([(op, symbols, 0, 0) for op, symbols, _, _ in machine.nodes])
        return self._cached_comparison(Regex(machine.alphabet, unplaced, ""))

    def _compare_nameless(self, machine: NFA | Regex) -> tuple[Language, Comparison]:
        language = Language(machine)
        return language, compare(language, self.language)

    def explain(self, diagnosis: Diagnosis, answer: RegularReading, found: Comparison) -> None:
        language, _ = self.examine(answer)
        noun = self.form.noun(answer)
        tell_difference(diagnosis, answer.machine, noun, found, self.reasons)
        self._tell_sort_of_mistake(diagnosis, language, found, noun)
        if isinstance(answer, RegexReading):
            self._regex_locator.locate(diagnosis, answer, language, found)
        elif isinstance(answer, AutomatonReading):
            self._automaton_locator.locate(diagnosis, answer, language)
        diagnosis.size = self._size
        if not diagnosis.no_work:
            diagnosis.errors = self._cached_errors(language.minimal or language.trimmed)
            diagnosis.too_large_to_measure = diagnosis.errors is None
            if language.minimal and misreading_could_count(diagnosis):
                earned = (diagnosis.misreading, self._misreading_credits.get(language.minimal))
                diagnosis.misreading = max(filter(None, earned), default=None)
        diagnosis.identity = _mistake_identity(language)

    def remark(self, diagnosis: Diagnosis, answer: RegularReading) -> None:
        if isinstance(answer, AutomatonReading):
            tell_idle_states(diagnosis, answer)

    # What sort of mistake it is.

    def _tell_sort_of_mistake(
        self, diagnosis: Diagnosis, language: Language, found: Comparison, noun: str
    ) -> None:
        """Name the mistake if it is a well-known one, and describe it unless that has done so."""
        is_fully_told = self._name_mistake(diagnosis, language, noun)
        accepts_too_much = found.extra is not None
        if _is_constant(language, accepts_too_much):
            what = "every word" if accepts_too_much else "no word at all"
            diagnosis.say("hint", "trivial", f"Your {noun} accepts {what}.")
            is_fully_told = True
        pattern = self._cached_pattern(language.minimal, tuple(found.words))
        if pattern and is_fully_told:
            diagnosis.description = pattern.record
        elif pattern:
            pattern.tell(diagnosis, noun)
        elif not is_fully_told and found.complete:
            _tell_direction(diagnosis, found, noun)

    def _find_pattern(self, answer: DFA | None, shown: tuple[Word, ...]) -> Pattern | None:
        """The conditions speak of words, and would misname the pairs of a relation."""
        from grader.models.regular.description_wording import pattern_of_mistake

        goal = self.language.minimal
        if answer is None or goal is None or is_pairs(goal.alphabet):
            return None
        return pattern_of_mistake(answer, goal, shown)

    @cached_property
    def _misreadings(self) -> dict[DFA, Misreading]:
        from grader.models.regular.misreadings import misreadings

        return misreadings(self.reasons.as_asked)

    def _name_mistake(self, diagnosis: Diagnosis, language: Language, noun: str) -> bool:
        """Return whether what was said describes the answer's language in full.

        A classic slip's words come before those for a misreading.
        """
        for slip in self.classic_slips:
            if surely_equal(language, slip.language):
                diagnosis.is_classic_slip = True
                diagnosis.say("hint", "known-mistake", slip.message)
                diagnosis.misreading = slip.least
                return False
        misreading = self._misreadings.get(language.minimal) if language.minimal else None
        if misreading is None:
            return False
        diagnosis.say("hint", "misreading", f"Your {noun} {misreading.text}")
        return misreading.is_full_description

    # Where it is. These are imported late, as a right answer needs neither.

    @cached_property
    def _regex_locator(self) -> RegexLocator:
        from grader.models.regular.locate_in_regex import RegexLocator

        return RegexLocator(self.language, self.form)

    @cached_property
    def _automaton_locator(self) -> AutomatonLocator:
        from grader.models.regular.locate_in_automaton import AutomatonLocator

        return AutomatonLocator(self.language, self.form)

    # How near it is.

    @cached_property
    def _size(self) -> int:
        goal = self.language.minimal
        return measures.size_of(goal) if goal else LARGEST_SIZE

    @cached_property
    def _misreading_credits(self) -> dict[DFA, Credit]:
        from grader.models.regular.misreadings import misreading_credits

        return misreading_credits(self.language.minimal) if self.language.minimal else {}

    def _count_errors(self, answer: Regular) -> Errors | None:
        return measures.count_errors(answer, self.language.minimal or self.language.trimmed)


def _tell_direction(diagnosis: Diagnosis, found: Comparison, noun: str) -> None:
    if found.missing is None:
        text = f"Your {noun} accepts every word that it should, but also some that it should not."
        diagnosis.say("hint", "too-much", text)
    elif found.extra is None:
        text = f"Every word that your {noun} accepts is right, but it accepts too few."
        diagnosis.say("hint", "too-little", text)


def _mistake_identity(language: Language) -> str:
    """A machine that is too large to determinise is grouped just with copies of itself.

    `examine` has taken its names and its spacing out.
    """
    if language.minimal:
        return fingerprint((language.minimal.accepting, language.minimal.rows))
    machine = language.machine
    if isinstance(machine, NFA):
        return fingerprint((sorted(machine.starts), sorted(machine.accepting), machine.moves))
    assert isinstance(machine, Regex), "an answer is read as an NFA or as a regex"
    return fingerprint(machine.nodes)


def _is_constant(language: Language, accepts: bool) -> bool:
    if language.minimal and len(language.minimal.rows) > 1:
        return False
    return surely_equal(language, Language(constant(language.alphabet, accepts)))
