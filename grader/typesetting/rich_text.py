r"""A text that reads well in a terminal, and remembers how to look on a page.

`typeset("Is $\Sigma^*$ **finite**?", "markdown", find_file)` is the string `Is Σ* finite?`. So
logs, JSON and spreadsheets need to know nothing of Markdown. Only the page filters `prose`
and `paragraphs` look behind the string. Any string operation gives a plain `str`, which is never
taken as Markdown: that is what keeps a student's text inert.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Literal

from grader.reading.source import Source
from grader.reading.yaml.tree import Text, is_block

MarkupName = Literal["plain", "markdown"]
FormulaSort = Literal["pattern", "condition"]
FindFile = Callable[[str], Source | None]

# One line of words and commas, such as `Prove it.` It begins with a letter, so it is no list.
_ONLY_WORDS = re.compile(r"[^\W\d_](?:[^\W_]|[ .,;:?'\"()/=+-])*|\d+")


@dataclass(frozen=True)
class Manuscript:
    """All that is needed to put a text on a page."""

    markdown: str
    macros: str = ""
    r"""The `\newcommand`s that its formulas may use."""
    pictures: tuple[tuple[str, str], ...] = ()
    """The name of each picture, with its `data:` URL."""
    lead_in: str = ""
    """Plain words of ours that come first."""


class RichText(str):
    """The string is the tidy text. It equals a plain string of the same characters."""

    manuscript: Manuscript

    def __new__(cls, tidy: str, manuscript: Manuscript) -> RichText:
        text = super().__new__(cls, tidy)
        text.manuscript = manuscript
        return text

    def __reduce__(self) -> tuple[Any, ...]:
        return RichText, (str(self), self.manuscript)

    def __eq__(self, other: object) -> bool:
        """`*a*` and `**a**` read alike in a terminal, but a cache must keep them apart."""
        if isinstance(other, RichText) and self.manuscript != other.manuscript:
            return False
        return super().__eq__(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = str.__hash__


def typeset(written: str, markup: MarkupName, find_file: FindFile, macros: str = "") -> str:
    """Return an instructor's text, ready to be shown. Raises GraderError for a bad picture."""
    text = written.strip()
    if markup == "plain":
        return text
    if is_only_words(text):
        return RichText(text, Manuscript(text))

    from grader.typesetting.parsing import parse
    from grader.typesetting.pictures import load_pictures
    from grader.typesetting.tidy_text import tidy_text

    document = parse(text, macros)
    pictures = load_pictures(document, find_file, first_line(written))
    return RichText(tidy_text(document), Manuscript(text, macros, pictures))


def is_only_words(text: str) -> bool:
    """Whether Markdown would leave this text as it is, so that it need not be loaded."""
    return not text or bool(_ONLY_WORDS.fullmatch(text))


def may_show_picture(text: str) -> bool:
    return "![" in text


def preceded(lead_in: str, text: str) -> str:
    """Return `lead_in + text`, in which `text` is still typeset and `lead_in` stays plain."""
    if not isinstance(text, RichText):
        return lead_in + text
    manuscript = replace(text.manuscript, lead_in=lead_in + text.manuscript.lead_in)
    return RichText(lead_in + text, manuscript)


def as_written(text: str) -> str:
    """Return what the instructor typed, for a file that will be read again."""
    return text.manuscript.markdown if isinstance(text, RichText) else text


def first_line(written: str) -> int | None:
    """Return the line of its file on which a text's first word stands, if that is known."""
    if not isinstance(written, Text) or written.line is None:
        return None
    if not is_block(written):
        return written.line
    blank_lines = written[: len(written) - len(written.lstrip())].count("\n")
    return written.line + 1 + blank_lines
