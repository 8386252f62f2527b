"""A pattern as a flat row of pieces. So `(ab)^2 a^n w` is abab once, a n times, and any word."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.context_free.set_builder import Formula, Part, Undefined
from grader.theory.regular.counters.constraints import TRUE
from grader.theory.regular.counters.obstacles import Cause, Obstacle
from grader.theory.regular.counters.polynomials import Counter, Polynomial
from grader.theory.regular.counters.translation import Counts, Meanings, Translator, variables

_ZERO, _ONCE = Polynomial.of(0), Polynomial.of(1)


class Repeat(NamedTuple):
    """A text, so many times. That number is a constant plus positive multiples of counters."""

    text: str
    times: Polynomial


class AnyWord(NamedTuple):
    """A word variable that is still free. It has a counter for each of its symbols."""

    counters: tuple[Counter, ...]


Piece = Repeat | AnyWord


def counters_of(piece: Piece) -> Sequence[Counter]:
    return piece.times.counters if isinstance(piece, Repeat) else piece.counters


def flattened(parts: Sequence[Part], meanings: Meanings, budget: Budget) -> list[Piece]:
    """Raises Obstacle, or Undefined if an exponent has no value, so that there is no word."""
    return [piece for part in parts for piece in _pieces(part, meanings, budget)]


def _pieces(part: Part, meanings: Meanings, budget: Budget) -> list[Piece]:
    times = _exponent(part.power, meanings, budget) if part.power else _ONCE
    if times == _ZERO:
        return []
    if times.terms:
        return [Repeat(_fixed_base(part, times, meanings, budget), times)]
    if times.constant < 0:
        raise Undefined
    base = _base(part, meanings, budget)
    size = sum(len(piece.text) if isinstance(piece, Repeat) else 1 for piece in base)
    budget.spend((1 + size) * int(times.constant))
    return base * int(times.constant)


def _base(part: Part, meanings: Meanings, budget: Budget) -> list[Piece]:
    """Return the pieces of the part without its exponent."""
    own: Piece = Repeat(part.symbols, _ONCE)
    if part.variable in meanings.fixed:
        own = Repeat(str(meanings.fixed[part.variable]), _ONCE)
    elif part.variable:
        own = _free_word(part.variable, meanings)
    pieces = [own, *flattened(part.group, meanings, budget)]
    if not part.mirrored:
        return pieces
    # A free word may as well be read backwards: that changes none of its counts.
    return [
        Repeat(piece.text[::-1], piece.times) if isinstance(piece, Repeat) else piece
        for piece in reversed(pieces)
    ]


def _free_word(name: str, meanings: Meanings) -> Piece:
    """A word over one symbol is only a number, so `w w` over {a} is a²ⁿ."""
    counts = meanings.words[name]
    if len(counts) == 1:
        [(symbol, count)] = counts.items()
        return Repeat(symbol, count)
    return AnyWord(tuple(Counter(name, symbol) for symbol in counts))


def _fixed_base(part: Part, times: Polynomial, meanings: Meanings, budget: Budget) -> str:
    """Return the text that a varying exponent repeats."""
    try:
        base = _base(part, meanings, budget)
    except Undefined:  # only the exponent 0 gives a word
        raise Obstacle(Cause.NESTED, times.counters) from None
    if varying := [counter for piece in base for counter in counters_of(piece)]:
        raise Obstacle(Cause.NESTED, [*times.counters, *varying])
    return spelt(base)


def _exponent(power: Formula, meanings: Meanings, budget: Budget) -> Polynomial:
    translator = Translator(meanings, budget)
    unfixed = [Counter(name) for name in variables(power.tree) if name not in meanings.fixed]
    try:
        options = translator.options(power.tree)
    except Obstacle:
        raise Obstacle(Cause.EXPONENT, unfixed) from None
    if not options:
        raise Undefined
    where, times = options[0]
    is_exact = where == TRUE and not translator.obstacles
    is_linear = all(len(monomial) == 1 for monomial, _ in times.terms)
    if not (is_exact and is_linear and times.never_falls and times.denominator == 1):
        raise Obstacle(Cause.EXPONENT, unfixed)
    return times


def spelt(pieces: Sequence[Piece]) -> str:
    """Return the word of pieces that have no counters."""
    repeats = [piece for piece in pieces if isinstance(piece, Repeat)]
    return "".join(text * int(times.constant) for text, times in repeats)


def total_counts(pieces: Sequence[Piece]) -> Counts:
    """Return how often the whole word holds each symbol. For (ab)ⁿ aᵐ, a occurs n + m times."""
    counts: dict[str, Polynomial] = {}
    for piece in pieces:
        if isinstance(piece, Repeat):
            added = [(symbol, piece.times) for symbol in piece.text]
        else:
            added = [(counter.symbol, Polynomial.of(counter)) for counter in piece.counters]
        for symbol, amount in added:
            counts[symbol] = counts.get(symbol, _ZERO) + amount
    return counts


def merged(pieces: Sequence[Piece]) -> list[Piece]:
    """Join the neighbours that repeat one text, so that aⁿ (aa)ⁿ becomes a³ⁿ.

    No exponent may be able to go below 0.
    """
    row: list[Piece] = []
    for piece in pieces:
        if isinstance(piece, AnyWord):
            row.append(piece)
        elif piece.text:
            root = _primitive_root(piece.text)
            times = piece.times.scaled(len(piece.text) // len(root))
            if row and isinstance(row[-1], Repeat) and row[-1].text == root:
                row[-1] = Repeat(root, row[-1].times + times)
            else:
                row.append(Repeat(root, times))
    return row


def _primitive_root(text: str) -> str:
    """Return the shortest word of which the text is a power: for abab, that is ab."""
    return text[: (text + text).index(text, 1)]
