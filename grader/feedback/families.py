"""The public functions for the machines that are not finite automata or regexes."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

from grader.errors import fault
from grader.theory import probabilistic, transducers
from grader.theory.budget import TRUSTED_STEPS, Budget
from grader.theory.context_free import free_language
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.pushdown import PDA
from grader.theory.probabilistic import PFA
from grader.theory.regular.conversions import over
from grader.theory.regular.machines import Regular
from grader.theory.transducers import Transducer
from grader.theory.words import Word

Machine = Regular | Grammar | PDA | Transducer | PFA
_language = lru_cache(maxsize=8)(FreeLanguage)


def accepts(machine: object, word: Word | None) -> bool:
    budget = Budget(TRUSTED_STEPS)
    if isinstance(machine, Grammar | PDA):
        return word is not None and _language(machine).holds(word, budget)
    if isinstance(machine, PFA) and machine.threshold is not None:
        return word is not None and machine.accepts(
            probabilistic.vectors(machine, word, budget)[-1]
        )
    raise fault(
        "wrong-type",
        "This machine has outputs, or chances and no threshold, so it accepts nothing.",
    )


def _transducer(machine: object) -> Transducer:
    if not isinstance(machine, Transducer):
        raise fault("wrong-type", f"This cannot be done with a {type(machine).__name__}.")
    return machine


def output(machine: object, word: Word | None) -> Word:
    written = None if word is None else transducers.output(_transducer(machine), word)
    if written is None:
        raise fault("stuck", "The machine has no move for some symbol of the word.")
    return written


def minimize(machine: object) -> Transducer:
    return transducers.minimize(_transducer(machine))


def counterexample(left: object, right: object) -> Word | None:
    budget = Budget(TRUSTED_STEPS)
    if not (isinstance(left, Machine) and isinstance(right, Machine)):
        raise fault("bad-value", "Two machines are needed.")
    alphabet = tuple(dict.fromkeys(left.alphabet + right.alphabet))
    if isinstance(left, Transducer) and isinstance(right, Transducer):
        return transducers.counterexample(
            transducers.over(left, alphabet), transducers.over(right, alphabet), budget
        )
    if (
        isinstance(left, PFA)
        and isinstance(right, PFA)
        and len(alphabet) == len(left.alphabet) == len(right.alphabet)
    ):
        matrices = tuple(right.matrices[right.alphabet.index(symbol)] for symbol in alphabet)
        return probabilistic.counterexample(
            left, replace(right, alphabet=alphabet, matrices=matrices), budget
        )
    if isinstance(left, Transducer | PFA) or isinstance(right, Transducer | PFA):
        raise fault("wrong-type", "These machines cannot be compared with each other.")
    sides = (
        replace(m, alphabet=alphabet) if isinstance(m, Grammar | PDA) else over(m, alphabet)
        for m in (left, right)
    )
    found = free_language.compare(FreeLanguage(next(sides)), FreeLanguage(next(sides)))
    words = (word for word in (found.extra, found.missing) if word is not None)
    return min(words, key=lambda word: (len(word), [*map(alphabet.index, word)]), default=None)
