"""Grammars as plain dicts, with references that share no code with the grader.

In `{"S": [("a", "S"), ()]}` the keys are the variables, and the first is the start.
"""

from hypothesis import strategies as st


@st.composite
def grammars(draw, linear=None):
    """`linear` may be "right" or "left"."""
    variables = "SAB"[: draw(st.integers(1, 3))]
    items = st.sampled_from("ab" + variables)
    body = st.lists(items, max_size=4).map(tuple)
    if linear:
        ending = st.sampled_from(["", *variables])
        body = st.tuples(st.text("ab", max_size=2), ending).map(lambda two: tuple("".join(two)))
    if linear == "left":
        body = body.map(lambda items: items[::-1])
    return {head: draw(st.lists(body, min_size=1, max_size=3, unique=True)) for head in variables}


def plain(grammar):
    """Return one of the grader's grammars as a dict. Its variables stay numbers."""
    rules = {variable: [] for variable in (grammar.start, *range(len(grammar.variables)))}
    for head, body in grammar.rules:
        rules[head].append(body)
    return rules


def as_text(rules):
    rows = [(head, [" ".join(body) or "ε" for body in own]) for head, own in rules.items() if own]
    return "".join(f"{head} -> {' | '.join(bodies)}\n" for head, bodies in rows)


def words_by_variable(rules, longest):
    """Apply every rule to the words found so far, until none is new."""
    words = {head: set() for head in rules}
    while True:
        before = sum(map(len, words.values()))
        for head, bodies in rules.items():
            for body in bodies:
                made = {()}
                for item in body:
                    parts = words.get(item, {(item,)})
                    made = {u + v for u in made for v in parts if len(u + v) <= longest}
                words[head] |= made
        if sum(map(len, words.values())) == before:
            return words


def words_of(rules, longest):
    return words_by_variable(rules, longest)[next(iter(rules))]


def is_in_chomsky_form(rules):
    start = next(iter(rules))
    start_is_used = any(start in body for bodies in rules.values() for body in bodies)
    for head, bodies in rules.items():
        for body in bodies:
            are_variables = [item in rules for item in body]
            is_start_rule = not body and head == start and not start_is_used
            if are_variables not in ([True, True], [False]) and not is_start_rule:
                return False
    return True
