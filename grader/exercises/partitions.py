"""A DFA's states sorted into blocks, such as `{A,C} {B}`: reading one, and marking it."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from grader.errors import GraderError, fault
from grader.grading.steps import FREE, RIGHT, Step
from grader.reading.markup.lines import ROW_BREAK
from grader.reading.notation.given_states import GivenStates
from grader.reading.source import Source
from grader.reading.typed_answers import tree_or_text
from grader.reading.yaml.spec import child
from grader.reading.yaml.tree import Items, Table, Text, Tree, set_name
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular.closure_properties import reachable_pairs
from grader.theory.regular.conversions import complete
from grader.theory.regular.dfa_equivalence import counterexample
from grader.theory.regular.machines import NFA
from grader.theory.regular.minimization import classes
from grader.theory.regular.state_names import names_of
from grader.theory.regular.structure import live, reachable
from grader.wording import quote, quote_all, quote_word

Blocks = list[list[int]]
"""The student's groups of states. The true groups are called classes."""

_TITLE = re.compile(r"^\w{1,20} *[=:] *(?=[{\[(])")  # the `P = ` of `P = {A,C} {B}`
_BLOCK = re.compile(r"[{\[(][^{}\[\]()]*[}\])]|[^\s,;|{}\[\]()]+")  # {A,C}, or a lone B
_BARE_BLOCK = re.compile(rf"[^\n{ROW_BREAK}|;]+")  # the `A C` of `A C | B`
_ONLY_BLOCKS = re.compile(r"[{\[]?\s*(?:[{\[][^{}\[\]:]*[}\]][\s,;|]*)+[}\]]?")  # {{A,C}, {B}}
_LONGEST_TEXT = 20_000


