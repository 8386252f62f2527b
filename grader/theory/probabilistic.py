"""Probabilistic automata (Rabin, 1963), in exact fractions.

After a word, the machine is in each state with some chance. Those chances form a vector, and each
symbol multiplies it by a matrix. A word's probability is the chance of being in an accepting state.
Here each `a` has an even chance of moving the machine to its accepting state for good:

    >>> half = Fraction(1, 2)
    >>> matrix = ((half, half), (ZERO, ONE))
    >>> coin = PFA(("a",), ("p", "q"), (ONE, ZERO), (matrix,), frozenset([1]))
    >>> probability(coin, "aa", Budget(100))
    Fraction(3, 4)

Two questions look alike and are not. Whether two machines give every word the same probability is
settled by linear algebra, in O(kn³) operations for n states and k symbols (Tzeng, 1992): see
`counterexample`. Whether the same words reach their thresholds is undecidable (Paz, 1971), so
`compare_languages` can often say only how far it looked.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import cycle, islice
from typing import NamedTuple

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.comparison import Comparison
from grader.theory.scaled_distributions import Distributions, ScaledMatrices, only_distribution
from grader.theory.words import Alphabet, Word, words_up_to

Vector = tuple[Fraction, ...]
ZERO, ONE = Fraction(0), Fraction(1)

LONGEST = 12
"""Languages at a threshold are compared on all words up to this length, unless told otherwise."""
FURTHEST = 64
"""And up to this length, as long as no length has more than _CHEAP_LEVEL outcomes."""
_CHEAP_LEVEL = 200

# After that, every word of up to _LONGEST_PERIOD symbols is repeated to _LONGEST_REPEAT symbols,
# with a budget that is _REPEATS_DIVISOR times smaller.
_LONGEST_PERIOD = 3
_LONGEST_REPEAT = 100
_REPEATS_DIVISOR = 10

_STEPS_PER_PRODUCT = 5
_BITS_PER_STEP = 64
_WHOLE_BITS_PER_STEP = 1024
"""Long whole numbers cost less than long fractions, which must be put in lowest terms."""


def _scaling_steps(row: Sequence[Fraction], factor: Fraction) -> int:
    """Return the cost of multiplying a row by a fraction, which grows with its digits."""
    return len(row) * (_STEPS_PER_PRODUCT + factor.denominator.bit_length() // _BITS_PER_STEP)


@dataclass(frozen=True)
class PFA:
    alphabet: Alphabet
    states: tuple[str, ...]
    start: Vector
    matrices: tuple[tuple[Vector, ...], ...]
    """`matrices[i][p][q]` is the chance that the alphabet's symbol `i` leads from p to q."""
    accepting: frozenset[int]
    threshold: Fraction | None = None
    """The cut-point: a word is accepted if its probability is at least this."""

    def after(self, vector: Vector, symbol: int, budget: Budget) -> Vector:
        """Return the distribution after one more symbol, given by its place in the alphabet."""
        result = [ZERO] * len(vector)
        for mass, row in zip(vector, self.matrices[symbol]):
            if mass:
                budget.spend(_scaling_steps(row, mass))
                for target, chance in enumerate(row):
                    if chance:
                        result[target] += mass * chance
        return tuple(result)

    def weight(self, vector: Vector) -> Fraction:
        """Return the chance of being in an accepting state."""
        return sum((vector[state] for state in self.accepting), ZERO)

    def accepts(self, vector: Vector) -> bool:
        return self.threshold is not None and self.weight(vector) >= self.threshold

    @cached_property
    def scaled(self) -> ScaledMatrices:
        """The matrices in whole numbers, for following many words at once."""
        return ScaledMatrices(self.matrices)

    def verdicts(self, distributions: Distributions) -> list[bool]:
        """Return what `accepts` says of each of the distributions."""
        return distributions.reach(self.accepting, self.threshold)

    def extended(self, distributions: Distributions, symbol: str, budget: Budget) -> Distributions:
        """Do as `after` does, in whole numbers."""
        budget.spend(_steps_to_extend(distributions))
        return self.scaled.after(distributions, [self.alphabet.index(symbol)])


def vectors(pfa: PFA, word: Sequence[str], budget: Budget) -> list[Vector]:
    """Return the distribution at the start and after each symbol."""
    found = [pfa.start]
    for symbol in word:
        found.append(pfa.after(found[-1], pfa.alphabet.index(symbol), budget))
    return found


def probability(pfa: PFA, word: Sequence[str], budget: Budget) -> Fraction:
    """Return the chance that the word leaves the machine in an accepting state."""
    return pfa.weight(vectors(pfa, word, budget)[-1])


