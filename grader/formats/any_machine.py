"""Reading a machine of whichever kind a document holds."""

from __future__ import annotations

import re
from dataclasses import dataclass

from grader.formats.documents import Document, Productions, Sketch
from grader.formats.grammar import GrammarReading, read_grammar
from grader.formats.machines import RegularReading, read_regular
from grader.formats.probabilistic import ProbabilisticReading, read_probabilistic
from grader.formats.pushdown import PushdownReading, read_pushdown, split_label
from grader.formats.regex import Plus
from grader.formats.transducer import NAME_WITH_OUTPUT, TransducerReading, read_transducer
from grader.limits import Limits
from grader.theory.context_free.pushdown import AcceptBy
from grader.theory.regular.relations import pair_alphabet
from grader.theory.words import Alphabet

Reading = (
    RegularReading | GrammarReading | PushdownReading | TransducerReading | ProbabilisticReading
)
_PAIR = re.compile(r"([^\s/,|()*$]+) */ *([^\s/,|()*$]+)")
_CHANCE = re.compile(r"[:,;] *(?:0?\.\d|\d+/\d|\\frac)")


@dataclass(frozen=True)
class Conventions:
    """What a file may leave unsaid."""

    alphabet: Alphabet | None = None
    plus: Plus | None = None
    accept_by: AcceptBy | None = None
    bottom: str | None = None
    outputs: Alphabet | None = None


def model_of(document: Document, alphabet: Alphabet | None) -> str:
    """Where the file does not say, its labels do. Pairs with accepting states are a relation."""
    if document.model or not isinstance(document, Sketch):
        return document.model or "finite"
    lines = [line for edge in document.edges for line in (edge.label or "").split("\n")]
    slashes = "/" not in "".join(alphabet or document.alphabet or ())
    if document.states and all(
        s.output is not None or NAME_WITH_OUTPUT.fullmatch(s.name[:300]) for s in document.states
    ):
        return "moore"
    if any(re.search(r"->|→|\\to|arrow", line) and split_label(line) for line in lines):
        return "pda"
    if any(_CHANCE.search(line) and line.count("/") < 2 and ":" in line for line in lines):
        return "probabilistic"
    if (
        slashes
        and lines
        and all(line.count("/") == 1 and split_label(line) for line in lines)
        and document.accepting
    ):
        return "pda"
    if slashes and any("/" in line for line in lines):
        return "relation" if document.accepting else "mealy"
    return "finite"


def read_any(
    document: Document, given: Conventions, limits: Limits, model: str | None = None
) -> Reading:
    alphabet = given.alphabet
    model = model or model_of(document, alphabet)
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
