"""A CSV file in which single cells change, while every other byte stays as it was."""

from __future__ import annotations

import codecs
import re

from grader.errors import fault
from grader.reading.decoding import binary_kind, decode_exactly


class Sheet:
    def __init__(self, data: bytes) -> None:
        if binary_kind(data):
            raise fault("bad-gradebook", "This is not a CSV file. Download the gradebook as CSV.")
        self._text, self._encoding = decode_exactly(data)
        if data.startswith(codecs.BOM_UTF16_BE):
            self._text, self._encoding = "\ufeff" + self._text, "utf-16-be"
        header = re.sub(r'"[^"]*"', "", self._text.split("\n", 1)[0])
        self.separator = max(",;\t", key=header.count)
        cell = re.compile(
            rf'("[^"]*(?:""[^"]*)*"|[^{self.separator}\r\n]*)({self.separator}|\r\n|\n|\r|\Z)'
        )
        self.rows: list[list[str]] = [[]]
        self._spans: list[list[tuple[int, int]]] = [[]]
        self._changes: dict[tuple[int, int], str] = {}
        for match in cell.finditer(self._text, self._text.startswith("\ufeff")):
            raw = match[1]
            self.rows[-1].append(
                raw[1:-1].replace('""', '"') if raw[:1] == raw[-1:] == '"' else raw
            )
            self._spans[-1].append(match.span(1))
            if match[2] != self.separator:
                self.rows.append([])
                self._spans.append([])

    def get(self, row: int, column: int | None) -> str:
        cells = self.rows[row]
        return cells[column].strip() if column is not None and column < len(cells) else ""

    def set(self, row: int, column: int, value: str) -> None:
        if re.search(rf'[{self.separator}"\r\n]', value):
            value = '"' + value.replace('"', '""') + '"'
        self._changes[row, column] = value

    def __bytes__(self) -> bytes:
        pieces = []
        done = 0
        widths = list(map(len, self._spans))
        for (row, column), value in sorted(self._changes.items()):
            spans = self._spans[row]
            start, end = spans[column] if column < len(spans) else (spans[-1][1],) * 2
            padding = self.separator * (column + 1 - widths[row])  # for a row that was cut short
            widths[row] = max(widths[row], column + 1)
            pieces += [self._text[done:start], padding, value]
            done = end
        return "".join([*pieces, self._text[done:]]).encode(self._encoding, "replace")
