"""Pushdown automata. Every question about one is put to an equivalent grammar, so each ends."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, count
from typing import Literal, NamedTuple

from grader.theory.budget import Budget
from grader.theory.context_free.grammars import Grammar, Rule
from grader.theory.words import Alphabet, Word

AcceptBy = Literal["final_state", "empty_stack", "both"]
_FLOOR = ""
"""Lies under the whole stack, and is no machine's symbol."""
_ATTEMPTS = 5_000


class StackMove(NamedTuple):
    source: int
    read: Word
    pop: Word
    push: Word
    """The top is at the left, in both."""
    target: int


@dataclass(frozen=True)
class PDA:
    alphabet: Alphabet
    states: tuple[str, ...]
    starts: tuple[int, ...]
    accepting: frozenset[int]
    moves: tuple[StackMove, ...]
    bottom: Word = ()
    """What the stack holds at the start."""
    accept_by: AcceptBy = "final_state"


class _Link(NamedTuple):
    """A move that pops `top`, or nothing if that is None, and leaves at most two symbols."""

    read: Word
    top: str | None
    push: Word
    target: int
    move: int | None
    """The machine's move, for the link that begins one."""


def _links(pda: PDA) -> tuple[dict[int, list[_Link]], int, int]:
    """Return the links out of each state, a first state, and a last one that popping the floor
    leads to exactly when the machine accepts."""
    fresh = count(len(pda.states))
    first, drain, last = next(fresh), next(fresh), next(fresh)
    links: dict[int, list[_Link]] = {}
    opening = [(StackMove(first, (), (), pda.bottom, start), None) for start in pda.starts]
    for (source, read, pop, push, target), number in [*opening, *zip(pda.moves, count())]:
        steps: list[tuple[str | None, Word]] = [(top, ()) for top in pop] or [(None, ())]
        room = 2 if pop else 1
        steps[-1] = steps[-1][0], push[-room:]
        steps += ((None, (symbol,)) for symbol in reversed(push[:-room]))
        for place, (top, pushed) in enumerate(steps):
            after = target if place == len(steps) - 1 else next(fresh)
            link = _Link(() if place else read, top, pushed, after, None if place else number)
            links.setdefault(source, []).append(link)
            source = after
    enders = range(len(pda.states)) if pda.accept_by == "empty_stack" else sorted(pda.accepting)
    for state in enders:
        links.setdefault(state, []).append(_Link((), None, (), drain, None))
    symbols = sorted({*pda.bottom, *(symbol for move in pda.moves for symbol in move.push)})
    links[drain] = [
        _Link((), s, (), drain, None) for s in symbols if pda.accept_by == "final_state"
    ]
    links[drain].append(_Link((), _FLOOR, (), last, None))
    return links, first, last


def to_grammar(pda: PDA, budget: Budget) -> tuple[Grammar, list[int | None]]:
    """Return a grammar, and the move that each of its rules makes.

    The variable (p, X, q) derives what is read from p, with X on top, until X is popped in q.
    Only the triples that can occur are built.
    """
    links, first, last = _links(pda)
    exits: dict[tuple[int, str], dict[int, None]] = {(first, _FLOOR): {}}

    def paths(state: int, top: str) -> Iterator[tuple[_Link, list[tuple[int, str, int]], int]]:
        for link in links.get(state, ()):
            if link.top is None or link.top == top:
                ways: list[tuple[list[tuple[int, str, int]], int]] = [([], link.target)]
                for symbol in (*link.push, *[top] * (link.top is None)):
                    ways = [
                        ([*triples, (at, symbol, end)], end)
                        for triples, at in ways
                        for end in exits.setdefault((at, symbol), {})
                    ]
                budget.spend(2 + 2 * len(ways))
                yield from ((link, triples, end) for triples, end in ways)

    size = 0
    while size < (size := len(exits) + sum(map(len, exits.values()))):
        for state, top in reversed(list(exits)):
            exits[state, top].update(dict.fromkeys([end for _, _, end in paths(state, top)]))

    number = {(first, _FLOOR, last): 0}
    rules, origins = [], []
    for state, top in list(exits):
        for link, triples, end in paths(state, top):
            head, *uses = (number.setdefault(t, len(number)) for t in [(state, top, end), *triples])
            rules.append(Rule(head, (*link.read, *uses)))
            origins.append(link.move)
    return Grammar(pda.alphabet, tuple(map(str, number)), 0, tuple(rules)), origins


class Configuration(NamedTuple):
    state: int
    read: int
    stack: Word


def _after(at: Configuration, move: StackMove) -> Configuration:
    return Configuration(
        move.target, at.read + len(move.read), move.push + at.stack[len(move.pop) :]
    )


def replay(pda: PDA, moves: Sequence[StackMove]) -> list[Configuration]:
    """Return the configurations of a run. One with no move starts in an accepting start, if any."""
    start = moves[0].source if moves else max(pda.starts, key=pda.accepting.__contains__)
    run = [Configuration(start, 0, pda.bottom)]
    for move in moves:
        run.append(_after(run[-1], move))
    return run


def best_attempt(pda: PDA, word: Word) -> list[StackMove]:
    """For showing a rejected word: a short run that reads as much of it as any that was tried."""
    queue = [Configuration(state, 0, pda.bottom) for state in pda.starts]
    came: dict[Configuration, tuple[Configuration, StackMove] | None] = dict.fromkeys(queue)
    leaving: dict[int, list[StackMove]] = {}
    for move in pda.moves:
        leaving.setdefault(move.source, []).append(move)
    for at in queue:
        for move in leaving.get(at.state, ()) if len(queue) < _ATTEMPTS else ():
            fits = word[at.read : at.read + len(move.read)] == move.read
            if (
                fits
                and at.stack[: len(move.pop)] == move.pop
                and len(at.stack) <= 2 * len(word) + 8
            ):
                if (after := _after(at, move)) not in came:
                    came[after] = at, move
                    queue.append(after)
    at = max(queue, key=lambda at: (at.read, -len(at.stack)))
    moves = []
    while step := came[at]:
        at = step[0]
        moves.append(step[1])
    return moves[::-1]


def clashes(pda: PDA) -> Iterator[tuple[StackMove, StackMove]]:
    """Yield the pairs of moves between which a run could have to choose."""

    def overlap(one: Word, other: Word) -> bool:
        return one[: len(other)] == other[: len(one)]

    for state in range(len(pda.states)):
        for one, other in combinations([move for move in pda.moves if move.source == state], 2):
            if overlap(one.read, other.read) and overlap(one.pop, other.pop):
                yield one, other
