"""Turing machines as people type and draw them."""

import json
import subprocess
import sys

import pytest
from support import ENDS_IN_01, jflap, refusal, write
from support.turing_files import A_N_B_N, accepted, turing_reading, turing_refusal, written

MOVES = [
    ("q0", "a", "q1", "X", "R"),
    ("q0", "Y", "q3", "Y", "R"),
    ("q0", "_", "q4", "_", "R"),
    ("q1", "a", "q1", "a", "R"),
    ("q1", "Y", "q1", "Y", "R"),
    ("q1", "b", "q2", "Y", "L"),
    ("q2", "a", "q2", "a", "L"),
    ("q2", "Y", "q2", "Y", "L"),
    ("q2", "X", "q0", "X", "R"),
    ("q3", "Y", "q3", "Y", "R"),
    ("q3", "_", "q4", "_", "R"),
]
STATES = ["q0", "q1", "q2", "q3", "q4"]


def each(form, spelt=None):
    """Write each move in a form with the fields p, a, q, b and d, and some parts spelt otherwise."""
    moves = ([(spelt or {}).get(part, part) for part in move] for move in MOVES)
    return [form.format(**dict(zip("paqbd", move))) for move in moves]


def lines(form, spelt=None):
    return "\n".join(each(form, spelt)) + "\n"


def in_yaml(label, spelt=None):
    moves = [[p, text, q] for (p, _, q, _, _), text in zip(MOVES, each(label, spelt))]
    return json.dumps({"start": "q0", "accept": ["q4"], "transitions": moves}, ensure_ascii=False)


def in_tikz(label, spelt, last="q_4", style=",accepting"):
    nodes = "".join(rf"\node[state] ({name}) {{${name}$}};" + "\n" for name in STATES[1:4])
    paths = lines(r"\draw ({p}) edge node {{$" + label + "$}} ({q});", spelt)
    return (
        "\\begin{tikzpicture}\n\\node[state,initial] (q0) {$q_0$};\n"
        f"{nodes}\\node[state{style}] (q4) {{${last}$}};\n{paths}\\end{{tikzpicture}}"
    )


def grid(cell, spelt=None, nothing="-"):
    cells = {move[:2]: text for move, text in zip(MOVES, each(cell, spelt))}
    header = ["", *((spelt or {}).get(symbol, symbol) for symbol in "abXY_")]
    names = {"q0": "-> q0", "q4": "* q4"}
    rows = [[names.get(p, p), *(cells.get((p, a), nothing) for a in "abXY_")] for p in STATES]
    return [header, *rows]


def markdown(rows):
    ruled = [rows[0], ["---"] * len(rows[0]), *rows[1:]]
    return "".join(f"| {' | '.join(row)} |\n" for row in ruled)


def tabular(rows):
    body = "".join(" & ".join(f"${c}$" if c else "" for c in row) + " \\\\\n" for row in rows)
    return "\\begin{tabular}{c|ccccc}\n" + body.replace("->", r"\to") + "\\end{tabular}"


def rows_in_yaml(cell):
    cells = {}
    for move, text in zip(MOVES, each(cell)):
        cells.setdefault(move[0], []).append(f"    {move[1]}: {text}\n")
    rows = "".join(f"  {state}:\n{''.join(row)}" for state, row in cells.items())
    return f"start: q0\naccept: [q4]\ntransitions:\n{rows}"


