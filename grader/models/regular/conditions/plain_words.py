"""Writing a condition of the vocabulary as a person would say it, and as a target in YAML."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from grader.models.regular.conditions.combinators import Junction, Not
from grader.models.regular.conditions.condition import Condition, conjugate
from grader.models.regular.conditions.counts import Bounds, Length, Occurrences
from grader.models.regular.conditions.positions import At
from grader.models.regular.conditions.runs import Runs
from grader.models.regular.conditions.substrings import Affix, Words
from grader.theory.words import Alphabet, Word
from grader.wording import series, spell


def phrase(condition: Condition, singular: bool) -> str:
    """Complete "the words that ...", with "both" and "either" in the place of brackets."""
    if not isinstance(condition, Junction):
        return _simple_phrase(condition, False, singular)
    joint = "and" if condition.every else "or"
    first, *_, last = condition.parts
    if isinstance(last, Junction):
        inner = _under_one_verb(last, singular)
        if inner is None:
            inner = f"{'both' if last.every else 'either'} {phrase(last, singular)}"
        return f"{phrase(first, singular)}, {joint} {inner}"
    each = (phrase(part, singular) for part in condition.parts)
    return _under_one_verb(condition, singular) or series(each, joint)


def _simple_phrase(condition: Condition, negated: bool, singular: bool) -> str:
    """A prompt speaks of every maximal run. In a hint it is easier to say which runs occur."""
    match condition:
        case Not(inner=inner):
            return _simple_phrase(inner, not negated, singular)
        case Runs(bounds=Bounds(most=1), of=symbols) if symbols == condition.alphabet:
            doubled = conjugate("have", "the same symbol twice in a row", False, singular)
            return doubled if negated else f"never {doubled}"
        case Runs(bounds=bounds) if bounds.opposite:
            some_run = replace(condition, bounds=bounds.opposite, one_is_enough=True)
            return some_run.describe(not negated, singular)
    return str(condition.describe(negated, singular))


def _under_one_verb(junction: Junction, singular: bool) -> str | None:
    """Write "end in `a` or `bb`", or "contain neither `aa` nor `bb`", if the parts are so alike."""
    negated = [part.inner for part in junction.parts if isinstance(part, Not)]
    is_negated = len(negated) == len(junction.parts) and junction.every
    parts: Sequence[Condition] = negated if is_negated else junction.parts
    affixes = [part for part in parts if isinstance(part, Affix)]
    if len(affixes) < len(parts) or len({affix.place for affix in affixes}) > 1:
        return None
    verb, named = affixes[0].verb(singular), [affix.quoted for affix in affixes]
    if is_negated:
        return f"{verb} neither {' nor '.join(named)}"
    if junction.every:
        return f"{verb} {'both' if len(named) == 2 else 'all of'} {series(named)}"
    return f"{verb} {series(named, 'or')}"


def as_target(condition: Condition) -> dict[str, Any]:
    """Return the keys with which an assignment would ask for the condition."""
    alphabet = condition.alphabet
    match condition:
        case Junction(parts=parts, every=every):
            return {"all_of" if every else "any_of": [as_target(part) for part in parts]}
        case Not(inner=inner):
            return {"not": as_target(inner)}
        case Words(words=words):
            return {"words": [_written(word, alphabet) for word in words]}
        case Affix(place=place, word=word):
            return {place: _written(word, alphabet)}
        case Length(bounds=bounds):
            return {"length": _keys_of(bounds)}
        case Occurrences(bounds=bounds, of=(part,)):
            return {"count": {"of": _written(part, alphabet), **_keys_of(bounds)}}
        case At(position=position, symbols=(symbol,), every=None):
            return {"at": {"position": position, "is": symbol}}
        case At(position=position, symbols=(symbol,), every=step):
            return {"at": {"position": position, "every": step, "is": symbol}}
        case Runs(bounds=bounds, of=symbols):
            of = list(symbols) if len(symbols) > 1 else symbols[0]
            return {"runs": {"of": of, **_keys_of(bounds)}}
    raise AssertionError(f"{condition} is not in the vocabulary")


def _written(word: Word, alphabet: Alphabet) -> str:
    return spell(word, alphabet) if word else ""


def _keys_of(bounds: Bounds) -> dict[str, int]:
    """The vocabulary's bounds each say just one thing."""
    if bounds.modulus > 1:
        return {"mod": bounds.modulus, "is": bounds.remainder}
    if bounds.most is None:
        return {"min": bounds.least}
    return {"is" if bounds.least == bounds.most else "max": bounds.most}
