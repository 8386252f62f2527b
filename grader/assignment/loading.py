"""Compiling an assignment from its text. Only `load_assignment` touches the file system."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, Literal

from pydantic import Field

from grader.assignment.kinds import KINDS, kind_named
from grader.errors import Problem, collected, fault, located, raise_all
from grader.grading.context import Context
from grader.grading.question import AnyQuestion
from grader.grading.scores import maximum
from grader.grading.settings import Settings
from grader.limits import TRUSTED
from grader.reading.decoding import read_bytes
from grader.reading.source import Source, open_source
from grader.reading.yaml.spec import Raw, Written, child, validate
from grader.reading.yaml.tree import Items, Table, Text, Tree, fold_key
from grader.results.levels import Level
from grader.wording import nearest, quote

ReadFile = Callable[[str], bytes | None]
"""Given a path from the assignment, such as `keys/q1.jff`, returns that file if there is one."""

_ID = re.compile(r"[^\W_][\w .()+-]{0,79}(?<![ .])")  # q1, Problem 2(a)


class AssignmentSpec(Settings):
    format: Literal["1"] = "1"
    id: Written | None = Field(None, description="The file's stem, unless given.")
    title: Written | None = None
    questions: list[Raw] = Field(min_length=1)


@dataclass(frozen=True, eq=False, repr=False)
class Assignment:
    id: str
    title: str
    questions: tuple[AnyQuestion, ...]
    trees: tuple[Tree, ...]
    """Each question as it was written."""
    path: Path
    text: str
    files: dict[str, bytes]
    """Every file that the text refers to."""

    @property
    def levels(self) -> dict[str, Level]:
        return {question.id: question.spec.feedback for question in self.questions}

    @property
    def max_score(self) -> Fraction:
        return maximum(question.spec for question in self.questions)

    @property
    def sealed(self) -> bool:
        return any(question.spec.sealed is not None for question in self.questions)

    def __reduce__(self) -> tuple[Any, ...]:
        """A worker process compiles its own copy, from the same bytes."""
        return compile_assignment, (self.text, self.files.get, str(self.path))

    def __repr__(self) -> str:
        return f"<assignment {self.id!r}, {len(self.questions)} questions>"


def load_assignment(path: Path) -> Assignment:
    def read_file(name: str) -> bytes | None:
        beside = path.parent / name
        return read_bytes(beside, TRUSTED) if beside.is_file() else None

    with located(str(path)):
        text = open_source(path, TRUSTED).text
    return compile_assignment(text, read_file, str(path))


def compile_assignment(text: str, read_file: ReadFile, name: str = "assignment.yaml") -> Assignment:
    """Raises every fault together. `name` is used in messages, and gives the default id."""
    path, files = Path(name), {}

    def find_file(written: str) -> Source | None:
        relative = written.replace("\\", "/")
        shown = str(path.parent / relative)
        with located(shown):
            data = read_file(relative)
        if data is None:
            return None
        files[relative] = data
        return Source(shown, TRUSTED, data)

    with located(name):
        tree = Source(name, TRUSTED, text.encode()).tree()
        _check_format(tree)
        problems: list[Problem] = []
        spec = None
        with collected(problems):
            spec = validate(AssignmentSpec, tree)
        listed = child(tree, "questions")
        trees = tuple(listed) if isinstance(listed, Items) else ()
        questions = []
        for item in trees:
            with collected(problems, item.line):
                question = _question(item, spec, find_file)
                if question:
                    questions.append(question)
        if spec and spec.id is not None:
            problems += _id_problems([spec.id])
        ids = [child(item, "id") for item in trees]
        problems += _id_problems([written for written in ids if isinstance(written, Text)])
        raise_all(problems)
    assert spec, "a fault in it was raised above"
    own_id = str(spec.id or path.stem)
    title = str(spec.title or own_id).strip()
    return Assignment(own_id, title, tuple(questions), trees, path, text, files)


def _check_format(tree: Tree) -> None:
    if not isinstance(tree, Table):
        raise fault("bad-value", "An assignment is a mapping with `questions`.", tree.line)
    version = child(tree, "format")
    # Compared as text, since the number may be too long for `int`.
    if isinstance(version, Text) and version.isdecimal() and version.lstrip("0") not in ("", "1"):
        text = f"This assignment is in format {version}. Install a newer automata-grader."
        raise fault("format", text, version.line)


def _question(
    tree: Tree, shared: Settings | None, find_file: Callable[[str], Source | None]
) -> AnyQuestion | None:
    """If the shared settings are at fault, the question is checked but cannot be compiled."""
    written = child(tree, "kind")
    if not isinstance(written, Text):
        text = "A question is a mapping with an `id` and a `kind`, such as `dfa`."
        raise fault("bad-value", text)
    name = fold_key(written)
    if name not in KINDS:
        hint = nearest(name, KINDS) + f" The kinds are {', '.join(KINDS)}."
        raise fault("bad-value", f"The kind {quote(written)} is not known.{hint}", written.line)
    kind = kind_named(name)
    spec = validate(kind.spec, tree)
    if shared is None:
        return None
    inherited = (shared.model_fields_set - spec.model_fields_set) & set(Settings.keys())
    spec = spec.model_copy(update={key: getattr(shared, key) for key in inherited})
    if spec.alphabet is None and kind.needs_alphabet:
        raise fault("bad-value", "`alphabet` is missing. Set it here or for the whole assignment.")
    return kind.compile(spec, Context(spec.alphabet or (), spec.plus, find_file, markup=spec.markup))


def _id_problems(names: list[Text]) -> list[Problem]:
    """Ids become names of files, on systems that may ignore letter case."""
    problems = []
    seen = set()
    for name in names:
        if not _ID.fullmatch(name):
            text = f"The id {quote(name)} cannot name a file. Use letters, digits, `-`, `_` or `.`."
            problems.append(Problem("bad-id", text, name.line))
        elif name.casefold() in seen:
            text = f"Two questions have the id {quote(name)}."
            problems.append(Problem("bad-id", text, name.line))
        seen.add(name.casefold())
    return problems
