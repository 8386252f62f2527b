"""Showing that a language is not regular, by a word and a number of repeats."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from pydantic import Field

from grader.errors import fault
from grader.exercises.argument_limits import out_of_reach
from grader.exercises.listed_language import ListedSeal, seal_language
from grader.exercises.pumping_argument import Argument, Lemma, read_argument
from grader.exercises.pumping_flaws import fixed_word_refutation, refutation
from grader.exercises.pumping_handout import SealedLanguage
from grader.grading.answer_forms import AnswerForm, Fields, Labelled, TextBox, pattern_box
from grader.grading.context import Context
from grader.grading.diagnosis import Credit, Diagnosis
from grader.grading.question import AnyQuestion, Question, Starter
from grader.grading.review import Review
from grader.grading.target_kind import target_kind
from grader.grading.target_settings import TargetSpec
from grader.models.languages.target import FreeTarget, compile_target
from grader.reading.source import Source
from grader.reading.typed_answers import tree_or_text
from grader.reading.yaml.spec import validate
from grader.results.exhibits import Exhibit, Listing
from grader.theory.context_free.free_language import FreeLanguage, compare
from grader.theory.context_free.set_builder import TooLarge
from grader.theory.pumping.constants import constants_of, constants_of_language
from grader.theory.pumping.eventually import LEAST_REACH, Finding, Play, examine, find_turning_point
from grader.theory.pumping.game import REGULAR_OPPONENT, Game, usual_repeats
from grader.theory.pumping.run_membership import membership

GOOD_WORD = Credit(Fraction(7, 10), "the word works, though not with that number of repeats")
WEAK_WORD = Credit(Fraction(1, 5), "the word is in the language and long enough, but can be pumped")
NO_WORD = Credit(
    Fraction(0), "the word must be in the language, and at least as long as the pumping length"
)
_NOT_PUMPED = Credit(WEAK_WORD.share, "one repeat of y leaves the word as it is")
UNWEIGHED_WORD = Credit(
    WEAK_WORD.share, "the word is in the language, but too large to try other repeats on"
)
_ADVICE = """Give the word in terms of the pumping length k, and how many times to repeat y.
The repeats may use k and |y|. For example:
  word: a^k b^{2k}
  repeats: 2"""


class PumpingSpec(TargetSpec[FreeTarget]):
    lemma: Lemma = Field("regular", description="Which pumping lemma the student is to use.")
    up_to: int = Field(
        12, ge=LEAST_REACH, le=40, description="Every pumping length up to this one is tried."
    )


class PumpingQuestion(Question[PumpingSpec, Argument]):
    """For the regular lemma. pumping_context_free.py replaces what differs for the other."""

    family = "regular"

    def __init__(self, spec: PumpingSpec, context: Context) -> None:
        super().__init__(spec, context)
        self.reference = (
            compile_target(spec.sole_target, context, None) if spec.sole_target else None
        )
        if not self.reference:
            if spec.sealed is None:
                raise fault("bad-value", "`target` is missing.", spec.line)
            self._sealed = SealedLanguage(validate(ListedSeal, spec.sealed), context, spec.lemma)

    def describe_target(self) -> str | None:
        return self.reference.description if self.reference else None

    def task(self) -> str:
        described = self.describe_target()
        which = f"of {described}" if described else "set for this question"
        return f"Use the pumping lemma to show that the language {which} is not {self.family}."

    def rules(self) -> list[str]:
        return ["Give a word in terms of the pumping length `k`, and the number of repeats of `y`."]

    def answer_form(self) -> AnswerForm:
        word = Labelled("word", "Word", pattern_box(self.alphabet, "In terms of k"))
        return Fields((word, Labelled("repeats", "Repeats", TextBox(example="How often to pump"))))

    def starter(self) -> Starter:
        return Starter("yaml", _ADVICE, "word:\nrepeats:\n")

    def worked_solution(self) -> Iterator[Exhibit]:
        if self.solution:
            yield Listing("solution", "An argument that works", self.read(self.solution).text)

    def review(self) -> Review:
        assert self.reference, "a sealed question is not reviewed"
        review = Review(preview=self.reference.preview())
        if self.is_in_family(self.reference.language):
            text = f"The target is {self.family}, so no argument can be right."
            review.warn(f"{self.family}-target", text, self.spec.line)
        for mistake in self.known_mistakes:
            if self.is_in_family(_language_of(mistake.question)):
                text = f"This mistake's language is {self.family}, so no argument can match it."
                review.warn("bad-mistake", text, mistake.line)
        return review

    def is_in_family(self, language: FreeLanguage) -> bool:
        """Whether the language's form shows that the lemma holds for it."""
        return language.regular is not None

    def has_target_of(self, other: PumpingQuestion) -> bool:
        return not compare(_language_of(other), _language_of(self)).differs

    def seal(self) -> dict[str, Any]:
        if not self.reference or self.spec.feedback == "verdict":
            return {}
        return seal_language(self.reference.language)

    def read(self, source: Source) -> Argument:
        return read_argument(tree_or_text(source, self.alphabet), self.alphabet)

    def draw(self, answer: Argument) -> Listing:
        return Listing("verdict", "Your argument", answer.text)

    def diagnose(self, answer: Argument) -> Diagnosis:
        if answer.has_fixed_word:
            diagnosis = fixed_word_refutation(answer)
            diagnosis.fixed_credit = NO_WORD
            diagnosis.target_is_sealed = self.reference is None
            return diagnosis
        if not self.reference:
            return self._sealed.diagnose(answer, self.spec.up_to)
        try:
            return self.test(answer, self.reference.language)
        except TooLarge:
            raise out_of_reach() from None

    def test(self, argument: Argument, language: FreeLanguage) -> Diagnosis:
        """Raises TooLarge if the test cannot get past the constants."""
        return _diagnose(argument, language, self.spec.up_to)


