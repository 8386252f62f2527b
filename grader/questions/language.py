"""What all questions share whose answer is an automaton or a regex for a known language."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import ClassVar

from grader.errors import BudgetError, GraderError, Problem, fault
from grader.feedback import form
from grader.feedback.credit import Credit
from grader.feedback.form import Breach, Requirements
from grader.feedback.locating import tell_idle_states
from grader.feedback.repair import MOST_EDITS, Rules
from grader.feedback.showing import exhibit, figure
from grader.feedback.tutor import KnownMistake, Tutor, tell_word
from grader.models.regular.conditions.condition import Condition, Drawn
from grader.models.regular.read import (
    AutomatonReading,
    GeneralReading,
    RegularReading,
    read_regular,
)
from grader.questions.base import Review, S
from grader.questions.machine import MachineQuestion
from grader.reading.decoding import HAND_IN
from grader.reading.detect import read_document
from grader.reading.documents import Expression
from grader.reading.machine_types import NOUNS, expect
from grader.reading.notation.regex import MEANING, RegexReading
from grader.reading.source import Source
from grader.results.exhibits import Exhibit
from grader.results.judgement import Judgement, Trait, fingerprint
from grader.theory.comparison import Comparison
from grader.theory.regular.conversions import to_nfa
from grader.theory.regular.language import Language, equal
from grader.theory.regular.machines import DFA
from grader.theory.regular.simulation import accepts
from grader.theory.regular.structure import trim
from grader.theory.regular.word_counting import words
from grader.theory.words import Word
from grader.wording import series, spell

AUTOMATON_FORM = "start:\naccept: []\ntransitions:\n"
AUTOMATON_ADVICE = """Fill in the three keys below, or save a JFLAP file with this name instead.
For example:
  start: a
  accept: [b]
  transitions:
    a: {{{0}: b}}
    b: {{{0}: {1}}}"""
REGEX_ADVICE = "Write your regular expression below, with | for union, * for star, eps for ε."


def _traits(reading: RegularReading, judgement: Judgement) -> Iterable[Trait]:
    from grader.feedback.traits import traits

    return traits(reading, judgement)


def dfa_identity(dfa: DFA) -> str:
    return json.dumps([dfa.alphabet, dfa.accepting, dfa.rows], separators=(",", ":"))


def review_language(review: Review, language: Language, line: int | None) -> None:
    minimal = language.minimal
    if not minimal:
        review.preview.append("too large to determinise; answers are compared on the fly")
        return
    if len(minimal.rows) == 1:
        text = f"The target holds {'every word' if minimal.accepting[0] else 'no word at all'}."
        review.warnings.append(Problem("trivial-target", text, line))
    for title, inside in (("in: ", True), ("out:", False)):
        first = [spell(word, minimal.alphabet) for word in islice(words(minimal, inside), 9)]
        listed = ", ".join([*first[:8], *["…"] * (len(first) > 8)])
        review.preview.append(f"{title} {listed or '(none)'}")


class LanguageQuestion(MachineQuestion[S, RegularReading]):
    """Asks for an automaton or a regex with the language of `target`, which a sealed one lacks."""

    WANTED = "a DFA, an NFA or a regular expression"
    MODELS: ClassVar[tuple[str, ...]] = ("finite", "regex")
    DETERMINISTIC = False
    INAPPLICABLE: ClassVar[tuple[str, ...]] = ()

    def aim(
        self,
        target: Condition | None,
        require: Requirements | None,
        mistakes: Sequence[KnownMistake] = (),
    ) -> None:
        """Each kind's constructor ends by calling this."""
        self.target = target
        self.tutor = target and Tutor(target, mistakes)
        self.require = Requirements.checked(require, self.INAPPLICABLE, self.WANTED)

    def rules(self) -> list[str]:
        required = self.require.in_words()
        rules = [f"It must have {series(required)}."] if required else []
        if self.spec.plus and "regex" in self.MODELS:
            rules.append(f"In a regex, `+` means {MEANING[self.spec.plus]}.")
        return rules

    def starter(self) -> tuple[str, str, str]:
        if "finite" not in self.MODELS:
            return "txt", REGEX_ADVICE, ""
        symbol = self.alphabet[0] if self.alphabet[0].isalnum() else json.dumps(self.alphabet[0])
        advice = AUTOMATON_ADVICE.format(symbol, "a" if self.DETERMINISTIC else "[a, b]")
        if "regex" in self.MODELS:
            advice += "\nFor a regular expression, replace the keys by one line: regex: '...'"
        return "yaml", advice, AUTOMATON_FORM

    def worked_solution(self) -> Iterator[Exhibit]:
        title = "A right answer"
        if self.solution and self.assess(self.solution).status == "correct":
            yield exhibit("solution", title, self.read(self.solution)[0])
        elif isinstance(self.target, Drawn):
            yield exhibit("solution", "The reference", self.target.reading)
        elif self.target:
            minimal = self.target.language.minimal
            nfa = to_nfa(minimal) if minimal else trim(to_nfa(self.target.language.machine))
            yield figure("solution", "The minimal DFA" if minimal else "The reference", nfa)

    def read(self, source: Source) -> tuple[RegularReading, Judgement]:
        document = read_document(source, self.alphabet)
        if document.jflap or document.model not in ("finite", "regex"):
            expect(document, *self.MODELS)
        try:
            reading = self.understood(
                read_regular(document, self.alphabet, self.spec.plus, source.limits)
            )
        except GraderError as error:
            limit = error.problems[0].code in ("limit", "empty")
            if isinstance(document, Expression) and "regex" not in self.MODELS and not limit:
                text = f"This is not an automaton in any format that is read. {HAND_IN}"
                raise fault("unknown-format", text, document.line) from None
            raise
        judgement = Judgement("unchecked")
        judgement.note(reading.notes)
        judgement.answer = lambda: exhibit("verdict", f"Your {self.noun(reading)}", reading)
        judgement.traits = lambda: _traits(reading, judgement)
        return reading, judgement

    def understood(self, answer: RegularReading) -> RegularReading:
        """A kind may know better what an answer means."""
        return answer

    def noun(self, reading: RegularReading) -> str:
        if isinstance(reading, RegexReading):
            return "regex"
        deterministic = reading.machine.deterministic
        if "regex" in self.MODELS or self.DETERMINISTIC:
            return "DFA" if deterministic else "automaton" if self.DETERMINISTIC else "NFA"
        return "NFA"

    def breaches(self, answer: RegularReading) -> Iterator[Breach]:
        model = "regex" if isinstance(answer, RegexReading) else "finite"
        if model not in self.MODELS:
            yield Breach(
                "wrong-kind", f"This is {NOUNS[model]}; the question asks for {self.WANTED}."
            )
        elif isinstance(answer, RegexReading):
            yield from form.regex_breaches(answer, self.require)
        elif isinstance(answer, GeneralReading):
            yield Breach(
                "regex-label", "A move may read a symbol or a word, but not a regex.", answer.line
            )
        else:
            yield from form.automaton_breaches(answer, self.require, self.DETERMINISTIC)

    def readings(self, answer: RegularReading) -> list[RegularReading]:
        if isinstance(answer, RegexReading) and not answer.settled and answer.other:
            return [answer, answer.other]
        return [answer]

    def compare(self, answer: RegularReading, judgement: Judgement) -> None:
        credit, breaches = self.weigh(answer, judgement)
        self.settle(judgement, credit, breaches)

    def weigh(
        self, answer: RegularReading, judgement: Judgement
    ) -> tuple[Credit | None, list[Breach]]:
        """Give all the feedback on the answer, and return what its score depends on."""
        assert self.tutor, "a sealed question is never compared"
        answer, language, difference = self._best_reading(answer, self.tutor, judgement)
        breaches = list(self.breaches(answer))
        credit = None
        if difference.differs:
            noun, rules = self.noun(answer), self._repair_rules(answer, breaches)
            credit = self.tutor.explain(judgement, answer, language, difference, noun, rules)
            if language.minimal:
                judgement.identity = fingerprint(
                    (language.minimal.accepting, language.minimal.rows)
                )
            # A slip can make states look alike, so a wrong DFA is held only to the target's size.
            goal = self.tutor.language.minimal
            if (
                isinstance(answer, AutomatonReading)
                and goal
                and len(answer.machine.states) <= len(goal.rows)
            ):
                breaches = [breach for breach in breaches if breach.code != "not-minimal"]
        if isinstance(answer, AutomatonReading):
            tell_idle_states(judgement, answer)
        return credit, breaches

    def _best_reading(
        self, answer: RegularReading, tutor: Tutor, judgement: Judgement
    ) -> tuple[RegularReading, Language, Comparison]:
        """With no setting for `+`, a regex that is right under either reading is right."""
        first, *others = self.readings(answer)
        taken = first, *tutor.compare(first.machine)
        for other in others:
            language = Language(other.machine)
            try:
                if equal(language, taken[1]):
                    break
            except BudgetError:
                pass
            if taken[2].differs and equal(language, tutor.language):
                taken = other, language, Comparison()
            if isinstance(chosen := taken[0], RegexReading):
                text = f"`+` can be read two ways here. It was read as {MEANING[chosen.plus]}."
                judgement.say("verdict", "plus-reading", text, chosen.line)
        return taken

    def _repair_rules(self, answer: RegularReading, breaches: list[Breach]) -> Rules:
        """A repair keeps the requirements that the answer meets."""
        if isinstance(answer, RegexReading):
            return Rules()
        room = (self.require.max_states or 0) - len(answer.machine.states)
        return Rules(
            deterministic=self.DETERMINISTIC,
            complete=self.require.complete and all(b.code != "incomplete" for b in breaches),
            empty_moves=self.require.epsilon and not self.DETERMINISTIC,
            spare=min(room, MOST_EDITS) if self.require.max_states and room >= 0 else MOST_EDITS,
        )

    def _language(self, answer: RegularReading | None) -> Language:
        if answer:
            return Language(answer.machine)
        assert self.target, "a sealed question is never sealed again"
        return self.target.language

    def identity(self, answer: RegularReading | None) -> str:
        return dfa_identity(self._language(answer).dfa)

    def outcomes(self, answer: RegularReading | None) -> Callable[[Word], str]:
        language = self._language(answer)
        machine = language.minimal or to_nfa(language.machine)
        return lambda word: "accept" if accepts(machine, word) else "reject"

    def direction(self, wanted: str) -> str:
        return wanted

    def tell(self, judgement: Judgement, answer: RegularReading, word: Word, wanted: str) -> None:
        tell_word(judgement, answer.machine, self.noun(answer), word, wanted == "reject")

    def review(self) -> Review:
        review = Review()
        language = self._language(None)
        review_language(review, language, self.spec.line)
        limit = self.require.max_states
        if limit and language.minimal:
            fewest = form.fewest_states(language, self.require)
            if self.DETERMINISTIC and limit < fewest:
                text = f"`max_states` is {limit}, but the minimal DFA has {fewest} states."
                review.errors.append(Problem("unmeetable", text, self.require.line))
            elif limit < 30 and 2**limit < len(language.minimal.rows):
                text = f"`max_states` is {limit}: too few for any NFA that reads a symbol a move."
                review.errors.append(Problem("unmeetable", text, self.require.line))
        self._review_length(review)
        return review

    def _review_length(self, review: Review) -> None:
        """The shortest regex is out of reach: only the instructor's can show that one fits."""
        own = self.target.reading if isinstance(self.target, Drawn) else None
        limit = self.require.max_length
        if limit and not self.solution:
            if not isinstance(own, RegexReading) or form.regex_length(own) > limit:
                text = "Nothing shows that `max_length` can be met. Give a `solution` that does."
                review.warnings.append(Problem("unproved", text, self.require.line))
