"""What a list of moves leaves unsaid, because every reader of its textbook knows it.

Each guess is told in a note. Where the prose may say otherwise, nothing is guessed.
"""

from __future__ import annotations

import re
from collections import defaultdict

from grader.reading.documents import Edge, Sketch
from grader.reading.files.move_lines import MoveLines
from grader.reading.files.move_rows import ALL_OTHERS
from grader.reading.notation.labels import read_free_word
from grader.reading.notation.signs import SIGNS
from grader.reading.notation.statement_syntax import THE_START
from grader.reading.notation.statements import is_placeholder
from grader.reading.prose import words_of
from grader.theory.words import Alphabet
from grader.wording import quote

_USUAL_START = re.compile(r"[qQs]0|[sS]|(?:q_?)?(?:start|init)|q_?s")
_USUAL_ACCEPTING = re.compile(r"q_?[fF]|(?:q_?)?(?:acc|accept|final)")
_USUAL_BOTTOMS = ("Z0", "z0", "Z", "z", "⊥")
_LONGEST_SENTENCE = 300
_ABOUT_START = re.compile(r"\b(?:start|ini[tțţc]|begin)|: \S{1,9}$", re.IGNORECASE)
_ABOUT_ACCEPTING = re.compile(r"\b(?:accept(?:ing)?|final) state|\bF\b", re.IGNORECASE)
# `From p go to q on a`, or `p loops on a`.
_MOVE_IN_WORDS = re.compile(
    r"(?=.*\b(?:go(?:es)? to|loops?|moves? to|stays?)\b)"
    r".*?\b(?:on|reading|input) (?P<read>\S)(?![\w']| [b-z]\w)"
)
_ALSO_ACCEPTS = re.compile(r"\b(?:too|as well|also|accept\w*|final)\b", re.IGNORECASE)
_DENIAL = re.compile(r"\b(?:not?|non|never|cannot|reject\w*|dead|trap)\b", re.IGNORECASE)
_SIGNS_FOR_NOTHING = {"^", "∅", "E", "~", "&", "∧"}
_DEAD = re.compile(r"dead|trap|sink|reject|error")
_WORD = re.compile(r"[\w']+")


def apply_defaults(
    sketch: Sketch, lines: MoveLines, alphabet: Alphabet | None, expected: str | None
) -> None:
    if not sketch.starts:
        choose_start(sketch, lines)
        if any(statement.value == THE_START for statement in lines.statements):
            for start in sketch.starts:
                sketch.states[start].accepting = True
    if sketch.problems:
        return
    if sketch.model == "pda" and sketch.starts:
        _read_signs_for_nothing(sketch)
        _choose_bottom(sketch, lines)
    writes = {sketch.model, expected} & {"mealy", "moore", "probabilistic"}
    if not sketch.accepting and not writes:
        _choose_acceptance(sketch, lines, is_pda="pda" in (sketch.model, expected))
    if sketch.model is None and expected != "pda":
        _add_other_moves(sketch, lines, alphabet or sketch.alphabet or ())
        _refuse_parts_in_prose(sketch, lines, alphabet or ())


def _named_like(sketch: Sketch, usual: re.Pattern[str]) -> list[int]:
    return [number for number, state in enumerate(sketch.states) if usual.fullmatch(state.name)]


def choose_start(sketch: Sketch, lines: MoveLines) -> None:
    usual = _named_like(sketch, _USUAL_START)
    if len(usual) > 1:
        usual = _named_like(sketch, re.compile("q0"))
    sources = [edge.source for edge in sketch.edges]
    if not usual and not sources:
        return
    state = sketch.states[(usual or sources)[0]]
    for _, row in lines.prose:
        named = sketch.index.keys() & _WORD.findall(row)
        if named and state.name not in named and _ABOUT_START.search(row):
            return
    state.start = True
    sketch.note(f"No start state is named, so {quote(state.name)} was taken for it.", sketch.line)


def _choose_acceptance(sketch: Sketch, lines: MoveLines, is_pda: bool) -> None:
    if "empty" in sketch.settings.get("accept_by", "").lower():
        return
    stated = [statement for statement in lines.statements if statement.topic == "accept"]
    is_said_empty = any(SIGNS.get(s.value) == "∅" or not s.value.strip("{[ ]}") for s in stated)
    is_mentioned = any(_ABOUT_ACCEPTING.search(row) for _, row in lines.prose)
    usual = _named_like(sketch, _USUAL_ACCEPTING)
    may_empty_stack = is_pda and "accept_by" not in sketch.settings
    if len(usual) == 1 and not is_said_empty:
        state = sketch.states[usual[0]]
        state.accepting = True
        sketch.note(
            f"No accepting state is named, so {quote(state.name)} was taken for it.", sketch.line
        )
    elif may_empty_stack and (is_said_empty or not (stated or is_mentioned)):
        sketch.settings["accept_by"] = "empty_stack"
        sketch.note(
            "No state accepts, so the PDA accepts by empty stack if the question allows.",
            sketch.line,
        )
    elif not is_said_empty:
        text = "No accepting states are named. Write `F = {q1, q2}`, or `F = ∅` for none."
        sketch.report_none_accepting(text, may_be_missed=True)


