from string import ascii_lowercase

import pytest
from hypothesis import given, settings
from support.parse_trees import GRAMMARS, as_grammar, tree_counts

from grader.theory.context_free.ambiguity.search import ambiguity_of, trees_of
from grader.theory.context_free.parse_trees import frontier

LONGEST = 5


@settings(max_examples=80, deadline=None, derandomize=True)
@given(GRAMMARS)
def test_the_search_agrees_with_counting_trees(rules):
    grammar, counts = as_grammar(rules), tree_counts(rules, LONGEST)
    found = ambiguity_of(grammar)
    lengths = [len(word) for word, count in counts.items() if count > 1]
    if lengths:
        assert (len(found.word), found.is_proved) == (min(lengths), True)
    elif found.word is not None:
        assert len(found.word) > LONGEST
    if found.word is not None:
        one, other = trees_of(grammar, found.word)
        assert one != other
        assert frontier(one) == frontier(other) == found.word
        assert {*one, *other} <= set(grammar.rules)
    for word, count in list(counts.items())[:6]:
        assert len(trees_of(grammar, tuple(word))) == count


def grammar(text):
    rows = (row.split(">") for row in text.split())
    return as_grammar({head: bodies.split("|") for head, bodies in rows})


LETTERS = "|".join(ascii_lowercase)


@pytest.mark.parametrize(
    "text",
    [
        "S>S+T|T T>T*F|F F>(S)|" + LETTERS,
        "S>M|U M>iMeM|x U>iS|iMeU",
        "S>aSa|bSb|a|b|",
        "S>" + "|".join(f"{letter}S{letter}" for letter in ascii_lowercase) + "|",
        "S>aSa|bSb|aTb|bTa T>aT|bT|",
        "S>XSX|a X>a|b",
        "S>aSb|A|B A>aA|a B>Bb|b",
        "S>aS|bS|aA A>aB|bB B>a|b",
        "S>Sa|Sb|Aa A>Ba|Bb B>a|b",
        "S>a|a",
        "S>a|B B>BB|B U>UU|a",
    ],
)
def test_textbook_grammars_are_proved_unambiguous(text):
    assert ambiguity_of(grammar(text)) == (None, True, None)


@pytest.mark.parametrize(
    ("text", "length"),
    [
        ("S>iCtS|iCtSeS|x C>" + LETTERS, 9),
        ("S>M|iCtS M>iCtMeS|x C>c", 14),  # a well-known attempt to mend the dangling else
        ("S>S+T|T T>T*T|T/F|F F>(S)|" + LETTERS, 5),
        ("S>A|a A>S", 1),
        ("S>aA A>BB| B>", 1),
        ("S>AC|DB A>aAb|ab C>cC|c D>aD|a B>bBc|bc", 3),
        (f"S>A|B A>{'a' * 11}A|{'a' * 11} B>{'a' * 13}B|{'a' * 13}", 143),
        (f"S>A|B A>A{'ab' * 7}|{'ab' * 7} B>B{'ab' * 9}|{'ab' * 9}", 126),
        (f"S>{'c' * 90}A A>AA|a", 93),
    ],
)
def test_a_shortest_ambiguous_word_is_found(text, length):
    found = ambiguity_of(grammar(text))
    assert len(found.word) == length
    assert len(trees_of(grammar(text), found.word)) == 2


def test_long_words_are_aimed_at_the_rules():
    found = ambiguity_of(grammar(f"S>SS|{'ab' * 25}"))
    assert (len(found.word), found.is_proved) == (150, False)


def test_what_is_not_proved_says_how_far_it_was_tested():
    found = ambiguity_of(grammar("S>A|B A>aAb|ab B>aBbb|abb"))
    assert (found.word, found.is_proved) == (None, False)
    assert found.length >= 20
