"""One row of a regex answer, taken apart: `b) Regex: R = (a|b)*a. (ends in a)`."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.errors import GraderError, Problem, fault
from grader.reading.notation.arrows import ARROW
from grader.reading.notation.regex_tokens import tokenize
from grader.reading.notation.remarks import ITEM_LABEL, Vocabulary
from grader.theory.words import Alphabet
from grader.wording import quote

NAME = r"(?:[^\W\d]|\\[a-zA-Z]{2,10})(?:_\{[\w, ]{1,12}\}|\w){0,20}'{0,2}"
r"""A regex for the name of an expression or of a part: `R`, `r_{1}`, `even` or `\alpha`."""

OPERATOR = r"(?:[+|∪∨∣·∘]|U\b|\\(?:cup|mid|vee|cdot|circ)\b)"
"""A regex for an operator that stands between two operands."""

_LABEL = re.compile(rf"{ITEM_LABEL}|\d{{1,2}}\.\d{{1,2}} +")
_CANNOT_OPEN = re.compile(rf"{OPERATOR}|[*^?)]")
_THEREFORE = re.compile(rf"({ARROW}|∴|\\therefore|\\implies|=(?= )) *")  # the `⇒` of `⇒ a*`
_INTRODUCES_ASIDE = re.compile("example|note|hint|accept|reject|match|test", re.IGNORECASE)
_LONE_SYMBOL = re.compile(r"\(\w\)")  # `(a)`
# `Regex:`, `Q2 (b):` or `So the regular expression is`.
_LEAD = re.compile(
    r"(?:[^\W\d_][^:]{0,200}|\\?\{.{1,200}\} ?):(?!=) *"
    r"|(?i:ans(?:wer)?|sol(?:ution)?|regex|regular expression) ?[-–—.=] *"
    r"|.{0,200}?\b(?:is|be|get|gives|obtain|have|as|expression|regex"
    r"|(?:given|described|generated) by|(?:simplifies|equal|equivalent) to"
    r"|Thus|So|Hence|Therefore|Then|Answer|Solution)\b"
    r"(?! (?:is|be|by|to|as|the|for|of|we)\b)[ ,:]+"
)
_ANNOUNCES_ANSWER = re.compile(
    r"answer|solution|regex|expression|result|final|\b(?:RE|ans|thus|so|hence|therefore)\b",
    re.IGNORECASE,
)
# `R =`, `let X =`, `L(M) =` or `r :=`.
_NAMING = re.compile(
    r"(?:(?:[Ll]et|[Dd]efine|[Ww]here|with|and|[Tt]hen,?) +)?"
    rf"(?P<name>{NAME})(?: ?\([\w{{}}]{{1,12}}\))? *:?=(?!>) *"
)
# `{w | w ends in a}` or `{a, aa, ...}`, which is a language but no regex.
_DESCRIPTION = re.compile(
    r"\\?\{.*(?:\.\.|…|\\[lc]?dots|[wx] *(?:[|:∈]|\\in|\\mid)|\^\{?[i-n]).*\}\.?"
)
_DEFINED = re.compile(rf"(?<![\w\\])({NAME}) {{0,3}}:?=")  # the `X` of `X = a|b`
_LONGEST_LABELLED = 2_000


class Row(NamedTuple):
    text: str
    """What is left without the label, the name and any remark."""
    line: int
    name: str | None = None
    is_labelled: bool = False
    is_in_sentence: bool = False
    """Such a regex may be only a part that the sentence explains."""


class RowReader:
    """Notes on what was left out are added to `notes`."""

    def __init__(self, alphabet: Alphabet, notes: list[Problem], text: str = "") -> None:
        """`text` is the whole answer, in which parts may be given names."""
        self._alphabet, self._notes = alphabet, notes
        self._characters = set("".join(alphabet))
        self.vocabulary = Vocabulary(alphabet, _DEFINED.findall(text) if "=" in text else ())

    def is_regex(self, text: str) -> bool:
        """Whether every sign is one that a regex may have."""
        try:
            tokenize(text, self._alphabet, jflap=False)
        except GraderError:
            return False
        return True

    def read(self, text: str, line: int) -> Row | None:
        """Return None for a row of prose."""
        unlabelled = self._without_labels(text, line)
        if (sign := _THEREFORE.match(unlabelled)) and self._characters.isdisjoint(sign[1][0]):
            unlabelled = unlabelled[sign.end() :]
        row = Row(unlabelled, line, is_labelled=unlabelled != text)
        if len(text) > _LONGEST_LABELLED and not _NAMING.match(row.text):
            return row
        if self.is_regex(row.text):
            return row if row.text else None
        row = self._without_name(row)
        if row.name is None:
            row = self._without_name(self._without_lead(row))
        text = self.vocabulary.without_bracketed_remarks(row.text).strip()
        start = self.vocabulary.closing_remark(text)
        if start and not self.vocabulary.words(text[:start]) and not self.is_description(text):
            is_answer = row.name or not unlabelled.startswith(text[:start])
            row = row._replace(is_in_sentence=row.is_in_sentence or not is_answer)
            text = text[:start].strip()
        if not text or self._is_prose(text):
            return None
        return row._replace(text=text)

    def is_description(self, text: str) -> bool:
        is_worded = text.startswith(("{", "\\{")) and bool(self.vocabulary.words(text))
        return is_worded or bool(_DESCRIPTION.fullmatch(text[:_LONGEST_LABELLED]))

    def _is_prose(self, text: str) -> bool:
        """A row that opens as a regex does, such as `a* or b*`, is a faulty one and no prose."""
        before, equals, after = text.rpartition("=")
        if self.is_description(text):
            return "=" not in text.rpartition("}")[2]
        if equals and not self.vocabulary.words(after):
            return bool(self.vocabulary.words(before.partition("=")[0]))
        first, *_ = text.split()
        words = self.vocabulary.words(text)
        opens_as_regex = not self.vocabulary.words(first) and re.search(r"[*|+∪]", first)
        return self.vocabulary.is_sentence(text) and not (opens_as_regex and len(words) <= 2)

    def _without_labels(self, text: str, line: int) -> str:
        """Take off up to three labels, as in `- 2. (b)`."""
        for _ in range(3):
            label = _LABEL.match(text)
            if not label or not self._is_label(label[0], text[label.end() :], line):
                break
            text = text[label.end() :]
        return text

    def _is_label(self, label: str, rest: str, line: int) -> bool:
        written = label.strip()
        if _CANNOT_OPEN.match(rest) or self._characters.issuperset(written):
            return False
        could_be_regex = written.startswith(("(", "[")) and self.is_regex(written)
        if self._characters.isdisjoint(written) or not (rest or could_be_regex):
            return not (written.startswith("[") and could_be_regex)
        if written.endswith(".") and "." in rest[:-1]:  # `a. b*. a` is a concatenation
            return False
        if not could_be_regex:
            is_set_off = label.endswith(" ") or (")" in label and rest.startswith(("(", "\\", "Σ")))
            if is_set_off:
                text = f"{quote(written)} was read as a label, and left out."
                self._notes.append(Problem("read-as", text, line, routine=True))
            return is_set_off
        # The label is a regex too, as `(a)` is over a and b.
        if not label.endswith(" ") or _LONE_SYMBOL.search(rest) or written.startswith("["):
            return False
        if _NAMING.match(rest) or self.vocabulary.words(rest[:20]):
            return True
        text = (
            f"{quote(written)} may be the label of a part, or the start of the expression. "
            "Leave out the label, or else the space after it."
        )
        raise fault("regex-syntax", text, line)

    def _without_name(self, row: Row) -> Row:
        naming = _NAMING.match(row.text)
        if not naming or "=" in self._characters:
            return row
        # In `ab=a` over a and b, the `=` is a stray sign in the regex, and `ab` is no name.
        if self._characters.issuperset(naming["name"]) and not naming[0].endswith(" "):
            return row
        return row._replace(text=row.text[naming.end() :], name=naming["name"])

    def _without_lead(self, row: Row) -> Row:
        """Take off `Regex:`, or the words of a sentence that ends with a regex."""
        text = row.text
        for _ in range(3):
            lead = _LEAD.match(text)
            if not lead or not self._is_lead(lead[0]):
                break
            text = text[lead.end() :]
        words = row.text.removesuffix(text)
        is_after_a_regex = "*" in words and not _ANNOUNCES_ANSWER.search(words.partition("*")[0])
        if not words or is_after_a_regex:
            return row
        is_title = words.rstrip().endswith(":") and len(words.split()) == 1
        if _INTRODUCES_ASIDE.match(words):
            is_title = False
        is_answer = is_title or _ANNOUNCES_ANSWER.search(words)
        return row._replace(text=text, is_labelled=True, is_in_sentence=not is_answer)

    def _is_lead(self, words: str) -> bool:
        if "{" in words.partition("}")[0] and "}" not in words:  # the `L = {w:` of a description
            return False
        name = re.fullmatch(rf"({NAME})[\w ().]{{0,12}}: *", words)
        if name and ":" not in self._characters:
            return words.endswith(" ") or not self._characters.issuperset(name[1])
        return bool(self.vocabulary.words(words))
