"""A worked solution or a given that runs out of steps still gives a page."""

import json
import random

import pytest
from support import cli, write
from support.exercises import ENDS_IN_1

from grader.exercises.eliminate import EliminateQuestion
from grader.models.regular import convert, worked_steps
from grader.theory.budget import exhausted

SAYS_SO = "This takes more than the limit"


def write_homework(root, kind, given):
    question = {"id": "q1", "kind": kind, "given": {"automaton": given}, "feedback": "solution"}
    homework = json.dumps({"alphabet": "01", "questions": [question]})
    write(root, {"hw.yaml": homework, "class/s01/q1.txt": "0*"})


def test_eliminating_sixty_states(here):
    rng = random.Random(1)
    moves = {f"q{n}": {"0": f"q{(n + 1) % 60}", "1": f"q{rng.randrange(60)}"} for n in range(60)}
    given = {"start": "q0", "accept": list(moves)[::2], "transitions": moves}
    write_homework(here, "eliminate", given)
    cli("grade", "hw.yaml", "class", "-o", "out", expect=0)
    page = (here / "out/students/s01.html").read_text("utf-8")
    assert "Add a new start" in page and SAYS_SO in page


@pytest.mark.parametrize("kind", ["eliminate", "subset"])
def test_the_solution_on_the_page_of_check(kind, here, monkeypatch):
    monkeypatch.setattr(worked_steps, "SEARCH_STEPS", 1)
    write_homework(here, kind, ENDS_IN_1)
    cli("check", "hw.yaml", "class/s01", "--html", "page.html", expect=1)
    assert SAYS_SO in (here / "page.html").read_text("utf-8")


def test_a_given_on_the_problem_sheet_and_on_a_page(here, monkeypatch):
    def givens(question):
        raise exhausted(1)

    monkeypatch.setattr(EliminateQuestion, "givens", givens)
    write_homework(here, "eliminate", ENDS_IN_1)
    cli("publish", "hw.yaml", "-o", "out", expect=0)
    cli("check", "hw.yaml", "class/s01", "--html", "out/page.html", expect=1)
    for name in ("problems.html", "page.html"):
        assert SAYS_SO in (here / "out" / name).read_text("utf-8")


@pytest.mark.parametrize("to", ["dfa", "minimal", "regex"])
@pytest.mark.parametrize(
    ("module", "limit", "code"), [(worked_steps, "SEARCH_STEPS", 0), (convert, "TRUSTED_STEPS", 3)]
)
def test_the_steps_of_convert(to, module, limit, code, here, monkeypatch):
    monkeypatch.setattr(module, limit, 1)
    cli("convert", "(0|1)*01", "--to", to, "--steps", "steps.html", expect=code)
    assert SAYS_SO in (here / "steps.html").read_text("utf-8")
