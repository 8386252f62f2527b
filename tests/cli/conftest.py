import pytest
from support import CONTAINS_11, ONE_SLIP, TWO_QUESTIONS, write


@pytest.fixture
def desk(here):
    """The current folder, with an assignment, a wrong answer to q1 and a right one to q2."""
    return write(here, {"hw1.yaml": TWO_QUESTIONS, "q1.yaml": ONE_SLIP, "q2.txt": CONTAINS_11})
