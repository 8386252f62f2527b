"""Putting repairs into words: where to look as a hint, and the edits themselves as a solution."""

from __future__ import annotations

from collections.abc import Sequence

from grader.feedback.changes import Change, apply_changes
from grader.feedback.regex_repair import guilty_branch, repair_regex
from grader.feedback.showing import figure
from grader.models.regular.read import AutomatonReading
from grader.reading.notation.regex import RegexReading
from grader.results.exhibits import Highlight
from grader.results.judgement import Judgement
from grader.results.records import EditRecord
from grader.theory.comparison import Comparison
from grader.theory.regular.conversions import complete
from grader.theory.regular.machines import DFA, NFA
from grader.theory.regular.myhill_nerode import merged_words
from grader.theory.regular.structure import live, reachable
from grader.wording import counted, quote, quote_all, quote_word, sentence, series, spell


def changes_fix_it(count: int) -> str:
    return f"{counted(count, 'change')} {'fixes' if count == 1 else 'fix'} it"


def tell_repair(
    judgement: Judgement, reading: AutomatonReading, changes: tuple[Change, ...]
) -> None:
    nfa = reading.machine
    repaired = apply_changes(nfa, changes)
    own = [change for change in changes if change.state < len(nfa.states) and change.op != "start"]
    moved = dict.fromkeys(change.state for change in own if change.label is not None)
    flipped = [change.state for change in own if change.label is None]
    places = ["where runs begin"] * any(change.op == "start" for change in changes)
    if moved:
        places.append(f"the moves out of {quote_all(nfa.states[state] for state in moved)}")
    if flipped:
        places.append(f"the role of {quote_all(nfa.states[state] for state in flipped)}")
    text = sentence(f"{changes_fix_it(len(changes))}: look at {', and at '.join(places)}")
    if added := len(repaired.states) - len(nfa.states):
        text += f" It takes {counted(added, 'more state')}."
    judgement.say("hint", "repair-location", text, _line(reading, own[0]) if own else None)
    edits = series((_in_words(repaired, change) for change in changes), most=len(changes))
    judgement.say("solution", "repair", f"To repair it, {edits}.")
    judgement.repair = [_record(repaired, change) for change in changes]
    judgement.exhibits.append(
        lambda: [
            Highlight("hint", circles=frozenset([*moved, *flipped])),
            figure("solution", "Your automaton, repaired", repaired, reading.sketch),
        ]
    )


def _line(reading: AutomatonReading, change: Change) -> int | None:
    """The line of the state's first move: that of the move itself would give the edit away."""
    lines = (line for move, line in reading.lines.items() if move.source == change.state)
    return next(lines, reading.sketch.states[change.state].line)


def _record(nfa: NFA, change: Change) -> EditRecord:
    record = {"op": change.op, "state": nfa.states[change.state]}
    if change.label is not None and change.to is not None:
        symbol = spell(change.label, nfa.alphabet) if change.label else ""
        record |= {"symbol": symbol, "to": nfa.states[change.to]}
    return record


def _in_words(nfa: NFA, change: Change) -> str:
    state = quote(nfa.states[change.state])
    if change.label is None or change.to is None:
        role = {"start": "the start state", "accept": "accepting", "reject": "not accepting"}
        return f"make {state} {role[change.op]}"
    target = quote(nfa.states[change.to])
    move = f"move on {quote(spell(change.label, nfa.alphabet))}" if change.label else "empty move"
    if change.op == "redirect":
        return f"send the {move} from {state} to {target}"
    verb = "remove the" if change.op == "remove" else "add a" if change.label else "add an"
    return f"{verb} {move} from {state} to {target}"


def tell_merged_words(judgement: Judgement, reading: AutomatonReading, goal: DFA) -> None:
    nfa = reading.machine
    found = merged_words(complete(nfa), goal)
    if not found:
        return
    state, inside, outside, suffix = found
    one, other, ending, one_whole, other_whole = (
        quote_word(word, nfa.alphabet)
        for word in (inside, outside, suffix, inside + suffix, outside + suffix)
    )
    drawn = state < len(nfa.states)
    where = f"end in {quote(nfa.states[state])}" if drawn else "run out of moves"
    appended = f"with {ending} appended, " if suffix else ""
    text = (
        f"Both {one} and {other} {where}, so nothing that follows can tell them apart. "
        f"But {appended}{one_whole} is in the language and {other_whole} is not: "
        "they need different states."
    )
    judgement.say(
        "hint", "merged-words", text, reading.sketch.states[state].line if drawn else None
    )


def tell_idle_states(judgement: Judgement, reading: AutomatonReading) -> None:
    """Note states that do no work. One dead state in a DFA is no fault."""
    nfa = reading.machine
    used, useful = reachable(nfa), live(nfa)
    unreachable = [state for state in range(len(nfa.states)) if state not in used]
    useless = sorted(used - useful) if nfa.accepting else []
    traps = all(move.source == move.target for move in nfa.moves if move.source in useless)
    if len(useless) == 1 and nfa.deterministic and traps:
        useless = []
    for code, states, text in (
        ("unreachable", unreachable, "No word reaches {}."),
        ("useless", useless, "No accepting state can be reached from {}."),
    ):
        if states:
            names = quote_all((nfa.states[state] for state in states), "or")
            judgement.say("hint", code, text.format(names), reading.sketch.states[states[0]].line)


class RegexHints:
    """Where to look in a wrong regex."""

    def __init__(
        self, reading: RegexReading, answer: DFA | None, goal: DFA, difference: Comparison
    ) -> None:
        self.regex, self.word = reading.machine, difference.extra
        misjudged = ((difference.extra, False), (difference.missing, True))
        refuters = [(word, wanted) for word, wanted in misjudged if word is not None]
        self.repair = repair_regex(reading, goal, refuters)
        self.branch = None
        if answer and self.word is not None:
            self.branch = guilty_branch(self.regex, self.word, answer, goal)

    def tell(self, judgement: Judgement, line: int | None) -> int | None:
        """Add the hints, and return the number of slips found."""
        text, spans = self.regex.text, []
        if self.branch and self.word is not None:
            start, end = self.branch
            named = quote_word(self.word, self.regex.alphabet)
            hint = f"The branch {quote(text[start:end])} at character {start + 1} lets {named} in."
            judgement.say("hint", "branch", hint, line)
            spans.append(self.branch)
        if self.repair:
            places = series(
                f"{quote(text[start:end])} at character {start + 1}"
                for start, end in dict.fromkeys(self.repair.spans)
            )
            hint = f"One small change fixes it: look near {places}."
            judgement.say("hint", "repair-location", hint, line)
            judgement.say("solution", "repair", f"Repaired, it reads `{self.repair.text}`.", line)
            spans += self.repair.spans
        judgement.exhibits.append(lambda: [Highlight("hint", spans=tuple(spans))])
        return 1 if self.repair else None


def tell_slips(
    judgement: Judgement, owners: Sequence[int], names: Sequence[str], what: str
) -> None:
    """Say where the slips are, given the state or variable of each. A negative one is the start."""
    states = list(dict.fromkeys(owner for owner in owners if owner >= 0))
    places = [f"{what} {quote_all(names[state] for state in states)}"] * bool(states)
    places += ["the start"] * (min(owners) < 0)
    judgement.say(
        "hint",
        "repair-location",
        sentence(f"{changes_fix_it(len(owners))}: look at {series(places)}"),
    )
    judgement.exhibits.append(lambda: [Highlight("hint", frozenset(states))])
