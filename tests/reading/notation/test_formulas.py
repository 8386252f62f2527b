"""Rounding and fractions, in formulas and in exponents."""

import pytest

from grader import GraderError
from grader.reading.notation.formulas import read_formula
from grader.reading.notation.word_patterns import read_parts, read_template
from grader.theory.context_free.set_builder import WHOLE_WORD, Undefined

AB = ("a", "b")
VALUES_AT_FIVE = {
    "⌈p/2⌉": 3,
    "⌊p/2⌋": 2,
    r"\lceil p/2 \rceil": 3,
    r"\lfloor \frac{p}{2} \rfloor": 2,
    "ceil(p/2)": 3,
    "floor((p+2)/2)": 3,
    r"\frac{p+1}{2}": 3,
    "⌊p/2 + p/2⌋": 5,
    "⌈(p/2)^2⌉": 7,
}


@pytest.mark.parametrize(("text", "value"), VALUES_AT_FIVE.items())
def test_fractions_are_exact_inside_a_rounding(text, value):
    assert read_formula(f"2{text} + 1", AB).value({"p": 5}) == 2 * value + 1
    for pattern in (f"a^{{{text}}} b", f"a^{text} b"):
        spelt = [part.spelt({"p": 5}, 99) for part in read_parts(pattern, AB)]
        assert list(map(len, spelt)) == [value, 1]


def test_the_size_of_a_bracket_is_ignored():
    assert read_formula(r"\left\lceil \dfrac{p}{2} \right\rceil", AB).value({"p": 5}) == 3


@pytest.mark.parametrize("text", ["p/2", r"\frac{p}{2}", "⌈p⌉/2", "⌈p/0⌉", "⌈2^(p/2)⌉", "⌈(p/2)!⌉"])
def test_a_value_that_is_not_whole_is_undefined(text):
    with pytest.raises(Undefined):
        read_formula(text, AB).value({"p": 5})


@pytest.mark.parametrize("text", ["⌈p/2", "⌈p/2⌋", "p/2⌉", r"\frac{p}", "ceil", "⌈" * 99 + "p"])
def test_a_broken_rounding_is_refused(text):
    with pytest.raises(GraderError):
        read_formula(text, AB)


@pytest.mark.parametrize("exponent", ["n/2", r"\frac{n}{2}", "⌈n/2⌉"])
def test_a_target_cannot_divide_in_an_exponent(exponent):
    with pytest.raises(GraderError, match="cannot divide"):
        read_template(f"a^{{{exponent}}} b^n", None, None, AB)


def test_dollars_are_dropped_only_in_pairs():
    assert read_formula("$2p$ + $1$", AB).value({"p": 5}) == 11
    for text in ("$2p", "1$2"):
        with pytest.raises(GraderError, match=r"at `\$`"):
            read_formula(text, AB)


def test_a_dollar_can_be_counted():
    assert read_formula("count($) = #$", ("a", "$"), condition=True).value({WHOLE_WORD: "\1"})


@pytest.mark.parametrize(
    "exponent",
    ["(n-3)^2", "(n-3)(n-1)", "(n-1)(m-1)", "(n-3)m+9", "(1-3)n*n+99n", "n^m", "0^n", "(n<3)"],
)
def test_an_exponent_that_falls_is_refused(exponent):
    with pytest.raises(GraderError, match="must grow"):
        read_template(f"a^{{{exponent}}}", None, None, AB)


@pytest.mark.parametrize("exponent", ["2(n-3)", "n(n-1)", "(n-1)m", "2^{n-1}", "n^2-1", "(n-2)^3"])
def test_an_exponent_that_subtracts_but_never_falls(exponent):
    assert read_template(f"a^{{{exponent}}}", None, None, AB).slack > 0


@pytest.mark.parametrize(
    ("text", "value"),
    [("-1", -1), ("-2p + 1", -9), ("-p^2", -25), ("-p mod 3", 1), ("3 * -p", -15)],
)
def test_a_number_may_be_negative(text, value):
    assert read_formula(text, AB).value({"p": 5}) == value


@pytest.mark.parametrize("text", ["|3 - p|", "abs(3 - p)", "|p - 3|", r"\left|-2\right|"])
def test_an_absolute_value(text):
    assert read_formula(f"{text} + 1", AB).value({"p": 5}) == 3
