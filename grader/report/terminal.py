"""Results as plain text."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping

from grader.results.exhibits import Figure, Listing
from grader.results.records import STATUS_WORDS, QuestionResult, StudentResult
from grader.wording import shown_points

Paint = Callable[[str, str], str]
"""Given a status and some text, returns the text as it is to be shown."""
# Control characters other than newline, those that break lines or turn the direction of text,
# and halves of surrogate pairs.
_UNSAFE = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
# The place where a space breaks up `::`, `##[` or `##vso[`.
_COMMAND = re.compile(r"(?<=:)(?=:)|(?<=##)(?=(?:vso)?\[)")
_MOST_UNDERSTOOD_LINES = 40


def spelt_out(text: str) -> str:
    """Write each control character but newline as its escape, such as `\\x1b`."""
    return _UNSAFE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def harmless(text: str) -> str:
    """Keep text from acting as a terminal's escape sequence, or as a command to a CI runner."""
    return _COMMAND.sub(" ", spelt_out(text))


def one_line(text: str) -> str:
    return harmless(text).replace("\n", "\\n")


def plain(_: str, text: str) -> str:
    return text


def score_text(score: float | None, max_score: float) -> str:
    return f"{'?' if score is None else shown_points(score)}/{shown_points(max_score)}"


def remarks(question: QuestionResult) -> str:
    """Return what follows a question's score or name, as in ` (bonus, awaits a person)`."""
    said = []
    if question.bonus:
        said.append("bonus")
    if question.awaits_a_person:
        said.append("awaits a person")
    return f" ({', '.join(said)})" if said else ""


def headline(question: QuestionResult) -> str:
    """Write as in `wrong 8/10`."""
    return f"{question.status} {score_text(question.score, question.max_score)}{remarks(question)}"


def outcome_words(question: QuestionResult) -> str:
    """Write as in "Could not be read"."""
    return "Awaits a person" if question.awaits_a_person else STATUS_WORDS[question.status]


def feedback_lines(question: QuestionResult) -> Iterator[str]:
    """Yield the messages line by line. Runs are indented, and so are a message's later lines."""
    for message in question.messages:
        text = harmless(message.text)
        if message.line and not message.names_its_line:
            text += f" (line {message.line})"
        first, *rest = text.split("\n")
        indent = "  " if message.code in ("run", "stuck", "split") else ""
        yield indent + first
        for line in rest:
            already_indented = line.startswith(" ")
            yield indent + line if already_indented else f"  {line}"


def understood_lines(drawing: Figure | Listing) -> list[str]:
    """Write out a machine, a regex or a grammar as it was understood."""
    if isinstance(drawing, Listing):
        lines = drawing.text.split("\n")
    else:
        names = [circle.name for circle in drawing.circles]
        starts = [circle.name for circle in drawing.circles if circle.start]
        accepting = [circle.name for circle in drawing.circles if circle.accepting]
        lines = [f"start: {', '.join(starts)}"]
        if accepting:
            lines.append(f"accepting: {', '.join(accepting)}")
        rejecting = [circle.name for circle in drawing.circles if circle.rejecting]
        if rejecting:
            lines.append(f"rejecting: {', '.join(rejecting)}")
        for source, target, label in drawing.arrows:
            lines += (f"{names[source]} -{move}-> {names[target]}" for move in label.split("\n"))
    if len(lines) > _MOST_UNDERSTOOD_LINES:
        lines[_MOST_UNDERSTOOD_LINES:] = [f"and {len(lines) - _MOST_UNDERSTOOD_LINES} more lines"]
    return ["Understood as:", *(f"  {one_line(line)}" for line in lines)]


def student_text(
    student: StudentResult,
    paint: Paint = plain,
    drawings: Mapping[str, Figure | Listing] | None = None,
) -> str:
    """`drawings` has the answers that are to be shown as they were understood."""
    lines = []
    for question in student.questions:
        score = score_text(question.score, question.max_score) + remarks(question)
        lines.append(f"{question.id}  {paint(question.status, question.status)}  {score}")
        lines += (f"    {line}" for line in feedback_lines(question))
        if drawings and question.id in drawings:
            lines += (f"    {line}" for line in understood_lines(drawings[question.id]))
    lines.append("")
    lines += (harmless(message.text) for message in student.messages)
    if student.unmatched:
        lines.append(f"Matched no question: {one_line(', '.join(student.unmatched))}")
    lines.append(f"Total  {score_text(student.score, student.max_score)}")
    if student.score is None and all(map(_is_scored_or_awaiting, student.questions)):
        so_far = shown_points(sum(question.score or 0 for question in student.questions))
        lines[-1] += f" ({so_far} so far)"
    return "\n".join(lines)


def _is_scored_or_awaiting(question: QuestionResult) -> bool:
    return question.score is not None or question.awaits_a_person


def listed(title: str, items: list[str], most: int = 20) -> list[str]:
    """Return a titled list, cut short if it is long."""
    if not items:
        return []
    lines = [f"{title} ({len(items)}):"]
    lines += [f"  {one_line(item)}" for item in items[:most]]
    if len(items) > most:
        lines.append(f"  and {len(items) - most} more")
    return lines
