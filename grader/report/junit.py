"""One student's results as JUnit XML."""

from __future__ import annotations

import re
from xml.etree import ElementTree

from grader.report.terminal import feedback_lines, headline, one_line
from grader.results.records import QuestionResult, StudentResult

_TAGS = {"correct": None, "undecided": "error", "unchecked": "skipped"}
"""The element that marks each outcome. A pass has none, and any other status is a `failure`."""
_NONCHARACTERS = re.compile("&#65534;|&#65535;")
"""U+FFFE and U+FFFF, which XML does not allow even in this form."""


def _tag(question: QuestionResult) -> str | None:
    return "skipped" if question.is_excused else _TAGS.get(question.status, "failure")


def junit_xml(assignment: str, student: StudentResult) -> str:
    tags = [_tag(question) for question in student.questions]
    counts = {
        "tests": str(len(tags)),
        "failures": str(tags.count("failure")),
        "errors": str(tags.count("error")),
        "skipped": str(tags.count("skipped")),
        "time": "0",
    }
    root = ElementTree.Element("testsuites", counts)
    suite = ElementTree.SubElement(root, "testsuite", counts, name=assignment)
    for question, tag in zip(student.questions, tags):
        case = ElementTree.SubElement(
            suite, "testcase", classname=assignment, name=question.id, time="0"
        )
        if question.file:
            case.set("file", one_line(question.file))
        if tag:
            message = headline(question)
            outcome = ElementTree.SubElement(case, tag, message=message, type=question.status)
            outcome.text = "\n".join([message, *feedback_lines(question)])
    ElementTree.indent(root)
    text = ElementTree.tostring(root, encoding="us-ascii").decode()
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + _NONCHARACTERS.sub("?", text)
