"""The pumping lemma's game, for one pumping length."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from grader.theory.words import Word


class Split(NamedTuple):
    x: Word
    y: Word
    z: Word

    def pumped(self, times: int) -> Word:
        return self.x + self.y * times + self.z


def splits(word: Word, length: int) -> Iterator[Split]:
    """Yield every split with |xy| ≤ `length` and y not empty, the shortest xy first."""
    for end in range(1, min(length, len(word)) + 1):
        yield from (Split(word[:begin], word[begin:end], word[end:]) for begin in range(end))


def escapes(split: Split, repeats: Iterable[int], inside: Callable[[Word], bool]) -> bool:
    """Whether some number of repeats pumps the split out of the language."""
    return any(not inside(split.pumped(times)) for times in repeats)
