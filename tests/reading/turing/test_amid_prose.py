"""Turing machines in a file of answers, and in a whole homework."""

from textwrap import indent

import pytest
from support import write

import grader

HOMEWORK = """\
alphabet: [a, b]
questions:
  - {id: q1, kind: turing, target: {regex: a(a|b)*}}
  - {id: q2, kind: turing, computes: {a: b}}
  - {id: q3, kind: dfa, target: {regex: a}}
"""
SAMPLES = {
    "YAML": 'start: p\naccept: [f]\ntransitions:\n  p: {"a -> R": f}',
    "morphett": "0 a a r halt-accept\n0 _ _ r halt",
    "turingmachine.io": "blank: ' '\nstart state: p\ntable:\n  p:\n    a: {R: accept}\n  accept:",
    "turingmachinesimulator": "init: p\naccept: f\n\np,a\nf,a,>",
    "a table": "| | a | b |\n|--|--|--|\n| -> p | (f, a, R) | - |\n| * f | - | - |",
    "a row for each move": "state,read,write,move,next\nbegin,a,a,R,accept",
    "Sipser's head": "M = (Q, Σ, Γ, δ, q0, q_accept, q_reject)\nq_accept = q1, q_reject = q2\n"
    "δ(q0, a) = (q1, a, R)\nδ(q0, b) = (q2, b, R)",
}


def graded(folder, files):
    write(folder, {"hw.yaml": HOMEWORK, **{f"s01/{name}": text for name, text in files.items()}})
    return grader.grade(grader.load_assignment(folder / "hw.yaml"), folder / "s01").questions


def in_a_homework(text, after="It needs no more than that."):
    return {"hw.md": f"## Problem 1\nIt looks at one symbol.\n\n{text}\n\n{after}\n## Problem 2\n"}


@pytest.mark.parametrize("sample", SAMPLES)
@pytest.mark.parametrize(
    "files",
    [
        lambda text: {"answers.yaml": f"q1: |\n{indent(text, '  ')}"},
        lambda text: in_a_homework(f"```\n{text}\n```"),
        in_a_homework,
    ],
    ids=["answers", "fenced", "bare"],
)
def test_it_is_found(tmp_path, sample, files):
    assert graded(tmp_path, files(SAMPLES[sample]))[0].status == "correct"


def test_turingmachine_io_may_be_an_entry_of_its_own(tmp_path):
    answers = f"q1:\n{indent(SAMPLES['turingmachine.io'], '  ')}"
    assert graded(tmp_path, {"answers.yaml": answers})[0].status == "correct"


def test_an_accepting_state_that_only_prose_names_goes_to_a_person(tmp_path):
    files = in_a_homework("δ(q0, a) = (q1, a, R)", after="Once it gets to q1 we accept the word.")
    assert graded(tmp_path, files)[0].status == "undecided"


def test_what_is_said_of_other_sorts_of_answer(tmp_path):
    prose, function, other_kind = graded(
        tmp_path,
        {
            "q1.txt": "I cross off pairs until none is left.",
            "q2.txt": "0 a b r 0\n0 _ _ * halt",
            "q3.yaml": 'start: p\naccept: [f]\ntransitions:\n  p: {"a,X,R": f, "b,b,L": p}',
        },
    )
    assert "not a Turing machine in any format" in prose.messages[0].text
    assert "no-accepting" not in {message.code for message in function.messages}
    assert "holds a Turing machine" in other_kind.messages[0].text
