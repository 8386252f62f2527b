"""Recognising a file's format by its content. A new format is one more case in `_read_file`.

Each reader is imported when a file first needs it, which keeps `grader check` quick to start.
"""

from __future__ import annotations

import json
import re
from contextlib import suppress
from dataclasses import replace

from grader.errors import GraderError, fault
from grader.limits import Limits
from grader.reading.comments import content_lines
from grader.reading.documents import Document, Sketch, with_notes
from grader.reading.files.plain_regex import read_plain
from grader.reading.files.structured import read_structured
from grader.reading.files.structured_keys import key_of
from grader.reading.markup.lines import ROW_BREAK
from grader.reading.markup.unwrapping import unwrap
from grader.reading.notation.arrows import has_arrow
from grader.reading.notation.signs import STRAY, lexicon
from grader.reading.source import KEYED_LINE, Source
from grader.reading.yaml.tree import Table, Text, Tree, parse_tree
from grader.theory.words import Alphabet

# `<?xml`, or another way to open XML such as `<structure`. A grammar's `<expr>` is not one.
_XML = re.compile(r"\s*<(?:\?xml|!--|!DOCTYPE|structure|svg|html)", re.IGNORECASE)
# `{"states":`, perhaps below a `//` comment, or inside a string as `"{\"states\":`.
_JSON = re.compile(r"\s*(?://.*\s+)?\"?\{\s*\\?[\"“][^\n\"]*[\"”]\s*:")
# `\begin{tikzpicture}`, `\node`, or a state in the designer's export: `(20.5,-14) circle (3);`
_TIKZ = re.compile(r"\\begin\s*\{tikzpicture\}|\\node\b|\d\) circle \([\d.]+\);")
# Words without which a text is no Mermaid, or no program. They save importing those readers.
_MAY_BE_MERMAID = re.compile(r"flowchart|graph|statediagram", re.IGNORECASE)
_MAY_BE_PYTHON = re.compile(r"(?:FA|PDA|TM) ?[(.]|import |def |\.[a-z_]{4,30}\(")
# What a file may hold and a regex does not: a second line, `<?xml`, `digraph`, `{start: a`,
# a name as in `R = a*`, or a full stop.
_SIGN_OF_A_FILE = re.compile(r"\n|^<[?s]|digraph|tikzpicture|^\{.*:|^regex:|^[A-Z]\w? = |\.$")
# What every move has: two arguments in brackets, or else an arrow.
_MAY_HOLD_MOVES = re.compile(
    r"[(（⟨][^\n,，]{1,99}[,，]|[-–—─=]>|[→↦]|\\(?:[a-z]{0,12}arrow|to|langle)"
)
# A line with a key, such as `(q, a): p`, unless it is as in `Transitions: δ(q, a) = p`.
_YAML_ENTRY = re.compile(r"^(?![^:\n]{1,30}: *(?:δ|\{ ?\())[^:\n]*:.*", re.MULTILINE)

# Rules as only YAML gives them: `grammar: |`, `rules: ["S -> a"]`, or in quotes on the next line.
_RULES_IN_YAML = re.compile(
    r"^ *(?:grammar|rules|productions|cfg): *(?:[|>][-+]? *$|(?:\n *- *)?[\"'\[])",
    re.MULTILINE | re.IGNORECASE,
)
# A regex as only YAML gives it: in a mapping, in quotes, or below `regex: |`.
_REGEX_IN_YAML = re.compile(r"^\{ *\w+:|: *(?:[\"']|[|>][-+]? *$)|^---", re.MULTILINE)
# `S = aSb`, at the start of a line, of a set of rules or of some markup.
_EQUATION = re.compile(r"(?:^|[{.)`$*:-])[ \t]{0,80}[A-Z<][\w>'{}]{0,40} {0,8}:?=", re.MULTILINE)
# The first row below a key that has nothing after its colon, such as `Transitions:` or `δ:`.
_BELOW_TRANSITIONS = re.compile(
    r"^[ \t]{0,80}(?:transitions?(?:[ _]\w+)?|delta|δ|moves|table) ?:\s{0,500}\n(?P<row>.+)",
    re.IGNORECASE | re.MULTILINE,
)
# `  a: {0: b}`, `- [a, 0, b]`, a comment, or an opening bracket.
_YAML_ROW = re.compile(r"\s*(?:[^|&\\:]*:(?:\s|$|[{\[])|- [\[{]|#|[\[{]\s*$)")
# An indented key, a mapping in braces, a move in a list, or a value in quotes or below a `|`.
_ONLY_IN_YAML = re.compile(
    r"^[ \t]{1,80}[^\s:]{1,80}:|\{[^{}:\n]{1,80}:|^ {0,80}- [\[{]|: (?:[\"']|\|$)", re.MULTILINE
)

