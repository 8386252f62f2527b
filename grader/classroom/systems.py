"""How course systems name the files in their downloads. A new system is one more function here."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import Path

from grader.classroom.canvas_names import split_names
from grader.classroom.files import File
from grader.classroom.naming import original_name
from grader.classroom.submission import Submission
from grader.errors import located
from grader.limits import TRUSTED
from grader.reading.decoding import decode
from grader.reading.yaml.tree import Table, Text, parse_tree, records, scalar

Claim = tuple[File, Submission]
"""A file of the download, and a submission that holds it alone, or no file if it is a receipt."""
Recogniser = Callable[[list[File]], Iterator[Claim]]

# `s01_101_assignsubmission_file`, as a folder or with `_q1.jff` after it.
_MOODLE = re.compile(
    r"(?P<name>.+?)(?:_(?P<id>\d+))?_assignsubmission_(?:file|onlinetext)(?:_(?P<file>.*))?",
    re.DOTALL,
)
# `Homework 1_s01_attempt_2026-03-04-21-05-00_q1.jff`. The receipt has `.txt` after the time.
_BLACKBOARD = re.compile(
    r"(?P<title_and_user>.+?)_[^\W\d_]+_(?P<time>\d{4}(?:-\d\d){5})(?:_(?P<file>.+)|\.txt)",
    re.DOTALL,
)
# In a receipt: its first line, `Name: Full Name (s01)`, and what was typed into the text box.
_RECEIPT_HEADING = re.compile(r"[^\n:]+: (?P<name>.+) \((?P<user>\S+)\)\s")
_RECEIPT_TEXT_BOX = re.compile(rb"Submission Field:\s*(.*?)\s*\nComments:", re.DOTALL)
# `101-77 - s01 - Mar 4, 2026 905 PM`, as a folder or with ` - q1.jff` after it. The dashes around
# the time may lack their spaces: `101-77 - s01- 4 March 2026 905 PM`.
_BRIGHTSPACE = re.compile(
    r"(?P<user>\d+)-(?P<folder>\d+) ?- (?P<name>.+?) ?- ?"
    r"(?P<time>[^-]*?\d{4},?\s\d{1,2}[:_h]?\d\d(?:\s?[AaPp]\.?[Mm]\.?)?)(?: ?- ?(?P<file>.+))?",
    re.DOTALL,
)
_BRIGHTSPACE_TIME = re.compile(
    r"(?P<date>.*\d{4}),?\s(?P<hour>\d{1,2})[:_h]?(?P<minute>\d\d)\s?(?:(?P<half>[AaPp]).*)?"
)
# Some Gradescope exports end each entry with `...`, which YAML takes for the end of the document.
# Such lines are dropped, and so is the tag `!binary`.
_GRADESCOPE_NOISE = re.compile(r"^(?:\.\.\.|---)$|(?<= )!binary(?= )", re.MULTILINE)


def _as_uploaded(file: File, parts: tuple[str, ...], attempt: tuple[int, ...] = ()) -> File:
    """Give a file back the path that the student gave it."""
    return replace(file, parts=parts, attempt=attempt)


def _path_after_prefix(file: File, match: re.Match[str]) -> tuple[str, ...]:
    """Return `q1.jff` both for `PREFIX_q1.jff` and for `PREFIX/q1.jff`."""
    if match["file"]:
        return (match["file"], *file.parts[1:])
    return file.parts[1:] or file.parts


def canvas(files: list[File], gradebook: Mapping[str, str]) -> Iterator[Claim]:
    loose = [file for file in files if len(file.parts) == 1]
    splits = split_names([file.parts[0] for file in loose], gradebook)
    named = [file for file in loose if file.parts[0] in splits]
    # Attachments are numbered as they arrive, so a later file of the same name is a later attempt.
    named.sort(key=lambda file: int(splits[file.parts[0]].attachment or 0))
    attempts: Counter[tuple[str, str]] = Counter()
    for file in named:
        split = splits[file.parts[0]]
        if split.anonymous:
            ids = {"canvas_anonymous": split.user}
        elif split.other_user:
            ids = {"canvas_unsure": f"{split.user} or {split.other_user}"}
        else:
            ids = {"canvas": split.user}
        upload = split.user, original_name(split.file).casefold()
        attempts[upload] += 1
        uploaded = _as_uploaded(file, (split.file,), (attempts[upload],))
        student = f"{split.name}_{split.user}"
        yield file, Submission(student, (uploaded,), split.name, ids, split.late)


def moodle(files: list[File]) -> Iterator[Claim]:
    for file in files:
        if match := _MOODLE.fullmatch(file.parts[0]):
            # The number is a participant's or a group's. The default group has none.
            name, number = match["name"], match["id"]
            uploaded = _as_uploaded(file, _path_after_prefix(file, match))
            student = f"{name}_{number}" if number else name
            ids = {"moodle": number} if number else {}
            yield file, Submission(student, (uploaded,), name, ids)


def blackboard(files: list[File]) -> Iterator[Claim]:
    matches = [(file, match) for file in files if (match := _BLACKBOARD.fullmatch(file.parts[0]))]
    prefixes = sorted({match["title_and_user"] for _, match in matches})
    # Both the title and a username may hold `_`; the title is what all the names share.
    title = os.path.commonprefix(prefixes).rpartition("_")[0]  # noqa: RUF071
    headings = {
        match["title_and_user"]: _receipt_heading(file)
        for file, match in matches
        if not match["file"]
    }
    for file, match in matches:
        prefix = match["title_and_user"]
        heading = headings.get(prefix)
        name = heading["name"] if heading else None
        if heading and prefix.endswith(heading["user"]):
            user = heading["user"]
        else:
            user = prefix[len(title) :].removeprefix("_")
        attempt = (int(match["time"].replace("-", "")),)
        uploads = []
        if match["file"]:
            uploads.append(_as_uploaded(file, _path_after_prefix(file, match), attempt))
        elif typed := _typed_text(file):
            uploads.append(_as_uploaded(replace(file, content=typed), ("text.html",), attempt))
        yield file, Submission(user, tuple(uploads), name, {"blackboard": user})


def _receipt_heading(receipt: File) -> re.Match[str] | None:
    return _RECEIPT_HEADING.match(receipt.read(TRUSTED).decode("utf-8-sig", "replace"))


def _typed_text(receipt: File) -> bytes:
    """Return what was typed into the submission's text box, if anything was."""
    match = _RECEIPT_TEXT_BOX.search(receipt.read(TRUSTED))
    if not match or match[1].startswith(b"There is no student submission"):
        return b""
    return match[1]


