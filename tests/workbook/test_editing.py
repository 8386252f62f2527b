"""Editing, running words and saving, which need no checker."""

import json
import random
from itertools import product
from xml.etree import ElementTree

import pytest
import yaml
from support import ROOT, TWO_QUESTIONS, assignment, judge, write
from support.workbooks import Pointing, Typing, draw_all_but_one_move

import grader
from grader.assignment.copies import handout

HOSTILE = ["<img src=x onerror=alert(1)>", "__proto__", 'a"b\\', "</script>", "{p,q}", "null"]


def sealed(text):
    return handout(assignment(text), sealed=True)


def example(name):
    return handout(grader.load_assignment(ROOT / f"assignments/{name}.yaml"), sealed=True)


def warns_on_closing(book):
    return not book.page.evaluate("dispatchEvent(new Event('beforeunload', {cancelable: true}))")


def test_undo_reload_and_reopening_lose_nothing(open_book):
    book = open_book(sealed(TWO_QUESTIONS))
    assert not warns_on_closing(book)
    hand = Pointing(book, "q1")
    draw_all_but_one_move(hand)
    hand.connect("q2", "q0", "1")
    x, y = hand._state("q1")
    hand.drag((x, y), (x, y + 90))
    book.card("q2").get_by_role("textbox").first.fill("(0|1)*11(0|1)*")
    assert warns_on_closing(book)
    whole = book.download().read_text("utf-8")
    assert not warns_on_closing(book)
    assert grader.grade(assignment(TWO_QUESTIONS), book.download()).score == 15

    book.card("q1").locator(".surface").focus()
    book.press("t ArrowRight Backspace")
    assert len(book.states("q1")) == 2
    book.press("Control+z " * 13)
    assert book.states("q1") == []
    book.press("Control+y " * 11)
    assert book.download().read_text("utf-8") == whole
    book.page.reload()
    assert book.download().read_text("utf-8") == whole

    other = open_book(sealed(TWO_QUESTIONS.replace("01", "10")), beside=book)
    assert other.states("q1") == []
    other.open_answers(whole)
    assert other.download().read_text("utf-8") == whole


def test_a_hostile_name_stays_text_and_is_graded_in_the_students_layout(open_book, tmp_path):
    book = open_book(sealed(TWO_QUESTIONS))
    Typing(book, "q1").add_states(0)
    for name in HOSTILE:
        book.press("n Enter")
        book.page.keyboard.insert_text(name)
        book.press("Enter l 0 , 1 Enter")
    book.press("a")
    book.page.reload()
    assert book.states("q1") == HOSTILE and book.page.locator("main img").count() == 0

    saved = book.download()
    asked = assignment(TWO_QUESTIONS).questions[0]
    entry = yaml.safe_load(saved.read_text("utf-8"))["q1"]
    machine = write(tmp_path, {"m.json": json.dumps(entry)}) / "m.json"
    assert list(grader.load(machine).states) == HOSTILE
    assert grader.grade(assignment(TWO_QUESTIONS), saved).questions[0].status == "wrong"
    drawn = judge(asked, entry, "q1.json").drawing
    assert [list(circle.position) for circle in drawn.circles] == list(entry["positions"].values())
    book.card("q1").locator("summary", has_text="Export").click()
    picture = ElementTree.parse(book.saved_by(book.button("q1", "SVG")))
    assert set(HOSTILE) <= {element.text for element in picture.iter()}


def test_the_subset_table_and_the_diagram_stay_in_step(open_book):
    given = "{automaton: {start: p, accept: [q], transitions: {p: {a: [p, q], b: p}}}}"
    homework = f"alphabet: [a, b]\nquestions:\n- {{id: q1, kind: subset, given: {given}}}"
    book = open_book(sealed(homework))
    book.button("q1", "Add a row").click()
    book.type("{p}\t\t\t{p,q}\t{p}\t")
    book.page.get_by_label("From {p,q} on a").fill("{q, p}")
    book.page.get_by_label("From {p,q} on b").fill("{p}")
    book.page.get_by_label("Accepting: {p,q}").check()
    assert grader.grade(assignment(homework), book.download()).score == 1
    book.button("q1", "Both").click()
    assert book.states("q1") == ["{p}", "{p,q}"]
    book.card("q1").locator(".surface").focus()
    book.press("ArrowRight ArrowRight Delete")
    assert book.page.get_by_label("From {p} on a").input_value() == ""


