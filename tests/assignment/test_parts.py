"""Questions with parts, what is shown with them, and how their answers are found."""

import json

import jsonschema
import pytest
import yaml
from support import assignment, cli, judge, write
from support.handouts import published

import grader
from grader.assignment.schema import assignment_schema

NFA = "{start: p, accept: [r], transitions: {p: {a: [p, r], b: p}}}"
SHEET = f"""
alphabet: [a, b]
intro: Answer both.
questions:
- id: q1
  prompt: Let N be this NFA.
  show: {NFA}
  kind: regex
  feedback: verdict
  target: {{ends_with: a}}
  parts:
  - {{id: a, points: 2}}
  - {{id: b, kind: dfa, feedback: hint}}
  - {{id: c, kind: manual, prompt: Prove it.}}
- {{id: q2, kind: regex, target: {{ends_with: b}}}}
"""


def with_parts(stem, *parts):
    listed = ", ".join("{" + part + "}" for part in parts)
    return assignment(
        f"alphabet: [a]\nquestions:\n- {{id: q1, kind: manual, {stem} parts: [{listed}]}}"
    )


def statuses(folder, files):
    result = grader.grade(assignment(SHEET), write(folder, files))
    return [question.status for question in result.questions]


def test_parts_inherit_what_their_kind_can_use():
    a, b, c, _ = assignment(SHEET).questions
    assert [(q.id, q.spec.kind, q.spec.feedback, q.spec.points) for q in (a, b, c)] == [
        ("q1a", "regex", "verdict", 2),
        ("q1b", "dfa", "hint", 1),
        ("q1c", "manual", "verdict", 1),
    ]
    assert judge(a, "(a|b)*a").status == "correct"


@pytest.mark.parametrize(
    ("parts", "ids"),
    [
        (["", ""], ["q1a", "q1b"]),
        (["id: 1", "id: 2"], ["q1.1", "q1.2"]),
        (["id: a, parts: [{id: i}, {id: ii}]", "id: b"], ["q1ai", "q1aii", "q1b"]),
    ],
)
def test_the_ids_of_parts_survive_a_handout(parts, ids, tmp_path):
    homework = with_parts("", *parts)
    assert [question.id for question in homework.questions] == ids
    assert [question.id for question in published(tmp_path, homework.text).questions] == ids


@pytest.mark.parametrize(
    ("parts", "points"),
    [
        (["", "", ""], [2, 2, 2]),
        (["points: 4", "", ""], [4, 1, 1]),
        (["points: 4", "points: 2"], [4, 2]),
        (["", "", "bonus: true"], [3, 3, 1]),
        (["parts: [{}, {}]", ""], [1.5, 1.5, 3]),
    ],
)
def test_parts_share_the_points_of_their_question(parts, points):
    homework = with_parts("points: 6,", *parts)
    assert [question.spec.points for question in homework.questions] == points
    assert homework.max_score == 6


@pytest.mark.parametrize(
    ("stem", "parts", "complaint"),
    [
        (
            "points: 6,",
            ["points: 4", "points: 4"],
            "6 points in all, and its parts give themselves 8",
        ),
        ("points: 6,", ["points: 6", ""], "6 points in all"),
        ("feedbak: hint,", [""], "Did you mean `feedback`"),
        ("target: {regex: a},", [""], "No part has a use for the key `target`"),
        ("solution: a,", [""], "belongs on one of the parts"),
        ("", ["id: a", "id: A"], "Two questions have the id `q1A`"),
        ("", ["points: 1, points: 2"], "given twice"),
        ("", [], "must not be empty"),
        ("show: {file: gone.jff},", [""], "no file `gone.jff`"),
        ("show: {regex: a, grammar: S -> a},", [""], "just one of"),
        ("show: {regex: (a},", [""], "never closed"),
    ],
)
def test_a_fault_in_a_question_with_parts_is_named_with_its_line(stem, parts, complaint):
    with pytest.raises(grader.GraderError, match=complaint) as caught:
        with_parts(stem, *parts)
    assert caught.value.problems[0].line == 3


