"""The summary that ends `grader grade`."""

from __future__ import annotations

from pathlib import Path

from grader.classroom.overview import Overview
from grader.report.class_folder import FEEDBACK_ZIP, GRADEBOOK, Scores, Written
from grader.report.terminal import listed, score_text
from grader.results.records import StudentResult
from grader.wording import counted, points, quote


def closing_summary(assignment: str, root: Path, written: Written) -> str:
    lines = [
        *_results(assignment, written.overview),
        *_loose_ends(written.overview),
        *_changes_since_last_run(root, written),
        *_gradebook(root, written),
    ]
    if FEEDBACK_ZIP in written.names:
        lines.append(f"For Moodle's feedback files, upload {root / FEEDBACK_ZIP}")
    if written.feedback_note:
        lines.append(written.feedback_note)
    first_to_open = "index.html" if "index.html" in written.names else "grades.csv"
    lines.append(f"Open {root / first_to_open}")
    return "\n".join(lines)


def _results(assignment: str, overview: Overview) -> list[str]:
    count = len(overview.students)
    students = "1 student" if count == 1 else f"{count} students"
    mean = score_text(overview.mean, overview.students[0].max_score)
    lines = [f"{assignment}: {students}, mean {mean}"]
    width = max(len(question.id) for question in overview.questions)
    for question in overview.questions:
        statuses = sorted(question.statuses.items())
        tally = ", ".join(f"{number} {status}" for status, number in statuses)
        lines.append(f"  {question.id:{width}}  {tally}")
    return lines


def _loose_ends(overview: Overview) -> list[str]:
    waiting = []
    for student, answer in overview.needing_a_person:
        cause = " (could not be read)" if answer.status == "invalid" else ""
        waiting.append(f"{student.student} {answer.id}{cause}")
    unmatched = [name for student in overview.students for name in student.unmatched]
    return listed("Need a person", waiting) + listed("Files that matched no question", unmatched)


def _changes_since_last_run(root: Path, written: Written) -> list[str]:
    if not written.earlier:
        return []
    students = {student.student: student for student in written.overview.students}
    changes = []
    for name in sorted(written.earlier.keys() | students.keys()):
        if change := _change(written.earlier.get(name), students.get(name)):
            changes.append(f"{name}: {change}")
    if not changes:
        return ["No score changed."]
    lines = listed("Changed since the last run", changes, most=len(changes))
    if not written.gradebook and (root / GRADEBOOK).exists():
        lines.append(f"{root / GRADEBOOK} is now out of date: run again with --gradebook.")
    return lines


def _change(old: Scores | None, new: StudentResult | None) -> str | None:
    """Say how one student's scores changed, as in `8 -> 10 (q1 3 -> 5)`, if they did."""
    if new is None:
        return "gone"
    if old is None:
        return f"new, {_shown(new.score)}"
    total = f"{_shown(old.score)} -> {_shown(new.score)}"
    questions = [
        f"{answer.id} {_shown(old.questions[answer.id])} -> {_shown(answer.score)}"
        for answer in new.questions
        if answer.id in old.questions and old.questions[answer.id] != answer.score
    ]
    if questions:
        return f"{total} ({', '.join(questions)})"
    return total if old.score != new.score else None


def _shown(score: float | None) -> str:
    return "undecided" if score is None else points(score)


def _gradebook(root: Path, written: Written) -> list[str]:
    filled = written.gradebook
    if not filled:
        return []
    grades = counted(filled.count, "grade")
    lines = [f"Filled in {grades} under {quote(filled.column)}: upload {root / GRADEBOOK}"]
    lines += filled.notes
    for title, names in (
        ("Handed in, but not found in the gradebook", filled.unmatched),
        ("In the gradebook, with no submission", filled.absent),
        ("Left as they were, being undecided or excused", filled.left),
    ):
        lines += listed(title, names, most=len(names))
    return lines
