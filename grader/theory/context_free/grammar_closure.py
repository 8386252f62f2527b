"""The closure properties of context-free languages (Hopcroft, Motwani and Ullman, section 7.3).

Union, concatenation and star put the grammars side by side under a new start: S → A | B, S → AB and
S → AS | ε. Reversal is `mirrored` in grammars.py. Intersection with a regular language is the
product of regular_inclusion.py. There is nothing of the kind for a complement, or for two grammars'
meet.

The operands of any operation share one alphabet.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from grader.theory.budget import Budget
from grader.theory.context_free.grammars import Body, Grammar, Rule, trim
from grader.theory.context_free.regular_inclusion import states_after
from grader.theory.regular.machines import DFA
from grader.theory.regular.state_names import numbered
from grader.theory.search import grouped

_START = 0
"""The new start variable."""


def _side_by_side(parts: Sequence[Grammar]) -> tuple[Grammar, list[int]]:
    """Return the parts' rules with a new start that has none, and each part's start among them."""
    rules, starts, size = [], [], _START + 1
    for part in parts:
        for head, body in part.rules:
            moved = tuple(item + size if isinstance(item, int) else item for item in body)
            rules.append(Rule(head + size, moved))
        starts.append(part.start + size)
        size += len(part.variables)
    return Grammar(parts[0].alphabet, numbered(size), _START, tuple(rules)), starts


def _with_start_rules(grammar: Grammar, bodies: Sequence[Body]) -> Grammar:
    return trim(replace(grammar, rules=(*(Rule(_START, body) for body in bodies), *grammar.rules)))


def union(parts: Sequence[Grammar]) -> Grammar:
    whole, starts = _side_by_side(parts)
    return _with_start_rules(whole, [(start,) for start in starts])


def concat(parts: Sequence[Grammar]) -> Grammar:
    whole, starts = _side_by_side(parts)
    return _with_start_rules(whole, [tuple(starts)])


def star(grammar: Grammar) -> Grammar:
    whole, [start] = _side_by_side([grammar])
    return _with_start_rules(whole, [(start, _START), ()])


def intersection(grammar: Grammar, dfa: DFA, budget: Budget) -> Grammar:
    """The variable (A, p, q) derives those words of A that take the DFA from p to q."""
    ends = states_after(grammar, dfa, budget)
    triples = [(variable, begin, end) for variable, begin in ends for end in ends[variable, begin]]
    numbers = {triple: number for number, triple in enumerate(triples, _START + 1)}

    def readings(body: Body, begin: int) -> list[tuple[Body, int]]:
        """Return each way to write the body with triples, and the state in which it ends."""
        ways: list[tuple[Body, int]] = [((), begin)]
        for item in body:
            budget.spend(len(ways))
            if isinstance(item, str):
                column = dfa.alphabet.index(item)
                ways = [((*read, item), dfa.rows[state][column]) for read, state in ways]
            else:
                ways = [
                    ((*read, numbers[item, state, end]), end)
                    for read, state in ways
                    for end in ends[item, state]
                ]
        return ways

    bodies = grouped(trim(grammar).rules)
    rules = tuple(
        Rule(numbers[variable, begin, end], read)
        for variable, begin in ends
        for body in bodies.get(variable, ())
        for read, end in readings(body, begin)
    )
    accepted = [end for end in ends[grammar.start, dfa.start] if dfa.accepting[end]]
    whole = Grammar(grammar.alphabet, numbered(len(triples) + 1), _START, rules)
    return _with_start_rules(whole, [(numbers[grammar.start, dfa.start, end],) for end in accepted])
