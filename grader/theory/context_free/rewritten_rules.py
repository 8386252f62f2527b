"""Comparing a grammar with a rewriting of it rule by rule, to prove it right or find its slip.

A step towards Chomsky form leaves each variable its non-empty words. So if S → aSb | ε is rewritten
as S → aSb alone, then S could derive the form ab before and cannot now, and S → ab is the missing
rule. Variables are matched by name.

If each grammar can imitate all the rules of the other, they have the same non-empty words, by
induction on derivations. That proves a textbook's step at once, where proofs/ would have to search.
"""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.context_free.chomsky_form import (
    with_new_start,
    without_empty_rules,
    without_unit_rules,
)
from grader.theory.context_free.grammars import Body, Grammar, Rule, trim
from grader.theory.context_free.parsing import Parser
from grader.theory.search import grouped
from grader.theory.words import Word

_MOST_EXPANSIONS = 100
_PROOF_STEPS = 300_000


def _token(grammar: Grammar, item: int | str) -> str:
    """Return a symbol as it is, and a variable as a new symbol. `S_0` and `S0` get the same."""
    return item if isinstance(item, str) else "\0" + grammar.variables[item].replace("_", "")


class _Forms:
    """Tells which forms a grammar's variables derive, by parsing with variables as symbols."""

    def __init__(self, grammar: Grammar) -> None:
        tokens = [_token(grammar, variable) for variable in range(len(grammar.variables))]
        self.tokens = set(tokens)
        # A new start derives the token of any variable, followed by any form of that variable.
        start = len(tokens)
        rules = list(grammar.rules)
        for variable, token in enumerate(tokens):
            rules += [Rule(variable, (token,)), Rule(start, (token, variable))]
        alphabet = (*grammar.alphabet, *tokens)
        self.start = tokens[grammar.start]
        self._parser = Parser(Grammar(alphabet, (*grammar.variables, ""), start, tuple(rules)))

    def has(self, rule: Rule, grammar: Grammar, budget: Budget) -> bool:
        """Whether the rule of another grammar can be imitated."""
        return self.derives(_token(grammar, rule.head), rule.body, grammar, budget)

    def derives(self, token: str, body: Body, grammar: Grammar, budget: Budget) -> bool:
        return self._parser.accepts([token, *(_token(grammar, item) for item in body)], budget)


def _proper(grammar: Grammar, budget: Budget) -> Grammar:
    """Return a grammar for each variable's non-empty words, without ε-rules or unit rules."""
    grammar = without_unit_rules(without_empty_rules(grammar, budget), budget)
    return replace(grammar, rules=tuple(rule for rule in grammar.rules if rule.body))


def _written_out(body: Body, abbreviations: Mapping[int | str, Body], budget: Budget) -> Body:
    """With U for a and A for Sb, write UA as aSb. Past a limit, the rest stays as it is."""
    done: list[int | str] = []
    waiting, expansions = list(reversed(body)), 0
    while waiting:
        item = waiting.pop()
        if item in abbreviations and expansions < _MOST_EXPANSIONS:
            waiting += reversed(abbreviations[item])
            expansions += 1
        else:
            done.append(item)
    budget.spend(len(done) + expansions)
    return tuple(done)


def _only_bodies(grammar: Grammar) -> dict[int | str, Body]:
    return {head: bodies[0] for head, bodies in grouped(grammar.rules).items() if len(bodies) == 1}


def _without_abbreviations(grammar: Grammar, kept: Container[str], budget: Budget) -> Grammar:
    """Write out each variable that has only one rule, unless its token is among those `kept`."""
    grammar = trim(grammar)
    abbreviations = {
        variable: body
        for variable, body in _only_bodies(grammar).items()
        if _token(grammar, variable) not in kept
    }
    rules = (Rule(head, _written_out(body, abbreviations, budget)) for head, body in grammar.rules)
    return trim(replace(grammar, rules=tuple(rules)))


