r"""Finding the formulas of a text, before Markdown can take their `*`, `_` and `|` for its own.

A `$` is also the bottom of a stack, and a price. So it opens a formula only if a partner closes it
in the same paragraph, and what stands between the two could be one.

    Formulas:   $a^n$     $ a^n $     $\$$     $\text{if $n$ is odd}$
    Text:       $5 or $6     push $ and pop $     (a,$) and (b,$)     u$v$w     `$`     \$
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from grader.reading.markup.macros import definition_spans
from grader.reading.markup.tex_syntax import Groups

TEXT_COMMAND = r"\\(?:text(?:rm|tt|sf|bf|it|sc|normal)?|mbox|emph)(?![A-Za-z])"
r"""`\text` or `\textbf`, whose argument is words, and may hold a formula of its own."""
LIST_ENVIRONMENTS = ("enumerate", "itemize", "description")
"""These hold words, and so are no formulas."""
_BLANK_LINE = r"\n[ \t]*\n"
_FENCED_CODE = r"^[ \t]*(?P<fence>`{3,}(?=[^`\n]*$)|~{3,}).*?(?:^[ \t]*(?P=fence)|\Z)"
_INLINE_CODE = rf"(?<!`)(?P<ticks>`+)(?!`)(?:(?!{_BLANK_LINE}).)+?(?<!`)(?P=ticks)(?!`)"
CODE = re.compile(f"{_FENCED_CODE}|{_INLINE_CODE}", re.DOTALL | re.MULTILINE)
# Code is matched so that it is passed over, and so is an escape such as `\$`.
_LANDMARK = re.compile(
    rf"{CODE.pattern}"
    r"|(?P<opening>\$\$?|\\[(\[])|\\begin\{(?P<environment>[A-Za-z]+\*?)\}|\\.",
    re.DOTALL | re.MULTILINE,
)
_CLOSING_OF = {"$": "$", "$$": "$$", r"\(": r"\)", r"\[": r"\]"}
_INSIDE_FORMULA = re.compile(
    rf"(?P<words>{TEXT_COMMAND})|(?P<stop>`|{_BLANK_LINE})|\\end\b|\\.|\$", re.DOTALL
)
# What follows the first `$` of `(a,$) and (b,$)`, or precedes the second of `$5 (see $x$)`.
_ODD_EDGE = re.compile(r"""^[)\],;:?!'"’”].|^\.\s|\s[("'‘“]$""", re.DOTALL)
_SIGN_OF_MATHS = re.compile(r"[\\^_{=<]|^\s*\w\s*$")  # `a^n`, `n = 1`, or one letter
_TWO_WORDS = re.compile(r"(?<![\\\w])[a-z]{2,} [a-z]{2,}\b")  # `and pop`
_QUOTE_MARKS = re.compile(r"\n[ \t]*>")  # what begins each line of a quotation


class Formula(NamedTuple):
    latex: str
    is_displayed: bool
    """Whether it stands on a line of its own."""
    start: int
    end: int
    """Where it stands in the text, with its delimiters."""


def find_formulas(text: str) -> Iterator[Formula]:
    r"""A `\newcommand` outside any formula counts as a formula, which shows nothing."""
    groups = Groups(text)
    definition_ends = dict(definition_spans(text))
    place = 0
    while landmark := _LANDMARK.search(text, place):
        start, place = landmark.span()
        formula = None
        if start in definition_ends:
            end = definition_ends[start]
            formula = Formula(text[start:end], False, start, end)
        elif landmark["environment"] not in (None, *LIST_ENVIRONMENTS):
            formula = _environment(groups, landmark)
        elif landmark["opening"]:
            formula = _delimited(groups, landmark)
        if formula:
            place = formula.end
            yield _unquoted(formula, text)


def macros_of(text: str) -> str:
    r"""Return the `\newcommand`s of a text, but for any that it only shows as code."""
    return "".join(
        formula.latex[start:end]
        for formula in find_formulas(text)
        for start, end in definition_spans(formula.latex)
    )


def _environment(groups: Groups, opening: re.Match[str]) -> Formula | None:
    closing = rf"\end{{{opening['environment']}}}"
    found = _closing_place(groups, opening.end(), closing)
    if found is None:
        return None
    end = found + len(closing)
    return Formula(groups.text[opening.start() : end], True, opening.start(), end)


def _delimited(groups: Groups, opening: re.Match[str]) -> Formula | None:
    text, closing = groups.text, _CLOSING_OF[opening[0]]
    found = _closing_place(groups, opening.end(), closing)
    if found is None:
        return None
    latex, start, end = text[opening.end() : found], opening.start(), found + len(closing)
    if not latex.strip():
        return None
    if closing == "$" and not _could_be_maths(text[:start][-1:], latex, text[end : end + 1]):
        return None
    # The space of a closing `\ ` must stay, or a lone backslash would be left.
    latex = latex.lstrip() if latex.rstrip().endswith("\\") else latex.strip()
    return Formula(latex, closing in ("$$", r"\]"), start, end)


def _closing_place(groups: Groups, place: int, closing: str) -> int | None:
    while found := _INSIDE_FORMULA.search(groups.text, place):
        if groups.text.startswith(closing, found.start()):
            return found.start()
        if found["stop"]:
            return None
        words = groups.group(found.end()) if found["words"] else None
        place = words[1] if words else found.end()
    return None


def _could_be_maths(before: str, between: str, after: str) -> bool:
    """Judge two dollars by what is between them, and by the character on either side."""
    is_within_word = before.isalnum() and after.isalnum() and between.isalnum()
    is_price = between[0].isdigit() and after.isdigit()
    if is_within_word or is_price or _ODD_EDGE.search(between):
        return False
    if between == between.strip():
        return True
    second_opens_a_formula = after.isalnum() or after == "\\"
    is_sentence = _TWO_WORDS.search(between) and "\\" not in between
    return bool(_SIGN_OF_MATHS.search(between)) and not second_opens_a_formula and not is_sentence


def _unquoted(formula: Formula, text: str) -> Formula:
    """In a quotation, the `>` that begins each line is no part of the formula."""
    line_so_far = text[text.rfind("\n", 0, formula.start) + 1 : formula.start]
    if not line_so_far.lstrip().startswith(">"):
        return formula
    return formula._replace(latex=_QUOTE_MARKS.sub("\n", "\n" + formula.latex).strip())
