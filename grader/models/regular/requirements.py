"""The requirements that an automaton or a regex can break."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from grader.grading.diagnosis import Breach
from grader.grading.requirements import (
    Requirements,
    missing_moves,
    needless_states,
    too_many_states,
)
from grader.models.regular.read import AutomatonReading
from grader.reading.notation.regex import RegexReading
from grader.reading.notation.regex_tokens import OPERATORS
from grader.reading.notation.signs import BLANK, lexicon
from grader.theory.regular.conversions import complete
from grader.theory.regular.machines import NFA, Move
from grader.theory.regular.minimization import classes
from grader.theory.regular.structure import reachable
from grader.wording import quote, quote_all, series, spell


def regex_length(reading: RegexReading) -> int:
    r"""Count characters without spaces. A symbol or a name such as `\cup` or `eps` is one."""
    reader = lexicon(reading.machine.alphabet).for_text(reading.machine.text, OPERATORS)
    text = reader.without_markup(reading.machine.text)
    length = at = 0
    while at < len(text):
        sign, _, at = reader.at(text, at)
        if sign != BLANK:
            length += 1
    return length


def regex_breaches(reading: RegexReading, require: Requirements) -> Iterator[Breach]:
    if require.max_length:
        length = regex_length(reading)
        if length > require.max_length:
            text = f"Your regex has {length} characters; at most {require.max_length} are allowed."
            yield Breach("too-long", text, reading.line)


def name_moves(nfa: NFA, moves: Iterable[Move]) -> str:
    """Write as in "from `a` to `b` on `0` and from `b` to `c`"."""
    names = []
    for source, label, target in moves:
        name = f"from {quote(nfa.states[source])} to {quote(nfa.states[target])}"
        names.append(f"{name} on {quote(spell(label, nfa.alphabet))}" if label else name)
    return series(names)


def automaton_breaches(
    reading: AutomatonReading, require: Requirements, must_be_dfa: bool
) -> Iterator[Breach]:
    nfa = reading.machine
    empty = [move for move in nfa.moves if not move.label]
    if empty and (must_be_dfa or not require.epsilon):
        rule = "A DFA has no empty moves" if must_be_dfa else "Empty moves are not allowed"
        there_are = "there is one" if len(empty) == 1 else "there are some"
        text = f"{rule}, but {there_are} {name_moves(nfa, empty)}."
        yield Breach("empty-move", text, reading.lines[empty[0]])
    if (must_be_dfa or require.minimal) and not nfa.deterministic:
        yield from _nondeterminism(reading, empty_moves_are_told=must_be_dfa)
    if require.complete:
        moves = {(state, label[0]) for state, label in nfa.cells if len(label) == 1}
        yield from missing_moves(nfa.states, nfa.alphabet, moves, reading.sketch)
    yield from too_many_states(nfa.states, require.max_states, reading.sketch)
    if require.minimal and nfa.deterministic:  # it may draw its dead state, or leave it out
        yield from needless_states(nfa.states, reachable(nfa), classes(complete(nfa)), "DFA")


def _nondeterminism(reading: AutomatonReading, empty_moves_are_told: bool) -> Iterator[Breach]:
    nfa = reading.machine
    if len(nfa.starts) > 1:
        starts = quote_all(nfa.states[state] for state in nfa.starts)
        text = f"A DFA has one start state, but {starts} are all marked as starts."
        yield Breach("several-starts", text, reading.sketch.states[nfa.starts[1]].line)

    odd = [move for move in nfa.moves if len(move.label) != 1]
    if empty_moves_are_told:
        odd = [move for move in odd if move.label]
    if odd:
        text = f"A DFA reads one symbol on each move, unlike the move {name_moves(nfa, odd)}."
        yield Breach("word-move", text, reading.lines[odd[0]])

    forks = [
        (state, label, targets)
        for (state, label), targets in nfa.cells.items()
        if label and len(targets) > 1
    ]
    if forks:
        listed = series(
            f"{quote(nfa.states[state])} goes to {quote_all(nfa.states[to] for to in targets)} "
            f"on {quote(spell(label, nfa.alphabet))}"
            for state, label, targets in forks
        )
        state, label, targets = forks[0]
        line = reading.lines[Move(state, label, targets[1])]
        yield Breach("nondeterministic", f"A DFA has one move on each symbol, but {listed}.", line)