def _read_signs_for_nothing(sketch: Sketch) -> None:
    """A sign such as `^` that is pushed alone, and never popped or pushed otherwise, means `ε`."""
    parts = [edge.parts for edge in sketch.edges if edge.parts]
    words = {move["pop"] for move in parts} | {move["push"] for move in parts if move["push"][1:]}
    signs = _SIGNS_FOR_NOTHING - set("".join([*words, *sketch.long_symbols]))
    for sign in sorted(signs.intersection(move["push"] for move in parts)):
        sketch.note(
            f"No move pops {quote(sign)}, so pushing it was read as pushing nothing.", sketch.line
        )
        for move in parts:
            if move["push"] == sign:
                move["push"] = "ε"


def _choose_bottom(sketch: Sketch, lines: MoveLines) -> None:
    """A symbol that is popped but never put on the stack must be there at the start.

    That does not hold for a PDA in Sipser's style, which may have forgotten to push its `$`.
    """
    parts = [edge.parts or {} for edge in sketch.edges]
    pops = [move["pop"] for move in parts]
    for statement in lines.statements:
        only_describes = is_placeholder(statement) or words_of(statement.value)
        is_in_doubt = only_describes or statement.name in ("z", "Z")  # these have other uses too
        if statement.topic == "bottom" and is_in_doubt and statement.value.strip("{}") not in pops:
            sketch.settings.pop("bottom", None)
    if "bottom" in sketch.settings:
        return
    first_pops = {pop for edge, pop in zip(sketch.edges, pops) if sketch.states[edge.source].start}
    needs_a_bottom = all(pop != "e" and read_free_word(pop, ()) for pop in first_pops)
    candidates = first_pops if needs_a_bottom else set(_USUAL_BOTTOMS).intersection(pops)
    long_symbols = tuple({*_USUAL_BOTTOMS, *sketch.long_symbols} & set(pops))
    put: set[str] = set()
    for pop, push in {(move["pop"], move["push"]) for move in parts}:
        put |= set(read_free_word(push, long_symbols)) - set(read_free_word(pop, long_symbols))
    never_put = [pop for pop in candidates if put.isdisjoint(read_free_word(pop, long_symbols))]
    if len(never_put) != 1:
        never_put = [symbol for symbol in candidates if symbol in _USUAL_BOTTOMS and needs_a_bottom]
    if len(never_put) == 1:
        sketch.settings["likely_bottom"] = never_put[0]


def _refuse_parts_in_prose(sketch: Sketch, lines: MoveLines, alphabet: Alphabet) -> None:
    """Refuse a sentence that seems to give a move or an accepting state that the machine lacks."""
    labels: dict[int, set[str]] = defaultdict(set)
    for edge in sketch.edges:
        labels[edge.source].update(edge.label or "")
    is_defined = any(s.topic == "accept" and not s.is_sentence for s in lines.statements)
    for line, row in lines.prose:
        named = [sketch.index[word] for word in _WORD.findall(row) if word in sketch.index]
        if not named or _DENIAL.search(row):
            continue
        move = _MOVE_IN_WORDS.match(row[:_LONGEST_SENTENCE])
        if move and move["read"] in alphabet:
            if labels[named[0]].isdisjoint({move["read"], "Σ"}):
                sketch.complain("bad-move", "Write this move as `δ(q, a) = p` too.", line)
        elif not is_defined and _ALSO_ACCEPTS.search(row):
            if not any(sketch.states[state].accepting for state in named):
                text = "It is not clear which states accept. Write `F = {q1, q2}`."
                sketch.complain("no-accepting", text, line)


def _add_other_moves(sketch: Sketch, lines: MoveLines, alphabet: Alphabet) -> None:
    """Follow a sentence such as `All other moves go to q3.`"""
    for line, row in lines.prose:
        sentence = ALL_OTHERS.search(row)
        if sentence is None:
            continue
        words = _WORD.findall(re.sub(r"\ba (?=\w{3})", "", sentence["where"]))
        named = [word for word in words if word in sketch.index]
        if not named and not _DEAD.search(sentence["where"]):
            continue
        if not all(edge.label in alphabet for edge in sketch.edges):
            sketch.complain("bad-move", "It is not clear which moves these are. List them.", line)
            return
        target = sketch.named(named[0] if named else "dead", line)
        present = {(edge.source, edge.label) for edge in sketch.edges}
        for source in range(len(sketch.states)):
            for symbol in alphabet:
                if (source, symbol) not in present:
                    sketch.connect(Edge(source, target, symbol, line))
        text = f"Every move that is not listed was sent to {quote(sketch.states[target].name)}."
        sketch.note(text, line)
        return
