"""What `grader validate` says of a text that will not look as its author meant."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from grader.errors import GraderError, Problem
from grader.typesetting.formulas import find_formulas
from grader.typesetting.mathml import mathml
from grader.typesetting.rich_text import MarkupName, first_line, is_only_words
from grader.wording import quote

if TYPE_CHECKING:
    from markdown_it.token import Token

    from grader.typesetting.parsing import Document

_CODE = re.compile(r"`[^`]*`")
_COMMAND = re.compile(r"\\[A-Za-z]{2,}")  # `\Sigma`
# What a formula has, and the `$a$` of a word with two end markers has not.
_SIGN_OF_LATEX = re.compile(r"[\\^_{=(]|^[A-Z]$")
# In double quotes, YAML reads the `\v` of `\varepsilon` or the `\t` of `\to` as one character.
_LOST_BACKSLASH = re.compile(r"[\a\b\v\f\x1b][a-z]|\r[a-z]|\t(?:o\b|ext|imes|ilde|heta|au)")
_REST_OF_WORD = re.compile(r"^[^\s.,;:]*")
_MAY_PRECEDE_EMPHASIS = "([\"'‘“«-–—/:"
_LETTERS_OF_A_REAL_WORD = 4
"""`un*believ*able` is emphasis. Words over an alphabet seldom have so many different letters."""


def proofread(written: str, markup: MarkupName, macros: str) -> list[Problem]:
    text, line = written.strip(), first_line(written)
    if is_only_words(text):
        return []
    findings = _in_plain(text) if markup == "plain" else _in_markdown(text, macros)
    problems = []
    for code, complaint, place in findings:
        own_line = None if line is None else line + text.count("\n", 0, max(place, 0))
        problems.append(Problem(code, complaint, own_line))
    return problems


Finding = tuple[str, str, int]
"""A problem's code, its text, and its place in what was written."""


def _in_plain(text: str) -> Iterator[Finding]:
    formulas = (
        text[formula.start : formula.end]
        for formula in find_formulas(text)
        if _SIGN_OF_LATEX.search(formula.latex)
    )
    for piece in (*formulas, *_COMMAND.findall(_CODE.sub("", text)))[:1]:
        complaint = (
            f"{_quoted(piece)} looks like LaTeX, but will be shown as it is typed. "
            "Set `markup: markdown`."
        )
        yield "looks-like-latex", complaint, text.find(piece)


def _in_markdown(text: str, macros: str) -> Iterator[Finding]:
    from grader.typesetting.parsing import parse

    if lost := _LOST_BACKSLASH.search(text):
        complaint = (
            "In double quotes, YAML takes a backslash for an escape. "
            "Put this text in single quotes, or under a `|`."
        )
        yield "lost-backslash", complaint, lost.start()
    document = parse(text, macros)
    yield from _formulas_not_set(document)
    for block in document.tokens:
        yield from _accidental_emphasis(block.children or [], document)
    yield from _stray_commands(document)
    yield from _refused_links(document)


def _formulas_not_set(document: Document) -> Iterator[Finding]:
    for formula in document.formulas:
        try:
            mathml(formula.latex, document.macros, formula.is_displayed)
        except GraderError as error:
            cause = error.problems[0].text
            complaint = f"The formula {_quoted(formula.latex)} cannot be set. {cause}"
            yield "bad-formula", complaint, formula.start


def _accidental_emphasis(tokens: list[Token], document: Document) -> Iterator[Finding]:
    """Real emphasis begins a word. The first star of `a*b*c` or `(ab)*c(ba)*` does not."""
    for before, opening, inside in zip(tokens, tokens[1:], tokens[2:]):
        if opening.type not in ("em_open", "strong_open") or before.type != "text":
            continue
        last = before.content[-1:]
        begins_word = not last.strip() or last in _MAY_PRECEDE_EMPHASIS
        letters = set(inside.content)
        is_real_word = inside.content.isalpha() and len(letters) >= _LETTERS_OF_A_REAL_WORD
        if begins_word or is_real_word:
            continue
        sign = opening.markup
        piece = document.restored(before.content.split()[-1] + sign + inside.content + sign)
        place = document.markdown.find(piece)
        if place >= 0:
            piece += _REST_OF_WORD.findall(document.markdown[place + len(piece) :])[0]
        complaint = (
            f"In {_quoted(piece)}, Markdown takes `{sign}` for italics and drops it. "
            "Put the expression in backticks, or between dollars."
        )
        yield "accidental-italics", complaint, place


def _stray_commands(document: Document) -> Iterator[Finding]:
    words = " ".join(token.content for token in document.inline_tokens() if token.type == "text")
    for command in _COMMAND.findall(words)[:1]:
        complaint = (
            f"{quote(command)} stands outside a formula, and will be shown as it is typed. "
            "Is a `$` missing?"
        )
        yield "looks-like-latex", complaint, document.markdown.find(command)


def _refused_links(document: Document) -> Iterator[Finding]:
    from grader.typesetting.page_html import SAFE_LINK

    for token in document.inline_tokens():
        address = document.restored(str(token.attrs.get("href", "")))
        if token.type == "link_open" and not SAFE_LINK.match(address):
            complaint = (
                f"{_quoted(address)} is taken for a link's address, but a link must begin with "
                "`https:`, `http:` or `mailto:`."
            )
            yield "bad-link", complaint, document.markdown.find(address)


def _quoted(piece: str) -> str:
    return quote(" ".join(piece.split()))
