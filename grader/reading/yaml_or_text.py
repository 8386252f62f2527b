"""Telling YAML and JSON from text that only has a line such as `Start: q0` or `Rules:`."""

from __future__ import annotations

import re

from grader.errors import GraderError, fault
from grader.reading.notation.arrows import has_arrow
from grader.reading.source import Source
from grader.reading.yaml.tree import Tree

# `{"states":`, perhaps below a `//` comment, or inside a string as `"{\"states\":`.
JSON = re.compile(r"\s*(?://.*\s+)?\"?\{\s*\\?[\"“][^\n\"]*[\"”]\s*:")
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
_MAIN_KEYS = {"start", "accept", "transitions", "regex", "grammar", "matrices"}
"""A line that opens with one of these, in any of its spellings, shows that a file is YAML."""


def is_yaml_machine(source: Source) -> bool:
    """`Transitions:` may also stand above a table, or above lines such as `δ(p, a) = q`."""
    if JSON.match(source.text) or "matrices" in source.keys:
        return True
    if "grammar" in source.keys and not is_heading_over_rules(source):
        return True
    if "transitions" not in source.keys:
        return False
    below = _BELOW_TRANSITIONS.search(source.text)
    return below is None or bool(_YAML_ROW.match(below["row"]))


def is_heading_over_rules(source: Source) -> bool:
    """A line such as `Rules:` or `Grammar:` does not make YAML of the plain rules below it."""
    text = source.text
    if source.is_named_as_yaml or JSON.match(text) or _RULES_IN_YAML.search(text):
        return False
    return has_arrow(text) or bool(_EQUATION.search(text))


def is_structured(source: Source) -> bool:
    return bool(source.keys & _MAIN_KEYS or JSON.match(source.text))


def tree_of_typed(source: Source) -> Tree:
    """A line such as `Start: q0` does not show that its writer meant the file as YAML."""
    try:
        return source.tree()
    except GraderError as error:
        problem = error.problems[0]
        is_named_yaml = source.is_named_as_yaml
        is_meant = is_named_yaml or JSON.match(source.text) or _ONLY_IN_YAML.search(source.text)
        if is_meant or problem.code != "syntax":
            raise
        text = (
            "This is not read as a move, a table's row or a rule. "
            "Write the moves as a table, or as lines such as `δ(q0, a) = q1`."
        )
        raise fault("unknown-format", text, problem.line) from None


def is_labelled_regex(source: Source) -> bool:
    """In a text, `Regex:` is a label, and what follows need not be good YAML."""
    if source.is_named_as_yaml or JSON.match(source.text):
        return False
    return source.keys <= {"regex", "about", None} and not _REGEX_IN_YAML.search(source.text)
