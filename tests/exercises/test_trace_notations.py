"""Right runs, as students write them."""

import pytest
from support.questions import judge, said
from support.traced_machines import (
    COIN,
    DFA,
    EMPTY_MOVES,
    MEALY,
    MOORE,
    NFA,
    PALINDROMES,
    PARITY,
    TURING,
    pda,
    tracing,
)

from grader.limits import STUDENT
from grader.reading.source import Section, Source

TWO_TAPES = {
    "type": "turing",
    "start": "s",
    "accept": ["h"],
    "transitions": {"s": {"a -> R | _ -> a, R": "s", "_ -> S | _ -> L": "h"}},
}
ERASER = {
    "start": "q1",
    "accept": ["q10"],
    "transitions": {"q1": {"1 -> _, R": "q1", "0 -> L": "q10"}},
}
QUESTIONS = {
    "dfa": (DFA, "aab"),
    "parity": (PARITY, "baa"),
    "stuck": (PARITY, "abb"),
    "nfa": (NFA, "aba"),
    "empty moves": (EMPTY_MOVES, "ab"),
    "empty word": (EMPTY_MOVES, "ε"),
    "mealy": (MEALY, "aba"),
    "moore": (MOORE, "ab"),
    "coin": (COIN, "aa"),
    "pda": (pda(), "ab"),
    "dollar": (pda("$"), "ab"),
    "brackets": (pda("Z", "(", ")"), "()", "", "['(', ')']"),
    "palindromes": (PALINDROMES, "aa"),
    "turing": (TURING, "ab"),
    "two tapes": (TWO_TAPES, "a"),
    "eraser": (ERASER, "10", "", "[0, 1]"),
}
RIGHT = {
    "dfa": [
        "q0, q1, q2, q2",
        "q0 q1 q2 q2",
        "[q0, q1, q2, q2]",
        "- q0\n- q1\n- q2\n- q2",
        "states: [q0, q1, q2, q2]\naccepted: yes",
        "1. q₀\n2. q₁\n3. q₂\n4. q₂\nAccepted.",
        "0: q0\n1: q1\n2: q2\n3: q2",
        "q0 -a-> q1 -a-> q2 -b-> q2 (accepting)",
        "q0--a-->q1--a-->q2--b-->q2",
        "q0 —a→ q1 —a→ q2 —b→ q2, accepted",
        "start -> q0 -> q1 -> q2 -> q2 -> accept",
        "→ q0 → q1 →\nq2 → q2",
        "q0, a, q1, a, q2, b, q2",
        "q0 aab ⊢ a q1 ab ⊢ aa q2 b ⊢ aab q2",
        "q0 aab ⊢ q1 ab ⊢ q2 b ⊢ q2",
        "[q0]aab -> a[q1]ab -> aa[q2]b -> aab[q2]",
        "q0 -a-> q1, q1 -a-> q2, q2 -b-> q2",
        "δ(q0, a) = q1; δ(q1, a) = q2; δ(q2, b) = q2",
        "q0 a q1\nq1 a q2\nq2 b q2",
        "Start in q0.\nRead a, go from q0 to q1.\nRead a, go from q1 to q2.\nThen from q2 to q2.",
        "q0 -a-> q1\nq1 -a-> q2\nq2 -b-> q2",
        "δ(q0, a) = q1\nδ(q1, a) = q2\nδ(q2, b) = q2",
        "δ*(q0, ε) = q0\nδ*(q0, a) = q1\nδ*(q0, aa) = q2\nδ*(q0, aab) = q2",
        "(q0, aab) ⊢ (q1, ab) ⊢ (q2, b) ⊢ (q2, e)",
        "[q0, aab] |- [q1, ab] |- [q2, b] |- [q2, λ]",
        r"$q_0 \xrightarrow{a} q_1 \xrightarrow{a} q_{2} \overset{b}{\to} q_2$",
        "On aab, the DFA goes q0 → q1 → q2 → q2, so the word is accepted.",
        "The states are q0, q1, q2, q2.\nSince q2 is an accepting state, aab is accepted.",
        "Input: aab\nRun: q0 -> q1 -> q2 -> q2\nIf it ended in q1 it would be rejected.",
        "| Step | Symbol | State |\n|--|--|--|\n| 0 | | q0 |\n| 1 | a | q1 |\n| 2 | a | q2 |\n| 3 | b | q2 |",
        "| read | | a | a | b |\n|--|--|--|--|--|\n| state | q0 | q1 | q2 | q2 |",
        "state,input,next state\nq0,a,q1\nq1,a,q2\nq2,b,q2",
        "q0 | a | q1\nq1 | a | q2\nq2 | b | q2",
        "step  state\n0     q0\n1     q1\n2     q2\n3     q2",
        "q0\nq1   (after a)\nq2   # after aa\nq2",
    ],
    "parity": ["even, even, odd, even", "even -b-> even -a-> odd -a-> even. Accepted"],
    "stuck": [
        "even, odd",
        "even -a-> odd (no move on b), rejected",
        "even, odd, ∅, ∅",
        "even, odd, dead",
    ],
    "nfa": [
        "[[p], [p, r], [p], [p, r]]",
        "[{p}, {r, p}, {p}, {p, r}]",
        "{p} → {p,r} → {p} → {p,r}",
        "{p} {p, r} {p} {p, r}",
        "p\np, r\np\np, r",
        "p, pr, p, pr",
        "Start: {p}\nAfter a: {p, r}\nAfter ab: {p}\nAfter aba: {p, r}\nSo aba is accepted.",
        "We begin in {p}.\nThen we are in {p, r}.\nThen we are in {p}.\nWe end in {p, r}.",
        r"\[ \{p\} \xrightarrow{a} \{p, r\} \xrightarrow{b} \{p\} \xrightarrow{a} \{p, r\} \]",
        "\\begin{tabular}{c|c}\nRead & States \\\\ \\hline\n$\\epsilon$ & $\\{p\\}$ \\\\\n"
        "a & $\\{p,r\\}$ \\\\\nb & $\\{p\\}$ \\\\\na & $\\{p,r\\}$\n\\end{tabular}",
        "p, p, p, r",
        "pppr",
        "p -a-> p -b-> p -a-> p",
    ],
    "empty moves": ["{1,2,3}, {1,2,3}, {2,3}", "1 -a-> 1 -ε-> 2 -b-> 2 -ε-> 3", "[1, 1, 2, 2, 3]"],
    "empty word": ["{1, 2, 3}", "[[1, 2, 3]]", "1, 2, 3"],
    "mealy": [
        "s -a/0-> t -b/0-> t -a/1-> s",
        "s, t/0, t/0, s/1",
        "[s, [t, 0], [t, 0], [s, 1]]",
        "s, t, t, s",
        "001",
        "[0, 0, 1]",
        "output: 001",
        "states: [s, t, t, s]\noutputs: [0, 0, 1]",
        "s → t → t → s, so the output is 001.",
        "input | a | b | a |\nstate | s | t | t | s\noutput | 0 | 0 | 1 |",
        "state | input | output | next\ns | a | 0 | t\nt | b | 0 | t\nt | a | 1 | s",
    ],
    "moore": ["s/0 -a-> t/1 -b-> t/1", "(s, 0), (t, 1), (t, 1)", "011"],
    "coin": [
        "[[1, 0], [1/2, 1/2], [1/4, 3/4]]",
        "(1, 0) -> (0.5, 0.5) -> (0.25, 0.75)\nP(aa) = 3/4",
        "[{p: 1}, {p: 1/2, q: 1/2}, {p: 1/4, q: 3/4}]",
        "p: 1\np: 1/2, q: 1/2\np: 1/4, q: 3/4",
        "[p: 1] -a-> [p: 1/2, q: 1/2] -a-> [p: 1/4, q: 3/4]",
        "p → 1/2 p + 1/2 q → 1/4 p + 3/4 q",
        "| read | q | p |\n|-|-|-|\n| ε | 0 | 1 |\n| a | 1/2 | 1/2 |\n| aa | 3/4 | 1/4 |",
        r"$(1, 0) \to (\frac{1}{2}, \frac{1}{2}) \to (\frac{1}{4}, \frac{3}{4})$",
    ],
    "pda": [
        "(p, ab, Z) ⊢ (p, b, AZ) ⊢ (q, ε, Z) ⊢ (f, ε, ε)",
        "(p, ab, Z) |- (p, b, ZA) |- (q, e, Z) |- (f, e, e) accepted",
        "[(p, ab, Z), (p, b, AZ), (q, ε, Z), (f, ε, ε)]",
        "[[p, ab, Z], [p, b, [A, Z]], [q, '', Z], [f, '', []]]",
        "- {state: p, input: ab, stack: Z}\n- {state: p, input: b, stack: AZ}\n"
        "- {state: q, input: '', stack: Z}\n- {state: f, input: '', stack: ''}",
        "p, ab, Z\np, b, AZ\nq, ε, Z\nf, ε, ε",
        "p[Z] -a-> p[AZ] -b-> q[Z] -ε-> f[ε] (accepting)",
        "\\begin{align*}\n(p, ab, Z) &\\vdash_M (p, b, AZ) && \\text{push A} \\\\\n"
        "&\\vdash_M (q, \\lambda, Z) \\\\\n&\\vdash_M (f, \\lambda, \\lambda)\n\\end{align*}",
        "(p, ab, Z)\n⊢ (p, b, AZ)   by a, ε → A\n⊢ (q, ε, Z)\n⊢ (f, ε, ε)",
        "State | Remaining input | Stack\np | ab | Z\np | b | AZ\nq | ε | Z\nf | ε | ε",
        "State | Input | Stack\np | - | Z\np | a | AZ\nq | b | Z\nf | ε | empty",
    ],
    "dollar": [
        "(p, ab, $) ⊢ (p, b, A$) ⊢ (q, ε, $) ⊢ (f, ε, ε)",
        r"$(p, ab, \$) \vdash (p, b, A\$) \vdash (q, \epsilon, \$) \vdash (f, \epsilon, \epsilon)$",
    ],
    "brackets": [
        "(p, (), Z) ⊢ (p, ), AZ) ⊢ (q, ε, Z) ⊢ (f, ε, ε)",
        "(p, (), Z)\n(p, ), AZ)\n(q, ε, Z)\n(f, ε, ε)",
    ],
    "palindromes": [
        "(p,aa,Z) ⊢ (p,a,AZ) ⊢ (q,a,AZ) ⊢ (q,ε,Z) ⊢ (f,ε,ε)",
        "(p,aa,Z) ⊢ (p,a,AZ) ⊢ (p,ε,AAZ) ⊢ (q,ε,AAZ)",
    ],
    "turing": [
        "q0 a b\nX q1 b\nq2 X Y\nX q0 Y\nX Y q3 _\nX Y accept _",
        "Q0ab, XQ1b, Q2XY, XQ0Y, XYQ3, XYaccept",
        "q0ab ⊢ Xq1b ⊢ q2XY ⊢ Xq0Y ⊢ XYq3B ⊢ XYacceptB\naccept",
        "['_ q0 a b _', X q1 b, q2 X Y, X q0 Y, X Y q3 ⊔ ⊔, X Y accept □]",
        r"$q_0ab \vdash Xq_1b \vdash q_{2}XY \vdash Xq_0Y \vdash XYq_3\sqcup \vdash XY\text{accept}\Box$",
        "[q0]ab -> X[q1]b -> [q2]XY -> X[q0]Y -> XY[q3] -> XY[accept]",
        "(q0, ab, 0), (q1, Xb, 1), (q2, XY, 0), (q0, XY, 1), (q3, XY, 2), (accept, XY_, 2)",
        "[[q0, ab, 1], [q1, Xb, 2], [q2, XY, 1], [q0, XY, 2], [q3, XY, 3], [accept, XY, 3]]",
        "(q0,⊢ab⊔^ω,1) → (q1,⊢Xb,2) → (q2,⊢XY,1) → (q0,⊢XY,2) → (q3,⊢XY,3) → (accept,⊢XY,3)",
        "(q0, ε, ab) ⊢ (q1, X, b) ⊢ (q2, ε, XY) ⊢ (q0, X, Y) ⊢ (q3, XY, _) ⊢ (accept, XY, _)",
        "q0: [a]b\nq1: X[b]\nq2: [X]Y\nq0: X[Y]\nq3: XY[_]\naccept: XY[_]",
        "(q0, ▷a̲b) ⊢ (q1, ▷Xb̲) ⊢ (q2, ▷X̲Y) ⊢ (q0, ▷XY̲) ⊢ (q3, ▷XY⊔̲) ⊢ (accept, ▷XY⊔̲)",
        "| state | tape |\n|-|-|\n| q0 | <u>a</u>b |\n| q1 | X<u>b</u> |\n| q2 | <u>X</u>Y |\n"
        "| q0 | X<u>Y</u> |\n| q3 | XY<u>_</u> |\n| accept | XY<u>_</u> |",
    ],
    "two tapes": [
        "s a | s _\na s _ | a s _\na h _ | h a",
        "(s, [a], [_]) ⊢ (s, a[_], a[_]) ⊢ (h, a[_], [a])",
        "(s, a, 0, _, 0) ⊢ (s, a, 1, a, 1) ⊢ (h, a, 1, a, 0)",
        "[[s, [a, _], [0, 0]], [s, [a, a], [1, 1]], [h, [a, a], [1, 0]]]",
    ],
    "eraser": [
        "q110 ⊢ q10 ⊢ q10_0",
        "q1 1 0, _ q1 0, q10 _ 0",
        "(q1, 10, 0), (q1, 0, 1), (q10, 0, 0)",
    ],
}


