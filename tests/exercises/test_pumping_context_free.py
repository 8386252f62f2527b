"""Arguments by the pumping lemma for context-free languages."""

import pytest
from support import codes, judge, question, said
from support.handouts import published

from grader.report.templating import exhibit_html

ABC = "pattern: a^n b^n c^n"
COPIES = "pattern: w w"
RISING = "pattern: a^i b^j c^k, where: i <= j <= k"
EQUAL = "where: count(a) = count(b) = count(c)"
PRODUCT = "pattern: 'a^i b^j c^{ij}'"
PRIMES = "pattern: a^p, where: prime(p)"
SQUARES = "pattern: 'a^{n^2}'"
EITHER = "pattern: a^i b^j c^k, where: i = j or j = k"
UNEQUAL = "pattern: a^n b^m c^m a^m, where: n != m"


def asking(target, more="", alphabet="[a, b, c]"):
    return question(f"kind: pumping, lemma: context_free, {more} target: {{{target}}}", alphabet)


@pytest.mark.parametrize(
    ("target", "answer"),
    [
        (ABC, "a^k b^k c^k"),
        (COPIES, "a^k b^k a^k b^k"),
        (RISING, "s = aᵖbᵖcᵖ with i = 0 or i = 2"),
        ("pattern: a^i b^j c^k, where: i < j < k", "a^k b^{k+1} c^{k+2}"),
        (EQUAL, "a^k b^k c^k"),
        (SQUARES, "a^{k^2}"),
        ("pattern: 'a^{2^n}'", "a^{2^k}"),
        (PRIMES, "a^p"),
        (PRIMES, "a^{k+2}, |uxz|"),
        ("pattern: 'a^n b^{n^2}'", "a^k b^{k^2}"),
        ("pattern: a^i b^j a^i b^j", "a^k b^k a^k b^k"),
        (PRODUCT, "a^k b^k c^{k^2}"),
        (UNEQUAL, "a^k b^{k+k!} c^{k+k!} a^{k+k!}"),
        (f"not: {{{SQUARES}}}", "a^{(k!)^2 - k!}"),
    ],
)
def test_a_textbook_proof_passes(target, answer):
    result = judge(asking(target), answer)
    assert (result.status, result.exact) == ("correct", False), said(result)


def test_a_marker_is_not_taken_for_a_comment():
    asked = asking("pattern: 'w # w'", alphabet="[a, b, '#']")
    assert judge(asked, "word: a^k b^k # a^k b^k", "q1.yaml").status == "correct"
    assert judge(asked, "word: a^k#a^k # my word", "q1.yaml").drawing.text == "word: a^k#a^k"


@pytest.mark.parametrize(
    ("target", "answer", "percent", "told"),
    [
        (COPIES, "a^k b a^k b", 20, "k = 3, the split u = `aa`, v = `a`, x = `b`, y = `a`, z ="),
        (COPIES, "a^k b a^k b, 2", 20, "for every i"),
        (COPIES, "a^k b^70 a^k b^70", 20, "For k = 72,"),
        (RISING, "a^k b^k c^k, 2", 70, "this split needs i = 0"),
        (RISING, "a^k b^k c^{k+1}", 20, "only just belongs"),
        (PRIMES, "a^p, 2", 70, "Your word is a good one"),
        (SQUARES, "a^{k^2}, 1", 20, "leaves the word as it is"),
        (PRODUCT, "a^{k-1} b^k c^{k(k-1)}", 20, "for every i"),
        (EQUAL, "(abc)^k", 20, "for every i"),
        ("pattern: 'a^{5n} b^{17n} c^m a^m b^m'", "a^{5k} b^{17k} c^k a^k b^k", 20, "For k = 22,"),
        (ABC, "a^k b^k", 0, "not in the language"),
        (ABC, "aabbcc", 0, "no k in it"),
        # These languages are context-free.
        ("pattern: a^n b^n", "a^k b^k", 20, "side by side"),
        ("grammar: S -> aSa | bSb | ε", "a^k b^{2k} a^k", 20, "each i that was tried (0 to 6)"),
        (EITHER, "a^k b^k c^k", 20, "for every i"),
        ("pattern: a^i b^j, where: i != j", "a^k b^{k+k!}", 20, "for every i"),
        ("not: {pattern: w w}", "a^k b a^{k+k!} b", 20, "each i that was tried"),
    ],
)
def test_a_wrong_argument_is_refuted(target, answer, percent, told):
    result = judge(asking(target), answer)
    assert (result.status, result.share * 100) == ("wrong", percent), said(result)
    assert told in said(result)


def test_a_split_that_some_untried_i_may_pump_out_is_left_to_a_person():
    result = judge(asking("pattern: a^n, where: not prime(n)"), "a^{k^2}")
    assert result.status == "undecided"
    assert "may survive" in said(result)


