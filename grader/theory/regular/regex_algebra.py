"""Regular expressions that simplify themselves as they are put together.

State elimination, done blindly, writes things like ε(a|∅)*ε. Here each operator applies identities
of regular expressions (Hopcroft, Motwani and Ullman, section 3.4) as it builds its result:

    >>> algebra = Algebra(("a", "b", "c"))
    >>> algebra.union(algebra.word(tuple("aaab")), algebra.word(tuple("aaac"))).text
    'aaa(b|c)'
    >>> algebra.star(algebra.union(algebra.empty, algebra.word(("a",)))).text
    'a*'

An operator looks only at the top levels of its operands, and takes polynomial time. The result is
short, but not always the shortest: finding that is PSPACE-hard.
"""

from __future__ import annotations

from dataclasses import dataclass, field

from grader.theory.regular.machines import Node, Op, Regex
from grader.theory.words import Alphabet, Word

_SPELLINGS = {"|": "|∪∨", "*": "*∗⋆", "ε": "ελϵ", "∅": "∅Øø"}
"""The ways to write each sign. The first that is not a symbol of the alphabet is used."""


def _unused_spelling(sign: str, alphabet: Alphabet) -> str:
    for spelling in _SPELLINGS[sign]:
        if spelling not in alphabet:
            return spelling
    return sign


@dataclass(frozen=True)
class Term:
    """A regular expression as a tree. A union or a concatenation has two or more `parts`.

    Terms are equal when their texts are, so that comparing them does not recurse.
    """

    text: str
    op: Op = field(compare=False)
    parts: tuple[Term, ...] = field(default=(), compare=False, repr=False)
    nullable: bool = field(default=False, compare=False)
    """Whether it matches the empty word."""

    def factors(self) -> tuple[Term, ...]:
        """Return the terms of which this is the concatenation. For ε there are none."""
        return self.parts if self.op in (Op.CONCAT, Op.EMPTY_WORD) else (self,)

    def options(self) -> tuple[Term, ...]:
        """Return the terms of which this is the union. For ∅ there are none."""
        return self.parts if self.op in (Op.UNION, Op.EMPTY_SET) else (self,)


