"""Which column of a Moodle grading worksheet holds what.

The titles are in the teacher's language, so a column is known by its content and its place. Moodle
writes them in this order, and those in square brackets may be missing:

    Identifier, [Full name], [other ids], Status, [Group], [Marker], Grade, Maximum grade,
    Grade can be changed, Last modified (submission), [Online text], Last modified (grade),
    [Feedback comments]

An English title settles the matter wherever its column stands.
"""

from __future__ import annotations

import re

from grader.report.gradebook.roster import ID_TITLE, Columns
from grader.report.gradebook.sheet import Sheet, number_in

_IDENTIFIER = re.compile(r"(?P<word>\D+)\d+")  # `Participant 314`, `Teilnehmer/in314`
_TIME = re.compile(r"-|.*\d{4}.*\d:\d\d.*")  # `-` for never, or `4 March 2026, 9:05 PM`
_BRACKETS = re.compile(r"[(（].*[)）]")  # in `Last modified (grade)`
_NAME_TITLE = re.compile(r"full name|name|first name|last name|surname")
_COMMENT_TITLE = re.compile(r"feedback.*|.*[ck]omm?ent.*")  # most languages borrow one of these


def id_column(sheet: Sheet) -> int | None:
    """Return the column of identifiers, or None if this is no Moodle worksheet.

    Names such as `s01` look like identifiers too, but the word before their number is shorter.
    """
    words = {}
    for column in range(len(sheet.header)):
        cells = [cell for cell in sheet.column(column) if cell]
        matches = [match for cell in cells if (match := _IDENTIFIER.fullmatch(cell))]
        is_most = 2 * len(matches) > len(cells)  # a teacher may have added a row of their own
        if is_most and 2 * len(set(cells)) > len(cells):
            words[column] = matches[0]["word"].strip()
    titled = [column for column in sheet.titled("identifier|id") if column in words]
    if titled:
        return titled[0]
    if 0 in words and not sheet.titled("identifier") and len(words[0]) > 1:
        return 0
    return max(words, key=lambda column: len(words[column]), default=None)


def _cells(sheet: Sheet, ids: int, column: int) -> list[str]:
    """Return a column's cells in the rows that are somebody's."""
    return [sheet.get(row, column) for row in sheet.body if sheet.get(row, ids)]


def _is_a_maximum(cells: list[str]) -> bool:
    return len(set(cells)) == 1 and bool(number_in(cells[0]))


def _times_named(sheet: Sheet, column: int) -> int:
    """Count the titles that hold this one, as `Last modified (grade)` holds `Grade`."""
    own = sheet.header[column].casefold()
    titles = [title.casefold() for title in sheet.header]
    return len([title for title in titles if own and own != title and own in title])


def grade_columns(sheet: Sheet, ids: int) -> list[int]:
    """Return the columns that could be the grade's. They hold numbers or nothing."""
    if titled := sheet.titled("grade"):
        return titled
    numeric = [
        column
        for column, title in enumerate(sheet.header)
        if title and all(number_in(cell) is not None for cell in _cells(sheet, ids, column) if cell)
    ]
    named_elsewhere = [column for column in numeric if _times_named(sheet, column)]
    candidates = named_elsewhere or numeric
    before_a_maximum = [
        column for column in candidates if _is_a_maximum(_cells(sheet, ids, column + 1))
    ]
    if not named_elsewhere:  # then only its place speaks for it, so nothing may have been moved
        before_a_maximum = [
            column
            for column in before_a_maximum
            if _is_in_moodles_order(sheet, ids, column, maximum=column + 1)
        ]
    if before_a_maximum:
        return before_a_maximum[-1:]  # the last, since grades that are all equal look like one
    if named_elsewhere:
        return named_elsewhere
    comments = sheet.titled(_COMMENT_TITLE)
    return [
        column
        for column in numeric
        if column not in comments and not any(_cells(sheet, ids, column))
    ]


def _maximum_column(sheet: Sheet, ids: int, grade: int) -> int | None:
    if titled := sheet.titled("maximum grade"):
        return titled[0]
    constant = [
        column
        for column in range(len(sheet.header))
        if column != grade and _is_a_maximum(_cells(sheet, ids, column))
    ]
    if grade + 1 in constant:
        return grade + 1
    # Elsewhere, only its decimals tell `10.00` from a number that all the students share.
    with_decimals = [column for column in constant if not _cells(sheet, ids, column)[0].isdecimal()]
    return with_decimals[0] if len(with_decimals) == 1 else None


