"""Which wrong grammars and PDAs count as making the same mistake.

A context-free language has no canonical form, so its words of up to 16 symbols stand in for one.
But these two grammars agree on all those, and the second has a mistake of its own:

    S → aSb | ab        S → T | a²⁰,  T → aTb | ab

So short words are trusted only as far as a handout trusts them (see `sealing.py`). An answer that
they do not cover is grouped just with copies of itself.
"""

from __future__ import annotations

from itertools import islice

from grader.models.context_free.sealing import covers
from grader.results.traits import fingerprint
from grader.theory.comparison import Comparison
from grader.theory.context_free.free_language import LENGTH, FreeLanguage
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.pushdown import PDA
from grader.theory.context_free.word_diagrams import canonical_table


def mistake_identity(machine: Grammar | PDA, language: FreeLanguage, found: Comparison) -> str:
    """`language` is the machine's, and `found` is how it differs from the target."""
    by_length = [canonical_table(words) for words in islice(language.diagrams(), LENGTH + 1)]
    if covers(len(by_length) - 1, language):
        return fingerprint((found.extra, found.missing, by_length))
    return fingerprint(_without_names(machine))


def _without_names(machine: Grammar | PDA) -> tuple[object, ...]:
    if isinstance(machine, Grammar):
        return machine.start, sorted(map(repr, machine.rules))
    ends = sorted(machine.starts), sorted(machine.accepting)
    return ends, sorted(machine.moves), machine.bottom, machine.accept_by
