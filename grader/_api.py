"""The functions that `import grader` offers. File readers and pydantic load on first use."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from grader.automata import language, simulate, subsets
from grader.automata import minimize as hopcroft
from grader.automata.budget import TRUSTED_STEPS, Budget
from grader.automata.machines import DFA, NFA, Alphabet, Regex, Regular, Word
from grader.automata.structure import over
from grader.errors import GraderError, fault, located
from grader.formats.documents import Expression
from grader.formats.mappings import checked_alphabet, from_mappings
from grader.formats.regex import read_regex
from grader.formats.signs import read_word
from grader.limits import TRUSTED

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


def _regular(machine: object) -> Regular:
    if not isinstance(machine, DFA | NFA | Regex):
        raise fault(
            "bad-value", f"A finite automaton or a regex is needed, not a {type(machine).__name__}."
        )
    return machine


def load(path: _Path, alphabet: Iterable[str] | None = None, *, plus: _Plus = None) -> Regular:
    """Read a machine from a file in any format. Without an alphabet, it has the symbols it uses."""
    from grader.formats.detect import open_source, read_document
    from grader.formats.machines import read_regular

    symbols = _alphabet(alphabet)
    source = open_source(Path(path), TRUSTED)
    with located(source.name):
        return read_regular(read_document(source, symbols), symbols, _plus(plus), TRUSTED).machine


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


def accepts(machine: Regular, word: str | Sequence[str]) -> bool:
    """Whether the machine accepts the word. A word that leaves the alphabet is rejected."""
    machine = _regular(machine)
    try:
        symbols = read_word(word, machine.alphabet) if isinstance(word, str) else word
    except GraderError:
        return False
    return simulate.accepts(machine, tuple(map(str, symbols)))


def counterexample(left: Regular, right: Regular) -> Word | None:
    """Return a shortest word that just one of the machines accepts, or None if they are equal.

    The empty word is `()`, so test the result with `is None`. Ties go to the first word in the
    order of `left`'s alphabet, unless a machine is too large to determinise.
    """
    left, right = _regular(left), _regular(right)
    if left.alphabet != right.alphabet:
        alphabet = tuple(dict.fromkeys(left.alphabet + right.alphabet))
        left, right = over(left, alphabet), over(right, alphabet)
    return language.shortest_difference(left, right)


def determinize(machine: Regular) -> DFA:
    """Return the DFA of the reachable sets of states, with the empty set if it is reached."""
    return subsets.determinize(_regular(machine), Budget(TRUSTED_STEPS))


def minimize(machine: Regular) -> DFA:
    """Return the complete minimal DFA. Equal languages over one alphabet give equal results."""
    return hopcroft.minimize(subsets.to_dfa(_regular(machine), Budget(TRUSTED_STEPS)))


def load_assignment(path: _Path) -> Assignment:
    """Read an assignment, for `grade`."""
    from grader.assignment import loading

    return loading.load_assignment(Path(path))


def grade(assignment: Assignment, submission: _Path) -> StudentResult:
    """Grade one student's folder, zip or answers file.

    The result has the fields of a student in results.json, as attributes. It is the instructor's
    view: it holds everything, whatever the feedback level.
    """
    from grader.classroom.discovery import one_student
    from grader.classroom.marking import Marker

    return Marker(assignment).mark(one_student([Path(submission)])).result
