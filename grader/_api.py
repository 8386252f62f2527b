"""The functions that `import grader` offers. File readers and pydantic load on first use."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from grader.errors import GraderError, fault, located
from grader.grading.model import Conventions, Machine, TapeName
from grader.limits import TRUSTED
from grader.models.regular.from_python import from_mappings
from grader.models.regular.model import MODEL as REGULAR
from grader.models.table import model_comparing, model_of, read_machine
from grader.reading.documents import Expression
from grader.reading.notation.regex import read_regex
from grader.reading.notation.signs import checked_alphabet, read_word
from grader.theory.budget import TRUSTED_STEPS, Budget
from grader.theory.regular import dfa_equivalence, subset_construction
from grader.theory.regular.machines import DFA, NFA, Regex, Regular
from grader.theory.words import Alphabet, Word

if TYPE_CHECKING:
    from grader.assignment.loading import Assignment
    from grader.results.records import StudentResult

_Path = str | PathLike[str]
_Plus = Literal["union", "repeat"] | None


def _alphabet(symbols: Iterable[str] | None) -> Alphabet | None:
    return None if symbols is None else checked_alphabet(symbols)


def _plus(plus: _Plus) -> _Plus:
    if plus not in (None, "union", "repeat"):
        raise fault("bad-value", "`plus` must be `union` or `repeat`.")
    return plus


def _tape(tape: TapeName) -> TapeName:
    if tape not in ("two_way", "one_way"):
        raise fault("bad-value", "`tape` must be `two_way` or `one_way`.")
    return tape


def load(
    path: _Path,
    alphabet: Iterable[str] | None = None,
    *,
    plus: _Plus = None,
    accept_by: str | None = None,
    tape: TapeName = "two_way",
) -> Machine:
    """Read a machine or a grammar from a file in any format.

    Without an alphabet, it has the symbols that it uses. A PDA accepts by `final_state` (the
    default), `empty_stack` or `both`. A Turing machine's tape is `two_way`, or `one_way` as in
    Sipser's book.
    """
    from grader.models.context_free.pushdown.read import accept_mode
    from grader.reading.detect import read_document
    from grader.reading.source import open_source

    mode = accept_mode(accept_by) if accept_by else None
    given = Conventions(_alphabet(alphabet), _plus(plus), mode, tape=_tape(tape))
    source = open_source(Path(path), TRUSTED)
    with located(source.name):
        document = read_document(source, given.alphabet)
        machine: Machine = read_machine(document, given, TRUSTED).machine
    return machine


def parse_regex(text: str, alphabet: Iterable[str] | None = None, plus: _Plus = None) -> Regex:
    """Parse a regular expression. `plus` says what `+` means; by default the text decides."""
    if not isinstance(text, str):
        raise fault("bad-value", "A regular expression must be a string.")
    return read_regex(Expression(text), _alphabet(alphabet), _plus(plus), TRUSTED).machine


def automaton(
    start: Any,
    accept: Any,
    transitions: Mapping[Any, Mapping[Any, Any]],
    alphabet: Iterable[str] | None = None,
) -> DFA | NFA:
    """Build a finite automaton from the three values that an answer in YAML has."""
    return from_mappings(start, accept, transitions, _alphabet(alphabet))


def _word(machine: Machine, word: str | Sequence[str]) -> Word | None:
    """Return None for a word that leaves the alphabet."""
    alphabet = getattr(machine, "alphabet", None)
    if alphabet is None or not isinstance(word, Iterable):
        raise fault("bad-value", "This needs a machine, and a string or a sequence of symbols.")
    with suppress(GraderError):
        symbols = read_word(word, alphabet) if isinstance(word, str) else tuple(map(str, word))
        return symbols if set(symbols) <= set(alphabet) else None
    return None


def accepts(machine: Machine, word: str | Sequence[str]) -> bool:
    """Whether an automaton accepts the word, or a grammar generates it.

    A word that leaves the alphabet is rejected. A probabilistic automaton needs a threshold.
    A Turing machine that is shown never to halt does not accept. One that is still running when
    its steps are used up raises GraderError.
    """
    symbols = _word(machine, word)
    return model_of(machine).accepts(machine, symbols)


def output(machine: Machine, word: str | Sequence[str]) -> Word:
    """Return what a Mealy or a Moore machine writes, or what a Turing machine leaves.

    That is its first tape, from the first symbol to the last that is not blank, with `_` for a
    blank between them. Raises GraderError if a Mealy or a Moore machine gets stuck, or if a Turing
    machine does not halt.
    """
    symbols = _word(machine, word)
    return model_of(machine).output(machine, symbols)


def counterexample(left: Machine, right: Machine) -> Word | None:
    """Return a shortest word on which the machines differ, or None.

    The empty word is `()`, so test the result with `is None`. Ties go to the first word in the
    order of `left`'s alphabet, unless a machine is too large to determinise. For a grammar, a
    PDA or a Turing machine the search is bounded, so None is no proof.
    """
    if isinstance(left, DFA) and isinstance(right, DFA) and left.alphabet == right.alphabet:
        # For small DFAs, choosing a model and a route would take as long as comparing them.
        return dfa_equivalence.counterexample(left, right)
    return model_comparing(left, right).counterexample(left, right)


def determinize(machine: Regular) -> DFA:
    """Return the DFA of the reachable sets of states, with the empty set if it is reached."""
    if not REGULAR.is_own(machine):
        raise fault("wrong-type", "Only a finite automaton or a regex can be determinised.")
    return subset_construction.determinize(machine, Budget(TRUSTED_STEPS))


def minimize(machine: Machine) -> Machine:
    """Return the complete minimal DFA, or the minimal Mealy or Moore machine.

    Machines that behave alike over one alphabet give equal results.
    """
    minimal: Machine = model_of(machine).minimize(machine)
    return minimal


def load_assignment(path: _Path) -> Assignment:
    """Read an assignment, for `grade`."""
    from grader.assignment import loading

    return loading.load_assignment(Path(path))


def grade(assignment: Assignment, submission: _Path) -> StudentResult:
    """Grade one student's folder, zip or answers file.

    The result has the fields of a student in results.json, as attributes. It is the instructor's
    view: it holds everything, whatever the feedback level.
    """
    from grader.classroom.marking import Marker
    from grader.classroom.submission import one_student

    return Marker(assignment).mark(one_student([Path(submission)])).result
