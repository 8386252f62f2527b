"""YAML reads the same with libyaml, and with the parser in pure Python that a browser runs."""

import random

import pytest
import yaml
from support import ROOT

from grader.errors import GraderError
from grader.limits import STUDENT
from grader.reading.yaml import tree
from grader.reading.yaml.python_parser import PythonParser

pytestmark = pytest.mark.skipif(not yaml.__with_libyaml__, reason="PyYAML has no libyaml here")

PIECES = [
    *"ab2:,?-[]{}#'\"|>+*&!%\\()ε@ \t\n",
    *(
        ": ",
        ", ",
        "- ",
        "? ",
        " #",
        "\n  ",
        "\n\t",
        "a: ",
        "---",
        "...",
        "|-",
        "\\u",
        "\r\n",
        "\u2028",
    ),
]


def described(node):
    if isinstance(node, str):
        return str(node), node.line, node.plain, node.comment
    if isinstance(node, list):
        return node.line, [described(item) for item in node]
    entries = [(described(key), described(value)) for key, value in node.items()]
    return node.line, node.bare, node.repeats, entries


@pytest.fixture
def both_ways(monkeypatch):
    def read(text, with_fault=True):
        outcomes = []
        for parser in (yaml.CBaseLoader, PythonParser):
            monkeypatch.setattr(tree, "_LOADER", parser)
            try:
                outcomes.append(described(tree.parse_tree(text, STUDENT)))
            except GraderError as error:
                outcomes.append(str(error) if with_fault else "refused")
        return outcomes

    return read


@pytest.mark.parametrize(
    "text",
    [
        "start:\tq0\t\naccept: [a,\tb]\t# note",
        "q1: [a?b, (0|1)?]",
        "q1: {0?: a}",
        "q1: a\tb",
        "q1: |\t# rules\n  S -> a",
        "q1: [?]",
        "q1: {a:, b: c}",
        'q1: "\\ud800"',
        'q1: "\\UFFFFFFFF"',
        "q1: [a, b\nq2: c",
        "q1: a: b",
        "q1: {a: [b",
        "q1: *a",
        "q1:\n  a: b\n c: d",
        "q1: @a",
    ],
)
def test_a_text_and_its_faults_read_alike(text, both_ways):
    with_libyaml, without = both_ways(text)
    assert without == with_libyaml


def test_every_example_reads_alike(both_ways):
    paths = [*ROOT.glob("submissions_example/**/*.yaml"), *ROOT.glob("assignments/*.yaml")]
    assert len(paths) > 20
    for path in paths:
        with_libyaml, without = both_ways(path.read_text("utf-8", "replace"))
        assert without == with_libyaml, path


def test_random_texts_are_read_alike_or_refused_by_both(both_ways):
    chance, read = random.Random(1), 0
    for _ in range(3_000):
        middle = "".join(chance.choices(PIECES, k=chance.randint(1, 9)))
        text = chance.choice(["", "k: ", "k: [", "k: {", "k:\n  "]) + middle + chance.choice(" ]}")
        with_libyaml, without = both_ways(text, with_fault=False)
        assert without == with_libyaml, text
        read += without != "refused"
    assert read > 500
