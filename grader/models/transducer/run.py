"""The run of a word on a Mealy or a Moore machine, as one line and as a trace to step through."""

from __future__ import annotations

from grader.grading.drawing import chain, trace
from grader.grading.model import Misjudgement, Run
from grader.models.transducer.show import STUCK, output_text
from grader.results.exhibits import Frame, Grid
from grader.theory import transducers
from grader.theory.transducers import Transducer
from grader.theory.words import Word
from grader.wording import quote_word


def run(machine: Transducer, word: Word) -> Run:
    entered = [(state, output_text(output)) for state, output in transducers.run(machine, word)]
    (start, opening), *moves = entered
    first = f"{machine.states[start]}/{opening}" if machine.outputs else machine.states[start]
    links = [
        (f"{symbol}/{output}", machine.states[state])
        for symbol, (state, output) in zip(word, moves)
    ]
    line = chain(first, links)
    summary = outcome = f"writes {output_text(transducers.output(machine, word))}"
    if len(moves) < len(word):
        line += f" (no move on {word[len(moves)]})"
        outcome = "gets stuck"
    frames = [
        Frame(symbol, (state,), (machine.states[state], output))
        for symbol, (state, output) in zip(("", *word), entered)
    ]
    return Run(
        summary, line, (trace(word, machine.alphabet, outcome, ("State", "writes"), frames),)
    )


def misjudgement(machine: Transducer, word: Word, wanted: str) -> Misjudgement:
    own, named = transducers.output(machine, word), quote_word(word, machine.alphabet)
    does = "gets stuck" if own is None else f"writes `{output_text(own)}`"
    should = "get stuck" if wanted == STUCK else f"write `{wanted}`"
    rows = (("Yours", output_text(own)), ("Should be", wanted))
    outputs = Grid("counterexample", f"The outputs on {named}", ("", "Output"), rows)
    summary, line, exhibits = run(machine, word)
    complaint = f"On {named}, your machine {does}; it should {should}."
    return Misjudgement(complaint, Run(summary, line, (*exhibits, outputs)))
