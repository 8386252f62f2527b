"""How course systems name the files in their downloads. A new system is one more function here."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from grader.classroom.files import File
from grader.classroom.naming import original_name
from grader.classroom.submission import Submission
from grader.errors import located
from grader.limits import TRUSTED
from grader.reading.decoding import decode
from grader.reading.yaml.tree import Table, Text, parse_tree, records, scalar

Claim = tuple[File, Submission]
"""A file of the download, and a submission that holds it alone, or no file if it is a receipt."""

_CANVAS = re.compile(
    r"(?:(?P<late_>LATE_)?anon_(?P<anonymous>[^_]+)"
    r"|(?P<name>[^\s.]*?[^\W\d_][^\s.]*?)(?P<late>_LATE|_late)?_(?P<user>\d+))"
    r"_(?:(?P<attachment>\d{1,18})_(?P<file>.+)|(?P<entry>(?:text|link)\.html))",
    re.DOTALL,
)
_MOODLE = re.compile(
    r"(?P<name>.+?)(?:_(?P<id>\d+))?_assignsubmission_(?:file|onlinetext)(?:_(?P<file>.*))?",
    re.DOTALL,
)
_BLACKBOARD = re.compile(
    r"(?P<who>.+?)_[^\W\d_]+_(?P<time>\d{4}(?:-\d\d){5})(?:_(?P<file>.+)|\.txt)", re.DOTALL
)
_BRIGHTSPACE = re.compile(
    r"(?P<user>\d+)-(?P<folder>\d+) - (?P<name>.+?) - "
    r"(?P<time>[^-]*?\d{4},? \d{1,2}[:_h]?\d\d(?: ?[AaPp]\.?[Mm]\.?)?)(?: - (?P<file>.+))?",
    re.DOTALL,
)


def _alone(file: File, parts: tuple[str, ...], attempt: tuple[int, ...] = ()) -> tuple[File, ...]:
    return (replace(file, parts=parts, attempt=attempt),)


def canvas(files: list[File]) -> Iterator[Claim]:
    matches = [(f, m) for f in files if len(f.parts) == 1 and (m := _CANVAS.fullmatch(f.parts[0]))]
    uploads: Counter[tuple[str, str]] = Counter()
    for file, match in sorted(matches, key=lambda pair: int(pair[1]["attachment"] or 0)):
        name, user = match["name"] or "anon", match["user"] or match["anonymous"]
        own = match["file"] or match["entry"]
        # Attachments are numbered as they arrive, so a file's namesakes are its attempts.
        namesake = user, original_name(own).casefold()
        uploads[namesake] += 1
        ids = {"canvas" if match["user"] else "canvas_anonymous": user}
        late = bool(match["late"] or match["late_"])
        yield (
            file,
            Submission(
                f"{name}_{user}", _alone(file, (own,), (uploads[namesake],)), name, ids, late
            ),
        )


def moodle(files: list[File]) -> Iterator[Claim]:
    for file in files:
        if match := _MOODLE.fullmatch(file.parts[0]):
            parts = (*filter(None, [match["file"]]), *file.parts[1:]) or file.parts
            student = "_".join(filter(None, (match["name"], match["id"])))
            ids = {"moodle": match["id"]} if match["id"] else {}
            yield file, Submission(student, _alone(file, parts), match["name"], ids)


def blackboard(files: list[File]) -> Iterator[Claim]:
    matches = [(f, m) for f in files if (m := _BLACKBOARD.fullmatch(f.parts[0]))]
    people = sorted({match["who"] for _, match in matches})
    # Both the title and a username may hold `_`; the title is what all the names share.
    title = os.path.commonprefix(people).rpartition("_")[0]  # noqa: RUF071
    receipts = {m["who"]: _receipt(file) for file, m in matches if not m["file"]}
    for file, match in matches:
        name, user = receipts.get(match["who"]) or (None, "")
        if not user or not match["who"].endswith(user):
            user = match["who"][len(title) :].removeprefix("_")
        attempt = (int(match["time"].replace("-", "")),)
        own = (
            _alone(file, (match["file"], *file.parts[1:]), attempt)
            if match["file"]
            else _typed(file, attempt)
        )
        yield file, Submission(user, own, name, {"blackboard": user})


def _typed(receipt: File, attempt: tuple[int, ...]) -> tuple[File, ...]:
    """Return what was typed into the submission's text box, if anything was."""
    match = re.search(rb"(?s)Submission Field:\s*(.*?)\s*\nComments:", receipt.read(TRUSTED))
    if not match or not match[1] or match[1].startswith(b"There is no student submission"):
        return ()
    return _alone(replace(receipt, content=match[1]), ("text.html",), attempt)


