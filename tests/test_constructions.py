"""The questions that give a machine and ask for a construction, step by step."""

import copy
import json
import random
from fractions import Fraction

import pytest
from oracles import all_words, build, plainly_accepts, random_dfa, random_nfa, random_regex, renamed
from support import ROOT, assignment, codes, jflap, judge, question, said

import grader
from grader.questions.kinds import KINDS
from grader.reading.yaml.dumping import dump

FIXED = {
    "start": "q0",
    "accept": ["q3"],
    "transitions": {"q0": {"ab": "q1", "": "q2"}, "q1": {"bc": "q2", "": "q3"}, "q2": {"c": "q3"}},
}
ENDS_IN_1 = {"start": "p", "accept": ["q"], "transitions": {"p": {"0": "p", "1": ["p", "q"]}}}


def asking(kind, *givens, more="", alphabet="[0, 1]"):
    targets = [
        {"regex": given} if isinstance(given, str) else {"automaton": given} for given in givens
    ]
    return question(f"kind: {kind}, given: {json.dumps(targets)}{more and ', ' + more}", alphabet)


def nfa(rng):
    return random_nfa(rng, rng.randint(1, 5))


def dfa(rng):
    return random_dfa(rng, rng.randint(1, 6), missing=rng.choice([0, 0.2]))


def varied(rng):
    """A DFA with at least three classes, so that there are words in and out of its language."""
    while len(grader.minimize(build(machine := random_dfa(rng, 5))).states) < 3:
        pass
    return machine


RANDOM = {
    "closure": lambda rng: asking("closure", nfa(rng)),
    "remove_epsilon": lambda rng: asking("remove_epsilon", nfa(rng)),
    "subset": lambda rng: asking("subset", nfa(rng)),
    "product": lambda rng: asking(
        "product",
        dfa(rng),
        dfa(rng),
        more="operation: "
        + rng.choice(["union", "intersection", "difference", "symmetric difference"]),
    ),
    "minimize": lambda rng: asking("minimize", dfa(rng)),
    "union": lambda rng: asking("union", nfa(rng), dfa(rng)),
    "concat": lambda rng: asking("concat", nfa(rng), nfa(rng)),
    "star": lambda rng: asking("star", nfa(rng)),
    "reverse": lambda rng: asking("reverse", nfa(rng)),
    "complement": lambda rng: asking("complement", nfa(rng)),
    "regex_to_nfa": lambda rng: asking(
        "regex_to_nfa", random_regex(rng, 3), more="shape: true, plus: repeat"
    ),
    "eliminate": lambda rng: asking("eliminate", nfa(rng)),
    "words": lambda rng: asking("words", varied(rng), more="in: 1, out: 1, shortest: true"),
    "decide": lambda rng: asking(
        "decide", nfa(rng), dfa(rng), more="problem: " + rng.choice(["inclusion", "equality"])
    ),
    "distinguish": lambda rng: asking("distinguish", nfa(rng)),
}


@pytest.mark.parametrize("kind", RANDOM)
def test_our_own_solution_gets_full_marks(kind):
    rng = random.Random(kind)
    for _ in range(40):
        asked = RANDOM[kind](rng)
        result = judge(asked, dump(asked.model_answer()), "q1.yaml")
        assert (result.status, result.share) == ("correct", 1), (
            said(result),
            dump(asked.model_answer()),
        )
        assert list(asked.worked_solution()) and list(asked.givens())


def test_the_examples_use_every_kind():
    homeworks = [grader.load_assignment(path) for path in ROOT.glob("assignments/*.yaml")]
    assert {q.spec.kind for homework in homeworks for q in homework.questions} == set(KINDS)
    for homework in homeworks:
        best = next((ROOT / "submissions_example" / homework.id).glob("s01*"))
        assert {q.status for q in grader.grade(homework, best).questions} == {"correct"}


