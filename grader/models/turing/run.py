"""The run of a word on a Turing machine: why it ends, its configurations, and its tapes."""

from __future__ import annotations

from collections.abc import Sequence

from grader.grading.contrast import wrong_acceptance
from grader.grading.drawing import acceptance
from grader.grading.model import Misjudgement, Run
from grader.models.turing.frames import frames_of
from grader.models.turing.labels import BLANK_SIGN, symbols_text
from grader.results.exhibits import TapeFrame, TapeRun
from grader.results.tape_text import configuration_text, steps_left_out
from grader.theory.turing.machines import BLANK, TuringMachine
from grader.theory.turing.outcomes import Ending, Loop, Outcome
from grader.theory.words import Word
from grader.wording import counted, quote, quote_word, spell

_LINES_IN_A_RUN, _LINES_IN_FEEDBACK = 40, 10
_LONGEST_OUTPUT = 200


def with_blanks_shown(output: Word) -> Word:
    """A blank between the symbols of an output is written `_`."""
    return tuple("_" if symbol == BLANK else symbol for symbol in output)


def output_text(output: Word) -> str:
    shown = with_blanks_shown(output)
    return spell(shown, shown)


def run(machine: TuringMachine, word: Word, outcome: Outcome) -> Run:
    """Tell both the verdict and the output, since either may be what the machine is for."""
    summary = _verdict(outcome) if machine.accepting or not outcome.halts else "halts"
    if outcome.halts:
        summary += f", {leaving(outcome)}"
    return _told(machine, word, outcome, summary, _LINES_IN_A_RUN)


def misjudgement(
    machine: TuringMachine, word: Word, outcome: Outcome, wanted: bool | str, noun: str
) -> Misjudgement:
    """`wanted` is a verdict, or the text of an output."""
    named = quote_word(word, machine.alphabet)
    summary = _verdict(outcome)
    does = "never halts" if outcome.ending is Ending.NEVER_HALTS else "is still running"
    if isinstance(wanted, str):
        if outcome.in_rejecting_state:
            does = "rejects, and so has no output"
        elif outcome.halts:
            does = f"leaves {quote(output_text(outcome.output))}"
            summary = f"halts, {leaving(outcome)}"
        complaint = f"On {named} your {noun} {does}, but it should leave {quote(wanted or 'ε')}."
    elif outcome.halts:
        complaint = wrong_acceptance(noun, word, machine.alphabet, wanted)
    else:
        should = "accept" if wanted else "reject"
        complaint = f"On {named} your {noun} {does}, but it should {should}."
    return Misjudgement(complaint, _told(machine, word, outcome, summary, _LINES_IN_FEEDBACK))


def leaving(outcome: Outcome) -> str:
    """Write as in "leaving 101"."""
    output = outcome.output
    if not output:
        return "leaving a blank tape"
    if len(output) > _LONGEST_OUTPUT:
        return f"leaving {output_text(output[:_LONGEST_OUTPUT])}… ({len(output):,} cells)"
    return f"leaving {output_text(output)}"


def why_it_ends(machine: TuringMachine, outcome: Outcome) -> str:
    """Write as in "After 12 steps it halts, as it has no move from `q` on `b`."."""
    if outcome.loop:
        return _which_branch(outcome) + _loop_text(outcome.loop)
    if outcome.ending is Ending.OUT_OF_STEPS:
        return f"It was stopped after {counted(outcome.steps, 'step')}, and may or may not halt."
    if outcome.ending is Ending.NEVER_HALTS:
        return "No branch accepts, and some go on for ever."

    state = outcome.last.state
    name = quote(machine.states[state])
    halts = (
        f"After {counted(outcome.steps, 'step')} it halts" if outcome.steps else "It halts at once"
    )
    if state in machine.rejecting:
        how = f"in the rejecting state {name}"
    elif state in machine.accepting:
        how = f"in the accepting state {name}"
    else:
        how = f"with no move from {name} on {quote(symbols_text(outcome.last.scanned))}"
    return f"{_which_branch(outcome)}{halts}, {how}."


def _which_branch(outcome: Outcome) -> str:
    if not outcome.choices:
        return ""
    if outcome.ending is Ending.ACCEPTS:
        return "This is a branch that accepts. "
    return "No branch accepts, and this is one of them. "


def _loop_text(loop: Loop) -> str:
    steps = "one step" if loop.period == 1 else f"the same {counted(loop.period, 'step')}"
    text = f"From step {loop.start:,} on it repeats {steps} for ever"
    for tape, drift in enumerate(loop.drifts, start=1):
        if drift:
            head = "the head" if len(loop.drifts) == 1 else f"the head of tape {tape}"
            side = "right" if drift > 0 else "left"
            return f"{text}, while {head} drifts off to the {side} over blanks."
    return f"{text}, coming back to the same configuration each time."


def _verdict(outcome: Outcome) -> str:
    if outcome.halts:
        return acceptance(outcome.ending is Ending.ACCEPTS)
    if outcome.ending is Ending.NEVER_HALTS:
        return "never halts"
    return f"still running after {counted(outcome.steps, 'step')}"


def _told(
    machine: TuringMachine, word: Word, outcome: Outcome, summary: str, most_lines: int
) -> Run:
    frames = frames_of(machine, word, outcome)
    ending = why_it_ends(machine, outcome)
    spelt = spell(with_blanks_shown(word), machine.alphabet)
    exhibit = TapeRun(
        "counterexample", spelt, summary, ending, frames, BLANK_SIGN, machine.is_one_way
    )
    if not set(machine.states).isdisjoint(machine.symbols):  # `0 1 1` would not show its state
        frames = tuple(frame._replace(name=f"[{frame.name}]") for frame in frames)
    return Run(summary, "\n".join([*_lines(frames, most_lines), ending]), (exhibit,))


def _lines(frames: Sequence[TapeFrame], most: int) -> list[str]:
    """Number the configurations, one to a line, and leave out the middle of a long run."""
    if len(frames) > most + 2:  # the line that says so would save nothing in a shorter one
        frames = [*frames[: most // 2], *frames[-most // 2 :]]
    width = len(str(frames[-1].step)) + len(":")
    lines = []
    for before, frame in zip([frames[0], *frames], frames):
        if frame.step > before.step + 1:
            lines.append(steps_left_out(before, frame))
        line = f"{f'{frame.step}:':<{width}} {configuration_text(frame)}"
        lines.append(f"{line}    {frame.remark}".rstrip())
    return lines
