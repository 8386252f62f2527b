"""Finding regexes: on a row of their own, or inside a sentence. A rule may stand in one too."""

from __future__ import annotations

import re
from collections.abc import Iterator

from grader.reading.markup.lines import gaps_between
from grader.reading.notation.productions import FIRST_RULE
from grader.reading.notation.regex_rows import OPERATOR
from grader.reading.notation.signs import STRAY, SYMBOL, lexicon
from grader.reading.passages.passage import Form, Passage
from grader.reading.passages.rows import Look, Row
from grader.reading.prose import natural_words
from grader.theory.words import Alphabet

_OPERATORS = {"*", "|", "+", "⁺", "?"}
_OPERATORS_IN_WORDS = {"or", "and", "union", "plus", "minus", "except", "followed", "then"}
_MOST_STRAYS = 1
_LONGEST_SENTENCE = 2_000
_OPENS_WITH_OPERATOR = re.compile(rf"\s*(?:{OPERATOR}|=)")
_ENDS_WITH_OPERATOR = re.compile(rf"(?<!\^)(?:{OPERATOR}|[=(])\s*$")
# A name or a label before a regex: `R_1 =`, `Answer:`, `b)` or `- `.
_LEAD = re.compile(r".*[=:]|\s*(?:[-•]|\(?\w{1,3}\.?\)|\w\.) ")
# What describes a language and is no regex: `{w : ...}`, `w ∈ Σ*` or `a^n`.
_DESCRIPTION = re.compile(r"[∈∉≥≤<>⊆]|\\(?:in|notin|geq?|leq?|subseteq)\b|\^\{?[i-nR]|\{[^{}]*:")
_CLAUSE_END = re.compile(r"[:：]|[.;?!,](?= [^\W\d]{2}| *$)")
_ANNOUNCES = re.compile(
    r"(?:[:：]|\b(?:is|be|get|gives?|obtain|yields|becomes|expression|regexp?|answer|grammar))\s*$",
    re.IGNORECASE,
)
# All words, as in "a language over {0,1}*".
_EVERYTHING = re.compile(r"(?:Σ|\\Sigma|\\?\{[^{}]*\}) *\^?\{?(?:\*|\\ast|\\star)\}?")


def expressions(rows: list[Row], alphabet: Alphabet, joins_paragraphs: bool) -> list[Passage]:
    """Rows are one regex if an operator stands at the break, or if it `joins_paragraphs`."""
    groups: list[list[Row]] = []
    for before, row in zip([None, *rows], rows):
        if row.look is not Look.FORMULA:
            continue
        is_next = bool(groups) and groups[-1][-1] is before
        if is_next and _goes_on(groups[-1][-1], row, alphabet, joins_paragraphs):
            groups[-1].append(row)
        else:
            groups.append([row])
    passages = []
    for group in groups:
        text = " ".join(row.text for row in group)[:_LONGEST_SENTENCE]
        if form := _form_of_row(text, alphabet):
            passages.append(Passage(form, [row.numbered for row in group]))
    return passages


def _goes_on(before: Row, row: Row, alphabet: Alphabet, joins_paragraphs: bool) -> bool:
    at_break = _OPENS_WITH_OPERATOR.match(row.text), _ENDS_WITH_OPERATOR.search(before.text[-20:])
    if any(sign and sign[0].strip() not in alphabet for sign in at_break):
        return True
    return joins_paragraphs and before.paragraph == row.paragraph


def _form_of_row(text: str, alphabet: Alphabet) -> Form | None:
    """A bare word, such as `abb`, may be an answer, but more likely it is an example."""
    if _DESCRIPTION.search(text):
        return None
    lead = _LEAD.match(text)
    has_symbol, has_operator, strays = _contents(text[lead.end() :] if lead else text, alphabet)
    if has_operator and strays <= _MOST_STRAYS:
        return Form.EXPRESSION
    return Form.ANNOUNCED if has_symbol and not strays and "," not in text else None


def _contents(text: str, alphabet: Alphabet) -> tuple[bool, bool, int]:
    """Return whether it has a symbol or ε or ∅, whether an operator, and how many stray signs."""
    signs = lexicon(alphabet).signs(text.rstrip(" ."))
    kinds = {sign for sign, _ in signs}
    strays = {spelling for sign, spelling in signs if sign == STRAY}
    return bool(kinds & {SYMBOL, "ε", "∅"}), bool(kinds & _OPERATORS), len(strays)


def in_sentences(rows: list[Row], alphabet: Alphabet, seeks_rules: bool) -> Iterator[Passage]:
    for row in rows:
        if row.look is Look.PROSE and len(row.text) <= _LONGEST_SENTENCE:
            cuts = [*natural_words(row.text), *_CLAUSE_END.finditer(row.text)]
            for start, end in gaps_between(cuts, row.text):
                text = row.text[start:end].strip()
                is_sought = FIRST_RULE.match(text) if seeks_rules else _is_regex(text, alphabet)
                if is_sought and not _is_joined_in_words(row.text, start, end):
                    ends_clause = not row.text[end:].strip() or _CLAUSE_END.match(row.text, end)
                    is_announced = ends_clause and _ANNOUNCES.search(row.text[:start][-20:])
                    yield Passage(
                        Form.ANNOUNCED if is_announced else Form.MENTIONED, [(row.line, text)]
                    )


def _is_joined_in_words(sentence: str, start: int, end: int) -> bool:
    """The `a*` of "a* or b" is only a part of an answer."""
    before, after = sentence[:start].split()[-1:], sentence[end:].split()[:1]
    return not _OPERATORS_IN_WORDS.isdisjoint(before + after)


def _is_regex(text: str, alphabet: Alphabet) -> bool:
    if _DESCRIPTION.search(text) or _EVERYTHING.fullmatch(text):
        return False
    has_symbol, has_operator, strays = _contents(text.rpartition("=")[2], alphabet)
    return has_symbol and has_operator and strays <= _MOST_STRAYS
