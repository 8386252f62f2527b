"""Putting the report of a Turing machine's test into words, for real grading and for a handout."""

from __future__ import annotations

from grader.grading.diagnosis import Breach, Caveat, Diagnosis
from grader.grading.tutor import tell_misjudged
from grader.models.turing import run
from grader.models.turing.model import MODEL
from grader.theory.turing.examination import Report
from grader.theory.turing.machines import TuringMachine
from grader.theory.turing.oracles import Case
from grader.theory.turing.simulator import simulate
from grader.theory.words import Word, first_word
from grader.wording import counted, quote_word

NOUN = "Turing machine"
_STEPS_SHOWN_IN_DOUBT = 1_000


def tell_failures(diagnosis: Diagnosis, machine: TuringMachine, failures: list[Case]) -> None:
    diagnosis.finding = "wrong"
    for word, wanted in failures:
        tell_misjudged(diagnosis, word, wanted, MODEL.misjudgement(machine, word, wanted, NOUN))
    diagnosis.counterexample = first_word((case.word for case in failures), machine.alphabet)


def tell_loop(diagnosis: Diagnosis, machine: TuringMachine, word: Word) -> None:
    """The word is outside the language, so only the levels that show words may name it."""
    text = "It must halt on every input, but there is one on which it never does."
    diagnosis.breaches.append(Breach("never-halts", text))
    told = MODEL.misjudgement(machine, word, False, NOUN)
    diagnosis.say("counterexample", "never-halts", told.complaint)
    diagnosis.say("counterexample", "run", told.run.line)
    diagnosis.show(*told.run.exhibits)


def tell_doubt(diagnosis: Diagnosis, machine: TuringMachine, word: Word, who_decides: str) -> None:
    """`who_decides` is a sentence."""
    named = quote_word(word, machine.alphabet)
    text = f"On {named} it must halt, but the steps ran out before it did."
    diagnosis.say("counterexample", "still-running", text)
    begun = run.run(machine, word, simulate(machine, word, _STEPS_SHOWN_IN_DOUBT))
    diagnosis.say("counterexample", "run", begun.line)
    diagnosis.show(*begun.exhibits)
    text = (
        "No mistake was found, but on some word it neither halted nor could be shown never to. "
        + who_decides
    )
    leave_undecided(diagnosis, text)


def leave_undecided(diagnosis: Diagnosis, why: str) -> None:
    """A breach then only gets its message, as `wrong_form` would say that the rest is right."""
    for breach in diagnosis.breaches:
        diagnosis.say(breach.level, breach.code, breach.text, breach.line)
    diagnosis.finding, diagnosis.breaches = "undecided", []
    diagnosis.caveat = Caveat("work-limit", why)


def how_far(report: Report, has_output: bool) -> str:
    """Write as in "It is right on every word of up to 10 symbols, and on 900 longer ones ..."."""
    noun = "input" if has_output else "word"
    if report.length < 0:
        text = f"It is right on the {counted(report.further, noun)} tried"
    else:
        text = f"It is right on every {noun} of up to {report.length} symbols"
        if report.further:
            longer = counted(report.further, f"longer {noun}")
            text += f", and on {longer} of up to {report.longest}"
    text += "."
    if report.is_slow:
        text += f" It takes so many steps that other {noun}s were left out."
    if report.stopped:
        text += (
            " On some words outside the language it was still running when its steps ran out, "
            "which counts as not accepting them."
        )
    return text
