"""Marking in a real browser."""

import pytest
import yaml
from support import ENDS_IN_01, ROOT, cli, write
from support.marking_by_hand import THREE_STUDENTS, WITH_A_PROOF, png, regrade

from grader.classroom.overrides.entry_format import read_entries
from grader.report.review import attachments

REFUSE_STORAGE = "Object.defineProperty(window, 'localStorage', {get() { throw new Error(); }})"


class Tab:
    def __init__(self, page, root):
        self.page, self.root = page, root

    def press(self, keys):
        for key in keys.split():
            self.page.keyboard.press(key)

    def comment(self, text):
        self.press("c Control+a")
        self.page.keyboard.insert_text(text)
        self.press("Escape")

    def text(self, element_id):
        return self.page.locator(f"#{element_id}").inner_text()

    def shows(self, element_id):
        return self.page.locator(f"#{element_id}").is_visible()

    def save(self, name="out/overrides.yaml"):
        with self.page.expect_download() as download:
            self.press("Control+s")
        assert download.value.suggested_filename == "overrides.yaml"
        download.value.save_as(self.root / name)
        return self.root / name

    def warns_on_closing(self):
        return not self.page.evaluate(
            "dispatchEvent(new Event('beforeunload', {cancelable: true}))"
        )


@pytest.fixture
def open_tab(browser, tmp_path):
    """The tabs share their storage. None may raise an error, open an alert or use the network."""
    context = browser.new_context(viewport={"width": 1300, "height": 800})
    faults = []

    def on_dialog(dialog):
        if dialog.type != "beforeunload":
            faults.append(dialog.message)
        dialog.accept()

    def on_request(request):
        if request.url.startswith("http"):
            faults.append(request.url)

    def open_one(first_script=""):
        page = context.new_page()
        page.add_init_script(first_script)
        page.on("console", lambda message: faults.append(message.text))
        page.on("pageerror", faults.append)
        page.on("dialog", on_dialog)
        page.on("request", on_request)
        page.goto((tmp_path / "out/review.html").as_uri())
        return Tab(page, tmp_path)

    yield open_one
    context.close()
    assert not faults


def scores(results, question):
    return [answers[question]["score"] for answers in results.values()]


def test_a_class_is_marked_by_keyboard_and_regraded(open_tab, tmp_path):
    regrade(tmp_path, THREE_STUDENTS)
    tab = open_tab()
    assert tab.text("left") == "4 of 4 left"
    tab.press("w")
    for words in ("Let L be", "Prove that", "Take every word"):
        assert words in tab.text("question")

    tab.press("1 3 c")
    tab.page.keyboard.type("fix 10 jn")  # each of these is a key outside a comment
    assert (tab.text("points"), tab.text("who")) == ("1.5", "s01")
    tab.press("Escape Enter Enter 0 c Tab Enter k f x u n")
    assert "not valid YAML" in tab.text("shown")
    tab.press("1 5 Enter")
    assert tab.text("score-fault") == "Give a number from 0 to 10."
    tab.press("Escape 0 . 5 Enter")
    assert tab.text("summary-title") == "Everything is marked"
    tab.press("j")
    assert tab.text("who") == "2 students, one mistake" and tab.text("points") == "6.67"
    assert "accepts 011" in tab.text("shown") and tab.page.locator("#shown svg").count() == 1
    tab.press("8")
    tab.comment("Look at state c.")
    assert tab.warns_on_closing()
    tab.save()
    assert not tab.warns_on_closing() and "grader grade" in tab.text("just-saved")

    results = regrade(tmp_path)
    assert (scores(results, "q2a"), scores(results, "q1")) == ([1.5, 3, 0], [8, 8, 0.5])
    assert results["s03"]["q2a"]["comments"] == ["fix 10 jn"]
    assert results["s02"]["q1"]["comments"] == ["Look at state c."]
    tab.page.reload()
    assert (tab.text("left"), tab.text("unsaved")) == ("0 of 4 left", "")


