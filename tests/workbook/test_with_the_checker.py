"""The workbook with Python in it, in a browser with the network off."""

import gzip
import json
import re
import subprocess

import pytest
import yaml
from support import ROOT, TWO_QUESTIONS, assignment, cli, write
from support.secrets_planted import PLANTED
from support.workbooks import Pointing, Touching, Typing, draw_all_but_one_move

import grader
from grader.assignment.copies import handout
from grader.assignment.kinds import KINDS
from grader.errors import GraderError
from grader.workbook.runtime import fetching
from grader.workbook.runtime.pinned_parts import WHEELS
from grader.workbook.workbook_page import workbook_page

EXAMPLES = ["hw2", "hw3", "hw4", "hw5"]
PHONE = {"viewport": {"width": 375, "height": 750}, "has_touch": True, "is_mobile": True}


def test_a_dfa_goes_from_wrong_to_correct_by_mouse_touch_and_keyboard(open_book, checker):
    """The page is opened once, as a phone's, since starting the checker takes a while."""
    dfas = "".join(f"- {{id: q{n}, kind: dfa, target: {{ends_with: 01}}}}\n" for n in (1, 2, 3))
    homework = assignment(f"alphabet: [0, 1]\nquestions:\n{dfas}")
    book = open_book(handout(homework, sealed=False), checker, **PHONE)
    for question, way in (("q1", Typing), ("q2", Touching), ("q3", Pointing)):
        hand = way(book, question)
        draw_all_but_one_move(hand)
        assert book.check(question) == "wrong"
        assert "rejects 01101" in book.card(question).locator(".feedback").inner_text()
        assert book.card(question).locator(".state.is-marked").get_attribute("data-state") == "q2"
        assert book.card(question).locator(".state.lit").get_attribute("data-state") == "q0"
        hand.connect("q2", "q0", "1")
        assert book.card(question).get_attribute("data-status") is None
        assert "rejects 01101" in book.card(question).locator(".is-outdated").inner_text()
        assert book.card(question).locator(".state.is-marked").get_attribute("data-state") == "q2"
        assert book.card(question).locator(".run-button").is_disabled()
        assert book.check(question) == "correct"
    assert book.page.evaluate("document.documentElement.scrollWidth") <= 375
    assert grader.grade(homework, book.download()).score == 3

    book.button("q3", "Undo").click()
    assert book.status("q3") == "wrong"
    book.card("q1").locator("summary", has_text="Export").click()
    exported = book.saved_by(book.button("q1", "JFLAP"))
    book.card("q3").locator("input[type=file]").set_input_files(exported)
    book.card("q3").locator('[data-from="q2"][data-to="q0"]').wait_for()
    assert book.check("q3") == "correct"


def all_examples():
    """Join the example assignments into one sealed handout, with ids such as `hw2q1`."""
    joined = {"questions": []}
    for name in EXAMPLES:
        text = handout(grader.load_assignment(ROOT / f"assignments/{name}.yaml"), sealed=True)
        own = yaml.load(text, yaml.BaseLoader)
        joined["questions"] += [
            entry | {"id": name + entry["id"]} for entry in own.pop("questions")
        ]
        joined = own | joined
    return json.dumps(joined, ensure_ascii=False)


def answers_of(student):
    paths = {name: ROOT / f"submissions_example/{name}/{student}.yaml" for name in EXAMPLES}
    texts = {name: path.read_text("utf-8") for name, path in paths.items() if path.exists()}
    return "".join(re.sub(r"(?m)^(?=q\d+:)", name, text) for name, text in texts.items())


