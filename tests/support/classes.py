"""Grading a class, or one student of it."""

import json

import grader
from support.commands import cli
from support.files import write
from support.samples import CONTAINS_11, ENDS_IN_01, ONE_SLIP, TWO_QUESTIONS

PLAIN_CLASS = {"s01/q1.yaml": ONE_SLIP, "s02/q1.yaml": ENDS_IN_01, "s02/q2.txt": CONTAINS_11}
RIGHT, WRONG = ENDS_IN_01, ONE_SLIP
BOTH = ["correct", "correct"]
SHEET = "q1:\n" + "".join(f"  {line}\n" for line in RIGHT.splitlines()) + f"q2: {CONTAINS_11}\n"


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


def grade_here(files, *options, expect=0, **others):
    """Grade `files` in the current folder. Each of `others` is written as NAME.csv first."""
    write(
        ".", {"hw1.yaml": TWO_QUESTIONS, **{f"{name}.csv": text for name, text in others.items()}}
    )
    return cli(
        "grade", "hw1.yaml", write("class", files), "-o", "out", "-j", 1, *options, expect=expect
    )


def grade_student(tmp_path, files, homework=TWO_QUESTIONS):
    write(tmp_path, {"hw1.yaml": homework, **{f"s01/{k}": v for k, v in files.items()}})
    return grader.grade(grader.load_assignment(tmp_path / "hw1.yaml"), tmp_path / "s01")
