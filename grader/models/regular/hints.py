"""Hints on an automaton's states that need no repair."""

from __future__ import annotations

from grader.grading.diagnosis import Diagnosis
from grader.models.regular.read import AutomatonReading
from grader.theory.regular.conversions import complete
from grader.theory.regular.machines import DFA
from grader.theory.regular.myhill_nerode import merged_words
from grader.theory.regular.structure import live, reachable
from grader.wording import quote, quote_all, quote_word


def tell_merged_words(diagnosis: Diagnosis, answer: AutomatonReading, goal: DFA) -> None:
    """Show two words that a DFA takes to one state, although a suffix tells them apart."""
    nfa = answer.machine
    found = merged_words(complete(nfa), goal)
    if not found:
        return
    state, inside, outside, suffix = found

    def named(word: tuple[str, ...]) -> str:
        return quote_word(word, nfa.alphabet)

    if state < len(nfa.states):
        where, line = f"end in {quote(nfa.states[state])}", answer.sketch.states[state].line
    else:
        where, line = "run out of moves", None
    appended = f"with {named(suffix)} appended, " if suffix else ""
    text = (
        f"Both {named(inside)} and {named(outside)} {where}, so nothing that follows can tell them "
        f"apart. But {appended}{named(inside + suffix)} is in the language and "
        f"{named(outside + suffix)} is not: they need different states."
    )
    diagnosis.say("hint", "merged-words", text, line)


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
