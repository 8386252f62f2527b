"""YAML and JSON as a tree in which every scalar is text and every value knows its line.

    start: 007
    accept: [a, no]

This is a `Table` with two keys. One value is the `Text` "007", and the other is the `Items` "a" and
"no". Nothing becomes a number or a boolean, because `007` and `no` may be words or names.
"""

from __future__ import annotations

import re
from typing import Any, NamedTuple

import yaml

from grader.errors import GraderError, Problem, fault
from grader.limits import Limits
from grader.reading.yaml.respelling import spellings
from grader.reading.yaml.syntax_errors import QUOTE_IT, explain, is_too_deep
from grader.wording import quote

_LOADER: Any
if yaml.__with_libyaml__:
    _LOADER = yaml.CBaseLoader
else:
    from grader.reading.yaml.python_parser import PythonParser

    _LOADER = PythonParser
_NULLS = ("", "null", "~", "None")


class Text(str):
    """A scalar."""

    line: int | None = None
    plain = False
    """Whether it stood without quotes."""
    was_list = False
    """Whether it is a name that was written as `[a, b]`."""
    comment = ""
    """The comment that follows it on its line, from the `#` on."""


class Items(list["Tree"]):
    """A list."""

    line: int | None = None


class Table(dict[Text, "Tree"]):
    """A mapping."""

    line: int | None = None
    repeats: tuple[Text, ...] = ()
    """Keys that stood a second time. The first value is the one kept."""
    repeated_values: tuple[Tree, ...] = ()
    """The value of each of the `repeats`."""
    bare: tuple[Text, ...] = ()
    """Keys that had no colon, as in `{a, b}`."""

    def repeated(self) -> list[Problem]:
        """Return a problem for each key that stood a second time."""
        if not self.repeats:
            return []
        first_line = {key: key.line for key in self}
        problems = []
        for key in self.repeats:
            text = f"The key {quote(key)} is given twice; it is also on line {first_line[key]}."
            problems.append(Problem("repeated-key", text, key.line))
        return problems


Tree = Text | Items | Table


def text_at(value: str, line: int | None) -> Text:
    text = Text(value)
    text.line = line
    return text


def is_null(tree: Tree | None) -> bool:
    """Whether a value is missing, left blank, or a word for nothing such as `null`."""
    if isinstance(tree, Text):
        return tree.plain and tree in _NULLS
    return tree is None


def has_values(table: Table) -> bool:
    """Tell a true mapping, `{a: 1}`, from the set `{a, b}`, which YAML also takes for one."""
    return not all(map(is_null, table.values()))


def is_block(tree: Tree) -> bool:
    """Whether this is text of several lines under a `|`. It begins one line below its `line`."""
    return isinstance(tree, Text) and "\n" in tree and not tree.plain


def first_line_of(tree: Tree) -> int:
    """Return the line of a value's first row, which in a block is the one below the `|`."""
    line = tree.line or 1
    return line + 1 if is_block(tree) else line


def as_list(tree: Tree) -> list[Tree]:
    """Return the items of a list, the keys of a mapping, or a lone scalar as a list of one."""
    return [tree] if isinstance(tree, Text) else list(tree)


def fold_key(key: str) -> str:
    """Spell `Start State` and `start-state` alike, as `start_state`."""
    return key.strip().lower().replace("-", "_").replace(" ", "_")


def set_name(tree: Items | Table) -> Text:
    """Read `{a, b}` or `[a, b]` as the name of one state, `{a,b}`."""
    if not all(isinstance(item, Text) for item in tree):
        raise fault("bad-value", "This is nested too deeply to be a name.", tree.line)
    members = [*tree, *tree.repeats] if isinstance(tree, Table) else tree
    name = text_at("{" + ",".join(map(str, members)) + "}", tree.line)
    name.was_list = isinstance(tree, Items)
    return name


def as_name(tree: Tree) -> Text:
    """Read a value in a place where only a name can stand."""
    return tree if isinstance(tree, Text) else set_name(tree)


def scalar(table: Table, key: str) -> str:
    """Return the text under a key of a program's JSON, or "" if there is none."""
    value = table.get(Text(key))
    return str(value) if isinstance(value, Text) and not is_null(value) else ""


