"""Grammars as students write them."""

import pytest
from support import question

from grader.errors import GraderError
from grader.limits import STUDENT
from grader.models.context_free.grammar.read import read_grammar
from grader.models.context_free.grammar.show import listing
from grader.reading.detect import read_document
from grader.reading.source import Section, Source

USUAL = "S → aTb | ε\nT → S | c"


def read(text, alphabet="abc", name=None):
    name = name or ("q1.tex" if "\\" in text else "q1.md")
    source = Source(name, STUDENT, text.encode(), model="grammar")
    return read_grammar(read_document(source, tuple(alphabet)), tuple(alphabet), STUDENT)


def shown(text, alphabet="abc", name=None):
    return listing("verdict", "", read(text, alphabet, name).machine).text


@pytest.mark.parametrize(
    "text",
    [
        "G = ({S, T}, {a, b, c}, {S -> aTb | ε, T -> S | c}, S)",
        "G = ({S, T}, {a, b, c}, S, P), where P is:\nT -> S | c\nS -> aTb | ε",
        "G_1 = <{T,S}, {a,b,c}, {\n T -> S, T -> c,\n S -> aTb, S -> λ\n}, S>",
        r"$G = (V, \Sigma, R, S)$ where $V = \{a,b,c,S,T\}$, $\Sigma = \{a,b,c\}$ and"
        r" $R = \{S \to aTb, S \to e, T \to S, T \to c\}$.",
        "Let $G=(V,\\Sigma,R,S)$ be a grammar with\\\\\n$V = \\{S, T\\} \\cup \\Sigma$\\\\\n"
        "$R = \\{ S \\rightarrow aTb \\ | \\ e,$\\\\\n$T \\rightarrow S \\ | \\ c \\}$",
        "\\begin{align*}\nV_N &= \\{S, T\\} \\\\\nV_{T} &= \\{a,b,c\\} \\\\\nS &= S \\\\\n"
        "P &= \\{ S \\to aTb \\mid \\Lambda, \\\\\n & T \\to S \\mid c \\}\n\\end{align*}",
        r"\[ P = \left\{ \begin{array}{l} S \to aTb \mid \epsilon \\ T \to S \mid c"
        r" \end{array} \right. \]",
        "Variant 12:\nVN={S, T},\nVT={a, b, c},\nP={\n 1. S → aTb\n 2. S → ε\n 3. T → S\n 4. T → c\n}",
        "V = S, T\nΣ = a, b, c\nR:\nS -> aTb | ε\nT -> S | c",
        "Variables: S, T\nTerminals: a, b, c\nStart variable: S\nRules:\nT -> S | c\nS -> aTb | ε",
        "**Grammar:**\n\n- `S -> aTb | eps`\n- `T -> S | c`",
        "Productions: {S -> aTb | ε; T -> S | c}",
        "T -> S | c\nS -> aTb | ε\nwhere S is the start symbol.",
        "T -> S | c\nS -> aTb | ε (start)",
        "S = aTb | Null\nT = S | c",
        "P = {S = aTb | empty, T = S | c}",
        "S := aTb | ∈\nT := S | c",
        "(1) S -> aTb  (2) S -> ε\n(3) T -> S  (4) T -> c",
        "S -> aTb (1)\nS -> ε (2)\nT -> S | c   (3, 4)",
        "b) S -> aTb | ε;\n   T -> S | c.",
        "S -> aTb, ε\nT -> {S, c}",
        "S -> aTb / ^\nT -> S or c",
        "S -> aTb\n  -> ε\nT -> S |\n  | c",
        "\\begin{align*}\nS \\to{}& aTb \\\\\n \\mid{}& \\varepsilon \\\\\nT \\to{}& S \\mid c\n\\end{align*}",
        "\\begin{align*}\nS &\\to aTb & T &\\to S \\\\\nS &\\to \\epsilon & T &\\to c\n\\end{align*}",
        "\\begin{tabular}{ll}\n$S \\to aTb$ & $T \\to S$ \\\\\n$S \\to \\epsilon$ & $T \\to c$\n\\end{tabular}",
        "\\begin{align*}\nS &\\to aTb \\mid \\epsilon && \\text{one on each side} \\\\\n"
        "T &\\to S \\mid c && \\text{(the middle)}\n\\end{align*}",
        "S -> aTb (step) | ε (base case)\nT -> S | c -- a middle",
        "S -> aTb | ε   // outer\nT -> S | c   (n ≥ 0)",
        "S -> aTb | ε\nT -> S | c\n\n- S -> aTb adds one on each side.\n- T: the middle part",
        "S -> aTb | ε\nT -> S | c\nFor example, S ⇒ aTb ⇒ acb.\nS ⇒ a T b ⇒ a c b\nS ⇒* aabb",
        "S -> aTb | ε\nT -> S | c\nDerivation: S -> aTb -> acb",
        "S -> aTb | ε\nT -> S | c\n\nS => aTb\n  => aSb\n  => ab",
        "The grammar is $S \\to aTb \\mid \\epsilon$ and $T \\to S \\mid c$.",
        "L = {a^n b^n | n >= 0} ∪ {a^n c b^n | n > 0}\nAnswer: S -> aTb | ε\nT -> S | c",
        "The outside:\nS -> aTb | ε\nand then the middle,\nT -> S | c\nT = whatever is inside",
        "$$\nS \\to aTb \\,|\\, \\varepsilon \\\\\nT \\to S \\,|\\, c\n$$",
        "$S \\to aTb\\ |\\ \\epsilon$ \\newline\n$T \\to S\\ |\\ c$ \\\\",
        "S $\\rightarrow$ aTb $|$ $\\epsilon$ \\\\\nT $\\rightarrow$ S $|$ c",
        "Gramatica este următoarea:\nS → aTb | ε\nT → S | c\n---",
        r"${S} \rightarrow{a}{T}{b}|{\epsilon}$ \\ $T \xrightarrow{} {S \lvert c}$",
        "**S** → a**T**b | E\nT → *S* | c",
        "S -> aTb | ε\nFor the middle part T -> S | c",
        "S ⇒ aTb | ε\nT ⇒ S, T ⇒ c",
    ],
)
def test_one_grammar_in_many_hands(text):
    assert shown(text) == USUAL


