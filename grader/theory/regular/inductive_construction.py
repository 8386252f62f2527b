"""From a regular expression to an NFA, as textbooks draw it.

Thompson's construction gives a concatenation an entry and an exit of its own. Books leave those out
(Hopcroft, Motwani and Ullman, section 3.2.3), so that `ab` is q0 -a-> q1 -ε-> q2 -b-> q3. This
module merges them away, and numbers the states from left to right: O(n log n) for n nodes.
"""

from __future__ import annotations

from dataclasses import replace

from grader.theory.regular.machines import BINARY_OPS, NFA, UNARY_OPS, Move, Node, Op, Regex
from grader.theory.regular.state_names import numbered
from grader.theory.regular.structure import restrict
from grader.theory.regular.thompson import thompson


def subtree_starts(regex: Regex) -> list[int]:
    """Return, for each node, the index at which its subexpression's nodes begin.

    For `ab*`, whose nodes are a, b, STAR, CONCAT, that is [0, 1, 1, 0].
    """
    starts: list[int] = []
    for index, (op, _, _, _) in enumerate(regex.nodes):
        if op in BINARY_OPS:
            left, _ = operands(index, starts)
            starts.append(starts[left])
        elif op in UNARY_OPS:
            starts.append(starts[index - 1])
        else:
            starts.append(index)
    return starts


def operands(index: int, starts: list[int]) -> tuple[int, int]:
    """Return the nodes at the roots of a binary operator's left and right operands."""
    right = index - 1
    left = starts[right] - 1
    return left, right


def inductive(regex: Regex) -> NFA:
    """Return Thompson's automaton as books draw it: a concatenation adds a move and no state."""
    nfa, starts = thompson(regex), subtree_starts(regex)
    # Node i has the entry 2i and the exit 2i + 1. A concatenation borrows the entry of its left
    # operand and the exit of its right one.
    merged_into = list(range(len(nfa.states)))
    for index, (op, _, _, _) in enumerate(regex.nodes):
        if op is Op.CONCAT:
            left, right = operands(index, starts)
            merged_into[2 * index] = merged_into[2 * left]
            merged_into[2 * index + 1] = merged_into[2 * right + 1]
    moves = tuple(
        Move(merged_into[source], label, merged_into[target])
        for source, label, target in nfa.moves
        if merged_into[source] != merged_into[target]
    )
    start, final = merged_into[-2:]  # the last node is the whole expression
    merged = replace(nfa, starts=(start,), accepting=frozenset([final]), moves=moves)

    def left_to_right(state: int) -> tuple[int, int, int]:
        """Order entries and exits as the brackets around their subexpressions would be."""
        node = state // 2
        is_entry = state % 2 == 0
        if is_entry:
            return starts[node], 0, -state  # before its first node, and the outermost first
        return node, 1, state  # after its last node

    kept = sorted(set(merged_into), key=left_to_right)
    return replace(restrict(merged, kept), states=numbered(len(kept)))


def without_plus(regex: Regex) -> Regex:
    """Write each r+ as rr*. That copies r, so every level of nesting can double the size."""
    stack: list[list[Node]] = []
    for node in regex.nodes:
        op, _, begin, end = node
        if op is Op.PLUS:
            inner = stack.pop()
            stack.append([*inner, *inner, (Op.STAR, (), begin, end), (Op.CONCAT, (), begin, end)])
        elif op in UNARY_OPS:
            stack.append([*stack.pop(), node])
        elif op in BINARY_OPS:
            right, left = stack.pop(), stack.pop()
            stack.append([*left, *right, node])
        else:
            stack.append([node])
    return replace(regex, nodes=tuple(stack[0]))
