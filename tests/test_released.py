"""What the first release promised: its public names, and the files that users stored with it.

The files under fixtures/version_1 are frozen. A later format gets a folder of its own.
"""

import inspect
import json
import shutil

import pytest
from support import ROOT, cli

import grader
from grader.cli.main import main
from grader.results.records import ClassResults

HOMEWORK = sorted((ROOT / "tests/fixtures/version_1").iterdir())
each_homework = pytest.mark.parametrize("folder", HOMEWORK, ids=lambda path: path.name)
LASTING = ("id", "status", "max_score", "file", "wrongly_accepted", "wrongly_rejected")
# The first release rounded a share down to a whole percentage. Apart from that, it scored only
# these answers otherwise than docs/credit.md now says.
CORRECTED = {
    ("hw1", "s04", "q5"): 3.3333,  # one slip that makes it accept every word
    ("hw1", "s06", "q3"): 6,  # a misreading: the second symbol from the end, for the third
    ("hw2", "s02", "q1"): 0.5,  # closures that follow no empty move earn nothing
    ("hw2", "s02", "q5"): 0,  # it only parts the accepting states from the rest
    ("hw2", "s02", "q6"): 0.6667,  # one slip that makes it accept every word
    ("hw2", "s02", "q8"): 0.4,  # a classic mistake in a construction
    ("hw2", "s02", "q10"): 0.4,  # five edits from right, not one
    ("hw2", "s02", "q12"): 2.25,  # the edge to the new accepting state earns nothing
    ("hw2", "s03", "q5"): 2.25,  # steps that need no method earn nothing
    ("hw3", "s03", "q5"): 3,  # an accepting state left unmarked
}


def stored(folder):
    return json.loads((folder / "results.json").read_text("utf-8"))


def by_answer(results):
    return {(s["student"], q["id"]): q for s in results["students"] for q in s["questions"]}


def adjustments(results):
    """What overrides add to each student's total."""
    return [s["score"] - sum(q["score"] for q in s["questions"]) for s in results["students"]]


@each_homework
def test_stored_results_open_whole(folder):
    def holds(new, old):
        if isinstance(old, dict):
            return all(key in new and holds(new[key], old[key]) for key in old)
        if isinstance(old, list):
            return len(new) == len(old) and all(map(holds, new, old))
        return new == old

    results = stored(folder)
    assert holds(ClassResults.model_validate(results).model_dump(mode="json"), results)


@each_homework
def test_stored_assignments_answers_and_overrides_grade_as_they_did(folder, tmp_path):
    for name in ("results.json", "overrides.yaml"):
        if (folder / name).exists():
            shutil.copy(folder / name, tmp_path)
    run = cli(
        "grade",
        folder / "assignment.yaml",
        folder / "answers",
        "-o",
        tmp_path,
        "--no-reports",
        expect=0,
    )
    assert "Changed since the last run" in run.stdout
    now, then = by_answer(stored(tmp_path)), by_answer(stored(folder))
    assert list(now) == list(then)
    for answer, old in then.items():
        new = now[answer]
        assert [new[key] for key in LASTING] == [old[key] for key in LASTING]
        if (folder.name, *answer) in CORRECTED:
            assert new["score"] == CORRECTED[(folder.name, *answer)]
        else:
            assert 0 <= new["score"] - old["score"] < old["max_score"] / 100, answer
    assert adjustments(stored(tmp_path)) == pytest.approx(adjustments(stored(folder)), abs=0.001)


@each_homework
@pytest.mark.parametrize("handout", ["sealed.yaml", "open.yaml"])
def test_stored_handouts_give_the_same_verdicts(folder, handout):
    homework = grader.load_assignment(folder / handout)
    for student in stored(folder)["students"][:2]:
        [answers] = (folder / "answers").glob(student["student"] + "*")
        for now, then in zip(
            grader.grade(homework, answers).questions, student["questions"], strict=True
        ):
            unprovable = (folder.name, handout, now.id, then["status"]) == (
                "hw3",
                "sealed.yaml",
                "q8",
                "correct",
            )
            assert now.status == ("unchecked" if unprovable else then["status"])


FUNCTIONS = {
    "accepts": "machine word",
    "automaton": "start accept transitions alphabet",
    "counterexample": "left right",
    "determinize": "machine",
    "grade": "assignment submission",
    "load": "path alphabet plus accept_by",
    "load_assignment": "path",
    "minimize": "machine",
    "output": "machine word",
    "parse_regex": "text alphabet plus",
}
MACHINE_FLAGS = "--alphabet --plus --accept-by"
FLAGS = {
    "grade": "-o --output -j --jobs --no-reports --overrides --gradebook --column --similarity --starters",
    "check": "-q --question --format --html --watch",
    "validate": "",
    "publish": "-o --output --open",
    "gradescope": "-o --output --feedback --visibility",
    "init": "",
    "compare": MACHINE_FLAGS,
    "run": MACHINE_FLAGS,
    "convert": f"--to -o --output --format --steps {MACHINE_FLAGS}",
}


ADDED_PARAMETERS = {"load": "tape"}


def test_the_public_names_are_these():
    assert sorted(grader.__all__) == ["GraderError", *FUNCTIONS]
    for name, parameters in FUNCTIONS.items():
        expected = [*parameters.split(), *ADDED_PARAMETERS.get(name, "").split()]
        assert list(inspect.signature(getattr(grader, name)).parameters) == expected


ADDED_FLAGS = {
    "publish": "--solutions --no-checker",
    "compare": "--tape",
    "run": "--tape",
    "convert": "--tape",
}


def test_the_commands_and_flags_are_these():
    found = {
        name: {flag for param in command.params for flag in param.opts if flag[0] == "-"}
        for name, command in main.commands.items()
    }
    assert found == {
        name: {*flags.split(), *ADDED_FLAGS.get(name, "").split()} for name, flags in FLAGS.items()
    }
