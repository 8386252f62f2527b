"""How much a student is told. Each level adds to the one before."""

from typing import Literal, get_args

Level = Literal["verdict", "counterexample", "hint", "solution"]
LEVELS: tuple[Level, ...] = get_args(Level)


def allows(chosen: Level, needed: Level) -> bool:
    return LEVELS.index(needed) <= LEVELS.index(chosen)
