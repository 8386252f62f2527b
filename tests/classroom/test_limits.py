"""Input that is too large."""

import zipfile

import pytest
from support import ENDS_IN_01, jflap, judge, said, zipped
from support.classes import grade_student

LAUGHS = "a0: &a0 [x, x]\n" + "".join(
    f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}, *a{n}]\n" for n in range(40)
)
TOO_LARGE = {
    "bytes in a file": lambda: "0" * 3_000_000,
    "levels of nesting": lambda: "(" * 5000 + "0" + ")" * 5000,
    "levels of nesting in YAML": lambda: "start: " + "[" * 100_000,
    "levels of nesting in XML": lambda: "<structure>" + "<a>" * 100_000,
    "levels of nesting in DOT": lambda: "digraph {" + "{" * 50_000,
    "levels of nesting in TikZ": lambda: "\\node " + "{" * 100_000,
    "symbols and operators": lambda: "((0{999}){999}){999}",
    "symbols and operators in a count": lambda: "0{" + "9" * 5000 + "}",
    "symbols and operators in a label": lambda: jflap({"a": "i"}, [("a", "0" * 1_900_000, "a")]),
    "5,000 states": lambda: jflap({f"q{n}": "i" for n in range(5001)}, []),
    "50,000 moves": lambda: "digraph { {%s} -> {%s} }" % ((" ".join(map(str, range(300))),) * 2),
    "values in a file": lambda: "start: a\n" + LAUGHS,
    "YAML aliases": lambda: "start: &a x\naccept: [" + "*a," * 2000 + "]",
}


@pytest.mark.parametrize("case", TOO_LARGE)
def test_past_a_limit_one_answer_is_refused_and_the_limit_named(case, tmp_path):
    first, second = grade_student(
        tmp_path, {"q2.txt": TOO_LARGE[case](), "q1.yaml": ENDS_IN_01}
    ).questions
    assert (first.status, second.status) == ("correct", "invalid")
    assert case.split(" in ")[0] in second.messages[0].text


def nested(depth):
    return zipped({"in.zip": nested(depth - 1)} if depth > 1 else {"q2.txt": "0"})


@pytest.mark.parametrize(
    ("make", "limit"),
    [
        (lambda: nested(5), "zips inside one another"),
        (lambda: zipped({str(n): "" for n in range(20_001)}), "files in one student's zips"),
        (lambda: zipped({"in.zip": b"\0" * 101_000_000}), "bytes unpacked"),
        (lambda: zipped({"q2.txt": b"0" * 30_000_000}), "bytes in a file"),
    ],
)
def test_the_limits_on_zips(make, limit, tmp_path):
    first, second = grade_student(tmp_path, {"work.zip": make(), "q1.yaml": ENDS_IN_01}).questions
    assert (first.status, second.status) == ("correct", "invalid")
    assert limit in second.messages[0].text


def test_a_member_that_lies_about_its_size_is_not_unpacked(tmp_path):
    with zipfile.ZipFile(tmp_path / "lie.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("q2.txt", "0" * 30_000_000)
        archive.filelist[0].file_size = 10
    result = grade_student(tmp_path, {"work.zip": (tmp_path / "lie.zip").read_bytes()}).questions[1]
    assert result.status == "invalid"


def test_work_well_above_a_classrooms_is_graded():
    size = 4_000
    rows = {n: {"0": (n + 1) % size, "1": n} for n in range(size)}
    result = judge(
        "kind: dfa, target: {count: {of: 0, mod: 2}}",
        {"start": 0, "accept": [0], "transitions": rows},
    )
    assert result.wrongly_rejected == ("0", "0")
    assert "limit" not in said(
        judge("kind: regex, target: {regex: '0'}", "(" * 200 + "0" + ")" * 200)
    )
