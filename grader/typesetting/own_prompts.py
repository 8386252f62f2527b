r"""Setting the patterns and conditions in a prompt that the grader writes.

A target that reads `a^n b^{2n}` says so with `Context.note_formula`. Wherever a description then
quotes that text in backticks, a page shows it as a formula.
"""

from __future__ import annotations

import re
from collections.abc import Mapping

from grader.reading.notation.delimiters import without_delimiters
from grader.reading.notation.signs import BLANK, SYMBOL, lexicon
from grader.reading.notation.word_patterns import exponent_at, with_carets
from grader.theory.words import Alphabet
from grader.typesetting.rich_text import FormulaSort

_CODE = re.compile(r"`([^`\n]+)`")
_MEANS_SOMETHING_IN_MARKDOWN = re.compile(r"[\\`*_$\]<>#&~|]")
_LONE_LINE_BREAK = re.compile(r"(?<!\n)\n(?!\n)")
_MEANS_SOMETHING_IN_LATEX = re.compile(r"[#$%&_{}]")
_UNSETTABLE_SYMBOL = re.compile(r"[\\^~`']")

_LATEX_OF = {
    "<=": r"\le",
    "=<": r"\le",
    ">=": r"\ge",
    "!=": r"\ne",
    "<>": r"\ne",
    "==": "=",
    "*": r"\cdot",
    "%": r"\bmod",
    "mod": r"\bmod",
    "#": r"\#",
    "&": r"\text{ and }",
    "&&": r"\text{ and }",
    "and": r"\text{ and }",
    "||": r"\text{ or }",
    "or": r"\text{ or }",
    "not": r"\text{not }",
}
_FUNCTIONS = ("count", "length", "len", "abs", "prime", "ceiling", "ceil", "floor")
_TOKEN = re.compile(
    r"count\(\s*(?P<counted>[^\s,]+?)\s*(?=[,)])"  # the `count(a` of `count(a, w)`
    r"|\^\s*(?P<exponent>\d+|[A-Za-z](?![A-Za-z])|\([^()]*\)|\{[^{}]*\})(?!\s*\^)"
    r"|(?P<subscript>_\{\w+\})"
    rf"|(?P<function>{'|'.join(_FUNCTIONS)})\b"
    r"|\\[A-Za-z]+|\\.|(?:and|or|not|mod)\b|<=|=<|>=|!=|<>|==|&&|\|\||\S"
)


class _Unsettable(Exception):
    """LaTeX would read this otherwise than the grader does, so it stays as it was typed."""


def as_markdown(prompt: str, formulas: Mapping[str, FormulaSort], alphabet: Alphabet) -> str:
    """Return Markdown that says what this plain text says."""
    pieces = _CODE.split(prompt)  # words and code take turns
    pieces[::2] = map(_escaped, pieces[::2])
    pieces[1::2] = (_code_or_formula(code, formulas, alphabet) for code in pieces[1::2])
    return "".join(pieces)


def _escaped(words: str) -> str:
    return _LONE_LINE_BREAK.sub("\\\\\n", _MEANS_SOMETHING_IN_MARKDOWN.sub(r"\\\g<0>", words))


def _code_or_formula(code: str, formulas: Mapping[str, FormulaSort], alphabet: Alphabet) -> str:
    try:
        if formulas.get(code) == "pattern":
            return rf"\({_pattern(code, alphabet)}\)"
        if formulas.get(code) == "condition":
            return rf"\({_condition(code)}\)"
    except _Unsettable:
        pass
    return f"`{code}`"


def _pattern(text: str, alphabet: Alphabet) -> str:
    r"""`a^2n w` is `\mathtt{a}^{2n}w`: symbols are told from variables by their font."""
    reader = lexicon(alphabet).for_text(text, "()*^$")
    text = with_carets(reader.without_markup(text))
    gap = r"\," if any(len(symbol) > 1 for symbol in alphabet) else ""
    latex, place = "", 0
    while place < len(text):
        sign, spelling, place = reader.at(text, place)
        if sign == SYMBOL:
            latex += gap + _symbol(spelling)
        elif sign == "^":
            exponent, place = exponent_at(text, place, alphabet)
            latex += f"^{{{exponent if exponent == '*' else _condition(exponent)}}}"
        elif sign == "*":
            latex += "^*"
        elif sign in ("(", ")", "ε", "·"):
            latex += sign
        elif sign != BLANK:
            latex += spelling
    return latex


def _symbol(symbol: str) -> str:
    if _UNSETTABLE_SYMBOL.search(symbol):
        raise _Unsettable
    escaped = _MEANS_SOMETHING_IN_LATEX.sub(r"\\\g<0>", symbol)
    return rf"\mathtt{{{escaped}}}" if symbol.isalnum() else rf"\texttt{{{escaped}}}"


def _condition(text: str) -> str:
    r"""`n <= 2^(m+1) and m != 0` is `n \le 2^{m+1} \text{ and } m \ne 0`."""
    text = without_delimiters(text, filler=" ")
    has_latex_braces = "frac" in text
    tokens = []
    for token in _TOKEN.finditer(text):
        if token["counted"]:
            tokens.append(rf"\mathrm{{count}}({_symbol(token['counted'])}")
        elif exponent := token["exponent"]:
            inside = exponent[1:-1] if exponent[0] in "({" else exponent
            tokens.append(f"^{{{_condition(inside)}}}")
        elif token["function"]:
            tokens.append(rf"\mathrm{{{token[0]}}}")
        elif token[0] in ("^", "$"):
            raise _Unsettable
        elif token[0] in ("{", "}") and not has_latex_braces:  # they group, and must be seen
            tokens.append("(" if token[0] == "{" else ")")
        else:
            tokens.append(_LATEX_OF.get(token[0], token[0]))
    return " ".join(tokens)
