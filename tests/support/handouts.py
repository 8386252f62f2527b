"""Publishing an assignment."""

import grader
from support.commands import cli
from support.files import write


def published(root, homework, *options, files=None):
    write(root, {"hw.yaml": homework, **(files or {})})
    cli("publish", root / "hw.yaml", "-o", root / "out", *options, expect=0)
    return grader.load_assignment(root / "out/assignment.yaml")
