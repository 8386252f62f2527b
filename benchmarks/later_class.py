"""A seeded class from late in a course: three grammars, three PDAs and three Turing machines.

What is right is known without the grader. A slip counts only once a plain parser or simulator has
found a word on which it differs from the right answer.
"""

from __future__ import annotations

import json
from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path
from random import Random
from string import ascii_uppercase
from typing import Any, NamedTuple

from benchmarks.answer_times import Asked
from benchmarks.classroom import NAMES, class_answers
from benchmarks.grammar_answers import Rule, is_refuted, rules_of, slipped_rule
from benchmarks.plain_machines import (
    Move,
    machine_text,
    moves_of,
    pda_accepts,
    slipped_moves,
    turing_accepts,
)

Parts = list[Rule] | list[Move]
_DEPTH_OF_WITNESSES = 4
_LONGEST_WITNESS = 6


class Problem(NamedTuple):
    kind: str
    alphabet: str
    target: dict[str, str]
    solution: str


_PROBLEMS = [
    Problem(
        "cfg", "ab", {"pattern": "a^n b^m", "where": "n <= m and m <= 2n"}, "S -> aSb | aSbb | ε"
    ),
    Problem(
        "cfg",
        "ab",
        {"where": "count(a) = count(b)"},
        "S -> aB | bA | ε; A -> aS | bAA; B -> bS | aBB",
    ),
    Problem(
        "cfg",
        "abc",
        {"pattern": "a^i b^j c^k", "where": "i = j or j = k"},
        "S -> XC | AY; X -> aXb | ε; Y -> bYc | ε; A -> aA | ε; C -> cC | ε",
    ),
    Problem("pda", "ab", {"pattern": "a^n b^n"}, "p a ε A p; p ε ε ε q; q b A ε q; q ε Z Z f"),
    Problem(
        "pda",
        "ab",
        {"pattern": "w w^R"},
        "p a ε A p; p b ε B p; p ε ε ε q; q a A ε q; q b B ε q; q ε Z Z f",
    ),
    Problem(
        "pda",
        "ab",
        {"where": "count(a) = count(b)"},
        "p a Z AZ p; p a A AA p; p a B ε p; p b Z BZ p; p b B BB p; p b A ε p; p ε Z Z f",
    ),
    Problem(
        "turing",
        "abc",
        {"pattern": "a^n b^n c^n"},
        "p a X R q; p Y = R t; p _ = R f; q aY = R q; q b Y R r; r bZ = R r; r c Z L s; "
        "s abYZ = L s; s X = R p; t YZ = R t; t _ = R f",
    ),
    Problem(
        "turing",
        "ab",
        {"where": "w = w^R"},
        "p a _ R q; p b _ R r; p _ = S f; q ab = R q; q _ = L s; r ab = R r; r _ = L t; "
        "s a _ L u; s _ = S f; t b _ L u; t _ = S f; u ab = L u; u _ = R p",
    ),
    Problem(
        "turing",
        "ab",
        {"where": "count(a) = count(b)"},
        "p a X R q; p b X R r; p X = R p; p _ = S f; q aX = R q; q b X L s; r bX = R r; "
        "r a X L s; s abX = L s; s _ = R p",
    ),
]


class LaterClass(NamedTuple):
    assignment: Path
    submissions: Path
    is_right: dict[tuple[str, str], bool]
    """For each student and question."""
    questions: list[Asked]
    """With one student's text of each different answer."""


def _slipped(rng: Random, problem: Problem, parts: Any) -> Parts:
    if problem.kind != "cfg":
        return slipped_moves(rng, parts)
    place = rng.randrange(1, len(parts))
    instead = slipped_rule(parts[place], problem.alphabet, rng)
    return [*parts[:place], *instead, *parts[place + 1 :]]


def _is_wrong(rng: Random, problem: Problem, changed: Any, right: Any) -> bool:
    if problem.kind == "cfg":
        heads = {head for head, _ in changed}
        is_whole = heads == {head for head, _ in right}
        return is_whole and is_refuted(changed, right, _DEPTH_OF_WITNESSES, rng)
    accepts: Callable[[list[Move], str], bool | None]
    accepts = pda_accepts if problem.kind == "pda" else turing_accepts
    for length in range(_LONGEST_WITNESS + 1):
        for word in map("".join, product(problem.alphabet, repeat=length)):
            verdict = accepts(changed, word)
            if verdict is None:
                return False
            if verdict != accepts(right, word):
                return True
    return False


def _mistake(rng: Random, problem: Problem, right: Parts) -> Parts:
    """One to three slips that change the language."""
    while True:
        changed = right
        for _ in range(rng.choice([1, 1, 1, 2, 2, 3])):
            if len(changed) > 2:
                changed = _slipped(rng, problem, changed)
        if _is_wrong(rng, problem, changed, right):
            return changed


def _written(rng: Random, kind: str, parts: Any) -> str:
    if kind != "cfg":
        return machine_text(rng, kind, parts, rng.choice(NAMES))
    heads = list(dict.fromkeys(head for head, _ in parts))
    name_of = dict(zip(heads, rng.sample(ascii_uppercase, len(heads))))
    lines = []
    for variable in heads:
        bodies = [body for head, body in parts if head == variable]
        texts = ["".join(name_of.get(item, item) for item in body) or "ε" for body in bodies]
        lines.append(f"{name_of[variable]} -> {' | '.join(rng.sample(texts, len(texts)))}\n")
    return "".join(lines)


def write_later_class(folder: Path, students: int) -> LaterClass:
    rng = Random(5)
    written = LaterClass(folder / "later.yaml", folder / "class", {}, [])
    names = [f"s{number:03}" for number in range(1, students + 1)]
    for student in names:
        (written.submissions / student).mkdir(parents=True)
    questions = []
    for number, problem in enumerate(_PROBLEMS, 1):
        kind, alphabet, target, solution = problem
        right = rules_of(solution) if kind == "cfg" else moves_of(solution)
        answers = class_answers(rng, right, partial(_mistake, rng, problem, right))
        different = {}
        for student, answer in zip(names, answers):
            text = different[frozenset(answer)] = _written(rng, kind, answer)
            name = f"q{number}.txt" if kind == "cfg" else f"q{number}.yaml"
            (written.submissions / student / name).write_text(text, "utf-8")
            written.is_right[student, f"q{number}"] = answer is right
        settings = {"kind": kind, "alphabet": list(alphabet), "target": target}
        written.questions.append(Asked(settings, list(different.values())))
        questions.append({"id": f"q{number}", **settings})
    written.assignment.write_text(json.dumps({"feedback": "solution", "questions": questions}))
    return written


def misgraded(written: LaterClass, results: Path) -> list[str]:
    """Name the answers whose status in `results.json` is not the one that they should have."""
    statuses = {
        (student["student"], question["id"]): question["status"]
        for student in json.loads(results.read_text("utf-8"))["students"]
        for question in student["questions"]
    }
    return [
        f"{student} {question} is {statuses[student, question]}"
        for (student, question), is_right in written.is_right.items()
        if statuses[student, question] != ("correct" if is_right else "wrong")
    ]
