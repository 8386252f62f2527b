"""The fast simulator and its proofs of looping, against long plain runs."""

import random
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.theory.turing.machines import BLANK, LEFT, RIGHT, STAY, TapeMove, TuringMachine
from grader.theory.turing.outcomes import Ending, Loop
from grader.theory.turing.quick_runs import QuickSimulator
from grader.theory.turing.simulator import Simulator, replay, simulate

SHIFTS = {"L": LEFT, "S": STAY, "R": RIGHT}


def machine_of(*rules, **more):
    """A rule such as "0 a_ xa RS 1" has a symbol and a shift for each tape. State 9 accepts."""

    def symbols(text):
        return tuple(BLANK if char == "_" else char for char in text)

    moves = tuple(
        TapeMove(int(p), symbols(reads), symbols(writes), tuple(map(SHIFTS.get, shifts)), int(q))
        for p, reads, writes, shifts, q in map(str.split, rules)
    )
    states, tapes = tuple("0123456789"), len(moves[0].reads)
    return TuringMachine(("a", "b"), states, 0, frozenset([9]), frozenset(), moves, tapes, **more)


def random_machine(rng):
    size, tapes = rng.randint(1, 4), rng.choice([1, 1, 2])
    symbols = [BLANK, "a", "b"][: rng.randint(2, 3)]
    counts = rng.choice([[1], [1] * 9 + [0], [1] * 6 + [0, 2], [0, 1, 2]])
    moves = []
    for state, reads in product(range(size), product(symbols, repeat=tapes)):
        for _ in range(rng.choice(counts)):
            writes = rng.choice([reads, tuple(rng.choices(symbols, k=tapes))])
            shifts = tuple(rng.choices([LEFT, RIGHT, STAY], [3, 4, 1], k=tapes))
            target = rng.choices([state, rng.randrange(size), size], [8, 20, 1])[0]
            moves.append(TapeMove(state, reads, writes, shifts, target))
    on_entry = rng.random() < 0.8
    accepting = frozenset([size if on_entry else rng.randrange(size)])
    states, is_one_way = tuple(map(str, range(size + 1))), rng.random() < 0.4
    return TuringMachine(
        ("a", "b"), states, 0, accepting, frozenset(), tuple(moves), tapes, is_one_way, on_entry
    )


class PlainRun:
    """A state, a dictionary for each tape, and the heads."""

    def __init__(self, machine, word):
        self.machine, self.state, self.heads = machine, machine.start, [0] * machine.tapes
        self.tapes = [dict(enumerate(word))] + [{} for _ in range(machine.tapes - 1)]

    def moves(self):
        if self.machine.accepts_on_entry and self.state in self.machine.accepting:
            return []
        reads = tuple(tape.get(head, BLANK) for tape, head in zip(self.tapes, self.heads))
        return [move for move in self.machine.moves if move[:2] == (self.state, reads)]

    def take(self, move):
        assert move in self.moves()
        for number, tape in enumerate(self.tapes):
            tape[self.heads[number]] = move.writes[number]
            self.heads[number] += move.shifts[number]
            if self.machine.is_one_way:
                self.heads[number] = max(0, self.heads[number])
        self.state = move.target

    def after(self, move):
        other = PlainRun(self.machine, ())
        other.state, other.heads = self.state, list(self.heads)
        other.tapes = [dict(tape) for tape in self.tapes]
        other.take(move)
        return other


def plain_search(machine, word, most_configurations):
    """Return "accepts", or the length of the longest branch if all halt, or else None."""
    level, depth = [PlainRun(machine, word)], 0
    while most_configurations > 0:
        if any(run.state in machine.accepting and not run.moves() for run in level):
            return "accepts"
        most_configurations -= len(level)
        level = [run.after(move) for run in level for move in set(run.moves())]
        if not level:
            return depth
        depth += 1
    return None


