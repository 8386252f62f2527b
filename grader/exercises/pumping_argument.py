"""A pumping argument as a student writes it: a word in terms of k, and a number of repeats."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

from grader.errors import GraderError, fault, located
from grader.reading.notation.formulas import read_formula
from grader.reading.notation.word_patterns import read_parts, with_its_comment
from grader.reading.typed_answers import fields, lines_of
from grader.reading.yaml.tree import Items, Text, Tree, text_at
from grader.results.traits import fingerprint
from grader.theory.context_free.set_builder import (
    Formula,
    Operation,
    Part,
    Term,
    TooLarge,
    Undefined,
    Values,
)
from grader.theory.pumping.constants import Constants, constants_of, largest_of
from grader.theory.pumping.game import Split
from grader.theory.pumping.run_lengths import Runs, runs_of
from grader.theory.words import Alphabet
from grader.wording import quote_all

Lemma = Literal["regular", "context_free"]

LONGEST_LINE = 700
KEYS = dict.fromkeys(["word", "w", "s", "string"], "word") | dict.fromkeys(
    ["repeats", "repeat", "i", "pump", "times"], "repeats"
)
_NAMED = r"(?:\w{1,7} *[:=] *)?"
ONE_LINE = re.compile(  # w = a^k b^k with i = 2
    rf"{_NAMED}([^\n=:]{{1,300}}?)\s*(?:\bwith\b|[,;])\s*{_NAMED}([^\n=]+)"
)
NAME = re.compile(r"^[a-z] *= *")  # the `w = ` of `w = a^k b^k`
_LENGTH_OF_Y = re.compile(r"\|y\||len\(y\)")
_LONGEST_PROOF = 20_000
_VERB = r"(?i:\b(?:let|choose|take|pick|consider|select|use|word is|string is)\b)"
# The word in `Let s = a^p b^p c^p = uvxyz` or `Choose the string a^k b^k c^k in L`.
_ANNOUNCED_WORD = re.compile(
    rf"(?:\b[swz] *=|{_VERB}(?: the (?:word|string))?(?! *[swz] *=))"
    r" *(?P<word>[^\n=]{1,300}?) *"
    r"(?:[,;.∈\n]|= *(?:u ?v|x ?y)|$|\\in\b"
    r"|(?<= )(?:in|is|be|and|as|so|for|with|which|where|then|has)\b)"
)
_ENDS_A_NUMBER = r"(?= *$| *[,;:.)](?! *\d)| [a-z]{2})"  # not in `i = 2 + k` or `i = 0, 1, 2`
_NAMED_REPEATS = re.compile(  # the 2 of `i = 2`, `xy^2z` or `x y^{2} z`
    rf"\bi *= *(\d{{1,3}}){_ENDS_A_NUMBER}|\bx *y\^\{{?(\d{{1,3}})\}}? *z\b"
)
_SPELT_OUT = re.compile(r"\bx(yy+|)z\b")  # `xyyz` or `xz`


@dataclass(frozen=True)
class Argument:
    alphabet: Alphabet
    parts: tuple[Part, ...]
    repeats: tuple[Formula, ...]
    """One of them must pump each split out. The regular lemma takes exactly one."""
    letter: str
    """What the student calls the pumping length."""
    text: str

    @property
    def has_fixed_word(self) -> bool:
        """Whether the word is written without the pumping length."""
        return not any(part.numbers for part in self.parts)

    @property
    def never_pumps(self) -> bool:
        return {formula.tree for formula in self.repeats} == {1}

    def word(self, length: int) -> Runs:
        """Return the word for one pumping length. Raises Undefined, or TooLarge."""
        return runs_of(self.parts, {self.letter: length})

    def times(self, length: int, split: Split) -> list[int]:
        """Return the repeats that have a value here. Raises Undefined if none has, or TooLarge."""
        values: Values = {"w": split.word.length, self.letter: length}
        values.update(zip(split.names[1::2], split.sizes))
        found = []
        for formula in self.repeats:
            try:
                found.append(formula.value(values))
            except TooLarge:
                raise
            except Undefined:
                continue
        found = [times for times in found if times >= 0]
        if not found:
            raise Undefined
        return found

    def constants(self) -> Constants:
        """Raises TooLarge."""
        with_each = [constants_of(self.parts, formula) for formula in self.repeats]
        return largest_of([constants_of(self.parts, None), *with_each])

    def identity(self) -> str:
        """Equal for arguments that differ only in notation, and in the pumping length's letter."""
        word = [_part_in_k(part, self.letter) for part in self.parts]
        repeats = [_term_in_k(formula.tree, self.letter) for formula in self.repeats]
        return fingerprint((word, *sorted(repeats, key=repr)))