def test_the_table_keeps_the_focus_when_its_columns_change(open_book):
    homework = "alphabet: [a]\nquestions:\n- {id: q1, kind: dfa, target: {ends_with: a}}"
    book = open_book(sealed(homework))
    hand = Typing(book, "q1")
    hand.add_states(2)
    hand.connect("q0", "q1", "z")
    book.button("q1", "Table").click()
    focused = book.page.locator(":focus")
    book.page.get_by_label("From q0 on z").fill("")
    book.press("Shift+Tab")
    assert focused.get_attribute("aria-label") == "From q0 on a"
    book.press("Control+z Control+z")
    assert book.page.get_by_label("From q0 on z").count() == 0
    assert focused.get_attribute("aria-label") == "From q0 on a"


def test_a_typed_word_may_have_commas_between_its_symbols(open_book):
    homework = "alphabet: [a]\nquestions:\n- {id: q1, kind: dfa, target: {ends_with: a}}"
    book = open_book(sealed(homework))
    Typing(book, "q1").add_states(1)
    book.page.get_by_label("Try a word").fill("a, a")
    book.press("Enter")
    assert "aa: rejected" in book.card("q1").locator(".player").inner_text()


def test_a_name_with_a_comma_stays_whole_in_a_list_of_targets(open_book):
    homework = "alphabet: [a]\nquestions:\n- {id: q1, kind: nfa, target: {ends_with: a}}"
    book = open_book(sealed(homework))
    Typing(book, "q1").add_states(0)
    for name in ("p,q", "r"):
        book.press("n Enter")
        book.page.keyboard.insert_text(name)
        book.press("Enter")
    book.button("q1", "Both").click()
    book.page.get_by_label("From r on a").fill("p,q, r")
    book.press("Tab")
    assert book.states("q1") == ["p,q", "r"]
    assert book.page.get_by_label("From r on a").input_value() == "p,q, r"


def test_moves_with_several_fields_and_the_typed_forms_are_saved_as_meant(open_book):
    homework = """
    alphabet: [a, b]
    questions:
    - {id: q1, kind: pda, target: {pattern: a^n b^m, where: n >= m}}
    - {id: q2, kind: turing, target: {starts_with: a}}
    - {id: q3, kind: cyk, given: {grammar: "S -> AB\\nA -> a\\nB -> b"}, word: ab}
    - {id: q4, kind: choice, options: [a, b, ab], correct: [a, ab]}
    - {id: q5, kind: words, given: {ends_with: a}, in: 2}
    - {id: q6, kind: regular, target: {ends_with: a}}
    """
    book = open_book(sealed(homework))
    hand = Typing(book, "q1")
    hand.add_states(2)
    hand.accept("q1")
    for source, target, label in (("q0", "q0", "a\t\tX"), ("q0", "q1", ""), ("q1", "q1", "b\tX")):
        hand.connect(source, target, label)
    hand = Typing(book, "q2")
    hand.add_states(2)
    hand.accept("q1")
    hand.connect("q0", "q1", "a")
    for cell, text in zip(book.card("q3").locator("td input").all(), "SAB"):
        cell.fill(text)
    for box in book.card("q4").get_by_role("checkbox").all()[::2]:
        box.check()
    book.card("q5").get_by_role("textbox").first.focus()
    book.press("a Enter b a")
    book.button("q6", "Regex").click()
    book.card("q6").get_by_role("textbox", name="Answer to q6", exact=True).fill("(a|b)")
    book.button("q6", "*").click()
    book.press("a")
    results = grader.grade(assignment(homework), book.download()).questions
    assert [result.status for result in results] == ["correct"] * 6


def random_tree(chance, kind):
    names = ["p", "q", "r"]
    labels = {
        "nfa": lambda: {"on": chance.choice(["a", "b", "ε", "a,b", "ab"])},
        "pda": lambda: {
            "on": chance.choice("abε"),
            "pop": chance.choice("XYεε"),
            "push": chance.choice(["X", "YX", "ε"]),
        },
        "turing": lambda: {
            "on": chance.choice(["a", "b,X", "⊔"]),
            "write": chance.choice("aX⊔"),
            "move": chance.choice("LRRS"),
        },
    }
    moves = [
        {"from": chance.choice(names), "to": chance.choice(names), **labels[kind]()}
        for _ in range(7)
    ]
    head = {
        "type": "finite" if kind == "nfa" else kind,
        "states": names,
        "start": ["p"],
        "accept": ["r"],
    }
    return head | {"transitions": moves}


RUN_WORDS = """([number, trees, words]) => {
  const { form, alphabet } = joinedModules["workbook/scripts/page_data.js"].data.questions[number];
  const { machine } = form.ways ? form.ways[0].form : form;
  const { drawingIn } = joinedModules["workbook/scripts/drawing/drawing_tree.js"];
  const { runWord } = joinedModules["workbook/scripts/drawing/running/runner.js"];
  return trees.map(tree => words.map(word => runWord(drawingIn(tree, machine), machine, alphabet, word).outcome));
}"""


