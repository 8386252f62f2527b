"""Plain references for derivations: grammars of one-letter items, and all their small trees.

A grammar is a dict such as {"S": ["aSb", ""]}. A tree is a pair of a variable and its children.
"""

from hypothesis import strategies as st

from grader.theory.context_free.grammars import Grammar, Rule

BODIES = st.lists(st.text("abSAB", max_size=3), min_size=1, max_size=3, unique=True)
GRAMMARS = st.fixed_dictionaries(dict.fromkeys("SAB", BODIES))


def as_text(rules):
    return "\n".join(f"{head} -> {' | '.join(b or 'ε' for b in rules[head])}" for head in "SAB")


def as_grammar(rules):
    names = tuple(sorted(rules, key=lambda head: head != "S"))
    symbols = {"a", "b"} | {char for bodies in rules.values() for char in "".join(bodies)} - set(
        names
    )
    numbered = [
        Rule(names.index(head), tuple(names.index(c) if c in names else c for c in body))
        for head in names
        for body in rules[head]
    ]
    return Grammar(tuple(sorted(symbols)), names, 0, tuple(numbered))


def tree_counts(rules, longest):
    """Return how many trees each short word has, counting no further than two."""
    counts = {head: {} for head in rules}
    while True:
        new = {head: {} for head in rules}
        for head, bodies in rules.items():
            for body in bodies:
                ways = {"": 1}
                for item in body:
                    joined = {}
                    for start, one in ways.items():
                        for end, other in counts.get(item, {item: 1}).items():
                            if len(start + end) <= longest:
                                joined[start + end] = joined.get(start + end, 0) + one * other
                    ways = joined
                for word, count in ways.items():
                    new[head][word] = min(2, new[head].get(word, 0) + count)
        if new == counts:
            return counts["S"]
        counts = new


def random_tree(rules, rng, variable="S", depth=4):
    """Returns None if it has not finished at that depth."""
    if depth == 0:
        return None
    for body in rng.sample(rules[variable], len(rules[variable])):
        children = [random_tree(rules, rng, c, depth - 1) if c in rules else c for c in body]
        if None not in children:
            return variable, children
    return None


def forms_of(tree, choose):
    """`choose` picks the next variable from a list of places, as `min` picks the leftmost."""
    row, forms = [tree], []
    while True:
        forms.append("".join(node[0] for node in row))
        places = [place for place, node in enumerate(row) if isinstance(node, tuple)]
        if not places:
            return forms
        place = choose(places)
        row[place : place + 1] = row[place][1]


def is_step(rules, before, after):
    return any(
        before[:place] + body + before[place + 1 :] == after
        for place, item in enumerate(before)
        for body in rules.get(item, ())
    )


def chain(forms):
    return " => ".join(form or "ε" for form in forms)


def brackets(tree):
    if isinstance(tree, str):
        return tree
    return f"[{tree[0]} {' '.join(map(brackets, tree[1])) or 'ε'}]"