class PartitionMarker:
    def __init__(self, given: NFA) -> None:
        """`given` is deterministic."""
        self.given, self.dfa = given, complete(given)
        self.names = GivenStates(given.states)
        self.class_of, self.reached = classes(self.dfa), reachable(given)
        self._needs_merging = len({self.class_of[s] for s in self.reached}) < len(self.reached)

    # Reading.

    def read(self, source: Source) -> Blocks | None:
        """Return None if the answer is not a list of blocks, and so may be an automaton."""
        try:
            tree = tree_or_text(source, self.given.alphabet)
        except GraderError:
            return None
        tree = child(tree, "classes") or child(tree, "partition") or tree
        texts = self._block_texts(tree)
        if texts is None:
            return None
        blocks = []
        for text in texts:
            states, strays = self.names.several(text)
            if strays:
                text = f"The given DFA has no state {quote_all(strays, 'or')}."
                raise fault("unknown-state", text, tree.line)
            blocks.append(list(dict.fromkeys(states)))
        mentions = Counter(state for block in blocks for state in block)
        twice = [self.dfa.states[state] for state, count in mentions.items() if count > 1]
        if twice:
            text = f"A state belongs to one class, unlike {quote_all(twice)}."
            raise fault("bad-value", text, tree.line)
        return blocks

    def _block_texts(self, tree: Tree) -> list[str] | None:
        if isinstance(tree, Text):
            if len(tree) > _LONGEST_TEXT:
                reason = f"This is past the limit of {_LONGEST_TEXT:,} characters in a partition."
                raise fault("limit", reason, tree.line)
            text = _TITLE.sub("", tree.strip())
            has_brackets = any(bracket in text for bracket in "{[(")
            texts: list[str] = (_BLOCK if has_brackets else _BARE_BLOCK).findall(text)
            names_only_states = not any(self.names.several(block).strays for block in texts)
            return texts if names_only_states or _ONLY_BLOCKS.fullmatch(text) else None
        if isinstance(tree, Items) and tree:
            return [item if isinstance(item, Text) else set_name(item) for item in tree]
        # YAML takes `{A, C}` and `{{A, C}, {B}}` for mappings whose keys have no values.
        if isinstance(tree, Table) and tree and len(tree.bare) == len(tree):
            is_set_of_sets = any(key.startswith("{") for key in tree)
            return list(tree) if is_set_of_sets else [set_name(tree)]
        return None

    def blocks_of(self, drawn: NFA, labels: list[str]) -> Blocks:
        """Return the blocks that a DFA's states stand for: by their labels where those are sets of
        given states, and otherwise by running it beside the given DFA."""
        named = [self.names.several(label) for label in labels]
        listed = [state for states, _ in named for state in states]
        merges = any(len(states) > 1 for states, _ in named)
        if merges and len(set(listed)) == len(listed) and not any(strays for _, strays in named):
            return [states for states, _ in named]
        partner: dict[int, int] = {}
        for given, own in reachable_pairs(self.dfa, complete(drawn), Budget(SEARCH_STEPS))[0]:
            partner.setdefault(given, own)
        return [
            [state for state in self.reached if partner[state] == own]
            for own in set(partner.values())
        ]

    # Marking.

    def shows_progress(self, blocks: Blocks) -> bool:
        """It takes no work to leave all states apart, to put them all together, or only to part
        the accepting ones from the rest."""
        as_classes = [[self.class_of[s] for s in block if s in self.reached] for block in blocks]
        filled = [block for block in as_classes if block]
        merges_equals = any(len(set(block)) < len(block) for block in filled)
        sides = [{self.dfa.accepting[s] for s in block if s in self.reached} for block in blocks]
        is_first_round = len(filled) == 2 and {True} in sides and {False} in sides
        if is_first_round and any(len(set(block)) > 1 for block in filled):
            return False
        return len(filled) > 1 and (merges_equals or not self._needs_merging)

    def steps(self, blocks: Blocks) -> Iterator[Step]:
        """Each state is a step, which is right if it is in the block that stands for its class.

        Leaving a state by itself is how the given came, so only a merged one earns.
        """
        block_of = {state: number for number, block in enumerate(blocks) for state in block}
        block_for = self._match(blocks, block_of)
        useful = live(self.given)
        for state in range(len(self.given.states)):
            name, block = quote(self.dfa.states[state]), block_of.get(state)
            is_in_place = block is not None and block_for.get(self.class_of[state]) == block
            if state not in self.reached:
                if not is_in_place:  # beside its reachable equals it neither earns nor costs
                    yield Step(block is None, f"{name} should be left out", "no word reaches it")
                continue
            mates = [s for s in sorted(self.reached) if self.class_of[s] == self.class_of[state]]
            fix = f"its class is {quote(names_of(self.dfa, mates))}"
            if block is None:  # a dead state may be left out
                yield Step(
                    state not in useful, f"{name} is in no class", fix=fix, needs_method=False
                )
            elif is_in_place:
                was_merged = len(set(mates).intersection(blocks[block])) > 1
                yield RIGHT if was_merged or not self._needs_merging else FREE
            elif strangers := [s for s in blocks[block] if s in self.reached and s not in mates]:
                yield Step(False, self._wrongly_merged(state, strangers[0]), fix=fix)
            else:
                elsewhere = next(s for s in mates if block_of.get(s, block) != block)
                hint = f"no word tells it from {quote(self.dfa.states[elsewhere])}"
                yield Step(False, f"{name} is wrongly left apart", hint, fix)

    def _match(self, blocks: Blocks, block_of: dict[int, int]) -> dict[int, int]:
        """Give each class the block that holds most of it, the smaller one in a tie."""
        placed = [state for state in sorted(self.reached) if state in block_of]
        overlap = Counter((self.class_of[state], block_of[state]) for state in placed)
        block_for: dict[int, int] = {}
        for true_class, block in sorted(overlap, key=lambda o: (-overlap[o], len(blocks[o[1]]))):
            if true_class not in block_for and block not in block_for.values():
                block_for[true_class] = block
        return block_for

    def _wrongly_merged(self, one: int, other: int) -> str:
        word = counterexample(replace(self.dfa, start=one), replace(self.dfa, start=other))
        named = quote_word(word or (), self.dfa.alphabet)
        names = quote_all([self.dfa.states[one], self.dfa.states[other]])
        return f"{names} are wrongly merged: {named} is accepted from just one of them"
