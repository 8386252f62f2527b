r"""The LaTeX that a course has between its formulas, respelt as Markdown.

`\textbf{not}` becomes `**not**`, and each `\item` of an `enumerate` becomes a numbered item.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from string import ascii_lowercase

from grader.reading.markup.tex_syntax import Groups
from grader.typesetting.formulas import CODE, LIST_ENVIRONMENTS

_MARK_OF_FONT = {"textbf": "**", "emph": "*", "textit": "*", "textsl": "*", "texttt": "`"}
_LISTS = "|".join(LIST_ENVIRONMENTS)
# Code is matched so that it is passed over, and so is an escape such as `\\`.
_FONT = re.compile(
    rf"{CODE.pattern}|\\(?P<font>{'|'.join(_MARK_OF_FONT)})(?![A-Za-z])|\\.", CODE.flags
)
# `\begin{enumerate}[(a)]`, `\item`, `\item[Base:]`, `\end{enumerate}`, or the start of a line.
_IN_LIST = re.compile(
    rf"{CODE.pattern}"
    rf"|\\begin\{{(?P<begun>{_LISTS})\}}(?:\[(?P<options>[^\]\n]*)\])?\s*"
    r"|(?P<item>\\item(?![A-Za-z]))(?:\[(?P<label>[^\]\n]*)\])?\s*"
    rf"|(?P<ended>\\end\{{(?:{_LISTS})\}})\s*"
    r"|(?P<new_line>\n)[ \t]*|\\.",
    CODE.flags,
)
_ESCAPE = re.compile(r"\\(?=[#$%&_{}])")  # the backslash of `\#`
_ASKS_FOR_LETTERS = re.compile(r"\\alph|^\(?a[.)]")  # `label=(\alph*)` or `(a)`


def as_plain_markdown(text: str) -> str:
    """The text's formulas must have been set aside."""
    return _with_lists(_with_fonts(text)) if "\\" in text else text


def _with_fonts(text: str) -> str:
    r"""Each command and its closing brace become a pair of marks. `\textbf{ a }` is `**a**`."""
    groups = Groups(text)
    marks = []
    for found in _FONT.finditer(text):
        argument = groups.group(found.end()) if found["font"] else None
        if argument and argument[0].strip():
            words, end = argument
            closing_brace = end - 1
            first = closing_brace - len(words.lstrip())
            after_last = first + len(words.strip())
            mark = _MARK_OF_FONT[found["font"]]
            marks += [(found.start(), first, mark), (after_last, end, mark)]
            if found["font"] == "texttt":  # in Markdown's code, a backslash would show
                marks += ((*one.span(), "") for one in _ESCAPE.finditer(text, first, after_last))
    for start, end, mark in sorted(set(marks), reverse=True):
        text = text[:start] + mark + text[end:]
    return text


@dataclass
class _OpenList:
    marker: str
    """What opens each item in Markdown, which numbers them itself."""
    is_lettered: bool
    items_so_far: int = 0


def _with_lists(text: str) -> str:
    written = ""
    open_lists: list[_OpenList] = []
    copied = 0
    for found in _IN_LIST.finditer(text):
        written += text[copied : found.start()]
        copied = found.end()
        if found["begun"]:
            is_lettered = bool(_ASKS_FOR_LETTERS.search(found["options"] or ""))
            is_numbered = found["begun"] == "enumerate" and not is_lettered
            open_lists.append(_OpenList("1. " if is_numbered else "- ", is_lettered))
        elif not open_lists:
            written += found[0]
        elif found["item"]:
            opening = _indent(open_lists[:-1]) + _next_item(open_lists[-1], found["label"])
            written = f"{written.rstrip()}\n{opening}"
        elif found["ended"]:
            open_lists.pop()
            written = f"{written.rstrip()}\n\n{_indent(open_lists)}"
        elif found["new_line"]:
            written += f"\n{_indent(open_lists)}"
        else:
            written += found[0]
    return written + text[copied:]


def _indent(open_lists: list[_OpenList]) -> str:
    return " " * sum(len(one.marker) for one in open_lists)


def _next_item(within: _OpenList, label: str | None) -> str:
    if label is None and within.is_lettered and within.items_so_far < len(ascii_lowercase):
        label = f"({ascii_lowercase[within.items_so_far]})"
    within.items_so_far += 1
    return f"{within.marker}{label} " if label else within.marker
