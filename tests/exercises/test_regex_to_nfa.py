"""From a regex to an NFA, by induction."""

import pytest
from support import judge
from support.exercises import asking


@pytest.mark.parametrize(
    "answer",
    [
        {
            "start": "s",
            "accept": ["s", "c"],
            "transitions": {
                "s": {"": "a"},
                "a": {"0": "b"},
                "b": {"": "m"},
                "m": {"1": "c"},
                "c": {"": "a"},
            },
        },
        {
            "start": "s",
            "accept": ["f"],
            "transitions": {
                "s": {"": ["a", "f"]},
                "a": {"0": "b"},
                "b": {"1": "c"},
                "c": {"": ["a", "f"]},
            },
        },
    ],
)
def test_each_books_inductive_construction_has_the_shape(answer):
    assert judge(asking("regex_to_nfa", "(01)*", more="shape: true"), answer).status == "correct"
