"""A picture means what TikZ draws."""

import pytest
from support import reading, refusal, same

from grader.errors import GraderError
from grader.limits import STUDENT
from grader.models.context_free.pushdown.read import read_pushdown
from grader.reading.detect import read_document
from grader.reading.source import Section, Source

AB = ("a", "b")
STATES = r"\node[state, initial] (p) {$p$}; \node[state, accepting, right of=p] (r) {$r$};"
MOVES = r"\path (p) edge[loop above] node {a} () edge node {b} (r);"
NO_START = r"\node[state] (p) {$p$}; \node[state, accepting] (r) at (2,0) {$r$};"
LOOP = r"\path (p) edge[loop above] node {a} ();"
TREE = r"\node[circle, draw] {S} child {node {a}} child {node {S}};"


def picture(*commands, options="->"):
    return "\n".join([rf"\begin{{tikzpicture}}[{options}]", *commands, r"\end{tikzpicture}", ""])


def labelled(label):
    return picture(STATES, rf"\path (p) edge node {{{label}}} (r);")


@pytest.mark.parametrize(
    "text",
    [
        picture(STATES, LOOP, r"\draw (p) to[bend left] node[above] {b} (r);"),
        picture(STATES, LOOP, r"\draw (p) -- (r) node[midway, above] {b};"),
        picture(STATES, LOOP, r"\draw (p.north) -- ++(0,1) -| node[pos=.25] {b} (r.north);"),
        picture(STATES, LOOP, r"\draw (p) .. controls (1,1) and (2,1) .. node {b} (r);"),
        picture(STATES, LOOP, r"\draw ([yshift=2pt]p.east) -- node {b} ([yshift=2pt]r.west);"),
        picture(STATES, LOOP, r"\draw[{Stealth[length=2mm]}-] (r) -- node {b} (p);"),
        picture(STATES, LOOP, r"\draw[|->, my-edge] (p) -- node {b} (r);"),
        picture(STATES, r"\draw (p) to[out=60, in=120, looseness=8] node {a} (p) to node {b} (r);"),
        picture(STATES, r"\path (p) edge[loop above] node {a} edge node {b} (r);"),
        picture(STATES, r"""\path (p) edge["$a$", loop above] (p) edge["b"'] (r);"""),
        picture(STATES.replace(";", "\n"), MOVES.rstrip(";")),
        picture(STATES, "{[<-]", r"\path (r) edge node {b} (p);", "}", LOOP),
        picture(
            STATES,
            r"\begin{scope}[back/.style={<-}] \path (r) edge[back] node {b} (p); \end{scope}",
            LOOP,
        ),
        picture(
            STATES,
            r"\begin{scope}[every edge/.style={draw, <-}] \path (r) edge node {b} (p); \end{scope}",
            LOOP,
        ),
        picture(STATES, MOVES, options=r"<-, every edge/.append style={->}"),
        r"\tikzset{self/.style={loop #1}}"
        + picture(STATES, r"\path (p) edge[self=above] node {a} edge node {b} (r);"),
        r"\tikzset{s/.style={state, accepting}} \tikzset{s/.style={state}}"
        + picture(r"\node[s, initial] (p) {}; \node[s, double] (r) {};", MOVES),
        picture(
            r"\tikzstyle{vertex}=[circle, draw] \tikzstyle{last}=[vertex, double]",
            r"\node at (0,0) [vertex, initial] (p) {p}; \node at (2,0) (r) [last] {r};",
            MOVES,
        ),
        picture(r"\node[draw, initial] (p) {p}; \node[draw, double] (r) {r};", MOVES),
        r"\newcommand{\move}[4][]{\path (#2) edge[#1] node {$#3$} (#4);}"
        + picture(STATES, r"\move[loop above]{p}{a}{p} \move{p}{b}{r}"),
        picture(NO_START, MOVES, r"\draw[->] (-1,0) -- (p);"),
        picture(NO_START, MOVES, r"\draw[<-] (p) -- node[above] {Start} ++(-1,0);"),
        picture(NO_START, MOVES, r"\draw[<-] (p.west) -- +(-1,0) node[left] {start};"),
        picture(NO_START, MOVES, r"\draw ([xshift=-1cm]p.west) -- (p.west);"),
        picture(NO_START, MOVES, r"\coordinate[left of=p] (s); \draw (s) -- (p);"),
        picture(NO_START, MOVES, r"\node[left of=p] (s) {start}; \path (s) edge (p);"),
        picture(NO_START, MOVES, r"\node[circle, fill] (s) {}; \path (s) edge (p);"),
        picture(NO_START, MOVES, r"\node[state, draw=none] (s) {}; \path (s) edge (p);"),
        picture(STATES, r"\foreach \t/\x in {p/a, r/b} \path (p) edge node {\x} (\t);"),
        picture(STATES, r"\path \foreach \t/\x in {p/a, r/b} {(p) edge node {\x} (\t)};"),
        picture(STATES, MOVES, r"\fill[gray] (0,0) -- (1,0) -- (1,1) -- cycle;"),
        picture(STATES, MOVES, r"\node at (1,-1) {(a)}; \node at (1,-2) {$M_1$};"),
        picture(
            r"\node[state, initial] (p) {p}; \node[state] (r) at (2,0) {r};",
            r"\node[state, accepting] at (r) {};",
            MOVES,
        ),
        picture(
            r"\node[state, initial] (p) {p}; \node[state, right of=p] (r) {r};",
            r"\node[state, accepting, right of=p] (r) {r};",
            MOVES,
        ),
        picture(STATES, LOOP, r"\draw (p) -- (r) node[above] {b};"),
        picture(STATES, LOOP, r"\path[every edge/.style={<-}] (r) edge node {b} (p);"),
        picture(STATES, MOVES, r"\node[draw, ellipse, fit=(p)(r)] {};"),
        picture(rf"\matrix[column sep=1cm] {{ {STATES} \\ }};", MOVES),
        rf"See (1): \tikz[->]{{{STATES} {MOVES}}} (done)",
        r"\newenvironment{fa}{\begin{tikzpicture}}{\end{tikzpicture}}"
        + rf"See (1): \begin{{fa}} {STATES} {MOVES} \end{{fa}}",
        picture(STATES, MOVES) + r"\end{document}" + labelled("a"),
        picture(TREE) + picture(STATES, MOVES),
        picture(TREE, options="every node/.style={accepting}") + picture(STATES, MOVES),
    ],
)
def test_a_picture_of_one_machine_in_many_ways(text):
    read = reading(text, AB)
    assert same(read.machine, "a*b")
    assert not read.notes


