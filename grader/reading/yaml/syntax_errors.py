"""Turning an exception of PyYAML into a problem with a line, a caret and a hint."""

from __future__ import annotations

import re

from grader.errors import Problem

QUOTE_IT = "If this is a regular expression or a label, put it in single quotes."

# A line that quotes may mend: `q1: [01]*1`, whose value opens with a sign of YAML's, or `regex:`,
# or one with an exponent in braces, as in `{pattern: a^{2n}}`.
_MAY_NEED_QUOTES = re.compile(r":\s+[*\[{|>&!%@`\"]|regex|\^\{")
_LEFT_OPEN = ("flow", "quoted", "simple key")
"""PyYAML's words for being inside brackets, inside quotes, or in a key that has no colon yet."""


def is_too_deep(error: Exception) -> bool:
    """Whether libyaml stopped at its own limit on nesting."""
    cause = getattr(error, "problem", None) or ""
    return "nesting" in cause or "depth" in cause


def explain(error: Exception, text: str, first_line: int) -> Problem:
    """Say what is wrong with `text`, which begins on `first_line` of its file."""
    mark = getattr(error, "problem_mark", None)
    context = getattr(error, "context", None) or ""
    if any(words in context for words in _LEFT_OPEN):
        # The parser notices a missing bracket only lines later. Point at where it opened.
        mark = getattr(error, "context_mark", mark)

    if mark:
        row, column = mark.line, mark.column + 1
    else:  # a forbidden character, of which only the offset is known
        row, column = text.count("\n", 0, getattr(error, "position", 0)), None
    lines = text.split("\n")
    row = min(row, len(lines) - 1)

    cause = getattr(error, "problem", None) or getattr(error, "reason", "it cannot be parsed")
    reason = f"This is not valid YAML or JSON: {cause}."
    if _MAY_NEED_QUOTES.search(lines[row]):
        reason += f" {QUOTE_IT}"
    return Problem("syntax", reason, row + first_line, column=column, excerpt=lines[row])
