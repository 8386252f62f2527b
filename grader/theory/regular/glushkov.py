"""From a regular expression to an NFA with no empty moves: Glushkov's (1961) position automaton.

Number the symbols of the expression, as in (a₁|b₂)*a₃. These positions are the states, with 0 as
the start. A move leads from one position to any that can follow it in a word, and reads the symbol
that stands there. Here 0, 1 and 2 can each be followed by 1, 2 or 3, and only 3 can end a word.

One pass finds three facts about each subexpression: whether it is nullable (matches the empty
word), and which positions can come first and last. For n positions that takes O(n²) operations on
bitsets at worst.
"""

from __future__ import annotations

from grader.theory.regular.lazy_dfa import Packed
from grader.theory.regular.machines import Op, Regex

_SYMBOL, _CONCAT, _UNION = Op.SYMBOL, Op.CONCAT, Op.UNION  # an Enum's members are slow to look up
_UNARY = {Op.STAR: (True, True), Op.PLUS: (False, True), Op.OPTION: (True, False)}
"""For each operator, whether its operand may be left out, and whether it may repeat."""
_START = 0b1
"""The bitset of state 0 alone."""


def position_automaton(regex: Regex) -> Packed:
    """Return the position automaton, ready for a search of its sets of states."""
    follow = [0]  # for each position, those that can come next
    positions_of = dict.fromkeys(regex.alphabet, 0)  # for each symbol, where it stands
    stack: list[tuple[bool, int, int]] = []  # nullable, first positions, last positions
    for op, symbols, _, _ in regex.nodes:
        if op is _SYMBOL:
            bit = 1 << len(follow)
            follow.append(0)
            for symbol in symbols:
                positions_of[symbol] |= bit
            stack.append((False, bit, bit))
            continue
        if op is _CONCAT:
            nullable, first, last = stack.pop()
            left_nullable, left_first, left_last = stack[-1]
            whole_first = left_first | first if left_nullable else left_first
            whole_last = left_last | last if nullable else last
            stack[-1] = left_nullable and nullable, whole_first, whole_last
            before = left_last
        elif op is _UNION:
            nullable, first, last = stack.pop()
            left_nullable, left_first, left_last = stack[-1]
            stack[-1] = left_nullable or nullable, left_first | first, left_last | last
            continue
        elif op in _UNARY:
            nullable, first, last = stack[-1]
            optional, repeats = _UNARY[op]
            stack[-1] = nullable or optional, first, last
            before = last if repeats else 0
        else:  # ε or ∅, which have no positions
            stack.append((op is Op.EMPTY_WORD, 0, 0))
            continue
        # Concatenation and repetition add moves: from each position of `before`, to all of `first`.
        while before:
            position = before.bit_length() - 1
            follow[position] |= first
            before ^= 1 << position

    [(nullable, first, last)] = stack
    follow[0] = first
    final = last | _START if nullable else last
    # All moves into a position read its symbol, so a mask alone picks out one symbol's targets.
    cuts = [(0, positions) for positions in positions_of.values()]
    return Packed(_START, final, follow, cuts)