def _language_of(question: AnyQuestion) -> FreeLanguage:
    assert isinstance(question, PumpingQuestion), "a mistake is a question of the same kind"
    assert question.reference, "a sealed question is not reviewed"
    return question.reference.language


def play_of(game: Game, language: FreeLanguage) -> Play:
    """Where the language asks for primes, the student may take k to be one."""
    return game.flaw_once_raised if constants_of_language(language).asks_for_primes else game.flaw


def _diagnose(argument: Argument, language: FreeLanguage, up_to: int) -> Diagnosis:
    play = play_of(Game(argument.word, argument.times, membership(language)), language)
    finding = examine(
        play, REGULAR_OPPONENT, argument.constants(), constants_of_language(language), up_to
    )
    if not finding.flaw and (language.regular or not finding.holds):
        raise TooLarge  # for a regular language, some split survives and was out of reach
    finding = find_turning_point(play, REGULAR_OPPONENT, finding)
    if finding.flaw:
        diagnosis = refutation(argument, finding)
        if finding.flaw.is_in_word:
            diagnosis.fixed_credit = NO_WORD
        elif argument.never_pumps:
            diagnosis.fixed_credit = _NOT_PUMPED
        else:
            _weigh_word(diagnosis, argument, language, up_to)
        return diagnosis
    return acceptance(finding)


def acceptance(finding: Finding) -> Diagnosis:
    """Call the argument right, and say how far it was tested."""
    first, last = finding.holds_from, max(finding.tried)
    text = f"The argument holds for every pumping length from {first} up to {last}"
    if any(length not in finding.tried for length in range(first, last)):
        text += " that was tried"
    if first > 1:
        text += ", and smaller ones do not matter"
    diagnosis = Diagnosis(exact=False)
    diagnosis.say("verdict", "bounded", f"{text}. That is a test, not a proof.")
    return diagnosis


def _weigh_word(
    diagnosis: Diagnosis, argument: Argument, language: FreeLanguage, up_to: int
) -> None:
    """Find out whether other repeats would have worked for the word."""
    game = Game(argument.word, usual_repeats, membership(language))
    constants = constants_of(argument.parts, None)
    finding = examine(
        play_of(game, language), REGULAR_OPPONENT, constants, constants_of_language(language), up_to
    )
    if finding.flaw and finding.flaw.is_in_word:
        diagnosis.fixed_credit = NO_WORD
    elif finding.flaw or language.regular:
        hint = "Choose a word whose first k symbols leave y no choice."
        diagnosis.say("hint", "step-hint", f"Other repeats do no better. {hint}")
        diagnosis.fixed_credit = WEAK_WORD
    elif finding.holds:
        hint = "Your word is a good one. Try another number of repeats."
        diagnosis.say("hint", "step-hint", hint)
        diagnosis.fixed_credit = GOOD_WORD
    else:
        diagnosis.fixed_credit = UNWEIGHED_WORD


def _compile(spec: PumpingSpec, context: Context) -> PumpingQuestion:
    if spec.lemma == "regular":
        return PumpingQuestion(spec, context)
    from grader.exercises.pumping_context_free import ContextFreePumpingQuestion

    return ContextFreePumpingQuestion(spec, context)


KIND = target_kind(PumpingSpec, ("lemma", "up_to"), _compile)
