"""The keys that every question has, whatever its kind."""

from __future__ import annotations

from fractions import Fraction
from typing import Annotated, Literal

from pydantic import Field

from grader.grading.shown import ShownSpec
from grader.reading.notation.regex import Plus
from grader.reading.yaml.spec import Amount, Lowered, Raw, Several, Share, Spec, Symbols, Written
from grader.results.levels import Level
from grader.typesetting.rich_text import MarkupName


class Settings(Spec):
    """Set on an assignment for all its questions, or on one question."""

    alphabet: Symbols | None = None
    plus: Annotated[Plus | None, Lowered] = Field(None, description="What + means in a regex.")
    feedback: Annotated[Level, Lowered] = "hint"
    credit: Annotated[Literal["partial", "all_or_nothing"], Lowered] = "partial"
    wrong_form_credit: Share = Field(
        Fraction(1, 2), description="The share for a right language in the wrong form."
    )
    self_check: Annotated[Literal["full", "form"], Lowered] = Field(
        "full", description="What a handout lets a student check."
    )
    markup: Annotated[MarkupName, Lowered] = Field(
        "plain", description="Whether texts are Markdown, with $maths$ and pictures."
    )
    round: Amount | None = Field(None, description="Scores go to the nearest multiple of this.")


class QuestionSpec(Settings):
    id: Written
    kind: Annotated[str, Lowered]
    prompt: Written | None = None
    show: Several[ShownSpec] = Field([], description="What is drawn with the prompt.")
    points: Amount = Fraction(1)
    bonus: bool = Field(False, description="Its points are not part of the maximum.")
    files: Several[Written] = Field([], description="Other names for the answer's file.")
    headings: Several[Written] = Field(
        [], description="Other headings for the answer in a document of the whole homework."
    )
    solution: Raw | None = Field(None, description="A model answer, or {file: NAME}.")
    starter: Raw | None = Field(None, description="What students begin from, or {file: NAME}.")
    sealed: Raw | None = Field(None, description="Written by `grader publish`.")
