"""Short formulas over tests, against trying every one."""

from itertools import product
from random import Random

from grader.theory import decision_lists

SIZE = 60


def random_tests(rng, count=12):
    masks = [rng.getrandbits(SIZE) for _ in range(count)]
    return masks, decision_lists.Separator(masks, range(1, count + 1), SIZE)


def evaluate(steps, masks):
    met = masks[steps[-1][0]]
    for test, joint in reversed(steps[:-1]):
        met = met & masks[test] if joint == "and" else met | masks[test]
    return met


def sides(rng, met):
    """A quarter of the examples do not matter."""
    matter = rng.getrandbits(SIZE) | rng.getrandbits(SIZE)
    return met & matter, ~met & matter


def test_a_hidden_formula_is_found_and_judges_every_example_rightly():
    rng = Random(1)
    for joints in [*product(("and", "or"), repeat=1), *product(("and", "or"), repeat=2)] * 30:
        masks, tests = random_tests(rng)
        chosen = rng.sample(range(len(masks)), len(joints) + 1)
        inside, outside = sides(rng, evaluate(list(zip(chosen, [*joints, None])), masks))
        found = tests.separating(inside, outside, 3)
        assert found.met == evaluate(found.steps, masks)
        assert (found.met & inside, found.met & outside) == (inside, 0)


def test_the_cheapest_formula_within_the_length_is_taken():
    tests = decision_lists.Separator([0b0111, 0b1011, 0b10011, 0b00011], [2, 2, 3, 9], 5)
    assert tests.separating(0b0011, 0b1100, 3).steps == ((2, None),)
    assert tests.separating(0b0011, 0b11100, 3).cost == 4
    assert tests.separating(0b0011, 0b11100, 1).steps == ((3, None),)
    assert tests.separating(0b0001, 0b0010, 3) is None


def test_a_part_never_holds_outside():
    rng, found = Random(2), 0
    for _ in range(100):
        masks, tests = random_tests(rng)
        inside, outside = sides(rng, masks[0] & masks[1] | rng.getrandbits(SIZE) & masks[2])
        for formula in tests.best_parts(inside, outside, 0.1):
            assert formula.met == evaluate(formula.steps, masks)
            assert formula.share_of(inside) >= 0.1
            assert not formula.met & outside
            found += 1
    assert found > 50
