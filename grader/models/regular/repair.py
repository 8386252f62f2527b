"""The smallest repair of a student's automaton, and putting it into words."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from grader.grading.diagnosis import Diagnosis
from grader.grading.repairs import (
    Instruction,
    is_short,
    may_cut_off,
    point_at,
    role_instruction,
    tell_instructions,
    tell_pointer,
)
from grader.grading.tutor import REMEMBERED_ANSWERS
from grader.models.regular.read import AutomatonReading
from grader.models.regular.show import figure
from grader.theory.edits import (
    MOST_EDITS,
    SURE_EDITS,
    Accepting,
    Edit,
    Start,
    apply_edits,
    fewest_edits,
)
from grader.theory.regular.dfa_repair import AutomatonEdit, repair_dfa
from grader.theory.regular.language import Language, equal
from grader.theory.regular.machines import DFA, NFA, Move
from grader.theory.regular.nfa_repair import NfaSearch
from grader.theory.regular.structure import anonymous, live, reachable, trim
from grader.theory.renaming import START, owner_of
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


class Repair(NamedTuple):
    edits: _Edits
    """The fewest, where sending any one move elsewhere is a single edit."""
    recorded: _Edits
    """The fewest that results.json can hold, whose `redirect` does not name the old target."""
    uses_idle_states: bool
    counts_for_credit: bool


class Repairer:
    """Searches for repairs towards one target. Answers that differ only in names share the work."""

    def __init__(self, target: Language, goal: DFA) -> None:
        self.target, self.goal = target, goal
        self._cached_search = lru_cache(REMEMBERED_ANSWERS)(self._verified_search)
        self._cached_weighing = lru_cache(REMEMBERED_ANSWERS)(self._weigh)

    def repair(self, nfa: NFA, rules: RepairRules) -> Repair | None:
        edits = self._edits(nfa, rules, loose=True)
        if not edits:
            return None
        recorded = _recordable(nfa, edits)
        if len(recorded) > len(edits):
            strict = self._edits(nfa, rules, loose=False)
            if strict and len(strict) < len(recorded):
                recorded = strict
        nameless, _ = anonymous(nfa)
        return Repair(edits, recorded, *self._cached_weighing(nameless, rules))

    def _weigh(self, nfa: NFA, rules: RepairRules) -> tuple[bool, bool]:
        """Return whether the repair uses idle states, and whether it counts for credit.

        It counts if it is short enough always to be found, so that the order of states cannot
        matter, and if it owes nothing to padding.
        """
        edits = self._cached_search(nfa, rules, True) or []
        idle = set(range(len(nfa.states))) - _working_states(nfa)
        uses_idle_states = bool(idle and idle & _working_states(apply_edits(nfa, edits)))
        sure = SURE_EDITS if nfa.deterministic else _sure_nfa_edits(nfa)
        if len(edits) > sure:
            return uses_idle_states, False
        if not uses_idle_states or may_cut_off(len(edits), len(nfa.states), len(self.goal.rows)):
            return uses_idle_states, True
        core = trim(nfa)
        without_padding = self._edits(core, rules, loose=True) if core.states else None
        return True, without_padding is not None and len(without_padding) <= len(edits)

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
        as_nfa = fewest_edits(search.within, _sure_nfa_edits(nfa), most)
        if as_nfa and (not rules.complete or _is_complete(apply_edits(nfa, as_nfa))):
            return as_nfa
        return as_dfa


def _working_states(nfa: NFA) -> set[int]:
    return reachable(nfa) & live(nfa)


def _is_complete(nfa: NFA) -> bool:
    states = range(len(nfa.states))
    return all((state, (symbol,)) in nfa.cells for state in states for symbol in nfa.alphabet)


def _size(nfa: NFA) -> int:
    """Count the states, with those that are hidden inside moves that read a word."""
    return len(nfa.states) + sum(len(move.label) - 1 for move in nfa.moves if move.label)


def _sure_nfa_edits(nfa: NFA) -> int:
    return _SURE_NFA_EDITS if _size(nfa) <= _CLASSROOM_NFA else 1


def _is_one_of_several(nfa: NFA, edits: _Edits, index: int) -> bool:
    """Whether this edit redirects a move whose state has another with the same label."""
    old, new = edits[index].old, edits[index].new
    if not isinstance(old, Move) or new is None:
        return False
    so_far = apply_edits(nfa, edits[:index]) if index else nfa
    return len(so_far.cells.get((old.source, old.label), ())) > 1


def _recordable(nfa: NFA, edits: _Edits) -> _Edits:
    """Where a `redirect` would not say which move it means, remove that move and add another."""
    recorded: _Edits = []
    for index, edit in enumerate(edits):
        if _is_one_of_several(nfa, edits, index):
            recorded += [Edit(edit.old, None), Edit(None, edit.new)]
        else:
            recorded.append(edit)
    return recorded


def tell_repair(diagnosis: Diagnosis, answer: AutomatonReading, repair: Repair) -> None:
    nfa, edits = answer.machine, repair.edits
    repaired = apply_edits(nfa, edits)
    if is_short(edits) and not diagnosis.no_work:
        _tell_where(diagnosis, answer, edits, added=len(repaired.states) - len(nfa.states))
    instructions = [
        _instruction(repaired, edit, _is_one_of_several(nfa, edits, index))
        for index, edit in enumerate(edits)
    ]
    tell_instructions(diagnosis, instructions)
    if repair.recorded != edits:
        named = apply_edits(nfa, repair.recorded)
        diagnosis.repair = [_instruction(named, edit).record for edit in repair.recorded]
    if is_short(edits):
        diagnosis.show(figure("solution", "Your automaton, repaired", repaired, answer.sketch))


def _tell_where(diagnosis: Diagnosis, answer: AutomatonReading, edits: _Edits, added: int) -> None:
    nfa = answer.machine
    parts = [edit.part for edit in edits]
    moved = {part.source for part in parts if isinstance(part, Move)}
    flipped = {part.state for part in parts if isinstance(part, Accepting)}

    def describe(places: list[int]) -> str:
        phrases = ["where runs begin"] if START in places else []
        for what, states in (("the moves out of", moved), ("the role of", flipped)):
            names = [nfa.states[place] for place in places if place in states]
            if names:
                phrases.append(f"{what} {quote_all(names)}")
        return ", and at ".join(phrases)

    owners = [owner for owner in map(owner_of, parts) if owner < len(nfa.states)]
    pointer = point_at(len(edits), owners, len(nfa.states), describe)
    if added:
        pointer = pointer._replace(text=f"{pointer.text} It takes {counted(added, 'more state')}.")
    tell_pointer(diagnosis, pointer, _first_line(answer, parts))


def _first_line(answer: AutomatonReading, parts: Sequence[Move | Start | Accepting]) -> int | None:
    """Point at an edited state's first move. The edited move's own line would give it away."""
    for part in parts:
        state = part.source if isinstance(part, Move) else part.state
        if not isinstance(part, Start) and state < len(answer.machine.states):
            lines = (line for move, line in answer.lines.items() if move.source == state)
            return next(lines, answer.sketch.states[state].line)
    return None


def _instruction(nfa: NFA, edit: AutomatonEdit, names_old_target: bool = False) -> Instruction:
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
    if names_old_target and isinstance(edit.old, Move):
        text += f" instead of {quote(nfa.states[edit.old.target])}"
    return Instruction(text, {"op": op, "state": source, "symbol": symbol, "to": target})
