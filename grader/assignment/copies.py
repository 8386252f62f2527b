"""An assignment as one file that stands alone: a handout, or the copy in an autograder."""

from __future__ import annotations

from typing import Any

from grader.assignment.loading import Assignment
from grader.questions.base import Question, QuestionSpec
from grader.reading.decoding import decode
from grader.reading.yaml.dumping import dump
from grader.reading.yaml.spec import child
from grader.reading.yaml.tree import Items, Table, Text, Tree, fold_key
from grader.results.levels import Level, allows

HEADER = "# Written by `grader publish`. Check your answers with: grader check assignment.yaml\n"
_MACHINES = ("automaton", "transitions", "pda", "grammar")


def _with_files(tree: Tree, files: dict[str, bytes]) -> Any:
    """Replace each `file: NAME` by the text of the file."""
    if isinstance(tree, Items):
        return [_with_files(item, files) for item in tree]
    if not isinstance(tree, Table) or tree.bare:
        return tree
    copy: dict[str, Any] = {}
    for key, value in tree.items():
        if fold_key(key) == "file" and isinstance(value, Text) and value in files:
            copy["automaton"] = decode(files[value]) + "\n"
        else:
            copy[key] = value if fold_key(key) in _MACHINES else _with_files(value, files)
    return copy


def _entry(
    question: Question[Any], tree: Tree, keys: tuple[str, ...], feedback: Level
) -> dict[str, Any]:
    """Return the settings that every kind has, and of the kind's own keys just those named."""
    spec = question.spec
    entry = {
        "id": question.id,
        "kind": spec.kind,
        "prompt": question.prompt,
        "points": child(tree, "points") or 1,
        "alphabet": spec.alphabet,
        "plus": spec.plus,
        "feedback": feedback,
        "credit": spec.credit,
        "wrong_form_credit": float(share)
        if (share := spec.wrong_form_credit) == float(share)
        else share,
        "self_check": spec.self_check,
        "files": spec.files or None,
    }
    for key in keys:
        value = child(tree, key)
        entry[key] = None if value is None else _with_files(value, question.context.files)
    return {key: value for key, value in entry.items() if value is not None}


def _own_keys(question: Question[Any]) -> tuple[str, ...]:
    return tuple(key for key in question.SPEC.keys() if key not in QuestionSpec.keys())  # noqa: SIM118


def _document(assignment: Assignment, entries: list[dict[str, Any]]) -> str:
    return dump({"format": 1, "id": assignment.id, "title": assignment.title, "questions": entries})


def handout(assignment: Assignment, sealed: bool) -> str:
    """A question that is checked for form only is sealed even in an open handout."""
    entries = []
    for question, tree in zip(assignment.questions, assignment.trees):
        level, form_only = question.spec.feedback, question.spec.self_check == "form"
        if sealed or form_only:
            keys = tuple(k for k in question.PUBLIC if k != "examples" or level != "verdict")
            entry = _entry(question, tree, keys, "hint" if level == "solution" else level)
            entries.append(
                entry
                | question.public_settings()
                | {"sealed": {} if form_only else question.seal()}
            )
        else:
            entries.append(
                _entry(
                    question, tree, _own_keys(question), level if allows(level, "hint") else "hint"
                )
            )
    return HEADER + _document(assignment, entries)


def full_copy(assignment: Assignment, feedback: Level | None) -> str:
    """Keep everything. `feedback` replaces the level of every question."""
    entries = []
    for question, tree in zip(assignment.questions, assignment.trees):
        entry = _entry(question, tree, _own_keys(question), feedback or question.spec.feedback)
        if solution := question.solution:
            entry["solution"] = solution.text + "\n" if solution.entry is None else solution.entry
        entries.append(entry)
    return _document(assignment, entries)
