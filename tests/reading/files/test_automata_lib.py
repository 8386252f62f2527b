"""Programs that use automata-lib. Unless a case says otherwise, the words end in 01."""

import json
from textwrap import indent

import pytest
from support import judge, question, reading, refusal, said, same

import grader
from grader.limits import STUDENT
from grader.reading.files.automata_lib import machine_calls
from grader.reading.source import Section, Source

MOVES = "{'p': {'0': {'p', 'q'}, '1': {'p'}}, 'q': {'1': {'r'}}, 'r': {}}"
CALL = f"""NFA(
    states={{'p', 'q', 'r'}},
    input_symbols={{'0', '1'}},  # it's binary (of course
    transitions={MOVES},
    initial_state='p',
    final_states={{'r'}},
)
"""
NFA = f"nfa = {CALL}"
BY_NAME = NFA.replace(MOVES, "moves")
NAMED = f"moves = {MOVES}\n"


def notebook(*cells):
    listed = [{"cell_type": "code", "source": cell.splitlines(keepends=True)} for cell in cells]
    return json.dumps({"cells": listed, "nbformat": 4}, indent=1)


@pytest.mark.parametrize(
    "text",
    [
        NFA,
        CALL,
        f'"""My answer.\n\nx = DFA(states=1)"""\nfrom automata.fa.nfa import NFA\n{NFA}',
        "from automata.fa.nfa import NFA as Machine\n" + NFA.replace("NFA", "Machine"),
        NFA.replace("NFA", "automata.fa.nfa.NFA") + "print(nfa.accepts_input('01'))",
        NFA.replace("NFA", "VisualNFA") + "nfa.show_diagram()",
        NFA + "VisualNFA(nfa).table",
        NFA.replace("    ", ""),
        NFA.replace("'p'", "‘p’"),
        NFA.replace("{'p', 'q', 'r'}", "set('pqr')").replace("{'r'}", "frozenset(['r'])"),
        NFA.replace("'p'", "0").replace("'q'", "(1, 'x')").replace("'r'", "frozenset({2})"),
        NFA.replace("{'r'}", "'r'").replace("'r': {}", "'r': {'0': set(), '1': {}}"),
        NFA.replace("{'1': {'r'}}", "{'1': ['r'], '': {'q'}}"),
        NAMED + BY_NAME,
        "moves = {}\n" + NAMED + BY_NAME + "moves = 3",
        NAMED + BY_NAME.replace("{'p', 'q', 'r'}", "set(moves.keys())"),
        "P, R = 'p', 'r'\n" + NFA.replace("'p'", "P").replace("'r'", "R"),
        CALL.replace("NFA", "parts = dict") + "nfa: NFA = NFA(**parts)",
        f"{NAMED}def build():\n{indent(BY_NAME, '    ')}\n    return nfa\n",
        f"if __name__ == '__main__':\n{indent(NAMED + BY_NAME, '  ')}else:\n  pass",
        NAMED + BY_NAME + "seen = []\nfor w in ['01']:\n  seen.append(nfa.accepts_input(w))",
        f"Here is my NFA (it's small):\n\n{NFA}\nIt doesn't accept 10.",
        f"1. So moves = none.\n\n   ```python\n{indent(NAMED + BY_NAME, '   ')}   ```\n",
        f"\\begin{{lstlisting}}[language=Python]\n{NFA}\\end{{lstlisting}}",
        notebook("!pip install automata-lib\n%load_ext x", NAMED, "print(]", "%%time\n" + BY_NAME),
        "dfa = DFA(states={0, 1, 2}, input_symbols=set('01'), initial_state=0, final_states={2},\n"
        " transitions={0: {'0': 1, '1': 0}, 1: {'0': 1, '1': 2}, 2: {'0': 1, '1': 0}})",
        "A, B, C = frozenset('a'), frozenset('ab'), frozenset('ac')\n"
        "DFA(states={A, B, C}, input_symbols={'0', '1'}, initial_state=A, final_states={C},\n"
        " transitions={A: {'0': B, '1': A}, B: {'0': B, '1': C}, C: {'0': B, '1': A}})",
        "GNFA(states={'s', 'p', 'f'}, input_symbols={'0', '1'}, initial_state='s', final_state='f',"
        " transitions={'s': {'p': '', 'f': None}, 'p': {'p': '0|1', 'f': '01'}})",
        "NFA.from_regex('(0|1)*01')",
        "r = '.*0+1'\nnfa = NFA.from_regex(r, input_symbols={'0', '1'})",
    ],
)
def test_as_students_write(text):
    read = reading(text)
    assert same(read.machine, "(0|1)*01")
    assert read.notes == ()


def test_plus_is_one_or_more_whatever_the_question_says():
    asked = "kind: regex, plus: union, target: {regex: 00*1}"
    assert judge(asked, "NFA.from_regex('0+1')").status == "correct"


