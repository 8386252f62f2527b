"""A document as text for a terminal: lists stay lists, and a picture becomes its description."""

from __future__ import annotations

import re
import textwrap
from functools import lru_cache

from markdown_it.tree import SyntaxTreeNode

from grader.typesetting.formula_text import formula_text
from grader.typesetting.parsing import STAND_IN, Document

_INDENT = "    "
_LISTS = ("bullet_list", "ordered_list")


@lru_cache(maxsize=512)
def tidy_text(document: Document) -> str:
    return _Writer(document).blocks(SyntaxTreeNode(document.tokens), "\n\n").strip("\n")


class _Writer:
    def __init__(self, document: Document) -> None:
        self.document = document

    def blocks(self, parent: SyntaxTreeNode, separator: str) -> str:
        written = (self.block(child) for child in parent.children)
        return separator.join(block for block in written if block.strip())

    def block(self, node: SyntaxTreeNode) -> str:
        if node.type in _LISTS:
            return self.listed(node)
        if node.type == "table":
            return self.table(node)
        if node.type in ("fence", "code_block"):
            return textwrap.indent(self.document.restored(node.content).rstrip(), _INDENT)
        if node.type == "blockquote":
            return textwrap.indent(self.blocks(node, "\n\n"), _INDENT)
        lines = self.inline(node).split("\n")
        return "\n".join(line.rstrip() for line in lines if line.strip())

    def listed(self, node: SyntaxTreeNode) -> str:
        items = []
        for number, item in enumerate(node.children, int(node.attrs.get("start", 1))):
            marker = f"{number}. " if node.type == "ordered_list" else "- "
            text = textwrap.indent(self.blocks(item, "\n"), " " * len(marker))
            items.append(marker + text.lstrip())
        return "\n".join(items)

    def table(self, node: SyntaxTreeNode) -> str:
        rows = [row for section in node.children for row in section.children]
        cells = [[" ".join(self.inline(cell).split()) for cell in row.children] for row in rows]
        widths = [max(map(len, column)) for column in zip(*cells)]
        lines = (" | ".join(map(str.ljust, row, widths)) for row in cells)
        return "\n".join(line.rstrip() for line in lines)

    def inline(self, node: SyntaxTreeNode) -> str:
        if node.type == "text":
            return STAND_IN.sub(self.formula, node.content)
        if node.type == "code_inline":
            return f"`{self.document.restored(node.content)}`"
        if node.type == "softbreak":
            return " "
        if node.type == "hardbreak":
            return "\n"
        inside = "".join(map(self.inline, node.children))
        if node.type == "image":
            return f"[picture: {inside}]" if inside else "[picture]"
        if node.type == "link" and inside != node.attrs["href"]:
            return f"{inside} ({node.attrs['href']})"
        return inside

    def formula(self, stand_in: re.Match[str]) -> str:
        formula = self.document.formula(stand_in)
        text = formula_text(formula.latex, self.document.macros)
        return f"\n{textwrap.indent(text, _INDENT)}\n" if formula.is_displayed else text
