"""The whole subexpressions of a regex as it was typed: finding one, quoting it, underlining it.

A subexpression is named by the range of its tokens. It is a symbol, a group, a repeat, or some
neighbouring factors or branches. So `(a|b)*c` has `a|b` and `(a|b)*`, but never `b)*c`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

from grader.errors import GraderError
from grader.limits import TRUSTED
from grader.reading.notation.regex import PLUS_AS, Plus, parse
from grader.reading.notation.regex_tokens import (
    ATOM,
    CLOSE,
    OPEN,
    PLUS,
    REPEAT,
    UNION,
    Meaning,
    Token,
    tokenize,
)
from grader.results.exhibits import Span
from grader.theory.regular.machines import Op, Regex
from grader.theory.regular.regex_tree import Part
from grader.wording import LONGEST_QUOTE, quote

_MOST_TOKENS = 2_000
_DEEPEST = 90
"""In layers of the tree. A starred group adds three."""


@dataclass(frozen=True)
class WrittenRegex:
    regex: Regex
    meanings: tuple[Meaning, ...]
    """Of each token, with a `+` as the union or the repeat that it stands for."""
    spans: tuple[Span, ...]
    tree: Part
    """It is one and the same for regexes that differ only in their spelling."""
    is_shallow: bool
    """Whether an algorithm may recurse on the tree."""

    def spelling(self, token: int) -> str:
        start, end = self.spans[token]
        return self.regex.text[start:end]

    def span(self, tokens: range) -> Span:
        (start, _), (_, end) = self.spans[tokens[0]], self.spans[tokens[-1]]
        return start, end

    def is_whole(self, tokens: range) -> bool:
        """Whether this is all of the regex, but perhaps for brackets around it."""
        outside = self.meanings[: tokens.start] + self.meanings[tokens.stop :]
        return all(kind in (OPEN, CLOSE) for kind, _ in outside)

    def text_of(self, tokens: range) -> str:
        r"""Leave out what stands between the tokens, such as the `}` of `\texttt{ab}^*`."""
        text = self.spelling(tokens[0]) if tokens else ""
        for token in tokens[1:]:
            (_, gap_start), (gap_end, _) = self.spans[token - 1], self.spans[token]
            gap, spelling = self.regex.text[gap_start:gap_end], self.spelling(token)
            if gap and (gap.isspace() or run_together(self.spelling(token - 1), spelling)):
                text += " "
            text += spelling
        return text

    def placed(self, tokens: range) -> str:
        """Write as in "`b*` at character 4". A long part is not quoted, lest it be cut short."""
        text, (start, end) = self.text_of(tokens), self.span(tokens)
        if len(text) > LONGEST_QUOTE:
            return f"the part from character {start + 1} to {end}"
        return f"{quote(text)} at character {start + 1}"

    def quoted(self, tokens: range) -> str:
        text = self.text_of(tokens) or "ε"  # an empty branch has no tokens
        return quote(text) if len(text) <= LONGEST_QUOTE else self.placed(tokens)

    def named(self, tokens: range) -> str:
        """Write as in "`b*`", and add its place only if the regex has another like it."""
        own, starts = self.meanings[tokens.start : tokens.stop], range(len(self.meanings))
        alike = [at for at in starts if self.meanings[at : at + len(own)] == own]
        if len(alike) == 1 or len(self.text_of(tokens)) > LONGEST_QUOTE:
            return self.quoted(tokens)
        start, _ = self.span(tokens)
        return f"{self.quoted(tokens)} (character {start + 1})"

    def parts_around(self, tokens: range) -> Iterator[Part]:
        """Yield the parts that hold all of these tokens, from the root inwards."""
        holding = [self.tree]
        while holding:
            yield holding[0]
            holding = [part for part in holding[0].parts if _holds(tokens_of(part), tokens)]

    def around(self, tokens: range) -> range:
        """Return the smallest subexpression that holds all of these tokens."""
        *_, part = self.parts_around(tokens)
        inner = [own for own in map(tokens_of, part.parts) if own]
        starts = [own.start for own in inner if own.start <= tokens.start]
        stops = [own.stop for own in inner if own.stop >= tokens.stop]
        if starts and stops:
            return range(max(starts), min(stops))
        return tokens_of(part)  # its own bracket or repeat is among the tokens


def tokens_of(*row: Part) -> range:
    """Return the tokens of a written part, or of several that stand in a row."""
    first, last = row[0].tokens, row[-1].tokens
    assert first is not None and last is not None, "the parts were written"
    return range(first.start, last.stop)


def _holds(outer: range, inner: range) -> bool:
    return outer.start <= inner.start and inner.stop <= outer.stop


def run_together(left: str, right: str) -> bool:
    r"""Whether two tokens need a space between them, as `\cup` and `a`, or `^2` and `1` do."""
    return left[-1:].isalnum() and right[:1].isalnum() and max(len(left), len(right)) > 1


def meanings_of(tokens: Sequence[Token], plus: Plus) -> tuple[Meaning, ...]:
    return tuple(PLUS_AS[plus] if kind == PLUS else (kind, value) for kind, value, _, _ in tokens)


@lru_cache(maxsize=2)  # one answer is run on two words, and then searched
def as_written(regex: Regex) -> WrittenRegex | None:
    """Return None for a regex that is huge, or that was not parsed from its text."""
    try:
        # The text has been read before, so a `!` in it is either a symbol or JFLAP's ε.
        tokens, _ = tokenize(regex.text, regex.alphabet, jflap=True)
    except GraderError:
        return None
    plus = _reading_of_plus(regex, tokens) if len(tokens) <= _MOST_TOKENS else None
    if plus is None:
        return None
    meanings = meanings_of(tokens, plus)
    spans = tuple((start, end) for _, _, start, end in tokens)
    return WrittenRegex(regex, meanings, spans, *_tree(meanings))


def _reading_of_plus(regex: Regex, tokens: list[Token]) -> Plus | None:
    for plus in PLUS_AS:
        with suppress(GraderError):
            if parse(tokens, plus, regex.text, TRUSTED) == regex.nodes:
                return plus
    return None


@dataclass
class _Group:
    """A group that is still being read."""

    start: int
    branches: list[Part] = field(default_factory=list)
    factors: list[Part] = field(default_factory=list)

    def end_branch(self, at: int) -> None:
        tokens = tokens_of(*self.factors) if self.factors else range(at, at)
        self.branches.append(Part("concat", tuple(self.factors), tokens=tokens))
        self.factors = []

    def closed(self, stop: int) -> Part:
        return Part("union", tuple(self.branches), tokens=range(self.start, stop))


@lru_cache(maxsize=256)
def _tree(meanings: tuple[Meaning, ...]) -> tuple[Part, bool]:
    """Return the tree of some tokens that are known to parse, and whether it is shallow."""
    groups = [_Group(0)]
    for at, (kind, value) in enumerate(meanings):
        group = groups[-1]
        if kind == ATOM:
            op, symbols = value
            group.factors.append(_atom(op, symbols, at))
        elif kind == REPEAT:
            body = group.factors.pop()
            tokens = range(tokens_of(body).start, at + 1)
            group.factors.append(Part("repeat", (body,), times=value, tokens=tokens))
        elif kind == OPEN:
            groups.append(_Group(at))
        elif kind == UNION:
            group.end_branch(at)
        elif kind == CLOSE:
            is_empty_set = value == "{" and group.start == at - 1  # as in `{}`
            if not is_empty_set:
                group.end_branch(at)
            groups.pop()
            groups[-1].factors.append(group.closed(at + 1))
    [root] = groups
    root.end_branch(len(meanings))
    tree = root.closed(len(meanings))
    return tree, _depth(tree) <= _DEEPEST


def _atom(op: Op, symbols: tuple[str, ...], at: int) -> Part:
    tokens = range(at, at + 1)
    if op is Op.SYMBOL:
        return Part("symbol", symbols=symbols, tokens=tokens)
    return Part("concat" if op is Op.EMPTY_WORD else "union", tokens=tokens)


def _depth(tree: Part) -> int:
    depth, layer = 0, [tree]
    while layer:
        depth, layer = depth + 1, [inner for part in layer for inner in part.parts]
    return depth
