"""What holds of every kind of question, and of its verdicts."""

import pickle

import pytest
from support import ROOT

import grader
from grader.assignment.kinds import KINDS
from grader.classroom.marking import Marker
from grader.classroom.submission import one_student
from grader.grading.question import Question

HOMEWORK = sorted((ROOT / "assignments").glob("*.yaml"))


@pytest.mark.parametrize("path", HOMEWORK, ids=lambda path: path.stem)
def test_a_verdict_is_plain_data_that_ends_with_its_one_reason_for_credit(path):
    marker = Marker(grader.load_assignment(path))
    students = sorted((ROOT / "submissions_example" / path.stem).iterdir())
    verdicts = [v for s in students for v in marker.mark(one_student([s])).verdicts.values()]
    assert [pickle.loads(pickle.dumps(verdict)) for verdict in verdicts] == verdicts
    wrong = [verdict for verdict in verdicts if verdict.status in ("wrong", "wrong_form")]
    assert wrong
    for verdict in wrong:
        codes = [message.code for message in verdict.messages if message.code != "file-choice"]
        assert codes.index("credit") == len(codes) - 1


def test_no_question_class_is_more_than_three_deep():
    questions = [q for path in HOMEWORK for q in grader.load_assignment(path).questions]
    assert {question.spec.kind for question in questions} >= KINDS.keys() - {"regular"}
    for question in questions:
        assert len([base for base in type(question).mro() if issubclass(base, Question)]) <= 3
