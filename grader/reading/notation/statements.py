"""What is said beside a machine's moves, in symbols or in words.

    M = (Q, Σ, δ, s, F), where s = p and F = {q, r}
    start: p
    The accepting states are q and r.

`read_statements` finds these in a text, and `apply_statements` marks a sketch with them.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

from grader.reading.documents import Sketch
from grader.reading.markup.lines import numbered_rows
from grader.reading.notation.plain_maths import MathsText
from grader.reading.notation.state_sets import StateNames, members
from grader.reading.notation.statement_syntax import (
    AND,
    THE_START,
    Statement,
    find_statements,
    without_statements,
)
from grader.reading.notation.tuple_heads import Topic
from grader.reading.prose import words_of
from grader.wording import quote

_REMARK = re.compile(r"[\w\s,;.:()*#$•δΔ'-]*")  # words and punctuation, but no bars or arrows
_BULLET = re.compile(r"^\s*\(?\w{1,2}[.)] ")  # `1. ` or `(a) `
# `Q - {p}`
_DIFFERENCE = re.compile(r"[QK] ?(?:[-−∖]|\\(?:setminus|backslash)?) ?(?P<excluded>.+)")
_SEPARATOR = re.compile(rf"{AND}| ?∪ ?")


def read_statements(text: str) -> list[Statement]:
    return statements_in(numbered_rows(text))


def statements_in(rows: Iterable[tuple[int, str]]) -> list[Statement]:
    """Each row comes after the number of its line."""
    return [found.statement for found in find_statements(MathsText(rows))]


def is_statement(row: str) -> bool:
    """Whether the row holds statements, with nothing but words around them."""
    maths = MathsText([(1, _BULLET.sub("", row))])
    found = find_statements(maths)
    rest = without_statements(maths.text, found)
    return bool(found) and bool(_REMARK.fullmatch(rest)) and not re.search(r"\([^()]*,", rest)


def apply_statements(
    sketch: Sketch, statements: list[Statement], if_unknown: str = "has no row"
) -> None:
    """Mark the states, which the sketch must already have, and fill in its settings.

    `if_unknown` ends the complaint about any other state: "The state `x` has no row."
    """
    _refuse_second_definitions(sketch, statements)
    names = StateNames(state.name for state in sketch.states)
    defined = {s.topic for s in statements if not s.is_sentence and not is_placeholder(s)}
    for statement in sorted(statements, key=lambda s: (s.is_sentence, s.topic == "accept")):
        if statement.is_sentence and statement.topic in defined:
            _note_disagreement(sketch, names, statement)
        elif statement.topic in ("start", "accept"):
            for number in _states_named(sketch, names, statement, if_unknown):
                if statement.topic == "start":
                    sketch.states[number].start = True
                else:
                    sketch.states[number].accepting = True
        elif statement.topic == "accept_by":
            sketch.settings["accept_by"] = statement.value
        elif statement.topic == "bottom":
            sketch.settings["bottom"] = statement.value.strip("{}[]")
        elif statement.topic == "symbols" and not is_placeholder(statement):
            sketch.long_symbols += members(statement.value)
        elif statement.topic == "alphabet" and statement.value.startswith(("{", "[")):
            symbols = (symbol for symbol in members(statement.value) if symbol not in "ελ")
            sketch.alphabet = tuple(dict.fromkeys(symbols))


def _note_disagreement(sketch: Sketch, names: StateNames, sentence: Statement) -> None:
    """A sentence may be about another machine, so it yields to a definition such as `F = {q}`."""
    if sentence.topic not in ("start", "accept"):
        return
    marked = sketch.starts if sentence.topic == "start" else sketch.accepting
    listed = _listed_names(sketch, names, sentence.value)
    if any(sketch.index[name] not in marked for name in listed if name in sketch.index):
        text = "This sentence disagrees with your definition, so it was left out."
        sketch.note(text, sentence.line)


def is_placeholder(statement: Statement) -> bool:
    """Whether this is only a letter of the head, such as its `F`, which nothing defines."""
    return statement.name == statement.value and statement.value[:1] not in ("{", "[", "∅")


def _refuse_second_definitions(sketch: Sketch, statements: list[Statement]) -> None:
    """Two machines in one text must not be merged."""
    first: dict[Topic, Statement] = {}
    for statement in statements:
        is_set = statement.topic in ("states", "accept") and statement.value.startswith("{")
        if is_set and statement.name:
            earlier = first.setdefault(statement.topic, statement)
            if set(members(earlier.value)) != set(members(statement.value)):
                text = f"This differs from the set on line {earlier.line}. Hand in one machine."
                sketch.complain("two-answers", text, statement.line)


def _states_named(
    sketch: Sketch, names: StateNames, statement: Statement, if_unknown: str
) -> list[int]:
    if statement.value in ("Q", "K") and statement.value not in sketch.index:
        return list(range(len(sketch.states)))
    if difference := _DIFFERENCE.fullmatch(statement.value):
        statement = statement._replace(value=difference["excluded"], is_sentence=False)
        excluded = set(_states_named(sketch, names, statement, if_unknown))
        return [number for number in range(len(sketch.states)) if number not in excluded]
    if statement.value == THE_START:
        return list(sketch.starts)
    listed = _listed_names(sketch, names, statement.value)
    unknown = [name for name in listed if name not in sketch.index]
    if not unknown:
        return [sketch.index[name] for name in listed]
    if statement.name in sketch.index:  # `q0 = {1, 2}` says what the state `q0` stands for
        return []
    if statement.is_sentence and all(words_of(name) for name in unknown):
        return [sketch.index[name] for name in listed if name in sketch.index]
    if not is_placeholder(statement):
        for name in unknown:
            text = f"The state {quote(name)} {if_unknown}."
            sketch.complain("unknown-state", text, statement.line)
    return []


def _listed_names(sketch: Sketch, names: StateNames, value: str) -> list[str]:
    """Read `{p, q}`, `p and q`, `p q` or `{p} ∪ {q}`."""
    listed = names.resolve(_SEPARATOR.sub(",", value))
    if len(listed) == 1 and listed[0] not in sketch.index and not words_of(listed[0]):
        listed = listed[0].split()
    if not value.startswith("{{"):
        listed = [name for item in listed for name in names.resolve(item)]
    return [_as_spelt(name, sketch) for name in listed]


def _as_spelt(name: str, sketch: Sketch) -> str:
    """`q_f` and `q_{f}` are one state, although the first keeps its `_`."""
    spellings = (name, name.replace("_", ""), f"{name[:1]}_{name[1:]}")
    return next((spelling for spelling in spellings if spelling in sketch.index), name)
