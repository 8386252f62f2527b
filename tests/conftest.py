import gc
import os
import shutil
import sys

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
pytest.register_assert_rewrite("support")

# Many tests start the grader as a program, and some install it. Each module should be compiled
# once, when it is first imported: not at every start, and not for the whole of every library.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
os.environ["PIP_COMPILE"] = "false"
sys.dont_write_bytecode = False
# Only the tests of the checker itself need its 16 MB in every handout.
os.environ["GRADER_NO_CHECKER"] = "1"
# Look for garbage as seldom as the `grader` command does.
gc.set_threshold(50_000, 20, 20)


LONG_TESTS = ("tests/workbook/test_with_the_checker.py", "tests/test_install.py", "tests/course/")


def pytest_collection_modifyitems(items):
    """Start the long tests first. One that starts last would leave the other cores idle."""
    long = [item for item in items if item.nodeid.startswith(LONG_TESTS)]
    short = [item for item in items if not item.nodeid.startswith(LONG_TESTS)]
    items[:] = long + short


def pytest_collection_finish():
    """The modules and the thousands of test items stay to the end, so need not be looked at."""
    gc.freeze()


@pytest.fixture
def here(tmp_path, monkeypatch):
    """An empty folder, which is also the current one."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def no_descriptions(monkeypatch):
    """For tests that grade hundreds of wrong answers, and ask only about the repair or the score."""
    wording = "grader.models.regular.description_wording"
    monkeypatch.setattr(f"{wording}.pattern_of_mistake", lambda *_: None)


QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]


@pytest.fixture(scope="module")
def browser():
    path = next(
        filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
    )
    if not path:
        pytest.skip("Chromium is not on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def visit(browser):
    """Opens a page, and at the end asserts that none raised an error or asked for anything."""
    faults, contexts = [], []

    def open_page(path, width=1000, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": 800}, **options))
        page = contexts[-1].new_page()
        page.on("console", lambda message: faults.append(message.text))
        page.on("pageerror", faults.append)
        page.on(
            "request", lambda request: request.url == path.as_uri() or faults.append(request.url)
        )
        page.goto(path.as_uri())
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults
