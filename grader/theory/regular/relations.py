"""Relations between words of equal length, as automata whose symbols are pairs such as `a/b`."""

from __future__ import annotations

from dataclasses import replace

from grader.theory.budget import Budget
from grader.theory.regular.conversions import split_words
from grader.theory.regular.epsilon_closure import without_empty_moves
from grader.theory.regular.machines import NFA, Move
from grader.theory.regular.state_names import numbered
from grader.theory.words import Alphabet, Word


def pair_alphabet(alphabet: Alphabet) -> Alphabet:
    return tuple(f"{left}/{right}" for left in alphabet for right in alphabet)


def is_pairs(alphabet: Alphabet) -> bool:
    return bool(alphabet) and all(symbol[1:-1].count("/") == 1 for symbol in alphabet)


def component(word: Word, side: int) -> Word:
    return tuple(symbol.split("/")[side] for symbol in word)


def project(relation: NFA, side: int, alphabet: Alphabet) -> NFA:
    moves = (move._replace(label=component(move.label, side)) for move in relation.moves)
    return replace(relation, alphabet=alphabet, moves=tuple(dict.fromkeys(moves)))


def identity(language: NFA) -> NFA:
    """Relate each word of the language to itself."""
    moves = (move._replace(label=tuple(f"{s}/{s}" for s in move.label)) for move in language.moves)
    return replace(language, alphabet=pair_alphabet(language.alphabet), moves=tuple(moves))


def join(first: NFA, second: NFA, budget: Budget) -> NFA:
    """Relate u to w if the first relates u to some v that the second relates to w."""
    left, right = (without_empty_moves(split_words(nfa)) for nfa in (first, second))
    sides = [symbol.split("/") for symbol in first.alphabet]
    queue = [(p, q) for p in left.starts for q in right.starts]
    number = {pair: index for index, pair in enumerate(queue)}
    starts = tuple(number.values())
    chains = [(a, b, d) for a, b in sides for c, d in sides if b == c]
    moves = []
    for source, (p, q) in enumerate(queue):
        for a, b, d in chains:
            for after_p in left.cells.get((p, (f"{a}/{b}",)), ()):
                for after_q in right.cells.get((q, (f"{b}/{d}",)), ()):
                    if number.setdefault((after_p, after_q), len(queue)) == len(queue):
                        queue.append((after_p, after_q))
                    moves.append(Move(source, (f"{a}/{d}",), number[after_p, after_q]))
                    budget.spend(4)
    accepting = (n for (p, q), n in number.items() if p in left.accepting and q in right.accepting)
    return NFA(
        first.alphabet, numbered(len(queue)), starts, frozenset(accepting), (*dict.fromkeys(moves),)
    )
