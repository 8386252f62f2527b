"""No grade lands in another person's row, over random classes. Ordinary classes are filled whole."""

import csv
import io
import random
import re
from collections import Counter
from dataclasses import dataclass

import pytest
from support import TWO_QUESTIONS, write, zipped

import grader
from grader.classroom.discovery import find_students
from grader.classroom.marking import namer_for
from grader.report.feedback_zip import recipients
from grader.report.gradebook.filling import fill
from grader.report.gradebook.opening import open_gradebook
from grader.report.gradebook.row_matching import match_rows
from grader.results.records import StudentResult

FIELDS = "id name email status group grade most open submitted text graded comment".split()  # noqa: SIM905
LANGUAGES = {
    "Participant ": "Identifier;Full name;Email address;Status;Group;Grade;Maximum Grade;Grade can be changed;Last modified (submission);Online text;Last modified (grade);Feedback comments",
    "Teilnehmer/in": "ID;Vollständiger Name;E-Mail-Adresse;Status;Gruppe;Bewertung;Bestwertung;Bewertung kann geändert werden;Zuletzt geändert (Abgabe);Texteingabe;Zuletzt geändert (Bewertung);Feedback als Kommentar",
    "Osallistuja ": "Tunniste;Koko nimi;Sähköposti;Tila;Ryhmä;Arvosana;Enimmäispisteet;Voi muuttaa;Muokattu (palautus);Verkkoteksti;Muokattu (arviointi);Palaute",
    "参加者": "ID;氏名;メール;ステータス;グループ;評点;最大評点;評点変更可;最終更新日時 (提出);オンラインテキスト;最終更新日時 (評点);フィードバック",
}
GROUPS = ["Team A", "Lab_1", "Lab: 2", "A/B", "R&D", "7", "11", "Équipe 1", "team a", "x.y"]
CONFUSING_GROUPS = ["Lab 1", "Lab 2", "AB", "s01", "s02", "Participant"]
DEFAULT_GROUP = "No group"
SEEDS = 150
RARE_SEEDS = [345, 519, 1908, 2154, 2329, 3064, 3265, 6410, 10309, 11135]
"""Classes in which another column, or another number, could pass for the right one."""


@dataclass
class Class:
    header: list
    rows: list
    files: dict
    """For each file's name, the rows of those who handed it in."""
    grade: int
    comment: int | None = None


def as_moodle_cleans(name):
    return re.sub(r"[&:/']", "", name.replace("_", " "))


