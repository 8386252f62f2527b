"""Recognising the notation of what a person typed: YAML, moves, a table, rules or a regex."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace

from grader.errors import GraderError, fault
from grader.reading.comments import content_lines
from grader.reading.detect_tree import read_tree
from grader.reading.documents import Document, Sketch, with_notes
from grader.reading.files.bare_regex import bare_regex
from grader.reading.machine_types import MACHINE_TYPES, own_reader
from grader.reading.markup.lines import ROW_BREAK
from grader.reading.notation.arrows import has_arrow
from grader.reading.notation.signs import STRAY, lexicon
from grader.reading.source import KEYED_LINE, Source
from grader.reading.yaml.tree import Text
from grader.reading.yaml_or_text import (
    JSON,
    is_heading_over_rules,
    is_labelled_regex,
    is_structured,
    is_yaml_machine,
    tree_of_typed,
)
from grader.theory.words import Alphabet

# What every move has: two arguments in brackets, or else an arrow.
_MAY_HOLD_MOVES = re.compile(
    r"[(（⟨][^\n,，]{1,99}[,，]|[-–—─=]>|[→↦]|\\(?:[a-z]{0,12}arrow|to|langle)"
)
# A line with a key, such as `(q, a): p`, unless it is as in `Transitions: δ(q, a) = p`.
_YAML_ENTRY = re.compile(r"^(?![^:\n]{1,30}: *(?:δ|\{ ?\())[^:\n]*:.*", re.MULTILINE)
_CHARACTERS_PER_SIGN = 4  # about, to judge the size of a regex or a grammar by its text


def read_typed(source: Source, alphabet: Alphabet | None) -> Document:
    """Read YAML as it stands, and anything else once its markup is off."""
    if source.model is None and (regex := bare_regex(source.text, 1, alphabet)):
        return regex
    is_yaml = source.is_named_as_yaml or is_yaml_machine(source)
    if is_yaml and not _has_moves_in_place_of_yaml(source, alphabet):
        return _read_plain(source, alphabet)
    from grader.reading.markup.unwrapping import unwrap

    # A passage has lost its markup already, but has the same lines as its document.
    with_markup = source.section.document if source.section else source.text
    plain, notes = unwrap(source.text, source.limits, alphabet, source.ending)
    if source.model == "grammar":
        from grader.reading.files.rule_table import with_rules_out_of_tables

        plain = with_rules_out_of_tables(plain, source.limits)
    if plain != source.text:
        source = replace(source, data=plain.encode())
    if sketch := _read_own_text(source, alphabet):
        return with_notes(sketch, notes)
    if _is_move_list(source, alphabet):
        from grader.reading.files.moves import read_move_list

        return with_notes(read_move_list(plain, source.limits, alphabet, source.model), notes)
    return with_notes(_read_plain(source, alphabet, with_markup), notes)


def _read_own_text(source: Source, alphabet: Alphabet | None) -> Sketch | None:
    """Offer a table or a list of moves to the types of machine that read their own."""
    for row in MACHINE_TYPES:
        readers = row.own_readers
        if not readers.text:
            continue
        may_be_own = source.model == row.name or re.search(readers.sign_in_text, source.text)
        sketch: Sketch | None = own_reader(readers.text)(source, alphabet) if may_be_own else None
        if sketch:
            return sketch
    return None


def _read_plain(source: Source, alphabet: Alphabet | None, with_markup: str = "") -> Document:
    """Any text that is in no other notation may be a regex."""
    text = source.text
    is_asked_grammar = source.model == "grammar" and _has_rules(source, alphabet)
    if not is_asked_grammar and _is_table(source, alphabet):
        from grader.reading.files.table import read_table

        sketch = read_table(source, alphabet, with_markup or text)
        if source.model == "grammar" and not sketch.starts:  # it is no automaton either
            reason = "This table is not read as rules. Write each on a line, as `S -> aSb | ε`."
            raise fault("wrong-type", reason, sketch.line)
        return sketch
    if _is_plain_grammar(source, alphabet):
        from grader.reading.notation.productions import read_productions

        return read_productions(_within_limit(source, alphabet), alphabet)
    if is_structured(source) and not is_labelled_regex(source):
        return read_tree(tree_of_typed(source), source, alphabet)
    return _read_unrecognised(source, alphabet)


def may_be_regex(text: str, source: Source, alphabet: Alphabet | None) -> bool:
    """Over the symbols `a`, `=` and `>`, the text `a=>a` is a regex, but `S=>a` is still a rule."""
    if alphabet is None or source.model in ("grammar", "pda"):
        return False
    return all(sign != STRAY for sign, _ in lexicon(alphabet).signs(text))


def _has_moves_in_place_of_yaml(source: Source, alphabet: Alphabet | None) -> bool:
    """`Transitions:` may also head lines such as `δ(q, a) = p`, which are no YAML."""
    if JSON.match(source.text) or not _MAY_HOLD_MOVES.search(source.text):
        return False
    from grader.reading.files.move_rows import looks_like_moves

    if not looks_like_moves(_YAML_ENTRY.sub("", source.text)):
        return False
    try:
        document = _read_plain(source, alphabet)
    except GraderError:
        return True
    return isinstance(document, Sketch) and bool(document.problems or not document.edges)


def _is_move_list(source: Source, alphabet: Alphabet | None) -> bool:
    """Whether this is a list of moves, and not another notation with a row that looks like one."""
    if not _MAY_HOLD_MOVES.search(source.text):
        return False
    from grader.reading.files.move_rows import has_table_beside_moves, looks_like_moves

    if not looks_like_moves(source.text) or may_be_regex(source.text, source, alphabet):
        return False
    if source.model == "grammar":
        return not has_arrow(source.text) and "δ" in source.text.replace("\\delta", "δ")
    return not has_table_beside_moves(source.text)


def _is_table(source: Source, alphabet: Alphabet | None) -> bool:
    is_one_row = "\n" not in source.text.strip() and ROW_BREAK not in source.text
    if is_one_row or is_yaml_machine(source):
        return False
    if source.ending in ("csv", "tsv"):
        return True
    from grader.reading.files.table_rows import looks_like_table

    return looks_like_table(source.text, alphabet)


def _is_plain_grammar(source: Source, alphabet: Alphabet | None) -> bool:
    """Whether this is rules in plain text, rather than a grammar in YAML or something else."""
    has_rules = _has_rules(source, alphabet)
    # A line such as `start: S` may head the rules without making the file YAML.
    if has_rules and source.keys <= {"start", "about"} and not JSON.match(source.text):
        return True
    grammar_expected = source.model == "grammar" and source.ending != "yaml"
    is_under_heading = "transitions" not in source.keys and is_heading_over_rules(source)
    if is_under_heading and (grammar_expected or (has_rules and "grammar" in source.keys)):
        return True
    return (has_rules or grammar_expected) and not is_structured(source)


def _has_rules(source: Source, alphabet: Alphabet | None) -> bool:
    """Whether some line opens with a variable and an arrow, as in `S ->`."""
    if not has_arrow(source.text):
        return False
    from grader.reading.notation.productions import FIRST_RULE

    openings = FIRST_RULE.finditer(source.text)
    return any(not may_be_regex(opening[0], source, alphabet) for opening in openings)


def _read_unrecognised(source: Source, alphabet: Alphabet | None) -> Document:
    """Read a regex. A file that is named as YAML may hold it in quotes, or have only wrong keys."""
    from grader.reading.files.plain_regex import read_plain

    if source.is_named_as_yaml:
        with suppress(GraderError):
            tree = source.tree()
            if isinstance(tree, Text) and not tree.plain:
                lines_above = "\n" * ((tree.line or 1) - 1)
                return read_plain(lines_above + tree, alphabet)
        if len(KEYED_LINE.findall(source.text)) > 1:
            return read_tree(source.tree(), source, alphabet)
    return read_plain(_within_limit(source, alphabet), alphabet)


def _within_limit(source: Source, alphabet: Alphabet | None) -> str:
    """Return the text of a regex or a grammar. A huge one is refused before its rows are read."""
    rows = content_lines(source.text, alphabet)
    characters = sum(len(row.strip()) for _, row in rows)
    source.limits.check("regex_size", characters // _CHARACTERS_PER_SIGN, rows[0][0] if rows else 1)
    return source.text
