"""The run of a word on a PDA, as one line and as a trace to step through."""

from __future__ import annotations

from grader.grading.drawing import acceptance, chain, trace
from grader.grading.model import Run
from grader.models.context_free.model import language_of
from grader.models.context_free.pushdown.show import stack_text
from grader.results.exhibits import Frame
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.context_free.pushdown import PDA, StackMove, best_attempt, replay
from grader.theory.words import Word
from grader.wording import spell


def accepting_moves(pda: PDA, word: Word) -> list[StackMove] | None:
    """Return an accepting run, read off the word's derivation in the PDA's grammar."""
    language = language_of(pda)
    rules = language.parser.derivation(word, Budget(SEARCH_STEPS))
    if rules is None:
        return None
    _, move_of_rule = language.conversion
    numbers = [move_of_rule[rule] for rule in rules]
    return [pda.moves[number] for number in numbers if number is not None]


def run(pda: PDA, word: Word) -> Run:
    """A rejected word may have many runs, so one that gets furthest stands for them."""
    moves = accepting_moves(pda, word)
    accepted = moves is not None
    if moves is None:
        moves = best_attempt(pda, word)
    configurations = replay(pda, moves)
    labels = [spell(move.read, pda.alphabet) for move in moves]

    first, *rest = (f"{pda.states[at.state]}[{stack_text(at.stack)}]" for at in configurations)
    unread = word[configurations[-1].read :]
    if accepted:
        ending = "accepting"
    elif unread:
        ending = f"one attempt, with {spell(unread, pda.alphabet)} unread; no run accepts"
    else:
        ending = "one attempt; no run accepts"
    line = f"{chain(first, zip(labels, rest))} ({ending})"

    frames = []
    for label, at in zip(["", *labels], configurations):
        stack = stack_text(at.stack) if at.stack else "empty"
        frames.append(Frame(label, (at.state,), (pda.states[at.state], stack)))
    outcome = "accepted" if accepted else "rejected; this is one attempt"
    steps = trace(word, pda.alphabet, outcome, ("State", "stack"), frames)
    return Run(acceptance(accepted), line, (steps,))
