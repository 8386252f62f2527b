"""Which question a file's name refers to."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from fnmatch import fnmatchcase
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from grader.classroom.device_names import savable

ANSWER_ENDINGS = frozenset(
    {"jff", "jflap", "xml", "yaml", "yml", "json", "ao", "aom", "txt", "text", "md", "csv", "tsv"}
    | {"dot", "gv", "tex", "tikz", "re", "regex", "cfg", "dfa", "nfa"}
    | {"py", "ipynb", "mmd", "mermaid"}
)
UNGRADABLE_ENDING = re.compile(
    r"\.(?:pdf|docx?|odt|rtf|pages|png|jpe?g|heic|gif|webp|rar|7z|tar\.gz|t?gz|tar)$", re.I
)
"""Of documents, pictures and archives, which show that something was handed in."""
# `.jff`, `.yaml.txt` or `.jff.pdf`: any endings of answers, and then at most one other.
_ENDINGS = re.compile(
    rf"(?:\.(?:{'|'.join(sorted(ANSWER_ENDINGS))}))*(?:\.[a-z][a-z0-9]{{1,6}})?$", re.I
)
# What is added to the name of a second copy.
_COPY = re.compile(
    r" ?\((?P<bracketed>\d{1,3})\)$"  # q1 (2)
    r"|-(?P<dashed>\d{1,3})$"  # q1-2
    r"|-[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$"  # q1-, and then a UUID
    r"|(?: -)? copy$",  # q1 - Copy
    re.I,
)
# A number, a run of capitals, or a word that may open with a capital: `01`, `HW`, `Problem`.
_TOKEN = re.compile(r"\d+|[A-Z]+(?![a-z])|[A-Z]?[^\W\dA-Z_]+")
_QUESTION_WORDS = {"q", "question", "p", "prob", "problem", "ex", "exercise", "task", "no"}
_Tokens = tuple[str, ...]

# How surely a file's name refers to the question q1.
EXACT = 4  # q1.jff
COPY = 3  # q1 (2).jff
WITHIN = 2  # s01_hw1_q1.jff
LOOSE = 1  # problem 1.jff, or q1/machine.jff
SECTION = 0  # homework.md, under `## Problem 1`
LIST_ITEM = -1  # homework.md, after `1.`

# Which assignment a path names, if the one being graded is hw1.
THIS_ASSIGNMENT = 1  # hw1/q1.jff
NO_ASSIGNMENT = 0  # q1.jff
ANOTHER_ASSIGNMENT = -1  # hw2/q1.jff


class Match(NamedTuple):
    question: str
    strength: int
    """EXACT, COPY, WITHIN or LOOSE."""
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
    """Whether a name ends as an answer's does, or has no ending at all."""
    return stem(name) == name or name.lower().rpartition(".")[2] in ANSWER_ENDINGS


def tokens(text: str) -> _Tokens:
    """Cut into words and numbers: `Final_HW1_Q01` is final, hw, 1, q, 1."""
    return tuple(token.casefold().lstrip("0") or "0" for token in _TOKEN.findall(text))


def holds(whole: _Tokens, part: _Tokens) -> bool:
    """Whether the tokens of `part` stand side by side somewhere in `whole`."""
    return any(whole[at : at + len(part)] == part for at in range(len(whole) - len(part) + 1))


def _without_question_word(words: _Tokens) -> _Tokens:
    return words[1:] if words and words[0] in _QUESTION_WORDS else words


def _only(names: list[str]) -> str | None:
    """Return the one name. Several are no better than none."""
    return names[0] if len(names) == 1 else None


def _without(text: str, name: _Tokens) -> str:
    """Cut a name out, however it is spelt: without q1, `s01_Q01 (2)` is `s01`."""
    words = [f"0*{word}" if word.isdigit() else re.escape(word) for word in name]
    spelling = r"[\W_]*".join(words)
    copy_number = r" ?\(\d+\)|-\d{1,2}$"
    return re.sub(rf"(?i)[ _.-]*(?<![a-z]){spelling}(?!\d)(?:{copy_number})?", "", text)


