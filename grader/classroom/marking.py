"""Grading one student."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby
from typing import Any

from grader.assignment.loading import Assignment
from grader.classroom.answers import Candidate, Found, find_answers
from grader.classroom.naming import EXACT, Namer
from grader.classroom.submission import Submission
from grader.errors import GraderError
from grader.questions.base import Question, invalid, undecided
from grader.results.judgement import Judgement, Trait
from grader.results.records import QuestionResult, StudentResult
from grader.wording import quote, series

FINDING = -1
"""The stage before the questions, which are stages 0, 1, 2 and so on."""
_MOST_UNMATCHED = 200
_MOST_CANDIDATES = 20


@dataclass(frozen=True)
class Marked:
    result: StudentResult
    judgements: dict[str, Judgement]

    def traits(self) -> tuple[tuple[str, Trait], ...]:
        return tuple((name, t) for name, found in self.judgements.items() for t in found.traits())


def namer_for(assignment: Assignment) -> Namer:
    return Namer(assignment.id, {q.id: q.spec.files for q in assignment.questions})


def _failure(error: Exception) -> Judgement:
    return undecided("failed", f"The grader failed on this answer ({type(error).__name__}).")


class Marker:
    def __init__(self, assignment: Assignment, only: Collection[str] = ()) -> None:
        self.namer = namer_for(assignment)
        self.questions = [q for q in assignment.questions if not only or q.id in only]

    def as_sole_answer(self, submission: Submission) -> Submission:
        """Take files that are named for other questions as answers to the first one."""
        files = (
            replace(file, parts=(self.questions[0].id,)) if self.namer.match(file.parts) else file
            for file in submission.files
            if not file.parts[-1].lower().endswith(".zip")
        )
        return replace(submission, files=tuple(files) or submission.files)

    def mark(
        self,
        submission: Submission,
        fatal: Collection[int] = (),
        enter: Callable[[int], None] = lambda stage: None,
    ) -> Marked:
        """`enter` is told each stage, and a stage that was `fatal` to a worker is not run again."""
        enter(FINDING)
        crashed = "The grader crashed or hung on this answer."
        found, failure = Found(), undecided("failed", crashed) if FINDING in fatal else None
        if not failure:
            sole = self.questions[0].id if len(self.questions) == 1 else None
            try:
                found = find_answers(submission, self.namer, sole)
            except Exception as error:  # one student's files must never stop the class
                failure = _failure(error)
        judgements, results = {}, []
        for stage, question in enumerate(self.questions):
            enter(stage)
            candidates = found.candidates.get(question.id, [])
            file = candidates[0].file.name if candidates else None
            judgement = undecided("failed", crashed) if stage in fatal else failure
            if judgement is None:
                try:
                    judgement, file = _judge(question, candidates, found)
                except Exception as error:
                    judgement = _failure(error)
            judgements[question.id] = judgement
            results.append(_record(question, judgement, file))
        result = StudentResult(
            student=submission.student,
            score=total(results),
            max_score=rounded(sum(question.spec.points for question in self.questions)),
            name=submission.name,
            ids=submission.ids,
            late=submission.late,
            unmatched=_capped(found.unmatched),
            questions=tuple(results),
        )
        return Marked(result, judgements)


def rounded(score: Fraction | float) -> float:
    return round(float(score), 4)


def total(questions: Sequence[QuestionResult]) -> float | None:
    scores = [question.score for question in questions if question.score is not None]
    return rounded(sum(scores)) if len(scores) == len(questions) else None


def _capped(names: list[str]) -> tuple[str, ...]:
    more = len(names) - _MOST_UNMATCHED
    return (*names[:_MOST_UNMATCHED], *([f"and {more} more"] if more > 0 else []))


def _record(question: Question[Any], judgement: Judgement, file: str | None) -> QuestionResult:
    points = question.spec.points
    return QuestionResult(
        id=question.id,
        status=judgement.status,
        score=None if judgement.share is None else rounded(points * judgement.share),
        max_score=rounded(points),
        exact=judgement.exact,
        file=file,
        wrongly_accepted=judgement.wrongly_accepted,
        wrongly_rejected=judgement.wrongly_rejected,
        counterexample=judgement.counterexample,
        repair=judgement.repair,
        pair=judgement.pair,
        mistake=judgement.identity if judgement.status == "wrong" else None,
        messages=tuple(judgement.messages),
    )


def _assess(question: Question[Any], candidate: Candidate) -> Judgement:
    try:
        return question.assess(candidate.source())
    except GraderError as error:
        return invalid(error.problems)


def _judge(
    question: Question[Any], candidates: list[Candidate], found: Found
) -> tuple[Judgement, str | None]:
    """Judge the best-ranked file that can be read. The latest attempt counts even if none can."""
    starter = unread = None
    for rank, group in groupby(candidates[:_MOST_CANDIDATES], key=lambda candidate: candidate.rank):
        if unread and rank[:3] != unread[0][:3] and unread[0].readable:
            break
        rivals = list(group)
        judged = [(_assess(question, rival), rival.file.name) for rival in rivals]
        starter = starter or judged[0]
        unread = unread or next(
            ((rank, *pair) for pair in judged if pair[0].status == "invalid"), None
        )
        judged = [pair for pair in judged if pair[0].status not in ("missing", "invalid")]
        if len({(j.status, j.share, j.identity, j.counterexample) for j, _ in judged}) > 1:
            names = series(f"`{name}`" for _, name in judged)
            cause = f"The answers in {names} differ, and nothing says which is meant."
            return undecided("two-files", cause), None
        if judged:
            return _told(*judged[0], candidates)
    if unread:
        return _told(*unread[1:], candidates)
    if found.problems:
        return invalid(found.problems), found.problems[0].file
    if starter:
        return starter
    judgement = Judgement("missing")
    usual = quote(f"{question.id}.{question.starter()[0]}")
    text = f"No answer was found. Name its file after the question, as in {usual}."
    judgement.say("verdict", "missing", text)
    return judgement, None


def _told(judgement: Judgement, name: str, candidates: list[Candidate]) -> tuple[Judgement, str]:
    """Say which file was used, if there was any choice or doubt."""
    if others := [f"`{c.file.name}`" for c in candidates if c.file.name != name]:
        judgement.say("verdict", "file-choice", f"`{name}` was used, and not {series(others)}.")
    elif candidates[0].rank.strength < EXACT and candidates[0].entry is None:
        judgement.say("verdict", "file-choice", f"`{name}` was taken as this answer.")
    return judgement, name
