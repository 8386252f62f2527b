"""The way to Chomsky normal form, for `convert --steps` and for `feedback: solution`."""

from __future__ import annotations

from collections.abc import Iterator

from grader.models.context_free.grammar.show import body_text, listing
from grader.results.exhibits import Exhibit, Grid
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.context_free.chomsky_form import Action, stages
from grader.theory.context_free.grammars import Body, Grammar, nullable_variables
from grader.theory.search import grouped
from grader.wording import quote_all

_MOST_ROWS, _MOST_BODIES = 500, 60
"""A larger table is cut, and says so."""

_TITLES = {
    Action.NEW_START: "Add a new start",
    Action.EMPTY_RULES: "Remove the ε-rules",
    Action.UNIT_RULES: "Remove the unit rules",
    Action.USELESS_RULES: "Drop the useless rules",
    Action.LONG_RULES: "Shorten the long rules",
    Action.SYMBOLS: "Give each symbol a variable",
}
_METHODS = {
    Action.NEW_START: "It stands on no right side, so it may keep an ε-rule.",
    Action.EMPTY_RULES: "Write each rule with and without each variable that derives ε.",
    Action.UNIT_RULES: "A variable takes the other rules of all that its unit rules lead to.",
    Action.USELESS_RULES: "No derivation of a word uses them. The form does not need this step.",
    Action.LONG_RULES: "A new variable stands for the last two items, until only two are left.",
    Action.SYMBOLS: "In a right side of two items, a new variable stands for each symbol.",
}


def chomsky_steps(grammar: Grammar) -> Iterator[Exhibit]:
    before = grammar
    for action, after in stages(grammar, Budget(SEARCH_STEPS)):
        if set(after.rules) != set(before.rules):
            yield _changes(action, before, after)
        elif action is not Action.USELESS_RULES:
            yield Grid("solution", _TITLES[action], (), (), "There is nothing to do.")
        before = after
    if before.rules:
        yield listing("solution", "The grammar in Chomsky normal form", before)
    else:
        note = "The language is empty, so no rule is left. A file says that as `S → SS`."
        yield Grid("solution", "The grammar in Chomsky normal form", (), (), note)


def _changes(action: Action, before: Grammar, after: Grammar) -> Grid:
    """Give each variable a row, with the right sides that it keeps, gains and loses."""
    old, new = grouped(before.rules), grouped(after.rules)
    rows = []
    for head in dict.fromkeys([after.start, *old, *new]):
        had, has = dict.fromkeys(old.get(head, [])), dict.fromkeys(new.get(head, []))
        kept = [body for body in has if body in had]
        added = [body for body in has if body not in had]
        removed = [body for body in had if body not in has]
        cells = (_alternatives(after, bodies) for bodies in (kept, added, removed))
        rows.append((f"{after.variables[head]} →", *cells))
    note = _METHODS[action]
    if action is Action.EMPTY_RULES:
        names = (before.variables[variable] for variable in sorted(nullable_variables(before)))
        note += f" Here that holds for {quote_all(names)}."
    if len(rows) > _MOST_ROWS:
        note += f" The first {_MOST_ROWS} of {len(rows)} rows are shown."
    header = ("Variable", "Kept", "Added", "Removed")
    return Grid("solution", _TITLES[action], header, tuple(rows[:_MOST_ROWS]), note)


def _alternatives(grammar: Grammar, bodies: list[Body]) -> str:
    texts = [body_text(grammar, body) for body in bodies[:_MOST_BODIES]]
    if len(bodies) > _MOST_BODIES:
        texts.append(f"{len(bodies) - _MOST_BODIES} more")
    return " | ".join(texts)
