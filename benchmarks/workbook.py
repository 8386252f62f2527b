"""How large the example's workbook is, and how soon it gives its verdicts in Chromium."""

from __future__ import annotations

import statistics
import subprocess
import sys
from pathlib import Path
from time import perf_counter

from benchmarks.marking import browser_tab

_EXAMPLE = Path(__file__).parents[1] / "assignments" / "hw1.yaml"
_LATER_CHECKS = 20


def time_workbook(folder: Path, rounds: int) -> None:
    command = [sys.executable, "-m", "grader", "publish", _EXAMPLE, "-o", folder]
    subprocess.run(command, check=True, capture_output=True)  # which may fill the cache
    began = perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    page = folder / "workbook.html"
    print(f"publish: {perf_counter() - began:.1f} s, for {page.stat().st_size / 1e6:.1f} MB")
    usable, first, later = map(min, zip(*(_one_visit(page) for _ in range(rounds))))
    print(f"Usable after {usable:.2f} s, first verdict after {first:.1f} s")
    print(f"Later verdicts, from the click: median {1000 * later:.0f} ms")


def _one_visit(page: Path) -> tuple[float, float, float]:
    with browser_tab() as tab:
        card = tab.locator('[data-question="q4"]')

        def check(regex: str) -> float:
            card.get_by_role("textbox").first.fill(regex)
            clicked = perf_counter()
            card.get_by_role("button", name="Check", exact=True).click()
            tab.wait_for_selector('[data-question="q4"][data-status]')
            return perf_counter() - clicked

        began = perf_counter()
        tab.goto(page.as_uri())
        usable = perf_counter() - began
        check("0*10*10*")
        first = perf_counter() - began
        later = [check("0*1" * count) for count in range(1, _LATER_CHECKS + 1)]
    return usable, first, statistics.median(later)
