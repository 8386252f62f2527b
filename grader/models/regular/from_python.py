"""Automata given as Python values. Names are taken literally; labels follow the usual rule."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Set
from typing import Any

from grader.errors import GraderError, Problem, fault, raise_all
from grader.reading.notation.labels import read_label, symbols_in
from grader.theory.regular.machines import DFA, NFA, Move
from grader.theory.words import Alphabet, Word
from grader.wording import quote

_COLLECTIONS = (list, tuple, range, Set)


def from_mappings(
    start: Any, accept: Any, transitions: Any, alphabet: Alphabet | None
) -> DFA | NFA:
    """Build an automaton from `transitions` such as `{"p": {"0": "q", "1": ["p", "q"]}}`."""
    if alphabet:
        try:
            return _complete_dfa(start, accept, transitions, alphabet)
        except (KeyError, TypeError, AttributeError):
            pass  # it is an NFA, a partial DFA or a fault, which are told apart below
    if not _is_table_of_moves(transitions):
        raise fault("bad-value", "`transitions` must map each state to a mapping of its moves.")
    try:
        return _any_automaton(start, accept, transitions, alphabet)
    except TypeError:
        raise fault("bad-value", "A state's name cannot be a list or a mapping.") from None


def _is_table_of_moves(transitions: Any) -> bool:
    """A state with no moves may have None for its row."""
    if not isinstance(transitions, Mapping):
        return False
    return all(isinstance(row, Mapping | None) for row in transitions.values())


def _complete_dfa(start: Any, accept: Any, transitions: Any, alphabet: Alphabet) -> DFA:
    """Build a DFA straight from rows that each have one target for every symbol.

    This is the common case, so it is kept quick by checking next to nothing. On any other input
    a lookup fails, with a KeyError, a TypeError or an AttributeError.
    """
    names = list(transitions)
    numbers = {name: number for number, name in enumerate(names)}
    given_rows = transitions.values()
    # No lookup would notice a row's extra label, or that the name `pq` is not `p` and `q`.
    if isinstance(accept, str) or sum(map(len, given_rows)) != len(names) * len(alphabet):
        raise KeyError
    accepting = [False] * len(names)
    for name in accept:
        accepting[numbers[name]] = True
    # A few long columns are quicker to build than many short rows.
    columns = []
    for symbol in alphabet:
        columns.append([numbers[row[symbol]] for row in given_rows])
    rows = tuple(zip(*columns))
    return DFA(alphabet, numbers[start], tuple(accepting), rows, lambda state: str(names[state]))


def _any_automaton(start: Any, accept: Any, transitions: Any, alphabet: Alphabet | None) -> NFA:
    """Build an NFA. Without an alphabet, the symbols in the labels are its alphabet."""
    numbers: dict[Hashable, int] = dict(zip(transitions, range(len(transitions))))
    if alphabet is None:
        labels = (str(label) for row in transitions.values() for label in row or ())
        alphabet = tuple(sorted(symbols_in(labels, as_set=False)))
    plain_labels: dict[str, tuple[Word, ...]] = {symbol: ((symbol,),) for symbol in alphabet}
    problems: list[Problem] = []
    moves = []
    for source, (name, row) in enumerate(transitions.items()):
        for label, value in (row or {}).items():
            words = plain_labels.get(label) or _label_words(label, name, alphabet, problems)
            targets = _states(value, numbers)
            moves += [Move(source, word, target) for target in targets for word in words]
    starts = tuple(dict.fromkeys(_states(start, numbers)))
    accepting = frozenset(_states(accept, numbers))
    if not starts:
        problems.append(Problem("no-start", "There is no start state."))
    raise_all(problems)
    return NFA(alphabet, tuple(map(str, numbers)), starts, accepting, tuple(dict.fromkeys(moves)))


def _label_words(
    label: object, state: object, alphabet: Alphabet, problems: list[Problem]
) -> tuple[Word, ...]:
    """Read a label in the row of `state`. Faults are added to `problems`."""
    try:
        return read_label(str(label), alphabet).words
    except GraderError as error:
        for problem in error.problems:
            problems.append(Problem(problem.code, f"At {quote(str(state))}: {problem.text}"))
        return ()


def _states(value: Any, numbers: dict[Hashable, int]) -> list[int]:
    """Return the numbers of one state, several or none. A new name is added to `numbers`.

    `("p", "q")` is one state if a state has that name, as in a product, and otherwise two.
    """
    if value is None:
        return []
    if not isinstance(value, _COLLECTIONS) or (isinstance(value, Hashable) and value in numbers):
        return [numbers.setdefault(value, len(numbers))]
    names = sorted(value, key=str) if isinstance(value, set | frozenset) else value
    return [numbers.setdefault(name, len(numbers)) for name in names]
