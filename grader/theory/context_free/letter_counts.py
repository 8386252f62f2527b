"""Which lengths a grammar's words have, and how many times they can hold a symbol.

The words of S → aaSb | ε have the lengths 0, 3, 6, … and hold 0, 2, 4, … a's. If another grammar
has a word with five a's, the two differ, and that word shows it. This looks far past the length up
to which all words can be compared, because it keeps only one word for each count.

With A → BC, a count of B plus a count of C is a count of A. Sets of counts are bitsets, so adding
one count to a whole set is a shift. Counts up to n take O(n) shifts for each piece.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container
from contextlib import suppress

from grader.errors import BudgetError
from grader.theory.bitsets import bits
from grader.theory.budget import Budget
from grader.theory.context_free.parsing import Parser
from grader.theory.context_free.recursion import LONGEST_WORD
from grader.theory.search import grouped


def words_by_count(
    parser: Parser, counted: Container[int], most: int, budget: Budget
) -> dict[int, str]:
    """Return, for each n up to `most`, a word with n counted symbols, if the budget finds one.

    To get a word of each length, count every symbol. Words past LONGEST_WORD are not followed up.
    """
    uses = grouped(
        (item, (piece, place)) for piece in parser.pieces for place, item in enumerate(piece.body)
    )
    up_to_most = (1 << (most + 1)) - 1
    counts: dict[int, int] = defaultdict(int)
    words: dict[int, dict[int, str]] = defaultdict(dict)
    queue: list[tuple[int, int]] = []

    def enter(item: int, count: int, word: str) -> None:
        if count not in words[item] and len(word) <= LONGEST_WORD:
            counts[item] |= 1 << count
            words[item][count] = word
            queue.append((item, count))

    def follow_up(item: int, count: int) -> None:
        word = words[item][count]
        budget.spend(1 + len(uses.get(item, ())))
        for (head, body, _), place in uses.get(item, ()):
            if len(body) == 1:
                enter(head, count, word)
                continue
            other = body[1 - place]
            new_totals = (counts[other] << count) & up_to_most & ~counts[head]
            if not new_totals:
                continue
            for total in bits(new_totals):
                budget.spend(1)
                beside = words[other][total - count]
                enter(head, total, word + beside if place == 0 else beside + word)

    for item in parser.nullable:
        enter(item, 0, "")
    for symbol in range(parser.symbol_count):
        enter(symbol, 1 if symbol in counted else 0, chr(symbol))
    with suppress(BudgetError):
        for item, count in queue:
            follow_up(item, count)
    return words[parser.start]
