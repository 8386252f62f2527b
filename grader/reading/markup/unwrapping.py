"""The one way from an answer in LaTeX or Markdown to plain text, with each line where it was."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.errors import Problem
from grader.limits import Limits
from grader.reading.markup.latex_text import body_of, printed_text
from grader.reading.markup.lines import ROW_BREAK
from grader.reading.markup.macros import expand_macros
from grader.reading.markup.markdown_text import shown_text, without_fences
from grader.reading.markup.maths import (
    without_latex_delimiters,
    without_maths_delimiters,
)
from grader.reading.markup.tex_syntax import strip_comments
from grader.reading.notation.delimiters import bare_dollars
from grader.theory.words import Alphabet

MARKUP_ENDINGS = ("tex", "latex", "md", "markdown", "rmd", "qmd", "ipynb")

_LATEX_DOCUMENT = re.compile(r"\\(?:documentclass|usepackage|begin\s*\{(?:document|tikzpicture))")
_LATEX = re.compile(r"\\(?:[A-Za-z]{2}|[ ,;$]|\\\s)")
# The `(a)` of "(a) $b^*$" or "**(a)** `b*`". Without the markup it could pass for a regex, so it
# is written `a)`. It is no label before an operator, as in `(a) $\cup$ b`.
_LABEL_BEFORE_FORMULA = re.compile(
    r"^(?P<indent>[ \t]{0,20})(?:\*\*|\\textbf\{)?\((?P<letter>\w)\)(?:\*\*|\})? {1,4}"
    r"(?=[$`]{1,2}(?:[\w({]|\\(?:Sigma|left|\{|(?:var)?epsilon|lambda|text|math)))",
    re.MULTILINE,
)
_EMPTY_ROW = re.compile(rf"(?<![^\n{ROW_BREAK}])[ \t]*{ROW_BREAK}")
TABLE_EDGE = re.compile(r"\\(?:begin|end)\{tabular\}")
# `\sym a` or `\sym0`.
_UNBRACED_ARGUMENT = re.compile(r"\s*(?P<command>\\[A-Za-z]+(?![A-Za-z]))\s*(?P<symbol>\w)\s*")


class Unwrapped(NamedTuple):
    text: str
    notes: tuple[Problem, ...]


def as_compiled(text: str, limits: Limits, ending: str = "") -> str:
    """Return LaTeX with its comments taken out and its macros expanded. Other text is unchanged."""
    if "\\" not in text:
        return text
    is_markdown = ending in MARKUP_ENDINGS and "tex" not in ending
    if "tex" in ending or (_LATEX_DOCUMENT.search(text) and not is_markdown):
        text = strip_comments(text)
    return expand_macros(text, limits)


def unwrap(text: str, limits: Limits, alphabet: Alphabet | None, ending: str = "") -> Unwrapped:
    """`ending` is the file's, such as "md". Read the result's lines with `numbered_rows`."""
    symbols = {*(alphabet or ()), *"".join(alphabet or ())}
    notes: list[Problem] = []
    text = body_of(as_compiled(without_fences(text), limits, ending))
    is_latex = bool(_LATEX.search(text))
    text = shown_text(_LABEL_BEFORE_FORMULA.sub(r"\g<indent>\g<letter>) ", text), symbols)
    framed, text = text, without_maths_delimiters(text, symbols, ending in MARKUP_ENDINGS)
    if is_latex or text != framed:
        text = _EMPTY_ROW.sub("", printed_text(text, symbols, notes))
    return Unwrapped(text, tuple(notes))


def unwrap_label(label: str, line: int, alphabet: Alphabet | None) -> Unwrapped:
    r"""For text that is known to be LaTeX, as a picture's labels are. Each `\\` begins a line."""
    symbols = {*(alphabet or ()), *"".join(alphabet or ())}
    notes: list[Problem] = []
    text = without_latex_delimiters(label.replace("\n", " "))
    if bare_dollars(text):
        reason = "A `$` here opens no formula, so it was read as a symbol. LaTeX needs `\\$`."
        notes.append(Problem("read-as", reason, line))
    text = printed_text(_with_font_braces(text, symbols), symbols, notes, line)
    if TABLE_EDGE.search(text):  # in a label, a table only lines up the rows
        text = TABLE_EDGE.sub("", text).replace("&", " ")
    rows = (" ".join(row.split()) for row in text.split(ROW_BREAK))
    return Unwrapped("\n".join(filter(None, rows)), tuple(notes))


def _with_font_braces(label: str, symbols: set[str]) -> str:
    r"""Write `\sym a, \sym b` as `\sym{a}, \sym{b}`, which shows that `\sym` may be a font."""
    items = [_UNBRACED_ARGUMENT.fullmatch(item) for item in label.split(",")]
    braced = [
        f"{item['command']}{{{item['symbol']}}}"
        for item in items
        if item and item["symbol"] in symbols
    ]
    return ", ".join(braced) if len(braced) == len(items) else label