@pytest.mark.parametrize(
    ("kind", "holds"),
    [
        ("union", lambda a, b, w: a(w) or b(w)),
        ("concat", lambda a, b, w: any(a(w[:n]) and b(w[n:]) for n in range(len(w) + 1))),
        ("reverse", lambda a, b, w: a(w[::-1])),
        ("complement", lambda a, b, w: not a(w)),
        (
            "star",
            star := lambda a, b, w: (
                not w or any(a(w[:n]) and star(a, b, w[n:]) for n in range(1, len(w) + 1))
            ),
        ),
    ],
)
def test_each_operation_has_its_language(kind, holds):
    rng = random.Random(kind)
    for _ in range(15):
        first, second = nfa(rng), nfa(rng)
        asked = asking(kind, *[first, second][: 1 + (kind in ("union", "concat"))])
        for word in all_words("01", 5):
            expected = holds(
                lambda w, m=first: plainly_accepts(m, w),
                lambda w, m=second: plainly_accepts(m, w),
                word,
            )
            assert grader.accepts(asked.built, word) == expected


def only_wrong_step(asked, answer):
    result = judge(asked, dump(answer), "q1.yaml")
    assert result.status in ("wrong", "wrong_form")
    assert result.share <= Fraction(9, 10)
    assert codes(result).count("wrong-step") == 1, said(result)
    return said(result, "wrong-step")


@pytest.mark.parametrize("kind", ["subset", "product"])
def test_one_changed_cell_of_a_table_is_the_one_named(kind):
    rng = random.Random(kind)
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
            answer = copy.deepcopy(right)
            answer["transitions"][state][symbol] = rng.choice(others)
            assert f"from `{state}` on `{symbol}`" in only_wrong_step(asked, answer)
        flipped = right | {"accept": sorted(set(right["accept"]) ^ {state})}
        assert f"`{state}` accepts" in only_wrong_step(asked, flipped)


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
            state, label = rng.choice(edges)
            target = rows[state]["0110100"] = rows[state].pop(label)
            assert f"step {number + 1}, the edge from `{state}` to `{target}`" in only_wrong_step(
                asked, answer
            )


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


def test_states_may_be_eliminated_in_any_order():
    steps = [
        {
            "start": "S",
            "accept": "F",
            "transitions": {"S": {"ε": "p"}, "p": {"0,1": "p", "1": "F"}},
        },
        {"start": "S", "accept": "F", "transitions": {"S": {"(0+1)*1": "F"}}},
    ]
    assert (
        judge(asking("eliminate", ENDS_IN_1), [*steps, "(0*1)(0*1)*"], "q1.yaml").status
        == "correct"
    )


@pytest.mark.parametrize(
    "kind", ["remove_epsilon", "subset", "minimize", "star", "reverse", "complement", "eliminate"]
)
def test_handing_back_the_given_earns_nothing(kind):
    rng = random.Random(kind)
    wrong = 0
    for _ in range(25):
        given = random_dfa(rng, 5) if kind == "minimize" else random_nfa(rng, 4, labels=[""] * 2)
        result = judge(asking(kind, given), given if kind == "eliminate" else renamed(rng, given))
        wrong += result.status != "correct"
        assert result.status == "correct" or result.share == 0, said(result)
    assert wrong > 5


@pytest.mark.parametrize(
    ("asked", "answer"),
    [
        (
            lambda: asking("subset", ENDS_IN_1),
            {"start": "A", "accept": ["B"], "transitions": {s: {"0": "A", "1": "B"} for s in "AB"}},
        ),
        (lambda: asking("eliminate", ENDS_IN_1), "(0|1)*1"),
        (lambda: asking("regex_to_nfa", "(0|1)*1", more="shape: true"), ENDS_IN_1),
    ],
)
def test_a_right_language_by_the_wrong_method_is_the_wrong_form(asked, answer):
    result = judge(asked(), answer)
    assert (result.status, result.share) == ("wrong_form", Fraction(1, 2))


@pytest.mark.parametrize(
    ("first", "second"), [("p", "pq"), ("[p]", "q, p"), (r"$\{p\}$", "p_q"), ("P", "{P,Q}")]
)
def test_ways_to_name_a_set(first, second):
    answer = {
        "start": first,
        "accept": [second],
        "transitions": {s: {"0": first, "1": second} for s in (first, second)},
    }
    assert judge(asking("subset", ENDS_IN_1), answer).status == "correct"


