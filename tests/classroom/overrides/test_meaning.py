"""What each key of an override does, and which entries are refused."""

import pytest
from support import write
from support.marked_class import answer_record, entries, grade_with, run_grade, student_record

pytestmark = pytest.mark.usefixtures("here")


@pytest.mark.parametrize(
    ("change", "score", "ticks"),
    [
        ("rubric: [Picks a word]", 3, [True, False]),
        ("rubric: Picks   aword", 3, [True, False]),
        ("rubric: [2, 'Pumps $y$, for **every** split']", 1, [False, True]),
        ("rubric: []", 0, [False, False]),
        ("rubric: [1, 2], score: 2.5", 2.5, [True, True]),
        ("score: 50%", 2, []),
        ("comment: Hm.", None, []),
        ("extra: 1", None, []),
    ],
)
def test_marking_a_proof(change, score, ticks):
    grade_with(f"student: s01, question: q2, {change}")
    answer = answer_record("s01", "q2")
    assert answer["score"] == score
    assert [item["ticked"] for item in answer["rubric"]] == ticks
    awaits = any(message["code"] == "manual" for message in answer["messages"])
    assert awaits == (score is None)


@pytest.mark.parametrize(
    ("change", "total"),
    [("extra: 5", 13), ("question: q1, extra: 50%", 11), ("deduct: 10%", 7), ("score: 12", 12)],
)
def test_percentages_leave_the_bonus_out_and_scores_may_pass_the_maximum(change, total):
    grade_with(f"student: s03, {change}")
    assert (student_record("s03")["score"], student_record("s03")["max_score"]) == (total, 10)


def test_a_student_sees_the_rubric_only_once_marked(here):
    grade_with("student: s01, question: q2, rubric: [1], comment: 'Take $i = 0$.'", options=())
    marked = (here / "out/students/s01_501.html").read_text("utf-8")
    assert marked.count("Picks a word") == 1 and "<strong>every</strong>" in marked
    assert marked.count("<math") == 2
    assert "Picks a word" not in (here / "out/students/s02_502.html").read_text("utf-8")


def test_a_comments_picture_lies_beside_its_file(here):
    entry = entries(r"student: s03, comment: '![A loop](loop.svg) $\nosuch$'")
    write(here, {"marks/a.yaml": entry, "marks/loop.svg": "<svg ></svg>"})
    warnings = run_grade("--overrides", "marks").stderr
    assert "data:image/svg+xml;base64" in (here / "out/students/s03_503.html").read_text("utf-8")
    assert "a.yaml, line 1" in warnings and "nosuch" in warnings


def test_every_entry_that_makes_no_sense_is_named():
    causes = {
        "student: s01, question: q2, rubric: [Picks one]": "Did you mean `Picks a word`?",
        "student: s01, question: q2, rubric: [3]": "from 1 to 2",
        "student: s01, question: q2, rubric: [Pumps $y$, for **every** split]": "in quotes",
        "student: s01, question: q1, rubric: [1]": "has no rubric",
        "student: s01, rubric: [1]": "`rubric` needs a `question`",
        "mistake: abc, score: 1": "`mistake` needs a `question`",
        "student: s01, question: q1, mistake: abc, score: 1": "give no `student`",
        "question: q1, score: 1": "Say whom",
        "late: false, extra: 1": "Say whom",
        "late: true": "Give a `score`",
        "student: s01, question: q1, late: false": "give no `question`",
        "student: s01, score: 1, extra: 1": "an entry of its own",
        "student: s01, score: 12.5": "above the 12 points",
    }
    errors = grade_with(*causes, expect=2).stderr.splitlines()[1:]
    assert len(errors) == len(causes)
    for line, (error, cause) in enumerate(zip(errors, causes.values()), 1):
        assert f"overrides.yaml, line {line}: " in error and cause in error
