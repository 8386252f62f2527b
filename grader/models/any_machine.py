"""Reading a machine of whichever kind a document holds."""

from __future__ import annotations

import re
from dataclasses import dataclass

from grader.limits import Limits
from grader.models.context_free.grammar.read import GrammarReading, read_grammar
from grader.models.context_free.pushdown.read import PushdownReading, read_pushdown
from grader.models.probabilistic.read import ProbabilisticReading, read_probabilistic
from grader.models.regular.read import RegularReading, read_regular
from grader.models.transducer.read import TransducerReading, read_transducer
from grader.reading.documents import Document, Productions, Sketch
from grader.reading.machine_types import type_of
from grader.reading.notation.regex import Plus
from grader.theory.context_free.pushdown import AcceptBy
from grader.theory.regular.relations import pair_alphabet
from grader.theory.words import Alphabet

Reading = (
    RegularReading | GrammarReading | PushdownReading | TransducerReading | ProbabilisticReading
)
_PAIR = re.compile(r"([^\s/,|()*$]+) */ *([^\s/,|()*$]+)")


@dataclass(frozen=True)
class Conventions:
    """What a file may leave unsaid."""

    alphabet: Alphabet | None = None
    plus: Plus | None = None
    accept_by: AcceptBy | None = None
    bottom: str | None = None
    outputs: Alphabet | None = None


def read_any(
    document: Document, given: Conventions, limits: Limits, model: str | None = None
) -> Reading:
    alphabet = given.alphabet
    model = model or type_of(document, alphabet)
    if isinstance(document, Productions):
        return read_grammar(document, alphabet, limits)
    if isinstance(document, Sketch):
        if model == "pda":
            return read_pushdown(document, alphabet, given.accept_by, given.bottom)
        if model in ("mealy", "moore"):
            return read_transducer(document, model == "moore", alphabet, given.outputs)
        if model == "probabilistic":
            return read_probabilistic(document, alphabet)
        if model == "relation":
            sides = (
                side
                for edge in document.edges
                for pair in _PAIR.findall(edge.label or "")
                for side in pair
            )
            alphabet = pair_alphabet(alphabet or document.alphabet or tuple(sorted(set(sides))))
    return read_regular(document, alphabet, given.plus, limits)
