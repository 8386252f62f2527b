"""How large the numbers in a pumping argument or in a language are, however they are spelt.

The word 0⁷⁰1⁷⁰(01)ᵏ looks like 0ᵏ1ᵏ until k passes 70, so a test must go further than that. The
size of a formula is its value when every variable is 1 and no operation is allowed to shrink
anything. So `70`, `7*10`, `k + 69` and `k - 69` all have the size 70. The size of a word with
exponents is the sum over its parts: 142 for the word above.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from math import prod
from typing import NamedTuple

from grader.theory.context_free.arithmetic import evaluator, operations
from grader.theory.context_free.combinations import Combination
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.grammars import Grammar, trim
from grader.theory.context_free.pushdown import PDA
from grader.theory.context_free.set_builder import Formula, Operation, Part, Template, Term, leaves
from grader.theory.search import grouped


class Constants(NamedTuple):
    size: int = 1
    divisors: frozenset[int] = frozenset()
    """With `k/2` or `k mod 2`, what happens may depend on the remainder of k."""
    asks_for_primes: bool = False
    numbers: frozenset[int] = frozenset()
    """The constants one by one. In a⁵ⁿb⁷ⁿ, five a can be pumped along with seven b."""


def constants_of(parts: tuple[Part, ...], formula: Formula | None) -> Constants:
    """Measure a word and its repeats, or a pattern and its condition. Raises TooLarge."""
    trees = [power.tree for power in exponents_of(parts)]
    size = _word_size(parts)
    if formula:
        trees.append(formula.tree)
        size = max(size, _size(formula.tree))
    steps = [step for tree in trees for step in operations(tree)]
    divisors = (_size(step.operands[1]) for step in steps if step.sign in ("/", "%"))
    numbers = {leaf for tree in trees for leaf in leaves(tree) if isinstance(leaf, int)}
    numbers |= {_size(step) for step in steps if step.sign in ("*", "^", "!")}
    numbers |= {_word_size([part]) for part in parts}
    asks_for_primes = any(step.sign == "prime" for step in steps)
    return Constants(size, frozenset(divisors), asks_for_primes, frozenset(numbers - {0}))


def largest_of(all_constants: Sequence[Constants]) -> Constants:
    """Return constants that a test gets past only if it gets past each of these."""
    return Constants(
        max(constants.size for constants in all_constants),
        frozenset().union(*(constants.divisors for constants in all_constants)),
        any(constants.asks_for_primes for constants in all_constants),
        frozenset().union(*(constants.numbers for constants in all_constants)),
    )


def constants_of_language(language: FreeLanguage) -> Constants:
    """Raises TooLarge."""
    machine = language.machine
    if isinstance(machine, Template):
        return constants_of(machine.parts, machine.condition)
    if language.regular:  # it can always be pumped from the size of its DFA on
        return Constants(len(language.regular.dfa.rows))
    if isinstance(machine, Combination):
        of_parts = [constants_of_language(part) for part in language.parts]
        if machine.operator == "concat":
            return largest_of(of_parts)._replace(size=sum(part.size for part in of_parts))
        return largest_of(of_parts)
    if isinstance(machine, PDA):
        longest_move = max(len(move.read + move.pop + move.push) for move in machine.moves)
        return Constants(max(len(machine.states), longest_move, len(machine.bottom)))
    return Constants(_grammar_size(trim(language.conversion.grammar)))


def exponents_of(parts: Iterable[Part]) -> Iterator[Formula]:
    for part in parts:
        yield from exponents_of(part.group)
        if part.power:
            yield part.power


def _word_size(parts: Iterable[Part]) -> int:
    size = 0
    for part in parts:
        base = max(1, len(part.symbols) + _word_size(part.group))
        size += base * _size(part.power.tree) if part.power else base
    return size


def _size(term: Term) -> int:
    if isinstance(term, int):
        return max(1, term)
    if not isinstance(term, Operation):
        return 1
    sizes = tuple(_size(operand) for operand in term.operands)
    if term.sign in ("*", "/", "%"):
        return prod(sizes)
    if term.sign in ("^", "!"):
        value: int = evaluator(Operation(term.sign, sizes))({})
        return max(value, *sizes)
    if term.sign in ("and", "or"):
        return max(sizes)
    return sum(sizes)


def _grammar_size(grammar: Grammar) -> int:
    """Return the length of the longest word that the rules spell out, leaving out all recursion.

    That is 2 for S → aSb | ε, and 8 for S → AA, A → BB, B → aa. The search is depth first, and a
    variable counts as empty while its own size is being worked out.
    """
    rules = grouped((rule.head, rule) for rule in grammar.rules)
    sizes: dict[int, int] = {}
    stack = [(grammar.start, False)]  # each variable, and whether those it uses have been measured
    while stack:
        variable, is_ready = stack.pop()
        own_rules = rules.get(variable, [])
        if is_ready:
            lengths = [
                sum(1 if isinstance(item, str) else sizes[item] for item in rule.body)
                for rule in own_rules
            ]
            sizes[variable] = max(lengths, default=0)
        elif variable not in sizes:
            sizes[variable] = 0
            stack.append((variable, True))
            stack += [(used, False) for rule in own_rules for used in rule.uses]
    return sizes[grammar.start]
