"""Two derivations in the columns of a table or an `align`, put one below the other.

S => SS     S => SS        | S   | S   |
  => aS       => SSS       | SS  | SS  |
"""

from __future__ import annotations

import re

from grader.exercises.derivations.form_spelling import Spelling
from grader.reading.notation.arrows import ARROW

Rows = list[tuple[int, str]]
"""Each with its line."""


def one_below_the_other(rows: Rows, spelling: Spelling) -> Rows:
    """The columns begin where the start variable opens both halves of a row."""
    left: Rows = []
    right: Rows = []
    for line, text in rows:
        halves = _halves(text, spelling)
        if halves and (right or all(_opens_with_start(half, spelling) for half in halves)):
            left.append((line, halves[0]))
            right.append((line, halves[1]))
        elif right and not re.search(spelling.variable, re.split(ARROW, left[-1][1])[-1]):
            right.append((line, text))  # the left one has reached its word
        else:
            left.append((line, text))
    return left + right


def _halves(text: str, spelling: Spelling) -> list[str]:
    """Return nothing for a row that does not have two."""
    match re.split(ARROW, text):
        case [forms] if len(_cells(forms, spelling)) == 2:
            return _cells(forms, spelling)
        case [lead, between, last] if _cells(between, spelling):
            form, *second_lead = _cells(between, spelling)
            return [f"{lead} => {form}", f"{' '.join(second_lead)} => {last}"]
    return []


def _cells(text: str, spelling: Spelling) -> list[str]:
    for sign in {"|", "&"} - spelling.symbols:
        text = text.replace(sign, "\t")
    return [cell.strip() for cell in re.split(r"\s{2,}|\t", text) if cell.strip()]


def _opens_with_start(half: str, spelling: Spelling) -> bool:
    lead = _cells(re.split(ARROW, half)[0], spelling)
    return bool(lead) and spelling.variable_named(lead[-1]) == spelling.grammar.start
