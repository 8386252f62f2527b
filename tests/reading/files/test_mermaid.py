"""Mermaid as students write it. Unless a case says otherwise, the words end in 01."""

import pytest
from support import judge, question, reading, refusal, same

from grader.limits import STUDENT
from grader.reading.source import Section, Source

FLOWCHART = "flowchart LR\n  s[ ] --> p\n  p -->|0,1| p\n  p -->|0| q\n  q -->|1| r(((r)))\n"
STATES = (
    "stateDiagram-v2\n  [*] --> p\n  p --> p : 0,1\n  p --> q : 0\n  q --> r : 1\n  r --> [*]\n"
)
MOVES = "p -->|0,1| p -->|0| q -->|1| r\n"
UNMARKED = "graph LR\nstart --> p\n" + MOVES
STATES_UNMARKED = STATES.replace("  r --> [*]\n", "")


def notes_on(text):
    read = reading(text, name="q1.md")
    assert same(read.machine, "(0|1)*01")
    assert len(read.machine.states) == 3
    return [note.text for note in read.notes]


@pytest.mark.parametrize(
    "link",
    [
        *("-->|0|", "--> | 0 |", '-->|"0"|', "--->|0|", "==>|0|", "-.->|0|", "-..->|0|", "->|0|"),
        *("-- 0 -->", "--0-->", '-- "0" -->', "-- 0 ---->", "== 0 ==>", "-. 0 .->", "-.0.->"),
        *("e1@-->|0|", '-->|"$$0$$"|', '-->|"$$\\mathtt{0}$$"|', "-->|#48;|", "-->|&#48;|"),
        *("-->|<b>0</b>|", '-->|"`0`"|', "-->|'0'|", "\n    -->|0|", "-->|0<br/>0|"),
    ],
)
@pytest.mark.parametrize("space", [" ", ""])
def test_every_way_to_label_an_arrow(link, space):
    before = " " if link.startswith("e1") else space
    assert notes_on(FLOWCHART.replace(" -->|0| ", before + link + space)) == []


@pytest.mark.parametrize(
    "text",
    [
        "graph LR; go(( )) --> p((p)); p -- 0,1 --> p; p -- 0 --> q((q)) -- 1 --> r(((r)));",
        "graph\nini([inicio]) --> p\np -->|0| p & q\np -->|1| p\nq -->|1| r(((r)))",
        "graph TD\nS:::h --> p\nclassDef h display: none;\nr(((r)))\n" + MOVES,
        "graph TD\nstyle x fill:none,stroke:none\nx((x)) --> p((p))\nr(((r)))\n" + MOVES,
        "flowchart LR\nstart(((Start))) --> p\nr(((r))):::big\n" + MOVES,
        "flowchart LR\nx -->|start| p\nr@{ shape: dbl-circ, label: 'r' }\n" + MOVES,
        "flowchart LR\nx@{ shape: sm-circ } --> p\n" + MOVES + "r --> done[Accept]",
        'flowchart LR\np(("→ p"))\nr(("*r"))\n' + MOVES,
        'flowchart LR\np(("p (start)"))\nq(("q (not final)"))\nr(("r<br>accepting"))\n' + MOVES,
        UNMARKED + "classDef accept stroke-width:4px;\nclass r accept;\nlinkStyle 0 stroke:red",
        "flowchart LR\n" + MOVES + "class p startState\nclass q nonFinal\nr:::final",
        FLOWCHART.replace("0,1", '"0\n1"'),
        FLOWCHART.replace("0,1", '"0|1"') + "q ~~~ p",
        FLOWCHART.replace("p -->|0| q", "p --> q : 0"),
        FLOWCHART.replace("s[ ] --> p", 's[ ] --> p(("(a, b)")) %% p --> r\ntitle[My NFA]'),
        "---\ntitle: Ends in 01\n---\n%%{init: {'theme': 'dark'}}%%\n" + FLOWCHART,
        FLOWCHART.replace("LR\n", "LR\nsubgraph M [The NFA]\ndirection TB\n") + "end\n",
        f"# Problem 1\nHere is my machine.\n```mermaid\n{FLOWCHART}```\nSo p -> q guesses.",
        f"My machine:\n{FLOWCHART}\nIt guesses the last two symbols.\n",
        "".join(f"> {line}\n" for line in f"```mermaid\n{FLOWCHART}```".split("\n")),
        f'<div class="mermaid">\n{FLOWCHART}</div>',
        STATES,
        STATES.replace("-v2", "").replace(" ", ""),
        STATES.replace(": 0,1", ': "0", "1"').replace("> p\n", "> p : start\n"),
        STATES.replace("\n  ", "; ").replace("v2;", "v2\n") + "%% r --> p : 0",
        STATES.replace("0,1", "0\\n1") + 'direction LR\nstate "seen 0" as q\nr : seen 01',
        STATES + "note left of p\n  p --> r : 0\nend note\nnote right of q : not accepting",
        STATES.replace("v2\n", "v2\nstate NFA {\n") + "}",
        STATES_UNMARKED + "classDef final font-weight:bold\nclass r final",
        STATES_UNMARKED.replace("r : 1", "r:::accepting : 1"),
        STATES_UNMARKED + "r : r (accept)",
        STATES_UNMARKED + "%% r is the accepting state",
        f"```mermaid\ngraph LR\n{MOVES}r((q2))\n```\nThe start state is $p$, and $F = \\{{q_2\\}}$.",
        UNMARKED + "F = {r}",
        STATES_UNMARKED + "note right of r : Accepting state",
    ],
)
def test_as_students_draw(text):
    assert notes_on(text) == []


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (UNMARKED + "style r stroke-width:4px", "`r` was read as accepting, for the heavier"),
        (UNMARKED + "r[[r]]", "`r` was read as accepting, for the heavier"),
        (UNMARKED + "r((q_accept))", "was read as accepting, for the name"),
        ("graph LR\np((q0))\nr(((q2)))\n" + MOVES, "`q0` was read as the start"),
    ],
)
def test_a_hint_is_taken_with_a_note(text, note):
    [said] = notes_on(text)
    assert note in said


