"""Whose rows a folder of a Moodle download belongs in.

The 13 of `Team A_13_assignsubmission_file` is a group's id, and that of
`s03_13_assignsubmission_file` is a participant's. They look alike and the numbers overlap, so the
number alone never decides: a group is found by its name, and a participant by number and name.
"""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from functools import cached_property

from grader.classroom.submission import Submission
from grader.report.gradebook.roster import ID_TITLE, Gradebook, Person
from grader.wording import quote, quote_all

# What Moodle leaves out of a folder's name. It may first have turned `&` into `&amp;`.
_LEFT_OUT = re.compile(r"""&?(?:amp|lt|gt|quot|#0?39);|[&<>"`|':\\/\x00-\x1f]""")
_REPLACED = re.compile(r"[_*?]")  # `_` by Moodle, and the others when Windows unpacks the zip


class NoRow(Exception):
    """Says why a submission cannot be put in any row."""


def cleaned(name: str) -> str:
    """Return `Lab 1 A` for the group `Lab_1: A`, and for the name of its folder."""
    name = _LEFT_OUT.sub("", unicodedata.normalize("NFC", name))
    return " ".join(_REPLACED.sub(" ", name).split())


def _words(name: str) -> frozenset[str]:
    """Return a person's name without its order, letter case, accents and punctuation."""
    letters = unicodedata.normalize("NFKD", cleaned(name).casefold())
    unaccented = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return frozenset(re.findall(r"\w+", unaccented))


