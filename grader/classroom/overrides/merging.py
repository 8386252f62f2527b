"""Making one list of several markers' files.

Each marker's file holds the entries that were there before they began. So what several files share
counts once, and what one marker has changed gives way to the entry that `replaces` it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from grader.classroom.overrides.meaning import Effect, Override, Subject, Version
from grader.errors import GraderError, Problem
from grader.wording import quote, shown_points

_Rivals = dict[str, list[Override]]
"""The overrides that make one sort of change to one subject, by their file."""


def merge(overrides: Sequence[Override]) -> list[Override]:
    """Return the overrides that stand, in their order. Raises all the conflicts together."""
    superseded = _superseded(overrides)
    present = [override for override in overrides if override.version not in superseded]
    contests: dict[tuple[Subject, str], _Rivals] = {}
    for override in present:
        rivals = contests.setdefault((override.subject, _sort_of_change(override)), {})
        rivals.setdefault(override.entry.file, []).append(override)

    conflicts = [problem for rivals in contests.values() for problem in _conflicts(rivals)]
    if conflicts:
        advice = "Nothing was written. Of each such pair, delete one entry or make the two equal."
        raise GraderError(*conflicts, Problem("conflict", advice))
    standing = [override for rivals in contests.values() for override in _counted_once(rivals)]
    position = {id(override.entry): number for number, override in enumerate(present)}
    return sorted(standing, key=lambda override: position[id(override.entry)])


def _superseded(overrides: Sequence[Override]) -> set[Version]:
    """Entries that only replace each other, in a ring, all stay. They then show as a conflict."""
    history: dict[Version, set[Version]] = {}
    for override in overrides:
        history.setdefault(override.version, set()).update(override.replaces)

    def is_changed_back(earlier: Version, later: Version) -> bool:
        """A score went from 3 to 4 and back to 3: the last 3 has the longer history."""
        return later in history[earlier] and history[earlier] > history[later]

    older = {
        later: {
            earlier
            for earlier in replaced
            if earlier in history and earlier != later and not is_changed_back(earlier, later)
        }
        for later, replaced in history.items()
    }
    superseded: set[Version] = set()
    to_follow = list(history.keys() - set().union(*older.values()))
    while to_follow:
        found = older[to_follow.pop()] - superseded
        superseded |= found
        to_follow += found
    return superseded


def _sort_of_change(override: Override) -> str:
    """Changes of different sorts add up, as a score and a deduction do, and never conflict."""
    effect = override.effect
    if effect.score is not None:
        return "score"
    if effect.late is not None and override.subject.student is not None:
        return "late"
    if effect.deduction is not None:
        return "deduct"
    return "comment" if effect.extra is None else "extra"


def _counted_once(rivals: _Rivals) -> list[Override]:
    """Keep each effect as often as any one file has it, and in the order of the fullest file."""
    judged: dict[Effect, frozenset[str | None]] = {}
    kept: list[Override] = []
    for overrides in sorted(rivals.values(), key=len, reverse=True):
        in_other_files = Counter(override.effect for override in kept)
        for override in overrides:
            judged[override.effect] = judged.get(override.effect, frozenset()) | override.judged
            if in_other_files[override.effect]:
                in_other_files[override.effect] -= 1
            else:
                kept.append(override)
    return [replace(override, judged=judged[override.effect]) for override in kept]


def _conflicts(rivals: _Rivals) -> Iterator[Problem]:
    first_with: dict[Effect, Override] = {}
    for overrides in rivals.values():
        for override in overrides:
            first_with.setdefault(override.effect, override)
    for one, other in combinations(first_with.values(), 2):
        if _disagree(one.effect, other.effect) and not _are_meant_together(one, other, rivals):
            text = (
                f"Conflict over {_subject_text(one.subject)}: this has {_effect_text(one.effect)}, "
                f"but {other.entry.place} has {_effect_text(other.effect)}."
            )
            yield Problem("conflict", text, one.entry.line, one.entry.file)


def _disagree(one: Effect, other: Effect) -> bool:
    """Equal scores agree, whatever their comments.

    Equal deductions with different comments do not: they could be one deduction, or two.
    """
    if one.score is not None:
        both_tick = one.ticked is not None and other.ticked is not None
        return one.score != other.score or (both_tick and one.ticked != other.ticked)
    changes_points = any(effect.deduction or effect.extra for effect in (one, other))
    return changes_points or one.late != other.late


def _are_meant_together(one: Override, other: Override, rivals: _Rivals) -> bool:
    """Whether some file holds both. Of two scores the later holds, so their order must agree."""
    orders = set()
    for overrides in rivals.values():
        position = {override.effect: number for number, override in enumerate(overrides)}
        if one.effect in position and other.effect in position:
            orders.add(position[one.effect] < position[other.effect])
    return len(orders) == 1 if one.sets_score else bool(orders)


def _subject_text(subject: Subject) -> str:
    if subject.mistake is not None:
        whose = f"the mistake {quote(subject.mistake)}"
    else:
        whose = "late work" if subject.student is None else quote(subject.student)
    return f"{whose} in {quote(subject.question)}" if subject.question else f"the total of {whose}"


def _effect_text(effect: Effect) -> str:
    amounts = {"score": effect.score, "deduct": effect.deduction, "extra": effect.extra}
    parts = [
        f"{key} {shown_points(float(amount))}"
        for key, amount in amounts.items()
        if amount is not None
    ]
    if effect.late is not None:
        parts.append("late true" if effect.late else "late false")
    if effect.ticked is not None:
        parts.append(f"rubric {sorted(number + 1 for number in effect.ticked)}")
    if effect.comment:
        parts.append(f"comment {quote(effect.comment)}")
    return ", ".join(parts)
