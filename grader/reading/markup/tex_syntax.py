"""What TeX does before any command has a meaning: comments, groups and arguments."""

from __future__ import annotations

import re

from grader.reading.markup.lines import line_breaks_of
from grader.reading.notation.arrows import ARROW

COMMAND = re.compile(r"\\(?:[A-Za-z]+|.)")
r"""`\eps`, `\\` or `\{`."""

# `% a remark`. An escape is matched too, so that `\%` opens no comment.
_COMMENT = re.compile(r"(?P<escape>\\.)|%[^\n]*")
# `\iffalse ... \fi` or `\begin{comment} ... \end{comment}`.
_SWITCHED_OFF = re.compile(
    r"\\iffalse\b.*?(?:\\else\b|\\fi\b|\Z)|\\begin\{comment\}.*?(?:\\end\{comment\}|\Z)", re.DOTALL
)
_BRACE = re.compile(r"\\.|[{}]")
_ENDS_IN_COMMAND = re.compile(r"\\[A-Za-z]+\Z")
_TAKES_GROUP = re.compile(r"(?:[_^]|(?:-|\\[A-Za-z]+) ?)\Z")
_ENDS_IN_ARROW = re.compile(rf"{ARROW} ?\Z")
_BLANKS = re.compile(r"[ \t]*\n?[ \t]*")
# `[2pt]` or `[label={(\alph*)}]`.
_OPTIONAL = re.compile(r"[ \t]*\[((?:[^\[\]{}]|\{[^{}]{0,200}\}){0,300})\]")


def strip_comments(text: str) -> str:
    """Take out `%` comments and what is switched off, keeping the line breaks."""
    text = _COMMENT.sub(lambda match: match["escape"] or "", text)
    return _SWITCHED_OFF.sub(line_breaks_of, text)


def joined(pieces: list[str]) -> str:
    r"""Join `\cup` and `b` as `\cup b`, since `\cupb` would be another command."""
    kept: list[str] = []
    for piece in filter(None, pieces):
        if kept and piece[0].isalpha() and _ENDS_IN_COMMAND.search(kept[-1][-40:]):
            kept.append(" ")
        kept.append(piece)
    return "".join(kept)


def ungrouped(text: str) -> str:
    r"""Take out the braces that print nothing: `{a}, {b}` is `a, b`.

    Those of `q_{10}`, `\bar{a}`, `{a,b}^*` and `\Sigma - {a,b}` say what belongs together.
    """
    chars = list(text)
    for start, end in Groups(text).closing.items():
        before = text[max(start - 40, 0) : start]
        is_argument = _TAKES_GROUP.search(before) and not _ENDS_IN_ARROW.search(before)
        if not is_argument and not text.startswith(("^", "*"), end + 1):
            chars[start] = " " if _ENDS_IN_COMMAND.search(before) else ""
            chars[end] = " " if _ENDS_IN_COMMAND.search(text[max(end - 40, 0) : end]) else ""
    return "".join(chars)


class Groups:
    """The braces of one text, paired in a single pass. Each method also says where it stopped."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.closing: dict[int, int] = {}
        """For the place of each `{` that is closed, the place of its `}`."""
        unclosed = []
        for brace in _BRACE.finditer(text):
            if brace[0] == "{":
                unclosed.append(brace.start())
            elif brace[0] == "}" and unclosed:
                self.closing[unclosed.pop()] = brace.start()

    def after_blanks(self, start: int) -> int:
        blanks = _BLANKS.match(self.text, start)
        return blanks.end() if blanks else start

    def group(self, start: int) -> tuple[str, int] | None:
        """Return what is inside the braces that come next."""
        start = self.after_blanks(start)
        end = self.closing.get(start)
        return None if end is None else (self.text[start + 1 : end], end + 1)

    def argument(self, start: int) -> tuple[str, int]:
        r"""Return a group, or else one command or character: both `\f{a}` and `\f a` give `a`."""
        if group := self.group(start):
            return group
        start = self.after_blanks(start)
        command = COMMAND.match(self.text, start)
        end = command.end() if command else min(start + 1, len(self.text))
        return self.text[start:end], end

    def optional(self, start: int) -> tuple[str, int] | None:
        """Return what is inside the square brackets that come next."""
        match = _OPTIONAL.match(self.text, start)
        return (match[1], match.end()) if match else None
