"""A seeded class in which some copies are planted."""

import random
import re

import pytest
from support import grade_class, jflap, write
from support.oracles import edited, random_minimal_dfa, renamed, single_edits

HOMEWORK = "alphabet: [0, 1]\nquestions: [{id: q1, kind: dfa, target: {divisible_by: 5}}]"
RIGHT = {
    "start": "r0",
    "accept": ["r0"],
    "transitions": {f"r{n}": {d: f"r{(2 * n + int(d)) % 5}" for d in "01"} for n in range(5)},
}


def scatter(rng, count=8):
    return [(rng.randint(40, 800), rng.randint(40, 500)) for _ in range(count)]


def drawn(machine, places, names=None):
    rows = machine["transitions"]
    name = dict(zip(rows, names or rows))
    marks = {name[s]: "i" * (s in machine["start"]) + "f" * (s in machine["accept"]) for s in rows}
    moves = [
        (name[s], k, name[t[0] if isinstance(t, list) else t])
        for s in rows
        for k, t in rows[s].items()
    ]
    return jflap(marks, moves, places=dict(zip(marks, places)))


def groups(root, answers, *options):
    files = {f"{name}/q1.jff": text for name, text in answers.items()}
    students = grade_class(root, files, HOMEWORK, "--similarity", *options)
    page = (root / "out/index.html").read_text("utf-8")
    section = page.split('id="similarity"')[1].split("</section>")[0]
    return students, sorted(
        re.findall(r">(s\d+)<", item) for item in re.findall("<li><b>(.*)</b>", section)
    )


@pytest.mark.parametrize("size", [20, 150])
def test_planted_copies_are_found_and_independent_work_is_not(size, tmp_path):
    rng = random.Random(size)
    slips = list(single_edits(RIGHT))
    answers = {}
    for n in range(10, size):
        machine = (
            RIGHT
            if n % 2
            else edited(RIGHT, [rng.choice([e for e in slips if e["op"] != "remove"])])
        )
        names = rng.choice([None, list("ABCDE"), ["zero", "one", "two", "three", "rem4"]])
        answers[f"s{n}"] = drawn(machine, scatter(rng), names)
    places, unusual = scatter(rng), random_minimal_dfa(rng, 7)
    fruit = ["apple", "mango", "lychee", "quince", "medlar"]
    idle = RIGHT | {
        "transitions": RIGHT["transitions"] | {"x": {"0": "y", "1": "r3"}, "y": {"1": "y"}}
    }
    answers |= {
        "s01": drawn(RIGHT, places),
        "s02": drawn(RIGHT, [(x + 37, y + 11) for x, y in places], list("VWXYZ")),
        "s03": drawn(unusual, scatter(rng)),
        "s04": drawn(renamed(rng, unusual), scatter(rng)),
        "s05": drawn(RIGHT, scatter(rng), fruit),
        "s06": drawn(RIGHT, scatter(rng), fruit[::-1]),
        "s07": drawn(idle, scatter(rng)),
        "s08": drawn(renamed(rng, idle), scatter(rng)),
    }
    students, found = groups(tmp_path, answers)
    assert found == [["s01", "s02"], ["s03", "s04"], ["s05", "s06"], ["s07", "s08"]]
    assert students == grade_class(tmp_path, {}, HOMEWORK)
    assert "similarity" not in (tmp_path / "out/index.html").read_text("utf-8")


def test_what_was_handed_out_never_counts(tmp_path):
    rng = random.Random(1)
    places = scatter(rng)
    answers = {f"s{n}": drawn(RIGHT, places if n < 2 else scatter(rng)) for n in range(12)}
    write(tmp_path, {"given/q1.jff": drawn(RIGHT | {"accept": []}, places)})
    assert groups(tmp_path, answers)[1] == [["s0", "s1"]]
    assert groups(tmp_path, answers, "--starters", tmp_path / "given")[1] == []
