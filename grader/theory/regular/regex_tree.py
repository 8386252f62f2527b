"""A regular expression as the tree of its written parts, for pointing at one and replacing it.

`Regex` keeps only what an expression means. This tree keeps how a person sees it, in layers that
always alternate: a union of branches, each a concatenation of factors, each a symbol, a repeat, or
a union again (which is a group in brackets).

    a(b|c)*    union[ concat[ a, repeat[ union[ concat[b], concat[c] ] ] ] ]

ε is the concatenation of nothing, and ∅ is the union of nothing.

A `Walk` takes an expression through an automaton without building one for it: from these states,
where can the expression's words lead? It recurses, so callers keep trees shallow.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple

from grader.theory.bitsets import bits, mask_of
from grader.theory.budget import Budget
from grader.theory.regular.machines import DFA, Node, Op, Regex
from grader.theory.words import Alphabet, Word

Times = tuple[int, int | None]
"""The least and the most rounds of a repeat. A star has no most."""
ANY_TIMES: Times = (0, None)
OPERATOR_OF_TIMES: dict[Times, Op] = {ANY_TIMES: Op.STAR, (1, None): Op.PLUS, (0, 1): Op.OPTION}


@dataclass(eq=False, slots=True)
class Part:
    """A subexpression. It is never changed, and is equal only to itself, which is quick to hash."""

    kind: Literal["symbol", "concat", "union", "repeat", "hole"]
    parts: tuple[Part, ...] = ()
    symbols: tuple[str, ...] = ()
    """Those that a symbol allows: one for `a`, and several for `Σ`."""
    times: Times = (1, 1)
    tokens: range | None = None
    """The numbers of its tokens, with its brackets. None for a part that nobody wrote."""
    has_hole: bool = False


HOLE = Part("hole", has_hole=True)
"""Stands where a part was taken out."""
HOLE_SYMBOL = ""
"""What a hole reads in `as_regex`. No alphabet has it."""


class Place(NamedTuple):
    """Some neighbouring parts of `parent`, from `first` up to `last`, or the gap between two."""

    parent: Part
    first: int
    last: int
    above: Place | None = None
    """Where `parent` itself stands. None for the root."""

    @property
    def parts(self) -> tuple[Part, ...]:
        return self.parent.parts[self.first : self.last]

    def filled(self, new: Part) -> Part:
        """Return the whole expression with `new` in this place."""
        place: Place | None = self
        while place:
            parent, first, last, place = place
            parts = (*parent.parts[:first], new, *parent.parts[last:])
            new = Part(parent.kind, parts, times=parent.times, has_hole=new.has_hole)
        return new


def as_regex(whole: Part, alphabet: Alphabet) -> Regex:
    """Return the expression in postfix order, with no text."""
    nodes: list[Node] = []

    def emit(op: Op, symbols: tuple[str, ...] = ()) -> None:
        nodes.append((op, symbols, 0, 0))

    def emit_joined(parts: Iterable[Part], joint: Op, if_none: Op) -> None:
        count = 0
        for count, part in enumerate(parts, 1):
            emit_part(part)
            if count > 1:
                emit(joint)
        if count == 0:
            emit(if_none)

    def emit_part(part: Part) -> None:
        if part.kind == "symbol":
            emit(Op.SYMBOL, part.symbols)
        elif part.kind == "concat":
            emit_joined(part.parts, Op.CONCAT, Op.EMPTY_WORD)
        elif part.kind == "union":
            emit_joined(part.parts, Op.UNION, Op.EMPTY_SET)
        elif part.kind == "hole":
            emit(Op.SYMBOL, (HOLE_SYMBOL,))
        elif part.times in OPERATOR_OF_TIMES:
            emit_part(part.parts[0])
            emit(OPERATOR_OF_TIMES[part.times])
        else:
            emit_joined(_copies(part), Op.CONCAT, Op.EMPTY_WORD)

    emit_part(whole)
    return Regex(alphabet, tuple(nodes), "")


def _copies(count: Part) -> tuple[Part, ...]:
    """Spell out a count: `r{1,3}` is `r r? r?`, and `r{2,}` is `r r r*`."""
    least, most = count.times
    if most is None:
        return (*count.parts * least, Part("repeat", count.parts, times=ANY_TIMES))
    optional = Part("repeat", count.parts, times=(0, 1))
    return count.parts * least + (optional,) * (most - least)


_Step = Callable[[tuple[str, ...], int], int]
"""Given some symbols and a bitset of states, returns the states after any one of the symbols."""


class Walk:
    """Follows expressions through one automaton, and remembers where each part led."""

    def __init__(self, step: _Step, budget: Budget) -> None:
        self._step, self._budget = step, budget
        self._known: dict[tuple[Part, int], int] = {}
        self._hole_entries = self._hole_exits = 0

    def after(self, part: Part, states: int) -> int:
        """Return the states to which the part's words lead from these. Both are bitsets."""
        if not states:
            return 0
        if part.kind == "symbol":
            return self._step(part.symbols, states)
        if part.has_hole:
            return self._work_out(part, states)
        reached = self._known.get((part, states))
        if reached is None:
            reached = self._known[part, states] = self._work_out(part, states)
        return reached

    def around_hole(self, whole: Part, states: int, exits: int) -> tuple[int, int]:
        """Return where the words end and where they enter the hole, if it is left at `exits`."""
        self._hole_entries, self._hole_exits = 0, exits
        ends = self.after(whole, states)
        return ends, self._hole_entries

    def _work_out(self, part: Part, states: int) -> int:
        self._budget.spend(1 + len(part.parts))
        if part.kind == "concat":
            for factor in part.parts:
                states = self.after(factor, states)
            return states
        if part.kind == "union":
            reached = 0
            for branch in part.parts:
                reached |= self.after(branch, states)
            return reached
        if part.kind == "repeat":
            return self._after_rounds(part.parts[0], part.times, states)
        self._hole_entries |= states
        return self._hole_exits

    def _after_rounds(self, body: Part, times: Times, states: int) -> int:
        least, most = times
        self._budget.spend(least)
        for _ in range(least):
            states = self.after(body, states)
        reached, newest, rounds = states, states, least
        while newest and rounds != most:
            self._budget.spend(1)
            newest = self.after(body, newest) & ~reached
            reached |= newest
            rounds += 1
        return reached


def walk_on_dfa(dfa: DFA, budget: Budget) -> Walk:
    @cache
    def step(symbols: tuple[str, ...], states: int) -> int:
        budget.spend(len(symbols) * states.bit_count())
        columns = [dfa.alphabet.index(symbol) for symbol in symbols]
        return mask_of(dfa.rows[state][column] for state in bits(states) for column in columns)

    return Walk(step, budget)


def walk_on_word(word: Word, budget: Budget) -> Walk:
    """A word is an automaton too: state i means that its first i symbols have been read."""
    states_before: dict[str, int] = {}
    for state, symbol in enumerate(word):
        states_before[symbol] = states_before.get(symbol, 0) | 1 << state

    def step(symbols: tuple[str, ...], states: int) -> int:
        can_move = 0
        for symbol in symbols:
            can_move |= states_before.get(symbol, 0)
        return (states & can_move) << 1

    return Walk(step, budget)
