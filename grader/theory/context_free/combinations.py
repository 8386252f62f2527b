"""Languages made of other languages, such as the complement of aⁿbⁿ, or (aⁿbⁿ)*.

The result need not be context-free: aⁿbⁿc* and a*bⁿcⁿ meet in aⁿbⁿcⁿ. But membership can always be
decided, by asking the parts. A Boolean operation asks each part once. Concatenation and star look
for places to cut the word, and ask O(n²) times at worst.

Words are strings, as in enumeration.py.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal

from grader.theory.budget import Budget
from grader.theory.context_free.arithmetic import evaluator, operations
from grader.theory.context_free.set_builder import Formula, Operation, Template
from grader.theory.words import Alphabet

if TYPE_CHECKING:
    from grader.theory.context_free.free_language import Free

Operator = Literal["not", "all_of", "any_of", "concat", "star", "reverse", "prefixes"]
"""`prefixes` keeps the words of which every prefix, from ε on, is in its one part."""
Test = Callable[[str, Budget], bool]
"""Says whether a word is in one part."""
_CONNECTIVES = {"not": "not", "all_of": "and", "any_of": "or"}
_SYMBOLS_PER_STEP = 8


@dataclass(frozen=True)
class Combination:
    alphabet: Alphabet
    operator: Operator
    parts: tuple[Free, ...]


def is_member(operator: Operator, tests: Sequence[Test], word: str, budget: Budget) -> bool:
    """Whether a word over the alphabet is in the combination of some parts."""
    if operator in ("concat", "star"):
        return pieces(operator, tests, word, budget) is not None
    asked = [word[::-1]] if operator == "reverse" else [word]
    if operator == "prefixes":
        asked = [word[:end] for end in range(len(word) + 1)]
    return joined_verdict(operator, (test(one, budget) for one in asked for test in tests))


def joined_verdict(operator: Operator, verdicts: Iterable[bool]) -> bool:
    """Join what the parts said. Under `prefixes`, the one part has a verdict for each prefix."""
    if operator == "any_of":
        return any(verdicts)
    return not all(verdicts) if operator == "not" else all(verdicts)


def pieces(
    operator: Operator, tests: Sequence[Test], word: str, budget: Budget
) -> list[str] | None:
    """Cut a word as `concat` or `star` asks, or return None. The search is depth first."""
    is_star = operator == "star"
    # An entry is the part whose turn it is, where its piece begins, and the pieces so far.
    stack: list[tuple[int, int, list[str]]] = [(0, 0, [])]
    seen = set()
    while stack:
        turn, begin, so_far = stack.pop()
        if turn == len(tests) or (is_star and begin == len(word)):
            return so_far
        if is_star:
            next_turn, first_end = 0, begin + 1
        else:
            next_turn = turn + 1
            first_end = len(word) if next_turn == len(tests) else begin
        for end in range(first_end, len(word) + 1):
            if (next_turn, end) not in seen:
                piece = word[begin:end]
                budget.spend(1 + len(piece) // _SYMBOLS_PER_STEP)
                if tests[turn](piece, budget):
                    seen.add((next_turn, end))
                    stack.append((next_turn, end, [*so_far, piece]))
    return None


def combine(operator: Operator, parts: Sequence[Free]) -> Free:
    """Return the combination, or a single template where one can say the same.

    The union of aⁱbʲcᵏ where i = j and aⁱbʲcᵏ where j = k is aⁱbʲcᵏ where i = j or j = k. In that
    form it can be proved equal to a grammar.
    """
    first = parts[0]
    if len(parts) == 1 and operator in ("all_of", "any_of", "concat"):
        return first
    if operator == "not" and isinstance(first, Combination) and first.operator == "not":
        return first.parts[0]
    return _joined_template(operator, parts) or Combination(first.alphabet, operator, tuple(parts))


def _joined_template(operator: Operator, parts: Sequence[Free]) -> Template | None:
    """Join the conditions of templates that have the same pattern, if that keeps the language."""
    templates = [part for part in parts if isinstance(part, Template)]
    conditions = [template.condition for template in templates if template.condition]
    if operator not in _CONNECTIVES or len(conditions) < len(parts):
        return None
    first = templates[0]
    if any((other.parts, other.over) != (first.parts, first.over) for other in templates):
        return None
    # A pattern such as uv may match in one way for one condition, and in another for the other.
    if operator != "any_of" and not first.is_one_word:
        return None
    if operator == "not" and len(first.over) < len(first.alphabet):
        return None
    if not all(map(_always_has_a_value, conditions)):
        return None
    return replace(first, condition=_joined_condition(_CONNECTIVES[operator], conditions))


def _always_has_a_value(condition: Formula) -> bool:
    """`n/2 = 1` has no value for odd n. Then neither it nor `not n/2 = 1` holds."""
    for step in operations(condition.tree):
        divisor = step.operands[-1]
        if step.sign == "%" and not (isinstance(divisor, int) and divisor > 0):
            return False
        if step.sign in ("/", "^", "!"):
            return False
    return True


def _joined_condition(sign: str, conditions: list[Formula]) -> Formula:
    tree = Operation(sign, tuple(condition.tree for condition in conditions))
    text = f"{sign}({'; '.join(condition.text for condition in conditions)})"
    numbers = dict.fromkeys(name for condition in conditions for name in condition.numbers)
    words = dict.fromkeys(name for condition in conditions for name in condition.words)
    return Formula(text, tree, evaluator(tree), tuple(numbers), tuple(words))
