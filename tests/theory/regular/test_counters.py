"""Automata for patterns and prefixes, against the plain membership test on random input."""

import re
from dataclasses import replace
from itertools import product

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from grader.errors import GraderError
from grader.reading.notation.formulas import read_prefix_condition
from grader.reading.notation.word_patterns import read_template
from grader.theory.budget import Budget
from grader.theory.context_free.arithmetic import evaluator
from grader.theory.context_free.set_builder import WHOLE_WORD, Formula, Operation, Undefined
from grader.theory.regular.counters.obstacles import Obstacle
from grader.theory.regular.counters.pattern_automata import pattern_nfa
from grader.theory.regular.counters.prefix_automata import prefix_dfa
from grader.theory.regular.language import Language

AB = ("a", "b")
SHORT_WORDS = [word for size in range(7) for word in product(AB, repeat=size)]
LONGER_BLOCKS = [("a",) * n + ("b",) * m for n in range(11) for m in range(11) if n + m > 6]
STEPS = 30_000

PIECES = {
    "a": [],
    "b": [],
    "a*": [],
    "b^+": [],
    "a^n": ["n"],
    "b^n": ["n"],
    "b^m": ["m"],
    "a^m": ["m"],
    "a^{2n}": ["n"],
    "b^{3m+1}": ["m"],
    "a^{n-2}": ["n"],
    "b^{n+m-1}": ["n", "m"],
    "a^{n^2}": ["n"],
    "(ab)^n": ["n"],
    "(aab)^R^m": ["m"],
    "(a^n b)^R": ["n"],
    "(a^n b)^2": ["n"],
    "(a^{n+1} b)^{m+1}": ["n", "m"],
    "u": ["|u|", "count(a, u)"],
    "u^R": ["|u|", "count(b, u)"],
    "u^2": ["|u|"],
    "v": ["|v|", "count(b, v)"],
}
"""Each piece of a pattern, with what a condition can then measure."""
WHOLE = ["count(a)", "count(b)", "length"]
FORMS = {
    "condition": [
        "({condition}) and ({condition})",
        "({condition}) or ({condition})",
        "not ({condition})",
        "prime({number})",
        "{number} {sign} {number}",
        "{number} {sign} {small}",
    ],
    "number": [
        "({number} + {number})",
        "({number} - {number})",
        "({number} * {number})",
        "({number} mod {small})",
        "({number} mod {name})",
        "({number} / {small})",
        "floor({number} / 2)",
        "ceil({number} / 3)",
        "abs({number} - {small})",
        "({number} {sign} {small})",
        "({number}^2)",
        "(2^{name})",
        "{name}",
        "{small}",
    ],
    "sign": ["<", "<=", "=", "!=", ">=", ">"],
    "small": ["0", "1", "2", "3", "4"],
}
"""A grammar of formulas."""
SHALLOW_FORMS = {"condition": ["{name} {sign} {small}"], "number": ["{name}"]}


def formula(draw, sort, names, depth=3):
    forms = {**FORMS, "name": names}
    if depth <= 0:
        forms.update(SHALLOW_FORMS)
    form = draw(st.sampled_from(forms[sort]))
    return re.sub(r"\{(\w+)\}", lambda gap: formula(draw, gap[1], names, depth - 1), form)


@st.composite
def conditions(draw, names):
    return formula(draw, "condition", names, depth=draw(st.integers(1, 3)))


@st.composite
def set_builders(draw):
    pieces = draw(st.lists(st.sampled_from(list(PIECES)), min_size=1, max_size=3))
    own = sorted({name for piece in pieces for name in PIECES[piece]})
    bounds = [f"{name} <= 3" for name in own if draw(st.booleans())]
    where = " and ".join([f"({draw(conditions(own + WHOLE))})", *bounds])
    return " ".join(pieces), where, draw(st.sampled_from([None, None, ("a",)]))


def encoded(word):
    return "".join(chr(AB.index(symbol)) for symbol in word)


def assert_agrees(template, machine):
    language = Language(machine)
    for word in SHORT_WORDS + LONGER_BLOCKS:
        assert (word in language) == template.holds(encoded(word), Budget(10**8)), word


@settings(max_examples=80)
@given(set_builders())
def test_a_pattern_has_its_own_language_or_is_refused(written):
    try:
        template = read_template(*written, AB)
        machine = pattern_nfa(template, Budget(STEPS))
    except (Obstacle, GraderError):
        assume(False)
    assert_agrees(template, machine)


@pytest.mark.parametrize(
    ("pattern", "where"),
    [
        ("a^p b^q", "(p + q) mod 2 = 0"),
        ("a^n b^m", "n >= 3 and m <= 2"),
        ("a^n b^m", "n * m >= 3"),
        ("a^n b^m", "n + m = 5"),
        ("a^n b^m", "n mod 3 = m mod 3"),
        ("a^n b^m", "n = m mod 3"),
        ("a^n b^m", "n = m or m > 3"),
        ("a^n b^m", "n / 2 > 1 or n = 1"),
        ("a^n b^m", "n = 1 or n / 2 > 1"),
        ("a^n b^m", "m <= 3 and n mod m = 0"),
        ("a^n b^m a^k", "n <= m <= k <= 3"),
        ("a^{2n} b^{3m+1}", None),
        ("a^{n-2} b^{n}", "n < 5"),
        ("a^n a^n (aa)^m", None),
        ("a^n b^n", "n <= 4"),
        ("a^n", "prime(n) and n < 9"),
        ("(a^n b)^m", "n <= 2"),
        ("u aa v", None),
        ("x w y", "|w| = 3"),
        ("w w^R", "|w| <= 2"),
        ("x w x", "|x| = 1"),
        ("u a v", "u != v^R and |u| + |v| <= 4"),
        ("w", "count(a) mod 2 = count(b) mod 2"),
        ("w", "(count(a) - count(b)) mod 3 = 1"),
        ("w", "|w| > 2 or count(a) = count(b)"),
        ("w", "count(a) = count(b) <= 2"),
        ("w", "w = w^R and |w| < 5"),
    ],
)
def test_what_courses_write_is_evidently_regular(pattern, where):
    template = read_template(pattern, where, None, AB)
    assert_agrees(template, pattern_nfa(template, Budget(STEPS)))


def test_an_unknown_sign_is_never_guessed_at():
    tree = Operation("fibonacci", ("n",))
    template = read_template("a^n", None, None, AB)
    with pytest.raises(Obstacle):
        pattern_nfa(replace(template, condition=Formula("", tree, bool)), Budget(STEPS))


def holds_of(tree, word):
    try:
        return bool(evaluator(tree)({WHOLE_WORD: encoded(word)}))
    except Undefined:
        return False


@settings(max_examples=80)
@given(conditions(WHOLE), st.sampled_from(["", "and -2 <= count(a) - 2count(b) <= 2"]))
def test_prefixes_have_their_own_language_or_are_refused(condition, band):
    try:
        tree = read_prefix_condition(f"(length = 0 or ({condition})) {band}", AB).tree
        language = Language(prefix_dfa(tree, AB, Budget(STEPS)))
    except (Obstacle, GraderError):
        assume(False)
    meeting = {word for word in SHORT_WORDS if holds_of(tree, word)}
    for word in SHORT_WORDS:
        prefixes = {word[:size] for size in range(len(word) + 1)}
        assert (word in language) == (prefixes <= meeting), word
