"""Reading what an assignment gives under `starter`, and writing it into a copy."""

from __future__ import annotations

from typing import Any

from grader.errors import fault, located
from grader.grading.own_starter import OwnStarter
from grader.grading.question import AnyQuestion, file_named_by
from grader.limits import TRUSTED
from grader.models.table import model_of
from grader.reading.source import Sought, Source
from grader.reading.yaml.dumping import dump
from grader.reading.yaml.spec import child
from grader.reading.yaml.tree import Table, Text, Tree, fold_key, is_null

_WRAPPERS = ("automaton", "pda", "grammar", "regex")
"""As in a target, a machine may stand under one of these keys."""


def read_starter(written: Tree, question: AnyQuestion) -> OwnStarter:
    with located(line=written.line):
        if not question.takes_a_starter:
            raise fault("bad-value", f"A `{question.spec.kind}` question takes no `starter`.")
        if is_null(written) or not written:
            raise fault("bad-value", "`starter` is empty. Give a `file`, or write it in place.")
        file = _file(written, question)
        source = file or _in_place(written, question)
        with located(file.name if file else None):
            if not source.text.strip():
                raise fault("bad-value", "This starter is empty.")
    return OwnStarter(question, source, file is not None, _is_copy)


def _file(written: Tree, question: AnyQuestion) -> Source | None:
    ending, content = child(written, "file_ending"), child(written, "file_content")
    if isinstance(ending, Text) and isinstance(content, Text):  # see `starter_for_copy`
        if not ending.isalnum():
            raise fault("bad-value", "`file_ending` must be letters, such as `jff`.")
        return Source(f"starter.{ending}", TRUSTED, content.encode())
    if isinstance(written, Table) and child(written, "file") is not None and len(written) > 1:
        raise fault("bad-value", "A starter is a `file`, or is written in place, but not both.")
    is_a_sentence = isinstance(written, Text) and len(written.split()) > 1
    name = None if is_a_sentence else file_named_by(written, question.alphabet)
    return None if name is None else question.context.open(name)


def _in_place(written: Tree, question: AnyQuestion) -> Source:
    if isinstance(written, Table) and len(written) == 1 and question.sought != Sought.TYPED:
        [(key, inside)] = written.items()
        if fold_key(key) in _WRAPPERS and not is_null(inside):
            written = inside
    if isinstance(written, Text):
        return Source("starter.txt", TRUSTED, f"{written.rstrip()}\n".encode())
    return Source("starter.yaml", TRUSTED, dump(written).encode())


def _is_copy(answer: Any, original: Any) -> bool:
    """An answer is the reading of a machine, or else something typed."""
    if not (hasattr(answer, "machine") and hasattr(original, "machine")):
        return bool(answer == original)
    model = model_of(original.machine)
    return model.is_own(answer.machine) and model.is_copy(answer.machine, original.machine)


def starter_for_copy(question: AnyQuestion) -> Any:
    """A copy stands alone, so it holds the text of a file, though not its name."""
    starter = question.own_starter
    if starter is None or not starter.is_a_file:
        return question.spec.starter
    return {"file_ending": starter.ending, "file_content": starter.source.written + "\n"}