def test_a_typed_word_runs_as_it_does_in_the_grader(open_book, tmp_path):
    kinds = ["nfa", "pda", "turing"]
    entries = "".join(
        f"- {{id: {kind}, kind: {kind}, target: {{ends_with: a}}}}\n" for kind in kinds
    )
    book = open_book(sealed(f"alphabet: [a, b]\nquestions:\n{entries}"))
    chance = random.Random(1)
    words = ["".join(word) for length in range(4) for word in product("ab", repeat=length)]
    for number, kind in enumerate(kinds):
        trees = [random_tree(chance, kind) for _ in range(12)]
        settled = []
        for tree, outcomes in zip(trees, book.page.evaluate(RUN_WORDS, [number, trees, words])):
            machine = grader.load(write(tmp_path, {"m.json": json.dumps(tree)}) / "m.json", "ab")
            for word, outcome in zip(words, outcomes):
                if outcome != "not settled":
                    assert (outcome == "accepted") == grader.accepts(machine, word), (tree, word)
                    settled.append(outcome == "accepted")
        assert len(settled) > 100 and 10 < sum(settled) < len(settled) - 10


def test_a_long_stack_symbol_is_popped_whole(open_book, tmp_path):
    homework = "alphabet: [a, b]\nquestions:\n- {id: q1, kind: pda, target: {ends_with: a}}"
    moves = [
        {"from": "p", "on": "a", "pop": "ε", "push": "A1 B", "to": "q"},
        {"from": "q", "on": "b", "pop": "A1", "push": "ε", "to": "r"},
    ]
    tree = {"type": "pda", "states": list("pqr"), "start": ["p"], "accept": ["r"]}
    tree["transitions"] = moves
    machine = grader.load(write(tmp_path, {"m.json": json.dumps(tree)}) / "m.json", "ab")
    assert grader.accepts(machine, "ab")
    page = open_book(sealed(homework)).page
    assert page.evaluate(RUN_WORDS, [0, [tree], ["ab"]]) == [["accepted"]]


COUNT_OVERLAPS = """trees => {
  const { machine } = joinedModules["workbook/scripts/page_data.js"].data.questions[0].form;
  const folder = "workbook/scripts/drawing/";
  const { drawingIn } = joinedModules[folder + "drawing_tree.js"];
  const { tidied } = joinedModules[folder + "geometry/tidy.js"];
  const { sceneOf } = joinedModules[folder + "geometry/scene.js"];
  const { along, isInside, overlap } = joinedModules[folder + "geometry/plane.js"];
  const shares = Array.from({ length: 41 }, (_, at) => at / 40);
  let [pairs, overlaps] = [0, 0];
  for (const tree of trees) {
    const { arrows } = sceneOf(tidied(drawingIn(tree, machine), machine), machine);
    for (const one of arrows) {
      const other = arrows.find(({ from, to }) => from === one.to && to === one.from);
      if (!other) continue;
      const isCrossed = [one, other].some(({ controls }) => shares.some(t => isInside(one.label, along(controls, t), -1)));
      pairs += 1;
      overlaps += Number(isCrossed || (one !== other && overlap(one.label, other.label)));
    }
  }
  return [pairs, overlaps];
}"""


def test_loops_and_opposite_arrows_keep_clear_of_their_labels(open_book):
    book = open_book(
        sealed("alphabet: [a, b]\nquestions:\n- {id: q1, kind: pda, target: {ends_with: a}}")
    )
    chance = random.Random(2)
    pairs, overlaps = book.page.evaluate(
        COUNT_OVERLAPS, [random_tree(chance, "pda") for _ in range(300)]
    )
    assert pairs > 500 and overlaps == 0


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_no_serious_fault(open_book, scheme):
    axe = ROOT / "node_modules/axe-core/axe.min.js"
    if not axe.exists():
        pytest.skip("axe-core is not installed: `make lint` installs it")
    book = open_book(example("hw4"), color_scheme=scheme, bypass_csp=True)
    book.button("q2", "Both").click()
    book.card("q2").get_by_label("Try a word").press("Enter")
    book.card("q2").locator(".surface").focus()
    book.press("? ArrowRight l")
    book.page.evaluate(axe.read_text("utf-8"))
    found = book.page.evaluate("axe.run()")["violations"]
    serious = [fault for fault in found if fault["impact"] in ("serious", "critical")]
    assert [(fault["id"], fault["nodes"][0]["html"]) for fault in serious] == []
