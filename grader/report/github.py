"""One student's results for GitHub Actions: annotations, and a summary of the step."""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import Path

from grader.report.terminal import (
    feedback_lines,
    headline,
    one_line,
    outcome_words,
    score_text,
    student_text,
)
from grader.results.exhibits import Figure, Listing
from grader.results.records import QuestionResult, StudentResult

_LEVELS = {"undecided": "warning", "unchecked": "notice"}
_LONGEST_MESSAGE = 3_000
_LONGEST_SUMMARY = 200_000
"""In characters. A summary past 1 MiB is dropped whole."""
# The characters that an annotation must write as `%0A` and the like.
_RESERVED_IN_MESSAGE = "%\r\n"
_RESERVED_IN_PROPERTY = "%\r\n:,"


def _escaped(text: str, reserved: str) -> str:
    return "".join(f"%{ord(char):02X}" if char in reserved else char for char in text)


def _line_to_mark(question: QuestionResult) -> int:
    """Return where the repair is, or else the first line that a message names, or else line 1."""
    placed = [(message.code, message.line) for message in question.messages if message.line]
    for code, line in placed:
        if code == "repair-location":
            return line
    return placed[0][1] if placed else 1


def _annotation(question: QuestionResult, workspace: Path) -> str:
    """Return a line such as `::error file=q1.jff,line=7,title=q1%3A wrong 8/10::Your DFA…`."""
    properties = {}
    if question.file:
        path = Path(question.file).absolute()
        if path.is_relative_to(workspace):
            path = path.relative_to(workspace)
        properties["file"] = one_line(path.as_posix())
        properties["line"] = str(_line_to_mark(question))
    properties["title"] = f"{question.id}: {headline(question)}"

    level = "notice" if question.is_excused else _LEVELS.get(question.status, "error")
    settings = ",".join(
        f"{key}={_escaped(value, _RESERVED_IN_PROPERTY)}" for key, value in properties.items()
    )
    message = "\n".join(feedback_lines(question))[:_LONGEST_MESSAGE] or headline(question)
    return f"::{level} {settings}::{_escaped(message, _RESERVED_IN_MESSAGE)}"


def github_log(
    student: StudentResult, workspace: Path, drawings: Mapping[str, Figure | Listing]
) -> str:
    """GitHub shows ten annotations of a level, so the full text follows them."""
    annotations = [
        _annotation(question, workspace)
        for question in student.questions
        if question.status != "correct"
    ]
    return "\n".join([*annotations, student_text(student, drawings=drawings)])


def _literal(text: str) -> str:
    """Put text on one line, with a backslash before each sign that Markdown might act on."""
    return re.sub(r"[^\w\s]|_", lambda match: "\\" + match[0], " ".join(text.split()))


def step_summary(title: str, student: StudentResult) -> str:
    """Feedback stands in an indented block, which no text inside it can end."""
    lines = [f"## {_literal(title)}: {score_text(student.score, student.max_score)}", ""]
    lines += ["| Question | Result | Score |", "|---|---|---|"]
    for question in student.questions:
        score = score_text(question.score, question.max_score)
        name = _literal(question.id) + (" (bonus)" if question.bonus else "")
        lines.append(f"| {name} | {outcome_words(question)} | {score} |")
    for question in student.questions:
        if question.messages:
            lines += ["", f"### {_literal(question.id)}", ""]
            lines += (f"    {line}" for line in feedback_lines(question))
    return "\n".join(lines)[:_LONGEST_SUMMARY] + "\n"
