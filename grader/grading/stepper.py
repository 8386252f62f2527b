"""What a model provides so that a student can trace its machines.

A configuration is a named tuple of the model's own. A student seldom writes all of it: the `q` in
`p, q, r` does not say how much has been read. So a step is read as the parts that it does say, and
the others are taken from the configuration that is due.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping, Sequence
from contextlib import suppress
from typing import Any, Generic, NamedTuple, TypeVar

from grader.errors import GraderError, fault
from grader.reading.notation.given_states import GivenStates
from grader.reading.notation.signs import SIGNS, read_word
from grader.reading.traces.written_run import Entry, Vocabulary
from grader.results.exhibits import Exhibit, Frame, Trace
from grader.results.levels import Level
from grader.theory.words import Alphabet, Word
from grader.wording import quote, spell

Said = Mapping[str, Hashable]
"""Some parts of a configuration, by the names of its fields: `{"state": 2}`."""
UNKNOWN_NAME = "unknown-name"
"""The code of the fault in a step that is well formed, but names what the machine lacks."""
_SIGNS_OF_NOTHING = ("", "-", "–", "—", "e", "∅", '""', "''", "empty")

C = TypeVar("C", bound=tuple[Hashable, ...])
"""A model's configuration."""


class OwnStep(NamedTuple):
    """A step of a student's run, as it is shown to them."""

    entry: Entry
    configuration: Any
    """None if the entry could not be read."""
    is_first_fault: bool


class Stepper(ABC, Generic[C]):
    """One way to write the runs of one machine on one word, such as an NFA's sets."""

    form: str
    """Its name under a question's `form`."""
    noun: str
    """What the student is to give, as in "the sets of states"."""
    notation: str
    """A sentence on how a step is written. It must not give the run away."""
    method: str
    """How a step is worked out, as a clause."""
    start_method = "a run begins in the start state, before anything is read"
    part_names: Mapping[str, str] = {}
    """What to call each field of a configuration, where it alone may be wrong."""
    is_offered = True
    """Whether a prompt names this form. A DFA may be traced by sets, but nobody is told so."""
    has_choices = False
    """Whether the machine may have several runs, of which the student follows one."""
    needs_result = False
    """Whether the output must be given: as the part `output` of each step, or at the end."""

    def __init__(self, states: Sequence[str], alphabet: Alphabet, word: Word) -> None:
        self.states, self.alphabet, self.word = tuple(states), alphabet, word
        self.given_states = GivenStates(states)

    @abstractmethod
    def starts(self) -> list[C]: ...

    @abstractmethod
    def successors(self, configuration: C) -> list[C]: ...

    @abstractmethod
    def is_finished(self, configuration: C) -> bool:
        """Whether a run that ends here has done its work, and is not just stuck."""

    def accepts(self, configuration: C) -> bool | None:
        """Whether a run that ends here accepts. None for a machine that accepts nothing."""
        return None

    def is_trap(self, configuration: C) -> bool:
        """Whether nothing can change any more, so that the further steps take no work."""
        return False

    def may_break_off(self, configuration: C) -> bool:
        """Whether the further steps need not be written, as after the empty set."""
        return False

    def accepting_run(self) -> list[C] | None:
        """Return one, if the model has a surer way to it than a search of the configurations."""
        return None

    def gives_result(self, run: Sequence[C], written: str) -> bool:
        """Whether this is the run's output or probability. A remark that is neither passes."""
        return True

    # Reading and writing.

    @property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(self.states, frozenset(self.alphabet).union(self.symbols()), self.word)

    def symbols(self) -> Sequence[str]:
        """Return those of the stack, the tape or the output."""
        return ()

    def recut(self, entries: list[Entry]) -> list[Entry]:
        """Return the steps, if this form cuts them otherwise than the text does."""
        return entries

    @abstractmethod
    def read(self, entry: Entry) -> list[Said]:
        """Return each thing that the entry may mean. Raises GraderError if there is none."""

    @abstractmethod
    def write(self, configuration: C) -> str: ...

    @abstractmethod
    def circles(self, configuration: C) -> tuple[int, ...]:
        """Return the states to light in the machine's figure."""

    def symbol_read(self, configuration: C) -> str | None:
        """Return what the move that led here read, where moves use up the input."""
        symbol: Word | None = getattr(configuration, "symbol", None)
        return None if symbol is None else spell(symbol, self.alphabet)

    def show(self, level: Level, outcome: str, run: Sequence[OwnStep]) -> Exhibit:
        """Return a student's run, to step through. It holds only what they wrote."""
        frames = []
        for entry, configuration, is_first_fault in run:
            if configuration is None:
                frames.append(Frame("", (), (entry.text,), is_first_fault))
            else:
                symbol = self.symbol_read(configuration) or ""
                lit = self.circles(configuration)
                frames.append(Frame(symbol, lit, (entry.text,), is_first_fault))
        return Trace(level, spell(self.word, self.alphabet), outcome, ("",), tuple(frames))

    # The pieces of reading that the models share.

    def read_state(self, text: str) -> int:
        state = self.given_states.one(text)
        if state is None:
            raise self.no_state(text)
        return state

    def no_state(self, text: str) -> GraderError:
        if not text.replace("_", "").isalnum():
            return self.unclear(text)
        return fault(UNKNOWN_NAME, f"{quote(text)} is no state of this machine.")

    def unclear(self, text: str) -> GraderError:
        return fault("bad-value", f"{quote(text)} cannot be read as a step. {self.notation}")

    def read_label(self, label: str | None) -> Said:
        """An arrow may be labelled with a whole move, or a rule's number. That says nothing."""
        with suppress(GraderError):
            if label:
                return {"symbol": read_word(label.strip("()[] "), self.alphabet)}
        return {}


def read_symbols(text: str, symbols: Alphabet) -> Word:
    """Read the rest of an input, a stack or an output. Books write `e` or `-` for an empty one."""
    if text not in symbols and (text in _SIGNS_OF_NOTHING or SIGNS.get(text) in ("ε", "∅")):
        return ()
    try:
        return read_word(text, symbols)
    except GraderError as error:
        code = UNKNOWN_NAME if text.isalnum() else "bad-value"
        raise fault(code, error.problems[0].text) from None
