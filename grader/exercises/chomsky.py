"""Putting a grammar into Chomsky normal form, with or without the steps."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import pairwise, starmap
from typing import Any, Literal

from pydantic import Field

from grader.errors import Problem
from grader.exercises.chomsky_marking import mark_stages, step_name, unfinished
from grader.exercises.chomsky_work import Stage, Work, named_rules, read_work
from grader.exercises.given_machine import GivenMachineSpec, read_given
from grader.grading.answer_forms import AnswerForm, Fields, Labelled, Repeated, grammar_box
from grader.grading.context import Context
from grader.grading.credit import credit
from grader.grading.diagnosis import Breach, Credit, Diagnosis
from grader.grading.no_work import HANDED_BACK
from grader.grading.question import Kind, Question, Starter
from grader.grading.review import Review
from grader.grading.steps import Step, tell_steps
from grader.grading.tutor import diagnose_machine
from grader.models.context_free.diagnose import ContextFreeTutor
from grader.models.context_free.grammar.chomsky_steps import chomsky_steps
from grader.models.context_free.grammar.form import chomsky_breaches
from grader.models.context_free.grammar.model import MODEL
from grader.models.context_free.grammar.show import listing
from grader.models.context_free.grammar.write import written
from grader.models.context_free.model import language_of
from grader.models.languages.target import Reference
from grader.reading.source import Source
from grader.results.exhibits import Exhibit, Listing
from grader.results.traits import fingerprint
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.comparison import Comparison
from grader.theory.context_free.chomsky_form import (
    chomsky_form,
    flawed_rules,
    flaws_to_remove,
    with_new_start,
)
from grader.theory.context_free.free_language import FreeLanguage, compare
from grader.theory.context_free.grammars import Grammar, Rule, nullable_variables, useful_rules
from grader.theory.context_free.rewritten_rules import is_faithful
from grader.wording import counted

_ADVICE = """Write one rule a line, the start's first, as in: S -> AB | a
You may show your steps. Give the whole grammar after each, below a heading such as
  # Step 1: remove the empty rules
