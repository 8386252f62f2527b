"""The shapes in which answers are typed or drawn, so that the workbook need know no kind or model.

A pumping argument is `Fields` of two `TextBox`es, and so is saved as `{word: ..., repeats: ...}`.
workbook/scripts/page_data.js has the same shapes for the page, with the tree that each one saves.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

from grader.reading.documents import Sketch

Role = Literal["input", "regex", "pop", "push", "output", "chance", "read", "write", "shift"]
"""What a field means when a word is run. `read`, `write` and `shift` are of a tape."""


@dataclass(frozen=True)
class LabelField:
    """One part of a move's label, or something that a state or the whole machine carries."""

    key: str
    """As in YAML, such as "pop"."""
    label: str
    role: Role | None = None
    when_empty: str = ""
    """What is shown and saved if it is left empty, such as "ε"."""
    signs: tuple[str, ...] = ()
    """Each gets a button."""
    is_one_of_signs: bool = False
    before: str = ""
    """What stands before it in a label, as " → " does before `push`."""


@dataclass(frozen=True)
class MachineShape:
    """All that an editor must know of a model."""

    type: str
    """What is saved under `type`."""
    move_fields: tuple[LabelField, ...]
    state_fields: tuple[LabelField, ...] = ()
    """Each is saved as a mapping from the states' names, as a Moore machine's `outputs` is."""
    settings: tuple[LabelField, ...] = ()
    """Each is saved under its key, as a PDA's `bottom` is."""
    marks: tuple[Literal["accept", "reject"], ...] = ("accept",)
    has_several_starts: bool = False
    accept_by: str | None = None
    is_one_way: bool = False


@dataclass(frozen=True)
class Drawing:
    machine: MachineShape
    begins_as_table: bool = False


@dataclass(frozen=True)
class TextBox:
    lines: int = 1
    signs: tuple[str, ...] = ()
    """Each gets a button."""
    example: str = ""
    """Shown while it is empty. It must be no help with the answer."""
    syntax: Literal["regex", "grammar", "derivation", "word", "pattern", "other", "prose"] = "other"
    """What it is proofread as. Prose is not proofread."""


@dataclass(frozen=True)
class Labelled:
    key: str
    label: str
    form: AnswerForm


@dataclass(frozen=True)
class Fields:
    fields: tuple[Labelled, ...]


@dataclass(frozen=True)
class Repeated:
    """A list, to which the student adds items."""

    item: AnswerForm
    label: str
    """Of one item, such as "Step"."""
    least: int = 1
    """How many are there at first."""


@dataclass(frozen=True)
class Triangle:
    """A CYK table."""

    word: tuple[str, ...]
    signs: tuple[str, ...] = ()


@dataclass(frozen=True)
class Ticks:
    options: tuple[str, ...]
    """As they are shown."""
    answers: tuple[str, ...]
    """What is saved for each."""
    allows_several: bool = False


@dataclass(frozen=True)
class Either:
    """The student picks one way to answer. The keys of the `ways` are not saved."""

    ways: tuple[Labelled, ...]


AnswerForm = Drawing | TextBox | Fields | Repeated | Triangle | Ticks | Either


class Editable(NamedTuple):
    """A machine as an editor holds it. Each model's `editing.py` makes one."""

    sketch: Sketch
    """Its states, and an edge for each move. The writers of other formats take this too."""
    labels: list[dict[str, str]]
    """The fields of each edge, by the keys of the shape's `move_fields`."""
    settings: dict[str, str]


def word_box(alphabet: tuple[str, ...]) -> TextBox:
    return TextBox(signs=(*alphabet, "ε"), syntax="word")


def word_list(alphabet: tuple[str, ...]) -> Repeated:
    return Repeated(word_box(alphabet), "Word")


def pattern_box(alphabet: tuple[str, ...], example: str) -> TextBox:
    """For a word with exponents."""
    return TextBox(signs=(*alphabet, "^", "{", "}", "(", ")"), example=example, syntax="pattern")


def regex_box(alphabet: tuple[str, ...]) -> TextBox:
    return TextBox(signs=(*alphabet, "|", "*", "(", ")", "ε", "∅"), syntax="regex")


def grammar_box(alphabet: tuple[str, ...]) -> TextBox:
    return TextBox(
        4, ("→", "|", "ε", *alphabet), "One rule on each line, as in X → Y | ε", "grammar"
    )


def input_field(alphabet: tuple[str, ...], may_be_empty: bool = False) -> LabelField:
    if may_be_empty:
        return LabelField("on", "Reads", "input", when_empty="ε", signs=(*alphabet, "ε"))
    return LabelField("on", "Reads", "input", signs=alphabet)


def or_as_text(drawing: Drawing, what_for: str) -> Either:
    """For a model of which the editor cannot draw every machine."""
    text = TextBox(lines=8, example="Type or paste the machine, or drop its file here.")
    return Either(
        (Labelled("drawing", "Drawing", drawing), Labelled("text", f"Text, for {what_for}", text))
    )


YES_OR_NO = Ticks(("yes", "no"), ("yes", "no"))