DELTA = "δ({p}, {a}) = ({q}, {b}, {d})"
LATEX_DELTA = r"$\delta({p}, {a}) = ({q}, {b}, {d})$ \\"
SIPSER = r"{a} \to {b}, {d}"
ARROWS = {"L": "←", "R": "→"}
WORDS = dict(zip(STATES, ["first", "forward", "rewind", "check", "accept"]))
SAMPLES = {
    "Sipser": in_yaml("{a}→{b},{d}", {"_": "⊔"}),
    "slash": in_yaml("{a}/{b},{d}", {"_": "B"}),
    "JFLAP's look": in_yaml("{a} ; {b} , {d}", {"_": "□"}),
    "Hopcroft": in_yaml("{a}/{b}{d}", {"_": "B", **ARROWS}),
    "Linz": in_yaml("{a},{b},{d}", {"_": "□"}),
    "in brackets": in_yaml("({a}, {b}, {d})", {"_": "Δ"}),
    "two slashes": in_yaml("{a}/{b}/{d}", {"_": "#"}),
    "B marks a b": in_yaml("{a} -> {b}, {d}", {"Y": "B", "_": "#"}),
    "L and R are symbols": in_yaml("{a} -> {b}, {d}", {"X": "L", "Y": "R"}),
    "signs are symbols": in_yaml("{a} -> {b}, {d}", {"X": ",", "Y": "*"}),
    "more signs": in_yaml("{a} -> {b}, {d}", {"X": "$", "Y": "#"}),
    "primes": in_yaml("{a} -> {b}, {d}", {"X": "a'", "Y": "b'", "_": "blank"}),
    "cells": rows_in_yaml("[{q}, {b}, {d}]"),
    "tuples": rows_in_yaml("({q}, {b}, {d})"),
    "bare tuples": rows_in_yaml("{q}, {b}, {d}"),
    "mappings": rows_in_yaml("{{write: {b}, move: {d}, next: {q}}}"),
    "DOT": "digraph { start -> q0; q4 [shape=doublecircle];\n"
    + lines('{p} -> {q} [label="{a} → {b}, {d}"];', {"_": "␣"})
    + "}",
    "Mermaid": "stateDiagram-v2\n[*] --> q0\nq4 --> [*]\n"
    + lines("{p} --> {q}: {a} → {b}, {d}", {"Y": "#"}),
    "flowchart": "flowchart LR\nstart --> q0\nq4(((q4)))\n"
    + lines('{p} -->|"{a}/{b},{d}"| {q}', {"_": "B"}),
    "TikZ": in_tikz(SIPSER, {"_": r"\sqcup", "X": r"\dot{a}", "Y": r"\bar b"}),
    "TikZ, by name": in_tikz(SIPSER, {"_": r"\square", "Y": r"\#"}, r"q_\text{accept}", ""),
    "TikZ, in fonts": in_tikz(
        r"\texttt{{{a}}} \rightarrow \texttt{{{b}}}, \text{{{d}}}",
        {"_": r"\textvisiblespace", "X": r"\$"},
        "q_{accept}",
        "",
    ),
    "TikZ, Hopcroft": in_tikz("{a}/{b}{d}", {"_": "B", "L": r"\leftarrow", "R": r"\rightarrow"}),
    "Markdown": markdown(grid("({q}, {b}, {d})")),
    "Markdown, bare": markdown(grid("{q},{b},{d}", {"_": "B", "Y": "#"}, nothing="")),
    "the state last": markdown(grid("{b}, {d}, {q}")),
    "turned": markdown([list(column) for column in zip(*grid("({q}, {b}, {d})"))]),
    "aligned": "\n".join("   ".join(row) for row in grid("({q},{b},{d})", {"_": "⊔"})),
    "CSV": "\n".join(",".join(f'"{cell}"' for cell in row) for row in grid("{q},{b},{d}")),
    "tabular": tabular(grid("({q}, {b}, {d})", {"_": r"\square", "X": r"\dot{a}"}, "-")),
    "a row for each move": "state,read,write,move,next\n"
    + lines("{p},{a},{b},{d},{q}", {"q4": "accept"}),
    "with remarks": markdown([[*row, "Notes", ""] for row in grid("({q}, {b}, {d})")]),
    "tabs": "state\tread\twrite\tmove\tnext\n" + lines("{p}\t{a}\t{b}\t{d}\t{q}", {"q4": "accept"}),
    "words as names": "start: first\nstate,read,write,move,next\n"
    + lines("{p},{a},{b},{d},{q}", WORDS),
    "words, aligned": "start: first\n"
    + "\n".join(
        "   ".join(WORDS.get(cell.lstrip("->* "), cell) for cell in row)
        for row in grid("({q},{b},{d})", WORDS)
    ),
    "δ, with words": "start: first\n" + lines(DELTA, WORDS),
    "δ": "F = {q4}\n" + lines(DELTA),
    "δ, Sipser's head": "M = (Q, Σ, Γ, δ, q0, q4, q5)\n" + lines(DELTA, {"_": "⊔"}),
    "δ, Sipser's letters": "M = (Q, Σ, Γ, δ, q0, q_accept, q_reject)\nq_accept = q4, q_reject = q5\n"
    + lines(DELTA),
    "δ, Hopcroft's head": "M = ({q0,q1,q2,q3,q4}, {a,b}, {a,b,X,Y,Z}, δ, q0, Z, {q4})\n"
    + lines(DELTA, {"_": "Z"}),
    "δ, a blank in words": "The blank is Z. The accepting state is q4.\n"
    + lines(DELTA, {"_": "Z"}),
    "δ, signs": "F = {q4}\n" + lines(DELTA, {"X": ",", "Y": "$", "_": "#"}),
    "δ, a star": "F = {q4}\n" + lines(DELTA, {"X": "*", "Y": "R", **ARROWS}),
    "δ, in LaTeX": lines(LATEX_DELTA, {"_": r"\Box", "q4": r"q_{\text{accept}}", "X": r"\dot{a}"}),
    "δ, unbracketed": "accept: q4\n" + lines("{p}, {a} -> {q}, {b}, {d}"),
    "quintuples": "F = {q4}\n" + lines("({p}, {a}, {q}, {b}, {d})", {"_": "B"}),
    "Turing's order": "F = {q4}\n" + lines("({p}, {a}, {b}, {d}, {q})", {"_": "B"}),
    "arrows": "F = {q4}\n" + lines("{p} --{a}/{b},{d}--> {q}"),
}


