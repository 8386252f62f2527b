"""JFLAP's Turing machines, version by version."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from support.turing_files import accepted, turing_reading, turing_refusal, written

import grader


def states(marks, tag="state", blocks=None):
    """`marks` has an entry for each state: i for initial, f for final. `blocks` names insides."""
    parts = []
    for number, mark in enumerate(marks):
        inside = "<initial/>" * ("i" in mark) + "<final/>" * ("f" in mark)
        if tag == "block":
            inside += f"<tag>{(blocks or {}).get(number, f'Machine{number}')}</tag>"
        parts.append(f'<{tag} id="{number}" name="q{number}">{inside}</{tag}>')
    return "\n".join(parts)


def move(source, target, *tapes):
    """Each tape is (read, write, move). A lone text is what an arrow between blocks reads."""
    ends = f"<from>{source}</from><to>{target}</to>"
    if isinstance(tapes[0], str):
        return f'<transition block="true">{ends}<read>{tapes[0]}</read></transition>\n'
    parts = (
        f'<{tag} tape="{number}">{text}</{tag}>'
        for number, tape in enumerate(tapes, 1)
        for tag, text in zip(("read", "write", "move"), tape)
    )
    return f"<transition>{ends}{''.join(parts)}</transition>\n"


def file(*parts, version="7.1", kind="turing", tapes=""):
    header = f"<!--Created with JFLAP {version}.-->" if version else ""
    body = "".join(parts)
    if version != "4.0":
        body = f"<automaton>{body}</automaton>"
    return f'<?xml version="1.0"?>{header}<structure><type>{kind}</type>{tapes}{body}</structure>'


def languages(content):
    reading = turing_reading(content)
    return [accepted(one, longest=1) for one in (reading, *reading.others)]


@pytest.mark.parametrize(("version", "tag"), [("4.0", "state"), ("6.4", "block"), ("7.1", "state")])
def test_an_empty_write_erases_and_an_absent_move_is_to_the_right(version, tag):
    moves = move(0, 0, ("a", "")), move(0, 0, ("b", "_", "R")), move(0, 1, ("", " ", "s"))
    reading = turing_reading(file(states(["i", "f"], tag), *moves, version=version))
    assert written(reading, "abb") == "__ "
    assert reading.machine.states == ("q0", "q1")


def test_entering_a_final_state_accepts():
    moves = move(0, 1, ("a", "a", "R")), move(1, 0, ("b", "b", "R"))
    assert "ab" in accepted(turing_reading(file(states(["i", "f"]), *moves)))


def test_a_name_does_not_make_a_state_accept():
    content = file(states(["i", ""]).replace("q1", "accept"), move(0, 1, ("a", "a", "R")))
    assert accepted(turing_reading(content)) == set()


def test_several_tapes_with_wildcards():
    moves = (
        move(0, 0, ("a", "~", "R"), ("~", "x", "R")),
        move(0, 1, ("b", "~", "S"), ("", "", "L")),
        move(1, 1, ("b", "b", "R"), ("x", "~", "L")),
        move(1, 2, ("", "", "S"), ("", "", "S")),
    )
    content = file(states(["i", "", "f"], "block"), *moves, version="6.4", tapes="<tapes>2</tapes>")
    assert accepted(turing_reading(content)) == {"ab", "aabb"}


@pytest.mark.parametrize(
    ("read", "words"),
    [("~", {"", "a", "b"}), ("!a", {"", "b"}), ("!a,b", {"", "b"}), ("!", {"a", "b"})],
)
def test_wildcards(read, words):
    assert languages(file(states(["i", "f"]), move(0, 1, (read, "~", "S")))) == [words]


def test_a_sign_in_the_alphabet_is_a_symbol():
    reading = turing_reading(file(states(["i", "f"]), move(0, 1, ("!", "~", "S"))), "!~")
    assert accepted(reading, longest=1) == {"!"}
    assert written(reading, "!") == "~"


def test_one_arrow_is_the_origin_of_each_of_its_moves():
    reading = turing_reading(file(states(["i", "f"]), move(0, 1, ("~", "~", "S"))))
    assert list(reading.edge_of.values()) == [0, 0, 0]


def test_a_remembered_symbol_is_read_as_jflap_runs_it_and_as_it_was_meant():
    moves = move(0, 1, ("a}w", "", "R")), move(1, 1, ("!", "~", "R")), move(1, 2, ("", "w", "S"))
    reading = turing_reading(file(states(["i", "", "f"]), *moves))
    [meant] = reading.others
    assert [written(reading, word) for word in ("abb", "baa")] == ["bba", "aab"]
    assert accepted(meant, longest=1) == {"a"}
    assert {reading.sketch.states[at].name for at in reading.drawn_as[3:]} == {"q1"}


OVERLAPPING = move(0, 1, ("~", "~", "S")), move(0, 2, ("a", "a", "S"))


def test_version_7_0_takes_the_first_stored_move():
    content = file(states(["i", "", "f"], "block"), *OVERLAPPING, version="6.4")
    assert languages(content)[:2] == [set(), {"a"}]


def test_version_7_1_has_no_wildcards_in_a_nondeterministic_machine():
    content = file(states(["i", "f", ""]), *OVERLAPPING)
    own, *others = languages(content)
    assert own == set()
    assert {"", "a", "b"} in others and {"", "b"} in others
    assert "plain characters" in turing_reading(content).notes[0].text


def test_a_plainly_nondeterministic_machine_follows_every_branch():
    moves = move(0, 1, ("a", "a", "S")), move(0, 2, ("a", "a", "S"))
    assert languages(file(states(["i", "", "f"]), *moves)) == [{"a"}]
    assert languages(file(states(["i", "", "f"], "block"), *moves, version="6.4")) == [{"a"}, set()]


# It runs right over `a`, and is stuck on anything else. Its final state counts for nothing.
SKIP = states(["if"], "block") + move(0, 0, ("a", "x", "R")) + "<Machine0/>"


def test_a_block_is_left_where_it_is_stuck():
    outer = states(["i", "f"], "block", {0: "Skip.jff"}) + move(0, 1, "")
    reading = turing_reading(
        file(outer, f"<Skip.jff>{SKIP}</Skip.jff><Machine1/>", kind="turingbb")
    )
    assert accepted(reading, longest=2) == {"", "a", "aa"}
    assert reading.machine.states == ("q0.q0", "q1")
    assert list(reading.edge_of.values()) == [0]


def test_nested_blocks_with_the_same_tags_are_tried_from_the_inside_out():
    middle = states(["i"], "block") + move(0, 0, ("b", "y", "R")) + f"<Machine0>{SKIP}</Machine0>"
    outer = states(["i", "f"], "block") + move(0, 1, ("~", "z", "R"))
    content = file(outer, f"<Machine0>{middle}</Machine0><Machine1/>", version="6.4")
    assert written(turing_reading(content), "abba") == "xyyxz"


def test_each_use_of_a_block_returns_to_its_own_place():
    blocks = states(["i", "", "f"], "block", {0: "S", 1: "S", 2: "S"})
    moves = move(0, 1, ("b", "b", "R")), move(1, 2, ("b", "b", "R"))
    reading = turing_reading(file(blocks, *moves, f"<S>{SKIP}</S>", version="6.4"))
    assert written(reading, "ababa") == "xbxba"  # a final block accepts before its inside runs


def test_blocks_that_double_at_each_level_end_at_a_limit():
    levels = (
        f"<B{n}>{states(['i', ''], 'block', {0: f'B{n + 1}', 1: f'B{n + 1}'})}{move(0, 1, 'a')}</B{n}>"
        for n in range(40)
    )
    content = file(states(["i"], "block", {0: "B0"}), *levels, "<B40/>", version="6.4")
    assert "past the limit" in turing_refusal(content)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (file(states(["i"]), move(0, 0, ("ab", "a", "R"))), "one symbol at a time"),
        (file(states(["i"]), move(0, 0, ("a", "a", "U"))), "not `U`"),
        (file(states(["i"]), move(0, 0, ("a", "a", "R"), ("a", "a", "R"))), "no tape `2`"),
        (file(states(["i"]), move(0, 0, ("!a",), ("a",)), tapes="<tapes>2</tapes>"), "one tape"),
        (file(states(["i"]), tapes="<tapes>0</tapes>"), "number of tapes"),
        (file(states([""])), "no start state"),
        (file(states(["i"], "block", {0: "Lost"})), "not in this file"),
        (
            file(states(["i"], "block", {0: "S"}), f"<S>{states([''])}</S>"),
            "block `q0` has no start",
        ),
        (
            file(states(["i"], "block", {0: "S"}), f"<S>{states(['i'], 'block', {0: 'S'})}</S>"),
            "holds itself",
        ),
    ],
)
def test_faults(content, cause):
    assert cause in turing_refusal(content)


def version_8(kind, insides, final, moves, tapes=1):
    """State 0 is the start. `insides` has the machine in each state, or an empty text."""

    def state(number, tag="state", inside=""):
        return f"<{tag}><name>q{number}</name><id>{number}</id>{inside}</{tag}>"

    def part(name, text):
        return f'<structure type="{name}">{text}</structure>'

    arrows = (
        f"<transition>{state(source, 'from')}{state(target, 'to')}"
        f"{''.join(f'<{tag}>{text}</{tag}>' for tag, text in label.items())}</transition>"
        for source, target, label in moves
    )
    listed = "".join(state(number, inside=inside) for number, inside in enumerate(insides))
    return part(
        kind,
        f"<tapes>{tapes}</tapes>"
        + part("transition_set", "".join(arrows))
        + part("block_set" if kind == "block_tm" else "state_set", listed)
        + part("start_state", state(0))
        + part("final_states", state(final))
        + part("blank_symbol", "<value>□</value>"),
    )


def tape(read, write, shift, number=0):
    return {f"read{number}": read, f"write{number}": write, f"move{number}": shift}


def test_version_8_accepts_only_on_halting_and_has_no_wildcards():
    moves = [(0, 1, tape("a", "~", "R")), (1, 2, tape("b", "□", "R")), (0, 1, tape("~", "a", "R"))]
    machine = version_8("turing", ["", "", ""], 1, moves)
    reading = turing_reading(f'<structure type="editor_panel">{machine}</structure>')
    assert accepted(reading, longest=2) == {"a", "aa"}
    assert written(reading, "ab") == "~"


def test_version_8_counts_tapes_from_0():
    moves = [(0, 1, tape("a", "b", "S") | tape("□", "a", "L", 1))]
    [only] = turing_reading(version_8("turing", ["", ""], 1, moves, tapes=2)).machine.moves
    assert only == (0, ("a", ""), ("b", "a"), (0, -1), 1)


def test_version_8_takes_an_arrow_only_if_the_next_block_accepts():
    nothing = version_8("turing", [""], 0, [])
    needs_a = version_8("turing", ["", ""], 1, [(0, 1, tape("a", "x", "R"))])
    moves = [(0, 1, {"read": "~"}), (1, 2, {"read": "!a"})]
    reading = turing_reading(version_8("block_tm", [needs_a, needs_a, nothing], 2, moves))
    assert accepted(reading, longest=2) == {"a", "ab"}  # the start's own block is not run
    assert written(reading, "ab") == "xb"


def machines(depth):
    """A machine is three states, each None or a machine, and a list of arrows. 0 is its start."""
    state = st.integers(0, 2)
    reads = st.sampled_from(["a", "b", "x", "", "~", "!a", "!", "a,b}w"])
    arrow = st.tuples(state, state, reads, st.sampled_from([*"abxw~", ""]), st.sampled_from("LRS"))
    inside = st.none() | machines(depth - 1) if depth else st.none()
    return st.tuples(st.tuples(inside, inside, inside), st.lists(arrow, min_size=2, max_size=6))


def as_xml(machine):
    insides, arrows = machine
    held = (
        f"<Machine{number}>{as_xml(inside) if inside else ''}</Machine{number}>"
        for number, inside in enumerate(insides)
    )
    moves = (move(source, target, action) for source, target, *action in arrows)
    return states(["i", "", "f"], "block") + "".join([*moves, *held])


def fits(read, symbol):
    if read.startswith("!"):
        return symbol != read[1:]
    return read in (symbol, "~", "a,b}w")


def run_as_version_7_0(machine, word):
    """Return whether it accepts and what it leaves, or None if it takes long."""
    cells, head, memory, stack = dict(enumerate(word)), 0, {}, [(machine, 0)]
    for _ in range(40):
        accepts = len(stack) == 1 and stack[0][1] == 2
        while not accepts and (inside := stack[-1][0][0][stack[-1][1]]):
            stack.append((inside, 0))
        symbol, fitting = cells.get(head, ""), []
        while stack and not fitting and not accepts:
            level, state = stack.pop()
            fitting = [arrow for arrow in level[1] if arrow[0] == state and fits(arrow[2], symbol)]
        if not fitting:
            return accepts, "".join(cells[at] or "_" for at in sorted(cells)).strip("_")
        _, target, read, write, shift = fitting[0]
        if "}" in read:
            memory["w"] = symbol
        cells[head] = symbol if write == "~" else memory.get(write, write)
        head += "LSR".index(shift) - 1
        stack.append((level, target))
    return None


@settings(max_examples=25, deadline=None)
@given(machines(depth=2), st.text("ab", max_size=4))
def test_version_7_0_is_read_to_run_as_a_plain_interpreter_of_blocks_does(machine, word):
    expected = run_as_version_7_0(machine, word)
    assume(expected is not None)
    reading = turing_reading(file(as_xml(machine), version="6.4"))
    readings = [one.machine for one in (reading, *reading.others)]
    deterministic = [
        one for one in readings if len({(m.source, m.reads) for m in one.moves}) == len(one.moves)
    ]
    own = deterministic[0]
    assert (grader.accepts(own, word), "".join(grader.output(own, word))) == expected
