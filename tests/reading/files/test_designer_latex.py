"""The designer's LaTeX export, after a student has edited it."""

import re

import pytest
from support import reading, refusal, same

from grader.limits import STUDENT
from grader.reading.detect import read_document
from grader.reading.source import Source

AB = ("a", "b")
START_ARROW = r"""\draw [black] (4,-20) -- (9,-20);
\fill [black] (9,-20) -- (8.2,-19.5) -- (8.2,-20.5);"""


def export(added=START_ARROW, label="$b$"):
    return rf"""\begin{{tikzpicture}}[scale=0.2]
\tikzstyle{{every node}}+=[inner sep=0pt]
\draw [black] (12,-20) circle (3);
\draw (12,-20) node {{$q_0$}};
\draw [black] (42,-20) circle (3);
\draw [black] (42,-20) circle (2.4);
\draw [black] (10.677,-17.32) arc (234:-54:2.25);
\draw (12,-12.75) node [above] {{$a$}};
\fill [black] (13.32,-17.32) -- (14.2,-16.97) -- (13.39,-16.38);
\draw [black] (15,-20) -- (39,-20);
\fill [black] (39,-20) -- (38.2,-19.5) -- (38.2,-20.5);
\draw (27,-20.5) node [below] {{{label}}};
{added}
\end{{tikzpicture}}
"""


def halved(text):
    def half(number):
        return str(float(number[0]) / 2)

    return re.sub(r"(?<=[(,])-?[\d.]+(?=[,)])|(?<=:)[\d.]+(?=\))", half, text)


@pytest.mark.parametrize(
    ("text", "regex"),
    [
        (export(r"\draw (9,-20) node [initial] {};"), "a*b"),
        (export(r"\node at (5,-20) {start};"), "a*b"),
        (export(r"\draw (7,-20) node {$\rightarrow$};"), "a*b"),
        (export(r"\draw[->, thick] (3,-20) -- (8,-20);"), "a*b"),
        (export(r"\draw[<-] (9,-20) -- node[above] {start} (3,-20);"), "a*b"),
        (export(START_ARROW + r"\draw (3,-20) node [left] {$start$};"), "a*b"),
        (export().replace("[black]", "[blue, thick]"), "a*b"),
        (export().replace(" [black] ", "").replace(";\n", "; "), "a*b"),
        (halved(export()), "a*b"),
        (export(label=r"\texttt{a}, $b$"), "a*(a|b)"),
        (export(label=r"\shortstack{$b$\\$\epsilon$}"), "a*b?"),
        (export(START_ARROW + r"\draw (12,-10) node [above] {$b$};"), "(a|b)*b"),
        (export(START_ARROW + r"\draw (27,-30) node {Figure 1};"), "a*b"),
        (export(START_ARROW + "\n% \\draw [black] (12,-20) circle (2.4);"), "a*b"),
        (export(START_ARROW + r"\draw[->] (42,-23) to node {a} (12,-23);"), "a*b(aa*b)*"),
    ],
)
def test_an_edited_export(text, regex):
    assert same(reading(text, AB).machine, regex)


@pytest.mark.parametrize(
    ("written", "label"),
    [
        (r"$a,X->$$", r"a,X->\$"),
        (r"$a,$->$$", r"a,\$->\$"),
        (r"$a,\mbox{ }$/$X$", r"a, \$/\$X"),
        (r"$a,X\to\$$", r"a,X\to\$"),
        (r"$a,X$ $\to$ $Y$", r"a,X \to Y"),
        (r"a,$\epsilon$/Y", r"a,\epsilon/Y"),
    ],
)
def test_a_dollar_typed_into_the_designer_is_a_symbol(written, label):
    sketch = read_document(Source("q1.tex", STUDENT, export(label=written).encode()), AB)
    assert sketch.edges[-1].label == label


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (export() * 2, "two-answers"),
        (export() + r"\begin{tikzpicture}\node[state] {};\end{tikzpicture}", "two-answers"),
        (export(r"\node at (27,-25) {start};"), "bad-arrow"),
        (export(START_ARROW + r"\draw (70,-60) node {$a$};"), "bad-label"),
        (export(""), "no-start"),
    ],
)
def test_what_is_uncertain_is_refused(text, code):
    assert refusal(text, AB).problems[0].code == code
