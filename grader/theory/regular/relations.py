"""Relations between words of equal length, as automata whose symbols are pairs such as `a/b`.

The word `a/b a/a` relates aa to ba, and an automaton over pairs relates whatever its words do. Such
relations are closed under projection and composition (Elgot and Mezei, 1965). Projection takes
linear time, and composition is a product construction.

Side 0 of a pair is its left, and side 1 its right.
"""

from __future__ import annotations

from dataclasses import replace

from grader.theory.budget import Budget
from grader.theory.regular.conversions import split_words
from grader.theory.regular.epsilon_closure import without_empty_moves
from grader.theory.regular.machines import NFA, Move
from grader.theory.regular.state_names import numbered
from grader.theory.words import Alphabet, Word

_STEPS_PER_MOVE = 4


def pair_alphabet(alphabet: Alphabet) -> Alphabet:
    """Return every pair of symbols: for a and b, that is a/a, a/b, b/a and b/b."""
    return tuple(f"{left}/{right}" for left in alphabet for right in alphabet)


def is_pairs(alphabet: Alphabet) -> bool:
    """Whether there are symbols, and each is two symbols with a slash between them."""
    return bool(alphabet) and all(symbol[1:-1].count("/") == 1 for symbol in alphabet)


def component(word: Word, side: int) -> Word:
    """Return one side of a word of pairs."""
    return tuple(symbol.split("/")[side] for symbol in word)


def project(relation: NFA, side: int, alphabet: Alphabet) -> NFA:
    """Return an NFA for the words on one side of the relation. `alphabet` has their symbols."""
    moves = (move._replace(label=component(move.label, side)) for move in relation.moves)
    return replace(relation, alphabet=alphabet, moves=tuple(dict.fromkeys(moves)))


def identity(language: NFA) -> NFA:
    """Relate each word of the language to itself."""
    moves = tuple(
        Move(source, tuple(f"{symbol}/{symbol}" for symbol in label), target)
        for source, label, target in language.moves
    )
    return replace(language, alphabet=pair_alphabet(language.alphabet), moves=moves)


def join(first: NFA, second: NFA, budget: Budget) -> NFA:
    """Relate u to w if the first relates u to some v that the second relates to w.

    The result runs both machines: it reads a/c where the first reads some a/b and the second b/c.
    """
    left = without_empty_moves(split_words(first))
    right = without_empty_moves(split_words(second))
    sides = [symbol.split("/") for symbol in first.alphabet]
    chains = [(a, b, c) for a, b in sides for middle, c in sides if middle == b]

    queue = [(p, q) for p in left.starts for q in right.starts]
    number = {pair: index for index, pair in enumerate(queue)}
    starts = tuple(number.values())
    moves = []
    for source, (p, q) in enumerate(queue):
        for a, b, c in chains:
            for after_p in left.cells.get((p, (f"{a}/{b}",)), ()):
                for after_q in right.cells.get((q, (f"{b}/{c}",)), ()):
                    pair = after_p, after_q
                    if pair not in number:
                        number[pair] = len(queue)
                        queue.append(pair)
                    moves.append(Move(source, (f"{a}/{c}",), number[pair]))
                    budget.spend(_STEPS_PER_MOVE)
    accepting = frozenset(
        state for (p, q), state in number.items() if p in left.accepting and q in right.accepting
    )
    distinct_moves = tuple(dict.fromkeys(moves))
    return NFA(first.alphabet, numbered(len(queue)), starts, accepting, distinct_moves)
