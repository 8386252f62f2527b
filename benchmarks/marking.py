"""How quickly review.html opens and answers a key, when each student hands in a photo or a PDF."""

from __future__ import annotations

import shutil
import statistics
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from time import perf_counter

import yaml
from playwright.sync_api import Page, sync_playwright

from benchmarks.classroom import write_class

_PROOF = {
    "id": "proof",
    "kind": "manual",
    "points": 10,
    "prompt": "Prove it.",
    "rubric": [{"text": "States the claim", "points": 4}, {"text": "Proves it", "points": 6}],
}
_FILE_BYTES = 500_000
_ANSWERS_TIMED = 100
_OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]
# The page's own work on a key, and the layout that follows. Painting is left out.
_PRESS = """key => {
  const began = performance.now();
  document.activeElement.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
  document.body.getBoundingClientRect();
  return performance.now() - began;
}"""


@contextmanager
def browser_tab() -> Iterator[Page]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=_OFFLINE
        )
        yield browser.new_page(viewport={"width": 1500, "height": 1000})


def write_class_with_proofs(folder: Path, students: int) -> tuple[Path, Path]:
    """Add a proof to the usual class. Bytes after its end make each file large and distinct."""
    assignment, submissions = write_class(folder, students)
    sheet = yaml.safe_load(assignment.read_text())
    assignment.write_text(yaml.safe_dump(sheet | {"questions": [*sheet["questions"], _PROOF]}))
    with browser_tab() as page:
        page.set_content("<p>Suppose that the language is regular.</p>" * 30)
        scans = [("proof.jpg", page.screenshot(type="jpeg")), ("proof.pdf", page.pdf())]
    for number, student in enumerate(sorted(submissions.iterdir())):
        name, content = scans[number % len(scans)]
        (student / name).write_bytes((content + b"\n%% %d" % number).ljust(_FILE_BYTES))
    return assignment, submissions


def time_page(path: Path, rounds: int) -> None:
    with browser_tab() as page:
        openings = []
        for _ in range(rounds):
            page.goto("about:blank")
            began = perf_counter()
            page.goto(path.as_uri())
            openings.append(perf_counter() - began)
        elements = page.locator("*").count()
        size = path.stat().st_size / 1e6
        print(f"review.html: {size:.1f} MB, {elements} elements, opens in {min(openings):.2f} s")

        times: dict[str, list[float]] = {"1": [], "j": []}
        for _ in range(_ANSWERS_TIMED):
            for key, taken in times.items():
                taken.append(page.evaluate(_PRESS, key))
        for title, taken in zip(("Ticking an item", "Moving on"), times.values()):
            print(f"{title}: median {statistics.median(taken):.0f} ms, at most {max(taken):.0f} ms")
        print(f"Afterwards: {page.locator('#left').inner_text()}")