@pytest.mark.parametrize("name", RIGHT)
def test_right_runs_pass_in_any_notation_alone_or_in_a_section(name):
    asked = tracing(*QUESTIONS[name])
    for answer in RIGHT[name]:
        verdict = judge(asked, answer)
        assert verdict.status == "correct", (answer, said(verdict))
        text = f"Here is the whole computation of this machine.\n\n{answer}\n"
        section = Section("Problem 1", 1, text.count("\n"), text)
        verdict = asked.assess(Source("hw.md", STUDENT, text.encode(), section=section))
        assert verdict.status == "correct", (text, said(verdict))


@pytest.mark.parametrize(
    "answer",
    [
        "I do not know",
        "q0 -> q1 -> q2 -> q2\nq0 -> q0 -> q0 -> q0",
        "<structure/>",
        "state | a | b\nq0 | q1 | q0\nq1 | q2 | q0\nq2 | q0 | q2",
        "[" * 400 + "]" * 400,
        "q0, " * 700,
        "q0\n" * 2_100,
        "(" * 5_000,
        "- " * 40_000,
        "x" * 200_000,
    ],
    ids=lambda answer: answer[:12],
)
def test_what_is_no_run_is_invalid(answer):
    assert judge(tracing(DFA, "aab"), answer).status == "invalid"


