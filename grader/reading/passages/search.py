"""The passages of a text that could be the sort of answer that a question asks for."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.errors import BudgetError, Problem
from grader.reading.files.rule_table import with_rules_out_of_tables
from grader.reading.markup.latex_text import body_of
from grader.reading.markup.unwrapping import MARKUP_ENDINGS, as_compiled, unwrap
from grader.reading.notation.remarks import ADDS_IN_WORDS
from grader.reading.passages.embedded import code_blocks, take_embedded
from grader.reading.passages.expressions import expressions, in_sentences
from grader.reading.passages.machines import grammars, move_lists, tables
from grader.reading.passages.passage import Form, Passage
from grader.reading.passages.rows import Look, Row, mark_equations_as_rules, rows_of
from grader.reading.prose import is_prose
from grader.reading.source import Sought, Source
from grader.theory.words import Alphabet

_MOST_LINES = 30_000
_MOST_ROWS_WITH_RIVALS = 200
"""In a longer text, sentences are searched only if no regex is set apart."""
# `So is q2.`, `q2 is too` or `and q2 accepts as well`.
_ADDS_A_STATE = re.compile(r"\b[Ss]o is\b|\b(?:is|accepts|accepting|final) (?:too|as well)\b")
_IMAGE = re.compile(r"\\includegraphics|\\includepdf|!\[[^\]\n]{0,200}\][(\[]|!\[\[|<img\b")
# `Solution.`, `**Answer:**`, `\textbf{Ans}` or `\begin{solution}` at the start of a line.
_SOLUTION = re.compile(
    r"(?:[\s#*_>{-]|\\[a-z]{2,16}\*?){0,12}(?:solution|answer|ans|sol)\b(?:[*_}]*\s*(?:[:.]|$)|\})",
    re.IGNORECASE,
)


class Search(NamedTuple):
    passages: list[Passage]
    """In the order of their lines."""
    notes: tuple[Problem, ...]
    """On how the markup was read."""
    image_lines: list[int]
    """Where pictures stand that cannot be read, and may show the answer."""
    is_blank: bool
    adding_lines: list[int]
    """Where a sentence may add to the answer, as "followed by any number of b" does."""


def search(source: Source, alphabet: Alphabet, sought: Sought) -> Search:
    """What stands above a line such as `Solution:` is the problem's own text."""
    lines = body_of(as_compiled(source.written, source.limits, source.ending)).split("\n")
    filled_lines = len([line for line in lines if line.strip()])
    if filled_lines > _MOST_LINES:
        text = f"The answer stands among more than {_MOST_LINES:,} lines, which are not searched."
        raise BudgetError(Problem("work-limit", text))
    solution = next((n for n, line in enumerate(lines, 1) if _SOLUTION.match(line[:200])), 0)
    images = [n for n, line in enumerate(lines, 1) if n >= solution and _IMAGE.search(line)]

    embedded, other_pictures = take_embedded(lines)
    plain, notes = unwrap("\n".join(lines), source.limits, alphabet, source.ending)
    if Sought.GRAMMAR in sought:
        plain = with_rules_out_of_tables(plain, source.limits)
    part_lines = source.section.part_lines if source.section else frozenset()
    rows = rows_of(lines, plain, alphabet, source.ending in MARKUP_ENDINGS, part_lines)
    passages = _typed_passages(rows, alphabet, sought, is_section=source.section is not None)
    if Sought.AUTOMATON in sought:
        passages += embedded
        images += (picture.first_line for picture in other_pictures)
    else:
        passages += (passage for passage in embedded if _holds_text(passage))
    if not passages and Sought.TYPED in sought and not embedded:
        kept = [row.numbered for row in _without_prose(rows, lines) if row.line >= solution]
        passages = [Passage(Form.TYPED, kept)] if kept else []
    passages = [passage for passage in passages if passage.last_line >= solution] or passages
    passages.sort(key=lambda found: found.last_line)
    return Search(passages, notes, images, not filled_lines, _adding_lines(rows, alphabet, sought))


def _typed_passages(
    rows: list[Row], alphabet: Alphabet, sought: Sought, is_section: bool
) -> list[Passage]:
    passages: list[Passage] = []
    if Sought.AUTOMATON in sought:
        passages += tables(rows) + move_lists(rows)
    if Sought.GRAMMAR in sought:
        mark_equations_as_rules(rows)
        passages += grammars(rows) or in_sentences(rows, alphabet, seeks_rules=True)
    if Sought.REGEX in sought:
        passages += expressions(rows, alphabet, joins_paragraphs=not is_section)
        is_set_apart = any(passage.form is not Form.ANNOUNCED for passage in passages)
        if len(rows) <= _MOST_ROWS_WITH_RIVALS or not is_set_apart:
            passages += in_sentences(rows, alphabet, seeks_rules=False)
    return passages


def _without_prose(rows: list[Row], lines: list[str]) -> list[Row]:
    """In a fence, even `answer: no` is no prose. Beside one, even `Both are accepted.` is."""
    fenced = {at + 1 for first, last in code_blocks(lines) for at in range(first, last + 1)}
    if not fenced:
        return [row for row in rows if row.look is not Look.PROSE]
    return [row for row in rows if row.line in fenced or not is_prose(row.text)]


def _adding_lines(rows: list[Row], alphabet: Alphabet, sought: Sought) -> list[int]:
    def adds(text: str) -> bool:
        if Sought.TYPED in sought and _is_labelled_list(text, alphabet):
            return True
        adds_a_state = Sought.AUTOMATON in sought and _ADDS_A_STATE.search(text)
        return bool(adds_a_state or ADDS_IN_WORDS.match(text.strip()))

    return [row.line for row in rows if row.look in (Look.PROSE, Look.FORMULA) and adds(row.text)]


def _is_labelled_list(text: str, alphabet: Alphabet) -> bool:
    """As `Goes on for ever: ab, ba` is, which looks like prose."""
    _, colon, listed = text.rpartition(":")
    characters = set(listed).difference(" ,.[]{}")
    return bool(colon and characters) and characters <= {"ε", "λ", *"".join(alphabet)}


def _holds_text(passage: Passage) -> bool:
    """Whether it is YAML with a regex or a grammar in it."""
    return any(text.startswith(("regex:", "grammar:")) for _, text in passage.rows)
