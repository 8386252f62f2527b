"""A shortest word through each rule of a grammar, after Purdom (1972).

A rule that only very long words use would escape a comparison of short words, and random ones too.
To exercise A → BC, find the shortest u and v for which the start derives uAv, and put a shortest
word of B and one of C between them.

Both searches settle the shortest candidate first, as Dijkstra's algorithm does (Knuth, 1977), so m
pieces take O(m log m) comparisons. Words are strings, as in enumeration.py.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterator

from grader.theory.context_free.parsing import Parser
from grader.theory.search import grouped

_LONGEST = 300
"""Shortest words can be exponentially long, so both searches stop at this many symbols."""


def covering_words(parser: Parser) -> Iterator[str]:
    """Yield a shortest word through each piece of each rule. A word may come more than once."""
    shortest = _shortest_words(parser)
    bodies = grouped((head, body) for head, body, _ in parser.pieces)
    # An entry says that the start derives the item between these two words, of this total length.
    heap = [(0, "", "", parser.start)]
    settled = set()
    while heap:
        length, before, after, item = heapq.heappop(heap)
        if item in settled or length > _LONGEST:
            continue
        settled.add(item)
        for body in bodies.get(item, ()):
            if not all(part in shortest for part in body):
                continue
            words = [shortest[part] for part in body]
            yield before + "".join(words) + after
            for place, part in enumerate(body):
                left = before + "".join(words[:place])
                right = "".join(words[place + 1 :]) + after
                heapq.heappush(heap, (len(left) + len(right), left, right, part))


def _shortest_words(parser: Parser) -> dict[int, str]:
    """Return the shortest and least word of each item, unless it is too long."""
    users = grouped((item, piece) for piece in parser.pieces for item in piece.body)
    # An entry is a length, a word of that length, and an item that derives it.
    heap = [(0, "", item) for item in parser.nullable]
    heap += [(1, chr(symbol), symbol) for symbol in range(parser.symbol_count)]
    heapq.heapify(heap)
    shortest: dict[int, str] = {}
    while heap:
        length, word, item = heapq.heappop(heap)
        if item in shortest or length > _LONGEST:
            continue
        shortest[item] = word
        for head, body, _ in users.get(item, ()):
            if all(part in shortest for part in body):
                whole = "".join(shortest[part] for part in body)
                heapq.heappush(heap, (len(whole), whole, head))
    return shortest
