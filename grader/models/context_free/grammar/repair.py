"""The parts of a grammar, and the edits to them. This module is an `Editor`."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

from grader.grading.repairs import Instruction
from grader.models.context_free.grammar.show import body_text, rule_text
from grader.models.context_free.repair import LONGEST_VARIED, near
from grader.theory.context_free.grammars import Body, Grammar, Rule, trim
from grader.theory.edits import Edit, Start, edited
from grader.theory.renaming import START, Parts
from grader.wording import quote

GrammarEdit = Edit[Rule | Start]
OWNED_PARTS = "the rules of"


def names(machine: Grammar) -> Sequence[str]:
    return machine.variables


def useful(machine: Grammar) -> Grammar:
    return trim(machine)


def parts(machine: Grammar) -> Parts:
    owned: dict[int, set[Hashable]] = {START: {Start(machine.start)}}
    for rule in machine.rules:
        owned.setdefault(rule.head, set()).add(rule)
    return {owner: frozenset(own) for owner, own in owned.items()}


def single_edits(machine: Grammar) -> Iterator[GrammarEdit]:
    """Remove a rule, or change one item of it; then add a short rule, or one like a present one."""
    if any(len(rule.body) > LONGEST_VARIED for rule in machine.rules):
        return
    heads = list(dict.fromkeys(rule.head for rule in machine.rules))
    items: list[int | str] = [*machine.alphabet, *heads]
    for rule in machine.rules:
        yield Edit(rule, None)
        for body in dict.fromkeys(near(rule.body, items)):
            yield Edit(rule, Rule(rule.head, body))
    short: list[Body] = [(), *((a,) for a in items), *((a, b) for a in items for b in items)]
    for head in heads:
        own = [rule.body for rule in machine.rules if rule.head == head]
        similar = [other for body in own for other in near(body, machine.alphabet)]
        for body in dict.fromkeys(short + similar):
            yield Edit(None, Rule(head, body))


def apply(machine: Grammar, edits: Sequence[GrammarEdit]) -> Grammar:
    starts = [edit.new.state for edit in edits if isinstance(edit.new, Start)]
    rules = edited(machine.rules, [edit for edit in edits if isinstance(edit.part, Rule)])
    return replace(machine, start=starts[-1] if starts else machine.start, rules=rules)


def instruction(machine: Grammar, edit: GrammarEdit) -> Instruction:
    rule = edit.part
    if isinstance(rule, Start):
        variable = machine.variables[rule.state]
        return Instruction(f"make {quote(variable)} the start", {"op": "start", "state": variable})
    record = {"state": machine.variables[rule.head], "body": _written(machine, rule)}
    if not isinstance(edit.old, Rule):
        return Instruction(f"add `{rule_text(machine, rule)}`", {"op": "add"} | record)
    if edit.new is None:
        return Instruction(f"remove `{rule_text(machine, rule)}`", {"op": "remove"} | record)
    text = f"change `{rule_text(machine, edit.old)}` to `{rule_text(machine, rule)}`"
    return Instruction(text, {"op": "change"} | record | {"old_body": _written(machine, edit.old)})


def _written(grammar: Grammar, rule: Rule) -> str:
    return body_text(grammar, rule.body) if rule.body else ""
