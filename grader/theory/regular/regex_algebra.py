"""Regular expressions that simplify themselves as they are put together."""

from __future__ import annotations

from dataclasses import dataclass, field

from grader.theory.regular.machines import Node, Op, Regex
from grader.theory.words import Alphabet, Word

_SPELLINGS = {"|": "|∪∨", "*": "*∗⋆", "ε": "ελϵ", "∅": "∅Øø"}


@dataclass(frozen=True)
class Term:
    """Terms are equal when their texts are, so that comparing them does not recurse."""

    text: str
    op: Op = field(compare=False)
    parts: tuple[Term, ...] = field(default=(), compare=False, repr=False)
    nullable: bool = field(default=False, compare=False)

    def factors(self) -> tuple[Term, ...]:
        return self.parts if self.op in (Op.CONCAT, Op.EMPTY_WORD) else (self,)

    def options(self) -> tuple[Term, ...]:
        return self.parts if self.op in (Op.UNION, Op.EMPTY_SET) else (self,)


class Algebra:
    """Builds terms whose text reads back over one alphabet. It never writes `+`."""

    def __init__(self, alphabet: Alphabet) -> None:
        self.alphabet = alphabet
        self._signs = {
            sign: next((char for char in spellings if char not in alphabet), sign)
            for sign, spellings in _SPELLINGS.items()
        }
        self._brackets = (r"\{", r"\}") if {"(", ")"} & set(alphabet) else ("(", ")")
        self._gap = "" if all(len(symbol) == 1 for symbol in alphabet) else " "
        self.nothing = Term(self._signs["∅"], Op.EMPTY_SET)
        self.empty = Term(self._signs["ε"], Op.EMPTY_WORD, nullable=True)

    def word(self, word: Word) -> Term:
        return self.concat(*(Term(symbol, Op.SYMBOL) for symbol in word))

    def _inner(self, term: Term, *looser: Op) -> str:
        return term.text.join(self._brackets) if term.op in looser else term.text

    def concat(self, *terms: Term) -> Term:
        """∅r = r∅ = ∅, εr = rε = r, r*r* = r*."""
        parts: list[Term] = []
        for factor in (factor for term in terms for factor in term.factors()):
            if factor.op is Op.EMPTY_SET:
                return factor
            if not (factor.op is Op.STAR and parts[-1:] == [factor]):
                parts.append(factor)
        if len(parts) < 2:
            return parts[0] if parts else self.empty
        text = self._gap.join(self._inner(part, Op.UNION) for part in parts)
        return Term(text, Op.CONCAT, tuple(parts), all(part.nullable for part in parts))

    def star(self, term: Term) -> Term:
        """∅* = ε* = ε, (r*)* = r*, (ε|r)* = r*, (r*|s)* = (r|s)*."""
        options = (o.parts[0] if o.op is Op.STAR else o for o in term.options() if o != self.empty)
        inner = self._either([part for option in options for part in option.options()])
        if inner.op is Op.EMPTY_SET:
            return self.empty
        return Term(
            self._inner(inner, Op.UNION, Op.CONCAT) + self._signs["*"], Op.STAR, (inner,), True
        )

    def union(self, left: Term, right: Term) -> Term:
        """r|∅ = r, r|r = r, ε|rr* = r*; a shared start or end is taken out if that is shorter."""
        options = list(left.options())
        for new in right.options():
            for place, old in enumerate(options):
                merged = self._factored(old, new)
                if len(merged.text) <= len(old.text) + len(new.text):
                    options[place : place + 1] = merged.options()
                    break
            else:
                options.append(new)
        return self._either(options)

    def _factored(self, left: Term, right: Term) -> Term:
        one, other = left.factors(), right.factors()
        shortest = min(len(one), len(other))
        head = next((n for n in range(shortest) if one[n] != other[n]), shortest)
        tail = next((n for n in range(shortest - head) if one[~n] != other[~n]), shortest - head)
        middles = [self.concat(*parts[head : len(parts) - tail]) for parts in (one, other)]
        middle = self._either([option for term in middles for option in term.options()])
        return self.concat(*one[:head], middle, *one[len(one) - tail :])

    def _either(self, options: list[Term]) -> Term:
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
        """Return r* for rr* or r*r."""
        parts = term.factors()
        for star, rest in ((parts[-1:], parts[:-1]), (parts[:1], parts[1:])):
            if star and star[0].op is Op.STAR and star[0].parts[0].factors() == rest:
                return star[0]
        return term

    def from_regex(self, regex: Regex) -> Term:
        stack: list[Term] = []
        for op, symbols, _, _ in regex.nodes:
            if op is Op.EMPTY_WORD:
                stack.append(self.empty)
            elif op in (Op.SYMBOL, Op.EMPTY_SET):
                stack.append(self._either([self.word((symbol,)) for symbol in symbols]))
            elif op in (Op.UNION, Op.CONCAT):
                right, left = stack.pop(), stack.pop()
                stack.append(
                    self.union(left, right) if op is Op.UNION else self.concat(left, right)
                )
            elif op is Op.OPTION:
                stack.append(self.union(stack.pop(), self.empty))
            else:
                inner = stack.pop()
                stack.append(self.concat(*[inner] * (op is Op.PLUS), self.star(inner)))
        return stack[0]

    def to_regex(self, term: Term) -> Regex:
        backwards: list[Node] = []
        stack = [term]
        while stack:
            top = stack.pop()
            symbols = (top.text,) if top.op is Op.SYMBOL else ()
            backwards += [(top.op, symbols, 0, len(term.text))] * max(1, len(top.parts) - 1)
            stack += top.parts
        return Regex(self.alphabet, tuple(reversed(backwards)), term.text)
