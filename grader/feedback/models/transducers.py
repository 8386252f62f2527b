"""Mealy and Moore machines."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from grader.errors import BudgetError
from grader.feedback import credit
from grader.feedback.credit import Credit
from grader.feedback.locating import changes_fix_it
from grader.feedback.repair import MOST_EDITS, SURE_EDITS, fewest
from grader.feedback.showing import chain, circles, shortened
from grader.limits import TRUSTED
from grader.reading.documents import Edge, Sketch, State
from grader.results.exhibits import Arrow, Figure, Frame, Grid, Highlight, Trace
from grader.results.judgement import Judgement
from grader.results.levels import Level
from grader.results.records import EditRecord
from grader.theory import deterministic_repair, transducers
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.deterministic_repair import NOWHERE, Casting
from grader.theory.regular.state_names import fresh_name
from grader.theory.transducers import Cell, Transducer
from grader.theory.words import Word
from grader.wording import quote, quote_all, quote_word, sentence, series, spell


def written(word: Word | None) -> str:
    return "nothing, being stuck" if word is None else spell(word, word)


def noun(machine: Transducer) -> str:
    return "Moore machine" if machine.outputs else "Mealy machine"


def _moves(machine: Transducer) -> Iterator[tuple[int, str, int, Word]]:
    for source, row in enumerate(machine.rows):
        yield from ((source, symbol, *cell) for symbol, cell in zip(machine.alphabet, row) if cell)


def figure(level: Level, title: str, machine: Transducer, sketch: Sketch | None = None) -> Figure:
    names = machine.states
    if machine.outputs:
        names = tuple(f"{name}/{written(word)}" for name, word in zip(names, machine.outputs))
    arrows = (
        Arrow(s, t, a if machine.outputs else f"{a} / {written(w)}")
        for s, a, t, w in _moves(machine)
    )
    return Figure(level, title, circles(names, [machine.start], (), sketch), tuple(arrows))


def sketch_of(machine: Transducer) -> Sketch:
    def text(word: Word) -> str:
        return written(word) if word else ""

    states = [
        State(
            name,
            start=n == machine.start,
            output=text(machine.outputs[n]) if machine.outputs else None,
        )
        for n, name in enumerate(machine.states)
    ]
    edges = [
        Edge(s, t, a, parts=None if machine.outputs else {"output": text(w)})
        for s, a, t, w in _moves(machine)
    ]
    symbols = (
        s
        for word in (*(move[3] for move in _moves(machine)), *(machine.outputs or ()))
        for s in word
    )
    long = [symbol for symbol in dict.fromkeys(symbols) if len(symbol) > 1]
    model = "moore" if machine.outputs else "mealy"
    return Sketch(
        TRUSTED, model, alphabet=machine.alphabet, long_symbols=long, states=states, edges=edges
    )


def run_line(machine: Transducer, word: Word) -> str:
    (start, opening), *steps = transducers.run(machine, word)
    first = machine.states[start] + f"/{written(opening)}" * bool(machine.outputs)
    line = chain(
        first, ((f"{a}/{written(w)}", machine.states[state]) for a, (state, w) in zip(word, steps))
    )
    return line if len(steps) == len(word) else f"{line} (no move on {word[len(steps)]})"


def tell_word(judgement: Judgement, machine: Transducer, word: Word, wanted: str) -> None:
    own = transducers.output(machine, word)
    named = quote_word(word, machine.alphabet)
    does = "gets stuck" if own is None else f"writes `{written(own)}`"
    should = "get stuck" if wanted == written(None) else f"write `{wanted}`"
    judgement.counterexample = word
    judgement.say(
        "counterexample", "wrong-output", f"On {named}, your machine {does}; it should {should}."
    )
    judgement.say("counterexample", "run", run_line(machine, word))
    steps = transducers.run(machine, word)
    frames = [
        Frame(a, (state,), (machine.states[state], written(w)))
        for a, (state, w) in zip(("", *word), steps)
    ]
    spelt = spell(word, machine.alphabet)
    rows = (("Yours", written(own)), ("Should be", wanted))
    judgement.exhibits.append(
        lambda: [
            Trace(
                "counterexample",
                spelt,
                does.replace("`", ""),
                ("State", "writes"),
                shortened(frames),
            ),
            Grid("counterexample", f"The outputs on {named}", ("", "Output"), rows),
        ]
    )


def _useful(machine: Transducer) -> Transducer:
    order = transducers.reachable(machine)
    return transducers.renumbered(machine, order, {state: n for n, state in enumerate(order)})


def _search(
    machine: Transducer, goal: Transducer, sure: int, most: int, spare: int
) -> Casting | None:
    """Both machines start in state 0."""
    partial = any(None in row for row in goal.rows)
    own, wanted = transducers.as_marked(machine, False), transducers.as_marked(goal, partial)
    search = deterministic_repair.RoleSearch(
        own, wanted, len(goal.rows) if partial else None, spare, (), dead_is_stuck=True
    )
    return fewest(search.within, sure, most)


def _repaired(
    machine: Transducer, goal: Transducer, found: Casting
) -> tuple[Transducer, list[EditRecord]]:
    names = list(machine.states)
    while len(names) <= max(found.roles):
        names.append(fresh_name(f"new{len(names) - len(machine.states) + 1}", names))
    rows: list[list[Cell]] = [
        list(machine.row(n if n < len(machine.rows) else NOWHERE)) for n in range(len(names))
    ]
    outputs = [*(machine.outputs or ()), *[()] * len(names)][: len(names)]
    start, edits = 0, []
    for state, column, to in found.fixes:
        if column is None and to is not None:
            start = to
            edits.append({"op": "start", "state": names[to]})
            continue
        edit = {"op": "output", "state": names[state]}
        if column is None:
            right = outputs[state] = (goal.outputs or ())[found.roles[state]]
        else:
            old, right = rows[state][column], goal.written(found.roles[state])[column] or ()
            edit["symbol"] = machine.alphabet[column]
            if to is None and old:
                rows[state][column] = old[0], right
            elif to is not None:
                rows[state][column] = None if to == NOWHERE else (to, old[1] if old else right)
                edit["op"] = "remove" if to == NOWHERE else "redirect" if old else "add"
                edit["to"] = names[old[0] if old and to == NOWHERE else to]
        told = edit["op"] == "output" or (edit["op"] == "add" and not machine.outputs)
        edits.append(edit | {"output": written(right) if right else ""} if told else edit)
    if machine.outputs:
        rows = [[cell and (cell[0], outputs[cell[0]]) for cell in row] for row in rows]
    own = tuple(outputs) if machine.outputs else None
    return Transducer(machine.alphabet, tuple(names), start, tuple(map(tuple, rows)), own), edits


def _in_words(edit: EditRecord) -> str:
    state, move = (
        quote(edit["state"]),
        f"move from {quote(edit['state'])} on {quote(edit.get('symbol', ''))}",
    )
    output = quote(edit.get("output") or "ε")
    return {
        "start": f"make {state} the start state",
        "output": f"let {'the ' + move if 'symbol' in edit else state} write {output}",
        "remove": f"remove the {move}",
        "redirect": f"send the {move} to {quote(edit.get('to', ''))}",
        "add": f"add a {move} to {quote(edit.get('to', ''))}"
        + f" that writes {output}" * ("output" in edit),
    }[edit["op"]]


def _tell_repair(judgement: Judgement, machine: Transducer, goal: Transducer) -> None:
    order = list(dict.fromkeys([*transducers.reachable(machine), *range(len(machine.states))]))
    ordered = transducers.renumbered(machine, order, {state: n for n, state in enumerate(order)})
    found = _search(ordered, goal, SURE_EDITS, MOST_EDITS, MOST_EDITS)
    if not found:
        return
    repaired, judgement.repair = _repaired(ordered, goal, found)
    if transducers.counterexample(repaired, goal, Budget(SEARCH_STEPS)) is not None:
        raise AssertionError(f"the repair {judgement.repair} does not give the target")
    states = dict.fromkeys(order[fix.state] for fix in found.fixes if 0 <= fix.state < len(order))
    where = quote_all(machine.states[state] for state in states) or "where runs begin"
    judgement.say(
        "hint", "repair-location", sentence(f"{changes_fix_it(len(found.fixes))}: look at {where}")
    )
    judgement.say(
        "solution", "repair", f"To repair it, {series(map(_in_words, judgement.repair))}."
    )
    judgement.exhibits.append(lambda: [Highlight("hint", frozenset(states))])


def explain(judgement: Judgement, machine: Transducer, goal: Transducer) -> Credit:
    """Add the hints and return the credit. `goal` is minimal, and of the same kind."""
    _tell_repair(judgement, machine, goal)
    minimal = transducers.minimize(machine)
    outputs = {cell[1] for row in minimal.rows for cell in row if cell}
    if (
        len(outputs) < 2
        and len(minimal.rows) <= 2
        and len({c[1] for r in goal.rows for c in r if c}) > 1
    ):
        return Credit(Fraction(0), "it writes the same whatever it reads")
    by_words = None
    with suppress(BudgetError):
        longest = max(12, min(2 * len(goal.rows), 64))
        wrong, trivial = transducers.errors(minimal, goal, longest, Budget(credit.COUNT_STEPS))
        by_words = credit.for_errors(Fraction(wrong), Fraction(trivial), longest)
    own = _search(_useful(machine), goal, SURE_EDITS, SURE_EDITS, MOST_EDITS)
    cut = _search(goal, minimal, 2, 2, 0) if len(minimal.rows) > len(goal.rows) / 2 else None
    size = max(2, len(goal.rows))
    opening = replace(minimal, outputs=None), replace(goal, outputs=None)
    only_opening = transducers.counterexample(*opening, Budget(SEARCH_STEPS)) is None
    if only_opening:
        judgement.say(
            "hint", "misreading", "Only the start state's own output, which comes first, is wrong."
        )
    return credit.best(
        [
            credit.for_slips(own and len(own.fixes), size, bool(by_words), credit.OWN_SLIPS),
            credit.for_slips(cut and len(cut.fixes), size, bool(by_words), credit.TARGET_SLIPS),
            credit.ONLY_EMPTY_WORD if only_opening else None,
            by_words,
        ]
    )
