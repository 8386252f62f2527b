"""Whose rows each submission belongs in."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field

from grader.classroom.discovery import Roll
from grader.classroom.naming import tokens
from grader.classroom.submission import Submission
from grader.classroom.systems import MOODLE
from grader.report.gradebook.moodle_folders import MoodleFolders, NoRow
from grader.report.gradebook.roster import Gradebook, Person
from grader.wording import quote, quote_all

_PORTABLE_IDS = ("sid", "email", "blackboard")
"""Ids that another system gave, and that a gradebook may know too."""


@dataclass
class Matching:
    book: Gradebook
    owners: dict[Person, str] = field(default_factory=dict)
    """For each row, the student whose score goes in it. A group has several rows."""
    reasons: dict[str, str] = field(default_factory=dict)
    """For each student who has no row, why not."""
    contested: set[Person] = field(default_factory=set)
    """Rows that several submissions would fit."""
    groups: set[str] = field(default_factory=set)
    """The students that are really Moodle's groups."""


def match_rows(book: Gradebook, roll: Roll) -> Matching:
    folders = []
    if book.system == "moodle" and roll.layout == MOODLE:
        folders = [submission for submission in roll.submissions if submission.name]
    from_moodle = {folder.student for folder in folders}
    moodle = MoodleFolders(book, folders)
    others = _Others(book, [one for one in roll.submissions if one.student not in from_moodle])

    matching = Matching(book)
    matching.groups |= {folder.student for folder in folders if moodle.is_a_groups(folder)}
    claims: dict[Person, list[str]] = {}
    for submission in roll.submissions:
        student = submission.student
        try:
            if student in from_moodle:
                people = moodle.people_of(submission)
            elif members := others.members(submission):
                people = members
                matching.groups.add(student)
            else:
                people = [others.person_of(submission)]
        except NoRow as reason:
            matching.reasons[student] = str(reason)
            continue
        for person in people:
            claims.setdefault(person, []).append(student)

    for person, students in claims.items():
        if len(students) == 1:
            matching.owners[person] = students[0]
        else:
            matching.contested.add(person)
            for student in students:
                matching.reasons[student] = f"{quote_all(students)} fit the same row"
    return matching


def _name_key(name: str) -> tuple[str, ...]:
    """`Last, First` and `first_last` are one name."""
    return tuple(sorted(tokens(name)))


def _portable_ids(submission: Submission) -> list[str]:
    return [submission.ids[kind] for kind in _PORTABLE_IDS if submission.ids.get(kind)]


def _index(keys: Iterable[Hashable], people: list[Person]) -> dict[Hashable, list[Person]]:
    index: dict[Hashable, list[Person]] = {}
    for key, person in zip(keys, people):
        if key:
            index.setdefault(key, []).append(person)
    return index


def _only(people: Sequence[Person], what: str) -> Person:
    if len(set(people)) != 1:
        raise NoRow(f"{'several rows have' if people else 'no row has'} {what}")
    return people[0]


class _Others:
    """Matches all but Moodle's own folders: by Canvas's id, by another id, or else by name."""

    def __init__(self, book: Gradebook, submissions: Sequence[Submission]) -> None:
        self.book = book
        people = book.people
        self.by_name = _index((_name_key(person.name) for person in people), people)
        id_columns = list(book.columns.other_ids)
        if book.system == "canvas":
            id_columns.append(book.columns.id)
        self.by_id = {
            column: _index((book.cell(person, column).casefold() for person in people), people)
            for column in id_columns
        }
        group = next(iter(book.sheet.titled("group")), None)
        self.by_group = _index((book.cell(person, group) for person in people), people)
        self.students_found_in = Counter(
            column for submission in submissions for column in self._found_by_id(submission)
        )
        self.named_count = len([one for one in submissions if self._found_by_name(one)])

    def members(self, submission: Submission) -> list[Person]:
        """A folder that the instructor named after a group belongs to its members."""
        if submission.ids.keys() - {"repository"} or self.book.system != "moodle":
            return []
        return self.by_group.get(submission.student, [])

    def person_of(self, submission: Submission) -> Person:
        if self.book.system == "canvas":
            if users := submission.ids.get("canvas_unsure"):
                raise NoRow(f"the file's name could mean the ID {users}")
            if user := submission.ids.get("canvas"):
                return _only(self.by_id[self.book.columns.id].get(user, []), f"the ID {user}")
        if found := self._found_by_id(submission):
            return self._by_best_column(submission, found)
        name = submission.name or submission.student
        person = _only(self._found_by_name(submission), f"the name or id {quote(name)}")
        # A column that knows the others' ids has another for this row, so it may be a namesake's.
        has_an_id = any(self.book.cell(person, column) for column in self.students_found_in)
        if _portable_ids(submission) and has_an_id:
            raise NoRow(f"the row with the name {quote(name)} has another id")
        return person

    def _found_by_name(self, submission: Submission) -> list[Person]:
        return self.by_name.get(_name_key(submission.name or submission.student), [])

    def _found_by_id(self, submission: Submission) -> dict[int, list[Person]]:
        """Return, for each column that has one of this student's ids, the rows that do."""
        ids = [id_.casefold() for id_ in (submission.student, *_portable_ids(submission))]
        found = {}
        for column, index in self.by_id.items():
            if people := [person for id_ in ids for person in index.get(id_, [])]:
                found[column] = people
        return found

    def _by_best_column(self, submission: Submission, found: dict[int, list[Person]]) -> Person:
        """`502` may be one row's ID and another's login. Go by what the rest of the class uses."""
        most = max(self.students_found_in[column] for column in found)
        people = [
            person
            for column, rows in found.items()
            if self.students_found_in[column] == most
            for person in rows
        ]
        class_goes_by_name = self.named_count > most and not _portable_ids(submission)
        if class_goes_by_name:
            people += self._found_by_name(submission)
        return _only(people, "this name or id")
