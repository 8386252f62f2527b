"""Holes and splits in a regex's tree, against Python's own `re` and against planted faults."""

import random
import re

from support.oracles import all_words
from support.typed_regexes import Notation, TypedRegex, random_tree

import grader
from grader.models.regular.subexpressions import as_written, tokens_of
from grader.theory.budget import Budget
from grader.theory.regular.regex_holes import HoleSearch
from grader.theory.regular.regex_tree import Part, Place
from grader.theory.regular.word_splitting import split_word

LIKE_PYTHON = Notation(empty="()", option="?", any_symbol="[ab]")
WORDS = ["".join(word) for word in all_words("ab", 5)]


def random_written(rng, notation=LIKE_PYTHON, depth=3):
    text = TypedRegex(rng, notation, random_tree(rng, notation, depth)).text
    return as_written(grader.parse_regex(text, ["a", "b"]))


def places_in(part, above=None):
    for index, inner in enumerate(part.parts):
        place = Place(part, index, index + 1, above)
        if inner.tokens:
            yield place
            yield from places_in(inner, place)


def with_text_at(written, place, text):
    start, end = written.span(tokens_of(*place.parts))
    return f"{written.regex.text[:start]}({text}){written.regex.text[end:]}"


def test_a_place_where_a_fault_was_planted_is_a_hole():
    rng = random.Random(1)
    for _ in range(150):
        wrong = random_written(rng)
        place = rng.choice(list(places_in(wrong.tree)))
        right = with_text_at(wrong, place, random_written(rng, depth=1).regex.text)
        goal = grader.minimize(grader.parse_regex(right, ["a", "b"]))
        assert HoleSearch(goal, Budget(10**6)).hole_at(place), (wrong.regex.text, right)


def test_what_fits_a_hole_makes_the_regex_right_on_all_short_words():
    rng, holes = random.Random(2), 0
    while holes < 40:
        wrong, right = random_written(rng), random_written(rng, depth=2).regex
        search = HoleSearch(grader.minimize(right), Budget(10**6))
        for hole in list(search.holes_in(wrong.tree))[:2]:
            if not hole.place.parts or not tokens_of(*hole.place.parts):
                continue
            holes += 1
            fitting = [word for word in WORDS if not leads_outside(search, hole, word)]
            mended = re.compile(
                with_text_at(wrong, hole.place, "|".join(fitting) if fitting else "x")
            )
            for word in WORDS:
                assert bool(mended.fullmatch(word)) == grader.accepts(right, word), mended


def leads_outside(search, hole, word):
    spelt = Part("concat", tuple(Part("symbol", symbols=(symbol,)) for symbol in word))
    return search.walk.after(spelt, hole.entries) & ~hole.exits


def test_the_pieces_of_a_split_make_the_word_and_each_matches_its_part():
    rng, splits = random.Random(3), 0
    for _ in range(60):
        written = random_written(rng, LIKE_PYTHON._replace(twice="{2}", plus="{1,}"))
        matched = [word for word in WORDS if grader.accepts(written.regex, word)]
        for word in matched[-3:]:
            _, pieces = split_word(written.tree, tuple(word), Budget(10**6))
            texts = ["".join(map("".join, piece.rounds)) for piece in pieces]
            assert "".join(texts) == word
            for text, piece in zip(texts, pieces):
                assert re.fullmatch(written.text_of(tokens_of(*piece.parts)), text)
            splits += len(pieces) > 1
    assert splits > 40
