"""What each column of a table holds, going by a header of one row or two.

    | state | next  | next  | output |
    |       | x = 0 | x = 1 |        |

Here the columns hold a name, the moves on `0`, the moves on `1`, and an output.
"""

from __future__ import annotations

import re
from collections import Counter
from itertools import pairwise
from typing import Literal, NamedTuple

from grader.errors import GraderError, fault
from grader.reading.files.table_marks import read_marks
from grader.reading.files.table_rows import Row, with_dittos_filled
from grader.reading.notation.labels import read_label
from grader.reading.notation.role_words import ACCEPT_WORD, START_WORD
from grader.reading.notation.signs import plain_name
from grader.reading.notation.state_sets import StateNames
from grader.theory.words import Alphabet

Holds = Literal["about", "start", "accept", "moves", "output", "input", "pop", "push", "unknown"]
"""A column "about" the state has its name, another name, its marks or a remark."""


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)


_OUTPUT = r"out(?:puts?)?|o/p|выход\w*|ausgabe|salida|sa[ií]da|sortie|输出|出力"
# The heading of a column that is about the state itself: `Start`, `is accepting?` or `output`.
_PROPERTIES: dict[Holds, re.Pattern[str]] = {
    "start": _words(rf"(?:is[ _]?)?(?:{START_WORD})(?: state)? ?\??"),
    "accept": _words(rf"(?:is[ _]?)?(?:{ACCEPT_WORD}|(?-i:(?:\\in |∈ ?|in )?F))(?: states?)? ?\??"),
    "output": _words(rf"(?:{_OUTPUT})(?: ?\(?\w\)?)??|(?:λ|\\lambda|ω|\\omega) ?\(\w+\)"),
}
# A heading that says more than its symbol: `δ(q, 0)`, `next(0)`, `I_0`, or `next state (x = 0)`.
_FUNCTION = _words(r"[^,]{1,40}[(\[][^,]{1,20}, ?(?P<symbol>[^\s()\]]+|[()])[)\]]{1,3}\$?")
_INDEXED = re.compile(r"(?:I|δ|\\delta)_?\{?(?P<symbol>[^\s{}]+)\}?")
# `ε (empty moves)`
_EXPLAINED = re.compile(r"(?P<symbol>\S|\\\w+) \([A-Za-z -]{4,40}\)")
_FILLER = _words(
    rf"(?<![\w\\])(?:(?:input|on|symbol|next|states?|when|if|for|with|read(?:ing)?|after|go|to"
    rf"|transitions?|{_OUTPUT})\b:?|\w? ?=)|-(?=trans)"
)
_OF_OUTPUT = _words(rf"\b(?:{_OUTPUT})\b|^(?:λ|\\lambda|ω|\\omega|g) ?\(|^[zy]$")
_OF_NEXT_STATE = _words(r"(?:next|new)(?: state)?|state|ns|(?:δ|\\delta)")
_OF_STACK = _words(r"(?:stack|pop|top)(?: \w+){0,2}:?")
_ABOUT = _words(
    r"\b(?:names?|renamed?|label|alias|states?|(?:sub)?sets?|remarks?|comments?|notes?|meaning"
    r"|description|type|status|marked)\b"
)
# The headings of a table with one row for each move. The first that fits a heading is taken.
_MOVE_LIST: list[tuple[Holds, re.Pattern[str]]] = [
    ("about", _words(r"(?:current |present |old |source |from )?state|from|source|[qps]")),
    ("input", _words(r"(?:input|read|symbol)(?: symbol| read)?|on|in|char\w*|letter|σ|\\sigma")),
    ("pop", _words(r"pop(?:ped)?(?: \w+)?|(?:top of )?(?:the )?stack(?: top| symbol| pop)?|top")),
    ("push", _words(r"(?:stack )?push(?:ed)?(?: \w+)?|new stack(?: top)?|replace\w*(?: \w+)?")),
    ("output", _words(rf"{_OUTPUT}|write|(?:λ|\\lambda) ?\(.*\)")),
    ("moves", _words(
        r"(?:next|new|to|target|destination|result(?:ing)?)(?:[ _]state)?(?:\(?s\)?)?|go(?:es)? ?to"
        r"|move(?:\(?s\)?)?|(?:δ|\\delta|Δ)\S? ?(?:\(.*\))?|[qs]'"
    )),
]  # fmt: skip
# `Current state (q)` is `Current state`.
_LETTER_AFTER = re.compile(r"(?<=\w\w) \(\\?\w{1,6}'?\)$")
_ROWS_SEARCHED_FOR_HEADER = 50


class Column(NamedTuple):
    holds: Holds
    heading: str
    symbol: str = ""
    """The input on which its moves are made, or its outputs are written."""
    pop: str | None = None
    line: int | None = None
    """Of its cells, in a table that was written with a row for each symbol."""