@pytest.mark.parametrize("asked", [None, "turing"])
@pytest.mark.parametrize("sample", SAMPLES)
def test_every_notation(sample, asked):
    assert accepted(turing_reading(SAMPLES[sample], asked=asked)) == A_N_B_N


def one_arrow(*labels, **keys):
    moves = [["s", label, "s"] for label in labels]
    return json.dumps({"start": "s", "accept": [], "transitions": moves, **keys})


def moves_of(content, alphabet="ab"):
    """Write each move as what it reads, what it writes, and how the heads move."""
    moves = turing_reading(content, alphabet, asked="turing").machine.moves
    return {
        "".join(symbol or "⊔" for symbol in move.reads + move.writes)
        + "".join("SRL"[shift] for shift in move.shifts)
        for move in moves
    }


@pytest.mark.parametrize(
    ("label", "alphabet", "moves"),
    [
        ("0,1→R", "01", {"00R", "11R"}),
        ("{0,1} -> x, L", "01", {"0xL", "1xL"}),
        ("0→x,R\n⊔→L", "01", {"0xR", "⊔⊔L"}),
        ("0→x,R; 1→L;", "01", {"0xR", "11L"}),
        ("0/x,R, 1/y,N", "01", {"0xR", "1yS"}),
        ("0/X→ 1/Y←", "01", {"0XR", "1YL"}),
        ("0/XR", "01", {"0XR"}),
        ("L→R, R→L", "LR", {"LLR", "RRL"}),
        ("L,R→R,L", "LR", {"LRL", "RRL"}),
        ("a,,→,,R", "a,", {"a,R", ",,R"}),
        ("',' -> ' ', R", "a,", {",⊔R"}),
        ("_ -> ⊔, R", "a_", {"_⊔R"}),
        ("* -> R", "a*", {"**R"}),
        ("a -> L\n* -> R", "ab", {"aaL", "bbR", "⊔⊔R"}),
        ("not a -> R", "ab", {"bbR", "⊔⊔R"}),
        ("! -> R", "a!", {"!!R"}),
        ("Σ -> R", "ab", {"aaR", "bbR"}),
        ("( -> ), R", "()", {"()R"}),
        ("a,_ -> x,a,R,S", "ab", {"a⊔xaRS"}),
        ("(a,_) / (x,R),(a,S)", "ab", {"a⊔xaRS"}),
        ("a,b → R | ⊔ → a, L", "ab", {"a⊔aaRL", "b⊔baRL"}),
    ],
)
def test_labels(label, alphabet, moves):
    assert moves_of(one_arrow(label), alphabet) == moves


def test_a_bar_parts_two_moves_unless_every_label_has_it():
    assert moves_of(one_arrow("a→R | b→L", "_→L")) == {"aaR", "bbL", "⊔⊔L"}


@pytest.mark.parametrize(
    ("text", "moves"),
    [
        ("δ(p, a, _) = (p, x, a, R, S)", {"a⊔xaRS"}),
        ("δ(p, (a, _)) = (p, (x, a), (R, S))", {"a⊔xaRS"}),
        ("δ(p, a, _, _) = (p, (x, R), (a, S), (a, L))", {"a⊔⊔xaaRSL"}),
        ("δ(p, a) = {(p, x, R), (q, y, L)}", {"axR", "ayL"}),
        ("δ(p, x) = (p, x, R) for x in {a, b}", {"aaR", "bbR"}),
        ("δ(p, a) = (p, x, R)\nδ(p, b) = q_reject", {"axR", "bbS"}),
    ],
)
def test_lists_of_moves(text, moves):
    assert moves_of(text) == moves


def test_the_order_in_a_cell_is_told_from_the_states_even_if_they_are_letters():
    table = "|     | a     | b     |\n|--|--|--|\n| ->P | b,Q,R | -     |\n| Q   | x,P,L | - |"
    assert moves_of(table) == {"abR", "axL"}


def test_a_hash_needs_no_quotes_in_a_label_on_its_own_line():
    rows = "    # -> R: s\n    a -> #, L: s\n    # b -> R: s\n"
    assert moves_of(f"start: s\ntransitions:\n  s:\n{rows}", "ab#") == {"##R", "a#L"}