_CHARACTERS_PER_SIGN = 4  # about, to judge the size of a regex or a grammar by its text
_MAIN_KEYS = {"start", "accept", "transitions", "regex", "grammar", "matrices"}
"""A line that opens with one of these, in any of its spellings, shows that a file is YAML."""
_WRAPPER_KEYS = ("automaton", "dfa", "nfa", "pda", "fsm", "machine", "answer")


def read_document(source: Source, alphabet: Alphabet | None) -> Document:
    """Read a machine, a regex or a grammar, in whatever format it comes."""
    entry = source.entry
    if entry is None:
        return _read_file(source, alphabet)
    if isinstance(entry, Text) and _is_pasted_file(entry, source, alphabet):
        return _read_file(_as_file(entry, source), alphabet)
    return read_tree(entry, source, alphabet)


def _is_pasted_file(entry: Text, source: Source, alphabet: Alphabet | None) -> bool:
    """Tell a whole file, pasted as one value into a file of answers, from a regex."""
    if _SIGN_OF_A_FILE.search(entry.strip()):
        return True
    return has_arrow(entry) and not _may_be_regex(entry, source, alphabet)


def _may_be_regex(text: str, source: Source, alphabet: Alphabet | None) -> bool:
    """Over the symbols `a`, `=` and `>`, the text `a=>a` is a regex, but `S=>a` is still a rule."""
    if alphabet is None or source.model in ("grammar", "pda"):
        return False
    return all(sign != STRAY for sign, _ in lexicon(alphabet).signs(text))


def _as_file(entry: Text, source: Source) -> Source:
    """Empty lines are put above the text, so that faults get the lines of the file of answers."""
    first_line = entry.line or 1
    if "\n" in entry:
        first_line += 1  # several lines begin below the `|` that announces them
    text = "\n" * (first_line - 1) + entry
    return Source("", source.limits, text.encode(), model=source.model)


def _read_file(source: Source, alphabet: Alphabet | None) -> Document:
    """Try the formats from the most distinctive to the least. Any text may be a regex."""
    text, limits = source.text, source.limits
    if _XML.match(text):
        from grader.reading.files.jflap import read_jflap

        return read_jflap(text, limits)
    if _TIKZ.search(text):
        from grader.reading.files.tikz_pictures import read_picture

        return read_picture(source, alphabet)
    if _is_mermaid(text):
        from grader.reading.files.mermaid import read_mermaid

        return read_mermaid(source, alphabet)
    if _is_dot(text):
        from grader.reading.files.dot import read_dot

        return read_dot(text, limits)
    if _is_program(text):
        from grader.reading.files.automata_lib import read_program

        return read_program(source, alphabet)
    is_yaml = source.ending in ("yaml", "yml", "json") or _is_yaml_machine(source)
    if is_yaml and not _has_moves_in_place_of_yaml(source, alphabet):
        return _read_typed(source, alphabet)
    plain, notes = unwrap(text, limits, alphabet, source.ending)
    if plain != text:
        source = replace(source, data=plain.encode())
    if _is_move_list(source, alphabet):
        from grader.reading.files.moves import read_move_list

        return with_notes(read_move_list(plain, limits, alphabet, source.model), notes)
    return with_notes(_read_typed(source, alphabet, with_markup=text), notes)


