"""Showing grammars and pushdown automata, their runs and their parse trees."""

from __future__ import annotations

from collections.abc import Iterator

from grader.feedback.showing import LONGEST_RUN, chain, circles, shortened
from grader.reading.documents import Sketch
from grader.results.exhibits import Arrow, Exhibit, Figure, Frame, Listing, Trace
from grader.results.judgement import Judgement
from grader.results.levels import Level
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.context_free import pushdown
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.grammars import Body, Grammar, Rule
from grader.theory.context_free.pushdown import PDA, StackMove
from grader.theory.words import Word
from grader.wording import quote_word, spell

MODES = {
    "final_state": "final state",
    "empty_stack": "empty stack",
    "both": "final state and empty stack",
}
_LARGEST_TREE = 400


def stack_text(word: Word) -> str:
    return spell(word, word)


def move_label(pda: PDA, move: StackMove) -> str:
    return f"{spell(move.read, pda.alphabet)}, {stack_text(move.pop)} → {stack_text(move.push)}"


def body_text(grammar: Grammar, body: Body) -> str:
    items = [item if isinstance(item, str) else grammar.variables[item] for item in body]
    return spell(items, grammar.alphabet + grammar.variables)


def rule_text(grammar: Grammar, rule: Rule) -> str:
    return f"{grammar.variables[rule.head]} → {body_text(grammar, rule.body)}"


def exhibit(
    level: Level, title: str, machine: PDA | Grammar, sketch: Sketch | None = None
) -> Figure | Listing:
    if isinstance(machine, PDA):
        arrows = tuple(
            Arrow(move.source, move.target, move_label(machine, move)) for move in machine.moves
        )
        stack = f"`{stack_text(machine.bottom)}`" if machine.bottom else "empty"
        title += (
            f", accepting by {MODES[machine.accept_by]}; the stack starts "
            f"{'as ' * bool(machine.bottom)}{stack}"
        )
        return Figure(
            level, title, circles(machine.states, machine.starts, machine.accepting, sketch), arrows
        )
    bodies: dict[int, list[str]] = {machine.start: []}
    for head, body in machine.rules:
        bodies.setdefault(head, []).append(body_text(machine, body))
    return Listing(
        level,
        title,
        "\n".join(f"{machine.variables[h]} → {' | '.join(b)}" for h, b in bodies.items()),
    )


def _moves_of(language: FreeLanguage, pda: PDA, word: Word) -> tuple[list[StackMove], bool]:
    """Return an accepting run, read off the word's derivation, or else a best attempt."""
    rules = language.parser.derivation(word, Budget(SEARCH_STEPS))
    if rules is None:
        return pushdown.best_attempt(pda, word), False
    origins = (language.conversion[1][rule] for rule in rules)
    return [pda.moves[number] for number in origins if number is not None], True


def _forms(grammar: Grammar, rules: list[int]) -> Iterator[Body]:
    form: Body = (grammar.start,)
    yield form
    for number in rules[:LONGEST_RUN]:
        at = next(place for place, item in enumerate(form) if isinstance(item, int))
        form = form[:at] + grammar.rules[number].body + form[at + 1 :]
        yield form


def run_line(language: FreeLanguage, word: Word) -> str:
    machine = language.machine
    if isinstance(machine, PDA):
        moves, accepted = _moves_of(language, machine, word)
        run = pushdown.replay(machine, moves)
        first, *rest = (f"{machine.states[at.state]}[{stack_text(at.stack)}]" for at in run)
        line = chain(first, zip((spell(move.read, machine.alphabet) for move in moves), rest))
        if accepted:
            return f"{line} (accepting)"
        unread = f", with {spell(word[run[-1].read :], machine.alphabet)} unread" * (
            run[-1].read < len(word)
        )
        return f"{line} (one attempt{unread}; no run accepts)"
    grammar = language.conversion[0]
    rules = language.parser.derivation(word, Budget(SEARCH_STEPS))
    if rules is None:
        return f"{grammar.variables[grammar.start]} has no derivation of it"
    return " => ".join(
        [
            *(body_text(grammar, form) for form in _forms(grammar, rules)),
            *["…"] * (len(rules) > LONGEST_RUN),
        ]
    )


def parse_tree(grammar: Grammar, rules: list[int]) -> str:
    lines: list[str] = []
    applied = iter(rules)
    stack: list[tuple[int | str, str, str]] = [(grammar.start, "", "")]
    while stack and len(lines) < _LARGEST_TREE:
        item, lead, below = stack.pop()
        lines.append(lead + (item if isinstance(item, str) else grammar.variables[item]))
        if isinstance(item, int):
            *others, last = grammar.rules[next(applied)].body or (spell((), grammar.alphabet),)
            stack.append((last, below + "└─ ", below + "   "))
            stack += ((other, below + "├─ ", below + "│  ") for other in reversed(others))
    return "\n".join(lines + ["…"] * bool(stack))


def _exhibits(language: FreeLanguage, word: Word) -> Iterator[Exhibit]:
    machine = language.machine
    if isinstance(machine, PDA):
        moves, accepted = _moves_of(language, machine, word)
        symbols = ["", *(spell(move.read, machine.alphabet) for move in moves)]
        frames = [
            Frame(
                symbol,
                (at.state,),
                (machine.states[at.state], stack_text(at.stack) if at.stack else "empty"),
            )
            for symbol, at in zip(symbols, pushdown.replay(machine, moves))
        ]
        outcome = "accepted" if accepted else "rejected; this is one attempt"
        yield Trace(
            "counterexample",
            spell(word, machine.alphabet),
            outcome,
            ("State", "stack"),
            shortened(frames),
        )
    elif (rules := language.parser.derivation(word, Budget(SEARCH_STEPS))) is not None:
        title = f"A parse tree of {quote_word(word, machine.alphabet)}"
        yield Listing("counterexample", title, parse_tree(language.conversion[0], rules))


def tell_word(judgement: Judgement, language: FreeLanguage, word: Word, accepted: bool) -> None:
    named = quote_word(word, language.alphabet)
    verbs = (
        ("PDA rejects", "PDA accepts")
        if isinstance(language.machine, PDA)
        else ("grammar does not generate", "grammar generates")
    )
    text = f"Your {verbs[accepted]} {named}, which is {'not ' * accepted}in the language."
    judgement.misjudges(word, accepted, text)
    judgement.say("counterexample", "run", run_line(language, word))
    judgement.exhibits.append(lambda: _exhibits(language, word))
