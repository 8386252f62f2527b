"""What stands around a grammar's rules: `G = (V, Σ, R, S)`, `V = {S, A}` and `R = { ... }`.

The rules imply all of it but the start variable.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Set

from grader.reading.markup.lines import ROW_BREAK, line_breaks_of
from grader.reading.notation.arrows import ARROW, has_arrow
from grader.reading.notation.brackets import group_ends
from grader.reading.notation.remarks import ITEM_LABEL

# Repeats are bounded, as in `{0,40}`, so that a very long line cannot make matching slow.

VARIABLE = (
    r"<[\w -]{1,40}>['’′]{0,3}"
    r"|\[(?!\d+\])[\w ,']{1,40}\]"
    r"|[A-Z]_[+*()\[\]#×]"
    r"|[^\W\d]['’′]{0,3}(?:_\{[^{}\n]{1,20}\}|[-.]?\w){0,40}['’′]{0,3}"
)
"""A regex for a variable: `S`, `Expr`, `A_{12}`, `A-1`, `S'`, `U_+`, `[AB]` or `<a noun>`."""

_GAP = r"\s{0,80}"
_INDEX = r"(?:_?\d|[₀-₉]|_\w|_\{\w{1,4}\})?'?"  # the `_1` of `G_1`
_SET = r"\\?\{(?:[^{}]|\{[^{}]{0,80}\})*\}"  # `{S, A_{1}}`
_SIGMA = rf"(?:[Σ∑]|\\Sigma|\\sum){_INDEX}"
_LIST_NAME = rf"(?:V_?[NTnt]|V_\{{[NTnt]\}}|NT|[VNT]{_INDEX}|{_SIGMA})"
_UNION = r" {0,3}(?:∪|\\cup) {0,3}"
_LIST = rf"(?:{_SET}|{_LIST_NAME})(?:{_UNION}(?:{_SET}|{_LIST_NAME})){{0,3}}"
# `G = (V, Σ, R, S)`. Any part may be written out, as in `({S}, {a}, {S -> a}, S)`.
_TUPLE = re.compile(
    rf"(?:\bG{_INDEX} {{0,3}}[=:]? {{0,3}})?(?:[(<⟨]|\\langle|(?<=[= ])\{{){_GAP}"
    rf"{_LIST}{_GAP},{_GAP}{_LIST}{_GAP},{_GAP}"
    rf"(?P<third>{_SET}|{VARIABLE}){_GAP},{_GAP}(?P<fourth>{_SET}|{VARIABLE}){_GAP}"
    r"(?:[)>⟩}]|\\rangle)"
)
# `V = {S, A}` or `V_T: {a, b}`, and `L(G) = {a^n | n > 0}`, which only quotes the question.
_DECLARATION = re.compile(
    rf"(?<![\w\\])(?P<name>{_LIST_NAME}|L{_INDEX}(?:\(G{_INDEX}\))?) {{0,3}}[=:] {{0,3}}"
    rf"(?:{_SIGMA}{_UNION})?{_SET}(?:{_UNION}(?:{_SET}|{_LIST_NAME})){{0,3}}"
)
# A row that lists without braces, as `Σ = a, b` does.
_BARE_DECLARATION = re.compile(
    rf"(?<![^\n{ROW_BREAK}]) {{0,80}}{_LIST_NAME} {{0,3}}[=:](?: {{0,3}}\S{{1,8}},){{1,60}}"
    rf" {{0,3}}\S{{1,8}} {{0,80}}(?![^\n{ROW_BREAK}])"
)
_RULES_NAME = rf"(?<![\w\\])[PRG]{_INDEX} {{0,3}}(?::?=|:)"
_RULE_AHEAD = rf"{_GAP}(?:{ITEM_LABEL})?(?:{VARIABLE})[ &]{{0,40}}"
# The `P = {` or `{` before the first rule. Rules that are written with `=` need the name.
_OPENS_RULES = re.compile(
    rf"(?P<name>{_RULES_NAME}{_GAP})\\?\{{(?={_RULE_AHEAD}(?:{ARROW}|=))"
    rf"|\{{(?={_RULE_AHEAD}{ARROW})"
)
# The `P =` of `P = S -> a`, or of a row that holds nothing else.
_NAMES_RULES = re.compile(rf"{_RULES_NAME}(?={_RULE_AHEAD}{ARROW})")
_NAME_OF_RULES = re.compile(rf"[PR]{_INDEX}")

START_OF_TUPLE = re.compile(
    rf"(?:(?:and )?S *[=:] *\{{?|\\?\}} ?, ?)({VARIABLE})(?:\}}| ?[)>⟩])?(?:[ ,.]|and|where)*"
)
"""`S = E` or `}, E)`, which say that `E` is the fourth part of `(V, Σ, R, S)`."""
_START = r"(?i:start(?:ing)?|initial)(?:[ _-](?i:symbol|variable|non-?terminal|state))?"
# `Start: S`, `the start symbol is S`, `with axiom S` or `S is the start variable`.
_NAMES_START = re.compile(
    rf"\b(?:{_START}|(?i:axiom))(?: {{0,3}}[:=]| is| will be)? {{0,3}}\{{?(?P<after>{VARIABLE})"
    rf"|(?<![\w'])(?P<before>{VARIABLE}) {{0,3}}(?:is|as|be|being|[-–:=]) (?:the |our |my )?"
    rf"(?:new )?(?:{_START}|axiom)\b(?! of (?:the|a|each) (?:word|string))"
)


def without_tuple(text: str, terminals: Set[str]) -> tuple[str, list[str]]:
    """Return the text with its rules on rows of their own, and the starts that tuples name."""
    starts = []

    def only_rules(found: re.Match[str]) -> str:
        rules, start = "third", "fourth"
        if has_arrow(found[start]) or _names_rules(found[start], found[rules]):
            rules, start = start, rules  # Linz writes (V, T, S, P)
        starts.append(found[start].strip("\\{} "))
        if not found[rules].endswith("}") or _NAME_OF_RULES.fullmatch(found[rules]):
            return " " + line_breaks_of(found)
        above = text.count("\n", found.start(), found.start(rules))
        below = text.count("\n", found.end(rules), found.end())
        return "\n" * above + f" R = {found[rules]}" + "\n" * below

    bare = _TUPLE.sub(only_rules, text)
    return _without_declarations(_without_set_of_rules(bare, terminals)), starts


def _names_rules(part: str, other: str) -> bool:
    """In `(V, T, S, P)` the `P` does. In `(V, Σ, P, R)` the `R` is the start."""
    other_is_rules = has_arrow(other) or _NAME_OF_RULES.fullmatch(other)
    return bool(_NAME_OF_RULES.fullmatch(part)) and not other_is_rules


def _without_set_of_rules(text: str, terminals: Set[str]) -> str:
    """Take off `R = {` and its `}`. LaTeX's tall brace has no partner."""
    openings = [
        opening
        for opening in _OPENS_RULES.finditer(text)
        if opening["name"] or "{" not in terminals
    ]
    ends = group_ends(text) if openings else {}
    cuts = [opening.span() for opening in openings]
    for opening in openings:
        if end := ends.get(opening.end() - 1):
            closing = "\\}" if text.endswith("\\}", 0, end) else "}"
            cuts.append((end - len(closing), end))
    pieces: list[str] = []
    copied = 0
    for start, end in sorted(cuts):
        pieces += (text[copied:start], ROW_BREAK, "\n" * text.count("\n", start, end))
        copied = end
    return _NAMES_RULES.sub(ROW_BREAK, "".join(pieces) + text[copied:])


def _without_declarations(text: str) -> str:
    """Where rules are written with `=`, `T = {a, b}` is one, unless other lists stand by it."""
    names = {found["name"] for found in _DECLARATION.finditer(text)}
    may_be_rules = not has_arrow(text) and names <= {"T", "L"}
    if may_be_rules:
        return text
    text = _DECLARATION.sub(_unless_it_holds_rules, text)
    return _BARE_DECLARATION.sub(_unless_it_holds_rules, text) if has_arrow(text) else text


def _unless_it_holds_rules(declaration: re.Match[str]) -> str:
    return declaration[0] if has_arrow(declaration[0]) else " " + line_breaks_of(declaration)


def may_name_start(row: str) -> bool:
    """Whether this row must go with the rules, even if prose stands between."""
    if has_arrow(row):
        return False
    in_sentence = any(name[0].isupper() or name[0] == "<" for name in starts_named_in(row))
    return in_sentence or bool(_TUPLE.search(row) or START_OF_TUPLE.fullmatch(row.strip()))


def starts_named_in(sentence: str) -> Iterator[str]:
    """Yield what may be the start variable. The caller knows which of them are variables."""
    for found in _NAMES_START.finditer(sentence):
        yield found["after"] or found["before"]
