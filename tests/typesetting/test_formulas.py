"""Telling formulas from the other dollars of a text."""

import pytest

from grader.typesetting.formulas import find_formulas, macros_of


@pytest.mark.parametrize(
    ("text", "formulas"),
    [
        (r"Let $a^n$, \(b\), $$c$$ and \[d\].", ["a^n", "b", "c", "d"]),
        ("$a$$b$", ["a", "b"]),
        (r"$ a^n $ and $\$$", ["a^n", r"\$"]),
        (r"$\text{if $n$ is odd}$", [r"\text{if $n$ is odd}"]),
        ("the $n$th symbol of q$_0$", ["n", "_0"]),
        (r"the marker $ in $\Gamma$", [r"\Gamma"]),
        ("It costs $5 (see $x$).", ["x"]),
        ("$$\na\n- b\n$$", ["a\n- b"]),
        ("> $$a\n> = b$$", ["a\n = b"]),
        (r"\begin{align}a\\[2pt]b\end{align}", [r"\begin{align}a\\[2pt]b\end{align}"]),
        ("Push `$`, then read $w$.", ["w"]),
    ],
)
def test_formulas_are_found(text, formulas):
    assert [formula.latex for formula in find_formulas(text)] == formulas


@pytest.mark.parametrize(
    "text",
    [
        "$5 or $6",
        "$5-$10",
        "push $ and pop $",
        "(a,$) and (b,$)",
        "'$' and '$'",
        "ε, ε -> $ and ε, $ -> ε",
        "u$v$w",
        r"\$a\$",
        "`$a$`",
        "```\n$a$\n\n$b$\n```",
        "one $a\n\nb$ two",
    ],
)
def test_other_dollars_are_text(text):
    assert list(find_formulas(text)) == []


def test_macros_are_taken_from_text_and_formulas_but_not_from_code():
    text = r"\newcommand{\a}{x} $\def\b{y} z$ `\newcommand{\c}{w}`"
    assert macros_of(text) == r"\newcommand{\a}{x}\def\b{y}"