class _Basis:
    """Linearly independent vectors, kept in echelon form by Gaussian elimination."""

    def __init__(self) -> None:
        self._rows: list[tuple[int, list[Fraction]]] = []
        """Each row with its pivot: a place at which it is 1, and every later row is 0."""

    def add(self, vector: Sequence[Fraction], budget: Budget) -> bool:
        """Add the vector unless it is a combination of earlier ones, and say whether it was new."""
        rest = list(vector)
        for pivot, row in self._rows:
            if factor := rest[pivot]:
                budget.spend(_scaling_steps(row, factor))
                rest = [value - factor * other for value, other in zip(rest, row)]
        for pivot, leading in enumerate(rest):
            if leading:
                self._rows.append((pivot, [value / leading for value in rest]))
                return True
        return False


def counterexample(left: PFA, right: PFA, budget: Budget) -> Word | None:
    """Return the shortest and least word whose probabilities differ.

    This is a breadth-first search of the words, each with both machines' vectors joined end to end.
    If that is a linear combination of earlier ones, then so is the difference in probability after
    any suffix, and the word need not be extended. At most as many words as states are extended.
    """
    basis = _Basis()
    queue: list[tuple[Word, Vector, Vector]] = [((), left.start, right.start)]
    for word, one, other in queue:
        if left.weight(one) != right.weight(other):
            return word
        if basis.add(one + other, budget):
            for index, symbol in enumerate(left.alphabet):
                next_one = left.after(one, index, budget)
                next_other = right.after(other, index, budget)
                queue.append(((*word, symbol), next_one, next_other))
    return None


def canonical(pfa: PFA, budget: Budget) -> list[tuple[Word, str]]:
    """Return a few words with their probabilities, which identify all that the machine computes.

    Two machines have equal results exactly when they give every word the same probability.

    The Hankel matrix has a row for each prefix and a column for each suffix, and holds the
    probability of the two joined. It is infinite, but its rank is at most the number of states
    (Carlyle and Paz, 1971). The result is its first independent rows, with their extensions by one
    symbol, at its first independent columns. In each word, "" marks the end of the prefix.
    """
    suffixes = _spanning_suffixes(pfa, budget)

    independent_rows = _Basis()
    table: list[tuple[Word, list[Fraction]]] = []
    queue: list[tuple[Word, Vector]] = [((), pfa.start)]
    for prefix, vector in queue:
        row = [_dot(vector, chances, budget) for chances in suffixes.values()]
        table.append((prefix, row))
        if independent_rows.add(row, budget):
            for index, symbol in enumerate(pfa.alphabet):
                queue.append(((*prefix, symbol), pfa.after(vector, index, budget)))

    # A suffix may be independent only through needless states, such as ones that no word reaches.
    independent_columns = _Basis()
    kept = []
    for place, suffix in enumerate(suffixes):
        column = [row[place] for _, row in table]
        if independent_columns.add(column, budget):
            kept.append((place, suffix))
    return [
        ((*prefix, "", *suffix), str(row[place])) for prefix, row in table for place, suffix in kept
    ]


def _spanning_suffixes(pfa: PFA, budget: Budget) -> dict[Word, Vector]:
    """Return the first suffixes whose vectors span those of all words.

    A suffix's vector holds, for each state, the chance that the suffix is accepted from there.
    """
    basis = _Basis()
    suffixes: dict[Word, Vector] = {}
    at_the_end = tuple(ONE if state in pfa.accepting else ZERO for state in range(len(pfa.states)))
    candidates: dict[Word, Vector] = {(): at_the_end}
    while candidates:
        new = {word: vector for word, vector in candidates.items() if basis.add(vector, budget)}
        suffixes.update(new)
        candidates = {
            (symbol, *word): tuple(_dot(row, vector, budget) for row in matrix)
            for symbol, matrix in zip(pfa.alphabet, pfa.matrices)
            for word, vector in new.items()
        }
    return suffixes


def _dot(one: Vector, other: Vector, budget: Budget) -> Fraction:
    budget.spend(_STEPS_PER_PRODUCT * len(one))
    return sum((a * b for a, b in zip(one, other) if a and b), ZERO)


class Level(NamedTuple):
    """Where the words of one length lead. An *outcome* is a pair of vectors, one in each machine.

    The outcomes are in the order of their least words.
    """

    length: int
    least_words: list[int]
    """Each as a numeral whose digits are its symbols. Over a and b, the word bab is 101, or 5."""
    counts: list[int]
    """How many words have each outcome."""
    left: Distributions
    right: Distributions

    def word(self, outcome: int, alphabet: Alphabet) -> Word:
        numeral = self.least_words[outcome]
        backwards = []
        for _ in range(self.length):
            numeral, digit = divmod(numeral, len(alphabet))
            backwards.append(alphabet[digit])
        return tuple(reversed(backwards))

    def first_word_only_in(
        self, one: list[bool], other: list[bool], alphabet: Alphabet
    ) -> Word | None:
        """`one` and `other` are two machines' verdicts on the outcomes."""
        if one != other:
            for outcome, (in_one, in_other) in enumerate(zip(one, other)):
                if in_one and not in_other:
                    return self.word(outcome, alphabet)
        return None


