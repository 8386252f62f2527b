"""A plain grading script on automata-lib's defaults. It finds a verdict and one word."""

from __future__ import annotations

import json
import sys
from pathlib import Path

import yaml
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

from benchmarks.inputs import ALPHABET, Machine

_SYMBOLS = set(ALPHABET)


def dfa(machine: Machine) -> DFA:
    return DFA(
        states=set(machine["transitions"]),
        input_symbols=_SYMBOLS,
        transitions=machine["transitions"],
        initial_state=machine["start"],
        final_states=set(machine["accept"]),
    )


def nfa(machine: Machine) -> NFA:
    rows = machine["transitions"]
    return NFA(
        states=set(rows),
        input_symbols=_SYMBOLS,
        transitions={state: {a: set(to) for a, to in row.items()} for state, row in rows.items()},
        initial_state=machine["start"],
        final_states=set(machine["accept"]),
    )


def regex(text: str) -> NFA:
    return NFA.from_regex(text, input_symbols=_SYMBOLS)


def difference(left: DFA | NFA, right: DFA | NFA) -> str | None:
    """Return the shortest and least word that just one of them accepts."""
    if left == right:
        return None
    one, other = (DFA.from_nfa(side) if isinstance(side, NFA) else side for side in (left, right))
    return next(iter(one ^ other), None)


def as_dfa(kind: str, written: Machine | str) -> DFA:
    if isinstance(written, str):
        return DFA.from_nfa(regex(written))
    return dfa(written) if kind == "dfa" else DFA.from_nfa(nfa(written))


def main(assignment: str, submissions: str) -> None:
    questions = yaml.safe_load(Path(assignment).read_text())["questions"]
    targets = [as_dfa("regex", question["target"]["regex"]) for question in questions]
    words = []
    for student in sorted(Path(submissions).iterdir()):
        for question, target in zip(questions, targets):
            if question["kind"] == "regex":
                written = (student / f"{question['id']}.txt").read_text().replace(" ", "").strip()
            else:
                written = yaml.safe_load((student / f"{question['id']}.yaml").read_text())
            words.append(difference(as_dfa(question["kind"], written), target))
    print(json.dumps(words))


if __name__ == "__main__":
    main(*sys.argv[1:])
