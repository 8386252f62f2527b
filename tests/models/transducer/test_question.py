"""Mealy and Moore machines, against plain simulation."""

import copy
import json
import random
from fractions import Fraction

import pytest
from support import cli, jflap, judge, question, said, write
from support.oracles import all_words
from support.transducers import DELAY, asking

import grader


def random_machine(rng, size, kind, outputs=("0", "1", "", "10"), missing=0.0):
    states = [f"s{n}" for n in range(size)]
    rows = {
        s: {a: {"to": rng.choice(states)} for a in "01" if rng.random() >= missing} for s in states
    }
    if kind == "moore":
        return {
            "start": "s0",
            "outputs": {s: rng.choice(outputs) for s in states},
            "transitions": rows,
        }
    for cell in (cell for row in rows.values() for cell in row.values()):
        cell["output"] = rng.choice(outputs)
    return {"type": "mealy", "start": "s0", "transitions": rows}


def plain_output(machine, word):
    state, outputs = machine["start"], machine.get("outputs", {})
    text = outputs.get(state, "")
    for symbol in word:
        cell = machine["transitions"].get(state, {}).get(symbol)
        if cell is None:
            return None
        state = cell["to"]
        text += cell.get("output", outputs.get(state, ""))
    return text


def loaded(machine, name="in.json"):
    return grader.load(write(".", {name: json.dumps(machine)}) / name, ["0", "1"])


def repaired(machine, edits):
    machine = copy.deepcopy(machine)
    for edit in edits:
        row = machine["transitions"].setdefault(edit["state"], {})
        if edit["op"] == "start":
            machine["start"] = edit["state"]
        elif edit["op"] == "remove":
            del row[edit["symbol"]]
        elif "symbol" in edit:
            row.setdefault(edit["symbol"], {}).update(
                {k: edit[k] for k in ("to", "output") if k in edit}
            )
        else:
            machine["outputs"][edit["state"]] = edit["output"]
    return machine


@pytest.mark.parametrize("kind", ["mealy", "moore"])
def test_the_counterexample_and_the_repair_equal_brute_force(kind):
    rng = random.Random(kind)
    repairs = 0
    for _ in range(150):
        target, answer = (
            random_machine(rng, rng.randint(1, 3), kind, rng.choice(["01", ("0", "", "10")]), 0.1)
            for _ in range(2)
        )
        result = judge(asking(kind, target), answer)
        differing = (
            w for w in all_words("01", 7) if plain_output(target, w) != plain_output(answer, w)
        )
        assert result.counterexample == next(differing, None)
        assert result.status == "correct" or result.share <= Fraction(9, 10)
        if result.repair:
            repairs += 1
            fixed = repaired(answer, result.repair)
            assert all(
                plain_output(fixed, w) == plain_output(target, w) for w in all_words("01", 6)
            )
    assert repairs > 80


@pytest.mark.parametrize("kind", ["mealy", "moore"])
def test_output_minimisation_and_conversion(kind, here):
    rng = random.Random(kind)
    words = list(all_words("01", 4))
    for _ in range(15):
        machine = random_machine(rng, 5, kind)
        ours = loaded(machine)
        minimal = grader.minimize(ours)
        assert all(
            "".join(grader.output(m, w)) == plain_output(machine, w)
            for w in words
            for m in (ours, minimal)
        )
        behaviours = {
            tuple(plain_output(machine | {"start": s}, w) for w in words)
            for s in machine["transitions"]
            if s in minimal.states
        }
        assert len(behaviours) == len(minimal.states) == len(grader.minimize(minimal).states)
        skipped = len(plain_output(machine, "")) if kind == "moore" else 0
        for name in ("out.yaml", "out.jff", "out.dot", "out.tex"):
            cli(
                "convert",
                "in.json",
                "--to",
                "mealy" if kind == "moore" else "moore",
                "-o",
                name,
                expect=0,
            )
            other = grader.load(name, ["0", "1"])
            assert all(
                "".join(grader.output(other, w)) == plain_output(machine, w)[skipped:]
                for w in words
            )


@pytest.mark.parametrize("kind", ["mealy", "moore"])
def test_the_promises_on_credit(kind, here):
    rng = random.Random(kind)
    slips = 0
    while slips < 40:
        target = random_machine(rng, 5, kind, "01")
        if len(grader.minimize(loaded(target)).states) == 5:
            asked, answer = asking(kind, target), copy.deepcopy(target)
            answer["transitions"][f"s{rng.randrange(5)}"][rng.choice("01")]["to"] = (
                f"s{rng.randrange(5)}"
            )
            result = judge(asked, answer)
            if result.status == "wrong" and len(grader.minimize(loaded(answer)).states) > 2:
                slips += 1
                assert Fraction(7, 10) <= result.share <= Fraction(9, 10)
            shuffled = json.loads(json.dumps(answer).replace("s1", "x")) | {
                "transitions": dict(
                    reversed(
                        json.loads(json.dumps(answer["transitions"]).replace("s1", "x")).items()
                    )
                )
            }
            assert judge(asked, shuffled).share == result.share
            assert judge(asked, random_machine(rng, 3, kind, "1")).share == 0


def test_a_moore_machines_output_begins_with_its_start_states(here):
    text = jflap({"a": "i", "b": ""}, [(s, x, "ab"[int(x)]) for s in "ab" for x in "01"], "moore")
    text = text.replace("<initial/>", "<initial/><output>x</output>").replace(
        "</y></state>", "</y><output>yz</output></state>"
    )
    write(here, {"m.jff": text, "t.csv": "s,0,1,output\n->a,a,b,x\nb,a,b,yz", "d.yaml": DELAY})
    assert grader.output(grader.load("m.jff"), "10") == ("x", "y", "z", "x")
    assert cli("run", "m.jff", "1", expect=0).stdout == "1  writes xyz\n    a/x -1/yz-> b\n"
    cli("compare", "m.jff", "t.csv", expect=0)
    assert (
        cli("compare", "m.jff", "d.yaml", expect=1).stdout
        == "Different, on the empty word:\n  m.jff writes x\n  d.yaml writes ε\n"
    )


def test_both_outputs_are_shown_and_requirements_are_held():
    asked = question(
        "kind: mealy, require: {minimal: true}, target: {file: t.yaml}", files={"t.yaml": DELAY}
    )
    assert "On `10`, your machine writes `00`; it should write `01`." in said(
        judge(asked, DELAY.replace("0/1", "0/0"))
    )
    doubled = DELAY.replace("1/1: b", "1/1: c") + "\n  c: {0/1: a, 1/1: b}"
    assert "`b` and `c` can be merged" in said(judge(asked, doubled), "not-minimal")
    assert "second move" in said(judge(asked, DELAY.replace("1/1: b", "0/0: b")))
    as_moore = "start: a\noutputs: {a: 0, b: 0, c: 1, d: 1}\ntransitions: {a: {0: a, 1: b}, b: {0: c, 1: d}, c: {0: a, 1: b}, d: {0: c, 1: d}}"
    assert judge(asked, as_moore).status == "wrong_form"
