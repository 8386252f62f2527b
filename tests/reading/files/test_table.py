"""Tables as students write them. Unless a case says otherwise, the words end in `a`."""

import pytest
from support import judge, question, reading, refusal, said, same

from grader.reading.files.table_rows import looks_like_table

AB = ("a", "b")
HEAD = "| | a | b |\n|-|-|-|\n"


def markdown(first, second, around=""):
    return f"{HEAD}| {first} | r | p |\n| {second} | r | p |\n{around}"


def tabular(rows, around=""):
    return f"\\begin{{tabular}}{{|c|c|c|}}\n{rows}\n\\end{{tabular}}\n{around}"


BODY = r"$\to p$ & $r$ & $p$ \\ $*r$ & $r$ & $p$ \\"

MARKS = [
    ("p (start)", "r (final)"),
    ("p (Initial state)", "r [accepting]"),
    ("start: p", "r, accept"),
    ("(start) p", "r - final"),
    ("start → p", "r ✓"),
    ("p (start, non-final)", "r (seen a, accept)"),
    (r"$\rightarrow p$", r"$r^{\star}$"),
    (r"$\Rightarrow$ $p$", r"${}^*r$"),
    (r"&rarr; p", r"$^{*}r$"),
    ("→ p", r"$\leftarrow r$"),
    ("→p", "r (*)"),
    ("-p", "+r"),
    ("p-", "r+"),
    ("→ p", "rF"),
    ("p (S)", "r (F)"),
    ("-> p", "((r))"),
    ("**->p**", "***r**"),
    ("→ **p**", r"**\*r**"),
    ("→ p", "**r**"),
    (r"$\to p$", r"$\underline{r}$"),
    ("→ p (no a yet)", "*r (just saw a)"),
    ("→ `p`", "`*r`"),
    ("->p", "<- r"),
    ("p<br>(start)", "r<br>(end)"),
    ("→p", "*r*"),
]
AROUND = [
    "\nThe start state is $p$, and $r$ is the only accepting state.",
    "\n- Initial state: `p`\n- Final states: {r}",
    "\nwhere $q_0 = p$ and $F = \\{r\\}$.",
    "Start: p\nAccept: r\n\nIt accepts (a|b)*a, as asked.",
]
MARKDOWN = [
    *(markdown(*marks) for marks in MARKS),
    *(markdown("p", "r", around) for around in AROUND),
    "States: p, r\nStart: p\nFinal: r\nTransitions:\n" + markdown("p", "r"),
    markdown("→p", "*r", "\n(→ marks the start state, * marks the final states)"),
    "| State | Meaning | a | b |\n|-|-|-|-|\n| →p | no a, b* | r | p |\n| *r | (a+b)*a | r | p |",
    "| State | a | b | |\n|-|-|-|-|\n| p | r | p | start |\n| r | r | p | accepting |",
    "| State | a | b | Type |\n|-|-|-|-|\n| →p | r | p | reject |\n| r | r | p | accept |",
    "| Q | a | b | F |\n|-|-|-|-|\n| →p | r | p | 0 |\n| r | r | p | 1 |",
    "| Final? | Q | a | b |\n|-|-|-|-|\n| no | →p | r | p |\n| yes | r | r | p |",
    "| Set | Name | a | b |\n|-|-|-|-|\n| →{1} | A | B | A |\n| *{1,2} | B | B | A |",
    "| | a | b | New name |\n|-|-|-|-|\n|{1}|{1,2}|{1}|A|\n|{1,2}|{2,1}|{1}|B|\n\ns = A, F = {B}",
    HEAD + "| → A = {1} | {1,2} = B | A |\n| * B = {1,2} | B | {1} |",
    "| # | state | a | b |\n|-|-|-|-|\n| 1 | →2 | 1 | 2 |\n| 2 | *1 | 1 | 2 |",
    "| State | Input | |\n|-|-|-|\n| | a | b |\n| →p | r | p |\n| *r | r | p |",
    "| q | δ(q, a) | Next state on b |\n|-|-|-|\n| →p | r | p |\n| *r | r | p |",
    "| I | $I_a$ | $I_b$ |\n|-|-|-|\n| →p | r | p |\n| *r | r | p |",
    "| Q \\ Σ | Input = 'a' | Input = 'b' |\n| →p | r | p |\n| *r | r | p |",
    "| δ | →p | *r |\n|-|-|-|\n| a | r | r |\n| b | p | p |",
    "| | 0 | 1 |\n|-|-|-|\n| a | 1 | 1 |\n| b | 0 | 0 |\n\nStart: 0\nF = {1}",
    "| State | Input | Next state |\n|-|-|-|\n| →p | a | *r |\n| | b | p |\n| r | a | r |\n| | b | p |",
    "| From | To | Symbol |\n|-|-|-|\n| p | p | a, b |\n| p | r | a |\n\nStart: p\nFinal: r",
    "| q | a | δ(q,a) |\n|-|-|-|\n| p | a | {p, r} |\n| p | b | p |\n\ns = p, F = {r}",
    HEAD + "| p | {p,r} | p |\n\nQ = {p, r}, s = p, F = {r}",
    HEAD + "| q0 | q1 | q0 |\n| *q1 | q1 | q0 |",
    "| q | ε-closure |\n|-|-|\n| p | {p} |\n| r | {r} |\n\nSo:\n\n" + markdown("→p", "*r"),
    markdown("→p", "*r", "\n| | p |\n|-|-|\n| r | X |"),
    markdown("→p", "*r", "\n" + HEAD + "| p | II | I |\n| r | II | I |"),
    markdown("→p", "r", "\n| state | accepting |\n|-|-|\n| p | no |\n| r | yes |"),
    "| | a | b | ε | E(q) |\n|-|-|-|-|-|\n| →p | p,r | p | ∅ | {p} |\n| *r | | | | {r} |",
    HEAD + "| →p | r | p |\n\n| *r | r | p |",
    HEAD + "| a | b | a |\n| b | b | a |\nstart: a\nF={b}",
    HEAD + "| →A | F | A |\n| F | F | A |\n\nF = {F}",
    HEAD + "| →p | p or r | p |\n| *r | N/A | / |\nL = {w | w ends in a}",
    HEAD + "| →p | {p,r} | p |\n\nF = {r}",
    "| | a | b | ε (free moves) |\n|-|-|-|-|\n|→p|s|p|-|\n|s|-|-|r|\n|*r|-|-|p|",
    "|state|input|next|\n|-|-|-|\n|→q_a|a|q_{b}|\n|q_a|b|q_a|\n|*q_b|a|q_b|\n|q_b|b|q_a|",
]
LATEX = [
    tabular(r"\diagbox{$Q$}{$\Sigma$} & a & b \\ \hline " + BODY),
    tabular(r"\backslashbox[2em]{State}{Input} & a & b \\ " + BODY).replace("\n", " "),
    tabular(
        r"\multirow{2}{*}{State} & \multicolumn{2}{c|}{Input} \\ \cmidrule(lr){2-3}"
        "\n" r" & \multicolumn{1}{|c|}{\textbf{a}} & b \\ " + BODY
    ),
    tabular(r"\multicolumn{3}{c}{My DFA} \\ $\delta$ & a & b \\ " + BODY),
    tabular(" & a\n & b \\\\\n$\\to p$ &\n r &\n p\n\\\\ \\hline\n*r\n & r\n & p"),
    tabular(r"\makecell{Present \\ state} & a & b \\ $\to$ p & \makecell{p \\ r} & p \\ *r & & "),
    tabular(r"& & a & b \\ $\rightarrow$ & p & r & p \\ $\leftarrow$ & r & r & p"),
    tabular(r"& a & b \\ $\to p$ & r & p \\ $\boxed{r}$ & r & p"),
    tabular(
        r"$q$ & $\sigma$ & $\delta(q, \sigma)$ \\ \hline $q_0$ & $a$ & $q_1$ \\ $q_0$ & $b$ & $q_0$"
        r"\\ $q_1$ & $a$ & $q_1$ \\ $q_1$ & $b$ & $q_0$",
        r"where $K = \{q_0, q_1\}$, $s = q_0$, $F = \{q_1\}$",
    ),
    r"Let $M = (\{p, r\}, \{a, b\}, \delta, p, \{r\})$, with $$\begin{array}{c|cc} \delta & a & b"
    "\n" r"\\ \hline p & r & p \\ r & r & p \end{array}$$",
    r"\[ \begin{array}{rl|cc} & & a & b \\" "\n" r"\to & 0 & 1 & 0 \\ & 1F & 1 & 0 \end{array} \]",
]  # fmt: skip
PLAIN = [
    "Here is my DFA.\n\n      a    b\n->even odd even\n*odd   odd even\n\nIt remembers the last letter.",
    "            a   b\np (start)   r   p\nr (final)   r   p",
    "state  a  b\np      r  p\nr      r  p\nThe start state is p. The final state is r.",
    "state   a   b   meaning\n->p     r   p   no a yet\n*r      r   p   just saw an a",
    "+-----+---+---+\n|     | a | b |\n+-----+---+---+\n| ->p | r | p |\n+-----+---+---+\n| *r  | r | p |",
    "┌────┬───┬───┐\n│    │ a │ b │\n├────┼───┼───┤\n│ →p │ r │ p │\n│ *r │ r │ p │\n└────┴───┴───┘",
    "state,input,next\np,a,r\np,b,p\nr,a,r\nr,b,p\nstart: p\nfinal: r",
    "              a  b\n-> A = {1}    F  A\n*  F = {1,2}  F  A",
    "    a  b\n->p r  p\n*r  r  p\n\nThe closures are these:\n\nstate closure\np     p\nr     r",
    "-> = start, * = final\n\n     a  b\n->p  r  p\n *r  r  p",
    "Transitions:\n     a  b\n->p  r  p\n *r  r  p",
    "     a  b\n->p  r  p\n *r  r  p\nNote that r means we saw a",
]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        *(("q1.md", text) for text in MARKDOWN),
        *(("q1.tex", text) for text in LATEX),
        *(("q1.txt", text) for text in PLAIN),
    ],
)
def test_as_students_write(name, text):
    assert same(reading(text, AB, name).machine, "(a|b)*a")


