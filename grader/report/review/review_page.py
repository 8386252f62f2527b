"""Gathering what the page shows while the class is graded, and writing it.

scripts/page_data.js describes the data that is put into the page.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from grader.assignment.loading import Assignment
from grader.classroom.batch import Graded
from grader.classroom.discovery import Roll
from grader.classroom.handed_in import Work
from grader.classroom.overrides.precedence import Overrides
from grader.classroom.overview import Overview
from grader.classroom.pickled import Pickled
from grader.classroom.submission import Submission
from grader.grading.question import AnyQuestion
from grader.grading.rubric import rubric_score
from grader.report.class_page import explanation_of, impersonal
from grader.report.cut_short import as_far_as_possible
from grader.report.folder import Staged
from grader.report.review.attachments import Attachments, content_hash
from grader.report.review.contents import Content, content_to_show
from grader.report.review.given_marks import GivenMarks
from grader.report.review.tasks import Task, tasks_of
from grader.report.templating import exhibit_html, inert_json, prose, rendered_parts
from grader.results.exhibits import Exhibit, Figure, Listing
from grader.results.records import StudentResult

MOST_DIAGRAMS = 120
"""Laying a machine out takes time. Past these, the smallest groups get a table of moves."""
_NOT_FOR_THE_MARKER = ("override", "rubric", "manual", "run")
"""The codes of messages that say nothing of the answer, or that the page shows in its own way."""
# Such as `hw1.zip/proof.pdf`, in backticks. A file inside a zip is known by nothing else.
_QUOTED_FILE = re.compile(r"`([^`\n]+\.[A-Za-z]{2,5})`")


class _Sheet(NamedTuple):
    """A question, with all that a marker may want to look up."""

    question: AnyQuestion
    stems: list[tuple[str, list[Exhibit]]]
    figures: list[Exhibit]
    solution: list[Exhibit]


class _Kept(NamedTuple):
    """What is kept of an answer until the page is written."""

    graders_score: float | None
    drawing: Pickled[Figure | Listing] | None
    work: list[dict[str, str]]


class ReviewPage:
    def __init__(self, assignment: Assignment, files: Staged) -> None:
        self._assignment = assignment
        self._questions = {question.id: question for question in assignment.questions}
        self._attachments = Attachments(files)
        self._contents: dict[str, dict[str, str | None]] = {}
        self._kept: dict[tuple[str, str], _Kept] = {}
        """By student and question."""
        self._first_with: dict[tuple[str, str], str] = {}
        """By question and mistake, the student whose drawing stands for it."""

    def take(self, graded: Graded) -> None:
        """Put a student's files away, so that those of a whole class are never in memory."""
        for question, evidence in graded.evidence.items():
            work = [
                {"name": piece.name, "content": self._put_away(piece)} for piece in evidence.work
            ]
            self._kept[graded.student, question] = _Kept(evidence.score, evidence.drawing, work)
            if evidence.mistake and not evidence.has_own_override:
                self._keep_one_drawing(graded.student, question, evidence.mistake)

    def _keep_one_drawing(self, student: str, question: str, mistake: str) -> None:
        """Students arrive in any order. The drawing that stays is that of the first by name."""
        rival = self._first_with.setdefault((question, mistake), student)
        if rival != student:
            first, later = sorted((rival, student))
            self._first_with[question, mistake] = first
            self._kept[later, question] = self._kept[later, question]._replace(drawing=None)

    def drawing_of(self, student: str, question: str) -> Figure | Listing | None:
        kept = self._kept.get((student, question))
        return kept.drawing.load() if kept and kept.drawing else None

    def _put_away(self, work: Work) -> str:
        """Return the key of its content, which all who handed in the same share."""
        key = content_hash(
            work.refusal.encode("utf-8", "replace") if work.refusal else work.content
        )
        if key not in self._contents:
            if work.refusal:
                content = Content("refused", work.refusal)
            else:
                content = content_to_show(work.content)
            self._contents[key] = {
                "form": content.form,
                "note": content.note,
                "text": content.text,
                "file": self._attachments.add(*content.attachment) if content.attachment else None,
            }
        return key

    def html(self, roll: Roll, overview: Overview, overrides: Overrides) -> Iterator[str]:
        tasks = tasks_of(overview, overrides)
        given = GivenMarks(overrides, overview.stale)
        asked = {task.answer.id for task in tasks}
        questions = [question for question in self._questions.values() if question.id in asked]
        drawings = self._drawings(tasks)
        involved = {student.student: student for task in tasks for student in task.students}
        submissions = {submission.student: submission for submission in roll.submissions}
        entries = given.entries()
        data = {
            "assignment": self._assignment.id,
            "edition": content_hash(json.dumps([overrides.has_files, entries]).encode()),
            "entries": entries,
            "questions": [_question_data(question) for question in questions],
            "tasks": [
                self._task_data(task, drawing) | given.of(task, self._questions[task.answer.id])
                for task, drawing in zip(tasks, drawings)
            ],
            "students": [
                [name, _student_data(student, submissions[name])]
                for name, student in involved.items()
            ],
            "contents": dict(sorted(self._contents.items())),
            "addresses": dict(sorted(self._attachments.addresses().items())),
        }
        return rendered_parts(
            "report/review/review.html",
            title=self._assignment.title,
            sheets=[self._sheet(question) for question in questions],
            has_files_beside=self._attachments.are_beside,
            data=inert_json(data),
        )

    def _sheet(self, question: AnyQuestion) -> _Sheet:
        stems = self._assignment.stems_of(question)
        return _Sheet(
            question,
            stems=[(stem.prompt, as_far_as_possible(stem.figures)) for stem in stems],
            figures=as_far_as_possible(question.figures),
            solution=as_far_as_possible(question.worked_solution),
        )

    def _kept_for(self, task: Task) -> list[_Kept]:
        keys = [(student.student, task.answer.id) for student in task.students]
        return [self._kept[key] for key in keys if key in self._kept]

    def _drawings(self, tasks: Sequence[Task]) -> list[str]:
        """Return each task's HTML. What must be marked is drawn first, then the largest groups."""
        drawings = [""] * len(tasks)
        diagrams_left = MOST_DIAGRAMS
        by_need = sorted(
            range(len(tasks)), key=lambda at: (tasks[at].is_optional, -len(tasks[at].students))
        )
        for at in by_need:
            kept = [one.drawing for one in self._kept_for(tasks[at]) if one.drawing]
            if not kept:
                continue
            title = "One of these answers" if tasks[at].sort == "group" else "As it was read"
            drawing = replace(kept[0].load(), title=title)
            with suppress(Exception):  # a drawing that fails must not cost the grades
                drawings[at] = exhibit_html(drawing, diagrams_left > 0)
            if isinstance(drawing, Figure):
                diagrams_left -= 1
        return drawings

    def _task_data(self, task: Task, drawing: str) -> dict[str, Any]:
        kept = self._kept_for(task)
        scores = {one.graders_score for one in kept if one.graders_score is not None}
        is_group = task.sort == "group"
        subject = json.dumps([self._assignment.id, *task.subject])
        return {
            "sort": task.sort,
            "question": task.answer.id,
            "students": [student.student for student in task.students],
            "mistake": task.subject.mistake,
            "answer": None if is_group else task.answer.answer,
            "shuffled": content_hash(subject.encode()),
            "scores": sorted(scores),
            "messages": [prose(text) for text in _messages(task)],
            "drawing": drawing,
            "work": [piece for one in kept for piece in one.work],
        }


