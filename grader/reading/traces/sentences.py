"""The prose in and around a written run, and what it concludes.

On aba, the NFA goes {p} → {p, r} → {p} → {p, r}, so the word is accepted.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from grader.reading.markup.lines import gaps_between
from grader.reading.notation.brackets import split_outside_brackets
from grader.reading.prose import natural_words
from grader.reading.traces.separators import has_link
from grader.reading.traces.written_run import Conclusion, Vocabulary
from grader.reading.yaml.tree import Text, text_at

_NAMES_OF_NOTHING = {"dead", "trap", "sink"}
# `accepted`, `rejects`, or `not` and then `accept` in one clause.
_VERDICT = re.compile(
    r"(?P<denial>(?:\b(?:not?|none|never|cannot)|n['’]t)\b[^,.;:]{0,40}?)?"
    r"(?<![\w{-])(?:(?P<accepts>accept)|reject)(?:s|ed)?(?![\w}])(?! states?\b)"
    r"(?P<answer>\??:? *(?:no|false)\b)?",
    re.IGNORECASE,
)
_SUPPOSING = re.compile(r"\b(?:if|would|whether|unless|only|otherwise)\b|\?$", re.IGNORECASE)
# `output: 011`, `so the output is 011.`, `writes 011` or `P(ab) = 3/8`.
_RESULT = re.compile(
    r"(?:\b(?:outputs?|writes|probability)\b(?: (?:is|of|word|string))*\s*[:=]?"
    r"|\bPr?[(\[]\w*[)\]] *=)"
    r"\s*(?P<result>[^\s:=][^:]{0,500}?)\)?\.?$",
    re.IGNORECASE,
)
# What shows that the words after a step are a remark on it: `q (after a)` or `q  # by rule 2`.
_OPENS_REMARK = re.compile(r"(?:\s[(\[#%]|//|\s[-–—]{1,2}|[,;.]|\s\s|\t)\s*$")
_WORDS_OF_REMARKS = ("accept", "reject", "halt", "stuck", "after", "by", "using", "since", "read")
_LOOSE_ENDS = " \t.,;:"


class Remains(NamedTuple):
    """What is left of a row without its prose."""

    steps: Text | None
    mention: Text | None = None
    """What may be a step, though it stands in a sentence: "Then we are in {p, r}."."""


def without_prose(row: Text, vocabulary: Vocabulary) -> Remains:
    words = prose_words(row, vocabulary)
    if not words:
        return Remains(row)
    stretches = [row[start:end] for start, end in gaps_between(words, row)]

    def kept(stretch: str) -> Text:
        return text_at(_OPENS_REMARK.sub("", stretch).strip(_LOOSE_ENDS), row.line)

    opening = stretches[0]
    remark_follows = _OPENS_REMARK.search(opening) or words[0][0].startswith(_WORDS_OF_REMARKS)
    if any(map(str.isalnum, opening)) and (remark_follows or has_link(opening)):
        return Remains(kept(opening))
    chains = [stretch for stretch in stretches if has_link(stretch) and kept(stretch)]
    if chains:
        return Remains(kept(_without_lead_in(max(chains, key=len))))
    lists = [kept(stretch) for stretch in stretches if kept(stretch)]
    return Remains(None, max(reversed(lists), key=len, default=None))


def _without_lead_in(chain: str) -> str:
    """The sentence "On ab, p → q → r" leaves `ab, p → q → r`, of which `ab` is no step."""
    first, *others = split_outside_brackets(chain, re.compile("[,:]"))
    if others and not has_link(first):
        return chain.lstrip()[len(first) :].lstrip(_LOOSE_ENDS)
    return chain


def prose_words(row: str, vocabulary: Vocabulary) -> list[re.Match[str]]:
    return [word for word in natural_words(row) if not _is_formal(word[0], vocabulary)]


@lru_cache(maxsize=4096)
def _is_formal(word: str, vocabulary: Vocabulary) -> bool:
    """Whether it is symbols and at most one state, as `even` and the tape `Xeven` may be."""
    characters = {char.casefold() for char in vocabulary.characters}
    word = word.casefold()
    names = (name.casefold().replace("_", "") for name in ("", *vocabulary.states))
    if word in _NAMES_OF_NOTHING:
        return True
    return any(characters.issuperset(word.replace(name, "", 1)) for name in names)


def conclusion_in(rows: Sequence[Text], vocabulary: Vocabulary) -> Conclusion:
    """`rows` begin with the one that holds the last step. What is in doubt concludes nothing."""
    verdicts = set()
    result = None
    for row in rows:
        if not _SUPPOSING.search(row):
            found = _VERDICT.finditer(row)
            verdicts |= {_accepts(one) for one in found if _is_no_state(one[0], vocabulary)}
        result = result_in(row) or result
    subjects = "|".join(["word", "string", "input", re.escape("".join(vocabulary.word)) or "ε"])
    is_of_word = any(re.search(rf"\b(?:{subjects}) is (?:not acc|acc|rej)", row) for row in rows)
    return Conclusion(verdicts.pop() if len(verdicts) == 1 else None, result, is_of_word)


def result_in(row: Text) -> Text | None:
    found = _RESULT.search(row)
    return text_at(found["result"], row.line) if found else None


def verdict_of(text: str) -> bool | None:
    """Read a text that is a verdict and nothing else."""
    found = _VERDICT.fullmatch(text.strip("()."))
    return _accepts(found) if found else None


def _is_no_state(text: str, vocabulary: Vocabulary) -> bool:
    return all(text.casefold() != name.casefold() for name in vocabulary.states)


def _accepts(verdict: re.Match[str]) -> bool:
    is_denied = bool(verdict["denial"] or verdict["answer"])
    return bool(verdict["accepts"]) != is_denied
