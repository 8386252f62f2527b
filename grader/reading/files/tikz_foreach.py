r"""Writing out the loops of a TikZ picture.

`\foreach \x/\y in {a/b, b/c} \path (\x) edge (\y);` becomes two commands, both on its line.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from grader.errors import GraderError, fault
from grader.limits import Limits
from grader.reading.files.tikz_expansion import PER_PIECE, Expansion
from grader.reading.files.tikz_pieces import Piece, pieces, split_options
from grader.reading.markup.tex_syntax import COMMAND

# `count=\i` or `count=\i from 0`.
_COUNT = re.compile(r"count ?= ?(?P<variable>\\[A-Za-z]+)(?: from (?P<first>\d{1,6}))?")
_INTEGER = re.compile(r"-?\d{1,6}")
_LOOP_WORDS = ("\\foreach", "foreach")


def without_loops(picture: list[Piece], expansion: Expansion) -> list[Piece]:
    written_out: list[Piece] = []
    unread = picture[::-1]
    while unread:
        piece = unread.pop()
        if not _begins_loop(piece):
            written_out.append(piece)
            continue
        rounds = _read_heading(unread, piece.line, expansion.limits)
        body = _read_body(unread, expansion.limits)
        repeated: list[Piece] = []
        for values in rounds:
            expansion.spend(PER_PIECE * (1 + len(values)), piece.line)
            repeated += (_filled(part, values, expansion) for part in body)
        unread += reversed(repeated)  # it may hold another loop
    return written_out


def _begins_loop(piece: Piece) -> bool:
    return piece.kind == "word" and piece.text in _LOOP_WORDS


def _unreadable(line: int) -> GraderError:
    text = "This `\\foreach` cannot be read. Write out each node and edge."
    return fault("unsupported", text, line)


def _read_heading(unread: list[Piece], line: int, limits: Limits) -> Iterator[dict[str, str]]:
    r"""Read `\x/\y [count=\i] in {a/b, b/c}`. Return the variables' values in each round."""
    variables = []
    counters = {}
    while unread and (piece := unread.pop()).text != "in":
        if piece.kind == "word":
            variables.append(piece.text)
        elif count := _COUNT.fullmatch(piece.text.strip()):
            counters[count["variable"]] = int(count["first"] or 1)
        else:
            raise _unreadable(line)
    if not unread or unread[-1].kind != "{":
        raise _unreadable(line)
    items = list(islice(_items(unread.pop().text, line), limits.moves + 1))
    limits.check("moves", len(items), line)
    return (
        _values(variables, item) | {name: str(first + done) for name, first in counters.items()}
        for done, item in enumerate(items)
    )


def _values(variables: list[str], item: str) -> dict[str, str]:
    """Share out `a/{0,1}`. If it has too few parts, the last is repeated."""
    parts = split_options(item, separator="/", keep_empty=True)
    parts += parts[-1:] * (len(variables) - len(parts))
    unbraced = (part[1:-1] if re.fullmatch(r"\{[^{}]*\}", part) else part for part in parts)
    return dict(zip(variables, unbraced))


def _items(listed: str, line: int) -> Iterator[str]:
    """Yield the items of a list, with the dots of `1,...,4` or `0,2,...,8` filled in."""
    items = split_options(listed)
    for at, item in enumerate(items):
        if "..." not in item:
            yield item
            continue
        before, after = items[max(at - 2, 0) : at], items[at + 1 : at + 2]
        if item != "..." or not (before and after and all(map(_INTEGER.fullmatch, before + after))):
            raise _unreadable(line)
        previous, last = int(before[-1]), int(after[0])
        step = previous - int(before[0])
        if step == 0:
            step = 1 if last >= previous else -1
        if (last - previous) % step or last == previous:
            raise _unreadable(line)
        yield from map(str, range(previous + step, last, step))


def _read_body(unread: list[Piece], limits: Limits) -> list[Piece]:
    """Read a group in braces, or another loop, or else one command up to its `;`."""
    body: list[Piece] = []
    while unread and _begins_loop(unread[-1]):
        while unread and unread[-1].kind != "{":
            body.append(unread.pop())
        if unread:
            body.append(unread.pop())  # the inner loop's list
    if unread and unread[-1].kind == "{":
        group = unread.pop()
        return [*body, group] if body else pieces(group.text, group.line, limits)
    while unread:
        body.append(unread.pop())
        if body[-1].kind == "word" and body[-1].text == ";":
            break
    return body


def _filled(piece: Piece, values: dict[str, str], expansion: Expansion) -> Piece:
    longest = max(map(len, values.values()), default=0)
    at_most = len(piece.text) + piece.text.count("\\") * longest
    expansion.spend(PER_PIECE + len(values) + at_most, piece.line)
    return piece._replace(text=COMMAND.sub(lambda name: values.get(name[0], name[0]), piece.text))
