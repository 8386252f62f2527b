"""Words with exponents, such as `a^n b^{2n}`, `(ab)^k` and `w c w^R`."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise, product

from grader.errors import GraderError, fault
from grader.reading.notation.brackets import end_of_group
from grader.reading.notation.formulas import read_formula
from grader.reading.notation.signs import BLANK, STRAY, SYMBOL, lexicon
from grader.reading.yaml.tree import Text, text_at
from grader.theory.context_free.arithmetic import COMPARISONS, evaluator, operations
from grader.theory.context_free.set_builder import (
    WHOLE_WORD,
    Formula,
    Operation,
    Part,
    Template,
    Term,
    Undefined,
)
from grader.theory.words import Alphabet
from grader.wording import quote, quote_all

_LONGEST = 300  # characters
_DEEPEST = 10  # levels of brackets
_MOST_TRIALS = 1_000  # choices of values, to see whether an exponent falls
_FAR_OUT = 10**9  # a factor that takes a variable to where the highest power decides

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵐᵏⁱʲᵖˡᴿ⁺⁻"
_TO_PLAIN = str.maketrans(_SUPERSCRIPTS, "0123456789nmkijplR+-")
# The `ⁿ⁺¹` in `aⁿ⁺¹`.
_SUPERSCRIPT = re.compile(f"[{_SUPERSCRIPTS}]+")
# An exponent that needs no brackets: `2`, `2n`, `n`, `n!`, `*` or `+`.
_BARE_EXPONENT = re.compile(r"[0-9]+[A-Za-z]?!?|[A-Za-z]!?|[*+]")
# An exponent that brings its own brackets: `⌈p/2⌉`, `\lfloor p/2 \rfloor`, `ceil((p+1)/2)` or
# `\frac{p}{2}`.
_SELF_CONTAINED_EXPONENT = re.compile(
    r"(?:[⌈⌊]|\\lceil|\\lfloor).*?(?:[⌉⌋]|\\rceil|\\rfloor)"
    r"|(?:ceil|ceiling|floor)\((?:[^()]|\([^()]*\))*\)"
    r"|\\[dt]?frac\{[^{}]*\}\{[^{}]*\}"
)
_LEAST_REPEATS = {"*": 0, "+": 1}


def read_parts(text: str, alphabet: Alphabet) -> tuple[Part, ...]:
    """Read a pattern. A small letter that is not in the alphabet stands for a word.

    A part holds a symbol as one character, whose code is the symbol's place in the alphabet.
    """
    if len(text) > _LONGEST:
        raise fault("limit", f"This is past the limit of {_LONGEST} characters in a pattern.")
    reader = lexicon(alphabet).for_text(text, "()*^$")
    text = with_carets(reader.without_markup(text))
    parts: list[Part] = []  # of the innermost open bracket
    outer_groups: list[list[Part]] = []
    at = 0
    while at < len(text):
        sign, spelling, at = reader.at(text, at)
        if sign == SYMBOL:
            parts.append(Part(chr(alphabet.index(spelling))))
        elif sign == STRAY and len(spelling) == 1 and spelling.islower() and not outer_groups:
            parts.append(Part(variable=spelling))
        elif sign == "(" and len(outer_groups) < _DEEPEST:
            outer_groups.append(parts)
            parts = []
        elif sign == ")" and outer_groups:
            group = Part(group=tuple(parts))
            parts = outer_groups.pop()
            parts.append(group)
        elif sign == "^" and parts:
            exponent, at = exponent_at(text, at, alphabet)
            parts[-1] = _raised(parts[-1], exponent, at, alphabet)
        elif sign == "*" and parts:
            parts[-1] = _raised(parts[-1], "*", at, alphabet)
        elif sign not in (BLANK, "ε", "·"):
            reason = f"In {quote(text)}, {quote(spelling)} cannot stand where it does."
            raise fault("pattern", reason)
    if outer_groups:
        raise fault("pattern", f"In {quote(text)}, a `(` is never closed.")
    return tuple(parts)


def with_carets(text: str) -> str:
    """`a²ⁿ` is `a^{2n}`."""
    return _SUPERSCRIPT.sub(lambda match: "^{" + match[0].translate(_TO_PLAIN) + "}", text)


def exponent_at(text: str, start: int, alphabet: Alphabet) -> tuple[str, int]:
    """Return the exponent that begins at `start`, without its brackets, and where it ends."""
    if text.startswith(("{", "("), start) and (end := end_of_group(text, start)):
        return text[start + 1 : end - 1].strip(), end
    if match := _SELF_CONTAINED_EXPONENT.match(text, start):
        return match[0], match.end()
    match = _BARE_EXPONENT.match(text, start)
    if not match:
        raise fault("pattern", f"In {quote(text)}, an exponent is missing or never closed.")
    exponent = match[0]
    if len(exponent) > 1 and exponent[-1] in alphabet:
        # The match ran on into the symbols: `a^12b` is `a^{12} b`, and `0^210` is `0^{2} 10`.
        exponent = exponent[:-1] if exponent[-1].isalpha() else exponent[0]
    return exponent, start + len(exponent)


def _raised(part: Part, exponent: str, place: int, alphabet: Alphabet) -> Part:
    """Return the part to a power, or reversed if the exponent is `R`."""
    if part.power:
        raise fault("pattern", "Put brackets around a power to raise it again.")
    if exponent == "R":
        return replace(part, mirrored=not part.mirrored)
    if exponent in _LEAST_REPEATS:
        # `a*` is `a^k`, and `a^+` is `a^{k+1}`, for a new variable that is named for its place.
        variable, least = f"*{place}", _LEAST_REPEATS[exponent]
        tree = Operation("+", (variable, least))
        return replace(part, power=Formula(exponent, tree, evaluator(tree), (variable,)))
    return replace(part, power=read_formula(exponent, alphabet))


def _powers(parts: tuple[Part, ...]) -> list[Formula]:
    """Return every exponent, also those inside brackets."""
    powers = []
    for part in parts:
        powers += _powers(part.group)
        if part.power:
            powers.append(part.power)
    return powers


def read_template(
    pattern: str, where: str | None, over: Alphabet | None, alphabet: Alphabet
) -> Template:
    """Read a language in set-builder form, such as the pattern `a^n b^m` where `n <= m`.

    `over` holds the symbols that a word's variable may use, if not all of them.
    """
    parts = read_parts(pattern, alphabet)
    _check_exponents(parts)
    numbers = {name for part in parts for name in part.numbers}
    words = {part.variable for part in parts if part.variable}
    condition = None
    if where:
        condition = read_formula(where, alphabet, condition=True, word_variables=words - numbers)
        _check_variables(condition, numbers, words)
    if both := numbers & words:
        raise fault("pattern", f"{quote_all(sorted(both))} cannot be both a word and a number.")
    if strays := set(over or ()) - set(alphabet):
        raise fault("unknown-symbol", lexicon(alphabet).outside(sorted(strays)))
    signs = {operation.sign for power in _powers(parts) for operation in operations(power.tree)}
    if "/" in signs:
        raise fault("pattern", "An exponent cannot divide. Use a second variable, as in `n = 2m`.")
    # In `a^{n-2}`, n may exceed the length of the word by 2.
    slack = sum(
        amount
        for power in _powers(parts)
        for amount in _subtracted(power)
        if isinstance(amount, int)
    )
    allowed = over or alphabet
    letters = "".join(chr(code) for code, symbol in enumerate(alphabet) if symbol in allowed)
    return Template(alphabet, parts, condition, letters, slack)


def _subtracted(exponent: Formula) -> list[Term]:
    """Return what follows each minus sign, such as the 2 in `n - 2`."""
    return [step.operands[1] for step in operations(exponent.tree) if step.sign == "-"]


def _may_shrink(exponent: Formula) -> bool:
    """Whether the exponent may fall as a variable grows, as `n - 2m` and `n mod 2` do."""
    steps = operations(exponent.tree)
    if any(step.sign in ("%", "abs", "not", "prime", *COMPARISONS) for step in steps):
        return True
    amounts = [amount for amount in _subtracted(exponent) if isinstance(amount, int)]
    if len(amounts) < len(_subtracted(exponent)):
        return True
    if not exponent.numbers or not any(map(_is_doubtful, steps)):
        return False
    # Past the sum of what is subtracted, no factor that holds a variable is negative.
    small = range(sum(amounts) + 2)
    if exponent.words or (small.stop + 1) ** len(exponent.numbers) > _MOST_TRIALS:
        return True
    return _falls_somewhere(exponent, [*small, _FAR_OUT * small.stop])


def _is_doubtful(step: Operation) -> bool:
    """`(n-3)^2` and `(n-3)(n-1)` fall at first, and so does `n^m` for n = 0. `2(n-3)` does not."""
    if step.sign not in ("*", "^"):
        return False
    left, right = step.operands
    if step.sign == "^" and not isinstance(right, int):
        return not (isinstance(left, int) and left > 0)
    if step.sign == "*" and (isinstance(left, int) or isinstance(right, int)):
        return False
    return any(inner.sign == "-" for inner in operations(step))


def _falls_somewhere(exponent: Formula, tried: list[int]) -> bool:
    """Raise each variable in turn through the `tried` values, with the others fixed at any."""
    for raised in exponent.numbers:
        others = [name for name in exponent.numbers if name != raised]
        for fixed in product(tried, repeat=len(others)):
            values = []
            for number in tried:
                with suppress(Undefined):
                    values.append(exponent.value({**dict(zip(others, fixed)), raised: number}))
            if any(before > max(after, 0) for before, after in pairwise(values)):
                return True
    return False


def _check_exponents(parts: tuple[Part, ...]) -> None:
    """A template is searched from left to right, raising each variable until a part is too long.

    Refuse the exponents for which that would miss words.
    """
    words_so_far: set[str] = set()
    for part in parts:
        if part.variable:
            words_so_far.add(part.variable)
        for power in _powers((part,)):
            if _may_shrink(power) or not words_so_far.issuperset(power.words):
                raise fault(
                    "pattern",
                    f"The exponent {quote(power.text)} must grow with its variables, and follow "
                    "any word that it measures.",
                )
        if any(power.text in _LEAST_REPEATS for power in _powers(part.group)):
            raise fault("pattern", "A `*` inside brackets is not supported. Use a grammar.")


def _check_variables(condition: Formula, numbers: set[str], words: set[str]) -> None:
    """Refuse a condition on variables that the pattern does not have."""
    unknown_numbers = set(condition.numbers) - numbers
    unknown_words = set(condition.words) - words - {WHOLE_WORD}
    if unknown := unknown_numbers | unknown_words:
        raise fault(
            "pattern",
            f"{quote_all(sorted(unknown))} in `where` must be in the pattern. "
            "Count a symbol as `count(a)`, and measure a word as `|w|`.",
        )


def with_its_comment(word: Text, alphabet: Alphabet) -> Text:
    """Where `#` is a symbol, put back what YAML cuts off `word: a^k # a^k` as a comment."""
    if not word.comment or "#" not in alphabet:
        return word
    try:
        is_prose = any(part.variable for part in read_parts(word.comment, alphabet))
    except GraderError:
        is_prose = True
    return word if is_prose else text_at(f"{word} {word.comment}", word.line)
