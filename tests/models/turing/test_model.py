"""The public functions and `grader run`, on Turing machines."""

import pytest
from support import cli, write
from support.textbook_turing import A_N_B_N, INCREMENT, POWERS_OF_TWO
from support.turing_files import turing_reading

import grader
from grader.models.turing import frames, model
from grader.models.turing.model import MODEL
from grader.theory.turing.simulator import replay, simulate

LOOPS = """
start: s
accept: [done]
transitions:
  s: {"a -> R": t, "b -> R": far, "_ -> S": done}
  t: {"a -> R": u}
  u: {"_ -> L": t}
  far: {"_ -> R": far}
"""
COUNTS_FOR_EVER = INCREMENT.replace('1, L": done', '1, R": right')
STEPS_LEFT = 'start: s\naccept: [done]\ntransitions:\n  s: {"a -> L": t}\n  t: {"_ -> R": done}'
SPREADS = (
    'start: s\ntransitions:\n  s: {"_ -> R": s, "a -> _, R": t}\n  t: {"a -> R": t, "b -> _, R": t}'
)


@pytest.fixture
def load(tmp_path):
    return lambda text, *more, **options: grader.load(
        write(tmp_path, {"m.yaml": text}) / "m.yaml", *more, **options
    )


def test_a_run_that_never_halts_does_not_accept_and_has_no_output(load):
    machine = load(LOOPS)
    assert [grader.accepts(machine, word) for word in ("", "aa", "b", "z")] == [True] + [False] * 3
    with pytest.raises(grader.GraderError, match="never halts"):
        grader.output(machine, "b")


def test_running_out_of_steps_is_no_verdict(load, monkeypatch):
    monkeypatch.setattr(model, "TRUSTED_RUN_STEPS", 5_000)
    machine = load(COUNTS_FOR_EVER)
    for function in (grader.accepts, grader.output):
        with pytest.raises(grader.GraderError, match="still running after 5,000 steps"):
            function(machine, "0")
    assert MODEL.run(machine, ("0",)).summary == "still running after 5,000 steps"


def test_the_output_lies_between_the_outermost_symbols_in_any_state(load):
    assert grader.output(load(INCREMENT), "111") == ("1", "0", "0", "0")
    assert grader.output(load(A_N_B_N), "aab") == ("X", "X", "Y")
    assert grader.output(load(SPREADS), "aabbab") == ("a", "_", "_", "a")
    assert grader.output(load(SPREADS), "a") == ()


def test_the_kind_of_tape_is_chosen(load, tmp_path):
    assert grader.accepts(load(STEPS_LEFT), "a")
    assert not grader.accepts(load(STEPS_LEFT, tape="one_way"), "a")
    shown = cli("run", tmp_path / "m.yaml", "a", "--tape", "one_way", expect=0).stdout
    assert "1: t a    At the left end, the head stays put." in shown
    with pytest.raises(grader.GraderError, match="`tape` must be"):
        load(STEPS_LEFT, tape="left")


def test_run_lists_the_configurations_and_says_why_they_end(tmp_path):
    write(tmp_path, {"m.yaml": A_N_B_N})
    assert cli("run", tmp_path / "m.yaml", "abb", expect=0).stdout.splitlines() == [
        "abb  rejected, leaving XYb",
        "    0: s a b b",
        "    1: X f b b",
        "    2: g X Y b",
        "    3: X s Y b",
        "    4: X Y t b",
        "    After four steps it halts, with no move from `t` on `b`.",
    ]


@pytest.mark.parametrize(
    ("text", "word", "said"),
    [
        (LOOPS, "aa", "1: a t a    The loop begins here."),
        (LOOPS, "aa", "From step 1 on it repeats the same two steps for ever, coming back"),
        (LOOPS, "b", "the head drifts off to the right over blanks"),
        (POWERS_OF_TWO, "000", "in the rejecting state `no`"),
    ],
)
def test_each_ending_is_told(load, text, word, said):
    assert said in MODEL.run(load(text), tuple(word)).line


def test_a_state_that_looks_like_a_symbol_is_bracketed(load):
    machine = load(INCREMENT.replace("carry", "'1'"))
    assert "3: 1 [1] 0" in MODEL.run(machine, ("1", "0")).line


def test_run_takes_blanks_and_symbols_that_only_a_wildcard_reads(tmp_path):
    write(tmp_path, {"m.txt": "0 _ _ r 1\n0 * * r 0\n1 _ _ * halt\n1 * x r 1\n"})
    shown = cli("run", tmp_path / "m.txt", "ab_ab", expect=0).stdout
    assert shown.startswith("ab_ab  halts, leaving ab_xx")


def test_feedback_leaves_out_the_middle_of_a_run(load):
    told = MODEL.misjudgement(load(A_N_B_N), tuple("aaaabbb"), True, "machine")
    lines = told.run.line.splitlines()
    assert len(lines) == 12
    assert [lines[4][:2], lines[5], lines[6][:3]] == ["4:", "… 22 configurations left out …", "27:"]


def test_the_frames_of_a_long_run_are_those_of_a_plain_replay(load, monkeypatch):
    monkeypatch.setattr(frames, "_LONGEST_REPLAY", 100)
    machine, word = load(A_N_B_N), tuple("a" * 30 + "b" * 29)
    moments = list(replay(machine, word, simulate(machine, word)))
    [run] = MODEL.run(machine, word).exhibits
    assert len(run.frames) < 160 and run.frames[-1].step == len(moments) - 1 > 1_000
    for frame in run.frames:
        configuration = moments[frame.step].configuration
        [tape], [view] = configuration.tapes, frame.tapes
        assert (frame.state, view.head) == (configuration.state, tape.head)
        cells = range(view.first, view.first + len(view.cells))
        assert tape.head in cells and (view.has_more_left or view.has_more_right)
        assert view.cells == tuple(tape.symbol_at(cell) or "⊔" for cell in cells)


def test_a_diagram_has_sipsers_labels_and_marks_rejecting_states():
    figure = MODEL.draw("verdict", "", turing_reading(POWERS_OF_TWO, "0"))
    assert {"0 → ⊔, R", "x,⊔ → R", "0,x → L"} <= {arrow.label for arrow in figure.arrows}
    assert [circle.name for circle in figure.circles if circle.rejecting] == ["no"]


def test_a_copy_may_have_other_names_but_not_other_marks(load):
    machine = load(POWERS_OF_TWO)
    assert MODEL.is_copy(load(POWERS_OF_TWO.replace("q", "p")), machine)
    assert not MODEL.is_copy(load(POWERS_OF_TWO.replace("0,x -> L", "0,x -> R")), machine)
    unmarked = POWERS_OF_TWO.replace("no", "z").replace("reject: [z]", "reject: []")
    assert not MODEL.is_copy(load(unmarked), machine)
