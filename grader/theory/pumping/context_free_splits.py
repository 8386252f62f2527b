"""Which splits uvxyz, with |vxy| ≤ k and |vy| ≥ 1, the opponent tries.

A word of length n has about nk³/6 of them, but many pump alike. In aaab, it does not matter which a
is v. So v may slide right, and y left, until each meets a border between runs or the other one:

    >>> [split.cuts for split in many_splits(frozenset(), Runs.of("aaab"), 1)]
    [(0, 1, 1, 1), (3, 4, 4, 4), (0, 0, 0, 1), (3, 3, 3, 4)]

Up to k = 8, every split that is left is tried. From there on it is these, of which there are O(k):

- every short split at a border;
- with x from one border to another, or empty at a border, a v or a y of every length, where the
  other has at most one symbol;
- with the same x, every v and y whose lengths are in the ratio of two of the problem's numbers.
  Those are how the language a⁵ⁿb⁷ⁿ can be pumped.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import combinations_with_replacement, product
from math import gcd

from grader.theory.pumping.game import Opponent, Split
from grader.theory.pumping.run_lengths import Runs

ALL_SPLITS_UP_TO = 8
_SHORT = 4
"""The most symbols in the vxy of a short split."""
_MOST_BORDERS = 16
"""A word with more, such as (ab)ᵏ, repeats itself, and only some of them are used."""
_RUNS_AROUND = 2
_STAMINA = 6

_Sizes = tuple[int, int]
"""The lengths of v and y."""
_Middle = tuple[int, int]
"""Where x begins and ends."""


def context_free_opponent(numbers: frozenset[int]) -> Opponent:
    """`numbers` are those that the argument and the language are written with."""
    return Opponent(partial(few_splits, numbers), partial(many_splits, numbers), _STAMINA)


def few_splits(numbers: frozenset[int], word: Runs, length: int) -> Iterator[Split]:
    """Yield the likeliest splits: the shortest v and y in each ratio, and the longest v."""
    sizes = [(1, 0), (0, 1), (2, 0), *_ratios(numbers, word, length), (length, 0)]
    return _splits_at_borders(word, _middles(word, length), length, sizes)


def many_splits(numbers: frozenset[int], word: Runs, length: int) -> Iterator[Split]:
    """Yield the simplest first, since the first that survives is shown."""
    if length <= ALL_SPLITS_UP_TO:
        yield from _splits_near_borders(word, length)
        return
    yield from _splits_near_borders(word, _SHORT)
    ratios = [(1, 0), (0, 1), *_ratios(numbers, word, length)]
    middles = _middles(word, length)
    for size in range(1, length + 1):
        ratios = [ratio for ratio in ratios if size * sum(ratio) <= length]
        multiples = [(size * in_v, size * in_y) for in_v, in_y in ratios]
        sizes = dict.fromkeys([*multiples, (1, size), (size, 1)])
        yield from _splits_at_borders(word, middles, length, sizes)


def _ratios(numbers: frozenset[int], word: Runs, length: int) -> list[_Sizes]:
    """Return ratios in lowest terms. Lengths of runs count too: in aⁱbʲcⁱʲ, a b goes with cⁱ."""
    terms = {1, 2, *numbers, *(count for _, count in word.runs if count < length)}
    ratios = set()
    for one, other in product(terms, repeat=2):
        common = gcd(one, other)
        ratios.add((one // common, other // common))
    return sorted((ratio for ratio in ratios if sum(ratio) <= length), key=sum)


def _borders(word: Runs) -> list[int]:
    """Return the word's ends, and the places at which its symbol changes.

    If those are many, return only the first and the last of those that have the same runs around.
    """
    places = [0, *word.ends]
    if len(places) <= _MOST_BORDERS:
        return places
    first, last = {}, {}
    for number, place in enumerate(places):
        before = word.runs[max(0, number - _RUNS_AROUND) : number]
        around = before, word.runs[number : number + _RUNS_AROUND]
        last[around] = place
        if around not in first:
            first[around] = place
    return sorted({*first.values(), *last.values()})


def _middles(word: Runs, length: int) -> list[_Middle]:
    """Return each place for an x that begins and ends at a border."""
    pairs = combinations_with_replacement(_borders(word), 2)
    return [(begin, end) for begin, end in pairs if end - begin < length]


def _splits_at_borders(
    word: Runs, middles: list[_Middle], length: int, sizes: Iterable[_Sizes]
) -> Iterator[Split]:
    for (v_size, y_size), (x_begin, x_end) in product(sizes, middles):
        begin, end = x_begin - v_size, x_end + y_size
        is_allowed = begin >= 0 and end <= word.length and end - begin <= length
        if is_allowed and (x_begin == x_end or min(v_size, y_size) > 0):
            yield Split(word, (begin, x_begin, x_end, end))


def _splits_near_borders(word: Runs, longest: int) -> list[Split]:
    """Return every split with |vxy| ≤ `longest` that cannot slide.

    Its vxy begins at a border or reaches over one, for inside a run it could slide left.
    """
    begins = {border - back for border in _borders(word) for back in range(longest)}
    splits = []
    for begin in sorted(begin for begin in begins if begin >= 0):
        before = word.between(max(0, begin - 1), begin).spelt(1)
        text = word.between(begin, min(word.length, begin + longest)).spelt(longest)
        for v_end, x_end, y_end in combinations_with_replacement(range(len(text) + 1), 3):
            v, x, y = text[:v_end], text[v_end:x_end], text[x_end:y_end]
            if (v or y) and not _can_slide(before, v, x, y):
                splits.append(Split(word, (begin, begin + v_end, begin + x_end, begin + y_end)))
    return sorted(splits, key=_complexity)


def _can_slide(before: str, v: str, x: str, y: str) -> bool:
    """Whether a split with a shorter x, or further left, gives the same word for every i."""
    if x:
        return not v or not y or v[0] == x[0] or y[-1] == x[-1]
    return all(piece[-1] == before for piece in (v, y) if piece)


def _complexity(split: Split) -> tuple[int, int, int]:
    """Short pieces come first, then a short vxy, and then a long v."""
    begin, v_end, x_end, end = split.cuts
    v_size, y_size = v_end - begin, end - x_end
    return v_size + y_size, end - begin, -v_size