@pytest.mark.parametrize("word", ["aab", "abaab", "baabaa"])
@pytest.mark.parametrize("notation", ["{} -{}-> {}", "δ({}, {}) = {}", "{} {} {}", "- {}, {}, {}"])
def test_the_moves_of_the_given_earn_nothing(notation, word):
    moves = [(state, *move) for state, row in DFA["transitions"].items() for move in row.items()]
    answer = "\n".join(notation.format(*move) for move in moves)
    assert judge(tracing(DFA, word), answer).share == 0


@pytest.mark.parametrize("between", ["\n", ", "])
@pytest.mark.parametrize("notation", ["{} -{}-> {}", "δ({}, {}) = {}", "{} {} {}"])
def test_a_copy_of_the_moves_earns_nothing_though_it_is_as_long_as_the_run(notation, between):
    rows = {"q0": {"a": "q0", "b": "q1"}, "q1": {"a": "q1", "b": "q1"}}
    asked = tracing({"start": "q0", "accept": ["q1"], "transitions": rows}, "ababbaa")
    moves = [(state, *move) for state, row in rows.items() for move in row.items()]
    assert judge(asked, between.join(notation.format(*move) for move in moves)).share == 0
    assert judge(asked, "q0, q0, q0, q1, q1, q1, q1, q1").share > 0


