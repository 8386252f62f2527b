"""One student's results for GitHub Actions: annotations, and a summary of the step."""

from __future__ import annotations

import re
from pathlib import Path

from grader.report.terminal import feedback_lines, one_line, score_text, student_text
from grader.results.records import STATUS_WORDS, QuestionResult, StudentResult

_LEVELS = {"undecided": "warning", "unchecked": "notice"}
_LONGEST_MESSAGE = 3_000
_LONGEST_SUMMARY = 200_000
"""In characters. A summary past 1 MiB is dropped whole."""


def _escaped(text: str, signs: str = "%\r\n") -> str:
    return "".join(f"%{ord(char):02X}" if char in signs else char for char in text)


def _annotation(question: QuestionResult, workspace: Path) -> str:
    headline = f"{question.status} {score_text(question.score, question.max_score)}"
    properties = {}
    if question.file:
        path = Path(question.file).absolute()
        inside = path.relative_to(workspace) if path.is_relative_to(workspace) else path
        lines = {
            message.code: message.line for message in reversed(question.messages) if message.line
        }
        line = lines.get("repair-location") or next(reversed(lines.values()), 1)
        properties = {"file": one_line(inside.as_posix()), "line": str(line)}
    properties["title"] = f"{question.id}: {headline}"
    listed = ",".join(f"{key}={_escaped(value, _IN_PROPERTY)}" for key, value in properties.items())
    message = "\n".join(feedback_lines(question))[:_LONGEST_MESSAGE] or headline
    return f"::{_LEVELS.get(question.status, 'error')} {listed}::{_escaped(message)}"


_IN_PROPERTY = "%\r\n:,"


def github_log(student: StudentResult, workspace: Path) -> str:
    """GitHub shows ten annotations of a level, so the full text follows them."""
    flagged = (question for question in student.questions if question.status != "correct")
    return "\n".join([*(_annotation(q, workspace) for q in flagged), student_text(student)])


def _literal(text: str) -> str:
    return re.sub(r"([^\w\s])|_", lambda match: "\\" + match[0], " ".join(text.split()))


def step_summary(title: str, student: StudentResult) -> str:
    """Feedback stands in an indented block, which no text inside it can end."""
    lines = [f"## {_literal(title)}: {score_text(student.score, student.max_score)}", ""]
    lines += ["| Question | Result | Score |", "|---|---|---|"]
    for question in student.questions:
        score = score_text(question.score, question.max_score)
        lines.append(f"| {_literal(question.id)} | {STATUS_WORDS[question.status]} | {score} |")
    for question in student.questions:
        if question.messages:
            lines += ["", f"### {_literal(question.id)}", ""]
            lines += (f"    {line}" for line in feedback_lines(question))
    return "\n".join(lines)[:_LONGEST_SUMMARY] + "\n"
