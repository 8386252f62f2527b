"""Traits of an answer that two people working apart would seldom share."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterator

from grader.automata.machines import NFA
from grader.automata.structure import live, reachable
from grader.formats.finite import AutomatonReading
from grader.formats.machines import RegularReading
from grader.results.judgement import Judgement, Trait
from grader.wording import quote_all

WEAK, STRONG = 1, 3
_USUAL_WORD = (
    r"start|init(?:ial)?|begin|end|final|accept(?:ing)?|reject|dead|trap|sink|error|fail|done|ok"
    r"|good|bad|yes|no|none|even|odd|zero|one|two|three|seen|saw|got|read|last|state|rem|mod|empty"
    r"|found|match|[a-z]{1,2}\b|[a-z](?=\d)|\d+|[\W_]"
)
_USUAL_NAME = re.compile(_USUAL_WORD, re.IGNORECASE)
_EXPLAINED = {"misreading", "known-mistake", "trivial", "plus-meaning"}


def _shape(nfa: NFA) -> str:
    """A hash that renaming and reordering leave alone."""
    import networkx

    labels: dict[tuple[int, int], list[str]] = {}
    for source, label, target in sorted(nfa.moves):
        labels.setdefault((source, target), []).append(" ".join(label))
    graph: networkx.Graph[object] = networkx.Graph()
    for state in range(len(nfa.states)):
        graph.add_node(state, mark=f"{state in nfa.starts} {state in nfa.accepting}")
    for ends, listed in labels.items():  # each arrow becomes a path that shows its direction
        graph.add_node((ends, "tail"), mark=f"tail {listed}")
        graph.add_node((ends, "head"), mark="head")
        networkx.add_path(graph, [ends[0], (ends, "tail"), (ends, "head"), ends[1]])
    return str(networkx.weisfeiler_lehman_graph_hash(graph, node_attr="mark", iterations=12))


def _trait(weight: int, text: str, value: object) -> Trait:
    return Trait(hashlib.sha256(f"{text} {value}".encode()).hexdigest()[:20], weight, text)


def traits(reading: RegularReading, judgement: Judgement) -> Iterator[Trait]:
    """A right language, and a machine that is merely the usual one for it, are no trait."""
    codes = {message.code for message in judgement.messages}
    if judgement.status == "wrong" and not codes & _EXPLAINED:
        if isinstance(reading, AutomatonReading):
            near = judgement.repair is not None and len(judgement.repair) < 3
            yield _trait(
                WEAK if near else STRONG, "the same wrong machine", _shape(reading.machine)
            )
        else:
            nodes = [node[:2] for node in reading.machine.nodes]
            near = "repair" in codes or len(nodes) < 20
            yield _trait(WEAK if near else STRONG, "the same wrong regex", nodes)
    if isinstance(reading, AutomatonReading):
        yield from _drawing(reading)
        nfa = reading.machine
        odd = sorted(name for name in nfa.states if len(_USUAL_NAME.sub("", name)) > 2)
        if odd:
            yield _trait(STRONG if len(odd) > 2 else WEAK, f"the state names {quote_all(odd)}", odd)
        if codes & {"unreachable", "useless"} and judgement.status != "wrong":
            idle = len(nfa.states) - len(reachable(nfa) & live(nfa))
            yield _trait(STRONG if idle > 1 else WEAK, "the same useless states", _shape(nfa))


def _drawing(reading: AutomatonReading) -> Iterator[Trait]:
    """Positions count from the drawing's corner, so that moving it whole hides nothing."""
    places = [state.position for state in reading.sketch.states if state.position]
    if len(places) < 3:
        return
    left, top = min(x for x, _ in places), min(y for _, y in places)
    shape = sorted((round(x - left), round(y - top)) for x, y in places)
    # A grid or a straight line is where a tool, or a tidy hand, puts anyone's states.
    on_grid = all(x % 5 == y % 5 == 0 for x, y in shape)
    in_line = not any(x for x, _ in shape) or not any(y for _, y in shape)
    if not (on_grid and in_line):
        weight = WEAK if on_grid or (in_line and len(shape) < 4) else STRONG
        yield _trait(weight, "the same drawing coordinates", shape)
