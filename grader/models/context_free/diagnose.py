"""Why a grammar or a PDA is wrong, and how near it is to a right one."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from grader.errors import BudgetError
from grader.grading.credit import ONLY_EMPTY_WORD
from grader.grading.diagnosis import Breach, Credit, Diagnosis, Errors
from grader.grading.no_work import tell_no_work
from grader.grading.repairs import tell_instructions, tell_slips
from grader.grading.tutor import Tutor, kindest_reading, tell_misjudged, tell_reason
from grader.models.context_free.effort import without_work
from grader.models.context_free.grammar import repair as grammar_editor
from grader.models.context_free.grammar.read import GrammarReading
from grader.models.context_free.mistake_groups import mistake_identity
from grader.models.context_free.model import language_of
from grader.models.context_free.pushdown import repair as pda_editor
from grader.models.context_free.pushdown.conventions import other_conventions
from grader.models.context_free.pushdown.read import PushdownReading
from grader.models.context_free.repair import Editor, EditSearch, Trial
from grader.models.languages.target import Reference
from grader.models.table import model_of
from grader.results.traits import fingerprint
from grader.theory.comparison import Comparison
from grader.theory.context_free.free_language import (
    FreeLanguage,
    compare,
    compare_briefly,
    paired_counts,
)
from grader.theory.context_free.grammars import Grammar, useful_rules
from grader.theory.context_free.pushdown import PDA
from grader.theory.edits import Edit
from grader.theory.renaming import START, owner_of
from grader.theory.words import first_word
from grader.wording import quote

FreeReading = GrammarReading | PushdownReading

_SIZE = 4
"""A language has no canonical grammar or PDA to take a size from, so each slip costs a quarter."""
_COUNTED_LENGTH = 12
_EDITORS: dict[type, Editor[Any]] = {Grammar: grammar_editor, PDA: pda_editor}
_NOUNS = {Grammar: "grammar", PDA: "PDA"}


def noun_of(answer: FreeReading) -> str:
    return _NOUNS[type(answer.machine)]


class _Weights(NamedTuple):
    """Of the short words. Each length weighs the same, however many words it has."""

    misjudged: int
    in_target: int
    in_answer: int
    total: int
    longest: int

    @property
    def of_one_length(self) -> int:
        return self.total // (self.longest + 1)


class ContextFreeTutor(Tutor[FreeReading]):
    def __init__(
        self,
        reference: Reference,
        up_to: int | None,
        form_share: Fraction,
        breaches: Callable[[FreeReading], Iterable[Breach]],
    ) -> None:
        """`form_share` is what a PDA earns that is right under another convention."""
        self.target, self.up_to, self.form_share = reference.language, up_to, form_share
        self._why = reference.why
        self.breaches = breaches
        self._cached_comparison = lru_cache(maxsize=256)(self._compare_machine)
        self._brief_comparison = lru_cache(maxsize=256)(self._compare_variant)

    def choose_reading(self, diagnosis: Diagnosis, answer: FreeReading) -> FreeReading:
        return kindest_reading(diagnosis, model_of(answer.machine).readings(answer), self)

    def compare(self, answer: FreeReading) -> Comparison:
        return self._cached_comparison(answer.machine)

    def _compare_machine(self, machine: Grammar | PDA) -> Comparison:
        return compare(language_of(machine), self.target, self.up_to)

    def _compare_variant(self, machine: Grammar | PDA) -> Comparison:
        """Nobody is shown the words on which an edited answer fails, so any will do."""
        return compare_briefly(FreeLanguage(machine), self.target, self.up_to)

    def _is_right(self, machine: Grammar | PDA) -> bool:
        """A machine that is too large to compare counts as wrong."""
        with suppress(BudgetError):
            return not self._brief_comparison(machine).differs
        return False

    def explain(self, diagnosis: Diagnosis, answer: FreeReading, found: Comparison) -> None:
        machine, language = answer.machine, language_of(answer.machine)
        for word, wanted in found.misjudged:
            told = model_of(machine).misjudgement(machine, word, wanted, noun_of(answer))
            tell_misjudged(diagnosis, word, wanted, told)
            tell_reason(diagnosis, word, machine.alphabet, wanted, self._why(word))
        diagnosis.counterexample = first_word(found.words, machine.alphabet)
        if found.sampled:
            text = (
                f"It is right on every word of up to {found.length} symbols. This longer word may "
                "not be the shortest."
            )
            diagnosis.say("counterexample", "sampled", text)
        diagnosis.identity = mistake_identity(machine, language, found)

        if isinstance(machine, PDA) and self._explain_by_convention(diagnosis, machine):
            if not machine.accepting:
                self._prefer_a_slip(diagnosis, answer, found)
        else:
            self._measure(diagnosis, answer, found)
            self._describe(diagnosis, answer, found)

    def _describe(self, diagnosis: Diagnosis, answer: FreeReading, found: Comparison) -> None:
        from grader.models.languages.free_descriptions import free_pattern

        pattern = free_pattern(language_of(answer.machine), self.target, found.words)
        if pattern:
            pattern.tell(diagnosis, noun_of(answer))

    def _explain_by_convention(self, diagnosis: Diagnosis, pda: PDA) -> bool:
        """Return whether the PDA was made for another stack or another mode of acceptance."""
        for variant, explanation in other_conventions(pda):
            if self._is_right(variant):
                diagnosis.say("hint", "other-mode", explanation)
                # Its language may well be empty, as is that of many a PDA with a real mistake.
                diagnosis.identity = fingerprint((diagnosis.identity, explanation))
                reason = "it is right under another convention"
                diagnosis.fixed_credit = Credit(self.form_share, reason)
                return True
        return False

    def _prefer_a_slip(self, diagnosis: Diagnosis, answer: FreeReading, found: Comparison) -> None:
        """A PDA whose last state is left unmarked may happen to be right by empty stack."""
        edits = self._repair(answer, found)
        if edits and 1 - Fraction(len(edits), _SIZE) > self.form_share:
            editor = _EDITORS[PDA]
            diagnosis.fixed_credit = None
            self._tell_slips(diagnosis, answer.machine, edits)
            tell_instructions(diagnosis, [editor.instruction(answer.machine, e) for e in edits])

    def _measure(self, diagnosis: Diagnosis, answer: FreeReading, found: Comparison) -> None:
        machine, language = answer.machine, language_of(answer.machine)
        editor, weights = _EDITORS[type(machine)], _weigh(language, self.target)
        if weights.in_answer == weights.total or not useful_rules(language.conversion.grammar):
            what = "every short word" if weights.in_answer else "no word at all"
            diagnosis.say("hint", "trivial", f"Your answer gives {what}.")
        edits = self._repair(answer, found)
        repaired = editor.apply(machine, edits) if edits else None
        no_work = without_work(editor, language, repaired, self.target)
        if no_work:
            tell_no_work(diagnosis, no_work)
            if edits:  # they earn nothing, but the progress from a starter is measured by them
                diagnosis.slips, diagnosis.size = len(edits), _SIZE
        elif edits:
            self._tell_slips(diagnosis, machine, edits)
        if edits:
            tell_instructions(diagnosis, [editor.instruction(machine, edit) for edit in edits])

        if () in found.words and weights.misjudged == weights.of_one_length:
            text = "Of the words tried, only the empty word is misjudged."
            diagnosis.say("hint", "misreading", text)
            diagnosis.misreading = ONLY_EMPTY_WORD
        trivial = min(weights.in_target, weights.total - weights.in_target)
        diagnosis.errors = Errors(weights.misjudged, trivial, weights.longest)

    @cached_property
    def _trial(self) -> Trial:
        return Trial(self.target)

    def _repair(self, answer: FreeReading, found: Comparison) -> list[Edit[Any]] | None:
        """Two edits are a repair only if they leave most of the answer standing."""
        editor = _EDITORS[type(answer.machine)]
        already_broken = {breach.code for breach in self.breaches(answer)}

        def is_allowed(machine: Any) -> bool:
            unplaced: Any = defaultdict(lambda: None)
            breaches = self.breaches(replace(answer, machine=machine, lines=unplaced))
            return all(breach.code in already_broken for breach in breaches)

        search: EditSearch[Any] = EditSearch(
            editor, self._trial, self._brief_comparison, is_allowed
        )
        edits = search.repair(answer.machine, found)
        if edits and len(edits) > 1:
            working = editor.working_parts(editor.apply(answer.machine, edits))
            if len(working.intersection(editor.parts(answer.machine))) <= len(edits):
                return None
        return edits

    def _tell_slips(
        self, diagnosis: Diagnosis, machine: Grammar | PDA, edits: list[Edit[Any]]
    ) -> None:
        editor = _EDITORS[type(machine)]
        diagnosis.slips, diagnosis.size = len(edits), _SIZE
        owners = [owner_of(edit.part) for edit in edits]
        tell_slips(diagnosis, owners, editor.names(machine), editor.OWNED_PARTS)
        if isinstance(machine, Grammar) and owners == [START]:
            text = (
                f"Your grammar would be right from another variable, but it starts from "
                f"{quote(machine.variables[machine.start])}. Put the start's rules first."
            )
            diagnosis.say("hint", "other-start", text)


def _weigh(answer: FreeLanguage, target: FreeLanguage) -> _Weights:
    symbols = len(target.alphabet)
    misjudged = in_target = in_answer = total = length = 0
    for length, counts in enumerate(paired_counts(answer, target, _COUNTED_LENGTH)):
        # One word of the length before weighs as much as all of its extensions.
        misjudged = misjudged * symbols + counts.in_just_one
        in_target = in_target * symbols + counts.in_other
        in_answer = in_answer * symbols + counts.in_one
        total = total * symbols + symbols**length
    return _Weights(misjudged, in_target, in_answer, total, length)
