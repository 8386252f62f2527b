"""A plain grading script on automata-lib. It finds a verdict, and a shortest mistake's length.

Of the library's ways to do each job, this takes the quickest that we found. Its global settings
are left alone, so it checks and copies its input, as our functions do.
"""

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


def determinize(machine: DFA | NFA) -> DFA:
    return DFA.from_nfa(machine, minify=False) if isinstance(machine, NFA) else machine


def are_equal(left: DFA | NFA, right: DFA | NFA) -> bool:
    """For DFAs, two inclusions are quicker than `==`."""
    if isinstance(left, DFA):
        return left.issubset(right) and right.issubset(left)
    return left == right


def difference_length(left: DFA | NFA, right: DFA | NFA) -> int | None:
    """Return the length of a shortest word that just one of them accepts."""
    if are_equal(left, right):
        return None
    difference = determinize(left).symmetric_difference(determinize(right), minify=False)
    return difference.minimum_word_length()


def as_dfa(kind: str, written: Machine | str) -> DFA:
    if isinstance(written, str):
        return determinize(regex(written))
    return dfa(written) if kind == "dfa" else determinize(nfa(written))


def main(assignment: str, submissions: str) -> None:
    questions = yaml.safe_load(Path(assignment).read_text())["questions"]
    # Each target is used for the whole class, so it pays to minimise it.
    targets = [DFA.from_nfa(regex(question["target"]["regex"])) for question in questions]
    lengths = []
    for student in sorted(Path(submissions).iterdir()):
        for question, target in zip(questions, targets):
            if question["kind"] == "regex":
                written = (student / f"{question['id']}.txt").read_text().replace(" ", "").strip()
            else:
                written = yaml.safe_load((student / f"{question['id']}.yaml").read_text())
            lengths.append(difference_length(as_dfa(question["kind"], written), target))
    print(json.dumps(lengths))


if __name__ == "__main__":
    main(*sys.argv[1:])
