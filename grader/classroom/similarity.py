"""Students who share rare traits. This is evidence for a person to weigh, and changes no grade."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

from grader.classroom.submission import Submission
from grader.results.traits import Trait

Traits = tuple[tuple[str, Trait], ...]
"""Each with its question."""
MOST_HOLDERS = 10
LARGE_CLASS = 100


@dataclass(frozen=True)
class Likeness:
    students: list[str]
    shared: list[tuple[str, str, list[str]]]
    """A question, a trait in words, and who has it."""


def find_likenesses(
    submissions: Sequence[Submission],
    traits: Mapping[str, Traits],
    common: Collection[tuple[str, Trait]],
) -> list[Likeness]:
    """Return groups, the best supported first. `common` holds the traits of the starter files.

    Only holders of one rare trait are paired, so the work grows with the class, not its square.
    """
    import networkx

    team = {s.student: s.group or s.student for s in submissions}
    holders: dict[tuple[str, Trait], list[str]] = {}
    for student in sorted(traits):
        for item in traits[student]:
            if item not in common:
                holders.setdefault(item, []).append(student)
    most = max(2, min(len(team) // 4, MOST_HOLDERS))
    rare = {item: who for item, who in holders.items() if 1 < len({team[s] for s in who}) <= most}
    weights: dict[tuple[str, str], int] = {}
    for (_, trait), who in rare.items():
        for pair in combinations(who, 2):
            if team[pair[0]] != team[pair[1]]:
                weights[pair] = weights.get(pair, 0) + trait.weight
    # In a large class, two weak traits meet by chance.
    needed = 2 if len(team) <= LARGE_CLASS else 3
    graph: networkx.Graph[str] = networkx.Graph([p for p, w in weights.items() if w >= needed])
    likenesses = []
    for group in networkx.connected_components(graph):
        items = dict.fromkeys(i for student in sorted(group) for i in traits[student] if i in rare)
        shared = [(q, trait.text, [s for s in rare[q, trait] if s in group]) for q, trait in items]
        likenesses.append(Likeness(sorted(group), [item for item in shared if len(item[2]) > 1]))
    return sorted(likenesses, key=lambda likeness: (-len(likeness.shared), likeness.students))
