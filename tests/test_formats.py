"""Each format, as its users write it. Unless a case says otherwise, the words end in 01."""

import codecs
import json

import pytest
from support import ENDS_IN_01, jflap, judge, reading, refusal, said, same

MOVES = [
    ("a", "0", "b"),
    ("a", "1", "a"),
    ("b", "0", "b"),
    ("b", "1", "c"),
    ("c", "0", "b"),
    ("c", "1", "a"),
]
STATES = {"a": "i", "b": "", "c": "f"}
NUMBER = {"a": 0, "b": 1, "c": 2}


def version_8():
    def state(name, tag="state"):
        return f"<{tag}><name>{name}</name><id>{NUMBER[name]}</id></{tag}>"

    moves = (
        f"<fsa_trans><input>{x}</input>{state(p, 'from')}{state(q, 'to')}</fsa_trans>"
        for p, x, q in MOVES
    )
    return f"""<structure type="editor_panel"><structure type="transition_graph">
    <structure mode="Default mode" type="fsa">
    <structure type="transition_set">{"".join(moves)}</structure>
    <structure type="final_states">{state("c")}</structure>
    <structure type="start_state">{state("a")}</structure>
    <structure type="state_set">{"".join(map(state, "cab"))}</structure></structure>
    <state_point_map><state_point><state>2</state><point><x>9.5</x><y>7</y></point></state_point>
    </state_point_map></structure></structure>"""