@pytest.mark.parametrize(
    ("label", "regex"),
    [
        (r"{\tt a}, {\tt b}", "a|b"),
        (r"{a}, {b}", "a|b"),
        (r"$a{,}b$", "a|b"),
        ("a \\\\\n b", "a|b"),
        (r"\shortstack[l]{$a$,\\$b$}", "a|b"),
        (r"$\begin{matrix} a \\ \varepsilon \end{matrix}$", "a|ε"),
        (r"\parbox{1cm}{\centering a \\ b}", "a|b"),
        (r"$a \atop b$", "a|b"),
        (r"a} node[below] {b", "a|b"),
        (r"\sym{a}, \sym{b}", "a|b"),
        (r"\sym a, \sym b", "a|b"),
        (r"\tt a", "a"),
        ("$a$ or $b$", "a|b"),
        (r"\textepsilon", "ε"),
        (r"\(\Sigma\)", "a|b|c"),
        (r"$\Sigma - \{a\}$", "b|c"),
        (r"$\Sigma \setminus \{a, c\}$", "b"),
        (r"$\Sigma\backslash a$", "b|c"),
        (r"${(a \cup b)}^*$", "(a|b)*"),
    ],
)
def test_a_label_is_what_it_prints(label, regex):
    assert same(reading(labelled(label), ("a", "b", "c")).machine, regex)


@pytest.mark.parametrize(
    ("commands", "regex", "note"),
    [
        ([STATES, r"\path (p) edge[loop above] node {a} (r) edge node {b} (r);"], "a*b", "a loop"),
        ([STATES, r"\path (p) edge[in=9, out=80, loop] node {a} (r);"], "∅", "a loop"),
        ([STATES, r"\path (p) edge[loop above, bend left] node {a} (r);"], "a", "after `loop`"),
        ([STATES.replace("accepting", "final"), MOVES], "a*b", "`final`"),
        ([STATES.replace("accepting, ", ""), MOVES, r"\draw (r) circle (4mm);"], "a*b", "circle"),
        ([STATES.replace("accepting, ", ""), MOVES, r"\draw (r) -- +(1,0);"], "a*b", "out of `r`"),
        (
            [STATES, MOVES, r"\node[state, below of=p] (r) {s}; \path (p) edge node {a} (r);"],
            "a*b",
            "Two nodes",
        ),
    ],
)
def test_a_surprising_reading_is_told(commands, regex, note):
    read = reading(picture(*commands), AB)
    assert same(read.machine, regex)
    assert any(note in told.text for told in read.notes)


