"""The pages, in a real browser."""

import json
import random
import re
import sys

from support import ENDS_IN_01, ROOT, TWO_QUESTIONS, cli, jflap, write
from support.oracles import all_words, plainly_accepts, random_nfa

from grader.report import templating
from grader.report.diagram import automatic

EXAMPLE = ROOT / "reports/example"


def page_for(root, files, homework=TWO_QUESTIONS):
    write(root, {"hw1.yaml": homework, **{f"s01/{name}": text for name, text in files.items()}})
    cli("check", root / "hw1.yaml", root / "s01", "--html", root / "page.html")
    return root / "page.html"


def lit(scope):
    return scope.locator(".state.lit").all_text_contents()


def test_every_example_page_fits_a_phone_in_the_dark(visit):
    for path in sorted(EXAMPLE.rglob("*.html")):
        page = visit(path, 375, color_scheme="dark")
        assert page.evaluate("document.documentElement.scrollWidth") <= 375, path
        assert page.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(20, 22, 28)"


def test_stepping_by_buttons_and_keys(visit):
    page = visit(EXAMPLE / "students/s02.html")
    first = page.locator("#question-1")
    seen = []
    for _ in range(3):
        first.get_by_role("button", name="Step").click()
        seen += lit(first)
    assert seen == ["a", "b", "c"]
    page.keyboard.press("ArrowLeft")
    assert lit(first) == ["b"]
    assert first.locator(".arrow.lit").all_text_contents() == ["0"]
    third = page.locator("#question-3")
    third.locator(".run").focus()
    page.keyboard.press("End")
    assert lit(third) == ["p", "q"]


def run_typed(scope, word):
    scope.get_by_label("Try a word").fill(word)
    scope.get_by_label("Try a word").press("Enter")
    return scope.locator(".typed b").text_content()


def test_a_typed_word_runs_as_it_does_in_the_grader(visit, tmp_path):
    machine = random_nfa(random.Random(3), 5)
    page = visit(page_for(tmp_path, {"q1.json": json.dumps(machine), "q2.txt": "(0|1){2}1*|ε"}))
    outcomes = set()
    for word in map("".join, all_words("01", 3)):
        outcomes.add(outcome := run_typed(page.locator("#question-1"), word))
        assert (outcome == "accepted") == plainly_accepts(machine, word)
        matches = bool(re.fullmatch("(0|1){2}1*|", word))
        assert (run_typed(page.locator("#question-2"), word) == "accepted") == matches
    assert len(outcomes) == 2
    page.get_by_label("Try a word").first.fill("0<b>")
    page.keyboard.press("Enter")
    assert "“<” is not in the alphabet" in page.locator("#question-1").inner_text()


def test_without_scripts_and_in_print_the_whole_run_shows(visit):
    page = visit(EXAMPLE / "students/s02.html", java_script_enabled=False)
    page.emulate_media(media="print")
    steps = page.locator("#question-1 .run li")
    assert [text[-1] for text in steps.all_text_contents()] == ["a", "b", "c", "c"]
    assert steps.last.is_visible()


def test_a_screen_reader_gets_the_status_and_the_moves_in_words(visit):
    first = visit(EXAMPLE / "students/s02.html").locator("#question-1")
    first.get_by_text("As a table").click()
    spoken = first.aria_snapshot()
    assert all(text in spoken for text in ("Wrong", "Your DFA: 3 states", "c accepting", "reads 1"))


def test_the_instructor_sorts_and_searches_the_students(visit):
    page = visit(EXAMPLE / "index.html")
    names = page.locator(".roster tbody tr:visible th")
    page.get_by_role("button", name="Total").click()
    assert names.first.text_content() == "s05"
    page.get_by_role("button", name="Total").click()
    assert names.first.text_content() == "s01"
    page.get_by_label("Find a student").fill("s07")
    assert names.all_text_contents() == ["s07"]


def test_the_largest_group_of_mistakes_comes_first(visit):
    group = visit(EXAMPLE / "index.html").locator(".group").first
    assert group.locator("a").all_text_contents() == ["s03", "s04", "s07"]
    assert "accepts 010" in group.inner_text()
    assert group.locator("svg").count() == 1


def test_a_drawing_keeps_its_layout(tmp_path):
    drawing = jflap(
        {"a": "i", "b": "f"}, [("a", "0", "b")], places={"a": (300, 40), "b": (70, 260)}
    )
    text = page_for(tmp_path, {"q1.jff": drawing}).read_text("utf-8")
    assert re.findall(r"translate\((\d+) (\d+)\)", text) == [("300", "40"), ("70", "260")]


def test_a_large_machine_is_a_table(tmp_path):
    drawing = jflap({f"q{n}": "i" for n in range(41)}, [])
    text = page_for(tmp_path, {"q1.jff": drawing}).read_text("utf-8")
    assert "<svg" not in text and text.count("<tr data-part") == 41


def test_without_graphviz_there_is_a_table(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    caches = (automatic._layout, templating._cached_fragment)
    for cache in caches:
        cache.cache_clear()
    text = page_for(tmp_path, {"q1.yaml": ENDS_IN_01}).read_text("utf-8")
    for cache in caches:
        cache.cache_clear()
    assert "<svg" not in text and text.count("<tr data-part") == 3


def test_in_print_a_page_may_end_after_a_problem(visit, tmp_path):
    write(tmp_path, {"hw.yaml": "questions: [{id: q1, kind: manual, prompt: Prove it.}]"})
    cli("publish", tmp_path / "hw.yaml", "-o", tmp_path / "handout")
    page = visit(tmp_path / "handout/problems.html")
    page.emulate_media(media="print")
    prompt = page.locator(".problem .prompt")
    assert prompt.evaluate("element => getComputedStyle(element).breakAfter") == "auto"
