"""What each place means in the head of a definition, such as `M = (Q, Σ, δ, q0, F)`."""

from __future__ import annotations

import re
from typing import Literal

from grader.reading.notation.state_sets import members

Topic = Literal[
    "head",
    "states",
    "alphabet",
    "symbols",
    "start",
    "bottom",
    "accept",
    "accept_by",
    "moves",
    "blank",
    "reject",
]
"""What a statement is about. The "symbols" are those of the stack, or of the output."""

# `δ`, `Δ'`, `δ_D` or `delta`.
_FUNCTION = re.compile(r"(?:[δΔ]|[Dd]elta)_?\w{0,3}'*")
# What a function is called where no `δ` or `Δ` stands in the head.
_OTHER_FUNCTIONS = ("d", "T", "f", "σ", "t")
_OUTPUT_FUNCTIONS = ("λ", "ω", "g", "G", "γ")
_NAMED_SET = re.compile(r"[{∅Øø].*|[FA]_?\w{0,3}'*")  # `{q1}`, `∅`, `F` or `F_D`
_HALTING_STATE = re.compile(r"[qh].+|.*(?i:acc|yes).*")  # `q4`, `h_a` or `accept`, but not `Z0`
_FEWEST_PLACES, _MOST_PLACES = 5, 7


def topics_of_head(items: list[str]) -> list[tuple[Topic, str]]:
    """Pair each item with its topic. The list is empty if this is not the head of a machine.

    Books put `δ` in different places, but agree on the order of the rest.
    """
    function = _transition_function(items)
    if function is None or not _FEWEST_PLACES <= len(items) <= _MOST_PLACES:
        return []
    writes = function + 1 < len(items) and items[function + 1] in _OUTPUT_FUNCTIONS
    after_functions = function + 2 if writes else function + 1
    rest = items[:function] + items[after_functions:]
    topics = _topics_in_order(rest, writes)
    if not topics:
        return []
    if _alphabet_comes_first(rest[0], rest[1], start=rest[topics.index("start")]):
        topics[:2] = ["alphabet", "states"]
    return [("moves", items[function]), *zip(topics, rest)]


def _transition_function(items: list[str]) -> int | None:
    """Return its place. Beside a `δ`, a `Δ` is the output alphabet."""
    named = [place for place, item in enumerate(items) if _FUNCTION.fullmatch(item)]
    if named:
        return named[-1]
    for place, item in enumerate(items[2:], 2):
        is_written_out = item.replace(" ", "").startswith("{(") and place < len(items) - 1
        if item in _OTHER_FUNCTIONS or is_written_out:
            return place
    return None


def _topics_in_order(items: list[str], writes: bool) -> list[Topic]:
    ends_with_set = bool(_NAMED_SET.fullmatch(items[-1]))
    match len(items):
        case 4 if writes or (items[2].startswith(("{", "Γ", "Δ", "O")) and not ends_with_set):
            return ["states", "alphabet", "symbols", "start"]
        case 4:
            return ["states", "alphabet", "start", "accept"]
        case 5 if ends_with_set or not items[-1].startswith(("Z", "z", "⊥", "$", "#", "S")):
            return ["states", "alphabet", "symbols", "start", "accept"]
        case 5:
            return ["states", "alphabet", "symbols", "start", "bottom"]
        case 6 if _HALTING_STATE.fullmatch(items[4]) and not ends_with_set:  # a Turing machine
            return ["states", "alphabet", "symbols", "start", "accept", "reject"]
        case 6:
            return ["states", "alphabet", "symbols", "start", "bottom", "accept"]
    return []


def _alphabet_comes_first(first: str, second: str, start: str) -> bool:
    """As in `(Σ, Q, δ, q0, F)`."""
    return first.startswith("Σ") or (start in members(second) and start not in members(first))
