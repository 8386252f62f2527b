"""Books and programs differ in a Turing machine's tape, its blank, its accepting and its output."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

from grader.models.turing.labels import symbol_text
from grader.reading.turing.tape_symbols import BLANK_SIGNS, BOOKS_BLANKS, RARER_BLANKS
from grader.theory.turing.examination import Examination
from grader.theory.turing.machines import BLANK, TuringMachine
from grader.theory.turing.outcomes import Outcome, Result, output_of, output_text
from grader.wording import quote, series


class Setting(NamedTuple):
    """A machine, and how it is tested."""

    machine: TuringMachine
    examination: Examination


class Difference(NamedTuple):
    """One way in which another book would take the machine."""

    change: Callable[[Setting], Setting]
    elsewhere: str
    """Completes "Your machine would be right if ..."."""
    here: str
    may_be_a_slip: bool = False
    """Whether it is as likely to be an oversight, so that a repair should be looked for too."""


class Convention(NamedTuple):
    setting: Setting
    explanation: str
    may_be_a_slip: bool


def other_conventions(own: Setting, has_output: bool) -> Iterator[Convention]:
    """Yield the machine as it would be run elsewhere, with the fewest differences first."""
    machine = own.machine
    aspects = [_tapes(machine), _blanks(machine), _ways_to_accept(machine, has_output)]
    if has_output:
        aspects.append(_outputs(machine))
    choices = product(*([None, *differences] for differences in aspects))
    combined = [[difference for difference in choice if difference] for choice in choices]
    for differences in sorted(filter(None, combined), key=len):
        setting = own
        for difference in differences:
            setting = difference.change(setting)
        elsewhere = series(difference.elsewhere for difference in differences)
        here = " ".join(f"Here {difference.here}." for difference in differences)
        may_be_a_slip = any(difference.may_be_a_slip for difference in differences)
        yield Convention(
            setting, f"Your machine would be right if {elsewhere}. {here}", may_be_a_slip
        )


def _with(**changes: Any) -> Callable[[Setting], Setting]:
    return lambda setting: setting._replace(machine=replace(setting.machine, **changes))


def _tapes(machine: TuringMachine) -> Iterator[Difference]:
    if machine.is_one_way:
        here = "the tape has a left end, where a move left stays put"
        yield Difference(_with(is_one_way=False), "its tape were endless both ways", here)
    else:
        elsewhere = "its tape had a left end, as in Sipser's book"
        here = "the tape is endless both ways, so a move left from the first symbol meets a blank"
        yield Difference(_with(is_one_way=True), elsewhere, here)


def _blanks(machine: TuringMachine) -> Iterator[Difference]:
    markers = set(machine.symbols).difference(machine.alphabet)
    for symbol in BOOKS_BLANKS + BLANK_SIGNS + RARER_BLANKS:
        if symbol in markers:
            moves = tuple(
                move._replace(
                    reads=_as_blank(symbol, move.reads), writes=_as_blank(symbol, move.writes)
                )
                for move in machine.moves
            )
            named = "a space" if symbol == " " else quote(symbol_text(symbol))
            here = (
                "that is an ordinary symbol: write the blank as `_`, or in JFLAP leave the field "
                "empty"
            )
            yield Difference(
                _with(moves=moves), f"{named} were the blank", here, may_be_a_slip=True
            )


def _as_blank(blank: str, symbols: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(BLANK if symbol == blank else symbol for symbol in symbols)


def _ways_to_accept(machine: TuringMachine, has_output: bool) -> Iterator[Difference]:
    if not machine.accepting and not has_output:
        all_others = frozenset(range(len(machine.states))) - machine.rejecting
        change = _with(accepting=all_others, accepts_on_entry=False)
        here = "it must reach an accepting state"
        yield Difference(change, "it accepted by halting", here, may_be_a_slip=True)
    if any(move.source in machine.accepting for move in machine.moves):
        elsewhere, here = "a run went on from an accepting state", "a run ends on entering one"
        if not machine.accepts_on_entry:
            elsewhere = "a run ended on entering an accepting state"
            here = "it goes on for as long as it has a move"
        change = _with(accepts_on_entry=not machine.accepts_on_entry)
        yield Difference(change, elsewhere, here, may_be_a_slip=True)


def _outputs(machine: TuringMachine) -> Iterator[Difference]:
    here = "the output is all that is left on the first tape"
    as_in_jflap = "were read from the head to the next blank, as JFLAP does"
    yield Difference(_reading_output(0, from_head=True), f"its output {as_in_jflap}", here)
    for tape in range(1, machine.tapes):
        elsewhere = f"its output were on tape {tape + 1}"
        yield Difference(_reading_output(tape, from_head=False), elsewhere, here)
        yield Difference(
            _reading_output(tape, from_head=True), f"{elsewhere}, and {as_in_jflap}", here
        )


def _reading_output(tape: int, from_head: bool) -> Callable[[Setting], Setting]:
    def result_of(outcome: Outcome) -> Result:
        if output_of(outcome) is False:
            return False
        last = outcome.last.tapes[tape]
        return output_text(last.from_head() if from_head else last.cells)

    return lambda setting: setting._replace(
        examination=setting.examination._replace(result_of=result_of)
    )
