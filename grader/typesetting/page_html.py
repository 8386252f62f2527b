"""A document as HTML. Nothing that the text holds can become a tag, a script or a request."""

from __future__ import annotations

import re
from functools import lru_cache
from html import escape

from markdown_it.tree import SyntaxTreeNode

from grader.typesetting.formula_html import formula_html
from grader.typesetting.formula_text import formula_text
from grader.typesetting.parsing import STAND_IN, parse
from grader.typesetting.rich_text import Manuscript

SAFE_LINK = re.compile(r"https?://|mailto:", re.IGNORECASE)
_FORMULA_AND_PUNCTUATION = re.compile(STAND_IN.pattern + r"(?P<punctuation>[.,;:?!)]*)")
_HEADINGS_OF_PAGE = 2
"""A page has its own `h1` and `h2`, so a text's `#` is an `h3`."""
_LOWEST_HEADING = 6


@lru_cache(maxsize=512)
def page_html(manuscript: Manuscript) -> tuple[str, bool]:
    """Return the HTML, and whether it is the inside of one paragraph rather than blocks."""
    writer = _Writer(manuscript)
    root = SyntaxTreeNode(writer.document.tokens)
    if [block.type for block in root.children] in ([], ["paragraph"]):
        return "".join(map(writer.inside, root.children)), True
    return writer.inside(root), False


def _is_only_pictures(paragraph: SyntaxTreeNode) -> bool:
    return all(part.type in ("image", "softbreak") for part in paragraph.children[0].children)


class _Writer:
    def __init__(self, manuscript: Manuscript) -> None:
        self.document = parse(manuscript.markdown, manuscript.macros)
        self.pictures = dict(manuscript.pictures)

    def inside(self, node: SyntaxTreeNode) -> str:
        return "".join(map(self.element, node.children))

    def element(self, node: SyntaxTreeNode) -> str:
        match node.type:
            case "text":
                return _FORMULA_AND_PUNCTUATION.sub(self.formula, escape(node.content))
            case "softbreak":
                return " "
            case "hardbreak" | "hr":
                return f"<{node.tag}>"
            case "code_inline":
                return f"<code>{escape(self.document.restored(node.content))}</code>"
            case "fence" | "code_block":
                return f"<pre>{escape(self.document.restored(node.content))}</pre>"
            case "image":
                return self.picture(node)
            case "link":
                return self.link(node)
            case "paragraph" if _is_only_pictures(node):
                return f'<p class="pictured">{self.inside(node)}</p>'
            case "table":
                return f'<div class="scroll"><table>{self.inside(node)}</table></div>'
            case "heading":
                level = min(int(node.tag[1]) + _HEADINGS_OF_PAGE, _LOWEST_HEADING)
                return f"<h{level}>{self.inside(node)}</h{level}>"
        if node.type == "inline" or node.hidden:  # the paragraphs of a tight list are hidden
            return self.inside(node)
        # These are the parser's own: a list's `start`, and the alignment of a table's column.
        attributes = "".join(f' {key}="{escape(str(value))}"' for key, value in node.attrs.items())
        return f"<{node.tag}{attributes}>{self.inside(node)}</{node.tag}>"

    def link(self, node: SyntaxTreeNode) -> str:
        address = self.document.restored(str(node.attrs["href"]))
        if not SAFE_LINK.match(address):
            return self.inside(node)
        return f'<a href="{escape(address)}" rel="noreferrer">{self.inside(node)}</a>'

    def picture(self, node: SyntaxTreeNode) -> str:
        def as_text(stand_in: re.Match[str]) -> str:
            return formula_text(self.document.formula(stand_in).latex, self.document.macros)

        description = escape(STAND_IN.sub(as_text, node.content))
        return f'<img src="{self.pictures[str(node.attrs["src"])]}" alt="{description}">'

    def formula(self, stand_in: re.Match[str]) -> str:
        formula = self.document.formula(stand_in)
        return formula_html(formula, self.document.macros, stand_in["punctuation"])
