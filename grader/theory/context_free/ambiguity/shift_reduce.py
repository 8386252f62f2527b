"""The test for LR(1) (Knuth, 1965). A grammar that passes it is unambiguous.

A shift-reduce parser reads a word from the left, and builds its tree from below. If the next symbol
always tells it whether to read on or to finish a rule, and which, then a word has at most one tree.
Every LL(1) grammar passes. The parser's states can be exponentially many, but seldom are.
"""

from __future__ import annotations

from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.context_free.grammars import Body, Grammar, Rule
from grader.theory.search import grouped

_END = ""
"""Follows the word. In a set of first symbols it stands for the empty word."""
_NEW_START = -1


class FirstSymbols:
    """The symbols with which the words of a form can begin."""

    def __init__(self, grammar: Grammar, budget: Budget) -> None:
        self._of_variable: list[set[str]] = [set() for _ in grammar.variables]
        has_grown = True
        while has_grown:
            has_grown = False
            for head, body in grammar.rules:
                budget.spend(len(body) + 1)
                new = self.of(body) - self._of_variable[head]
                if new:
                    self._of_variable[head] |= new
                    has_grown = True

    def of(self, form: Body) -> set[str]:
        """The set holds "" if the form derives the empty word."""
        found: set[str] = set()
        for item in form:
            own = {item} if isinstance(item, str) else self._of_variable[item]
            found |= own - {_END}
            if _END not in own:
                return found
        return found | {_END}


class _Item(NamedTuple):
    """A rule, of whose body the parser has seen `dot` items."""

    rule: Rule
    dot: int


_State = dict[_Item, frozenset[str]]
"""Each item, with the symbols that may follow its rule."""


def is_lr1(grammar: Grammar, budget: Budget) -> bool:
    """The grammar must have no useless rules."""
    first, rules_of = FirstSymbols(grammar, budget), grouped((r.head, r) for r in grammar.rules)

    def closure(kernel: _State) -> _State:
        """With a variable after its dot, an item brings in the rules of that variable."""
        state, queue = dict(kernel), list(kernel)
        for item in queue:
            rest = item.rule.body[item.dot :]
            if not rest or isinstance(rest[0], str):
                continue
            following = first.of(rest[1:])
            if _END in following:
                following = (following - {_END}) | state[item]
            budget.spend(len(rest) + len(rules_of[rest[0]]))
            for rule in rules_of[rest[0]]:
                known = state.get(_Item(rule, 0), frozenset())
                if not following <= known:
                    state[_Item(rule, 0)] = known | following
                    queue.append(_Item(rule, 0))
        return state

    kernels = [{_Item(Rule(_NEW_START, (grammar.start,)), 0): frozenset([_END])}]
    seen = set()
    for kernel in kernels:
        state = closure(kernel)
        budget.spend(len(state))
        if _has_conflict(state):
            return False
        for successor in _successors(state):
            key = frozenset(successor.items())
            if key not in seen:
                seen.add(key)
                kernels.append(successor)
    return True


def _successors(state: _State) -> list[_State]:
    """Return the items that are left after each symbol or variable that may come next."""
    after: dict[int | str, _State] = {}
    for (rule, dot), following in state.items():
        if dot < len(rule.body):
            after.setdefault(rule.body[dot], {})[_Item(rule, dot + 1)] = following
    return list(after.values())


def _has_conflict(state: _State) -> bool:
    """Whether, on some symbol, the parser could finish a rule and also do something else."""
    taken = {rule.body[dot] for rule, dot in state if dot < len(rule.body)}
    for (rule, dot), following in state.items():
        if dot == len(rule.body):
            if not taken.isdisjoint(following):
                return True
            taken |= following
    return False
