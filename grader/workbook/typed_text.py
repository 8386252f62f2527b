"""Finding, in the very text of a box, the places that the grader names."""

from __future__ import annotations

from dataclasses import dataclass
from difflib import SequenceMatcher

from grader.reading.yaml.tree import Text, first_line_of
from grader.results.exhibits import Span

_LONGEST_ALIGNED = 2_000
"""Aligning two texts takes time that grows with the product of their lengths."""


@dataclass(frozen=True)
class TypedText:
    text: Text
    """As it stands in answers.yaml."""

    @property
    def has_several_lines(self) -> bool:
        return "\n" in self.text.strip()

    def line_in_box(self, line_in_file: int | None) -> int | None:
        if line_in_file is None:
            return None
        line = line_in_file - first_line_of(self.text) + 1
        return line if 1 <= line <= self.text.count("\n") + 1 else None

    def span_of_line(self, line_in_file: int | None) -> Span:
        """Return where that line's text stands, or all of the text if the line is unknown."""
        start, piece = 0, str(self.text)
        if line := self.line_in_box(line_in_file):
            rows = self.text.split("\n")
            start = sum(len(row) + len("\n") for row in rows[: line - 1])
            piece = rows[line - 1]
        indent = len(piece) - len(piece.lstrip())
        return start + indent, start + indent + len(piece.strip())

    def span_for(self, as_read: str, span: Span) -> Span | None:
        r"""Carry a span over from the text as it was read: `a∪b`, say, for `R = $a \cup b$`."""
        start, end = span
        offset = self.text.rfind(as_read)
        if offset >= 0:
            return offset + start, offset + end
        if len(self.text) > _LONGEST_ALIGNED:
            return None
        places: list[int] = []
        pieces = SequenceMatcher(None, as_read, self.text, autojunk=False).get_opcodes()
        for how, read_start, read_end, typed_start, typed_end in pieces:
            first, last = max(start, read_start), min(end, read_end)
            if first < last and how == "equal":
                shift = typed_start - read_start
                places += [first + shift, last + shift]
            elif first < last and how == "replace":
                places += [typed_start, typed_end]
        return (min(places), max(places)) if places else None
