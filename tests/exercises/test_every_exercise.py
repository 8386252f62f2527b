"""What holds for every exercise that gives a machine and asks for a construction."""

import random
from fractions import Fraction

import pytest
from support import ROOT, judge, question, said
from support.exercises import CHAIN, EIGHT, ENDS_IN_1, N, asking, nfa
from support.oracles import build, random_dfa, random_nfa, random_regex, renamed

import grader
from grader.assignment.kinds import KINDS
from grader.reading.yaml.dumping import dump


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
        for asked, result in zip(homework.questions, grader.grade(homework, best).questions):
            assert result.status == ("undecided" if asked.is_marked_by_hand else "correct")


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
            "aa|ab",
            "shape: true",
            '{start: 0, accept: 2, transitions: {0: {a: 1}, 1: {"a,b": 2}}}',
            0.5,
        ),
    ],
)
def test_dodging_the_work_earns_little(kind, given, more, answer, most):
    assert judge(asking(kind, given, more=more, alphabet="[a, b]"), answer).share <= most