def records(table: Table, key: str) -> list[Table]:
    """Return the list of objects under a key of a program's JSON."""
    value = table.get(Text(key), Items())
    found = [item for item in value if isinstance(item, Table)]
    if not isinstance(value, Items) or len(found) != len(value):
        raise fault("bad-value", f"{quote(key)} must be a list of objects.", value.line)
    return found


def parse_tree(text: str, limits: Limits, first_line: int = 1) -> Tree:
    """Parse one document. Tabs for indentation and curly quotes are taken as they were meant.

    If no spelling parses, the fault reported is that of the spelling that got furthest.
    """
    problems = []
    for spelling in spellings(text):
        try:
            return _Builder(spelling, limits, first_line).build()
        except (yaml.YAMLError, UnicodeError) as error:
            if is_too_deep(error):  # report it as our own limit, which is the lower one
                limits.check("nesting", limits.nesting + 1, first_line)
            problems.append(explain(error, spelling, first_line))
    raise GraderError(max(problems, key=lambda problem: problem.line or 0))


# What the parser makes of `!!str` or `!!set`: `tag:yaml.org,2002:str`.
_STANDARD_TAG = re.compile(r"tag:yaml.org,2002:\w+")
# In braces, a key with a colon and nothing after it: the `a` of `{a: , b: c}`.
_KEY_LEFT_BLANK = re.compile(r"[{,]([^{,:]*):\s*(?=[,}])")
# The halves of a pair that was cut at its comma: `(p` and `q)`.
_FIRST_HALF = re.compile(r"\([^()]+")
_SECOND_HALF = re.compile(r"[^()]+\)")


class _Unclosed(NamedTuple):
    """A list or mapping whose end the parser has not reached."""

    opening: Any
    """The event that began it."""
    siblings: list[Tree]
    """What stands before it in its parent."""
    values_before: int


def _comments_by_place(text: str) -> dict[tuple[int, int], str]:
    """Return each line's comment, under the line and column at which the text before it ends."""
    comments = {}
    if " #" in text:
        for number, line in enumerate(text.splitlines()):
            before, sign, comment = line.partition(" #")
            if sign:
                comments[number, len(before.rstrip())] = f"#{comment}".rstrip()
    return comments


