"""Turing machines from the textbooks, what each should do, and the slips that can be made in one."""

import re
from dataclasses import replace
from itertools import islice, product

from grader.theory.turing.machines import BLANK
from grader.theory.turing.outcomes import Ending
from grader.theory.turing.simulator import Simulator
from grader.theory.words import words_up_to

A_N_B_N = """
start: s
accept: [done]
transitions:
  s: {"a -> X, R": f, "Y -> R": t, "_ -> S": done}
  f: {"a,Y -> R": f, "b -> Y, L": g}
  g: {"a,Y -> L": g, "X -> R": s}
  t: {"Y -> R": t, "_ -> S": done}
"""
A_N_B_N_C_N = """
start: s
accept: [done]
transitions:
  s: {"a -> X, R": b, "Y -> R": t, "_ -> R": done}
  b: {"a,Y -> R": b, "b -> Y, R": c}
  c: {"b,Z -> R": c, "c -> Z, L": back}
  back: {"a,b,Y,Z -> L": back, "X -> R": s}
  t: {"Y,Z -> R": t, "_ -> R": done}
"""
W_HASH_W = """
start: q1
accept: [yes]
transitions:
  q1: {"0 -> x, R": q2, "1 -> x, R": q3, "# -> R": q8}
  q2: {"0,1 -> R": q2, "# -> R": q4}
  q3: {"0,1 -> R": q3, "# -> R": q5}
  q4: {"x -> R": q4, "0 -> x, L": q6}
  q5: {"x -> R": q5, "1 -> x, L": q6}
  q6: {"0,1,x -> L": q6, "# -> L": q7}
  q7: {"0,1 -> L": q7, "x -> R": q1}
  q8: {"x -> R": q8, "_ -> R": yes}
"""
POWERS_OF_TWO = """
start: q1
accept: [yes]
reject: [no]
transitions:
  q1: {"0 -> _, R": q2, "_,x -> R": no}
  q2: {"x -> R": q2, "0 -> x, R": q3, "_ -> R": yes}
  q3: {"x -> R": q3, "0 -> R": q4, "_ -> L": q5}
  q4: {"x -> R": q4, "0 -> x, R": q3, "_ -> R": no}
  q5: {"0,x -> L": q5, "_ -> R": q2}
"""
INCREMENT = """
start: right
accept: [done]
transitions:
  right: {"0,1 -> R": right, "_ -> L": carry}
  carry: {"1 -> 0, L": carry, "0,_ -> 1, L": done}
"""


def _has_equal_blocks(letters):
    return lambda text: text == "".join(letter * (len(text) // len(letters)) for letter in letters)


# The text, the alphabet, and the right verdict or output for a word.
TEXTBOOK = {
    "a^n b^n": (A_N_B_N, "ab", _has_equal_blocks("ab")),
    "a^n b^n c^n": (A_N_B_N_C_N, "abc", _has_equal_blocks("abc")),
    "w#w": (W_HASH_W, "01#", lambda text: bool(re.fullmatch(r"([01]*)#\1", text))),
    "0^(2^n)": (POWERS_OF_TWO, "0", lambda text: len(text).bit_count() == 1),
    "increment": (INCREMENT, "01", lambda text: f"{int(text or '0', 2) + 1:0{len(text)}b}"),
}


_LONGER = {
    "a^n b^n": ["aaaaabbbbb", "aaaaabbbb"],
    "a^n b^n c^n": ["aabbcc", "aaabbbccc", "aabbccc", "aabbbcc", "aabcbc", "abcabc"],
    "w#w": ["011#011", "100#100", "110#110", "101#100", "010#0101"],
}


def single_slips(machine):
    """Yield every machine that differs in one field of one move, one mark, or its start."""
    states = range(len(machine.states))
    used = {symbol for move in machine.moves for symbol in move.reads + move.writes}
    symbols = [(symbol,) for symbol in sorted({BLANK, *machine.alphabet, *used})]
    fields = {"reads": symbols, "writes": symbols, "shifts": [(-1,), (0,), (1,)], "target": states}
    for move in machine.moves:
        others = tuple(other for other in machine.moves if other != move)
        yield replace(machine, moves=others)
        for field, values in fields.items():
            for value in values:
                slipped = move._replace(**{field: value})
                if slipped not in machine.moves:
                    yield replace(machine, moves=(*others, slipped))
    taken = {(move.source, move.reads) for move in machine.moves}
    for source, reads, target in product(states, symbols, states):
        if (source, reads) not in taken:
            extra = machine.moves[0]._make((source, reads, reads, (1,), target))
            yield replace(machine, moves=(*machine.moves, extra))
    for state in states:
        if state not in machine.rejecting:
            yield replace(machine, accepting=machine.accepting ^ {state})
        if state != machine.start:
            yield replace(machine, start=state)


class PlainExaminer:
    """Tests a machine for one of TEXTBOOK on all short words, and on some longer members."""

    def __init__(self, name, most_words=400):
        _, alphabet, self.wanted = TEXTBOOK[name]
        short = islice(words_up_to(tuple(alphabet), 18), most_words)
        self.words = [*short, *map(tuple, _LONGER.get(name, ()))]

    def is_right(self, word, outcome):
        wanted = self.wanted("".join(word))
        if isinstance(wanted, str):
            return outcome.halts and outcome.output == tuple(wanted)
        return (outcome.ending is Ending.ACCEPTS) == wanted

    def failures(self, machine):
        simulator = Simulator(machine)
        for word in self.words:
            outcome = simulator.run(word, 2_000, 20_000)
            if outcome.ending is Ending.OUT_OF_STEPS or not self.is_right(word, outcome):
                yield word

    def first_failure(self, machine):
        return next(self.failures(machine), None)
