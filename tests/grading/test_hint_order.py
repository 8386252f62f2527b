"""A card holds few hints, and the most useful first."""

from support import codes, judge

ASKED = "kind: dfa, target: {count: {of: 1, min: 2}}"
WITH_IDLE_STATES = {
    "start": "p",
    "accept": ["r"],
    "transitions": {
        "p": {"0": "p", "1": "q"},
        "q": {"0": "p", "1": "r"},
        "r": {"0": "r", "1": "r"},
        "lost": {"0": "p", "1": "p"},
    },
}


def test_the_pattern_comes_before_the_place_and_the_repair():
    told = codes(judge(ASKED, WITH_IDLE_STATES))
    after_the_word = told[told.index("reason") + 1 :]
    assert after_the_word == ["description", "repair-location", "unreachable", "repair", "credit"]


def test_the_instructors_message_comes_first_and_the_least_useful_hint_makes_room():
    told = codes(judge(ASKED + ", mistakes: {contains: 11, message: x}", WITH_IDLE_STATES))
    after_the_word = told[told.index("reason") + 1 :]
    assert after_the_word == ["known-mistake", "description", "repair-location", "repair", "credit"]
