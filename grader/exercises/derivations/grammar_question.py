"""What the kinds `derivation` and `ambiguity` share."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import TypeVar

from grader.exercises.derivations.checked_work import CheckedWork
from grader.exercises.derivations.form_spelling import Spelling
from grader.exercises.derivations.work_reading import read_works
from grader.exercises.derivations.works import Answer, Work
from grader.exercises.given_machine import GivenMachineSpec, read_given
from grader.grading.answer_forms import TextBox
from grader.grading.context import Context
from grader.grading.credit import credit
from grader.grading.diagnosis import Breach, Caveat, Diagnosis
from grader.grading.question import Question
from grader.grading.steps import Step, tell_steps
from grader.models.context_free.grammar.show import bracket_text, derivation_text
from grader.reading.source import Source
from grader.results.exhibits import DrawnTree, Exhibit, Listing, Trees
from grader.results.levels import Level
from grader.results.traits import fingerprint
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.context_free.grammars import Grammar

G = TypeVar("G", bound=GivenMachineSpec)

ONE_RULE_AT_A_TIME = "Apply one rule in each step."
MERGED_STEPS = Breach("merged-steps", "Each step must apply just one rule.")
HOW_TO_WRITE = "as in: S => aSb => ab\nA parse tree is written as in: [S a [S eps] b]"
_PARTLY_READ = Caveat("not-certain", "A part of this answer cannot be read, so it needs a person.")
_LONGEST_SHOWN = 10_000


class GrammarQuestion(Question[G, Answer]):
    def __init__(self, spec: G, context: Context) -> None:
        super().__init__(spec, context)
        self._given = read_given(spec.given, context, "grammar")
        self.grammar: Grammar = self._given.reading.machine
        self._spelling = Spelling(self.grammar)

    def derivation_box(self) -> TextBox:
        signs = ("⇒", *self.grammar.variables, *self.alphabet, "ε")
        return TextBox(
            2, signs, "The forms with ⇒ between them, or a tree in brackets", "derivation"
        )

    @abstractmethod
    def judge(self, works: list[CheckedWork], budget: Budget) -> Diagnosis: ...

    def givens(self) -> Iterator[Exhibit]:
        yield self._given.draw()

    def read(self, source: Source) -> Answer:
        return read_works(source, self._spelling)

    def diagnose(self, answer: Answer) -> Diagnosis:
        """An answer is not called wrong while a part of it, which may be right, is unread."""
        budget = Budget(SEARCH_STEPS)
        checked = [CheckedWork(self.grammar, work, budget) for work in answer.works]
        diagnosis = self.judge(checked, budget)
        if diagnosis.status == "correct":
            return diagnosis
        if answer.unread:
            doubt = Diagnosis("undecided", caveat=_PARTLY_READ)
            doubt.say(
                "verdict", answer.unread[0].code, answer.unread[0].text, answer.unread[0].line
            )
            return doubt
        written = sorted(repr([form.items for form in work.forms]) for work in answer.works)
        diagnosis.identity = fingerprint(written)
        return diagnosis

    def draw(self, answer: Answer) -> Listing:
        text = "\n".join(map(self._text_of, answer.works))
        return Listing("verdict", "Your answer", text[:_LONGEST_SHOWN])

    def _text_of(self, work: Work) -> str:
        if work.tree is None:
            return derivation_text(self.grammar, (form.items for form in work.forms))
        return bracket_text(self.grammar, work.tree)


def standing(diagnosis: Diagnosis) -> tuple[int, Fraction]:
    """Return a key by which the better of two diagnoses is the greater."""
    return ["wrong", "wrong_form", "correct"].index(diagnosis.status), credit(diagnosis).share


def tell_breach(diagnosis: Diagnosis, breach: Breach, step: Step) -> None:
    diagnosis.breaches.append(breach)
    tell_steps(diagnosis, [step], as_postscript=True)


def show_trees(
    diagnosis: Diagnosis,
    title: str,
    pictures: Iterable[DrawnTree | None],
    key: str = "look at the ringed variable",
) -> None:
    """Where a wrong tree stops would give the fault away, so it is not shown at `verdict`."""
    drawn = tuple(picture for picture in pictures if picture)
    if not drawn:
        return
    is_marked = any(node.is_marked for tree in drawn for node in tree.nodes)
    level: Level = "counterexample" if diagnosis.finding == "wrong" else "verdict"
    diagnosis.show(Trees(level, title, drawn, key if is_marked else ""))
