"""Marking a run step by step, and the questions that cannot be asked."""

import random
from fractions import Fraction

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from support.questions import judge, question, said
from support.traced_machines import (
    COIN,
    COUNTER,
    DFA,
    LOOPER,
    MEALY,
    NFA,
    PALINDROMES,
    TURING,
    pda,
    tracing,
)

from grader import GraderError
from grader.results.exhibits import TapeRun, Trace


@pytest.mark.parametrize(
    ("answer", "share", "told"),
    [
        ("q0, q1, q0, q0, q1, q2", "4/5", "Step 2, `q0`, does not follow from `q1` on `a`."),
        ("q0, q1, q1, q2, q0, q1", "4/5", "Step 2, `q1`, does not follow"),
        ("q0, q1, q2, q0, q1", "4/5", "A step is left out before step 3"),
        ("q1, q2, q2, q0, q1", "5/6", "The start is left out."),
        ("q0, q1, q2", "2/5", "Your run stops at `q2`, but the machine goes on."),
        ("q0, q1, q2, q2, q0, q1, q2, q0", "5/6", "The run is over after step 5"),
        ("q0, q1, q7, q2, q0, q1", "4/5", "`q7` is no state of this machine."),
        ("q0, q1, q2, q2, q0, q1, accepted", "5/6", "does not show that the word is accepted"),
        ("q0 -a-> q1 -a-> q2 -a-> q2 -a-> q0 -a-> q1", "4/5", "the symbol on the arrow"),
    ],
)
def test_a_slip_is_named_and_charged_once(answer, share, told):
    verdict = judge(tracing(DFA, "aabaa"), answer)
    assert (verdict.status, verdict.share) == ("wrong", Fraction(share))
    assert told in said(verdict)
    assert len(said(verdict, "wrong-step").splitlines()) == 1


@pytest.mark.parametrize(
    ("machine", "word", "answer"),
    [
        (DFA, "aab", yaml.dump(DFA)),
        (DFA, "bba", "q0"),
        (DFA, "bba", "q0, q0, q0, q0"),
        (DFA, "bba", "(q0, bba) ⊢ (q0, ba) ⊢ (q0, a) ⊢ (q0, ε)"),
        (NFA, "aba", "[[p], [p], [p], [p]]"),
        (NFA, "aba", "{p}, ∅, ∅, ∅"),
        (MEALY, "aba", "000"),
        (COIN, "aa", "[[1, 0], [1, 0], [1, 0]]"),
        (pda(), "ab", "(p, ab, Z) ⊢ (f, ε, ε)"),
        (TURING, "ab", "q0 a b\nX Y accept"),
    ],
)
def test_no_work_earns_nothing(machine, word, answer):
    verdict = judge(tracing(machine, word), answer)
    assert (verdict.status, verdict.share) == ("wrong", 0)


def test_a_run_of_an_accepted_word_must_not_get_stuck():
    assert "gets stuck" in said(judge(tracing(NFA, "aba"), "p -a-> r"))
    assert judge(tracing(NFA, "abb"), "p -a-> r").status == "correct"
    assert judge(tracing(PALINDROMES, "aa"), "(p,aa,Z) ⊢ (q,aa,Z) ⊢ (f,aa,ε)").status == "wrong"


def test_one_run_that_fails_does_not_reject_the_word():
    asked = tracing(NFA, "aba")
    assert judge(asked, "p, p, p, p (rejected)").status == "correct"
    assert judge(asked, "p, p, p, p, so aba is rejected").status == "wrong"


def test_the_instructor_can_narrow_what_will_do():
    assert judge(tracing(NFA, "aba", "accepting: true"), "p, p, p, p").status == "wrong"
    assert judge(tracing(NFA, "aba", "form: sets"), "p, p, p, r").status == "wrong"
    both = tracing(MEALY, "aba", "form: both")
    assert "writes is missing" in said(judge(both, "s, t, t, s"))
    assert judge(both, "s, t, t, s\noutput: 001").status == "correct"
    assert [w.code for w in tracing(NFA, "aba").review().warnings] == ["no-work"]
    assert not tracing(NFA, "aba", "accepting: true").review().warnings


