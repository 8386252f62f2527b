"""Which question a file's name refers to."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from fnmatch import fnmatchcase
from functools import lru_cache
from typing import NamedTuple

ANSWER_ENDINGS = frozenset(
    {"jff", "jflap", "xml", "yaml", "yml", "json", "ao", "aom", "txt", "text", "md", "csv", "tsv"}
    | {"dot", "gv", "tex", "tikz", "re", "regex", "cfg", "dfa", "nfa"}
)
_ENDINGS = re.compile(
    rf"(?:\.(?:{'|'.join(sorted(ANSWER_ENDINGS))}))*(?:\.[a-z][a-z0-9]{{1,6}})?$", re.I
)
_COPY = re.compile(
    r" ?\((\d{1,3})\)$|-(\d{1,3})$|-[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$|(?: -)? copy$",
    re.I,
)
_TOKEN = re.compile(r"\d+|[A-Z]+(?![a-z])|[A-Z]?[^\W\dA-Z_]+")
_QUESTION_WORDS = {"q", "question", "p", "prob", "problem", "ex", "exercise", "task", "no"}
_WORDS = [(word,) for word in _QUESTION_WORDS]
_Tokens = tuple[str, ...]

EXACT, COPY, WITHIN, LOOSE = 4, 3, 2, 1


class Match(NamedTuple):
    question: str
    strength: int
    copy: int = 0
    """The 2 of `q1 (2).jff`."""


def stem(name: str) -> str:
    """Drop the ending, or both of them from `q1.yaml.txt`."""
    match = _ENDINGS.search(name)
    return name[: match.start()] if match and match.start() else name


def original_name(name: str) -> str:
    """Return `q1.jff` for `q1-2.jff`."""
    return _COPY.sub("", stem(name)) + name[len(stem(name)) :]


def has_answer_ending(name: str) -> bool:
    return stem(name) == name or name.lower().rpartition(".")[2] in ANSWER_ENDINGS


def tokens(text: str) -> _Tokens:
    """Cut into words and numbers: `Doe_HW1_Q01` is doe, hw, 1, q, 1."""
    return tuple(token.casefold().lstrip("0") or "0" for token in _TOKEN.findall(text))


def holds(whole: _Tokens, part: _Tokens) -> bool:
    return any(whole[at : at + len(part)] == part for at in range(len(whole) - len(part) + 1))


class Namer:
    """Matches names against one assignment's questions."""

    def __init__(self, assignment: str, questions: Mapping[str, Sequence[str]]) -> None:
        """`questions` gives each id its other file names, which may hold `*` and `?`."""
        self.assignment = tokens(assignment)
        self.ids = {name: tokens(name) for name in questions}
        self._exact = {name.casefold(): name for name in questions}
        self._patterns = [
            (p.casefold(), name) for name, listed in questions.items() for p in listed
        ]
        self.match = lru_cache(maxsize=4096)(self._match)

    def named(self, key: str) -> str | None:
        """Return the question that a key in a file of answers names."""
        found = self._whole(key)
        return found or self._only([n for n in self.ids if self._by_number(tokens(key), n, True)])

    def _whole(self, text: str) -> str | None:
        if text.casefold() in self._exact:
            return self._exact[text.casefold()]
        for pattern, name in self._patterns:
            if text.casefold() == stem(pattern):
                return name
        return self._only([name for name, own in self.ids.items() if own == tokens(text)])

    def _match(self, parts: tuple[str, ...]) -> Match | None:
        name, path = parts[-1], "/".join(parts).casefold()
        for pattern, question in self._patterns:
            if fnmatchcase(name.casefold(), pattern) or fnmatchcase(f"/{path}", f"*/{pattern}"):
                return Match(question, EXACT)
        base = stem(name)
        if found := self._whole(name) or self._whole(base):
            return Match(found, EXACT)
        if (copy := _COPY.search(base)) and (found := self._whole(base[: copy.start()])):
            return Match(found, COPY, int(copy[1] or copy[2] or 1))
        words = tokens(base)
        inside = [n for n, own in self.ids.items() if not own[0].isdigit() and holds(words, own)]
        longest = [
            n for n in inside if not any(m != n and holds(self.ids[m], self.ids[n]) for m in inside)
        ]
        if longest:
            number = int(copy[1] or 0) if copy else 0
            return Match(longest[0], WITHIN, number) if len(longest) == 1 else None
        original = tokens(base[: copy.start()]) if copy else words
        for spelt in (original,) if copy and copy[1] else (words, original):
            if found := self._only([n for n in self.ids if self._by_number(spelt, n, False)]):
                return Match(found, LOOSE, int(spelt != words))
        for folder in reversed(
            parts[:-1]
        ):  # a bare number there is more likely a copy or a student
            if found := self.named(folder) if tokens(folder)[:1] in _WORDS else self._whole(folder):
                return Match(found, LOOSE)
        return None

    def _by_number(self, words: _Tokens, question: str, whole: bool) -> bool:
        """`problem 1`, `hw3-1` and a bare `1` all name q1."""
        own = self.ids[question]
        number = own[1:] if own[0] in _QUESTION_WORDS else own
        if not number or not number[0].isdigit():
            return False
        spellings = [(word, *number) for word in _QUESTION_WORDS]
        if words in (number, self.assignment + number) or words in spellings:
            return True
        return not whole and any(holds(words, spelling) for spelling in spellings)

    @staticmethod
    def _only(names: list[str]) -> str | None:
        return names[0] if len(names) == 1 else None

    def owner(self, name: str, question: str) -> str:
        """Return what is left of `s01_hw1_q01-2.jff` without the assignment and the question."""
        rest = stem(name)
        for own in (self.ids[question], self.assignment):
            pattern = r"[\W_]*".join("0*" * word.isdigit() + re.escape(word) for word in own)
            rest = (
                re.sub(rf"(?i)[ _.-]*(?<![a-z]){pattern}(?!\d)(?: ?\(\d+\)|-\d{{1,2}}$)?", "", rest)
                if own
                else rest
            )
        return rest.strip(" _.-")

    def relevance(self, parts: tuple[str, ...]) -> int:
        """Return 1 if a path names this assignment, and -1 if it names another, as `hw2` does."""
        own = self.assignment
        words = tuple(word for part in (*parts[:-1], stem(parts[-1])) for word in tokens(part))
        if len(own) < 2 or not own[-1].isdigit() or own[0] in _QUESTION_WORDS:
            return int(bool(own) and holds(words, own))
        numbers = [
            words[at + len(own) - 1]
            for at in range(len(words) - len(own) + 1)
            if words[at : at + len(own) - 1] == own[:-1] and words[at + len(own) - 1].isdigit()
        ]
        return 1 if own[-1] in numbers else -1 if numbers else 0
