"""What `grader validate` says of an assignment's texts."""

import pytest
from support import cli, write

from grader.typesetting.proofreading import proofread


@pytest.mark.parametrize(
    ("markup", "text", "codes"),
    [
        ("markdown", "Give a DFA for a*b*c.", ["accidental-italics"]),
        ("markdown", "Take (ab)*c(ba)* or 0*1*.", ["accidental-italics"] * 2),
        ("markdown", "Let |w|_a = |w|_{b}.", ["accidental-italics"]),
        ("markdown", "Do *not* (**ever**) use the *n*th, un*believ*ably: `a*b*c`, $a*b*c$.", []),
        ("markdown", "From a_1 to b_2, and a* or b*.", []),
        ("markdown", r"Let $L \subseteq \Sigma^*.", ["looks-like-latex"]),
        ("markdown", "$S \to a$", ["lost-backslash"]),
        ("markdown", "See [the notes](notes.pdf).", ["bad-link"]),
        ("markdown", "$a^{n$", ["bad-formula"]),
        ("plain", "Is $L$ regular?", ["looks-like-latex"]),
        ("plain", r"Words over \Sigma.", ["looks-like-latex"]),
        ("plain", r"Push $, pop $. Give a*b*c for {a^n}, $a$ and `\eps`.", []),
    ],
)
def test_what_is_warned_of(markup, text, codes):
    assert [problem.code for problem in proofread(text, markup, "")] == codes


SHEET = r"""markup: markdown
alphabet: [a]
intro: |
  Fine.
  $\one$
questions:
- id: q1
  prompt: $\two$
  parts:
  - {id: a, kind: manual, prompt: $\three$, rubric: [{text: $\four$, points: 1}]}
  - id: b
    kind: dfa
    target: {length: {is: 1}}
    mistakes: [{target: {length: {is: 2}}, message: $\five$}]
"""


def test_each_formula_is_named_with_its_line_and_the_sheet_is_still_made(here):
    write(".", {"hw.yaml": SHEET})
    said = cli("validate", "hw.yaml", expect=0).output
    places = {"one": "5: intro", "two": "8: q1", "three": "10: q1a", "four": "10: q1a"}
    for name, place in (places | {"five": "14: q1b"}).items():
        assert said.count(f"hw.yaml, line {place}: The formula `\\{name}` cannot be set.") == 1
    cli("publish", "hw.yaml", "-o", "out", expect=0)
    assert r'<code class="unset">\three</code>' in (here / "out/problems.html").read_text("utf-8")
