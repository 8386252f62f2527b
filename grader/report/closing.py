"""The summary that ends `grader grade`."""

from __future__ import annotations

from pathlib import Path

from grader.classroom.overview import Overview, QuestionOverview
from grader.report.class_folder import COMMENTS, FEEDBACK_ZIP, GRADEBOOK, REVIEW, Written
from grader.report.earlier_run import Scores
from grader.report.terminal import listed, score_text
from grader.results.records import StudentResult
from grader.wording import counted, points, quote, series

_MOST_ROUTINE_ROWS = 20
"""Marking by hand touches a whole class, which must not push the rest off the screen."""


def closing_summary(assignment: str, root: Path, written: Written) -> str:
    lines = [
        *_results(assignment, written.overview),
        *_to_mark(root, written),
        *_loose_ends(written.overview),
        *_changes_since_last_run(root, written),
        *_gradebook(root, written),
    ]
    gradebook_has_comments = written.gradebook and written.gradebook.has_comments
    if COMMENTS in written.names and not gradebook_has_comments:
        lines.append(f"Rubric items and comments are in {root / COMMENTS}")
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
    lines = [f"{assignment}: {students}, {_mean(overview)}"]
    width = max(len(question.id) for question in overview.questions)
    for question in overview.questions:
        lines.append(f"  {question.id:{width}}  {_tally(question)}")
    return lines


def _mean(overview: Overview) -> str:
    """While proofs await marking, the few with a total are mostly those who skipped them."""
    if overview.to_mark or overview.mean is None:
        return _mean_so_far(overview)
    mean = f"mean {score_text(overview.mean, overview.students[0].max_score)}"
    if overview.without_total:
        mean += f" of the {len(overview.students) - overview.without_total} with a total"
    return mean


def _mean_so_far(overview: Overview) -> str:
    """Add up the means of the questions that are not waiting to be marked."""
    mean = most = 0.0
    left_out = []
    for question, answer in zip(overview.questions, overview.students[0].questions):
        if question.to_mark or question.mean is None:
            left_out.append(question.id)
            continue
        mean += question.mean
        if not answer.bonus:
            most += question.max_score
    if len(left_out) == len(overview.questions):
        return "no mean yet"
    so_far = f"mean {score_text(round(mean, 2), round(most, 2))} so far"
    return f"{so_far}, without {series(left_out)}" if left_out else so_far


def _tally(question: QuestionOverview) -> str:
    counts = dict(sorted(question.statuses.items()))
    if question.is_marked_by_hand:
        handed_in = counts.pop("undecided", 0)
        counts = {"to mark": question.to_mark, "marked": handed_in - question.to_mark, **counts}
    return ", ".join(f"{number} {status}" for status, number in counts.items() if number)


def _to_mark(root: Path, written: Written) -> list[str]:
    count = written.overview.to_mark
    if not count:
        return []
    answers = "1 answer" if count == 1 else f"{count} answers"
    if REVIEW not in written.names:
        return [f"{answers} to mark: without --no-reports, {REVIEW} is written for that."]
    return [f"{answers} to mark in {root / REVIEW}"]


def _loose_ends(overview: Overview) -> list[str]:
    waiting = [f"{student.student} {answer.id}" for student, answer in overview.undecided]
    for student, answer in overview.unread:
        waiting.append(f"{student.student} {answer.id} (could not be read)")
    stale = [f"{one.student.student} {one.answer.id}: {one.explanation}" for one in overview.stale]
    unmatched = [name for student in overview.students for name in student.unmatched]
    return [
        *listed("Need a person", waiting),
        *listed("Changed after they were judged, and need a person", stale, most=len(stale)),
        *listed("Files that matched no question", unmatched),
    ]


def _changes_since_last_run(root: Path, written: Written) -> list[str]:
    if not written.earlier:
        return []
    students = {student.student: student for student in written.overview.students}
    changes: list[str] = []
    newly_marked: list[str] = []
    for name in sorted(written.earlier.keys() | students.keys()):
        old, new = written.earlier.get(name), students.get(name)
        if change := _change(old, new):
            rows = newly_marked if _only_gains_marks(old, new) else changes
            rows.append(f"{name}: {change}")
    if not changes and not newly_marked:
        return ["No score changed."]
    most = len(changes) + _MOST_ROUTINE_ROWS
    lines = listed("Changed since the last run", changes + newly_marked, most)
    if not written.gradebook and (root / GRADEBOOK).exists():
        lines.append(f"{root / GRADEBOOK} is now out of date: run again with --gradebook.")
    return lines


def _only_gains_marks(old: Scores | None, new: StudentResult | None) -> bool:
    """Whether there was no total yet, and every score that there was is as it was."""
    if old is None or new is None or old.score is not None:
        return False
    return all(old.questions.get(answer.id) in (None, answer.score) for answer in new.questions)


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
        ("Above the maximum, which Moodle refuses unless the site allows it", filled.above_maximum),
    ):
        lines += listed(title, names, most=len(names))
    most = _MOST_ROUTINE_ROWS if written.overview.to_mark else len(filled.left)
    lines += listed("Left as they were, being undecided or excused", filled.left, most)
    return lines
