"""Reading an assignment file and compiling its questions."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from pydantic import Field

from grader.errors import Problem, collected, fault, located, raise_all
from grader.limits import TRUSTED
from grader.questions.base import Question, Settings
from grader.questions.kinds import KINDS, question_type
from grader.reading.source import open_source
from grader.reading.yaml.spec import Raw, Written, child, validate
from grader.reading.yaml.tree import Items, Table, Text, Tree, fold_key
from grader.results.levels import Level
from grader.targets.context import Context
from grader.wording import nearest, quote

_ID = re.compile(r"[^\W_][\w .()+-]{0,79}(?<![ .])")


class AssignmentSpec(Settings):
    format: Literal["1"] = "1"
    id: Written | None = Field(None, description="The file's stem, unless given.")
    title: Written | None = None
    questions: list[Raw] = Field(min_length=1)


@dataclass(frozen=True, eq=False, repr=False)
class Assignment:
    id: str
    title: str
    questions: tuple[Question[Any], ...]
    path: Path
    trees: tuple[Tree, ...]
    """Each question as it was written."""

    @property
    def levels(self) -> dict[str, Level]:
        return {question.id: question.spec.feedback for question in self.questions}

    @property
    def sealed(self) -> bool:
        return any(question.spec.sealed is not None for question in self.questions)

    def __reduce__(self) -> tuple[Any, ...]:
        """A worker process compiles its own copy."""
        return load_assignment, (self.path,)

    def __repr__(self) -> str:
        return f"<assignment {self.id!r}, {len(self.questions)} questions>"


def load_assignment(path: Path) -> Assignment:
    """Raises every fault of the file together."""
    source = open_source(path, TRUSTED)
    with located(source.name):
        tree = source.tree()
        if not isinstance(tree, Table):
            raise fault("bad-value", "An assignment is a mapping with `questions`.", tree.line)
        version = child(tree, "format")
        if isinstance(version, Text) and version.isdecimal() and version.strip("0") > "1":
            text = f"This assignment is in format {version}. Install a newer automata-grader."
            raise fault("format", text, version.line)
        problems: list[Problem] = []
        spec = None
        with collected(problems):
            spec = validate(AssignmentSpec, tree)
        listed = child(tree, "questions")
        trees = tuple(listed) if isinstance(listed, Items) else ()
        questions = []
        for item in trees:
            with collected(problems, item.line):
                if question := _question(item, spec, path.parent):
                    questions.append(question)
        problems += _id_problems([spec.id] if spec and spec.id is not None else [])
        problems += _id_problems(
            [name for item in trees if isinstance(name := child(item, "id"), Text)]
        )
        raise_all(problems)
    assert spec, "a fault in it was raised above"
    own_id = str(spec.id or path.stem)
    return Assignment(own_id, str(spec.title or own_id).strip(), tuple(questions), path, trees)


def _question(tree: Tree, shared: Settings | None, folder: Path) -> Question[Any] | None:
    """If the shared settings are at fault, the question is checked but cannot be compiled."""
    written = child(tree, "kind")
    if not isinstance(written, Text):
        raise fault(
            "bad-value", "A question is a mapping with an `id` and a `kind`, such as `dfa`."
        )
    kind = fold_key(written)
    if kind not in KINDS:
        hint = nearest(kind, KINDS) + f" The kinds are {', '.join(KINDS)}."
        raise fault("bad-value", f"The kind {quote(written)} is not known.{hint}", written.line)
    question = question_type(kind)
    spec = validate(question.SPEC, tree)
    if shared is None:
        return None
    inherited = (shared.model_fields_set - spec.model_fields_set) & set(Settings.keys())
    spec = spec.model_copy(update={key: getattr(shared, key) for key in inherited})
    if spec.alphabet is None:
        raise fault("bad-value", "`alphabet` is missing. Set it here or for the whole assignment.")
    return question(spec, Context(spec.alphabet, spec.plus, folder))


def _id_problems(names: list[Text]) -> list[Problem]:
    """Ids become names of files, on systems that may ignore letter case."""
    problems = []
    seen = set()
    for name in names:
        if not _ID.fullmatch(name):
            text = f"The id {quote(name)} cannot name a file. Use letters, digits, `-`, `_` or `.`."
            problems.append(Problem("bad-id", text, name.line))
        elif name.casefold() in seen:
            problems.append(
                Problem("bad-id", f"Two questions have the id {quote(name)}.", name.line)
            )
        seen.add(name.casefold())
    return problems
