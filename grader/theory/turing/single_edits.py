"""The edits to a Turing machine that could change some of its runs.

A run depends only on the *situations* that it gets into: a state, with the symbols under the heads.
So an edit that mends several runs must bear on a situation of each.

Edits come in the order of the moves and the states, and never in that of their names.
"""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple, TypeVar

from grader.theory.edits import Accepting, Edit, Start
from grader.theory.turing.configurations import ends_run, start_configuration, successors
from grader.theory.turing.machines import BLANK, LEFT, RIGHT, STAY, TapeMove, TuringMachine
from grader.theory.words import Word

T = TypeVar("T")

_SHIFTS = (RIGHT, LEFT, STAY)


class Rejecting(NamedTuple):
    state: int


class TapeArrow(NamedTuple):
    """Moves that were written as one, as `a,Y → R` is two. One slip can spoil them all."""

    moves: tuple[TapeMove, ...]


TapeEdit = Edit[TapeArrow | Start | Accepting | Rejecting]


class Situation(NamedTuple):
    state: int
    scanned: tuple[str, ...]


def situations_met(machine: TuringMachine, word: Word, most: int) -> set[Situation]:
    """Return the situations of the first `most` configurations, on every branch."""
    start = start_configuration(machine, word)
    seen, waiting = {start}, deque([start])
    while waiting and len(seen) < most:
        for successor in successors(machine, waiting.popleft()):
            if successor not in seen:
                seen.add(successor)
                waiting.append(successor)
    return {Situation(configuration.state, configuration.scanned) for configuration in seen}


def states_of(edit: TapeEdit) -> set[int]:
    """Return the states whose moves or marks the edit changes."""
    part = edit.part
    return {move.source for move in part.moves} if isinstance(part, TapeArrow) else {part.state}


def after_edit(machine: TuringMachine, edit: TapeEdit) -> TuringMachine:
    part = edit.part
    if isinstance(part, Start):
        return replace(machine, start=part.state)
    if isinstance(part, TapeArrow):
        old = edit.old.moves if isinstance(edit.old, TapeArrow) else ()
        new = edit.new.moves if isinstance(edit.new, TapeArrow) else ()
        states = states_of(edit)  # looking at a move's source first spares most comparisons
        kept = [move for move in machine.moves if move.source not in states or move not in old]
        beside = {move for move in kept if move.source in states}
        return replace(machine, moves=(*kept, *(move for move in new if move not in beside)))

    accepting, rejecting = machine.accepting - {part.state}, machine.rejecting - {part.state}
    if isinstance(edit.new, Accepting):
        accepting |= {part.state}
    if isinstance(edit.new, Rejecting):
        rejecting |= {part.state}
    return replace(machine, accepting=accepting, rejecting=rejecting)


