"""`grader convert`: every conversion and every written format keeps the language."""

import json
import random
from xml.etree import ElementTree

import pytest
from support import BINARY, ENDS_IN_01, ROOT, cli, write
from support.oracles import random_dfa, random_nfa, random_regex

import grader

FILES = ["out.yaml", "out.jff", "out.dot", "out.tex"]


def random_operand(rng):
    if rng.random() < 0.3:
        return random_regex(rng, 2).replace("+", "^+")
    write(
        ".", {"in.json": json.dumps(rng.choice([random_nfa, random_dfa])(rng, rng.randint(1, 5)))}
    )
    return "in.json"


@pytest.mark.parametrize("to", ["nfa", "epsilon-free", "dfa", "minimal", "regex"])
def test_every_conversion_and_format_keeps_the_language(to, here):
    rng = random.Random(to)
    for _ in range(25):
        operand = random_operand(rng)
        original = (
            grader.load(operand, BINARY)
            if operand == "in.json"
            else grader.parse_regex(operand, BINARY)
        )
        for name in ["out.txt", *FILES[: 2 if to == "regex" else 4]]:
            cli("convert", operand, "--to", to, "--alphabet", "01", "-o", name, expect=0)
            for plus in ("union", "repeat") if to == "regex" else [None]:
                result = grader.load(name, BINARY, plus=plus)
                assert grader.counterexample(result, original) is None, (here / name).read_text(
                    "utf-8"
                )
        result = grader.load("out.yaml")
        if to != "regex":
            assert to == "nfa" or all(move.label for move in result.moves)
            assert result.deterministic or to in ("nfa", "epsilon-free")
            assert to != "minimal" or len(result.states) == len(grader.minimize(original).states)


@pytest.mark.parametrize(
    "alphabet",
    [["push", "pop"], [",", "+"], ["*", "|"], ["(", ")"], ["ε", "e"], ["#", "$"], ['"', "&"]],
)
def test_awkward_symbols_read_back(alphabet, here):
    first, second = alphabet
    rows = {"a <b>": {first: ["a <b>", "{c}"], second: "a <b>"}, "{c}": {second: "d", "": "a <b>"}}
    write(
        here,
        {
            "in.json": json.dumps(
                {"alphabet": alphabet, "start": "a <b>", "accept": ["d"], "transitions": rows}
            )
        },
    )
    original = grader.load("in.json")
    for to, name in [("regex", "out.yaml"), *(("nfa", name) for name in FILES)]:
        cli("convert", "in.json", "--to", to, "-o", name, expect=0)
        assert grader.counterexample(grader.load(name, alphabet), original) is None, (
            here / name
        ).read_text("utf-8")


@pytest.mark.parametrize(
    ("machine", "regex"),
    [
        ("start: a\naccept: [a]\ntransitions: {a: {0: a}}", "0*"),
        ("start: a\naccept: []\ntransitions: {a: {0: a}}", "∅"),
        ("start: a\naccept: [a]\ntransitions: {a: {0: b}}", "ε"),
        ("start: a\naccept: [c]\ntransitions: {a: {ε: b}, b: {0: c, ε: b}, c: {1: d}}", "0"),
        ("start: a\naccept: [a, b]\ntransitions: {a: {0: b}, b: {0: b}}", "0*"),
    ],
)
def test_a_regex_is_simplified_and_printed_bare(machine, regex, here):
    write(here, {"in.yaml": machine})
    assert cli("convert", "in.yaml", "--to", "regex", expect=0).stdout == f"{regex}\n"


def test_the_order_of_elimination_keeps_a_regex_short():
    regex = cli(
        "convert", ROOT / "submissions_example/hw1/s01/q2.jff", "--to", "regex", expect=0
    ).stdout
    assert len(regex) < 60


def test_svg_stands_alone(here):
    write(here, {"in.yaml": ENDS_IN_01})
    picture = ElementTree.fromstring(
        cli("convert", "in.yaml", "--to", "nfa", "--format", "svg", expect=0).stdout
    )
    assert {"a", "b", "c"} <= {
        text.text for text in picture.iter("{http://www.w3.org/2000/svg}text")
    }


@pytest.mark.parametrize(
    ("to", "parts"),
    [
        ("nfa", ["<code>0|1</code>: union", "The whole of"]),
        ("epsilon-free", ["The ε-closures"]),
        ("minimal", ["The subset table", "The rounds of refinement", "The minimal DFA"]),
        ("regex", ["Eliminate <code>q", "The regular expression"]),
    ],
)
def test_the_steps_are_a_page(to, parts, here):
    cli("convert", "(0|1)*1", "--to", to, "--steps", expect=0)
    page = (here / "steps.html").read_text("utf-8")
    assert all(part in page for part in [*parts, "<svg"])


def test_the_same_steps_show_at_the_solution_level(here):
    cli(
        "check",
        ROOT / "assignments/hw2.yaml",
        ROOT / "submissions_example/hw2/s02.yaml",
        "--html",
        "page.html",
        expect=1,
    )
    page = (here / "page.html").read_text("utf-8")
    assert all(
        part in page
        for part in ("The subset table", "The rounds of refinement", "Eliminate <code>")
    )


@pytest.mark.parametrize("options", [["-o", "x.jflap"], ["-o", "x.JFLAP", "--format", "jflap"]])
def test_the_ending_of_jflap_8s_own_format_is_refused(options, here):
    assert "-o x.jff" in cli("convert", "0*1", "--to", "dfa", *options, expect=2).stderr
    assert not list(here.iterdir())
