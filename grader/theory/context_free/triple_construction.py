"""From a PDA to a grammar: the triple construction (Hopcroft, Motwani and Ullman, section 6.3.2).

The variable [p X q] derives the words that the PDA can read from state p, with X on top of the
stack, until it has popped that X and is in state q. A move from p to r that reads a and replaces X
by YZ gives the rules

    [p X q] → a [r Y s] [s Z q]    for all states s and q

That is O(n²) rules for a move, given n states, provided that no move leaves more than two symbols.
So the moves are first cut into links that do not. Most triples derive nothing, and only those that
can occur are built.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.context_free.grammars import Grammar, Rule
from grader.theory.context_free.pushdown import PDA, StackMove
from grader.theory.words import Word

_FLOOR = ""
"""Lies under the whole stack, and is no machine's symbol."""
_STEPS_PER_LINK = _STEPS_PER_RULE = 2

_Pair = tuple[int, str]
"""A state, and the symbol on top of the stack."""
_Triple = tuple[int, str, int]


class Conversion(NamedTuple):
    grammar: Grammar
    moves: list[int | None]
    """The number of the PDA's move that each rule makes, if any. So a derivation gives a run."""


class _Link(NamedTuple):
    """A small move. It replaces `top` by at most two symbols, or else only pushes at most one."""

    read: Word
    top: str | None
    push: Word
    target: int
    move: int | None = None
    """The number of the PDA's move, for the link that begins one."""


class _LinkedPDA:
    """A PDA in a normal form: it accepts by going from `first` to `last` and popping the floor."""

    def __init__(self, pda: PDA) -> None:
        self._own_names = (*pda.states, "·start", "·drain", "·end")
        self._new_states = count(len(pda.states))
        self.first = next(self._new_states)
        self._drain = next(self._new_states)
        self.last = next(self._new_states)
        self.links: dict[int, list[_Link]] = {}
        for start in pda.starts:
            self._add_move(StackMove(self.first, (), (), pda.bottom, start), None)
        for number, move in enumerate(pda.moves):
            self._add_move(move, number)
        self._add_acceptance(pda)

    def name_of(self, triple: _Triple) -> str:
        """Write as in `[p X q]`. The states inside chains of links are `·1`, `·2` and so on."""

        def state_name(state: int) -> str:
            return self._own_names[state] if state <= self.last else f"·{state - self.last}"

        source, top, target = triple
        return f"[{state_name(source)} {top or '⊥'} {state_name(target)}]"

    def _add(self, source: int, link: _Link) -> None:
        self.links.setdefault(source, []).append(link)

    def _add_move(self, move: StackMove, number: int | None) -> None:
        """Add a chain of links that pops the symbols one by one, and then pushes them one by one.

        To replace XY by ABC: pop X, replace Y by BC, and push A.
        """
        tops: list[str | None] = list(move.pop) or [None]
        room = 2 if move.pop else 1  # with no pop, the old top is one of the two symbols left
        steps: list[tuple[str | None, Word]] = [(top, ()) for top in tops[:-1]]
        steps.append((tops[-1], move.push[-room:]))
        steps += ((None, (symbol,)) for symbol in reversed(move.push[:-room]))
        source = move.source
        for place, (top, push) in enumerate(steps):
            target = move.target if place == len(steps) - 1 else next(self._new_states)
            if place == 0:
                self._add(source, _Link(move.read, top, push, target, number))
            else:
                self._add(source, _Link((), top, push, target))
            source = target

    def _add_acceptance(self, pda: PDA) -> None:
        """Let each state in which a run may end go to the drain, which pops the floor.

        If the stack need not be empty, the drain may first pop whatever is left on it.
        """
        every_state = range(len(pda.states))
        may_end = every_state if pda.accept_by == "empty_stack" else sorted(pda.accepting)
        for state in may_end:
            self._add(state, _Link((), None, (), self._drain))
        if pda.accept_by == "final_state":
            pushed = {symbol for move in pda.moves for symbol in move.push}
            for symbol in sorted(pushed.union(pda.bottom)):
                self._add(self._drain, _Link((), symbol, (), self._drain))
        self._add(self._drain, _Link((), _FLOOR, (), self.last))


class _Triples:
    """The triples that can occur: [p X q] is one if q is in `exits[p, X]`."""

    def __init__(self, machine: _LinkedPDA, budget: Budget) -> None:
        self._links, self._budget = machine.links, budget
        # The inner dicts serve as sets that keep their order.
        self.exits: dict[_Pair, dict[int, None]] = {(machine.first, _FLOOR): {}}
        self._readers: dict[_Pair, set[_Pair]] = {}
        """For each pair, those whose exits were worked out from its own."""
        self._out_of_date = set(self.exits)

    def saturate(self) -> None:
        """Add the heads of the rules that the known triples allow, until nothing is new."""
        while self._out_of_date:
            for pair in reversed(list(self.exits)):  # older pairs wait for newer ones
                if pair in self._out_of_date:
                    self._update(pair)

    def _update(self, pair: _Pair) -> None:
        self._out_of_date.remove(pair)
        ends = dict.fromkeys(end for _, _, end in self.ways_to_pop(*pair))
        if ends.keys() - self.exits[pair].keys():
            self.exits[pair].update(ends)
            self._out_of_date.update(self._readers.get(pair, ()))

    def _exits_of(self, pair: _Pair, reader: _Pair) -> dict[int, None]:
        if pair not in self.exits:
            self.exits[pair] = {}
            self._out_of_date.add(pair)
        self._readers.setdefault(pair, set()).add(reader)
        return self.exits[pair]

    def ways_to_pop(self, state: int, top: str) -> Iterator[tuple[_Link, list[_Triple], int]]:
        """Yield each first link, with known triples that pop what it leaves, and their last state.

        A state and a top symbol that are met for the first time are added to `exits`.
        """
        for link in self._links.get(state, ()):
            if link.top is None:
                left_to_pop = (*link.push, top)
            elif link.top == top:
                left_to_pop = link.push
            else:
                continue
            ways: list[tuple[list[_Triple], int]] = [([], link.target)]
            for symbol in left_to_pop:
                ways = [
                    ([*triples, (here, symbol, end)], end)
                    for triples, here in ways
                    for end in self._exits_of((here, symbol), reader=(state, top))
                ]
            self._budget.spend(_STEPS_PER_LINK + _STEPS_PER_RULE * len(ways))
            for triples, end in ways:
                yield link, triples, end


def to_grammar(pda: PDA, budget: Budget) -> Conversion:
    """Return a grammar for the PDA's language, and the move that each of its rules makes."""
    machine = _LinkedPDA(pda)
    possible = _Triples(machine, budget)
    possible.saturate()

    variables = {(machine.first, _FLOOR, machine.last): 0}  # the start variable
    rules, moves = [], []
    for state, top in list(possible.exits):
        for link, triples, end in possible.ways_to_pop(state, top):
            head = variables.setdefault((state, top, end), len(variables))
            uses = [variables.setdefault(triple, len(variables)) for triple in triples]
            rules.append(Rule(head, (*link.read, *uses)))
            moves.append(link.move)
    names = tuple(map(machine.name_of, variables))
    return Conversion(Grammar(pda.alphabet, names, 0, tuple(rules)), moves)