def test_jflap_labels_name_the_sets():
    given = {"start": "q0", "accept": ["q1"], "transitions": {"q0": {"0": "q0", "1": ["q0", "q1"]}}}
    text = jflap({"q0": "i", "q1": "f"}, [(s, x, f"q{x}") for s in ("q0", "q1") for x in "01"])
    text = text.replace("<initial/>", "<initial/><label>0</label>").replace(
        "<final/>", "<final/><label>0,1</label>"
    )
    assert judge(asking("subset", given), text).status == "correct"


def test_the_fixed_machine_with_words_on_its_moves():
    machine = build(FIXED, "abc")
    assert {"".join(w) for w in all_words("abc", 7) if grader.accepts(machine, w)} == {
        "ab",
        "c",
        "abbcc",
    }
    rows = {
        "q0,q2": {"a": "m", "c": "q3"},
        "m": {"b": "q1,q3"},
        "q1,q3": {"b": "n"},
        "n": {"c": "q2"},
        "q2": {"c": "q3"},
    }
    answer = {"start": "q0,q2", "accept": ["q3", "q1,q3"], "transitions": rows}
    assert judge(asking("subset", FIXED, alphabet="[a, b, c]"), answer).status == "correct"


def test_the_fixed_star_with_its_old_start_accepting():
    given = {
        "start": "s",
        "accept": ["t"],
        "transitions": {"s": {"0,1": "s", "1": "t"}, "t": {"0,1": "t"}},
    }
    answer = {
        "start": "s",
        "accept": ["s", "t"],
        "transitions": given["transitions"] | {"t": {"0,1": "t", "": "s"}},
    }
    result = judge(asking("star", given), answer)
    assert result.wrongly_accepted == ("0",)
    assert "old start state accepting" in said(result, "known-mistake")


@pytest.mark.parametrize(
    ("kind", "givens", "answer", "slip"),
    [
        (
            "concat",
            ["0", "1"],
            {"start": "a", "accept": ["b", "c"], "transitions": {"a": {"0": "b"}, "b": {"1": "c"}}},
            "first machine's accepting",
        ),
        ("complement", [ENDS_IN_1], ENDS_IN_1 | {"accept": ["p"]}, "of an NFA"),
        (
            "complement",
            [zero := {"start": "a", "accept": ["b"], "transitions": {"a": {"0": "b"}}}],
            zero | {"accept": ["a"]},
            "partial DFA",
        ),
    ],
)
def test_the_classic_slips_are_named(kind, givens, answer, slip):
    assert slip in said(judge(asking(kind, *givens), answer), "known-mistake")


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


@pytest.mark.parametrize(
    ("kind", "givens", "more", "answer", "share"),
    [
        ("words", ["1*"], "in: 2", "ε, 111", 1),
        ("words", ["1*"], "in: 2", "[1, 1]", 0.5),
        ("words", ["1*"], "in: 2, shortest: true", "{1, 11}", 0.5),
        ("words", ["1*"], "in: 1, out: 1", "accept: 1\nreject: [01]", 1),
        ("words", ["1*", "Σ*"], "shortest: true", "0", 1),
        ("words", ["1*", "Σ*"], "", "11", 0),
        ("decide", ["1*"], "problem: membership, word: 11", "Yes.", 1),
        ("decide", ["1*"], "problem: emptiness", "no, ε", 1),
        ("decide", ["1*"], "problem: emptiness", "no", 0.5),
        ("decide", ["1*"], "problem: universality", "{answer: no, witness: 1}", 0.5),
        ("decide", ["1*", "Σ*"], "problem: inclusion", "no: 0", 0),
        ("decide", ["Σ*", "1*"], "problem: inclusion", "no: 0", 1),
        ("decide", ["1*", "Σ*"], "problem: equality", "[no, 10]", 1),
        ("distinguish", ["Σ*01"], "", "ε\n0\n01", 1),
        ("distinguish", ["Σ*01"], "", "0, 00, 01", 0.5),
        ("distinguish", ["Σ*01"], "", "0", 0),
        ("distinguish", ["Σ*01"], "size: 2", "words: [1, 0]", 1),
        ("closure", [ENDS_IN_1], "sets: [[p, q]]", "{p,q}: {q,p}", 1),
    ],
)
def test_typed_answers(kind, givens, more, answer, share):
    result = judge(asking(kind, *givens, more=more), answer)
    assert (result.status, result.share) == ("correct" if share == 1 else "wrong", share), said(
        result
    )


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ("kind: union, given: {regex: 0}", "two targets"),
        ("kind: minimize, given: {regex: 0|1}", "needs a DFA"),
        ("kind: words, in: 2, given: {regex: 0}", "not two words"),
        ("kind: distinguish, size: 9, given: {regex: 0}", "has 3 classes"),
        ("kind: subset, target: {regex: 0}", "`target` is not known"),
        ("kind: dfa, target: {join: [{regex: 0}]}", "gives a relation"),
    ],
)
def test_a_question_that_cannot_be_asked(settings, cause):
    with pytest.raises(grader.GraderError, match=cause):
        question(settings)


