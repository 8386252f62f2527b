"""The action, hook, workflows and autograder, each run as its service would."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import pytest
import yaml
from support import CONTAINS_11, ENDS_IN_01, ONE_SLIP, ROOT, TWO_QUESTIONS, cli, write
from support.graded_examples import graded_example
from support.installing import commit_all, interpreter, snapshot, uv

import grader
from grader.assignment.kinds import KINDS

posix = pytest.mark.skipif(os.name == "nt", reason="runs Bash scripts")


def bash(script, folder, env):
    return subprocess.run(
        ["bash", "-eo", "pipefail", "-c", script],
        cwd=folder,
        env=env,
        capture_output=True,
        text=True,
        check=False,
    )


def students_repository(root):
    write(root, {"hw.yaml": TWO_QUESTIONS})
    cli("publish", root / "hw.yaml", "-o", root / "repo", expect=0)
    # Nothing in a student's repository may be run, even a file named like a module.
    traps = dict.fromkeys(["pip.py", "venv.py", "grader.py"], "raise SystemExit(77)")
    return commit_all(write(root / "repo", {"q1.yaml": ONE_SLIP, "q2.txt": CONTAINS_11, **traps}))


@posix
def test_the_actions_steps(tmp_path):
    action = yaml.safe_load((ROOT / "action.yml").read_text())
    repository = students_repository(tmp_path)
    values = {f"inputs.{name}": spec["default"] for name, spec in action["inputs"].items()}
    values |= {
        "github.action_path": str(snapshot(tmp_path / "action")),
        "inputs.html": "my page.html",
    }
    env = os.environ | {
        "RUNNER_TEMP": str(tmp_path),
        "GITHUB_OUTPUT": str(tmp_path / "output"),
        "GITHUB_STEP_SUMMARY": str(tmp_path / "summary"),
        "GITHUB_WORKSPACE": str(repository),
    }
    [step] = action["runs"]["steps"]
    assert step["shell"] == "bash" and "${{" not in step["run"]
    env |= {name: values[text.strip("${} ")] for name, text in step["env"].items()}
    run = bash(step["run"], repository, env)
    assert run.returncode == 1, run.stderr
    assert "::error file=q1.yaml,line=1," in run.stdout
    assert (tmp_path / "output").read_text() == "correct=false\n"
    assert (repository / "my page.html").exists() and (tmp_path / "summary").exists()


@posix
def test_the_pre_commit_hook(tmp_path):
    repository = students_repository(tmp_path)
    command = [
        sys.executable,
        "-I",
        "-m",
        "pre_commit",
        "try-repo",
        snapshot(tmp_path / "hooks"),
        "grader-check",
    ]
    env = os.environ | {"PRE_COMMIT_HOME": str(tmp_path / "cache")}
    run = subprocess.run(
        command, cwd=repository, env=env, capture_output=True, text=True, check=False
    )
    assert run.returncode == 1, run.stdout
    assert "accepts `011`" in run.stdout


@posix
def test_the_workflows_of_a_new_course(tmp_path):
    course, students = tmp_path / "course", tmp_path / "course/student-repo"
    cli("init", course, expect=0)
    uv("venv", "--seed", "--python", sys.executable, tmp_path / "env")
    env = os.environ | {
        "PATH": f"{tmp_path / 'env/bin'}{os.pathsep}{os.environ['PATH']}",
        "GITHUB_STEP_SUMMARY": os.devnull,
    }

    def run_workflow(folder, name):
        [job] = yaml.safe_load((folder / ".github/workflows" / name).read_text())["jobs"].values()
        return [bash(step["run"], folder, env).returncode for step in job["steps"] if "run" in step]

    write(course, {"overrides/hw1.yaml": "- {student: s01, score: 14}"})
    assert run_workflow(course, "grade.yml") == [0, 0, 0]
    assert (tmp_path / "env/bin/grader").exists()
    assert "<svg" in (course / "reports/hw1/students/s01.html").read_text("utf-8")
    assert (course / "reports/hw1/grades.csv").read_text().endswith("s01,6.6667,5,14,15\n")

    cli("publish", course / "assignments/hw1.yaml", "-o", students, expect=0)
    assert run_workflow(students, "check.yml") == [0, 1]
    write(students, {"q1.yaml": ENDS_IN_01, "q2.txt": "0*(10*10*)*"})
    script = yaml.safe_load((students / ".gitlab-ci.yml").read_text())["check"]["script"]
    assert bash("\n".join(script), students, env).returncode == 0
    assert ElementTree.parse(students / "junit.xml").getroot().get("failures") == "0"


def unpack_autograder(homework, root, *options):
    """Put the zip's files where Gradescope does."""
    cli("gradescope", homework, "-o", root / "a.zip", *options, expect=0)
    with zipfile.ZipFile(root / "a.zip") as archive:
        # The grader is the same in every zip. Were it written again, it would be compiled again.
        has_grader = (root / "source/grader").exists()
        names = [n for n in archive.namelist() if not (has_grader and n.startswith("grader/"))]
        archive.extractall(root / "source", names)
        assert archive.getinfo("run_autograder").external_attr >> 16 & 0o111
    shutil.copy(root / "source/run_autograder", root)