@pytest.mark.parametrize(
    "first", ["↔ p", "± p", "p (start, final)", "→ *p", "p (start and accept)"]
)
def test_the_start_may_accept(first):
    assert same(reading(markdown(first, "r"), AB, "q1.md").machine, "ε|(a|b)*b")


def test_bold_gives_no_role_beside_a_star():
    assert same(reading(markdown("→ **p**", "*r"), AB, "q1.md").machine, "(a|b)*a")


def test_a_sign_that_the_cells_use_is_part_of_the_name():
    table = HEAD + "| →0 | +1 | -1 |\n| +1 | +1 | +1 |\n| -1 | -1 | -1 |"
    assert reading(table, AB, "q1.md").machine.states == ("0", "+1", "-1")


@pytest.mark.parametrize("marks", [("-p", "+r"), ("→p", "rF"), ("→p", "**r**")])
def test_a_doubtful_mark_is_told(marks):
    notes = reading(markdown(*marks), AB, "q1.md").notes
    assert any(note.code == "read-as" and "accepting" in note.text for note in notes)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (markdown("→p", "*r", "\n" + markdown("→p", "r")), 6, "second machine"),
        (markdown("→p", "r (good)"), 1, "No state accepts"),
        (markdown("→p", "r", "\nThe final state is the lower one."), 1, "No state accepts"),
        (markdown("→p", "r (accepts at the end)"), 4, "leaves open"),
        (markdown("→p", "r", "\nOnly r accepts."), 1, "No state accepts"),
        (markdown("→p", "r", "\nA = {r}"), 1, "No state accepts"),
        ("| | a | B |\n|-|-|-|\n|→p|r|P|\n|*r|r|P|", 3, "`P` has no row"),
        (markdown("p", "*r"), 1, "no start state"),
        (
            "| | a | b | E(q) |\n|-|-|-|-|\n|→p|p|p|{p,r}|\n|*r|-|-|{r}|",
            3,
            "alphabet",
        ),
        ("| state | input | next |\n|-|-|-|\n| →p | | *r |", 3, "no input"),
    ],
)
def test_what_is_uncertain_is_refused(text, line, cause):
    problem = refusal(text, AB, "q1.md").problems[0]
    assert cause in problem.text
    assert problem.line == line


