"""Long words that are worth trying on a Turing machine. Whether they are members is found later."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import combinations, count, groupby, islice, pairwise
from random import Random

from grader.theory.context_free.probes import in_turn
from grader.theory.randomness import pick
from grader.theory.turing.machines import RIGHT, TuringMachine
from grader.theory.words import Alphabet, Word

_MOST_SHAPES = 6
_MOST_RUNS_IN_A_SHAPE = 6
_MOST_STRETCHED_SETS = 15


def shape_of(word: Word) -> Word:
    """Return the symbol of each run. The shape of `aabbba` is `aba`."""
    return tuple(symbol for symbol, _ in groupby(word))


def shaped_like(members: Iterable[Word]) -> Iterator[Word]:
    """Yield words that differ from the first members only in the lengths of their runs.

    >>> ["".join(word) for word in islice(shaped_like([("a", "b")]), 6)]
    ['ab', 'abb', 'aab', 'abbb', 'aabb', 'aaab']
    """
    shapes = dict.fromkeys(map(shape_of, members))
    usable = (shape for shape in shapes if 1 < len(shape) <= _MOST_RUNS_IN_A_SHAPE)
    return in_turn(map(_with_shape, islice(usable, _MOST_SHAPES)))


def _with_shape(shape: Word) -> Iterator[Word]:
    for length in count(len(shape)):
        for cuts in combinations(range(1, length), len(shape) - 1):
            runs = zip(shape, pairwise([0, *cuts, length]))
            yield tuple(symbol for symbol, (start, end) in runs for _ in range(end - start))


def grown(member: Word, longest: int, rng: Random) -> Iterator[Word]:
    """Yield longer words that many a language holds, if it holds this one.

    From `ab#ab` come `aaabbb#aaabbb`, and `abbba#abbba` with `abb` for `a` and `ba` for `b`.
    """
    symbols = sorted(set(member))
    subsets = (
        subset for size in range(len(symbols), 0, -1) for subset in combinations(symbols, size)
    )
    return in_turn(
        _substituted(member, subset, longest, rng)
        for subset in islice(subsets, _MOST_STRETCHED_SETS)
    )


def _substituted(member: Word, replaced: Word, longest: int, rng: Random) -> Iterator[Word]:
    """Put a longer word for each of some symbols. The longest result comes first."""
    occurrences = sum(1 for symbol in member if symbol in replaced)
    most = 1 + (longest - len(member)) // occurrences
    for size in dict.fromkeys(in_turn([range(most, 1, -1), range(2, most)])):
        stretched = {symbol: (symbol,) * size for symbol in replaced}
        mixed = {symbol: random_word(replaced, size, rng) for symbol in replaced}
        mirrored = {
            symbol: word[: size // 2] + word[size // 2 :: -1] for symbol, word in mixed.items()
        }
        for words in (stretched, mixed, mirrored):
            yield tuple(new for symbol in member for new in words.get(symbol, (symbol,)))


def random_word(symbols: Word, length: int, rng: Random) -> Word:
    return tuple(pick(rng, symbols) for _ in range(length))


def near_misses(word: Word, alphabet: Alphabet, rng: Random) -> Iterator[Word]:
    """Yield the word with one edit: first at its end, and then at random places.

    Half of those places are where two runs meet, since a miscount shows there.
    """
    if not word:
        return
    yield from (word[:-1], word + word[-1:], (*word[:-1], pick(rng, alphabet)))
    borders = [0, *(at for at in range(1, len(word)) if word[at - 1] != word[at])]
    for _ in word:
        for at in (pick(rng, borders), pick(rng, range(len(word)))):
            before, rest, symbol = word[:at], word[at:], pick(rng, alphabet)
            doubled, deleted = before + rest[:1] + rest, before + rest[1:]
            inserted, replaced = (*before, symbol, *rest), (*before, symbol, *rest[1:])
            swapped = before[:-1] + rest[:1] + before[-1:] + rest[1:]
            yield pick(rng, [doubled, deleted, inserted, replaced, swapped])
    yield from (word + word, word[::-1])


def first_pass_words(machine: TuringMachine) -> list[Word]:
    """Return a word that leads to each move that the machine can take before it first turns back.

    A machine that has a special case for some long word, or counts in its states, reads it so.
    """
    onward: dict[int, list[tuple[str, int]]] = {}
    for move in sorted(machine.moves, key=lambda move: move.reads):
        if move.reads[0] in machine.alphabet and move.shifts[0] == RIGHT:
            onward.setdefault(move.source, []).append((move.reads[0], move.target))
    word_to: dict[int, Word] = {machine.start: ()}
    reached = [machine.start]
    for state in reached:
        for symbol, target in onward.get(state, []):
            if target not in word_to:
                word_to[target] = (*word_to[state], symbol)
                reached.append(target)
    endings = [(), *((symbol,) for symbol in machine.alphabet)]
    return [word + ending for word in word_to.values() for ending in endings]