@pytest.mark.parametrize(
    "answer", ["s, t, s, s\nSo the output is 001.", "s, t, t, s\noutput: 011", "s, t/0, t/1, s/1"]
)
def test_states_and_outputs_are_both_checked(answer):
    assert judge(tracing(MEALY, "aba"), answer).status == "wrong"


def test_the_top_of_the_stack_stays_on_one_side():
    answer = "(p,aabb,Z) ⊢ (p,abb,AZ) ⊢ (p,bb,ZAA) ⊢ (q,b,AZ) ⊢ (q,ε,Z) ⊢ (f,ε,ε)"
    verdict = judge(tracing(pda(), "aabb"), answer)
    assert (verdict.share, "Look at the stack" in said(verdict)) == (Fraction(4, 5), True)


def test_the_tape_may_have_a_left_end():
    machine = {"start": "s", "accept": ["h"], "transitions": {"s": {"a -> X, L": "h"}}}
    assert judge(tracing(machine, "a", "tape: one_way"), "sa ⊢ hX").status == "correct"
    assert judge(tracing(machine, "a"), "sa ⊢ hX").status == "wrong"


def test_a_turing_machine_with_choices_may_take_any_branch_that_is_not_stuck():
    moves = {"s": {"a -> R": "s", "a -> X, R": "t"}, "t": {"_ -> S": "yes", "a -> S": "no"}}
    asked = tracing({"start": "s", "accept": ["yes"], "reject": ["no"], "transitions": moves}, "aa")
    assert judge(asked, "s a a, a s a, a X t, a X yes").status == "correct"
    assert judge(asked, "s a a, X t a, X no a").status == "correct"
    assert "gets stuck" in said(judge(asked, "s a a, a s a, a a s"))


def test_only_answers_that_are_alike_share_a_mistake():
    asked = tracing(DFA, "aab")
    answers = ["q0, q1, q0, q0", "q_0 -a-> q_1 -a-> q_0 -b-> q_0", "q0, q1, q1, q0"]
    first, respelt, other = (judge(asked, answer).identity for answer in answers)
    assert first == respelt != other


def test_the_first_fault_is_marked_from_the_level_counterexample():
    for level, marks in (("verdict", [False] * 4), ("hint", [False, False, True, False])):
        verdict = judge(tracing(DFA, "aab", f"feedback: {level}"), "q0, q1, q0, q0")
        [run] = (item for item in verdict.exhibits if isinstance(item, Trace))
        assert [frame.is_marked for frame in run.frames] == marks
        assert verdict.drawing.runner is None
    verdict = judge(tracing(TURING, "ab", "feedback: hint"), "q0ab, Xq1b, Xq2Y")
    [run] = (item for item in verdict.exhibits if isinstance(item, TapeRun))
    assert [frame.step for frame in run.frames if frame.remark] == [2]


PUSHER = {"start": "p", "accept": ["f"], "transitions": {"p": {"ε, ε -> A": "p"}, "f": {}}}


@pytest.mark.parametrize(
    ("machine", "word", "more", "told"),
    [
        (LOOPER, "ab", "", "never halts"),
        (COUNTER, "b", "", "has not halted"),
        (PUSHER, "a", "", "does not halt"),
        (TURING, "a" * 12 + "b" * 12, "", "At most 200"),
        (NFA, "ab", "accepting: true", "no run accepts"),
        (NFA, "ab", "form: outputs", "`sets` or `run`"),
    ],
)
def test_a_run_that_cannot_be_asked_for_is_refused(machine, word, more, told):
    with pytest.raises(GraderError, match=told):
        tracing(machine, word, more)


@pytest.mark.parametrize("written", ["{regex: 01*}", "{grammar: S -> 0S1 | 01}"])
def test_a_regex_or_a_grammar_points_to_derivation(written):
    with pytest.raises(GraderError, match="kind: derivation"):
        question(f"kind: trace, given: {written}, word: '01'")


# Plain references. Each returns a machine, and its run on the word in some books' notations.

STATES = ["q1", "q2", "q3"]


def _sets(rng, word):
    moves = {q: {s: rng.sample(STATES, rng.randint(1, 2)) for s in "ab"} for q in STATES}
    moves["q1"]["a"] = ["q1", "q2"]
    moves[rng.choice(STATES)]["ε"] = [rng.choice(STATES)]

    def closed(states):
        for _ in STATES:
            states = states | {to for q in states for to in moves[q].get("ε", ())}
        return states

    run = [closed({"q1"})]
    for symbol in word:
        run.append(closed({to for q in run[-1] for to in moves[q][symbol]}))
    steps = ["{" + ", ".join(sorted(states)) + "}" for states in run]
    return {"start": "q1", "accept": ["q3"], "transitions": moves}, [steps]