def _imitates(outer: Grammar, inner: Grammar, budget: Budget) -> bool:
    """True proves that `outer` has every non-empty word of `inner`."""
    forms = _Forms(outer)
    if len(forms.tokens) < len(outer.variables):  # two of its variables would pass for one
        return False
    inner = with_new_start(_without_abbreviations(inner, forms.tokens, budget))
    inner = _without_abbreviations(_proper(inner, budget), (), budget)
    for head, body in inner.rules:
        token = forms.start if head == inner.start else _token(inner, head)
        if not forms.derives(token, body, inner, budget):
            return False
    return True


def is_faithful(before: Grammar, after: Grammar) -> bool:
    """True proves that the two have the same non-empty words. False proves nothing."""
    budget = Budget(_PROOF_STEPS)
    with suppress(BudgetError):
        return _imitates(after, before, budget) and _imitates(before, after, budget)
    return False


class Rewriting:
    """A step that does not keep the language. What this finds explains, and decides nothing."""

    def __init__(self, before: Grammar, after: Grammar, budget: Budget) -> None:
        self._after, self._budget = after, budget
        self._before = _proper(before, budget)
        self._old_forms, self._new_forms = _Forms(before), _Forms(after)
        # A new variable with one rule abbreviates its body, and so does an old one for a word.
        self._abbreviations = {
            variable: body
            for variable, body in _only_bodies(after).items()
            if not self._is_old(variable) or all(isinstance(item, str) for item in body)
        }

    def missing_rule(self, lost: Word) -> Rule | None:
        """Return a rule, over the earlier grammar's variables, that the word needs and lacks."""
        used = self._to_keep(self._rules_for(lost, self._before))
        return next(
            (rule for rule in used if self._has_names(rule) and not self._is_kept(rule)), None
        )

    def extra_rule(self, gained: Word) -> Rule | None:
        """Return a rule of the later grammar that the word uses, and that has no earlier source."""
        used = self._to_justify(self._rules_for(gained, self._after))
        return next((rule for rule in used if not self._is_justified(rule)), None)

    def is_mostly_faithful(self) -> bool:
        """Whether at least half of the rules on each side have their match on the other."""
        kept = [self._is_kept(rule) for rule in self._to_keep(self._before.rules)]
        justified = [self._is_justified(rule) for rule in self._to_justify(self._after.rules)]
        return bool(kept) and all(
            matches.count(True) >= matches.count(False) for matches in (kept, justified)
        )

    def _rules_for(self, word: Word, grammar: Grammar) -> list[Rule]:
        """The deepest come first, since a slip there spoils the rules above it too."""
        numbers = Parser(grammar).derivation(word, self._budget) or []
        return [grammar.rules[number] for number in dict.fromkeys(reversed(numbers))]

    def _to_keep(self, rules: Iterable[Rule]) -> list[Rule]:
        """Leave out the rules of a variable that is gone."""
        tokens = self._new_forms.tokens
        return [rule for rule in rules if _token(self._before, rule.head) in tokens]

    def _has_names(self, rule: Rule) -> bool:
        return all(_token(self._before, used) in self._new_forms.tokens for used in rule.uses)

    def _is_kept(self, rule: Rule) -> bool:
        return self._new_forms.has(rule, self._before, self._budget)

    def _is_old(self, variable: int | str) -> bool:
        return _token(self._after, variable) in self._old_forms.tokens

    def _to_justify(self, rules: Iterable[Rule]) -> list[Rule]:
        """Leave out the rules that cannot be put in terms of the earlier variables."""
        return [
            rule
            for rule in rules
            if all(map(self._is_old, (rule.head, *self.written_out(rule).uses)))
        ]

    def _is_justified(self, rule: Rule) -> bool:
        versions = (rule, self.written_out(rule))
        return any(self._old_forms.has(one, self._after, self._budget) for one in versions)

    def written_out(self, rule: Rule) -> Rule:
        return Rule(rule.head, _written_out(rule.body, self._abbreviations, self._budget))
