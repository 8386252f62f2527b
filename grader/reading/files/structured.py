"""Answers typed in YAML or JSON: a machine, a regex or a grammar.

    start: a                    regex: (0|1)*1          grammar:
    accept: [b]                                           S: [aSb, ε]
    transitions:
      a: {0: a, 1: b}
      b: {0: a, 1: b}

This module tells the three apart. The `structured_*` modules beside it read a machine's keys,
guess its type, and read its states and its moves.
"""

from __future__ import annotations

from dataclasses import replace

from grader.errors import Problem, fault, raise_all
from grader.limits import Limits
from grader.reading.documents import Document, Expression, Production, Productions, Sketch
from grader.reading.files.bare_regex import bare_regex
from grader.reading.files.structured_keys import KEYS, gather, key_of
from grader.reading.files.structured_states import read_states_and_moves
from grader.reading.files.structured_type import machine_type
from grader.reading.machine_types import MACHINE_TYPES
from grader.reading.notation.state_sets import members
from grader.reading.yaml.syntax_errors import QUOTE_IT
from grader.reading.yaml.tree import (
    Items,
    Table,
    Text,
    Tree,
    as_list,
    first_line_of,
    is_null,
)
from grader.theory.words import Alphabet

HOW_TO_START = "Name it, as in `start: q0`."
_OF_STATES_AND_MOVES = ("outputs", "matrices", "reject")
_SETTINGS = [
    "epsilon",
    *(key for row in MACHINE_TYPES for key in row.keys if key not in _OF_STATES_AND_MOVES),
]


def read_structured(
    tree: Tree, limits: Limits, alphabet: Alphabet | None, expected: str | None
) -> Document:
    """Read a tree. `expected` is the type of machine to assume if the tree does not show one."""
    if isinstance(tree, Text):
        return _regex_value(tree, tree.line, alphabet, limits)
    if expected == "grammar" and _may_be_rules_alone(tree):
        return _productions(tree, None, limits, alphabet)
    if isinstance(tree, Items) or _is_set(tree):  # such as the regexes `[01]` and `{0,1}`
        raise fault("syntax", f"YAML reads this as a list or a set. {QUOTE_IT}", tree.line)

    sketch = Sketch(limits, line=tree.line, how_to_start=HOW_TO_START)
    fields = gather(tree, KEYS, sketch.problems)
    sketch.alphabet = _symbols(fields.get("alphabet"))
    if "regex" in fields:
        return _expression(fields, sketch, alphabet)
    if "grammar" in fields:
        raise_all(sketch.problems)
        rules = _productions(
            fields["grammar"], fields.get("start"), limits, alphabet or sketch.alphabet
        )
        return replace(rules, alphabet=sketch.alphabet)
    if "positions" in fields:
        sketch.is_from_workbook = True
        sketch.how_to_start = "Mark one state as the start."
    _read_settings(fields, sketch)
    sketch.model = machine_type(fields)
    read_states_and_moves(fields, sketch, sketch.model or expected)
    return sketch


def _may_be_rules_alone(tree: Items | Table) -> bool:
    """Whether this can be `{S: [aSb, ε]}`, with no `grammar:` above it."""
    return not any(key_of(str(key)) in ("grammar", "transitions") for key in tree)


def _is_set(table: Table) -> bool:
    return bool(table) and len(table.bare) == len(table)


def _symbols(tree: Tree | None) -> Alphabet | None:
    """Read `[0, 1]`, `{0, 1}` or `0, 1`, leaving out repeats."""
    if tree is None:
        return None
    symbols = members(tree) if isinstance(tree, Text) else tree
    return tuple(dict.fromkeys(str(item) for item in symbols if isinstance(item, Text) and item))


def _spaced(tree: Tree) -> str:
    """Return text as it is, and a list such as `[a, S, b]` as `a S b`."""
    return tree if isinstance(tree, Text) else " ".join(map(str, tree))


def _read_settings(fields: dict[str, Tree], sketch: Sketch) -> None:
    for key in _SETTINGS:
        if key in fields and not is_null(fields[key]):
            sketch.settings[key] = _spaced(fields[key])
    epsilon = sketch.settings.get("epsilon")
    if epsilon and sketch.alphabet:
        sketch.alphabet = tuple(symbol for symbol in sketch.alphabet if symbol != epsilon)
    sketch.long_symbols += _symbols(fields.get("long")) or ()


def _expression(fields: dict[str, Tree], sketch: Sketch, alphabet: Alphabet | None) -> Expression:
    regex = fields["regex"]
    if "transitions" in fields:
        sketch.complain("two-answers", "This has both a regex and an automaton.", regex.line)
    if not isinstance(regex, Text):
        raise fault("syntax", f"YAML reads this as a list or a mapping. {QUOTE_IT}", regex.line)
    raise_all(sketch.problems)
    expression = _regex_value(regex.strip("\n"), regex.line, alphabet, sketch.limits)
    return replace(expression, alphabet=sketch.alphabet)


def _productions(
    rules: Tree, start: Tree | None, limits: Limits, alphabet: Alphabet | None
) -> Productions:
    """Rules are text, a list of lines, or a mapping from each variable to its bodies."""
    from grader.reading.markup.unwrapping import unwrap
    from grader.reading.notation.productions import read_productions

    found: list[Production] = []
    notes: list[Problem] = []
    start_name = None if start is None else str(start)
    if isinstance(rules, Table):
        raise_all(rules.repeated())
        for head, bodies in rules.items():
            found += (Production(head, _spaced(body), body.line) for body in as_list(bodies))
    else:
        for item in as_list(rules):
            plain = unwrap(str(item), limits, alphabet)
            written = read_productions(plain.text, alphabet, first_line_of(item))
            found += written.rules
            notes += (replace(note, line=item.line) for note in plain.notes)
            notes += written.notes
            start_name = start_name or written.start
    return Productions(tuple(found), rules.line, start_name, notes=tuple(notes))


def _regex_value(
    text: str, line: int | None, alphabet: Alphabet | None, limits: Limits
) -> Expression:
    if bare_regex(text, line, alphabet):
        return Expression(text, line)
    from grader.reading.files.plain_regex import read_value

    return read_value(text, line, alphabet, limits)
