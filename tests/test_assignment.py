"""Assignments, their targets, and the requirements on an answer's form."""

import re

import pytest
from oracles import all_words
from support import ENDS_IN_01, TWO_QUESTIONS, assignment, jflap, judge, question, said

import grader


def occurrences(word, part):
    return len(re.findall(f"(?={part})", word))


@pytest.mark.parametrize(
    ("target", "holds", "prompt"),
    [
        ("words: [ε, 010, [1, 1]]", lambda w: w in ("", "010", "11"), "are `ε`, `010` or `11`"),
        ("starts_with: 010", lambda w: w.startswith("010"), "start with `010`"),
        ("ends_with: 0001", lambda w: w.endswith("0001"), "end in `0001`"),
        ("contains: 0101", lambda w: "0101" in w, "contain `0101`"),
        ("length: {is: 3}", lambda w: len(w) == 3, "have a length that is exactly 3"),
        (
            "length: {min: 2, max: 4}",
            lambda w: 2 <= len(w) <= 4,
            "have a length that is from 2 to 4",
        ),
        ("length: {mod: 2, is: 1}", lambda w: len(w) % 2, "have odd length"),
        ("length: {mod: 3, min: 4}", lambda w: len(w) == 6, "at least 4 and a multiple of 3"),
        ("count: {of: 1, max: 1}", lambda w: w.count("1") <= 1, "have at most 1 `1`."),
        ("count: {of: 0, mod: 2}", lambda w: w.count("0") % 2 == 0, "have an even number of `0`s"),
        ("count: {of: 00, is: 2}", lambda w: occurrences(w, "00") == 2, "2 occurrences of `00`"),
        (
            "count: {of: [01, 10], min: 3}",
            lambda w: w.count("01") + w.count("10") >= 3,
            "`01` or `10`",
        ),
        ("divisible_by: 3", lambda w: int(w or "0", 2) % 3 == 0, "a multiple of 3 in binary"),
        ("not: {contains: 11}", lambda w: "11" not in w, "do not contain `11`"),
        (
            "all_of: [{starts_with: 1}, {any_of: [{ends_with: 0}, {length: {max: 1}}]}]",
            lambda w: w[:1] == "1" and (w[-1] == "0" or len(w) < 2),
            "start with `1` and (end in `0` or have a length that is at most 1)",
        ),
        (
            "not: {any_of: [{starts_with: 1}, {ends_with: 1}]}",
            lambda w: "1" not in w[:1] + w[-1:],
            "do not start with `1` and do not end in `1`",
        ),
        (
            "concat: [{words: [1]}, {length: {is: 2}}]",
            lambda w: re.fullmatch("1..", w),
            "then a part",
        ),
        ("star: {words: [0, 11]}", lambda w: re.fullmatch("(0|11)*", w), "zero or more parts"),
        ("reverse: {starts_with: 01}", lambda w: w.endswith("10"), "when read backwards"),
        ("regex: 0*1", lambda w: re.fullmatch("0*1", w), "the language set for this question"),
        (
            "automaton: {start: a, accept: a, transitions: {a: {1: a}}}",
            lambda w: "0" not in w,
            "set for",
        ),
        ("file: keys/a.yaml", lambda w: w.endswith("01"), "set for this question"),
    ],
)
def test_each_target_has_its_language_and_its_prompt(target, holds, prompt):
    asked = question(f"kind: dfa, target: {{{target}}}", files={"keys/a.yaml": ENDS_IN_01})
    for word in all_words("01", 7):
        assert (word in asked.target.language) == bool(holds("".join(word))), word
    assert prompt in asked.prompt


def test_digits_keep_their_values_in_any_order():
    asked = question("kind: dfa, target: {divisible_by: 2}", alphabet="[1, 0]")
    assert ("1", "0") in asked.target.language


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


def rows(*moves, start="a", accept="b"):
    return f"start: {start}\naccept: [{accept}]\ntransitions:\n" + "\n".join(
        f"  {m}" for m in moves
    )


@pytest.mark.parametrize(
    ("settings", "answer", "cause"),
    [
        ("kind: dfa", rows("a: {0: [b, c]}"), "`a` goes to `b` and `c` on `0`"),
        ("kind: dfa", rows("a: {0: c}", "c: {ε: b}"), "from `c` to `b`"),
        ("kind: dfa", rows("a: {0: b}", start="[a, c]"), "`a` and `c`"),
        ("kind: dfa", rows("a: {0: b, 11: c}"), "from `a` to `c` on `11`"),
        ("kind: dfa", "0", "This is a regular expression"),
        ("kind: regex", rows("a: {0: b}"), "This is a finite automaton"),
        ("kind: nfa, require: {epsilon: false}", rows("a: {ε: c}", "c: {0: b}"), "from `a` to `c`"),
        ("kind: dfa, require: {complete: true}", rows("a: {0: b}"), "`a` has none on `1`"),
        (
            "kind: nfa, require: {max_states: 2}",
            rows("a: {0: b, 1: c}"),
            "3 states (`a`, `b` and `c`)",
        ),
        (
            "kind: dfa, require: {minimal: true}",
            rows("a: {0: b, 1: c}", "b: {0: d}"),
            "`c` and `d` can be",
        ),
        (
            "kind: dfa, require: {minimal: true}",
            rows("a: {0: b}", "z: {}"),
            "`z` cannot be reached",
        ),
        ("kind: regex, require: {max_length: 2}", r"0 \cup 0", "3 characters"),
    ],
)
def test_a_broken_requirement_names_what_breaks_it(settings, answer, cause):
    result = judge(f"{settings}, target: {{words: [0]}}", answer)
    assert (result.status, result.share) == ("wrong_form", 0.5)
    assert cause in said(result)


@pytest.mark.parametrize("answer", [rows("a: {0: b}"), rows("a: {0: b, 1: c}", "c: {0: c, 1: c}")])
def test_a_minimal_dfa_may_leave_out_its_dead_state(answer):
    assert (
        judge("kind: dfa, require: {minimal: true}, target: {words: [0]}", answer).status
        == "correct"
    )


@pytest.mark.parametrize("answer", ["0", rows("a: {0: b}"), rows("a: {0: [b, c]}")])
def test_regular_takes_all_three(answer):
    assert judge("kind: regular, target: {words: [0]}", answer).status == "correct"


@pytest.mark.parametrize(
    ("kind", "answer", "what"),
    [
        (
            "dfa",
            "<structure><type>re</type><expression>0</expression></structure>",
            "a regular expression",
        ),
        ("regex", jflap({"a": "i"}, []), "a finite automaton"),
        ("nfa", jflap({"a": "i"}, [], "mealy"), "a Mealy machine"),
    ],
)
def test_a_jflap_file_of_the_wrong_type_says_what_it_is(kind, answer, what):
    result = judge(f"kind: {kind}, target: {{words: [0]}}", answer)
    assert result.status == "invalid"
    assert f"holds {what}" in said(result)
