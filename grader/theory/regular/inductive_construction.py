"""From a regex to an NFA, as textbooks draw it."""

from __future__ import annotations

from dataclasses import replace

from grader.theory.regular.machines import NFA, Move, Op, Regex
from grader.theory.regular.state_names import numbered
from grader.theory.regular.structure import restrict
from grader.theory.regular.thompson import thompson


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
