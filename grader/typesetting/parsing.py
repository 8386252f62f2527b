"""Reading Markdown into markdown-it's tokens, with each formula set aside."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache

from markdown_it import MarkdownIt
from markdown_it.token import Token

from grader.typesetting.formulas import Formula, find_formulas, macros_of
from grader.typesetting.latex_prose import as_plain_markdown

# While Markdown is read, the third formula is `⸄2⸅`. These signs are punctuation, as `$` is, so
# that emphasis begins and ends beside them as it would beside the formula.
_OPEN, _CLOSE = "⸄", "⸅"
STAND_IN = re.compile(rf"{_OPEN}(\d+){_CLOSE}")
_OWN_OPENING = re.compile(rf"{_OPEN}|&#0*{ord(_OPEN)};|&#x0*{ord(_OPEN):x};", re.IGNORECASE)
"""The opening sign in the text itself, typed or as an entity, which must not pass for ours."""
_DEEPEST_EMPHASIS = 20
"""Deeper emphasis is left out, since a document is written out by recursion."""


@dataclass(frozen=True, eq=False)
class Document:
    markdown: str
    macros: str
    tokens: list[Token]
    formulas: list[Formula]

    def formula(self, stand_in: re.Match[str]) -> Formula:
        return self.formulas[int(stand_in[1])]

    def restored(self, text: str) -> str:
        """Put each formula back as it was typed."""

        def typed(stand_in: re.Match[str]) -> str:
            formula = self.formula(stand_in)
            return self.markdown[formula.start : formula.end]

        return STAND_IN.sub(typed, text)

    def inline_tokens(self) -> Iterator[Token]:
        for block in self.tokens:
            yield from block.children or ()

    def lines_before(self, piece: str) -> int:
        """Return how many lines come before the first that holds this piece."""
        return self.markdown.count("\n", 0, max(self.markdown.find(piece), 0))


class _Parser(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        """Pictures and links are judged later, so that a bad one can be named."""
        return True

    def normalizeLink(self, url: str) -> str:
        return url


@cache
def parser() -> MarkdownIt:
    return _Parser("commonmark", {"html": False}).enable(["table", "strikethrough"])


@lru_cache(maxsize=512)
def parse(markdown: str, macros: str) -> Document:
    markdown = _OWN_OPENING.sub("\N{REPLACEMENT CHARACTER}", markdown)
    formulas = list(find_formulas(markdown))
    pieces, copied = [], 0
    for number, formula in enumerate(formulas):
        pieces += [markdown[copied : formula.start], f"{_OPEN}{number}{_CLOSE}"]
        copied = formula.end
    pieces.append(markdown[copied:])
    tokens = parser().parse(as_plain_markdown("".join(pieces)))
    for block in tokens:
        _limit_emphasis(block)
    return Document(markdown, macros + macros_of(markdown), tokens, formulas)


def _limit_emphasis(parent: Token) -> None:
    if parent.children:
        parent.children = [
            token
            for token in parent.children
            if not token.nesting or token.level < _DEEPEST_EMPHASIS
        ]
        for token in parent.children:
            _limit_emphasis(token)