def test_saving_keeps_every_entry_and_any_text(open_tab, tmp_path):
    odd = 'no: "it\'s" “so”\n\n```\n# \\n {a, b} 👩‍🔬 e\u0301 （ｘ）\u00a0\u202e\u2028\x85\t</script> ε'
    earlier = [
        {"late": True, "deduct": "10%"},
        {"student": "s02", "extra": "1", "comment": "no"},
        {"student": "s01", "question": "q2a", "deduct": "0,5", "comment": odd},
        {"student": "s03", "question": "q2a", "rubric": ["2"], "comment": "007"},
    ]
    write(tmp_path, {"out/overrides.yaml": yaml.safe_dump(earlier)})
    regrade(tmp_path, THREE_STUDENTS)
    tab = open_tab()
    assert tab.text("left") == "3 of 4 left" and "deduct 0,5" in tab.text("notes")
    tab.press("f")
    tab.comment(odd)
    *kept, added = (entry.as_written() for entry in read_entries(tab.save()))
    assert kept == earlier
    assert (added["rubric"], added["comment"]) == (["Gives a family, such as #1", "no"], odd)
    assert scores(regrade(tmp_path), "q2a") == [2.5, None, 1]


def test_markers_share_the_work_and_change_earlier_marks_without_conflict(open_tab, tmp_path):
    earlier = "[{student: s01, question: q2a, score: 1}, {student: s02, question: q2a, score: 1}]"
    write(tmp_path, {"out/overrides.yaml": earlier})
    regrade(tmp_path, THREE_STUDENTS)
    files, seen = [], []
    for part in ("1", "2"):
        tab = open_tab(REFUSE_STORAGE)  # as on two computers
        assert tab.shows("not-kept")
        tab.page.get_by_role("button", name="Marking:").click()
        tab.page.locator("#only-question").select_option("q2a")
        tab.page.get_by_label("Number of parts").fill("2")
        tab.page.get_by_label("Part", exact=True).fill(part)
        tab.page.get_by_role("button", name="Done").click()
        tab.press("Escape k k")
        while tab.shows("who"):
            seen.append(tab.text("who"))
            tab.press("x j" if seen[-1] == "s02" else "f j")
        files.append(tab.save(f"part{part}.yaml"))
    assert sorted(seen) == ["s01", "s02", "s03"]
    assert scores(regrade(tmp_path, {}, "--overrides", *files), "q2a") == [3, None, 3]


def test_work_outlasts_a_reload_a_second_tab_and_a_regrade(open_tab, tmp_path):
    regrade(tmp_path, THREE_STUDENTS)
    first, second = open_tab(), open_tab()
    first.press("1 j")
    second.press("j j 2")
    first.page.get_by_text("2 of 4 left").wait_for()
    first.save()
    first.press("k 2 j f")  # after the saving
    second.page.close()
    first.page.reload()
    assert (first.text("who"), first.text("unsaved")) == ("s02", "2 unsaved")

    regrade(tmp_path, {"s02/q2a.txt": "A new proof."})
    first.page.reload()
    assert (first.text("who"), first.text("state")) == ("s02", "Not marked")
    first.save()
    assert scores(regrade(tmp_path), "q2a") == [3, None, 1]

    regrade(tmp_path, homework=WITH_A_PROOF.replace("id: hw1", "id: hw2"))
    first.page.reload()
    first.press("f")
    regrade(tmp_path)
    first.page.reload()
    assert first.text("left") == "2 of 4 left"


def test_newer_overrides_win_over_what_the_browser_kept(open_tab, tmp_path):
    regrade(tmp_path, THREE_STUDENTS)
    tab = open_tab()
    tab.press("f j f")
    tab.save()
    tab.press("j 3")
    write(tmp_path, {"out/overrides.yaml": "[{student: s01, question: q2a, score: 1}]"})
    regrade(tmp_path)
    tab.page.reload()
    assert tab.text("overtaken-count") == "2 marks"
    tab.save()
    assert scores(regrade(tmp_path), "q2a") == [1, None, 0]
    tab.page.get_by_role("button", name="Use mine").click()
    tab.save()
    assert scores(regrade(tmp_path), "q2a") == [3, 3, 0]


