"""The textbook's constructions, in the form in which a student would carry them out."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from grader.automata.machines import DFA, NFA, Move, Op, Regex
from grader.automata.search import reach
from grader.automata.structure import numbered, restrict, thompson


def closures(nfa: NFA) -> list[frozenset[int]]:
    """Return the ε-closure of each drawn state."""
    empty = [nfa.cells.get((state, ()), []) for state in range(len(nfa.states))]
    return [frozenset(reach([state], empty)) for state in range(len(nfa.states))]


def without_empty_moves(nfa: NFA) -> NFA:
    """Give each state the moves of its closure, and let it accept if one of that does."""
    leaving: list[list[Move]] = [[] for _ in nfa.states]
    for move in nfa.moves:
        leaving[move.source] += [move] * bool(move.label)
    closed = closures(nfa)
    moves = (
        move._replace(source=state)
        for state, closure in enumerate(closed)
        for other in sorted(closure)
        for move in leaving[other]
    )
    accepting = frozenset(state for state, closure in enumerate(closed) if closure & nfa.accepting)
    return replace(nfa, accepting=accepting, moves=tuple(dict.fromkeys(moves)))


def refinements(dfa: DFA, states: list[int]) -> Iterator[list[list[int]]]:
    """Yield Moore's rounds on some closed set of states, until one splits nothing."""
    mark: dict[int, object] = {state: dfa.accepting[state] for state in states}
    count = 0
    while True:
        blocks: dict[object, list[int]] = {}
        for state in states:
            blocks.setdefault(mark[state], []).append(state)
        if len(blocks) == count:
            return
        count = len(blocks)
        yield list(blocks.values())
        number = {state: n for n, block in enumerate(blocks.values()) for state in block}
        mark = {s: (number[s], *(number[t] for t in dfa.rows[s])) for s in states}


def subtree_starts(regex: Regex) -> list[int]:
    """Return, for each node, the index at which its subexpression's nodes begin."""
    firsts: list[int] = []
    for index, (op, _, _, _) in enumerate(regex.nodes):
        if op in (Op.UNION, Op.CONCAT):
            firsts.append(firsts[firsts[index - 1] - 1])
        else:
            firsts.append(firsts[index - 1] if op in (Op.STAR, Op.PLUS, Op.OPTION) else index)
    return firsts


def inductive(regex: Regex) -> NFA:
    """Thompson's automaton as books draw it: a concatenation adds a move and no state."""
    nfa, firsts = thompson(regex), subtree_starts(regex)
    same = list(range(len(nfa.states)))
    for index, node in enumerate(regex.nodes):
        if node[0] is Op.CONCAT:
            same[2 * index] = same[2 * firsts[index - 1] - 2]
            same[2 * index + 1] = same[2 * index - 1]
    moves = tuple(Move(same[s], label, same[t]) for s, label, t in nfa.moves if same[s] != same[t])
    start, final = same[-2:]
    merged = replace(nfa, starts=(start,), accepting=frozenset([final]), moves=moves)
    kept = sorted(
        set(same), key=lambda s: (firsts[s // 2], 0, -s) if s % 2 == 0 else (s // 2, 1, s)
    )
    return replace(restrict(merged, kept), states=numbered(len(kept)))


def without_plus(regex: Regex) -> Regex:
    """Write each one-or-more as rr*."""
    stack: list[list[tuple[Op, tuple[str, ...], int, int]]] = []
    for node in regex.nodes:
        op, _, *span = node
        if op is Op.PLUS:
            inner = stack.pop()
            stack.append(
                [*inner, *inner, *((o, (), span[0], span[1]) for o in (Op.STAR, Op.CONCAT))]
            )
            continue
        right = stack.pop() if op in (Op.UNION, Op.CONCAT, Op.STAR, Op.OPTION) else []
        left = stack.pop() if op in (Op.UNION, Op.CONCAT) else []
        stack.append([*left, *right, node])
    return replace(regex, nodes=tuple(stack[0]))
