"""The fewest edits that give an NFA the language of a DFA, the goal.

Take any word that the NFA misjudges. If it is wrongly accepted, some edit must break its accepting
run; if wrongly rejected, some edit must help to build one. So the search branches on those edits
alone, as a bounded search tree does (Downey and Fellows, 1999). For e edits, n states and k symbols
it visits O((kn³)ᵉ) machines at worst, and far fewer in practice.

Each machine is first tried on the words that refuted earlier ones. Only one that passes them all is
compared with the goal. Sets of states are bitsets, and words are tuples of symbols' numbers.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from grader.theory.bitsets import bits, image, mask_of
from grader.theory.budget import Budget
from grader.theory.edits import Accepting, Edit, Start
from grader.theory.regular.conversions import split_words
from grader.theory.regular.dfa_repair import AutomatonEdit
from grader.theory.regular.machines import DFA, NFA, Move
from grader.theory.words import Word

_Word = tuple[int, ...]
_Refuter = tuple[_Word, bool]
"""A word that some machine misjudged, and whether it should be accepted."""
_Link = tuple[int, int, int]
"""A move's column, source and target."""


class _Table(NamedTuple):
    """An NFA whose moves read at most one symbol."""

    start: int
    final: int
    columns: tuple[list[int], ...]
    """For each symbol, and last for empty moves, the targets of each state."""


class _Flip(NamedTuple):
    """Some bits of a table that change: the targets `out` leave a cell, and `into` enter it.

    In the column _START the state becomes the start, and in _FINAL its acceptance is flipped.
    """

    column: int
    state: int
    out: int = 0
    into: int = 0


_START, _FINAL = -1, -2


class _WordMove(NamedTuple):
    """A drawn move that reads several symbols. The table has a chain of hidden states for it."""

    source: int
    label: Word
    is_only_one: bool
    """Whether its source has no other move with this label."""


def _close(empty_moves: list[int], states: int) -> int:
    fresh = states
    while fresh:
        fresh = image(empty_moves, fresh) & ~states
        states |= fresh
    return states


def _preimage(column: list[int], states: int) -> int:
    return mask_of([state for state, targets in enumerate(column) if targets & states])


def _flipped(table: _Table, flip: _Flip) -> _Table:
    start, final, columns = table
    index, state, out, into = flip
    if index == _START:
        return _Table(1 << state, final, columns)
    if index == _FINAL:
        return _Table(start, final ^ (1 << state), columns)
    column = columns[index].copy()
    column[state] = (column[state] & ~out) | into
    return _Table(start, final, (*columns[:index], column, *columns[index + 1 :]))


def _forward(table: _Table, word: _Word) -> list[int]:
    """For each place in the word, return the states that what stands before it leads to."""
    empty_moves = table.columns[-1]
    sets = [_close(empty_moves, table.start)]
    for symbol in word:
        sets.append(_close(empty_moves, image(table.columns[symbol], sets[-1])))
    return sets


def _backward(table: _Table, word: _Word) -> list[int]:
    """For each place in the word, return the states from which the rest of it is accepted."""
    empty_moves = table.columns[-1]

    def close_backwards(states: int) -> int:
        while any(empty_moves) and (fresh := _preimage(empty_moves, states) & ~states):
            states |= fresh
        return states

    sets = [close_backwards(table.final)]
    for symbol in reversed(word):
        sets.append(close_backwards(_preimage(table.columns[symbol], sets[-1])))
    return sets[::-1]


def _accepting_run(table: _Table, word: _Word) -> tuple[int, int, list[_Link]]:
    """Return a run's first state, its last state, and its different moves from the last back."""
    empty_column = len(table.columns) - 1
    queue = [(state, 0) for state in bits(table.start)]
    came_by: dict[tuple[int, int], _Link | None] = dict.fromkeys(queue)
    for state, read in queue:
        if read == len(word) and table.final & (1 << state):
            break
        for index in (*word[read : read + 1], empty_column):
            read_after = read if index == empty_column else read + 1
            for target in bits(table.columns[index][state]):
                if (target, read_after) not in came_by:
                    came_by[target, read_after] = index, state, target
                    queue.append((target, read_after))
    last, links = state, []
    while link := came_by[state, read]:
        links.append(link)
        index, state, _ = link
        if index != empty_column:
            read -= 1
    return state, last, list(dict.fromkeys(links))