DESIGNER = {
    "nodes": [{"x": 90 * n, "y": 9, "text": "", "isAcceptState": n == 2} for n in range(3)],
    "links": [
        {"type": "StartLink", "node": 0, "text": ""},
        {"type": "SelfLink", "node": 0, "text": "0, 1"},
        {"type": "Link", "nodeA": 0, "nodeB": 1, "text": "0"},
        {"type": "Link", "nodeA": 1, "nodeB": 2, "text": "1"},
    ],
}
PRAIRIELEARN = {
    "states": ["s,t", "u", "v", "w"],
    "input_symbols": ["0", "1", "e"],
    "transitions": {"s,t": {"0": ["s,t", "u"], "1": ["s,t"]}, "u": {"1": ["v"]}, "v": {"e": ["w"]}},
    "initial_state": ["s,t"],
    "final_states": ["w"],
    "include_dump_state": False,
    "epsilon_symbol": "e",
}
SAMPLES = {
    "own.yaml": ENDS_IN_01,
    "labels.yaml": 'start: [a]\naccept: c\ntransitions:\n  a: {"0,1": a, ε: b}\n  b: {01: c}\n  c:',
    "unquoted.yaml": "start: a\naccept: {c}\ntransitions:\n  a: {0,1: a, 01: c}",
    "sets.yaml": "start: a\naccept: c\ntransitions:\n  a:\n    0: a, b\n    1: {a}\n  b: {1: c, 0: ∅}",
    "set-names.yaml": "start: {a}\naccept: [{c, a}]\ntransitions:\n  {a}: {0: {a,b}, 1: {a}}\n"
    "  {a,b}: {0: {b,a}, 1: {a,c}}\n  '{a, c}': {0: {a,b}, 1: {a}}",
    "anchors.yaml": "start: a\naccept: [c]\ntransitions:\n  a: &r {0: b, 1: a}\n  b: {0: b, 1: c}\n  c: *r",
    "words.yaml": "start: no\naccept: [null]\ntransitions:\n  no: {0: [no, 1.0], 1: no}\n  1.0: {1: null}\n  null:",
    "tuple.yaml": "Q: [a, b, c]\nΣ: [0, 1]\nq0: a\nF: [c]\nδ:\n"
    + "".join(f"  - [{p}, {x}, {q}]\n" for p, x, q in MOVES),
    "pairs.yaml": "initial: a\nfinal: [c]\ndelta:\n"
    + "".join(f"  ({p}, {x}): {q}\n" for p, x, q in MOVES),
    "records.json": json.dumps(
        {
            "startState": "a",
            "acceptStates": ["c"],
            "transitions": [{"from": p, "input": x, "to": q} for p, x, q in MOVES],
        },
        indent="\t",
    ),
    "prairielearn.json": json.dumps(PRAIRIELEARN),
    "quoted.json": json.dumps(json.dumps(PRAIRIELEARN)),
    "designer.json": json.dumps(DESIGNER),
    "project.ao": json.dumps(
        {
            "projectType": "FSA",
            "initialState": 0,
            "states": [{"id": n, "isFinal": n == 7, "x": 90 * n, "y": 0} for n in (3, 0, 7, 9)],
            "transitions": [
                {"from": p, "to": q, "read": x}
                for p, x, q in [(0, "01", 0), (0, "!1", 3), (3, "![a-z0]", 9), (9, "", 7)]
            ],
        }
    ),
    "seven.jff": jflap(STATES, MOVES),
    "four.jff": jflap(STATES, MOVES).replace("<automaton>", "").replace("</automaton>", ""),
    "eight.jflap": version_8(),
    "kind.jff": jflap(
        {"a": "i", "b": "", "c": "", "d": "f"},
        [
            ("a", "0, 1", "a"),
            ("a", "[01]", "a"),
            ("a", "λ", "b"),
            ("b", "0 1", "c"),
            ("c", "", "d"),
        ],
    ),
    "regex.jff": "<structure><type>re</type><expression>(0+1)*(01+!01)</expression></structure>",
    "regex8.jff": '<structure type="regex"><structure type="input_alph"><symbol>0</symbol></structure>'
    '<structure type="expression"><expression>(0+1)*01</expression></structure></structure>',
    "usual.dot": 'digraph G { rankdir=LR; "" [shape=none]; node [shape=doublecircle]; c;\n'
    'node [shape=circle]; "" -> a; a -> a [label="0, 1"]; a -> b [label=0]; b -> c [label=<<b>1</b>>] }',
    "odd.gv": "/* mine */ strict digraph {\n# line\n__start0 -> Start // arrow\n"
    'subgraph s { edge [label="&epsilon;"]; Start -> {p q} -> r:n }\n'
    'r -> r [label=1] r -> r [label="0\\n" + "1"]; c [peripheries=2]; c -> r [dir=back, label="01"] }',
    "usual.tex": r"""\documentclass{article} \newcommand{\eps}{\varepsilon} \newcommand{\one}{1}
        \tikzset{final/.style={state, accepting}} \begin{document}
        \begin{tikzpicture}[>=stealth', shorten >=1pt, node distance=2cm]
          \node (a) [state, initial above] at (0,0) {$q_0$};
          \node[state, initial text=] [right of=a] (000) {$q_{1}$};
          \node[state] (m) [right=of 000] {};  \node[final] (c) at ($(a)+(3,0)$) {$q_2$};
          % \node[state, accepting] (old) {};
          \path[->] (a) edge [loop above] node[align=center] {\texttt{0}\\ $1$} ()
                        edge node {\tt 0} (000)
                    (000) edge["$\one$"'] (m);
          \draw[<-] (c.west) to[bend left] node[above] {$\eps$} (m.east);
        \end{tikzpicture} \end{document}""",
    "export.tex": r"""\begin{tikzpicture}[scale=0.2]
        \tikzstyle{every node}+=[inner sep=0pt]
        \draw [black] (10,-20) circle (3);
        \draw (10,-20) node {$q_0$};
        \draw [black] (30,-20) circle (3);
        \draw [black] (30,-20) circle (2.4);
        \draw [black] (2,-20) -- (7,-20);
        \fill [black] (7,-20) -- (6.2,-19.5) -- (6.2,-20.5);
        \draw [black] (8.677,-17.32) arc (234:-54:2.25);
        \draw (10,-12.75) node [above] {$0,\mbox{ }1$};
        \fill [black] (11.32,-17.32) -- (12.2,-16.97) -- (11.39,-16.38);
        \draw [black] (13,-20) -- (27,-20);
        \fill [black] (27,-20) -- (26.2,-19.5) -- (26.2,-20.5);
        \draw (20,-20.5) node [below] {$01$};
        \end{tikzpicture}""",
    "table.md": "# Question 1\n\nMy NFA:\n\n| δ | $0$ | 1 | ε |\n|:-|--|--|--|\n"
    r"| $\rightarrow Q_0$ | $\{Q_0, Q_1\}$ | $\{Q_0\}$ | ∅ |"
    "\n| | | | |\n"
    r"| $Q_1$ | - | {Q2} | $\emptyset$ |"
    "\n| **Q2** | | | Q3 |\n"
    r"| \*Q3 | {} | - | - |",
    "bare.md": "state | 0 | 1\n--- | --- | ---\n-> a | b | a\nb | b | c\n* c | b | a",
    "comma.csv": 'My table,,\n,,\nstate,0,1\n->a,"a,b",a\nb,,{c}\n,,\n*c,,\n',
    "unquoted.csv": "state,0,1\n->a,{a, b},a\nb,-,c\n*c,-,-",
    "excel.csv": "sep=;\nδ;0;1\n→a;{a,b};a\nb;;c\nc*;;\n",
    "marks.csv": ",,0,1\n->,a,b,a\n,b,b,c\n*,c,b,a",
    "flags.csv": "state,0,1,start,accepting\na,b,a,yes,\nb,b,c,no,no\nc,b,a,,x",
    "tabs.tsv": "\t0\t1\n->a\tb\ta\nb\tb\tc\n*c\tb\ta",
    "aligned.txt": "NFA for q1\n\n        0         1\n-> q0   {q0, q1}  {q0}\n   q1   -         {q2}\n * q2   ∅         ∅",
    "numbers.txt": "state  0  1\n->0    1  0\n1      1  2\n*2     1  0",
    "ruled.txt": "     | 0  1\n-----+-----\n-> a | b  a\n   b | b  c\n * c | b  a",
    "tabular.tex": r"""\begin{tabular}{r|cc}
         & 0 & 1 \\ \hline
        $\to q_0$ & $q_1$ & $q_0$ \\
        $q_1$ & $q_1$ & $q_2$ \\
        $*q_2$ & $q_1$ & $q_0$
        \end{tabular}""",
    "titled.txt": "Question 1\nCurrent State  0 1\n->a b a\nb b c\n*c b a",
    "stated.md": "> Words that end in 01\n\nStart: a\n\n| | 0 | 1 |\n|--|--|--|\n|a|b|a|\n|b|b|c|\n|c|b|a|\n\n**Accepting states:** c",
    "spaces.csv": "state,0,1\n->no zero,saw 0,no zero\nsaw 0,saw 0,saw 01\n*saw 01,saw 0,no zero",
    "array.tex": "\\[\n\\begin{array}{r|cc}\n & 0 & 1 \\\\\n\\to a & b & a \\\\\nb & b & c \\\\\n*c & b & a\n\\end{array}\n\\]",
    "in-states.yaml": ENDS_IN_01.replace("transitions", "states").replace("accept", "A"),
    "cut-pairs.yaml": "notes: |\n  -> mine\nstart: (a,x)\naccept: [(c,x)]\ntransitions:\n  (a,x): {0: [(a,x), (b,x)], 1: (a,x)}\n  (b,x): {1: (c,x), 0: []}",
    "scopes.tex": r"""\tikzstyle{every state}=[fill=red,draw=none,text=white] \tikzset{first-state/.style={initial}}
        \begin{tikzpicture} \node[state, style=first-state] (a) {a};
        \begin{scope}[every state/.append style={double distance=2pt}] \node[state] (c) {c}; \end{scope}
        \node[state] (b) {b}; \iffalse \path (c) edge node {0} (c); \fi
        \draw[->] (a) to[loop above, edge label={0,1}] (a); \path (a) edge node {0} (b) (b) edge node {1} (c);
        \end{tikzpicture}""",
    "pairs.txt": "        0      1\n->(a,x) (b,x)  (a,x)\n(b,x)   (b, x) (x,a)\n*(x,a)  (b,x)  (a,x)",
}
SAVINGS = {
    "as it is": str.encode,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-le"),
    "big-endian UTF-16": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "non-breaking spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "zero-width spaces": lambda text: text.replace("1", "1\u200b").encode(),
    "in a code fence": lambda text: f"```text\n{text}\n```\n".encode(),
    "blank lines around": lambda text: f"\n\n{text}\n\n".encode(),
}


