"""Turing machines that students might hand in, beside those of textbook_turing.py."""

import json
from functools import cache

from grader.models.turing import sealing
from grader.theory.turing import examination, many_runs, repair, survey
from support.questions import judge, question

A_N_B_N = "target: {pattern: a^n b^n}"
A_N_B_N_C_N = "target: {pattern: a^n b^n c^n}"

TWO_TAPES = """
start: copy
accept: [done]
transitions:
  copy: {"a -> R | _ -> a, R": copy, "b -> S | _ -> L": match, "_ -> S | _ -> L": match}
  match: {"b -> R | a -> L": match, "_ -> S | _ -> S": done}
"""
# For the words that start with a. It looks at the first symbol twice.
NEEDS_A_LEFT_END = """
start: s
accept: [done]
transitions:
  s: {"a -> L": t}
  t: {"a -> R": u}
  u: {"a,b -> R": u, "_ -> S": done}
"""
# a^i b^j c^k with i * j = k, and none of them 0.
MULTIPLIES = """
start: a0
accept: [done]
transitions:
  a0: {"a -> R": a1}
  a1: {"a -> R": a1, "b -> R": b1}
  b1: {"b -> R": b1, "c -> R": c1}
  c1: {"c -> R": c1, "_ -> L": home}
  home: {"a,b,c -> L": home, "_ -> R": next_a}
  next_a: {"a -> _, R": next_b, "b -> R": rest}
  next_b: {"a,Y -> R": next_b, "b -> Y, R": find_c, "Z -> L": restore}
  find_c: {"b,Z -> R": find_c, "c -> Z, L": back}
  back: {"b,Z -> L": back, "Y -> R": next_b}
  restore: {"Y -> b, L": restore, "a -> L": restore, "_ -> R": next_a}
  rest: {"b,Z -> R": rest, "_ -> S": done}
"""
# It accepts every word, after counting through all the words of that length.
COUNTS_IN_BINARY = """
start: zero
accept: [done]
transitions:
  zero: {"a,b -> 0, R": zero, "_ -> L": carry}
  carry: {"1 -> 0, L": carry, "0 -> 1, R": right, "_ -> R": done}
  right: {"0,1 -> R": right, "_ -> L": carry}
"""
# It accepts the words that end in a, and first overwrites the rest in every possible way.
GUESSES_WILDLY = """
start: s
accept: [done]
transitions:
  s: {"a,b -> X, R": s, "a,b -> Y, R": s, "a -> R": t}
  t: {"_ -> S": done}
"""
RUNAWAY = """
  grow: {"a,b,X,Y -> R": grow, "_ -> X, L": bounce}
  bounce: {"a,b,X,Y -> L": bounce, "_ -> X, R": grow}
"""
"""Two states that widen the tape at both ends for ever, which no proof here recognises."""


@cache
def asked(settings, alphabet="ab"):
    return question(f"kind: turing, {settings}", json.dumps(list(alphabet)))


def graded(settings, answer, alphabet="ab"):
    compiled = asked(settings, alphabet) if isinstance(settings, str) else settings
    return judge(compiled, answer, "q1.yaml")


def reference(text):
    """Write a machine as it stands under `target` or `computes`."""
    return json.dumps({"automaton": text})


def counting_to(most):
    """Return a machine for a^n b^n that counts in its states, and so only as far as `most`."""
    rows = {f"up{n}": {"a -> R": f"up{n + 1}", "b -> R": f"down{n - 1}"} for n in range(1, most)}
    rows["up0"] = {"a -> R": "up1", "_ -> S": "done"}
    rows[f"up{most}"] = {"b -> R": f"down{most - 1}"}
    rows |= {f"down{n}": {"b -> R": f"down{n - 1}"} for n in range(1, most)}
    rows["down0"] = {"_ -> S": "done"}
    return {"start": "up0", "accept": ["done"], "transitions": rows}


def shrink_budgets(monkeypatch):
    """Let a machine that runs for long use up its steps sooner."""
    monkeypatch.setattr(many_runs, "_WORK_OF_A_WORD", 30_000)
    monkeypatch.setattr(many_runs, "_PATIENT", many_runs.Allowance(5_000, 10))
    monkeypatch.setattr(examination, "_WORK_OF_A_TEST", 150_000)
    monkeypatch.setattr(sealing, "_HASHING_WORK", 150_000)
    monkeypatch.setattr(survey, "_SURVEY_WORK", 150_000)
    monkeypatch.setattr(repair, "REPAIR_WORK", 100_000)
