"""Seeded questions of every kind, as large as a class would get, with right and slipped answers."""

from __future__ import annotations

import json
from collections.abc import Iterator
from copy import deepcopy
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from random import Random
from typing import Any

from benchmarks import inputs
from benchmarks.answer_times import Asked, load_question
from benchmarks.inputs import ALPHABET, Machine
from benchmarks.plain_machines import machine_text, moves_of, slipped_moves
from grader.assignment.kinds import KINDS

_SLIPS = (0, 1, 1, 2, 3, 5, 12)
"""How many each answer has. Some slips change nothing."""
_LONG_REGEX = (
    "(a|b)*abb(a|b)*aab|b(ab|ba)*(aa|bb)*a|(aab|bba)*b(a|b)(a|b)"
    "|(b*ab*ab*a)*bbab*|a(ba)*(aaa|bbb)(a|b)*ab"
)
_EXPRESSIONS = {"alphabet": list("a+*()"), "given": {"grammar": "E -> E+E | E*E | (E) | a"}}
_GUESSES_THE_MIDDLE = (
    "p a X R q; p b X R r; p _ = S f; q ab = R q; q a Y L s; r ab = R r; r b Y L s; s abY = L s; "
    "s X = R t; t a X R u; t b X R v; t Y = R y; u ab = R u; u Y = R w; v ab = R v; v Y = R x; "
    "w Y = R w; w a Y L s; x Y = R x; x b Y L s; y Y = R y; y _ = S f"
)
"""A nondeterministic Turing machine for the words ww."""


def _places(tree: Any, path: tuple[Any, ...] = ()) -> Iterator[tuple[Any, ...]]:
    """Yield the path to each value that is neither a list nor a mapping."""
    if isinstance(tree, dict | list):
        for key in tree if isinstance(tree, dict) else range(len(tree)):
            yield from _places(tree[key], (*path, key))
    else:
        yield path


def _holder(tree: Any, path: tuple[Any, ...]) -> Any:
    for key in path[:-1]:
        tree = tree[key]
    return tree


def _slipped(rng: Random, answer: Any) -> Any:
    """Change a symbol of a text. In a tree, put one value in the place of a similar one."""
    if isinstance(answer, str):
        return inputs.slipped_regex(rng, answer)
    changed, places = deepcopy(answer), list(_places(answer))
    place = rng.choice(places)
    similar = [other for other in places if len(other) == len(place)]
    other = rng.choice(similar)
    _holder(changed, place)[place[-1]] = _holder(answer, other)[other[-1]]
    return changed


def _with_slips(rng: Random, right: Any, slip: Any = _slipped) -> list[str]:
    texts = []
    for slips in _SLIPS:
        answer = right
        for _ in range(slips):
            answer = slip(rng, answer)
        texts.append(answer if isinstance(answer, str) else json.dumps(answer, ensure_ascii=False))
    return texts


def _random_nfa(rng: Random, size: int) -> Machine:
    """A DFA with a further move, or an ε-move, from every fourth state."""
    machine = inputs.random_dfa(rng, size)
    names = list(machine["transitions"])
    for number, row in enumerate(machine["transitions"].values()):
        row.update({symbol: [target] for symbol, target in row.items()})
        if number % 4 == 0:
            row.setdefault(rng.choice([*ALPHABET, "ε"]), []).append(rng.choice(names))
    return machine


def _transducer(rng: Random, kind: str, size: int) -> Machine:
    rows = inputs.random_dfa(rng, size)["transitions"]
    if kind == "moore":
        outputs = {state: rng.choice("01") for state in rows}
        return {"start": "q0", "outputs": outputs, "transitions": rows}
    for state, row in rows.items():
        rows[state] = {f"{symbol}/{rng.choice('01')}": to for symbol, to in row.items()}
    return {"start": "q0", "transitions": rows}


