"""Single methods against brute force. Inclusions are far commoner than equalities, so test more."""

import random
from contextlib import suppress
from itertools import product

from support.right_answers import grammar, mutant, random_grammar, target

from grader.errors import BudgetError
from grader.theory.budget import Budget
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.proofs.count_languages import within_by_weights
from grader.theory.context_free.proofs.flattening import flattened
from grader.theory.context_free.proofs.linear_conditions import OutOfScope
from grader.theory.context_free.proofs.proper_grammars import simplify
from grader.theory.context_free.proofs.prover import PROOF_STEPS, prove_equal
from grader.theory.context_free.proofs.semilinear_sets import symbol_counts
from grader.theory.context_free.proofs.stack_summaries import within_by_imitation
from grader.theory.context_free.proofs.template_grammars import template_grammar

INCLUSIONS = {
    "weights": within_by_weights,
    "imitation": lambda inner, outer, budget: within_by_imitation(inner, outer, 2, budget),
    "flattening": lambda inner, outer, budget: within_by_imitation(
        inner, flattened(outer, budget), 1, budget
    ),
}


def words(machine, longest):
    """Return the non-empty words."""
    language = FreeLanguage(machine)
    return {word for length in range(1, longest + 1) for word in language.level(length).words}


def check_inclusions(rng, count, steps=10_000):
    """Return how many inclusions each method proved."""
    proofs = dict.fromkeys(INCLUSIONS, 0)
    for _ in range(count):
        one = random_grammar(rng)
        inner, outer = rng.sample([one, mutant(one, rng)], 2)
        proper = [simplify(side, Budget(PROOF_STEPS)) for side in (inner, outer)]
        for name, method in INCLUSIONS.items():
            with suppress(BudgetError):
                if method(*proper, Budget(steps)):
                    assert words(inner, 8) <= words(outer, 8), (name, inner, outer)
                    proofs[name] += 1
    return proofs


def check_counts(rng, count, longest=7):
    """Return for how many grammars the semilinear set was found."""
    found = 0
    for _ in range(count):
        original = random_grammar(rng)
        proper = simplify(original, Budget(PROOF_STEPS))
        with suppress(BudgetError):
            vectors = set()
            for base, periods in symbol_counts(proper.bodies, proper.start, 2, Budget(20_000)):
                reached = {base}
                for (a, b), _ in product(periods, range(longest)):
                    reached |= {(x + a, y + b) for x, y in reached if x + y < longest}
                vectors |= {vector for vector in reached if sum(vector) <= longest}
            assert vectors == {(w.count("\0"), w.count("\1")) for w in words(original, longest)}
            found += 1
    return found


def random_condition(rng, unknowns):
    def side():
        term = f"{rng.randint(1, 2)} {rng.choice(unknowns)} + {rng.randint(0, 2)}"
        return rng.choice([term, f"({term}) mod {rng.randint(2, 4)}", str(rng.randint(0, 3))])

    def comparison():
        return f"{side()} {rng.choice(['<', '<=', '=', '!=', '>=', '>'])} {side()}"

    return f"{comparison()} {rng.choice(['and', 'or', 'and not'])} {comparison()}"


def check_templates(rng, count):
    """Return how many random templates got a grammar, and were proved equal to it."""
    patterns = {
        "a^n b^{m+1}": ["n", "m", "count(b)"],
        "a^n b^m a^k": ["n", "m", "k", "count(a)"],
        "a^{2n} b^m a^n": ["n", "m"],
        "u v u^R": ["|u|", "|v|", "count(a)", "count(b, u)"],
        "(ab)^n w b^n": ["n", "|w|", "count(a, w)"],
    }
    proofs = 0
    for pattern in rng.choices(list(patterns), k=count):
        written = {"pattern": pattern, "where": random_condition(rng, patterns[pattern])}
        template = target(written, "ab")
        with suppress(BudgetError, OutOfScope):
            derived = template_grammar(template, Budget(5_000))
            assert words(derived, 7) == words(template, 7), written
            proofs += prove_equal(derived, template, Budget(40_000))
        for other in ("S -> aSb | b", "S -> aS | Sb | b", "S -> aSa | B; B -> bB | ε"):
            if prove_equal(grammar(other, "ab"), template, Budget(10_000)):
                assert words(grammar(other, "ab"), 12) == words(template, 12), (other, written)
    return proofs


def test_each_inclusion_that_is_proved_holds():
    assert min(check_inclusions(random.Random(1), 60).values()) >= 1


def test_semilinear_sets_hold_the_counts_of_the_words():
    assert check_counts(random.Random(2), 60) >= 30


def test_the_grammar_of_a_template_has_its_words():
    assert check_templates(random.Random(3), 25) >= 5