MEALY = "kind: mealy, target: {automaton: {start: p, transitions: {p: {0/x: r, 1/y: p}, r: {0/y: r, 1/x: p}}}}"
NUMBERED = "| | 0 | 1 |\n|-|-|-|\n"


@pytest.mark.parametrize(
    "text",
    [
        *(
            NUMBERED + f"| →p | {form % ('r', 'x')} | {form % ('p', 'y')} |\n"
            f"| r | {form % ('r', 'y')} | {form % ('p', 'x')} |"
            for form in ("%s/%s", "%s × %s", "(%s, %s)", "%s, %s", r"$%s \times %s$", "$%s$ / $%s$")
        ),
        "| | Next | | Output | |\n|-|-|-|-|-|\n| | x=0 | x=1 | x=0 | x=1 |\n|→p|r|p|x|y|\n|r|r|p|y|x|",
        "| | λ(q,0) | λ(q,1) | δ(q,0) | δ(q,1) |\n|-|-|-|-|-|\n|→p|x|y|r|p|\n|r|y|x|r|p|",
        "| | 0 | | 1 | |\n|-|-|-|-|-|\n| | State | Output | State | Output |\n|→p|r|x|p|y|\n|r|r|y|p|x|",
        "|State|Input|Next|Output|\n|-|-|-|-|\n|→p|0|r|x|\n|p|1|p|y|\n|r|0|r|y|\n|r|1|p|x|",
        NUMBERED + "|→p|r|p|\n|r|r|p|\n\nOutputs:\n\n" + NUMBERED + "|p|x|y|\n|r|y|x|",
        "| | →p | r |\n|-|-|-|\n| 0 | r/x | r/y |\n| 1 | p/y | p/x |",
        "     0  1  0  1\n->p  r  p  x  y\n  r  r  p  y  x",
        "     0      1\n->p  r, x   p, y\n  r  r, y   p, x",
    ],
)
def test_mealy(text):
    result = judge(MEALY, text, "q1.md")
    assert result.status == "correct", said(result)