@pytest.mark.parametrize(
    ("text", "alphabet", "rules"),
    [
        (r"S^{\prime} \to S'a \mid b", "ab", "S' → S' a | b"),
        (r"S'_1 \to aS_{1}' \mid b", "ab", "S_1' → a S_1' | b"),
        (r"S_{i<j} \to aS_{i < j} \mid b", "ab", "S_{i<j} → a S_{i<j} | b"),
        (r"\langle e \rangle \to a \langle e\rangle \mid b", "ab", "<e> → a <e> | b"),
        ("Sum = Sum + Term | Term\nTerm = a", "a+", "Sum → Sum + Term | Term\nTerm → a"),
        ("S = aT\nT = {a, b}", "ab", "S → aT\nT → a | b"),
        ("G = (V, Σ, R, S)\nS = E\nT -> a\nE -> TE | T", "a", "E → TE | T\nT → a"),
        ("G = (V, Σ, P, R)\nS -> a\nR -> SR | S", "a", "R → SR | S\nS → a"),
        ("S -> S (S) | (1)", "()1", "S → S(S) | (1)"),
        ("S -> (S) | 1 (2)", "()1", "S → (S) | 1"),
        ("S -> a,S | a", "a,", "S → a,S | a"),
        (r"R = \{ S \to \{S\} \mid a \}", "a{}", "S → {S} | a"),
        ("S -> if S then S | x", ("if", "then", "x"), "S → if S then S | x"),
        ("S -> S or S | x", ("or", "x"), "S → S or S | x"),
        ("S -> 0A | 1. A -> 0", "01", "S → 0A | 1\nA → 0"),
    ],
)
def test_names_and_signs(text, alphabet, rules):
    assert shown(text, alphabet) == rules


@pytest.mark.parametrize(
    ("row", "code"),
    [
        ("T - aSb | ε", "syntax"),
        ("T: aSb | empty", "syntax"),
        ("T > aSb", "syntax"),
        ("aSb", "syntax"),
        ("or just the empty word", "syntax"),
        ("T -> S*T*", "unknown-symbol"),
        ("T -> aS (same for b)", "unknown-symbol"),
        ("...", "syntax"),
        ("T -> aUU -> b", "syntax"),
        ("T -> a, S, b", "unknown-symbol"),
        ("T -> {a}", "unknown-symbol"),
        ("T -> a | (any other word)", "unknown-symbol"),
        ("T -> aSa for each a in Σ", "unknown-symbol"),
        ("T -> bS a loop on that letter", "unknown-symbol"),
        ("Or more simply:\nS -> aS | b", "two-answers"),
    ],
)
def test_what_is_not_certain_is_refused_on_its_line(row, code):
    with pytest.raises(GraderError) as refusal:
        read(f"S -> aT | b\n{row}")
    problem = refusal.value.problems[0]
    assert (problem.code, problem.line) == (code, 2 + row.count("\n"))


def test_a_new_rule_inside_a_sentence_is_not_left_out_in_silence():
    [note] = read("S -> aSb\nWe use S -> aSb often, and finish by using S -> ε once.").notes
    assert (note.line, "left out" in note.text) == (2, True)


def test_an_unused_s_below_may_be_the_start():
    [other] = read("A -> a\nS -> AS | b").others
    assert other.machine.variables[other.machine.start] == "S"
    assert not read("R -> aS\nS -> b").others


@pytest.mark.parametrize(
    "text",
    [
        "G = ({S, T}, {a, b}, S, P), where P is:\nT -> Sb\nS -> aT | ε",
        "G = ({S, T}, {a, b}, {\nT -> Sb,\nS -> aT | ε\n}, S)",
        "Start variable: S\nThese are the rules.\nT -> Sb\nS -> aT | ε",
        "T -> Sb\nS -> aT | ε\n\nHere S is the start symbol.",
        "S -> aT | ε\nTo close a pair we use T -> Sb | aTb",
        "S ⇒ aT\nT ⇒ Sb, S ⇒ ε",
    ],
)
def test_a_grammar_in_a_section_keeps_its_start_and_its_rules(text):
    section = Section("1", 1, text.count("\n") + 1, text)
    asked = question("kind: cfg, up_to: 6, target: {pattern: a^n b^n}", "[a, b]")
    verdict = asked.assess(Source("hw.md", STUDENT, text.encode(), section=section))
    assert verdict.status == "correct"


def test_markup_in_a_value_of_yaml():
    text = "grammar: |\n  $S \\to aTb \\mid \\epsilon$ \\\\ $T \\to S \\mid \\texttt{c}$"
    assert shown(text, name="q1.yaml") == USUAL
