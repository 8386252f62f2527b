"""What the parts of a question take over from it.

    - id: q1
      kind: dfa
      points: 6
      parts: [{id: a, target: ...}, {id: b, points: 4, target: ...}]

These are the questions `q1a` and `q1b`. Both ask for a DFA, and `q1a` has the other 2 points.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from string import ascii_lowercase

from grader.assignment.kinds import KINDS, kind_named
from grader.errors import Problem, fault, raise_all
from grader.grading.settings import Settings
from grader.reading.notation.numbers import fraction
from grader.reading.yaml.spec import child
from grader.reading.yaml.tree import Items, Table, Text, Tree, fold_key, text_at
from grader.wording import nearest, quote, shown_points

STEM_KEYS = ("id", "prompt", "show", "points", "parts")
"""The keys that speak of the question as a whole. Its parts inherit any other."""
_FOR_ONE_ANSWER = ("files", "solution", "starter")


def has_parts(tree: Tree) -> bool:
    return child(tree, "parts") is not None


def part_id(question: str, label: str) -> str:
    """Part a of q1 is `q1a`. Part 2 is `q1.2`, since `q12` is another question."""
    would_run_together = question[-1:].isdigit() and label[:1].isdigit()
    return f"{question}.{label}" if would_run_together else question + label


def label_of(part: str, question: str) -> str:
    """Undo `part_id`."""
    return part.removeprefix(question).removeprefix(".")


def spell_out_parts(question: Table, own_id: str, points: Fraction | None) -> list[Table]:
    """Return each part as if it had been written as a question of its own."""
    written = child(question, "parts")
    if not isinstance(written, Items) or not written:
        raise fault("bad-value", "`parts` must be a list of questions.", question.line)
    parts = []
    for number, part in enumerate(written):
        if not isinstance(part, Table):
            text = "A part is a mapping, with an `id` such as `a`."
            raise fault("bad-value", text, part.line)
        parts.append(_with(_inheriting(part, question), "id", _id_of(part, number, own_id)))
    _check_all_is_inherited(question, parts)
    return parts if points is None else _sharing(points, parts, question.line)


def _id_of(part: Table, number: int, question: str) -> Tree:
    """Parts that have no id are lettered."""
    label = child(part, "id")
    if label is None and number < len(ascii_lowercase):
        label = text_at(ascii_lowercase[number], part.line)
    if not isinstance(label, Text):
        raise fault("bad-value", "This part needs an `id`, such as `a`.", part.line)
    return text_at(part_id(question, label), label.line)


def _with(table: Table, key: str, value: Tree) -> Table:
    copy = Table({name: item for name, item in table.items() if fold_key(name) != key})
    copy[text_at(key, value.line)] = value
    copy.line, copy.repeats, copy.bare = table.line, table.repeats, table.bare
    if key in map(fold_key, table.repeats):  # the repeat is reported against its first spelling
        raise_all(table.repeated())
    return copy


def _inheriting(part: Table, question: Table) -> Table:
    """A part takes each key that its kind has and that it does not set itself."""
    keys = _keys_of(part, child(question, "kind"))
    for name, value in question.items():
        key = fold_key(name)
        is_handed_down = key not in STEM_KEYS + _FOR_ONE_ANSWER
        if is_handed_down and key in keys and child(part, key) is None:
            part = _with(part, key, value)
    return part


def _keys_of(part: Tree, inherited_kind: Tree | None) -> set[str]:
    """Return the keys that a part, or any part inside it, can have."""
    kind = child(part, "kind") or inherited_kind
    inner = child(part, "parts")
    if isinstance(inner, Items):
        return {key for item in inner for key in _keys_of(item, kind)}
    if isinstance(kind, Text) and fold_key(kind) in KINDS:
        return set(kind_named(fold_key(kind)).spec.keys())
    return {"kind", *Settings.keys()}  # the fault in its kind is reported later


def _check_all_is_inherited(question: Table, parts: Sequence[Table]) -> None:
    known = {*STEM_KEYS, *(key for part in parts for key in _keys_of(part, None))}
    problems = []
    for name in question:
        key = fold_key(name)
        if key in _FOR_ONE_ANSWER:
            text = f"{quote(name)} belongs on one of the parts."
            problems.append(Problem("unknown-key", text, name.line))
        elif key not in known:
            text = f"No part has a use for the key {quote(name)}.{nearest(key, known)}"
            problems.append(Problem("unknown-key", text, name.line))
    raise_all(problems)


def _sharing(total: Fraction, parts: list[Table], line: int | None) -> list[Table]:
    """The parts that have no points share what the others leave. Bonus parts come on top."""
    counted = [part for part in parts if not _is_bonus(part)] or parts
    without = [part for part in counted if child(part, "points") is None]
    try:
        given = sum(fraction(str(child(part, "points") or 0)) for part in counted)
    except ValueError:  # reported when that part is checked
        return parts
    left = total - given
    adds_up = left > 0 if without else left == 0
    if not adds_up:
        text = (
            f"The question has {shown_points(float(total))} points in all, and its parts give "
            f"themselves {shown_points(float(given))}. Leave out its `points`, or correct them."
        )
        raise fault("bad-value", text, line)
    if not without:
        return parts
    share = text_at(str(left / len(without)), line)
    sharers = set(map(id, without))
    return [_with(part, "points", share) if id(part) in sharers else part for part in parts]


def _is_bonus(part: Table) -> bool:
    return str(child(part, "bonus")).lower() in ("true", "yes", "on", "1", "t", "y")