def test_a_conversion_is_not_run():
    read = reading(NFA + "dfa = DFA.from_nfa(nfa).minify()")
    assert not read.machine.deterministic
    assert [note.line for note in read.notes] == [8]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (BY_NAME, 4, "given no value"),
        ("moves = build()\n" + BY_NAME, 1, "computed"),
        ("moves = {s: {} for s in 'pqr'}\n" + BY_NAME, 1, "computed"),
        (NFA.replace("state='p'", "state=f'{x}'"), 5, "computed"),
        (NAMED + "moves['r']['0'] = {'p'}\n" + BY_NAME, 2, "may change"),
        (NAMED + "row = moves['r']\nrow.update(a=1)\n" + BY_NAME, 3, "may change"),
        (NAMED + "for row in moves.values():\n  row.clear()\n" + BY_NAME, 3, "may change"),
        ("def fill(t):\n  del t['r']\n" + NAMED + "fill(moves)\n" + BY_NAME, 2, "may change"),
        ("def fill():\n  moves['r'] = 1\n" + NAMED + "fill()\n" + BY_NAME, 2, "may change"),
        (NAMED + "if x:\n  moves = {}\n" + BY_NAME, 3, "computed"),
        (NAMED + "moves |= {}\n" + BY_NAME, 2, "computed"),
        (NAMED + "moves = {'p' 1}\n" + BY_NAME, 2, "computed"),
        (NFA + "answer = nfa.complement()", 8, "computed"),
        (NFA + "answer = ~DFA.from_nfa(nfa)", 8, "computed"),
        ("dfa = DFA.from_suffix({'0', '1'}, '01')", 1, "computed"),
        (NFA + NFA.replace("nfa", "other"), 8, "`nfa` on line 1 and `other` on line 8"),
        (NFA.replace("'1': {'p'}", "'0': {'p'}"), 4, "key twice"),
        (NFA.replace("'1': {'p'}", "'1': {'x'}"), 4, "`x` is not among"),
        (NFA.replace("final_states", "final_stats"), 6, "`final_states`"),
        (NFA.replace("state='p',", "state=,"), 5, "not valid Python"),
        (NFA.replace("NFA", "DTM"), 1, "blank_symbol"),
        ("NFA.from_regex('0*&1')", 1, "`&`"),
        ("import re\nprint(1)", 1, "builds no machine"),
    ],
)
def test_what_only_a_run_could_tell_is_refused_with_its_line(text, line, cause):
    problem = refusal(text).problems[0]
    assert cause in problem.text
    assert problem.line == line


@pytest.mark.parametrize(
    "above",
    [
        "moves = " + "[" * 50_000,
        "moves = 1" + "+1" * 50_000,
        "moves = f'{1" + "+1" * 50_000 + "}'",
        "moves = " + "not " * 20_000 + "1",
        "moves = 1\n" + "moves = moves\n" * 3_000,
        "moves = {}\n" + "moves = {**moves, **moves}\n" * 60,
    ],
    ids=["brackets", "sum", "formatted", "not", "chain of names", "doubling"],
)
def test_a_huge_or_deep_program_is_refused(above):
    assert refusal(f"{above}\n{BY_NAME}").problems[0].code in ("limit", "computed")


def test_the_program_is_not_run(tmp_path):
    reading(f"open({str(tmp_path / 'ran')!r}, 'w')\n{NFA}")
    assert not list(tmp_path.iterdir())


def test_each_machine_is_listed_with_its_lines():
    text = f"{NFA}def build():\n  return {CALL}both = nfa.union(nfa)"
    assert machine_calls(text) == [(1, 7), (8, 15), (16, 16)]


DPDA = """DPDA(
    states={'p', 'q', 'f'}, input_symbols={'0', '1'}, stack_symbols={'A', 'Z0'},
    transitions={
        'p': {'0': {'Z0': ('p', ('A', 'Z0')), 'A': ('p', 'AA')}, '1': {'A': ('q', '')}},
        'q': {'1': {'A': ('q', '')}, '': {'Z0': ('f', '')}},
    },
    initial_state='p', initial_stack_symbol='Z0', final_states={'f'},
)"""


@pytest.mark.parametrize(
    "text",
    [
        DPDA,
        DPDA.replace("{'f'},", "set(),"),
        DPDA.replace("{'f'},", "{'p'}, acceptance_mode='empty_stack'"),
        DPDA.replace("DPDA", "NPDA").replace("('q', '')", "{('q', ''), ('q', ())}"),
    ],
)
def test_pushdown_automata(text, tmp_path):
    (tmp_path / "pda.py").write_text(text)
    pda = grader.load(tmp_path / "pda.py")
    words = ["", "0", "01", "001", "011", "0011", "0101"]
    assert [word for word in words if grader.accepts(pda, word)] == ["01", "0011"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (DPDA.replace("{'f'},", "{'p'},"), "`acceptance_mode`"),
        (DPDA.replace("('A', 'Z0')", "'AZ0'"), "pushes `Z`"),
        (DPDA.replace("{'Z0': ('f'", "{'': ('f'"), "every move pops"),
    ],
)
def test_a_pda_that_the_library_runs_otherwise_is_refused(text, cause, tmp_path):
    (tmp_path / "pda.py").write_text(text)
    with pytest.raises(grader.GraderError, match=cause):
        grader.load(tmp_path / "pda.py")


def test_a_problem_may_use_names_from_the_cells_above_it():
    section = Section("Problem 2", 9, 15, NAMED + NFA + BY_NAME)
    source = Source("hw.md", STUDENT, ("\n" * 8 + BY_NAME).encode(), section=section)
    assert question("kind: nfa, target: {regex: (0|1)*01}").assess(source).status == "correct"


def test_a_machine_is_not_taken_for_its_complement():
    verdict = judge("kind: nfa, target: {regex: (0|1)*01}", NFA + "answer = nfa.complement()")
    assert verdict.status == "undecided"
    assert "computed" in said(verdict)
