"""A Jupyter notebook as Markdown, with each line where the `.ipynb` file has it.

    3   "cell_type": "code",
    4   "source": [                 ```python
    5    "dfa = DFA(...)"           dfa = DFA(...)
    6   ]                           ```

Outputs are left out. Where the JSON has several lines of a cell on one line, they move down.
"""

from __future__ import annotations

import json
import re
from typing import Any, NamedTuple

from grader.errors import fault
from grader.reading.decoding import clean, decode_exactly

# `"cells": [`, and the `"cell_type":` of a cell or the `"nbformat":` of a notebook without any.
_CELLS = re.compile(r'"cells"\s*:\s*\[')
_SIGN_OF_JUPYTER = re.compile(r'"(?:cell_type|nbformat)"\s*:')
# A string of JSON, such as `"a \"b\""`. With a colon after it, it is a key.
_STRING = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*(?:"(?P<colon>\s*:)?|\\?$)')
_LINE_END = re.compile(r"\r\r\n|\r\n|[\r\n]")
# Zero, or half of a surrogate pair. JSON can spell these, but no text file holds them.
_NO_CHARACTER = re.compile("[\0\ud800-\udfff]")


class _Placed(NamedTuple):
    """Some text, and the line of the file that it stands on."""

    line: int
    text: str


def is_notebook(text: str) -> bool:
    is_json = text.lstrip().startswith("{")
    return bool(is_json and _CELLS.search(text) and _SIGN_OF_JUPYTER.search(text))


def notebook_markdown(data: bytes) -> str:
    # Only the cells are cleaned: a full-width quotation mark, made plain, would end its string.
    text, _ = decode_exactly(data)
    lines: list[str] = []
    for cell in _cells(text):
        for placed in _markdown_lines(cell):
            lines += [""] * (placed.line - 1 - len(lines))
            lines.append(placed.text)
        lines.append("")
    return "\n".join(lines)


def _cells(text: str) -> list[dict[str, Any]]:
    """Return the cells, in which each string that is not a key has become a `_Placed`."""
    numbered = (_with_number(line, number) for number, line in enumerate(_LINE_END.split(text), 1))
    damaged = "This notebook is damaged. Open it in Jupyter, and save it again."
    try:
        notebook = json.loads("\n".join(numbered), object_hook=_as_placed, strict=False)
    except json.JSONDecodeError as error:
        raise fault("notebook", damaged, error.lineno) from None
    except (ValueError, RecursionError):
        raise fault("notebook", damaged) from None
    cells = notebook.get("cells") if isinstance(notebook, dict) else None
    if not isinstance(cells, list) or not all(isinstance(cell, dict) for cell in cells):
        raise fault("notebook", "This notebook has no list of cells. Save it again in Jupyter.")
    return cells


def _with_number(line: str, number: int) -> str:
    """The json module forgets lines, so `"a"` on line 5 is handed to it as `{"": [5, "a"]}`."""
    return _STRING.sub(lambda m: m[0] if m["colon"] else f'{{"": [{number}, {m[0]}]}}', line)


def _as_placed(table: dict[str, Any]) -> Any:
    match table:
        case {"": [int(line), str(text)]}:
            return _Placed(line, text)
    return table


def _markdown_lines(cell: dict[str, Any]) -> list[_Placed]:
    lines = _source_lines(cell.get("source"))
    kind = cell.get("cell_type")
    if lines and isinstance(kind, _Placed) and kind.text == "code":
        return [_Placed(lines[0].line - 1, "```python"), *lines, _Placed(lines[-1].line, "```")]
    return lines


def _source_lines(source: Any) -> list[_Placed]:
    """A cell's source is one string, or a list of strings that are joined as they are."""
    pieces = source if isinstance(source, list) else [source]
    strings = [piece for piece in pieces if isinstance(piece, _Placed)]
    text = clean(_NO_CHARACTER.sub("\ufffd", "".join(string.text for string in strings)))
    if not text:
        return []
    return [_Placed(strings[0].line, line) for line in text.removesuffix("\n").split("\n")]
