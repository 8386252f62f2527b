"""What was found out about one answer. The score is worked out from it afterwards."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, NamedTuple

from grader.results.exhibits import Exhibit
from grader.results.levels import Level
from grader.results.records import DescriptionRecord, EditRecord, Message, Status
from grader.theory.words import Word

Finding = Literal["right", "wrong", "unchecked", "undecided"]


class Breach(NamedTuple):
    """A requirement that the answer breaks, such as "a DFA has no empty moves"."""

    code: str
    text: str
    line: int | None = None
    level: Level = "verdict"
    exhibits: tuple[Exhibit, ...] = ()


class Credit(NamedTuple):
    """A share of the question's points, with its reason."""

    share: Fraction
    reason: str
    """Completes "You get 80%, because ..."."""


class Errors(NamedTuple):
    """How much of the words an answer misjudges. Only the ratio of the two weights matters."""

    own: Fraction | int
    trivial: Fraction | int
    """The weight that the best answer which says the same of every word would misjudge."""
    longest: int
    """The length of the longest words that were counted."""
    sampled: bool = False
    """Whether a sample of the words stood in for all of them."""


class StepCount(NamedTuple):
    right: int
    total: int


class Caveat(NamedTuple):
    """Why a handout could not finish its check, and so gives no score."""

    code: str
    text: str


@dataclass(slots=True)
class Diagnosis:
    """A model or an exercise fills this in. `credit` and `settle` then only read it."""

    # What is true of the answer.
    finding: Finding = "right"
    exact: bool = True
    """Whether the finding is proved, and not just tested."""
    breaches: list[Breach] = field(default_factory=list)
    wrongly_accepted: Word | None = None
    wrongly_rejected: Word | None = None
    counterexample: Word | None = None
    pair: tuple[Word, Word] | None = None
    repair: list[EditRecord] | None = None
    description: DescriptionRecord | None = None
    identity: str | None = None
    """Equal for wrong answers that behave alike."""
    is_classic_slip: bool = False
    repair_uses_idle_parts: bool = False
    """Whether the repair puts states or rules to work that were drawn, but did nothing."""

    # How near it is to a right one. `credit.py` says what each of these earns.
    no_work: str | None = None
    """Why it shows none of the work, as in "it only lists words"."""
    fixed_credit: Credit | None = None
    """What this very mistake is worth, where the instructor or the kind of question says so."""
    size: int = 1
    """How many parts a right answer has, against which slips are weighed."""
    slips: int | None = None
    """How many edits make the answer right. It is the number that the hint names."""
    slips_in_language: int | None = None
    """For a regex that no edit mends: how many slips in a right automaton give its language."""
    is_only_unmarked: bool = False
    """Whether it marks no state as accepting, and lacks nothing else."""
    misreading: Credit | None = None
    errors: Errors | None = None
    too_large_to_measure: bool = False
    steps: StepCount | None = None
    credit_counts_the_form: bool = False
    """Whether reaching the form is the task itself, so that `wrong_form_credit` plays no part."""
    starter_share: Fraction | None = Fraction(0)
    """What the question's starter would earn as it stands. None if a handout cannot tell."""

    # What a handout cannot tell.
    caveat: Caveat | None = None
    target_is_sealed: bool = False

    # What the student is told and shown.
    messages: list[Message] = field(default_factory=list)
    postscript: list[Message] = field(default_factory=list)
    """Messages that spell out a breach, and so are told after the breaches."""
    exhibits: list[Exhibit] = field(default_factory=list)

    @property
    def status(self) -> Status:
        if self.finding == "wrong":
            return "wrong"
        if self.breaches:
            return "wrong_form"
        return "correct" if self.finding == "right" else self.finding

    def say(self, level: Level, code: str, text: str, line: int | None = None) -> None:
        """Tell the student something, if the question's feedback reaches `level`."""
        self.messages.append(Message(code=code, text=text, line=line, level=level))

    def show(self, *exhibits: Exhibit) -> None:
        self.exhibits += exhibits

    def excuse(self, code: str) -> None:
        """Drop the breaches of one sort, where a mistake that is charged already explains them."""
        self.breaches = [breach for breach in self.breaches if breach.code != code]
