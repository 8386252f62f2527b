"""PDAs for grammars, for finite automata, and for PDAs that follow other conventions.

Each one made here starts with an empty stack and accepts by final state, as Sipser's do. That is
all that a drawing can say, so it means the same in every format. Its stack symbols are single
characters, as JFLAP needs, and none is the Z with which JFLAP's stack starts.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from grader.theory.context_free.grammars import Grammar, trim
from grader.theory.context_free.lettering import letters_for
from grader.theory.context_free.pushdown import PDA, StackMove
from grader.theory.regular.machines import NFA
from grader.theory.regular.state_names import fresh_name
from grader.theory.words import Word

_MARKER = "$"
"""Lies under all that the machine pushes, and so shows when nothing else is left."""
_RESERVED = "Zz"
"""JFLAP's stack starts as Z. And before a 0, either would be read as Hopcroft's Z₀."""
_SIGNS_OF_GRAMMARS = "+#()"
"""Common symbols that are never taken for a part of a label such as `a, X -> Y`."""


class Construction(NamedTuple):
    pda: PDA
    renamed: dict[str, str]
    """Each stack symbol that stands for a name of another spelling, with that name."""


def _stack_symbols(names: Mapping[int | str, str], signs: str = "") -> dict[int | str, str]:
    """Letters, digits and these `signs` stand for themselves."""

    def keeps(symbol: str) -> bool:
        return symbol.isalnum() or symbol in signs

    return dict(zip(names, letters_for(list(names.values()), _RESERVED, keeps)))


def _renamed(names: Mapping[int | str, str], symbols: Mapping[int | str, str]) -> dict[str, str]:
    return {symbols[item]: name for item, name in names.items() if symbols[item] != name}


def from_grammar(grammar: Grammar) -> Construction:
    """Guess a leftmost derivation on the stack (Sipser, lemma 2.21).

    In the state `loop`, a variable on top is replaced by one of its bodies, and a symbol on top is
    matched with the input.
    """
    grammar = trim(grammar)
    items = dict.fromkeys([grammar.start, *(item for rule in grammar.rules for item in rule.body)])
    names = {item: grammar.variables[item] if isinstance(item, int) else item for item in items}
    symbols = _stack_symbols(names, _SIGNS_OF_GRAMMARS)

    def on_stack(body: Iterable[int | str]) -> Word:
        return tuple(symbols[item] for item in body)

    start, loop, accept = range(3)
    moves = [StackMove(start, (), (), (symbols[grammar.start], _MARKER), loop)]
    for head, body in grammar.rules:
        moves.append(StackMove(loop, (), on_stack([head]), on_stack(body), loop))
    for item in items:
        if isinstance(item, str):
            moves.append(StackMove(loop, (item,), on_stack([item]), (), loop))
    moves.append(StackMove(loop, (), (_MARKER,), (), accept))
    states = ("start", "loop", "accept")
    pda = PDA(grammar.alphabet, states, (start,), frozenset([accept]), tuple(moves))
    return Construction(pda, _renamed(names, symbols))


def from_nfa(nfa: NFA) -> Construction:
    """A finite automaton is a PDA that leaves its stack alone."""
    moves = tuple(StackMove(source, label, (), (), target) for source, label, target in nfa.moves)
    return from_pda(PDA(nfa.alphabet, nfa.states, nfa.starts, nfa.accepting, moves))


def from_pda(pda: PDA) -> Construction:
    """Add the moves that stand for a first stack symbol, and for acceptance by empty stack."""
    words = [pda.bottom, *(move.pop + move.push for move in pda.moves)]
    names: dict[int | str, str] = {symbol: symbol for word in words for symbol in word}
    symbols = _stack_symbols(names)

    def respelt(word: Word) -> Word:
        return tuple(symbols[symbol] for symbol in word)

    moves = tuple(
        move._replace(pop=respelt(move.pop), push=respelt(move.push)) for move in pda.moves
    )
    pda = replace(pda, moves=moves, bottom=respelt(pda.bottom))
    if pda.accept_by != "final_state":
        pda = _by_final_state(pda)
    if pda.bottom or len(pda.starts) != 1:
        pda = _from_empty_stack(pda)
    return Construction(pda, _renamed(names, symbols))


def _by_final_state(pda: PDA) -> PDA:
    """The stack is empty when a marker below it shows (Hopcroft, Motwani and Ullman, 6.2.3)."""
    accept = len(pda.states)
    may_end = range(accept) if pda.accept_by == "empty_stack" else sorted(pda.accepting)
    endings = (StackMove(state, (), (_MARKER,), (), accept) for state in may_end)
    return replace(
        pda,
        states=(*pda.states, fresh_name("accept", pda.states)),
        accepting=frozenset([accept]),
        moves=(*pda.moves, *endings),
        bottom=(*pda.bottom, _MARKER),
        accept_by="final_state",
    )


def _from_empty_stack(pda: PDA) -> PDA:
    start = len(pda.states)
    openings = (StackMove(start, (), (), pda.bottom, state) for state in pda.starts)
    states = (*pda.states, fresh_name("start", pda.states))
    return replace(pda, states=states, starts=(start,), moves=(*openings, *pda.moves), bottom=())
