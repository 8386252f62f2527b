"""One row of a grammar: its spellings made plain, and cut into rules where it holds several."""

from __future__ import annotations

import re

from grader.reading.notation.arrows import ARROW, BAR
from grader.reading.notation.grammar_tuple import VARIABLE
from grader.reading.notation.remarks import ITEM_LABEL

_ARROW = re.compile(ARROW)
LEFT_SIDE = re.compile(rf"(?<![\w\\])(?P<left>{VARIABLE}) *(?P<arrow>{ARROW})")
"""Finds the `S ->` of a rule, anywhere in a row."""
DOUBLE_ARROW = re.compile(r"={1,2}>|[⇒⟹]|\\(?:Right|Longright)arrow|\\implies")
"""The arrow of a derivation, which some write in rules too."""

# `\langle noun phrase \rangle`, `⟨expr⟩` or `< expr >`.
_ANGLED = re.compile(
    r"(?:\\langle|[⟨〈]|\\textless) {0,3}(?P<name>\w[\w -]{0,40}?) {0,3}"
    r"(?:\\rangle|[⟩〉]|\\textgreater)"
)
_PRIMES = re.compile(r"\^?\{(?:\\prime ?|'){1,3}\}|\^?\\prime\b|\^'")  # `^{\prime\prime}`
# Arrows that only a grammar has: `S := a`, `S \implies a`, and `S -\!\!> a` as it is printed.
_OTHER_ARROW = re.compile(r"(?<!:):=|\\coloneqq|\\Coloneqq|\\implies|(?<= )- >|[🡒🡪➝➞➜⭢]")
# The `; ` in `S -> aA; A -> b`. A comma, a space or `and` will do as well.
_GAP = r"(?:[;,]\s*(?:and )?|(?<=\S)\s+(?:and )?)"
_RULE_AHEAD = rf"(?=(?:{VARIABLE})\s*(?P<arrow>{ARROW}))"
_BETWEEN_RULES = re.compile(_GAP + _RULE_AHEAD)
_BETWEEN_NUMBERED_RULES = re.compile(rf"{_GAP}(?:{ITEM_LABEL})?{_RULE_AHEAD}")
# The `, ` in `S = aA, A = b`.
_BETWEEN_EQUATIONS = re.compile(rf"(?:[;,] *|(?<=\S)   )(?=(?:{VARIABLE}) *=)")
# The `&`s of `S &->& a` and `& | b`, where no environment showed that they only align.
_ALIGNED = re.compile(
    rf"& {{0,8}}(?P<sign>{ARROW}|\||\\mid)(?: {{0,8}}&)?|(?P<arrow>{ARROW})(?:&| & )"
)
# The `**S**` of `a**S**b`, or `*S*` by itself. The stars of `A*B*` are Kleene's.
_EMPHASISED = re.compile(r"(?P<stars>\*\*|(?<![\w)}'^])\*)(?P<variable>[A-Z]\w{0,20}'?)(?P=stars)")
# Braces that LaTeX does not print, as in `S \to {aSb}`. Those of a subscript, of a command's
# argument and of a set such as `V = {S}` are matched too, so that they are passed over.
_GROUP = re.compile(
    rf"(?P<kept>(?:[_^\\]|= ?|(?!{ARROW}|\\mid)\\[A-Za-z]+)\{{)"
    rf"|\{{(?P<inside>(?:(?!{ARROW})[^{{}},\n]){{1,80}})(?<!\\)\}}(?! ?,)"
)
_STARRED_ARROW = re.compile(rf"{ARROW}(?:_\w)?\^?\{{?(?:\*|\\ast)|\\(?:overset|stackrel)\{{\*")


def plain_variable(variable: str) -> str:
    """Return what `S_1`, `S_{1}` and `S1` have in common."""
    return re.sub(r"[_{} ]", "", variable)


def ends_in_bar(text: str) -> bool:
    return bool(re.search(f"{BAR}$", text[-len("\\vert") :]))


