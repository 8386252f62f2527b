"""What a good teaching assistant would say about a wrong automaton or regex."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

from grader.errors import BudgetError
from grader.feedback import credit, locating
from grader.feedback.credit import Credit
from grader.feedback.misreadings import OPPOSITE, Misreading, misreadings
from grader.feedback.repair import SURE_EDITS, Repairer, Rules
from grader.feedback.showing import run_line, trace
from grader.models.regular.conditions.condition import Condition
from grader.models.regular.read import AutomatonReading, GeneralReading, RegularReading
from grader.reading.notation.regex import MEANING, RegexReading
from grader.results.judgement import Judgement
from grader.theory.comparison import Comparison
from grader.theory.regular.closure_properties import constant
from grader.theory.regular.language import Language, compare, equal
from grader.theory.regular.machines import DFA, NFA, Regex
from grader.theory.regular.relations import is_pairs
from grader.theory.regular.structure import anonymous
from grader.theory.words import Word
from grader.wording import quote_word, sentence


@dataclass(frozen=True)
class KnownMistake:
    """A wrong language that the instructor, or a kind of question, has words for."""

    language: Language
    message: str
    share: Fraction | None


def tell_word(
    judgement: Judgement, machine: NFA | Regex, noun: str, word: Word, accepted: bool
) -> None:
    """Report one misjudged word, with its run."""
    named = quote_word(word, machine.alphabet)
    whole = "relation" if is_pairs(machine.alphabet) else "language"
    if accepted:
        text = f"Your {noun} accepts {named}, which is not in the {whole}."
    else:
        text = f"Your {noun} rejects {named}, which is in the {whole}."
    judgement.misjudges(word, accepted, text)
    judgement.say("counterexample", "run", run_line(machine, word))
    judgement.exhibits.append(lambda: [trace(machine, word)])


def tell_difference(
    judgement: Judgement, machine: NFA | Regex, noun: str, difference: Comparison, target: Condition
) -> None:
    """Report the word in each direction, with why the target judges it as it does."""
    alphabet = machine.alphabet
    for word, accepted in ((difference.extra, True), (difference.missing, False)):
        if word is not None:
            tell_word(judgement, machine, noun, word, accepted)
            if reason := target.why(word):
                verdict = "rejected" if accepted else "accepted"
                text = f"{quote_word(word, alphabet)} should be {verdict}: {reason}"
                judgement.say("hint", "reason", sentence(text))
        elif not difference.complete:
            text = (
                f"The search for a wrongly {'accepted' if accepted else 'rejected'} word "
                "reached its work limit, so there may be one too."
            )
            judgement.say("counterexample", "search-limit", text)
    judgement.blame(alphabet, difference.extra, difference.missing)


class Tutor:
    """Explains and scores wrong answers to one target. Equal languages share the work."""

    def __init__(self, target: Condition, mistakes: Sequence[KnownMistake] = ()) -> None:
        self.target, self.mistakes = target, mistakes
        self.language = target.language
        self._compared = lru_cache(maxsize=4096)(self._compare_anew)
        self._by_words = lru_cache(maxsize=4096)(self._count_words)
        self._regex_hints = lru_cache(maxsize=4096)(locating.RegexHints)

    @cached_property
    def _misreadings(self) -> dict[DFA, Misreading]:
        return misreadings(self.target)

    @cached_property
    def _repairer(self) -> Repairer | None:
        goal = self.language.minimal
        return Repairer(self.language, goal) if goal else None

    def compare(self, machine: NFA | Regex) -> tuple[Language, Comparison]:
        """Answers that differ only in their names and spacing are compared once."""
        if isinstance(machine, NFA):
            return self._compared(anonymous(machine)[0])
        nodes = tuple([(op, symbols, 0, 0) for op, symbols, _, _ in machine.nodes])
        return self._compared(Regex(machine.alphabet, nodes, ""))

    def _compare_anew(self, machine: NFA | Regex) -> tuple[Language, Comparison]:
        answer = Language(machine)
        return answer, compare(answer, self.language)

    def explain(
        self,
        judgement: Judgement,
        reading: RegularReading,
        answer: Language,
        difference: Comparison,
        noun: str,
        rules: Rules,
    ) -> Credit:
        """Add the words, the reasons and the hints to the judgement, and return the credit."""
        tell_difference(judgement, reading.machine, noun, difference, self.target)
        if trivial := self._trivial(answer, difference):
            judgement.say("hint", "trivial", f"Your {noun} accepts {trivial}.")
        elif difference.complete and None in (difference.extra, difference.missing):
            text = (
                f"Your {noun} accepts every word that it should, but also some that it should not."
                if difference.missing is None
                else f"Every word that your {noun} accepts is right, but it accepts too few."
            )
            judgement.say("hint", "too-much" if difference.missing is None else "too-little", text)
        known = next((m for m in self.mistakes if _equal(answer, m.language)), None)
        misreading = self._misreadings.get(answer.minimal) if answer.minimal else None
        if known:
            judgement.say("hint", "known-mistake", known.message)
        elif misreading:
            judgement.say("hint", "misreading", f"Your {noun} {misreading.text}")
        slips = self._locate(judgement, reading, answer, difference, noun, rules)

        if trivial:
            return Credit(Fraction(0), f"it accepts {trivial}")
        if known and known.share is not None:
            share = min(known.share, credit.CEILING)
            return Credit(share, "the instructor gives that for this mistake")
        if misreading and misreading.credit is OPPOSITE:
            return OPPOSITE
        by_words, from_target = self._by_words(answer.minimal or answer.trimmed)
        goal = self.language.minimal
        size = credit.size_of(goal) if goal else credit.LARGEST_SIZE
        return credit.best(
            [
                credit.for_slips(slips, size, by_words is not None, credit.OWN_SLIPS),
                misreading.credit if misreading else None,
                credit.for_slips(from_target, size, by_words is not None, credit.TARGET_SLIPS),
                by_words,
            ]
        )

    def _trivial(self, answer: Language, difference: Comparison) -> str | None:
        if answer.minimal and len(answer.minimal.rows) > 1:
            return None
        everything = difference.extra is not None
        if not _equal(answer, Language(constant(answer.alphabet, everything))):
            return None
        return "every word" if everything else "no word at all"

    def _count_words(self, answer: DFA | NFA | Regex) -> tuple[Credit | None, int | None]:
        by_words = credit.for_words(answer, self.language.minimal or self.language.trimmed)
        if self._repairer and isinstance(answer, DFA):
            return by_words, self._repairer.slips_from_target(answer)
        return by_words, None

    def _locate(
        self,
        judgement: Judgement,
        reading: RegularReading,
        answer: Language,
        difference: Comparison,
        noun: str,
        rules: Rules,
    ) -> int | None:
        """Say where to look, and return the number of slips found."""
        if isinstance(reading, RegexReading) and reading.other:
            if _equal(Language(reading.other.machine), self.language):
                text = (
                    f"Here `+` means {MEANING[reading.plus]}. "
                    f"Your regex would be right if it meant {MEANING[reading.other.plus]}."
                )
                judgement.say("hint", "plus-meaning", text, reading.line)
                return 1
        if not self._repairer or isinstance(reading, GeneralReading):
            return None
        goal = self._repairer.goal
        if isinstance(reading, AutomatonReading):
            changes = self._repairer.repair(reading.machine, rules)
            if noun == "DFA" and (not changes or len(changes) > SURE_EDITS):
                locating.tell_merged_words(judgement, reading, goal)
            if changes:
                locating.tell_repair(judgement, reading, changes)
            return self._repairer.slips(anonymous(reading.machine)[0], rules)
        hints = self._regex_hints(reading, answer.minimal, goal, difference)
        return hints.tell(judgement, reading.line)


def _equal(one: Language, other: Language) -> bool:
    if one.minimal and other.minimal:
        return one.minimal == other.minimal
    with suppress(BudgetError):
        return equal(one, other)
    return False
