"""Writing a condition's syntax tree as text, and saying why some values meet it or fail it."""

from __future__ import annotations

from itertools import pairwise

from grader.theory.context_free.arithmetic import COMPARISONS, evaluator
from grader.theory.context_free.set_builder import (
    WHOLE_WORD,
    Formula,
    Measure,
    Operation,
    Part,
    Term,
    Undefined,
    Values,
    WordEquality,
    leaves,
)
from grader.theory.words import Alphabet
from grader.wording import quote, spell

_OR, _AND, _COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(7)
"""How tightly each sort of term binds."""
_INFIXES = {
    "+": (" + ", _SUM),
    "-": (" - ", _SUM),
    "*": (" * ", _PRODUCT),
    "/": (" / ", _PRODUCT),
    "%": (" mod ", _PRODUCT),
    **{sign: (f" {sign} ", _COMPARISON) for sign in COMPARISONS},
}


def spell_encoded(text: str, alphabet: Alphabet) -> str:
    return spell([alphabet[ord(code)] for code in text], alphabet)


def formula_of(tree: Term, alphabet: Alphabet) -> Formula:
    """Return a condition that the grader made, with a text for it."""
    return Formula(term_text(tree, alphabet), tree, evaluator(tree))


def term_text(term: Term, alphabet: Alphabet, within: int = _OR) -> str:
    """Write the term, in brackets if it binds less tightly than what it stands `within`."""
    if isinstance(term, Measure):
        return _measure_text(term, alphabet)
    if isinstance(term, WordEquality):
        return f"{_side_text(term.left, alphabet)} = {_side_text(term.right, alphabet)}"
    if not isinstance(term, Operation):
        return str(term)
    if term.sign == "and" and len(term.operands) == 1:
        return term_text(term.operands[0], alphabet, within)
    text, binding = _operation_text(term, alphabet)
    return f"({text})" if binding < within else text


def _measure_text(measure: Measure, alphabet: Alphabet) -> str:
    if measure.symbol is None:
        return "length" if measure.word == WHOLE_WORD else f"|{measure.word}|"
    symbol = alphabet[ord(measure.symbol)]
    return f"count({symbol})" if measure.word == WHOLE_WORD else f"count({symbol}, {measure.word})"


def _side_text(side: tuple[Part, ...], alphabet: Alphabet) -> str:
    names = []
    for part in side:
        name = part.variable or spell_encoded(part.symbols, alphabet)
        names.append(f"{name}^R" if part.mirrored else name)
    return " ".join(names)


def _operation_text(term: Operation, alphabet: Alphabet) -> tuple[str, int]:
    def text(operand: Term, within: int) -> str:
        return term_text(operand, alphabet, within)

    sign, first, last = term.sign, term.operands[0], term.operands[-1]
    if chain := _as_chain(term):
        links = [f"{link.sign} {text(link.operands[1], _SUM)}" for link in chain]
        return " ".join([text(chain[0].operands[0], _SUM), *links]), _COMPARISON
    if sign in ("and", "or"):
        operands = [text(operand, _AND) for operand in term.operands]
        return f" {sign} ".join(operands), _AND if sign == "and" else _OR
    if sign == "not":
        return f"not ({text(first, _OR)})", _AND
    if sign == "-" and first == 0:
        return f"-{text(last, _POWER)}", _PRODUCT
    if sign in _INFIXES:
        infix, binding = _INFIXES[sign]
        left = text(first, max(binding, _SUM))
        return left + infix + text(last, binding + 1), binding
    if sign == "^":
        return f"{text(first, _ATOM)}^{text(last, _ATOM)}", _POWER
    if sign == "!":
        return f"{text(first, _ATOM)}!", _POWER
    return f"{sign}({text(first, _OR)})", _ATOM


def _as_chain(term: Operation) -> list[Operation]:
    """Return the comparisons of `0 < n and n < 5`, which can be written `0 < n < 5`, or none."""
    links = [op for op in term.operands if isinstance(op, Operation) and op.sign in COMPARISONS]
    if term.sign != "and" or len(links) < len(term.operands):
        return []
    is_linked = all(one.operands[1] == other.operands[0] for one, other in pairwise(links))
    signs = {link.sign for link in links}
    goes_one_way = signs <= {"<", "<=", "="} or signs <= {">", ">=", "="}
    return links if is_linked and goes_one_way else []


def holds(condition: Term, values: Values) -> bool:
    try:
        return bool(evaluator(condition)(values))
    except Undefined:
        return False


def measured(condition: Term, values: Values, alphabet: Alphabet) -> list[str]:
    """Return each length and count in the condition with its value, as in "`count(a) = 2`"."""
    measures = dict.fromkeys(leaf for leaf in leaves(condition) if isinstance(leaf, Measure))
    return [quote(f"{term_text(each, alphabet)} = {evaluator(each)(values)}") for each in measures]


def deciding_part(condition: Term, values: Values) -> Term:
    """Return the part of an "and" that fails, or of an "or" that holds, or else all of it."""
    verdict = holds(condition, values)
    settled_by_one = "or" if verdict else "and"
    if isinstance(condition, Operation) and condition.sign == settled_by_one:
        for operand in condition.operands:
            if holds(operand, values) == verdict:
                return deciding_part(operand, values)
    return condition


def in_full(text: str) -> str:
    """Quote a pattern or a condition. A prompt needs all of it, however long it is."""
    return "`" + text.strip().replace("`", "'").replace("\n", " ") + "`"