The last grammar is the result."""
_WRONG_STEP = Breach("method", "The result is right, but a step on the way to it is not.")
_PREVIEWED_LINES = 8


class ChomskySpec(GivenMachineSpec):
    empty_word: Literal["keep", "optional"] = Field(
        "keep", description="Whether the result may leave out ε, as Hopcroft's and Linz's do."
    )


def _has_empty_word(grammar: Grammar) -> bool:
    return grammar.start in nullable_variables(grammar)


def _with_empty_word(grammar: Grammar) -> Grammar:
    if _has_empty_word(grammar):
        return grammar
    grammar = with_new_start(grammar)
    return replace(grammar, rules=(*grammar.rules, Rule(grammar.start, ())))


def _breaches(answer: Any) -> Iterator[Breach]:
    return chomsky_breaches(answer)


class ChomskyQuestion(Question[ChomskySpec, Work]):
    def __init__(self, spec: ChomskySpec, context: Context) -> None:
        super().__init__(spec, context)
        self.given = read_given(spec.given, context, "grammar")
        self.grammar: Grammar = self.given.reading.machine
        self._derives_empty_word = _has_empty_word(self.grammar)
        self._language = FreeLanguage(self.grammar)
        self._tutor = self._tutor_for(self._language)
        self._compare = lru_cache(maxsize=256)(self._compare_steps)

    def _tutor_for(self, language: FreeLanguage) -> ContextFreeTutor:
        return ContextFreeTutor(Reference(language), None, self.spec.wrong_form_credit, _breaches)

    @cached_property
    def _own_result(self) -> Grammar:
        return chomsky_form(self.grammar, Budget(SEARCH_STEPS))

    @cached_property
    def _tutor_without_empty_word(self) -> ContextFreeTutor:
        rules = tuple(rule for rule in self._own_result.rules if rule.body)
        return self._tutor_for(FreeLanguage(replace(self._own_result, rules=rules)))

    # Setting the question.

    def task(self) -> str:
        return "Put this grammar into Chomsky normal form."

    def rules(self) -> list[str]:
        """They do not say whether the given derives ε: finding that out is part of the work."""
        empty_word = "If the grammar derives ε, yours must too"
        if self.spec.empty_word == "optional":
            empty_word = "If the grammar derives ε, yours may leave that out, or keep it"
        return [
            "Each rule gives two variables or one symbol.",
            f"{empty_word}, by an ε-rule at a start that stands on no right side.",
            "You may show your steps, in any order.",
        ]

    def answer_form(self) -> AnswerForm:
        box = grammar_box(self.alphabet)
        steps = Labelled(
            "steps", "Your steps, if you want them marked", Repeated(box, "Step", least=0)
        )
        return Fields((steps, Labelled("grammar", "The grammar in Chomsky form", box)))

    def starter(self) -> Starter:
        return Starter("txt", _ADVICE, "")

    def givens(self) -> Iterator[Exhibit]:
        yield self.given.draw()

    def worked_solution(self) -> Iterator[Exhibit]:
        return chomsky_steps(self.grammar)

    def review(self) -> Review:
        preview = written(self._own_result, None).splitlines()
        if len(preview) > _PREVIEWED_LINES:
            preview[_PREVIEWED_LINES:] = [
                f"and {counted(len(preview) - _PREVIEWED_LINES, 'line')} more"
            ]
        review, line = Review(preview=preview), self.spec.given.line
        if not flawed_rules(self.grammar):
            text = "The given is in Chomsky normal form already, so handing it back is right."
            review.warn("trivial-given", text, line)
        if not useful_rules(self.grammar):
            review.warn("trivial-given", "The given derives no word.", line)
        return review

    # Reading an answer.

    def read(self, source: Source) -> Work:
        work = read_work(source, self.grammar)
        if self.form_only:
            return work
        stages = [self._kindest_reading(stage) for stage in work.stages]
        for usual, taken in zip(work.stages, stages):
            if taken.grammar != usual.grammar:
                text = (
                    "This can be read in more than one way. The way that makes it right was taken."
                )
                work.notes.append(Problem("read-as", text, taken.line))
        return work._replace(stages=stages)

    def _kindest_reading(self, stage: Stage) -> Stage:
        """Of the readings with the right words, prefer one that has ε right, and then the form."""
        readings = MODEL.readings(stage.reading)
        right = []
        if len(readings) > 1:
            right = [
                one for one in readings if not self._compare(one.machine, self.grammar).differs
            ]
        whole = [one for one in right if _has_empty_word(one.machine) == self._derives_empty_word]
        in_form = [one for one in whole if not flawed_rules(one.machine)]
        best, *_ = in_form or whole or right or readings
        return stage._replace(reading=replace(best, others=()))

    def notes(self, answer: Work) -> Iterable[Problem]:
        return answer.notes

    def draw(self, answer: Work) -> Listing:
        return listing("verdict", "Your grammar", answer.stages[-1].grammar)

    def breaches(self, answer: Work) -> Iterator[Breach]:
        return chomsky_breaches(answer.stages[-1].reading)

    # Marking it.

    def _compare_steps(self, later: Grammar, earlier: Grammar) -> Comparison:
        """A step may drop ε, as Hopcroft's do, and a later one may bring the given's ε back."""
        may_have_empty_word = self._derives_empty_word or _has_empty_word(earlier)
        if (may_have_empty_word or not _has_empty_word(later)) and is_faithful(earlier, later):
            return Comparison()
        if _has_empty_word(earlier):
            later = _with_empty_word(later)
        elif self._derives_empty_word and _has_empty_word(later):
            earlier = _with_empty_word(earlier)
        language = self._language if earlier == self.grammar else language_of(earlier)
        return compare(language_of(later), language)

    def diagnose(self, answer: Work) -> Diagnosis:
        *steps, result = answer.stages
        diagnosis = self._diagnose_result(answer.stages)
        if steps or diagnosis.breaches:
            self._mark_steps(diagnosis, answer.stages)
        if diagnosis.status != "correct":
            diagnosis.no_work = self._without_work(result.grammar, diagnosis) or diagnosis.no_work
        diagnosis.exhibits[:0] = [
            listing("verdict", f"Your {step_name(answer.stages, place)}", step.grammar)
            for place, step in enumerate(steps)
        ]
        return diagnosis

    def _lacks_empty_word(self, grammar: Grammar) -> bool:
        return self._derives_empty_word and not _has_empty_word(grammar)

    def _diagnose_result(self, stages: list[Stage]) -> Diagnosis:
        """Judge the last grammar as the answer to a `cfg` question that requires the form."""
        result = stages[-1]
        lacks_empty_word = self._lacks_empty_word(result.grammar)
        is_excused = lacks_empty_word and self.spec.empty_word == "optional"
        has_empty_word_right = (
            is_excused or _has_empty_word(result.grammar) == self._derives_empty_word
        )
        if has_empty_word_right and self._is_proved_by_its_rules(stages):
            diagnosis = Diagnosis(breaches=list(_breaches(result.reading)))
        else:
            tutor = self._tutor_without_empty_word if is_excused else self._tutor
            diagnosis = diagnose_machine(result.reading, tutor, _breaches)
        if diagnosis.finding == "right" and diagnosis.exact:
            words = "the given's words but ε" if is_excused else "the same words as the given"
            diagnosis.say("verdict", "proved", f"It is proved to derive {words}.")
        if lacks_empty_word and not is_excused:
            text = (
                "Some textbooks leave ε out, but this question keeps it. Add a new start, with the "
                "rules of the old one and an ε-rule."
            )
            diagnosis.say("hint", "empty-word", text)
        return diagnosis

    def _is_proved_by_its_rules(self, stages: list[Stage]) -> bool:
        """Whether the result is a faithful rewriting of the given, at once or step by step."""
        grammars = [self.grammar, *(stage.grammar for stage in stages)]
        return is_faithful(self.grammar, grammars[-1]) or all(
            starmap(is_faithful, pairwise(grammars))
        )

    def _mark_steps(self, diagnosis: Diagnosis, stages: list[Stage]) -> None:
        """Showing steps never lowers what a wrong result earns by itself."""
        result = stages[-1]
        by_itself = self._credit_by_itself(diagnosis, result.grammar)
        steps: list[Step] = []
        due = len(flaws_to_remove(self.grammar) | flaws_to_remove(result.grammar))
        if len(stages) > 1 or diagnosis.finding == "right":
            steps, due = mark_stages(self.grammar, stages, self._compare, bool(diagnosis.repair))
        if (
            len(stages) > 1
            and self.spec.empty_word == "keep"
            and self._lacks_empty_word(result.grammar)
        ):
            steps.append(Step(False, "the result leaves out the empty word", line=result.line))
            due += 1
        language = diagnosis.identity
        diagnosis.identity = None
        count = tell_steps(diagnosis, [*steps, *unfinished(result)], due)
        if count is None:
            diagnosis.identity = language
            return
        diagnosis.identity = fingerprint((language, diagnosis.identity))
        diagnosis.credit_counts_the_form = bool(diagnosis.breaches)
        if diagnosis.status == "correct":
            diagnosis.breaches.append(_WRONG_STEP)
        if by_itself and by_itself.share > Fraction(*count):
            diagnosis.fixed_credit = by_itself
        else:
            diagnosis.steps = count
        if count.right:
            diagnosis.no_work = None

    def _credit_by_itself(self, diagnosis: Diagnosis, result: Grammar) -> Credit | None:
        """Return what the result earns if no step is counted."""
        jobs = flaws_to_remove(self.grammar) | flaws_to_remove(result)
        if diagnosis.finding == "right":
            before, after = flawed_rules(self.grammar), flawed_rules(result)
            if any(0 < len(after.get(flaw, ())) < len(before[flaw]) for flaw in before):
                return Credit(Fraction(1, 2 * len(jobs)), "it does a part of one step")
            return None
        earned = credit(diagnosis)
        if not (diagnosis.breaches and earned.share):
            return earned
        done = len(jobs - flaws_to_remove(result))
        reason = f"{earned.reason}, and has come {done} of {len(jobs)} steps towards the form"
        return Credit(earned.share * Fraction(done, len(jobs)), reason)

    def _without_work(self, result: Grammar, diagnosis: Diagnosis) -> str | None:
        if diagnosis.finding == "wrong":
            only_deletes = named_rules(result) <= named_rules(self.grammar)
            return "it only leaves out rules of the given" if only_deletes else None
        is_copy = flawed_rules(result) and MODEL.is_copy(result, self.grammar)
        return HANDED_BACK if is_copy else None


KIND = Kind(ChomskySpec, ("given", "empty_word"), ChomskyQuestion)
