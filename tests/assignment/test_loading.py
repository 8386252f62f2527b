"""Assignment files: shared settings, and the faults that are reported."""

import pytest
from support import TWO_QUESTIONS, assignment

import grader


def test_a_question_may_replace_a_shared_setting():
    first, second = assignment("""
        Alphabet: [a, b]
        FEEDBACK: Verdict
        questions:
        \t- id: 01
        \t\tkind: DFA
        \t\ttarget: {Regex: “a*”}
        \t- {id: b, kind: regex, alphabet: [push, pop], feedback: solution, target: {words: [push pop]}}
        """).questions
    assert (first.id, first.alphabet, first.spec.feedback) == ("01", ("a", "b"), "verdict")
    assert (second.alphabet, second.spec.feedback) == (("push", "pop"), "solution")


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("points: 10", "ponts: 10", 4, "Did you mean `points`?"),
        ("points: 10", "points: ten", 4, "must be a number"),
        ("points: 10", "points: -1", 4, "must be a number"),
        ("points: 10", "points: 1, points: 2", 4, "given twice"),
        ("points: 10", "feedback: loud", 4, "not `loud`"),
        ("points: 10", "require: {max_length: 3}", 4, "cannot be required of a DFA"),
        ("points: 10", "require: {complete: perhaps}", 4, "true or false"),
        ("points: 10", "wrong_form_credit: 2", 4, "from 0 to 1"),
        ("kind: dfa", "kind: dfaa", 4, "Did you mean `dfa`?"),
        ("id: q2", "id: Q1", 5, "Two questions"),
        ("id: q2", "id: ../q", 5, "cannot name a file"),
        ("id: hw1", "id: ../hw1", 1, "cannot name a file"),
        ("id: hw1", "format: 2", 1, "newer"),
        (", target: {contains: 11}", "", 5, "`target` is missing"),
        ("contains: 11", "contains: 12", 5, "`2` is not in the alphabet"),
        ("contains: 11", "contains: 1, ends_with: 0", 5, "`all_of`"),
        ("contains: 11", "regex: [01]", 5, "single quotes"),
        ("contains: 11", "regex: (0", 5, "never closed"),
        ("contains: 11", "file: gone.jff", 5, "no file `gone.jff`"),
        ("contains: 11", "length: {mod: 2, is: 2}", 5, "below `mod`"),
        ("contains: 11", "not: {lenght: {is: 2}}", 5, "Did you mean `length`?"),
        ("[0, 1]", "[0, 0]", 2, "twice"),
        ("alphabet: [0, 1]", "title: x", 4, "`alphabet` is missing"),
    ],
)
def test_a_bad_assignment_names_the_file_line_and_cause(old, new, line, cause):
    with pytest.raises(grader.GraderError) as error:
        assignment(TWO_QUESTIONS.replace(old, new))
    problem = error.value.problems[0]
    assert cause in problem.text
    assert problem.line == line
    assert problem.file.endswith("hw.yaml")


def test_the_faults_of_all_questions_come_together():
    with pytest.raises(grader.GraderError) as error:
        assignment(TWO_QUESTIONS.replace("01}", "0x}").replace("points: 5", "point: 5"))
    assert [problem.line for problem in error.value.problems] == [4, 5]
