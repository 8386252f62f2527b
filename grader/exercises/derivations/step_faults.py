"""What is said and shown of a derivation or a tree that goes wrong."""

from __future__ import annotations

from collections.abc import Iterator

from grader.exercises.derivations.checked_work import CheckedStep, CheckedWork
from grader.exercises.derivations.progress import Goal
from grader.grading.steps import Step
from grader.models.context_free.grammar.show import (
    body_text,
    derivation_text,
    drawn_tree,
    rule_text,
)
from grader.results.exhibits import DrawnTree
from grader.theory.context_free.derivation_steps import differing_parts, next_steps, replacements
from grader.theory.context_free.grammars import Body, Rule, is_word
from grader.theory.context_free.parse_trees import Expansion, ParseTree, Side, entry_at, expanded
from grader.wording import counted, quote, quote_all, quote_word


class Critic:
    """`name` is what the work is called, as in "your second tree"."""

    def __init__(self, checked: CheckedWork, name: str, side: Side, goal: Goal | None) -> None:
        self._checked, self._grammar = checked, checked.grammar
        self._name, self._side, self._goal = name, side, goal
        self._is_tree = checked.work.tree is not None

    def _quoted(self, form: Body) -> str:
        return quote(body_text(self._grammar, form))

    def _step_name(self, step: CheckedStep) -> str:
        shown = " => ".join(self._excerpt(form.items) for form in (step.before, step.after))
        return f"step {step.number} of {self._name}, `{shown}`,"

    def _excerpt(self, form: Body) -> str:
        return self._quoted(form).strip("`")

    def faults(self) -> Iterator[Step]:
        """Yield what makes the work wrong, the first fault first."""
        checked = self._checked
        if not checked.starts_right:
            start = self._quoted((self._grammar.start,))
            fault = f"{self._name} starts at {self._quoted(checked.first)}, and not at {start}"
            yield Step(
                False,
                fault,
                "every derivation begins with the start variable alone",
                "",
                checked.work.line,
            )
        if checked.wrong_steps:
            yield self._wrong_step(checked.wrong_steps[0])
        elif not is_word(checked.last):
            yield self._unfinished()
        elif self._goal and checked.last != self._goal.word:
            yield self._other_word(self._goal)

    def _wrong_step(self, step: CheckedStep) -> Step:
        before, after = step.before.items, step.after.items
        claim = self._claim(step)
        hint = "a step replaces one variable by the right side of a rule, and copies the rest"
        if claim:
            where = self._name if self._is_tree else self._step_name(step)
            rule = quote(rule_text(self._grammar, claim.rule))
            fault, hint = f"{where} uses {rule}, which is no rule", self._rules_of(claim.rule.head)
        elif before == after:
            fault = f"{self._step_name(step)} changes nothing"
        elif is_word(before):
            fault = f"{self._step_name(step)} goes on although no variable is left"
        else:
            fault = f"{self._step_name(step)} {self._miscopied(before, after)}"
        later = len(self._checked.wrong_steps) - 1
        if later:
            fault += f". The rules do not allow {counted(later, 'later step')} either"
        return Step(False, fault, hint, self._way_on(step.number - 1), step.after.line)

    def _claim(self, step: CheckedStep) -> Expansion | None:
        """Return the rule that a wrong step would need, if it replaces just one variable."""
        if self._is_tree:
            return self._checked.work.claims[step.number - 1]
        found = replacements(step.before.items, step.after.items)
        if not found or step.before.items == step.after.items:
            return None
        return found[0] if self._side == "leftmost" else found[-1]

    def _rules_of(self, variable: int) -> str:
        bodies = [rule.body for rule in self._grammar.rules if rule.head == variable]
        listed = quote_all((body_text(self._grammar, body) for body in bodies), "or")
        return f"one step can turn {self._quoted((variable,))} only into {listed or 'nothing'}"

    def _miscopied(self, before: Body, after: Body) -> str:
        """Say how `after` differs from the nearest form that a rule gives."""
        allowed = list(next_steps(self._grammar, before, self._checked.budget))

        def difference(way: Expansion) -> tuple[Body, Body]:
            return differing_parts(way.applied_to(before), after)

        if not allowed:
            return "is allowed by no rule"
        meant = min(allowed, key=lambda way: sum(map(len, difference(way))))
        lost, new = difference(meant)
        if lost and new:
            change = f"turns {self._quoted(lost)} into {self._quoted(new)}"
        else:
            change = f"drops {self._quoted(lost)}" if lost else f"adds {self._quoted(new)}"
        rule = quote(rule_text(self._grammar, meant.rule))
        return f"is allowed by no rule. If it uses {rule}, then it also {change}"

    def _unfinished(self) -> Step:
        last = self._checked.last
        variables = dict.fromkeys(item for item in last if isinstance(item, int))
        left = quote_all(self._grammar.variables[variable] for variable in variables)
        fault = f"{self._name} is unfinished: it ends at {self._quoted(last)}, with {left} left"
        hint = self._dead_end() or "go on until only symbols are left"
        may_lack_empty_leaf = any(Rule(one, ()) in self._grammar.rules for one in variables)
        if self._is_tree and may_lack_empty_leaf:
            hint += ". A variable that derives the empty word needs a leaf ε below it"
        steps = len(self._checked.steps)
        return Step(False, fault, hint, self._way_on(steps), self._checked.work.forms[-1].line)

    def _other_word(self, goal: Goal) -> Step:
        wanted = quote_word(goal.word, self._grammar.alphabet)
        fault = f"{self._name} gives {self._quoted(self._checked.last)}, and not {wanted}"
        way_on = self._way_on(len(self._checked.steps))
        return Step(False, fault, self._dead_end(), way_on, self._checked.work.forms[-1].line)

    def _dead_end(self) -> str:
        """Name the first step after which the word is out of reach."""
        goal = self._goal
        for step in self._checked.steps:
            if goal and goal.distance(step.after.items) is None:
                word = quote_word(goal.word, self._grammar.alphabet)
                where = f"once {self._name} has come to {self._quoted(step.after.items)},"
                if not self._is_tree:
                    where = f"after {self._step_name(step)}"
                return f"{where} no rules can lead to {word}"
        return ""

    def _way_on(self, right_steps: int) -> str:
        """Give a good step from the last form, among those so far, that can become the word."""
        if self._goal is None:
            return ""
        for form in reversed(self._checked.work.forms[: right_steps + 1]):
            if (better := self._goal.next_form(form.items, self._side)) is not None:
                step = quote(derivation_text(self._grammar, [form.items, better]))
                return f"a step that leads to the word is {step}"
        return ""

    def merged_step(self) -> Step:
        step = self._checked.merged_steps[0]
        ways = min(step.merged, key=len)
        forms = [step.before.items]
        for way in ways:
            forms.append(way.applied_to(forms[-1]))
        fault = f"{self._step_name(step)} takes {counted(len(ways), 'step')} at once"
        fix = f"written out, it is `{derivation_text(self._grammar, forms)}`"
        return Step(False, fault, "write the form after each single rule", fix, step.after.line)

    def step_out_of_order(self) -> Step:
        step = self._checked.out_of_order(self._side)[0]
        variables = [item for item in step.before.items if isinstance(item, int)]
        due = self._quoted((variables[0] if self._side == "leftmost" else variables[-1],))
        fault = f"{self._step_name(step)} does not replace the {self._side} variable, {due}"
        hint = f"use the same rules, but finish the {self._side} variable before you go to the next"
        return Step(False, fault, hint, line=step.after.line)

    def picture(self, caption: str = "") -> DrawnTree | None:
        """Draw the tree up to the first wrong step, and ring the variable at fault."""
        checked = self._checked
        if checked.work.tree is not None:
            rules = frozenset(self._grammar.rules)
            entries = enumerate(checked.work.tree)
            wrong = [at for at, entry in entries if isinstance(entry, Rule) and entry not in rules]
            return drawn_tree(self._grammar, checked.work.tree, caption, wrong[:1])
        if len(checked.first) != 1 or isinstance(checked.first[0], str):
            return None
        tree: ParseTree = (checked.first[0],)
        form: Body = checked.first
        for way, *_ in checked.choices(self._side):
            tree, form = expanded(tree, form, way), way.applied_to(form)
        claim = self._claim(checked.wrong_steps[0]) if checked.wrong_steps else None
        marked = [entry_at(tree, form, claim.place)] if claim else []
        return drawn_tree(self._grammar, tree, caption, marked)