@pytest.mark.parametrize(
    "files",
    [
        {"q1a.txt": "(a|b)*a", "1c.txt": "Clear.", "q2.txt": "(a|b)*b"},
        {"q1/a.txt": "(a|b)*a", "q1/part c.txt": "Clear.", "q2.txt": "(a|b)*b"},
        {"answers.yaml": "q1a: (a|b)*a\nq1c: Clear.\nq2: (a|b)*b"},
        {"answers.yaml": "q1:\n  a: (a|b)*a\n  c: Clear.\nq2: (a|b)*b"},
        {"answers.yaml": "1:\n  q1a: (a|b)*a\n  (c): Clear.\n2: (a|b)*b"},
        {"answers.yaml": "[broken\nq1:\n  a: (a|b)*a\n  c: Clear.\nq2: (a|b)*b"},
        {"q1.txt": "(a) (a|b)*a\n\n(c) It is clear.", "q2.txt": "(a|b)*b"},
        {"q1.yaml": "a: (a|b)*a\nc: It is clear.", "q2.txt": "(a|b)*b"},
        {"hw.md": "# 1\n## (a)\n(a|b)*a\n## (c)\nIt is clear.\n# 2\n(a|b)*b"},
    ],
)
def test_the_answers_to_parts_are_found(files, tmp_path):
    a, b, c, other = statuses(tmp_path, files)
    assert (a, c, other) == ("correct", "undecided", "correct")
    assert b in ("missing", "undecided")


def test_a_file_that_names_no_part_goes_to_a_person(tmp_path):
    found = statuses(tmp_path, {"q1.jff": "<structure/>", "q1a.txt": "(a|b)*a"})
    assert found == ["correct", "undecided", "undecided", "missing"]


def test_a_broken_entry_costs_only_its_own_parts(tmp_path):
    found = statuses(tmp_path, {"answers.yaml": "q1:\n  a: [(a|b)*a\nq2: (a|b)*b"})
    assert found == ["invalid", "invalid", "undecided", "correct"]


@pytest.mark.parametrize("is_handout", [False, True])
def test_the_shown_machine_handed_back_earns_nothing(is_handout, tmp_path):
    homework = published(tmp_path, SHEET) if is_handout else assignment(SHEET)
    verdict = judge(homework.questions[1], NFA.replace("p", "x").replace("accext", "accept"))
    assert (verdict.status, verdict.share) == ("wrong_form", 0)


@pytest.mark.parametrize(
    ("shown", "seen"),
    [
        ("{regex: a*b}", "</span>*<span"),
        ("{grammar: S -> aSb | ε, title: The grammar G}", "The grammar G"),
        ("{file: m.txt}", "odd_one"),
        ("[{regex: c*}, {start: u, transitions: {u: {0/1: lone}}}]", "lone"),
        ("{pda: {start: u, accept: [u], transitions: {u: {'a, ε -> X': u}}}}", "X"),
    ],
)
def test_what_is_shown_reaches_the_sheet_and_the_handouts_page(shown, seen, tmp_path):
    homework = (
        f"alphabet: [a, b]\nquestions:\n- {{id: q1, kind: manual, prompt: Why?, show: {shown}}}"
    )
    published(
        tmp_path,
        homework,
        files={"m.txt": NFA.replace("[r]", "[odd_one]").replace(", r]", ", odd_one]")},
    )
    out = tmp_path / "out"
    cli("check", out / "assignment.yaml", out, "--html", tmp_path / "page.html")
    for page in (out / "problems.html", tmp_path / "page.html"):
        assert seen in page.read_text("utf-8").partition("<body>")[2]


def test_a_students_page_shows_the_stem_once_and_even_for_one_part(tmp_path):
    write(tmp_path, {"hw.yaml": SHEET, "work/q2.txt": "b"})
    for only in ([], ["-q", "q1b"]):
        cli("check", tmp_path / "hw.yaml", tmp_path / "work", *only, "--html", tmp_path / "p.html")
        page = (tmp_path / "p.html").read_text("utf-8")
        assert (page.count("Let N be this NFA."), page.count("Answer both.")) == (1, 1)


def test_the_schema_takes_parts_and_refuses_a_slip_in_one():
    schema = json.loads(assignment_schema())
    jsonschema.validate(yaml.safe_load(SHEET), schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(yaml.safe_load(SHEET.replace("points", "ponts")), schema)


@pytest.mark.parametrize("count", [3, 6, 7])
def test_full_marks_in_equal_parts_add_up_to_the_total(tmp_path, count):
    parts = ", ".join(["{correct: yes}"] * count)
    sheet = (
        f"questions: [{{id: q1, kind: choice, options: [yes, no], points: 10, parts: [{parts}]}}]"
    )
    answers = {f"q1{letter}.txt": "yes" for letter in "abcdefg"[:count]}
    result = grader.grade(assignment(sheet), write(tmp_path, answers))
    assert result.score == result.max_score == 10


def test_check_takes_a_question_for_all_of_its_parts(tmp_path):
    write(tmp_path, {"hw.yaml": SHEET, "s01/q1a.txt": "(a|b)*a"})
    arguments = ("check", tmp_path / "hw.yaml", tmp_path / "s01", "-q", "Q1", "--format", "json")
    checked = json.loads(cli(*arguments, expect=1).stdout)["questions"]
    assert [answer["id"] for answer in checked] == ["q1a", "q1b", "q1c"]
