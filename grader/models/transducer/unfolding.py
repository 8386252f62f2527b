"""Turning moves that read a word, or nothing, into moves that read one symbol each.

    p -ab/01-> q               becomes   p -a/ε-> m -b/01-> q
    p -ε/1-> q -a/0-> r        becomes   p -a/10-> r

As in JFLAP, a run ends once the input is used up. So an empty move is taken only on the way to
the next symbol, and never after the last.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from grader.errors import Problem, raise_all
from grader.limits import Limits
from grader.theory.transducers import Cell, Transducer
from grader.theory.words import Alphabet, Word
from grader.wording import quote


class WordMove(NamedTuple):
    source: int
    read: Word
    written: Word
    target: int
    line: int | None


class Unfolding:
    """The drawn states keep their numbers, and the states that are added follow them."""

    def __init__(self, names: tuple[str, ...], moves: list[WordMove], limits: Limits) -> None:
        """Raises GraderError if some state has a choice of moves."""
        self.names = list(names)
        self.lines: dict[tuple[int, str], int | None] = {}
        """The line of the move from each state on each symbol."""
        self._limits = limits
        self._size = 0
        self._cells: dict[tuple[int, str], tuple[int, Word]] = {}
        self._problems: list[Problem] = []
        self._inside_word: dict[tuple[int, str], int] = {}
        self._leaving: dict[int, list[WordMove]] = defaultdict(list)
        for move in moves:
            self._add(move)
        for state in range(len(self.names)):
            for move in self._reading_moves(state):
                self._fill_cell(state, move)
        raise_all(self._problems)

    def machine(
        self, alphabet: Alphabet, start: int, outputs: tuple[Word, ...] | None
    ) -> Transducer:
        """Return the machine. `outputs` are those of a Moore machine's drawn states."""
        states = range(len(self.names))
        rows = [tuple(self._cells.get((state, symbol)) for symbol in alphabet) for state in states]
        if outputs is None:
            return Transducer(alphabet, tuple(self.names), start, tuple(rows))

        # After empty moves, a Moore machine has written more than the output of the state that it
        # enters. It then enters a copy of that state, which writes it all.
        own_outputs = outputs + ((),) * (len(states) - len(outputs))
        number = {entered: state for state, entered in enumerate(enumerate(own_outputs))}
        for entered in self._cells.values():
            number.setdefault(entered, len(number))

        def redirected(cell: Cell) -> Cell:
            return None if cell is None else (number[cell], cell[1])

        return Transducer(
            alphabet,
            tuple(self.names[state] for state, _ in number),
            start,
            tuple(tuple(map(redirected, rows[state])) for state, _ in number),
            tuple(written for _, written in number),
        )

    def _add(self, move: WordMove) -> None:
        """Add a state after each symbol of a word but the last. Words that begin alike share it."""
        state = move.source
        for symbol in move.read[:-1]:
            if (state, symbol) not in self._inside_word:
                inside = self._inside_word[state, symbol] = len(self.names)
                self.names.append(f"{self.names[move.source]}·{inside}")
                self._limits.check("states", len(self.names), move.line)
                self._leaving[state].append(WordMove(state, (symbol,), (), inside, move.line))
            state = self._inside_word[state, symbol]
        self._leaving[state].append(move._replace(source=state, read=move.read[-1:]))

    def _reading_moves(self, state: int) -> Iterator[WordMove]:
        """Yield the moves that read next, each writing first what the empty moves before it do."""
        written_on_way: dict[int, Word] = {state: ()}
        reached = [state]
        for passed in reached:
            for move in self._leaving[passed]:
                written = written_on_way[passed] + move.written
                if passed != state:
                    self._size += 1 + len(written)
                    self._limits.check("moves", self._size, move.line)
                if move.read:
                    yield move._replace(written=written)
                elif move.target not in written_on_way:
                    written_on_way[move.target] = written
                    reached.append(move.target)
                elif written_on_way[move.target] != written:
                    name = quote(self.names[move.target])
                    text = f"Empty moves reach {name} in two ways, which write different things."
                    self._problems.append(Problem("nondeterministic", text, move.line))

    def _fill_cell(self, state: int, move: WordMove) -> None:
        [symbol] = move.read
        cell = move.target, move.written
        if self._cells.setdefault((state, symbol), cell) != cell:
            text = f"{quote(self.names[state])} has a second move on {quote(symbol)}."
            self._problems.append(Problem("nondeterministic", text, move.line))
        self.lines[state, symbol] = move.line
