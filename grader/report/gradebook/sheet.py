"""A CSV file in which single cells change, while every other byte stays as it was."""

from __future__ import annotations

import codecs
import re

from grader.errors import fault
from grader.reading.decoding import binary_kind, decode_exactly

_BYTE_ORDER_MARK = "\ufeff"


def _separator(text: str) -> str:
    """Return whichever of comma, semicolon and tab the first line has most of, outside quotes."""
    first_line = text.split("\n", 1)[0]
    outside_quotes = re.sub(r'"[^"]*"', "", first_line)
    return max(",;\t", key=outside_quotes.count)


def _cell_pattern(separator: str) -> re.Pattern[str]:
    """Match a cell and what ends it."""
    quoted = r'"[^"]*(?:""[^"]*)*"'  # "a, ""b"" and c"
    bare = rf"[^{separator}\r\n]*"
    return re.compile(rf"(?P<cell>{quoted}|{bare})(?P<end>{separator}|\r\n|\n|\r|\Z)")


def _unquoted(cell: str) -> str:
    if cell.startswith('"') and cell.endswith('"'):
        return cell[1:-1].replace('""', '"')
    return cell


def number_in(cell: str) -> float | None:
    """Read `1,000.50` or `1.000,50`: the last `.` or `,` is the decimal mark."""
    match = re.fullmatch(r"(?P<whole>\d[\d.,]*?)(?:[.,](?P<decimals>\d*))?", cell)
    if not match:
        return None
    whole = re.sub(r"\D", "", match["whole"])
    return float(f"{whole}.{match['decimals'] or 0}")


class Sheet:
    def __init__(self, data: bytes) -> None:
        if binary_kind(data):
            raise fault("bad-gradebook", "This is not a CSV file. Download the gradebook as CSV.")
        self._text, self._encoding = decode_exactly(data)
        if data.startswith(codecs.BOM_UTF16_BE):
            # Python's plain "utf-16" would write it back in this machine's byte order.
            self._text, self._encoding = _BYTE_ORDER_MARK + self._text, "utf-16-be"
        self.separator = _separator(self._text)
        self.rows: list[list[str]] = [[]]
        self._spans: list[list[tuple[int, int]]] = [[]]
        """Where each cell of `rows` starts and ends in the text."""
        self._changes: dict[tuple[int, int], str] = {}

        start = 1 if self._text.startswith(_BYTE_ORDER_MARK) else 0
        for match in _cell_pattern(self.separator).finditer(self._text, start):
            self.rows[-1].append(_unquoted(match["cell"]))
            self._spans[-1].append(match.span("cell"))
            if match["end"] != self.separator:
                self.rows.append([])
                self._spans.append([])

        self.header = [title.strip() for title in self.rows[0]]
        self.body = [row for row in range(1, len(self.rows)) if any(self.rows[row])]
        """The numbers of the rows below the header, without the blank ones."""

    def titled(self, pattern: str | re.Pattern[str]) -> list[int]:
        """Return the columns whose whole title, in lower case, matches."""
        titles = enumerate(self.header)
        return [column for column, title in titles if re.fullmatch(pattern, title.casefold())]

    def column(self, column: int) -> list[str]:
        return [self.get(row, column) for row in self.body]

    def get(self, row: int, column: int | None) -> str:
        """Return a cell as it was read. One that does not exist is empty."""
        cells = self.rows[row]
        if column is None or column >= len(cells):
            return ""
        return cells[column].strip()

    def set(self, row: int, column: int, value: str) -> None:
        if re.search(rf'[{self.separator}"\r\n]', value):
            value = '"' + value.replace('"', '""') + '"'
        self._changes[row, column] = value

    def __bytes__(self) -> bytes:
        pieces = []
        copied_to = 0
        widths = [len(spans) for spans in self._spans]
        for (row, column), value in sorted(self._changes.items()):
            spans = self._spans[row]
            if column < len(spans):
                start, end = spans[column]
                padding = ""
            else:  # the row was cut short, so cells are added at its end
                _, end = spans[-1]
                start = end
                padding = self.separator * (column + 1 - widths[row])
                widths[row] = column + 1
            pieces += [self._text[copied_to:start], padding, value]
            copied_to = end
        pieces.append(self._text[copied_to:])
        # Only a comment for Moodle can hold a character that the encoding lacks, and that is HTML.
        return "".join(pieces).encode(self._encoding, "xmlcharrefreplace")
