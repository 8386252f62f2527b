"""Traits of an answer that two people working apart would seldom share."""

from __future__ import annotations

import re
from collections.abc import Iterator

from grader.grading.verdict import Verdict
from grader.models.regular.read import AutomatonReading, RegularReading
from grader.reading.notation.regex import RegexReading
from grader.results.traits import Trait, fingerprint
from grader.theory.regular.isomorphism import shape
from grader.theory.regular.structure import live, reachable
from grader.wording import quote_all

WEAK, STRONG = 1, 3
# The words of which names such as `q0`, `even_zeros` and `saw01` are made.
_USUAL_WORD = (
    r"start|init(?:ial)?|begin|end|final|accept(?:ing)?|reject|dead|trap|sink|error|fail|done|ok"
    r"|good|bad|yes|no|none|even|odd|zero|one|two|three|seen|saw|got|read|last|state|rem|mod|empty"
    r"|found|match|[a-z]{1,2}\b|[a-z](?=\d)|\d+|[\W_]"
)
_USUAL_NAME = re.compile(_USUAL_WORD, re.IGNORECASE)
# The messages for mistakes that anyone could make.
_EXPLAINED = {"misreading", "known-mistake", "trivial", "no-work", "plus-meaning"}


def _trait(weight: int, text: str, value: object) -> Trait:
    return Trait(fingerprint((text, value)), weight, text)


def traits(reading: RegularReading, verdict: Verdict) -> Iterator[Trait]:
    """A right language, and a machine that is merely the usual one for it, are no trait."""
    codes = {message.code for message in verdict.messages}
    if verdict.status == "wrong" and not codes & _EXPLAINED:
        if isinstance(reading, AutomatonReading):
            near = verdict.repair is not None and len(verdict.repair) < 3
            yield _trait(WEAK if near else STRONG, "the same wrong machine", shape(reading.machine))
        elif isinstance(reading, RegexReading):
            nodes = [node[:2] for node in reading.machine.nodes]
            near = verdict.repair is not None or len(nodes) < 20
            yield _trait(WEAK if near else STRONG, "the same wrong regex", nodes)
    if isinstance(reading, AutomatonReading):
        yield from _drawing(reading)
        nfa = reading.machine
        odd = sorted(name for name in nfa.states if len(_USUAL_NAME.sub("", name)) > 2)
        if odd:
            weight = STRONG if len(odd) > 2 else WEAK
            yield _trait(weight, f"the state names {quote_all(odd)}", odd)._replace(about="names")
        if codes & {"unreachable", "useless"} and verdict.status != "wrong":
            idle = len(nfa.states) - len(reachable(nfa) & live(nfa))
            weight = STRONG if idle > 1 else WEAK
            yield _trait(weight, "the same useless states", shape(nfa))._replace(about="states")


def _drawing(reading: AutomatonReading) -> Iterator[Trait]:
    """Positions count from the drawing's corner, so that moving it whole hides nothing."""
    places = [state.position for state in reading.sketch.states if state.position]
    if len(places) < 3:
        return
    left, top = min(x for x, _ in places), min(y for _, y in places)
    corners = sorted((round(x - left), round(y - top)) for x, y in places)
    # A grid or a straight line is where a tool, or a tidy hand, puts anyone's states.
    on_grid = all(x % 5 == y % 5 == 0 for x, y in corners)
    in_line = not any(x for x, _ in corners) or not any(y for _, y in corners)
    if not (on_grid and in_line):
        weight = WEAK if on_grid or (in_line and len(corners) < 4) else STRONG
        yield _trait(weight, "the same drawing coordinates", corners)._replace(about="layout")