@pytest.mark.parametrize("name", SAMPLES)
def test_each_sample_however_it_was_saved(name):
    for saving, encode in SAVINGS.items():
        assert same(reading(encode(SAMPLES[name]), name=name).machine, "(0|1)*01"), saving


@pytest.mark.parametrize("name", sorted(SAMPLES.keys() - {"flags.csv"}))
def test_content_outranks_the_ending(name):
    assert same(reading(SAMPLES[name], name="q1.jff").machine, "(0|1)*01")


@pytest.mark.parametrize(
    "content",
    [
        ENDS_IN_01.replace("  ", "\t"),
        ENDS_IN_01.replace("start", "Start").replace("accept", "ACCEPT"),
        "start: “a”\naccept: [‘c’]\ntransitions:\n  a: {“0,1”: a, “01”: c}",
        "# café\nstart: é\naccept: [c]\ntransitions:\n  é: {“0,1”: é, 01: c}".encode("cp1252"),
        "start: a\naccept: [c]\ntransitions:\n  a: {'0,1': a, ε: b}\n  b: {01: c}".encode("cp1253"),
        *(SAMPLES["labels.yaml"].encode(page) for page in ("gbk", "cp932", "cp949")),
        b"# \xe9\n" + SAMPLES["labels.yaml"].encode(),
        ENDS_IN_01.replace(":", "：").replace(",", "，"),
        "// mine\n" + SAMPLES["designer.json"],
        "state, 0, 1, start, accepting\n->a, b, a, yes, no\nb, b, c, no, no\nc, b, a, no, yes\n",
        "s,0,,1\n->a,b,,a\nb,b,,c\n*c,b,,a",
        "     0    1\n->a  a,b  a\nb    -    c\n*c   -    -",
        jflap(STATES, MOVES)
        .replace("UTF-8", "ISO-8859-2")
        .replace('"b"', '"ł"')
        .encode("iso-8859-2"),
    ],
)
def test_as_people_type(content):
    assert same(reading(content, name="q1.yaml").machine, "(0|1)*01")


