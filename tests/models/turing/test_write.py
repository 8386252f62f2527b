"""`grader convert --to turing`."""

from dataclasses import replace

import pytest
from support import cli, write
from support.textbook_turing import POWERS_OF_TWO, W_HASH_W
from support.turing_files import turing_reading

import grader
from grader.models.turing.write import written
from grader.theory.words import words_up_to

TWO_TAPES = """
start: copy
accept: [done]
transitions:
  copy: {"a -> R | _ -> a, R": copy, "b,_ -> S | _ -> L": match}
  match: {"b -> R | a -> L": match, "_ -> S | _ -> S": done}
"""
SIGNS = """
start: s
accept: [t]
transitions:
  s: {"'(' -> ',', R": s, "')' -> L": u}
  u: {"',' -> '|', R": t}
"""


@pytest.mark.parametrize("ending", ["yaml", "jff", "dot", "tex"])
@pytest.mark.parametrize(
    ("text", "alphabet"),
    [(W_HASH_W, "01#"), (POWERS_OF_TWO, "0"), (TWO_TAPES, "ab"), (SIGNS, "()")],
)
def test_what_is_written_runs_as_the_original_does(tmp_path, text, alphabet, ending):
    given, copy = write(tmp_path, {"given.yaml": text}) / "given.yaml", tmp_path / f"copy.{ending}"
    cli("convert", given, "--to", "turing", "--alphabet", alphabet, "-o", copy, expect=0)
    machines = [grader.load(path, alphabet) for path in (given, copy)]
    words = list(words_up_to(tuple(alphabet), 4))
    before, after = (
        [(grader.accepts(machine, word), grader.output(machine, word)) for word in words]
        for machine in machines
    )
    assert before == after and {accepted for accepted, _ in before} == {True, False}


def test_a_picture_has_the_labels(tmp_path):
    given = write(tmp_path, {"given.yaml": TWO_TAPES}) / "given.yaml"
    assert "a → R | ⊔ → a, R" in cli("convert", given, "--to", "turing", "--format", "svg").stdout


def test_a_machine_that_must_halt_to_accept_keeps_its_language():
    text = 'start: s\naccept: [s]\ntransitions:\n  s: {"a -> R": t}\n  t: {"a -> R": s}'
    machine = replace(turing_reading(text, "a").machine, accepts_on_entry=False)
    again = turing_reading(written(machine, "yaml"), "a").machine
    assert [grader.accepts(again, "a" * count) for count in range(4)] == [True, False, True, False]


def test_a_symbol_that_the_format_would_misread_is_refused():
    text = 'start: s\naccept: [t]\ntransitions:\n  s: {"a -> ~, R": t}'
    machine = turing_reading(text, "a").machine
    with pytest.raises(grader.GraderError, match="Choose another format"):
        written(machine, "jflap")
