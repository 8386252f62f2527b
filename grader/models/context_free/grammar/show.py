"""Grammars as text."""

from __future__ import annotations

from grader.results.exhibits import Listing
from grader.results.levels import Level
from grader.theory.context_free.grammars import Body, Grammar, Rule
from grader.wording import spell


def item_text(grammar: Grammar, item: int | str) -> str:
    return item if isinstance(item, str) else grammar.variables[item]


def body_text(grammar: Grammar, body: Body) -> str:
    return spell([item_text(grammar, item) for item in body], grammar.alphabet + grammar.variables)


def rule_text(grammar: Grammar, rule: Rule) -> str:
    return f"{grammar.variables[rule.head]} → {body_text(grammar, rule.body)}"


def listing(level: Level, title: str, grammar: Grammar) -> Listing:
    """Give each variable one line, the start's first."""
    bodies: dict[int, list[str]] = {grammar.start: []}
    for head, body in grammar.rules:
        bodies.setdefault(head, []).append(body_text(grammar, body))
    lines = [f"{grammar.variables[head]} → {' | '.join(own)}" for head, own in bodies.items()]
    return Listing(level, title, "\n".join(lines))
