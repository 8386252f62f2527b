"""Unfinished work is opened, exported and reported on as a drawing."""

import pytest
from support import jflap, judge, question, said

import grader
from grader.workbook.exporting import export_drawing
from grader.workbook.form_trees import form_tree
from grader.workbook.opening import open_file

DFA = "kind: dfa, target: {ends_with: 1}"
PDA = "kind: pda, target: {ends_with: 1}"


def drawn(machine_type, moves, start=("p",), **settings):
    return {
        "type": machine_type,
        "states": ["p", "q"],
        "start": list(start),
        "accept": ["q"],
        **settings,
        "transitions": [{"from": "p", "to": "q", **move} for move in moves],
        "positions": {"p": [80, 80], "q": [380, 200]},
    }


def test_the_faults_of_a_drawing_are_told_without_yaml():
    told = said(judge(DFA, drawn("finite", [{}], start=[]), "q1.yaml"))
    assert "Mark one state as the start." in told
    assert "The move from `p` to `q` has no label. Give it a symbol to read." in told


def test_a_pda_with_no_start_and_a_stray_symbol_opens_with_its_faults():
    file = jflap({"p": "", "q": "f"}, [("p", "7", "q", {"pop": "Z", "push": ""})], "pda")
    opened = open_file(question(PDA), "m.jff", file.encode())
    tree = opened["answer"]["tree"]
    assert (tree["start"], tree["bottom"]) == ([], "Z")
    assert tree["transitions"] == [{"from": "p", "to": "q", "on": "7", "pop": "Z", "push": "ε"}]
    assert "no start state" in " ".join(opened["notes"])


@pytest.mark.parametrize(
    ("kind", "starter", "shown"), [("regex", "(0|", "(0|"), ("cfg", "S -> 0 ? 1", "S → 0 ? 1")]
)
def test_a_starter_with_gaps_is_put_in_its_box(kind, starter, shown):
    asked = question(f"kind: {kind}, target: {{ends_with: 1}}, starter: '{starter}'")
    assert form_tree(asked, asked.own_starter.source) == shown


def test_a_file_that_would_lose_its_verdict_is_refused():
    machine = "start: a\naccept: [b]\ntransitions:\n  a: {0: a, 1: b}\n  b: {0: a, 1: b}"
    file = f"I first tried other things.\n{machine}\nThat is all, thank you.\n"
    assert judge(DFA, file).status == "correct"
    with pytest.raises(grader.GraderError, match="only the answer"):
        open_file(question(DFA), "q1.txt", file.encode())


@pytest.mark.parametrize(("form", "place"), [("jflap", "<x>380.0</x>"), ("tikz", "at (6, -2.5)")])
def test_a_drawing_with_no_start_is_exported_in_its_layout(form, place):
    text = export_drawing(drawn("finite", [{"on": "1"}], start=[]), ["0", "1"], form)
    assert place in text
    assert "initial" not in text


@pytest.mark.parametrize(
    "tree",
    [
        drawn(
            "turing",
            [{"to": "p", "on": "1", "write": "~", "move": "S"}, {"on": "~", "move": "R"}],
        ),
        drawn("pda", [{"on": "1", "pop": "Z", "push": "ε"}]),
    ],
    ids=["a wildcard", "Z on an empty stack"],
)
def test_an_export_that_jflap_would_misread_is_refused(tree):
    with pytest.raises(grader.GraderError, match="another machine"):
        export_drawing(tree, ["0", "1"], "jflap")


def test_tikz_has_a_line_for_each_chance_and_names_the_threshold():
    moves = [{"on": "0", "chance": "1"}, {"on": "1", "chance": "1/3"}]
    moves += [{"to": "p", "on": "1", "chance": "2/3"}, {"from": "q", "on": "0,1", "chance": "1"}]
    text = export_drawing(drawn("probabilistic", moves, threshold="1/2"), ["0", "1"], "tikz")
    assert "the threshold is 1/2" in text
    assert r"{0: 1\\1: 1/3}" in text
