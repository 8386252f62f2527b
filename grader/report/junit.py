"""One student's results as JUnit XML."""

from __future__ import annotations

import re
from xml.etree import ElementTree

from grader.report.terminal import feedback_lines, one_line, score_text
from grader.results.records import StudentResult

_TAGS = {"correct": None, "undecided": "error", "unchecked": "skipped"}
"""The element that marks each outcome. A pass has none, and any other status is a `failure`."""
_NONCHARACTERS = re.compile("&#65534;|&#65535;")
"""U+FFFE and U+FFFF, which XML does not allow even in this form."""


def junit_xml(assignment: str, student: StudentResult) -> str:
    tags = [_TAGS.get(question.status, "failure") for question in student.questions]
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
            headline = f"{question.status} {score_text(question.score, question.max_score)}"
            outcome = ElementTree.SubElement(case, tag, message=headline, type=question.status)
            outcome.text = "\n".join([headline, *feedback_lines(question)])
    ElementTree.indent(root)
    text = ElementTree.tostring(root, encoding="us-ascii").decode()
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + _NONCHARACTERS.sub("?", text)
