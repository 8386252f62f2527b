"""For each kind with a target: three targets over 0 and 1, and an answer that meets just each."""

import json
from typing import NamedTuple


class Case(NamedTuple):
    targets: list[str]
    answers: list[str]


def sheet(settings):
    return f"alphabet: [0, 1]\nquestions:\n- {{id: q1, {settings}}}\n"


def _machines(machines):
    answers = [json.dumps(machine, ensure_ascii=False) for machine in machines]
    return Case([f"{{automaton: {answer}}}" for answer in answers], answers)


def _two_states(from_p, from_q, **more):
    return {"start": "p", "transitions": {"p": from_p, "q": from_q}, **more}


def _coin(chance, rest):
    matrices = {"0": [[rest, chance], ["0", "1"]], "1": [["1", "0"], ["0", "1"]]}
    return {"states": ["p", "q"], "start": "p", "accept": ["q"], "matrices": matrices}


def _counter(pushed):
    moves = {
        "p": {"ε, ε -> $": "q"},
        "q": {f"0, ε -> {pushed}": "q", "ε, ε -> ε": "r"},
        "r": {"1, x -> ε": "r", "ε, $ -> ε": "s"},
    }
    return json.dumps({"start": "p", "accept": ["s"], "transitions": moves}, ensure_ascii=False)


def _on_a_tape(rows):
    """Return the DFA with these rows, which accepts in q, as a Turing machine."""
    from_p, from_q = ({f"{symbol} -> R": to for symbol, to in row.items()} for row in rows)
    return json.dumps(_two_states(from_p, from_q | {"_ -> S": "done"}, accept=["done"]))


_ROWS = [
    ({"0": "p", "1": "q"}, {"0": "p", "1": "q"}),
    ({"0": "p", "1": "q"}, {"0": "q", "1": "p"}),
    ({"0": "q", "1": "p"}, {"0": "q", "1": "p"}),
]
_CONDITIONS = ["{ends_with: 1}", "{count: {of: 1, mod: 2, is: 1}}", "{ends_with: 0}"]
_DFAS = [json.dumps(_two_states(*rows, accept=["q"])) for rows in _ROWS]
_REGEXES = ["(0|1)*1", "0*1(0|10*1)*", "(0|1)*0"]
_PATTERNS = ["{pattern: 0^n 1^n}", "{pattern: '0^n 1^{2n}'}", "{pattern: '0^n 1^{3n}'}"]
_PAIR_ROWS = [
    ({"0/0": "p", "1/1": "q"}, {"0/1": "q", "1/0": "p"}),
    ({"0/0": "p", "1/0": "q"}, {"0/1": "p", "1/1": "q"}),
    ({"0/1": "q", "1/1": "p"}, {"0/0": "q", "1/0": "p"}),
]

CASES = {
    "dfa": Case(_CONDITIONS, _DFAS),
    "nfa": Case(_CONDITIONS, _DFAS),
    "regex": Case(_CONDITIONS, _REGEXES),
    "regular": Case(_CONDITIONS, _REGEXES),
    "relation": _machines(_two_states(*rows, accept=["q"]) for rows in _PAIR_ROWS),
    "mealy": _machines(_two_states(*rows) for rows in _PAIR_ROWS),
    "moore": _machines(_two_states(*rows, outputs={"p": "0", "q": "1"}) for rows in _ROWS),
    "probabilistic": _machines([_coin("1/2", "1/2"), _coin("1/3", "2/3"), _coin("1/4", "3/4")]),
    "cfg": Case(_PATTERNS, ["S -> 0S1 | ε", "S -> 0S11 | ε", "S -> 0S111 | ε"]),
    "pda": Case(_PATTERNS, [_counter("x"), _counter("xx"), _counter("xxx")]),
    "turing": Case(_CONDITIONS, [_on_a_tape(rows) for rows in _ROWS]),
    "fooling": Case(_PATTERNS, ["[0^i, 1^i]", "[0^i, '1^{2i}']", "[0^i, '1^{3i}']"]),
    "pumping": Case(_PATTERNS, ["0^k 1^k, 2", "0^k 1^{2k}, 2", "0^k 1^{3k}, 2"]),
}
