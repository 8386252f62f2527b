"""Requirements on the form of an answer. Checking them needs no target."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Sequence
from typing import NamedTuple

from pydantic import Field

from grader.errors import fault
from grader.models.regular.read import AutomatonReading
from grader.reading.documents import Sketch
from grader.reading.notation.regex import RegexReading
from grader.reading.notation.signs import BLANK, lexicon, unwrap
from grader.reading.yaml.spec import Positive, Spec
from grader.results.levels import Level
from grader.theory.regular.conversions import complete
from grader.theory.regular.language import Language
from grader.theory.regular.machines import NFA, Move
from grader.theory.regular.minimization import classes
from grader.theory.regular.structure import dead_states, reachable
from grader.theory.words import Alphabet
from grader.wording import counted, quote, quote_all, series, spell


class Breach(NamedTuple):
    code: str
    text: str
    line: int | None = None
    level: Level = "verdict"


class Requirements(Spec):
    complete: bool = Field(False, description="Every state has a move on every symbol.")
    minimal: bool = Field(False, description="No DFA for the language has fewer states.")
    max_states: Positive | None = Field(None, description="Counts the states that are drawn.")
    epsilon: bool = Field(True, description="false forbids empty moves.")
    max_length: Positive | None = Field(None, description="Of a regex, without its spaces.")

    @classmethod
    def checked(
        cls, given: Requirements | None, inapplicable: Iterable[str], subject: str
    ) -> Requirements:
        require = given or cls.model_construct()
        for key in inapplicable:
            if getattr(require, key) != cls.model_fields[key].default:
                raise fault(
                    "bad-value", f"{quote(key)} cannot be required of {subject}.", require.line
                )
        return require

    def in_words(self) -> list[str]:
        rules = {
            "a move on every symbol from every state": self.complete,
            "as few states as possible": self.minimal,
            f"at most {self.max_states} states": self.max_states,
            "no empty moves": not self.epsilon,
            f"at most {self.max_length} characters": self.max_length,
        }
        return [text for text, wanted in rules.items() if wanted]


def regex_length(reading: RegexReading) -> int:
    r"""Count characters without spaces. A symbol or a name such as `\cup` or `eps` is one."""
    text, reader = unwrap(reading.machine.text), lexicon(reading.machine.alphabet)
    length = at = 0
    while at < len(text):
        sign, _, at = reader.at(text, at)
        length += sign != BLANK
    return length


def regex_breaches(reading: RegexReading, require: Requirements) -> Iterator[Breach]:
    if require.max_length and (length := regex_length(reading)) > require.max_length:
        text = f"Your regex has {length} characters; at most {require.max_length} are allowed."
        yield Breach("too-long", text, reading.line)


def move_name(nfa: NFA, move: Move) -> str:
    source, target = quote(nfa.states[move.source]), quote(nfa.states[move.target])
    return f"from {source} to {target}" + (
        f" on {quote(spell(move.label, nfa.alphabet))}" if move.label else ""
    )


def automaton_breaches(
    reading: AutomatonReading, require: Requirements, deterministic: bool
) -> Iterator[Breach]:
    nfa = reading.machine
    empty = [move for move in nfa.moves if not move.label]
    if empty and (deterministic or not require.epsilon):
        rule = "A DFA has no empty moves" if deterministic else "Empty moves are not allowed"
        listed = series(move_name(nfa, move) for move in empty)
        text = f"{rule}, but there {'is one' if len(empty) == 1 else 'are some'} {listed}."
        yield Breach("empty-move", text, reading.lines[empty[0]])
    if (deterministic or require.minimal) and not nfa.deterministic:
        yield from _choices(reading, with_empty=not deterministic)
    if require.complete:
        moves = {(state, label[0]) for state, label in nfa.cells if len(label) == 1}
        yield from gaps(nfa.states, nfa.alphabet, moves, reading.sketch)
    yield from too_many_states(nfa.states, require.max_states, reading.sketch)
    if require.minimal and nfa.deterministic:  # it may draw its dead state, or leave it out
        yield from surplus(nfa.states, reachable(nfa), classes(complete(nfa)), "DFA")


def too_many_states(names: Sequence[str], most: int | None, sketch: Sketch) -> Iterator[Breach]:
    if most and len(names) > most:
        text = f"There are {len(names)} states ({quote_all(names)}); at most {most} are allowed."
        yield Breach("too-many-states", text, sketch.states[most].line)


def _choices(reading: AutomatonReading, with_empty: bool) -> Iterator[Breach]:
    nfa = reading.machine
    if len(nfa.starts) > 1:
        starts = quote_all(nfa.states[state] for state in nfa.starts)
        text = f"A DFA has one start state, but {starts} are all marked as starts."
        yield Breach("several-starts", text, reading.sketch.states[nfa.starts[1]].line)
    odd = [move for move in nfa.moves if len(move.label) > 1 or (with_empty and not move.label)]
    if odd:
        listed = series(move_name(nfa, move) for move in odd)
        text = f"A DFA reads one symbol on each move, unlike the move {listed}."
        yield Breach("word-move", text, reading.lines[odd[0]])
    forks = [(cell, targets) for cell, targets in nfa.cells.items() if cell[1] and len(targets) > 1]
    if forks:
        listed = series(
            f"{quote(nfa.states[state])} goes to {quote_all(nfa.states[t] for t in targets)} "
            f"on {quote(spell(label, nfa.alphabet))}"
            for (state, label), targets in forks
        )
        cell, targets = forks[0]
        line = reading.lines[Move(*cell, targets[1])]
        yield Breach("nondeterministic", f"A DFA has one move on each symbol, but {listed}.", line)


def gaps(
    names: Sequence[str], alphabet: Alphabet, moves: Container[tuple[int, str]], sketch: Sketch
) -> Iterator[Breach]:
    lacking = {
        state: symbols
        for state in range(len(names))
        if (symbols := [symbol for symbol in alphabet if (state, symbol) not in moves])
    }
    if lacking:
        listed = series(
            f"{quote(names[state])} has none on {quote_all(symbols, 'or')}"
            for state, symbols in lacking.items()
        )
        text = f"Every state needs a move on every symbol, but {listed}."
        yield Breach("incomplete", text, sketch.states[next(iter(lacking))].line)


def surplus(
    names: Sequence[str], used: set[int], class_of: Sequence[int], noun: str
) -> Iterator[Breach]:
    groups: dict[int, list[str]] = {}
    for state in sorted(used):
        groups.setdefault(class_of[state], []).append(names[state])
    causes = [f"{quote_all(group)} can be merged" for group in groups.values() if len(group) > 1]
    if unused := [name for state, name in enumerate(names) if state not in used]:
        causes.append(f"{quote_all(unused)} cannot be reached")
    if causes:
        spare = counted(len(names) - len(groups), "state")
        yield Breach(
            "not-minimal", f"The {noun} must be minimal, and has more states than it needs."
        )
        yield Breach(
            "not-minimal", f"It has {spare} too many: {'; '.join(causes[:8])}.", level="hint"
        )


def fewest_states(language: Language, require: Requirements) -> int:
    """Return how many states a DFA for the language must draw."""
    minimal = language.dfa
    return max(1, len(minimal.rows) - (0 if require.complete else len(dead_states(minimal))))
