"""Decision problems."""

import pytest
from support import judge
from support.exercises import asking


@pytest.mark.parametrize(
    "answer", ["yes or no", "yes/no", "[yes, no]", "n/a", "no idea", "No clue, sorry"]
)
def test_a_hedge_is_no_verdict(answer):
    assert (
        judge(asking("decide", "0", more="problem: membership, word: 1"), answer).status
        == "invalid"
    )
