"""ε-closures, and removing ε-moves."""

from fractions import Fraction

import pytest
from support import judge
from support.exercises import CHAIN, asking


@pytest.mark.parametrize(
    "rows",
    [
        {"a": {"0": "c"}, "b": {"0": "c"}},  # closure before the move
        {"a": {"0": ["c", "d"]}, "b": {"0": ["c", "d"]}},  # before and after
        {"a": {"0": "d"}},  # without the states that are left idle
    ],
)
def test_each_way_to_remove_empty_moves_passes(rows):
    given = {
        "start": "a",
        "accept": ["d"],
        "transitions": {"a": {"": "b"}, "b": {"0": "c"}, "c": {"": "d"}},
    }
    assert (
        judge(
            asking("remove_epsilon", given),
            {"start": "a", "accept": ["c", "d"], "transitions": rows},
        ).status
        == "correct"
    )


def test_a_mistyped_state_costs_its_row_alone():
    answer = {"0": list("0123"), "1": list("123"), "2": ["2", "x"], "3": ["3"]}
    assert judge(asking("closure", CHAIN), answer).share == Fraction(2, 3)