def _is_yaml_machine(source: Source) -> bool:
    """`Transitions:` may also stand above a table, or above lines such as `δ(p, a) = q`."""
    if _JSON.match(source.text) or "matrices" in source.keys:
        return True
    if "grammar" in source.keys and not _is_heading_over_rules(source):
        return True
    if "transitions" not in source.keys:
        return False
    below = _BELOW_TRANSITIONS.search(source.text)
    return below is None or bool(_YAML_ROW.match(below["row"]))


def _is_heading_over_rules(source: Source) -> bool:
    """A line such as `Rules:` or `Grammar:` does not make YAML of the plain rules below it."""
    text = source.text
    if source.ending in ("yaml", "yml", "json") or _JSON.match(text) or _RULES_IN_YAML.search(text):
        return False
    return has_arrow(text) or bool(_EQUATION.search(text))


def _read_typed(source: Source, alphabet: Alphabet | None, with_markup: str = "") -> Document:
    """Read what a person typed, once any markup is off."""
    text = source.text
    is_asked_grammar = source.model == "grammar" and _has_rules(source, alphabet)
    if not is_asked_grammar and _is_table(source, alphabet):
        from grader.reading.files.table import read_table

        return read_table(source, alphabet, with_markup or text)
    if _is_plain_grammar(source, alphabet):
        from grader.reading.notation.productions import read_productions

        return read_productions(_within_limit(source, alphabet), alphabet)
    if _is_structured(source) and not _is_labelled_regex(source):
        return read_tree(_tree_of_typed(source), source, alphabet)
    return _read_unrecognised(source, alphabet)


def _is_mermaid(text: str) -> bool:
    if not _MAY_BE_MERMAID.search(text):
        return False
    from grader.reading.files.mermaid import is_mermaid

    return is_mermaid(text)


def _is_program(text: str) -> bool:
    if not _MAY_BE_PYTHON.search(text):
        return False
    from grader.reading.files.automata_lib import is_program

    return is_program(text)


def _is_dot(text: str) -> bool:
    if "graph" not in text.lower():
        return False
    from grader.reading.files.dot_syntax import HEADER

    return bool(HEADER.search(text))


def _has_moves_in_place_of_yaml(source: Source, alphabet: Alphabet | None) -> bool:
    """`Transitions:` may also head lines such as `δ(q, a) = p`, which are no YAML."""
    if _JSON.match(source.text) or not _MAY_HOLD_MOVES.search(source.text):
        return False
    from grader.reading.files.move_rows import looks_like_moves

    if not looks_like_moves(_YAML_ENTRY.sub("", source.text)):
        return False
    try:
        document = _read_typed(source, alphabet)
    except GraderError:
        return True
    return isinstance(document, Sketch) and bool(document.problems or not document.edges)


def _is_move_list(source: Source, alphabet: Alphabet | None) -> bool:
    """Whether this is a list of moves, and not another notation with a row that looks like one."""
    if not _MAY_HOLD_MOVES.search(source.text):
        return False
    from grader.reading.files.move_rows import has_table_beside_moves, looks_like_moves

    if not looks_like_moves(source.text) or _may_be_regex(source.text, source, alphabet):
        return False
    if source.model == "grammar":
        return not has_arrow(source.text) and "δ" in source.text.replace("\\delta", "δ")
    return not has_table_beside_moves(source.text)


def _is_table(source: Source, alphabet: Alphabet | None) -> bool:
    is_one_row = "\n" not in source.text.strip() and ROW_BREAK not in source.text
    if is_one_row or _is_yaml_machine(source):
        return False
    if source.ending in ("csv", "tsv"):
        return True
    from grader.reading.files.table_rows import looks_like_table

    return looks_like_table(source.text, alphabet)


