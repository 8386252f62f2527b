"""Writing the editor's drawing as TikZ or as a JFLAP file, in the student's layout."""

from __future__ import annotations

import json
from typing import Any

from grader.errors import BudgetError, GraderError, fault
from grader.grading.model import Conventions, Reading
from grader.limits import STUDENT
from grader.models.table import editable, model_of, read_machine
from grader.reading.files.writers import write_jflap, write_tikz
from grader.reading.machine_types import TYPE_NAMED
from grader.reading.source import Source
from grader.reading.yaml.tree import parse_tree
from grader.theory.words import Alphabet
from grader.workbook.drawings import as_drawn, read_unfinished, sketch_in


def export_drawing(tree: dict[str, Any], symbols: list[str], form: str) -> str:
    """`form` is `tikz` or `jflap`. Raises GraderError if that cannot hold the drawing."""
    alphabet = tuple(symbols)
    entry = parse_tree(json.dumps(tree, ensure_ascii=False), STUDENT)
    drawn = sketch_in(Source("", STUDENT, entry=entry), alphabet)
    reading = read_unfinished(drawn, Conventions(alphabet), tree["type"])
    found = as_drawn(reading, drawn)
    if form == "tikz":
        return _as_comments(found.settings) + write_tikz(found.sketch)

    if not TYPE_NAMED[tree["type"]].jflap:
        raise fault("unwritable", "JFLAP has no machines of this type.")
    if found.settings.get("bottom", "") not in ("", "Z"):
        text = "In JFLAP the stack always starts as Z. Use that symbol, or none."
        raise fault("unwritable", text)
    if not _means_the_same_in_jflap(reading, alphabet):
        raise fault(
            "unwritable",
            "JFLAP would take this for another machine. It gives some symbols a meaning of its "
            "own, such as Z on a stack, or ! and ~ on a tape. Use others.",
        )
    return write_jflap(found.sketch)


def _as_comments(settings: dict[str, str]) -> str:
    """A picture has no place for what the stack starts as, or for a threshold."""
    return "".join(
        f"% Not in the picture: the {key} is {value}\n" for key, value in settings.items() if value
    )


def _means_the_same_in_jflap(reading: Reading[Any], alphabet: Alphabet) -> bool:
    machine = reading.machine
    file = Source("drawing.jff", STUDENT, write_jflap(editable(reading).sketch).encode())
    try:
        again = read_machine(sketch_in(file, alphabet), Conventions(alphabet), STUDENT).machine
        return again == machine or model_of(machine).counterexample(machine, again) is None
    except BudgetError:  # no difference was found
        return True
    except GraderError:
        return False
