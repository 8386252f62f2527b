"""Questions whose students begin from a starter."""

import json
from fractions import Fraction

import pytest
from support import assignment, cli, judge, question, said, write
from support.handouts import published

import grader
from grader.assignment.copies import full_copy
from grader.grading.verdict import Extras
from grader.limits import STUDENT
from grader.reading.source import Source

TARGET = "kind: dfa, target: {ends_with: '0110'}"
RIGHT = {"a": "ba", "b": "bc", "c": "bd", "d": "ea", "e": "bc"}
ONE_SLIP = RIGHT | {"e": "ec"}
TWO_SLIPS = ONE_SLIP | {"d": "ed"}


def dfa(rows, accept="e", names=str):
    """Each row has the states that 0 and 1 lead to."""
    moves = {names(state): dict(zip("01", map(names, row))) for state, row in rows.items()}
    return json.dumps({"start": names("a"), "accept": [*map(names, accept)], "transitions": moves})


def jff(rows, start="a"):
    places = {name: place for place, name in enumerate(rows)}
    parts = [
        f'<state id="{place}" name="{name}_place"><x>{place * 97}</x><y>{ord(name) ** 2 % 89}</y>'
        f"{'<initial/>' if name == start else ''}{'<final/>' if name == 'e' else ''}</state>"
        for name, place in places.items()
    ]
    parts += [
        f"<transition><from>{places[name]}</from><to>{places[to]}</to><read>{symbol}</read></transition>"
        for name, row in rows.items()
        for symbol, to in enumerate(row)
    ]
    body = "\r\n".join(parts)
    return (
        f'<?xml version="1.0"?><structure><type>fa</type><automaton>{body}</automaton></structure>'
    )


def sheet(settings, more=""):
    return f"alphabet: [0, 1]\nquestions:\n- {{id: q1, {settings}}}\n{more}"


FROM_A_FILE = sheet(f"{TARGET}, starter: {{file: broken.jff}}")
FILES = {"broken.jff": jff(ONE_SLIP)}
PDA = """{start: P, accept: [R], transitions: {P: {'0, ε -> x': P, 'ε, ε -> ε': R},
  R: {'1, x -> ε': R}}}"""
MOORE = "{start: P, outputs: {P: 0, R: 0}, transitions: {P: {0: P, 1: R}, R: {0: R, 1: P}}}"
PFA = (
    "{states: [P, R], start: P, accept: [R], matrices: {0: [[0, 1], [0, 1]], 1: [[1, 0], [0, 1]]}}"
)
CASES = {
    "dfa": (TARGET, dfa(ONE_SLIP), jff(dict(reversed(ONE_SLIP.items())))),
    "regex": ("kind: regex, target: {ends_with: '01'}", "'(0|1)*0'", "$(1 \\cup 0)^*0$"),
    "cfg": ("kind: cfg, target: {pattern: 0^n 1^n}", "'S -> 0S1 | 01'", "T → 01\nT → 0 T 1"),
    "pda": ("kind: pda, target: {pattern: 0^n 1^n}", PDA, PDA.replace("P", "Z")),
    "moore": (
        f"kind: moore, target: {MOORE.replace('R: 0}', 'R: 1}')}",
        MOORE,
        MOORE.replace("P", "Z"),
    ),
    "probabilistic": (
        f"kind: probabilistic, target: {PFA.replace('[[0, 1]', '[[1/2, 1/2]')}",
        PFA,
        "states: [R, Z]\nstart: Z\naccept: [R]\nmatrices: {0: [[1, 0], [1, 0]], 1: [[1, 0], [0, 1]]}",
    ),
    "one_of": (
        "kind: dfa, target: {one_of: [{ends_with: '0110'}, {ends_with: '1'}]}",
        f"{{automaton: {dfa(ONE_SLIP)}}}",
        dfa(ONE_SLIP, names=str.upper),
    ),
    "complement": (
        "kind: complement, given: {ends_with: '0110'}",
        dfa(RIGHT, "abc"),
        dfa(RIGHT, "abc", str.upper),
    ),
}


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("check", ["full", "form"])
def test_handing_it_back_earns_nothing_in_any_copy(case, check, tmp_path):
    settings, starter, disguised = CASES[case]
    homework = sheet(f"{settings}, self_check: {check}, starter: {starter}")
    own = assignment(homework)
    for copy in (own, published(tmp_path, homework), assignment(full_copy(own, None))):
        [asked] = copy.questions
        [handed_out] = (tmp_path / "out").glob("q1.*")
        for text in (handed_out.read_text("utf-8"), disguised):
            verdict = judge(asked, text, handed_out.name)
            assert (verdict.status, verdict.share) == ("wrong", 0), said(verdict)
            assert verdict.is_the_starter


