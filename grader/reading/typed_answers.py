"""Answers that are no machine: a list of things, or a value for each of some keys."""

from __future__ import annotations

import re
from collections.abc import Iterator

from grader.errors import GraderError, fault, raise_all
from grader.reading.files.plain_regex import content_lines
from grader.reading.source import Source
from grader.reading.yaml.tree import Items, Table, Text, Tree, is_null, text_at
from grader.theory.words import Alphabet

_PAIR = re.compile(r"\s*\|?\s*(.+?)\s*(?::|=|->|→|\||\t)\s*(.*?)\s*\|?\s*")
_SET = re.compile(r"(?:\w{1,20} *= *)?\{(.*)\}")
_NEXT_PAIR = re.compile(r"(?<=[}\]]) *[,;] *(?=[^,;{}]+[:=])")
_CSV_ROW = re.compile(r'"?([^,"]+)"?, *"?(.*?)"?')
_RULE = re.compile(r"[\s|:+-]*")


def tree_or_text(source: Source, alphabet: Alphabet) -> Tree:
    """Return the answer as YAML if it is a list or a mapping there, and else as its text."""
    if source.entry is not None:
        return source.entry
    if source.text.lstrip().startswith("<"):
        raise fault("wrong-type", "This is a drawing, but the answer is to be typed.", 1)
    try:
        tree = source.tree()
        if not isinstance(tree, Text):
            return tree
    except GraderError as error:
        if error.problems[0].code != "syntax" or re.search(r"(?m)^\w+:$", source.text):
            raise
    lines = dict(content_lines(source.text, alphabet))
    if not lines:
        raise fault("empty", "There is no answer in this file.", 1)
    return text_at(
        "\n".join(lines.get(n, "") for n in range(min(lines), max(lines) + 1)), min(lines)
    )


def lines_of(text: Text) -> Iterator[Text]:
    for offset, line in enumerate(text.split("\n")):
        if line.strip():
            yield text_at(line.strip(), (text.line or 1) + offset)


def pairs(tree: Tree, example: str) -> list[tuple[Text, Tree]]:
    """Read a mapping, or lines such as `key = value`, or the rows of a table with two columns."""
    if isinstance(tree, Table):
        raise_all(tree.repeated())
        return [(key, value) for key, value in tree.items() if not is_null(value)]
    found: list[tuple[Text, Tree]] = []
    for line in lines_of(tree) if isinstance(tree, Text) else [text_at("?", tree.line)]:
        if _RULE.fullmatch(line):
            found.clear()  # what stood above was a table's header
            continue
        for part in _NEXT_PAIR.split(line[:2000]):
            match = _PAIR.fullmatch(part) or _CSV_ROW.fullmatch(part)
            if not match:
                raise fault("bad-value", f"Write the answer as in `{example}`.", line.line)
            found.append((text_at(match[1], line.line), text_at(match[2], line.line)))
    return found


def words(tree: Tree, alphabet: Alphabet) -> list[Tree]:
    """Read a list, or a set in braces, or words that stand apart by commas or lines."""
    if isinstance(tree, Table) and not all(map(is_null, tree.values())):
        raise fault("bad-value", "A list of words belongs here.", tree.line)
    if isinstance(tree, Items | Table):
        return [*tree, *getattr(tree, "repeats", ())]
    long = any(len(symbol) > 1 for symbol in alphabet)
    marks = [sign for sign in ",;" + " " * (not long) if sign not in alphabet]
    found: list[Tree] = []
    for line in lines_of(tree):
        braced = _SET.fullmatch(line) if "{" not in alphabet else None
        text = braced[1] if braced else line
        parts = re.split(f"[{''.join(marks)}\n]", text)
        found += (text_at(part.strip(), line.line) for part in parts if part.strip())
    return found
