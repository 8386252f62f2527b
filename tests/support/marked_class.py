"""A small Canvas class with a proof to mark, which is graded again under each set of overrides."""

import json
from pathlib import Path

from support.commands import cli
from support.files import write

HOMEWORK = """\
id: hw1
markup: markdown
alphabet: [a, b]
questions:
  - {id: q1, kind: regex, points: 6, credit: all_or_nothing, target: {ends_with: ab}}
  - id: q2
    kind: manual
    points: 4
    rubric:
      - {text: Picks a word, points: 3}
      - {text: 'Pumps $y$, for **every** split', points: 1}
  - {id: q3, kind: regex, points: 2, bonus: true, target: {starts_with: a}}
"""
# s01 is late, and shares a mistake with s02. s03 has no proof, and has earned the bonus.
ANSWERS = {
    "s01_LATE_501_1_q1.txt": "a*ab",
    "s01_LATE_501_2_q2.txt": "One proof.",
    "s02_502_3_q1.txt": "aa*b",
    "s02_502_4_q2.txt": "Another proof.",
    "s03_503_5_q1.txt": "(a|b)*ab",
    "s03_503_6_q3.txt": "a(a|b)*",
}


def entries(*mappings):
    return "".join(f"- {{{mapping}}}\n" for mapping in mappings)


def run_grade(*options, answers=ANSWERS, expect=None):
    write(".", {"hw1.yaml": HOMEWORK})
    return cli(
        "grade", "hw1.yaml", write("class", answers), "-o", "out", "-j", 1, *options, expect=expect
    )


def grade_with(*mappings, options=("--no-reports",), **others):
    """Each of `mappings` is an entry without its braces."""
    write(".", {"out/overrides.yaml": entries(*mappings)})
    return run_grade(*options, **others)


def student_record(name):
    students = json.loads(Path("out/results.json").read_text("utf-8"))["students"]
    return next(student for student in students if student["name"] == name)


def answer_record(name, question):
    return next(one for one in student_record(name)["questions"] if one["id"] == question)
