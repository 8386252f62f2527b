"""Where a grammar is recursive, and how far it gets without being so.

Both of these grammars give aⁿbⁿ for n up to 3:

    S → aSb | ε            S → aAb | ε,  A → aBb | ε,  B → ab | ε

The first is recursive, and its rules have all been seen at work by length 2. The second is finite,
and can put off its first mistake until length 8. A grammar's *span* measures this: it is the length
of a long word that needs no recursion, here 2 and 6. A test must go past the span to mean much.

The graph here has an edge from each piece's head to its items. Words are strings, as in
enumeration.py.
"""

from __future__ import annotations

import heapq

from grader.theory.context_free.parsing import Parser
from grader.theory.search import grouped

LONGEST_WORD = 1_000
"""Even a shortest word can be exponentially long, so no word is built past this many symbols."""


def _finishing_order(parser: Parser) -> list[int]:
    """Return the items in the order in which a depth-first search from the start leaves them."""
    below = grouped((head, item) for head, body, _ in parser.pieces for item in body)
    order = []
    seen = {parser.start}
    stack = [(parser.start, iter(below.get(parser.start, ())))]
    while stack:
        here, untried = stack[-1]
        item = next(untried, None)
        if item is None:
            order.append(here)
            stack.pop()
        elif item not in seen:
            seen.add(item)
            stack.append((item, iter(below.get(item, ()))))
    return order


def components(parser: Parser) -> dict[int, int]:
    """Label the items, so that two share a label if each can derive the other.

    These are the graph's strongly connected components, found by Kosaraju's algorithm.
    """
    above = grouped((item, head) for head, body, _ in parser.pieces for item in body)
    label: dict[int, int] = {}
    for root in reversed(_finishing_order(parser)):
        queue = [root]
        for item in queue:
            if item not in label:
                label[item] = root
                queue += above.get(item, ())
    return label


def is_finite(parser: Parser) -> bool:
    """Whether no item derives itself together with some symbols."""
    component, nonempty = components(parser), shortest_nonempty_words(parser)
    for head, body, _ in parser.pieces:
        if len(body) == 2:
            for inner, beside in (body, body[::-1]):
                adds_symbols = beside in nonempty or beside not in parser.nullable
                if adds_symbols and component[inner] == component[head]:
                    return False
    return True


def span(parser: Parser) -> int:
    """Return the length of a longest word, if each recursive use of an item gives its shortest.

    A use is recursive if it leads back up the depth-first search's path.
    """
    length = {item: len(word) for item, word in shortest_nonempty_words(parser).items()}
    length |= dict.fromkeys(parser.nullable, 0)
    bodies = grouped((head, body) for head, body, _ in parser.pieces)
    for item in _finishing_order(parser):
        if item >= parser.symbol_count:
            totals = [
                sum(length.get(part, LONGEST_WORD) for part in body)
                for body in bodies.get(item, ())
            ]
            length[item] = max(totals, default=0)
    return length[parser.start]


def shortest_nonempty_words(parser: Parser) -> dict[int, str]:
    """Return the shortest and least word of each item other than ε, unless it is too long."""
    users = grouped((item, piece) for piece in parser.pieces for item in piece.body)
    # An entry is a length, a word of that length, and an item that derives it.
    heap = [(1, chr(symbol), symbol) for symbol in range(parser.symbol_count)]
    shortest: dict[int, str] = {}
    while heap:
        length, word, item = heapq.heappop(heap)
        if item in shortest or length > LONGEST_WORD:
            continue
        shortest[item] = word
        for head, body, _ in users.get(item, ()):
            others = list(body)
            others.remove(item)
            if all(other in parser.nullable for other in others):
                heapq.heappush(heap, (length, word, head))
            elif all(part in shortest for part in body):
                whole = "".join(shortest[part] for part in body)
                heapq.heappush(heap, (len(whole), whole, head))
    return shortest
