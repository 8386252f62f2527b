"""Runs every workload, each side in a process of its own, and prints a table."""

from __future__ import annotations

import argparse
import json
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from threading import Thread
from time import perf_counter, sleep
from typing import NamedTuple

import psutil

from benchmarks.algorithms import WORKLOADS
from benchmarks.answer_times import show_times
from benchmarks.classroom import write_class
from benchmarks.descriptions import descriptions
from benchmarks.every_kind import every_kind
from benchmarks.grammars import grammars
from benchmarks.later_class import misgraded, write_later_class
from benchmarks.marking import time_page, write_class_with_proofs
from benchmarks.workbook import time_workbook
from grader.cli.console import Exit

CUT_OFF = 20
LATER_STUDENTS = 60
LARGE_CLASS_MEGABYTES = 500
_ROW = "{:<36}{:>11}{:>11}{:>8}{:>9}{:>9}{:>9}  {}"
_GRADER = ("-m", "grader")


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: object = None


def run(*arguments: object, limit: float | None = None) -> Run:
    """Time a Python process. Memory is the peak sum of its and its workers' resident sizes."""
    began, sizes = perf_counter(), [0]
    process = psutil.Popen(
        [sys.executable, *map(str, arguments)], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    )

    def watch() -> None:
        """Looking takes time from the workers, so it is done ever less often."""
        family = [process]
        with suppress(psutil.NoSuchProcess):
            while process.returncode is None:
                if (elapsed := perf_counter() - began) > 1:
                    family = [process, *process.children()]
                with suppress(psutil.NoSuchProcess):
                    sizes.append(sum(member.memory_info().rss for member in family))
                sleep(min(0.5, 0.02 + elapsed / 10))

    Thread(target=watch, daemon=True).start()
    try:
        output, errors = process.communicate(timeout=limit)
    except subprocess.TimeoutExpired:
        process.kill()
        process.communicate()
        return Run(CUT_OFF, max(sizes) / 1e6)
    needs_a_person = process.returncode == Exit.UNDECIDED
    if not needs_a_person and (process.returncode not in (0, 1) or (process.returncode and errors)):
        sys.exit(f"{arguments} failed:\n{errors.decode()}")
    return Run(perf_counter() - began, max(sizes) / 1e6, output)


def quickest(runs: Iterable[Run]) -> Run:
    return min(runs, key=lambda one: one.seconds)


def show(title: str, ours: Run, other: Run, goal: float, met: bool = True) -> None:
    ratio = other.seconds / ours.seconds
    times = (f"{side.seconds:.3f} s" for side in (ours, other))
    sizes = (f"{side.megabytes:.0f} MB" for side in (ours, other))
    verdict = "" if met and ratio >= goal else "MISSED"
    print(_ROW.format(title, *times, f"{ratio:.2f}", f"{goal:.2f}", *sizes, verdict), flush=True)


def require(holds: bool, what: str) -> None:
    if not holds:
        sys.exit(f"The answers differ: {what}")


def algorithms(rounds: int) -> None:
    for number, workload in enumerate(WORKLOADS):
        runs: dict[str, list[Run]] = {"ours": [], "peer": []}
        for side, done in [*runs.items()] * rounds:
            if done and done[-1].output is None:
                continue
            last = number == len(WORKLOADS) - 1
            whole = run(
                "-m", "benchmarks.algorithms", number, side, limit=CUT_OFF if last else None
            )
            told = json.loads(whole.output or "{}")
            done.append(Run(told.get("seconds", CUT_OFF), whole.megabytes, told.get("answers")))
        ours, peer = map(quickest, runs.values())
        # The two NFAs are equal by their construction, which stands in for a peer that is cut off.
        require(ours.output == (peer.output or [None]), workload.title)
        show(workload.title + "*" * (peer.output is None), ours, peer, workload.goal)


def start_up(rounds: int) -> None:
    for student, what in (("s01", "all right"), ("s02", "five wrong")):
        files = "assignments/hw1.yaml", f"submissions_example/hw1/{student}"
        pairs = [
            (run(*_GRADER, "check", *files), run("-c", "import automata.fa.dfa"))
            for _ in range(5 * rounds)
        ]
        show(f"check ({what}), against import", *map(quickest, zip(*pairs)), 1 / 1.25)