def _messages(task: Task) -> list[str]:
    """Of a group, only what holds for all of it."""
    if task.sort == "group" and (shared := explanation_of(task.answer)):
        return shared
    texts = []
    for message in task.answer.messages:
        is_about_files = message.code == "file-choice" and task.sort in ("manual", "group")
        if message.code not in _NOT_FOR_THE_MARKER and not is_about_files:
            has_unnamed_line = message.line and not message.names_its_line
            is_fault = task.sort == "unreadable" and has_unnamed_line
            texts.append(f"Line {message.line}: {message.text}" if is_fault else message.text)
    return [impersonal(text) for text in texts]


def _question_data(question: AnyQuestion) -> dict[str, Any]:
    points, rubric = question.spec.points, question.rubric
    return {
        "id": question.id,
        "points": float(points),
        "rubric": [{"written": item.written, "points": float(item.points)} for item in rubric],
        "start": float(rubric_score(rubric, (), points)),
    }


def _student_data(student: StudentResult, submission: Submission) -> dict[str, Any]:
    has_name = student.name and student.name != student.student
    return {
        "label": f"{student.name} ({student.student})" if has_name else student.student,
        "page": student.report,
        "identifiers": [
            student.student,
            student.name or "",
            *student.ids.values(),
            *_file_names(student, submission),
        ],
    }


def _file_names(student: StudentResult, submission: Submission) -> list[str]:
    """Return those that the grader's messages name, since a file is often named for its author."""
    messages = [message for answer in student.questions for message in answer.messages]
    said = "\n".join(message.text for message in messages)
    names = {name for file in submission.files for name in (file.name, file.parts[-1])}
    names.update(_QUOTED_FILE.findall(said))
    return sorted(name for name in names if name in said)
