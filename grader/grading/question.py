"""What every kind of question provides, and the way from a file to its verdict."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from grader.errors import BudgetError, GraderError, Problem, located
from grader.grading.context import Context
from grader.grading.diagnosis import Breach, Caveat, Diagnosis
from grader.grading.known_mistakes import KnownMistake, tell_known_mistake
from grader.grading.review import Review
from grader.grading.rubric import RubricItem
from grader.grading.settings import QuestionSpec
from grader.grading.verdict import Extras, Verdict, invalid, missing, settle, undecided
from grader.limits import TRUSTED
from grader.reading.comments import content_lines, is_untouched
from grader.reading.source import Sought, Source
from grader.reading.yaml.spec import child
from grader.reading.yaml.tree import Text, Tree, is_null
from grader.results.exhibits import Exhibit, Figure, Listing
from grader.results.traits import Trait
from grader.theory.words import Alphabet

if TYPE_CHECKING:
    from grader.grading.answer_forms import AnswerForm
    from grader.grading.own_starter import OwnStarter

S = TypeVar("S", bound=QuestionSpec)
A = TypeVar("A")

_FORM_ONLY = Caveat(
    "form-only", "Only the form of this answer was checked, not whether it is right."
)


_SAVED_BY_A_TOOL = ("yaml", "yml", "json", "jff", "jflap", "xml", "dot", "gv", "csv", "tsv")
"""The endings of files that hold one answer and no prose."""


class Starter(NamedTuple):
    """The file that a student is given to fill in."""

    ending: str
    advice: str
    blank_form: str


class Question(ABC, Generic[S, A]):
    """A compiled question. `S` holds its settings, and `A` is what its answer is read as."""

    is_marked_by_hand = False
    takes_a_starter = True
    own_starter: OwnStarter | None = None
    """What the instructor gives under `starter`, in place of the kind's blank form."""
    rubric: tuple[RubricItem, ...] = ()
    known_mistakes: Sequence[KnownMistake] = ()

    def __init__(self, spec: S, context: Context) -> None:
        self.spec, self.context = spec, context
        self.id = str(spec.id)
        self.alphabet = context.alphabet
        self.solution = None if spec.solution is None else _solution(spec.solution, context)

    # Grading an answer.

    @property
    def sought(self) -> Sought:
        return Sought.TYPED

    def assess(self, source: Source, extras: Extras = Extras.DRAWING) -> Verdict:
        """Find the answer in a file, or in a section of one, and judge it."""

        def judge(one_answer: Source) -> Verdict:
            return self._judge(one_answer, extras)

        whole = None if source.section else judge(source)
        try:
            with located(source.name):
                if whole and not _may_hold_more(source, whole, self.alphabet):
                    return whole
                from grader.grading.finding import Finder

                finder = Finder(source, self.alphabet, self.sought, judge)
        except BudgetError as error:
            return whole or undecided("work-limit", error.problems[0].text)
        except GraderError as error:
            return whole or invalid(error.problems)
        return finder.in_file(whole) if whole else finder.in_section()

    def _judge(self, source: Source, extras: Extras) -> Verdict:
        """Read, diagnose and settle. Whatever goes wrong ends as a status with a message."""
        try:
            with located(source.name):
                if self._is_blank(source):
                    return missing("untouched", f"{source.name} has no answer in it yet.")
                answer = self.read(source)
                diagnosis = self.check_form(answer) if self.form_only else self.diagnose(answer)
                tell_known_mistake(diagnosis, answer, self.known_mistakes)
                if self.own_starter:
                    self.own_starter.measure(diagnosis, answer)
        except BudgetError as error:
            return undecided("work-limit", error.problems[0].text)
        except GraderError as error:
            return invalid(error.problems)
        drawing = self.draw(answer) if Extras.DRAWING in extras else None
        verdict = settle(diagnosis, self.spec, self.notes(answer), drawing)
        if Extras.TRAITS not in extras:
            return verdict
        traits = self.traits(answer, verdict)
        if self.own_starter:
            traits = self.own_starter.without_its_traits(traits, verdict)
        return replace(verdict, traits=list(traits))

    def _is_blank(self, source: Source) -> bool:
        if source.entry is not None:
            return is_null(source.entry)
        if self.own_starter and self.own_starter.is_unread_in(source.text):
            return True
        return is_untouched(source.text, self.alphabet)

    @abstractmethod
    def read(self, source: Source) -> A:
        """Raises GraderError if the answer cannot be read."""

    @abstractmethod
    def diagnose(self, answer: A) -> Diagnosis:
        """Raises BudgetError if that takes too many steps."""

    @abstractmethod
    def draw(self, answer: A) -> Figure | Listing | None:
        """Show the answer as it was understood."""

    def notes(self, answer: A) -> Iterable[Problem]:
        """Return what the student should know of how the file was read."""
        return ()

    def breaches(self, answer: A) -> Iterable[Breach]:
        """Return the requirements that the answer breaks. That needs no target."""
        return ()

    def traits(self, answer: A, verdict: Verdict) -> Iterable[Trait]:
        """Return what two students who work apart would seldom share."""
        return ()

    @property
    def form_only(self) -> bool:
        """Whether this is a handout's question that must not tell right from wrong."""
        return self.spec.sealed is not None and self.spec.self_check == "form"

    def check_form(self, answer: A) -> Diagnosis:
        return Diagnosis("unchecked", breaches=list(self.breaches(answer)), caveat=_FORM_ONLY)

    # Setting the question.

    @property
    def prompt(self) -> str:
        if self.spec.prompt is None:
            return self.context.own_prose(self.task())
        return self.context.prose(self.spec.prompt)

    @abstractmethod
    def task(self) -> str:
        """Return the prompt for a question that has none. It must not give the answer away."""

    @abstractmethod
    def starter(self) -> Starter: ...

    @property
    def file_ending(self) -> str:
        """Of the file that a student is given to answer in."""
        return self.own_starter.ending if self.own_starter else self.starter().ending

    def answer_form(self) -> AnswerForm:
        """Return the form in which the workbook takes an answer."""
        from grader.grading.answer_forms import TextBox

        return TextBox(lines=6, signs=self.alphabet)

    def rules(self) -> list[str]:
        """Return what else a student is told with the prompt."""
        return []

    def givens(self) -> Iterable[Exhibit]:
        """Return what this kind of question shows with its prompt."""
        return ()

    def figures(self) -> Iterator[Exhibit]:
        """Yield all that is shown with the prompt."""
        yield from (shown.draw() for shown in self.context.shown)
        yield from self.givens()
        if self.own_starter:
            yield self.own_starter.drawing

    def worked_solution(self) -> Iterable[Exhibit]:
        """Return what is shown at `feedback: solution`."""
        return ()

    def review(self) -> Review:
        return Review()

    # For a kind with a target. `target_kind.py` compiles one question for each target in it.

    def describe_target(self) -> str | None:
        """Such as "the words that end in `01`". None where only a solution could say it."""
        return None

    def meets_target(self, answer: A) -> bool:
        """Whether the answer is right, requirements aside. Raises BudgetError."""
        return self.diagnose(answer).finding == "right"

    def has_target_of(self, other: Any) -> bool:
        """Whether another question of this kind is found to ask the same. Raises BudgetError."""
        return False

    def settings_for_mistake(self, target: Any) -> dict[str, Any]:
        """Return the keys under which a mistaken target is compared as this one is."""
        return self.public_settings()

    # Handing it out.

    def seal(self) -> dict[str, Any]:
        """Return what stands in a sealed handout for the keys that are left out."""
        return {}

    def public_settings(self) -> dict[str, Any]:
        """Return the public keys that a handout must spell out, as the target gave them."""
        return {}


