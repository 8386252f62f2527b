from random import Random

import pytest

from grader.limits import STUDENT
from grader.reading import detect
from grader.reading.files.tidy_automaton import tidy_automaton
from grader.reading.source import Source

NAMES = ["a", "b", "q0", "0", "007", "no", "to", "start", "regex", "empty", "eps", "L", "R", "X"]
NOISE = [*" \n\t#:,[]{}'\"-*&/_\x85\u2028é", "null", "None", "none", " # a: {0: b}", "  z: {}\n"]
TIDY = (
    "# ε is empty\n\nstart: a  # here\naccept: [b]\ntransitions:\n  a: {0: a, 1: [a, b]}\n  b: {}"
)


def written(rng):
    states = rng.sample(NAMES, rng.randint(1, 4))

    def names():
        listed = rng.choices(states, k=rng.randint(0, 3))
        return rng.choice([rng.choice(states), f"[{', '.join(listed)}]"])

    text = rng.choice(["", "# s01\n", "\n#\n"])
    text += f"start: {rng.choice(states)}\naccept: {names()}\ntransitions:\n"
    for state in states:
        cells = [f"{label}: {names()}" for label in rng.choices("01abte", k=rng.randint(0, 3))]
        text += f"  {state}: {{{', '.join(cells)}}}\n"
    if rng.random() < 0.2:
        text = text.replace(states[0], rng.choice(NOISE))
    for _ in range(rng.randint(0, 2)):
        at = rng.randrange(len(text) + 1)
        text = text[:at] + rng.choice(["", *NOISE]) + text[at + rng.randint(0, 1) :]
    return text


@pytest.mark.parametrize("name", ["q1.yaml", "q1.txt"])
def test_the_short_cut_reads_what_the_general_reader_does(name, monkeypatch):
    monkeypatch.setattr(detect, "tidy_automaton", lambda *_: None)
    rng, taken = Random(name), 0
    for text in [TIDY, *(written(rng) for _ in range(700))]:
        source = Source(name, STUDENT, text.encode())
        if sketch := tidy_automaton(source.text, STUDENT):
            assert sketch == detect.read_document(source, ("0", "1")), text
            taken += 1
    assert taken > 100


def test_comments_and_a_missing_last_line_break_are_tidy():
    assert tidy_automaton(TIDY, STUDENT).names() == ("a", "b")