def _run_together(ids: Iterable[_Tokens]) -> dict[str, _Tokens]:
    """Return the labels that may be typed as one word: `ai` for the (a, i) of (q, 2, a, i)."""
    runs, labels = {}, set[str]()
    for own in ids:
        labels.update(own)
        for start, end in combinations(range(len(own) + 1), 2):
            run = own[start:end]
            if all(label.isalpha() for label in run):
                runs["".join(run)] = run
    return {word: run for word, run in runs.items() if word not in labels}


class Namer:
    """Matches names against one assignment's questions."""

    def __init__(
        self,
        assignment: str,
        questions: Mapping[str, Sequence[str]],
        headings: Mapping[str, Sequence[str]] | None = None,
        labels: Mapping[str, Sequence[str]] | None = None,
        choices: Sequence[str] = (),
    ) -> None:
        """`questions` gives each id its other file names, which may hold `*` and `?`.

        `headings` gives the other headings under which a document may answer it.
        `labels` gives what the id of a part is made of, such as q2, a and i for `q2ai`.
        `choices` are the questions whose answers, such as `(b) no`, look like headings.
        """
        self.headings, self.choices = headings or {}, choices
        self.assignment = tokens(assignment)
        self.labels = labels or {name: (name,) for name in questions}
        self.ids = {name: tokens(" ".join(self.labels[name])) for name in questions}
        self._run_together = _run_together(self.ids.values())
        self._has_part_in_an_id = any("part" in own for own in self.ids.values())
        self._exact = {name.casefold(): name for name in questions}
        self._exact |= {savable(name).casefold(): name for name in questions}
        self._patterns = [
            (pattern.casefold(), question)
            for question, patterns in questions.items()
            for pattern in patterns
        ]
        self.match = lru_cache(maxsize=4096)(self._match)

    def _words(self, text: str) -> _Tokens:
        """Cut a name as the ids are cut: `q2ai` and `q2 part a (i)` are both q, 2, a, i."""
        words: list[str] = []
        for word in tokens(text):
            announces_a_part = word == "part" and bool(words) and not self._has_part_in_an_id
            if not announces_a_part:
                words += self._run_together.get(word, (word,))
        return tuple(words)

    def named(self, key: str) -> str | None:
        """Return the question that a key in a file of answers names."""
        return self._with_name(key) or self._with_number(self._words(key), among_other_words=False)

    def has_parts(self, key: str) -> bool:
        """Whether the key names no question, but what some have in common, as `q1` does `q1a`."""
        return not self.named(key) and bool(self.answered_under(key))

    def answered_under(self, key: str) -> list[str]:
        """Return the question that a key names, or else its parts."""
        if question := self.named(key):
            return [question]
        number = _without_question_word(self._words(key))
        if not number:
            return []
        return [
            question
            for question, own in self.ids.items()
            if _without_question_word(own)[: len(number)] == number
        ]

    def _match(self, parts: tuple[str, ...]) -> Match | None:
        """Return the question that a path refers to, trying the surest signs first."""
        name = parts[-1]
        base = stem(name)
        question = self._with_pattern(parts) or self._with_name(name) or self._with_name(base)
        if question:
            return Match(question, EXACT)

        copy = _COPY.search(base)
        if copy and (question := self._with_name(base[: copy.start()])):
            return Match(question, COPY, int(copy["bracketed"] or copy["dashed"] or 1))

        if question := self._part_in_folders(parts[:-1], base):
            return Match(question, WITHIN)

        mentioned = self._mentioned_in(self._words(base))
        if len(mentioned) > 1:
            return None
        if mentioned:
            copy_number = int(copy["bracketed"] or 0) if copy else 0
            return Match(mentioned[0], WITHIN, copy_number)

        return self._match_number(base, copy) or self._match_folder(parts[:-1])

    def _part_in_folders(self, folders: tuple[str, ...], base: str) -> str | None:
        """Return the part that `q1/a.jff` or `q2/a/i.txt` answers."""
        labels = re.sub(r"(?i)^part", "", base)
        for folder in reversed(folders):
            if self.has_parts(folder) and (question := self.named(f"{folder} {labels}")):
                return question
            labels = f"{folder} {labels}"
        return None

    def _match_number(self, base: str, copy: re.Match[str] | None) -> Match | None:
        """The 2 of `hw1-2` may be a question's number, but that of `hw1 (2)` is always a copy's."""
        words = self._words(base)
        surely_a_copy = copy is not None and copy["bracketed"] is not None
        if not surely_a_copy and (question := self._with_number(words)):
            return Match(question, LOOSE)
        if copy and (question := self._with_number(self._words(base[: copy.start()]))):
            return Match(question, LOOSE, copy=1)
        return None

    def _match_folder(self, folders: tuple[str, ...]) -> Match | None:
        """Go by the innermost folder that names a question.

        `problem 1/` does. A bare `1/` does not, since it is more likely a copy or a student.
        """
        for folder in reversed(folders):
            words = tokens(folder)
            if words and words[0] in _QUESTION_WORDS:
                question = self.named(folder)
            else:
                question = self._with_name(folder)
            if question:
                return Match(question, LOOSE)
        return None

    def _with_pattern(self, parts: tuple[str, ...]) -> str | None:
        """Return the question that lists this file's name, or the end of its path."""
        name, path = parts[-1].casefold(), "/".join(parts).casefold()
        for pattern, question in self._patterns:
            if fnmatchcase(name, pattern) or fnmatchcase(f"/{path}", f"*/{pattern}"):
                return question
        return None

    def _with_name(self, text: str) -> str | None:
        """Return the question that the whole text names, as `q1` and `Q_01` name q1."""
        folded = text.casefold()
        if folded in self._exact:
            return self._exact[folded]
        for pattern, question in self._patterns:
            if folded == stem(pattern):
                return question
        words = self._words(text)
        return _only([question for question, own in self.ids.items() if own == words])

    def _mentioned_in(self, words: _Tokens) -> list[str]:
        """Return the questions whose ids stand among the words. `q1a` does not also mention q1."""
        found = {
            question: own
            for question, own in self.ids.items()
            if not own[0].isdigit() and holds(words, own)
        }
        return [
            question
            for question, own in found.items()
            if not any(holds(longer, own) for other, longer in found.items() if other != question)
        ]

    def _with_number(self, words: _Tokens, among_other_words: bool = True) -> str | None:
        """Return the question whose number the words give: `problem 1`, `hw3-1` or `1` for q1."""
        found = []
        for question, own in self.ids.items():
            number = _without_question_word(own)
            if not number or not number[0].isdigit():
                continue
            spellings = [(word, *number) for word in _QUESTION_WORDS]
            is_whole = words in (number, self.assignment + number) or words in spellings
            if is_whole or (among_other_words and any(holds(words, one) for one in spellings)):
                found.append(question)
        return _only(found)

    def owner(self, name: str, question: str) -> str:
        """Return what is left of `s01_hw1_q01-2.jff` without the assignment and the question."""
        rest = stem(name)
        for known in (self.ids[question], self.assignment):
            if known:
                rest = _without(rest, known)
        return rest.strip(" _.-")

    def relevance(self, parts: tuple[str, ...]) -> int:
        """Return THIS_ASSIGNMENT, NO_ASSIGNMENT or ANOTHER_ASSIGNMENT for a file's path."""
        own = self.assignment
        words = tuple(word for part in (*parts[:-1], stem(parts[-1])) for word in tokens(part))
        if own and holds(words, own):
            return THIS_ASSIGNMENT
        # Only an assignment of a series, such as hw1, has others that can be told by their names.
        in_a_series = len(own) >= 2 and own[-1].isdigit() and own[0] not in _QUESTION_WORDS
        if in_a_series:
            series = own[:-1]
            for at in range(len(series), len(words)):
                if words[at].isdigit() and words[at - len(series) : at] == series:
                    return ANOTHER_ASSIGNMENT
        return NO_ASSIGNMENT

    def folder_relevance(self, folders: tuple[str, ...]) -> int:
        """Like `relevance`, for a path of folders alone."""
        return self.relevance((*folders, ""))
