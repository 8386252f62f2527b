"""The parts of a grammar, and the edits to them. This module is an `Editor`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from grader.grading.repairs import Instruction
from grader.models.context_free.grammar.show import body_text, rule_text
from grader.models.context_free.repair import LONGEST_VARIED, near
from grader.theory.budget import Budget
from grader.theory.context_free.grammars import Body, Grammar, Rule, trim
from grader.theory.context_free.quick_membership import TrialWords, Verdicts
from grader.theory.edits import Edit, Start, edited
from grader.theory.search import has_cycle
from grader.theory.words import Alphabet, Word
from grader.wording import quote

GrammarEdit = Edit[Rule | Start]
OWNED_PARTS = "the rules of"


def names(machine: Grammar) -> Sequence[str]:
    return machine.variables


def parts(machine: Grammar) -> Sequence[Rule]:
    return machine.rules


def working_parts(machine: Grammar) -> set[Rule]:
    return set(trim(machine).rules)


def repeats(machine: Grammar) -> bool:
    """A rule such as `S -> S` repeats nothing."""
    uses: list[list[int]] = [[] for _ in machine.variables]
    for rule in working_parts(machine):
        if rule.body != (rule.head,):
            uses[rule.head] += rule.uses
    return has_cycle(uses)


def symbols(part: Rule | Start) -> Word:
    body = part.body if isinstance(part, Rule) else ()
    return tuple(item for item in body if isinstance(item, str))


def is_ending(part: Rule | Start) -> bool:
    return isinstance(part, Rule) and not part.uses


def verdicts(machine: Grammar, trial: TrialWords, budget: Budget) -> Verdicts:
    return trial.on_grammar(machine, budget)


def single_edits(machine: Grammar) -> Iterator[GrammarEdit]:
    """Start elsewhere; remove a rule, or change one item of it; add a rule."""
    if any(len(rule.body) > LONGEST_VARIED for rule in machine.rules):
        return
    heads = list(dict.fromkeys(rule.head for rule in machine.rules))
    items: list[int | str] = [*machine.alphabet, *heads]
    yield from (Edit(None, Start(head)) for head in heads if head != machine.start)
    for rule in machine.rules:
        yield Edit(rule, None)
        for body in dict.fromkeys(near(rule.body, items)):
            if body != rule.body:
                yield Edit(rule, Rule(rule.head, body))
    short: list[Body] = [(), *((a,) for a in items), *product(items, repeat=2)]
    for head in heads:
        own = [rule.body for rule in machine.rules if rule.head == head]
        similar = [other for body in own for other in _like(body, machine.alphabet)]
        nesting = product(machine.alphabet, [head], machine.alphabet)
        for body in dict.fromkeys([*short, *similar, *nesting]):
            if body not in own:
                yield Edit(None, Rule(head, body))


def _like(body: Body, alphabet: Alphabet) -> Iterator[Body]:
    """Yield the bodies with one symbol changed, and those with two swapped throughout, as `bSaS` is
    for `aSbS`."""
    yield from near(body, alphabet)
    for one in dict.fromkeys(item for item in body if isinstance(item, str)):
        for other in alphabet:
            swap: dict[int | str, int | str] = {one: other, other: one}
            yield tuple(swap.get(item, item) for item in body)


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
