r"""A grammar that is set out as a table, in Markdown or LaTeX.

    | Variable | Rules    | Note      |         | # | Rule     |
    |----------|----------|-----------|         |---|----------|
    | S        | aSb \| T | one each  |         | 1 | S -> aSb |

Each row becomes a plain rule on the same line, which `notation/productions.py` then reads.
"""

from __future__ import annotations

import re

from grader.limits import Limits
from grader.reading.markup.lines import on_their_lines
from grader.reading.notation.arrows import ARROW, has_arrow
from grader.reading.notation.productions import FIRST_RULE

# `|---` or `---|` under a header in Markdown, or the opening of a table in LaTeX.
_SIGN_OF_A_TABLE = re.compile(r"\|[ :]?-|-[ :]?\||\\begin\{tabular\}")
_NUMBER = r"#|(?:rule )?(?:no|nr|number)\.?"
_LEFT = r"variables?|non-?terminals?|symbol|head|lhs|left(?:[ -]hand)?(?: side)?"
_RIGHT = (
    r"(?:production |grammar )?rules?|productions?|alternatives|bod(?:y|ies)|rhs"
    r"|right(?:[ -]hand)?(?: sides?)?"
)
_REMARK = r"(?:note|comment|remark|meaning|description|explanation|purpose|reason)s?|why|generates"
# A whole header, in lower case and with a bar after each heading: `#|variable|rules|note|`.
_HEADER = (
    rf"(?P<number>(?:{_NUMBER})\|)?(?P<left>(?:{_LEFT})\|(?P<arrow>{ARROW}?\|)?)?"
    rf"(?:{_RIGHT})\|(?P<remark>(?:{_REMARK})\|)?"
)


def with_rules_out_of_tables(text: str, limits: Limits) -> str:
    """The text has lost its markup. Beside rules on lines of their own, a table is left alone."""
    if not _SIGN_OF_A_TABLE.search(text) or FIRST_RULE.search(text):
        return text
    from grader.reading.files.table_rows import find_tables  # late, as few grammars need it

    tables = find_tables(text, limits)
    rows = list(tables.around)
    for header, *body in tables.found:
        columns = re.fullmatch(_HEADER, "".join(f"{cell.lower()}|" for cell in header.cells))
        if columns is None:
            return text
        rows += ((row.line, _rule(row.cells, columns)) for row in body)
    return on_their_lines(sorted(rows, key=lambda row: row[0])) if tables.found else text


def _rule(cells: list[str], columns: re.Match[str]) -> str:
    """Bars that are not escaped cut the right side into several cells, which are joined again."""
    if columns["number"]:
        cells = cells[1:]
    left = ""
    if columns["left"] and cells:
        left, *cells = cells
    if columns["arrow"]:
        cells = cells[1:]
    if columns["remark"] and len(cells) > 1:
        cells = cells[:-1]
    right = " | ".join(cells).replace("\\|", "|")
    if not columns["left"] or FIRST_RULE.match(right):
        return right
    if not left:  # it goes on with the row above
        return f"| {right}"
    return f"{left} {right}" if has_arrow(left) or re.match(ARROW, right) else f"{left} → {right}"
