"""Whether every word of a grammar lies in a regular language. This is decidable, at all lengths.

It rests on the product of a grammar with a DFA (Bar-Hillel, Perles and Shamir, 1961). The triple
(A, p, q) stands for the words that variable A derives and that take the DFA from p to q. A rule
A → BC makes a word for (A, p, q) out of one for (B, p, r) and one for (C, r, q).

Only the least word of each triple is kept, and the rules are applied until none improves. With v
variables and n states there are at most vn² triples, but a shortest word can be exponentially long.
"""

from __future__ import annotations

from grader.theory.budget import Budget
from grader.theory.context_free.grammars import Body, Grammar, trim
from grader.theory.regular.machines import DFA
from grader.theory.search import grouped
from grader.theory.words import Word, first_word

_Columns = tuple[int, ...]
"""A word as its symbols' places in the alphabet, so that Python compares words in that order."""
_BestWords = dict[int, _Columns]
"""For each state, the shortest and least word yet found that ends in it."""
_SYMBOLS_PER_STEP = 8


def shortest_outside(grammar: Grammar, dfa: DFA, budget: Budget) -> Word | None:
    """Return the shortest and least word that the grammar derives and the DFA rejects."""
    best = _Product(grammar, dfa, budget).least_words()
    outside = (
        tuple(dfa.alphabet[column] for column in word)
        for end, word in best.items()
        if not dfa.accepting[end]
    )
    return first_word(outside, dfa.alphabet)


def states_after(grammar: Grammar, dfa: DFA, budget: Budget) -> dict[tuple[int, int], list[int]]:
    """Return, for each pair (A, p) that can occur, the states q of its triples (A, p, q)."""
    product = _Product(grammar, dfa, budget)
    product.least_words()
    return {pair: sorted(words) for pair, words in product.best.items()}


class _Product:
    """The triples (A, p, q) of a grammar and a DFA, each with its least word."""

    def __init__(self, grammar: Grammar, dfa: DFA, budget: Budget) -> None:
        self._rows, self._budget = dfa.rows, budget
        self._column = {symbol: index for index, symbol in enumerate(dfa.alphabet)}
        self._bodies = grouped(trim(grammar).rules)
        self._start = grammar.start, dfa.start
        self.best: dict[tuple[int, int], _BestWords] = {self._start: {}}
        """`best[A, p][q]`. A pair (A, p) is added when some rule first needs it."""

    def least_words(self) -> _BestWords:
        """Return the least word of the grammar that takes the DFA to each state."""
        while self._improve():
            pass
        return self.best[self._start]

    def _improve(self) -> bool:
        """Apply every rule once. Return whether that found a better word, or a new pair."""
        known = list(self.best.items())
        improved = False
        for (variable, state), best in known:
            for body in self._bodies.get(variable, ()):
                for end, word in self._through(body, state).items():
                    if self._offer(best, end, word):
                        improved = True
        return improved or len(self.best) > len(known)

    def _through(self, body: Body, start: int) -> _BestWords:
        """Return the best words that a rule's body derives, as the DFA reads them from `start`."""
        so_far: _BestWords = {start: ()}
        for item in body:
            longer: _BestWords = {}
            for state, word in so_far.items():
                if isinstance(item, str):
                    column = self._column[item]
                    self._offer(longer, self._rows[state][column], (*word, column))
                else:
                    for end, rest in self.best.setdefault((item, state), {}).items():
                        self._offer(longer, end, word + rest)
            so_far = longer
        return so_far

    def _offer(self, best: _BestWords, end: int, word: _Columns) -> bool:
        """Keep the word if it comes before the best so far in shortlex order, and say if it did."""
        self._budget.spend(1 + len(word) // _SYMBOLS_PER_STEP)
        is_better = end not in best or (len(word), word) < (len(best[end]), best[end])
        if is_better:
            best[end] = word
        return is_better
