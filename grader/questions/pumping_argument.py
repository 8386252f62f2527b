"""A pumping argument as a student writes it: a word in terms of k, and a number of repeats."""

from __future__ import annotations

import re
from dataclasses import dataclass

from grader.errors import fault, located
from grader.questions.typed import fields
from grader.reading.notation.formulas import read_formula
from grader.reading.notation.word_patterns import read_parts
from grader.reading.yaml.tree import Items, Text, Tree, text_at
from grader.theory.context_free.set_builder import Formula, Part, TooLarge, Undefined, Values
from grader.theory.pumping import Split
from grader.theory.words import Alphabet
from grader.wording import quote_all

LONGEST_WORD = 2_000
_KEYS = dict.fromkeys(["word", "w", "s", "string"], "word") | dict.fromkeys(
    ["repeats", "repeat", "i", "pump", "times"], "repeats"
)
_NAMED = r"(?:\w{1,7} *[:=] *)?"
_ONE_LINE = re.compile(rf"{_NAMED}([^\n=:]{{1,300}}?)\s*(?:\bwith\b|[,;])\s*{_NAMED}([^\n=]+)")


@dataclass(frozen=True)
class Argument:
    parts: tuple[Part, ...]
    repeats: Formula
    letter: str
    """What the student calls the pumping length."""
    text: str

    def times(self, length: int, split: Split) -> int:
        values: Values = {self.letter: length, "y": len(split.y)}
        times = self.repeats.value(values)
        if times < 0:
            raise Undefined
        if len(split.x + split.z) + times * len(split.y) > 2 * LONGEST_WORD:
            raise TooLarge
        return times


def _unnamed(text: str) -> str:
    return re.sub(r"^[a-z] *= *", "", text)


def read_argument(tree: Tree, alphabet: Alphabet) -> Argument:
    short = _ONE_LINE.fullmatch(tree) if isinstance(tree, Text) and len(tree) < 700 else None
    if short:
        tree = Items(text_at(part, tree.line) for part in short.groups())
    found = (
        dict(zip(("word", "repeats"), tree))
        if isinstance(tree, Items)
        else fields(tree, _KEYS, "word: a^k b^k")
    )
    word, repeats = found.get("word"), found.get("repeats")
    if not (isinstance(word, Text) and isinstance(repeats, Text)):
        raise fault("bad-value", "Give the `word` and the `repeats`, each as text.", tree.line)
    with located(line=repeats.line):
        formula = read_formula(re.sub(r"\|y\||len\(y\)", "y", _unnamed(repeats)), alphabet)
    with located(line=word.line):
        parts = read_parts(_unnamed(word), alphabet)
        letters = sorted(
            {name for part in parts for name in part.numbers} | set(formula.numbers) - {"y"}
        )
        if (
            any(part.variable or part.measured for part in parts)
            or formula.words
            or len(letters) > 1
            or not "".join(letters or "k").isalpha()
        ):
            raise fault(
                "pattern",
                "Use only symbols of the alphabet and one pumping length, as in `a^k "
                f"b^k`{', not ' + quote_all(letters) if len(letters) > 1 else ''}.",
            )
    return Argument(parts, formula, "".join(letters) or "k", f"word: {word}\nrepeats: {repeats}")
