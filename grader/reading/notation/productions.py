"""The rules of a grammar, written as `S -> aSb | ε`.

This cuts text into left sides and right sides. The grammar's reader gives them a meaning.
"""

from __future__ import annotations

import re

from grader.errors import Problem, raise_all
from grader.reading.comments import content_lines, cut_remark
from grader.reading.documents import Production, Productions
from grader.reading.notation.arrows import ARROW
from grader.reading.notation.delimiters import FILLER, without_delimiters
from grader.reading.notation.signs import without_font_commands
from grader.theory.words import Alphabet

# Repeats are bounded, as in `{0,40}`, so that a very long line cannot make matching slow.

VARIABLE = r"<[\w -]{1,40}>|[^\W\d](?:[-.]?\w|_\{\w+\}){0,40}['’′]{0,3}"
"""A regex for a variable's name: `S`, `Expr`, `A_{12}`, `A-1`, `S'` or `<noun phrase>`."""

# What numbers an item in a list: `- `, `1. ` or `(2) `.
_BULLET = r"(?:[-*•]|\(?\d{1,3}[.)]) +"

FIRST_RULE = re.compile(rf"^[ \t$]*(?:{_BULLET})?(?:{VARIABLE})[ \t&$]*{ARROW}", re.MULTILINE)
"""Finds a line that begins as a rule does, such as `1. S ->`."""

_ARROW = re.compile(ARROW)
# `S -> aSb`, or in LaTeX `$S &\to& aSb$`.
_RULE = re.compile(
    rf"[\s{FILLER}]{{0,20}}(?P<left>.{{0,60}}?)[\s&{FILLER}]{{0,20}}{ARROW}&?(?P<right>.*)"
)
# `S = aSb`.
_EQUATION = re.compile(rf"\s*(?P<left>{VARIABLE}) *= *(?P<right>.*)")
# The `; ` in `S -> aA; A -> b`. A comma or a space will do as well.
_BETWEEN_RULES = re.compile(rf"(?:[;,]\s*|(?<=\S)\s+)(?=(?:{VARIABLE})\s*(?P<arrow>{ARROW}))")
# `start: S` or `Start symbol = S`.
_START = re.compile(rf"\s*start(?:[ _](?:symbol|variable))? *[:=] *({VARIABLE})\s*", re.IGNORECASE)
# What the rules imply anyway: `V = {S, A}`, `G = (V, Σ, R, S)`, `terminals: a, b` or `rules:`.
_PREAMBLE = re.compile(
    r"\s*(?:[VNTΣ] *= *\{.*|G *= *\(.*|(?:variables|terminals) *[:=].*|rules:\s*)"
)
# A line with a capitalised word, such as `Question 3`.
_TITLE = re.compile(r"[^|>]{0,80}\b[A-Z][a-z]{3}[^|>]{0,120}")
# The `1. ` in `1. S -> a`, or the `P = {` in `P = {S -> a}`.
_OPENING = re.compile(rf"^\s*(?:{_BULLET}|[PR] *= *\{{)")
# The `P = {` that opens the set of all rules.
_SET_OF_RULES = re.compile(r"[PR] *= *\{")
# `\begin{align*}`, the `\\` that ends a row, or `\[` on a line of its own.
_LATEX_FRAME = re.compile(r"\\(?:begin|end)\{\w+\*?\}|\\\\\s*$|^\s*\\[\[\]]\s*$")

# With no alphabet to say otherwise, these may be terminals, not parts of a remark or an arrow.
_LIKELY_TERMINALS = "#/=>↦⟼"


def read_productions(text: str, alphabet: Alphabet | None, first_line: int = 1) -> Productions:
    """Read the rules in a text, which begins at `first_line` of its file."""
    terminals = _terminal_characters(alphabet)
    rules: list[Production] = []
    problems: list[Problem] = []
    notes: list[Problem] = []
    start = None
    in_braces = bool(_SET_OF_RULES.search(text))
    for number, row in _without_outer_dollars(content_lines(text, alphabet)):
        line = number + first_line - 1
        if named := _START.fullmatch(row):
            start = named[1]
            continue
        if _PREAMBLE.fullmatch(row):
            continue
        row = cut_remark(" ".join(row.split()), line, terminals, notes)
        for part in _split_rules(_undecorated(row, terminals, in_braces), alphabet):
            if sides := _match_rule(part, terminals):
                rules.append(Production(sides["left"], sides["right"], line))
            elif rules and _continues(rules[-1], part):
                rules[-1] = rules[-1]._replace(right=f"{rules[-1].right} {part.lstrip(' &')}")
            elif rules or not _TITLE.fullmatch(part):  # a title may stand above the first rule
                problems.append(Problem("syntax", "A rule is written as in `S -> aSb | ε`.", line))
    raise_all(problems)
    return Productions(tuple(rules), first_line, start, notes=tuple(notes))


