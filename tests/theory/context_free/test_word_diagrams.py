"""Diagrams over classes of alike symbols hold exactly the words that listing finds."""

import random

import pytest

from grader.reading.notation.word_patterns import read_template
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.grammars import Grammar, Rule
from grader.theory.context_free.word_diagrams import canonical_table, overlap

ALPHABET = tuple("abcd")


def assert_diagrams_equal_lists(language):
    for length in range(6):
        nodes, root = language.diagram(length)
        assert list(nodes.words(root)) == sorted(language.level(length).words), language.machine


def random_grammar(rng):
    """Many rules come with a twin that has d for one c, so c and d are often alike, or nearly."""
    rules = []
    for _ in range(rng.randint(3, 7)):
        head, body = rng.randrange(2), tuple(rng.choices([*"abc", 0, 1], k=rng.randrange(4)))
        rules.append(Rule(head, body))
        if "c" in body and rng.random() < 0.9:
            place = body.index("c")
            rules.append(Rule(head, (*body[:place], "d", *body[place + 1 :])))
    return Grammar(ALPHABET, ("S", "A"), 0, tuple(rules))


def test_random_grammars():
    rng, merged = random.Random(3), 0
    for _ in range(200):
        language = FreeLanguage(random_grammar(rng))
        assert_diagrams_equal_lists(language)
        merged += len(set(language.source.leaders)) < len(ALPHABET)
    assert 20 < merged < 200


def test_a_word_for_each_count_is_in_the_language_and_none_is_missed():
    rng = random.Random(4)
    for _ in range(100):
        language = FreeLanguage(random_grammar(rng))
        by_length, by_count = language.words_by_count(None, 5), language.words_by_count(0, 5)
        assert set(by_length) == {n for n in range(6) if language.level(n).words}
        assert all(word.count("\0") == count for count, word in by_count.items())
        assert all(language.decode(word) in language for word in by_count.values())


def test_probes_that_claim_to_be_members_are():
    rng = random.Random(5)
    for _ in range(25):
        language = FreeLanguage(random_grammar(rng))
        main, further = language.probes(4)
        claimed = [word for word, is_member in main + further[:20] if is_member]
        assert all(language.decode(word) in language for word in claimed)


@pytest.mark.parametrize(
    ("pattern", "where", "over"),
    [
        ("w", "count(a) = count(b)", None),
        ("w c w^R", None, ("a", "b")),
        ("w w", "count(a) > 1", None),
        ("w c u w^R v^R", None, ("a", "b")),
        ("u a v", "|u| = |v|", None),
        ("u^R c v", "count(c) = 2", ("b", "c", "d")),
        ("w^n b", "n > 1", None),
        ("w a^{|w|}", None, None),
        ("(ab)^n c^m", "n != m", None),
    ],
)
def test_templates(pattern, where, over):
    language = FreeLanguage(read_template(pattern, where, over, ALPHABET))
    assert_diagrams_equal_lists(language)
    main, further = language.probes(6)
    claimed = [word for word, is_member in main + further[:40] if is_member]
    assert claimed
    assert all(language.decode(word) in language for word in claimed)


def test_a_table_does_not_depend_on_which_symbols_were_seen_to_be_alike():
    apart = [Rule(0, ("a", 0)), Rule(0, (1, 0)), Rule(1, ("b",)), Rule(0, ())]
    alike = [Rule(0, ("a", 0)), Rule(0, ("b", 0)), Rule(0, ())]
    one, other = (FreeLanguage(Grammar(ALPHABET, ("S", "B"), 0, tuple(r))) for r in (apart, alike))
    assert one.source.leaders != other.source.leaders
    assert canonical_table(one.diagram(5)) == canonical_table(other.diagram(5))


def test_counts_are_those_of_the_listed_words():
    rng = random.Random(5)
    for _ in range(40):
        one, other = FreeLanguage(random_grammar(rng)), FreeLanguage(random_grammar(rng))
        for length in range(5):
            own, others = one.level(length).words, other.level(length).words
            counts = overlap(one.diagram(length), other.diagram(length))
            assert counts == (len(own), len(others), len(own & others))
            assert counts.in_just_one == len(own ^ others)
