"""From a regular expression to an NFA, from the top down, as in Esparza and Blondin's book.

Begin with one edge that carries the whole regex, and split edges until each carries a symbol or ε:

    p -rs-> q     becomes   p -r-> m -s-> q
    p -r|s-> q    becomes   p -r-> q  and  p -s-> q
    p -r*-> q     becomes   p -ε-> h -ε-> q  and the loop  h -r-> h

Other texts split a star or a concatenation with more empty moves. `Style` names those choices.
"""

from __future__ import annotations

from itertools import count, product
from typing import Literal, NamedTuple

from grader.theory.regular.inductive_construction import operands, subtree_starts
from grader.theory.regular.machines import NFA, Move, Op, Regex
from grader.theory.regular.state_names import numbered

Star = Literal["hub", "bypass", "leave from entry"]
"""A star has one state with a loop. Or it has an entry and an exit, with an empty move back. Then
an empty move bypasses both, or the way out leaves from the entry."""
_STARS: tuple[Star, ...] = ("hub", "bypass", "leave from entry")


class Style(NamedTuple):
    star: Star
    shares_states: bool
    """Whether the parts of a concatenation meet in one state, and not by an empty move."""


STYLES = tuple(Style(*choice) for choice in product(_STARS, (True, False)))


def split_edges(regex: Regex, style: Style) -> NFA:
    """Return the NFA, whose start is state 0 and whose accepting state is 1."""
    starts = subtree_starts(regex)
    new_states = count(2)
    moves: list[Move] = []

    def join(*pairs: tuple[int, int]) -> None:
        moves.extend(Move(source, (), target) for source, target in pairs if source != target)

    edges = [(0, len(regex.nodes) - 1, 1)]  # each carries the node at the root of a subexpression
    while edges:
        source, node, target = edges.pop()
        op, symbols, _, _ = regex.nodes[node]
        inner = node - 1
        if op is Op.SYMBOL:
            moves += (Move(source, (symbol,), target) for symbol in symbols)
        elif op is Op.EMPTY_WORD:
            join((source, target))
        elif op is Op.UNION:
            edges += ((source, operand, target) for operand in operands(node, starts))
        elif op is Op.OPTION:
            edges.append((source, inner, target))
            join((source, target))
        elif op is Op.CONCAT:
            left, right = operands(node, starts)
            after_left = next(new_states)
            before_right = after_left if style.shares_states else next(new_states)
            edges += [(source, left, after_left), (before_right, right, target)]
            join((after_left, before_right))
        elif op is Op.STAR and style.star == "hub":
            hub = next(new_states)
            edges.append((hub, inner, hub))
            join((source, hub), (hub, target))
        elif op in (Op.STAR, Op.PLUS):
            entry, exit_ = next(new_states), next(new_states)
            edges.append((entry, inner, exit_))
            join((source, entry), (exit_, entry))
            if op is Op.PLUS:
                join((exit_, target))
            elif style.star == "bypass":
                join((exit_, target), (source, target))
            else:
                join((entry, target))
    states = numbered(next(new_states))
    return NFA(regex.alphabet, states, (0,), frozenset([1]), tuple(dict.fromkeys(moves)))
