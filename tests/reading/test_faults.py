"""Files that cannot be read with certainty."""

import pytest
from support import jflap, refusal


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        ("start: a\ntransitions:\n  a: {0: a, 0}", 3, "`0` is given twice"),
        ("start: a\ntransitions:\n  a: {0: a}\n  a: {1: a}", 4, "`a` is given twice"),
        ("start: a\ntransitions:\n  a: {0: a, b, 1: a}", 3, "`b` stands alone"),
        ("start: a\ntransitions:\n  a: {0:a}", 3, "space after each colon"),
        ("start: a\ntransitions:\n  a: {2: a}", 3, "`2` is not in the alphabet"),
        ("start: a\nacept: [a]\ntransitions: {}", 2, "Did you mean `accept`?"),
        ("accept: [a]\ntransitions: {a: {0: a}}", 1, "no start state"),
        ("states: [a]\nstart: a\ntransitions: {a: {0: b}}", 3, "`b` is not among"),
        ("\nregex: [01]*", 2, "single quotes"),
        ("regex: [01]", 1, "single quotes"),
        ("regex: *0", 1, "single quotes"),
        ("regex: {0,1}*", 1, "single quotes"),
        ("regex: !+0", 1, "single quotes"),
        (jflap({"a": "i"}, [("a", "0", 7)]), 4, "id `7`"),
        (jflap({"a": "f"}, []), 2, "choose Initial"),
        (jflap({"a": "i"}, [], "turing"), 2, "a Turing machine"),
        (jflap({"a": "i"}, [], "pda"), 2, "a pushdown automaton"),
        (jflap({"a": "i"}, [])[:-5], 4, "damaged"),
        ('<!DOCTYPE s [<!ENTITY e "0">]><structure/>', 1, "entities"),
        ("digraph {\nstart -> a\na -> b\n}", 3, "has no label"),
        ("digraph {\na -> a [label=0]\n}", 1, "no start state"),
        ("digraph {\na -> a [label=0,1]\n}", 2, "needs quotes"),
        ("graph { a -- b }", 1, "`digraph`"),
        ("\\node[state,initial] (a) {};\n\\foreach \\x in \\all {}", 2, "`\\foreach`"),
        ("\\node[state,initial] (a) {};\n\\path (a) edge node {0} (z);", 2, "`z`"),
        ("\\begin{tikzpicture}\\node[state]{};\\end{tikzpicture}\n" * 2, 2, "second automaton"),
        ("   0  1\n->a  a\nb  a  b\nc  a  b", 2, "two cells"),
        ("s,0,1\n->a,a,b\n*b*,a,b", 3, "italics"),
        ("s,0,1\n->a,a,b", 2, "`b` has no row"),
        ("s,0,2\n->a,a,a", 2, "`2` is not in the alphabet"),
        ("| s | 0 |\n|---|---|\n| a | a |", 1, "no start state"),
        ("import re\nprint(re)", 1, "This is Python"),
    ],
)
def test_what_is_uncertain_is_refused_with_its_line(content, line, cause):
    problem = refusal(content, name="q1.yaml").problems[0]
    assert cause in problem.text
    assert problem.line == line


def test_all_faults_come_together():
    text = "acept: [a]\ntransitions:\n  a: {0: a, 0}\n  b: {x: a}"
    assert [(p.line, p.code) for p in refusal(text).problems] == [
        (1, "unknown-key"),
        (1, "no-start"),
        (3, "repeated-key"),
        (4, "unknown-symbol"),
    ]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("Start: q0\nI could not finish this one.\nSorry", 2),
        ("Start: p\nFinal: r\nTransitions:\nsee the paper\nthat I handed in", 4),
    ],
)
def test_a_text_that_is_not_yaml_gets_no_yaml_error(text, line):
    [problem] = refusal(text).problems
    assert (problem.code, problem.line) == ("unknown-format", line)
    assert "YAML" not in problem.text


def test_yaml_under_another_name_gets_its_own_error():
    [problem] = refusal("start: p\naccept [r]\ntransitions:\n  p: {0: r}").problems
    assert (problem.code, problem.line) == ("syntax", 2)
