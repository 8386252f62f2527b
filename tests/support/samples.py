"""The small assignment and answers that most tests use."""

BINARY = ("0", "1")
ENDS_IN_01 = """\
start: a
accept: [c]
transitions:
  a: {0: b, 1: a}
  b: {0: b, 1: c}
  c: {0: b, 1: a}
"""
ONE_SLIP = ENDS_IN_01.replace("c: {0: b, 1: a}", "c: {0: b, 1: c}")
TWO_QUESTIONS = """\
id: hw1
alphabet: [0, 1]
questions:
  - {id: q1, kind: dfa, points: 10, target: {ends_with: 01}}
  - {id: q2, kind: regex, points: 5, target: {contains: 11}}
"""
CONTAINS_11 = "(0|1)*11(0|1)*"
