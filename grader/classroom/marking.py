"""Grading one student."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from grader.assignment.loading import Assignment
from grader.assignment.stems import labels_in
from grader.classroom.answers import find_answers
from grader.classroom.candidates import Found
from grader.classroom.file_choice import (
    Judged,
    gather_for_marking,
    judge_best_file,
    without_starter,
)
from grader.classroom.handed_in import Work, answer_fingerprint, work_for
from grader.classroom.naming import Namer
from grader.classroom.submission import Submission
from grader.grading.question import AnyQuestion
from grader.grading.scores import maximum, to_multiple
from grader.grading.verdict import Extras, Verdict, undecided
from grader.results.exhibits import Figure, Listing
from grader.results.records import QuestionResult, StudentResult
from grader.results.traits import Trait
from grader.wording import shown_points

FINDING = -1
"""The stage before the questions, which are stages 0, 1, 2 and so on."""
_MOST_UNMATCHED = 200
_LARGEST_DENOMINATOR = 100
"""Up to here, four decimals tell one fraction from every other."""
_FOR_A_PERSON = ("undecided", "invalid")
_READING_NOTES = ("lines-read", "read-as")


@dataclass(frozen=True)
class Marked:
    result: StudentResult
    verdicts: dict[str, Verdict]
    work: dict[str, tuple[Work, ...]]
    """What was handed in for each question that a person must look at."""

    def traits(self) -> tuple[tuple[str, Trait], ...]:
        """Return each trait with its question."""
        verdicts = self.verdicts.items()
        return tuple(
            (question, trait) for question, verdict in verdicts for trait in verdict.traits
        )

    def drawings_to_check(self) -> dict[str, Figure | Listing]:
        """Return the answers whose reading took some judgement, as they were understood."""
        return {
            question: verdict.drawing
            for question, verdict in self.verdicts.items()
            if verdict.drawing and any(note.code in _READING_NOTES for note in verdict.messages)
        }


def namer_for(assignment: Assignment) -> Namer:
    files = {question.id: question.spec.files for question in assignment.questions}
    headings = {question.id: question.spec.headings for question in assignment.questions}
    choices = [question.id for question in assignment.questions if question.spec.kind == "choice"]
    return Namer(assignment.id, files, headings, labels_in(assignment.outline), choices)


def _failed(error: Exception) -> Verdict:
    return undecided("failed", f"The grader failed on this answer ({type(error).__name__}).")


def _crashed() -> Verdict:
    return undecided("failed", "The grader crashed or hung on this answer.")


class Marker:
    def __init__(
        self, assignment: Assignment, only: Collection[str] = (), extras: Extras = Extras.DRAWING
    ) -> None:
        self.namer, self.extras = namer_for(assignment), extras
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
        found = _crashed() if FINDING in fatal else self._find(submission)
        verdicts, results = {}, []
        work: dict[str, tuple[Work, ...]] = {}
        seen_by_a_person: set[str] = set()
        for stage, question in enumerate(self.questions):
            enter(stage)
            if isinstance(found, Verdict):  # no file could be looked at
                judged = Judged(found, None)
            elif stage in fatal:
                judged = Judged(_crashed(), _first_file(question, found))
            else:
                judged = self._judge(question, found)
            if judged.verdict.status in _FOR_A_PERSON and not isinstance(found, Verdict):
                work[question.id] = judged.work or work_for(question, found)
                judged = _with_fingerprint(judged, work[question.id])
            seen_by_a_person.update(piece.name for piece in judged.work)
            verdicts[question.id] = judged.verdict
            results.append(_record(question, judged))
        unmatched = [] if isinstance(found, Verdict) else found.unmatched
        result = StudentResult(
            student=submission.student,
            score=total(results),
            max_score=rounded(maximum(question.spec for question in self.questions)),
            name=submission.name,
            ids=submission.ids,
            late=submission.late,
            unmatched=_capped([name for name in unmatched if name not in seen_by_a_person]),
            questions=tuple(results),
        )
        return Marked(result, verdicts, work)

    def _find(self, submission: Submission) -> Found | Verdict:
        sole = self.questions[0].id if len(self.questions) == 1 else None
        try:
            if sole and self.questions[0].own_starter:
                found = find_answers(
                    without_starter(submission, self.questions[0]), self.namer, sole
                )
                if (
                    found.candidates
                ):  # the answer may have any name, unless a file has the right one
                    return found
            return find_answers(submission, self.namer, sole)
        except Exception as error:  # one student's files must never stop the class
            return _failed(error)

    def _judge(self, question: AnyQuestion, found: Found) -> Judged:
        try:
            if question.is_marked_by_hand:
                return gather_for_marking(question, found)
            return judge_best_file(question, found, self.extras)
        except Exception as error:  # nor must one answer
            return Judged(_failed(error), _first_file(question, found))


def _with_fingerprint(judged: Judged, work: tuple[Work, ...]) -> Judged:
    """A person judges all of the work, and not just the one file that the grader tried."""
    if not work:
        return judged
    return judged._replace(answer=answer_fingerprint(piece.content for piece in work))


def _first_file(question: AnyQuestion, found: Found) -> str | None:
    candidates = found.candidates.get(question.id)
    return candidates[0].file.name if candidates else None


def rounded(score: Fraction | float) -> float:
    return round(float(score), 4)


def total(questions: Sequence[QuestionResult]) -> float | None:
    is_complete = all(question.score is not None for question in questions)
    return total_so_far(questions) if is_complete else None


def total_so_far(questions: Sequence[QuestionResult]) -> float:
    return rounded(sum(map(_unrounded_score, questions)))


def _unrounded_score(question: QuestionResult) -> float:
    """Three parts that share 10 points have 3.3333 each, and full marks must add up to 10."""
    if question.score != question.max_score:
        return question.score or 0
    share = Fraction(question.max_score).limit_denominator(_LARGEST_DENOMINATOR)
    return float(share) if rounded(share) == question.max_score else question.max_score


def _capped(names: list[str]) -> tuple[str, ...]:
    more = len(names) - _MOST_UNMATCHED
    return (*names[:_MOST_UNMATCHED], *([f"and {more} more"] if more > 0 else []))


def _rounding_note(step: Fraction) -> str:
    multiple = shown_points(float(step))
    return f"Scores are rounded to a multiple of {multiple}, but never up to full marks."


def _record(question: AnyQuestion, judged: Judged) -> QuestionResult:
    points, verdict = question.spec.points, judged.verdict
    score = None
    if verdict.share is not None:
        earned, step = points * verdict.share, question.spec.round
        score = to_multiple(earned, step, points)
        if step and score != earned:
            verdict = verdict.with_note("credit", _rounding_note(step))
    return QuestionResult(
        id=question.id,
        status=verdict.status,
        score=None if score is None else rounded(score),
        max_score=rounded(points),
        bonus=question.spec.bonus,
        exact=verdict.exact,
        file=judged.file,
        answer=judged.answer,
        wrongly_accepted=verdict.wrongly_accepted,
        wrongly_rejected=verdict.wrongly_rejected,
        counterexample=verdict.counterexample,
        repair=verdict.repair,
        description=verdict.description,
        pair=verdict.pair,
        mistake=verdict.identity if verdict.status == "wrong" else None,
        messages=tuple(verdict.messages),
    )