MOORE = "kind: moore, target: {automaton: {start: p, outputs: {p: 0, r: 1}, transitions: {p: {0: r, 1: p}, r: {0: r, 1: p}}}}"


@pytest.mark.parametrize(
    "text",
    [
        NUMBERED + "| →p/0 | r | p |\n| r/1 | r | p |",
        "| State | Output | 0 | 1 |\n|-|-|-|-|\n| →p | 0 | r | p |\n| r | 1 | r | p |",
        "| State | Next | | Output |\n|-|-|-|-|\n| | a = 0 | a = 1 | |\n|→p|r|p|0|\n|r|r|p|1|",
        "| | →p | r |\n|-|-|-|\n| 0 | r | r |\n| 1 | p | p |\n| output | 0 | 1 |",
        NUMBERED + "|→p|r|p|\n|r|r|p|\n\n| state | output |\n|-|-|\n| p | 0 |\n| r | 1 |",
    ],
)
def test_moore(text):
    result = judge(MOORE, text, "q1.md")
    assert result.status == "correct", said(result)


SIPSER = r"""\begin{tabular}{c|ccc|ccc|ccc}
Input: & \multicolumn{3}{c}{0} & \multicolumn{3}{c}{1} & \multicolumn{3}{c}{$\varepsilon$} \\
Stack: & 0 & \$ & $\varepsilon$ & 0 & \$ & $\varepsilon$ & 0 & \$ & $\varepsilon$ \\ \hline
$q_1$ & & & & & & & & & $\{(q_2, \$)\}$ \\
$q_2$ & & & $\{(q_2, 0)\}$ & $\{(q_3, \varepsilon)\}$ & & & & & \\
$q_3$ & & & & $\{(q_3, \varepsilon)\}$ & & & & $\{(q_4, \varepsilon)\}$ & \\
$q_4$ & & & & & & & & &
\end{tabular}
The start state is $q_1$, and $F = \{q_1, q_4\}$."""


@pytest.mark.parametrize(
    "text",
    [
        SIPSER,
        "| State | Input | Pop | Next | Push |\n|-|-|-|-|-|\n| →s | ε | ε | p | Z |\n|p|0|-|p|A|\n"
        "|p|ε|ε|q|ε|\n|q|1|A|q|ε|\n|q|ε|Z|*f|ε|",
        "| Move number | State | Input | Stack symbol | Move(s) |\n|-|-|-|-|-|\n|1|s|Λ|Λ|(p, Z)|\n"
        "|2|p|0|Λ|(p, A), (q, A)|\n|3|q|1|A|(q, Λ)|\n|4|q|Λ|Z|(f, Λ)|\n\nStart: s\nF = {s, f}",
        "| | ε, ε | 0, ε | 1, A | ε, Z |\n|-|-|-|-|-|\n|→s|(p, Z)||||\n|p|(q, ε)|(p, A)|||\n"
        "|q|||(q, ε)|(f, ε)|\n|*f|||||",
    ],
)
def test_pushdown(text):
    result = judge("kind: pda, target: {grammar: 'S -> 0S1 | ε'}", text, "q1.md")
    assert result.status in ("correct", "no_difference_found"), said(result)


def test_a_line_that_lists_the_alphabet_above_a_regex_is_no_header():
    assert not looks_like_table("Over a, b\n(a | b)* a b", AB)


@pytest.mark.parametrize(
    "text",
    [
        "| | a | b |\n|-|-|-|\n| -> start | start, final | start |\n| * final | - | - |\n",
        "| | a | b |\n|-|-|-|\n| -> start | start, q1 | start |\n| * q1 | - | - |\n",
        "| | a | b |\n|-|-|-|\n| -> p | p or accept | p |\n| * accept | - | - |\n",
        'state,input,next\n-> p,a,"p, accept"\np,b,p\n*accept,a,-\n',
    ],
)
def test_a_state_named_as_a_mark_is_a_state_in_a_list_of_targets(text):
    result = judge(question("kind: nfa, target: {ends_with: a}", "[a, b]"), text, "q1.md")
    assert result.status == "correct", said(result)
