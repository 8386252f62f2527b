"""What stands between two steps, or between the parts of one."""

from __future__ import annotations

import re

from grader.reading.notation.arrows import ARROW
from grader.reading.notation.brackets import (
    CLOSING,
    OPENING,
    matches_outside_brackets,
    split_outside_brackets,
    without_brackets,
)
from grader.reading.traces.written_run import Entry, Vocabulary
from grader.reading.yaml.tree import Text

_DASH = "[-–—─]"
_HEAD = "(?:>|→)"
_GROUP = r"(?:[^{}]|\{[^{}]{0,20}\}){0,40}"  # what stands in the braces of `\xrightarrow{a}`
_LINKS = (
    rf"\\xrightarrow\s*\{{({_GROUP})\}}",
    rf"\\(?:overset|stackrel)\s*\{{({_GROUP})\}}\s*\{{?{ARROW}\}}?",
    rf"{ARROW}[_^](?:\{{({_GROUP})\}}|(\w))",  # `→^a`
    # ` -a/0->`, where spaces may stand inside.
    rf"(?<=[\s)}}\]]){_DASH}{{1,3}} ?([^-–—─>→]{{1,30}}?) ?{_DASH}{{0,3}}(?:{_DASH}>|→)",
    rf"{_DASH}{{1,3}}([^-–—─>→\s]{{1,30}}){_DASH}{{0,3}}(?:{_DASH}>|→)",  # `p-a->q`
    r"(?<=\s)=([^=>\s]{1,30})=>",  # `=a=>`
    # A turnstile: `⊢`, `|-`, `\vdash_M` or `⊢*`.
    r"(?:[⊢├⊦]|\|--?(?!-)|\\vdash(?![A-Za-z]))(?:_\{\w{1,9}\}|_[A-Z](?=[\s(])|\^?\*|\^\{\*\})?",
    rf"{_DASH}{{0,3}}{ARROW}",
    r"\\(?:leadsto|implies)|[↝⇝]|\byields\b",
)
_LINK = re.compile("|".join(_LINKS))


def has_link(text: str) -> bool:
    """Whether an arrow or a turnstile stands in the text."""
    return _LINK.search(text) is not None


def split_at_links(row: Text, vocabulary: Vocabulary) -> list[Entry]:
    """`p -a-> q` gives `p`, and `q` with the label `a`. What a link lacks on one side is empty.

    A link in brackets belongs to its step, as the left end does in Kozen's `(q, ⊢ab, 1)`. But
    brackets that are the machine's symbols need not pair up, so they shield nothing.
    """
    brackets_pair_up = vocabulary.characters.isdisjoint(OPENING + CLOSING)
    links = matches_outside_brackets(_LINK, row) if brackets_pair_up else _LINK.finditer(row)
    entries = []
    start, label = 0, None
    for link in links:
        entries.append(Entry(row[start : link.start()].strip(), row.line, label))
        labels = [group.strip() for group in link.groups() if group]
        start, label = link.end(), labels[0] if labels else None
    return [*entries, Entry(row[start:].strip(), row.line, label)]


def parts_of(text: str) -> list[str]:
    """Return the parts of a tuple: `(p, ab, Z)`, `[p, ab, Z]` or just `p, ab, Z`."""
    return split_outside_brackets(without_brackets(text))