def _without_outer_dollars(rows: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """Take off a `$` that opens the first of several rows and is closed only by the last."""
    if len(rows) < 2:
        return rows
    (first_number, first), *middle, (last_number, last) = rows
    first, last = first.strip(), last.strip()
    if not (first.startswith("$") and first.count("$") == 1 and last.endswith("$")):
        return rows
    return [(first_number, first.removeprefix("$")), *middle, (last_number, last.removesuffix("$"))]


def _terminal_characters(alphabet: Alphabet | None) -> set[str]:
    return set("".join(alphabet or _LIKELY_TERMINALS))


def _undecorated(row: str, terminals: set[str], in_braces: bool) -> str:
    """Strip a line to its rules: `1. $S -> aSb$.` becomes `S -> aSb`."""
    row = without_font_commands(_LATEX_FRAME.sub("", row))
    row = _OPENING.sub("", row)
    # No rule begins with a terminal, so a `$` that stands first opens a formula.
    row = without_delimiters(row, terminals - {"$"} if row.startswith("$") else terminals)
    row = row.rstrip()
    if in_braces and "}" not in terminals and _closes_set_of_rules(row):
        row = row.removesuffix("}").rstrip()
    if row.endswith(".."):  # `a | aa | ...` leaves rules out, which is not for us to guess
        return row
    punctuation = {".", ",", ";"} - terminals
    return row.rstrip("".join(punctuation))


def _closes_set_of_rules(row: str) -> bool:
    """Whether a `}` is left over from `P = {`, once subscripts such as `A_{1}` have theirs."""
    subscripts = row.count("_{")
    return row.count("{") == subscripts and row.count("}") > subscripts


def _own_arrow(row: str, terminals: set[str]) -> re.Match[str] | None:
    """Find the arrow after the left side. The `=>` in `S = a=>b` or `| a=>b` is terminals."""
    arrow = _ARROW.search(row)
    if arrow is None:
        return None
    before = row[: arrow.start()]
    on_right_side = "=" in before or "|" in before
    if on_right_side and terminals.issuperset(arrow[0]):
        return None
    return arrow


def _split_rules(row: str, alphabet: Alphabet | None) -> list[str]:
    """Cut `S -> aA; A -> b` into its two rules.

    `S -> b | a=>b` stays whole if `=` and `>` are symbols, since its own arrow is another.
    """
    terminals = _terminal_characters(alphabet)
    arrow = _own_arrow(row, terminals)
    if arrow is None:
        return [row] if row.strip() else []
    # `=>` is so usual in rules that it takes an alphabet to show that it is terminals.
    sure_arrows = {arrow[0]} if alphabet else {arrow[0], "=>"}
    rules = []
    rule_start = 0
    for gap in _BETWEEN_RULES.finditer(row[arrow.end() :]):
        can_be_terminals = terminals.issuperset(gap[0].strip() + gap["arrow"])
        if gap["arrow"] in sure_arrows or not can_be_terminals:
            rules.append(row[rule_start : arrow.end() + gap.start()])
            rule_start = arrow.end() + gap.end()
    return [*rules, row[rule_start:]]


def _match_rule(text: str, terminals: set[str]) -> re.Match[str] | None:
    """Match a rule that is written with an arrow, or else with `=`."""
    with_arrow = _RULE.fullmatch(text) if _own_arrow(text, terminals) else None
    return with_arrow or _EQUATION.fullmatch(text)


def _continues(rule: Production, text: str) -> bool:
    """A line that begins with `|`, or follows one that ends with it, goes on with the same rule."""
    return text.lstrip(" \t&").startswith(("|", "\\mid")) or rule.right.rstrip().endswith("|")
