"""How many wrong answers get a description. automata-lib checks each claim, and its exactness."""

from __future__ import annotations

import json
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import Any

import yaml
from automata.fa.dfa import DFA

import grader
from benchmarks.inputs import Machine
from grader.grading.question import AnyQuestion
from grader.limits import STUDENT
from grader.reading.source import Source
from grader.results.records import DescriptionRecord

_SETS = {"seen": "wrong_answers.yaml", "held out": "wrong_answers_held_out.yaml"}
_SLIPPED_ANSWERS = 8
_ROW = "{:<28}{:>9}{:>10}{:>12}{:>12}{:>10}"


def _question(folder: Path, alphabet: list[str], target: dict[str, Any]) -> AnyQuestion:
    questions = [{"id": "q1", "kind": "regular", "target": target}]
    path = folder / "question.yaml"
    path.write_text(json.dumps({"alphabet": alphabet, "questions": questions}))
    return grader.load_assignment(path).questions[0]


def _automaton(text: str) -> Machine:
    moves, accepting = (part.split() for part in text.split(";"))
    rows: dict[str, dict[str, list[str]]] = {"q0": {}}
    for source, symbol, target in map(tuple, moves):
        rows.setdefault(f"q{target}", {})
        rows.setdefault(f"q{source}", {}).setdefault(symbol, []).append(f"q{target}")
    return {"start": "q0", "accept": [f"q{state}" for state in accepting], "transitions": rows}


def _slipped_dfas(rng: Random, goal: DFA) -> Iterator[Machine]:
    """Yield the minimal DFA with one to four moves or marks changed at random."""
    states = sorted(goal.states)
    for _ in range(_SLIPPED_ANSWERS):
        rows = {state: dict(goal.transitions[state]) for state in states}
        accepting = set(goal.final_states)
        for _ in range(rng.choice([1, 1, 2, 2, 3, 4])):
            state = rng.choice(states)
            if rng.random() < 0.25:
                accepting ^= {state}
            else:
                rows[state][rng.choice(sorted(goal.input_symbols))] = rng.choice(states)
        yield {"start": goal.initial_state, "accept": sorted(accepting), "transitions": rows}


def _for_the_peer(machine: Any) -> DFA:
    dfa = grader.minimize(machine)
    names = [f"q{state}" for state in range(len(dfa.rows))]
    return DFA(
        states=set(names),
        input_symbols=set(dfa.alphabet),
        transitions={
            name: {symbol: names[target] for symbol, target in zip(dfa.alphabet, row)}
            for name, row in zip(names, dfa.rows)
        },
        initial_state=names[dfa.start],
        final_states={name for name, accepts in zip(names, dfa.accepting) if accepts},
    )


def _strength(claim: DescriptionRecord, fitting: DFA, answer: DFA, goal: DFA) -> list[str]:
    """Return the columns in which a description counts. A false or empty one ends the run."""
    if claim.of == "answer":
        is_true, is_exact, is_whole = fitting == answer, True, True
    else:
        side = goal if claim.of == "wrongly_rejected" else ~goal
        family, misjudged = fitting & side, answer ^ goal
        is_true = family <= misjudged and not family.isempty()
        is_exact, is_whole = family == misjudged & side, family == misjudged
    if not is_true:
        sys.exit(f"A description is false: {claim}")
    columns = {"part": True, "exact": is_exact, "whole": is_whole, "own": claim.of == "answer"}
    return [column for column, counts in columns.items() if counts]


def _tally(folder: Path, name: str) -> dict[str, Counter[str]]:
    rng = Random(1)
    tallies: dict[str, Counter[str]] = defaultdict(Counter)
    for entry in yaml.safe_load(Path(__file__).with_name(name).read_text("utf-8")):
        alphabet: list[str] = entry["alphabet"]
        question: Any = _question(folder, alphabet, {"regex": entry["target"]})
        goal = _for_the_peer(question.goal)
        answers = {
            "regexes": entry["regexes"],
            "automata": [json.dumps(_automaton(text)) for text in entry.get("automata", [])],
            "random slips": [json.dumps(machine) for machine in _slipped_dfas(rng, goal)],
        }
        for sort, texts in answers.items():
            for text in texts:
                source = Source("q1.txt", STUDENT, text.encode())
                verdict = question.assess(source)
                if verdict.status != "wrong":
                    continue
                tallies[sort]["wrong"] += 1
                if claim := verdict.description:
                    described: Any = _question(folder, alphabet, claim.target)
                    machines = described.goal, question.read(source).machine
                    fitting, answer = map(_for_the_peer, machines)
                    tallies[sort].update(_strength(claim, fitting, answer, goal))
    return tallies


def descriptions(folder: Path) -> None:
    print(_ROW.format("Described", "Answers", "In part", "One way", "All of it", "Language"))
    for title, name in _SETS.items():
        for sort, tally in _tally(folder, name).items():
            columns = ("part", "exact", "whole", "own")
            shares = (f"{tally[column] / tally['wrong']:.0%}" for column in columns)
            print(_ROW.format(f"{sort}, {title}", tally["wrong"], *shares), flush=True)
    print("Every description is true.")
