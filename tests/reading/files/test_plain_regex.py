"""Regexes as students write them."""

import pytest
from support import same

from grader.errors import GraderError
from grader.limits import STUDENT
from grader.reading.detect import read_document
from grader.reading.notation.regex import read_regex
from grader.reading.source import Source
from grader.reading.yaml.tree import text_at


def read(text, alphabet="ab"):
    source = Source("q1.tex" if "\\" in text else "q1.md", STUDENT, text.encode(), model="regex")
    return read_regex(read_document(source, tuple(alphabet)), tuple(alphabet), None, STUDENT)


@pytest.mark.parametrize(
    "text",
    [
        "b) (a|b)*a",
        "a)(a+b)*a",
        r"$b.)\ \Sigma^*a$",
        "(ii) (a|b)*a",
        "(c) (a|b)*a",
        "(a) R = (a|b)*a",
        "- 2. (a|b)*a,",
        "* `(a|b)*a`",
        "1.18 a. (a U b)*a",
        "**Answer:** $(a+b)^*a$",
        "**Regex**: `(a|b)*a`",
        "Regular expression:\n\n(a|b)*a",
        "Q2 (b): (a|b)*a",
        "RE = (a|b)*a;",
        r"$R_{1} = (a \cup b)^{*}a$.",
        r"$L = L((a+b)^\ast a)$",
        r"$L(M) = L(a) \cup L(\Sigma^{+}a)$",
        r"\[ \alpha = \left( a \cup b \right)^{\star} \circ a. \]",
        r"$\{a\}\{a,b\}^*\{a\} \cup \{b\}\{a, b\}^{*}\{a\} \cup \{a\}$",
        "{a,b}^*{a}",
        r"(a\|b)^\*a",
        r"$a \cup{} \Sigma{}^+ a$",
        "\\begin{align*}\nr = {} & a \\cup \\\\\n & a\\Sigma^*a \\\\\n & \\cup b\\Sigma^*a\n\\end{align*}",
        "\\begin{align*}\nr &= b^*a(b^*a)^* \\\\\n &= (b^*a)^+ \\\\\n &= (a+b)^*a.\n\\end{align*}",
        "b*a(b*a)* = (a|b)*a",
        "L = {w | w ends in a} = (a|b)*a",
        "(a|b)*a = {a, aa, ba, ...}",
        "Σ = {a, b}\nL = {w ∈ Σ* : w ends in a}\nΣ*a",
        "let X = (a|b)\nX^* a",
        "Let $X = a+b$ and $Y = X^*$. Then $R = Ya$.",
        "X*a, where X = a|b",
        "The regular expression is (a|b)*a.",
        "So we get $(a+b)^*a$",
        "Every word must end in a.\n\n(a|b)*a\n\nThe first part matches anything.",
        "(a|b)*a\n\n- (a|b)* matches any word\n- a: the last symbol",
        "(a|b)*a (any word, then an a)",
        "(a|b)*a -- ends in a",
        r"$(a|b)^*a \quad \text{since the last symbol is fixed}$",
        "```(a|b)*a```",
        "> (a + b + ∈)\\*a",
        "**(a)** `(a+b)*a`",
        "(a) $(a+b)^*a$",
        "Ans. (a u b)*a",
        "Regular Expression = (a+b)*.a",
        r"$\Rightarrow \underbrace{\sum^*}_{\text{any word}} a \quad \square$",
        r"$\{w \mid w \text{ ends with } a\}$: $\Sigma^*a$",
        "(a|b)*a\nExample: aba",
        "Solution\n(a|b)*a",
    ],
)
def test_one_regex_in_many_hands(text):
    assert same(read(text).machine, "(a|b)*a")


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("1. 0*1", "0*1"),
        ("1) 0*1", "0*1"),
        ("(1) | 0*", "1|0*"),
        ("(1)0*", "10*"),
        ("(1) (0)*", "10*"),
        ("1{0,1}*", "1(0|1)*"),
        ("{0,1}*1{0,1}", "(0|1)*1(0|1)"),
        ("{1}{0}{0,1}^2", "10(0|1)(0|1)"),
        ("01{0,1}", "0|01"),
        ("(0|\n1)*0", "(0|1)*0"),
    ],
)
def test_digits_as_labels_counts_and_symbols(text, meaning):
    assert same(read(text, "01").machine, meaning)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(a) b*a", "may be the label"),
        ("a)*b", "closes no bracket"),
        (".*a.", "any symbol"),
        ("(a|b)*.a", "any symbol"),
        ("(a ∪ b).*a.b", "any symbol"),
        ("a*\nfollowed by any number of b", "in words"),
        ("a. b*. a", "any symbol"),
        ("a* or b*", "not in the alphabet"),
        ("a* followed by b*", "not in the alphabet"),
        ("a) a*\nb) b*", "another on line 1"),
        ("a*\nOr perhaps this:\nb*", "another on line 1"),
        ("R = a*\nS = b*", "another on line 1"),
        ("R = a* = a*c", "not in the alphabet"),
        ("X = aX | b", "not in the alphabet"),
        ("X = YY\nY = XX\nR = X", "not in the alphabet"),
        ("\n".join(f"X{n}_ = " + f"X{n + 1}_" * 9 for n in range(30)), "too long"),
    ],
)
def test_what_is_not_certain_is_refused(text, cause):
    with pytest.raises(GraderError, match=cause):
        read(text)


def test_a_last_full_stop_is_noted():
    [note] = read("(a|b)*a.").notes
    assert "any symbol" in note.text
    assert not note.routine


@pytest.mark.parametrize("value", [r"$R = (a \cup b)^*\texttt{a}$", "`(a|b)*a`", "b) (a|b)*a"])
def test_a_value_in_a_file_of_answers(value):
    source = Source("s01.yaml", STUDENT, entry=text_at(value, 7))
    expression = read_document(source, ("a", "b"))
    assert expression.line == 7
    assert same(read_regex(expression, ("a", "b"), None, STUDENT).machine, "(a|b)*a")
