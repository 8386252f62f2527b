"""The run of a word on a regex: how it splits over the parts, or how far it gets."""

from __future__ import annotations

from contextlib import suppress
from functools import lru_cache

from grader.errors import BudgetError
from grader.grading.drawing import LONGEST_RUN, acceptance, trace
from grader.grading.model import Account, Run
from grader.models.regular.show import symbol_spans
from grader.models.regular.stopping import Stop, stop_of, stuck_account
from grader.models.regular.subexpressions import WrittenRegex, as_written, tokens_of
from grader.results.exhibits import Frame, Match, Span
from grader.theory.budget import Budget
from grader.theory.regular import simulation
from grader.theory.regular.machines import Regex
from grader.theory.regular.regex_tree import Part
from grader.theory.regular.thompson import thompson
from grader.theory.regular.word_splitting import Split, split_word
from grader.theory.words import Word
from grader.wording import LONGEST_QUOTE, counted, quote, series, spell

_STEPS_FOR_SPLITTING = 20_000
_MOST_PLACES = 3
_MOST_PIECES = 12


def run_regex(regex: Regex, word: Word, subject: str) -> tuple[Run, Account | None]:
    """Return the run, and the same in words. `subject` is what they call the regex."""
    nfa = thompson(regex)
    sets = list(simulation.run(nfa, word))
    written = as_written(regex)
    accepted = bool(sets[-1] & nfa.accepting)
    matches: tuple[Match, ...] = ()
    if not accepted:
        stop = stop_of(nfa, word, sets)
        account = _how_far(regex, written, stop, subject)
    elif written and (split := _split(written, word)):
        account, matches = _tell_split(written, split), _matches(written, split)
    else:
        account = None
    outcome = acceptance(accepted)
    steps = trace(
        word, regex.alphabet, outcome, ("Matched at",), _frames(regex, word, sets), matches
    )
    return Run(outcome, account.text if account else "matched", (steps,)), account


def _frames(regex: Regex, word: Word, sets: list[frozenset[int]]) -> list[Frame]:
    spans, span_of = symbol_spans(regex)
    frames = []
    for symbol, states in zip(("", *word), sets):
        lit = sorted({span_of[state] for state in states if state in span_of})
        if lit:
            columns = (str(start + 1) for start, _ in map(spans.__getitem__, lit))
            cell = f"character {series(columns, 'or')}"
        else:
            cell = "no match" if symbol else "the beginning"
        frames.append(Frame(symbol, tuple(lit), (cell,)))
    return frames


# A word that is rejected.


def _how_far(regex: Regex, written: WrittenRegex | None, stop: Stop, subject: str) -> Account:
    # In Thompson's automaton, node `i` is entered at state `2i`.
    waiting = [regex.nodes[move.source // 2] for move in stop.wanted_moves]
    spans = [(start, end) for _, _, start, end in waiting]
    if stop.read and stop.may_end and not spans:
        where = "at its end"
    else:
        where = _places(written, spans) if written and spans else ""
    return stuck_account(stop, regex.alphabet, subject, where)


def _places(written: WrittenRegex, symbols: list[Span]) -> str:
    """Write as in "at `b*` or `abb`", or nothing if that would be most of the regex."""
    tokens = sorted({written.spans.index(span) for span in symbols})
    places = list(dict.fromkeys(_seen_as_one(written, token) for token in tokens))
    if len(places) > _MOST_PLACES:
        places = [written.around(range(tokens[0], tokens[-1] + 1))]
    if any(map(written.is_whole, places)):
        return ""
    return f"at {series(map(written.named, places), 'or')}"


def _seen_as_one(written: WrittenRegex, token: int) -> range:
    """Return what a person sees around one symbol: all of `b*`, of `(a|b)*` or of `abb`."""
    *outer, part = written.parts_around(range(token, token + 1))
    while outer and _offers_single_symbols(outer[-1]):
        part = outer.pop()
    if len(part.symbols) != 1:
        return tokens_of(part)
    factors = outer[-1].parts
    first = last = factors.index(part)
    while first > 0 and len(factors[first - 1].symbols) == 1:
        first -= 1
    while last + 1 < len(factors) and len(factors[last + 1].symbols) == 1:
        last += 1
    return tokens_of(factors[first], factors[last])


def _offers_single_symbols(part: Part) -> bool:
    """Whether nothing in it stands in a row with anything else."""
    waiting = [part]
    for each in waiting:
        if each.kind == "concat" and len(each.parts) > 1:
            return False
        waiting += each.parts
    return True


# A word that is accepted.


def _split(written: WrittenRegex, word: Word) -> Split | None:
    if not written.is_shallow or len(word) > LONGEST_RUN:
        return None
    return _cached_split(written.tree, word)


@lru_cache(maxsize=256)
def _cached_split(tree: Part, word: Word) -> Split | None:
    with suppress(BudgetError):
        return split_word(tree, word, Budget(_STEPS_FOR_SPLITTING))
    return None


def _tell_split(written: WrittenRegex, split: Split) -> Account:
    within, pieces = split
    alphabet = written.regex.alphabet
    whole = tokens_of(within)
    name = written.named(whole) if whole else "an empty branch"
    words, matched = [], []
    for parts, rounds in pieces:
        words.append(" then ".join(quote(spell(word, alphabet)) for word in rounds or [()]))
        matched.append(f"{words[-1]} by {written.quoted(tokens_of(*parts))}")
    listed = series(matched, most=_MOST_PIECES)

    if within.kind == "repeat" and pieces:
        if not _offers_branches(within):
            listed = series(words, "and then", most=_MOST_PIECES)
        times = "twice" if len(pieces) == 2 else counted(len(pieces), "time")
        text = f"It goes round {name} {times}, matching {listed}."
    elif within.kind == "repeat":
        text = f"It is matched by {name}, which may match nothing at all."
    elif len(pieces) < 2:
        text = f"It is matched by {name}."
    elif written.is_whole(whole):
        text = f"It splits as {listed}."
    else:
        text = f"In {name}, it splits as {listed}."
    return Account("split", text)


def _offers_branches(repeat: Part) -> bool:
    [body] = repeat.parts
    return body.kind == "union" and len(body.parts) > 1


def _matches(written: WrittenRegex, split: Split) -> tuple[Match, ...]:
    """Return the pieces for a picture, unless there is nothing to see or too much."""
    alphabet = written.regex.alphabet
    matches = tuple(
        Match(tuple(spell(word, alphabet) for word in rounds), written.text_of(tokens_of(*parts)))
        for parts, rounds in split.pieces
    )
    fits = len(matches) <= _MOST_PIECES and all(len(m.part) <= LONGEST_QUOTE for m in matches)
    has_symbols = any(match.rounds for match in matches)
    return matches if len(matches) > 1 and has_symbols and fits else ()