def test_every_kind_is_checked_as_by_the_command_and_survives_a_download(open_book, checker, here):
    text = all_examples()
    write(here, {"assignment.yaml": text})
    questions = grader.load_assignment("assignment.yaml").questions
    assert {question.spec.kind for question in questions} >= KINDS.keys() - {"nfa"}

    def by_the_command(path):
        found = json.loads(cli("check", "assignment.yaml", path, "--format", "json").stdout)
        return {result["id"]: result["status"] for result in found["questions"]}

    book = open_book(text, checker)
    for student in ("s01", "s02"):
        write(here, {f"{student}/answers.yaml": answers_of(student)})
        expected = by_the_command(student)
        answered = [question for question, status in expected.items() if status != "missing"]
        assert len(answered) > 25
        book.open_answers(answers_of(student))
        book.page.get_by_role("button", name="Check all").click()
        assert {one: book.status(one) for one in answered} == {
            one: expected[one] for one in answered
        }
        saved = by_the_command(book.download())
        assert all(saved[one] == expected[one] for one in answered)


def test_a_slow_check_can_be_stopped_and_typing_is_proofread(open_book, checker):
    book = open_book(handout(assignment(TWO_QUESTIONS), sealed=False), checker)
    box = book.card("q2").get_by_role("textbox").first
    box.fill("(0|1*")
    book.card("q2").locator(".is-slip").wait_for(timeout=90_000)
    box.fill("(0|1)*1(0|1)^{400}")
    book.button("q2", "Check").click()
    book.button("q2", "Stop").click()
    assert book.card("q2").get_attribute("data-status") is None
    box.fill("(0|1)*11(0|1)*")
    assert book.check("q2") == "correct"


def test_the_page_is_small_names_its_licences_and_holds_no_secret(checker):
    entries = [
        f"- id: q{number}\n  kind: {kind}\n" + "".join(f"  {line}\n" for line in keys.splitlines())
        for number, (kind, keys) in enumerate(PLANTED.items())
    ]
    key = {"SECRET.yaml": "{start: SECRET, accept: [], transitions: {SECRET: {0: SECRET}}}\n\n"}
    homework = assignment("alphabet: [0, 1]\nquestions:\n" + "".join(entries), key)
    page = workbook_page(handout(homework, sealed=True), checker)
    assert len(page.encode()) < 20_000_000
    assert all(f"{part.name} {part.version}\n" in page for part in WHEELS)
    assert "Mozilla Public" in page and "Permission is hereby granted" in page
    assert "SECRET" not in re.sub(r"<script type=\"text/plain\".*", "", page)
    assert b"SECRET" not in gzip.decompress(checker.parts["grader.zip"])


def test_publish_uses_the_cache_offline_and_says_when_there_is_none(checker, here, monkeypatch):
    write(here, {"hw.yaml": TWO_QUESTIONS})
    offline = {"GRADER_NO_CHECKER": "", "npm_config_offline": "true", "PIP_NO_INDEX": "1"}
    assert "no checker" not in cli("publish", "hw.yaml", "-o", "a", env=offline, expect=0).output
    assert "data-packed=" in (here / "a/workbook.html").read_text("utf-8")

    empty = {"GRADER_CACHE": str(here / "cache"), "npm_config_cache": str(here / "npm")}
    told = cli("publish", "hw.yaml", "-o", "b", env=offline | empty, expect=0).stderr
    assert told.count("\n") == 1 and "publish again" in told and "only-if-cached" in told
    assert (here / "b/workbook.html").stat().st_size < 500_000


def test_a_failed_download_is_told_with_its_own_cause(here, monkeypatch):
    failed = subprocess.CompletedProcess([], 1, b"", b"python: No module named pip\n")
    monkeypatch.setattr(fetching, "_with_pip", lambda part, folder: failed)
    with pytest.raises(grader.GraderError, match="The download said: python: No module named pip"):
        fetching.fetched(WHEELS[0], here)


def test_a_download_with_another_hash_is_refused(here, monkeypatch):
    def download(part, folder):
        write(folder, {"other.whl": "other"})
        return type("Done", (), {"returncode": 0})

    monkeypatch.setattr(fetching, "_with_pip", download)
    with pytest.raises(GraderError, match="pinned hash"):
        fetching.fetched(WHEELS[0], here)
    assert not list(here.iterdir())
