"""Marking the way to Chomsky normal form.

The work is four jobs, one for each `Flaw`, in any order and in any number of steps. A job is earned
by the step that finishes it, so cutting a step in two earns nothing more.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from grader.errors import BudgetError
from grader.exercises.chomsky_work import Stage
from grader.grading.steps import RIGHT, Step
from grader.models.context_free.grammar.show import body_text, rule_text
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.comparison import Comparison
from grader.theory.context_free.chomsky_form import Flaw, flawed_rules, flaws_to_remove
from grader.theory.context_free.grammars import Grammar, useful_rules
from grader.theory.context_free.rewritten_rules import Rewriting
from grader.wording import quote, quote_word, series

_LEFT = {
    Flaw.EMPTY: "some ε-rules are still to be removed",
    Flaw.UNIT: "some unit rules are still to be removed",
    Flaw.LONG: "some rules are still to be shortened",
    Flaw.SYMBOL: "some symbols still need a variable of their own",
}
_METHODS = {
    Flaw.EMPTY: (
        "to remove ε-rules, find each variable that derives ε, even through others, and write each "
        "rule with and without each place where one stands. Only a new start keeps ε"
    ),
    Flaw.UNIT: (
        "to remove a unit rule `A → B`, give `A` the other rules of `B`, and those of each "
        "variable that `B` leads to by unit rules"
    ),
    Flaw.LONG: "to shorten `A → BCD`, write `A → BX` and `X → CD`, where `X` is new",
    Flaw.SYMBOL: "in `A → aB`, put a new variable for `a`, whose only rule gives `a`",
}

Compare = Callable[[Grammar, Grammar], Comparison]
"""Compares a grammar with an earlier one."""


class Marking(NamedTuple):
    steps: list[Step]
    due: int
    """How many steps the right ones are counted against."""


class _Slip(NamedTuple):
    where: str = ""
    fix: str = ""
    is_small: bool = False
    """Whether most of the step is sound, so that it is the same grammar that is being worked on."""


def unfinished(result: Stage) -> Iterator[Step]:
    """Yield a wrong step for each job that the result leaves undone."""
    for flaw, rules in flawed_rules(result.grammar).items():
        yield Step(False, _LEFT[flaw], _METHODS[flaw], line=result.reading.lines[rules[0]])


def mark_stages(
    given: Grammar, stages: list[Stage], compare: Compare, is_repaired: bool
) -> Marking:
    """A step is right if it has the language of the given, or of the student's own step before.

    `is_repaired` says that the student is told how to mend the result, so it needs no other hint.
    """
    finished_by = _finishing_steps(given, stages)
    steps: list[Step] = []
    due = len(flaws_to_remove(given) | flaws_to_remove(stages[-1].grammar))
    before = given
    is_on_course = True  # until a step has little to do with the one before it
    for place, stage in enumerate(stages):
        jobs = [flaw for flaw, finisher in finished_by.items() if finisher == place]
        found = _change(given, before, stage.grammar, compare)
        if found.differs:
            slip = _slip(before, stage.grammar, found)
            step = _wrong_step(step_name(stages, place), stage, found, slip, jobs)
            is_explained = is_repaired and stage is stages[-1]
            steps.append(replace(step, hint="", fix="") if is_explained else step)
            is_on_course = is_on_course and slip.is_small
            if slip.is_small or not jobs:  # it is charged once, however many jobs it does
                due += 1 - len(jobs)
        elif is_on_course or not compare(stage.grammar, given).differs:
            is_on_course = True
            steps += (RIGHT for _ in jobs)
        before = stage.grammar
    return Marking(steps, due)


def step_name(stages: list[Stage], place: int) -> str:
    """Such as "step 2 (`no units`)" or "the result"."""
    name = "the result" if place == len(stages) - 1 else f"step {place + 1}"
    title = stages[place].title
    return f"{name} ({quote(title)})" if title else name


def _finishing_steps(given: Grammar, stages: list[Stage]) -> dict[Flaw, int]:
    """For each of the given's jobs that gets done, return the step after which it stays done."""
    left = [flaws_to_remove(stage.grammar) for stage in stages]
    finished_by = {}
    for flaw in Flaw:
        if flaw in flaws_to_remove(given) and flaw not in left[-1]:
            undone_in = [place for place, flaws in enumerate(left) if flaw in flaws]
            finished_by[flaw] = undone_in[-1] + 1 if undone_in else 0
    return finished_by


def _change(given: Grammar, before: Grammar, after: Grammar, compare: Compare) -> Comparison:
    """Return the words that a step loses or gains. One that mends an earlier slip has none."""
    found = compare(after, before)
    if found.differs:
        return found if compare(after, given).differs else Comparison()
    # Once a slip has cut off the rules with variables, any useless rules would keep the language.
    is_cut_off = not any(before.rules[number].uses for number in useful_rules(before))
    if is_cut_off and not _slip(before, after, found).is_small:
        return compare(after, given)
    return found


def _slip(before: Grammar, after: Grammar, found: Comparison) -> _Slip:
    with suppress(BudgetError):
        rewriting = Rewriting(before, after, Budget(SEARCH_STEPS))
        is_small = rewriting.is_mostly_faithful()
        if is_small and found.extra is not None and (rule := rewriting.extra_rule(found.extra)):
            head = after.variables[rule.head]
            form = body_text(after, rewriting.written_out(rule).body)
            fix = f"by `{rule_text(after, rule)}`, {quote(head)} derives `{form}`, which is new"
            return _Slip(head, fix, is_small)
        if is_small and found.missing and (rule := rewriting.missing_rule(found.missing)):
            fix = f"it lacks the rule `{rule_text(before, rule)}`, or rules that do as much"
            return _Slip(before.variables[rule.head], fix, is_small)
        return _Slip(is_small=is_small)
    return _Slip()


def _wrong_step(name: str, stage: Stage, found: Comparison, slip: _Slip, jobs: list[Flaw]) -> Step:
    changes = [
        f"{'loses' if is_wanted else 'gains'} {quote_word(word, stage.grammar.alphabet)}"
        for word, is_wanted in found.misjudged
    ]
    hints = [f"look at the rules of {quote(slip.where)}"] if slip.where else []
    if len(jobs) == 1:
        hints.append(_METHODS[jobs[0]])
    return Step(False, f"{name} {series(changes)}", ": ".join(hints), slip.fix, stage.line)
