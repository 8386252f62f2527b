"""The example classes, graded once for all the tests that compare something with them."""

from functools import cache

import grader
from support.files import ROOT


@cache
def graded_example(name):
    """Return the results of each student's questions, by the path of their work."""
    homework = grader.load_assignment(ROOT / f"assignments/{name}.yaml")
    works = sorted((ROOT / "submissions_example" / name).iterdir())
    return {work: grader.grade(homework, work).questions for work in works}
