"""What every kind of question has, and must provide."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Annotated, Any, ClassVar, Generic, Literal, TypeVar

from pydantic import Field

from grader.errors import BudgetError, GraderError, Problem, located
from grader.feedback.credit import Credit, percent
from grader.feedback.form import Breach
from grader.limits import TRUSTED
from grader.reading.files.plain_regex import is_untouched
from grader.reading.notation.regex import Plus
from grader.reading.source import Source
from grader.reading.yaml.spec import (
    Amount,
    Lowered,
    Raw,
    Several,
    Share,
    Spec,
    Symbols,
    Written,
    child,
)
from grader.reading.yaml.tree import Text
from grader.results.exhibits import Exhibit
from grader.results.judgement import Judgement
from grader.results.levels import Level
from grader.targets.context import Context


class Settings(Spec):
    """Set on an assignment for all its questions, or on one question."""

    alphabet: Symbols | None = None
    plus: Annotated[Plus | None, Lowered] = Field(None, description="What + means in a regex.")
    feedback: Annotated[Level, Lowered] = "hint"
    credit: Annotated[Literal["partial", "all_or_nothing"], Lowered] = "partial"
    wrong_form_credit: Share = Field(
        Fraction(1, 2), description="The share for a right language in the wrong form."
    )
    self_check: Annotated[Literal["full", "form"], Lowered] = Field(
        "full", description="What a handout lets a student check."
    )


class QuestionSpec(Settings):
    id: Written
    kind: Annotated[str, Lowered]
    prompt: Written | None = None
    points: Amount = Fraction(1)
    files: Several[Written] = Field([], description="Other names for the answer's file.")
    solution: Raw | None = Field(None, description="A model answer, or {file: NAME}.")
    sealed: Raw | None = Field(None, description="Written by `grader publish`.")


@dataclass
class Review:
    """What `grader validate` finds in a question."""

    errors: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    preview: list[str] = field(default_factory=list)
    """Lines from which an instructor can see a slip in the target."""


S = TypeVar("S", bound=QuestionSpec)


class Question(ABC, Generic[S]):
    SPEC: ClassVar[type[QuestionSpec]]
    PUBLIC: ClassVar[tuple[str, ...]]
    """The kind's own keys that a sealed handout may hold. Every kind must say."""

    def __init__(self, spec: S, context: Context) -> None:
        self.spec, self.context = spec, context
        self.id = str(spec.id)
        self.alphabet = context.alphabet
        self.solution = self._solution()

    @abstractmethod
    def task(self) -> str:
        """Return the prompt for a question that has none. It must not give the answer away."""

    @abstractmethod
    def check_form(self, source: Source) -> Judgement:
        """Read an answer, and return it as `unchecked` or, with its faults, as `wrong_form`."""

    @abstractmethod
    def judge(self, source: Source) -> Judgement:
        """Raises GraderError if the answer cannot be read."""

    @abstractmethod
    def starter(self) -> tuple[str, str, str]:
        """Return a starter file's ending, its advice, and its blank form."""

    def rules(self) -> list[str]:
        """Return what else a student is told with the prompt."""
        return []

    def givens(self) -> Iterable[Exhibit]:
        """Return what is shown with the prompt."""
        return ()

    def worked_solution(self) -> Iterable[Exhibit]:
        """Return what is shown at `feedback: solution`."""
        return ()

    def seal(self) -> dict[str, Any]:
        """Return what stands in a sealed handout for the keys that are left out."""
        return {}

    def public_settings(self) -> dict[str, Any]:
        """Return the keys in PUBLIC that a handout must spell out, as the target gave them."""
        return {}

    def review(self) -> Review:
        return Review()

    @property
    def prompt(self) -> str:
        return self.task() if self.spec.prompt is None else self.spec.prompt.strip()

    def assess(self, source: Source) -> Judgement:
        """Judge an answer. Whatever goes wrong ends as a status with a message."""
        form_only = self.spec.sealed is not None and self.spec.self_check == "form"
        try:
            with located(source.name):
                if self.is_starter(source):
                    judgement = Judgement("missing")
                    judgement.say("verdict", "untouched", f"{source.name} has no answer in it yet.")
                    return judgement
                return self._form_only(source) if form_only else self.judge(source)
        except BudgetError as error:
            return undecided("work-limit", error.problems[0].text)
        except GraderError as error:
            return invalid(error.problems)

    def is_starter(self, source: Source) -> bool:
        return source.entry is None and is_untouched(source.text, self.alphabet)

    def _form_only(self, source: Source) -> Judgement:
        judgement = self.check_form(source)
        judgement.share, judgement.exact = None, False
        text = "Only the form of this answer was checked, not whether it is right."
        judgement.say("verdict", "form-only", text)
        return judgement

    def settle(
        self, judgement: Judgement, credit: Credit | None, breaches: Iterable[Breach]
    ) -> None:
        """Set the status and the share, and say why. `credit` is None for a right answer."""
        broken = list(breaches)
        for breach in broken:
            judgement.say(breach.level, breach.code, breach.text, breach.line)
        judgement.status = "wrong" if credit else "wrong_form" if broken else "correct"
        judgement.share = credit.share if credit else Fraction(1)
        if judgement.status == "correct":
            return
        if self.spec.credit == "all_or_nothing":
            judgement.share = Fraction(0)
            judgement.say("verdict", "credit", "This question has no partial credit.")
            return
        form = self.spec.wrong_form_credit
        judgement.share *= form if broken else 1
        if not credit:
            text = (
                f"You get {percent(form)}, because the answer is right but not in the form asked."
            )
            judgement.say("verdict", "credit", text)
            return
        text = str(credit)
        if broken and credit.share:
            text += f" For the broken requirement, {percent(form)} of that is left."
        judgement.say("hint", "credit", text)

    def settle_steps(
        self,
        judgement: Judgement,
        credit: Credit | None,
        breaches: Iterable[Breach],
        right_result: bool,
    ) -> None:
        """A right result with wrong steps is in the wrong form, and earns the better share."""
        broken = list(breaches)
        if credit and right_result:
            text = "The result is right, but it was not reached by the method asked for."
            self.settle(judgement, None, [Breach("method", text), *broken])
            if not broken and credit.share > self.spec.wrong_form_credit:
                self.revise(judgement, credit)
        else:
            self.settle(judgement, credit, broken)

    def revise(self, judgement: Judgement, credit: Credit) -> None:
        """Replace the partial credit of a settled judgement."""
        if self.spec.credit == "partial":
            judgement.share = credit.share
            judgement.messages = [m for m in judgement.messages if m.code != "credit"]
            judgement.say("hint", "credit", str(credit))

    def withhold_credit(self, judgement: Judgement) -> None:
        """Take the score off a wrong answer that was settled without the target."""
        if self.spec.credit == "partial":
            judgement.share = None
            judgement.messages = [m for m in judgement.messages if m.code != "credit"]
            text = "A handout cannot work out partial credit; the real grading may give some."
            judgement.say("verdict", "credit", text)

    def _solution(self) -> Source | None:
        tree = self.spec.solution
        name = child(tree, "file") if tree is not None else None
        if isinstance(tree, Text) and tree.rpartition(".")[2].isalpha() and "." in tree:
            name = tree if "." not in self.alphabet else None
        if isinstance(name, Text):
            return self.context.open(name)
        return None if tree is None else Source("solution", TRUSTED, entry=tree)

    def full_review(self) -> Iterator[Review]:
        """Yield the kind's own review, and then what is true of every kind."""
        if self.spec.sealed is not None:
            return
        yield self.review()
        common = Review(warnings=list(self.context.warnings))
        if self.solution and (judgement := self.assess(self.solution)).status != "correct":
            said = " ".join(
                m.text for m in judgement.messages if m.level in _PLAIN and m.code != "run"
            )
            text = f"The solution does not earn full marks: it is {judgement.status}. {said}"
            line = self.spec.solution.line if self.spec.solution is not None else None
            common.errors.append(Problem("bad-solution", text, line))
        yield common


_PLAIN = ("verdict", "counterexample")


def invalid(problems: Iterable[Problem]) -> Judgement:
    judgement = Judgement("invalid")
    listed = list(problems)
    judgement.note(listed[:_MOST_FAULTS])
    if len(listed) > _MOST_FAULTS:
        judgement.say("verdict", "more", f"There are {len(listed) - _MOST_FAULTS} more faults.")
    return judgement


_MOST_FAULTS = 50


def undecided(code: str, cause: str) -> Judgement:
    judgement = Judgement("undecided", None, exact=False)
    judgement.say("verdict", code, f"{cause} This answer needs a person to grade it.")
    return judgement