def moodle_class(rng, ordinary):
    word, titles = rng.choice(list(LANGUAGES.items()))
    size = rng.randint(4, 9)
    numbers = rng.sample(range(7, 20), size)
    names = [rng.choice(["s{:02}", "s_{:02}", "é s'{:02}"]).format(n) for n in range(size)]
    for _ in range(1 if ordinary else 3):
        names[rng.randrange(size)] = rng.choice(names)  # namesakes
    in_groups, blind = rng.random() < 0.5, rng.random() < 0.3
    pool = GROUPS if ordinary else GROUPS[:4] + CONFUSING_GROUPS
    groups = [*rng.sample(pool, size // 2 - 1 if ordinary else size - 1), DEFAULT_GROUP]
    membership = [rng.choice(groups) for _ in range(size)]

    folders = {}
    if in_groups:
        # Half of the time, a group's id is that of one of its own members.
        for group, number in zip(groups, rng.sample(range(7, 20), len(groups))):
            members = [row for row in range(size) if membership[row] == group]
            if members and rng.random() < 0.5:
                number = numbers[members[0]]
            suffix = "" if group == DEFAULT_GROUP else f"_{number}"
            if members:
                folders.setdefault(as_moodle_cleans(group) + suffix, members)
    else:
        for row in range(size):
            name = as_moodle_cleans(word.strip() if blind else names[row])
            folders[f"{name}_{numbers[row]}"] = [row]
    handed_in = rng.sample(list(folders), rng.randint(1, len(folders)))

    dropped = {field for field in ("email", "text", "comment") if rng.random() < 0.3}
    if blind:
        dropped |= {"name", "email"}
    if not in_groups:
        dropped.add("group")
    fields = [field for field in FIELDS if field not in dropped]
    if rng.random() < 0.5 and (word == "Participant " or not ordinary):
        rng.shuffle(fields)
    title = dict(zip(FIELDS, rng.choice([str, str.upper, str.lower])(titles).split(";")))
    rows = []
    for row in range(size):
        cells = {
            "id": f"{word}{numbers[row]}",
            "name": names[row],
            "email": f"u{row}@example.org",
            "status": rng.choice(["Handed in", "Not handed in"]),
            "group": membership[row],
            "grade": "",
            "most": "100,00",
            "open": "Yes",
            "submitted": rng.choice(["-", "4 March 2026, 21:05"]),
            "text": rng.choice(["", *GROUPS[:2]]),
            "graded": "-",
            "comment": "",
        }
        rows.append([cells[field] for field in fields])
    files = {f"{folder}_assignsubmission_file/q1.txt": folders[folder] for folder in handed_in}
    comment = fields.index("comment") if "comment" in fields else None
    return Class([title[field] for field in fields], rows, files, fields.index("grade"), comment)


def canvas_class(rng, ordinary):
    size = rng.randint(2, 8)
    users = rng.sample(range(500, 520) if ordinary else [1, 2, 3, *range(500, 510)], size)
    attachments = rng.sample(range(9000, 9020), size)
    # Not with a user 3, whose `a_3_504_2026_q1` would be just what user 504 of `a_3` hands in.
    if not ordinary and min(users) >= 500:
        attachments = rng.sample(range(500, 520), size)
    files = {}
    for row in rng.sample(range(size), rng.randint(1, size)):
        name = rng.choice([f"s{row:02}", "3", "team_1", "team_2", "lab_1_2", "team_2026"])
        late = rng.choice(["", "", "_LATE"])
        own = rng.choice(["q1.txt", "1_q1.txt", "2026_03_q1.txt"])
        files[f"{name}{late}_{users[row]}_{attachments[row]}_{own}"] = [row]
    titles = ["Student", "ID", "SIS User ID", "Section", "HW 1 (77)"]
    order = list(range(len(titles)))
    if rng.random() < 0.3:
        titles = ["Élève", "Nº", "Nº SIS", "Classe", "HW 1 (77)"]
    else:
        rng.shuffle(order)
    rows = [[f"s{row:02}", users[row], rng.choice(users), "A", ""] for row in range(size)]
    header = [rng.choice([str, str.upper, str.lower])(titles[column]) for column in order]
    rows = [[str(row[column]) for column in order] for row in rows]
    return Class(header, rows, files, order.index(4))


@pytest.fixture
def assignment(tmp_path):
    return grader.load_assignment(write(tmp_path, {"hw1.yaml": TWO_QUESTIONS}) / "hw1.yaml")


def run(group, assignment, folder):
    """Give each file a score of its own. Return the rows, the scores due, and what was said."""
    text = io.StringIO()
    csv.writer(text).writerows([group.header, *group.rows])
    write(
        folder, {"book.csv": text.getvalue(), "class.zip": zipped(dict.fromkeys(group.files, "0"))}
    )
    # In another language and another order, the instructor may have to name the column.
    try:
        book = open_gradebook(folder / "book.csv", assignment, None)
        was_asked = False
    except grader.GraderError as error:
        assert "--column" in str(error)
        book = open_gradebook(folder / "book.csv", assignment, group.header[group.grade])
        was_asked = True
    roll = find_students(folder / "class.zip", namer_for(assignment), (), book.canvas_names())
    scores = {name: number for number, name in enumerate(group.files, 1)}
    results = [
        StudentResult(
            student=one.student,
            score=scores[one.files[0].name],
            max_score=100,
            report="page",
            ids=one.ids,
            questions=(),
        )
        for one in roll.submissions
    ]
    matching = match_rows(book, roll)
    filled = fill(matching, results)
    _, *rows = csv.reader(io.StringIO(filled.content.decode()))
    due = {row: str(scores[name]) for name, owners in group.files.items() for row in owners}
    for student in recipients(results, roll, matching).students:
        cells = [cell for row in due if float(due[row]) == student.score for cell in rows[row]]
        assert any(re.fullmatch(rf"\D+{student.ids['moodle']}", cell) for cell in cells)
    return rows, due, filled, was_asked


@pytest.mark.parametrize("make", [moodle_class, canvas_class])
def test_no_grade_lands_in_another_persons_row(make, assignment, tmp_path):
    outcomes = Counter()
    for seed in [*range(SEEDS), *RARE_SEEDS]:
        group = make(random.Random(seed), ordinary=False)
        rows, due, filled, _ = run(group, assignment, tmp_path)
        for number, (old, new) in enumerate(zip(group.rows, rows)):
            assert new[group.grade] in ("", due.get(number)), seed
            changed = {column for column in range(len(old)) if old[column] != new[column]}
            assert changed <= {group.grade, group.comment}, seed
            if number in due:
                outcomes[bool(new[group.grade])] += 1
        entered = {row[group.grade] for row in rows}
        assert len(filled.unmatched) >= len(set(due.values()) - entered), seed
    assert outcomes[True] > 4 * outcomes[False] > 0


@pytest.mark.parametrize("make", [moodle_class, canvas_class])
def test_an_ordinary_class_is_filled_whole(make, assignment, tmp_path):
    for seed in range(SEEDS):
        group = make(random.Random(seed), ordinary=True)
        rows, due, filled, was_asked = run(group, assignment, tmp_path)
        assert not was_asked and not filled.unmatched, seed
        assert [row[group.grade] for row in rows] == [due.get(n, "") for n in range(len(rows))], (
            seed
        )
        if group.comment is not None:
            assert all("Autograder" in rows[number][group.comment] for number in due), seed
        elif make is moodle_class:
            assert "Comments could not be written" in filled.notes[-1], seed
