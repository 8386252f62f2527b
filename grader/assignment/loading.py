"""Compiling an assignment from its text. Only `load_assignment` touches the file system."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from pydantic import Field

from grader.assignment.compiling import Compiler
from grader.assignment.packed_pictures import packed_picture
from grader.assignment.stems import Outline, Stem, questions_in, stems_in
from grader.errors import Problem, collected, fault, located, raise_all
from grader.grading.context import Context
from grader.grading.question import AnyQuestion
from grader.grading.scores import maximum
from grader.grading.settings import Settings
from grader.limits import TRUSTED
from grader.reading.decoding import read_bytes
from grader.reading.source import Source, open_source
from grader.reading.yaml.spec import Raw, Written, child, validate
from grader.reading.yaml.tree import Items, Table, Text, Tree
from grader.results.levels import Level
from grader.typesetting.rich_text import FindFile
from grader.wording import quote

ReadFile = Callable[[str], bytes | None]
"""Given a path from the assignment, such as `keys/q1.jff`, returns that file if there is one."""

_ID = re.compile(r"[^\W_][\w .()+-]{0,79}(?<![ .])")  # q1, Problem 2(a)


class AssignmentSpec(Settings):
    format: Literal["1"] = "1"
    id: Written | None = Field(None, description="The file's stem, unless given.")
    title: Written | None = None
    intro: Written | None = Field(None, description="What stands above the first question.")
    questions: list[Raw] = Field(min_length=1)
    pictures: Raw | None = Field(None, description="Written by `grader publish`.")


@dataclass(frozen=True, eq=False, repr=False)
class Assignment:
    id: str
    title: str
    spec: AssignmentSpec
    context: Context
    """For the texts that belong to no question."""
    outline: Outline
    trees: tuple[Tree, ...]
    """Each of the `questions` as it was written, with what it inherits as a part."""
    path: Path
    text: str
    files: dict[str, bytes]
    """Every file that the text refers to."""

    @cached_property
    def questions(self) -> tuple[AnyQuestion, ...]:
        """Those that have an answer. A question with parts is here as its parts."""
        return tuple(questions_in(self.outline))

    @cached_property
    def intro(self) -> str:
        return "" if self.spec.intro is None else self.context.prose(self.spec.intro)

    def stems_of(self, question: AnyQuestion) -> list[Stem]:
        """Return what stands above a part, from the outside in."""
        return [stem for stem in stems_in(self.outline) if question in stem.questions]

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
    path = Path(name)
    files: dict[str, bytes] = {}

    def find_file(written: str) -> Source | None:
        relative = written.replace("\\", "/")
        shown = str(path.parent / relative)
        data = files.get(relative) or packed_picture(tree, relative)
        if data is None:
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
        context = _own_context(spec, find_file)
        with collected(problems):
            context.expect_prose(spec.intro if spec else None)
        compiler = Compiler(spec, find_file, problems, context.macros)
        outline = compiler.outline(listed if isinstance(listed, Items) else ())
        if spec and spec.id is not None:
            problems += _id_problems([spec.id])
        problems += _id_problems(compiler.ids)
        raise_all(problems)
    assert spec, "a fault in it was raised above"
    own_id = str(spec.id or path.stem)
    return Assignment(
        id=own_id,
        title=str(spec.title or own_id).strip(),
        spec=spec,
        context=context,
        outline=outline,
        trees=tuple(compiler.trees),
        path=path,
        text=text,
        files=files,
    )


def _own_context(spec: AssignmentSpec | None, find_file: FindFile) -> Context:
    if spec is None:
        return Context((), None, find_file)
    macros = ""
    if spec.intro and "\\" in spec.intro:
        from grader.typesetting.formulas import macros_of

        macros = macros_of(spec.intro)
    return Context(spec.alphabet or (), spec.plus, find_file, markup=spec.markup, macros=macros)


def _check_format(tree: Tree) -> None:
    if not isinstance(tree, Table):
        raise fault("bad-value", "An assignment is a mapping with `questions`.", tree.line)
    version = child(tree, "format")
    # Compared as text, since the number may be too long for `int`.
    if isinstance(version, Text) and version.isdecimal() and version.lstrip("0") not in ("", "1"):
        text = f"This assignment is in format {version}. Install a newer automata-grader."
        raise fault("format", text, version.line)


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
