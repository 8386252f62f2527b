"""The page's end of the checker, with a worker that the test plays."""

import pytest
from support import TWO_QUESTIONS, assignment

from grader.assignment.copies import handout
from grader.workbook.runtime.packing import Checker
from grader.workbook.workbook_page import workbook_page

FORBIDDEN = "window.Worker = class { constructor() { throw new Error('No workers here.'); } };"
PLAYED = """
window.calls = [];
window.Worker = class extends EventTarget {
  constructor() {
    super();
    window.say = (data) => this.dispatchEvent(new MessageEvent("message", { data }));
  }
  postMessage({ method, json }) { if (method) calls.push(JSON.parse(json).at(-1)); }
  terminate() {}
};
"""


@pytest.fixture
def page_with(browser, tmp_path):
    path = tmp_path / "workbook.html"
    text = handout(assignment(TWO_QUESTIONS), sealed=False)
    path.write_text(workbook_page(text, Checker({}, "No licences.")), "utf-8")
    page = browser.new_page(offline=True)

    def open_page(worker):
        page.clock.install()
        page.add_init_script(worker)
        page.goto(path.as_uri())
        return page

    yield open_page
    page.close()


def test_where_workers_are_forbidden_the_page_says_that_the_checker_failed(page_with):
    assert "could not start" in page_with(FORBIDDEN).locator("#checker-state").inner_text()


def test_what_is_typed_during_the_start_does_not_pile_up_to_be_proofread(page_with):
    page = page_with(PLAYED)
    for text in ("(", "(0", "(0|", "(0|1"):
        page.locator('[data-question="q2"]').get_by_role("textbox").first.fill(text)
        page.clock.run_for(2000)
    page.evaluate("say({isReady: true})")
    for _ in range(4):
        page.evaluate("""say({reply: '{"value": []}'})""")
        page.clock.run_for(2000)
    assert page.evaluate("calls") == ["(", "(0|1"]