def _receipt(file: File) -> tuple[str, str] | None:
    match = re.match(
        r"[^\n:]+: (.+) \((\S+)\)\s", file.read(TRUSTED).decode("utf-8-sig", "replace")
    )
    return (match[1], match[2]) if match else None


def brightspace(files: list[File]) -> Iterator[Claim]:
    for file in files:
        if match := _BRIGHTSPACE.fullmatch(file.parts[0]):
            parts = (*filter(None, [match["file"]]), *file.parts[1:]) or file.parts
            own = _alone(file, parts, _brightspace_time(match["time"]))
            ids = {"brightspace": match["user"], "brightspace_folder": match["folder"]}
            yield file, Submission(f"{match['name']}_{match['user']}", own, match["name"], ids)


def _brightspace_time(text: str) -> tuple[int, ...]:
    """Read `Mar 4, 2026 905 PM`. Dates in other languages are left unranked."""
    match = re.fullmatch(r"(.*\d{4}),? (\d{1,2})[:_h]?(\d\d) ?(?:([AaPp]).*)?", text)
    if match:
        hour = int(match[2]) % 12 + 12 * (match[4] in "Pp") if match[4] else int(match[2])
        date = re.sub(r"([A-Za-z]{3})[a-z]*\.?", r"\1", match[1].replace(",", ""))
        for form in ("%b %d %Y", "%d %b %Y"):
            with suppress(ValueError):
                return (
                    (datetime.strptime(date, form).toordinal() * 24 + hour) * 60 + int(match[3]),
                )
    return ()


def gradescope(files: list[File]) -> Iterator[Claim]:
    index = next((file for file in files if file.parts == ("submission_metadata.yml",)), None)
    if not index:
        return
    with located(index.name):
        # Some exports end each entry with `...`, which YAML takes for the end of the document.
        tree = parse_tree(
            re.sub(r"(?m)^(?:\.\.\.|---)$|(?<= )!binary(?= )", "", decode(index.read(TRUSTED))),
            TRUSTED,
        )
        entries = tree if isinstance(tree, Table) else Table()
        people = {str(key): _submitters(str(key), entry) for key, entry in entries.items()}
    yield index, Submission("", ())
    for group in people.values():
        yield from ((index, person) for person in group)
    for file in files:
        for person in people.get(file.parts[0], ()) if len(file.parts) > 1 else ():
            yield file, replace(person, files=_alone(file, file.parts[1:]))


def _submitters(folder: str, entry: object) -> list[Submission]:
    listed = records(entry, ":submitters") if isinstance(entry, Table) else []
    people = []
    for person in listed or [Table({Text(":name"): Text(folder)})]:
        name, sid, email = (scalar(person, key) for key in (":name", ":sid", ":email"))
        ids = {"gradescope": folder.removeprefix("submission_"), "sid": sid, "email": email}
        student = "_".join(filter(None, (name, sid or email or folder * (name != folder))))
        people.append(
            Submission(student, (), name, {k: v for k, v in ids.items() if v}, group=folder)
        )
    return people


def repositories(files: list[File]) -> Iterator[Claim]:
    """Clones keep their folders' names, which no rule can safely cut down to a login."""
    clones: dict[str, bool] = {}
    for file in files:
        if len(file.parts) > 1 and file.member is None:
            folder = file.parts[0]
            if folder not in clones:
                clones[folder] = (Path(file.path).parents[len(file.parts) - 2] / ".git").exists()
            if clones[folder]:
                own = _alone(file, file.parts[1:])
                yield file, Submission(folder, own, ids={"repository": folder})


SYSTEMS: dict[str, Callable[[list[File]], Iterator[Claim]]] = {
    "a Gradescope export": gradescope,
    "a Moodle download": moodle,
    "a Blackboard download": blackboard,
    "a Brightspace download": brightspace,
    "a Canvas download": canvas,
    "a folder of cloned repositories": repositories,
}
