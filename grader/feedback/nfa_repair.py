"""The fewest edits that give an NFA the language of a DFA.

Some edit must touch the run of any misjudged word, so the search branches on those edits alone.
Each attempt is first tried on the words that refuted earlier ones.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from grader.feedback.changes import Change
from grader.theory.bitsets import bits, mask_of
from grader.theory.budget import Budget
from grader.theory.regular.conversions import split_words
from grader.theory.regular.machines import DFA, NFA
from grader.theory.words import Word

_Word = tuple[int, ...]


class _Machine(NamedTuple):
    start: int
    final: int
    columns: tuple[list[int], ...]
    """For each symbol, and last for empty moves, the bitset of targets of each state."""


class _Edit(NamedTuple):
    """Take the targets `out` from a cell and put `into` in. Negative columns are the two flags."""

    column: int
    state: int
    out: int
    into: int


_START, _FINAL = -1, -2


def _image(column: list[int], states: int) -> int:
    image = 0
    while states:
        top = states.bit_length() - 1
        image |= column[top]
        states ^= 1 << top
    return image


def _close(empty: list[int], states: int) -> int:
    fresh = states
    while fresh:
        fresh = _image(empty, fresh) & ~states
        states |= fresh
    return states


def _preimage(column: list[int], states: int) -> int:
    return mask_of([state for state, targets in enumerate(column) if targets & states])


def _edited(machine: _Machine, edit: _Edit) -> _Machine:
    start, final, columns = machine
    index, state, out, into = edit
    if index < 0:
        if index == _START:
            return _Machine(1 << state, final, columns)
        return _Machine(start, final ^ 1 << state, columns)
    column = columns[index].copy()
    column[state] = column[state] & ~out | into
    return _Machine(start, final, (*columns[:index], column, *columns[index + 1 :]))


class Search:
    """With `loose`, redirecting one of several moves on a symbol is one edit, not two."""

    def __init__(self, nfa: NFA, goal: DFA, *, loose: bool, spare: bool, empty_moves: bool) -> None:
        self.goal, self.loose, self.empty_moves = goal, loose, empty_moves
        self.labels: list[Word] = [*((symbol,) for symbol in nfa.alphabet), ()]
        self.drawn = len(nfa.states) + spare
        split = split_words(
            NFA(nfa.alphabet, nfa.states + ("",) * spare, (), frozenset(), nfa.moves)
        )
        columns = {label: [0] * len(split.states) for label in self.labels}
        for source, label, target in split.moves:
            columns[label][source] |= 1 << target
        self.machine = _Machine(mask_of(nfa.starts), mask_of(nfa.accepting), (*columns.values(),))
        # A move that reads a word is edited at its last link, which leaves a hidden state.
        self.word_moves: dict[int, tuple[int, Word, bool]] = {}
        hidden = self.drawn - 1
        for source, label, _ in nfa.moves:
            if len(label) > 1:
                hidden += len(label) - 1
                self.word_moves[hidden] = source, label, len(nfa.cells[source, label]) == 1
        self.refuters: list[tuple[_Word, bool]] = []

    def within(self, most: int, budget: Budget) -> list[Change] | None:
        """Return a way with at most `most` edits. Raises BudgetError."""
        edits = self._search(self.machine, most, budget)
        return None if edits is None else [self._change(edit) for edit in edits]

    def _change(self, edit: _Edit) -> Change:
        index, state, out, into = edit
        if index == _START:
            return Change("start", state)
        if index == _FINAL:
            return Change("reject" if self.machine.final >> state & 1 else "accept", state)
        state, label, _ = self.word_moves.get(state, (state, self.labels[index], True))
        if out and into:
            return Change("redirect", state, label, into.bit_length() - 1, out.bit_length() - 1)
        return Change("add" if into else "remove", state, label, (into or out).bit_length() - 1)

    def _search(self, machine: _Machine, most: int, budget: Budget) -> list[_Edit] | None:
        refuter = self._refute(machine, budget)
        if refuter is None:
            return []
        if not most:
            return None
        word, wanted = refuter
        options = self._builds(machine, word, most) if wanted else self._breaks(machine, word)
        for edits in options:
            changed = machine
            for edit in edits:
                changed = _edited(changed, edit)
            rest = self._search(changed, most - len(edits), budget)
            if rest is not None:
                return [*edits, *rest]
        return None

    def _refute(self, machine: _Machine, budget: Budget) -> tuple[_Word, bool] | None:
        """Return a misjudged word and whether it should be accepted."""
        start, final, columns = machine
        empty = columns[-1] if any(columns[-1]) else None
        start = _close(empty, start) if empty else start
        for place, refuter in enumerate(self.refuters):
            states = start
            for symbol in refuter[0]:
                states = _image(columns[symbol], states)
                if empty:
                    states = _close(empty, states)
            if bool(states & final) != refuter[1]:
                budget.spend((place + 1) * (len(refuter[0]) + 1))
                if place:
                    self.refuters.insert(0, self.refuters.pop(place))
                return refuter
        words: dict[tuple[int, int], _Word] = {(start, self.goal.start): ()}
        queue = list(words)
        for states, role in queue:
            word = words[states, role]
            if bool(states & final) != self.goal.accepting[role]:
                self.refuters.insert(0, (word, self.goal.accepting[role]))
                return self.refuters[0]
            budget.spend(len(columns))
            for symbol, after in enumerate(self.goal.rows[role]):
                image = _image(columns[symbol], states)
                pair = _close(empty, image) if empty else image, after
                if pair not in words:
                    words[pair] = (*word, symbol)
                    queue.append(pair)
        return None

    def _forward(self, machine: _Machine, word: _Word) -> list[int]:
        sets = [_close(machine.columns[-1], machine.start)]
        for symbol in word:
            sets.append(_close(machine.columns[-1], _image(machine.columns[symbol], sets[-1])))
        return sets

    def _may_redirect(self, machine: _Machine, index: int, state: int) -> bool:
        if self.loose or state in self.word_moves:
            return self.loose or self.word_moves[state][2]
        return machine.columns[index][state].bit_count() == 1

    def _breaks(self, machine: _Machine, word: _Word) -> Iterator[tuple[_Edit, ...]]:
        """Yield the edits that spoil one accepting run of the word."""
        first, last, links = self._accepting_run(machine, word)
        yield (_Edit(_FINAL, last, 0, 0),)
        for index, source, target in links:
            if target >= self.drawn:
                continue
            yield (_Edit(index, source, 1 << target, 0),)
            if self._may_redirect(machine, index, source):
                for other in bits((1 << self.drawn) - 1 & ~machine.columns[index][source]):
                    yield (_Edit(index, source, 1 << target, 1 << other),)
        yield from ((_Edit(_START, state, 0, 0),) for state in range(self.drawn) if state != first)

    def _accepting_run(
        self, machine: _Machine, word: _Word
    ) -> tuple[int, int, list[tuple[int, int, int]]]:
        empty = len(machine.columns) - 1
        queue = [(state, 0) for state in bits(machine.start)]
        came: dict[tuple[int, int], tuple[int, int, int] | None] = dict.fromkeys(queue)
        for state, read in queue:
            if read == len(word) and machine.final >> state & 1:
                break
            for index in (*word[read : read + 1], empty):
                for target in bits(machine.columns[index][state]):
                    if (place := (target, read + (index != empty))) not in came:
                        came[place] = index, state, target
                        queue.append(place)
        last, links = state, []
        while link := came[state, read]:
            links.append(link)
            state, read = link[1], read - (link[0] != empty)
        return state, last, list(dict.fromkeys(links))

    def _builds(self, machine: _Machine, word: _Word, most: int) -> Iterator[tuple[_Edit, ...]]:
        """Yield the edits that could be the first new thing on an accepting run of the word."""
        drawn, empty = (1 << self.drawn) - 1, len(machine.columns) - 1
        forward = self._forward(machine, word)
        # The only edit left must lead to a state from which the rest of the word is accepted.
        backward = self._backward(machine, word) if most == 1 else [drawn] * len(forward)
        sources, targets = [0] * (empty + 1), [0] * (empty + 1)
        for place, states in enumerate(forward):
            sources[empty] |= states
            targets[empty] |= backward[place]
            if place < len(word):
                sources[word[place]] |= states
                targets[word[place]] |= backward[place + 1]
        yield from ((_Edit(_FINAL, state, 0, 0),) for state in bits(forward[-1] & drawn))
        for index, column in enumerate(machine.columns):
            may_add = self.empty_moves or index != empty
            for source in bits(sources[index]):
                old = [1 << target for target in bits(column[source] & drawn)]
                itself = 1 << source if index == empty else 0
                for target in bits(targets[index] & drawn & ~column[source] & ~itself):
                    new = 1 << target
                    if may_add and source < self.drawn:
                        yield (_Edit(index, source, 0, new),)
                    if self._may_redirect(machine, index, source):
                        yield from ((_Edit(index, source, out, new),) for out in old)
                    elif 1 < len(old) <= most:
                        removals = (_Edit(index, source, out, 0) for out in old[1:])
                        yield (*removals, _Edit(index, source, old[0], new))
        starts = backward[0] & drawn & ~machine.start
        yield from ((_Edit(_START, state, 0, 0),) for state in bits(starts))

    def _backward(self, machine: _Machine, word: _Word) -> list[int]:
        empty = machine.columns[-1]
        sets: list[int] = []
        states = machine.final
        for symbol in (*reversed(word), None):
            while any(empty) and (fresh := _preimage(empty, states) & ~states):
                states |= fresh
            sets.append(states)
            if symbol is not None:
                states = _preimage(machine.columns[symbol], states)
        return sets[::-1]
