"""`grader compare` and `grader run`, which need no assignment."""

from __future__ import annotations

import click

from grader.cli.console import Exit, example, say
from grader.cli.operands import Reading, reading_options


@click.command(epilog=example("grader compare q1.jff '(0|1)*01'"))
@click.argument("a")
@click.argument("b")
@reading_options
def compare(a: str, b: str, reading: Reading) -> None:
    """Decide whether A and B, each a file or a regex, are equal.

    If not, print the shortest word in each direction and exit with 1.
    """
    from grader.automata import language
    from grader.wording import quote_word

    left, right = reading.together([a, b])
    difference = language.compare(language.Language(left), language.Language(right))
    if not difference:
        say("Equal: they accept the same words.")
        return
    say("Different.")
    for word, name in ((difference.extra, a), (difference.missing, b)):
        if word is not None:
            say(f"  Only {name} accepts {quote_word(word, left.alphabet)}.")
        elif difference.complete:
            say(f"  No word is accepted only by {name}.")
    raise SystemExit(Exit.NOT_RIGHT)


@click.command(epilog=example("grader run q1.jff 0101 110 ''"))
@click.argument("a")
@click.argument("words", metavar="WORD...", nargs=-1, required=True)
@reading_options
def run(a: str, words: tuple[str, ...], reading: Reading) -> None:
    """Run words on A, a file or a regex, and show each trace. The empty word is '' or ε."""
    from grader.automata.machines import Regex
    from grader.automata.simulate import accepts
    from grader.automata.structure import to_nfa
    from grader.feedback.showing import run_line
    from grader.wording import spell

    [machine] = reading.together([a])
    for text in words:
        word = reading.word(text, machine.alphabet)
        verdict = "accepted" if accepts(machine, word) else "rejected"
        say(f"{spell(word, machine.alphabet)}  {verdict}")
        say(f"    {run_line(machine if isinstance(machine, Regex) else to_nfa(machine), word)}")