def respelt(text: str, terminals: set[str]) -> str:
    r"""Write `\langle A \rangle^\prime := \{a\}` as `<A>' → {a}`."""
    text = _ANGLED.sub(r"<\g<name>>", text)
    text = _PRIMES.sub(lambda primes: "'" * len(re.findall("prime|'", primes[0])), text)
    text = _OTHER_ARROW.sub(lambda arrow: _plain_arrow(arrow[0], terminals), text)
    if "*" not in terminals:
        text = _EMPHASISED.sub(r"\g<variable>", text)
    if terminals.isdisjoint("{}"):
        if re.search(r"\\[a-z]{2}", text):
            text = _GROUP.sub(lambda group: group["kept"] or f" {group['inside']} ", text)
        text = re.sub(r"\\(?:\{|lbrace\b)", "{", re.sub(r"\\(?:\}|rbrace\b)", "}", text))
    if "\\" not in terminals:  # Markdown may end a line with a backslash
        text = re.sub(r"\\(?=\n.)", "", text)
    if "_" not in terminals:
        text = text.replace("\\_", "_")
    if "&" in text and "&" not in terminals:
        text = _ALIGNED.sub(lambda found: f" {found['sign'] or found['arrow']} ", text)
    return text


def _plain_arrow(arrow: str, terminals: set[str]) -> str:
    if terminals.issuperset(arrow.replace(" ", "")):
        return arrow
    return "⇒" if DOUBLE_ARROW.match(arrow) else "→"


def own_arrow(row: str, terminals: set[str]) -> re.Match[str] | None:
    """Find the arrow after the left side. The `=>` in `S = a=>b` or `| a=>b` is terminals."""
    arrow = _ARROW.search(row)
    if arrow is None:
        return None
    before = row[: arrow.start()]
    on_right_side = "=" in before or "|" in before
    if on_right_side and terminals.issuperset(arrow[0]):
        return None
    return arrow


def split_rules(row: str, terminals: set[str], are_known: bool, is_numbered: bool) -> list[str]:
    """Cut `S -> aA; A -> b` into its two rules. `are_known` is false for guessed terminals.

    `S -> b | a=>b` stays whole if `=` and `>` are symbols, since its own arrow is another.
    """
    arrow = own_arrow(row, terminals)
    if arrow is None:
        return [row] if "=" in terminals else _BETWEEN_EQUATIONS.split(row)
    # `=>` is so usual in rules that it takes an alphabet to show that it is terminals.
    sure_arrows = {arrow[0]} if are_known else {arrow[0], "=>"}
    between = _BETWEEN_NUMBERED_RULES if is_numbered else _BETWEEN_RULES
    rules = []
    rule_start = 0
    for gap in between.finditer(row[arrow.end() :]):
        can_be_terminals = terminals.issuperset(gap[0].strip() + gap["arrow"])
        if gap["arrow"] in sure_arrows or not can_be_terminals:
            rules.append(row[rule_start : arrow.end() + gap.start()])
            rule_start = arrow.end() + gap.end()
    return [*rules, row[rule_start:]]


def is_derivation(row: str, terminals: set[str], rules_have_single_arrows: bool) -> bool:
    """`S ⇒ aSb ⇒ aabb` and `S ⇒* ab` are derivations. `S ⇒ aA, A ⇒ b` is two rules."""
    arrows = _ARROW.findall(row)
    if not arrows or terminals.issuperset(arrows[-1]) or "|" in row or "\\mid" in row:
        return False
    is_marked_as_one = rules_have_single_arrows and all(map(DOUBLE_ARROW.match, arrows))
    if _STARRED_ARROW.search(row) and ("*" not in terminals or is_marked_as_one):
        return True
    before, *steps, _ = _ARROW.split(row)
    if is_marked_as_one:
        continues_one = not re.fullmatch(VARIABLE, before.strip())
        return continues_one or any(not re.search("[,;]|   ", step.strip()) for step in steps)
    return any(len(re.split(r"[\s,;]+", step.strip())) == 1 for step in steps)
