"""Markdown in a whole assignment: its pictures, its copies, and the prompts that we write."""

import base64
import json
import re
import subprocess
import sys

import pytest
from support import assignment, cli, judge, question, write

from grader import GraderError
from grader.assignment.copies import full_copy, handout
from grader.report.templating import paragraphs

PUBLIC, SECRET = b"\x89PNG\r\n\x1a\npublic", b"<svg>secret</svg>"
FILES = {"my figures/n.dat": PUBLIC, "key.svg": SECRET}
SHEET = r"""
markup: markdown
alphabet: [a, b]
intro: \newcommand{\sym}[1]{\mathtt{#1}} Answer **all**.
questions:
- id: q1
  kind: manual
  prompt: Is $\sym{a}^n$ in ![the NFA](my%20figures/n.dat)?
  rubric: [{text: "![key](key.svg)", points: 1}]
- {id: q2, kind: regex, markup: plain, prompt: Give a*b*a., target: {regex: a*b*a}}
- {id: q3, kind: cfg, target: {pattern: "a^n b^{2n}", where: n >= 1}}
- {id: q4, kind: dfa, alphabet: ["*", $, _], target: {contains: "*$*"}}
"""


@pytest.mark.parametrize("copy", ["sealed", "open", "full"])
def test_a_copy_stands_alone_and_holds_no_secret_picture(copy):
    master = assignment(SHEET, FILES)
    text = full_copy(master, None) if copy == "full" else handout(master, copy == "sealed")
    alone = assignment(text)
    assert (base64.b64encode(SECRET).decode() in text) == (copy == "full")
    assert paragraphs(alone.intro) == paragraphs(master.intro)
    for ours, theirs in zip(master.questions, alone.questions, strict=True):
        assert (str(ours.prompt), paragraphs(ours.prompt)) == (
            theirs.prompt,
            paragraphs(theirs.prompt),
        )
    first = alone.questions[0].prompt
    assert first == "Is aⁿ in [picture: the NFA]?"
    assert f'src="data:image/png;base64,{base64.b64encode(PUBLIC).decode()}"' in paragraphs(first)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("lost.png", "There is no picture `lost.png`"),
        ("https://example.org/a.png", "Pages use no network"),
        ("page.png", "is not a PNG"),
        ("huge.png", "is over 2 MB"),
    ],
)
def test_a_bad_picture_is_an_error_with_its_line(name, cause):
    text = f"markup: markdown\nquestions:\n- id: q1\n  kind: manual\n  prompt: |\n    See\n    ![a]({name})\n"
    with pytest.raises(GraderError, match=f"hw.yaml, line 7: .*{cause}"):
        assignment(text, {"page.png": "<html><script>", "huge.png": PUBLIC * 200_000})


@pytest.mark.parametrize(
    ("alphabet", "target", "tidy"),
    [
        (
            "[a, b]",
            "pattern: 'a^n b^2n', where: 'n <= 9 and n != 2'",
            "aⁿb²ⁿ where n ≤ 9 and n ≠ 2",
        ),
        ("[0, 1]", "pattern: '0^210^n'", "0²10ⁿ"),
        ("[a, '#', $]", "pattern: 'w#w^R$'", "w#wᴿ$"),
        (
            "[a, b]",
            "pattern: '(ab)^(n+1) a*', where: '{n+1}*2 > 3'",
            "(ab)ⁿ⁺¹a* where (n + 1) ⋅ 2 > 3",
        ),
    ],
)
def test_a_prompt_that_we_write_sets_its_pattern(alphabet, target, tidy):
    settings = f"kind: cfg, target: {{{target}}}"
    assert tidy in question(f"markup: markdown, {settings}", alphabet).prompt
    plain = question(settings, alphabet).prompt
    assert "^" in plain
    assert "<msup>" in paragraphs(plain) and "^" not in paragraphs(plain)


