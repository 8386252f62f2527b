"""Real files, with the words on which other programs were run."""

import pytest
from support import corpus, grade_class, same
from support.real_files import expected

import grader
from grader.limits import STUDENT
from grader.reading.files.dot import read_dot


def test_every_finite_automaton_agrees():
    cases = list(expected("fa", "re"))
    assert cases
    for path, case in cases:
        machine = grader.load(path, alphabet=case["alphabet"])
        assert all(grader.accepts(machine, word) for word in case.get("accepts", [])), path
        assert not any(grader.accepts(machine, word) for word in case.get("rejects", [])), path
        assert len(grader.minimize(machine).states) == case["min_dfa_states"], path


# Each of these has two moves from one state on one input, so it computes no function.
NONDETERMINISTIC_MEALY_MACHINES = {"8ff45c57e3e8.jff", "371580aad74d.jff"}


def expected_fault(case):
    """Return the code of the error that a file must get, or None if it must load."""
    if "no_start" in case["quirks"]:
        return "no-start"
    if case["file"] in NONDETERMINISTIC_MEALY_MACHINES:
        return "nondeterministic"
    return None


def test_every_file_loads_or_names_its_fault():
    seen = set()
    for path, case in expected():
        fault = expected_fault(case)
        seen.add(fault)
        if fault is None:
            grader.load(path)
            continue
        with pytest.raises(grader.GraderError) as error:
            grader.load(path)
        problems = error.value.problems
        assert {problem.code for problem in problems} == {fault}, path
        assert all(problem.file == str(path) and problem.line for problem in problems), path
    assert seen == {None, "no-start", "nondeterministic"}


def test_a_class_of_real_files_is_graded(tmp_path):
    files = {f"{path.stem}/q1.jff": path.read_bytes() for path, _ in expected()}
    homework = "alphabet: [0, 1, a, b]\nquestions: [{id: q1, kind: nfa, target: {contains: 01}}]"
    students = grade_class(tmp_path, files, homework)
    assert len(students) == len(files)
    assert all(student["report"] and student["score"] is not None for student in students.values())


@pytest.mark.parametrize(
    ("name", "alphabet", "language"),
    [
        ("dot/LearnLib__nfa.dot", "abc", "(a((bc)*(b|bc)|(cb)*(c|cb)))*"),
        ("automatarium/automatarium__nfaWithRangeInput.json", "abcd", "a|b|c"),
        ("automatarium/automatarium__fsa-multi-test.json", "a", "a"),
        ("automatarium/automatarium__exclusionTransitions.json", "ab14", "(b|1|4)(a|b|4)(1|4)"),
    ],
)
def test_samples_of_other_tools(name, alphabet, language):
    assert same(grader.load(corpus("samples") / name, list(alphabet)), language)


def test_dot_is_parsed_as_graphviz_parses_it():
    pygraphviz = pytest.importorskip("pygraphviz", reason="no Graphviz wheel for this platform")
    paths = sorted(corpus("samples/dot").iterdir())
    assert paths
    for path in paths:
        sketch = read_dot(path.read_text("utf-8"), STUDENT)
        ids = list(sketch.index)
        ours = sorted((ids[e.source], ids[e.target], e.label or "") for e in sketch.edges)
        graph = pygraphviz.AGraph(string=path.read_text("utf-8"))
        edges = graph.edges()
        assert ours == sorted(
            (*edge, (edge.attr["label"] or "").strip()) for edge in edges if edge[0] in ids
        )
