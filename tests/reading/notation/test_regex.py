"""The ways to write a regex."""

import pytest
from support import BINARY, codes, judge, reading, refusal, said, same

import grader


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        *((f"0{sign}1", "0|1") for sign in ["∪", "∨", "+", "∣", r"\cup ", r"\vee ", r"\mid ", "U"]),
        *((f"0{sign}", "0*") for sign in ["∗", "^*", "^{*}", r"^\ast", r"^{\star}", "{0,}", "**"]),
        *((f"0{sign}", "00*") for sign in ["^+", "⁺", "+", "^{+}", "{1,}"]),
        *(
            (f"0|{sign}", "0?")
            for sign in ["ε", "ϵ", "λ", "eps", "epsilon", "()", r"\varepsilon", "e"]
        ),
        *((f"0|1{sign}", "0") for sign in ["∅", "Ø", r"\emptyset", r"\varnothing"]),
        *(
            (f"0{sign}1", "01")
            for sign in ["·", "∘", " ", r"\cdot ", r"\circ ", "\u00a0", "\u200b"]
        ),
        *((f"0{sign}", "000") for sign in ["{3}", "^3", "^{3}", "³", "{3,3}", "{ 3 }"]),
        *((sign, "0|1") for sign in ["Σ", r"\Sigma", "[01]", "[0-1]", "[0,1]", "{0,1}", "[0-9]"]),
        ("0{1,3}", "0|00|000"),
        ("0{,2}", "()|0|00"),
        ("0{2,}", "000*"),
        ("1(01){0}", "1"),
        ("0^2 1", "001"),
        ("0^{10}", "0000000000"),
        ("∅*", "()"),
        ("[^0]", "1"),
        ("[01 ∪ 10]*", "(01|10)*"),
        ("{0,1}*{01}", "(0|1)*01"),
        ("$0^*{1}$", "0*1"),
        ("1*{0,1}", "1*(0|1)"),
        ("$R_{1} = 0^*$ % mine", "0*"),
        ("\\documentclass{article}\n\\begin{document}\n$0^*1$\n\\end{document}", "0*1"),
        ('regex: "(\\epsilon+0)"', "0?"),
        ("(0|)1", "0?1"),
        ("0|11*", "0|(1(1*))"),
        ("0+1|1", "00*1|1"),
        ("(0+1)+", "(00*1)(00*1)*"),
        ("[(0|1)0]*", "((0|1)0)*"),
        ("^(?:0|1)*$", "(0|1)*"),
        (r"$\left(0 \cup 1\right)^{*}$", "(0|1)*"),
        (r"\(1\{0,1\}^*\)", "1(0|1)*"),
        (r"\texttt{1}\mathtt{0}^*", "10*"),
        ("R = (0 + 1)* 0", "(0|1)*0"),
        ("# my answer\n(0|1)*0 |\n  11\n", "(0|1)*0|11"),
        ("regex: '(0|1)*'", "(0|1)*"),
        ('{"regex": "0*"}', "0*"),
        ("(" * 400 + "0" + ")" * 400, "0"),
    ],
)
def test_notation(text, meaning):
    assert same(reading(text).machine, meaning)


@pytest.mark.parametrize(
    ("text", "alphabet", "accepted", "rejected"),
    [
        ("a+b", "ab+", ["a", "+", "b"], ["a"]),
        ("λ*", "λ", ["λ", "λ"], ["x"]),
        ("eps", "eps", ["e", "p", "s"], []),
        ("e|eps", "ex", [], ["x"]),
        ("a,b", "ab,", ["a", ",", "b"], ["a"]),
        ("a^12", "a", ["a"] * 12, ["a"]),
        ("*^*", "*", ["*", "*"], ["x"]),
        ("(pushpop)*", ["push", "pop"], ["push", "pop"], ["push"]),
        ("abc", ["a", "ab", "bc"], ["a", "bc"], ["ab"]),
    ],
)
def test_the_alphabet_decides(text, alphabet, accepted, rejected):
    regex = grader.parse_regex(text, list(alphabet))
    assert grader.accepts(regex, accepted)
    assert not grader.accepts(regex, rejected)


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        ("0(1|0", 2, "never closed"),
        ("01)", 3, "closes no bracket"),
        ("*0", 1, "nothing before it"),
        ("0|", 2, "nothing after it"),
        ("0||1", 2, "nothing after it"),
        ("0·", 2, "nothing after it"),
        ("012", 3, "`2` is not in the alphabet"),
        ("0.1", 2, "Write `Σ`"),
        ("0^21", 2, "`^{21}` or `^{2}1`"),
        ("0^n", 2, "must come a number"),
        ("0{3,2}", 2, "smaller count"),
        ("[01", 1, "`]`"),
    ],
)
def test_a_fault_has_its_place(text, column, cause):
    problem = refusal("\n" + text).problems[0]
    assert (problem.line, problem.column) == (2, column)
    assert cause in problem.text


def test_all_stray_characters_are_reported():
    assert len(refusal("0a1b0a").problems) == 2


class TestPlus:
    def test_with_no_setting_either_reading_may_be_right(self):
        for target, taken in (("00*1", "one or more"), ("0|1", "union")):
            result = judge(f"kind: regex, target: {{regex: '{target}'}}", "0+1")
            assert result.status == "correct"
            assert taken in said(result, "plus-reading")

    @pytest.mark.parametrize(
        ("answer", "target"),
        [("(0+$)1", "00*1"), ("(0+ε)1", "00*1"), ("(λ+0)1", "01"), ("(0+ε)1|1", "0*1")],
    )
    def test_beside_the_empty_word_it_is_a_union(self, answer, target):
        assert judge(f"kind: regex, target: {{regex: '{target}'}}", answer).status == "wrong"

    def test_a_setting_binds_and_the_cause_is_named(self):
        result = judge("kind: regex, plus: union, target: {regex: '00*1'}", "0+1")
        assert result.status == "wrong"
        assert "would be right if it meant one or more" in said(result, "plus-meaning")

    def test_a_plus_that_cannot_be_a_union_is_explained(self):
        result = judge("kind: regex, plus: union, target: {regex: '00*'}", "0+")
        assert result.status == "invalid"
        assert "write `^+`" in said(result)

    def test_readings_that_agree_need_no_note(self):
        assert codes(judge("kind: regex, target: {regex: '0*'}", "0*+0*")) == []

    def test_in_jflap_it_is_always_union(self):
        text = "<structure><type>re</type><expression>0 + 1|!</expression></structure>"
        assert (
            judge("kind: regex, plus: repeat, target: {regex: '0|1|ε'}", text).status == "correct"
        )

    def test_the_function_takes_a_setting(self):
        assert grader.accepts(grader.parse_regex("0+1", BINARY, plus="repeat"), "001")
