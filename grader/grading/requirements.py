"""Requirements on the form of a machine with states. Checking them needs no target."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Sequence
from typing import TypeVar

from pydantic import Field

from grader.errors import fault
from grader.grading.diagnosis import Breach
from grader.reading.documents import Sketch
from grader.reading.yaml.spec import Positive, Spec
from grader.theory.edits import MOST_EDITS
from grader.theory.words import Alphabet
from grader.wording import counted, quote, quote_all, series

_MOST_CAUSES = 8
Q = TypeVar("Q", bound=Spec)


class Requirements(Spec):
    complete: bool = Field(False, description="Every state has a move on every symbol.")
    minimal: bool = Field(False, description="No DFA for the language has fewer states.")
    max_states: Positive | None = Field(None, description="Counts the states that are drawn.")
    epsilon: bool = Field(True, description="false forbids empty moves.")
    max_length: Positive | None = Field(None, description="Of a regex, without its spaces.")

    def rules(self) -> list[str]:
        """Return the sentence, if there is any, that states these with the prompt."""
        wording = {
            "a move on every symbol from every state": self.complete,
            "as few states as possible": self.minimal,
            f"at most {self.max_states} states": self.max_states,
            "no empty moves": not self.epsilon,
            f"at most {self.max_length} characters": self.max_length,
        }
        required = [text for text, applies in wording.items() if applies]
        return [f"It must have {series(required)}."] if required else []


def checked(written: Q | None, sort: type[Q], inapplicable: Iterable[str], subject: str) -> Q:
    """Return a question's `require`, or the defaults. Refuse keys that mean nothing for it."""
    require = written or sort.model_construct()
    for key in inapplicable:
        if getattr(require, key) != sort.model_fields[key].default:
            raise fault("bad-value", f"{quote(key)} cannot be required of {subject}.", require.line)
    return require


def spare_states(require: Requirements, drawn: int, minimal: int) -> int:
    """Return how many states a repair may add without breaking a limit that the answer meets."""
    limits = [require.max_states, minimal if require.minimal else None]
    rooms = [limit - drawn for limit in limits if limit is not None and drawn <= limit]
    return min([MOST_EDITS, *rooms])


def too_many_states(names: Sequence[str], most: int | None, sketch: Sketch) -> Iterator[Breach]:
    if most and len(names) > most:
        text = f"There are {len(names)} states ({quote_all(names)}); at most {most} are allowed."
        yield Breach("too-many-states", text, sketch.states[most].line)


def missing_moves(
    names: Sequence[str], alphabet: Alphabet, moves: Container[tuple[int, str]], sketch: Sketch
) -> Iterator[Breach]:
    """`moves` holds each state and symbol for which there is a move."""
    lacking = {}
    for state in range(len(names)):
        symbols = [symbol for symbol in alphabet if (state, symbol) not in moves]
        if symbols:
            lacking[state] = symbols
    if lacking:
        listed = series(
            f"{quote(names[state])} has none on {quote_all(symbols, 'or')}"
            for state, symbols in lacking.items()
        )
        text = f"Every state needs a move on every symbol, but {listed}."
        yield Breach("incomplete", text, sketch.states[min(lacking)].line)


def needless_states(
    names: Sequence[str], reached: set[int], class_of: Sequence[int], noun: str
) -> Iterator[Breach]:
    """A machine is minimal if every state is reached, and no two are in one class."""
    classes: dict[int, list[str]] = {}
    for state in sorted(reached):
        classes.setdefault(class_of[state], []).append(names[state])
    causes = [f"{quote_all(group)} can be merged" for group in classes.values() if len(group) > 1]
    unreached = [name for state, name in enumerate(names) if state not in reached]
    if unreached:
        causes.append(f"{quote_all(unreached)} cannot be reached")
    if causes:
        text = f"The {noun} must be minimal, and has more states than it needs."
        yield Breach("not-minimal", text)
        spare = counted(len(names) - len(classes), "state")
        text = f"It has {spare} too many: {'; '.join(causes[:_MOST_CAUSES])}."
        yield Breach("not-minimal", text, level="hint")
