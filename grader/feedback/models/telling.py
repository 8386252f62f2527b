"""What `run` and `compare` say, for each family of machines. A new family is one more entry."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from grader.errors import fault
from grader.feedback import showing
from grader.feedback.models import probabilistic as chances
from grader.feedback.models import stacks
from grader.feedback.models import transducers as outputs
from grader.theory import probabilistic, transducers
from grader.theory.budget import SEARCH_STEPS, TRUSTED_STEPS, Budget
from grader.theory.comparison import Comparison
from grader.theory.context_free import free_language
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.pushdown import PDA
from grader.theory.probabilistic import PFA
from grader.theory.regular import language
from grader.theory.regular.machines import NFA, Regex
from grader.theory.regular.simulation import accepts
from grader.theory.transducers import Transducer
from grader.theory.words import Alphabet, Word
from grader.wording import quote_word

Machine = NFA | Regex | Grammar | PDA | Transducer | PFA
Names = tuple[str, str]


class Family(NamedTuple):
    members: tuple[type, ...]
    run: Callable[[Any, Word], tuple[str, str]]
    """Returns the outcome and the trace."""
    compare: Callable[[Any, Any, Names], tuple[bool, list[str]]]
    """Returns whether no difference was found, and what to say."""


def how_far(found: Comparison) -> str:
    """Say what a comparison that found no difference rests on."""
    longer = f", and on {found.samples} longer words" * bool(found.samples)
    return f"on every word of up to {found.length} symbols{longer}. That is a test, not a proof"


def _languages(
    found: Comparison, alphabet: Alphabet, names: Names, sure: bool
) -> tuple[bool, list[str]]:
    if not found.differs:
        return True, [
            "Equal: they accept the same words." if found.exact else f"They agree {how_far(found)}."
        ]
    lines = ["Different."]
    for word, name in zip((found.extra, found.missing), names):
        if word is not None:
            lines.append(f"  Only {name} accepts {quote_word(word, alphabet)}.")
        elif sure:
            lines.append(f"  No word is accepted only by {name}.")
    return False, lines


def _verdict(accepted: bool) -> str:
    return "accepted" if accepted else "rejected"


def _compare_regular(left: NFA | Regex, right: NFA | Regex, names: Names) -> tuple[bool, list[str]]:
    found = language.compare(language.Language(left), language.Language(right))
    return _languages(found, left.alphabet, names, sure=found.complete)


def _run_free(machine: Grammar | PDA, word: Word) -> tuple[str, str]:
    free = FreeLanguage(machine)
    return _verdict(word in free), stacks.run_line(free, word)


def _compare_free(left: Any, right: Any, names: Names) -> tuple[bool, list[str]]:
    found = free_language.compare(FreeLanguage(left), FreeLanguage(right))
    return _languages(found, left.alphabet, names, sure=found.length is None)


def _run_transducer(machine: Transducer, word: Word) -> tuple[str, str]:
    return f"writes {outputs.written(transducers.output(machine, word))}", outputs.run_line(
        machine, word
    )


def _compare_transducers(
    left: Transducer, right: Transducer, names: Names
) -> tuple[bool, list[str]]:
    word = transducers.counterexample(left, right, Budget(TRUSTED_STEPS))
    if word is None:
        return True, ["Equal: they write the same on every input."]
    lines = [
        f"  {name} {_run_transducer(machine, word)[0]}"
        for name, machine in zip(names, (left, right))
    ]
    one, other = transducers.to_mealy(left), transducers.to_mealy(right)
    if not word and transducers.counterexample(one, other, Budget(TRUSTED_STEPS)) is None:
        lines.append("Apart from what a Moore machine writes at its start, they are equal.")
    return False, [f"Different, on {quote_word(word, left.alphabet)}:", *lines]


def _run_pfa(pfa: PFA, word: Word) -> tuple[str, str]:
    if not set(word) <= set(pfa.alphabet):
        raise fault("unknown-symbol", "The word has a symbol for which there is no matrix.")
    last = probabilistic.vectors(pfa, word, Budget(TRUSTED_STEPS))[-1]
    verdict = "" if pfa.threshold is None else f", {_verdict(pfa.accepts(last))}"
    return f"probability {pfa.weight(last)}{verdict}", chances.run_line(pfa, word)


def _compare_pfas(left: PFA, right: PFA, names: Names) -> tuple[bool, list[str]]:
    word = probabilistic.counterexample(left, right, Budget(TRUSTED_STEPS))
    equal, lines = True, ["Equal: they give every word the same probability."]
    if word is not None:
        told = (
            f"  {name} gives {_run_pfa(pfa, word)[0]}" for name, pfa in zip(names, (left, right))
        )
        equal, lines = False, [f"Different, on {quote_word(word, left.alphabet)}:", *told]
    if None in (left.threshold, right.threshold) or (equal and left.threshold == right.threshold):
        return equal, lines
    found = probabilistic.compare_languages(
        left, right, probabilistic.LONGEST, Budget(SEARCH_STEPS)
    )
    same, (first, *rest) = _languages(found, left.alphabet, names, sure=False)
    return equal and same, [*lines, f"As languages at their thresholds: {first}", *rest]


_FAMILIES = (
    Family(
        (NFA, Regex),
        lambda m, word: (_verdict(accepts(m, word)), showing.run_line(m, word)),
        _compare_regular,
    ),
    Family((NFA, Regex, Grammar, PDA), _run_free, _compare_free),
    Family((Transducer,), _run_transducer, _compare_transducers),
    Family((PFA,), _run_pfa, _compare_pfas),
)


def family_of(*machines: Machine) -> Family:
    for family in _FAMILIES:
        if all(isinstance(machine, family.members) for machine in machines):
            return family
    raise fault(
        "wrong-type", "These machines are of kinds that cannot be compared with each other."
    )