def _is_a_time(sheet: Sheet, ids: int, column: int) -> bool:
    if _BRACKETS.search(sheet.header[column]):
        return True
    return all(_TIME.fullmatch(cell) for cell in _cells(sheet, ids, column))


def _comment_column(sheet: Sheet, ids: int, grade: int, in_moodles_order: bool) -> int | None:
    """The comments follow the time of the grade. What follows that of the submission is work."""
    if titled := sheet.titled("feedback comments"):
        return titled[0]
    after_grade = range(grade + 1, len(sheet.header))
    times = [column for column in after_grade if _is_a_time(sheet, ids, column)]
    own_title = sheet.header[grade].casefold()
    of_the_grade = [column for column in times if own_title in sheet.header[column].casefold()]
    after_the_first = times[1:]
    graded_at = max(of_the_grade or after_the_first, default=None)
    if in_moodles_order and graded_at is not None and graded_at == times[-1]:
        comment = graded_at + 1
        # A column that was moved here has something in every row, and none of it is a sentence.
        could_be_comments = any(not cell or " " in cell for cell in _cells(sheet, ids, comment))
        if comment in after_grade and sheet.header[comment] and could_be_comments:
            return comment
    titled = [column for column in sheet.titled(_COMMENT_TITLE) if column != grade]
    return titled[0] if len(titled) == 1 else None


def _mostly_differ(cells: list[str]) -> bool:
    """Names do, though two people may share one. Groups and statuses do not."""
    return 3 * len(set(cells)) >= 2 * len(cells)


def _name_columns(sheet: Sheet, ids: int, details: list[int], in_moodles_order: bool) -> list[int]:
    if titled := sheet.titled("full name") or sheet.titled(_NAME_TITLE):
        return titled
    not_names = sheet.titled("status|group|marker") + sheet.titled(ID_TITLE)
    candidates = []
    for column in details[:1] if in_moodles_order else details:
        cells = _cells(sheet, ids, column)
        is_text = all("@" not in cell and re.search(r"[^\W\d_]", cell) for cell in cells)
        if is_text and _mostly_differ(cells) and column not in not_names:
            candidates.append(column)
    candidates.sort(key=lambda column: len(set(_cells(sheet, ids, column))), reverse=True)
    return candidates[:1]


def _is_another_id(cells: list[str]) -> bool:
    """A login, a student number or an e-mail address is one word, which nobody else has."""
    given = [cell for cell in cells if cell]
    is_one_word = all(re.fullmatch(r"\w\S*", cell) for cell in given)
    return bool(given) and is_one_word and len(set(given)) == len(given)


def _is_in_moodles_order(sheet: Sheet, ids: int, grade: int, maximum: int | None) -> bool:
    """Whether the identifier is first, the maximum follows the grade, and all times follow that."""
    in_brackets = [column for column, title in enumerate(sheet.header) if _BRACKETS.search(title)]
    about_people = sheet.titled(_NAME_TITLE) + sheet.titled(ID_TITLE) + sheet.titled("group")
    return (
        ids == 0
        and maximum == grade + 1
        and all(column > grade for column in in_brackets)
        and all(column < grade for column in about_people)
    )


def columns(sheet: Sheet, ids: int, grade: int) -> Columns:
    maximum = _maximum_column(sheet, ids, grade)
    in_moodles_order = _is_in_moodles_order(sheet, ids, grade, maximum)
    comment = _comment_column(sheet, ids, grade, in_moodles_order)
    not_details = (ids, grade, maximum, comment, *sheet.titled("online text"))
    details = [column for column in range(len(sheet.header)) if column not in not_details]
    if in_moodles_order:  # what follows the time of the submission was typed by the student
        times = [column for column in details if column > grade and _is_a_time(sheet, ids, column)]
        details = [column for column in details if column - 1 not in times]
    names = _name_columns(sheet, ids, details, in_moodles_order)
    not_ids = names + sheet.titled("status|group|marker")
    other_ids = [
        column
        for column in details
        if column in sheet.titled(ID_TITLE)
        or (column not in not_ids and _is_another_id(_cells(sheet, ids, column)))
    ]
    groups_place = []
    if in_moodles_order:  # before the grade or the marker, but never straight after the identifier
        groups_place = [column for column in (grade - 2, grade - 1) if column > ids + 1]
    return Columns(
        id=ids,
        names=tuple(names),
        other_ids=tuple(other_ids),
        grade=grade,
        maximum=maximum,
        comment=comment,
        details=tuple(details),
        groups_place=tuple(groups_place),
        names_are_a_guess=not in_moodles_order and not sheet.titled(_NAME_TITLE),
    )