def test_a_mark_needs_another_look_once_its_answer_or_rubric_changes(open_tab, tmp_path):
    regrade(tmp_path, THREE_STUDENTS)
    tab = open_tab()
    tab.press("1 j j f j 4")
    tab.save()
    tab.press("n 1 3")
    resubmitted = {"s01/q2a.txt": "A new proof.", "s03/q1.yaml": ENDS_IN_01}
    reworded = WITH_A_PROOF.replace("Unclear", "Vague")
    regrade(tmp_path, resubmitted, homework=reworded)
    tab.page.reload()
    assert tab.text("left") == "3 of 4 left" and "rubric" in tab.text("outdated")
    tab.press("a n")
    assert (tab.text("who"), tab.text("points")) == ("s03", "4")
    tab.press("x n")
    assert "answer has changed" in tab.text("outdated") and tab.text("points") == "2"
    tab.press("a")
    tab.save()
    results = regrade(tmp_path, homework=reworded)
    assert (scores(results, "q2a"), results["s03"]["q1"]["score"]) == ([2, 2, 3], 10)
    tab.page.reload()
    assert tab.text("left") == "0 of 3 left"


def test_hidden_names_are_not_given_away_by_files_messages_or_order(open_tab, tmp_path):
    proofs = {f"s0{number}/q2a.txt": f"Proof {number}, by S0{number}." for number in range(1, 7)}
    regrade(tmp_path, THREE_STUDENTS | proofs | {"s04/q1_own_name.yaml": "start: ["})
    tab = open_tab()
    tab.press("h")
    order = []
    for _ in range(10):
        spoken = tab.page.locator("main").aria_snapshot().lower()
        assert "s0" not in spoken and "own_name" not in spoken
        order += [number for number in range(1, 7) if f"proof {number}," in spoken]
        tab.press("j")
    assert sorted(order) == [1, 2, 3, 4, 5, 6] != order
    tab.press("h /")
    tab.page.keyboard.type("s05\n")
    assert tab.text("who") == "s05"


@pytest.mark.parametrize("most_inside", [10**6, 0], ids=["inside", "beside"])
def test_hostile_files_stay_inert(most_inside, open_tab, tmp_path, monkeypatch):
    monkeypatch.setattr(attachments, "MOST_BYTES_INSIDE", most_inside)
    script = "</script><!--<script>alert(1)</script><img src=x onerror=alert(2)>"
    name = "<img src=x onerror=alert(3)>"
    files = {
        "s01/q2a.html": f"<html>{script}",
        "s02/q2a.svg": '<svg xmlns="http://www.w3.org/2000/svg" onload="alert(4)"/>',
        "s03/q2a.png": script,
        "s04/q2a.pdf": script,
        "s05/q2a.png": png(1, 1)[:8] + script.encode(),
        "s06/q2a.pdf": b"%PDF-1.4" + script.encode(),
        "s07/q2a.html": b"MZ\0\0\0" + script.encode(),
        "s08/q2a.txt": png(40, 20),
        f"{name}/q1.yaml": f"start: '{script}'\naccept: []\ntransitions: {{'{script}': {{0: a}}}}",
        "s01/q1.yaml": f"start: ['{script}",
    }
    regrade(tmp_path, files)
    tab = open_tab()
    shown = tab.page.locator("#shown")
    for number in range(1, 5):
        (source,) = (text for path, text in files.items() if path.startswith(f"s0{number}/q2a"))
        assert shown.locator("pre").text_content() == source
        tab.comment(script)
        tab.press("j")
    shown.get_by_text("This picture is damaged").wait_for()
    tab.press("j")
    assert shown.locator("iframe").count() == 1
    tab.press("j")
    assert shown.locator("a").get_attribute("download").endswith(".bin")
    tab.press("j r +")
    shown.locator(".photo[style]").wait_for()
    box = shown.locator("img").bounding_box()
    assert (round(box["width"]), round(box["height"])) == (30, 60)

    tab.page.evaluate("document.getElementById('with-singles').click()")
    texts = ""
    for _ in range(4):
        tab.press("j")
        texts += tab.page.locator("main").inner_text()
        assert tab.page.locator("img[src=x]").count() == 0
    assert name in texts and tab.page.locator("script").count() == 2


