"""How near a wrong grammar or pushdown automaton is to a right one."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from typing import NamedTuple, TypeVar

from grader.errors import BudgetError
from grader.feedback import credit
from grader.feedback.credit import Credit
from grader.feedback.locating import tell_slips
from grader.feedback.models.stacks import move_label, rule_text
from grader.results.judgement import Judgement
from grader.theory.budget import Budget
from grader.theory.comparison import Comparison
from grader.theory.context_free import free_language, grammars
from grader.theory.context_free.free_language import FreeLanguage, paired_levels
from grader.theory.context_free.grammars import Grammar, Rule
from grader.theory.context_free.pushdown import PDA, StackMove
from grader.theory.renaming import START, Parts, slips_from
from grader.theory.search import reach
from grader.theory.words import Word
from grader.wording import quote

T = TypeVar("T")
Machine = Grammar | PDA
SIZE_WITHOUT_REFERENCE = 4
_LONGEST_VARIED = 50
_MOST_VARIANTS, _TRIAL_STEPS, _TRIAL_LENGTH, _COUNTED_LENGTH = 1_500, 50_000, 7, 12


class _Variant(NamedTuple):
    machine: Machine
    owner: int
    change: str


def useful(machine: Machine) -> Machine:
    """Drop the rules, or the moves, that no accepted word could use."""
    if isinstance(machine, Grammar):
        return grammars.trim(machine)
    forward: list[list[int]] = [[] for _ in machine.states]
    backward: list[list[int]] = [[] for _ in machine.states]
    for move in machine.moves:
        forward[move.source].append(move.target)
        backward[move.target].append(move.source)
    enders = (
        [m.target for m in machine.moves if m.pop]
        if machine.accept_by == "empty_stack"
        else machine.accepting
    )
    kept = reach(machine.starts, forward) & reach(enders, backward)
    moves = tuple(move for move in machine.moves if move.source in kept and move.target in kept)
    return replace(machine, moves=moves, accepting=machine.accepting & kept)


def _parts(machine: Machine) -> Parts:
    found: dict[int, set[Hashable]] = {}
    if isinstance(machine, Grammar):
        found[START] = {machine.start}
        for head, body in machine.rules:
            found.setdefault(head, set()).add(body)
    else:
        found[START] = set(machine.starts)
        for state in machine.accepting:
            found[state] = {"accepts"}
        for move in machine.moves:
            found.setdefault(move.source, set()).add(tuple(move[1:]))
            found.setdefault(move.target, set())
    return {owner: frozenset(items) for owner, items in found.items()}


def _near(word: tuple[T, ...], items: Sequence[T]) -> Iterator[tuple[T, ...]]:
    """Yield the word with one item taken out, changed or put in, or two neighbours swapped."""
    for at in range(len(word) + 1):
        yield from ((*word[:at], item, *word[at + skip :]) for skip in (0, 1) for item in items)
        yield word[:at] + word[at + 1 :]
        yield word[:at] + word[at : at + 2][::-1] + word[at + 2 :]


def _grammar_variants(grammar: Grammar) -> Iterator[_Variant]:
    heads = list(dict.fromkeys(rule.head for rule in grammar.rules))
    items: list[int | str] = [*grammar.alphabet, *heads]
    for place, rule in enumerate(grammar.rules):
        others, old = grammar.rules[:place] + grammar.rules[place + 1 :], rule_text(grammar, rule)
        yield _Variant(replace(grammar, rules=others), rule.head, f"remove `{old}`")
        for new in (Rule(rule.head, body) for body in dict.fromkeys(_near(rule.body, items))):
            change = f"change `{old}` to `{rule_text(grammar, new)}`"
            yield _Variant(replace(grammar, rules=(*others, new)), rule.head, change)
    for head in heads:
        short = [(), *((a,) for a in items), *((a, b) for a in items for b in items)]
        like = (
            body
            for rule in grammar.rules
            if rule.head == head
            for body in _near(rule.body, grammar.alphabet)
        )
        for new in (Rule(head, body) for body in dict.fromkeys([*short, *like])):
            yield _Variant(
                replace(grammar, rules=(*grammar.rules, new)),
                head,
                f"add `{rule_text(grammar, new)}`",
            )


def _pda_variants(pda: PDA) -> Iterator[_Variant]:
    states = sorted(
        {*pda.starts, *(state for move in pda.moves for state in (move.source, move.target))}
    )
    symbols = sorted({*pda.bottom, *(symbol for move in pda.moves for symbol in move.push)})
    reads: list[Word] = [(), *((symbol,) for symbol in pda.alphabet)]
    tops: list[Word] = [(), *((symbol,) for symbol in symbols)]

    def named(move: StackMove) -> str:
        return (
            f"`{move_label(pda, move)}` from {quote(pda.states[move.source])} to "
            f"{quote(pda.states[move.target])}"
        )

    for state in states:
        change = f"make {quote(pda.states[state])} {'not ' * (state in pda.accepting)}accepting"
        yield _Variant(replace(pda, accepting=pda.accepting ^ {state}), state, change)
        yield _Variant(replace(pda, starts=(state,)), START, f"start in {quote(pda.states[state])}")
    for place, move in enumerate(pda.moves):
        others = pda.moves[:place] + pda.moves[place + 1 :]
        yield _Variant(replace(pda, moves=others), move.source, f"remove {named(move)}")
        changed = [
            *(move._replace(target=state) for state in states),
            *(move._replace(read=read) for read in reads),
            *(move._replace(pop=pop) for pop in tops),
            *(move._replace(push=push) for push in _near(move.push, symbols)),
        ]
        for new in dict.fromkeys(changed):
            yield _Variant(
                replace(pda, moves=(*others, new)),
                move.source,
                f"change {named(move)} to {named(new)}",
            )
    plain = [(read, top, push) for read in reads for top in tops for push in {top: 0, (): 0}]
    for new in (StackMove(s, *action, t) for s in states for t in states for action in plain):
        yield _Variant(replace(pda, moves=(*pda.moves, new)), new.source, f"add {named(new)}")


def _longest_part(machine: Machine) -> int:
    if isinstance(machine, Grammar):
        return max((len(rule.body) for rule in machine.rules), default=0)
    return max((len(move.push) for move in machine.moves), default=0)


def _one_change(
    machine: Machine, target: FreeLanguage, found: Comparison, longest: int | None
) -> _Variant | None:
    if _longest_part(machine) > _LONGEST_VARIED:
        return None
    variants = (
        _grammar_variants(machine) if isinstance(machine, Grammar) else _pda_variants(machine)
    )
    listed = list(islice(variants, _MOST_VARIANTS + 1))
    refuters = [
        (w, inside) for w, inside in ((found.extra, False), (found.missing, True)) if w is not None
    ]
    for variant in listed if len(listed) <= _MOST_VARIANTS else ():
        language = FreeLanguage(variant.machine)
        with suppress(BudgetError):
            if all(
                language.holds(word, Budget(_TRIAL_STEPS)) == inside for word, inside in refuters
            ):
                wrong = next(
                    filter(
                        None, (a ^ b for a, b in paired_levels(language, target, _TRIAL_LENGTH))
                    ),
                    None,
                )
                if wrong:
                    word = language.decode(min(wrong))
                    refuters.insert(0, (word, word in target))
                elif not free_language.compare(language, target, longest).differs:
                    return variant
    return None


def explain(
    judgement: Judgement,
    answer: FreeLanguage,
    machine: Machine,
    target: FreeLanguage,
    found: Comparison,
    longest: int | None,
) -> Credit:
    """Add the hints and return the credit."""
    base = len(target.alphabet)
    wrong = inside = own = total = length = 0
    for length, (left, right) in enumerate(paired_levels(answer, target, _COUNTED_LENGTH)):
        counts = (len(left ^ right), len(right), len(left), base**length)
        wrong, inside, own, total = (
            base * old + new for old, new in zip((wrong, inside, own, total), counts)
        )
    core = useful(machine)
    if own == total or not grammars.useful_rules(answer.conversion[0]):
        what = "every short word" if own else "no word at all"
        judgement.say("hint", "trivial", f"Your answer gives {what}.")
        return Credit(Fraction(0), f"it gives {what}")

    names = machine.variables if isinstance(machine, Grammar) else machine.states
    what = "the rules of" if isinstance(machine, Grammar) else "the moves and the role of"
    slips, size = None, SIZE_WITHOUT_REFERENCE
    if isinstance(target.machine, Grammar | PDA) and type(target.machine) is type(machine):
        reference = _parts(useful(target.machine))
        slips, size = slips_from(_parts(core), reference), sum(map(len, reference.values()))
    if variant := _one_change(core, target, found, longest):
        slips = [variant.owner]
    if slips:
        tell_slips(judgement, slips, names, what)
    if variant:
        judgement.say("solution", "repair", f"To repair it, {variant.change}.")
    only_empty = () in (found.extra, found.missing) and wrong == base**length
    if only_empty:
        judgement.say("hint", "misreading", "Of the words tried, only the empty word is misjudged.")
    by_words = credit.for_errors(Fraction(wrong), Fraction(min(inside, total - inside)), length)
    by_slips = credit.for_slips(
        len(slips) if slips else None, size, bool(by_words), credit.OWN_SLIPS
    )
    return credit.best([by_slips, credit.ONLY_EMPTY_WORD if only_empty else None, by_words])
