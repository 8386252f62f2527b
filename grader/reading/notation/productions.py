"""The rules of a grammar, written as `S -> aSb | ε`."""

from __future__ import annotations

import re

from grader.errors import Problem, raise_all
from grader.reading.documents import Production, Productions
from grader.reading.files.plain_regex import content_lines
from grader.reading.notation.signs import FILLER, unwrap
from grader.theory.words import Alphabet

_ARROW = r"[-–—]{1,2}>|→|⟶|⇒|::=|=>|\\to\b|\\(?:long)?rightarrow"
VARIABLE = r"<[\w -]{1,40}>|[^\W\d](?:\w|_\{\w+\}){0,40}['’′]{0,3}"
_BULLET = r"(?:[-*•]|\(?\d{1,3}[.)]) +"
_RULE = re.compile(rf"[\s${FILLER}]{{0,20}}(.{{0,60}}?)[\s&${FILLER}]{{0,20}}(?:{_ARROW})&?(.*)")
_EQUATION = re.compile(rf"\s*({VARIABLE}) *= *(.*)")
FIRST_RULE = re.compile(rf"^[ \t$]*(?:{_BULLET})?(?:{VARIABLE})[ \t&$]*(?:{_ARROW})", re.MULTILINE)
_NEXT_RULE = re.compile(rf"(?:[;,]\s*|(?<=\S)\s+)(?=(?:{VARIABLE})\s*(?:{_ARROW}))")
_START = re.compile(rf"\s*start(?:[ _](?:symbol|variable))? *[:=] *({VARIABLE})\s*", re.IGNORECASE)
_PREAMBLE = re.compile(
    r"\s*(?:[VNTΣ] *= *\{.*|G *= *\(.*|(?:variables|terminals) *[:=].*|rules:\s*)"
)
_TITLE = re.compile(r"[^|>]{0,80}\b[A-Z][a-z]{3}[^|>]{0,120}")
_OPENING = re.compile(rf"^\s*(?:{_BULLET}|[PR] *= *\{{)")
_LATEX_FRAME = re.compile(r"\\(?:begin|end)\{\w+\*?\}|\\\\\s*$|^\s*\\[\[\]]\s*$")


def _rules_on(row: str, alphabet: Alphabet | None) -> list[str]:
    """Cut a line into its rules, without their numbers, remarks and full stops."""
    symbols = set("".join(alphabet or "#/"))
    row = _OPENING.sub("", unwrap(_LATEX_FRAME.sub("", " ".join(row.split()))))
    for sign in ("#", "//", "%"):
        row = row if sign[0] in symbols else row.partition(f" {sign}")[0]
    if "{" not in row.replace("_{", "") and "}" not in symbols and row.count("}") > row.count("{"):
        row = row.rstrip().removesuffix("}")
    row = row.rstrip().rstrip("".join({".", ",", ";"} - symbols))
    arrow = re.search(_ARROW, row)
    if not arrow:
        return [row] if row.strip() else []
    first, *rest = _NEXT_RULE.split(row[arrow.end() :])
    return [row[: arrow.end()] + first, *rest]


def read_productions(text: str, alphabet: Alphabet | None, first_line: int = 1) -> Productions:
    """A line that begins with `|`, or follows one that ends with it, goes on with the same rule."""
    found: list[Production] = []
    problems, start = [], None
    for number, row in content_lines(text, alphabet):
        line = number + first_line - 1
        if named := _START.fullmatch(row):
            start = named[1]
            continue
        for part in () if _PREAMBLE.fullmatch(row) else _rules_on(row, alphabet):
            if match := _RULE.fullmatch(part) or _EQUATION.fullmatch(part):
                found.append(Production(match[1], match[2], line))
            elif found and (
                part.lstrip(" \t&").startswith(("|", "\\mid"))
                or found[-1].right.rstrip().endswith("|")
            ):
                found[-1] = found[-1]._replace(right=f"{found[-1].right} {part.lstrip(' &')}")
            elif found or not _TITLE.fullmatch(part):
                problems.append(Problem("syntax", "A rule is written as in `S -> aSb | ε`.", line))
    raise_all(problems)
    return Productions(tuple(found), first_line, start)
