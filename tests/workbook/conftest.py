import pytest
from support.workbooks import Book

from grader.errors import GraderError
from grader.workbook.runtime.packing import build_checker
from grader.workbook.workbook_page import workbook_page


@pytest.fixture(scope="session")
def checker():
    try:
        return build_checker(iter)
    except GraderError as error:
        pytest.skip(f"The checker cannot be built here. {error}")


@pytest.fixture
def open_book(browser, tmp_path):
    """Opens a handout's workbook offline. No page may raise an error, alert or use the network."""
    contexts, faults = [], []

    def on_dialog(dialog):
        if dialog.type != "beforeunload":
            faults.append(dialog.message)
        dialog.accept()

    def on_request(request):
        if request.url.startswith("http"):
            faults.append(request.url)

    def open_one(handout, checker=None, beside=None, **options):
        path = tmp_path / f"workbook{len(list(tmp_path.glob('*.html')))}.html"
        path.write_text(workbook_page(handout, checker), "utf-8")
        if not beside:
            options = {"viewport": {"width": 1280, "height": 900}} | options
            contexts.append(browser.new_context(offline=True, reduced_motion="reduce", **options))
        page = (beside.page.context if beside else contexts[-1]).new_page()
        page.set_default_timeout(15_000)
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", faults.append)
        page.on("dialog", on_dialog)
        page.on("request", on_request)
        page.goto(path.as_uri())
        return Book(page, tmp_path)

    yield open_one
    for context in contexts:
        context.close()
    assert not faults