@pytest.mark.parametrize(
    ("text", "understood"),
    [
        ("$s = a^{p}b^{p}$", "word: a^{p}b^{p}"),
        ("Word: a^k b^k.", "word: a^k b^k"),
        ("z = a^n b^n\ni = 0", "word: a^n b^n\nrepeats: 0"),
        ("- word: a^k b^k\n- repeats: 2", "word: a^k b^k\nrepeats: 2"),
        ("word: a^m b^m\nrepeats: {0, 2}", "word: a^m b^m\nrepeats: 0 or 2"),
        ("word: a^m b^m\nrepeats: depends on the split", "word: a^m b^m"),
        ("I choose the string a^p b^p.", "word: a^p b^p"),
        ("Let $s = a^p b^p \\in L$.\nWrite $s = uvxyz$, and take $i = 2$.", "word: a^p b^p"),
    ],
)
def test_an_answer_as_students_write_it(text, understood):
    assert judge(asking(SQUARES), text).drawing.text == understood


@pytest.mark.parametrize("text", ["a^i b^j c^k", "repeats: 2", "Let s = a^p. Or let s = b^p."])
def test_an_unclear_answer_is_invalid(text):
    assert judge(asking(ABC), text).status == "invalid"


@pytest.mark.parametrize(
    ("lemma", "answer", "pumped_twice"),
    [
        ("context_free", "a^k b a^k b", (("aa",), ("a", "a"), ("b",), ("a", "a"), ("aab",))),
        ("regular", "a^k a^k, 2", ((), ("aa", "aa"), ("aa",))),
    ],
)
def test_the_split_is_drawn(lemma, answer, pumped_twice):
    asked = question(f"kind: pumping, lemma: {lemma}, target: {{{COPIES}}}", "[a, b]")
    [picture] = judge(asked, answer).exhibits
    assert {row.label: row.pieces for row in picture.rows}["i = 2"] == pumped_twice
    assert 'class="repeated"' in exhibit_html(picture, True)


@pytest.mark.parametrize(
    ("target", "is_warned"),
    [
        (EITHER, True),
        ("pattern: w w^R", True),
        ("where: count(a) = count(b)", True),
        ("star: {grammar: S -> aSb | ε}", True),
        (RISING, False),
        (EQUAL, False),
        ("pattern: a^i b^j c^k, where: not (i != j or j != k)", False),
        ("pattern: a^i b^j a^i b^j", False),
        ("all_of: [{pattern: a^n b^n c^m}, {pattern: a^m b^n c^n}]", False),
    ],
)
def test_validate_warns_of_a_context_free_target(target, is_warned):
    warnings = [problem.code for problem in asking(target).review().warnings]
    assert ("context-free-target" in warnings) == is_warned


def test_a_worked_solution_is_found_with_its_cases():
    word, cases = asking(RISING).worked_solution()
    assert word.text == "word: a^k b^k c^k"
    assert [row[:2] for row in cases.rows[:3]] == [("1 (a)", "2"), ("2 (b)", "2"), ("3 (c)", "0")]
    assert not list(asking(EITHER).worked_solution())


def test_choices_and_known_mistakes():
    mistake = "mistakes: [{pattern: 'a^{2^n}', message: Squares are no powers., credit: 0.3}],"
    asked = asking(f"one_of: [{{{ABC}}}, {{{SQUARES}}}]", mistake)
    assert "choice 2" in said(judge(asked, "a^{k^2}"), "choice")
    mistaken = judge(asked, "a^{2^k}")
    assert ("known-mistake" in codes(mistaken), mistaken.share * 10) == (True, 3)


@pytest.mark.parametrize(
    ("target", "answer", "status", "told"),
    [
        (ABC, "a^k b^k c^k", "unchecked", "holds for the pumping length 4"),
        (PRIMES, "a^p", "unchecked", "holds for the pumping length"),
        (RISING, "a^k b^k c^{k+1}", "unchecked", "and for every i, the argument is wrong"),
        (COPIES, "a^k b a^k b", "wrong", "one of your own words"),
    ],
)
def test_a_handout(tmp_path, target, answer, status, told):
    settings = f"id: q1, kind: pumping, lemma: context_free, target: {{{target}}}"
    [sealed] = published(tmp_path, f"alphabet: [a, b, c]\nquestions:\n- {{{settings}}}").questions
    result = judge(sealed, answer)
    assert result.status == status
    assert told in said(result)


@pytest.mark.parametrize("text", ["Let s = a^p b^p c^p = uvxyz.", "Pick z = a^n b^n c^n = uvwxy."])
def test_a_proof_may_split_the_word_as_it_names_it(text):
    settings = "kind: pumping, lemma: context_free, target: {pattern: a^n b^n c^n}"
    assert judge(question(settings, "[a, b, c]"), text).status == "correct"
