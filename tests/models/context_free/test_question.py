"""Conventions, requirements, credit and the page."""

import itertools
import json
from fractions import Fraction

import pytest
from support import cli, judge, said, write
from support.context_free import ANBN, asking


@pytest.mark.parametrize(
    ("more", "answer", "words"),
    [
        (
            "",
            ANBN.replace("[f]", "[]").replace("Z -> Z", "Z -> ε"),
            "if it accepted by empty stack",
        ),
        ("accept_by: empty stack,", ANBN, "if it accepted by final state"),
        ("", ANBN.replace("bottom: Z\n", ""), "if it started with `Z`"),
    ],
)
def test_an_answer_that_is_right_under_another_convention_is_told_so(more, answer, words):
    result = judge(asking("pda", "pattern: a^n b^n", more), answer)
    assert result.status == "wrong"
    assert words in said(result, "other-mode")


@pytest.mark.parametrize(
    ("kind", "require", "answer", "cause"),
    [
        ("pda", "deterministic", ANBN, "`p` can choose between `a, ε → A` and `ε, ε → ε`"),
        ("cfg", "right_linear", "S -> aSb | ε", "`S → aSb`"),
        ("cfg", "chomsky", "S -> AT | ε\nT -> SB\nA -> a\nB -> b", "`S → ε`"),
        ("pda", "deterministic", "S -> aSb | ε", "asks for a PDA"),
    ],
)
def test_requirements(kind, require, answer, cause):
    result = judge(asking(kind, "pattern: a^n b^n", f"require: {{{require}: true}},"), answer)
    assert result.status == "wrong_form"
    assert cause in said(result)


FIVE = {
    "start": "s",
    "accept": ["f"],
    "transitions": [
        dict(zip(("from", "read", "pop", "push", "to"), move.split(",")))
        for move in [
            "s,,,Z,p",
            "p,a,,A,p",
            "p,,,,q",
            "q,b,,B,q",
            "q,b,,,r",
            "r,a,B,,r",
            "r,b,A,,r",
            "r,,Z,,f",
        ]
    ],
}


def test_the_promises_on_credit():
    asked = asking("pda", f"pda: {json.dumps(FIVE)}", "up_to: 8,")

    def slipped(*changes):
        moves = [move | dict(changes).get(n, {}) for n, move in enumerate(FIVE["transitions"])]
        return FIVE | {"transitions": moves}

    slips = [(1, {"push": "AA"}), (5, {"read": "b"}), (4, {"read": ""}), (3, {"push": ""})]
    once = [judge(asked, slipped(slip)).share for slip in slips]
    twice = [judge(asked, slipped(*pair)).share for pair in itertools.combinations(slips[:3], 2)]
    assert all(Fraction(7, 10) <= share <= Fraction(9, 10) for share in once)
    assert all(Fraction(45, 100) <= share < min(once) for share in twice)
    answer = slipped(*slips[:2])
    renamed = json.loads(
        json.dumps(answer | {"transitions": answer["transitions"][::-1]}).replace('"q"', '"x"')
    )
    padded = answer | {
        "transitions": [*answer["transitions"], {"from": "z", "read": "a", "to": "f"}]
    }
    assert judge(asked, renamed).share == judge(asked, padded).share == twice[0]
    assert judge(asked, FIVE | {"accept": []}).share == Fraction(3, 4)
    both_block = slipped((0, {"read": "a"}), (7, {"to": "q"}))
    assert judge(asked, both_block).share == Fraction(1, 2)
    assert judge(asking("cfg", "pattern: a^n b^n"), "S -> aS | bS | ε").share == 0


def test_the_page_shows_the_stack_and_a_parse_tree(here):
    homework = "alphabet: [a, b]\nquestions:\n- {id: q1, kind: pda, target: {pattern: a^n b^n}}\n- {id: q2, kind: cfg, target: {pattern: a^n b^n}}"
    write(
        here,
        {
            "hw.yaml": homework,
            "q1.yaml": ANBN.replace("Z -> Z", "ε -> ε"),
            "q2.txt": "S -> aSb | Sb | ε",
        },
    )
    cli("check", "hw.yaml", "--html", "page.html", expect=1)
    page = (here / "page.html").read_text("utf-8")
    assert "stack </span>AZ" in page
    assert "S\n├─ S\n│  └─ ε\n└─ b" in page


@pytest.mark.parametrize("dash", "-_")
def test_a_dash_that_stands_alone_pops_or_pushes_nothing(dash):
    moves = ["s,,-,$,p", "p,a,-,A,p", "p,,-,-,q", "q,b,A,-,q", "q,,$,-,f"]
    keys = ("from", "read", "pop", "push", "to")
    listed = [dict(zip(keys, move.replace("-", dash).split(","))) for move in moves]
    answer = {"start": "s", "accept": ["f"], "transitions": listed}
    assert judge(asking("pda", "pattern: a^n b^n"), answer).status == "correct"


def test_a_list_earns_credit_where_a_pattern_has_only_short_words():
    target = "pattern: u a v, where: u != v and |u| = 1 and |v| = 1"
    result = judge(asking("cfg", target), "S -> aab | baa | aaa")
    assert result.status == "wrong" and result.share > 0
