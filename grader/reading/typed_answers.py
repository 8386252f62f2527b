"""Answers that are no machine: a list of words, or a value for each of some keys.

Either may be YAML, or text as one would write it on paper:

    L = {ε, 01, 0011}        q0 = {a, b}        | q0 | {a, b} |
                             q1 = {c}           | q1 | {c}    |
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from grader.errors import GraderError, fault, raise_all
from grader.reading.comments import content_lines
from grader.reading.markup.lines import ROW_BREAK, numbered_rows, on_their_lines
from grader.reading.markup.unwrapping import TABLE_EDGE, unwrap
from grader.reading.notation.arrows import ARROW
from grader.reading.notation.delimiters import unframed
from grader.reading.notation.signs import SYMBOL, lexicon
from grader.reading.source import Source
from grader.reading.yaml.tree import (
    Items,
    Table,
    Text,
    Tree,
    first_line_of,
    fold_key,
    has_values,
    is_block,
    is_null,
    text_at,
)
from grader.theory.words import Alphabet
from grader.wording import quote, quote_all

# What parts a key from its value. The first that a line holds is the one that counts.
_SEPARATORS = (
    rf"(?<=\s){ARROW}(?=\s)",  # any arrow between blanks: `q0 => a`
    rf"(?=[-→]){ARROW}",  # the usual arrows need none: `q0->a`. But `word=>a` gives the word `>a`.
    r"[:=|\t]",
)
# A key and its value: `q0 = {a, b}`, `q0: a`, `q0 -> a` or `| q0 | a |`.
_PAIR = re.compile(
    rf"\s*\|?\s*(?P<key>.+?)\s*(?:{'|'.join(_SEPARATORS)})\s*(?P<value>.*?)\s*\|?\s*"
)
# `q0⇒a`. This is tried later, because in `p⇒q: 1/2` the arrow is a symbol.
_ARROW_PAIR = re.compile(rf"(?P<key>.+?)\s*{ARROW}\s*(?P<value>.*)")
# A row from a spreadsheet: `q0,"a, b"`.
_CSV_PAIR = re.compile(r'"?(?P<key>[^,"]+)"?, *"?(?P<value>.*?)"?')
# What parts two pairs on one line: the `; ` of `q0 = {a}; q1 = {b}`.
_BETWEEN_PAIRS = re.compile(r"(?<=[}\]]) *[,;] *(?=[^,;{}]+[:=])")
# The `,` or `.` that ends `q0 = {a},`.
_CLOSING_MARK = re.compile(r"(?<=\})[,;.]$")
# The line under a table's header: `|---|:--|`.
_HEADER_RULE = re.compile(r"[\s|:+-]*")
# `{0, 01}` or `L = {0, 01}`.
_SET = re.compile(r"(?:\w{1,20} *= *)?\{(?P<members>.*)\}\.?")
# A sign of LaTeX or Markdown: `\{`, `$q_0$`, a backtick, `**` or the `> ` of a quote.
_HAS_MARKUP = re.compile(r"\\[A-Za-z{]|\$[^$\n]{1,300}\$|`|\*\*|^> ", re.MULTILINE)
_ESCAPED_BRACE = re.compile(r"\\([{}])")
# A line such as `closures:`, which shows that the text was meant as YAML.
_LONE_KEY = re.compile(r"^\w+:$", re.MULTILINE)
# So many blanks in a row that the patterns above would be slow to match them.
_LONG_GAP = re.compile(r"\s{9,}")


def tree_or_text(source: Source, alphabet: Alphabet) -> Tree:
    """Return the answer as YAML if it is a list or a mapping there, and else as its text."""
    if isinstance(source.entry, Text) and _HAS_MARKUP.search(source.entry):
        return text_at(_unwrapped(source.entry, source, alphabet), first_line_of(source.entry))
    if isinstance(source.entry, Text) and is_block(source.entry):
        return text_at(source.entry, first_line_of(source.entry))
    if source.entry is not None:
        return source.entry
    if _HAS_MARKUP.search(source.text) and not _is_yaml(source):
        source = replace(source, data=_unwrapped(source.text, source, alphabet).encode())
    if source.text.lstrip().startswith("<"):
        raise fault("wrong-type", "This is a drawing, but the answer is to be typed.", 1)
    try:
        tree = source.tree()
        if not isinstance(tree, Text) and ROW_BREAK not in source.text:
            return tree
    except GraderError as error:
        may_be_plain_text = error.problems[0].code == "syntax" and not _LONE_KEY.search(source.text)
        if not may_be_plain_text and ROW_BREAK not in source.text:
            raise
    return _without_comments(source.text, alphabet)


def _is_yaml(source: Source) -> bool:
    r"""Such a text is not unwrapped whole, since its `\\` may be an escape and no line break."""
    if source.is_named_as_yaml:
        return True
    try:
        tree = source.tree()
    except GraderError:
        return False
    return isinstance(tree, Table) and has_values(tree)


def _unwrapped(text: str, source: Source, alphabet: Alphabet) -> str:
    r"""`$E(q_0) = \{q_0\}$` becomes `E(q_0) = {q_0}`, and a LaTeX table a Markdown one."""
    text = unwrap(text, source.limits, alphabet, source.ending).text
    if "{" not in alphabet and "}" not in alphabet:
        text = _ESCAPED_BRACE.sub(r"\1", text)
    if "\\begin{tabular}" in text:
        text = TABLE_EDGE.sub("", text).replace("&", "|")
    return text


def _without_comments(text: str, alphabet: Alphabet) -> Text:
    """A comment inside the answer leaves an empty line, so that the others keep their numbers."""
    rows = content_lines(text, alphabet)
    if not rows:
        raise fault("empty", "There is no answer in this file.", 1)
    first_line, _ = rows[0]
    return text_at(on_their_lines(rows).lstrip("\n"), first_line)


def lines_of(text: Text) -> Iterator[Text]:
    """Yield the lines that are not blank, each stripped and knowing its number."""
    for number, row in numbered_rows(text):
        if row.strip():
            yield text_at(row.strip(), number + (text.line or 1) - 1)


def pairs(tree: Tree, example: str) -> list[tuple[Text, Tree]]:
    """Read a mapping, or lines such as `key = value`, or the rows of a table with two columns."""
    if isinstance(tree, Table):
        raise_all(tree.repeated())
        return [(key, value) for key, value in tree.items() if not is_null(value)]
    how_to_write = f"Write the answer as in `{example}`."
    items = list(tree) if isinstance(tree, Items) else [tree]  # YAML takes bullets for a list
    texts = [item for item in items if isinstance(item, Text)]
    are_all_pairs = 0 < len(texts) == len(items) and all("=" in text for text in texts)
    if isinstance(tree, Items) and not are_all_pairs:
        raise fault("bad-value", how_to_write, tree.line)
    found: list[tuple[Text, Tree]] = []
    for line in (line for text in texts for line in lines_of(text)):
        if _HEADER_RULE.fullmatch(line):
            found.clear()  # what stood above was a table's header
            continue
        for part in _BETWEEN_PAIRS.split(_CLOSING_MARK.sub("", _LONG_GAP.sub(_short_gap, line))):
            pair = _PAIR.fullmatch(part) or _ARROW_PAIR.fullmatch(part) or _CSV_PAIR.fullmatch(part)
            if not pair:
                raise fault("bad-value", how_to_write, line.line)
            found.append((text_at(pair["key"], line.line), text_at(pair["value"], line.line)))
    return found


def _short_gap(gap: re.Match[str]) -> str:
    return "\t" if "\t" in gap[0] else " "


def words(tree: Tree, alphabet: Alphabet) -> list[Tree]:
    """Read a list, or a set in braces, or words that stand apart by commas or lines."""
    if isinstance(tree, Items):
        return list(tree)
    if isinstance(tree, Table):
        if has_values(tree):
            raise fault("bad-value", "A list of words belongs here.", tree.line)
        return [*tree, *tree.repeats]
    found: list[Tree] = []
    for line in lines_of(tree):
        plain = unframed(line, set(alphabet))
        in_braces = None if "{" in alphabet else _SET.fullmatch(plain)
        parts = _split_words(in_braces["members"] if in_braces else plain, alphabet)
        found += (text_at(part.strip(), line.line) for part in parts if part.strip())
    return found


def _split_words(line: str, alphabet: Alphabet) -> list[str]:
    """Cut at commas and spaces, but not inside a symbol such as `[0, 1]`.

    Where symbols are long, a space parts the symbols of one word, as in `push pop`.
    """
    reader = lexicon(alphabet)
    separators = (",", ";", " ") if reader.simple else (",", ";")
    parts = []
    word_start = at = 0
    while at < len(line):
        sign, spelling, end = reader.at(line, at)
        if sign != SYMBOL and spelling in separators:
            parts.append(line[word_start:at])
            word_start = end
        at = end
    return [*parts, line[word_start:]]


_REMARKS = ("reason", "because", "why", "explanation", "comment", "note", "notes", "name", "title")


def fields(tree: Tree, names: dict[str, str], example: str) -> dict[str, Tree]:
    """Read an answer's few keys. `names` gives the key that each spelling stands for."""
    found: dict[str, Tree] = {}
    for key, value in pairs(tree, example):
        name = names.get(fold_key(key))
        if name is None and fold_key(key) in _REMARKS:
            continue
        if name is None or name in found:
            known = quote_all(dict.fromkeys(names.values()))
            raise fault(
                "unknown-key", f"{quote(key)} does not belong here. Give {known}, once.", key.line
            )
        found[name] = value
    return found
