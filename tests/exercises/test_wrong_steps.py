"""One slip in a construction is named, and charged once."""

import copy
import random
from fractions import Fraction

import pytest
from support import codes, judge, said
from support.exercises import ENDS_IN_1, asking
from support.oracles import (
    random_dfa,
    random_nfa,
)

from grader.reading.yaml.dumping import dump


def only_wrong_step(asked, answer):
    result = judge(asked, dump(answer), "q1.yaml")
    assert result.status in ("wrong", "wrong_form")
    assert result.share <= Fraction(9, 10)
    assert codes(result).count("wrong-step") == 1, said(result)
    return said(result, "wrong-step")


@pytest.mark.parametrize("kind", ["subset", "product"])
def test_one_changed_cell_of_a_table_is_the_one_named(kind):
    rng = random.Random(kind)
    changed_cells = 0
    for _ in range(60):
        asked = (
            asking(kind, random_nfa(rng, 4, labels=[""]))
            if kind == "subset"
            else asking(kind, random_dfa(rng, 3), random_dfa(rng, 3), more="operation: union")
        )
        right = asked.model_answer()
        state, symbol = rng.choice(list(right["transitions"])), rng.choice("01")
        others = [
            name for name in right["transitions"] if name != right["transitions"][state][symbol]
        ]
        if others:
            changed_cells += 1
            answer = copy.deepcopy(right)
            answer["transitions"][state][symbol] = rng.choice(others)
            assert f"from `{state}` on `{symbol}`" in only_wrong_step(asked, answer)
        flipped = right | {"accept": sorted(set(right["accept"]) ^ {state})}
        assert f"`{state}` accepts" in only_wrong_step(asked, flipped)
    assert changed_cells > 40


def test_one_changed_closure_is_the_one_named():
    rng = random.Random(1)
    for _ in range(60):
        asked = asking("closure", random_nfa(rng, 5, labels=[""] * 3))
        answer = asked.model_answer()
        state = rng.choice(list(answer))
        answer[state] = sorted(set(answer[state]) ^ {rng.choice(list(answer))})
        assert f"of `{state}`" in only_wrong_step(asked, answer)


def test_one_changed_edge_of_an_elimination_is_the_first_named():
    rng = random.Random(2)
    changed_edges = 0
    for _ in range(40):
        asked = asking("eliminate", random_dfa(rng, 3))
        answer = asked.model_answer()
        number = rng.randrange(len(answer["steps"]))
        rows = answer["steps"][number]["transitions"]
        edges = [
            (state, label)
            for state, row in rows.items()
            for label, to in row.items()
            if isinstance(to, str)
        ]
        if edges:
            changed_edges += 1
            state, label = rng.choice(edges)
            target = rows[state]["0110100"] = rows[state].pop(label)
            assert f"step {number + 1}, the edge from `{state}` to `{target}`" in only_wrong_step(
                asked, answer
            )
    assert changed_edges > 20


def test_one_misplaced_state_of_a_partition_is_the_one_named():
    rows = {state: {"0": "f" if state in "cdef" else "c", "1": "a"} for state in "abcdef"}
    asked = asking(
        "minimize",
        {
            "start": "a",
            "accept": ["f"],
            "transitions": rows
            | {"a": {"0": "c", "1": "b"}, "c": {"0": "f", "1": "a"}, "b": {"0": "d", "1": "a"}},
        },
    )
    assert judge(asked, "{a,b} {c,d} {f}").status == "correct"
    assert judge(asked, "{a,b} {c,d,e} {f}").status == "correct"
    assert "`e` should be left out" in only_wrong_step(
        asked, [["a", "b"], ["c", "d"], ["e"], ["f"]]
    )
    assert "`d` is wrongly left apart" in only_wrong_step(asked, [["a", "b"], ["c"], ["d"], ["f"]])
    merged = only_wrong_step(asked, {"classes": [["a", "b", "d"], ["c"], ["f"]]})
    assert "`d` and `a` are wrongly merged: `0` is accepted from just one" in merged
    assert judge(asked, "{a} {b} {c} {d} {f}").share == judge(asked, "{a,b,c,d,f}").share == 0


class TestOneSlipIsChargedOnce:
    CHAIN = {
        "start": "a",
        "accept": ["d"],
        "transitions": {"a": {"": "b"}, "b": {"": "c"}, "c": {"": "d"}, "d": {"0": "a"}},
    }

    def test_in_a_closure(self):
        answer = {"a": ["a", "b", "c"], "b": ["b", "c"], "c": ["c"], "d": ["d"]}
        assert "of `c`" in only_wrong_step(asking("closure", self.CHAIN), answer)

    def test_in_a_subset_table(self):
        answer = {"start": "{a}", "accept": [], "transitions": {"{a}": {}}}
        assert "start state" in only_wrong_step(asking("subset", self.CHAIN), answer)

    def test_in_an_elimination(self):
        steps = [
            {"start": "S", "accept": "F", "transitions": {"S": {"0*1": "q"}, "q": {"ε": "F"}}},
            {"start": "S", "accept": "F", "transitions": {"S": {"0*1": "F"}}},
        ]
        named = only_wrong_step(asking("eliminate", ENDS_IN_1), {"steps": steps, "regex": "0*1"})
        assert "step 1, the edge from `S` to `q`" in named