def test_regexes_on_edges_make_an_ordinary_machine():
    machine = {
        "start": "a",
        "accept": ["b"],
        "transitions": {"a": {"(0|1)*0": "b"}, "b": {"1^+, 00": "b"}},
    }
    asked = question(f"kind: regex, target: {{automaton: {json.dumps(machine)}}}")
    assert judge(asked, "Σ*0(1|00)*").status == "correct"
    assert judge("kind: nfa, target: {regex: 'Σ*0(1|00)*'}", machine).status == "wrong_form"
    given = asking("eliminate", machine)
    assert judge(given, dump(given.model_answer()), "q1.yaml").status == "correct"


PAIRS = ["0/0", "0/1", "1/0", "1/1"]


def related(relation, left, right):
    states = set(relation["start"])
    for pair in zip(left, right):
        states = {t for s in states for t in relation["transitions"][s].get("/".join(pair), [])}
    return bool(states & set(relation["accept"]))


def test_the_targets_on_relations_equal_brute_force():
    rng = random.Random(3)
    for _ in range(12):
        first, second = (random_nfa(rng, 3, PAIRS, labels=[]) for _ in range(2))
        language = nfa(rng)
        r, s, given = (json.dumps({"automaton": machine}) for machine in (first, second, language))
        left, right, post, pre, join = assignment(
            "alphabet: [0, 1]\nquestions:\n"
            f"- {{id: a, kind: nfa, target: {{project: {{first: {r}}}}}}}\n"
            f"- {{id: b, kind: nfa, target: {{project: {{second: {r}}}}}}}\n"
            f"- {{id: c, kind: nfa, target: {{post: {{of: {given}, by: {r}}}}}}}\n"
            f"- {{id: d, kind: nfa, target: {{pre: {{of: {given}, by: {r}}}}}}}\n"
            f"- {{id: e, kind: relation, target: {{join: [{r}, {s}]}}}}\n"
        ).questions
        for word in all_words("01", 3):
            alike = [other for other in all_words("01", 3) if len(other) == len(word)]
            after = [other for other in alike if related(first, word, other)]
            before = [other for other in alike if related(first, other, word)]
            assert (word in left.target.language, word in right.target.language) == (
                bool(after),
                bool(before),
            )
            assert (word in post.target.language) == any(
                plainly_accepts(language, w) for w in before
            )
            assert (word in pre.target.language) == any(plainly_accepts(language, w) for w in after)
            for end in alike:
                paired = tuple(map("/".join, zip(word, end)))
                assert (paired in join.target.language) == any(
                    related(second, w, end) for w in after
                )


def test_a_relations_counterexample_is_a_pair_of_words():
    answer = 'digraph { start -> a; a [shape=doublecircle]; a -> a [label="0 / 1, 1 / 0"] }'
    result = judge("kind: relation, target: {regex: (0/1|1/0)(0/1|1/0)?|ε}", answer)
    assert result.pair == (("0", "0", "0"), ("1", "1", "1"))
    assert "the pair (`000`, `111`)" in said(result)


