"""Tracing a finite automaton: along one path, or through the sets of states that it can be in."""

from __future__ import annotations

from typing import Any, NamedTuple

from grader.errors import fault
from grader.grading.stepper import C, Said, Stepper, read_symbols
from grader.models.regular.read import AutomatonReading, RegularReading
from grader.reading.notation.brackets import without_brackets
from grader.reading.traces.separators import parts_of
from grader.reading.traces.written_run import Entry
from grader.theory.regular.machines import NFA
from grader.theory.regular.subset_construction import FrozenSubsets
from grader.theory.search import grouped
from grader.theory.words import Word


class OnPath(NamedTuple):
    state: int
    rest: Word
    symbol: Word = ()
    """What the move that led here read."""


class InSet(NamedTuple):
    states: frozenset[int]
    rest: Word
    symbol: Word = ()


def steppers(reading: RegularReading, word: Word) -> list[Stepper[Any]]:
    if not isinstance(reading, AutomatonReading):
        return []
    nfa = reading.machine
    if nfa.deterministic:
        return [PathStepper(nfa, word), SetStepper(nfa, word)]
    if any(len(move.label) > 1 for move in nfa.moves):  # within such a move it is in no state
        return [PathStepper(nfa, word)]
    return [SetStepper(nfa, word), PathStepper(nfa, word)]


class _FiniteStepper(Stepper[C]):
    part_names = {"rest": "the rest of the input", "symbol": "the symbol on the arrow"}

    def __init__(self, nfa: NFA, word: Word) -> None:
        super().__init__(nfa.states, nfa.alphabet, word)
        self._nfa = nfa
        self._leaving = grouped((move.source, move) for move in nfa.moves)

    def _states_and_input(self, entry: Entry) -> tuple[str, Said]:
        """Part the states from the rest, as in Lewis and Papadimitriou's `(q, ab)`."""
        said = self.read_label(entry.label)
        if entry.cells:
            return entry.cells.get("state", entry.text), said
        parts = parts_of(entry.text)
        is_pair = len(parts) == 2 and self.given_states.one(entry.text) is None
        if not is_pair or entry.text.startswith("{"):
            return entry.text, said
        states, rest = parts
        may_be_a_set = not entry.text.startswith(("(", "⟨", "<"))
        if may_be_a_set and (entry.text[0] != "[" or self.given_states.one(rest) is not None):
            return entry.text, said
        return states, {**said, "rest": read_symbols(rest, self.alphabet)}

    def _only_loops(self, state: int) -> bool:
        return all(move.target == state for move in self._leaving.get(state, ()))


class PathStepper(_FiniteStepper[OnPath]):
    form = "run"
    notation = "Write the states in order, as in `i, j, k` or `i -x-> j -y-> k`."
    method = "from the state before, follow an arrow that is labelled with the next symbol"

    def __init__(self, nfa: NFA, word: Word) -> None:
        super().__init__(nfa, word)
        self.has_choices = not nfa.deterministic
        self.noun = "the states of one run" if self.has_choices else "its states"
        if any(nfa.empty_targets):
            self.method += "; an empty move reads nothing, and is a step of its own"

    def starts(self) -> list[OnPath]:
        return [OnPath(state, self.word) for state in self._nfa.starts]

    def successors(self, configuration: OnPath) -> list[OnPath]:
        rest = configuration.rest
        return [
            OnPath(target, rest[len(label) :], label)
            for _, label, target in self._leaving.get(configuration.state, ())
            if rest[: len(label)] == label
        ]

    def is_finished(self, configuration: OnPath) -> bool:
        return not configuration.rest

    def accepts(self, configuration: OnPath) -> bool:
        return not configuration.rest and configuration.state in self._nfa.accepting

    def is_trap(self, configuration: OnPath) -> bool:
        return self._only_loops(configuration.state)

    def read(self, entry: Entry) -> list[Said]:
        """For an NFA, `{p}` claims that no other state is possible, and so is no step of a path."""
        text, said = self._states_and_input(entry)
        if self.given_states.one(text) is None and (within := self._within_the_word(text)):
            return [{**said, **meaning} for meaning in within]
        is_a_set = self.has_choices and text.startswith(("{", "["))
        if self.given_states.one(text) is None and not is_a_set:
            text = without_brackets(text)
        return [{**said, "state": self.read_state(text)}]

    def _within_the_word(self, text: str) -> list[Said]:
        """Read `a q bb`, `a[q]bb` or `q bb`: the state stands before what is left of the word."""
        squeezed = text.replace(" ", "")
        meanings: list[Said] = []
        for place in range(len(self.word) + 1):
            read, rest = "".join(self.word[:place]), "".join(self.word[place:])
            if not squeezed.endswith(rest):
                continue
            opening = squeezed.removesuffix(rest)
            for name in dict.fromkeys([opening, opening.removeprefix(read)]):
                is_a_set = name.startswith("{") or name == squeezed
                state = None if is_a_set else self.given_states.one(without_brackets(name))
                if state is not None:
                    meanings.append({"state": state, "rest": self.word[place:]})
        return meanings

    def write(self, configuration: OnPath) -> str:
        return self.states[configuration.state]

    def circles(self, configuration: OnPath) -> tuple[int, ...]:
        return (configuration.state,)


class SetStepper(_FiniteStepper[InSet]):
    form = "sets"
    noun = "the sets of states that it can be in"
    notation = "Write a set for the start and one after each symbol, as in `{i}, {j, k}, ∅`."
    method = "collect the targets of the next symbol's arrows from every state of the set before"
    start_method = "the first set holds every start state, before anything is read"

    def __init__(self, nfa: NFA, word: Word) -> None:
        super().__init__(nfa, word)
        self.is_offered = not nfa.deterministic
        self._subsets = FrozenSubsets(nfa)
        if any(nfa.empty_targets):
            self.notation += " Each set includes all that empty moves reach."
            self.method += ", and then add all that empty moves reach from them"
            self.start_method += ", and all that empty moves reach from there"

    def starts(self) -> list[InSet]:
        return [InSet(self._subsets.start, self.word)]

    def successors(self, configuration: InSet) -> list[InSet]:
        states, rest, _ = configuration
        return [InSet(self._subsets.after(states, rest[0]), rest[1:], rest[:1])] if rest else []

    def is_finished(self, configuration: InSet) -> bool:
        return not configuration.rest

    def accepts(self, configuration: InSet) -> bool:
        return not configuration.rest and not configuration.states.isdisjoint(self._nfa.accepting)

    def is_trap(self, configuration: InSet) -> bool:
        states = configuration.states
        return all(self._subsets.after(states, symbol) == states for symbol in self.alphabet)

    def may_break_off(self, configuration: InSet) -> bool:
        return not configuration.states

    def read(self, entry: Entry) -> list[Said]:
        text, said = self._states_and_input(entry)
        listed = self.given_states.several(text)
        is_bare = without_brackets(text) == text
        if is_bare and len(listed.states) > len(set(listed.states)):
            raise fault("bad-value", f"A set names no state twice. {self.notation}")
        if listed.strays:
            raise self.no_state(listed.strays[0])
        return [{**said, "states": frozenset(listed.states)}]

    def write(self, configuration: InSet) -> str:
        names = [self.states[state] for state in self.circles(configuration)]
        return f"{{{', '.join(names)}}}" if names else "∅"

    def circles(self, configuration: InSet) -> tuple[int, ...]:
        return tuple(sorted(configuration.states))
