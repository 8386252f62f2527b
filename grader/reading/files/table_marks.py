"""The marks beside a state's name in a table: `-> a` starts, `* b` accepts, `<-> c` does both.

Words are marks too, as in `a (start)` and `b (final)`.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.reading.notation.arrows import ARROW
from grader.reading.notation.role_words import ACCEPT_WORD, START_WORD
from grader.reading.notation.signs import plain_name

# An arrow to the right, or just its head: `->`, `→`, `>`.
_START = rf"{ARROW}|[>▶►▷➜➝➞➡⭢]\ufe0f?|\\(?:triangleright|rhd)"
_STAR = r"\\?[*∗⋆★☆✱⭐]|\\(?:ast|star|bigstar)"
# A star, or an arrow to the left: `*`, `\*`, `←`.
_ACCEPT = rf"{_STAR}|[←⟵⇐◎⊙✓✔]|<--?|\\(?:(?:long)?leftarrow|Leftarrow|gets|checkmark|odot)"
# An arrow with two heads: `<->`.
_BOTH = r"[↔⟷⇔⇄⇆]|<[-=]>|\\(?:(?:long)?leftrightarrows?|Leftrightarrow|rightleftarrows)"
_ANY = rf"(?P<both>{_BOTH})|(?P<start>{_START})|(?P<accept>{_ACCEPT})"
# One mark before a name, with any blanks and LaTeX that lead up to it: ` ->`, `$^*` or `{}^{*}`.
_MARK = re.compile(
    rf"[\s$]{{0,200}}(?:(?:\{{\}})?\^)?(?P<brace>[{{(] ?)?(?:{_ANY})(?(brace) ?[}})])(?:,(?=.))?"
)
# A star after a name: the `*` of `q1*`, the `^{*}$` of `$q_1^{*}$`, or the `(*)` of `q1 (*)`.
_STAR_AFTER = re.compile(
    rf"(?<=[^\s*])[\s$]{{0,3}}\^?(?P<brace>[{{(])?(?:{_STAR}|[✓✔]|\\checkmark)(?(brace)[}})])\$?$"
)
# `q_{a}` and `q_a` are one state.
_LETTER_IN_BRACES = re.compile(r"_\{([A-Za-z])\}")
# `**q0**`, `***q0**`, `\underline{q0}` or `\textcircled{q0}`.
_EMPHASISED = re.compile(r"\*\*(?P<bold>.+)\*\*|\\(?:underline|textcircled) ?\{(?P<lined>.+)\}")

# `start`, `an accepting state` or `终止状态`.
_ROLE_WORD = re.compile(
    rf"(?:the |an? )?(?:(?P<start>{START_WORD})|(?P<accept>{ACCEPT_WORD}|end))"
    r"(?: state|状态|状態)?\.?",
    re.IGNORECASE,
)
# What parts `start, final` or `start and accept`.
_BETWEEN_WORDS = re.compile(r"\\?[,;/&+]| and |\balso\b")
_ROLE_WORDS = rf"(?i:(?:{START_WORD}|{ACCEPT_WORD})(?: state)?(?:[,/&+ ]|and ){{0,5}}){{1,2}}"
# A remark in brackets, after or before a name: `p (start)`, `{p,r}[dead]` or `(final) r`.
_REMARK_AFTER = re.compile(r"(?P<name>.*[^\s,({\[])(?:,? )?[(\[](?P<remark>[^()\[\]]+)[)\]]")
_REMARK_BEFORE = re.compile(r"[(\[](?P<remark>[^()\[\]]+)[)\]]\s?(?P<name>[^\s,)}\]].*)")
# The same without brackets: `p, start`, `r - final` or `start: p`.
_WORDS_AFTER = re.compile(rf"(?P<name>.+?)(?: ?[,:] ?| [-–—] | )(?P<remark>{_ROLE_WORDS})")
_WORDS_BEFORE = re.compile(rf"(?P<remark>{_ROLE_WORDS})(?:: ?| |(?={ARROW}))(?P<name>.+)")
_LONGEST_WORDED = 300

# The opening of the start state's row: `-> `, `| * ->`, `"$\to` or `p (start)`.
START_ROW = re.compile(
    rf"^[ \t|,;\"$]{{0,40}}(?:(?:(?:{_ACCEPT})[ $]{{0,3}}){{0,3}}(?:{_BOTH}|{_START})"
    r"|[^\s=]{1,30} ?\((?i:start|initial)[ ,/a-z]{0,20}\)[ \t,;|&]+\S)",
    re.MULTILINE,
)


class MarkedName(NamedTuple):
    name: str
    start: bool = False
    accepting: bool = False
    remark: str = ""
    """What else stood in brackets beside the name, such as the `dead` of `q3 (dead)`."""

    @property
    def is_marked(self) -> bool:
        return self.start or self.accepting

    def with_marks_of(self, other: MarkedName) -> MarkedName:
        return self._replace(
            start=self.start or other.start, accepting=self.accepting or other.accepting
        )


def read_marks(cell: str) -> MarkedName:
    """Part a cell such as `-> *q0` or `q0 (start)` into the name and what the marks say."""
    if cell.isalnum() and cell.isascii():
        return MarkedName(cell)
    marked = _read_signs(cell)
    if len(marked.name) > _LONGEST_WORDED:
        return marked
    for form in (_REMARK_AFTER, _REMARK_BEFORE, _WORDS_AFTER, _WORDS_BEFORE):
        worded = form.fullmatch(marked.name)
        if worded and (roles := read_roles(worded["remark"])).is_marked:
            return _read_signs(worded["name"]).with_marks_of(marked).with_marks_of(roles)
    return marked


def read_roles(remark: str) -> MarkedName:
    """Read the marks among the parts of a remark: `start, final`, `seen ab; accepting` or `*`."""
    roles = MarkedName("")
    for part in _BETWEEN_WORDS.split(remark.strip("()[] ")):
        if word := _ROLE_WORD.fullmatch(part.strip()):
            roles = roles.with_marks_of(MarkedName("", bool(word["start"]), bool(word["accept"])))
        elif not (signs := _read_signs(part)).name:
            roles = roles.with_marks_of(signs)
    return roles


def without_remark(marked: MarkedName) -> MarkedName:
    """Take the remark off a name such as `q3 (dead)`."""
    remarked = _REMARK_AFTER.fullmatch(marked.name[:_LONGEST_WORDED])
    if not remarked:
        return marked
    return _read_signs(remarked["name"]).with_marks_of(marked)._replace(remark=remarked["remark"])


def _read_signs(cell: str) -> MarkedName:
    marks = set()
    cell = _without_emphasis(cell.strip())
    end = 0
    while mark := _MARK.match(cell, end):
        marks.add(next(kind for kind in ("both", "start", "accept") if mark[kind]))
        end = mark.end()
    name, stars_after = _STAR_AFTER.subn("", _without_emphasis(cell[end:].strip()))
    return MarkedName(
        plain_name(_LETTER_IN_BRACES.sub(r"_\1", _without_emphasis(name))),
        start="start" in marks or "both" in marks,
        accepting="accept" in marks or "both" in marks or stars_after > 0,
    )


def _without_emphasis(text: str) -> str:
    emphasised = _EMPHASISED.fullmatch(text)
    if not emphasised:
        return text
    return emphasised["bold"] or emphasised["lined"]


def end_of_marks(line: str) -> int:
    """Return where the marks that open a line end, which is 0 if there are none."""
    end = 0
    while mark := _MARK.match(line, end):
        end = mark.end()
    return end
