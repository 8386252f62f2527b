"""Reading a finite automaton, and checking its language."""

import pytest

import grader
from grader.limits import STUDENT
from grader.models.regular.read import read_regular
from grader.reading.detect import read_document
from grader.reading.source import Source
from support.files import as_bytes
from support.samples import BINARY


def reading(content, alphabet=BINARY, name="q1.txt"):
    document = read_document(Source(name, STUDENT, as_bytes(content)), alphabet)
    return read_regular(document, alphabet, None, STUDENT)


def same(machine, regex):
    other = grader.parse_regex(regex, machine.alphabet, plus="repeat")
    return grader.counterexample(machine, other) is None


def refusal(content, alphabet=BINARY, name="q1.txt"):
    with pytest.raises(grader.GraderError) as error:
        reading(content, alphabet, name)
    return error.value