def test_positions_are_kept():
    assert reading(version_8()).sketch.states[0].position == (9.5, 7)


def test_a_symbol_outranks_its_usual_meaning_on_a_label():
    text = jflap({"a": "i", "b": "f"}, [("a", "a,b", "b"), ("b", "λ", "b")])
    assert same(reading(text, (",", "a", "b", "λ")).machine, "a,bλ*")


def test_a_kind_reading_is_told():
    notes = [note.text for note in reading(SAMPLES["kind.jff"]).notes]
    assert len(notes) == 4
    assert all("JFLAP itself reads it differently" in note for note in notes)


def test_a_space_inside_a_word_and_a_lack_of_accepting_states_are_told():
    assert [note.code for note in reading("s,0 1\n->a,a").notes] == ["no-accepting", "read-as"]


def test_jflap_states_may_share_a_name():
    text = jflap(STATES, MOVES).replace('name="b"', 'name="a"')
    assert reading(text).machine.states == ("a", "a#2", "c")


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        ("start: a\ntransitions:\n  a: {0: a, 0: b}", 3, "`0` is given twice"),
        ("start: a\ntransitions:\n  a: {0: a}\n  a: {1: a}", 4, "`a` is given twice"),
        ("start: a\ntransitions:\n  a: {0: a, b, 1: a}", 3, "`b` stands alone"),
        ("start: a\ntransitions:\n  a: {0:a}", 3, "space after each colon"),
        ("start: a\ntransitions:\n  a: {2: a}", 3, "`2` is not in the alphabet"),
        ("start: a\nacept: [a]\ntransitions: {}", 2, "Did you mean `accept`?"),
        ("accept: [a]\ntransitions: {a: {0: a}}", 1, "no start state"),
        ("states: [a]\nstart: a\ntransitions: {a: {0: b}}", 3, "`b` is not among"),
        ("\nregex: [01]*", 2, "single quotes"),
        ("regex: [01]", 1, "single quotes"),
        ("regex: *0", 1, "single quotes"),
        ("regex: {0,1}*", 1, "single quotes"),
        ("regex: !+0", 1, "single quotes"),
        (jflap({"a": "i"}, [("a", "0", 7)]), 4, "id `7`"),
        (jflap({"a": "f"}, []), 2, "choose Initial"),
        (jflap({"a": "i"}, [], "turing"), 2, "a Turing machine"),
        (jflap({"a": "i"}, [], "pda"), 2, "a pushdown automaton"),
        (jflap({"a": "i"}, [])[:-5], 4, "damaged"),
        ('<!DOCTYPE s [<!ENTITY e "0">]><structure/>', 1, "entities"),
        ("digraph {\nstart -> a\na -> b\n}", 3, "has no label"),
        ("digraph {\na -> a [label=0]\n}", 1, "no start state"),
        ("digraph {\na -> a [label=0,1]\n}", 2, "needs quotes"),
        ("graph { a -- b }", 1, "`digraph`"),
        ("\\node[state,initial] (a) {};\n\\foreach \\x in {0} {}", 2, "`\\foreach`"),
        ("\\node[state,initial] (a) {};\n\\path (a) edge node {0} (z);", 2, "`z`"),
        ("\\node[state,initial] (a) {}\n\\node[state] (b) {};", 1, "closing `;`"),
        ("\\begin{tikzpicture}\\node[state]{};\\end{tikzpicture}\n" * 2, 2, "second automaton"),
        ("   0  1\n->a  a\nb  a  b\nc  a  b", 2, "two cells"),
        ("s,0,1\n->a,a,b\n*b*,a,b", 3, "italics"),
        ("s,0,1\n->a,a,b", 2, "`b` has no row"),
        ("s,0,2\n->a,a,a", 2, "`2` is not in the alphabet"),
        ("| s | 0 |\n|---|---|\n| a | a |", 1, "no start state"),
        ("stateDiagram-v2\n[*] --> a", 1, "Mermaid"),
    ],
)
def test_what_is_uncertain_is_refused_with_its_line(content, line, cause):
    problem = refusal(content, name="q1.yaml").problems[0]
    assert cause in problem.text
    assert problem.line == line


def test_all_faults_come_together():
    text = "acept: [a]\ntransitions:\n  a: {0: a, 0: b}\n  b: {x: a}"
    assert [(p.line, p.code) for p in refusal(text).problems] == [
        (1, "unknown-key"),
        (1, "no-start"),
        (3, "repeated-key"),
        (4, "unknown-symbol"),
    ]


@pytest.mark.parametrize(
    ("content", "what"),
    [
        (b"%PDF-1.7", "a PDF"),
        (b"\xff\xd8\xff\xe0", "a picture"),
        (b"PK\x03\x04", "Word"),
        (b"\1\0\0\2\3", "not a text"),
    ],
)
def test_a_photo_or_document_is_told_what_to_hand_in(content, what):
    result = judge("kind: dfa, target: {ends_with: 01}", content, "q1.jff")
    assert result.status == "invalid"
    assert what in said(result)
    assert "q1.jff" in said(result)
    assert "Hand in" in said(result)
