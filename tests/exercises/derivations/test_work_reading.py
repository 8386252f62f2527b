import json
from functools import cache

import pytest
from support.commands import cli
from support.files import write
from support.questions import judge, question, said

ANBN = "S -> aSb | ε", "[a, b]", "aabb"
PARENS = "S -> (S)S | ε", "['(', ')']", "(())()"
SQUARE = "S -> [S]S | ε", "['[', ']']", "[]"
SUMS = "<EXPR> -> <EXPR>+<TERM> | <TERM>\n<TERM> -> <TERM>*a | a", "[a, +, '*']", "a+a*a"
BITS = "S_0 -> S\nS -> 0S0 | 1", "[0, 1]", "010"
PHRASES = (
    "<sentence> -> <noun phrase> sings\n<noun phrase> -> the bird",
    "[the, bird, sings]",
    "the bird sings",
)


@cache
def asked(grammar, alphabet, word):
    settings = f"given: {{grammar: {json.dumps(grammar)}}}, word: {json.dumps(word)}"
    return question(f"kind: derivation, order: leftmost, {settings}", alphabet)


ANBN_ANSWERS = r"""
S => aSb => aaSbb => aabb
---
S⇒aSb⇒aaSbb⇒aaεbb⇒aabb.
---
S -> a S b -> a a S b b -> a a eps b b = aabb
---
S → aSb
  → aaSbb    S → aSb
  → aabb     S → λ
---
S => aSb (S -> aSb) => aaSbb [1] => aabb (by rule 2)
---
1. S => aSb, using S -> aSb
2. aSb => aaSbb   # again
3. aaSbb => aabb  S is erased
---
S =>lm aSb =>_lm aaSbb ⇒^{*}_{G} aabb
---
S =1=> aSb =(1)=> aaSbb --r2--> aabb
---
S =>(1) aSb =>(1) aaSbb ⇒² aabb
---
S =>
aSb =>
aaSbb =>
aabb
---
S
=> aSb
=> aaSbb
=> aabb
---
S
aSb
aaSbb
aabb
---
Step 1: S
Step 2: aSb     rule 1
Step 3: aaSbb   S -> aSb
Step 4: aabb    (rule 2)
---
S, aSb, aaSbb, aabb
---
S > aSb > aaSbb > aabb
---
For aabb, S => aSb => a(aSb)b => aaebb => aabb ∈ L(G)
---
S => aSb => a²Sb² => a^2b^{2}
---
S = aSb = aaSbb = aabb
---
- S
- aSb
- aaSbb
- aabb
---
[S, aSb, aaSbb, aabb]
---
derivation: [S, aSb, aaSbb, aabb]
word: aabb
---
{"derivation": "S => aSb => aaSbb => aabb"}
---
The grammar is S -> aSb | ε, and the word is aabb. A leftmost derivation is:

S => aSb => aaSbb => aabb

So S =>* aabb, which is what the arrow => was to show.
---
With S -> aSb twice we get S => aSb => aaSbb => aabb, as required.
---
S -> aSb
S -> ε
a) S -> aSb -> aaSbb -> aabb
---
**Answer:** `S` ⇒ a**S**b ⇒ aa<u>S</u>bb ⇒ aabb
---
| Step | Form | Rule |
|---|---|---|
| 1 | S | |
| 2 | aSb | S -> aSb |
| 3 | aaSbb | S -> aSb |
| 4 | aabb | S -> ε |
---
$\underline{S} \Rightarrow a\mathbf{S}b \implies a\underline{aSb}b \Longrightarrow \texttt{aabb}$
---
\begin{align*}
S &\underset{lm}{\Rightarrow} aSb && (S \to aSb) \\
  &\xRightarrow{S \to aSb} aaSbb && \text{by rule 1} \\
  &\overset{*}{\underset{lm}{\Rightarrow}} aa\varepsilon bb \quad S \rightarrow \varepsilon
\end{align*}
---
\[ S \Rightarrow_{\mathrm{lm}} aSb \stackrel{1}{\Rightarrow} a\,a\,S\,b\,b \Rightarrow_G aabb \]
---
\newcommand{\ra}{\Rightarrow}
$$\begin{array}{lll} S & \ra & aSb \\ & \ra & aaSbb \\ & \ra & aabb \end{array}$$
---
[S a [S a [S ε] b] b]
---
[S a[S a[S]b]b]
---
(S a (S a (S eps) b) b)
---
S(a S(a S(ε) b) b)
---
The tree is S(a, S(a, S(), b), b).
---
\Tree [.S a [.S a [.S $\epsilon$ ] b ] b ]
---
\begin{tikzpicture}[level distance=1cm]
\Tree [.$S$ [.a ] [.{S} a [.S {$\lambda$} ] b ] b ]
\end{tikzpicture}
---
\begin{forest} for tree={circle, draw}
[$S$, fill=red [a]
  [S [\texttt{a}] [S [$\varepsilon$]] [b]]
  [b]]
\end{forest}
---
\begin{tikzpicture}[->, level 1/.style={sibling distance=2cm}]
\node[circle] (root) {$S$}
  child {node {a}}
  child {node {S} child {node {$a$}} child { node {S} child {node {$\epsilon$}} } child {node {b}}
    edge from parent node[left] {1}}
  child[thick] {node {b}};
\end{tikzpicture}
---
[S, a, [S, a, [S, ε], b], b]
---
[S, [a, [S, [a, [S, []], b]], b]]
---
S:
  - a
  - S: [a, {S: ε}, b]
  - b
---
tree: [S a [S a [S ε] b] b]
---
S
├─ a
├─ S
│  ├─ a
│  ├─ S
│  │  └─ ε
│  └─ b
└─ b
---
- S
  - a
  - S
    - a
    - S
      - ε
    - b
  - b
"""
RIGHT = [(ANBN, answer.strip("\n")) for answer in ANBN_ANSWERS.split("\n---\n")] + [
    (PARENS, "S => (S)S => ((S)S)S => (()S)S => (())S => (())(S)S => (())()S => (())()"),
    (PARENS, "S\n(S)S\n((S)S)S\n(()S)S\n(())S\n(())(S)S\n(())()S\n(())()"),
    (PARENS, "S => (S)S (S -> (S)S)\n=> ((S)S)S (1)\n=> (()S)S => (())S (rule 2)\n=> (()) (S) S => (())()S => (())()"),
    (PARENS, "[S ( [S ( [S ε] ) [S ε]] ) [S ( [S ε] ) [S ε]]]"),
    (PARENS, "S(( S(( S(ε) ) S(ε)) ) S(( S(ε) ) S(ε)))"),
    (PARENS, "(S ( (S ( (S ε) ) (S ε)) ) (S '(' (S ε) ')' (S ε)))"),
    (SQUARE, "[S [ [S ε] ] [S ε]]"),
    (SQUARE, "S => [S]S => []S => []"),
    (SQUARE, r"\begin{forest} [S [{[}] [S [$\epsilon$]] [{]}] [S [$\epsilon$]]] \end{forest}"),
    (SUMS, "EXPR => EXPR+TERM => TERM+TERM => a+TERM => a + TERM * a => a+a*a"),
    (SUMS, "⟨expr⟩ ⇒ ⟨expr⟩+⟨term⟩ ⇒ <Term>+<Term> ⇒ a+<TERM> ⇒ a+<TERM>×a ⇒ a+a∗a"),
    (SUMS, r"$\langle\text{EXPR}\rangle \to \langle EXPR \rangle + TERM \to TERM+TERM \to a+TERM \to a+TERM \times a \to a+a \cdot a$"),
    (SUMS, "[EXPR [EXPR [TERM a]] + [<TERM> [TERM a] * a]]"),
    (SUMS, "EXPR\n  EXPR\n    TERM\n      a\n  +\n  TERM\n    TERM\n      a\n    *\n    a"),
    (BITS, "S0 => S => 0S0 => 010"),
    (BITS, "S₀ => S (1) => 0S0 (2) => 010"),
    (BITS, r"$S_{0} \Rightarrow_1 S \Rightarrow^1 0S0 \Rightarrow 010$"),
    (BITS, "[S0 [S 0 [S 1] 0]]"),
    (PHRASES, "<sentence> => <noun phrase> sings => the bird sings"),
    (PHRASES, "[sentence [noun-phrase the bird] sings]"),
]  # fmt: skip