AnyQuestion = Question[Any, Any]


@dataclass(frozen=True)
class Kind:
    """What `kind: dfa`, say, stands for. `assignment/kinds.py` lists them all."""

    spec: type[QuestionSpec]
    public_keys: tuple[str, ...]
    """The kind's own keys that a sealed handout may hold. Any other is left out."""
    compile: Callable[[Any, Context], AnyQuestion]
    is_always_sealed: bool = False
    """Whether even an open handout holds only the public keys."""
    needs_alphabet: bool = True


def _may_hold_more(source: Source, whole: Verdict, alphabet: Alphabet) -> bool:
    """Whether a file could hold prose, or a second answer, beside the one that is wanted."""
    if source.entry is not None or source.ending in _SAVED_BY_A_TOOL or whole.status == "missing":
        return False
    return whole.status == "invalid" or len(content_lines(source.text, alphabet)) > 1


def file_named_by(written: Tree, alphabet: Alphabet) -> Text | None:
    """Return the name in `{file: s.jff}`, or in just `s.jff`."""
    name = child(written, "file")
    if isinstance(name, Text):
        return name
    if isinstance(written, Text) and "." not in alphabet:
        _, dot, ending = written.rpartition(".")
        if dot and ending.isalpha():
            return written
    return None


def _solution(written: Tree, context: Context) -> Source:
    """A solution names a file, or else is the answer itself."""
    name = file_named_by(written, context.alphabet)
    return Source("solution", TRUSTED, entry=written) if name is None else context.open(name)
