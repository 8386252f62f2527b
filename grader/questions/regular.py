"""Questions that ask for a DFA, an NFA, a regular expression, any of the three, or a relation."""

from __future__ import annotations

from pydantic import Field

from grader.errors import Problem, collected, raise_all
from grader.feedback.credit import CEILING
from grader.feedback.form import Requirements
from grader.feedback.tutor import KnownMistake
from grader.models.regular.read import RegularReading
from grader.questions.base import QuestionSpec, Review
from grader.questions.examples import Examples, ExamplesSpec
from grader.questions.language import LanguageQuestion
from grader.reading.notation.regex import RegexReading
from grader.reading.source import Source
from grader.reading.yaml.spec import Several, Share, Spec, Written, nest
from grader.reading.yaml.tree import Table
from grader.results.judgement import Judgement
from grader.targets.context import Context
from grader.targets.spec import Target
from grader.theory.regular.language import equal
from grader.theory.regular.relations import component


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
    examples: ExamplesSpec | None = None
    mistakes: Several[Mistake] = []


class RegularQuestion(LanguageQuestion[RegularSpec]):
    SPEC = RegularSpec
    PUBLIC = ("require", "examples")

    def __init__(self, spec: RegularSpec, context: Context) -> None:
        super().__init__(spec, context, spec.target)
        problems: list[Problem] = []
        self.mistakes: list[KnownMistake] = []
        for mistake in spec.mistakes:
            with collected(problems):
                language = mistake.target.compile(context).language
                self.mistakes.append(
                    KnownMistake(language, mistake.message.strip(), mistake.credit)
                )
        with collected(problems):
            self.examples = Examples(spec.examples, context)
        with collected(problems):
            self.aim(
                spec.target.compile(context) if spec.target else None, spec.require, self.mistakes
            )
        raise_all(problems)

    def task(self) -> str:
        phrase = self.target.describe() if self.target else None
        language = f"the words that {phrase}" if phrase else "the language set for this question"
        return f"Give {self.WANTED} for {language}."

    def rules(self) -> list[str]:
        shown = self.examples.in_words() if self.spec.feedback != "verdict" else ()
        return [*super().rules(), *shown]

    def review(self) -> Review:
        review = super().review()
        language, line = self._language(None), self.spec.line
        review.errors += self.examples.contradictions(language.__contains__)
        for spec, mistake in zip(self.spec.mistakes, self.mistakes):
            if equal(mistake.language, language):
                text = "This mistake has the target's own language, so no wrong answer matches it."
                review.errors.append(Problem("bad-mistake", text, spec.line))
            if mistake.share and mistake.share > CEILING:
                text = "A wrong answer gets at most 90%, whatever its `credit` says."
                review.warnings.append(Problem("bad-mistake", text, spec.line))
        if self.spec.prompt is None and self.target and not self.target.describe():
            text = "There is no `prompt`, and one written from this target would give it away."
            review.warnings.append(Problem("no-prompt", text, line))
        return review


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


class RelationQuestion(RegularQuestion):
    """A relation is a language over the alphabet of pairs."""

    WANTED = "an automaton on pairs"

    def __init__(self, spec: RegularSpec, context: Context) -> None:
        super().__init__(spec, context.paired())

    def task(self) -> str:
        return f"Give {self.WANTED} for the relation set for this question."

    def noun(self, reading: RegularReading) -> str:
        return "regex" if isinstance(reading, RegexReading) else "automaton"

    def judge(self, source: Source) -> Judgement:
        judgement = super().judge(source)
        if (word := judgement.counterexample) is not None:
            judgement.pair = component(word, 0), component(word, 1)
        return judgement
