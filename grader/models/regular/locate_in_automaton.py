"""Where the mistake in a wrong DFA or NFA is."""

from __future__ import annotations

from functools import cached_property, lru_cache

from grader.grading.diagnosis import Diagnosis
from grader.grading.no_work import tell_no_work
from grader.grading.repairs import is_short
from grader.grading.requirements import spare_states
from grader.grading.tutor import REMEMBERED_ANSWERS
from grader.models.regular import measures
from grader.models.regular.effort import automaton_without_work
from grader.models.regular.form import RegularForm
from grader.models.regular.pointers import point_without_repair
from grader.models.regular.read import AutomatonReading
from grader.models.regular.repair import Repairer, RepairRules, tell_repair
from grader.theory.regular.language import Language
from grader.theory.regular.machines import DFA, NFA
from grader.theory.regular.structure import anonymous


class AutomatonLocator:
    """Points at the mistakes in automata for one target, and counts their slips."""

    def __init__(self, target: Language, form: RegularForm) -> None:
        self.target, self.form = target, form
        self._is_only_unmarked = lru_cache(REMEMBERED_ANSWERS)(measures.lacks_only_accepting_states)

    @cached_property
    def _repairer(self) -> Repairer | None:
        goal = self.target.minimal
        return Repairer(self.target, goal) if goal else None

    def locate(self, diagnosis: Diagnosis, answer: AutomatonReading, language: Language) -> None:
        nfa, goal, repair = answer.machine, self.target.minimal, None
        if self._repairer and goal:
            repair = self._repairer.repair(nfa, self._repair_rules(diagnosis, nfa, goal))
        no_work = automaton_without_work(nfa, language, self.target, repair)
        # Flipping a partial DFA follows the method, though it may leave just one state at work.
        follows_the_method = diagnosis.is_classic_slip and len(nfa.states) > 1
        if no_work and not follows_the_method:
            tell_no_work(diagnosis, no_work)
        if not goal:
            return
        if not nfa.accepting:
            nameless, _ = anonymous(nfa)
            diagnosis.is_only_unmarked = self._is_only_unmarked(nameless, self.target)
        if diagnosis.no_work or not (repair and is_short(repair.edits)):
            point_without_repair(diagnosis, answer, goal)
        if repair:
            tell_repair(diagnosis, answer, repair)
            diagnosis.repair_uses_idle_parts = repair.uses_idle_states
            if repair.counts_for_credit:
                diagnosis.slips = len(repair.edits)
        # A slip can make states look alike, so a wrong DFA is held only to the target's size.
        if len(answer.machine.states) <= len(goal.rows):
            diagnosis.excuse("not-minimal")

    def _repair_rules(self, diagnosis: Diagnosis, nfa: NFA, goal: DFA) -> RepairRules:
        """A repair keeps the requirements that the answer meets."""
        require = self.form.require
        deterministic = self.form.wanted.deterministic or require.minimal
        is_incomplete = any(breach.code == "incomplete" for breach in diagnosis.breaches)
        return RepairRules(
            deterministic=deterministic,
            complete=require.complete and not is_incomplete,
            empty_moves=require.epsilon and not deterministic,
            spare=spare_states(require, len(nfa.states), len(goal.rows)),
        )
