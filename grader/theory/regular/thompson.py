"""From a regular expression to an NFA: Thompson's (1968) construction, in linear time.

Each subexpression becomes a fragment with one entry and one exit. An operator joins the fragments
of its operands by empty moves, drawn here as arrows:

    rs     entry → r → s → exit
    r|s    entry → r → exit, and entry → s → exit
    r+     entry → r → exit, and from the end of r back to its beginning
    r?     entry → r → exit, and entry → exit
    r*     the moves of both r+ and r?
"""

from __future__ import annotations

from functools import lru_cache

from grader.theory.regular.machines import NFA, UNARY_OPS, Move, Op, Regex
from grader.theory.regular.state_names import numbered


@lru_cache(maxsize=2)  # one answer is run, traced and drawn in turn
def thompson(regex: Regex) -> NFA:
    """Return an NFA in which node `i` of the regex is entered at state 2i and left at 2i + 1."""
    moves: list[Move] = []
    operands: list[int] = []  # a stack of fragments, each given by its entry; its exit is one more
    for index, (op, symbols, _, _) in enumerate(regex.nodes):
        entry, exit_ = 2 * index, 2 * index + 1
        links = []
        if op is Op.SYMBOL:
            moves += (Move(entry, (symbol,), exit_) for symbol in symbols)
        elif op is Op.CONCAT:
            right, left = operands.pop(), operands.pop()
            links = [(entry, left), (left + 1, right), (right + 1, exit_)]
        elif op is Op.UNION:
            right, left = operands.pop(), operands.pop()
            links = [(entry, left), (entry, right), (left + 1, exit_), (right + 1, exit_)]
        elif op in UNARY_OPS:
            inner = operands.pop()
            links = [(entry, inner), (inner + 1, exit_)]
            if op is not Op.OPTION:
                links.append((inner + 1, inner))
        if op in (Op.EMPTY_WORD, Op.STAR, Op.OPTION):
            links.append((entry, exit_))
        moves += (Move(source, (), target) for source, target in links)
        operands.append(entry)
    [root] = operands
    states = numbered(2 * len(regex.nodes))
    return NFA(regex.alphabet, states, (root,), frozenset([root + 1]), tuple(moves))
