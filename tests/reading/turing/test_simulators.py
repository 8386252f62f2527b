"""The files of other programs that run Turing machines."""

import json
from textwrap import indent

import pytest
from support.turing_files import A_N_B_N, accepted, turing_reading, turing_refusal, written

MORPHETT = """\
; a graph of a^n b^n
0 a X r 1
0 Y Y R 3 !
0 _ _ * halt-accept
1 b Y l 2   ; found it
1 _ _ * halt-reject
1 * * r *
2 X * r 0
2 * * l 2
3 Y * r 3
3 _ * * HALT-ACCEPT-2
"""
TURINGMACHINE_IO = """\
input: 'ab'
blank: ' '
start state: s
synonyms:
  done: {R: accept}
table:
  s:
    a: {write: X, R: f}
    Y: {R: t}
    ' ': done
  f:
    [a, Y]: R
    b: {write: Y, L: g}
  g:
    'a,Y': {L}
    X: {R: s}
  t: {Y: R, ' ': done}
  accept:
"""
EXPORTED = (
    f"name: q1\nsource code: |\n{indent(TURINGMACHINE_IO, '  ')}positions:\n  s: {{x: 9, y: 7}}\n"
)
SIMULATOR = """\
// two tapes
name: a^n b^n, with a counter
init: q0
accept: yes, other

q0,a,_
q0,a,1,>,>

q0,b,_   // turn
q1,b,_,-,<
q0, _, _
q1, _, _, -, <

q1,b,1
q1,b,1,>,<

q1,_,_
yes,_,_,-,-
"""
MOVES = [
    ("s", "a", "f", "X", "R"),
    ("s", "Y", "t", "Y", "R"),
    ("s", "", "done", "", "S"),
    ("f", "a", "f", "a", "R"),
    ("f", "Y", "f", "Y", "R"),
    ("f", "b", "g", "Y", "L"),
    ("g", "a", "g", "a", "L"),
    ("g", "Y", "g", "Y", "L"),
    ("g", "X", "s", "X", "R"),
    ("t", "Y", "t", "Y", "R"),
    ("t", "", "done", "", "S"),
]


def automatarium(moves):
    names = ["s", "f", "g", "t", "done"]
    transitions = [
        {"from": names.index(p), "to": names.index(q), "read": a, "write": b, "direction": shift}
        for p, a, q, b, shift in moves
    ]
    states = [{"id": number, "isFinal": name == "done"} for number, name in enumerate(names)]
    project = {"projectType": "TM", "initialState": 0, "states": states}
    return json.dumps(project | {"transitions": transitions})


def automata_lib(kind):
    rows = {}
    for p, a, q, b, shift in MOVES:
        read, result = a or ".", (b or ".", shift.replace("S", "N"))
        cells = {
            "DTM": {read: (q, *result)},
            "NTM": {read: {(q, *result)}},
            "MNTM": {(read, "."): [(q, (result, (".", "N")))]},
        }
        rows.setdefault(p, {}).update(cells[kind])
    tapes = "n_tapes=2, " if kind == "MNTM" else ""
    return (
        f"m = {kind}(transitions={rows}, {tapes}tape_symbols=set('abXY.'), "
        "initial_state='s', blank_symbol='.', final_states={'done'})"
    )


SAMPLES = {
    "morphett": MORPHETT,
    "turingmachine.io": TURINGMACHINE_IO,
    "exported": EXPORTED,
    "exported as JSON": json.dumps({"source code": TURINGMACHINE_IO}),
    "turingmachinesimulator": SIMULATOR,
    "automatarium": automatarium(MOVES),
    **{kind: automata_lib(kind) for kind in ("DTM", "NTM", "MNTM")},
}


@pytest.mark.parametrize("name", ["q1", "q1.yaml", "q1.tm", "q1.tex"])
@pytest.mark.parametrize("sample", SAMPLES)
def test_every_format_under_any_name(sample, name):
    assert accepted(turing_reading(SAMPLES[sample], name=name)) == A_N_B_N


def test_morphett_prefers_the_state_and_then_the_symbol():
    rules = "0 a 1 r 1\n0 * 2 r 1\n* b 3 r 0\n* * 4 r halt\n1 a 5 r 1\n"
    assert written(turing_reading(rules), "aabb") == "15324"


def test_of_morphetts_repeated_rules_the_last_counts():
    reading = turing_reading("0 a x r 0\n0 a y r 0\n")
    assert written(reading, "a") == "y"
    assert "replaces the one on line 1" in reading.notes[0].text


def test_morphett_goes_on_from_accept_but_not_from_halt():
    rules = "0 * * * accept\naccept a x r halt-no\nhalt-no * y r accept\n"
    reading = turing_reading(rules)
    assert accepted(reading, longest=1) == {"", "b"}
    assert written(reading, "a") == "x"


@pytest.mark.parametrize(
    ("rules", "start"),
    [
        ("p a a r q\nq a a r p", "p"),
        ("p a a r q\nstart a a r p", "start"),
        ("p a a r 0\n0 a a r p", "0"),
        ("; $INITIAL_STATE: p\n0 a a r p\np a a r 0", "p"),
    ],
)
def test_morphetts_start(rules, start):
    machine = turing_reading(rules).machine
    assert machine.states[machine.start] == start


def test_turingmachine_io_keeps_lines_positions_and_odd_symbols():
    sketch = turing_reading(EXPORTED).sketch
    assert (sketch.states[0].position, sketch.edges[0].line) == ((9, 7), 10)
    content = "blank: 0\nstart state: 1\ntable:\n 1:\n  [',', _, '#']: {write: 0, R}\n  L: R"
    assert written(turing_reading(content, ",_#L"), "L,_#L") == "L___L"


def test_turingmachinesimulator_may_accept_on_entry_or_on_halting():
    reading = turing_reading("init: p\naccept: p\np,a\nq,a,>")
    assert [accepted(one, 1) for one in (reading, *reading.others)] == [{"", "a", "b"}, {"", "b"}]


@pytest.mark.parametrize(
    ("read", "words"),
    [("ab", "ab"), ("[a-c]", "abc"), ("!a", "bc"), ("!(a&b)", "c"), ("![b-c]", "a")],
)
def test_automatariums_sets(read, words):
    reading = turing_reading(automatarium([("s", read, "done", "", "S")]), "abc")
    assert accepted(reading, longest=1) - {""} == set(words)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (MORPHETT + "3 a a r", "line 12: Write a rule as"),
        (MORPHETT + "3 ab a r 3", "one character"),
        (MORPHETT + "3 a a up 3", "not `up`"),
        (TURINGMACHINE_IO.replace("  accept:\n", ""), "`accept` is not in the `table`"),
        (TURINGMACHINE_IO.replace("{L}", "{L, R}"), "line 15: Write `L`, `R`"),
        (TURINGMACHINE_IO.replace("blank: ' '", "blank: a"), "also a symbol of the input"),
        (TURINGMACHINE_IO.replace("start state: s", ""), "no start state"),
        (SIMULATOR + "q1,a,_", "lacks its second line"),
        (SIMULATOR + "q1,a\nq1,a,>", "two symbols to read"),
        (SIMULATOR + "q1,b,1\nq0,b,1,>,>", "only one of them can count"),
        (automatarium([("s", "a", "s", "ab", "R")]), "writes one symbol"),
        (automata_lib("DTM").replace("'X', 'R'", "'R'"), "A tuple of three items"),
    ],
)
def test_faults(content, cause):
    assert cause in turing_refusal(content)
