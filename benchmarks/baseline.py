"""A plain grading script on automata-lib. It finds a verdict, and a shortest mistake's length.

The library has default calls and quicker ones, and the script can use either. Its global settings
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


def length_by_default_calls(left: DFA, right: DFA) -> int | None:
    """The same, by the library's defaults. These calls minimise as they go."""
    return None if left == right else len(next(iter(left ^ right)))


def main(calls: str, assignment: str, submissions: str) -> None:
    """`calls` is "quickest" or "default"."""
    from_nfa, compare = determinize, difference_length
    if calls == "default":
        from_nfa, compare = DFA.from_nfa, length_by_default_calls
    questions = yaml.safe_load(Path(assignment).read_text())["questions"]
    # Each target is used for the whole class, so it pays to minimise it.
    targets = [DFA.from_nfa(regex(question["target"]["regex"])) for question in questions]
    lengths = []
    for student in sorted(Path(submissions).iterdir()):
        for question, target in zip(questions, targets):
            if question["kind"] == "regex":
                text = (student / f"{question['id']}.txt").read_text().replace(" ", "").strip()
                answer = from_nfa(regex(text))
            else:
                written = yaml.safe_load((student / f"{question['id']}.yaml").read_text())
                answer = dfa(written) if question["kind"] == "dfa" else from_nfa(nfa(written))
            lengths.append(compare(answer, target))
    print(json.dumps(lengths))


if __name__ == "__main__":
    main(*sys.argv[1:])
