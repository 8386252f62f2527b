"""Finding the steps of a state elimination, and the regex after them, in one file."""

from __future__ import annotations

import re
from copy import copy

from grader.errors import fault
from grader.questions.typed import fields
from grader.reading.source import Source
from grader.reading.yaml.spec import child
from grader.reading.yaml.tree import Items, Table, Tree, is_null, parse_tree

_MOST_STEPS = 100
_KEYS = {"steps": "steps"} | dict.fromkeys(
    ["regex", "answer", "result", "final", "expression", "regular_expression"], "regex"
)
_NEXT_DOCUMENT = re.compile(r"\n---[ \t]*(?=\n)")
_REMARK = re.compile(r"eliminated?|removed?|rip|step", re.IGNORECASE)


def stage_sources(source: Source) -> list[Source]:
    """An answer is a list, or has `steps` and a `regex`, or is one machine in any format."""
    structured = (
        source.entry is not None
        or source.ending in ("yaml", "yml", "json")
        or "steps" in source.text
    )
    tree: Tree = Table()
    if source.entry is None and _NEXT_DOCUMENT.search(source.text.strip()):
        tree = _documents(source)
    elif structured and not (source.entry is None and source.text.lstrip().startswith(("<", "("))):
        tree = source.tree()
    found = {"steps": tree}
    if not isinstance(tree, Items):
        if child(tree, "steps") is None:
            return [source]
        found = fields(tree, _KEYS, "steps: [...]")
    steps = found.get("steps", Items())
    if not isinstance(steps, Items) or len(steps) > _MOST_STEPS:
        raise fault(
            "bad-value", f"`steps` must be a list of up to {_MOST_STEPS} automata.", steps.line
        )
    entries = [*map(_without_remarks, steps), found.get("regex")]
    return [Source(source.name, source.limits, entry=e) for e in entries if not is_null(e)]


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