@pytest.mark.parametrize(("problem", "answer"), RIGHT, ids=range(len(RIGHT)))
def test_each_notation_is_read(problem, answer):
    verdict = judge(asked(*problem), answer)
    assert verdict.status == "correct", (answer, said(verdict), verdict.drawing)


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ("I could not do this one.", "No derivation"),
        ("S -> aSb | ε", "No derivation"),
        ("[S a [S a [S ε] b] b", "lacks a closing `]`"),
        ("[S a [S a [S ε] b]] b]", "too many"),
        ("S => aSb => aa?bb => aabb", "`?` is neither"),
        ("S => a, S, b => aabb", "`,` is neither"),
        ("  S\n/ | \\\na S b\n  |\n  ε", "drawn with"),
        (r"\begin{tikzpicture}\node (a) {S}; \draw (a) -- (b);\end{tikzpicture}", "`child`"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(answer, cause):
    verdict = judge(asked(*ANBN), answer)
    assert verdict.status == "invalid"
    assert cause in said(verdict)


@pytest.mark.parametrize(
    "answer",
    ["S" + " => aSb" * 5_000, "[S " * 5_000, "S => " + "a" * 100_000, "[S, " * 400 + "]" * 400],
    ids=["steps", "brackets", "form", "lists"],
)
def test_a_huge_answer_meets_a_limit(answer):
    verdict = judge(asked(*ANBN), answer)
    assert verdict.status in ("undecided", "invalid")
    assert "more than" in said(verdict)


def test_a_derivation_with_an_unread_row_is_not_called_wrong():
    verdict = judge(asked(*ANBN), "S => aSb\n=> aaSbb\n=> aa?bb")
    assert (verdict.status, verdict.messages[0].line) == ("undecided", 3)


HOMEWORK = """
alphabet: [a, b]
questions:
  - {id: q1, kind: derivation, given: {grammar: S -> aSb | ε}, word: ab}
  - {id: q2, kind: ambiguity, given: {grammar: S -> SS | a}}
"""
WHOLE = {
    "answers.yaml": "q1: [S a [S ε] b]\nq2:\n  S => SS => SSS => aSS => aaS => aaa\n  S => SS => aS => aSS => aaS => aaa\n",
    "answers.yml": "q1: S => aSb => ab\nq2:\n  - [S [S a] [S [S a] [S a]]]\n  - [S, SS, Sa, SSa, Saa, aaa]\n",
    "hw.md": "## Problem 1\nDerive `ab` with `S -> aSb | ε`.\n\n$S \\Rightarrow aSb \\Rightarrow ab$\n\n## Problem 2\nTake aaa. First, S => SS => SSS => aSS => aaS => aaa, and second S => SS => aS => aSS => aaS => aaa.\n",
    "hw.tex": r"""\documentclass{article}\newcommand{\ra}{\Rightarrow}
\begin{document}
\section*{Problem 1}
We have \[ S \ra aSb \ra ab. \]
\section*{Problem 2}
The word $aaa$ has these two trees.
\Tree [.S [.S a ] [.S [.S a ] [.S a ] ] ] \qquad \Tree [.S [.S [.S a ] [.S a ] ] [.S a ] ]
\end{document}""",
}


@pytest.mark.parametrize("name", WHOLE)
def test_answers_are_found_in_a_file_for_the_whole_homework(name, here):
    write(here, {"hw1.yaml": HOMEWORK, f"s01/{name}": WHOLE[name]})
    output = cli("check", "hw1.yaml", "s01").output
    assert output.count("correct") == 2, output


@pytest.mark.parametrize(
    "answer",
    ["s => asb => aasbb => aabb", "S => ASB => AASBB => AABB", "[s a [s a [s ε] b] b]"],
)
def test_letter_case_is_free_where_it_tells_nothing_apart(answer):
    assert judge(asked(*ANBN), answer).status == "correct"


def test_a_slip_in_small_letters_is_still_a_slip():
    verdict = judge(asked(*ANBN), "s => asb => aasb => aabb")
    assert verdict.status == "wrong"
    assert "Step 2" in said(verdict)


def test_capitals_are_asked_for_where_they_tell_a_variable_from_a_symbol():
    verdict = judge(asked("S -> AB\nA -> a\nB -> b", "[a, b]", "ab"), "s => ab => ab => ab")
    assert verdict.status == "invalid"
    assert "`A` is not `a`" in said(verdict)
