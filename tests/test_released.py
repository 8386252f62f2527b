"""Files that users stored with a release must open whole, and keep their verdicts.

The files under fixtures/version_1 and version_1_1 are frozen. A later release gets a folder of its own.
"""

import json
import shutil

import pytest
import yaml
from support import ROOT, cli, judge, question

import grader
from grader.results.records import ClassResults

OF_1_0 = sorted((ROOT / "tests/fixtures/version_1").iterdir())
OF_1_1 = sorted((ROOT / "tests/fixtures/version_1_1").iterdir())
LASTING = ("id", "status", "max_score", "file", "wrongly_accepted", "wrongly_rejected")
# Overrides name an `answer` or a `mistake`, so those must last too.
LASTING_SINCE_1_1 = (*LASTING, "score", "bonus", "answer", "mistake", "rubric", "comments")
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


def each_of(folders):
    return pytest.mark.parametrize("folder", folders, ids=lambda path: path.name)


def stored(folder):
    return json.loads((folder / "results.json").read_text("utf-8"))


def by_answer(results):
    return {(s["student"], q["id"]): q for s in results["students"] for q in s["questions"]}


def adjustments(results):
    """What overrides add to each student's total."""
    return [s["score"] - sum(q["score"] for q in s["questions"]) for s in results["students"]]


@each_of(OF_1_0 + OF_1_1)
def test_stored_results_open_whole(folder):
    def holds(new, old):
        if isinstance(old, dict):
            return all(key in new and holds(new[key], old[key]) for key in old)
        if isinstance(old, list):
            return len(new) == len(old) and all(map(holds, new, old))
        return new == old

    results = stored(folder)
    assert holds(ClassResults.model_validate(results).model_dump(mode="json"), results)


@each_of(OF_1_0)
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


@each_of(OF_1_0)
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


@each_of(OF_1_1)
def test_what_was_stored_with_1_1_grades_as_it_did(folder, tmp_path):
    options = ["-o", tmp_path, "-j", 1, "--no-reports"]
    if (folder / "overrides").exists():
        options += ["--overrides", folder / "overrides"]
    run = cli("grade", folder / "assignment.yaml", folder / "answers", *options)
    assert "Warning" not in run.stderr

    def lasting(results):
        totals = [(s["score"], s["max_score"], s["late"]) for s in results["students"]]
        answers = {
            name: {key: answer[key] for key in LASTING_SINCE_1_1}
            for name, answer in by_answer(results).items()
        }
        return totals, answers

    assert lasting(stored(tmp_path)) == lasting(stored(folder))


@each_of(OF_1_1)
@pytest.mark.parametrize("handout", ["sealed.yaml", "open.yaml"])
def test_handouts_of_1_1_give_the_same_verdicts(folder, handout):
    homework = grader.load_assignment(folder / handout)
    statuses = json.loads((folder / "statuses.json").read_text("utf-8"))[handout]
    assert statuses
    for name, then in statuses.items():
        now = grader.grade(homework, folder / "answers" / name).questions
        assert {result.id: result.status for result in now} == then


def test_a_stored_description_is_still_a_target():
    answers = by_answer(stored(ROOT / "tests/fixtures/version_1_1/sheet"))
    descriptions = [answer["description"] for answer in answers.values() if answer["description"]]
    assert descriptions
    for description in descriptions:
        question(f"kind: dfa, target: {json.dumps(description['target'])}", "[a, b]")


def test_a_drawing_from_the_workbook_keeps_its_layout():
    folder = ROOT / "tests/fixtures/version_1_1/workbook"
    answers = yaml.safe_load((folder / "answers/s01/answers.yaml").read_text("utf-8"))
    for asked in grader.load_assignment(folder / "assignment.yaml").questions[:5]:
        drawn = answers[asked.id]
        circles = judge(asked, drawn, "drawn.json").drawing.circles
        assert [list(circle.position) for circle in circles] == list(drawn["positions"].values())
