"""A subset or product table with no marks is read, and its moves earn."""

import pytest
from support import codes, judge, said

NFA = "{automaton: {start: p, accept: [q], transitions: {p: {0: p, 1: [p, q]}}}}"
SUBSET = f"kind: subset, given: {NFA}"
EVEN = "{automaton: {start: e, accept: [e], transitions: {e: {0: o, 1: e}, o: {0: e, 1: o}}}}"
LAST = "{automaton: {start: x, accept: [y], transitions: {x: {0: x, 1: y}, y: {0: x, 1: y}}}}"
HEAD = "| | 0 | 1 |\n|-|-|-|\n"


def subset_table(start="", accept="", last="{p,q}"):
    return HEAD + f"| {accept}{{p,q}} | {{p}} | {last} |\n| {start}{{p}} | {{p}} | {{p,q}} |"


def test_each_mark_and_each_move_counts():
    tables = [
        subset_table("->", "*"),
        subset_table("->"),
        subset_table(),
        subset_table(last="{p}"),
    ]
    results = [judge(SUBSET, table, "q1.md") for table in tables]
    assert [result.status for result in results] == ["correct", "wrong_form", "wrong_form", "wrong"]
    shares = [result.share for result in results]
    assert shares[0] > shares[1] > shares[2] > shares[3] > 0


@pytest.mark.parametrize(
    ("asked", "table"),
    [
        (SUBSET, subset_table()),
        (SUBSET, "| name | set | 0 | 1 |\n|-|-|-|-|\n| A | {p} | A | B |\n| B | {p,q} | A | B |"),
        (SUBSET, "       0    1\n{p}    {p}  {p,q}\n{p,q}  {p}  {p,q}"),
        (
            f"kind: product, operation: union, given: [{EVEN}, {LAST}]",
            HEAD
            + "|(e,x)|(o,x)|(e,y)|\n|(o,x)|(e,x)|(o,y)|\n|(e,y)|(o,x)|(e,y)|\n|(o,y)|(e,x)|(o,y)|",
        ),
    ],
)
def test_the_given_decides_and_a_note_says_so(asked, table):
    result = judge(asked, table, "q1.md")
    assert "unmarked" in codes(result)
    assert "the given decided" in said(result, "read-as")
    assert 0.5 <= result.share < 1


def test_names_that_say_nothing_still_need_a_start():
    assert "no-start" in codes(judge(SUBSET, HEAD + "| A | A | B |\n| B | A | B |", "q1.md"))
