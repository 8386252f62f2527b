"""Input that is nonsense."""

import random
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT, TWO_QUESTIONS, assignment, judge, reading, said
from support.format_samples import SAMPLES

import grader
from grader.limits import STUDENT
from grader.reading.yaml.dumping import dump
from grader.reading.yaml.tree import parse_tree

PIECES = [
    *"01ab(){}[]<>*+|^,;:-&$#%\\\"'!?/= \n\tε∅Σ→",
    "->",
    "\\node",
    "eps",
    "{2}",
    "\\texttt{",
    "edge",
]


def mutated(text, rng):
    for _ in range(rng.randint(1, 4)):
        start = rng.randrange(len(text) + 1)
        end = min(len(text), start + rng.choice([0, 0, 1, 1, 3, 20]))
        elsewhere = rng.randrange(len(text) + 1)
        text = (
            text[:start]
            + rng.choice(["", rng.choice(PIECES), text[elsewhere : elsewhere + 12]])
            + text[end:]
        )
    return text


def read_or_refuse(content, name):
    for alphabet in (("0", "1"), None):
        try:
            assert reading(content, alphabet, name).machine.alphabet is not None
        except grader.GraderError as error:
            assert str(error)


@pytest.mark.parametrize("name", SAMPLES)
@settings(max_examples=25)
@given(st.integers(0, 2**32))
def test_a_damaged_file_gives_a_machine_or_our_error(name, seed):
    read_or_refuse(mutated(SAMPLES[name], random.Random(seed)), name)


@settings(max_examples=600)
@given(
    st.lists(st.sampled_from(PIECES), max_size=14).map("".join)
    | st.text(max_size=20)
    | st.binary(max_size=20)
)
def test_any_text_gives_a_machine_or_our_error(content):
    read_or_refuse(content, "q1.txt")


@settings(max_examples=300)
@given(st.integers(0, 2**32))
def test_a_damaged_assignment_loads_or_gives_our_error(seed):
    with suppress(grader.GraderError):
        assert assignment(mutated(TWO_QUESTIONS, random.Random(seed))).questions


def example_answers():
    for name in ("hw2", "hw3"):
        homework = grader.load_assignment(ROOT / f"assignments/{name}.yaml")
        sheet = parse_tree(
            (ROOT / f"submissions_example/{name}/s01.yaml").read_text("utf-8"), STUDENT
        )
        for asked in homework.questions:
            entry = sheet[asked.id]
            yield pytest.param(
                asked, entry if isinstance(entry, str) else dump(entry), id=asked.spec.kind
            )


@pytest.mark.parametrize(("asked", "answer"), list(example_answers()))
@settings(max_examples=25)
@given(st.integers(0, 2**32))
def test_a_damaged_answer_of_any_kind_gets_a_status(asked, answer, seed):
    result = judge(asked, mutated(answer, random.Random(seed)), "q1.yaml")
    assert result.status in ("correct", "wrong", "wrong_form", "invalid", "missing")
    assert result.status == "correct" or said(result)
    assert all(exhibit.level for exhibit in result.exhibits)
