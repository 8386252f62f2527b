"""Asking a question, and judging an answer to it."""

import json
import tempfile
import textwrap
from pathlib import Path

import grader
from grader.limits import STUDENT
from grader.reading.source import Source
from support.files import as_bytes, write


def assignment(text, files=None):
    with tempfile.TemporaryDirectory() as folder:
        write(folder, {"hw.yaml": textwrap.dedent(text), **(files or {})})
        return grader.load_assignment(Path(folder, "hw.yaml"))


def question(settings, alphabet="[0, 1]", files=None):
    """Compile one question from the inside of a YAML flow mapping."""
    text = f"alphabet: {alphabet}\nquestions:\n- {{id: q1, {settings}}}"
    return assignment(text, files).questions[0]


def judge(asked, answer, name="q1.txt"):
    if isinstance(answer, dict | list):
        answer = json.dumps(answer, ensure_ascii=False)
    asked = question(asked) if isinstance(asked, str) else asked
    return asked.assess(Source(name, STUDENT, as_bytes(answer)))


def said(judgement, code=None):
    return "\n".join(m.text for m in judgement.messages if code in (None, m.code))


def codes(judgement):
    return [message.code for message in judgement.messages]
