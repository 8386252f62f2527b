"""The result of `grader convert`, as text and as a page."""

from __future__ import annotations

from collections.abc import Iterable

from grader.errors import fault
from grader.feedback import showing
from grader.feedback.models import transducers
from grader.reading.files import writers
from grader.reading.yaml.dumping import dump
from grader.report.diagram.picture import MOST_STATES, picture
from grader.report.templating import render
from grader.results.exhibits import Exhibit
from grader.theory.regular.machines import NFA, Regex
from grader.theory.transducers import Transducer


def written_as(machine: NFA | Regex | Transducer, form: str | None) -> str:
    if isinstance(machine, Regex):
        if form not in (None, "yaml", "jflap"):
            raise fault("usage", "A regex is written as bare text, as YAML or as a JFLAP file.")
        if form == "jflap":
            return writers.write_jflap_regex(machine.text, machine.alphabet)
        return (
            dump({"alphabet": machine.alphabet, "regex": machine.text})
            if form
            else f"{machine.text}\n"
        )
    if form != "svg":
        sketch = (
            writers.sketch_of(machine)
            if isinstance(machine, NFA)
            else transducers.sketch_of(machine)
        )
        return writers.WRITERS[form or "yaml"](sketch)
    figure = (
        showing.figure("solution", "", machine)
        if isinstance(machine, NFA)
        else transducers.figure("solution", "", machine)
    )
    drawing = picture(figure)
    if not drawing:
        raise fault(
            "no-drawing",
            f"SVG needs pygraphviz, and at most {MOST_STATES} states. Write DOT instead.",
        )
    return render(
        "standalone.svg", drawing=drawing, title=f"An automaton with {len(figure.circles)} states"
    )


def steps_page(title: str, steps: Iterable[Exhibit]) -> str:
    return render("steps.html", title=title, steps=steps)
