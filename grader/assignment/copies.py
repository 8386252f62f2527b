"""An assignment as one file that stands alone: a handout, or the copy in an autograder."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from grader.assignment.kinds import kind_named
from grader.assignment.loading import Assignment
from grader.assignment.packed_pictures import pack_pictures
from grader.assignment.parts import label_of
from grader.assignment.starters import starter_for_copy
from grader.assignment.stems import Outline, Stem
from grader.grading.context import Context
from grader.grading.question import AnyQuestion
from grader.grading.settings import QuestionSpec, Settings
from grader.reading.decoding import decode
from grader.reading.yaml.dumping import dump
from grader.reading.yaml.spec import child
from grader.reading.yaml.tree import Items, Table, Text, Tree, fold_key
from grader.results.levels import Level
from grader.typesetting.rich_text import as_written

HEADER = "# Written by `grader publish`. Check your answers with: grader check assignment.yaml\n"
Entry = dict[str, Any]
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
    question: AnyQuestion, tree: Tree, keys: tuple[str, ...], feedback: Level
) -> dict[str, Any]:
    """Return the settings that every kind has, and of the kind's own keys just those named."""
    spec = question.spec
    entry = {
        "id": question.id,
        "kind": spec.kind,
        "markup": _markup(spec),
        "prompt": _prompt(question),
        "show": _shown(tree, question.context),
        "starter": starter_for_copy(question),
        "points": child(tree, "points") or 1,
        "alphabet": spec.alphabet,
        "plus": spec.plus,
        "feedback": feedback,
        "credit": spec.credit,
        "wrong_form_credit": _exactly(spec.wrong_form_credit),
        "self_check": spec.self_check,
        "round": _exactly(spec.round) if spec.round else None,
        "bonus": "true" if spec.bonus else None,
        "files": spec.files or None,
        "headings": spec.headings or None,
    }
    for key in keys:
        value = child(tree, key)
        entry[key] = None if value is None else _with_files(value, question.context.files)
    return {key: value for key, value in entry.items() if value is not None}


def _markup(spec: Settings) -> str | None:
    return spec.markup if "markup" in spec.model_fields_set else None


def _prompt(question: AnyQuestion) -> str:
    """Return the prompt in its question's markup, even if the grader wrote it."""
    is_markdown = question.spec.markup == "markdown"
    return as_written(question.prompt) if is_markdown else str(question.prompt)


def _exactly(share: Fraction) -> float | Fraction:
    """Write 1/2 as 0.5, but 1/3 as it is."""
    return float(share) if share == float(share) else share


def _own_keys(question: AnyQuestion) -> tuple[str, ...]:
    common, every = QuestionSpec.keys(), question.spec.keys()
    return tuple(key for key in every if key not in common)


def _document(assignment: Assignment, write: Callable[[AnyQuestion, Tree], Entry]) -> str:
    """`write` gives the entry of each question that has an answer."""
    entries = {
        question.id: write(question, tree)
        for question, tree in zip(assignment.questions, assignment.trees)
    }
    top: Entry = {"format": 1, "id": assignment.id, "title": assignment.title}
    if markup := _markup(assignment.spec):
        top["markup"] = markup
    if assignment.spec.intro is not None:
        top["intro"] = assignment.spec.intro
    top["questions"] = _nested(assignment.outline, entries)
    if pictures := pack_pictures(top, assignment.files):
        top["pictures"] = pictures
    return dump(top)


def _nested(outline: Outline, entries: dict[str, Entry], above: str = "") -> list[Entry]:
    """Put the entries of parts back under their question, whose id is `above`."""
    nested = []
    for item in outline:
        entry = _stem_entry(item, entries) if isinstance(item, Stem) else entries[item.id]
        nested.append(entry | {"id": label_of(item.id, above)})
    return nested


def _stem_entry(stem: Stem, entries: dict[str, Entry]) -> Entry:
    entry = {
        "id": stem.id,
        "markup": _markup(stem.spec),
        "prompt": stem.spec.prompt,
        "alphabet": stem.spec.alphabet,
        "plus": stem.spec.plus,
        "show": _shown(stem.tree, stem.context),
        "parts": _nested(stem.parts, entries, stem.id),
    }
    return {key: value for key, value in entry.items() if value is not None}


def _shown(tree: Tree, context: Context) -> Any:
    written = child(tree, "show")
    return None if written is None else _with_files(written, context.files)


def handout(assignment: Assignment, sealed: bool) -> str:
    """A question that is checked for form only is sealed even in an open handout."""

    def write(question: AnyQuestion, tree: Tree) -> Entry:
        is_always_sealed = kind_named(question.spec.kind).is_always_sealed
        if sealed or is_always_sealed or question.spec.self_check == "form":
            return _sealed_entry(question, tree)
        level: Level = "solution" if question.spec.feedback == "solution" else "hint"
        return _entry(question, tree, _own_keys(question), level)

    return HEADER + _document(assignment, write)


def _sealed_entry(question: AnyQuestion, tree: Tree) -> dict[str, Any]:
    level, keys = question.spec.feedback, kind_named(question.spec.kind).public_keys
    if level == "verdict":  # that level shows no words
        keys = tuple(key for key in keys if key != "examples")
    entry = _entry(question, tree, keys, "hint" if level == "solution" else level)
    seal = {} if question.spec.self_check == "form" else question.seal()
    return entry | question.public_settings() | {"sealed": seal}


def full_copy(assignment: Assignment, feedback: Level | None) -> str:
    """Keep everything. `feedback` replaces the level of every question."""

    def write(question: AnyQuestion, tree: Tree) -> Entry:
        entry = _entry(question, tree, _own_keys(question), feedback or question.spec.feedback)
        if question.solution and not question.is_marked_by_hand:
            solution = question.solution
            entry["solution"] = solution.text + "\n" if solution.entry is None else solution.entry
        return entry

    return _document(assignment, write)
