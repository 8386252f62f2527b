"""Automata given as Python values. Names are taken literally; labels follow the usual rule."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Set
from contextlib import suppress
from typing import Any

from grader.errors import Problem, collected, fault, raise_all
from grader.reading.notation.labels import read_label, symbols_in
from grader.theory.regular.machines import DFA, NFA, Move
from grader.theory.words import Alphabet
from grader.wording import quote

_COLLECTIONS = (list, tuple, range, Set)


def from_mappings(
    start: Any, accept: Any, transitions: Any, alphabet: Alphabet | None
) -> DFA | NFA:
    if alphabet:
        with suppress(KeyError, TypeError, AttributeError):
            return _complete_dfa(start, accept, transitions, alphabet)
    rows = transitions.values() if isinstance(transitions, Mapping) else [()]
    if not all(isinstance(row, Mapping | None) for row in rows):
        raise fault("bad-value", "`transitions` must map each state to a mapping of its moves.")
    try:
        return _any_automaton(start, accept, transitions, alphabet)
    except TypeError:
        raise fault("bad-value", "A state's name cannot be a list or a mapping.") from None


def _complete_dfa(start: Any, accept: Any, transitions: Any, alphabet: Alphabet) -> DFA:
    """The common case, without any step between. Raises KeyError or TypeError for any other."""
    names = list(transitions)
    index = dict(zip(names, range(len(names))))
    given = transitions.values()
    if isinstance(accept, str) or sum(map(len, given)) != len(names) * len(alphabet):
        raise KeyError
    accepting = [False] * len(names)
    for name in accept:
        accepting[index[name]] = True
    rows = zip(*[[index[row[symbol]] for row in given] for symbol in alphabet])
    return DFA(alphabet, index[start], tuple(accepting), tuple(rows), lambda n: str(names[n]))


def _any_automaton(start: Any, accept: Any, transitions: Any, alphabet: Alphabet | None) -> NFA:
    index: dict[Hashable, int] = dict(zip(transitions, range(len(transitions))))

    def states(value: Any) -> list[int]:
        if not isinstance(value, _COLLECTIONS) or (isinstance(value, Hashable) and value in index):
            return [] if value is None else [index.setdefault(value, len(index))]
        names = sorted(value, key=str) if isinstance(value, set | frozenset) else value
        return [index.setdefault(name, len(index)) for name in names]

    if alphabet is None:
        labels = (str(label) for row in transitions.values() for label in row or ())
        alphabet = tuple(sorted(symbols_in(labels, as_set=False)))
    problems: list[Problem] = []
    moves = []
    plain = {symbol: ((symbol,),) for symbol in alphabet}
    for source, (name, row) in enumerate(transitions.items()):
        for label, targets in (row or {}).items():
            words: tuple[tuple[str, ...], ...] | None = plain.get(label)
            if words is None:
                words, found = (), list[Problem]()
                with collected(found):
                    words = read_label(str(label), alphabet).words
                problems += (Problem(p.code, f"At {quote(str(name))}: {p.text}") for p in found)
            moves += [Move(source, word, target) for target in states(targets) for word in words]
    starts, accepting = tuple(dict.fromkeys(states(start))), frozenset(states(accept))
    if not starts:
        problems.append(Problem("no-start", "There is no start state."))
    raise_all(problems)
    return NFA(alphabet, tuple(map(str, index)), starts, accepting, tuple(dict.fromkeys(moves)))
