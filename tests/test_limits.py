"""Input that is too large, and input that is nonsense."""

import random
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ENDS_IN_01, ROOT, TWO_QUESTIONS, assignment, jflap, judge, reading, said, zipped
from test_formats import SAMPLES
from test_submissions import one

import grader
from grader.limits import STUDENT
from grader.reading.yaml.dumping import dump
from grader.reading.yaml.tree import parse_tree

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
    first, second = one(tmp_path, {"q2.txt": TOO_LARGE[case](), "q1.yaml": ENDS_IN_01}).questions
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
    first, second = one(tmp_path, {"work.zip": make(), "q1.yaml": ENDS_IN_01}).questions
    assert (first.status, second.status) == ("correct", "invalid")
    assert limit in second.messages[0].text


def test_a_member_that_lies_about_its_size_is_not_unpacked(tmp_path):
    with zipfile.ZipFile(tmp_path / "lie.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("q2.txt", "0" * 30_000_000)
        archive.filelist[0].file_size = 10
    result = one(tmp_path, {"work.zip": (tmp_path / "lie.zip").read_bytes()}).questions[1]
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


PIECES = [
    *"01ab(){}[]<>*+|^,;:-&$#%\\\"'!?/= \n\tε∅Σ→",
    "->",
    "\\node",
    "eps",
    "{2}",
    "\\texttt{",
    "edge",
]


def mutated(text, rng):
    for _ in range(rng.randint(1, 4)):
        start = rng.randrange(len(text) + 1)
        end = min(len(text), start + rng.choice([0, 0, 1, 1, 3, 20]))
        elsewhere = rng.randrange(len(text) + 1)
        text = (
            text[:start]
            + rng.choice(["", rng.choice(PIECES), text[elsewhere : elsewhere + 12]])
            + text[end:]
        )
    return text


def read_or_refuse(content, name):
    for alphabet in (("0", "1"), None):
        try:
            assert reading(content, alphabet, name).machine.alphabet is not None
        except grader.GraderError as error:
            assert str(error)


@pytest.mark.parametrize("name", SAMPLES)
@settings(max_examples=60)
@given(st.integers(0, 2**32))
def test_a_damaged_file_gives_a_machine_or_our_error(name, seed):
    read_or_refuse(mutated(SAMPLES[name], random.Random(seed)), name)


@settings(max_examples=600)
@given(
    st.lists(st.sampled_from(PIECES), max_size=14).map("".join)
    | st.text(max_size=20)
    | st.binary(max_size=20)
)
def test_any_text_gives_a_machine_or_our_error(content):
    read_or_refuse(content, "q1.txt")


@settings(max_examples=300)
@given(st.integers(0, 2**32))
def test_a_damaged_assignment_loads_or_gives_our_error(seed):
    with suppress(grader.GraderError):
        assert assignment(mutated(TWO_QUESTIONS, random.Random(seed))).questions


def example_answers():
    for name in ("hw2", "hw3"):
        homework = grader.load_assignment(ROOT / f"assignments/{name}.yaml")
        sheet = parse_tree(
            (ROOT / f"submissions_example/{name}/s01.yaml").read_text("utf-8"), STUDENT
        )
        for asked in homework.questions:
            entry = sheet[asked.id]
            yield pytest.param(
                asked, entry if isinstance(entry, str) else dump(entry), id=asked.spec.kind
            )


@pytest.mark.parametrize(("asked", "answer"), list(example_answers()))
@settings(max_examples=25)
@given(st.integers(0, 2**32))
def test_a_damaged_answer_of_any_kind_gets_a_status(asked, answer, seed):
    result = judge(asked, mutated(answer, random.Random(seed)), "q1.yaml")
    assert result.status in ("correct", "wrong", "wrong_form", "invalid", "missing")
    assert result.status == "correct" or said(result)
    assert all(exhibit.level for exhibit in result.visible_exhibits("solution"))
