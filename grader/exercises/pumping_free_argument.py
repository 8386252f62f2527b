"""Reading an argument for the context-free lemma: a word, and perhaps the repeats.

a^k b^k c^k        s = aᵖbᵖcᵖ with i = 0 or i = 2        word: a^k b^{k+k!}
                                                         repeats: [0, 1 + k!/|vy|]
"""

from __future__ import annotations

import re

from grader.errors import GraderError, fault, located
from grader.exercises.pumping_argument import (
    KEYS,
    LONGEST_LINE,
    NAME,
    ONE_LINE,
    Argument,
    pumping_length,
    word_in_proof,
)
from grader.reading.notation.delimiters import without_delimiters
from grader.reading.notation.formulas import read_formula
from grader.reading.notation.word_patterns import read_parts, with_its_comment
from grader.reading.typed_answers import fields
from grader.reading.yaml.tree import Items, Table, Text, Tree, as_list, has_values, text_at
from grader.theory.context_free.set_builder import Formula
from grader.theory.words import Alphabet

_KEYS = KEYS | {"z": "word"}
_MOST_REPEATS = 8
_LENGTHS = {
    "v": "v",
    "y": "y",
    "vy": "(v+y)",
    "uxz": "(w-v-y)",
    "w": "w",
    "s": "w",
    # Hopcroft, Motwani and Ullman cut the word as uvwxy, and pump v and x.
    "vx": "(v+y)",
    "uwy": "(w-v-y)",
}
"""For each word whose length the repeats may use, that length in terms of |v|, |y| and |w|."""
_ANY_LENGTH = "|".join(_LENGTHS)
_LENGTH = re.compile(rf"\|({_ANY_LENGTH})\||len\(({_ANY_LENGTH})\)")  # `|vy|` or `len(vy)`
_LATER_NAME = re.compile(r"(?<=[\s,;])i *= *")  # each `i = ` of `a^k, i = 0 or i = 2`
_BETWEEN_REPEATS = re.compile(r"[,;]|\bor\b|\band\b")
_LEFT_OPEN = re.compile(r"(?:it )?(?:depends|varies|any)\b.*", re.IGNORECASE)  # `depends on v`
_LONE_WORD = re.compile(r"(?:(?:word|string|[a-z]) *[:=] *)?(?P<word>[^\n=:]*)", re.IGNORECASE)


def read_free_argument(tree: Tree, alphabet: Alphabet) -> Argument:
    """Read an answer and nothing else. Failing that, take the one word that a proof names."""
    if isinstance(tree, Text):
        unframed = without_delimiters(tree, set(alphabet), filler=" ")
        tree = text_at(unframed.strip(), tree.line)
    try:
        return _argument(*_word_and_repeats(tree), alphabet)
    except GraderError:
        word = word_in_proof(tree, alphabet)
        if word is None:
            raise
        return _argument(word, [], alphabet)


def _argument(word: Text, written_repeats: list[Tree], alphabet: Alphabet) -> Argument:
    repeats = _listed_repeats(written_repeats)
    formulas = [_read_repeats(text, alphabet) for text in repeats]
    if "." not in alphabet and word.endswith("."):
        word = text_at(word.removesuffix("."), word.line)
    word = with_its_comment(word, alphabet)
    with located(line=word.line):
        parts = read_parts(NAME.sub("", word), alphabet)
        letter = pumping_length(parts, formulas, {"v", "y", "w"})
    text = f"word: {word}"
    if repeats:
        text += f"\nrepeats: {' or '.join(repeats)}"
    return Argument(alphabet, parts, tuple(formulas), letter, text)


def _word_and_repeats(tree: Tree) -> tuple[Text, list[Tree]]:
    if isinstance(tree, Text):
        return _in_text(tree)
    if isinstance(tree, Items) and tree and isinstance(tree[0], Text):
        return tree[0], [repeats for item in tree[1:] for repeats in as_list(item)]
    if isinstance(tree, Items):
        return _in_fields(_without_bullets(tree))
    return _in_fields(tree)


def _without_bullets(items: Items) -> Table:
    """YAML takes `- word: a^k` above `- i: 2` for a list of two mappings."""
    table = Table()
    table.line = items.line
    for item in items:
        if not isinstance(item, Table) or any(key in table for key in item):
            raise fault("bad-value", "Write the answer as in `word: a^k b^k`.", item.line)
        table.update(item)
    return table


def _in_fields(tree: Tree) -> tuple[Text, list[Tree]]:
    found = fields(tree, _KEYS, "word: a^k b^k")
    word, repeats = found.get("word"), found.get("repeats")
    if not isinstance(word, Text):
        raise fault("bad-value", "Give the `word`, as text.", tree.line)
    if isinstance(repeats, Table) and not has_values(repeats):  # the set `{0, 2}`
        return word, list(repeats)
    return word, [] if repeats is None else as_list(repeats)


def _in_text(text: Text) -> tuple[Text, list[Tree]]:
    if len(text) < LONGEST_LINE:
        if one_line := ONE_LINE.fullmatch(_LATER_NAME.sub("", text)):
            return text_at(one_line[1], text.line), [text_at(one_line[2], text.line)]
        if lone := _LONE_WORD.fullmatch(text):
            return text_at(lone["word"], text.line), []
    return _in_fields(text)


def _listed_repeats(written: list[Tree]) -> list[Text]:
    """`0 or 2`, `i = 0, i = 2` and `[0, 2]` all list two. `depends on the split` lists none."""
    listed = []
    for item in written:
        if not isinstance(item, Text):
            raise fault("bad-value", "Give the `repeats` as in `2` or `[0, 2]`.", item.line)
        if _LEFT_OPEN.fullmatch(item):
            return []
        for text in _BETWEEN_REPEATS.split(item.strip("[]. ")):
            if text.strip():
                listed.append(text_at(NAME.sub("", text.strip()), item.line))
    if len(listed) > _MOST_REPEATS:
        advice = f"List at most {_MOST_REPEATS} `repeats`, or leave them out."
        raise fault("limit", advice, listed[0].line)
    return listed


def _read_repeats(text: Text, alphabet: Alphabet) -> Formula:
    with located(line=text.line):
        return read_formula(_LENGTH.sub(lambda bars: _LENGTHS[bars[1] or bars[2]], text), alphabet)
