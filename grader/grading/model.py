"""What a machine model provides. `models/table.py` lists the models.

A model needs no assignment: the public functions and `grader run`, `compare` and `convert` use it
directly, and questions use it to read, run and draw. It stays quick to import.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Protocol, TypeVar

from grader.errors import GraderError, Problem, fault
from grader.limits import Limits
from grader.reading.documents import Document
from grader.reading.notation.regex import Plus
from grader.results.exhibits import Exhibit, Figure, Listing
from grader.results.levels import Level
from grader.theory.words import Alphabet, Word

if TYPE_CHECKING:
    from grader.grading.stepper import Stepper


class Machine(Hashable, Protocol):
    """An automaton, a regex or a grammar, of any model."""

    @property
    def alphabet(self) -> Alphabet: ...


M = TypeVar("M", bound=Machine)
M_co = TypeVar("M_co", bound=Machine, covariant=True)


class Reading(Protocol[M_co]):
    """A machine as it was read from a document. Each model adds where its parts were written."""

    @property
    def machine(self) -> M_co: ...

    @property
    def notes(self) -> tuple[Problem, ...]: ...


R = TypeVar("R", bound=Reading[Machine])

Outcome = bool | str
"""What a machine makes of a word: whether it accepts, or else its output or probability as text."""


TapeName = Literal["two_way", "one_way"]


@dataclass(frozen=True)
class Conventions:
    """What a file may leave unsaid."""

    alphabet: Alphabet | None = None
    plus: Plus | None = None
    accept_by: str | None = None
    bottom: str | None = None
    tape: TapeName = "two_way"


class Run(NamedTuple):
    """What a machine does with one word."""

    summary: str
    """Such as "accepted" or "writes 01"."""
    line: str
    """Such as `a -0-> b -1-> c (accepting)`."""
    exhibits: tuple[Exhibit, ...]


class Account(NamedTuple):
    """A run in a sentence: where the word got stuck, or how it was matched."""

    code: str
    text: str


class Misjudgement(NamedTuple):
    """A run that ends as it should not."""

    complaint: str
    """Such as "Your DFA accepts `011`, which is not in the language."."""
    run: Run
    account: Account | None = None


class Contrast(NamedTuple):
    """What `grader compare` reports."""

    same: bool
    """Whether no difference was found."""
    lines: list[str]


class Conversion(NamedTuple):
    """What `grader convert` reports."""

    name: str
    """Of the result, such as "the minimal DFA"."""
    document: Document | Callable[[str | None], str]
    """The result, or a function that writes it in a format, where the model must see to that."""
    figure: Figure | None
    steps: Iterable[Exhibit]


class Model(Protocol[M, R]):
    """`M` is the model's machine, and `R` its reading. A method with a body is optional."""

    def is_own(self, machine: object) -> bool:
        """Whether the machine is of this model."""

    def can_compare(self, machine: object) -> bool:
        """Whether `counterexample` and `contrast` take the machine, as a PDA's take a regex."""
        return self.is_own(machine)

    def read(self, document: Document, machine_type: str, given: Conventions, limits: Limits) -> R:
        """Build the machine that a document describes. Raises all its faults together."""

    def readings(self, answer: R) -> list[R]:
        """Return the ways to take an answer, the usual one first. Any of them may be right."""
        return [answer]

    def likely_inputs(self, reading: R) -> Alphabet:
        """Return the alphabet to compare over, if none is given."""
        return reading.machine.alphabet

    def alphabet_to_run(self, machine: M, words: Iterable[Word]) -> Alphabet:
        """Return the alphabet to read the machine with, if none is given and it is to run these."""
        return machine.alphabet

    def is_copy(self, machine: M, original: M) -> bool:
        """Whether the machine is the original, but for names and layout."""
        return machine == original

    def draw(self, level: Level, title: str, reading: R) -> Figure | Listing:
        """Show the machine as it was drawn or typed."""

    def run(self, machine: M, word: Word) -> Run: ...

    def misjudgement(self, machine: M, word: Word, wanted: Outcome, noun: str) -> Misjudgement:
        """Tell a student that their `noun` does not have the wanted outcome on the word."""

    def counterexample(self, left: M, right: M) -> Word | None:
        """Return a shortest word on which the machines differ. Their alphabets may differ too."""

    def contrast(self, left: M, right: M, names: tuple[str, str]) -> Contrast:
        """Say how two machines over one alphabet differ."""

    def accepts(self, machine: M, word: Word | None) -> bool:
        """None stands for a word that leaves the alphabet."""
        raise accepts_nothing()

    def output(self, machine: M, word: Word | None) -> Word:
        raise impossible_with(machine)

    def steppers(self, reading: R, word: Word) -> list[Stepper[Any]]:
        """Return the ways to write its run on the word, the usual one first. A regex has none."""
        return []

    def minimize(self, machine: M) -> M:
        raise impossible_with(machine)

    def convert(self, reading: R, to: str) -> Conversion | None:
        """Return None if the machine cannot become what `to` names."""
        return None

    def convert_from(self, machine: object, to: str) -> Conversion | None:
        """Make one of this model's machines from one of any model, which the steps do not show."""
        return None


def accepts_nothing() -> GraderError:
    text = "This machine has outputs, or chances and no threshold, so it accepts nothing."
    return fault("wrong-type", text)


def impossible_with(machine: object) -> GraderError:
    return fault("wrong-type", f"This cannot be done with a {type(machine).__name__}.")
