"""Right-linear and left-linear grammars, which are finite automata in another notation.

A variable is a state. The rule A → abB is the move A -ab-> B, and the rule A → ab is a move from A
to the accepting state (Hopcroft and Ullman, 1979, section 9.1). Both conversions take linear time.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from grader.theory.context_free.grammars import Grammar, Rule, is_right_linear, trim
from grader.theory.context_free.lettering import compacted
from grader.theory.regular.closure_properties import reverse
from grader.theory.regular.machines import DFA, NFA, Move
from grader.theory.regular.state_names import fresh_name, numbered


def to_nfa(grammar: Grammar) -> NFA | None:
    """Return an NFA if the useful rules are all right-linear, or all left-linear."""
    rules = trim(grammar).rules
    if all(map(is_right_linear, rules)):
        return _right_linear_nfa(grammar, rules)
    # A left-linear grammar, with its rules written backwards, is right-linear for the reversal.
    mirrored = [Rule(head, body[::-1]) for head, body in rules]
    if all(map(is_right_linear, mirrored)):
        return reverse(_right_linear_nfa(grammar, mirrored))
    return None


def to_named_nfa(grammar: Grammar) -> NFA | None:
    """Like `to_nfa`, but with a state only for each useful variable, and under its name."""
    grammar = compacted(grammar)
    nfa = to_nfa(grammar)
    if nfa is None:
        return None
    role = "accept" if grammar.start in nfa.starts else "start"
    return replace(nfa, states=(*grammar.variables, fresh_name(role, grammar.variables)))


def _right_linear_nfa(grammar: Grammar, rules: Sequence[Rule]) -> NFA:
    """Return the NFA of some right-linear rules over the grammar's variables."""
    final = len(grammar.variables)
    moves = []
    for rule in rules:
        symbols = tuple(item for item in rule.body if isinstance(item, str))
        target = rule.uses[0] if rule.uses else final
        moves.append(Move(rule.head, symbols, target))
    states = numbered(final + 1)
    return NFA(grammar.alphabet, states, (grammar.start,), frozenset([final]), tuple(moves))


def from_dfa(dfa: DFA) -> Grammar:
    """Return a grammar with p → aq for each move p -a-> q, and p → ε for each accepting p."""
    rules = [
        Rule(state, (symbol, target))
        for state, row in enumerate(dfa.rows)
        for symbol, target in zip(dfa.alphabet, row)
    ]
    rules += (Rule(state, ()) for state, accepts in enumerate(dfa.accepting) if accepts)
    return trim(Grammar(dfa.alphabet, tuple(dfa.states), dfa.start, tuple(rules)))


def right_linear(nfa: NFA) -> Grammar:
    """Like `from_dfa`. Where there are several starts, a new variable leads to each."""
    rules = [Rule(source, (*label, target)) for source, label, target in nfa.moves]
    rules += (Rule(state, ()) for state in sorted(nfa.accepting))
    if len(nfa.starts) == 1:
        return Grammar(nfa.alphabet, nfa.states, nfa.starts[0], tuple(rules))
    start = len(nfa.states)
    rules += (Rule(start, (state,)) for state in nfa.starts)
    variables = (*nfa.states, fresh_name("(new)", nfa.states))
    return Grammar(nfa.alphabet, variables, start, tuple(rules))


def left_linear(nfa: NFA) -> Grammar:
    """Write backwards the rules of a right-linear grammar for the reversal."""
    grammar = right_linear(reverse(nfa))
    return replace(grammar, rules=tuple(Rule(head, body[::-1]) for head, body in grammar.rules))
