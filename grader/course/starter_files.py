"""The file that a student is given for each question, and telling it from someone's work."""

from __future__ import annotations

import textwrap
from pathlib import Path
from typing import NamedTuple

from grader.classroom.device_names import savable
from grader.errors import GraderError
from grader.grading.question import AnyQuestion
from grader.reading.comments import differ_only_in_comments, is_untouched
from grader.reading.decoding import decode_as_written
from grader.reading.source import Sought

_CHANGE_IT = "Change what stands below. Handing it back as it is earns nothing."
_WIDTH = 86


class StarterFile(NamedTuple):
    name: str
    content: bytes


def starter_file(question: AnyQuestion) -> StarterFile:
    """An instructor's own file is handed out as it is. Any other begins with the question."""
    name = f"{savable(question.id)}.{question.file_ending}"
    _, advice, form = question.starter()
    if own := question.own_starter:
        if own.is_a_file or not own.may_follow_comments():
            return StarterFile(name, own.source.data)
        form = own.source.written
        if question.sought != Sought.TYPED:
            advice = _CHANGE_IT
    return StarterFile(name, f"{_comments(question, advice)}\n{form}".encode())


def _comments(question: AnyQuestion, advice: str) -> str:
    above = map(question.context.prose, question.context.prompts_above)
    told = "\n".join([*above, " ".join([question.prompt, *question.rules()])])
    told = f"{question.id}: {told}".replace("`", "")
    # Markdown's lines are those of its lists and formulas. A plain prompt's are where it was cut.
    paragraphs = told.split("\n") if question.spec.markup == "markdown" else [told]
    lines = [line for paragraph in paragraphs for line in textwrap.wrap(paragraph, _WIDTH)]
    if question.alphabet:
        lines.append(f"Alphabet: {' '.join(question.alphabet)}")
    sign = "##" if "#" in "".join(question.alphabet) else "#"  # see `content_lines`
    return "".join(f"{sign} {line}\n" for line in [*lines, *advice.split("\n")])


def is_starter_of(path: Path, question: AnyQuestion) -> bool:
    """Whether a file holds the question's starter, or a blank form, and no work."""
    try:
        text = decode_as_written(path.read_bytes())
        if is_untouched(text, question.alphabet):
            return True
        starter = decode_as_written(starter_file(question).content)
        return differ_only_in_comments(text, starter, question.alphabet)
    except GraderError:  # it is no text
        return False


def is_blank_form(path: Path) -> bool:
    """Whether this is a form that we wrote, for any question, and that nobody has filled in."""
    text = path.read_text("utf-8", "replace")
    question = path.stem.removeprefix("_")  # see `savable`
    ours = text.lstrip("#").startswith(f" {question}: ") and "# Alphabet: " in text
    alphabet = ("#",) if text.startswith("##") else ()  # as `_comments` chooses its sign
    return ours and is_untouched(text, alphabet)
