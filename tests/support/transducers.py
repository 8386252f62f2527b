"""Sample Mealy machines, and questions on transducers."""

import json

from support.questions import question


def asking(kind, target, more=""):
    return question(f"kind: {kind}, {more} target: {{automaton: {json.dumps(target)}}}")


DELAY = "start: a\ntransitions:\n  a: {0/0: a, 1/0: b}\n  b: {0/1: a, 1/1: b}"