@pytest.mark.parametrize(
    "label", ["ε", "#epsilon;", "&lambda;", '"$$\\varepsilon$$"', "$\\epsilon$"]
)
def test_empty_moves(label):
    assert same(reading(FLOWCHART + f"r -->|{label}| q").machine, "(0|1)*01+")
    assert same(reading(STATES + f"r --> q : {label}").machine, "(0|1)*01+")


def test_a_sentence_below_the_diagram_of_a_problem_is_read():
    text = f"# Problem 1\n```mermaid\n{UNMARKED}```\nThe accepting state is r.\n"
    source = Source("hw.md", STUDENT, text.encode(), section=Section("Problem 1", 1, 7, text))
    assert question("kind: nfa, target: {regex: (0|1)*01}").assess(source).status == "correct"


def test_no_state_accepts_only_if_that_is_said():
    assert same(reading(UNMARKED + "%% F = {}").machine, "∅")


def test_a_state_may_be_called_start_or_end():
    text = "graph LR\nstart -->|0| End\nEnd -->|1| start\nclass End final"
    assert same(reading(text).machine, "0(10)*")


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (FLOWCHART + "r --> p", 6, "has no label"),
        (FLOWCHART + "x --> q", 6, "has no label"),
        (FLOWCHART + "r ---|0| p", 6, "needs a head"),
        (FLOWCHART + "r -->|0 p", 6, "cannot be read as Mermaid"),
        (FLOWCHART + "r -->|0|", 6, "cannot be read as Mermaid"),
        (FLOWCHART + "r -->|2| p", 6, "not in the alphabet"),
        (FLOWCHART + STATES, 6, "second diagram"),
        (UNMARKED + "style r fill:#9f9", 1, "No state is marked"),
        ("graph LR\n" + MOVES + "r(((r)))", 1, "no start state"),
        (STATES + "q --> [*] : 1", 7, "`[*]` is no state"),
        (STATES + "state f <<fork>>", 7, "<<fork>>"),
        (STATES + "state q {\n[*] --> x\n}", 4, "holds other states"),
        (STATES + "state B {\n[*] --> x\n}", 8, "second machine"),
        (STATES + "note left of p\nunfinished", 7, "`end note`"),
        (STATES + "r -- 0 --> p", 7, "cannot be read as Mermaid"),
    ],
)
def test_what_is_uncertain_is_refused_with_its_line(text, line, cause):
    problem = refusal(text).problems[0]
    assert cause in problem.text
    assert problem.line == line


@pytest.mark.parametrize(
    "text",
    [
        "stateDiagram-v2\n[*] --> s\ns --> p : ε, ε -> $\np --> p : 0, ε; X\np --> q : ε, ε / ε\n"
        "q --> q : 1, X → ε\nq --> f : ε, $ -> ε\nf --> [*]",
        'graph LR\nstart --> s -- "ε, ε -> #35;" --> p -->|"0, ε -> X<br>ε, ε -> ε"| p\n'
        'p -- ε, ε -> ε --> q -->|"$$1, X \\to \\epsilon$$"| q -->|ε, #35; → ε| f(((f)))',
    ],
)
def test_a_pushdown_automaton(text):
    assert judge("kind: pda, target: {pattern: 0^n 1^n}", text).status == "correct"


def test_a_mealy_machine():
    asked = "kind: mealy, target: {mealy: {start: a, transitions: {a: {0/1: a, 1/0: a}}}}"
    assert judge(asked, "stateDiagram-v2\n[*] --> a\na --> a : 0/1<br>1/0").status == "correct"
