"""Ways to drive the product that many tests share."""

import io
import json
import os
import tempfile
import textwrap
import zipfile
from pathlib import Path

import pytest
from click.testing import CliRunner

import grader
from grader.cli.main import main
from grader.limits import STUDENT
from grader.models.regular.read import read_regular
from grader.reading.detect import read_document
from grader.reading.source import Source

ROOT = Path(__file__).parent.parent
BINARY = ("0", "1")
ENDS_IN_01 = """\
start: a
accept: [c]
transitions:
  a: {0: b, 1: a}
  b: {0: b, 1: c}
  c: {0: b, 1: a}
"""
ONE_SLIP = ENDS_IN_01.replace("c: {0: b, 1: a}", "c: {0: b, 1: c}")
TWO_QUESTIONS = """\
id: hw1
alphabet: [0, 1]
questions:
  - {id: q1, kind: dfa, points: 10, target: {ends_with: 01}}
  - {id: q2, kind: regex, points: 5, target: {contains: 11}}
"""
CONTAINS_11 = "(0|1)*11(0|1)*"


def corpus(folder):
    """Return a folder of other people's files, which are not part of this repository."""
    path = Path(os.environ.get("GRADER_CORPUS", ROOT.parent / "shared")) / folder
    if not path.is_dir():
        pytest.skip(f"no real files: set GRADER_CORPUS to a folder that holds {folder}/")
    return path


def as_bytes(content):
    return content if isinstance(content, bytes) else content.encode()


def write(root, files):
    for name, content in files.items():
        path = Path(root, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(as_bytes(content))
    return Path(root)


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


def cli(*arguments, expect=None, env=None):
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False, env=env)
    assert expect is None or result.exit_code == expect, result.output
    return result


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


def reading(content, alphabet=BINARY, name="q1.txt"):
    document = read_document(Source(name, STUDENT, as_bytes(content)), alphabet)
    return read_regular(document, alphabet, None, STUDENT)


def same(machine, regex):
    other = grader.parse_regex(regex, machine.alphabet, plus="repeat")
    return grader.counterexample(machine, other) is None


def refusal(content, alphabet=BINARY, name="q1.txt"):
    with pytest.raises(grader.GraderError) as error:
        reading(content, alphabet, name)
    return error.value


def grade_class(root, files, homework=TWO_QUESTIONS, *options, expect=0):
    """Grade `files`, or a zip given as bytes, and return each student's record by id."""
    write(root, {"hw1.yaml": homework})
    if isinstance(files, bytes):
        submissions = write(root, {"class.zip": files}) / "class.zip"
    else:
        submissions = write(root / "class", files)
    cli(
        "grade",
        root / "hw1.yaml",
        submissions,
        "-o",
        root / "out",
        "-j",
        1,
        *options,
        expect=expect,
    )
    results = json.loads((root / "out" / "results.json").read_text("utf-8"))
    return {student["student"]: student for student in results["students"]}


def statuses(student):
    return [result["status"] for result in student["questions"]]


def jflap(states, moves, kind="fa", places=None):
    """`states` maps names to marks: i for initial, f for final. A move is (from, read, to), with
    a dictionary of further elements if it needs one."""
    ids = {name: number for number, name in enumerate(states)}
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', f"<structure><type>{kind}</type><automaton>"]
    for name, marks in states.items():
        x, y = (places or {}).get(name, (60 + 130 * ids[name], 90))
        inside = "<initial/>" * ("i" in marks) + "<final/>" * ("f" in marks)
        lines.append(f'<state id="{ids[name]}" name="{name}"><x>{x}</x><y>{y}</y>{inside}</state>')
    for source, label, target, *more in moves:
        parts = {"from": ids.get(source, source), "to": ids.get(target, target), "read": label}
        inside = "".join(f"<{k}>{v}</{k}>" for k, v in (parts | (more[0] if more else {})).items())
        lines.append(f"<transition>{inside}</transition>")
    return "\n".join([*lines, "</automaton></structure>"])
