"""Reading the steps of a state elimination, and the regex after them, from one file."""

from __future__ import annotations

import re
from copy import copy
from typing import NamedTuple

from grader.errors import Problem, collected, fault, raise_all
from grader.models.regular.read import GeneralReading, read_regular
from grader.reading.detect import read_document
from grader.reading.documents import Sketch
from grader.reading.notation.regex import Plus, RegexReading
from grader.reading.source import Source
from grader.reading.typed_answers import fields
from grader.reading.yaml.spec import child
from grader.reading.yaml.tree import Items, Table, Tree, is_null, parse_tree
from grader.theory.regular.state_elimination import GNFA, generalize
from grader.theory.words import Alphabet

_MOST_STEPS = 100
_KEYS = {"steps": "steps"} | dict.fromkeys(
    ["regex", "answer", "result", "final", "expression", "regular_expression"], "regex"
)
_NEXT_DOCUMENT = re.compile(r"\n---[ \t]*(?=\n)")
_REMARK = re.compile(r"eliminated?|removed?|rip|step", re.IGNORECASE)  # as in `eliminate: q1`


class Stage(NamedTuple):
    """One of the student's automata."""

    machine: GNFA
    sketch: Sketch


class Work(NamedTuple):
    stages: list[Stage]
    regex: RegexReading | None
    notes: tuple[Problem, ...] = ()


def read_work(source: Source, alphabet: Alphabet, plus: Plus | None) -> Work:
    stages, regex = [], None
    problems: list[Problem] = []
    for part in _parts(source):
        with collected(problems):
            document = read_document(part, alphabet)
            reading = read_regular(document, alphabet, plus, source.limits)
            if regex:
                raise fault("bad-value", "The regex must come last.", document.line)
            if isinstance(reading, RegexReading):
                regex = reading
            elif isinstance(reading, GeneralReading):
                stages.append(Stage(reading.general, reading.sketch))
            else:
                stages.append(Stage(generalize(reading.machine), reading.sketch))
    raise_all(problems)
    return Work(stages, regex)


def _parts(source: Source) -> list[Source]:
    """An answer is a list, or has `steps` and a `regex`, or is one machine in any format."""
    tree = _as_tree(source)
    if isinstance(tree, Items):
        found: dict[str, Tree] = {"steps": tree}
    elif tree is not None and child(tree, "steps") is not None:
        found = fields(tree, _KEYS, "steps: [...]")
    else:
        return [source]
    steps = found.get("steps", Items())
    if not isinstance(steps, Items) or len(steps) > _MOST_STEPS:
        text = f"`steps` must be a list of up to {_MOST_STEPS} automata."
        raise fault("bad-value", text, steps.line)
    entries = [*map(_without_remarks, steps), found.get("regex")]
    return [Source(source.name, source.limits, entry=e) for e in entries if not is_null(e)]


def _as_tree(source: Source) -> Tree | None:
    if source.entry is not None:
        return source.entry
    if _NEXT_DOCUMENT.search(source.text.strip()):
        return _documents(source)
    may_be_yaml = source.is_named_as_yaml or "steps" in source.text
    is_xml_or_regex = source.text.lstrip().startswith(("<", "("))
    return source.tree() if may_be_yaml and not is_xml_or_regex else None


def _documents(source: Source) -> Items:
    """Read steps that stand apart by `---`."""
    steps, line = Items(), 1
    for text in _NEXT_DOCUMENT.split(source.text)[: _MOST_STEPS + 1]:
        steps.append(parse_tree(text, source.limits, line))
        line += text.count("\n") + 1
    return steps


def _without_remarks(step: Tree) -> Tree:
    if not isinstance(step, Table):
        return step
    kept = copy(step)
    for key in filter(_REMARK.fullmatch, step):
        del kept[key]
    return kept
