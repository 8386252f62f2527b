"""The form that an answer must have, where a question asks for an automaton or a regex."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING

from grader.errors import GraderError, fault
from grader.grading.diagnosis import Breach
from grader.grading.question import Starter
from grader.grading.requirements import Requirements
from grader.grading.review import PREVIEWED_WORDS, Review
from grader.limits import Limits
from grader.models.regular.read import GeneralReading, RegularReading, read_regular
from grader.models.regular.requirements import automaton_breaches, regex_breaches
from grader.reading.decoding import HAND_IN
from grader.reading.detect import read_document
from grader.reading.documents import Document, Expression
from grader.reading.machine_types import NOUNS, expect
from grader.reading.notation.regex import PLUS_MEANING, Plus, RegexReading
from grader.reading.source import Sought, Source
from grader.theory.regular.language import Language
from grader.theory.regular.machines import DFA
from grader.theory.regular.structure import dead_states
from grader.theory.regular.word_counting import words
from grader.theory.words import Alphabet
from grader.wording import spell

if TYPE_CHECKING:
    from grader.grading.answer_forms import AnswerForm


_AUTOMATON_FORM = "start:\naccept: []\ntransitions:\n"
_AUTOMATON_ADVICE = """Fill in the three keys below, or save a JFLAP file with this name instead.
For example:
  start: a
  accept: [b]
  transitions:
    a: {{{symbol}: b}}
    b: {{{symbol}: {targets}}}"""
_REGEX_ADVICE = "Write your regular expression below, with | for union, * for star, eps for ε."


@dataclass(frozen=True)
class Wanted:
    """The sort of answer that a kind of question asks for."""

    name: str
    automaton: bool = True
    regex: bool = False
    deterministic: bool = False
    relation: bool = False
    inapplicable: tuple[str, ...] = ()
    """The keys of `require` that mean nothing for it."""

    @property
    def sought(self) -> Sought:
        if self.automaton and self.regex:
            return Sought.AUTOMATON | Sought.REGEX
        return Sought.AUTOMATON if self.automaton else Sought.REGEX


A_DFA = Wanted("a DFA", deterministic=True, inapplicable=("max_length",))


@dataclass(frozen=True)
class RegularForm:
    wanted: Wanted
    require: Requirements
    alphabet: Alphabet
    plus: Plus | None

    def rules(self) -> list[str]:
        rules = self.require.rules()
        if self.plus and self.wanted.regex:
            rules.append(f"In a regex, `+` means {PLUS_MEANING[self.plus]}.")
        return rules

    def answer_form(self) -> AnswerForm:
        from grader.grading.answer_forms import Either, Labelled, regex_box
        from grader.models.regular.editing import drawing

        automaton = drawing(self.alphabet, self.wanted.deterministic)
        if not self.wanted.regex:
            return automaton
        regex = regex_box(self.alphabet)
        if not self.wanted.automaton:
            return regex
        return Either(
            (Labelled("automaton", "Automaton", automaton), Labelled("regex", "Regex", regex))
        )

    def starter(self) -> Starter:
        if not self.wanted.automaton:
            return Starter("txt", _REGEX_ADVICE, "")
        symbol = self.alphabet[0]
        advice = _AUTOMATON_ADVICE.format(
            symbol=symbol if symbol.isalnum() else json.dumps(symbol),
            targets="a" if self.wanted.deterministic else "[a, b]",
        )
        if self.wanted.regex:
            advice += "\nFor a regular expression, replace the keys by one line: regex: '...'"
        return Starter("yaml", advice, _AUTOMATON_FORM)

    def read(self, source: Source) -> RegularReading:
        return self.interpret(read_document(source, self.alphabet), source.limits)

    def interpret(self, document: Document, limits: Limits) -> RegularReading:
        """A typed regex in place of an automaton is read, and is a breach. So is the converse."""
        if document.jflap or document.model not in ("finite", "regex"):
            allowed = {"finite": self.wanted.automaton, "regex": self.wanted.regex}
            expect(document, *(name for name in allowed if allowed[name]), alphabet=self.alphabet)
        try:
            return read_regular(document, self.alphabet, self.plus, limits)
        except GraderError as error:
            # Text in no known format is tried as a regex, whose faults would only mislead here.
            was_a_guess = isinstance(document, Expression) and not self.wanted.regex
            if was_a_guess and error.problems[0].code not in ("limit", "empty"):
                text = f"This is not an automaton in any format that is read. {HAND_IN}"
                raise fault("unknown-format", text, document.line) from None
            raise

    def is_meant_as_dfa(self, answer: RegularReading) -> bool:
        """Where an NFA or a relation is asked for, being deterministic is a coincidence."""
        if isinstance(answer, RegexReading) or self.wanted.relation:
            return False
        return answer.machine.deterministic and (self.wanted.deterministic or self.wanted.regex)

    def noun(self, answer: RegularReading) -> str:
        if isinstance(answer, RegexReading):
            return "regex"
        if self.is_meant_as_dfa(answer):
            return "DFA"
        return "automaton" if self.wanted.deterministic or self.wanted.relation else "NFA"

    def breaches(self, answer: RegularReading) -> Iterator[Breach]:
        is_regex = isinstance(answer, RegexReading)
        is_allowed = self.wanted.regex if is_regex else self.wanted.automaton
        if not is_allowed:
            given = NOUNS["regex" if is_regex else "finite"]
            yield Breach(
                "wrong-kind", f"This is {given}; the question asks for {self.wanted.name}."
            )
        elif isinstance(answer, RegexReading):
            yield from regex_breaches(answer, self.require)
        elif isinstance(answer, GeneralReading):
            text = "A move may read a symbol or a word, but not a regex."
            yield Breach("regex-label", text, answer.line)
        else:
            yield from automaton_breaches(answer, self.require, self.wanted.deterministic)

    def review(self, target: Language, line: int | None) -> Review:
        """Show the target's first words, and check that an answer in this form can have them."""
        review = Review()
        minimal = target.minimal
        if not minimal:
            review.preview.append("too large to determinise; answers are compared on the fly")
            return review
        if len(minimal.rows) == 1:
            held = "every word" if minimal.accepting[0] else "no word at all"
            review.warn("trivial-target", f"The target holds {held}.", line)
        review.preview.append(f"in:  {_first_words(minimal, True)}")
        review.preview.append(f"out: {_first_words(minimal, False)}")
        self._check_max_states(review, minimal)
        return review

    def _check_max_states(self, review: Review, minimal: DFA) -> None:
        most = self.require.max_states
        if not most:
            return
        may_be_left_out = 0 if self.require.complete else len(dead_states(minimal))
        fewest_for_dfa = max(1, len(minimal.rows) - may_be_left_out)
        # An NFA of n states has at most 2ⁿ subsets.
        fewest_for_nfa = (len(minimal.rows) - 1).bit_length()
        if self.wanted.deterministic and most < fewest_for_dfa:
            text = f"`max_states` is {most}, but the minimal DFA has {fewest_for_dfa} states."
            review.error("unmeetable", text, self.require.line)
        elif most < fewest_for_nfa:
            text = f"`max_states` is {most}: too few for any NFA that reads a symbol a move."
            review.error("unmeetable", text, self.require.line)


def _first_words(dfa: DFA, accepted: bool) -> str:
    first = islice(words(dfa, accepted), PREVIEWED_WORDS + 1)
    listed = [spell(word, dfa.alphabet) for word in first]
    if len(listed) > PREVIEWED_WORDS:
        listed[-1] = "…"
    return ", ".join(listed) or "(none)"