class Algebra:
    """Builds terms whose text reads back over one alphabet. `nothing` is ∅, and `empty` is ε.

    It never writes `+`, which is union in some books and repetition in others.
    """

    def __init__(self, alphabet: Alphabet) -> None:
        self.alphabet = alphabet
        self._signs = {sign: _unused_spelling(sign, alphabet) for sign in _SPELLINGS}
        self._brackets = (r"\{", r"\}") if {"(", ")"} & set(alphabet) else ("(", ")")
        self._gap = "" if all(len(symbol) == 1 for symbol in alphabet) else " "
        self.nothing = Term(self._signs["∅"], Op.EMPTY_SET)
        self.empty = Term(self._signs["ε"], Op.EMPTY_WORD, nullable=True)

    def word(self, word: Word) -> Term:
        return self.concat(*(Term(symbol, Op.SYMBOL) for symbol in word))

    def _operand_text(self, term: Term, *looser: Op) -> str:
        """Return the term's text, in brackets if its operator is one of the `looser` ones."""
        if term.op not in looser:
            return term.text
        opening, closing = self._brackets
        return opening + term.text + closing

    def concat(self, *terms: Term) -> Term:
        """∅r = r∅ = ∅, εr = rε = r, r*r* = r*."""
        parts: list[Term] = []
        for factor in (factor for term in terms for factor in term.factors()):
            if factor.op is Op.EMPTY_SET:
                return factor
            repeats_a_star = factor.op is Op.STAR and parts[-1:] == [factor]
            if not repeats_a_star:
                parts.append(factor)
        if len(parts) < 2:
            return parts[0] if parts else self.empty
        text = self._gap.join(self._operand_text(part, Op.UNION) for part in parts)
        return Term(text, Op.CONCAT, tuple(parts), all(part.nullable for part in parts))

    def star(self, term: Term) -> Term:
        """∅* = ε* = ε, (r*)* = r*, (ε|r)* = r*, (r*|s)* = (r|s)*."""
        options: list[Term] = []
        for option in term.options():
            if option != self.empty:
                unstarred = option.parts[0] if option.op is Op.STAR else option
                options += unstarred.options()
        inner = self._either(options)
        if inner.op is Op.EMPTY_SET:
            return self.empty
        text = self._operand_text(inner, Op.UNION, Op.CONCAT) + self._signs["*"]
        return Term(text, Op.STAR, (inner,), nullable=True)

    def union(self, left: Term, right: Term) -> Term:
        """r|∅ = r, r|r = r, ε|rr* = r*; a shared start or end is taken out if that is shorter."""
        options = list(left.options())
        for new in right.options():
            for place, old in enumerate(options):
                merged = self._factored(old, new)
                is_shorter = len(merged.text) < len(old.text) + len("|") + len(new.text)
                if is_shorter:
                    options[place : place + 1] = merged.options()
                    break
            else:
                options.append(new)
        return self._either(options)

    def _factored(self, left: Term, right: Term) -> Term:
        """Return the union with its shared start and end taken out: abd|acd = a(b|c)d."""
        one, other = left.factors(), right.factors()
        head = _shared_start(one, other)
        tail = _shared_start(one[head:][::-1], other[head:][::-1])
        left_middle = self.concat(*one[head : len(one) - tail])
        right_middle = self.concat(*other[head : len(other) - tail])
        middle = self._either([*left_middle.options(), *right_middle.options()])
        return self.concat(*one[:head], middle, *one[len(one) - tail :])

    def _either(self, options: list[Term]) -> Term:
        """Return the union of terms that are not unions, without repeats or a needless ε."""
        if self.empty in options:
            options = [self._as_star(option) for option in options]
            if any(option.nullable and option != self.empty for option in options):
                options = [option for option in options if option != self.empty]
        parts = tuple(dict.fromkeys(options))
        if len(parts) < 2:
            return parts[0] if parts else self.nothing
        text = self._signs["|"].join(part.text for part in parts)
        return Term(text, Op.UNION, parts, any(part.nullable for part in parts))

    @staticmethod
    def _as_star(term: Term) -> Term:
        """Return r* for rr* or r*r, as is right beside an ε. Return any other term unchanged."""
        factors = term.factors()
        if not factors:
            return term
        for end, rest in ((factors[-1], factors[:-1]), (factors[0], factors[1:])):
            if end.op is Op.STAR and end.parts[0].factors() == rest:
                return end
        return term

    def from_regex(self, regex: Regex) -> Term:
        """Return the expression as a simplified term, with r+ as rr* and r? as r|ε."""
        stack: list[Term] = []
        for op, symbols, _, _ in regex.nodes:
            if op is Op.EMPTY_WORD:
                stack.append(self.empty)
            elif op in (Op.SYMBOL, Op.EMPTY_SET):
                # A node allows any one of its symbols, and ∅ has none.
                stack.append(self._either([self.word((symbol,)) for symbol in symbols]))
            elif op is Op.UNION:
                right, left = stack.pop(), stack.pop()
                stack.append(self.union(left, right))
            elif op is Op.CONCAT:
                right, left = stack.pop(), stack.pop()
                stack.append(self.concat(left, right))
            elif op is Op.OPTION:
                stack.append(self.union(stack.pop(), self.empty))
            elif op is Op.PLUS:
                inner = stack.pop()
                stack.append(self.concat(inner, self.star(inner)))
            else:
                stack.append(self.star(stack.pop()))
        return stack[0]

    def to_regex(self, term: Term) -> Regex:
        """Return the term in postfix order. Every node is given the span of the whole text."""
        backwards: list[Node] = []
        stack = [term]
        while stack:
            top = stack.pop()
            symbols = (top.text,) if top.op is Op.SYMBOL else ()
            node = top.op, symbols, 0, len(term.text)
            copies = max(1, len(top.parts) - 1)  # joining n parts takes n - 1 binary operators
            backwards += [node] * copies
            stack += top.parts
        return Regex(self.alphabet, tuple(reversed(backwards)), term.text)


def _shared_start(one: tuple[Term, ...], other: tuple[Term, ...]) -> int:
    """Return the length of the longest common prefix."""
    for place, (left, right) in enumerate(zip(one, other)):
        if left != right:
            return place
    return min(len(one), len(other))