def test_a_loop_over_a_range():
    text = picture(
        r"\foreach \i in {0,...,3} { \node[state] (q\i) at (\i,0) {$q_\i$}; }",
        r"\node[state, initial] at (q0) {}; \node[state, accepting] at (q3) {};",
        r"\foreach \i [count=\j] in {0,1,...,2} \foreach \x in {a,b}",
        r"  \path (q\i) edge node {\x} (q\j);",
    )
    assert same(reading(text, AB).machine, "(a|b)(a|b)(a|b)")


@pytest.mark.parametrize(
    ("text", "code", "line"),
    [
        (picture(TREE), "not-an-automaton", 2),
        (picture(r"\Tree [.S a [.S b ] ]"), "not-an-automaton", 2),
        (picture(r"\node (s) {S}; \node (a) {a}; \draw (s) -- (a);"), "not-an-automaton", 1),
        (f"\\tikz{{{STATES}}}\n" * 2, "two-answers", 2),
        (picture(STATES, MOVES) * 2, "two-answers", 5),
        (picture(STATES, MOVES, r"\node at (0,2) {b};"), "bad-label", 4),
        (picture(STATES, MOVES, r"\node at (0,2) {b X/Y};"), "bad-label", 4),
        (picture(STATES, r"\draw (0,0) -- node {b} (2,0);"), "bad-arrow", 3),
        (picture(STATES, r"\path[<->] (p) edge node {b} (r);"), "bad-arrow", 3),
        (labelled(r"$\Sigma - a, b$"), "unknown-symbol", 3),
        (labelled(r"$\neg a$"), "unknown-symbol", 3),
        (picture(STATES, r"\foreach \i in {1,...,9999} " * 3 + r"\path (p);"), "limit", 3),
    ],
)
def test_what_is_no_certain_automaton_is_refused(text, code, line):
    problem = refusal(text, AB).problems[0]
    assert (problem.code, problem.line) == (code, line)


def test_a_section_has_the_styles_of_its_document():
    answer = picture(r"\node[first] (p) {}; \node[last] (r) {};", MOVES)
    styles = r"\tikzset{first/.style={state, initial}} \tikzstyle{last}=[state, accepting]"
    section = Section("1", 2, 5, f"{styles}\n{answer}")
    sketch = read_document(Source("hw.tex", STUDENT, f"\n{answer}".encode(), section=section), AB)
    assert (sketch.starts, sketch.accepting) == ((0,), {1})


def stack_moves(label):
    sketch = read_document(Source("q1.tex", STUDENT, labelled(label).encode()), AB)
    moves = read_pushdown(sketch, AB, None).machine.moves
    return [" ".join([*move.read, "|", *move.pop, "|", *move.push]) for move in moves]


@pytest.mark.parametrize(
    ("label", "moves"),
    [
        (r"$\epsilon,\epsilon\to\$$", ["| | $"]),
        (r"$\varepsilon$, \$ $\rightarrow$ $\varepsilon$", ["| $ |"]),
        (r"$a, $ \to A$", ["a | $ | A"]),
        (r"a, $ -> A$", ["a | $ | A $"]),
        (r"$a, \bot \to A\perp$", ["a | ⊥ | A ⊥"]),
        (r"$a, X_1 / X_{2}X'X$", ["a | X1 | X2 X' X"]),
        (r"$a, A / \hat{A}A$", [r"a | A | \hat{A} A"]),
        (r"$a,{X}\to{Y}$.", ["a | X | Y"]),
        (r"$\Sigma - \{a\}, X \to Y$", ["b | X | Y"]),
        (r"\begin{tabular}{l} $a,X/Y$; \\ $b,X/e$; \end{tabular}", ["a | X | Y", "b | X |"]),
        (r"$\begin{array}{ll} a,&X/Y\\ b,&X/Z \end{array}$", ["a | X | Y", "b | X | Z"]),
        (r"$a,X/Y \text{ or } b,X/Z$", ["a | X | Y", "b | X | Z"]),
    ],
)
def test_the_label_of_a_pda(label, moves):
    assert stack_moves(label) == moves


@pytest.mark.parametrize("label", [r"$a,X/\emp$", "$a,X/A^2$", "a, X/push(Y)", "a, pop X, push Y"])
def test_an_instruction_is_not_pushed_letter_by_letter(label):
    with pytest.raises(GraderError, match="which stack symbols"):
        stack_moves(label)
