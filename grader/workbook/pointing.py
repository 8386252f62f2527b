"""The parts of a student's own answer at which the feedback points."""

from __future__ import annotations

from grader.grading.question import AnyQuestion
from grader.limits import STUDENT
from grader.reading.source import Source
from grader.report.student_page import Section
from grader.results.exhibits import Figure, Listing, Span
from grader.workbook.typed_text import TypedText


def marked_states(section: Section) -> list[str]:
    if not isinstance(section.answer, Figure) or section.highlight is None:
        return []
    names = enumerate(section.answer.state_names)
    return [name for number, name in names if number in section.highlight.circles]


def marked_text(question: AnyQuestion, section: Section, typed: TypedText) -> list[Span]:
    """Return the pieces of a regex, the rules of a variable, or the lines with a wrong step."""
    spans: list[Span | None] = []
    messages = section.result.messages
    lines = [message.line for message in messages if message.code == "wrong-step"]
    if isinstance(section.answer, Listing) and section.highlight:
        spans += [typed.span_for(section.answer.text, span) for span in section.highlight.spans]
        if section.highlight.circles:
            lines += _lines_of_rules(question, typed, section.highlight.circles)
    if typed.has_several_lines:
        spans += [typed.span_of_line(line) for line in lines if typed.line_in_box(line)]
    return sorted({span for span in spans if span})


def _lines_of_rules(
    question: AnyQuestion, typed: TypedText, variables: frozenset[int]
) -> list[int | None]:
    """In a grammar, a highlight's circles are the numbers of variables."""
    from grader.models.context_free.grammar.read import GrammarReading

    reading = question.read(Source("", STUDENT, entry=typed.text))
    if not isinstance(reading, GrammarReading):
        return []
    return [line for rule, line in reading.lines.items() if rule.head in variables]
