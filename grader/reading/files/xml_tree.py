"""XML as a tree whose elements know their lines. Entities and DOCTYPEs are refused."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from grader.errors import fault
from grader.limits import Limits

# `<?xml version="1.0" encoding="UTF-8"?>`. The group holds any blank lines above it.
_DECLARATION = re.compile(r"\A(\s*)<\?xml[^>\n]*\?>")


@dataclass(slots=True, eq=False, repr=False)
class Element:
    tag: str
    """In lower case."""
    attributes: dict[str, str]
    line: int
    text: str = ""
    """What stands inside it before its first child."""
    children: list[Element] = field(default_factory=list)
    spelling: str = ""
    """The tag as it was written."""

    def all(self, tag: str) -> list[Element]:
        """Return the children with this tag."""
        return [child for child in self.children if child.tag == tag]

    def last(self, tag: str) -> Element | None:
        """Return the last child with this tag."""
        for child in reversed(self.children):
            if child.tag == tag:
                return child
        return None

    def value(self, tag: str) -> str:
        """Return the text of the last child with this tag, or "" if there is none."""
        child = self.last(tag)
        return child.text if child else ""

    def walk(self) -> Iterator[Element]:
        """Yield this element and all below it, in the order of the file."""
        stack = [self]
        while stack:
            element = stack.pop()
            yield element
            stack += reversed(element.children)


def parse_xml(text: str, limits: Limits) -> Element:
    """Return the root element. Tags are put in lower case."""
    parser = expat.ParserCreate()
    parser.buffer_text = True
    stack = [Element("", {}, 1)]  # a holder for the root, and then the unclosed elements
    count = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal count
        element = Element(tag.lower(), attributes, parser.CurrentLineNumber, spelling=tag)
        stack[-1].children.append(element)
        stack.append(element)
        count += 1
        if count > limits.values or len(stack) > limits.nesting:  # spares two calls each time
            limits.check("nesting", len(stack) - 1, element.line)
            limits.check("values", count, element.line)

    def characters(data: str) -> None:
        if not stack[-1].children:
            stack[-1].text += data

    def refuse(*_: object) -> None:
        text = "XML with a DOCTYPE or entities is refused. JFLAP never writes them."
        raise fault("doctype", text, parser.CurrentLineNumber)

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: stack.pop()
    parser.CharacterDataHandler = characters
    parser.StartDoctypeDeclHandler = refuse
    try:
        # The text is already decoded, so the encoding that it declares no longer applies.
        parser.Parse(_DECLARATION.sub(r"\1", text), True)
    except expat.ExpatError as error:
        reason = f"This XML is damaged: {expat.ErrorString(error.code)}. Save the file again."
        raise fault("syntax", reason, error.lineno) from None
    return stack[0].children[0]