def _outputs(rng, word):
    moves = {q: {s: (rng.choice(STATES), rng.choice("01")) for s in "ab"} for q in STATES}
    state, plain, written = "q1", ["q1"], ["q1"]
    for symbol in word:
        state, output = moves[state][symbol]
        plain.append(state)
        written.append(f"{state}/{output}")
    rows = {q: {f"{s}/{out}": to for s, (to, out) in row.items()} for q, row in moves.items()}
    return {"start": "q1", "transitions": rows}, [plain, written]


def _stacks(rng, word):
    def move(top):
        return rng.choice(STATES), rng.choice(["", "A", "BA"]) + "Z" * top.count("Z")

    moves = {(q, s, top): move(top) for q in STATES for s in "ab" for top in "ABZ"}
    run = [("q1", word, "Z")]
    for symbol in word:
        state, rest, stack = run[-1]
        target, push = moves[state, symbol, stack[0]]
        run.append((target, rest[1:], push + stack[1:]))
    rows = {q: {} for q in STATES}
    for (state, symbol, top), (target, push) in moves.items():
        rows[state][f"{symbol}, {top} -> {push or 'ε'}"] = target
    hopcroft = [f"({q}, {rest or 'ε'}, {stack})" for q, rest, stack in run]
    top_at_right = [f"({q}, {rest or 'λ'}, {stack[::-1]})" for q, rest, stack in run]
    machine = {"start": "q1", "accept": ["q3"], "bottom": "Z", "transitions": rows}
    return machine, [hopcroft, top_at_right]


def _tapes(rng, word):
    """Each state is entered once, so the machine halts."""
    names = [f"q{number}" for number in range(1, 7)]
    tape, head = ["_"] * 6 + list(word) + ["_"] * 6, 6
    rows, sipser, hopcroft, kozen, marked = {}, [], [], [], []
    for state, target in zip(names, [*names[1:], None]):
        left, right = "".join(tape[:head]), "".join(tape[head:])
        sipser.append(" ".join([*left.lstrip("_"), state, *right.rstrip("_")]))
        hopcroft.append(f"{left.lstrip('_')}{state}{right.rstrip('_') or '_'}".replace("_", "B"))
        kozen.append(f"({state}, {left}{right}, {head})")
        marked.append(f"({state}, {left}[{right[0]}]{right[1:]})")
        if target:
            written, side = rng.choice("abX_"), rng.choice("LR")
            rows[state] = {f"{tape[head]} -> {written}, {side}": target}
            tape[head] = written
            head += {"L": -1, "R": 1}[side]
    machine = {"type": "turing", "start": "q1", "accept": ["q6"], "transitions": rows}
    return machine, [sipser, hopcroft, kozen, marked]


@pytest.mark.parametrize("reference", [_sets, _outputs, _stacks, _tapes])
@settings(max_examples=6, deadline=None)
@given(seed=st.integers(0, 10**9), word=st.text("ab", min_size=3, max_size=6))
def test_right_runs_pass_and_slips_fail(reference, seed, word):
    rng = random.Random(seed)
    machine, notations = reference(rng, word)
    asked = tracing(machine, word)
    for steps in notations:
        link = rng.choice([" ⊢ ", " -> ", "\n", r" \vdash "])
        assert judge(asked, link.join(steps)).status == "correct"

        place = rng.randrange(len(steps))
        old = steps[place][steps[place].index("q") :][:2]
        absent = [name for name in STATES if name not in steps[place]]
        if absent:
            slipped = [*steps[:place], steps[place].replace(old, absent[0]), *steps[place + 1 :]]
            verdict = judge(asked, link.join(slipped))
            assert verdict.status == "wrong"
            assert len(said(verdict, "wrong-step").splitlines()) == 1
        assert judge(asked, link.join(steps[:-1])).status == "wrong"
        assert judge(asked, steps[0]).share == 0
        if {step.split("/")[0] for step in steps} != {steps[0]}:
            assert judge(asked, link.join([steps[0]] * len(steps))).share == 0