def _part_in_k(part: Part, letter: str) -> object:
    power = _term_in_k(part.power.tree, letter) if part.power else 1
    return part.symbols, [_part_in_k(inner, letter) for inner in part.group], power, part.mirrored


def _term_in_k(term: Term, letter: str) -> object:
    if isinstance(term, Operation):
        return term.sign, [_term_in_k(operand, letter) for operand in term.operands]
    return "k" if term == letter else term


def read_argument(tree: Tree, alphabet: Alphabet) -> Argument:
    """Read an answer and nothing else. Failing that, take the word and the repeats of a proof."""
    try:
        return _argument(*_word_and_repeats(tree), alphabet)
    except GraderError:
        word, repeats = word_in_proof(tree, alphabet), _repeats_in_proof(tree)
        if word is None or repeats is None:
            raise
        return _argument(word, repeats, alphabet)


def _argument(word: Text, repeats: Text, alphabet: Alphabet) -> Argument:
    word = with_its_comment(word, alphabet)
    with located(line=repeats.line):
        formula = read_formula(_LENGTH_OF_Y.sub("y", NAME.sub("", repeats)), alphabet)
    with located(line=word.line):
        parts = read_parts(NAME.sub("", word), alphabet)
        letter = pumping_length(parts, [formula], {"y"})
    return Argument(alphabet, parts, (formula,), letter, f"word: {word}\nrepeats: {repeats}")


def _word_and_repeats(tree: Tree) -> tuple[Text, Text]:
    is_short_text = isinstance(tree, Text) and len(tree) < LONGEST_LINE
    one_line = ONE_LINE.fullmatch(str(tree)) if is_short_text else None
    if one_line:
        return text_at(one_line[1], tree.line), text_at(one_line[2], tree.line)
    if isinstance(tree, Items):
        found = dict(zip(("word", "repeats"), tree))
    else:
        found = fields(tree, KEYS, "word: a^k b^k")
    word, repeats = found.get("word"), found.get("repeats")
    if not (isinstance(word, Text) and isinstance(repeats, Text)):
        raise fault("bad-value", "Give the `word` and the `repeats`, each as text.", tree.line)
    return word, repeats


def word_in_proof(tree: Tree, alphabet: Alphabet) -> Text | None:
    """Return the word in k that a text chooses, or calls s, w or z, if there is just one."""
    if not (isinstance(tree, Text) and len(tree) < _LONGEST_PROOF and re.search(_VERB, tree)):
        return None
    found = {}
    for line in lines_of(tree):
        for announced in _ANNOUNCED_WORD.finditer(line):
            word = text_at(announced["word"], line.line)
            if _is_word_in_k(word, alphabet):
                found[word.replace(" ", "")] = word
    return next(iter(found.values())) if len(found) == 1 else None


def _is_word_in_k(text: str, alphabet: Alphabet) -> bool:
    with suppress(GraderError):
        parts = read_parts(text, alphabet)
        pumping_length(parts, [], set())
        return any(part.numbers for part in parts)
    return False


def _repeats_in_proof(tree: Tree) -> Text | None:
    """Return the number of repeats that a text names, if there is just one."""
    if not (isinstance(tree, Text) and len(tree) < _LONGEST_PROOF):
        return None
    line_of = {}
    for line in lines_of(tree):
        for of_i, exponent in _NAMED_REPEATS.findall(line):
            line_of[int(of_i or exponent)] = line.line
        for copies_of_y in _SPELT_OUT.findall(line):
            line_of[len(copies_of_y)] = line.line
    if len(line_of) != 1:
        return None
    [(repeats, number)] = line_of.items()
    return text_at(str(repeats), number)


def pumping_length(parts: tuple[Part, ...], repeats: list[Formula], lengths: set[str]) -> str:
    """Return the one letter that the argument uses as a number, besides the `lengths` of words."""
    in_word = {name for part in parts for name in part.numbers}
    in_repeats = {name for formula in repeats for name in formula.numbers}
    letters = sorted(in_word | (in_repeats - lengths))
    advice = "Use only symbols of the alphabet and one pumping length, as in `a^k b^k`"
    if len(letters) > 1:
        raise fault("pattern", f"{advice}, not {quote_all(letters)}.")
    letter = letters[0] if letters else "k"
    uses_words = any(part.variable or part.measured for part in parts)
    measures_words = any(formula.words for formula in repeats)
    has_star = not letter.isalpha()  # a star stands for a number that has no letter
    if uses_words or measures_words or has_star:
        raise fault("pattern", f"{advice}.")
    return letter
