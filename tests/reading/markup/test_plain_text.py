"""Markup comes off, and every character keeps its line."""

import pytest

from grader.errors import GraderError
from grader.limits import STUDENT
from grader.reading.markup.lines import numbered_rows
from grader.reading.markup.unwrapping import unwrap, unwrap_label


def rows(text, ending="tex", alphabet="ab"):
    plain = unwrap(text, STUDENT, tuple(alphabet), ending).text
    return [(line, " ".join(row.split())) for line, row in numbered_rows(plain) if row.strip()]


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        (r"$S \to \texttt{a}S{\tt b}$", r"S \to aSb"),
        (r"\(a\,\cup\;b\) % a remark", r"a \cup b"),
        (r"\[ \left( a \cup b \right)^{*} \]", r"( a \cup b )^{*}"),
        (r"$\to$X", r"\to X"),
        (r"q_\text{acc}", r"q_{acc}"),
        (r"\textcolor{red}{a}~\mathbf b", "a b"),
        (r"\newcommand{\s}[1]{\texttt{#1}}\s{a}\s b", "ab"),
        (r"\newcommand{\p}[2][a]{#1#2}\p{b}\p[b]{a}", "abba"),
        (r"\def\u{\cup}\def\two#1#2{#1\u#2}\two ab", r"a\cup b"),
        (r"\let\old\cup\renewcommand{\cup}{\old}a\cup b", r"a\cup b"),
        (r"\newcommand{\unused}{\unused}a", "a"),
        (r"\verb|(a+$)b| \label{x}", "(a+$)b"),
        (r"\overline{a}", r"\overline{a}"),
    ],
)
def test_latex(text, plain):
    assert rows(text) == [(1, plain)]


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("> S -> aSb | *e*", "S -> aSb | e"),
        ("```S -> a```", "S -> a"),
        ("**Answer:** `a*b*`", "Answer: a*b*"),
        ("**(ab)***", "(ab)*"),
        ("a**b**", "a**b**"),
        ("a *b*a", "a *b*a"),
        ("| **->p** | *r | _q_ |", "| ->p | *r | q |"),
        ("q_0, q_1", "q_0, q_1"),
        ("q<sub>0</sub> &rarr; <b>a</b><sup>*</sup>", "q_{0} → a^{*}"),
        ("<b> ::= a<b>", "<b> ::= a<b>"),
        ("$$s = q_0$$", "s = q_0"),
        ("| $p$ | $r$ |", "| p | r |"),
        ("δ(p, a, A$) = (p, AA$)", "δ(p, a, A$) = (p, AA$)"),
        ("(a+$)(b+$)", "(a+$)(b+$)"),
    ],
)
def test_markdown(text, plain):
    assert rows(text, "md") == [(1, plain)]


def test_a_dollar_can_be_a_delimiter_and_a_symbol():
    assert rows(r"$a^*\$$", "md", "a$") == [(1, r"a^*\$")]
    assert rows("$a*$", "txt", "a$") == [(1, "$a*$")]
    assert unwrap_label(r"$\$$, $a$", 1, ("a", "$")).text == r"\$, a"


def test_rows_keep_their_lines_through_a_whole_document():
    text = r"""\documentclass{article}
\newcommand{\production}[2]{
  #1 &\to #2
}
\begin{document}
\begin{align*}
\production{S}{aT} \\ \production{T}{b} \\[2pt]
\production{U}
  {c}
\end{align*}
\begin{itemize} \item[1.] $X$ \item $Y$ \end{itemize}
\end{document}
Z"""
    expected = [(7, r"S \to aT"), (7, r"T \to b"), (8, r"U \to c"), (11, "X"), (11, "Y")]
    assert rows(text) == expected


def test_an_array_of_rules_loses_its_columns_and_a_table_keeps_them():
    assert rows(r"\begin{array}{rcl} S & \to & a \end{array}") == [(1, r"S \to a")]
    table = rows(r"\begin{array}{c|c} & a \\ \hline \to p & p \end{array}")
    assert [row for _, row in table] == [r"\begin{tabular}", "& a", r"\to p & p", r"\end{tabular}"]


def test_a_row_that_is_marked_as_the_start_is_no_quote():
    assert rows("  a b\n> p p r\n* r r r", "md")[1] == (2, "> p p r")


def test_an_undefined_macro_around_a_symbol_is_a_font_with_one_note():
    plain, notes = unwrap("\n" + r"\sym{a}\sym{b}", STUDENT, ("a", "b"), "tex")
    assert (plain.strip(), [(note.code, note.line) for note in notes]) == ("ab", [("read-as", 2)])


@pytest.mark.parametrize(
    "text",
    [
        r"\def\a{\a}\a",
        r"\newcommand{\a}{\b\b}\newcommand{\b}{\a\a}\a",
        r"\newcommand{\a}[1]{\a{#1#1}}\a{x}",
        r"\def\x{}"
        + "".join(rf"\def\x{'x' * n}{{" + rf"\{'x' * n} " * 9 + "}" for n in range(1, 20))
        + "\\"
        + "x" * 20,
    ],
)
def test_a_macro_that_never_ends_is_refused_at_its_line(text):
    with pytest.raises(GraderError) as refusal:
        rows("\n\n" + text)
    assert (refusal.value.problems[0].code, refusal.value.problems[0].line) == ("limit", 3)


@pytest.mark.parametrize("sign", "=,:>|(")
def test_a_star_after_a_symbol_opens_no_emphasis(sign):
    assert rows(f"a{sign}*a*", "md", f"a{sign}") == [(1, f"a{sign}*a*")]
    assert rows(f"a{sign}*a*", "md", "a") == [(1, f"a{sign}a")]
