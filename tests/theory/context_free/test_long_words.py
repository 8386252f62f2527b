"""Mistakes that only a long word shows."""

import pytest
from support.context_free import asking, loaded, unrolled

from grader.errors import BudgetError
from grader.theory.context_free import recursion
from grader.theory.context_free.free_language import FreeLanguage, compare


def compared(target, answer):
    return compare(FreeLanguage(loaded(answer)), asking("cfg", target).reference.language)


def doubling(times):
    """The words of up to 2 ** times a's."""
    rules = [f"<{n}> -> <{n + 1}><{n + 1}>" for n in range(times)]
    return "\n".join([*rules, f"<{times}> -> a | ε"])


@pytest.mark.parametrize(
    ("target", "answer", "shortest"),
    [
        ("pattern: 'a^{3n} b^{5n}'", unrolled("aaaSbbbbb", "ε", 10), 88),
        ("grammar: S -> aSa | bSb | ε", unrolled("aSa | bSb", "ε", 30), 62),
        ("regex: a*", doubling(6), 65),
        ("pattern: a^n b^n, where: n != 50", "S -> aSb | ε", 100),
        ("pattern: a^n b^m, where: n <= m", "S -> aSb | <0>\n" + unrolled("bS", "ε", 40), 41),
        ("where: count(a) = count(b) and count(a) < 30", "S -> aSbS | bSaS | ε", 60),
    ],
    ids=["pattern", "grammar", "regex", "one-exception", "inner-loop", "where"],
)
def test_constants_do_not_outrun_the_search(here, target, answer, shortest):
    [word] = compared(target, answer).words
    assert shortest <= len(word) < 1.25 * shortest


def test_a_mistake_that_needs_two_long_loops_is_found(here):
    short_a = "A -> " + " | ".join("a" * n + "b" * n for n in range(1, 20))
    short_b = "B -> " + " | ".join("b" * n + "a" * n for n in range(1, 20))
    loops = "X -> aXb | ab; Y -> bYa | ba"
    found = compared(f"grammar: 'S -> XY; {loops}'", f"S -> AY | XB; {short_a}; {short_b}; {loops}")
    assert found.missing is not None


def test_a_finite_language_is_not_passed_for_want_of_a_word(here):
    long_word = doubling(11).replace(" | ε", "").replace("\n", "; ")
    with pytest.raises(BudgetError):
        compared(f"grammar: 'S -> <0>S | ε; {long_word}'", f"S -> <0> | ε; {long_word}")


def test_a_result_does_not_depend_on_earlier_answers(here):
    target = asking("cfg", "pattern: a^n b^m, where: n <= m").reference.language
    answers = ["S -> aSb | Sb | ε | " + "a" * 34, "S -> aSb | Sb | ε | " + "b" * 34 + "a"]
    first, _, again = (
        compare(FreeLanguage(loaded(text)), target) for text in [*answers, answers[0]]
    )
    assert first.differs
    assert first == again


@pytest.mark.parametrize(
    ("grammar", "span", "is_finite"),
    [
        ("S -> aSb | ε", 2, False),
        (unrolled("aSb", "ε", 3), 6, True),
        ("S -> A | ab; A -> SB; B -> ε", 2, True),
        ("S -> SS | a | ε", 1, False),
    ],
)
def test_span_and_finiteness(here, grammar, span, is_finite):
    parser = FreeLanguage(loaded(grammar)).parser
    assert (recursion.span(parser), recursion.is_finite(parser)) == (span, is_finite)


def test_a_loop_is_pumped_with_each_symbol_that_it_can_repeat(here):
    language = FreeLanguage(loaded("S -> XS | ε; X -> a | bb"))
    pumped = {"".join(language.decode(word)) for word, _ in language.probes(10).main}
    assert {"a" * 12, "b" * 14} <= pumped
