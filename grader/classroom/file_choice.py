"""Choosing, among a student's files for one question, the one that is graded."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from grader.classroom.candidates import Candidate, Found, Rank
from grader.classroom.device_names import savable
from grader.classroom.files import File
from grader.classroom.handed_in import Work, answer_fingerprint, content_of, work_for
from grader.classroom.naming import EXACT, SECTION
from grader.classroom.submission import Submission
from grader.errors import GraderError, Problem
from grader.grading.question import AnyQuestion
from grader.grading.verdict import Extras, Verdict, invalid, missing, undecided
from grader.limits import STUDENT
from grader.reading.decoding import decode
from grader.reading.source import Source
from grader.wording import quote, quote_all, series

_MOST_CANDIDATES = 20


class Judged(NamedTuple):
    verdict: Verdict
    file: str | None
    answer: str | None = None
    """The fingerprint of what was judged."""
    work: tuple[Work, ...] = ()
    """For a question that is marked by hand, all that was handed in."""


def judge_best_file(question: AnyQuestion, found: Found, extras: Extras) -> Judged:
    """Judge the best-ranked file that can be read. The latest attempt counts even if none can."""
    candidates = found.candidates.get(question.id, [])
    untouched: Judged | None = None
    handed_back: Judged | None = None
    unread: tuple[Candidate, Judged] | None = None
    for rank, rivals in groupby(
        candidates[:_MOST_CANDIDATES], key=lambda candidate: candidate.rank
    ):
        if unread and not _may_stand_in(rank, unread[0].rank):
            break
        answers = []
        for rival in rivals:
            if unread and _is_outranked_section(rival, unread[0]):
                continue
            judged = _judge(question, rival, extras)
            if judged.verdict.status == "missing":
                untouched = untouched or judged
            elif judged.verdict.is_the_starter:  # it counts only if there is nothing else
                handed_back = handed_back or judged
            elif judged.verdict.status == "invalid" or _is_only_prose(judged.verdict):
                unread = unread or (rival, judged)
            else:
                answers.append(judged)
        if len({_outcome(answer.verdict) for answer in answers}) > 1:
            names = series(f"`{answer.file}`" for answer in answers)
            cause = f"The answers in {names} differ, and nothing says which is meant."
            return Judged(undecided("two-files", cause), None)
        if answers:
            return _with_choice_told(answers[0], candidates)
    if unread:
        return _with_choice_told(unread[1], candidates)
    return _unanswered(question, found, handed_back or untouched)


def gather_for_marking(question: AnyQuestion, found: Found) -> Judged:
    """For a question that a person marks: no file is chosen, since each may be a page of it."""
    work = work_for(question, found)
    if not work:
        # That a PDF or a photo cannot be graded is no fault here.
        unopened = [problem for problem in found.problems if problem.code != "not-text"]
        nothing_found = replace(found, problems=unopened, doubts={}, for_all_parts={})
        judged = _unanswered(question, nothing_found, None)
        if judged.verdict.status != "missing":
            return judged
        text = "A person marks this question, so no file is needed if you hand it in on paper."
        return judged._replace(verdict=judged.verdict.with_note("on-paper", text))
    if all(piece.refusal for piece in work):
        problems = [Problem("refused", piece.refusal or "", file=piece.name) for piece in work]
        return Judged(invalid(problems), work[0].name, work=work)
    verdict = question.assess(Source(work[0].name, STUDENT, work[0].content))
    names = dict.fromkeys(piece.name for piece in work)
    if len(names) > 1 or question.id not in found.candidates:
        verdict = verdict.with_note("file-choice", f"The marker will see {quote_all(names)}.")
    return Judged(verdict, work[0].name, work=work)


def without_starter(submission: Submission, question: AnyQuestion) -> Submission:
    """Leave out each file that is still the question's own starter."""

    def is_starter(file: File) -> bool:
        with suppress(GraderError):
            text = decode(file.read(STUDENT))
            return question.own_starter is not None and question.own_starter.is_unchanged_in(text)
        return False

    return replace(submission, files=tuple(one for one in submission.files if not is_starter(one)))


def _unanswered(question: AnyQuestion, found: Found, untouched: Judged | None) -> Judged:
    if question.id in found.doubts:
        document, cause = found.doubts[question.id]
        return Judged(undecided("no-heading", cause), document.name)
    if question.id in found.for_all_parts:
        name = found.for_all_parts[question.id][0].name
        cause = f"`{name}` is named for the whole question, and does not say which part it answers."
        return Judged(undecided("no-heading", cause), name)
    if found.problems:
        return Judged(invalid(found.problems), found.problems[0].file)
    if untouched:
        return untouched
    usual = quote(f"{savable(question.id)}.{question.file_ending}")
    text = f"No answer was found. Name its file after the question, as in {usual}."
    if found.documents:
        text = f"No answer was found. Give it a heading with its number, or a file such as {usual}."
    return Judged(missing("missing", text), None)


def _is_only_prose(verdict: Verdict) -> bool:
    """Such a section may lead up to an `\\input`, or only restate the task."""
    return any(message.code == "not-found" for message in verdict.messages)


def _may_stand_in(lower: Rank, unread: Rank) -> bool:
    """A faulty answer gives way only to another of the same attempt. A photo gives way to any."""
    if not unread.readable:
        return True
    is_same_attempt = lower.attempt == unread.attempt
    is_same_assignment = lower.could_be_for_this_assignment == unread.could_be_for_this_assignment
    return lower.readable and is_same_attempt and is_same_assignment


def _is_outranked_section(candidate: Candidate, unread: Candidate) -> bool:
    """A question's own file counts even if it is faulty, as a section may only restate the task."""
    is_another_file = candidate.file.name != unread.file.name
    has_own_file = unread.section is None and unread.rank.readable
    return candidate.section is not None and has_own_file and is_another_file


def _judge(question: AnyQuestion, candidate: Candidate, extras: Extras) -> Judged:
    section, name = candidate.section, candidate.file.name
    if section and section.written.split() == question.prompt.split():
        text = f"{section.name} has no answer to this question in it yet."
        return Judged(missing("untouched", text), name)
    try:
        source = candidate.source()
        verdict = question.assess(source, extras)
    except GraderError as error:
        return Judged(invalid(error.problems), name)
    if verdict.status == "missing":
        return Judged(verdict, name)
    return Judged(verdict, name, answer_fingerprint([content_of(source)]))


def _outcome(verdict: Verdict) -> tuple[object, ...]:
    return verdict.share, verdict.behaviour


def _document(candidate: Candidate) -> str | None:
    source = candidate.section
    return source.section.document if source and source.section else None


def _with_choice_told(judged: Judged, candidates: list[Candidate]) -> Judged:
    """Say which file was used, if there was any choice or doubt."""
    # The files that one document includes are no rivals of each other.
    used = {_document(one) for one in candidates if one.file.name == judged.file} - {None}
    names = dict.fromkeys(one.file.name for one in candidates if _document(one) not in used)
    others = [f"`{name}`" for name in names if name != judged.file]
    if others:
        text = f"`{judged.file}` was used, and not {series(others)}."
    elif SECTION < candidates[0].rank.strength < EXACT and candidates[0].entry is None and not used:
        text = f"`{judged.file}` was taken as this answer."
    else:
        return judged
    return judged._replace(verdict=judged.verdict.with_note("file-choice", text))
