"""Hints on the states of an automaton that do no work."""

from __future__ import annotations

from grader.grading.diagnosis import Diagnosis
from grader.models.regular.read import AutomatonReading
from grader.theory.regular.structure import live, reachable
from grader.wording import quote_all


def tell_idle_states(diagnosis: Diagnosis, answer: AutomatonReading) -> None:
    """Note the states that do no work. One dead state in a DFA is no fault."""
    nfa = answer.machine

    def tell(code: str, states: list[int], text: str) -> None:
        names = quote_all((nfa.states[state] for state in states), "or")
        diagnosis.say("hint", code, text.format(names), answer.sketch.states[states[0]].line)

    reached = reachable(nfa)
    if len(reached) < len(nfa.states):
        unreached = [state for state in range(len(nfa.states)) if state not in reached]
        tell("unreachable", unreached, "No word reaches {}.")

    useless = sorted(reached - live(nfa)) if nfa.accepting else []
    is_dead_state_of_dfa = len(useless) == 1 and nfa.deterministic
    if useless and not is_dead_state_of_dfa:
        tell("useless", useless, "No accepting state can be reached from {}.")
