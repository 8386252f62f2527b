"""Several markers' files."""

import pytest
from support import write
from support.marked_class import HOMEWORK, entries

from grader.assignment.loading import compile_assignment
from grader.classroom.overrides.gathering import load_overrides
from grader.classroom.submission import Submission
from grader.errors import GraderError

ASSIGNMENT = compile_assignment(HOMEWORK, {}.get)
STUDENTS = [Submission("s01", (), ids={"canvas": "501"}), Submission("s02", ())]
LATE = "late: true, deduct: 10%"


def proof(change):
    return f"student: s01, question: q2, {change}"


def scored(score, *earlier):
    replaced = ", ".join(f"{{{proof(f'score: {old}')}}}" for old in earlier)
    return proof(f"score: {score}, replaces: [{replaced}]")


def merged(folder, files):
    names = [f"{number}.yaml" for number in range(len(files))]
    write(folder, {name: entries(*file) for name, file in zip(names, files)})
    return load_overrides([folder / name for name in names], ASSIGNMENT, STUDENTS).standing


@pytest.mark.parametrize(
    ("files", "amounts"),
    [
        ([[LATE], [LATE], ["late: yes, deduct: 1"]], [1]),
        (
            [["student: s01, late: true"], ["student: s01, late: false, replaces: {late: true}"]],
            [None],
        ),
        ([[LATE, LATE], [LATE]], [1, 1]),
        ([[proof("deduct: 1")], [proof("deduct: 1"), proof("deduct: 2")]], [1, 2]),
        ([[proof("score: 2")], ["student: 501, question: q2, score: 50%"]], [2]),
        ([[proof("rubric: [1]")], [proof("rubric: [Picks a word]")]], [3]),
        ([[proof("score: 4")], [proof("score: 3"), proof("score: 4")]], [3, 4]),
        ([[scored(3)], [scored(4, 3)]], [4]),
        ([[scored(3)], [proof("score: 4, replaces: {score: 3}")]], [4]),
        ([[scored(1)], [scored(2, 1)], [scored(3, 2)]], [3]),
        ([[scored(3)], [scored(4, 3)], [scored(3, 4, 3)]], [3]),
        ([[scored(3)], [proof("replaces: {score: 3}")]], [None]),
        ([[LATE], ["late: true, deduct: 20%, replaces: {deduct: 10%}"]], [2]),
        ([[proof("score: 1, replaces: {rubric: [An item that is gone]}")]], [1]),
    ],
)
def test_what_stands_whichever_file_comes_first(files, amounts, tmp_path):
    for order in (files, files[::-1]):
        effects = [override.effect for override in merged(tmp_path, order)]
        assert [effect.score or effect.deduction for effect in effects] == amounts


@pytest.mark.parametrize(
    "files",
    [
        [[scored(3)], [scored(4)]],
        [[scored(2, 1)], [scored(3, 1)]],
        [[scored(3, 4)], [scored(4, 3)]],
        [[scored(3), scored(4)], [scored(4), scored(3)]],
        [[proof("rubric: [1]")], [proof("rubric: [2], score: 3")]],
        [[LATE], ["late: true, deduct: 20%"]],
        [[LATE], [f"{LATE}, comment: Late."]],
        [["student: s01, late: true"], ["student: s01, late: false"]],
        [["student: s01, extra: 1"], ["student: s01, extra: 2"]],
        [["question: q1, mistake: m, score: 1"], ["question: q1, mistake: m, score: 2"]],
    ],
)
def test_a_conflict_names_both_places(files, tmp_path):
    with pytest.raises(GraderError, match=r"0.yaml, line 1: Conflict .*\.yaml, line \d has"):
        merged(tmp_path, files)


def test_every_conflict_is_named(tmp_path):
    with pytest.raises(GraderError) as raised:
        merged(tmp_path, [[scored(1), LATE], [scored(2), "late: true, deduct: 2"]])
    assert "`s01` in `q2`" in str(raised.value) and "the total of late work" in str(raised.value)


def test_equal_scores_keep_both_comments(tmp_path):
    files = [[proof("score: 2, comment: One.")], [proof("score: 2, comment: Two.")]]
    assert [override.comment for override in merged(tmp_path, files)] == ["One.", "Two."]