@pytest.mark.parametrize(
    "given",
    [
        r"$S \to aSb \mid ab$",
        r"\(S \to \sym{a}S\sym{b} \mid \sym{ab}\)",
        r"\begin{align*} S &\to aSb \\ S &\to ab \end{align*}",
        r"$$\begin{aligned} S &\to aSb \\ &\mid ab \end{aligned}$$",
        "\n\n      ```text\n      S -> aSb | ab\n      ```\n\n     ",
    ],
)
def test_a_given_in_a_markdown_prompt_earns_nothing_when_handed_back(given):
    text = (
        "markup: markdown\nalphabet: [a, b]\nintro: \\newcommand{\\sym}[1]{\\mathtt{#1}}\n"
        "questions:\n  - id: q1\n    kind: cfg\n    target: {pattern: a^n b^n}\n"
        f"    prompt: |\n      Mend {given} so that it has **every** word.\n"
    )
    asked = assignment(text).questions[0]
    assert judge(asked, "S -> aSb | ab").share == 0
    assert judge(asked, "S -> aSb | ab | b | ε").share > 0


def test_an_svg_gets_the_namespace_that_a_browser_needs():
    asked = question("kind: manual, markup: markdown, prompt: '![a](key.svg)'", files=FILES)
    [packed] = re.findall(r'<img src="data:image/svg\+xml;base64,(.*?)"', paragraphs(asked.prompt))
    assert base64.b64decode(packed) == b'<svg xmlns="http://www.w3.org/2000/svg">secret</svg>'


def test_check_loads_no_typesetter(here):
    write(".", {"hw.yaml": SHEET.replace("![the NFA]", ""), "q2.txt": "a*b*a", **FILES})
    cli("publish", "hw.yaml", "-o", "out", expect=0)
    script = (
        "import sys\nfrom grader.cli.main import main\n"
        "try: main(['check', 'out/assignment.yaml', 'q2.txt'])\n"
        "finally: print({'markdown_it', 'math_core'} & set(sys.modules))"
    )
    said = subprocess.run([sys.executable, "-c", script], capture_output=True, encoding="utf-8")
    assert "correct" in said.stdout.lower() and said.stdout.endswith("set()\n")


EVERY_TEXT = r"""
markup: markdown
feedback: solution
alphabet: [a, b]
intro: $i^{101}$
questions:
- id: q1
  prompt: $s^{102}$
  show: {regex: b*, title: '$t^{103}$'}
  parts:
  - id: a
    kind: regex
    prompt: $p^{104}$
    target: {regex: a*}
    mistakes: [{target: {regex: aa*}, message: '$m^{105}$'}]
  - id: b
    kind: manual
    prompt: Prove it.
    rubric: [{text: '$r^{106}$', points: 1}]
    solution: $x^{107}$ ![key](key.svg)
  - {id: c, kind: choice, prompt: Which?, options: ['$o^{100}$', neither], correct: neither}
"""
OVERRIDES = "- {student: s01, question: q1b, rubric: [1], comment: '$c^{108}$'}\n"


def test_every_text_is_typeset_on_the_pages_of_a_class(here):
    answers = {f"class/{s}/q1a.txt": "aa*" for s in ("s01", "s02")}
    answers["class/s01/q1b.txt"] = "$z^{109}$ **bold**"
    write(".", {"hw.yaml": EVERY_TEXT, "o.yaml": OVERRIDES, **answers, **FILES})
    cli("grade", "hw.yaml", "class", "-o", "out", "-j", 2, "--overrides", "o.yaml", expect=0)

    def typeset_in(pattern):
        [page] = here.glob(pattern)
        return set(
            map(int, re.findall(r"mn(?:>|\\u003e)(10\d)(?:<|\\u003c)/mn", page.read_text("utf-8")))
        )

    assert typeset_in("out/**/s01*.html") == set(range(100, 109))
    assert typeset_in("out/review.html") >= {102, 104, 105, 106, 107}
    assert 109 not in typeset_in("out/review.html")
    assert typeset_in("out/index.html") >= {104, 105}
    assert "c¹⁰⁸" in json.dumps(
        json.loads((here / "out/results.json").read_bytes()), ensure_ascii=False
    )
