r"""Taking out the delimiters of formulas: `$...$`, `$$...$$`, `\(...\)` and `\[...\]`.

A `$` may also be a symbol, or stand for ε. In `$a^*\$$` it is both a delimiter and a symbol, and
LaTeX leaves no doubt which is which. In plain text such as `(a+$)b` it is left alone.

This module goes by the whole text, such as its paragraphs and the ending of its file. Where that
does not decide, `notation/delimiters.py` pairs the signs within one line, label or regex.
"""

from __future__ import annotations

import re
from collections.abc import Set

from grader.reading.markup.lines import PARAGRAPH_BREAK, gaps_between
from grader.reading.markup.tex_syntax import joined
from grader.reading.notation.delimiters import FILLER, bare_dollars, without_delimiters

# `\$` or `\begin{`, which nobody writes outside LaTeX.
_SURELY_LATEX = re.compile(r"\\\$|\\begin\s*\{|\\item\b")
_COMMAND = re.compile(r"\\(?:[A-Za-z]{2}|\{)")
_DISPLAY = re.compile(r"\\\\|\\[()\[\]]")  # `\\` is matched so that `\\[2pt]` is passed over
# A formula that opens at the start of one line, and closes at the end of a later one.
_OVER_LINES = re.compile(
    r"^(?P<indent>[ \t]*)(?P<sign>\$\$?)(?P<formula>[^$\n]*\n(?:[^$\\]|\\.)*)(?P=sign)[ \t.,]*$",
    re.MULTILINE | re.DOTALL,
)
# A line that opens with `\[` and does not close it, and a line that ends with `\]`.
_CLOSES_LINE = re.compile(r"\\[)\]][ \t.,]*$", re.MULTILINE)
_OPENS_ALONE = re.compile(r"^[ \t]*\\[(\[](?![^\n]*\\[)\]])", re.MULTILINE)
# The `$q_0$` of a sentence or a cell. The dollars of `(p, A$), (q, B$)` are not such a pair.
_SET_OFF = re.compile(r"(?<![^\s|>*:\-])\$(?=[^\s$])([^$\n]{1,300}?)(?<=\S)\$(?![^\s|.,;:*])")
_DISPLAYED = re.compile(r"(?<!\S)\$\$([^$]{1,500})\$\$(?![^\s.,;])")  # `$$s = q_0$$`
# `a, $ -> A$`, in which someone forgot to escape the bottom of the stack.
_POPS_DOLLAR = re.compile(r"[^$,;]{1,20}[,;] ?\$ ?(?:->|→|/)(?!\$.)")


def without_maths_delimiters(text: str, symbols: Set[str], is_markup_file: bool) -> str:
    """`is_markup_file` says that the file's name ends as LaTeX's or Markdown's do."""
    is_sure = bool(_SURELY_LATEX.search(text))
    brackets_are_symbols = not symbols.isdisjoint("()[]")
    frames_formulas = is_sure or (is_markup_file and bool(_COMMAND.search(text)))
    spans_lines = _OPENS_ALONE.search(text) and _CLOSES_LINE.search(text)
    if spans_lines or (frames_formulas and not brackets_are_symbols):
        text = _without_backslashed(text)
    if "$" not in text and "\\" not in text:
        return text
    parts = PARAGRAPH_BREAK.split(text)
    return "".join(_in_paragraph(part, symbols, is_sure, is_markup_file) for part in parts)


def without_latex_delimiters(text: str) -> str:
    """For a short text that is known to be LaTeX. A `$` with no partner is kept."""
    dollars = bare_dollars(text)
    if "\\" not in text and _POPS_DOLLAR.match(text):
        return text
    if len(dollars) % 2 == 0:
        text = _cut_out(dollars, text)
    elif len(dollars) > 1 and text.strip().startswith("$") and text.strip().endswith("$"):
        text = _cut_out([dollars[0], dollars[-1]], text)  # as in `$a, X \to $$`
    return _without_backslashed(text)


def _without_backslashed(text: str) -> str:
    return _cut_out([match for match in _DISPLAY.finditer(text) if match[0] != "\\\\"], text)


def _in_paragraph(text: str, symbols: Set[str], is_sure: bool, is_markup_file: bool) -> str:
    dollars = bare_dollars(text)
    if is_sure and len(dollars) % 2 == 0:
        return _cut_out(dollars, text)
    if "$" not in symbols or _COMMAND.search(text):
        text = _OVER_LINES.sub(r"\g<indent>\g<formula>", text)
    return "\n".join(_in_line(line, symbols, is_markup_file) for line in text.split("\n"))


def _in_line(line: str, symbols: Set[str], is_markup_file: bool) -> str:
    if line.strip() == "$$" and "$" not in symbols:
        return ""
    if "$" not in symbols:
        line = _DISPLAYED.sub(r"\1", line)
    if _COMMAND.search(line) or (is_markup_file and "^" in line):
        return joined(without_delimiters(line, {*symbols, "`", "~"} - {"$"}).split(FILLER))
    if is_markup_file and "$" not in symbols:
        return _SET_OFF.sub(r"\1", line)
    return line


def _cut_out(matches: list[re.Match[str]], text: str) -> str:
    return joined([text[start:end] for start, end in gaps_between(matches, text)])
