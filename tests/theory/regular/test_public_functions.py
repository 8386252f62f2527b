"""The functions that `import grader` offers."""

import pytest
from support import BINARY

import grader


class TestTheFunctions:
    def test_alphabets_are_joined(self):
        assert grader.counterexample(grader.parse_regex("a*"), grader.parse_regex("(a|b)*")) == (
            "b",
        )

    def test_words_of_long_symbols(self):
        regex = grader.parse_regex("(push pop)*", ["push", "pop"])
        assert grader.accepts(regex, ["push", "pop"])
        assert grader.accepts(regex, "push pop")
        assert not grader.accepts(regex, ["push", "peek"])

    def test_the_limits_on_students_files_do_not_apply(self):
        size = 60_000
        rows = {n: {"a": (n + 1) % size} for n in range(size)}
        assert len(grader.minimize(grader.automaton(0, [0], rows, ["a"])).states) == size
        assert len(grader.minimize(grader.parse_regex("a{30000}")).states) == 30_002

    @pytest.mark.parametrize(
        "call",
        [
            lambda: grader.automaton("a", [], {"a": {"2": "a"}}, BINARY),
            lambda: grader.automaton([], [], {}),
            lambda: grader.automaton("a", [], ["a"]),
            lambda: grader.automaton("a", [], {"a": {"0": {"x": 1}}}),
            lambda: grader.parse_regex("(0"),
            lambda: grader.parse_regex("0", plus="both"),
            lambda: grader.parse_regex("0", ["0", "0"]),
            lambda: grader.load("no such file.jff"),
            lambda: grader.minimize("0*"),
        ],
    )
    def test_bad_input_raises_our_error(self, call):
        with pytest.raises(grader.GraderError):
            call()