N = {
    "start": "p",
    "accept": ["r"],
    "transitions": {"p": {"a": ["p", "q"], "b": "p"}, "q": {"b": "r"}},
}
LOOP = {"start": "p", "accept": "q", "transitions": {"p": {"a": "p", "b": "q"}, "q": {"a": "q"}}}
FORK = {"start": "p", "accept": "r", "transitions": {s: {"a": "q", "b": "r"} for s in "pq"}}
EIGHT = {
    "start": "A",
    "accept": "C",
    "transitions": {
        state: dict(zip("ab", row))
        for state, row in zip("ABCDEFGH", ["BF", "GC", "AC", "CG", "HF", "CG", "GE", "GC"])
    },
}
CHAIN = {"start": "0", "accept": "3", "transitions": {str(n): {"": str(n + 1)} for n in range(3)}}
ONLY_A = {"start": "x", "accept": "x", "transitions": {"x": {"a": "x"}}}
PARITY = {
    "start": "x",
    "accept": "x",
    "transitions": {"x": {"a": "y", "b": "x"}, "y": {"a": "x", "b": "y"}},
}
ENDS = "steps:\n- {start: s, accept: f, transitions: {s: {a*b: q}, q: {a: q, ε: f}}%s}\n%s: a*ba*"
TABLE = (
    "start: P\naccept: [R]\ntransitions:\n  P: {a: Q, b: P}\n  Q: {a: Q, b: R}\n  R: {a: T, b: P}"
)


def table(*names):
    return TABLE.translate(dict(zip(map(ord, "PQRT"), (*names, names[1]))))


@pytest.mark.parametrize(
    ("kind", "givens", "more", "answer"),
    [
        (
            "eliminate",
            [FORK],
            "",
            "steps: [{start: p, accept: r, transitions: {p: {b|a+b: r}}}]\nregex: b|a+b",
        ),
        (
            "eliminate",
            [FORK],
            "",
            "steps: [{start: p, accept: r, transitions: {p: {a+b: r, b: r}}}]\nregex: a*b",
        ),
        ("eliminate", [LOOP], "", ENDS % ("", "regex")),
        ("eliminate", [LOOP], "", ENDS % (", eliminate: p", "answer")),
        ("eliminate", [LOOP], "", json.dumps({"steps": [LOOP], "regex": "a*ba*"})),
        ("eliminate", [LOOP], "", f"{json.dumps(LOOP)}\n---\nregex: a*ba*"),
        ("subset", [N], "", table("[p]", "[p,q]", "[p,r]")),
        ("subset", [N], "", table("p", "pq", "pr", "qp")),
        ("subset", [N], "", table("'A={p}'", "'B={p,q}'", "'C={p,r}'")),
        ("subset", [N], "", table("p", "p|q", "p|r")),
        (
            "product",
            [PARITY, PARITY],
            "operation: union",
            "start: {x,x}\naccept: [{x,x}]\ntransitions:\n  {x,x}: {a: {y,y}, b: {x,x}}\n  {y,y}: {a: {x,x}, b: {y,y}}",
        ),
        (
            "product",
            [ONLY_A, PARITY],
            "operation: union",
            "start: xx\naccept: [xx, xy, (d,x)]\ntransitions:\n  xx: {a: xy, b: (d,x)}\n  xy: {a: xx, b: (d,y)}\n  (d,x): {a: (d,y), b: (d,x)}\n  (d,y): {a: (d,x), b: (d,y)}",
        ),
        *(
            ("minimize", [EIGHT], "", text)
            for text in (
                "{A,E} {B,H} {C} {D,F} {G}",
                "A,E\nB,H\nC\nF\nG",
                "AE | BH | C | F | G",
                "P = {{A,E},{B,H},{C},{F},{G}}",
                "(A,E) (B,H) (C) (F) (G)",
                "{A,E}, C, F, G, {B,H}",
                "Classes: {A,E}, {B,H}, {C}, {F}, {G}",
            )
        ),
        *(
            ("decide", ["b|ab"], "problem: emptiness", text)
            for text in (
                "no\nwitness: ab",
                'No, "ab"',
                "no (b)",
                "no - b",
                "no, b is a word in it",
                "answer: no\nwitness: b\nreason: it matches",
            )
        ),
        ("decide", ["∅"], "problem: emptiness", "Yes, there is no path"),
        ("closure", [CHAIN], "sets: [2, 3]", "ε closure(2) = {2,3}\nε closure(3) = {3}"),
        ("closure", [CHAIN], "sets: [2, 3]", "closure: {2: [2, 3], 3: [3]}"),
        ("closure", [CHAIN], "sets: [2, 3]", 'state,closure\n2,"{2,3}"\n3,3'),
        ("closure", [CHAIN], "sets: [2, 3]", "2 = {2,3}, 3 = {3}"),
        ("distinguish", ["Σ*ab"], "", "S = {ε, a, ab}"),
        ("words", ["a*"], "in: 3, shortest: true", "[ε, a, aa, aaa]"),
    ],
)
def test_right_answers_as_students_write_them(kind, givens, more, answer):
    result = judge(asking(kind, *givens, more=more, alphabet="[a, b]"), answer)
    assert result.status == "correct", said(result)


