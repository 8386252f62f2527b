"""Stepping through a Turing machine's run, in a real browser."""

import pytest
from support import cli, write
from support.textbook_turing import A_N_B_N

HOMEWORK = """
alphabet: [a, b]
feedback: {feedback}
questions:
  - {{id: q1, kind: turing, tape: {tape}, target: {{pattern: a^n b^n}}}}
"""
REJECTS_AB = A_N_B_N.replace('"X -> R": s', '"X -> R": f')
# It rejects only the members that have more than 25 `a`.
COUNTS_TO_25 = "\n".join(
    [
        A_N_B_N.replace("start: s", "start: c0"),
        '  c0: {"a -> R": c1, "_ -> S": done}',
        *(f'  c{n}: {{"a -> R": c{n + 1}, "b -> L": home}}' for n in range(1, 26)),
        '  home: {"a -> L": home, "_ -> R": s}',
        '  c26: {"a,b -> R": c26, "_ -> L": c27}',
        '  c27: {"a,b -> L": c27, "_ -> R": c28}',
        '  c28: {"a,b -> R": c28, "_ -> L": c29}',
        '  c29: {"a,b -> L": c29}',
    ]
)
WITH_A_BLOCK = """<structure><type>turing</type><automaton>
<block id="0" name="Skip"><tag>Skip.jff</tag><x>80</x><y>80</y><initial/></block>
<block id="1" name="end"><tag>Machine1</tag><x>260</x><y>80</y><final/></block>
<transition><from>0</from><to>1</to><read/><write/><move>S</move></transition>
<Skip.jff><block id="0" name="p"><initial/></block><block id="1" name="r"/>
<transition><from>0</from><to>1</to><read>a</read><write>a</write><move>R</move></transition>
</Skip.jff><Machine1/></automaton></structure>"""


@pytest.fixture
def page_for(tmp_path):
    def checked(answer, name="q1.yaml", feedback="hint", tape="two_way"):
        homework = HOMEWORK.format(feedback=feedback, tape=tape)
        write(tmp_path, {"hw1.yaml": homework, f"s01/{name}": answer})
        cli("check", tmp_path / "hw1.yaml", tmp_path / "s01", "--html", tmp_path / "page.html")
        return tmp_path / "page.html"

    return checked


def shown(page):
    """Return the first run's tape with its head in brackets, and what is lit on the diagram."""
    tape = ""
    for cell in page.locator(".tape").first.locator(".cell").all():
        symbol = cell.locator("span").first.text_content()
        tape += f"[{symbol}]" if "head" in cell.get_attribute("class") else symbol
    return tape.strip("⊔"), page.locator(".state.lit, .arrow.lit .taken").all_text_contents()


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def test_buttons_keys_and_the_slider_move_the_tape_and_light_the_diagram(visit, page_for):
    page = visit(page_for(REJECTS_AB, tape="one_way"), 375, color_scheme="dark")
    assert shown(page) == ("[a]b", [])
    press(page, "Step")
    assert shown(page) == ("X[b]", ["a → X, R", "f"])
    assert page.locator(".written").all_text_contents() == ["X"]
    assert page.locator(".left-end").first.text_content() == "X"
    page.keyboard.press("End")
    assert shown(page) == ("XY[⊔]", ["a,Y → R", "f"])
    page.get_by_role("slider").first.fill("2")
    page.get_by_role("slider").first.press("ArrowRight")
    assert shown(page) == ("X[Y]", ["X → R", "f"])
    assert "Step 3 of 4, in state f: X f Y" in page.locator(".tape-run").first.aria_snapshot()
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_playing_stops_at_the_end(visit, page_for):
    page = visit(page_for(REJECTS_AB))
    page.clock.install()
    press(page, "Play")
    assert page.get_by_role("button", name="Pause").count() == 1
    page.clock.run_for(10_000)
    assert shown(page)[0] == "XY[⊔]" and page.get_by_role("button", name="Pause").count() == 0


def test_without_scripts_the_run_is_a_list_of_configurations(visit, page_for):
    page = visit(page_for(REJECTS_AB), java_script_enabled=False)
    items = page.locator(".tape-run").first.locator("li")
    assert items.all_inner_texts() == ["s a b", "X f b", "g X Y", "X f Y", "X Y f ⊔"]
    assert "no move from f on ⊔" in page.locator(".ending").first.inner_text()


def test_printing_opens_the_list(visit, page_for):
    page = visit(page_for(REJECTS_AB))
    assert not page.locator(".configurations li").first.is_visible()
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.locator(".configurations li").first.is_visible()
    assert not page.locator(".tape").first.is_visible()


def test_a_long_run_keeps_its_ends_and_its_head_in_sight(visit, page_for):
    path = page_for(COUNTS_TO_25)
    page = visit(path, 375)
    assert "left out" in page.locator(".gap").first.text_content()
    assert path.stat().st_size < 150_000
    for _ in range(20):
        page.locator(".tape-run").first.press("ArrowRight")
    assert 0 < page.locator(".head").first.bounding_box()["x"] < 375
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_a_building_block_is_lit_while_the_run_is_inside_it(visit, page_for):
    page = visit(page_for(WITH_A_BLOCK, "q1.jff"))
    press(page, "Step")
    assert shown(page) == ("a[⊔]", ["Skipbuilding block"])
    assert page.locator(".head-state").first.text_content() == "Skip.r"
    press(page, "Step")
    assert shown(page)[1] == ["⊔ → S", "end"]


def test_a_states_name_stays_text(visit, page_for):
    name = "</script><i>'"
    page = visit(page_for(REJECTS_AB.replace(": f", f': "{name}"').replace("  f:", f'  "{name}":')))
    press(page, "Step")
    assert page.locator(".head-state").first.text_content() == name


def test_only_a_page_with_a_tape_has_its_script(page_for):
    assert "class Stepper" in page_for(REJECTS_AB).read_text("utf-8")
    assert "Stepper" not in page_for(A_N_B_N).read_text("utf-8")
    assert "Stepper" not in page_for(REJECTS_AB, feedback="verdict").read_text("utf-8")
