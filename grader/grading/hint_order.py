"""Which hints a card holds, and in what order. A student reads a few, and skips a long list.

A wrong answer may have a named mistake, a pattern, a repair, a guilty branch and an idle state. Its
card gives the first three. The reason why a word is in or out stays with that word.
"""

from __future__ import annotations

from collections.abc import Sequence

from grader.results.records import Message

_MOST_HINTS = 3
_MOST_USEFUL_FIRST = (
    # It is right under another convention, or someone foresaw it.
    "known-mistake",
    "plus-meaning",
    "other-mode",
    "other-start",
    # What is wrong.
    "misreading",
    "trivial",
    "description",
    # Where it is. An answer has at most one of these, and that is what its drawing marks.
    "repair-location",
    "faulty-part",
    "merged-words",
    "no-return",
    "wrong-end",
    # What else is true of it.
    "no-work",
    "branch",
    "too-much",
    "too-little",
    "unreachable",
    "useless",
)
_RANKS = {code: rank for rank, code in enumerate(_MOST_USEFUL_FIRST)}


def with_best_hints(messages: Sequence[Message]) -> list[Message]:
    """Gather the best hints where the first one stood, but before any repair that is spelt out."""
    hints = [message for message in messages if _is_ranked(message)]
    if not hints:
        return list(messages)
    hints.sort(key=lambda hint: _RANKS[hint.code])
    first = next(n for n, each in enumerate(messages) if _is_ranked(each) or each.code == "repair")
    others = [message for message in messages[first:] if not _is_ranked(message)]
    return [*messages[:first], *hints[:_MOST_HINTS], *others]


def _is_ranked(message: Message) -> bool:
    return message.level == "hint" and message.code in _RANKS