def test_a_declared_blank_leaves_the_underscore_a_symbol():
    assert moves_of(one_arrow("a -> _, R", "B -> □, L", blank="B")) == {"a_R", "⊔⊔L"}


def test_a_symbol_that_may_be_the_blank_or_a_marker_is_read_both_ways():
    reading = turing_reading(one_arrow("a -> B, R", "B -> b, R"), asked="turing")
    [marker] = reading.others
    assert (reading.blank, written(marker, "a")) == ("B", "B")


def test_a_ringed_reject_state_rejects():
    dot = """digraph { start -> s; node [shape=doublecircle]; q_accept; q_reject;
        s -> q_accept [label="a → R"]; s -> q_reject [label="b → R"] }"""
    reading = turing_reading(dot)
    assert accepted(reading, longest=1) == {"a"}
    assert [reading.machine.states[at] for at in reading.machine.rejecting] == ["q_reject"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (one_arrow("a -> X"), "as `a -> X, R`"),
        (one_arrow("ab -> R"), "List the symbols"),
        (one_arrow("⊢ -> R"), "no end marker"),
        (one_arrow(r"a -> \foo, R"), "not certain which symbol"),
        (one_arrow("a,_ -> a,a,R,R", "b -> R"), "for 2 tapes"),
        (one_arrow("a -> R", blank="a"), "also a symbol of the input"),
        (one_arrow("a -> R", accept=["s"], reject=["s"]), "both accept and reject"),
        (one_arrow("a -> R", start=["s", "t"]), "one start state"),
        (one_arrow("a→R " * 500), "more than 400"),
        (one_arrow("a", "b"), "holds a finite automaton, but a Turing machine is needed"),
        (one_arrow("a, ε -> X"), "holds a pushdown automaton"),
        (lines(DELTA) + "δ(q3, a) = (q1, X)", "line 12: Write the next state"),
        (lines(DELTA) + "The last one is the final state.", "No state accepts"),
        (SAMPLES["δ"] + "All other moves go to q4.", "List the moves"),
        ("δ(p, a) = (p, →)\nδ(p, b) = (p, a)", "line 2: Write the next state"),
        (markdown(grid("({q}, {b}, {d})")) + "| q5 | (q5, a, R) |", "line 8: This row needs"),
        (SAMPLES["Markdown"] + "\n" + SAMPLES["Markdown"], "second machine"),
    ],
)
def test_faults(content, cause):
    assert cause in turing_refusal(content)


@pytest.mark.parametrize("sample", ["Sipser", "Hopcroft", "TikZ", "Markdown", "δ", "cells"])
def test_it_is_named_where_a_finite_automaton_is_needed(sample):
    assert "holds a Turing machine" in str(refusal(SAMPLES[sample], ("a", "b")))


@pytest.mark.parametrize(
    ("text", "alphabet", "model"),
    [
        ("F = {R}\nδ(L, a) = {L, S, R}\nδ(R, a) = L", "ab", "NFA"),
        ("F = {R}\n(L, a, R)\n(R, b, L)", "ab", "NFA"),
        (one_arrow("U,L,R"), "ULR", "NFA"),
        (one_arrow("a/L", "b/R"), "ab", "Mealy"),
        (one_arrow("ε, ε -> S", "a, S -> ε", "ε, S -> L"), "ab", "PDA"),
        ("F = {p}\nδ(p, a, Z) = (p, R)\nδ(p, b, R) = (p, L)", "ab", "PDA"),
    ],
)
def test_other_machines_may_use_the_letters_l_and_r(text, alphabet, model):
    machine = turing_reading(text, alphabet).machine
    assert model in type(machine).__name__.replace("DFA", "NFA").replace("Transducer", "Mealy")


def test_checking_a_finite_automaton_imports_none_of_this(tmp_path):
    homework = "alphabet: [0, 1]\nquestions: [{id: q1, kind: dfa, target: {ends_with: '01'}}]"
    drawn = jflap({"a": "i"}, [("a", "0", "a")])
    write(tmp_path, {"hw.yaml": homework, "s/q1.yaml": ENDS_IN_01, "t/q1.jff": drawn})
    program = (
        "import sys, grader; hw = grader.load_assignment('hw.yaml')\n"
        "print([grader.grade(hw, folder).questions[0].status for folder in 'st'])\n"
        "print([name for name in sys.modules if '.turing' in name])"
    )
    run = subprocess.run([sys.executable, "-c", program], cwd=tmp_path, capture_output=True)
    assert run.stdout.split() == [b"['correct',", b"'wrong']", b"[]"], run.stderr
