r"""Markup that only derivations and trees have, such as `\underset{lm}{\Rightarrow}`."""

from __future__ import annotations

import re

from grader.exercises.derivations.form_spelling import Spelling
from grader.limits import Limits
from grader.reading.markup.lines import line_breaks_of
from grader.reading.markup.unwrapping import TABLE_EDGE, unwrap
from grader.reading.notation.arrows import ARROW

MARK = "\ue000"
"""Stands before a variable that was underlined or bold."""

# Braces, with up to two more levels inside them.
_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,80}\}){0,80}\}){0,200}\}"
_DERIVES = r"\\(?:implies|derives|yields|vdash)(?![A-Za-z])|⊢"
# `\overset{*}{\Rightarrow}`, `\stackrel{1}\to` or `\underset{lm}{\Rightarrow^*}`.
_STACKED_ARROW = re.compile(
    rf"\\(?:overset|underset|stackrel)\s?(?:{_GROUP}|\*)\s?"
    rf"(?:\{{\s?{ARROW}(?:[\s_^*]|{_GROUP}){{0,6}}\}}|{ARROW})"
)
# `\xRightarrow[lm]{S \to aSb}`.
_LONG_ARROW = re.compile(
    rf"\\x(?:[Ll]ong)?[Rr]ightarrow(?:\[[^\]\n]{{0,80}}\])?\s?(?:{_GROUP})?|{_DERIVES}"
)
# `=1=>`, `=(S->a)=>`, `--r2-->` or `-[1]->`.
_LABELLED_ARROW = re.compile(
    r"(?<!\S)(?P<shaft>[=-]){1,2}(?:\w{1,4}|\([^\n()]{1,40}\)|\[[^\n\[\]]{1,40}\])(?P=shaft){1,2}>"
)
# What may follow an arrow: `_{lm}`, `^*`, `_G`, `^2`, `lm`, `ₗₘ` or `²`.
_SCRIPT = (
    rf" ?[_^](?:(?:\\[a-z]+)?{_GROUP}|\\[a-z]+|(?i:[lr]md?)|\d+(?= )|[\w*+])"
    r"|(?i:[lr]md?)(?= )|[ₗᵣₘ⁰¹²³⁴-⁹₀-₉⁺]+"
)
_ARROW_WITH_SCRIPTS = re.compile(rf"(?P<arrow>{ARROW})\*?(?:{_SCRIPT}){{1,3}}")
# A bracket that braces keep from being part of a tree's syntax, as in forest's `[{[}]`.
_BRACED_BRACKET = re.compile(r"\{\$?([\[\]])\$?\}")
_EMPHASIS = r"\\(?:underline|uline|overline|mathbf|textbf|boldsymbol|bm|boxed|hat|dot)\s?"
# Such a command before anything but one variable, where it says nothing of the next step.
_OTHER_EMPHASIS = re.compile(r"\\(?:underline|overline|hat|dot)(?=\s?\{)")
_COMBINING_UNDERLINE = "\u0332"


def plain_text(compiled: str, spelling: Spelling, limits: Limits, ending: str) -> str:
    """`compiled` has no LaTeX comments or macros. Each line keeps its number."""
    text = _with_plain_arrows(_with_marks(compiled, spelling))
    text = _BRACED_BRACKET.sub(r"{'\1'}", text)
    text = unwrap(text, limits, spelling.grammar.alphabet, ending).text
    return TABLE_EDGE.sub("", _without_scripts(text))  # Markdown's `<sub>` has become one


def _with_plain_arrows(text: str) -> str:
    """What stands on an arrow is a remark. The forms alone show how many steps it takes."""

    def arrow(match: re.Match[str]) -> str:
        return " ⇒ " + line_breaks_of(match)

    # An arrow may have one label above it and another below.
    for pattern in (_LONG_ARROW, _LABELLED_ARROW, _STACKED_ARROW, _STACKED_ARROW):
        text = pattern.sub(arrow, text)
    return _without_scripts(text)


def _without_scripts(text: str) -> str:
    return _ARROW_WITH_SCRIPTS.sub(r"\g<arrow> ", text)


def _with_marks(text: str, spelling: Spelling) -> str:
    variable = f"({spelling.variable})"
    ways = [rf"{_EMPHASIS}\{{{variable}\}}", rf"\*\*{variable}\*\*", rf"<[ub]>{variable}</[ub]>"]
    ways += [f"{variable}{_COMBINING_UNDERLINE}", rf"(?<!\w)__?{variable}__?(?!\w)"]
    for way in ways:
        text = re.sub(way, MARK + r"\1", text)
    return _OTHER_EMPHASIS.sub(r"\\mathrm", text).replace(_COMBINING_UNDERLINE, "")