def test_the_keys_come_back_after_a_click_in_a_pdf(open_tab, tmp_path):
    regrade(tmp_path, {"s01/q2a.pdf": b"%PDF-1.4"})
    tab = open_tab()
    tab.page.wait_for_load_state("networkidle")  # a viewer that is still loading can take the focus
    tab.page.locator("iframe").focus()
    tab.page.locator("#marking").hover()
    tab.page.wait_for_function("() => document.activeElement.tagName !== 'IFRAME'")
    tab.press("1")
    assert tab.text("points") == "2"


def test_the_page_does_not_grow_with_the_class(open_tab, tmp_path):
    sizes = []
    for count in (3, 40):
        regrade(tmp_path, {f"s{number:02}/q2a.png": png(9, number + 1) for number in range(count)})
        sizes.append(open_tab().page.locator("*").count())
    assert sizes[0] == sizes[1]


def test_the_page_fits_a_phone_and_says_when_there_is_nothing_to_do(open_tab, tmp_path):
    regrade(tmp_path, {"s09/q1.yaml": ENDS_IN_01})
    tab = open_tab()
    tab.press("1 f j k n u ] ?")
    assert tab.text("summary-title") == "Nothing needs marking" and "Undo" in tab.text("help")
    regrade(tmp_path, THREE_STUDENTS | {"s01/q2a.png": png(2000, 10)})
    tab.page.set_viewport_size({"width": 375, "height": 700})
    tab.page.reload()
    for _ in range(6):
        assert tab.page.evaluate("document.documentElement.scrollWidth") <= 375
        tab.press("j")


def test_the_example_homework_goes_from_its_handout_to_a_filled_gradebook(open_tab, tmp_path):
    homework, work = ROOT / "assignments/hw4.yaml", ROOT / "submissions_example/hw4"
    cli("publish", homework, "-o", tmp_path / "handout", expect=0)
    for path in (tmp_path / "handout").iterdir():
        secrets = ["tells each pair", "no such symbol", "aSbb"]
        if path.name != "workbook.html":  # its scripts have such names of their own
            secrets += [" correct:", "rubric:", " target:"]
        handed_out = path.read_text("utf-8")
        assert [secret for secret in secrets if secret in handed_out] == []
    cli("check", tmp_path / "handout/assignment.yaml", work / "s01.yaml", expect=0)

    rows = "".join(f"s0{n},50{n},s0{n},A,\n" for n in range(1, 5))
    header = "Student,ID,SIS Login ID,Section,hw4 (7788)\n    Points Possible,,,,16\n"
    book = write(tmp_path, {"canvas.csv": header + rows}) / "canvas.csv"
    grade = ["grade", homework, work, "-o", tmp_path / "out", "-j", 1, "--gradebook", book]
    cli(*grade, expect=3)

    tab = open_tab()
    assert tab.text("left") == "4 of 4 left"
    assert "append z" in tab.text("shown")
    tab.press("1 2 3 Enter")
    assert "must remember the difference" in tab.text("shown")
    tab.press("1")
    tab.comment("Why can two values not share a state? Give a suffix, such as $a^{k-i}$.")
    tab.press("Enter")
    assert tab.page.locator("#shown img").count() == 1
    tab.press("f Enter")
    assert tab.page.locator("#shown iframe, #shown embed, #shown object").count() == 1
    tab.press("1 3 Enter")
    tab.save()

    cli(*grade, expect=0)
    filled = (tmp_path / "out/gradebook.csv").read_text("utf-8-sig").splitlines()[2:]
    assert [row.rpartition(",")[2] for row in filled] == ["18", "7", "12", "5.5"]
    page = (tmp_path / "out/students/s02.html").read_text("utf-8")
    assert "Gives a suffix that tells each pair apart" in page and "Why can two values" in page
