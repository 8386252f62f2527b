"""The form that a question asks of a Turing machine: what the student is told, and its breaches."""

from __future__ import annotations

from collections.abc import Iterator

from pydantic import Field

from grader.grading.diagnosis import Breach
from grader.grading.model import TapeName
from grader.grading.question import Starter
from grader.grading.requirements import too_many_states
from grader.models.turing.labels import symbols_text
from grader.models.turing.read import TuringReading
from grader.reading.yaml.spec import Positive, Spec
from grader.theory.search import grouped
from grader.theory.turing.configurations import ends_run
from grader.theory.turing.machines import TapeMove, TuringMachine
from grader.wording import counted, number, quote, series

_ADVICE = """Fill in the keys below, or save a JFLAP file with this name. A label is
"read -> write, move", where a move is L, R or S (stay), and _ is the blank. For example:
  start: p
  accept: [q]             # with no move to take in any other state, it rejects
  transitions:
    p: {"a -> X, R": p, "b,c -> R": p, "_ -> S": q}    # "b,c -> R" passes over b and c"""
STARTER = Starter("yaml", _ADVICE, "start:\naccept: []\ntransitions:\n")

_TAPE_RULES: dict[TapeName, str] = {
    "two_way": "The tape is endless both ways, and the head starts on the first input symbol.",
    "one_way": "The input and the head start at the tape's left end, where a move left stays put.",
}
_OUTPUT_RULE = (
    "The output is all that is on the first tape when the machine halts, wherever the head is."
)


class TuringRequirements(Spec):
    halts: bool = Field(False, description="On the words outside the language too.")
    deterministic: bool = False
    max_states: Positive | None = Field(None, description="Counts those inside building blocks.")
    max_tapes: Positive | None = None


def rules_for(tape: TapeName, has_output: bool, require: TuringRequirements) -> list[str]:
    may_loop = not (require.halts or has_output)
    wording = {
        _TAPE_RULES[tape]: True,
        _OUTPUT_RULE: has_output,
        "On a word outside the language it may reject, or never halt.": may_loop,
        "It must halt on every input.": require.halts,
        "It must be deterministic.": require.deterministic,
        f"It must have at most {require.max_states} states.": require.max_states,
        f"It must have at most {counted(require.max_tapes or 1, 'tape')}.": require.max_tapes,
    }
    return [text for text, applies in wording.items() if applies]


def breaches_of(answer: TuringReading, require: TuringRequirements) -> Iterator[Breach]:
    """`halts` is not among them, since only the runs can show that."""
    machine, sketch = answer.machine, answer.sketch
    if require.max_tapes and machine.tapes > require.max_tapes:
        text = f"It has {machine.tapes} tapes, but may have only {number(require.max_tapes)}."
        yield Breach("too-many-tapes", text)
    if len(machine.states) == len(sketch.states):
        yield from too_many_states(machine.states, require.max_states, sketch)
    elif require.max_states and len(machine.states) > require.max_states:
        text = (
            f"With its building blocks spelt out it has {len(machine.states)} states; "
            f"at most {require.max_states} are allowed."
        )
        yield Breach("too-many-states", text)
    if require.deterministic and (found := clashes(machine)):
        listed = series(
            f"{quote(machine.states[first.source])} has {counted(1 + len(rest), 'move')} on "
            f"{quote(symbols_text(first.reads))}"
            for first, *rest in found
        )
        edge = answer.edge_of.get(found[0][-1])
        line = None if edge is None else sketch.edges[edge].line
        yield Breach("nondeterministic", f"It must be deterministic, but {listed}.", line)


def clashes(machine: TuringMachine) -> list[list[TapeMove]]:
    """Return each group of moves between which a run can choose."""
    usable = (move for move in dict.fromkeys(machine.moves) if not ends_run(machine, move.source))
    by_situation = grouped(((move.source, move.reads), move) for move in usable)
    return [moves for moves in by_situation.values() if len(moves) > 1]
