r"""Trees that give each node a label of its own: indented ones, and those that TikZ draws.

S                - S              \node {S}
├─ a               - a              child {node {a}}
└─ S               - S              child {node {S} child {node {$\epsilon$}}};
   └─ ε              - ε
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from grader.errors import collected, fault
from grader.exercises.derivations.derivation_markup import MARK
from grader.exercises.derivations.form_spelling import Spelling
from grader.exercises.derivations.works import Answer, Work, WrittenNode, check_size, tree_work
from grader.reading.markup.lines import line_breaks_of
from grader.reading.markup.tex_syntax import Groups
from grader.wording import quote

# The `│  ├─ `, `|   +-- ` or `  - ` before a label. A last sign, as in `- +`, is the label.
_LEAD = re.compile(r"(?:[\s│├└┣┗┃─━┬╰]|[|+`\\]-+|[-*•|+](?= +\S))*")
# The `/ | \` below a node of a tree that is drawn with characters.
_DRAWN_BRANCHES = re.compile(r"[\s|_]*/[\s/|_]*\\[\s/|\\_]*")
_PICTURE = re.compile(r"\\begin\s*\{tikzpicture\}.*?(?:\\end\s*\{tikzpicture\}|\Z)", re.DOTALL)
_SETTINGS = r"(?:\s*(?:\[[^\[\]]{0,200}\]|(?:at\s*)?\([^()]{0,60}\))){0,4}"
# `\node[circle] (root) at (0, 0)` or `child[thick]`, up to the brace that follows.
_NODE_OR_CHILD = re.compile(rf"\b(?P<word>node|child)\b{_SETTINGS}\s*(?=\{{)")
_HOW_TO_TYPE = "Type it with brackets, as in `[S a [S ε] b]`."


def take_indented_trees(
    rows: list[tuple[int, str]], spelling: Spelling
) -> tuple[Answer, list[tuple[int, str]]]:
    """Return the trees, and the other rows."""
    for line, text in rows:
        if _DRAWN_BRANCHES.fullmatch(text):
            cause = f"A tree that is drawn with `/` and `\\` cannot be read. {_HOW_TO_TYPE}"
            with_arrows = [row for row in rows if re.search("[>⇒→]|arrow", row[1])]
            return Answer([], list(fault("bad-tree", cause, line).problems)), with_arrows
    found, others, at = Answer([], []), [], 0
    while at < len(rows):
        nodes, end = _outline_at(rows, at, spelling)
        if nodes:
            with collected(found.unread):
                found.works.append(tree_work(nodes))
        else:
            others += rows[at:end]
        at = end
    return found, others


def _outline_at(
    rows: list[tuple[int, str]], first: int, spelling: Spelling
) -> tuple[list[WrittenNode], int]:
    """Return the nodes of the tree that begins at a row, if one does, and where to go on."""
    nodes: list[WrittenNode] = []
    columns: list[int] = []  # of the last node and of those above it
    end = first
    while end < len(rows):
        line, text = rows[end][0], rows[end][1].expandtabs(4).rstrip()
        lead = _LEAD.match(text)
        column = lead.end() if lead else 0
        if columns and column <= columns[0]:
            break
        items = _items_of(text[column:].removesuffix(":") or text[column:], spelling)
        is_root = not nodes
        if not items or (is_root and not isinstance(items[0], int)):
            return [], max(end, first + 1)
        if len(items) > 1 and any(isinstance(item, int) for item in items):
            return [], max(end, first + 1)  # it is a form of a derivation
        while columns and columns[-1] >= column:
            columns.pop()
        nodes += (WrittenNode(item, len(columns), line) for item in items)
        check_size(len(nodes), "nodes in a tree")
        columns.append(column)
        end += 1
    return (nodes if len(nodes) > 1 else []), end


def _items_of(label: str, spelling: Spelling) -> list[int | str | None]:
    """Returns nothing if the label holds anything but variables, symbols and ε."""
    items: list[int | str | None] = []
    for token in spelling.tokens(label[:200]):
        if token.sort != "stray":
            items.append(token.item if token.sort == "item" else None)
        elif token.item not in (*"'\"${}", MARK):
            return []
    return items


def take_tikz_trees(
    compiled: str, spelling: Spelling, plain: Callable[[str], str]
) -> tuple[Answer, str]:
    """Return the trees, and the text without their pictures. `plain` unwraps a label."""
    found = Answer([], [])

    def take(picture: re.Match[str]) -> str:
        if r"\Tree" in picture[0]:  # qtree's brackets are read as any others are
            return picture[0]
        line = compiled.count("\n", 0, picture.start()) + 1
        with collected(found.unread, line):
            trees = [_tikz_tree(labels, spelling, plain) for labels in _labels(picture[0], line)]
            if not trees:
                text = f"Only a picture whose nodes are joined by `child` is read. {_HOW_TO_TYPE}"
                raise fault("bad-tree", text)
            found.works.extend(trees)
        return line_breaks_of(picture)

    return found, _PICTURE.sub(take, compiled)


def _labels(picture: str, first_line: int) -> Iterator[list[WrittenNode]]:
    """Yield each tree's nodes, with their labels as they are written."""
    groups = Groups(picture)
    nodes: list[WrittenNode] = []
    child_ends: list[int] = []  # of the `child {...}` groups that are open
    awaits_node = False  # any further node in a child labels its edge
    for command in _NODE_OR_CHILD.finditer(picture):
        while child_ends and child_ends[-1] < command.start():
            child_ends.pop()
        if command["word"] == "child":
            child_ends.append(groups.closing.get(command.end(), len(picture)))
            awaits_node = True
        elif awaits_node or not child_ends:
            if not child_ends:
                if len(nodes) > 1:
                    yield nodes
                nodes = []
            label, _ = groups.group(command.end()) or ("", 0)
            line = first_line + picture.count("\n", 0, command.start())
            nodes.append(WrittenNode(label, len(child_ends), line))
            check_size(len(nodes), "nodes in a tree")
            awaits_node = False
    if len(nodes) > 1:
        yield nodes


def _tikz_tree(labels: list[WrittenNode], spelling: Spelling, plain: Callable[[str], str]) -> Work:
    nodes: list[WrittenNode] = []
    for label, depth, line in labels:
        items = _items_of(plain(str(label)), spelling)
        if not items or (not nodes and not isinstance(items[0], int)):
            text = f"The label {quote(str(label))} is no symbol or variable that can stand here."
            raise fault("unknown-symbol", text, line)
        nodes += (WrittenNode(item, depth, line) for item in items)
    return tree_work(nodes)