@pytest.fixture(scope="module")
def container(tmp_path_factory):
    """A folder like /autograder, in which `setup.sh` has built its environment on Python 3.10."""
    root = tmp_path_factory.mktemp("autograder")
    unpack_autograder(ROOT / "assignments/hw1.yaml", root)
    (root / "bin").mkdir()
    (root / "bin/python3").symlink_to(interpreter("3.10"))
    env = os.environ | {"PATH": f"{root / 'bin'}{os.pathsep}{os.environ['PATH']}"}
    setup = bash("bash source/setup.sh", root, env)
    assert setup.returncode == 0, setup.stderr
    assert (root / "source/venv/lib/python3.10").is_dir()
    return root


def autograded(container, files):
    shutil.rmtree(container / "submission", ignore_errors=True)
    write(container / "submission", files)
    bash("bash run_autograder", container, os.environ | {"PYTHONPATH": ""})
    return json.loads((container / "results/results.json").read_text())


@posix
def test_the_gradescope_autograder(container, tmp_path):
    homework = TWO_QUESTIONS.replace("ends_with: 01", "file: key.yaml")
    write(tmp_path, {"hw.yaml": homework, "key.yaml": ENDS_IN_01})
    options = ["--visibility", "after_due_date", "--feedback", "counterexample"]
    unpack_autograder(tmp_path / "hw.yaml", container, *options)

    def results(files):
        return autograded(container, files)

    first, second = results(
        {"work/q1.yaml": ONE_SLIP, "__MACOSX/q2.txt": "0", "work/Q2.txt": CONTAINS_11}
    )["tests"]
    assert [(t["name"], t["score"], t["max_score"], t["status"]) for t in (first, second)] == [
        ("q1", 6.6667, 10, "failed"),
        ("q2", 5, 5, "passed"),
    ]
    assert (first["visibility"], first["output_format"]) == ("after_due_date", "text")
    assert "a -0-> b -1-> c" in first["output"] and "look at" not in first["output"]

    tied = results({"q1.yaml": ONE_SLIP, "q1.json": ENDS_IN_01, "q2.txt": CONTAINS_11})
    assert tied["score"] == 5
    assert "score" not in tied["tests"][0] and "needs a person" in tied["output"]

    write(container, {"source/assignment.yaml": "damaged"})
    assert "not your grade" in results({"q1.yaml": ONE_SLIP})["output"]


@posix
def test_gradescope_grades_right_and_wrong_answers_of_every_kind(container):
    tried = set()
    for path in sorted(ROOT.glob("assignments/*.yaml")):
        unpack_autograder(path, container)
        homework = grader.load_assignment(path)
        for work, expected in graded_example(path.stem).items():
            cases = {
                (question.spec.kind, result.status == "correct")
                for question, result in zip(homework.questions, expected)
                if result.status in ("correct", "wrong", "wrong_form")
            }
            if cases <= tried:
                continue
            tried |= cases
            paths = [file for file in [work, *work.rglob("*")] if file.is_file()]
            files = {file.relative_to(work.parent): file.read_bytes() for file in paths}
            tests = autograded(container, files)["tests"]
            assert [test.get("score") for test in tests] == [result.score for result in expected]
    assert tried == {(kind, right) for kind in KINDS.keys() - {"manual"} for right in (True, False)}