class MoodleFolders:
    def __init__(self, book: Gradebook, folders: Sequence[Submission]) -> None:
        self.book, self.folders = book, folders
        self.numbered: dict[str, list[Person]] = {}
        for person in book.people:
            self.numbered.setdefault(person.number, []).append(person)
        self.names = {_words(person.name) for person in book.people}
        self.spellings: dict[frozenset[str], set[str]] = {}
        """For the words of each cell that describes a person, all the ways they are written."""
        self.columns_with: dict[frozenset[str], set[int]] = {}
        """For the same words, all the columns that they stand in."""
        for person in book.people:
            for column in book.columns.details:
                cell = book.cell(person, column)
                self.spellings.setdefault(_words(cell), set()).add(cell)
                self.columns_with.setdefault(_words(cell), set()).add(column)
        self.folders_named = Counter(folder.name for folder in folders)
        self.group_column = self._find_group_column()
        """None if no folder is a group's."""

    def is_a_groups(self, folder: Submission) -> bool:
        """Among groups, a folder is a person's only if it has no group's name and fits a row."""
        if self.group_column is None:
            return False
        has_a_groups_name = cleaned(_name(folder)) in self.groups
        return has_a_groups_name or not self._stands_in_own_row(folder, self.book.columns.names)

    def people_of(self, folder: Submission) -> list[Person]:
        return self._members(folder) if self.is_a_groups(folder) else [self._participant(folder)]

    @cached_property
    def groups(self) -> dict[str, list[Person]]:
        """The members of the groups, by the name that their folder would have."""
        groups: dict[str, list[Person]] = {}
        for person in self.book.people:
            if group := self.book.cell(person, self.group_column):
                groups.setdefault(cleaned(group), []).append(person)
        return groups

    def _find_group_column(self) -> int | None:
        """Return the column in which the most folders' names stand as names of groups."""
        titled = self.book.sheet.titled("group")
        titled_as_ids = self.book.sheet.titled(ID_TITLE)
        details = [column for column in self.book.columns.details if column not in titled_as_ids]
        named_in = {column: self._named_in(column) for column in titled or details}
        # A column that was moved is known only by being the one that has every folder's name.
        complete = [column for column, named in named_in.items() if named == list(self.folders)]
        in_place = [column for column in self.book.columns.groups_place if named_in.get(column)]
        candidates = titled or in_place
        if not candidates and len(complete) == 1:
            candidates = complete
        best, most = None, 0
        for column in reversed(candidates):
            named = named_in[column]
            elsewhere = [other for other in details if other != column]
            if len(named) <= most or self._are_peoples(named, elsewhere):
                continue
            if titled or self._holds_groups(column, named):
                best, most = column, len(named)
        return best

    def _named_in(self, column: int) -> list[Submission]:
        """Return the folders whose names stand in this column."""
        values = {cleaned(self.book.cell(person, column)) for person in self.book.people}
        return [folder for folder in self.folders if cleaned(_name(folder)) in values]

    def _are_peoples(self, named: list[Submission], columns: Sequence[int]) -> bool:
        """A marker, say, may have the name of one folder, while all the folders are people's."""
        peoples = {
            folder.student for folder in self.folders if self._stands_in_own_row(folder, columns)
        }
        return len(peoples) > len(named) and any(folder.student in peoples for folder in named)

    def _stands_in_own_row(self, folder: Submission, columns: Sequence[int]) -> bool:
        """Whether the row with this folder's number has its name in one of these columns."""
        people = self.numbered.get(folder.ids.get("moodle", "none"), [])
        cells = [self.book.cell(person, column) for person in people for column in columns]
        return cleaned(_name(folder)) in map(cleaned, cells)

    def _holds_groups(self, column: int, named: list[Submission]) -> bool:
        """Tell a column of groups from one of people's names, when its title does not."""
        columns = self.book.columns
        cells = [self.book.cell(person, column) for person in self.book.people]
        is_in_place = column in columns.groups_place
        if not is_in_place and not all(cells):
            return False  # it may be what students typed into a text box
        if any("moodle" not in folder.ids for folder in named):
            return True  # only the default group has no number
        if column in columns.names:
            return False
        if not all(self._stands_in_own_row(folder, [column]) for folder in named):
            return True
        # Every number is that of a row with this name. Groups can do that by chance, but then
        # their column is in its place, and most people share their cell with another.
        in_company = sum(count for count in Counter(cells).values() if count > 1)
        return is_in_place and 2 * in_company > len(cells)

    def _members(self, folder: Submission) -> list[Person]:
        members = self.groups.get(cleaned(_name(folder)), [])
        names = sorted({self.book.cell(person, self.group_column) for person in members})
        if not names:
            raise NoRow(f"no row is in a group {quote(_name(folder))}")
        if len(names) > 1:
            raise NoRow(f"the groups {quote_all(names)} have the same name in a download")
        return members

    def _participant(self, folder: Submission) -> Person:
        number = folder.ids.get("moodle")
        if number is None:
            raise NoRow(f"no row is in a group {quote(_name(folder))}")
        people = self.numbered.get(number, [])
        if len(people) != 1:
            raise NoRow(f"{'several rows have' if people else 'no row has'} the number {number}")
        (person,) = people
        if self._is_named_for(folder, person) or self._is_blind(folder, person):
            return person
        whose = f"is that of {quote(person.name)}" if person.name else "has no name to confirm it"
        raise NoRow(f"the row with the number {number} {whose}, and the number may be a group's")

    def _is_named_for(self, folder: Submission, person: Person) -> bool:
        words, own = _words(_name(folder)), _words(person.name)
        columns = self.book.columns
        if columns.names_are_a_guess and len(self.spellings.get(own, ())) > 1:
            return False  # they may be the groups `Lab: 2` and `Lab 2`, which have the same folder
        details = [_words(self.book.cell(person, column)) for column in columns.details]
        cells = [cell for cell in details if self._means_one_thing(cell)]
        if words and words in (own, *cells):
            return True
        if words in self.names:
            return False  # it is somebody else's name
        # A site may add a login or a group to the name, or keep its parts in separate columns.
        whole_cells = frozenset().union(*(cell for cell in cells if cell <= words))
        is_made_of_cells = bool(words) and whole_cells == words
        holds_the_name = bool(own) and own <= words
        lacks_a_middle_name = len(words) > 1 and words <= own
        return is_made_of_cells or holds_the_name or lacks_a_middle_name

    def _means_one_thing(self, words: frozenset[str]) -> bool:
        return len(self.spellings[words]) == 1 and len(self.columns_with[words]) == 1

    def _is_blind(self, folder: Submission, person: Person) -> bool:
        """Under blind marking, a folder has the word of `Participant 13` in place of a name."""
        words = _words(_name(folder))
        if words in self.spellings and words != _words(person.identifier):
            return False  # a person or a group has this name
        word_for_participant = person.identifier.removesuffix(person.number)
        if words in (_words(word_for_participant), _words(person.identifier)):
            return True
        # The download may be in another language. Groups would not all have one name.
        return self.folders_named[folder.name] == len(self.folders) > 1


def _name(folder: Submission) -> str:
    return folder.name or folder.student
