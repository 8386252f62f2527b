"""Minimising a DFA. The answer is the minimal DFA, or the classes of states."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from grader.errors import GraderError, fault
from grader.feedback.credit import Credit
from grader.feedback.steps import RIGHT, Step, score_steps
from grader.feedback.worked import minimisation_steps
from grader.models.regular.read import AutomatonReading, RegularReading
from grader.questions.constructions.building import BuildingQuestion, BuildingSpec
from grader.questions.constructions.state_names import Reader
from grader.questions.language import AUTOMATON_FORM
from grader.reading.source import Source
from grader.reading.typed_answers import tree_or_text
from grader.reading.yaml.spec import child
from grader.reading.yaml.tree import Items, Text, Tree, set_name
from grader.results.exhibits import Exhibit, Listing
from grader.results.judgement import Judgement
from grader.targets.context import Context
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular import dfa_equivalence
from grader.theory.regular.closure_properties import pairs
from grader.theory.regular.conversions import complete
from grader.theory.regular.machines import DFA
from grader.theory.regular.minimization import classes, quotient
from grader.theory.regular.state_names import names_of
from grader.theory.regular.structure import live, reachable
from grader.wording import quote, quote_all, quote_word

_TITLE = re.compile(r"^\w{1,20} *[=:] *(?=[{\[(])")
_BLOCK = re.compile(r"[{\[(][^{}\[\]()]*[}\])]|[^\s,;|{}\[\]()]+")
_BLOCKS = re.compile(r"[{\[]?\s*(?:[{\[][^{}\[\]:]*[}\]][\s,;|]*)+[}\]]?")
NO_PROGRESS = Credit(
    Fraction(0), "it does none of the merging that is needed, or merges everything"
)
_Blocks = list[list[int]]


class MinimizeQuestion(BuildingQuestion[BuildingSpec]):
    WANTED = "a DFA"
    DETERMINISTIC = True

    def __init__(self, spec: BuildingSpec, context: Context) -> None:
        super().__init__(spec, context)
        self.require = self.require.model_copy(update={"minimal": True})

    def task(self) -> str:
        return "Minimise this DFA. Give the minimal DFA, or its classes of states."

    def rules(self) -> list[str]:
        return ["Leave out the states that no word reaches.", *super().rules()]

    def starter(self) -> tuple[str, str, str]:
        ending, advice, _ = super().starter()
        return (
            ending,
            f"{advice}\nOr replace the keys by one line: classes: [[a, b], [c]]",
            AUTOMATON_FORM,
        )

    def construct(self) -> DFA:
        self.given.require_dfa(self.spec.line)
        self._dfa, self._reader = complete(self.given.nfa), Reader(self.given.nfa.states)
        self._class_of, self._used = classes(self._dfa), reachable(self.given.nfa)
        return quotient(self._dfa)

    def worked_solution(self) -> Iterator[Exhibit]:
        return minimisation_steps(self.given.nfa)

    def _partition(self, source: Source) -> _Blocks | None:
        """Return the classes, or None if the answer is not a list of them."""
        tree: Tree = Items()
        with suppress(GraderError):
            tree = tree_or_text(source, self.alphabet)
        tree = child(tree, "classes") or child(tree, "partition") or tree
        if isinstance(tree, Text):
            text = _TITLE.sub("", tree[:20_000].strip())
            texts = _BLOCK.findall(text) if {*"{[("} & {*text} else re.findall(r"[^\n|;]+", text)
            if not _BLOCKS.fullmatch(text) and any(self._reader.several(t)[1] for t in texts):
                return None
        elif isinstance(tree, Items) and tree:
            texts = [item if isinstance(item, Text) else set_name(item) for item in tree]
        elif isinstance(tree, dict) and tree and len(tree.bare) == len(tree):
            texts = list(tree) if any(key.startswith("{") for key in tree) else [set_name(tree)]
        else:
            return None
        blocks = []
        for text in texts:
            states, strays = self._reader.several(text)
            if strays:
                raise fault(
                    "unknown-state",
                    f"The given DFA has no state {quote_all(strays, 'or')}.",
                    tree.line,
                )
            blocks.append(list(dict.fromkeys(states)))
        twice = [
            s for s, count in Counter(s for block in blocks for s in block).items() if count > 1
        ]
        if twice:
            names = quote_all(self._dfa.states[state] for state in twice)
            raise fault("bad-value", f"A state belongs to one class, unlike {names}.", tree.line)
        return blocks

    def _showing(self, blocks: _Blocks) -> Judgement:
        text = " ".join(names_of(self._dfa, block) for block in blocks)
        return Judgement("unchecked", answer=lambda: Listing("verdict", "Your classes", text))

    def check_form(self, source: Source) -> Judgement:
        blocks = self._partition(source)
        return super().check_form(source) if blocks is None else self._showing(blocks)

    def judge(self, source: Source) -> Judgement:
        blocks = self._partition(source)
        if blocks is None:
            return super().judge(source)
        judgement = self._showing(blocks)
        credit = score_steps(judgement, list(self._steps(blocks)))
        self.settle(judgement, credit and (credit if self._progress(blocks) else NO_PROGRESS), ())
        return judgement

    def _progress(self, blocks: _Blocks) -> bool:
        """Leaving all states apart, or putting them all together, takes no work."""
        kept = [[self._class_of[s] for s in block if s in self._used] for block in blocks]
        needed = len({self._class_of[state] for state in self._used}) < len(self._used)
        merged = any(len(set(block)) < len(block) for block in kept)
        return (merged or not needed) and sum(map(bool, kept)) > 1

    def _steps(self, blocks: _Blocks) -> Iterator[Step]:
        """Match each true class with the block that holds most of it; then each state is a step."""
        names, class_of = self._dfa.states, self._class_of
        block_of = {state: number for number, block in enumerate(blocks) for state in block}
        overlaps = Counter((class_of[s], block_of[s]) for s in sorted(self._used) if s in block_of)
        match: dict[int, int] = {}
        for (true, own), _ in sorted(
            overlaps.items(), key=lambda item: (-item[1], len(blocks[item[0][1]]))
        ):
            if true not in match and own not in match.values():
                match[true] = own
        useful = live(self.given.nfa)
        for state in range(len(self.given.nfa.states)):
            name, own_block = quote(names[state]), block_of.get(state)
            mates = [s for s in sorted(self._used) if class_of[s] == class_of[state]]
            fix = f"its class is {quote(names_of(self._dfa, mates))}"
            if state not in self._used:
                if own_block is None or match.get(class_of[state]) != own_block:
                    fault = f"{name} should be left out"
                    yield Step(own_block is None, fault, "no word reaches it")
            elif own_block is None:
                yield Step(state not in useful, f"{name} is in no class", fix=fix)
            elif match.get(class_of[state]) == own_block:
                yield RIGHT
            elif strangers := [s for s in blocks[own_block] if s in self._used and s not in mates]:
                yield Step(False, self._merged(state, strangers[0]), fix=fix)
            else:
                other = next(s for s in mates if block_of.get(s, own_block) != own_block)
                yield Step(
                    False,
                    f"{name} is wrongly left apart",
                    f"no word tells it from {quote(names[other])}",
                    fix,
                )

    def _merged(self, one: int, other: int) -> str:
        starts = (replace(self._dfa, start=state) for state in (one, other))
        word = quote_word(dfa_equivalence.counterexample(*starts) or (), self.alphabet)
        names = quote_all(self._dfa.states[state] for state in (one, other))
        return f"{names} are wrongly merged: {word} is accepted from just one of them"

    def mark(self, answer: RegularReading, judgement: Judgement) -> None:
        """A DFA's classes are read off by running it beside the given one."""
        super().mark(answer, judgement)
        if (
            judgement.status == "correct"
            or not isinstance(answer, AutomatonReading)
            or not answer.machine.deterministic
        ):
            return
        own: dict[int, int] = {}
        for given, drawn in pairs(self._dfa, complete(answer.machine), Budget(SEARCH_STEPS))[0]:
            own.setdefault(given, drawn)
        named = [self._reader.several(s.caption or s.name) for s in answer.sketch.states]
        listed = [state for states, _ in named for state in states]
        if (
            any(len(states) > 1 for states, _ in named)
            and len(set(listed)) == len(listed)
            and not any(strays for _, strays in named)
        ):
            blocks = [states for states, _ in named]
        else:
            blocks = [[s for s in self._used if own[s] == drawn] for drawn in set(own.values())]
        credit = score_steps(judgement, list(self._steps(blocks)))
        if not self._progress(blocks) and len(answer.machine.states) >= len(self._used):
            self.revise(judgement, NO_PROGRESS)
        elif (
            credit
            and self._progress(blocks)
            and judgement.status == "wrong_form"
            and credit.share > (judgement.share or 0)
        ):
            self.revise(judgement, credit)
