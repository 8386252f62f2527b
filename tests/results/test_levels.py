"""No output shows a student more than the feedback level allows."""

import json

import pytest
from support import ENDS_IN_01, ONE_SLIP, cli, write

from grader.cli.check import check
from grader.results.levels import LEVELS

HOMEWORK = """\
alphabet: [0, 1]
feedback: %s
questions:
  - id: q1
    kind: dfa
    prompt: The first language.
    target: {file: key.yaml}
    mistakes: [{regex: (0|1)*01^+, message: PLANTED_HINT}]
  - {id: q2, kind: regex, prompt: The second., target: {regex: '(110110110|ε)0*'}}
  - {id: q3, kind: regex, prompt: The third., target: {words: [0]}}
"""
MARKERS = {
    "verdict": ["never closed"],
    "counterexample": ["110110110", "accepts"],
    "hint": ["PLANTED_HINT", "look at the moves", "accepts exactly the words that have no"],
    "solution": ["send the move"],
}
FORMATS = next(option for option in check.params if option.name == "form").type.choices


def outputs(root, level):
    key = ENDS_IN_01.replace("b", "PLANTED_STATE")
    write(root, {"hw.yaml": HOMEWORK % level, "key.yaml": key, "class/s02/q2.txt": "111000111"})
    write(root / "class/s01", {"q1.yaml": ONE_SLIP, "q2.txt": "0*", "q3.txt": "(0"})
    for form in FORMATS:
        yield (
            form,
            cli("check", "hw.yaml", "class/s01", "--format", form, "--html", "own.html").output,
        )
    cli("grade", "hw.yaml", "class", "-o", "out", expect=0)
    for name in ("own.html", "out/students/s01.html"):
        yield "page", (root / name).read_text("utf-8")


@pytest.mark.parametrize("level", LEVELS)
def test_each_output_holds_its_level_and_nothing_higher(level, here):
    allowed = LEVELS[: LEVELS.index(level) + 1]
    for form, text in outputs(here, level):
        for needed, markers in MARKERS.items():
            assert [marker in text for marker in markers] == [needed in allowed] * len(markers), (
                form
            )
        assert ("PLANTED_STATE" in text) == (level == "solution" and form == "page")
        assert "s02" not in text and "111000111" not in text
        if form == "page":
            assert ('class="mark"' in text) == ("hint" in allowed)
        if form == "json":
            first = json.loads(text)["questions"][0]
            assert (first["wrongly_accepted"] is not None) == ("counterexample" in allowed)
            assert (first["repair"] is not None) == (level == "solution")
            assert first["mistake"] is None
    instructors = json.loads((here / "out/results.json").read_text("utf-8"))
    assert instructors["students"][0]["questions"][0]["repair"]