def brightspace(files: list[File]) -> Iterator[Claim]:
    names: dict[str, str] = {}  # a student whose name changes between attempts is still one
    for file in files:
        if match := _BRIGHTSPACE.fullmatch(file.parts[0]):
            user = match["user"]
            name = names.setdefault(user, match["name"])
            attempt = _brightspace_attempt(match["time"])
            uploaded = _as_uploaded(file, _path_after_prefix(file, match), attempt)
            ids = {"brightspace": user, "brightspace_folder": match["folder"]}
            yield file, Submission(f"{name}_{user}", (uploaded,), name, ids)


def _brightspace_attempt(time: str) -> tuple[int, ...]:
    """Turn `Mar 4, 2026 905 PM` into a count of minutes. Other languages are left unranked."""
    match = _BRIGHTSPACE_TIME.fullmatch(time)
    if not match:
        return ()
    hour = int(match["hour"])
    if match["half"]:
        hour %= 12
        if match["half"].upper() == "P":
            hour += 12
    # `March` and `Mar.` both become `Mar`.
    date = re.sub(r"([A-Za-z]{3})[a-z]*\.?", r"\1", match["date"].replace(",", ""))
    for form in ("%b %d %Y", "%d %b %Y"):
        with suppress(ValueError):
            day = datetime.strptime(date, form).toordinal()
            return ((day * 24 + hour) * 60 + int(match["minute"]),)
    return ()


def gradescope(files: list[File]) -> Iterator[Claim]:
    """An export has a folder for each submission, and an index that says who handed it in."""
    index = next((file for file in files if file.parts == ("submission_metadata.yml",)), None)
    if not index:
        return
    with located(index.name):
        tree = parse_tree(_GRADESCOPE_NOISE.sub("", decode(index.read(TRUSTED))), TRUSTED)
        entries = tree if isinstance(tree, Table) else Table()
        submitters = {str(key): _submitters(str(key), entry) for key, entry in entries.items()}
    yield index, Submission("", ())  # the index is claimed even if it lists nobody
    for group in submitters.values():
        for person in group:
            yield index, person  # a student counts even if their folder is missing
    for file in files:
        if len(file.parts) > 1:
            for person in submitters.get(file.parts[0], ()):
                yield file, replace(person, files=(_as_uploaded(file, file.parts[1:]),))


def _submitters(folder: str, entry: object) -> list[Submission]:
    """Return the students who handed in one folder. If none is listed, its name stands in."""
    listed = records(entry, ":submitters") if isinstance(entry, Table) else []
    if not listed:
        listed = [Table({Text(":name"): Text(folder)})]
    people = []
    for person in listed:
        name, sid, email = (scalar(person, key) for key in (":name", ":sid", ":email"))
        # Two students may share a name, so something of their own is added to it.
        suffix = sid or email
        if not suffix and name != folder:
            suffix = folder
        student = "_".join(part for part in (name, suffix) if part)
        ids = {"gradescope": folder.removeprefix("submission_"), "sid": sid, "email": email}
        known_ids = {system: value for system, value in ids.items() if value}
        people.append(Submission(student, (), name, known_ids, group=folder))
    return people


def repositories(files: list[File]) -> Iterator[Claim]:
    """Clones keep their folders' names, which no rule can safely cut down to a login."""
    is_clone: dict[str, bool] = {}
    for file in files:
        if len(file.parts) == 1 or file.member is not None:
            continue  # a clone is a folder on disk
        folder, inside = file.parts[0], file.parts[1:]
        if folder not in is_clone:
            on_disk = Path(file.path).parents[len(inside) - 1]
            is_clone[folder] = (on_disk / ".git").exists()
        if is_clone[folder]:
            uploaded = _as_uploaded(file, inside)
            yield file, Submission(folder, (uploaded,), ids={"repository": folder})


MOODLE = "a Moodle download"


def recognisers(canvas_names: Mapping[str, str]) -> dict[str, Recogniser]:
    """Return each layout, in the order of trying. `canvas_names` has a gradebook's names by id."""
    return {
        "a Gradescope export": gradescope,
        MOODLE: moodle,
        "a Blackboard download": blackboard,
        "a Brightspace download": brightspace,
        "a Canvas download": partial(canvas, gradebook=canvas_names),
        "a folder of cloned repositories": repositories,
    }