class NfaSearch:
    """With `loose`, redirecting one of several moves on a symbol is one edit, and not two.

    With `spare`, one state may be added. Empty moves are added only with `empty_moves`.
    """

    def __init__(self, nfa: NFA, goal: DFA, *, loose: bool, spare: bool, empty_moves: bool) -> None:
        self._goal, self._loose, self._may_add_empty = goal, loose, empty_moves
        self._labels: list[Word] = [*((symbol,) for symbol in nfa.alphabet), ()]
        names = (*nfa.states, "") if spare else nfa.states
        self._drawn = len(names)  # the states after these are hidden inside word moves
        split = split_words(NFA(nfa.alphabet, names, (), frozenset(), nfa.moves))
        columns = {label: [0] * len(split.states) for label in self._labels}
        for source, label, target in split.moves:
            columns[label][source] |= 1 << target
        self._table = _Table(mask_of(nfa.starts), mask_of(nfa.accepting), tuple(columns.values()))

        # A move that reads a word is edited at the last link of its chain.
        self._word_moves: dict[int, _WordMove] = {}
        last_hidden = self._drawn - 1
        for source, label, _ in nfa.moves:
            if len(label) > 1:
                last_hidden += len(label) - 1
                is_only_one = len(nfa.cells[source, label]) == 1
                self._word_moves[last_hidden] = _WordMove(source, label, is_only_one)
        self._refuters: list[_Refuter] = []

    def within(self, most: int, budget: Budget) -> list[AutomatonEdit] | None:
        """Return a way with at most `most` edits. Raises BudgetError."""
        flips = self._search(self._table, most, budget)
        return None if flips is None else [self._edit(flip) for flip in flips]

    def _edit(self, flip: _Flip) -> AutomatonEdit:
        index, source, out, into = flip
        if index == _START:
            return Edit(None, Start(source))
        if index == _FINAL:
            if self._table.final & (1 << source):
                return Edit(Accepting(source), None)
            return Edit(None, Accepting(source))
        label = self._labels[index]
        if source in self._word_moves:
            source, label, _ = self._word_moves[source]

        def move_to(target_bit: int) -> Move | None:
            return Move(source, label, target_bit.bit_length() - 1) if target_bit else None

        return Edit(move_to(out), move_to(into))

    def _search(self, table: _Table, most: int, budget: Budget) -> list[_Flip] | None:
        refuter = self._refute(table, budget)
        if refuter is None:
            return []
        if not most:
            return None
        word, should_accept = refuter
        options = self._builds(table, word, most) if should_accept else self._breaks(table, word)
        for flips in options:
            changed = table
            for flip in flips:
                changed = _flipped(changed, flip)
            rest = self._search(changed, most - len(flips), budget)
            if rest is not None:
                return [*flips, *rest]
        return None

    def _refute(self, table: _Table, budget: Budget) -> _Refuter | None:
        """Return a word that the machine misjudges. That word is tried first next time."""
        start, final, columns = table
        empty_moves = columns[-1] if any(columns[-1]) else None
        if empty_moves:
            start = _close(empty_moves, start)
        for place, (word, should_accept) in enumerate(self._refuters):
            states = start
            for symbol in word:
                states = image(columns[symbol], states)
                if empty_moves:
                    states = _close(empty_moves, states)
            if bool(states & final) != should_accept:
                budget.spend((place + 1) * (len(word) + 1))
                if place:
                    self._refuters.insert(0, self._refuters.pop(place))
                return word, should_accept

        # No known word refutes it, so search its subsets beside the goal, breadth first.
        word_to: dict[tuple[int, int], _Word] = {(start, self._goal.start): ()}
        queue = list(word_to)
        for states, role in queue:
            word = word_to[states, role]
            if bool(states & final) != self._goal.accepting[role]:
                self._refuters.insert(0, (word, self._goal.accepting[role]))
                return self._refuters[0]
            budget.spend(len(columns))
            for symbol, next_role in enumerate(self._goal.rows[role]):
                after = image(columns[symbol], states)
                if empty_moves:
                    after = _close(empty_moves, after)
                if (after, next_role) not in word_to:
                    word_to[after, next_role] = (*word, symbol)
                    queue.append((after, next_role))
        return None

    def _may_redirect(self, table: _Table, index: int, state: int) -> bool:
        """Unless `loose`, only a state's sole move on a label can be redirected in one edit."""
        if self._loose:
            return True
        if state in self._word_moves:
            return self._word_moves[state].is_only_one
        return table.columns[index][state].bit_count() == 1

    def _breaks(self, table: _Table, word: _Word) -> Iterator[tuple[_Flip, ...]]:
        """Yield the edits that spoil one accepting run of the word."""
        first, last, links = _accepting_run(table, word)
        drawn = (1 << self._drawn) - 1
        yield (_Flip(_FINAL, last),)
        for index, source, target in links:
            if target >= self._drawn:
                continue
            yield (_Flip(index, source, out=1 << target),)
            if self._may_redirect(table, index, source):
                for other in bits(drawn & ~table.columns[index][source]):
                    yield (_Flip(index, source, 1 << target, 1 << other),)
        for state in range(self._drawn):
            if state != first:
                yield (_Flip(_START, state),)

    def _builds(self, table: _Table, word: _Word, most: int) -> Iterator[tuple[_Flip, ...]]:
        """Yield the edits that could be the first new thing on an accepting run of the word."""
        drawn, empty_column = (1 << self._drawn) - 1, len(table.columns) - 1
        forward = _forward(table, word)
        # The only edit left must lead to a state from which the rest of the word is accepted.
        backward = _backward(table, word) if most == 1 else [drawn] * len(forward)

        # For each column, where a useful new move could begin and end.
        sources, targets = [0] * len(table.columns), [0] * len(table.columns)
        for place, states in enumerate(forward):
            sources[empty_column] |= states
            targets[empty_column] |= backward[place]
            if place < len(word):
                sources[word[place]] |= states
                targets[word[place]] |= backward[place + 1]

        for state in bits(forward[-1] & drawn):
            yield (_Flip(_FINAL, state),)
        for index, column in enumerate(table.columns):
            for source in bits(sources[index]):
                new_targets = targets[index] & drawn & ~column[source]
                if index == empty_column:  # an empty loop does nothing
                    new_targets &= ~(1 << source)
                if new_targets:
                    yield from self._new_moves(table, index, source, new_targets, most)
        for state in bits(backward[0] & drawn & ~table.start):
            yield (_Flip(_START, state),)

    def _new_moves(
        self, table: _Table, index: int, source: int, targets: int, most: int
    ) -> Iterator[tuple[_Flip, ...]]:
        """Yield the ways to get a move from one cell to each target: add it, or redirect one."""
        drawn = (1 << self._drawn) - 1
        olds = [1 << target for target in bits(table.columns[index][source] & drawn)]
        is_empty_move = index == len(table.columns) - 1
        may_add = source < self._drawn and (self._may_add_empty or not is_empty_move)
        may_redirect = self._may_redirect(table, index, source)
        for target in bits(targets):
            new = 1 << target
            if may_add:
                yield (_Flip(index, source, 0, new),)
            if may_redirect:
                for old in olds:
                    yield (_Flip(index, source, old, new),)
            elif 1 < len(olds) <= most:  # remove all but one, which can then be redirected
                removals = [_Flip(index, source, out=old) for old in olds[1:]]
                yield (*removals, _Flip(index, source, olds[0], new))
