"""The grader's messages, for a student who has filled in a form and has seen no file.

    answers.yaml, line 2: There is no start state. Name it, as in `start: q0`.

becomes "There is no start state. Mark one in the drawing."

Some of this matches the readers' own sentences. tests/workbook/test_checking.py provokes each such
sentence, and so fails if a reader rewords it.
"""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

from grader.results.records import Message, QuestionResult
from grader.typesetting.rich_text import RichText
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
_ADVICE_FOR_A_FORM = {
    # Write a Mealy machine's move as `input/output`, not `a`.
    re.compile(r"^Write an? [\w ]+'s move as .*, not (`.*`)\.$"): r"The label \1 lacks a part.",
    # Give the `prefix` and the `suffix`, as in `prefix: a^i` and `suffix: b^i`.
    re.compile(r", as in `\w+: .*`(?=\.$)"): "",
    # Give the `word` and the `repeats`, each as text.
    re.compile(r",(?: each)? as text(?=\.$)"): "",
}
"""What to say in place of how YAML is written, unless the answer is a text that could be YAML."""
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
    wrong_step = ""
    for original in result.messages:
        message = _for_the_form(original, typed)
        if message.code == "wrong-step":
            wrong_step = message.text
        if message.code == "credit":
            told.credit.append(message)
        elif message.code == "step-fix":  # "It is `{p}`." would mean nothing by itself
            told.solution.append(replace(message, text=f"{wrong_step} {message.text}"))
        elif message.level == "solution":
            told.solution.append(message)
        elif message.code not in _NOT_TOLD:
            told.findings.append(message)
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
    if isinstance(message.text, RichText):  # the instructor's own words
        return replace(message, line=None)

    def line_in_box(line: int | None) -> int | None:
        return typed.line_in_box(line) if typed and typed.has_several_lines else None

    def renumbered(match: re.Match[str]) -> str:
        if match["number"] is None:
            return match[0]
        if line := line_in_box(int(match["number"])):
            return f"{match['lead']}line {line}"
        return "" if match["lead"] else "a line"

    text = _TEXT_BY_CODE.get(message.code) or plainly(message.text)
    if typed is None:
        text = _ABOUT_A_DRAWING.get(message.code, text)
        for advice, instead in _ADVICE_FOR_A_FORM.items():
            text = advice.sub(instead, text)
    text = _LINE.sub(renumbered, text)
    return replace(message, text=text, line=line_in_box(message.line))


def plainly(text: str) -> str:
    """Return a message's text without its place, and with no word of files."""
    plain = _PLACE.sub("", text)
    for phrase, instead in _PHRASES.items():
        plain = plain.replace(phrase, instead)
    return plain
