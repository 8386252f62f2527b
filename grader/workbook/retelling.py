"""The grader's messages, for a student who has filled in a form and has seen no file.

    answers.yaml, line 2: There is no start state. Name it, as in `start: q0`.

becomes "There is no start state. Mark one in the drawing."
"""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

from grader.results.records import Message, QuestionResult
from grader.workbook.typed_text import TypedText

FILE_NAME = "answers.yaml"

_NO_ANSWER = "There is no answer yet."
_TEXT_BY_CODE = {
    "missing": _NO_ANSWER,
    "untouched": _NO_ANSWER,
    "on-paper": "A person marks this question, so you may hand it in on paper instead.",
    "manual": "A person will mark this answer.",
}
_ABOUT_A_DRAWING = {
    "no-states": "The drawing has no states yet.",
    "no-start": "There is no start state. Mark one in the drawing.",
    "no-accepting": "No state accepts. Mark those that do in the drawing.",
}
_PHRASES = {
    " in this file": " here",
    "This file holds": "This is",
    " In YAML, a rule with ` #` must stand in quotes.": "",
}
_NOT_TOLD = ("run", "file-choice")
"""A run is played or drawn instead, and there are no files to choose from."""
# `answers.yaml, line 2, character 5: `
_PLACE = re.compile(rf"^{re.escape(FILE_NAME)}(?:, line \d+)?(?:, character \d+)?: ")
# ` on line 3` or `line 3`. A quotation is matched only to pass over it.
_LINE = re.compile(r"`[^`\n]*`|(?P<lead> (?:on|in|at) |\b)line (?P<number>\d+)")


class Told(NamedTuple):
    findings: list[Message]
    solution: list[Message]
    credit: list[Message]


def retold(result: QuestionResult, typed: TypedText | None) -> Told:
    told = Told([], [], [])
    for message in result.messages:
        if message.code == "credit":
            told.credit.append(message)
        elif message.level == "solution":
            told.solution.append(_for_the_form(message, typed))
        elif message.code not in _NOT_TOLD:
            told.findings.append(_for_the_form(message, typed))
    if result.status == "wrong":
        return told._replace(findings=_counterexample_first(told.findings))
    return told


def _counterexample_first(messages: list[Message]) -> list[Message]:
    """What stands before it, such as how the answer was read, goes last."""
    for place, message in enumerate(messages):
        if message.level == "counterexample":
            return messages[place:] + messages[:place]
    return messages


def _for_the_form(message: Message, typed: TypedText | None) -> Message:
    def line_in_box(line: int | None) -> int | None:
        return typed.line_in_box(line) if typed and typed.has_several_lines else None

    def renumbered(match: re.Match[str]) -> str:
        if match["number"] is None:
            return match[0]
        if line := line_in_box(int(match["number"])):
            return f"{match['lead']}line {line}"
        return "" if match["lead"] else "a line"

    texts = _TEXT_BY_CODE if typed else _TEXT_BY_CODE | _ABOUT_A_DRAWING
    text = texts.get(message.code) or plainly(message.text)
    if _LINE.sub(renumbered, text) != text:  # an instructor's text keeps its typesetting otherwise
        text = _LINE.sub(renumbered, text)
    return replace(message, text=text, line=line_in_box(message.line))


def plainly(text: str) -> str:
    """Return a message's text without its place, and with no word of files."""
    plain = _PLACE.sub("", text)
    for phrase, instead in _PHRASES.items():
        plain = plain.replace(phrase, instead)
    return text if plain == text else plain
