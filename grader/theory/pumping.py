"""The pumping lemma for regular languages (Sipser, section 1.4), as a game.

To show that a language is not regular, a student names a word in it of at least p symbols. The
opponent splits the word as xyz, with |xy| ≤ p and y not empty. The student wins if, for every such
split, some xyⁱz lies outside the language. There are p(p + 1) / 2 splits to try.

    >>> ["".join(split.pumped(2)) for split in splits(tuple("aabb"), 2)]
    ['aaabb', 'aaaabb', 'aaabb']
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from grader.theory.words import Word


class Split(NamedTuple):
    x: Word
    y: Word
    z: Word

    def pumped(self, times: int) -> Word:
        """Return xyⁱz, where i is `times`."""
        return self.x + self.y * times + self.z


def splits(word: Word, length: int) -> Iterator[Split]:
    """Yield every split with |xy| ≤ `length` and y not empty, the shortest xy first."""
    for end in range(1, min(length, len(word)) + 1):
        for begin in range(end):
            yield Split(word[:begin], word[begin:end], word[end:])


def escapes(split: Split, repeats: Iterable[int], inside: Callable[[Word], bool]) -> bool:
    """Whether some number of repeats pumps the split out of the language."""
    return any(not inside(split.pumped(times)) for times in repeats)
