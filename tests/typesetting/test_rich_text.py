"""One text, as a terminal and a page show it."""

import pickle
from html.parser import HTMLParser

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.report.templating import paragraphs, prose
from grader.results.records import Message, QuestionResult
from grader.typesetting import mathml, page_html, tidy_text
from grader.typesetting.proofreading import proofread
from grader.typesetting.rich_text import preceded, typeset


def markdown(text):
    return typeset(text, "markdown", lambda name: None)


@pytest.mark.parametrize(
    ("latex", "meant"),
    [
        (r"Is $L$ \textbf{not \emph{ever} $\emptyset$}?", r"Is $L$ **not *ever* $\emptyset$**?"),
        (r"Use \texttt{a\#b} and \textit{ one } loop.", "Use `a#b` and *one* loop."),
        (
            "Show:\n\\begin{enumerate}\n    \\item $a^n$,\n      twice\n\n"
            "    \\begin{itemize} \\item x \\item y \\end{itemize}\n"
            "    \\item $b^n$\n\\end{enumerate}\n    Then stop.",
            "Show:\n1. $a^n$,\n   twice\n   - x\n   - y\n2. $b^n$\n\nThen stop.",
        ),
        (r"\begin{enumerate}[(a)] \item x \item y \end{enumerate}", "- (a) x\n- (b) y"),
    ],
)
def test_latex_between_the_formulas_is_set_as_markdown_is(latex, meant):
    assert paragraphs(markdown(latex)) == paragraphs(markdown(meant))
    assert proofread(latex, "markdown", "") == []


def test_latex_in_code_stays_as_typed():
    text = r"Type `\textbf{a}` or `\begin{itemize} \item`."
    assert str(markdown(text)) == text


@pytest.mark.parametrize(
    ("latex", "tidy"),
    [
        (r"L = \{a^n b^{2n} \mid n \ge 0\}", "L = {aⁿb²ⁿ | n ≥ 0}"),
        (r"\overline{L_1 \cup L_2}", "complement(L₁ ∪ L₂)"),
        (r"\bar{L}", "complement(L)"),
        (r"\#_a(w) \bmod 3 \ne #_b(w)", "#_a(w) mod 3 ≠ #_b(w)"),
        (r"S \Rightarrow^* w \in \Sigma^*", "S ⇒* w ∈ Σ*"),
        (r"\mathtt{ab}\texttt{\#}\textvisiblespace\textsf{P}", "ab#␣P"),
        (r"\mbox{if $n$ is \emph{not} \textbf{odd}}", "if n is not odd"),
        (r"a^{n!} q_{accept} \vdash \varepsilon", "a^(n!)q_accept ⊢ ε"),
        (r"\frac{n+1}{2} \in \mathbb{N}", "(n+1)/2 ∈ ℕ"),
        (r"p \xrightarrow{a} q", "p -a→ q"),
        (r"\begin{cases} 1 & n > 0 \\[2pt] 0 & \text{else} \end{cases}", "{1 n > 0; 0 else}"),
        (r"\underbrace{a \dotsc a}_{n} \mbox{\tt b}", "(a…a)ₙb"),
        (r"n % 2", "n%2"),
    ],
)
def test_a_formula_is_set_on_a_page_and_tidy_in_a_terminal(latex, tidy):
    text = markdown(f"${latex}$")
    assert text == tidy
    assert "<math" in prose(text) and "unset" not in prose(text)


def test_blocks_keep_their_shape_in_a_terminal():
    written = "Show\nthat:\n\n1. *one*\n   - two\n\n| $|w|$ | b |\n|-|-|\n| 10 | `c` |\n\n"
    written += r"\begin{align} S &\to aS \\ T &\to b \end{align}"
    lines = ["Show that:", "", "1. one", "   - two", "", "|w| | b", "10  | `c`", ""]
    assert markdown(written).split("\n") == [*lines, "    S → aS", "    T → b"]


def test_bars_and_typewriter_letters_need_no_font():
    html = prose(markdown(r"$\overline{\mathtt{ab}}$"))
    assert 'class="overline"' in html and ">ab<" in html


def test_a_plain_string_is_never_markdown_even_after_an_equal_rich_one():
    rich, bold = markdown("*a* b"), markdown("**a** b")
    assert "<em>" in prose(rich) and "<strong>" in prose(bold)
    assert prose("a b") == prose(str(rich)) == prose(rich + "") == "a b"
    assert len({rich, bold}) == 2
    assert paragraphs("*a* $b$ `c`") == '<p class="prompt">*a* $b$ <code>c</code></p>'


def test_it_survives_in_a_record_that_is_pickled():
    message = Message(code="c", text=preceded("*Ours*: ", markdown("$a^n$")), level="hint")
    result = QuestionResult(id="q", status="wrong", score=0, max_score=1, messages=(message,))
    copy = pickle.loads(pickle.dumps(result))
    assert "*Ours*: <span" in prose(copy.messages[0].text)
    assert '"*Ours*: aⁿ"' in copy.model_dump_json()


def test_formulas_are_readable_without_math_core(monkeypatch):
    monkeypatch.setattr(mathml, "_converter", lambda: None)
    text = markdown(r"Here $\overline{L} = \{a^{2n} \mid n \ge 1\} \subseteq \Sigma^*$")
    html = prose(text)
    page_html.page_html.cache_clear()
    tidy_text.tidy_text.cache_clear()
    assert text == "Here complement(L) = {a²ⁿ | n ≥ 1} ⊆ Σ*"
    assert "{a²ⁿ | n ≥ 1}" in html


class Tags(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.found = []
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.found.append((tag, dict(attrs)))


def assert_inert(html):
    for tag, attributes in Tags(html).found:
        assert tag not in ("script", "img", "svg", "iframe", "style", "object")
        assert not any(name.startswith("on") for name in attributes)
        assert attributes.get("href", "#").startswith(("#", "https://"))
        assert "url(" not in attributes.get("style", "")


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script> <img src=x onerror=alert(1)>",
        "[a](javascript:alert(1)) [b](JAVA&#83;CRIPT:x) <javascript:x> [c](data:text/html,x)",
        '[a](https://example.org/"onclick="x "t")',
        '[a](https://example.org/$a"onclick="x$)',
        '```"><script>\n</pre><script>\n```',
        r"$\text{</math><script>alert(1)</script>}$ $\texttt{<img src=x>}$",
        r"$\href{javascript:x}{a}$ $\unknown{<script>}$ $\operatorname{<svg>}$",
        r'$\color{red;background:url(x)} a$ $\hspace{1em" onclick="x}$ $\eqref{"onclick="x}$',
        r"$\def\a#1{\a{#1#1}}\a x$",
        "$" + "{" * 3000 + "a" + "}" * 3000 + "$",
        "$" + r"\sqrt" * 300 + " a$",
        "> " * 200 + "a\n\n" + "*" * 1500 + "a" + "*" * 1500,
        "⸄7⸅ &#11780;7&#11781; $a\x00\x0b$",
    ],
    ids=range(13),
)
def test_hostile_text_stays_inert(text):
    assert_inert(paragraphs(markdown(text)))
    proofread(text, "markdown", "")


PIECES = r"$ $$ \( \) \[ \] { } ^ _ * ` | # < > & \\ a 1 \text \frac \overline \sqrt[ ] \begin{cases} \end{cases} \left( \right. \hat ' -"


@settings(max_examples=200)
@given(st.lists(st.sampled_from([*PIECES.split(), " ", "\n"]), max_size=12).map("".join))
def test_any_text_can_be_shown(text):
    assert_inert(paragraphs(markdown(f"{text} ${text}$")))
