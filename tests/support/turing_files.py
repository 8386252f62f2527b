"""Loading Turing machines, and saying what they do."""

from itertools import product

import pytest

import grader
from grader.grading.model import Conventions
from grader.limits import STUDENT
from grader.models.table import read_machine
from grader.reading.detect import read_document
from grader.reading.source import Source
from support.files import as_bytes

A_N_B_N = {"", "ab", "aabb"}
"""What `accepted` gives for the machines that most of the samples hold."""


def turing_reading(content, alphabet="ab", name="q1.txt", asked=None):
    """With nothing `asked`, the file must show by itself that it holds a Turing machine."""
    symbols = tuple(alphabet) if alphabet else None
    document = read_document(Source(name, STUDENT, as_bytes(content), model=asked), symbols)
    return read_machine(document, Conventions(symbols), STUDENT, asked)


def turing_refusal(content, alphabet="ab", name="q1.txt"):
    with pytest.raises(grader.GraderError) as error:
        turing_reading(content, alphabet, name, asked="turing")
    return str(error.value)


def accepted(reading, longest=4):
    """Return the short words that the machine accepts."""
    machine = reading.machine
    words = (word for size in range(longest + 1) for word in product(machine.alphabet, repeat=size))
    return {"".join(word) for word in words if grader.accepts(machine, word)}


def written(reading, word):
    return "".join(grader.output(reading.machine, word))
