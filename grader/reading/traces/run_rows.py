"""A written run as plain rows, without YAML, LaTeX or Markdown."""

from __future__ import annotations

import re
from collections.abc import Iterator

from grader.errors import GraderError, fault
from grader.reading.comments import content_lines
from grader.reading.markup.unwrapping import TABLE_EDGE, unwrap
from grader.reading.notation.delimiters import FILLER
from grader.reading.source import Source
from grader.reading.traces.written_run import Vocabulary
from grader.reading.yaml.tree import (
    Items,
    Table,
    Text,
    Tree,
    first_line_of,
    fold_key,
    has_values,
    text_at,
)

_LONGEST_TEXT = 30_000
_DEEPEST = 5
"""A list of steps under a key, each with a list of tapes, is nested less deeply than this."""
_KEYS_OF_RUNS = {"trace", "run", "path", "steps", "answer", "computation", "ids"}
_KEYS_OF_RUNS |= {"states", "sets", "configurations", "distributions", "vectors"}

# A sign of LaTeX, Markdown or HTML: `\to`, `\$`, `$q_0$`, a backtick, `**`, `> ` or `</sub>`.
_HAS_MARKUP = re.compile(r"\\[A-Za-z{$#_\\]|\$[^$\n]{1,300}\$|`|\*\*|^> |</|<br|&\w+;", re.M)
# What `unwrap` would drop as mere layout, though it means something in a configuration.
_BEFORE_UNWRAPPING = {
    r"\\(?:Box|square)(?![A-Za-z])": "□",
    r"<(?:u|ins)>([^<\n]{1,20})</(?:u|ins)>": r"\\underline{\1}",
    r"\\(?:uline|underbar|boxed|fbox)\{": r"\\underline{",
    r"\\begin\{[pb]matrix\}([^\n]{1,500}?)\\end\{[pb]matrix\}": r"(\1)",
}
_AFTER_UNWRAPPING = {
    TABLE_EDGE.pattern: "",
    r"\\langle ?": "⟨",
    r" ?\\rangle": "⟩",
    r"\\([{}$#_&%])": r"\1",
    r" {9,}": "  ",  # so long a gap would make patterns slow
    FILLER: "",
}
# The `- ` or `2. ` or `(2) ` that opens an item of a list.
_BULLET = re.compile(r"^(?:[-*•]|\d{1,3}[.)]|\(\d{1,3}\))\s+(?=\S)")
_COMMENT_AFTER_TEXT = re.compile(r"^[^#\n]*[^#\s][^#\n]* #", re.M)  # `- a q1 # b`


def plain_rows(source: Source, vocabulary: Vocabulary) -> list[Text]:
    """Each item of a YAML list is a row, so `[[p], [p, r]]` gives `[p]` and `[p, r]`."""
    if source.entry is None and source.text.lstrip().startswith(("<?xml", "<structure")):
        raise fault("wrong-type", "This is a drawing, but the answer is to be typed.", 1)
    tree = _as_yaml(source, vocabulary)
    texts = [text_at(source.text, 1)] if tree is None else list(_texts_in(tree))
    if sum(len(text.strip()) for text in texts) > _LONGEST_TEXT:
        raise fault("limit", f"This is past the limit of {_LONGEST_TEXT:,} characters in a run.")
    return [row for text in texts for row in _rows_of(text, source, vocabulary, tree is None)]


def _as_yaml(source: Source, vocabulary: Vocabulary) -> Tree | None:
    """Return None for a text that is not YAML, or of which YAML would lose a part."""
    if source.entry is not None:
        return source.entry
    if "#" in vocabulary.characters and _COMMENT_AFTER_TEXT.search(source.text[:_LONGEST_TEXT]):
        return None
    try:
        tree = source.tree()
    except GraderError as error:
        if error.problems[0].code == "limit":
            raise
        return None
    is_mapping = isinstance(tree, Table) and not tree.repeats
    has_key_of_run = is_mapping and any(fold_key(str(key)) in _KEYS_OF_RUNS for key in tree)
    if isinstance(tree, Items) or has_key_of_run or (is_mapping and source.is_named_as_yaml):
        return tree
    return None


def _texts_in(tree: Tree) -> Iterator[Text]:
    if isinstance(tree, Items):
        yield from _items(tree)
    elif isinstance(tree, Table) and has_values(tree):
        pairs = [*tree.items(), *zip(tree.repeats, tree.repeated_values)]
        for key, value in sorted(pairs, key=lambda pair: pair[0].line or 0):
            if fold_key(key) not in _KEYS_OF_RUNS:
                yield text_at(f"{key}: {_on_one_line(value)}", key.line)
            elif isinstance(value, Items):
                yield from _items(value)
            else:
                yield _as_text(value)
    else:
        yield _as_text(tree)


def _as_text(tree: Tree) -> Text:
    return text_at(_on_one_line(tree), first_line_of(tree))


def _items(items: Items) -> list[Text]:
    """YAML cuts `[(p, ab, Z), (p, b, AZ)]` at every comma, so such a list is joined again."""
    texts = [text_at(_on_one_line(item), item.line) for item in items]
    if any(text.startswith(("(", "⟨")) and "," not in text and len(text) > 1 for text in texts):
        return [text_at(", ".join(texts), items.line)]
    return texts


def _on_one_line(tree: Tree, depth: int = 0) -> str:
    if isinstance(tree, Text):
        return tree
    if depth > _DEEPEST:
        raise fault("bad-value", "This is nested too deeply to be a run.", tree.line)
    if isinstance(tree, Items):
        return f"[{', '.join(_on_one_line(item, depth + 1) for item in tree)}]"
    if not has_values(tree):
        return f"{{{', '.join(tree)}}}"
    pairs = (f"{key}: {_on_one_line(value, depth + 1)}" for key, value in tree.items())
    return f"{{{', '.join(pairs)}}}"


def _rows_of(
    text: Text, source: Source, vocabulary: Vocabulary, has_comments: bool
) -> Iterator[Text]:
    symbols = (*vocabulary.symbols, "_")  # `_ab_` is a tape, and not emphasis
    plain = str(text)
    if _HAS_MARKUP.search(plain):
        plain = _replaced(plain, _BEFORE_UNWRAPPING)
        plain = unwrap(plain, source.limits, symbols, source.ending).text
    plain = _replaced(plain, _AFTER_UNWRAPPING)
    if "$" not in vocabulary.characters:
        plain = plain.replace("$", "")
    if not has_comments:  # YAML has taken them out, so a `#` that is left is a symbol
        symbols += ("#",)
    for number, row in content_lines(plain, symbols):
        yield text_at(_BULLET.sub("", row.strip(" ")), number + (text.line or 1) - 1)


def _replaced(text: str, replacements: dict[str, str]) -> str:
    for pattern, replacement in replacements.items():
        text = re.sub(pattern, replacement, text)
    return text