@pytest.mark.parametrize(
    ("starter", "answer", "share"),
    [
        (TWO_SLIPS, RIGHT, 1),
        (TWO_SLIPS, ONE_SLIP, Fraction(1, 2)),
        (ONE_SLIP, TWO_SLIPS, 0),
        (ONE_SLIP, RIGHT | {"e": "ac"}, 0),
        (ONE_SLIP, ONE_SLIP | {"z": "zz"}, 0),
    ],
)
def test_only_progress_counts(starter, answer, share):
    assert judge(TARGET, dfa(answer)).share > share or share == 1
    assert judge(f"{TARGET}, starter: {dfa(starter)}", dfa(answer)).share == share


@pytest.mark.parametrize(
    ("settings", "starter", "edited"),
    [
        ("kind: cfg, target: {pattern: 0^n 1^n}", "S -> 01 | ε", "S -> 0S | ε | 01"),
        (
            "kind: dfa, target: {regex: 0110*}",
            "{start: p, accept: [s], transitions: {p: {0: q}, q: {1: r}, r: {1: s}}}",
            "{start: p, accept: [s], transitions: {p: {0: q}, q: {1: r}, r: {1: s}, s: {0: p}}}",
        ),
    ],
)
def test_a_starter_that_only_lists_words_may_still_be_near(settings, starter, edited):
    assert judge(f"{settings}, starter: '{starter}'", edited).share == 0


def test_a_starter_that_is_only_not_minimal(tmp_path):
    bloated = RIGHT | {"a": "bf", "f": "bg", "g": "ba"}
    settings = f"{TARGET}, require: {{minimal: true}}, starter: {dfa(bloated)}"
    asked, [handed_out] = question(settings), published(tmp_path, sheet(settings)).questions
    for rows in (bloated, bloated | {"g": "bg"}):
        for copy in (asked, handed_out):
            assert (judge(copy, dfa(rows)).status, judge(copy, dfa(rows)).share) == (
                "wrong_form",
                0,
            )
    assert judge(asked, dfa(bloated | {"g": "ea"})).share == 0
    assert judge(asked, dfa(ONE_SLIP)).share == Fraction(3, 5)
    assert judge(asked, dfa(RIGHT)).share == 1


OTHER_QUESTION = "- {id: q2, kind: regex, target: {regex: 0*}}"


@pytest.mark.parametrize(
    ("more", "files", "status"),
    [
        (OTHER_QUESTION, {"q1.yaml": dfa(RIGHT)}, "correct"),
        (OTHER_QUESTION, {"q1 fixed.jff": jff(RIGHT)}, "correct"),
        (OTHER_QUESTION, {"answers.yaml": f"q1: {dfa(RIGHT)}"}, "correct"),
        (OTHER_QUESTION, {"hw.md": f"## Problem 1\n```yaml\n{dfa(RIGHT)}\n```"}, "correct"),
        (OTHER_QUESTION, {"q1.yaml": "start: [a"}, "invalid"),
        (OTHER_QUESTION, {"q1.yaml": "# to do\nstart:"}, "wrong"),
        ("", {"mended.jff": jff(RIGHT)}, "correct"),
        ("", {}, "wrong"),
    ],
)
def test_the_untouched_starter_hides_no_answer(more, files, status, tmp_path):
    write(tmp_path, {"q1.jff": FILES["broken.jff"], **files})
    result = grader.grade(assignment(FROM_A_FILE + more, FILES), tmp_path).questions[0]
    assert (result.status, result.score) == (status, 1 if status == "correct" else 0)


