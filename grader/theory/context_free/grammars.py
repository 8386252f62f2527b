"""Context-free grammars, and what their shape alone can prove."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.regular.closure_properties import reverse
from grader.theory.regular.machines import DFA, NFA, Move
from grader.theory.regular.state_names import numbered
from grader.theory.search import reach
from grader.theory.words import Alphabet, Word

Body = tuple[int | str, ...]
"""Variables are numbers, and symbols are text."""


class Rule(NamedTuple):
    head: int
    body: Body

    @property
    def uses(self) -> list[int]:
        return [item for item in self.body if isinstance(item, int)]


@dataclass(frozen=True)
class Grammar:
    alphabet: Alphabet
    variables: tuple[str, ...]
    start: int
    rules: tuple[Rule, ...]


def useful_rules(grammar: Grammar) -> list[int]:
    """Return the numbers of the rules that take part in deriving some word."""
    waiting = [len(set(rule.uses)) for rule in grammar.rules]
    users: list[list[int]] = [[] for _ in grammar.variables]
    for number, rule in enumerate(grammar.rules):
        for variable in set(rule.uses):
            users[variable].append(number)
    ready = [number for number, count in enumerate(waiting) if not count]
    for number in ready:
        head = grammar.rules[number].head
        for user in users[head]:
            waiting[user] -= 1
            ready += [user] * (not waiting[user])
        users[head] = []
    leads_to: list[list[int]] = [[] for _ in grammar.variables]
    for number in ready:
        leads_to[grammar.rules[number].head] += grammar.rules[number].uses
    reached = reach([grammar.start], leads_to)
    return sorted(number for number in ready if grammar.rules[number].head in reached)


def trim(grammar: Grammar) -> Grammar:
    return replace(grammar, rules=tuple(grammar.rules[n] for n in useful_rules(grammar)))


def is_right_linear(rule: Rule) -> bool:
    return all(isinstance(item, str) for item in rule.body[:-1])


def to_nfa(grammar: Grammar) -> NFA | None:
    """Return an NFA if the useful rules are all right-linear, or all left-linear."""
    rules = trim(grammar).rules
    for mirrored in (False, True):
        turned = [Rule(head, body[::-1] if mirrored else body) for head, body in rules]
        if all(map(is_right_linear, turned)):
            end = len(grammar.variables)
            moves = (
                Move(
                    rule.head,
                    tuple(s for s in rule.body if isinstance(s, str)),
                    *rule.uses or [end],
                )
                for rule in turned
            )
            nfa = NFA(
                grammar.alphabet, numbered(end + 1), (grammar.start,), frozenset([end]), (*moves,)
            )
            return reverse(nfa) if mirrored else nfa
    return None


def from_dfa(dfa: DFA) -> Grammar:
    rules = [
        Rule(s, (symbol, t))
        for s, row in enumerate(dfa.rows)
        for symbol, t in zip(dfa.alphabet, row)
    ]
    rules += (Rule(state, ()) for state, flag in enumerate(dfa.accepting) if flag)
    return trim(Grammar(dfa.alphabet, tuple(dfa.states), dfa.start, tuple(rules)))


def alike(left: Grammar, right: Grammar, budget: Budget) -> bool:
    """Whether the grammars are equal up to renaming, useless rules and duplicated variables.

    Variables stay in one class while their rules agree, class for class. That proves their
    languages equal, by induction on derivations.
    """
    bodies: dict[tuple[int, int], list[Body]] = {(0, left.start): [], (1, right.start): []}
    for side, grammar in enumerate((left, right)):
        for head, body in trim(grammar).rules:
            bodies.setdefault((side, head), []).append(body)
    class_of = dict.fromkeys(bodies, 0)
    count = 0
    while count < len(set(class_of.values())):
        count = len(set(class_of.values()))
        budget.spend(len(left.rules) + len(right.rules))
        numbers: dict[Hashable, int] = {}
        signatures = {
            (side, head): frozenset(
                tuple(item if isinstance(item, str) else class_of[side, item] for item in body)
                for body in own
            )
            for (side, head), own in bodies.items()
        }
        class_of = {
            v: numbers.setdefault((class_of[v], s), len(numbers)) for v, s in signatures.items()
        }
    return class_of[0, left.start] == class_of[1, right.start]


def shortest_outside(grammar: Grammar, dfa: DFA, budget: Budget) -> Word | None:
    """Return the shortest and least word that the grammar derives and the DFA rejects.

    For each variable and pair of states, improve the best word between them until none improves.
    """
    column = {symbol: index for index, symbol in enumerate(dfa.alphabet)}
    best: dict[tuple[int, int], dict[int, tuple[int, ...]]] = {(grammar.start, dfa.start): {}}
    bodies: dict[int, list[Body]] = {}
    for head, body in trim(grammar).rules:
        bodies.setdefault(head, []).append(body)

    def offer(words: dict[int, tuple[int, ...]], state: int, word: tuple[int, ...]) -> bool:
        budget.spend(1 + len(word) // 8)
        better = state not in words or (len(word), word) < (len(words[state]), words[state])
        if better:
            words[state] = word
        return better

    changed = True
    while changed:
        size, changed = len(best), False
        for (variable, state), words in list(best.items()):
            for body in bodies.get(variable, ()):
                so_far: dict[int, tuple[int, ...]] = {state: ()}
                for item in body:
                    following: dict[int, tuple[int, ...]] = {}
                    for at, word in so_far.items():
                        if isinstance(item, str):
                            offer(following, dfa.rows[at][column[item]], (*word, column[item]))
                        else:
                            for end, rest in best.setdefault((item, at), {}).items():
                                offer(following, end, word + rest)
                    so_far = following
                changed |= any([offer(words, end, word) for end, word in so_far.items()])  # noqa: C419
        changed |= len(best) > size
    outside = [w for end, w in best[grammar.start, dfa.start].items() if not dfa.accepting[end]]
    least = min(outside, key=lambda word: (len(word), word), default=None)
    return None if least is None else tuple(dfa.alphabet[index] for index in least)
