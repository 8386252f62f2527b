"""Seeded answers for the textbook languages: right ones, slips, and written-out recursions.

The truth about each is settled here, without the grader. An answer is called wrong only with a
word that it or its right original derives, and that a plain Earley parser rejects for the other.
"""

from __future__ import annotations

import json
from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from benchmarks.textbook_languages import Textbook

Rule = tuple[str, tuple[str, ...]]
"""A head and a body. Variables begin with a capital, and the first rule's head is the start."""
DEPTHS = (5, 10, 30)
_NEVER = 999
"""The height of a derivation that never ends."""
_DERIVATIONS = 25
_LONGEST_WITNESS = 330
_SEARCH_EFFORT = 20_000
"""For one answer: the sum of the squares of the lengths that are parsed, before the last one."""


class Answer(NamedTuple):
    sort: str
    kind: str
    text: str
    is_right: bool


def rules_of(grammar: str) -> list[Rule]:
    rules = []
    for line in grammar.split("; "):
        head, bodies = line.split(" -> ")
        rules += [(head, tuple(body.replace("ε", ""))) for body in bodies.split(" | ")]
    return rules


def grammar_text(rules: list[Rule]) -> str:
    def written(item: str) -> str:
        return f"<{item}>" if item[0].isupper() else item

    return "\n".join(f"<{head}> -> {' '.join(map(written, body)) or 'ε'}" for head, body in rules)


def pda_table(moves: str) -> dict[str, object]:
    rows = []
    for move in moves.split("; "):
        source, label, target = move.split()
        read, stack = label.split(",")
        pop, push = stack.split("->")
        rows.append({"from": source, "read": read, "pop": pop, "push": push, "to": target})
    return {"start": "p", "accept": ["f"], "bottom": "Z", "transitions": rows}


def top_down_pda(rules: list[Rule]) -> dict[str, object]:
    """Return the textbook's PDA for a grammar. Each item becomes one CJK stack symbol."""
    items = sorted({item for head, body in rules for item in (head, *body)})
    on_stack = {item: chr(ord("一") + number) for number, item in enumerate(items)}
    moves = [f"p ε,ε->{on_stack[rules[0][0]]} q", "q ε,Z->Z f"]
    for head, body in rules:
        moves.append(f"q ε,{on_stack[head]}->{''.join(map(on_stack.get, body)) or 'ε'} q")
    moves += [f"q {item},{on_stack[item]}->ε q" for item in items if not item[0].isupper()]
    return pda_table("; ".join(moves))


def derives(rules: list[Rule], word: str) -> bool:
    """Earley's algorithm. An entry is a rule's number, how much of it is read, and its start."""
    by_head: dict[str, list[int]] = {}
    for number, (head, _) in enumerate(rules):
        by_head.setdefault(head, []).append(number)
    start = rules[0][0]
    waiting: list[dict[str, list[tuple[int, int, int]]]] = []
    queue = [(number, 0, 0) for number in by_head[start]]
    for place in range(len(word) + 1):
        waiting.append({})
        seen, finished = set(), set()
        for entry in queue:
            if entry in seen:
                continue
            seen.add(entry)
            number, dot, began = entry
            head, body = rules[number]
            if dot < len(body):
                item, advanced = body[dot], (number, dot + 1, began)
                if item not in waiting[place]:
                    queue += [(rule, 0, place) for rule in by_head.get(item, ())]
                waiting[place].setdefault(item, []).append(advanced)
                if (item, place) in finished:
                    queue.append(advanced)
            elif (head, began) not in finished:
                finished.add((head, began))
                queue += waiting[began].get(head, ())
        queue = list(waiting[place].get(word[place : place + 1], ()))
    return (start, 0) in finished


def _random_word(rules: list[Rule], depth: int, rng: Random) -> str | None:
    """Derive a word along one path that is `depth` deep. Everything beside the path ends soon."""
    height: dict[str, int] = {}

    def height_of(body: tuple[str, ...]) -> int:
        return 1 + max((height.get(item, _NEVER) for item in body if item[0].isupper()), default=0)

    for _ in range(len({head for head, _ in rules})):
        for head, body in rules:
            height[head] = min(height.get(head, _NEVER), height_of(body))
    favourite = {rule: rng.random() ** 4 for rule in rules}

    def expanded(item: str, depth: int) -> str:
        if not item[0].isupper():
            return item
        bodies = [body for head, body in rules if head == item and height_of(body) < _NEVER]
        if depth > 0:
            bodies = [body for body in bodies if height_of(body) > 1] or bodies
        elif depth < 0:
            bodies = [body for body in bodies if height_of(body) == height[item]]
        [body] = rng.choices(bodies, [favourite[item, body] for body in bodies])
        variables = [place for place, part in enumerate(body) if part[0].isupper()]
        deep = rng.choice(variables) if variables else None
        return "".join(
            expanded(part, depth - 1 if place == deep else -1) for place, part in enumerate(body)
        )

    return expanded(rules[0][0], depth) if height[rules[0][0]] < _NEVER else None