def _chances(rng: Random, size: int) -> list[str]:
    cuts = [0, *sorted(rng.randrange(100) for _ in range(size - 1)), 100]
    return [str(Fraction(end - start, 100)) for start, end in pairwise(cuts)]


def _probabilistic(rng: Random, size: int, alphabet: str) -> Machine:
    states = [f"q{number}" for number in range(size)]
    matrices = {symbol: [_chances(rng, size) for _ in states] for symbol in alphabet}
    return {"states": states, "start": "q0", "accept": states[size // 2 :], "matrices": matrices}


def _with_another_row(rng: Random, machine: Machine) -> Machine:
    changed = deepcopy(machine)
    matrix = rng.choice(list(changed["matrices"].values()))
    matrix[rng.randrange(len(matrix))] = _chances(rng, len(matrix))
    return changed


def _machines(rng: Random) -> Iterator[Asked]:
    """Yield the questions that ask for a machine or a regex."""

    def asked(kind: str, machine: Machine) -> Asked:
        return Asked({"kind": kind, "target": {"automaton": machine}}, _with_slips(rng, machine))

    for size in (12, 30):
        yield asked("dfa", inputs.random_dfa(rng, size))
        yield asked("nfa", _random_nfa(rng, size * 2 // 3))
        yield asked("regular", inputs.from_the_end(size // 4))
        yield asked("mealy", _transducer(rng, "mealy", size))
        yield asked("moore", _transducer(rng, "moore", size))
    for kind, regex in (("regex", _LONG_REGEX), ("relation", "(a/a|b/b)*(a/b|b/a)(a/a|b/b)*" * 3)):
        yield Asked({"kind": kind, "target": {"regex": regex}}, _with_slips(rng, regex))

    for size, alphabet in ((2, "abc"), (6, "ab")):
        machine = _probabilistic(rng, size, alphabet) | {"threshold": "1/2"}
        answers = _with_slips(rng, machine, _with_another_row)
        answers.append(json.dumps(machine | {"threshold": "0.500000000001"}))
        settings = {"kind": "probabilistic", "alphabet": list(alphabet)}
        yield Asked(settings | {"target": {"automaton": machine}}, answers)

    versions = map(json.loads, _with_slips(rng, moves_of(_GUESSES_THE_MIDDLE), slipped_moves))
    names = [f"q{number}" for number in range(12)]
    answers = [machine_text(rng, "turing", moves, names) for moves in versions]
    yield Asked({"kind": "turing", "target": {"pattern": "w w"}}, answers)


def _constructions(rng: Random) -> Iterator[dict[str, Any]]:
    """Yield the settings of questions that the grader can itself answer."""

    def dfa(size: int) -> dict[str, Machine]:
        return {"automaton": inputs.random_dfa(rng, size)}

    def nfa(size: int) -> dict[str, Machine]:
        return {"automaton": _random_nfa(rng, size)}

    for kind in ("closure", "remove_epsilon", "star", "reverse"):
        yield {"kind": kind, "given": nfa(12)}
    yield {"kind": "complement", "given": {"automaton": inputs.from_the_end(5)}}
    yield {"kind": "subset", "given": {"automaton": inputs.from_the_end(5)}}
    yield {"kind": "product", "operation": "union", "given": [dfa(5), dfa(6)]}
    yield {"kind": "minimize", "given": dfa(20)}
    for kind in ("union", "concat"):
        yield {"kind": kind, "given": [nfa(8), nfa(8)]}
    yield {"kind": "regex_to_nfa", "shape": True, "given": {"regex": "(ab|b*a)*b(a|bb)*"}}
    yield {"kind": "eliminate", "given": dfa(6)}
    yield {"kind": "words", "in": 5, "out": 5, "shortest": True, "given": {"regex": _LONG_REGEX}}
    yield {"kind": "distinguish", "given": dfa(20)}
    given = {"automaton": _probabilistic(rng, 5, "ab")}
    yield {"kind": "probability", "given": given, "words": ["ab", "abba", "abababab"]}
    grammar = "S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a"
    yield {"kind": "cyk", "given": {"grammar": grammar}, "word": "baababab"}


def _written_out(rng: Random) -> Iterator[Asked]:
    """Yield the questions whose answers are given here."""
    dfa, word = inputs.random_dfa(rng, 12), "abbab" * 6
    run = [dfa["start"]]
    for symbol in word:
        run.append(dfa["transitions"][run[-1]][symbol])
    yield Asked({"kind": "trace", "given": {"automaton": dfa}, "word": word}, _with_slips(rng, run))

    pair = [{"automaton": dfa}, {"regex": _LONG_REGEX}]
    decisions = ["answer: yes", *(f"answer: no\nwitness: {one}" for one in ("ε", "ba", word))]
    yield Asked({"kind": "decide", "problem": "equality", "given": pair}, decisions)

    sums = "E => E+E => a+E => a+E*E => a+(E)*E => a+(E+E)*E => a+(a+E)*E => a+(a+a)*E => a+(a+a)*a"
    settings = {"kind": "derivation", "word": "a+(a+a)*a", "order": "leftmost"} | _EXPRESSIONS
    yield Asked(settings, [sums, sums.replace("a+E*E", "E+E*E")])
    trees = "[E [E [E a] + [E a]] * [E a]]\n[E [E a] + [E [E a] * [E a]]]"
    yield Asked({"kind": "ambiguity"} | _EXPRESSIONS, [trees, trees.replace("*", "+", 1)])

    normal = "S -> AT | AS | SA | UB | a\nA -> b | AT | AS | SA | UB | a\nT -> SA\nU -> a\nB -> b"
    given = {"grammar": "S -> ASA | aB\nA -> B | S\nB -> b | ε"}
    yield Asked({"kind": "chomsky", "given": given}, [normal, normal.replace("A -> b |", "A ->")])
    balanced = "S -> aB | bA | ε\nA -> aS | bAA\nB -> bS | aBB"
    counts = {"target": {"where": "count(a) = count(b)"}}
    yield Asked({"kind": "cfg"} | counts, _with_slips(rng, balanced))
    moves = moves_of("p a ε A p; p b ε B p; p ε ε ε q; q a A ε q; q b B ε q; q ε Z Z f")
    versions = [moves, *(slipped_moves(rng, moves) for _ in range(4))]
    answers = [machine_text(rng, "pda", version, list("pqf")) for version in versions]
    yield Asked({"kind": "pda", "target": {"pattern": "w w^R"}}, answers)

    copies = {"target": {"pattern": "w w"}}
    arguments = [f"word: {word}\nrepeats: 2" for word in ("a^k b a^k b", "a^k a^k")]
    yield Asked({"kind": "pumping"} | copies, arguments)
    words = ["word: a^k b^k a^k b^k", "word: a^k b a^k b"]
    yield Asked({"kind": "pumping", "lemma": "context_free"} | copies, words)
    sets = [f"prefix: a^i b\nsuffix: {suffix}" for suffix in ("a^i b", "a^i")]
    yield Asked({"kind": "fooling"} | copies, sets)

    options = {"prompt": "Is every finite language regular?", "options": ["yes", "no"]}
    yield Asked({"kind": "choice", "correct": "yes"} | options, ["yes", "no"])
    yield Asked({"kind": "manual", "prompt": "Prove it."}, ["By induction on the length.\n" * 50])


def every_kind(folder: Path) -> list[Asked]:
    """`folder` is for temporary files."""
    rng = Random(6)
    questions = [*_machines(rng), *_written_out(rng)]
    for settings in _constructions(rng):
        [question] = load_question(settings, folder).questions
        right = json.loads(json.dumps(question.model_answer(), default=str))
        questions.append(Asked(settings, _with_slips(rng, right)))
    if left_out := set(KINDS).difference(asked.settings["kind"] for asked in questions):
        raise SystemExit(f"No question is of the kind {', '.join(sorted(left_out))}.")
    return questions