@settings(max_examples=100)
@given(st.integers())
def test_every_outcome_is_borne_out_by_a_plain_run(seed):
    rng = random.Random(seed)
    machine = random_machine(rng)
    word = tuple(rng.choices("ab", [5, 1], k=rng.choice([0, 1, 3, 6, 30])))
    outcome = simulate(machine, word, 600)
    moments = list(replay(machine, word, outcome))
    assert moments[-1].configuration == outcome.last

    run, moves = PlainRun(machine, word), [moment.move for moment in moments[1:]]
    for move in moves:
        run.take(move)
    assert run.heads == [tape.head for tape in outcome.last.tapes]
    for cells, tape in zip(run.tapes, outcome.last.tapes):
        assert all(tape.symbol_at(position) == symbol for position, symbol in cells.items())

    if outcome.ignores_what_follows:
        longer = simulate(machine, (*word, *rng.choices("ab", k=2)), 600)
        assert (longer.ending, longer.steps) == (outcome.ending, outcome.steps)

    searched = plain_search(machine, word, 300)
    if outcome.ending is Ending.ACCEPTS:
        assert run.state in machine.accepting
        assert not run.moves()
    elif outcome.ending is Ending.REJECTS:
        assert not run.moves()
        assert searched in (outcome.steps, None)
    elif outcome.ending is Ending.NEVER_HALTS:
        assert searched is None
        start, period, drifts = outcome.loop
        assert start + period == outcome.steps
        for _ in range(2 + 300 // period):
            heads = list(run.heads)
            for move in moves[start:]:
                run.take(move)
            assert tuple(now - then for now, then in zip(run.heads, heads)) == drifts
    elif not outcome.choices:  # branches take long turns, so a short one may not have had its own
        assert searched is None


@pytest.mark.parametrize(
    ("machine", "word", "loop"),
    [
        (machine_of("0 a a R 1", "1 b b L 0"), "ab", Loop(0, 2, (0,))),
        (machine_of("0 a a R 0", "0 _ _ R 0"), "aaa", Loop(3, 1, (1,))),
        (machine_of("0 a a L 0", "0 _ b L 0"), "a", Loop(1, 1, (-1,))),
        (machine_of("0 _ a R 1", "1 _ _ L 2", "2 a b R 0"), "", Loop(0, 3, (1,))),
        (machine_of("0 a a L 0", is_one_way=True), "a", Loop(0, 1, (0,))),
        (machine_of("0 a_ ab SL 0"), "a", Loop(0, 1, (0, -1))),
        (machine_of("0 _ a R 0", "0 _ b R 0"), "", None),
        (machine_of("0 _ a R 0", "0 _ _ L 1", "1 b b S 9"), "", None),
        (machine_of("0 a a R 1", "0 a a R 2", "2 _ _ R 2"), "a", Loop(1, 1, (1,))),
        (machine_of("0 a a R 0", "0 _ _ L 1", "1 a a L 1", "1 _ _ R 0"), "a" * 500, None),
    ],
)
def test_a_loop_is_proved_and_dated(machine, word, loop):
    outcome = simulate(machine, tuple(word))
    assert outcome.ending is Ending.NEVER_HALTS
    assert loop in (None, outcome.loop)


def test_a_long_drift_that_ends_is_no_loop():
    rightwards = machine_of("0 a b R 0", "0 _ _ S 9")
    assert simulate(rightwards, ("a",) * 5000).ending is Ending.ACCEPTS
    # It erases its way back to the left end of a second tape, which it finds by staying put.
    back = machine_of(
        "0 a_ a_ RR 0", "0 __ _b SL 1", "1 __ _b SL 1", "1 _b _b SS 9", is_one_way=True
    )
    assert simulate(back, ("a",) * 2000).ending is Ending.ACCEPTS


def test_a_branch_that_comes_back_from_far_over_the_blanks_is_followed():
    counts_five = [f"{state} x x L {state + 1}" for state in range(1, 7)]
    machine = machine_of("0 _ x R 0", "0 _ _ L 1", *counts_five, "7 _ _ S 9")
    assert simulate(machine, ()).ending is Ending.ACCEPTS


def test_an_accepting_branch_is_found_beside_one_that_runs_away():
    bouncer = ["1 a a R 1", "1 _ a L 2", "2 a a L 2", "2 _ a R 1"]
    assert simulate(machine_of("0 a a S 1", *bouncer), ("a",)).ending is Ending.OUT_OF_STEPS
    machine = machine_of("0 a a S 1", "0 a a S 3", "3 a a R 3", "3 _ _ S 9", *bouncer)
    assert Simulator(machine).run(("a",) * 6000, 100_000).ending is Ending.ACCEPTS


def test_a_branch_with_many_short_sweeps_is_followed_to_its_end():
    machine = machine_of("0 # # R 1", "0 # # R 2", "1 a a R 1", "1 b x R 1", "1 _ _ S 9")
    outcome = simulate(machine, tuple("#" + "aab" * 20))
    assert "".join(outcome.output) == "#" + "aax" * 20


@pytest.mark.parametrize("needs_tapes", [False, True])
def test_a_quick_run_ends_as_the_simulator_says(needs_tapes):
    rng, settled = random.Random(0), 0
    for _ in range(300):
        simulator = Simulator(random_machine(rng))
        quick = QuickSimulator(simulator.table, needs_tapes)
        for length in (0, 1, 3, 4, 4, 9):
            word = tuple(rng.choices("ab", [5, 1], k=length))
            found = quick.run(word, 400)
            if found.ending is Ending.OUT_OF_STEPS:
                continue
            settled += 1
            outcome = simulator.run(word)
            assert found.ending is outcome.ending
            assert found.ignores_what_follows == outcome.ignores_what_follows
            if needs_tapes:
                assert (found.last.configuration(), found.last.steps) == (
                    outcome.last,
                    outcome.steps,
                )
    assert settled > 500
