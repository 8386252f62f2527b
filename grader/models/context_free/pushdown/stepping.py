"""Tracing a PDA, by its state, the rest of its input and its stack: `(p, ab, AZ)`."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from grader.grading.stepper import Said, Stepper, read_symbols
from grader.models.context_free.pushdown.run import accepting_moves
from grader.models.context_free.pushdown.show import stack_text as spell_stack
from grader.reading.notation.brackets import without_brackets
from grader.reading.notation.stack_symbols import stack_text
from grader.reading.traces.written_run import Entry
from grader.theory.context_free import pushdown
from grader.theory.context_free.pushdown import PDA, StackMove
from grader.theory.search import grouped
from grader.theory.words import Alphabet, Word
from grader.wording import quote, spell

# `(p, ab, AZ)`. The input may hold brackets that do not pair up, and the stack may be a list.
_TRIPLE = re.compile(
    r"(?P<state>[({\[][^(){}\[\]]*[)}\]]|[^,;]+?)\s*[,;]"
    r"\s*(?P<input>\[[^\[\]]*\]|[^,;]*?)\s*[,;]\s*(?P<stack>.*)"
)
_STATE_AND_STACK = re.compile(r"(?P<state>[^\[\],]+?) ?\[(?P<stack>.*)\]")  # `p[AZ]`
_TUPLE_BRACKETS = ("()", "[]", "⟨⟩", "<>")


class Description(NamedTuple):
    """An instantaneous description, as Hopcroft, Motwani and Ullman call it."""

    state: int
    rest: Word
    stack: Word
    symbol: Word = ()
    """What the move that led here read."""


def steppers(pda: PDA, word: Word) -> list[Stepper[Any]]:
    return [StackStepper(pda, word, has_top_at_left) for has_top_at_left in (True, False)]


class StackStepper(Stepper[Description]):
    form = "configurations"
    noun = "its configurations"
    notation = (
        "Write each as `(state, rest of the input, stack)`, with the top of the stack at the left."
    )
    method = (
        "take one move that fits the state, the next symbol and the top of the stack; drop what "
        "it reads from the input, and replace what it pops by what it pushes"
    )
    part_names = {
        "state": "the state",
        "rest": "the rest of the input",
        "stack": "the stack",
        "symbol": "the symbol on the arrow",
    }

    def __init__(self, pda: PDA, word: Word, has_top_at_left: bool) -> None:
        super().__init__(pda.states, pda.alphabet, word)
        self._pda, self._has_top_at_left = pda, has_top_at_left
        self._leaving = grouped((move.source, move) for move in pda.moves)
        pushed = {symbol for move in pda.moves for symbol in move.pop + move.push}
        self._symbols = tuple(sorted(pushed.union(pda.bottom)))
        self.has_choices = len(pda.starts) > 1 or any(pushdown.clashes(pda))
        stack = f"just {quote(spell_stack(pda.bottom))}" if pda.bottom else "nothing"
        self.start_method += f", with {stack} on the stack"

    def starts(self) -> list[Description]:
        return [Description(state, self.word, self._pda.bottom) for state in self._pda.starts]

    def successors(self, configuration: Description) -> list[Description]:
        here = pushdown.Configuration(configuration.state, 0, configuration.stack)
        return [
            self._after(configuration, move)
            for move in self._leaving.get(here.state, ())
            if pushdown.can_take(here, move, configuration.rest)
        ]

    def _after(self, before: Description, move: StackMove) -> Description:
        state, read, stack = pushdown.after_move(
            pushdown.Configuration(before.state, 0, before.stack), move
        )
        return Description(state, before.rest[read:], stack, move.read)

    def is_finished(self, configuration: Description) -> bool:
        return not configuration.rest

    def accepts(self, configuration: Description) -> bool:
        is_final, is_empty = configuration.state in self._pda.accepting, not configuration.stack
        meets = {"final_state": is_final, "empty_stack": is_empty, "both": is_final and is_empty}
        return not configuration.rest and meets[self._pda.accept_by]

    def accepting_run(self) -> list[Description] | None:
        moves = accepting_moves(self._pda, self.word)
        if not moves:
            return None
        run = [Description(moves[0].source, self.word, self._pda.bottom)]
        for move in moves:
            run.append(self._after(run[-1], move))
        return run

    def symbols(self) -> Alphabet:
        return self._symbols

    def read(self, entry: Entry) -> list[Said]:
        written = self._parts(entry)
        said = {
            **self.read_label(entry.label),
            "state": self.read_state(written["state"]),
            "stack": self._turned(self._read_list(stack_text(written["stack"]), self._symbols)),
        }
        if "input" in written:
            said["rest"] = self._read_list(written["input"], self.alphabet)
        return [said]

    def _parts(self, entry: Entry) -> dict[str, str]:
        if entry.cells.keys() >= {"state", "stack"}:
            return {str(role): text for role, text in entry.cells.items()}
        text = entry.text
        inner = text[1:-1].strip() if text[:1] + text[-1:] in _TUPLE_BRACKETS else text
        found = _STATE_AND_STACK.fullmatch(text) or _TRIPLE.fullmatch(inner)
        if not found:
            raise self.unclear(text)
        return found.groupdict()

    def _read_list(self, text: str, symbols: Alphabet) -> Word:
        """Read `AZ` or `[A, Z]`."""
        is_list = text.startswith("[") and "[" not in symbols
        return read_symbols(without_brackets(text) if is_list else text, symbols)

    def _turned(self, stack: Word) -> Word:
        """From the order of the machine to the student's, or back."""
        return stack if self._has_top_at_left else stack[::-1]

    def write(self, configuration: Description) -> str:
        state, rest, stack, _ = configuration
        parts = self.states[state], spell(rest, self.alphabet), spell_stack(self._turned(stack))
        return f"({', '.join(parts)})"

    def circles(self, configuration: Description) -> tuple[int, ...]:
        return (configuration.state,)
