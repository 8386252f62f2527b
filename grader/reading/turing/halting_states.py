"""The states that accept or reject because of their names, as `q_accept` and `q_reject` do."""

from __future__ import annotations

import re

from grader.reading.documents import Sketch
from grader.wording import quote, quote_all

_ACCEPTS = re.compile(r"accept|accepted|q_?accept|halt-accept.*")
_REJECTS = re.compile(r"reject|rejected|q_?reject|halt-reject.*")
# What books also call them: `q_acc`, `h_a`, `q_yes` or `q_f`.
_ACCEPTS_IN_BOOKS = re.compile(r"(?:[qsh]_?)?(?:acc|accept|yes|final)|q_?[fy]|h_?a")
_REJECTS_IN_BOOKS = re.compile(r"(?:[qsh]_?)?(?:rej|reject)|h_?r")
# `q_a` and `q_r` may be any states, so they count only as a pair with no moves.
_SHORT_PAIR = {"qa", "qr"}
# The `\text{` and `}` of `q_\text{accept}`.
_LATEX = re.compile(r"\\(?:text|math)[a-z]{0,6}(?= ?\{)|\\(?:rm|it|tt)\b|[{}$ ]")


def is_halting_name(name: str) -> bool:
    forms = (_ACCEPTS, _REJECTS, _ACCEPTS_IN_BOOKS, _REJECTS_IN_BOOKS)
    return any(form.fullmatch(_plain(name)) for form in forms) or _plain(name) == "halt"


def mark_by_name(sketch: Sketch, how_to_accept: str) -> None:
    """For a program that has no accepting states of its own."""
    for number in _named(sketch, _ACCEPTS):
        sketch.states[number].accepting = True
    _mark_rejecting(sketch, _named(sketch, _REJECTS))
    if not sketch.accepting:
        sketch.report_none_accepting(f"No state accepts. {how_to_accept}")


def mark_as_in_books(sketch: Sketch) -> None:
    """For a machine that a person typed or drew. Its own marks come first."""
    rejecting = _named(sketch, _REJECTS) + _named(sketch, _REJECTS_IN_BOOKS)
    if not sketch.rejecting:
        _mark_rejecting(sketch, rejecting)
    for number in sorted(sketch.accepting.intersection(rejecting, sketch.rejecting)):
        state = sketch.states[number]  # many people ring both of the halting states twice
        state.accepting = False
        text = f"{quote(state.name)} is marked as accepting, but rejects, as its name says."
        sketch.note(text, state.line)
    if sketch.accepting:
        return
    accepting = _named(sketch, _ACCEPTS) or _guess_accepting(sketch)
    for number in accepting:
        sketch.states[number].accepting = True
    if accepting:
        sketch.notes = [note for note in sketch.notes if note.code != "no-accepting"]
        sketch.unmarked.discard("accepting")


def _guess_accepting(sketch: Sketch) -> list[int]:
    sources = {edge.source for edge in sketch.edges}
    halting = {
        _plain(state.name).replace("_", ""): number
        for number, state in enumerate(sketch.states)
        if number not in sources
    }
    guessed = [number for number in _named(sketch, _ACCEPTS_IN_BOOKS) if number not in sources]
    if not guessed and halting.keys() >= _SHORT_PAIR:
        guessed = [halting["qa"]]
    if guessed:
        names = quote_all(sketch.states[number].name for number in guessed)
        text = f"No state is marked as accepting, so that was told from the name: {names}."
        sketch.note(text, sketch.line)
    return guessed


def _mark_rejecting(sketch: Sketch, named: list[int]) -> None:
    """A state `reject` that has moves, to clear the tape say, is not yet the end of the run."""
    sources = {edge.source for edge in sketch.edges}
    for number in named:
        sketch.states[number].rejecting = number not in sources


def _named(sketch: Sketch, form: re.Pattern[str]) -> list[int]:
    states = enumerate(sketch.states)
    return [number for number, state in states if form.fullmatch(_plain(state.name))]


def _plain(name: str) -> str:
    return _LATEX.sub("", name).lower()
