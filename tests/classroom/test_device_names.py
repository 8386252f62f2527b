"""Ids that Windows cannot give to a file."""

import json

import pytest
from support import cli, write

IDS = ["aux", "CON", "nul.x", "com1", "com_1", "lpt²", "prn .a", "auxiliary"]
HOMEWORK = json.dumps(
    {
        "id": "aux",
        "alphabet": "01",
        "questions": [{"id": name, "kind": "regex", "target": {"regex": "0*"}} for name in IDS],
    }
)
STARTERS = ["_aux", "_CON", "_nul.x", "_com1", "com_1", "_lpt²", "_prn .a", "auxiliary"]


def test_starters_have_names_that_can_be_saved(here):
    write(here, {"hw.yaml": HOMEWORK})
    cli("publish", "hw.yaml", "-o", "out", expect=0)
    assert {path.stem for path in here.glob("out/*.txt")} == set(STARTERS)
    assert "`_aux.txt`" in cli("check", "hw.yaml", write("work", {"auxiliary.txt": "0*"})).stdout

    write(here, {"hw.yaml": HOMEWORK.replace("CON", "q2")})
    write(here, {"out/aux.txt": "0*"})
    assert "aux.txt holds an answer" in cli("publish", "hw.yaml", "-o", "out", expect=0).stderr
    assert not (here / "out/_CON.txt").exists()


@pytest.mark.parametrize("names", [STARTERS, IDS])
def test_answers_are_found_under_either_name(names, here):
    write(here, {"hw.yaml": HOMEWORK} | {f"class/s01/{name}.txt": "0*" for name in names})
    cli("grade", "hw.yaml", "class", expect=0)
    [student] = json.loads((here / "reports/_aux/results.json").read_bytes())["students"]
    assert student["score"] == student["max_score"]