def test_a_copy_whose_moves_join_up_is_told_from_a_run_by_its_symbols():
    rows = {"q0": {"a": "q0", "b": "q1"}, "q1": {"a": "q0", "b": "q0"}}
    asked = tracing({"start": "q0", "accept": ["q1"], "transitions": rows}, "babb")
    assert judge(asked, "q0 -a-> q0\nq0 -b-> q1\nq1 -a-> q0\nq1 -b-> q0").share == 0


def test_the_table_of_the_given_earns_nothing_without_its_header():
    assert judge(tracing(DFA, "aab"), "q0 q1 q0\nq1 q2 q0\nq2 q0 q2").share == 0


def test_a_run_with_a_slip_is_no_copy_though_it_names_every_arrow():
    answer = "s -a-> t\nt -b-> t\nt -a-> s\ns -a-> s"
    verdict = judge(tracing(MEALY, "abaa"), answer)
    assert verdict.status == "wrong"
    assert verdict.share > 0


@pytest.mark.parametrize("blank", ["◻", "⎵", "♭", "Δ", "∆", r"\sqcup", r"\visiblespace"])
def test_a_run_may_have_any_blank_that_a_machine_may(blank):
    answer = f"q1 1 0 ⊢ {blank} q1 0 ⊢ q10 {blank} 0"
    assert judge(tracing(*QUESTIONS["eraser"]), answer).status == "correct"


def test_a_symbol_is_not_taken_for_a_state_in_a_copy_of_the_moves():
    moves = {"q0": {"0": "q0", "1": "q1"}, "q1": {"0": "q2", "1": "q1"}, "q2": {"0,1": "q1"}}
    asked = tracing({"start": "q0", "accept": ["q1"], "transitions": moves}, "1101", "", "[0, 1]")
    assert judge(asked, "q0 0 q0\nq0 1 q1\nq1 0 q2\nq1 1 q1\nq2 0 q1\nq2 1 q1").share == 0
    assert judge(asked, "q0 1 q1\nq1 1 q1\nq1 0 q2\nq2 1 q1").status == "correct"


def test_the_input_earns_nothing_as_the_output():
    moves = {"s": {"0/0": "s", "1/1": "t"}, "t": {"0/1": "t", "1/0": "t"}}
    asked = tracing({"start": "s", "transitions": moves}, "0110", "", "[0, 1]")
    assert judge(asked, "0110").share == 0
