"""The corpus of right grammars and PDAs for textbook languages, and wrong ones made from them."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import yaml

from grader.reading.notation.word_patterns import read_template
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.context_free.grammars import Grammar, Rule
from grader.theory.context_free.pushdown import PDA, StackMove
from grader.theory.context_free.triple_construction import to_grammar

FOLDER = Path(__file__).parents[1] / "fixtures" / "right_answers"


class Pair(NamedTuple):
    name: str
    answer: Grammar | PDA
    target: object


def _word(text):
    return tuple(text.replace("ε", ""))


def grammar(text, alphabet):
    """Read `S -> aSb | A; A -> ε`. The variables are single letters."""
    lines = [line.split("->") for line in text.replace(" ", "").split(";")]
    names = [head for head, _ in lines]
    rules = [
        Rule(head, tuple(names.index(item) if item in names else item for item in _word(body)))
        for head, (_, bodies) in enumerate(lines)
        for body in bodies.split("|")
    ]
    return Grammar(tuple(alphabet), tuple(names), 0, tuple(rules))


def pda(text, alphabet):
    """Read `p a Z AZ p; p ε Z Z f`, where a move is a state, read, pop, push and a state.

    The stack begins as Z. The states f and g accept, and without them an empty stack does.
    """
    moves = [move.split() for move in text.split(";")]
    names = list(dict.fromkeys(name for move in moves for name in (move[0], move[-1])))
    accepting = frozenset(names.index(name) for name in "fg" if name in names)
    stack_moves = tuple(
        StackMove(names.index(source), _word(read), _word(pop), _word(push), names.index(target))
        for source, read, pop, push, target in moves
    )
    mode = "final_state" if accepting else "empty_stack"
    return PDA(tuple(alphabet), tuple(names), (0,), accepting, stack_moves, ("Z",), mode)


def target(written, alphabet):
    if "grammar" in written:
        return grammar(written["grammar"], alphabet)
    if "pda" in written:
        return pda(written["pda"], alphabet)
    over = tuple(written["over"]) if "over" in written else None
    return read_template(written.get("pattern", "w"), written.get("where"), over, tuple(alphabet))


def for_proof(machine):
    return (
        to_grammar(machine, Budget(SEARCH_STEPS)).grammar if isinstance(machine, PDA) else machine
    )


def pairs(file, kind):
    """Return each of the `grammars` or `pdas` of a file, against each target for its language."""
    read = {"grammars": grammar, "pdas": pda}[kind]
    return [
        Pair(
            f"{text} against {written}",
            read(text, language["alphabet"]),
            target(written, language["alphabet"]),
        )
        for language in yaml.safe_load((FOLDER / f"{file}.yaml").read_text("utf-8"))
        for text in language.get(kind, [])
        for written in language["targets"]
    ]


def mutant(original, rng):
    """Return the grammar with a rule dropped, or with an edited rule in its place or beside it."""
    rules = list(original.rules)
    place = rng.randrange(len(rules))
    head, body = rules[place]
    item = rng.choice([*original.alphabet, *(rule.head for rule in rules)])
    cut = rng.randint(0, len(body))
    before, after = body[:cut], body[cut:]
    edited = rng.choice(
        [
            (*before, item, *after),
            (*before, item, *after[1:]),
            (*before, *after[1:]),
            (*before, *after[:2][::-1], *after[2:]),
        ]
    )
    rules[place : place + 1] = rng.choice(
        [[], [Rule(head, edited)], [rules[place], Rule(head, edited)]]
    )
    return replace(original, rules=tuple(rules))


def late_mutant(original, rng, depth):
    """Return a grammar that makes a mutant's mistake only below this depth of a derivation."""
    size = len(original.variables)

    def moved(rule, level, next_level):
        body = (item + next_level * size if isinstance(item, int) else item for item in rule.body)
        return Rule(rule.head + level * size, tuple(body))

    rules = [moved(rule, level, level + 1) for level in range(depth) for rule in original.rules]
    rules += [moved(rule, depth, depth) for rule in mutant(original, rng).rules]
    names = tuple(map(str, range(size * (depth + 1))))
    return replace(original, variables=names, rules=tuple(rules))


def random_grammar(rng):
    def body():
        return "".join(rng.choices("aabbSA", k=rng.choice([0, 1, 1, 2, 2, 3, 3, 4]))) or "ε"

    rules = [f"{head} -> " + "|".join(body() for _ in range(rng.randint(2, 4))) for head in "SA"]
    return grammar(";".join(rules), "ab")
