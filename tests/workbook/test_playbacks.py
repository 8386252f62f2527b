"""A counterexample's run reaches the drawing by the names of its states."""

from support.bridging import bridge_for, checked, drawn


def frames_of(settings, tree, **options):
    [playback, *_] = checked(bridge_for(settings, **options), tree)["playbacks"]
    return playback, playback["frames"]


def each(frames, key):
    return [frame[key] for frame in frames]


def test_an_nfa_takes_empty_moves_and_moves_of_several_symbols():
    moves = [("p", "q", {"on": "ε"}), ("q", "r", {"on": "ab"}), ("p", "r", {"on": "b"})]
    playback, frames = frames_of("kind: nfa, target: {regex: b}", drawn("nfa", moves, accept=["r"]))
    assert (playback["word"], playback["outcome"]) == (["a", "b"], "accepted")
    assert each(frames, "states") == [["p", "q"], [], ["r"]]
    assert each(frames, "moves") == [[["p", "q"]], [], [["q", "r"]]]
    assert each(frames, "read") == [0, 1, 2]


def test_a_pda_shows_its_stack_and_reads_nothing_on_an_empty_move():
    moves = [
        ("p", "q", {"on": "go", "pop": "ε", "push": "X"}),
        ("q", "r", {"on": "ε", "pop": "X", "push": "ε"}),
    ]
    tree = drawn("pda", moves, accept=["r"], bottom="Z")
    playback, frames = frames_of("kind: pda, target: {regex: stop}", tree, alphabet="[go, stop]")
    assert playback["word"] == ["go"]
    assert each(frames, "moves") == [[], [["p", "q"]], [["q", "r"]]]
    assert each(frames, "read") == [0, 1, 1]
    assert [frame["cells"][0]["text"] for frame in frames] == ["Z", "XZ", "Z"]


def test_a_moore_machines_states_go_by_their_names_alone():
    target = "{start: s, outputs: {s: 0}, transitions: {s: {a: s, b: s}}}"
    moves = [("p", "q", {"on": "a"}), ("p", "p", {"on": "b"})]
    tree = drawn("moore", moves, outputs={"p": "0", "q": "1"})
    _, frames = frames_of(f"kind: moore, target: {{automaton: {target}}}", tree)
    assert each(frames, "states") == [["p"], ["q"]]
    assert frames[-1]["moves"] == [["p", "q"]]
    assert frames[-1]["cells"] == [{"heading": "Writes", "text": "1"}]


def test_a_long_run_skips_its_middle_and_keeps_its_place_in_the_word():
    tree = drawn("dfa", [("p", "p", {"on": "a"})], accept=["p"])
    playback, frames = frames_of("kind: dfa, target: {length: {max: 249}}", tree, alphabet="[a]")
    assert len(playback["word"]) == 250
    assert each(frames, "read") == [*range(100), *range(151, 251)]
    assert frames[100]["remark"] == "51 steps are left out here."


def test_a_turing_machine_shows_its_tape():
    moves = [("p", "q", {"on": "a", "write": "X", "move": "R"})]
    tree = drawn("turing", moves, accept=["q"])
    playback, frames = frames_of("kind: turing, target: {regex: b}", tree)
    assert playback["ending"] == "After one step it halts, in the accepting state q."
    assert each(frames, "moves") == [[], [["p", "q"]]]
    assert frames[-1]["tapes"] == [{"cells": ["X", "⊔"], "head": 1, "hasLeftEnd": False}]