class Grid(NamedTuple):
    line: int
    columns: list[Column]
    body: list[Row]

    def holding(self, *kinds: Holds) -> list[int]:
        return [place for place, column in enumerate(self.columns) if column.holds in kinds]

    def cells(self, place: int) -> list[str]:
        """Return one column."""
        return [row.cell(place) for row in self.body]


def read_header(rows: list[Row], alphabet: Alphabet | None) -> Grid:
    """Part a table of two rows or more into its columns and its body."""
    for place, row in enumerate(rows[:-1][:_ROWS_SEARCHED_FOR_HEADER]):
        if columns := _move_list_columns(row.cells):
            return Grid(row.line, columns, rows[place + 1 :])
    has_title = len(rows) > 2 and not _count_symbols(rows[0], rows[1], alphabet)
    if _is_transposed(rows, alphabet):
        return _transposed(rows, alphabet)
    if has_title and _is_transposed(rows[1:], alphabet):
        return _transposed(rows[1:], alphabet)

    place = _find_header(rows, alphabet)
    header, body = rows[place], rows[place + 1 :]
    above = rows[place - 1].cells if place else []
    if len(body) > 1 and _is_second_header(body[0]):
        return Grid(header.line, _split_columns(header, body[0], alphabet), body[1:])
    headings = _fitted(header.cells, above, body)
    if len(above) != len(headings):
        above = [""] * len(headings)
    groups = with_dittos_filled(above)  # in Markdown, `| Output | |` spans two columns
    columns = [
        _column(heading or title, group, alphabet)
        for heading, title, group in zip(headings, above, groups)
    ]
    return _with_names_first(Grid(header.line, columns, body))


def _move_list_columns(headings: list[str]) -> list[Column] | None:
    """Read a header such as `state | input | next` or `q | a | δ(q, a)`. None if it is not one."""
    columns = []
    function = _FUNCTION.fullmatch(headings[-1])
    for heading in headings:
        plain = _LETTER_AFTER.sub("", plain_name(heading))
        holds = next((kind for kind, form in _MOVE_LIST if form.fullmatch(plain)), None)
        if function and heading == function["symbol"] and len(headings) == 3:
            holds = "input"
        columns.append(Column(holds or _property(plain) or "unknown", heading))
    kinds = Counter(column.holds for column in columns)
    return columns if kinds["about"] == kinds["input"] == kinds["moves"] == 1 else None


def _property(heading: str) -> Holds | None:
    return next((kind for kind, form in _PROPERTIES.items() if form.fullmatch(heading)), None)


def _is_transposed(rows: list[Row], alphabet: Alphabet | None) -> bool:
    """Whether the states stand along the top, and the symbols down the side."""
    top, *body = rows
    side = [row.cells[0] for row in body]
    widths = {len(row.cells) for row in body}
    if len(widths) > 1 or len(top.cells) not in (max(widths), max(widths) - 1):
        return False
    kinds = {_column(cell, "", alphabet).holds for cell in side}
    if kinds - set(_PROPERTIES) != {"moves"} or any(read_marks(cell).is_marked for cell in side):
        return False
    states = [read_marks(cell) for cell in top.cells[1 - max(widths) :]]
    inner = [read_marks(cell.partition("/")[0]).name for row in body for cell in row.cells[1:]]
    along_top = sum(map(StateNames(state.name for state in states).knows, inner))
    down_side = sum(map(StateNames(side).knows, inner))
    is_marked = any(state.is_marked and state.name for state in states)
    return along_top > down_side or (is_marked and along_top == down_side)


def _transposed(rows: list[Row], alphabet: Alphabet | None) -> Grid:
    top, *body = rows
    names = top.cells[1 - len(body[0].cells) :]
    columns = [_column(row.cells[0], "", alphabet)._replace(line=row.line) for row in body]
    turned = zip(names, *(row.cells[1:] for row in body))
    state_rows = [Row(top.line, list(cells)) for cells in turned]
    return Grid(top.line, [Column("about", ""), *columns], state_rows)


def _find_header(rows: list[Row], alphabet: Alphabet | None) -> int:
    """Find the header, below any title: of the rows above the first mark, it has most symbols."""
    symbol_counts: list[int] = []
    if len(rows[0].cells) == 2 and _property(rows[0].cells[1]) and len(rows[1].cells) == 2:
        return 0  # `state | output`, whose cells may well be symbols
    for row, below in pairwise(rows[:_ROWS_SEARCHED_FOR_HEADER]):
        if read_marks(row.cells[0]).is_marked and symbol_counts:
            break
        if _is_second_header(below) and _OF_STACK.fullmatch(below.cells[0]):
            return len(symbol_counts)
        symbol_counts.append(_count_symbols(row, below, alphabet))
    if any(symbol_counts):
        return symbol_counts.index(max(symbol_counts))
    # No row has a symbol. Take the one above the mark that ended the search, or else the first.
    ended_early = len(symbol_counts) < min(len(rows), _ROWS_SEARCHED_FOR_HEADER) - 1
    return len(symbol_counts) - 1 if ended_early else 0