def _steps_to_extend(distributions: Distributions) -> int:
    """Return the cost of one more symbol: a row of products for each mass that is not 0."""
    masses = distributions.masses
    rows = sum(len(of_state) - of_state.count(0) for of_state in masses)
    for_digits = distributions.denominator.bit_length() // _WHOLE_BITS_PER_STEP
    return rows * len(masses) * (_STEPS_PER_PRODUCT + for_digits)


def _merged(level: Level) -> Level:
    """Make one outcome of those that have the same pair of vectors."""
    if len(set(level.left.masses[0])) == len(level.counts):  # one state tells them all apart
        return level
    pairs = zip(*level.left.masses, *level.right.masses)
    first_with: dict[tuple[int, ...], int] = {}
    counts: dict[int, int] = {}
    for outcome, pair in enumerate(pairs):
        first = first_with.setdefault(pair, outcome)
        counts[first] = counts.get(first, 0) + level.counts[outcome]
    kept = list(counts)
    if len(kept) == len(level.counts):
        return level
    least_words = [level.least_words[outcome] for outcome in kept]
    left, right = level.left.only(kept), level.right.only(kept)
    return Level(level.length, least_words, list(counts.values()), left, right)


def levels(left: PFA, right: PFA, budget: Budget) -> Iterator[Level]:
    """Yield the level of each length from 0. One that the budget cannot finish is not begun."""
    symbols = range(len(left.alphabet))
    level = Level(0, [0], [1], only_distribution(left.start), only_distribution(right.start))
    while True:
        yield level
        try:
            steps = _steps_to_extend(level.left) + _steps_to_extend(level.right)
            budget.spend(len(symbols) * steps)
        except BudgetError:
            return
        longer = Level(
            level.length + 1,
            [word * len(symbols) + symbol for word in level.least_words for symbol in symbols],
            [count for count in level.counts for _ in symbols],
            left.scaled.after(level.left, symbols),
            right.scaled.after(level.right, symbols),
        )
        level = _merged(longer)


def compare_languages(left: PFA, right: PFA, longest: int, budget: Budget) -> Comparison:
    """Compare the words at or above each machine's threshold, up to `longest` symbols or further.

    The languages are proved equal in two cases. Either the thresholds and all the probabilities
    are equal, or some length brings no new pair of vectors, so that no longer one can.
    """
    if left.threshold == right.threshold and counterexample(left, right, budget) is None:
        return Comparison()
    extra: Word | None = None
    missing: Word | None = None
    seen: set[tuple[tuple[int, ...], tuple[int, ...]]] = set()
    length = -1  # up to which every word has been compared
    for level in islice(levels(left, right, budget), FURTHEST + 1):
        differs = extra is not None or missing is not None
        is_cheap = len(level.counts) <= _CHEAP_LEVEL
        if length >= longest and (differs or not is_cheap):
            break
        length += 1
        in_left, in_right = left.verdicts(level.left), right.verdicts(level.right)
        if extra is None:
            extra = level.first_word_only_in(in_left, in_right, left.alphabet)
        if missing is None:
            missing = level.first_word_only_in(in_right, in_left, left.alphabet)
        if extra is not None and missing is not None:
            break
        if is_cheap:
            pairs = set(zip(level.left.in_lowest_terms(), level.right.in_lowest_terms()))
            if pairs <= seen:
                return Comparison(extra, missing)
            seen |= pairs
    if extra is not None or missing is not None:
        return Comparison(extra, missing, length)
    return _compare_repeats(left, right, length, Budget(budget.steps // _REPEATS_DIVISOR))


def _compare_repeats(left: PFA, right: PFA, length: int, budget: Budget) -> Comparison:
    """Try long repeats of each short word, such as ababab, along which probabilities drift most.

    The languages are known to agree up to `length`.
    """
    periods = (word for word in words_up_to(left.alphabet, _LONGEST_PERIOD) if word)
    tried = 0
    with suppress(BudgetError):
        for period in periods:
            one, other = only_distribution(left.start), only_distribution(right.start)
            word: Word = ()
            for symbol in islice(cycle(period), _LONGEST_REPEAT):
                one = left.extended(one, symbol, budget)
                other = right.extended(other, symbol, budget)
                word += (symbol,)
                [in_left], [in_right] = left.verdicts(one), right.verdicts(other)
                if in_left != in_right:
                    extra, missing = (word, None) if in_left else (None, word)
                    return Comparison(extra, missing, length, tried + 1, sampled=True)
            tried += 1
    return Comparison(None, None, length, tried)
