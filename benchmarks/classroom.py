"""A seeded class: ten questions, and a file of its own for each answer."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from random import Random
from string import ascii_uppercase
from typing import TypeVar

import yaml

import grader
from benchmarks import inputs
from benchmarks.inputs import ALPHABET, Machine

_QUESTIONS = [
    ("dfa", "(a|b)*abb"),
    ("dfa", "(a|b)*abab(a|b)*"),
    ("dfa", "(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*"),
    ("dfa", "(a|b)*a(a|b)(a|b)"),
    ("dfa", "a(b|ab*ab*ab*a)*"),
    ("dfa", "(a|b)*(aaa|bbb)(a|b)*"),
    ("nfa", "(a|b)*a(a|b)(a|b)(a|b)"),
    ("nfa", "(a|b)*aaaa"),
    ("regex", "(b*ab*ab*a)*b*"),
    ("regex", "(a|b)*(aba|bb)(a|b)*"),
]
_WRONG, _SHARED, _COMMON_MISTAKES = 0.6, 0.6, 8
NAMES = [[f"{letter}{n}" for n in range(20)] for letter in "qsp"] + [list(ascii_uppercase)]
Answer = Machine | str
A = TypeVar("A")


def _right_answer(kind: str, regex: str) -> Answer:
    if kind == "regex":
        return regex
    if kind == "nfa":
        machine = inputs.from_the_end(4)
        if regex.endswith("aaaa"):
            for state in ("q1", "q2", "q3"):
                del machine["transitions"][state]["b"]
        return machine
    dfa = grader.minimize(grader.parse_regex(regex, ALPHABET))
    names = dfa.states
    return {
        "start": names[dfa.start],
        "accept": [name for name, accepts in zip(names, dfa.accepting) if accepts],
        "transitions": {
            name: {symbol: names[to] for symbol, to in zip(ALPHABET, row)}
            for name, row in zip(names, dfa.rows)
        },
    }


def _machine(answer: Answer) -> object:
    if isinstance(answer, str):
        return grader.parse_regex(answer, ALPHABET)
    return grader.automaton(**answer, alphabet=ALPHABET)


def _mistake(rng: Random, right: Answer) -> Answer:
    """One to four slips that change the language."""
    while True:
        answer = right
        for _ in range(rng.choice([1, 1, 1, 2, 2, 3, 4])):
            slip = inputs.slipped_regex if isinstance(answer, str) else inputs.slipped
            answer = slip(rng, answer)
        if grader.counterexample(_machine(answer), _machine(right)) is not None:
            return answer


def _written(rng: Random, answer: Answer, student: str) -> str:
    if isinstance(answer, str):
        return "".join(char + " " * (rng.random() < 0.2) for char in answer) + "\n"
    own = inputs.renamed(rng, answer, rng.choice(NAMES))
    rows = (
        f"  {state}: {{{', '.join(f'{a}: {to}' for a, to in row.items())}}}\n".replace("'", "")
        for state, row in own["transitions"].items()
    )
    head = f"# {student}\nstart: {own['start']}\naccept: [{', '.join(own['accept'])}]\n"
    return f"{head}transitions:\n{''.join(rows)}"


def class_answers(rng: Random, right: A, mistake: Callable[[], A]) -> Iterator[A]:
    """Yield one student's answer after another: right, a common mistake, or one of their own."""
    common = [mistake() for _ in range(_COMMON_MISTAKES)]
    weights = [1 / rank for rank in range(1, _COMMON_MISTAKES + 1)]
    while True:
        if rng.random() >= _WRONG:
            yield right
        elif rng.random() < _SHARED:
            yield rng.choices(common, weights)[0]
        else:
            yield mistake()


def write_class(folder: Path, students: int) -> tuple[Path, Path]:
    """Return the assignment and the submissions."""
    rng, questions = Random(4), []
    names = [f"s{number:05}" for number in range(1, students + 1)]
    for student in names:
        (folder / "class" / student).mkdir(parents=True)
    for number, (kind, regex) in enumerate(_QUESTIONS, 1):
        questions.append({"id": f"q{number}", "kind": kind, "target": {"regex": regex}})
        right = _right_answer(kind, regex)
        answers = class_answers(rng, right, partial(_mistake, rng, right))
        for student, answer in zip(names, answers):
            name = f"q{number}.{'txt' if kind == 'regex' else 'yaml'}"
            (folder / "class" / student / name).write_text(_written(rng, answer, student))
    assignment = folder / "bench.yaml"
    assignment.write_text(yaml.safe_dump({"alphabet": list(ALPHABET), "questions": questions}))
    return assignment, folder / "class"
