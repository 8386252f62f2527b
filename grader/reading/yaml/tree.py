"""YAML and JSON as a tree in which every scalar is text and every value knows its line."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

import yaml

from grader.errors import GraderError, Problem, fault
from grader.limits import Limits
from grader.wording import quote

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
QUOTE_IT = "If this is a regular expression or a label, put it in single quotes."


class Text(str):
    line: int | None = None
    plain = False
    """Whether it stood without quotes."""
    was_list = False
    """Whether it is a name that was written as `[a, b]`."""


class Items(list["Tree"]):
    line: int | None = None


class Table(dict[Text, "Tree"]):
    line: int | None = None
    repeats: tuple[Text, ...] = ()
    """Keys that stood a second time. The first value is the one kept."""
    bare: tuple[Text, ...] = ()
    """Keys that had no colon, as in `{a, b}`."""

    def repeated(self) -> list[Problem]:
        first = {key: key.line for key in self} if self.repeats else {}
        return [
            Problem(
                "repeated-key",
                f"The key {quote(key)} is given twice; it is also on line {first[key]}.",
                key.line,
            )
            for key in self.repeats
        ]


Tree = Text | Items | Table


def text_at(value: str, line: int | None) -> Text:
    text = Text(value)
    text.line = line
    return text


def is_null(tree: Tree | None) -> bool:
    return tree is None or (
        isinstance(tree, Text) and tree.plain and tree in ("", "null", "~", "None")
    )


def fold_key(key: str) -> str:
    """Keys may differ in letter case, and in how their words are joined."""
    return key.strip().lower().replace("-", "_").replace(" ", "_")


def set_name(tree: Items | Table) -> Text:
    """Read `{a, b}`, which YAML takes for a mapping, or `(a, b)` written as a list, as a name."""
    if not all(isinstance(item, Text) for item in tree):
        raise fault("bad-value", "This is nested too deeply to be a name.", tree.line)
    members = [*tree, *getattr(tree, "repeats", ())]
    name = text_at("{" + ",".join(map(str, members)) + "}", tree.line)
    name.was_list = isinstance(tree, Items)
    return name


_INDENT = re.compile(r"^[ \t]*(?:-[ \t]+)*", re.MULTILINE)
_CURLY = re.compile(
    r"((?:^|[\[{,:]|- )[ \t]*)(?:[“”„]([^“”\n\"]*)[“”]|[‘’]([^‘’\n']*)[‘’])"
    r"(?=[ \t]*(?:[:,\]}#]|$))",
    re.MULTILINE,
)
_OPENS_PAIR, _CLOSES_PAIR = re.compile(r"\([^()]+"), re.compile(r"[^()]+\)")
_LATEX_IN_QUOTES = re.compile(
    r""""([^"'\n]*(?<!\\)\\(?:(?:var)?eps|cup|emptyset|lambda|Sigma|left|cdot)[^"'\n]*)\""""
)
_SURROGATES = re.compile(r"\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w")


def parse_tree(text: str, limits: Limits, first_line: int = 1) -> Tree:
    """Parse one document. Tabs for indentation and curly quotes are taken as they were meant."""
    errors = []
    for attempt in _spellings(text):
        try:
            return _Builder(attempt, limits, first_line).build()
        except (yaml.YAMLError, UnicodeError) as error:
            if re.search("nesting|depth", getattr(error, "problem", None) or ""):
                limits.check("nesting", limits.nesting + 1, first_line)  # libyaml's own limit
            errors.append(_explain(error, attempt, first_line))
    raise GraderError(max(errors, key=lambda problem: problem.line or 0))


def _spellings(text: str) -> Iterator[str]:
    if "\\u" in text:
        text = _SURROGATES.sub(lambda match: json.loads(f'"{match[0]}"'), text)
    if "//" in text and text.lstrip().startswith(("{", "//")):  # JSON with comment lines
        text = re.sub(r"(?m)^[ \t]*//.*", "", text)
    if "\\" in text and not text.lstrip().startswith("{"):  # in double quotes, `\\e` is an escape
        text = _LATEX_IN_QUOTES.sub(r"'\1'", text)
    straight = text if text.isascii() else _CURLY.sub(_straighten, text)
    for spelling in dict.fromkeys((straight, text)):
        if "\t" not in spelling:
            yield spelling
            continue
        for width in (2, 4, 8):
            yield _untab(spelling, width)


def _untab(text: str, width: int) -> str:
    return _INDENT.sub(lambda match: match[0].expandtabs(width), text)


def _straighten(match: re.Match[str]) -> str:
    return f'{match[1]}"{match[2]}"' if match[3] is None else f"{match[1]}'{match[3]}'"


def _explain(error: Exception, text: str, first_line: int) -> Problem:
    lines = text.split("\n")
    mark = getattr(error, "problem_mark", None)
    context = getattr(error, "context", None) or ""
    if "flow" in context or "quoted" in context or "simple key" in context:
        mark = getattr(error, "context_mark", mark)
    row = mark.line if mark else text.count("\n", 0, getattr(error, "position", 0))
    row = min(row, len(lines) - 1)
    cause = getattr(error, "problem", None) or getattr(error, "reason", "it cannot be parsed")
    reason = f"This is not valid YAML or JSON: {cause}."
    if re.search(r":\s+[*\[{|>&!%@`\"]|regex", lines[row]):
        reason += f" {QUOTE_IT}"
    column = mark.column + 1 if mark else None
    return Problem("syntax", reason, row + first_line, column=column, excerpt=lines[row])


def _with_pairs_whole(children: list[Tree], is_table: bool) -> list[Tree]:
    """In brackets, YAML cuts a name such as `(p,q)` at its comma. Put it together again."""
    whole: list[Tree] = []
    at = 0
    while at < len(children):
        item = children[at]
        is_key = is_table and at % 2 == 0
        second = at + 1 + is_key
        if (
            isinstance(item, Text)
            and item.plain
            and _OPENS_PAIR.fullmatch(item)
            and second < len(children)
        ):
            rest = children[second]
            skipped = children[at + 1 if is_key else second + 1] if is_table else ""
            if isinstance(rest, Text) and _CLOSES_PAIR.fullmatch(rest) and skipped == "":
                item = text_at(f"{item},{rest}", item.line)
                at += 1 + is_table
        whole.append(item)
        at += 1
    return whole


class _Builder:
    """Works from the parser's events, so that nesting and aliases are bounded as they grow."""

    def __init__(self, text: str, limits: Limits, first_line: int) -> None:
        self.text, self.limits, self.first_line = text, limits, first_line
        self.anchors: dict[str, tuple[Tree, int]] = {}
        self.values = self.aliases = 0
        self.has_pairs = "(" in text

    def build(self) -> Tree:
        documents = Items()
        stack: list[tuple[list[Tree], Any, int]] = []
        children: list[Tree] = documents
        node: Tree
        event: Any
        for event in iter(_LOADER(str(self.text)).get_event, None):
            kind = type(event)
            line = event.start_mark.line + self.first_line
            if kind is yaml.ScalarEvent:
                node = Text(event.value)
                node.line, node.plain = line, not event.style
                self.values += 1
                if event.anchor or event.tag:
                    self._mark(event, node, 1)
            elif kind is yaml.MappingStartEvent or kind is yaml.SequenceStartEvent:
                stack.append((children, event, self.values))
                children = []
                self.values += 1
                self.limits.check("nesting", len(stack), line)
                continue
            elif kind is yaml.MappingEndEvent or kind is yaml.SequenceEndEvent:
                parent, opening, before = stack.pop()
                is_table = kind is yaml.MappingEndEvent
                if self.has_pairs and opening.flow_style:
                    children = _with_pairs_whole(children, is_table)
                node = self._table(children, opening, event) if is_table else Items(children)
                node.line = opening.start_mark.line + self.first_line
                if opening.anchor or opening.tag:
                    self._mark(opening, node, self.values - before)
                children = parent
            elif kind is yaml.AliasEvent:
                node = self._alias(event.anchor, line)
            else:
                continue
            children.append(node)
            if self.values > self.limits.values:
                self.limits.check("values", self.values, line)
        found = [document for document in documents if document != ""]
        if len(found) > 1:
            raise fault("syntax", "A second YAML document begins here.", found[1].line)
        return found[0] if found else text_at("", self.first_line)

    def _mark(self, event: Any, node: Tree, size: int) -> None:
        if event.tag and not re.fullmatch(r"tag:yaml.org,2002:\w+", event.tag):
            raise fault("syntax", f"YAML takes a leading `!` for a tag. {QUOTE_IT}", node.line)
        if event.anchor:
            self.anchors[event.anchor] = node, size

    def _alias(self, name: str, line: int) -> Tree:
        if name not in self.anchors:
            text = f"YAML takes {quote('*' + name)} for an alias, and there is none. {QUOTE_IT}"
            raise fault("syntax", text, line)
        node, size = self.anchors[name]
        self.values += size
        self.aliases += 1
        self.limits.check("aliases", self.aliases, line)
        return node

    def _table(self, children: list[Tree], opening: Any, closing: Any) -> Table:
        table = Table()
        merged, repeats, bare = [], [], []
        for item, value in zip(children[::2], children[1::2]):
            key = item if isinstance(item, Text) else set_name(item)
            if key == "<<" and isinstance(value, Table):
                merged.append(value)
            elif key in table:
                repeats.append(key)
            else:
                table[key] = value
                if value == "" and opening.flow_style and is_null(value):
                    bare.append(key)
        if bare:
            source = self.text[opening.start_mark.index : closing.end_mark.index]
            colons = {
                key.strip(" \n\"'") for key in re.findall(r"[{,]([^{,:]*):\s*(?=[,}])", source)
            }
            table.bare = tuple(key for key in bare if key not in colons)
        if repeats:
            table.repeats = tuple(repeats)
        for other in merged:
            table.update((key, value) for key, value in other.items() if key not in table)
        return table


def scalar(table: Table, key: str) -> str:
    """Return the text under a key of a program's JSON, or nothing."""
    value = table.get(Text(key))
    return str(value) if isinstance(value, Text) and not is_null(value) else ""


def records(table: Table, key: str) -> list[Table]:
    """Return the list of objects under a key of a program's JSON."""
    value = table.get(Text(key), Items())
    found = [item for item in value if isinstance(item, Table)]
    if not isinstance(value, Items) or len(found) != len(value):
        raise fault("bad-value", f"{quote(key)} must be a list of objects.", value.line)
    return found
