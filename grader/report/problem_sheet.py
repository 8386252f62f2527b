"""The problem sheet: as students get it, or for the instructor with worked solutions."""

from __future__ import annotations

from collections.abc import Mapping

from grader.assignment.loading import Assignment
from grader.report.cut_short import as_far_as_possible
from grader.report.outline import places
from grader.report.templating import render


def problem_sheet(assignment: Assignment, file_names: Mapping[str, str]) -> str:
    """`file_names` has the starter file of each question."""
    return _sheet(assignment, file_names, with_solutions=False)


def solution_sheet(assignment: Assignment) -> str:
    """It has the solutions and rubrics, whatever the questions' feedback levels are."""
    return _sheet(assignment, {}, with_solutions=True)


def _sheet(assignment: Assignment, file_names: Mapping[str, str], with_solutions: bool) -> str:
    questions = assignment.questions
    alphabets = {question.alphabet for question in questions if question.alphabet}
    return render(
        "problems.html",
        title=assignment.title,
        intro=assignment.intro,
        places=list(places(assignment.outline)),
        total=assignment.max_score,
        bonus=sum(question.spec.points for question in questions if question.spec.bonus),
        common_alphabet=alphabets.pop() if len(alphabets) == 1 else None,
        file_names=file_names,
        with_solutions=with_solutions,
        exhibits_of=as_far_as_possible,
    )
