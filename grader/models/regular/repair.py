"""The smallest repair of a student's automaton, and putting it into words."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from grader.grading.diagnosis import Diagnosis
from grader.grading.repairs import Instruction, changes_fix_it, role_instruction, tell_instructions
from grader.models.regular.read import AutomatonReading
from grader.models.regular.show import figure
from grader.results.exhibits import Highlight
from grader.theory.edits import MOST_EDITS, SURE_EDITS, Accepting, Start, apply_edits, fewest_edits
from grader.theory.regular.dfa_repair import AutomatonEdit, repair_dfa
from grader.theory.regular.language import Language, equal
from grader.theory.regular.machines import DFA, NFA, Move
from grader.theory.regular.nfa_repair import NfaSearch
from grader.theory.regular.structure import anonymous, trim
from grader.wording import counted, quote, quote_all, spell

_SURE_NFA_EDITS = 2
_CLASSROOM_NFA = 14
"""In a larger NFA, only a single edit is sure to be found."""
_LARGEST_NFA = 100
"""In a larger NFA, no repair is looked for."""

_Edits = list[AutomatonEdit]


@dataclass(frozen=True)
class RepairRules:
    """The requirements that a repair must not break."""

    deterministic: bool = False
    complete: bool = False
    empty_moves: bool = True
    spare: int = MOST_EDITS
    """How many states may be added."""


class Repairer:
    """Searches for repairs towards one target. Answers that differ only in names share the work."""

    def __init__(self, target: Language, goal: DFA) -> None:
        self.target, self.goal = target, goal
        self._cached_slips = lru_cache(maxsize=4096)(self._count_slips)
        self._cached_search = lru_cache(maxsize=4096)(self._verified_search)

    def repair(self, nfa: NFA, rules: RepairRules) -> _Edits | None:
        """Return the fewest edits that make the machine right and can each be written down."""
        edits = self._edits(nfa, rules, loose=True)
        if edits and not _can_be_written(nfa, edits):
            edits = self._edits(nfa, rules, loose=False)
        return edits

    def slips(self, nfa: NFA, rules: RepairRules) -> int | None:
        """Count the edits that the machine's useful states need, so that padding gains nothing.

        Only what is always found counts, so that the order of states cannot matter.
        """
        nameless, _ = anonymous(nfa)
        return self._cached_slips(nameless, rules)

    def _count_slips(self, nfa: NFA, rules: RepairRules) -> int | None:
        core = trim(nfa)
        if not core.states:
            return None
        for_core = RepairRules(deterministic=rules.deterministic, empty_moves=rules.empty_moves)
        edits = self._edits(core, for_core, loose=True)
        sure = SURE_EDITS if core.deterministic else _sure_nfa_edits(core)
        return len(edits) if edits and len(edits) <= sure else None

    def _edits(self, nfa: NFA, rules: RepairRules, loose: bool) -> _Edits | None:
        nameless, old_numbers = anonymous(nfa)
        edits = self._cached_search(nameless, rules, loose)
        if edits is None:
            return None

        def own_number(state: int) -> int:
            is_new = state >= len(old_numbers)
            return state if is_new else old_numbers[state]

        return [edit.renamed(own_number) for edit in edits]

    def _verified_search(self, nfa: NFA, rules: RepairRules, loose: bool) -> _Edits | None:
        edits = self._search(nfa, rules, loose)
        if edits and not equal(Language(apply_edits(nfa, edits)), self.target):
            raise AssertionError(f"the repair {edits} does not give the target")
        return edits

    def _search(self, nfa: NFA, rules: RepairRules, loose: bool) -> _Edits | None:
        """A DFA that may become an NFA can have a shorter repair as one."""
        as_dfa = None
        if nfa.deterministic:
            as_dfa = repair_dfa(nfa, self.goal, rules.complete, rules.spare)
        if (nfa.deterministic and rules.deterministic) or _size(nfa) > _LARGEST_NFA:
            return as_dfa
        most = min(len(as_dfa) - 1, _SURE_NFA_EDITS) if as_dfa else _SURE_NFA_EDITS + 1
        search = NfaSearch(
            nfa, self.goal, loose=loose, spare=rules.spare > 0, empty_moves=rules.empty_moves
        )
        return fewest_edits(search.within, _sure_nfa_edits(nfa), most) or as_dfa


def _size(nfa: NFA) -> int:
    """Count the states, with those that are hidden inside moves that read a word."""
    return len(nfa.states) + sum(len(move.label) - 1 for move in nfa.moves if move.label)


def _sure_nfa_edits(nfa: NFA) -> int:
    return _SURE_NFA_EDITS if _size(nfa) <= _CLASSROOM_NFA else 1


def _can_be_written(nfa: NFA, edits: _Edits) -> bool:
    """A written `redirect` names no old target, so its state must have just one such move."""
    for done, edit in enumerate(edits):
        if isinstance(edit.old, Move) and edit.new is not None:
            so_far = apply_edits(nfa, edits[:done]) if done else nfa
            if len(so_far.cells[edit.old.source, edit.old.label]) > 1:
                return False
    return True


def tell_repair(diagnosis: Diagnosis, answer: AutomatonReading, edits: _Edits) -> None:
    nfa = answer.machine
    repaired = apply_edits(nfa, edits)
    parts = [edit.part for edit in edits]
    drawn = range(len(nfa.states))
    moved = [part.source for part in parts if isinstance(part, Move) and part.source in drawn]
    flipped = [part.state for part in parts if isinstance(part, Accepting) and part.state in drawn]

    places = []
    if any(isinstance(part, Start) for part in parts):
        places.append("where runs begin")
    if moved:
        places.append(f"the moves out of {_names(nfa, moved)}")
    if flipped:
        places.append(f"the role of {_names(nfa, flipped)}")
    hint = changes_fix_it(len(edits), ", and at ".join(places))
    added = len(repaired.states) - len(nfa.states)
    if added:
        hint += f" It takes {counted(added, 'more state')}."
    diagnosis.say("hint", "repair-location", hint, _first_line(answer, parts))

    tell_instructions(diagnosis, [_instruction(repaired, edit) for edit in edits])
    diagnosis.show(
        Highlight("hint", circles=frozenset(moved + flipped)),
        figure("solution", "Your automaton, repaired", repaired, answer.sketch),
    )


def _names(nfa: NFA, states: list[int]) -> str:
    return quote_all(nfa.states[state] for state in dict.fromkeys(states))


def _first_line(answer: AutomatonReading, parts: Sequence[Move | Start | Accepting]) -> int | None:
    """Point at an edited state's first move. The edited move's own line would give it away."""
    for part in parts:
        state = part.source if isinstance(part, Move) else part.state
        if not isinstance(part, Start) and state < len(answer.machine.states):
            lines = (line for move, line in answer.lines.items() if move.source == state)
            return next(lines, answer.sketch.states[state].line)
    return None


def _instruction(nfa: NFA, edit: AutomatonEdit) -> Instruction:
    move = edit.part
    if not isinstance(move, Move):
        return role_instruction(edit, nfa.states)
    source, target = nfa.states[move.source], nfa.states[move.target]
    symbol = spell(move.label, nfa.alphabet) if move.label else ""
    which = f"move on {quote(symbol)}" if move.label else "empty move"
    if edit.old is None:
        op, verb = "add", "add a" if move.label else "add an"
    elif edit.new is None:
        op, verb = "remove", "remove the"
    else:
        op, verb = "redirect", "send the"
    text = f"{verb} {which} from {quote(source)} to {quote(target)}"
    return Instruction(text, {"op": op, "state": source, "symbol": symbol, "to": target})
