"""A worked solution for the context-free lemma: words that are worth a try, and the cases."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice, product

from grader.errors import BudgetError
from grader.exercises.exponent_words import quoted_word, written_word
from grader.exercises.pumping_argument import Argument
from grader.results.exhibits import Grid
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.set_builder import Part, Template, Undefined
from grader.theory.pumping.context_free_game import AnyRepeatsGame
from grader.theory.pumping.context_free_splits import ALL_SPLITS_UP_TO, many_splits
from grader.theory.pumping.game import Split
from grader.theory.pumping.run_lengths import Runs
from grader.theory.search import grouped
from grader.theory.words import Alphabet
from grader.wording import series

_MOST_WORDS = 27
_VALUES = ("k", "k+1", "k+2")
_LEAST_SHOWN_LENGTH = 3
_MOST_SHOWN_RUNS = 6
_VARIABLE = re.compile(r"[A-Za-z]")
_all_splits = partial(many_splits, frozenset())


def usual_words(language: FreeLanguage) -> Iterator[str]:
    """Yield the pattern with k, k+1 or k+2 for each number, and with aᵏbᵏ… for each word."""
    alphabet, machine = language.alphabet, language.machine
    if not isinstance(machine, Template):
        yield from (_blocks(alphabet), _blocks(alphabet[::-1]))
        return
    names = list(dict.fromkeys(name for part in machine.parts for name in part.numbers))
    markers = {part.symbols for part in machine.parts}  # such as the # of w#w
    fillers = [code for code in machine.over if code not in markers] or list(machine.over)
    symbols = [alphabet[ord(code)] for code in fillers]
    choices = product(product(_VALUES, repeat=len(names)), (symbols, symbols[::-1]))
    words = (
        _spelt(machine.parts, dict(zip(names, values)), order, alphabet)
        for values, order in islice(choices, 2 * _MOST_WORDS)
    )
    yield from dict.fromkeys(words)


def _blocks(symbols: Sequence[str]) -> str:
    return " ".join(f"{symbol}^k" for symbol in symbols)


def _spelt(
    parts: Sequence[Part], values: dict[str, str], symbols: Sequence[str], alphabet: Alphabet
) -> str:
    """Write the parts with these values for their numbers, and blocks of the symbols for words."""
    texts = []
    for part in parts:
        if part.variable:
            text = _blocks(symbols[::-1] if part.mirrored else symbols)
        elif part.group:
            text = f"({_spelt(part.group, values, symbols, alphabet)})"
        else:
            text = "".join(alphabet[ord(code)] for code in part.symbols)
        if part.power:
            base = f"({text})" if part.variable else text
            text = f"{base}^{_exponent(part.power.text, values)}"
        texts.append(text)
    return " ".join(texts)


def _exponent(written: str, values: dict[str, str]) -> str:
    """With k for i and k+1 for j, `ij` becomes `{k(k+1)}`."""

    def factor(variable: re.Match[str]) -> str:
        value = values.get(variable[0], variable[0])
        return value if len(value) == 1 or written == variable[0] else f"({value})"

    text = "k" if written in ("*", "+") else _VARIABLE.sub(factor, written).replace("kk", "k·k")
    return text if len(text) == 1 else f"{{{text}}}"


def case_table(argument: Argument, language: FreeLanguage) -> Iterator[Grid]:
    """Yield the i that pumps out each sort of split, for the first small k at which all are."""
    game = AnyRepeatsGame(argument.word, language)
    budget = Budget(SEARCH_STEPS)
    with suppress(Undefined, BudgetError):
        for length in range(_LEAST_SHOWN_LENGTH, ALL_SPLITS_UP_TO + 1):
            word = argument.word(length)
            if len(word.runs) > _MOST_SHOWN_RUNS:
                return
            if game.flaw(length, _all_splits, budget) is None:
                yield _cases(argument, length, game, budget)
                return


def _cases(argument: Argument, length: int, game: AnyRepeatsGame, budget: Budget) -> Grid:
    alphabet, word = argument.alphabet, argument.word(length)
    rows = []
    by_runs = grouped((_runs_touched(split), split) for split in _all_splits(word, length))
    for runs, alike in sorted(by_runs.items(), key=lambda case: (len(case[0]), case[0])):
        found = (game.winning_repeats(length, split, budget) for split in alike)
        winners = [times for times in found if times is not None]
        example, times = alike[0], winners[0]
        where = series(f"{number + 1} ({_symbol_of(word, number, alphabet)})" for number in runs)
        pieces = " | ".join(written_word(piece, alphabet) for piece in example.pieces)
        pumped = written_word(example.pumped(times), alphabet)
        listed = series(map(str, sorted(set(winners))), "or", most=3)
        rows.append((where, listed, pieces, f"{pumped} (i = {times})"))
    header = ("v and y lie in block", "i", "Such as u | v | x | y | z", "Not in the language")
    note = f"For {argument.letter} = {length}, the word is {quoted_word(word, alphabet)}."
    return Grid("solution", "The cases", header, tuple(rows), note)


def _symbol_of(word: Runs, run: int, alphabet: Alphabet) -> str:
    code, _ = word.runs[run]
    return alphabet[ord(code)]


def _runs_touched(split: Split) -> tuple[int, ...]:
    """Return the numbers of the runs in which v or y has a symbol."""
    v_begin, v_end, y_begin, y_end = split.cuts
    places = [*range(v_begin, v_end), *range(y_begin, y_end)]
    return tuple(sorted({bisect_right(split.word.ends, place) for place in places}))
