"""Sample pushdown automata, and questions on context-free languages."""

import grader
from support.files import write
from support.questions import question

AB = "[a, b]"
ANBN = "start: p\naccept: [f]\nbottom: Z\ntransitions:\n  p: {'a, ε -> A': p, 'ε, ε -> ε': q}\n  q: {'b, A -> ε': q, 'ε, Z -> Z': f}"


def asking(kind, target, more=""):
    return question(f"kind: {kind}, {more} target: {{{target}}}", AB)


def loaded(text, **options):
    return grader.load(write(".", {"in.txt": text}) / "in.txt", ["a", "b"], **options)


def generated(language, longest):
    return {
        "".join(language.decode(word)) for n in range(longest + 1) for word in language.level(n)[0]
    }


def unrolled(recursive, base, depth):
    """Write out `S -> recursive | base` to a depth, with a new variable for S in each round."""
    rounds = [f"<{n}> -> {recursive.replace('S', f'<{n + 1}>')} | {base}" for n in range(depth)]
    return "\n".join([*rounds, f"<{depth}> -> {base}"])
