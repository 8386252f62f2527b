"""Random regexes, typed in one of the notations that students use, with their subexpressions.

A tree is a symbol's number (0 or 1), "ε", "Σ", or a tuple of an operator and its operands. The
operators are "|", "·", "*", "+", "?" and "2", which is the count in `a{2}`.
"""

from itertools import combinations
from typing import NamedTuple


class Notation(NamedTuple):
    union: str = "|"
    star: str = "*"
    empty: str = "ε"
    plus: str = ""
    option: str = ""
    twice: str = ""
    any_symbol: str = ""
    """A notation lacks the four above where they are empty."""
    dot: str = ""
    brackets: tuple[str, str] = ("(", ")")
    gaps: tuple[str, ...] = ("",)
    symbols: tuple[str, str] = ("a", "b")
    setting: str = ""


NOTATIONS = {
    "plain": Notation(),
    "programmer": Notation(plus="+", option="?", twice="{2}", any_symbol="[ab]"),
    "repeat by setting": Notation(plus="+", setting="plus: repeat"),
    "plus as union": Notation(union="+", empty="λ", symbols=("0", "1")),
    "union by setting": Notation(union="+", plus="^+", setting="plus: union"),
    "cup": Notation(union="∪", any_symbol="Σ", dot="∘", plus="⁺"),
    "letter U": Notation(union="U", empty="eps", gaps=(" ",)),
    "spaces": Notation(gaps=("", " ", "  ")),
    "powers": Notation(star="^*", twice="^{2}", symbols=("0", "1")),
    "LaTeX": Notation(
        union=r"\cup", star="^{*}", empty=r"\epsilon", any_symbol=r"\Sigma", gaps=(" ",)
    ),
    "long symbols": Notation(symbols=("push", "pop"), gaps=(" ",)),
    "sets": Notation(union=",", brackets=("{", "}")),
}


def random_tree(rng, notation, depth):
    if depth == 0 or rng.random() < 0.1:
        return rng.choice([0, 1] * 4 + ["ε", "Σ" if notation.any_symbol else 0])
    signs = {"*": notation.star, "+": notation.plus, "?": notation.option, "2": notation.twice}
    operator = rng.choice(["|", "·", "·", "·", "*", *(op for op in signs if signs[op])])
    count = 1 if operator in signs else rng.choice([2, 2, 3])
    return (operator, *(random_tree(rng, notation, depth - 1) for _ in range(count)))


def with_one_part_replaced(rng, notation, tree):
    if isinstance(tree, tuple) and rng.random() < 0.8:
        at = rng.randrange(1, len(tree))
        return (*tree[:at], with_one_part_replaced(rng, notation, tree[at]), *tree[at + 1 :])
    if isinstance(tree, tuple) and rng.random() < 0.6:
        return tree[1]
    return random_tree(rng, notation, rng.choice([0, 1]))


class TypedRegex:
    """`wholes` holds the span in `text` of each subexpression, and of each row of them."""

    def __init__(self, rng, notation, tree):
        self.rng, self.notation = rng, notation
        self.text, self.wholes = "", set()
        self._operand(tree, bracketed={"|"} if notation.union == "," else set())

    def _token(self, spelling):
        if self.text:
            self.text += self.rng.choice(self.notation.gaps)
        self.text += spelling
        return len(self.text) - len(spelling)

    def _operand(self, tree, bracketed):
        """Write a tree, and return where it starts."""
        notation = self.notation
        if not isinstance(tree, tuple):
            atoms = {"ε": notation.empty, "Σ": notation.any_symbol}
            start = self._token(atoms.get(tree) or notation.symbols[tree])
        elif tree[0] in bracketed:
            start = self._token(notation.brackets[0])
            self._operand(tree, set())
            self._token(notation.brackets[1])
        elif tree[0] in "|·":
            start = self._row(tree)
        else:
            start = self._operand(tree[1], set("|·*+?2"))
            signs = (notation.star, notation.plus, notation.option, notation.twice)
            self._token(signs["*+?2".index(tree[0])])
        self.wholes.add((start, len(self.text)))
        return start

    def _row(self, tree):
        operator, *operands = tree
        joint = self.notation.union if operator == "|" else self.notation.dot
        spans = []
        for operand in operands:
            if spans and joint:
                self._token(joint)
            spans.append((self._operand(operand, {"|", operator}), len(self.text)))
        self.wholes |= {(start, end) for (start, _), (_, end) in combinations(spans, 2)}
        return spans[0][0]