def test_a_homework_may_quote_the_starter(tmp_path):
    settings, starter, _ = CASES["regex"]
    homework = assignment(sheet(f"{settings}, starter: {starter}", OTHER_QUESTION))
    for text, status in [("`(0|1)*0`", "wrong"), ("`(0|1)*0`\n\nbecomes\n\n`(0|1)*01`", "correct")]:
        write(tmp_path, {"hw.md": f"## Problem 1\n\n{text}\n\n## Problem 2\n\n`0*`"})
        assert grader.grade(homework, tmp_path).questions[0].status == status


def test_a_file_is_handed_out_as_it_is_and_replaced_when_it_changes(tmp_path):
    handed_out = tmp_path / "out/q1.jff"
    for content in (jff(ONE_SLIP).encode("utf-16"), jff(TWO_SLIPS).encode()):
        [asked] = published(tmp_path, FROM_A_FILE, files={"broken.jff": content}).questions
        assert handed_out.read_bytes() == content
        assert judge(asked, content, "q1.jff").is_the_starter
    assert "a_place" in (tmp_path / "out/problems.html").read_text("utf-8")

    published(tmp_path, sheet(f"{TARGET}, starter: {dfa(ONE_SLIP)}"))
    assert [path.name for path in handed_out.parent.glob("q1.*")] == ["q1.yaml"]
    published(tmp_path, FROM_A_FILE)
    assert [path.name for path in handed_out.parent.glob("q1.*")] == ["q1.jff"]

    handed_out.write_text(jff(RIGHT))
    published(tmp_path, FROM_A_FILE)
    assert grader.grade(assignment(FROM_A_FILE, FILES), handed_out).score == 1


@pytest.mark.parametrize(
    "settings",
    [
        f"{TARGET}, starter: {{file: skeleton.jff}}",
        f"{TARGET}, starter: {{start: , transitions: {{a: {{0: b}}}}}}",
        "kind: regex, target: {ends_with: '01'}, starter: '(0|1)* ___'",
        "kind: manual, prompt: Prove it., starter: 'Base case: ... Step: ...'",
    ],
)
def test_a_skeleton_is_shown_and_is_no_answer_until_it_is_filled_in(settings, tmp_path):
    files = {"skeleton.jff": jff(ONE_SLIP, start=None)}
    handout = published(tmp_path, sheet(settings), files=files)
    page = (tmp_path / "out/problems.html").read_text("utf-8")
    assert "Starter" in page and "&lt;structure" not in page
    assert grader.grade(handout, tmp_path / "out").questions[0].status == "missing"


def test_what_is_already_filled_in_earns_nothing():
    given = (
        "{start: p, accept: [r], transitions: {p: {eps: q}, q: {eps: r}, r: {eps: s}, s: {eps: r}}}"
    )
    asked = question(f"kind: closure, given: {{automaton: {given}}}, starter: {{p: [p, q, r, s]}}")
    plain = question(f"kind: closure, given: {{automaton: {given}}}")
    start, further = "p: [p, q, r, s]", "p: [p, q, r, s]\nq: [q, r, s]"
    assert judge(asked, start).share == 0 < judge(plain, start).share
    assert 0 < judge(asked, further).share < judge(plain, further).share


@pytest.mark.parametrize(
    ("settings", "complaint"),
    [
        (f"{TARGET}, starter: {dfa(RIGHT)}", "already earns full marks"),
        (f"{TARGET}, starter: {{file: absent.jff}}", "no file `absent.jff`"),
        (f"{TARGET}, starter: ''", "is empty"),
        ("kind: choice, options: [yes, no], correct: no, starter: yes", "takes no `starter`"),
    ],
)
def test_a_faulty_starter_is_refused(settings, complaint, tmp_path):
    write(tmp_path, {"hw.yaml": sheet(settings)})
    result = cli("validate", tmp_path / "hw.yaml")
    assert result.exit_code != 0 and complaint in result.output


def test_what_came_from_the_starter_is_no_trait():
    def traits(settings, rows):
        asked = question(settings, files={"broken.jff": jff(ONE_SLIP | {"y": "yy", "z": "zz"})})
        verdict = asked.assess(Source("q1.jff", STUDENT, jff(rows).encode()), Extras.ALL)
        return len(verdict.traits)

    for rows in (RIGHT, RIGHT | {"y": "yy"}, ONE_SLIP | {"y": "yy", "z": "zz"}):
        assert traits(f"{TARGET}, starter: broken.jff", rows) == 0 < traits(TARGET, rows)
