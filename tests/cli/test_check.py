"""`grader check`."""

import json

from support import ENDS_IN_01, ONE_SLIP, cli, write


def test_check_reads_the_current_folder(desk):
    result = cli("check", "hw1.yaml", expect=1)
    assert result.stdout.startswith("q1  wrong  6.67/10\n    Your DFA accepts `011`")
    assert result.stdout.endswith("q2  correct  5/5\n\nTotal  11.67/15\n")
    write(desk, {"q1.yaml": ENDS_IN_01})
    cli("check", "hw1.yaml", expect=0)
    write(desk, {"q1.json": ONE_SLIP})
    cli("check", "hw1.yaml", expect=3)


def test_check_takes_any_file_for_one_question(desk):
    write(desk, {"draft.txt": ENDS_IN_01})
    student = json.loads(
        cli("check", "hw1.yaml", "draft.txt", "-q", "Q1", "--format", "json", expect=0).stdout
    )
    assert [(q["id"], q["file"]) for q in student["questions"]] == [("q1", "draft.txt")]
    assert student["max_score"] == 10


def test_a_file_named_for_another_question_may_be_checked_on_request(desk):
    write(desk, {"q2.txt": ENDS_IN_01})
    cli("check", "hw1.yaml", "q2.txt", "-q", "q1", expect=0)


def test_check_writes_a_page(desk):
    cli("check", "hw1.yaml", "--html", "out/mine.html", expect=1)
    assert "<svg" in (desk / "out/mine.html").read_text("utf-8")
