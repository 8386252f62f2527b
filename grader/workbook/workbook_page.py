"""Writing the workbook. It is made from the handout's text, and so can hold nothing else."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any

from markupsafe import Markup

from grader.assignment.loading import Assignment, compile_assignment
from grader.grading.answer_forms import Ticks
from grader.grading.question import AnyQuestion
from grader.report.cut_short import as_far_as_possible
from grader.report.outline import places
from grader.report.templating import inert_json, prose, render
from grader.results.exhibits import Choices, Exhibit
from grader.results.traits import fingerprint
from grader.workbook.form_trees import form_tree
from grader.workbook.runtime.packing import Checker

_WORKER = Path(__file__).parent / "scripts" / "checker" / "worker.js"
_BYTES_IN_A_PIECE = 48_000


def workbook_page(handout: str, checker: Checker | None) -> str:
    assignment = compile_assignment(handout, lambda name: None)
    data = {
        "handout": handout,
        "worker": _WORKER.read_text("utf-8") if checker else None,
        "name": fingerprint((assignment.id, assignment.title)),
        "edition": _edition(assignment),
        "questions": [_question_data(question) for question in assignment.questions],
    }
    return render(
        "workbook/workbook.html",
        title=assignment.title,
        intro=assignment.intro,
        places=list(places(assignment.outline)),
        questions=assignment.questions,
        total=assignment.max_score,
        figures_of=_figures,
        data=inert_json(data),
        licences=checker.licences if checker else None,
        packed=Markup("".join(_packed(checker)) if checker else ""),
    )


def _packed(checker: Checker) -> Iterator[str]:
    for name, content in checker.parts.items():
        for start in range(0, len(content), _BYTES_IN_A_PIECE):
            piece = b64encode(content[start : start + _BYTES_IN_A_PIECE]).decode()
            yield f'<script type="text/plain" data-packed="{name}">{piece}</script>\n'


def _edition(assignment: Assignment) -> str:
    """Equal for two handouts that ask the same, though each has salts of its own."""
    return fingerprint(
        [
            (question.id, question.spec.kind, question.alphabet, str(question.prompt))
            for question in assignment.questions
        ]
    )


def _figures(entry: Any) -> list[Exhibit]:
    """A question's options are left out, since its form has them."""
    return [item for item in as_far_as_possible(entry.figures) if not isinstance(item, Choices)]


def _question_data(question: AnyQuestion) -> dict[str, Any]:
    own = question.own_starter
    return {
        "id": question.id,
        "alphabet": question.alphabet,
        "form": _as_data(question.answer_form()),
        "starter": form_tree(question, own.source) if own else None,
    }


def _as_data(value: Any) -> Any:
    """Turn `TextBox(lines=2)` into `{"shape": "TextBox", "lines": 2, ...}`."""
    if isinstance(value, tuple):
        return [_as_data(item) for item in value]
    if not is_dataclass(value):
        return value
    data = {
        _camel_case(field.name): _as_data(getattr(value, field.name)) for field in fields(value)
    }
    if isinstance(value, Ticks):
        data["options"] = [str(prose(option)) for option in value.options]
    return {"shape": type(value).__name__, **data}


def _camel_case(name: str) -> str:
    first, *rest = name.split("_")
    return first + "".join(word.title() for word in rest)
