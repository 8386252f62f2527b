"""The statements of a Mermaid state diagram, such as `[*] --> p` and `p --> q : a`."""

from __future__ import annotations

import re
from collections.abc import Iterator

from grader.errors import fault
from grader.reading.files.mermaid_syntax import COMMENT, Diagram, is_sentence, unreadable
from grader.reading.markup.lines import line_breaks_of

# `q0`, `[*]`, `{q0,q1}` or `"seen a"`, perhaps with a class: `q0:::final`.
_NAME = r"\"[^\"]{1,200}\"|\{[^{}]{0,200}\}|(?:[^\s:;{}\"|>-]|-(?=\w)){1,200}"
_STATE = rf"(?:{_NAME})(?: ?::: ?[\w-]{{1,80}}(?<!-))?"
_ARROW = re.compile(
    rf"(?P<source>{_STATE})[ \t]*-+>[ \t]*(?:\|(?P<barred>[^|]*)\|[ \t]*)?"
    rf"(?P<target>{_STATE})[ \t]*(?::(?P<label>.*))?"
)
# `q0`, or `q0 : seen an a`.
_DESCRIBED = re.compile(rf"(?P<state>{_STATE})[ \t]*(?::(?!:)(?P<remark>.*))?")
# `state "even" as q0`, `state q0`, `state q0 <<fork>>` or `state Machine {`.
_DECLARED = re.compile(
    rf"state[ \t]+(?:\"(?P<text>[^\"]*)\"[ \t]+as[ \t]+)?(?P<state>{_STATE})"
    r"(?:[ \t]+as[ \t]+\"(?P<later_text>[^\"]*)\")?[ \t]{0,80}"
    r"(?:(?P<special><<\w+>>)|(?P<opens>\{)|:(?P<remark>.*))?"
)
# `note right of q0 : text`. Without the colon, the text runs to `end note`.
_NOTE = re.compile(rf"note[ \t]+(?:left|right)[ \t]+of[ \t]+(?P<state>{_NAME}) *(?::(?P<text>.*))?")
# A semicolon before another arrow. Other ones may be part of a label, as in `a, Z; AZ`.
_BETWEEN_STATEMENTS = re.compile(r";(?= {0,9}[^\s:;,]{1,80} {0,9}-->)")
# The `;` that closes a statement, and not an entity such as `#35;`.
_ENDS_WITH_ENTITY = re.compile(r"[#&]\w{2,12};$")


def parse_state_diagram(text: str, diagram: Diagram) -> None:
    """`text` is all that follows the diagram's head."""
    statements = _statements(text, diagram.line)
    for line, statement in statements:
        if arrow := _ARROW.fullmatch(statement):
            source, target = (_mention(arrow[end], line, diagram) for end in ("source", "target"))
            label = " ".join(filter(None, (arrow["barred"], arrow["label"])))
            diagram.connect(source, target, label, line, has_head=True)
        elif note := _NOTE.fullmatch(statement):
            remark = note["text"] or _rest_of_note(statements, line)
            diagram.nodes[_mention(note["state"], line, diagram)].remarks.append(remark)
        elif declared := _DECLARED.fullmatch(statement):
            _declare(declared, line, diagram)
        elif statement == "}":
            del diagram.open_groups[-1:]
        elif not diagram.take_styling(statement, line):
            _describe(statement, line, diagram)


def _statements(text: str, first_line: int) -> Iterator[tuple[int, str]]:
    text = re.sub(COMMENT, line_breaks_of, text)
    for line, row in enumerate(text.split("\n"), first_line):
        for part in _BETWEEN_STATEMENTS.split(row):
            statement = part.strip()
            if not _ENDS_WITH_ENTITY.search(statement):
                statement = statement.removesuffix(";").rstrip()
            if statement:
                yield line, statement


def _mention(written: str, line: int, diagram: Diagram) -> str:
    """Add the state of `q0` or `q0:::final`, and return its id."""
    name, _, style_class = written.partition(":::")
    name = name.strip(' "')
    node = diagram.node(name, line)
    if style_class:
        node.classes.append(style_class.strip())
    return name


def _rest_of_note(statements: Iterator[tuple[int, str]], line: int) -> str:
    rows: list[str] = []
    for _, row in statements:
        if row == "end note":
            return "\n".join(rows)
        rows.append(row)
    raise fault("mermaid-syntax", "This note has no `end note`.", line)


def _declare(declared: re.Match[str], line: int, diagram: Diagram) -> None:
    if declared["special"]:
        text = f"An automaton has no `{declared['special']}`. Draw each move from state to state."
        raise fault("mermaid-syntax", text, line)
    if declared["opens"]:
        diagram.open_group(declared["state"])
        return
    node = diagram.nodes[_mention(declared["state"], line, diagram)]
    node.text = declared["text"] or declared["later_text"] or node.text
    if declared["remark"]:
        node.remarks.append(declared["remark"])


def _describe(statement: str, line: int, diagram: Diagram) -> None:
    described = _DESCRIBED.fullmatch(statement)
    if described and "-->" not in statement:
        node = diagram.nodes[_mention(described["state"], line, diagram)]
        if described["remark"]:
            node.remarks.append(described["remark"])
    elif not is_sentence(statement):
        raise unreadable(statement, line, "p --> q : a")