def whole_job(folder: Path, rounds: int, large: bool) -> None:
    def grade(paths: tuple[Path, Path], name: str, *options: str) -> Run:
        shutil.rmtree(folder / name, ignore_errors=True)
        return run(*_GRADER, "grade", *paths, "-o", folder / name, *options)

    paths = write_class(folder / "small", 1_000)
    runs = [
        (
            run("-m", "benchmarks.baseline", "default", *paths),
            run("-m", "benchmarks.baseline", "quickest", *paths),
            grade(paths, "pages"),
            grade(paths, "bare", "--no-reports"),
        )
        for _ in range(rounds)
    ]
    baseline, tuned, full, bare = map(quickest, zip(*runs))
    for name in ("pages", "bare"):
        students = json.loads((folder / name / "results.json").read_text("utf-8"))["students"]
        words = [q["counterexample"] for student in students for q in student["questions"]]
        lengths = [None if word is None else len(word) for word in words]
        require(
            lengths == json.loads(baseline.output) == json.loads(tuned.output), f"the class, {name}"
        )
    show("1,000 students, with pages", full, baseline, 1)
    show("  against the quickest calls", full, tuned, 1)
    show("1,000 students, --no-reports", bare, baseline, 2)
    show("  against the quickest calls", bare, tuned, 2)
    if large:
        tenfold = grade(write_class(folder / "large", 10_000), "large-pages")
        fits = tenfold.megabytes < LARGE_CLASS_MEGABYTES
        show("10,000 students, against 1,000", tenfold, full, 1 / 11, fits)


def marking(folder: Path, rounds: int) -> None:
    paths = write_class_with_proofs(folder, 1_000)
    graded = run(*_GRADER, "grade", *paths, "-o", folder / "reports")
    print(f"1,000 students with a scan each: {graded.seconds:.1f} s, {graded.megabytes:.0f} MB")
    time_page(folder / "reports/review.html", rounds)


def later_class(folder: Path) -> None:
    written = write_later_class(folder, LATER_STUDENTS)
    reports = folder / "reports"
    graded = run(*_GRADER, "grade", written.assignment, written.submissions, "-o", reports)
    wrong_verdicts = misgraded(written, reports / "results.json")
    require(not wrong_verdicts, ", ".join(wrong_verdicts))
    print(
        f"\n{LATER_STUDENTS} students with {len(written.questions)} grammars, PDAs and Turing "
        f"machines each, with pages: {graded.seconds:.1f} s, {graded.megabytes:.0f} MB"
    )
    print("Every verdict is as it should be. Each different answer by itself, in CPU time:")
    show_times(written.questions, folder)


def side_by_side(chosen: list[str], rounds: int) -> None:
    print(_ROW.format("Workload", "Ours", "Other", "Ratio", "Goal", "Ours", "Other", ""))
    if "algorithms" in chosen:
        algorithms(rounds)
    if "start-up" in chosen:
        start_up(rounds)
    if {"class", "large-class"} & {*chosen}:
        with tempfile.TemporaryDirectory() as folder:
            whole_job(Path(folder), rounds, "large-class" in chosen)
    print(f"\nBoth sides gave the same answers. * The peer was cut off at {CUT_OFF} s.")


def slowest_of_every_kind(folder: Path) -> None:
    print("\nLarge answers of every kind, in CPU time")
    show_times(every_kind(folder), folder)


_BESIDE_THE_PEER = ("algorithms", "start-up", "class", "large-class")
_BY_THEMSELVES: dict[str, Callable[[Path, int], None]] = {
    "grammars": lambda folder, _: grammars(folder),
    "descriptions": lambda folder, _: descriptions(folder),
    "later-class": lambda folder, _: later_class(folder),
    "every-kind": lambda folder, _: slowest_of_every_kind(folder),
    "marking": marking,
    "workbook": time_workbook,
}
"""Each takes an empty folder, and the number of rounds."""


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parts = [*_BESIDE_THE_PEER, *_BY_THEMSELVES]
    parser.add_argument("--only", choices=parts, action="append")
    parser.add_argument("--rounds", type=int, default=5, help="the quickest of these counts")
    options = parser.parse_args()
    chosen = options.only or parts
    print(
        f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, "
        f"{os.cpu_count()} cores, automata-lib {version('automata-lib')}\n"
    )
    if set(_BESIDE_THE_PEER).intersection(chosen):
        side_by_side(chosen, options.rounds)
    for name, part in _BY_THEMSELVES.items():
        if name in chosen:
            with tempfile.TemporaryDirectory() as folder:
                part(Path(folder), options.rounds)


if __name__ == "__main__":
    main()
