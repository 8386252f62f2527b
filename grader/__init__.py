"""An exact autograder for automata homework.

The names here are the whole public interface. The submodules may change in any release.
"""

from grader._api import (
    accepts,
    automaton,
    counterexample,
    determinize,
    grade,
    load,
    load_assignment,
    minimize,
    output,
    parse_regex,
)
from grader.errors import GraderError

__all__ = [
    "GraderError",
    "accepts",
    "automaton",
    "counterexample",
    "determinize",
    "grade",
    "load",
    "load_assignment",
    "minimize",
    "output",
    "parse_regex",
]
