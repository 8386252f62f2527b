"""What a parser remembers of one word changes nothing for the next."""

from itertools import product

import pytest
from support.right_answers import grammar

from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.context_free import parsing

WORDS = [word for length in range(7) for word in product("ab", repeat=length)]


def derivation_and_steps(parser, word):
    budget = Budget(SEARCH_STEPS)
    return parser.derivation(word, budget), budget.left


@pytest.mark.parametrize("most_remembered", [20, 100_000])
@pytest.mark.parametrize("rules", ["S -> SS | aSb | bSa | ε", "S -> A | Sa; A -> S | b | AbA"])
def test_a_used_parser_does_what_a_new_one_does(monkeypatch, rules, most_remembered):
    monkeypatch.setattr(parsing, "_MOST_REMEMBERED", most_remembered)
    written = grammar(rules, "ab")
    used = parsing.Parser(written)
    for word in [*WORDS[::-1], *WORDS]:
        new = parsing.Parser(written)
        assert derivation_and_steps(used, word) == derivation_and_steps(new, word)