@pytest.mark.parametrize(
    "answer", ["yes or no", "yes/no", "[yes, no]", "n/a", "no idea", "No clue, sorry"]
)
def test_a_hedge_is_no_verdict(answer):
    assert (
        judge(asking("decide", "0", more="problem: membership, word: 1"), answer).status
        == "invalid"
    )


@pytest.mark.parametrize(
    ("kind", "given", "more", "answer", "most"),
    [
        (
            "subset",
            N,
            "",
            "{start: p, accept: [], transitions: {p: {}, d0: {}, d1: {}, d2: {}}}",
            0.25,
        ),
        ("subset", N, "", N | {"transitions": N["transitions"] | {"∅": {}}}, 0),
        ("subset", N, "", N | {"transitions": {"p": {"a": "q", "b": "p"}, "q": {"b": "r"}}}, 0.4),
        ("words", "Σ*abb", "in: 1, out: 1", "in: []\nout: [ε, a, b, aa, ab, ba, bb]", 0.5),
        (
            "eliminate",
            EIGHT,
            "",
            "steps: [{start: s, accept: f, transitions: {s: {a: f}}}]\nregex: a",
            0,
        ),
        ("closure", CHAIN, "", {state: list("0123") for state in "0123"}, 0.25),
        (
            "remove_epsilon",
            CHAIN,
            "",
            CHAIN | {"transitions": CHAIN["transitions"] | {"3": {"": "3"}}},
            0,
        ),
        (
            "regex_to_nfa",
            "a|b",
            "shape: true",
            '{start: 0, accept: 1, transitions: {0: {"a,b": 1}}}',
            0.5,
        ),
    ],
)
def test_dodging_the_work_earns_little(kind, given, more, answer, most):
    assert judge(asking(kind, given, more=more, alphabet="[a, b]"), answer).share <= most


def test_a_mistyped_state_costs_its_row_alone():
    answer = {"0": list("0123"), "1": list("123"), "2": ["2", "x"], "3": ["3"]}
    assert judge(asking("closure", CHAIN), answer).share == Fraction(3, 4)


def test_plus_on_an_edge_follows_the_rule_for_a_regex():
    asked = question(
        "kind: regex, target: {automaton: {start: p, accept: r, transitions: {p: {1|0+1: r}}}}"
    )
    assert [judge(asked, text).status for text in ("0*1", "0|1")] == ["correct", "wrong"]


def test_a_pair_of_words_may_label_a_relation():
    asked = question("kind: relation, target: {words: [01/10]}")
    assert judge(asked, "{start: p, accept: q, transitions: {p: {01/10: q}}}").status == "correct"
    assert judge(asked, "0/1 1/0").status == "correct"
