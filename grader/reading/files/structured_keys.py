"""The keys of a machine in YAML or JSON, under all the names that books and programs give them.

`initial`, `startState` and `q0` all mean `start`, which is called that key's usual name. The keys
of only one type of machine are in its row of `machine_types.py`.
"""

from __future__ import annotations

from functools import lru_cache

from grader.errors import Problem
from grader.reading.machine_types import MACHINE_TYPES
from grader.reading.yaml.tree import Table, Tree, fold_key
from grader.wording import nearest, quote

MOST_HINTS = 5
"""Looking for the name that was meant is slow, so only this many faults get a hint."""

# Each usual name, with its other spellings. Two are no keys that a person would write:
# `long` is for alphabets that may have long symbols, and `about` for all that is ignored.
_SYNONYMS = {
    "start": "starts initial initials initial_state initial_states start_state start_states q0 q_0"
    " q₀ s s0 i",
    "accept": "accepts accepting final finals final_state final_states accept_state accept_states"
    " accepting_state accepting_states f a",
    "transitions": "transition transition_function transition_table moves edges delta δ",
    "states": "q k",
    "alphabet": "input_symbols input_alphabet symbols sigma σ",
    "positions": "",
    "regex": "regexp re expression regular_expression",
    "epsilon": "epsilon_symbol epsilon_char",
    "type": "kind",
    "grammar": "rules productions cfg",
    "long": "stack_alphabet stack_symbols output_alphabet output_symbols tape_alphabet"
    " tape_symbols γ",
    "about": "variables terminals name title description comment comments author student id"
    " question format notes allow_partial $schema",
}
_MOVE_SYNONYMS = {
    "from": "source src state",
    "on": "symbol input read label",
    "to": "target dest destination next next_state",
}
for _row in MACHINE_TYPES:
    _SYNONYMS.update(_row.keys)
    _MOVE_SYNONYMS.update(_row.move_parts)


def _by_spelling(synonyms: dict[str, str]) -> dict[str, str]:
    """Map each spelling to its usual name. Underscores go, so that `finalStates` is found too."""
    return {
        spelling.replace("_", ""): key
        for key, others in synonyms.items()
        for spelling in (key, *others.split())
    }


KEYS = _by_spelling(_SYNONYMS)
MOVE_KEYS = _by_spelling(_MOVE_SYNONYMS)


def key_of(spelling: str, keys: dict[str, str] = KEYS) -> str | None:
    """Return a key's usual name, or None if the key is not known."""
    return keys.get(spelling) or keys.get(_squeezed(str(spelling)))


def move_keys_in(table: Table) -> set[str]:
    """Return the usual names of the keys of a move that a mapping has.

    A key of one letter does not count: `p` is likelier a state or a symbol than a probability.
    """
    found = set()
    for spelling in table:
        if len(spelling) > 1 and (key := key_of(spelling, MOVE_KEYS)):
            found.add(key)
    return found


@lru_cache(maxsize=1024)
def _squeezed(spelling: str) -> str:
    """Spell `Final States` as `finalstates`."""
    return fold_key(spelling).replace("_", "")


def gather(table: Table, keys: dict[str, str], problems: list[Problem]) -> dict[str, Tree]:
    """Return a mapping's values under their usual keys, and report the keys that are amiss."""
    problems += table.repeated()
    found: dict[str, Tree] = {}
    for spelling, value in table.items():
        key = key_of(spelling, keys)
        if key is None:
            usual = sorted(set(keys.values()) - {"about", "long"})
            hint = nearest(fold_key(spelling), usual) if len(problems) < MOST_HINTS else ""
            text = f"The key {quote(spelling)} is not known here.{hint}"
            problems.append(Problem("unknown-key", text, spelling.line))
        elif key in found and key != "about":
            text = f"{quote(spelling)} gives {quote(key)} a second time."
            problems.append(Problem("repeated-key", text, spelling.line))
        else:
            found[key] = value
    return found