class _Builder:
    """Works from the parser's events, so that nesting and aliases are bounded as they grow."""

    def __init__(self, text: str, limits: Limits, first_line: int) -> None:
        self.text = text
        self.limits = limits
        self.first_line = first_line
        self.anchors: dict[str, tuple[Tree, int]] = {}
        """For each `&name`, the tree that it marks and the number of values in that tree."""
        self.values = 0
        self.aliases = 0
        self.may_hold_pairs = "(" in text
        self.comments = _comments_by_place(text)

    def build(self) -> Tree:
        documents: list[Tree] = []
        unclosed: list[_Unclosed] = []
        children = documents  # of the innermost unclosed list or mapping
        node: Tree
        event: Any
        for event in iter(_LOADER(str(self.text)).get_event, None):
            kind = type(event)
            line = event.start_mark.line + self.first_line
            if kind is yaml.ScalarEvent:
                node = Text(event.value)
                node.line = line
                node.plain = not event.style
                if self.comments:
                    end = event.end_mark
                    node.comment = self.comments.get((end.line, end.column), "")
                self.values += 1
                if event.anchor or event.tag:
                    self._anchor_or_tag(event, node, size=1)
            elif kind is yaml.MappingStartEvent or kind is yaml.SequenceStartEvent:
                unclosed.append(_Unclosed(event, children, self.values))
                children = []
                self.values += 1
                self.limits.check("nesting", len(unclosed), line)
                continue
            elif kind is yaml.MappingEndEvent or kind is yaml.SequenceEndEvent:
                opening, siblings, values_before = unclosed.pop()
                node = self._collection(children, opening, event)
                if opening.anchor or opening.tag:
                    self._anchor_or_tag(opening, node, size=self.values - values_before)
                children = siblings
            elif kind is yaml.AliasEvent:
                node = self._alias(event.anchor, line)
            else:
                continue
            children.append(node)
            if self.values > self.limits.values:  # spares a call for every value
                self.limits.check("values", self.values, line)
        return self._only_document(documents)

    def _only_document(self, documents: list[Tree]) -> Tree:
        filled = [document for document in documents if document != ""]
        if len(filled) > 1:
            raise fault("syntax", "A second YAML document begins here.", filled[1].line)
        return filled[0] if filled else text_at("", self.first_line)

    def _anchor_or_tag(self, event: Any, node: Tree, size: int) -> None:
        """Remember a value marked `&name`, and refuse one marked with an unknown `!tag`."""
        if event.tag and not _STANDARD_TAG.fullmatch(event.tag):
            raise fault("syntax", f"YAML takes a leading `!` for a tag. {QUOTE_IT}", node.line)
        if event.anchor:
            self.anchors[event.anchor] = node, size

    def _alias(self, name: str, line: int) -> Tree:
        """Return what `*name` stands for. It counts against the limits as a copy would."""
        if name not in self.anchors:
            text = f"YAML takes {quote('*' + name)} for an alias, and there is none. {QUOTE_IT}"
            raise fault("syntax", text, line)
        node, size = self.anchors[name]
        self.values += size
        self.aliases += 1
        self.limits.check("aliases", self.aliases, line)
        return node

    def _collection(self, children: list[Tree], opening: Any, closing: Any) -> Items | Table:
        is_table = type(closing) is yaml.MappingEndEvent
        if self.may_hold_pairs and opening.flow_style:
            children = _with_pairs_whole(children, is_table)
        node = self._table(children, opening, closing) if is_table else Items(children)
        node.line = opening.start_mark.line + self.first_line
        return node

    def _table(self, children: list[Tree], opening: Any, closing: Any) -> Table:
        """Make a mapping of `children`, in which keys and values take turns."""
        table = Table()
        merged, repeats, without_value = [], [], []
        for written_key, value in zip(children[::2], children[1::2]):
            key = as_name(written_key)
            if key == "<<" and isinstance(value, Table):  # YAML's merge key
                merged.append(value)
            elif key in table:
                repeats.append((key, value))
            else:
                table[key] = value
                if value == "" and opening.flow_style and is_null(value):
                    without_value.append(key)
        if without_value:
            with_colon = self._keys_left_blank(opening, closing)
            table.bare = tuple(key for key in without_value if key not in with_colon)
        if repeats:
            table.repeats, table.repeated_values = zip(*repeats)
        for other in merged:
            table.update((key, value) for key, value in other.items() if key not in table)
        return table

    def _keys_left_blank(self, opening: Any, closing: Any) -> set[str]:
        """The parser gives the same events for `{a}` and `{a: }`, so look at the text."""
        written = self.text[opening.start_mark.index : closing.end_mark.index]
        return {key.strip(" \n\"'") for key in _KEY_LEFT_BLANK.findall(written)}


def _with_pairs_whole(children: list[Tree], is_table: bool) -> list[Tree]:
    """In brackets, YAML cuts a name such as `(p,q)` at its comma. Put it together again.

    In a mapping, the cut also leaves a key with a blank value:

        [(p,q)]       arrives as   "(p", "q)"
        {(p,q): r}    arrives as   "(p", "", "q)", "r"
        {r: (p,q)}    arrives as   "r", "(p", "q)", ""
    """
    width = 3 if is_table else 2  # how many children a cut pair takes up
    whole: list[Tree] = []
    at = 0
    while at < len(children):
        first = children[at]
        opens_pair = isinstance(first, Text) and first.plain and _FIRST_HALF.fullmatch(first)
        if opens_pair and at + width <= len(children):
            blank: Tree | str
            if not is_table:
                second, blank = children[at + 1], ""
            elif at % 2 == 0:  # the pair is a key
                blank, second = children[at + 1], children[at + 2]
            else:
                second, blank = children[at + 1], children[at + 2]
            if blank == "" and isinstance(second, Text) and _SECOND_HALF.fullmatch(second):
                whole.append(text_at(f"{first},{second}", first.line))
                at += width
                continue
        whole.append(first)
        at += 1
    return whole
