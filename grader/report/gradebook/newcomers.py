"""People who handed in nothing under their own name, and whom an override may still name."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from grader.classroom.discovery import Roll
from grader.classroom.overrides.aliases import Listed
from grader.classroom.submission import Submission
from grader.report.gradebook.roster import Person
from grader.report.gradebook.row_matching import Matching


def listed_people(matching: Matching, roll: Roll) -> dict[Person, Listed]:
    """Return, for each row, who an override that names it would be for."""
    submissions = {submission.student: submission for submission in roll.submissions}
    taken = set(submissions)
    listed = {}
    for person in matching.book.people:
        aliases = (person.number, person.identifier, person.name, *person.other_ids)
        owner = matching.owners.get(person)
        if owner is not None and owner not in matching.groups:
            listed[person] = Listed(submissions[owner], aliases)
            continue
        student = f"{person.name}_{person.number}" if person.name else person.identifier
        while student in taken:
            student += "_gradebook"
        taken.add(student)
        own = Submission(student, (), person.shown, {matching.book.system: person.number})
        if owner is not None:  # a member of a group starts from the group's work
            own = replace(own, files=submissions[owner].files, group=owner)
        listed[person] = Listed(own, aliases, is_new=True)
    return listed


def admit(
    listed: dict[Person, Listed], overridden: Collection[str], matching: Matching, roll: Roll
) -> Roll:
    """Give the newcomers that an override names their rows, and return the class with them."""
    newcomers = []
    for person, entry in listed.items():
        if entry.is_new and entry.submission.student in overridden:
            newcomers.append(entry.submission)
            matching.owners[person] = entry.submission.student
    # Marked as one group, a member and the group are not reported for handing in the same work.
    groups = {newcomer.group for newcomer in newcomers}
    others = [
        replace(other, group=other.student) if other.student in groups else other
        for other in roll.submissions
    ]
    everyone = sorted(others + newcomers, key=lambda submission: submission.student)
    return replace(roll, submissions=tuple(everyone))
