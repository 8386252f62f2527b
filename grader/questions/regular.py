"""Questions that ask for a DFA, an NFA, a regular expression, or any of the three."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from itertools import islice
from typing import ClassVar

from pydantic import Field

from grader.automata.counting import words
from grader.automata.language import Difference, Language, compare
from grader.automata.machines import DFA, Word
from grader.automata.simulate import accepts
from grader.automata.structure import to_nfa, trim
from grader.errors import BudgetError, GraderError, Problem, collected, fault, raise_all
from grader.feedback import form
from grader.feedback.credit import CEILING
from grader.feedback.form import Breach, Requirements
from grader.feedback.locating import tell_idle_states
from grader.feedback.repair import MOST_EDITS, Rules
from grader.feedback.showing import exhibit, figure
from grader.feedback.traits import traits
from grader.feedback.tutor import KnownMistake, Tutor, tell_word
from grader.formats.detect import Source, read_document
from grader.formats.documents import MODELS, Expression, Sketch
from grader.formats.finite import AutomatonReading
from grader.formats.machines import RegularReading, expect, read_regular
from grader.formats.regex import MEANING, RegexReading
from grader.formats.spec import Raw, Several, Share, Spec, Written, nest
from grader.formats.text import HAND_IN
from grader.formats.tree import Table
from grader.questions.base import QuestionSpec, Review
from grader.questions.machine import MachineQuestion, digest
from grader.results.exhibits import Exhibit
from grader.results.judgement import Judgement
from grader.targets.condition import Condition, Drawn
from grader.targets.context import Context
from grader.targets.spec import Target
from grader.wording import quote, quote_word, series, spell

AUTOMATON_FORM = "start:\naccept: []\ntransitions:\n"
AUTOMATON_ADVICE = """Fill in the three keys below, or save a JFLAP file with this name instead.
For example:
  start: a
  accept: [b]
  transitions:
    a: {{{0}: b}}
    b: {{{0}: {1}}}"""
REGEX_ADVICE = "Write your regular expression below, with | for union, * for star, eps for ε."


class Examples(Spec):
    accept: Several[Raw] = []
    reject: Several[Raw] = []

    def labelled(self, context: Context) -> list[tuple[Word, bool, int | None]]:
        lists = ((self.accept, True), (self.reject, False))
        return [(context.word(w), inside, w.line) for listed, inside in lists for w in listed]


class Mistake(Spec):
    target: Target
    message: Written
    credit: Share | None = Field(None, description="Replaces the usual share, up to 0.9.")

    @classmethod
    def rearrange(cls, table: Table) -> Table:
        return nest(table, "target", ["message", "credit"])


class RegularSpec(QuestionSpec):
    target: Target | None = None
    require: Requirements | None = None
    examples: Examples | None = None
    mistakes: Several[Mistake] = []


def dfa_identity(dfa: DFA) -> str:
    return json.dumps([dfa.alphabet, dfa.accepting, dfa.rows], separators=(",", ":"))


def example_rules(examples: list[tuple[Word, bool, int | None]], context: Context) -> Iterator[str]:
    for title, wanted in (("In the language", True), ("Not in it", False)):
        listed = [
            quote(spell(w, context.alphabet)) for w, inside, _ in examples if inside == wanted
        ]
        if listed:
            yield f"{title}: {', '.join(listed)}."


def review_examples(
    review: Review,
    examples: list[tuple[Word, bool, int | None]],
    inside: Callable[[Word], bool],
    context: Context,
) -> None:
    for word, wanted, line in examples:
        if inside(word) != wanted:
            verb, key = ("rejects", "accept") if wanted else ("accepts", "reject")
            text = f"The target {verb} {quote_word(word, context.alphabet)}, listed under `{key}`."
            review.errors.append(Problem("bad-example", text, line))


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


class RegularQuestion(MachineQuestion[RegularSpec, RegularReading]):
    SPEC: ClassVar[type[QuestionSpec]] = RegularSpec
    PUBLIC: ClassVar[tuple[str, ...]] = ("require", "examples")
    WANTED = "a DFA, an NFA or a regular expression"
    MODELS: ClassVar[tuple[str, ...]] = ("finite", "regex")
    DETERMINISTIC = False
    INAPPLICABLE: ClassVar[tuple[str, ...]] = ()

    def __init__(
        self, spec: RegularSpec, context: Context, target: Condition | None = None
    ) -> None:
        """A kind that works out its own target passes it in."""
        super().__init__(spec, context, target or spec.target)
        self.require = spec.require or Requirements.model_construct()
        problems: list[Problem] = []
        for key in self.INAPPLICABLE:
            if getattr(self.require, key) != Requirements.model_fields[key].default:
                text = f"{quote(key)} cannot be required of {self.WANTED}."
                problems.append(Problem("bad-value", text, self.require.line))
        self.mistakes: list[KnownMistake] = []
        for mistake in spec.mistakes:
            with collected(problems):
                language = mistake.target.compile(context).language
                self.mistakes.append(
                    KnownMistake(language, mistake.message.strip(), mistake.credit)
                )
        with collected(problems):
            self.examples = spec.examples.labelled(context) if spec.examples else []
        with collected(problems):
            self.target = target or (spec.target.compile(context) if spec.target else None)
        raise_all(problems)
        self.tutor = self.target and Tutor(self.target, self.mistakes)

    def task(self) -> str:
        phrase = self.target.describe() if self.target else None
        language = f"the words that {phrase}" if phrase else "the language set for this question"
        return f"Give {self.WANTED} for {language}."

    def rules(self) -> list[str]:
        required = self.require.in_words()
        rules = [f"It must have {series(required)}."] if required else []
        if self.spec.plus and "regex" in self.MODELS:
            rules.append(f"In a regex, `+` means {MEANING[self.spec.plus]}.")
        if self.spec.feedback != "verdict":
            rules += example_rules(self.examples, self.context)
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
        from_jflap = document.tool == "jflap" if isinstance(document, Sketch) else document.jflap
        if from_jflap or document.model not in ("finite", "regex"):
            expect(document, *self.MODELS)
        try:
            reading = read_regular(document, self.alphabet, self.spec.plus, source.limits)
        except GraderError as error:
            limit = error.problems[0].code in ("limit", "empty")
            if isinstance(document, Expression) and "regex" not in self.MODELS and not limit:
                text = f"This is not an automaton in any format that is read. {HAND_IN}"
                raise fault("unknown-format", text, document.line) from None
            raise
        judgement = Judgement("unchecked")
        judgement.note(reading.notes)
        judgement.answer = lambda: exhibit("verdict", f"Your {self.noun(reading)}", reading)
        judgement.traits = lambda: traits(reading, judgement)
        return reading, judgement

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
                "wrong-kind", f"This is {MODELS[model]}; the question asks for {self.WANTED}."
            )
        elif isinstance(answer, RegexReading):
            yield from form.regex_breaches(answer, self.require)
        else:
            yield from form.automaton_breaches(answer, self.require, self.DETERMINISTIC)

    def readings(self, answer: RegularReading) -> list[RegularReading]:
        if isinstance(answer, RegexReading) and not answer.settled and answer.other:
            return [answer, answer.other]
        return [answer]

    def compare(self, answer: RegularReading, judgement: Judgement) -> None:
        assert self.tutor, "a sealed question is never compared"
        answer, language, difference = self._best_reading(answer, self.tutor.language, judgement)
        breaches = list(self.breaches(answer))
        credit = None
        if difference:
            noun, rules = self.noun(answer), self._repair_rules(answer, breaches)
            credit = self.tutor.explain(judgement, answer, language, difference, noun, rules)
            found = (word for word in (difference.extra, difference.missing) if word is not None)
            order = self.alphabet.index
            judgement.counterexample = min(found, key=lambda w: (len(w), [*map(order, w)]))
            if language.minimal:
                judgement.identity = digest(self.id, dfa_identity(language.minimal))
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
        self.settle(judgement, credit, breaches)

    def _best_reading(
        self, answer: RegularReading, target: Language, judgement: Judgement
    ) -> tuple[RegularReading, Language, Difference | None]:
        """With no setting for `+`, a regex that is right under either reading is right."""
        first, *others = self.readings(answer)
        language = Language(first.machine)
        taken = first, language, compare(language, target)
        for other in others:
            language = Language(other.machine)
            try:
                if compare(language, taken[1]) is None:
                    break
            except BudgetError:
                pass
            if taken[2] and compare(language, target) is None:
                taken = other, language, None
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
        language, line = self._language(None), self.spec.line
        review_examples(review, self.examples, language.__contains__, self.context)
        review_language(review, language, line)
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
        for spec, mistake in zip(self.spec.mistakes, self.mistakes):
            if compare(mistake.language, language) is None:
                text = "This mistake has the target's own language, so no wrong answer matches it."
                review.errors.append(Problem("bad-mistake", text, spec.line))
            if mistake.share and mistake.share > CEILING:
                text = "A wrong answer gets at most 90%, whatever its `credit` says."
                review.warnings.append(Problem("bad-mistake", text, spec.line))
        if self.spec.prompt is None and self.target and not self.target.describe():
            text = "There is no `prompt`, and one written from this target would give it away."
            review.warnings.append(Problem("no-prompt", text, line))
        return review

    def _review_length(self, review: Review) -> None:
        """The shortest regex is out of reach: only the instructor's can show that one fits."""
        own = self.target.reading if isinstance(self.target, Drawn) else None
        limit = self.require.max_length
        if limit and not self.solution:
            if not isinstance(own, RegexReading) or form.regex_length(own) > limit:
                text = "Nothing shows that `max_length` can be met. Give a `solution` that does."
                review.warnings.append(Problem("unproved", text, self.require.line))


class DfaQuestion(RegularQuestion):
    WANTED = "a DFA"
    MODELS = ("finite",)
    DETERMINISTIC = True
    INAPPLICABLE = ("max_length",)


class NfaQuestion(RegularQuestion):
    WANTED = "an NFA"
    MODELS = ("finite",)
    INAPPLICABLE = ("max_length", "minimal")


class RegexQuestion(RegularQuestion):
    WANTED = "a regular expression"
    MODELS = ("regex",)
    INAPPLICABLE = ("complete", "minimal", "max_states")
