"""Context-free grammars, and the removal of their useless rules.

A rule is useful if some derivation of a word uses it. Take S → a | AB, A → b and B → aB. The
variable B generates no word, so its rule goes, and so does S → AB. After that A cannot be reached,
and its rule goes too. The two steps must come in that order (Hopcroft, Motwani and Ullman, section
7.1.1), and each takes linear time.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

from grader.theory.search import reach, successor_lists
from grader.theory.words import Alphabet, Word

Body = tuple[int | str, ...]
"""Variables are numbers, and symbols are text. If S is variable 0, then aSb is ("a", 0, "b")."""


class Rule(NamedTuple):
    head: int
    body: Body

    @property
    def uses(self) -> list[int]:
        """The variables of the body, in order and with any repeats."""
        return [item for item in self.body if isinstance(item, int)]


@dataclass(frozen=True)
class Grammar:
    alphabet: Alphabet
    variables: tuple[str, ...]
    start: int
    rules: tuple[Rule, ...]


def useful_rules(grammar: Grammar) -> list[int]:
    """Return the numbers of the rules that take part in deriving some word, in order."""
    rules = grammar.rules
    generating = _generating_rules(grammar)
    edges = [(rules[number].head, used) for number in generating for used in rules[number].uses]
    reachable = reach([grammar.start], successor_lists(len(grammar.variables), edges))
    return sorted(number for number in generating if rules[number].head in reachable)


def _generating_rules(grammar: Grammar) -> list[int]:
    """Return the numbers of the rules whose variables each derive some word.

    Every rule counts its variables that are not yet known to, and joins the queue at zero.
    """
    needs = [set(rule.uses) for rule in grammar.rules]
    unknown = [len(variables) for variables in needs]
    edges = [(variable, number) for number, variables in enumerate(needs) for variable in variables]
    waiting_for = successor_lists(len(grammar.variables), edges)
    queue = [number for number, count in enumerate(unknown) if count == 0]
    for number in queue:
        head = grammar.rules[number].head
        for waiting in waiting_for[head]:
            unknown[waiting] -= 1
            if unknown[waiting] == 0:
                queue.append(waiting)
        waiting_for[head] = []  # so that another rule of this variable does not count it again
    return queue


def nullable_variables(grammar: Grammar) -> set[int]:
    """Return the variables that derive ε: those that derive a word by rules without symbols."""
    rules = tuple(rule for rule in grammar.rules if len(rule.uses) == len(rule.body))
    return {rules[number].head for number in _generating_rules(replace(grammar, rules=rules))}


def trim(grammar: Grammar) -> Grammar:
    """Drop the useless rules. The variables keep their numbers."""
    return replace(grammar, rules=tuple(grammar.rules[number] for number in useful_rules(grammar)))


def is_word(form: Body) -> bool:
    return all(isinstance(item, str) for item in form)


def word_of(form: Body) -> Word | None:
    """Return the form as a word, or None if it still has a variable."""
    symbols = tuple(item for item in form if isinstance(item, str))
    return symbols if len(symbols) == len(form) else None


def mirrored(grammar: Grammar) -> Grammar:
    """Write each body backwards. That reverses every word, and mirrors every parse tree."""
    return replace(grammar, rules=tuple(Rule(head, body[::-1]) for head, body in grammar.rules))


def shared_ends(one: Body, other: Body) -> tuple[int, int]:
    """Return with how many equal items two forms begin, and end. The two parts may overlap."""
    most = min(len(one), len(other))
    front = next((count for count in range(most) if one[count] != other[count]), most)
    back = next((count for count in range(most) if one[-1 - count] != other[-1 - count]), most)
    return front, back


def is_left_linear(rule: Rule) -> bool:
    """Whether the body has no variable, except perhaps as its first item."""
    return all(isinstance(item, str) for item in rule.body[1:])


def is_right_linear(rule: Rule) -> bool:
    """Whether the body has no variable, except perhaps as its last item."""
    return all(isinstance(item, str) for item in rule.body[:-1])