def _is_plain_grammar(source: Source, alphabet: Alphabet | None) -> bool:
    """Whether this is rules in plain text, rather than a grammar in YAML or something else."""
    has_rules = _has_rules(source, alphabet)
    # A line such as `start: S` may head the rules without making the file YAML.
    if has_rules and source.keys <= {"start", "about"} and not _JSON.match(source.text):
        return True
    grammar_expected = source.model == "grammar" and source.ending != "yaml"
    is_under_heading = "transitions" not in source.keys and _is_heading_over_rules(source)
    if is_under_heading and (grammar_expected or (has_rules and "grammar" in source.keys)):
        return True
    return (has_rules or grammar_expected) and not _is_structured(source)


def _has_rules(source: Source, alphabet: Alphabet | None) -> bool:
    """Whether some line opens with a variable and an arrow, as in `S ->`."""
    if not has_arrow(source.text):
        return False
    from grader.reading.notation.productions import FIRST_RULE

    openings = FIRST_RULE.finditer(source.text)
    return any(not _may_be_regex(opening[0], source, alphabet) for opening in openings)


def _is_structured(source: Source) -> bool:
    return bool(source.keys & _MAIN_KEYS or _JSON.match(source.text))


def _tree_of_typed(source: Source) -> Tree:
    """A line such as `Start: q0` does not show that its writer meant the file as YAML."""
    try:
        return source.tree()
    except GraderError as error:
        problem = error.problems[0]
        is_named_yaml = source.ending in ("yaml", "yml", "json")
        is_meant = is_named_yaml or _JSON.match(source.text) or _ONLY_IN_YAML.search(source.text)
        if is_meant or problem.code != "syntax":
            raise
        text = (
            "This is not read as a move, a table's row or a rule. "
            "Write the moves as a table, or as lines such as `δ(q0, a) = q1`."
        )
        raise fault("unknown-format", text, problem.line) from None


def _is_labelled_regex(source: Source) -> bool:
    """In a text, `Regex:` is a label, and what follows need not be good YAML."""
    if source.ending in ("yaml", "yml", "json") or _JSON.match(source.text):
        return False
    return source.keys <= {"regex", "about", None} and not _REGEX_IN_YAML.search(source.text)


def _read_unrecognised(source: Source, alphabet: Alphabet | None) -> Document:
    """Read a regex. A file that is named as YAML may hold it in quotes, or have only wrong keys."""
    if source.ending in ("yaml", "yml", "json"):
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


def read_tree(tree: Tree, source: Source, alphabet: Alphabet | None) -> Document:
    """Read YAML or JSON, whether a drawing program saved it or a person typed it."""
    limits = source.limits
    tree = _unwrapped(tree, limits)
    if isinstance(tree, Table) and _is_automatarium(tree):
        from grader.reading.files.automatarium import read_automatarium

        return read_automatarium(tree, limits)
    if isinstance(tree, Table) and "nodes" in tree and "links" in tree:
        from grader.reading.files.designer import read_designer

        return read_designer(tree, limits)
    return read_structured(tree, limits, alphabet, source.model)


def _unwrapped(tree: Tree, limits: Limits) -> Tree:
    """Take a machine out of a string of JSON, and from under a lone key such as `dfa:`."""
    if isinstance(tree, Text) and _JSON.match(tree):  # PrairieLearn stores JSON inside a string
        with suppress(ValueError, RecursionError):
            json.loads(tree)  # raises unless the text is true JSON
            tree = parse_tree(tree, limits, tree.line or 1)
    if isinstance(tree, Table) and len(tree) == 1 and not tree.repeats:
        [(key, inner)] = tree.items()
        is_title = key_of(key) is None and isinstance(inner, Table)
        if is_title or key.lower() in _WRAPPER_KEYS:
            return inner
    return tree


def _is_automatarium(table: Table) -> bool:
    if "projectType" in table or "projects" in table:
        return True
    # A typed five-tuple may say `initialState` too, but its states are names, not objects.
    states = table.get(Text("states"))
    has_state_objects = isinstance(states, list) and any(isinstance(item, Table) for item in states)
    return "initialState" in table and has_state_objects
