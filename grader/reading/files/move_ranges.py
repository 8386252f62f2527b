"""One line that stands for several moves: `δ(q, x) = p for x in {a, b}`."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence, Set
from itertools import product

from grader.errors import fault
from grader.reading.files.move_syntax import ListedMove
from grader.reading.notation.brackets import items_of
from grader.wording import quote

Ranges = dict[str, list[str]]
"""The values that each variable takes."""

_VARIABLE = r"[^\W\d_]'?"
_VALUE = r"[^\s,;.:(){}]{1,3}"
# `for all x ∈ Σ`, `where X, Y in {A, B}` or `for x = a, b`.
RANGE = re.compile(
    r"(?:(?i:for|where|with|and|if) (?:all |each |every |any )?|∀ ?)?"
    rf"(?<![\w'])(?P<variables>{_VARIABLE}(?: ?, ?{_VARIABLE}){{0,3}})"
    r"(?:(?: ?∈ ?| in )(?P<set>\{[^{}…]{1,200}\}|[ΣΓQK](?![\w']))"
    rf"| ?= ?(?P<list>{_VALUE}(?:(?:, ?| or ){_VALUE}){{1,30}})(?![\w']|, ?[….]))"
    r"(?! ?[-−∪∩\\*^+])"
)
# What is left of a condition that `RANGE` does not match, such as `if i < 3` or `otherwise`.
_CONDITION = re.compile(
    r"[∀∈≠≤≥]|\\(?:neq?|leq?|geq?|notin)\b|!=|^\W*(?:otherwise|else)\W*$"
    rf"|\b(?i:for|if|where|when|unless) (?:all )?(?:\d+|{_VARIABLE}) ?[=<>]"
    rf"|\b(?i:for all) {_VARIABLE}(?![\w'])(?! [a-z]{{2}})"
)
# The `X` of `for any stack symbol X` or `where X is any symbol`.
_UNBOUND = re.compile(
    rf"\b(?i:for) (?:all|each|every|any) (?:[a-z]{{3,9}} ){{0,3}}({_VARIABLE})(?![\w'])"
    rf"|(?<![\w'])({_VARIABLE}) (?:is|stands for|can be|means|denotes|=) (?:any|every|all)"
)
_MOST_MOVES = 1_000


def read_ranges(remark: str, sets: Mapping[str, Sequence[str]]) -> Ranges:
    """`sets` holds the members of `Σ`, `Γ` and `Q`. A set that is not known gives no values."""
    ranges: Ranges = {}
    for match in RANGE.finditer(remark):
        if match["list"]:
            values = items_of(match["list"].replace(" or ", ","))
        elif match["set"].startswith("{"):
            values = items_of(match["set"][1:-1])
        else:
            values = list(sets.get(match["set"], ()))
        ranges |= dict.fromkeys(items_of(match["variables"]), values)
    return ranges


def has_condition(remark: str) -> bool:
    """Whether the remark beside a move limits it in a way that `read_ranges` cannot read."""
    return bool(_CONDITION.search(RANGE.sub(" ", remark)))


def unbound_variables(remark: str, symbols: Set[str]) -> Ranges:
    """Return those that are given their values in words. `for each a` speaks of a symbol."""
    named = (match[1] or match[2] for match in _UNBOUND.finditer(remark))
    return {name: [] for name in named if name not in symbols}


def expanded(move: ListedMove, ranges: Ranges) -> Iterator[ListedMove]:
    """Yield the move once for each choice of values for its variables."""
    used = [name for name in dict.fromkeys(move.left) if name in ranges]
    count = math.prod(len(ranges[name]) for name in used)
    if not 0 < count <= _MOST_MOVES:
        text = (
            f"The values of {quote(used[0])} cannot be listed. "
            f"Write each move out, or add {quote(f'for {used[0]} in {{a, b}}')}."
        )
        raise fault("bad-move", text, move.line)
    for values in product(*(ranges[name] for name in used)):
        chosen = dict(zip(used, values))
        left = tuple(chosen.get(item, item) for item in move.left)
        yield move._replace(left=left, right=tuple(_filled(text, chosen) for text in move.right))


def _filled(target: str, chosen: dict[str, str]) -> str:
    """Put in the values: everywhere in what is pushed, but only for the whole of a state's name."""
    if not chosen:
        return target

    def fill_word(word: re.Match[str]) -> str:
        is_pushed = target[word.end() :].lstrip().startswith(")")
        if is_pushed and word[0] not in ("eps", "epsilon", "lambda"):
            return re.sub(r"[^\W\d_][\d']*", lambda part: chosen.get(part[0], part[0]), word[0])
        return chosen.get(word[0], word[0])

    return re.sub(r"[^\s,(){}]+", fill_word, target)
