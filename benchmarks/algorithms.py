"""Times one side of one workload, and prints the seconds and the answers as JSON."""

from __future__ import annotations

import json
import sys
from collections.abc import Callable
from random import Random
from time import perf_counter
from typing import Any, NamedTuple

from benchmarks import inputs
from benchmarks.inputs import ALPHABET, Machine


class Ours:
    def __init__(self) -> None:
        import grader

        self.grader = grader

    def dfa(self, machine: Machine) -> Any:
        return self.grader.automaton(**machine, alphabet=ALPHABET)

    nfa = dfa

    def regex(self, text: str) -> Any:
        return self.grader.parse_regex(text, alphabet=ALPHABET, plus="repeat")

    def difference_length(self, left: Any, right: Any) -> int | None:
        word = self.grader.counterexample(left, right)
        return None if word is None else len(word)

    def minimal_size(self, machine: Machine) -> int:
        return len(self.grader.minimize(self.dfa(machine)).states)

    def determinised_size(self, machine: Machine) -> int:
        return len(self.grader.determinize(self.nfa(machine)).states)


class Peer:
    def __init__(self) -> None:
        from benchmarks import baseline

        self.dfa, self.nfa, self.regex = baseline.dfa, baseline.nfa, baseline.regex
        self.difference_length, self.determinize = baseline.difference_length, baseline.determinize

    def minimal_size(self, machine: Machine) -> int:
        return len(self.dfa(machine).minify().states)

    def determinised_size(self, machine: Machine) -> int:
        return len(self.determinize(self.nfa(machine)).states)


Side = Ours | Peer


class Workload(NamedTuple):
    title: str
    goal: float
    """How many times as fast as the peer."""
    inputs: Callable[[], list[Any]]
    solve: Callable[[Side, Any], object]


WORKLOADS = [
    Workload(
        "2,000 pairs of DFAs",
        8,
        lambda: inputs.dfa_pairs(2_000),
        lambda side, pair: side.difference_length(*map(side.dfa, pair)),
    ),
    Workload(
        "500 pairs of regexes",
        15,
        lambda: inputs.regex_pairs(500),
        lambda side, pair: side.difference_length(*map(side.regex, pair)),
    ),
    Workload(
        "Minimise 100,000 random states",
        3,
        lambda: [inputs.random_dfa(Random(3), 100_000)],
        lambda side, machine: side.minimal_size(machine),
    ),
    Workload(
        "Minimise a chain of 10,000",
        3,
        lambda: [inputs.chain(10_000)],
        lambda side, machine: side.minimal_size(machine),
    ),
    Workload(
        "Determinise 16th from the end",
        4,
        lambda: [inputs.from_the_end(16)],
        lambda side, machine: side.determinised_size(machine),
    ),
    Workload(
        "Two NFAs for 20th from the end",
        100,
        lambda: [(inputs.from_the_end(20), inputs.from_the_end(20, doubled=True))],
        lambda side, pair: side.difference_length(*map(side.nfa, pair)),
    ),
]


def main(number: str, name: str) -> None:
    workload, side = WORKLOADS[int(number)], Ours() if name == "ours" else Peer()
    items = workload.inputs()
    began = perf_counter()
    answers = [workload.solve(side, item) for item in items]
    print(json.dumps({"seconds": perf_counter() - began, "answers": answers}))


if __name__ == "__main__":
    main(*sys.argv[1:])
