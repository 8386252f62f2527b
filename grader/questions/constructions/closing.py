"""The closure properties: union, concatenation, star, reversal and complement."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from grader.feedback.tutor import KnownMistake
from grader.models.regular.read import RegularReading
from grader.questions.constructions.building import BuildingQuestion, BuildingSpec
from grader.results.judgement import Judgement
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular import closure_properties
from grader.theory.regular.language import Language
from grader.theory.regular.machines import NFA, Move, Regular
from grader.theory.regular.subset_construction import to_dfa


class _Operation(BuildingQuestion[BuildingSpec]):
    def classic_slips(self, first: NFA, last: NFA) -> Iterator[tuple[NFA, str]]:
        """Yield what each well-known slip builds, and what to say of it."""
        return iter(())

    def slips(self) -> Sequence[KnownMistake]:
        found = self.classic_slips(self.given.nfa, self.all_given[-1].nfa)
        return [KnownMistake(Language(nfa), message, None) for nfa, message in found]

    def handed_back(self, answer: RegularReading, judgement: Judgement) -> bool:
        """A given's language counts too, unless a slip in real work explains it."""
        slipped = any(message.code == "known-mistake" for message in judgement.messages)
        minimal = (
            Language(answer.machine).minimal
            if judgement.status == "wrong" and not slipped
            else None
        )
        same = minimal and any(minimal == given.language.minimal for given in self.all_given)
        return bool(same) or super().handed_back(answer, judgement)


def _with_links(nfa: NFA, sources: Sequence[int], targets: Sequence[int]) -> NFA:
    return replace(nfa, moves=(*nfa.moves, *(Move(s, (), t) for s in sources for t in targets)))


class UnionQuestion(_Operation):
    COUNTS = (2,)

    def task(self) -> str:
        return "Build an automaton for the words that A or B accepts."

    def construct(self) -> Regular:
        return closure_properties.union([given.nfa for given in self.all_given])

    def classic_slips(self, first: NFA, last: NFA) -> Iterator[tuple[NFA, str]]:
        both = closure_properties.union([first, last])
        one, other = both.starts[: len(first.starts)], both.starts[len(first.starts) :]
        text = (
            "A run can pass from one machine into the other, as if their start states were "
            "joined. Use a new start."
        )
        for sources, targets in ((both.starts, both.starts), (one, other), (other, one)):
            yield _with_links(both, sources, targets), text
        yield closure_properties.concat([first, last]), "This is the concatenation, not the union."


class ConcatQuestion(_Operation):
    COUNTS = (2,)

    def task(self) -> str:
        return "Build an automaton for a word that A accepts followed by one that B accepts."

    def construct(self) -> Regular:
        return closure_properties.concat([given.nfa for given in self.all_given])

    def classic_slips(self, first: NFA, last: NFA) -> Iterator[tuple[NFA, str]]:
        whole = closure_properties.concat([first, last])
        text = "You kept the first machine's accepting states, so a word of A alone is accepted."
        yield replace(whole, accepting=whole.accepting | first.accepting), text
        text = "You kept the second machine's start state, so a word of B alone is accepted."
        yield replace(whole, starts=closure_properties.union([first, last]).starts), text
        yield (
            closure_properties.concat([last, first]),
            "The machines are in the wrong order: A comes first.",
        )
        yield closure_properties.union([first, last]), "This is the union, not the concatenation."


class StarQuestion(_Operation):
    def task(self) -> str:
        return "Build an automaton for the star of the given language."

    def construct(self) -> Regular:
        return closure_properties.star(self.given.nfa)

    def classic_slips(self, first: NFA, last: NFA) -> Iterator[tuple[NFA, str]]:
        looped = _with_links(first, sorted(first.accepting), first.starts)
        text = (
            "You made the old start state accepting, so a word that merely returns to it is "
            "accepted too. Use a new start."
        )
        for nfa in (looped, first):
            yield replace(nfa, accepting=nfa.accepting | set(nfa.starts)), text
        yield looped, "This is one or more repeats. The star also holds the empty word."
        optional = closure_properties.union(
            [first, closure_properties.finite(first.alphabet, [()])]
        )
        yield optional, "Nothing leads back from the accepting states, so no word can be repeated."


class ReverseQuestion(_Operation):
    def task(self) -> str:
        return "Build an automaton for the given language with each word written backwards."

    def construct(self) -> Regular:
        reverse = closure_properties.reverse(self.given.nfa)
        return reverse if reverse.starts else closure_properties.constant(self.alphabet, False)

    def classic_slips(self, first: NFA, last: NFA) -> Iterator[tuple[NFA, str]]:
        whole = closure_properties.reverse(first)
        text = "You turned the moves around, but did not swap the start and the accepting states."
        yield replace(first, moves=whole.moves), text
        text = "You swapped the start and the accepting states, but did not turn the moves around."
        yield replace(whole, moves=first.moves), text
        if any(len(move.label) > 1 for move in first.moves):
            moves = tuple(move._replace(label=move.label[::-1]) for move in whole.moves)
            yield replace(whole, moves=moves), "A label that is a word must be reversed too."
        for start in whole.starts[:8] if len(whole.starts) > 1 else ():
            yield replace(whole, starts=(start,)), "Every old accepting state must become a start."


class ComplementQuestion(_Operation):
    def task(self) -> str:
        return "Build an automaton for the words that the given one rejects."

    def construct(self) -> Regular:
        return closure_properties.complement(to_dfa(self.given.nfa, Budget(SEARCH_STEPS)))

    def classic_slips(self, first: NFA, last: NFA) -> Iterator[tuple[NFA, str]]:
        flipped = replace(first, accepting=frozenset(range(len(first.states))) - first.accepting)
        if first.deterministic:
            yield flipped, "You flipped the states of a partial DFA. Add its dead state first."
        else:
            yield (
                flipped,
                "You flipped the states of an NFA, where a word can have several runs or none. "
                "Determinise first.",
            )