def is_refuted(changed: list[Rule], right: list[Rule], depth: int, rng: Random) -> bool:
    effort = 0
    for _ in range(_DERIVATIONS):
        for one, other in ((right, changed), (changed, right)):
            word = _random_word(one, rng.choice([depth, depth + 2, depth + 5]), rng)
            if word is None or len(word) > _LONGEST_WITNESS:
                continue
            if not derives(other, word):
                return True
            effort += len(word) ** 2
        if effort > _SEARCH_EFFORT:
            break
    return False


def _unrolled(rules: list[Rule], variable: str, depth: int) -> list[Rule]:
    """Write out a variable's direct recursion: S → aS1b, S1 → aS2b, and so on to a last copy."""
    result = []
    for level in range(depth + 1):
        name, deeper = f"{variable}{level or ''}", f"{variable}{level + 1}"
        for head, body in rules:
            if head != variable and level == 0:
                result.append((head, body))
            elif head == variable and (level < depth or variable not in body):
                result.append((name, tuple(deeper if item == variable else item for item in body)))
    return result


def slipped_rule(rule: Rule, alphabet: str, rng: Random) -> list[Rule]:
    """Return what stands for a rule after one slip, which may be nothing."""
    head, body = rule
    place, symbol = rng.randrange(len(body) + 1), rng.choice(alphabet)
    before, rest = body[:place], body[place:]
    other = rng.choice([(*before, symbol, *rest), (*before, symbol, *rest[1:]), before + rest[1:]])
    return rng.choice([[], [(head, other)], [rule, (head, other)]])


def _changes(
    rules: list[Rule], alphabet: str, rng: Random
) -> Iterator[tuple[str, int, list[Rule]]]:
    """Yield the name, the depth and the rules of each changed grammar. Some are still right."""
    for _ in range(2):
        place = rng.randrange(1, len(rules))
        yield (
            "slip",
            4,
            rules[:place] + slipped_rule(rules[place], alphabet, rng) + rules[place + 1 :],
        )
    recursive = list(dict.fromkeys(head for head, body in rules if head in body))
    for depth in DEPTHS if recursive else ():
        variable = rng.choice(recursive)
        yield f"unrolled to {depth}", depth, _unrolled(rules, variable, depth)
        # The last copy is recursive again, so that only a slip in one deep copy makes this wrong.
        last = f"{variable}{depth}"
        whole = _unrolled(rules, variable, depth) + [
            (last, tuple(last if item == variable else item for item in body))
            for head, body in rules
            if head == variable and variable in body
        ]
        deep = rng.choice([rule for rule in whole if rule[0] == f"{variable}{depth - 1}"])
        others = [rule for rule in whole if rule != deep]
        yield f"slip at depth {depth}", depth, others + slipped_rule(deep, alphabet, rng)


def answers(language: Textbook, seed: int) -> Iterator[Answer]:
    """Yield the right answers, and those of the changed ones that are shown to be wrong."""
    rng = Random(f"{language.name} {seed}")
    for moves in language.pdas:
        yield Answer("right", "pda", json.dumps(pda_table(moves)), True)
    for number, grammar in enumerate(language.grammars):
        right = rules_of(grammar)
        versions = [("right", right)]
        for sort, depth, changed in _changes(right, language.alphabet, rng):
            heads = {head for head, _ in changed}
            defined = all(
                item in heads for _, body in changed for item in body if item[0].isupper()
            )
            if defined and is_refuted(changed, right, depth, rng):
                versions.append((sort, changed))
        for sort, rules in versions:
            yield Answer(sort, "cfg", grammar_text(rules), sort == "right")
            if number == 0:
                text = json.dumps(top_down_pda(rules), ensure_ascii=False)
                yield Answer(sort, "pda", text, sort == "right")
