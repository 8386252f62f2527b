"""The pieces of English that all messages share. Backticks mark text that is quoted."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from grader.theory.regular.relations import component, is_pairs

LONGEST_QUOTE = 80
_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def quote(text: str) -> str:
    """Mark a name or a piece of input, cut short if it is long."""
    if len(text) > LONGEST_QUOTE:
        text = text[: LONGEST_QUOTE - 1] + "…"
    return "`" + text.replace("`", "'") + "`"


def spell(word: Sequence[str], alphabet: Sequence[str]) -> str:
    """Write a word so that it reads back as the same word over this alphabet."""
    if not word:
        return next((sign for sign in ("ε", "λ") if sign not in alphabet), '""')
    needs_spaces = any(len(symbol) != 1 for symbol in alphabet)
    return " ".join(word) if needs_spaces else "".join(word)


def quote_word(word: Sequence[str], alphabet: Sequence[str]) -> str:
    """Name a word in a sentence, at its full length."""
    if is_pairs(tuple(alphabet)):
        symbols = component(tuple(alphabet), 0) + component(tuple(alphabet), 1)
        left = spell(component(tuple(word), 0), symbols)
        right = spell(component(tuple(word), 1), symbols)
        return f"the pair (`{left}`, `{right}`)"
    return f"`{spell(word, alphabet)}`" if word else "the empty word"


def series(items: Iterable[str], joint: str = "and", most: int = 8) -> str:
    """Join as in "a, b and c", counting the items past `most`."""
    listed = list(items)
    if len(listed) > most:
        listed[most:] = [f"{len(listed) - most} more"]
    if len(listed) < 2:
        return "".join(listed)
    return f"{', '.join(listed[:-1])} {joint} {listed[-1]}"


def quote_all(names: Iterable[str], joint: str = "and") -> str:
    return series(map(quote, names), joint)


def number(value: int) -> str:
    """Write as in "no", "nine" and "1,000"."""
    return _NUMBERS[value] if value < len(_NUMBERS) else f"{value:,}"


def counted(value: int, noun: str) -> str:
    """Write as in "one state" and "12 states"."""
    ending = "" if value == 1 else "s"
    return f"{number(value)} {noun}{ending}"


def sentence(text: str) -> str:
    """Give a clause its capital and its full stop."""
    return f"{text[:1].upper()}{text[1:]}."


def points(value: float) -> str:
    """Write a score without trailing zeros."""
    return f"{value:.4f}".rstrip("0").rstrip(".")


def shown_points(value: float) -> str:
    """Write a score for a person to read: 6.6667 as 6.67, but 0.125 whole."""
    is_short = value == round(value, 3)
    return points(value if is_short else round(value, 2))


def nearest(name: str, known: Iterable[str], cutoff: float = 0.6) -> str:
    """Return a sentence, led by a space, that suggests the closest known name, or nothing.

    `cutoff` is how alike they must be, from 0 to 1.
    """
    from difflib import get_close_matches

    matches = get_close_matches(name[:LONGEST_QUOTE], list(known), n=1, cutoff=cutoff)
    return f" Did you mean {quote(matches[0])}?" if matches else ""
