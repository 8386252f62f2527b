"""`grader compare`, `run` and `convert`, which need no assignment."""

from __future__ import annotations

import functools
import sys
from collections.abc import Callable
from pathlib import Path
from textwrap import indent
from typing import TYPE_CHECKING, Any

import click

from grader.cli.console import PATH, Exit, example, say
from grader.errors import BudgetError, fault
from grader.models.table import CONVERSIONS, converted, model_comparing, model_of

if TYPE_CHECKING:
    from grader.cli.operands import Operands

_FORMATS = ("yaml", "jflap", "dot", "tikz", "svg")
_ENDINGS = {
    ".jff": "jflap",
    ".dot": "dot",
    ".gv": "dot",
    ".tex": "tikz",
    ".tikz": "tikz",
    ".svg": "svg",
    ".yaml": "yaml",
    ".yml": "yaml",
}
_DEFAULT_PAGE = "steps.html"


def _reads_machines(command: Callable[..., None]) -> Callable[..., None]:
    @click.option(
        "--alphabet", metavar="SYMBOLS", help="As in 01 or push,pop. [default: those used]"
    )
    @click.option("--plus", type=click.Choice(["union", "repeat"]), help="What + means in a regex.")
    @click.option(
        "--accept-by", metavar="MODE", help="For a PDA: final_state, empty_stack or both."
    )
    @click.option(
        "--tape",
        type=click.Choice(["two_way", "one_way"]),
        default="two_way",
        help="For a Turing machine: one_way has a left end. [default: two_way]",
    )
    @functools.wraps(command)
    def with_operands(
        alphabet: str | None, plus: Any, accept_by: str | None, tape: Any, **arguments: Any
    ) -> None:
        from grader.cli.operands import Operands

        command(operands=Operands(alphabet, plus, accept_by, tape), **arguments)

    return with_operands


@click.command(epilog=example("grader compare q1.jff '(0|1)*01'"))
@click.argument("a")
@click.argument("b")
@_reads_machines
def compare(a: str, b: str, operands: Operands) -> None:
    """Decide whether A and B, each a file or a regex, are equal.

    If not, print a shortest word that shows it and exit with 1.
    """
    left, right = (reading.machine for reading in operands.read(a, b))
    same, lines = model_comparing(left, right).contrast(left, right, (a, b))
    say("\n".join(lines))
    raise SystemExit(Exit.DONE if same else Exit.NOT_RIGHT)


@click.command(epilog=example("grader run q1.jff 0101 110 ''"))
@click.argument("a")
@click.argument("words", metavar="WORD...", nargs=-1, required=True)
@_reads_machines
def run(a: str, words: tuple[str, ...], operands: Operands) -> None:
    """Run words on A, a file or a regex, and show each trace. The empty word is '' or ε."""
    from grader.wording import spell

    machine, read_words = operands.read_to_run(a, words)
    for word in read_words:
        summary, line, _ = model_of(machine).run(machine, word)
        say(f"{spell(word, machine.alphabet)}  {summary}\n{indent(line, '    ')}")


@click.command(
    epilog=example(
        "grader convert q1.jff --to regex",
        "grader convert '(0|1)*01' --to minimal -o dfa.jff --steps steps.html",
        "grader convert grammar.txt --to chomsky",
    )
)
@click.argument("a")
@click.option("--to", type=click.Choice(CONVERSIONS), required=True)
@click.option("-o", "--output", metavar="FILE", type=PATH, help="[default: standard output]")
@click.option(
    "--format", "form", type=click.Choice(_FORMATS), help="[default: by FILE's ending, or YAML]"
)
@click.option(
    "--steps",
    metavar="[PAGE]",
    type=PATH,
    is_flag=False,
    flag_value=_DEFAULT_PAGE,
    help=f"Write the worked solution. [default: {_DEFAULT_PAGE}]",
)
@_reads_machines
def convert(
    a: str, to: str, output: Path | None, form: str | None, steps: Path | None, operands: Operands
) -> None:
    """Convert A, a file or a regex. A regex or a grammar is printed as bare text."""
    from grader.report.converted import steps_page, unfinished_page, written_as
    from grader.report.folder import write_files

    if output and output.suffix.lower() == ".html":
        if steps != Path(_DEFAULT_PAGE):
            raise fault("usage", "A page is the worked solution: write it with `--steps PAGE`.")
        steps, output = output, None
    if output:
        _refuse_jflap_8(output)
    [reading] = operands.read(a)
    try:
        conversion = converted(reading, to)
    except BudgetError as error:
        if steps:
            write_files({steps: unfinished_page(a, error).encode()})
        raise
    if conversion is None:
        text = (
            "Finite automata, regexes, grammars and PDAs convert to one another, and a Mealy or "
            "Moore machine to `mealy`, `moore` or `minimal`. With `--to turing`, a Turing machine "
            "changes its format."
        )
        raise fault("wrong-type", text)
    if output and not form:
        form = _ENDINGS.get(output.suffix.lower())
    text = written_as(conversion, form)
    files = {}
    if steps:
        files[steps] = steps_page(a, conversion).encode()
    if output:
        files[output] = text.encode()
    write_files(files)
    if not output:
        _print(text)


def _refuse_jflap_8(output: Path) -> None:
    if output.suffix.lower() == ".jflap":
        text = (
            "JFLAP 8 takes a `.jflap` file to be in its own format, which the grader does not "
            f"write. Use `-o {output.with_suffix('.jff')}`: JFLAP 7 and 8 both open `.jff` files."
        )
        raise fault("usage", text)


def _print(text: str) -> None:
    if sys.stdout.isatty():
        say(text.rstrip("\n"))
    else:  # a file that this is sent to must read back, whatever the system's code page
        click.echo(text.encode(), nl=False)
