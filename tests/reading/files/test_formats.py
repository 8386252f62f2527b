"""Each format, as its users write it. Unless a case says otherwise, the words end in 01."""

import pytest
from support import ENDS_IN_01, jflap, judge, reading, same
from support.format_samples import MOVES, SAMPLES, STATES, version_8


@pytest.mark.parametrize(
    "content",
    [
        ENDS_IN_01.replace("  ", "\t"),
        ENDS_IN_01.replace("start", "Start").replace("accept", "ACCEPT"),
        "start: “a”\naccept: [‘c’]\ntransitions:\n  a: {“0,1”: a, “01”: c}",
        "# café\nstart: é\naccept: [c]\ntransitions:\n  é: {“0,1”: é, 01: c}".encode("cp1252"),
        "start: a\naccept: [c]\ntransitions:\n  a: {'0,1': a, ε: b}\n  b: {01: c}".encode("cp1253"),
        *(SAMPLES["labels.yaml"].encode(page) for page in ("gbk", "cp932", "cp949")),
        b"# \xe9\n" + SAMPLES["labels.yaml"].encode(),
        ENDS_IN_01.replace(":", "：").replace(",", "，"),
        "// mine\n" + SAMPLES["designer.json"],
        "state, 0, 1, start, accepting\n->a, b, a, yes, no\nb, b, c, no, no\nc, b, a, no, yes\n",
        "s,0,,1\n->a,b,,a\nb,b,,c\n*c,b,,a",
        "     0    1\n->a  a,b  a\nb    -    c\n*c   -    -",
        jflap(STATES, MOVES)
        .replace("UTF-8", "ISO-8859-2")
        .replace('"b"', '"ł"')
        .encode("iso-8859-2"),
    ],
)
def test_as_people_type(content):
    assert same(reading(content, name="q1.yaml").machine, "(0|1)*01")


def test_positions_are_kept():
    assert reading(version_8()).sketch.states[0].position == (9.5, 7)


def test_jflap_states_may_share_a_name():
    text = jflap(STATES, MOVES).replace('name="b"', 'name="a"')
    assert reading(text).machine.states == ("a", "a#2", "c")


@pytest.mark.parametrize(("flag", "status"), [(True, "correct"), (False, "wrong_form")])
def test_prairielearns_dump_state_takes_the_missing_moves(flag, status):
    answer = {
        "transitions": {"a": {"0": ["b"]}, "b": {"0": ["b"], "1": ["b"]}},
        "initial_state": ["a"],
        "final_states": ["b"],
        "include_dump_state": flag,
    }
    asked = "kind: dfa, target: {starts_with: 0}, require: {complete: true, minimal: true}"
    assert judge(asked, answer).status == status
