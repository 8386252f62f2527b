"""Why a grammar or a PDA is wrong, and how near it is to a right one."""

from __future__ import annotations

from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from grader.errors import BudgetError
from grader.grading.credit import ONLY_EMPTY_WORD
from grader.grading.diagnosis import Credit, Diagnosis, Errors
from grader.grading.repairs import tell_instructions, tell_slips
from grader.grading.tutor import Tutor, kindest_reading, tell_misjudged
from grader.models.context_free.grammar import repair as grammar_editor
from grader.models.context_free.grammar.read import GrammarReading
from grader.models.context_free.model import language_of
from grader.models.context_free.pushdown import repair as pda_editor
from grader.models.context_free.pushdown.conventions import other_conventions
from grader.models.context_free.pushdown.read import PushdownReading
from grader.models.context_free.repair import Editor, one_edit
from grader.models.table import model_of
from grader.results.traits import fingerprint
from grader.theory.comparison import Comparison
from grader.theory.context_free.free_language import FreeLanguage, compare, paired_levels
from grader.theory.context_free.grammars import Grammar, useful_rules
from grader.theory.context_free.pushdown import PDA
from grader.theory.renaming import Parts, edits_towards, owner_of, slips_from
from grader.theory.words import first_word

FreeReading = GrammarReading | PushdownReading

_SIZE_WITHOUT_REFERENCE = 4
_IDENTITY_LENGTH = 10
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
    def __init__(self, target: FreeLanguage, up_to: int | None, form_share: Fraction) -> None:
        """`form_share` is what a PDA earns that is right under another convention."""
        self.target, self.up_to, self.form_share = target, up_to, form_share
        self._cached_comparison = lru_cache(maxsize=256)(self._compare_machine)

    def choose_reading(self, diagnosis: Diagnosis, answer: FreeReading) -> FreeReading:
        return kindest_reading(diagnosis, model_of(answer.machine).readings(answer), self)

    def compare(self, answer: FreeReading) -> Comparison:
        return self._cached_comparison(answer.machine)

    def _compare_machine(self, machine: Grammar | PDA) -> Comparison:
        return compare(language_of(machine), self.target, self.up_to)

    def _is_right(self, machine: Grammar | PDA) -> bool:
        """A machine that is too large to compare counts as wrong."""
        with suppress(BudgetError):
            return not self._cached_comparison(machine).differs
        return False

    def explain(self, diagnosis: Diagnosis, answer: FreeReading, found: Comparison) -> None:
        machine, language = answer.machine, language_of(answer.machine)
        for word, wanted in found.misjudged:
            told = model_of(machine).misjudgement(machine, word, wanted, noun_of(answer))
            tell_misjudged(diagnosis, word, wanted, told)
        diagnosis.counterexample = first_word(found.words, machine.alphabet)
        if found.sampled:
            text = (
                f"It is right on every word of up to {found.length} symbols. This longer word may "
                "not be the shortest."
            )
            diagnosis.say("counterexample", "sampled", text)
        levels = paired_levels(language, language, _IDENTITY_LENGTH)
        short_words = [sorted(words) for words, _ in levels]
        diagnosis.identity = fingerprint((found.extra, found.missing, short_words))

        if not (isinstance(machine, PDA) and self._explain_by_convention(diagnosis, machine)):
            self._measure(diagnosis, machine, found)

    def _explain_by_convention(self, diagnosis: Diagnosis, pda: PDA) -> bool:
        """Return whether the PDA was made for another stack or another mode of acceptance."""
        for variant, explanation in other_conventions(pda):
            if self._is_right(variant):
                diagnosis.say("hint", "other-mode", explanation)
                reason = "it is right under another convention"
                diagnosis.fixed_credit = Credit(self.form_share, reason)
                return True
        return False

    def _measure(self, diagnosis: Diagnosis, machine: Grammar | PDA, found: Comparison) -> None:
        language = language_of(machine)
        weights = _weigh(language, self.target)
        if weights.in_answer == weights.total or not useful_rules(language.conversion.grammar):
            what = "every short word" if weights.in_answer else "no word at all"
            diagnosis.say("hint", "trivial", f"Your answer gives {what}.")
            diagnosis.no_work = f"it gives {what}"
            return
        self._locate(diagnosis, machine, found)
        if () in found.words and weights.misjudged == weights.of_one_length:
            text = "Of the words tried, only the empty word is misjudged."
            diagnosis.say("hint", "misreading", text)
            diagnosis.misreading = ONLY_EMPTY_WORD
        trivial = min(weights.in_target, weights.total - weights.in_target)
        diagnosis.errors = Errors(weights.misjudged, trivial, weights.longest)

    def _locate(self, diagnosis: Diagnosis, machine: Grammar | PDA, found: Comparison) -> None:
        """Try each single edit, and failing that count the slips against the reference."""
        editor = _EDITORS[type(machine)]
        core, reference = editor.useful(machine), self._reference_parts(machine)
        diagnosis.size = sum(map(len, reference.values())) if reference else _SIZE_WITHOUT_REFERENCE
        edit = one_edit(editor, core, self.target, found.misjudged, self.up_to)
        owners, edits = None, None
        if edit:
            owners, edits = [owner_of(edit.part)], [edit]
        elif reference:
            owners = slips_from(editor.parts(core), reference)
            edits = edits_towards(editor.parts(machine), reference) if owners else None
            if edits and not self._is_right(editor.apply(machine, edits)):
                edits = None  # the reference may accept in another mode
        if owners:
            diagnosis.slips = len(owners)
            tell_slips(diagnosis, owners, editor.names(machine), editor.OWNED_PARTS)
        if edits:
            tell_instructions(diagnosis, [editor.instruction(machine, edit) for edit in edits])

    def _reference_parts(self, machine: Grammar | PDA) -> Parts | None:
        """Only a reference of the answer's own sort can be compared with it part by part."""
        if type(self.target.machine) is not type(machine):
            return None
        editor = _EDITORS[type(machine)]
        return editor.parts(editor.useful(self.target.machine))


def _weigh(answer: FreeLanguage, target: FreeLanguage) -> _Weights:
    symbols = len(target.alphabet)
    misjudged = in_target = in_answer = total = length = 0
    for length, (own, right) in enumerate(paired_levels(answer, target, _COUNTED_LENGTH)):
        # One word of the length before weighs as much as all of its extensions.
        misjudged = misjudged * symbols + len(own ^ right)
        in_target = in_target * symbols + len(right)
        in_answer = in_answer * symbols + len(own)
        total = total * symbols + symbols**length
    return _Weights(misjudged, in_target, in_answer, total, length)