def _count_symbols(row: Row, below: Row, alphabet: Alphabet | None) -> int:
    """Count the symbols that a row could head columns with. The corner is left out."""
    headings = row.cells[-max(1, len(below.cells) - 1) :]
    columns = (_column(heading, "", alphabet) for heading in headings)
    return len({column.symbol for column in columns if column.holds == "moves"})


def _is_second_header(row: Row) -> bool:
    """Whether this parts each symbol's column, by the top of the stack or as `next | output`."""
    corner, *cells = row.cells
    if _OF_STACK.fullmatch(corner) and len(set(cells)) < len(cells):
        return any(map(_reads_nothing, cells)) or corner.endswith(":") or corner.istitle()
    outputs = list(filter(_OF_OUTPUT.search, cells))
    states = list(filter(_OF_NEXT_STATE.fullmatch, cells))
    return bool(outputs) and len(outputs) == len(states) == len(cells) / 2


def _reads_nothing(heading: str) -> bool:
    return plain_name(heading) == "ε"


def _split_columns(symbols: Row, parts: Row, alphabet: Alphabet | None) -> list[Column]:
    """Read a header in which each symbol spans several columns, wherever among them it stands."""
    corner, *headings = parts.cells
    written = [cell for cell in symbols.cells[-len(headings) :] if cell]
    if len(symbols.cells) <= len(headings) and _column(written[0], "", alphabet).holds != "moves":
        del written[0]  # in aligned text, the corner
    if len(written) < len(headings):
        span = len(headings) // len(written)
        if headings != headings[:span] * len(written):
            text = "It is not clear which columns each symbol heads. Write it above each of them."
            raise fault("bad-table", text, symbols.line)
        written = [symbol for symbol in written for _ in range(span)]
    columns = [Column("about", corner)]
    for symbol, heading in zip(written, headings):
        if _OF_STACK.fullmatch(corner):
            columns.append(_column(symbol, "", alphabet)._replace(pop=heading))
        else:
            columns.append(_column(symbol, heading, alphabet))
    return columns


def _fitted(header: list[str], above: list[str], body: list[Row]) -> list[str]:
    """Return a heading for each cell of the body, since plain text cannot show an empty one."""
    cells = list(header)
    rows_of_width = Counter(len(row.cells) for row in body)
    usual_width = max(rows_of_width, key=lambda width: (rows_of_width[width], width))
    if len(cells) == usual_width - 2 and above and _property(above[-1]):
        cells.append(above[-1])
    if len(cells) == usual_width - 1 and cells[0]:  # the corner was left out
        cells.insert(0, "")
    if len(rows_of_width) == 1 and len(cells) > usual_width and all(cells):
        cells = cells[-usual_width:]  # a corner such as `Present state` was cut into its words
    return cells


def _column(heading: str, group: str, alphabet: Alphabet | None) -> Column:
    """`group` is what the other row of the header says of the column."""
    if heading in (alphabet or ()):
        return Column("output" if _OF_OUTPUT.search(group) else "moves", heading, heading)
    is_output = bool(_OF_OUTPUT.search(heading) or _OF_OUTPUT.search(group))
    symbol = _symbol_in(heading)
    is_symbol = _names_symbols(symbol, alphabet)
    if (holds := _property(heading)) and not (holds == "output" and is_symbol and alphabet):
        return Column(holds, heading)
    if is_symbol:
        return Column("output" if is_output else "moves", heading, symbol)
    if _OF_OUTPUT.search(group) and heading:
        return Column("output", heading)
    is_about = _ABOUT.search(heading) and not heading.lower().startswith(("next", "input", "on "))
    return Column("about" if is_about else "unknown", heading, symbol)


def _symbol_in(heading: str) -> str:
    for form in (_FUNCTION, _INDEXED, _EXPLAINED):
        if worded := form.fullmatch(heading):
            return worded["symbol"]
    rest = _FILLER.sub("", heading).strip()
    if rest == heading:
        return heading
    is_enclosed = len(rest) > 2 and rest[0] + rest[-1] in ("()", "''", '""')
    return rest[1:-1].strip() if is_enclosed else rest


def _names_symbols(heading: str, alphabet: Alphabet | None) -> bool:
    """Whether this is a heading such as `0`, `0,1` or `ε`."""
    try:
        words = read_label(heading, alphabet).words
    except GraderError:
        return False
    return bool(heading and words) and all(len(word) <= 1 for word in words)


def _with_names_first(grid: Grid) -> Grid:
    """Whatever heads them, the first columns hold the names, and before those any marks."""
    columns = list(grid.columns)
    for place, column in enumerate(columns):
        has_names = any(read_marks(cell).name for cell in grid.cells(place))
        is_before_moves = any(after.holds == "moves" for after in columns[place + 1 : place + 2])
        if column.holds in ("start", "accept") and not is_before_moves:
            continue
        columns[place] = Column("about", column.heading)
        if has_names:
            break
    return grid._replace(columns=columns)
