"""One machine in every format. Its words end in 01."""

import json

from support.jflap_files import jflap
from support.samples import ENDS_IN_01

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