class SingleEdits:
    """The edits that bear on every one of `runs`, with the likelier slips first."""

    def __init__(
        self, machine: TuringMachine, arrows: Sequence[TapeArrow], runs: Sequence[set[Situation]]
    ) -> None:
        self._machine, self._runs = machine, runs
        one_by_one = (TapeArrow((move,)) for move in machine.moves)
        self._arrows = list(dict.fromkeys([*arrows, *one_by_one]))
        self._moves = set(machine.moves)
        self._states = range(len(machine.states))
        self._symbols = [_symbols_of(machine, tape) for tape in range(machine.tapes)]
        self._with_a_move = {_situation_of(move) for move in machine.moves}
        # A deterministic machine is kept so.
        self._may_branch = len(self._with_a_move) < len(self._moves)

    def __iter__(self) -> Iterator[TapeEdit]:
        taken = [arrow for arrow in self._arrows if self._bears_on_all(arrow.moves)]
        yield from self._acceptances()
        # A change that only puts a move out of reach would do what removing it does more plainly.
        yield from (Edit(arrow, None) for arrow in taken)
        yield from self._changed_reads()
        for arrow in taken:
            yield from (Edit(arrow, new) for new in self._variants(arrow) if new != arrow)
        yield from self._other_roles()
        yield from self._additions()

    def _bears_on_all(self, moves: Sequence[TapeMove]) -> bool:
        situations = [_situation_of(move) for move in moves]
        return all(not run.isdisjoint(situations) for run in self._runs)

    def _states_of_all(self) -> list[int]:
        visited = [{situation.state for situation in run} for run in self._runs]
        return sorted(set.intersection(*visited))

    def _acceptances(self) -> Iterator[TapeEdit]:
        for state in self._states_of_all():
            role = Accepting(state)
            yield Edit(role, None) if state in self._machine.accepting else Edit(None, role)

    def _other_roles(self) -> Iterator[TapeEdit]:
        for state in self._states_of_all():
            role = Rejecting(state)
            yield Edit(role, None) if state in self._machine.rejecting else Edit(None, role)
        yield from (
            Edit(None, Start(state)) for state in self._states if state != self._machine.start
        )

    def _changed_reads(self) -> Iterator[TapeEdit]:
        """A move that clashes with another is the first suspect: branches make trials costly."""
        moves_in = Counter(map(_situation_of, self._machine.moves))
        states = set(self._states_of_all())
        for move in sorted(self._machine.moves, key=lambda move: -moves_in[_situation_of(move)]):
            if move.source not in states:
                continue
            for new in self._reading_otherwise(move):
                is_free = self._may_branch or _situation_of(new) not in self._with_a_move
                if is_free and new not in self._moves and self._bears_on_all([move, new]):
                    yield Edit(TapeArrow((move,)), TapeArrow((new,)))

    def _reading_otherwise(self, move: TapeMove) -> Iterator[TapeMove]:
        """`a → R` may become `b → R`, which keeps its symbol too, or `b → a, R`."""
        for tape, symbols in enumerate(self._symbols):
            for symbol in symbols:
                new = move._replace(reads=_with(move.reads, tape, symbol))
                if move.reads[tape] == move.writes[tape]:
                    yield new._replace(writes=_with(move.writes, tape, symbol))
                yield new

    def _variants(self, arrow: TapeArrow) -> Iterator[TapeArrow]:
        """Yield the arrow with another direction, written symbol or target."""
        moves = arrow.moves
        variants: list[list[TapeMove]] = []
        for tape, symbols in enumerate(self._symbols):
            for shift in _SHIFTS:
                variants.append([m._replace(shifts=_with(m.shifts, tape, shift)) for m in moves])
            kept = [m._replace(writes=_with(m.writes, tape, m.reads[tape])) for m in moves]
            variants.append(kept)
            for symbol in symbols:
                variants.append([m._replace(writes=_with(m.writes, tape, symbol)) for m in moves])
        variants += ([m._replace(target=state) for m in moves] for state in self._states)
        yield from dict.fromkeys(TapeArrow(tuple(variant)) for variant in variants)

    def _additions(self) -> Iterator[TapeEdit]:
        """Moves that keep their symbols come before those that write."""
        places = self._open_situations()
        all_shifts = list(product(_SHIFTS, repeat=self._machine.tapes))
        kept = ((place, place.scanned) for place in places)
        written = (
            (place, writes)
            for writes in product(*self._symbols)
            for place in places
            if writes != place.scanned
        )
        for choices in (kept, written):
            for (source, reads), writes in choices:
                for shifts, target in product(all_shifts, self._states):
                    yield Edit(None, TapeArrow((TapeMove(source, reads, writes, shifts, target),)))

    def _open_situations(self) -> list[Situation]:
        """Return where every run could take a new move. Those where it is stuck come first."""

        def order(place: Situation) -> tuple[bool, int, list[int]]:
            ranks = [symbols.index(symbol) for symbols, symbol in zip(self._symbols, place.scanned)]
            return place in self._with_a_move, place.state, ranks

        shared = set.intersection(*self._runs)
        accepting = self._machine.accepting
        some_run_accepts = any(place.state in accepting for run in self._runs for place in run)
        if some_run_accepts or not self._may_branch:  # a further choice undoes no acceptance
            shared -= self._with_a_move
        return sorted(
            (place for place in shared if not ends_run(self._machine, place.state)), key=order
        )


def _situation_of(move: TapeMove) -> Situation:
    return Situation(move.source, move.reads)


def _symbols_of(machine: TuringMachine, tape: int) -> list[str]:
    used = (symbol for move in machine.moves for symbol in (move.reads[tape], move.writes[tape]))
    return list(dict.fromkeys([*machine.alphabet, BLANK, *used]))


def _with(entries: tuple[T, ...], tape: int, entry: T) -> tuple[T, ...]:
    """Return the entries, with another for one tape."""
    return (*entries[:tape], entry, *entries[tape + 1 :])
