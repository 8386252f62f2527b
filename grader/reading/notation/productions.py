"""The rules of a grammar, written as `S -> aSb | ε`, among headings, remarks and prose.

This cuts text into left sides and right sides. The grammar's reader gives them a meaning.
"""

from __future__ import annotations

import re
from collections import defaultdict

from grader.errors import Problem, raise_all
from grader.reading.comments import content_lines, cut_remark
from grader.reading.documents import Production, Productions
from grader.reading.markup.lines import ROW_BREAK
from grader.reading.notation.arrows import ARROW, BAR
from grader.reading.notation.delimiters import without_delimiters
from grader.reading.notation.grammar_tuple import (
    START_OF_TUPLE,
    VARIABLE,
    starts_named_in,
    without_tuple,
)
from grader.reading.notation.remarks import ADDS_IN_WORDS, ITEM_LABEL, Vocabulary, with_short_gaps
from grader.reading.notation.rule_rows import (
    DOUBLE_ARROW,
    LEFT_SIDE,
    ends_in_bar,
    is_derivation,
    own_arrow,
    plain_variable,
    respelt,
    split_rules,
)
from grader.reading.prose import is_prose
from grader.theory.words import Alphabet
from grader.wording import quote, quote_all

FIRST_RULE = re.compile(
    rf"(?:(?<![^\n{ROW_BREAK}])[ \t$]*(?:{ITEM_LABEL})?|\b[PR] ?= ?\\?\{{ ?)"
    rf"(?:{VARIABLE}|(?:\\langle|⟨)[\w -]{{1,40}}(?:\\rangle|⟩))[ \t&$]*{ARROW}"
)
"""Finds a row that begins as a rule does, such as `1. S ->` or `P = {S ->`."""

_RULE = re.compile(rf"(?P<left>.{{0,60}}?) *{ARROW}(?P<right>.*)")  # `S -> aSb`
_EQUATION = re.compile(rf"(?P<left>{VARIABLE}) *=(?!>)(?P<right>.*)")  # `S = aSb`
_LABELS = re.compile(rf"(?:{ITEM_LABEL}){{0,3}}")
# `start: S` or `Start symbol = S`, which must name a variable that has rules.
_START = re.compile(rf"start(?:[ _](?:symbol|variable))? *[:=] *({VARIABLE})\.?", re.IGNORECASE)
_MARKS_START = re.compile(r"[(\[] ?start(?: symbol| variable)? ?[)\]]", re.IGNORECASE)
# How a sentence leads up to rules: `G1: ` or `The grammar is `, but not `We remove the rule `.
_LEADS_TO_RULES = re.compile(
    r"(?::|\b(?:is|are|be|and|where|with|by|rules|productions|grammar|CFG))[ ,]*$", re.IGNORECASE
)
_DISOWNS_RULES = re.compile(
    r"\b(?:remov|eliminat|delet|replac|instead|without|example|e\.g|not\b|wrong|deriv)",
    re.IGNORECASE,
)
# A rule whose arrow is lost or mistyped: `S - aSb | ε` or `S: aSb | ε`.
_GARBLED = re.compile(rf"(?:{VARIABLE}) *[^\w\s{{(|][^{{|]*(?:\| |\\mid)")
_SECOND_COLUMN = re.compile(rf"   (?:{VARIABLE}) *{ARROW}")  # the `   B ->` of `| a   B -> b`
_BAR = re.compile(BAR)
_OR = re.compile(r"(?<= )(?:or|OR)(?= )")
_RULE_NUMBER = re.compile(r" +[(\[](?P<number>\d{1,3}(?:[-,] ?\d{1,3}){0,9})[)\]]$")  # ` (1)`
# What is left of a row such as `V = {S}, Σ = {a},` or `$$`, a ruled line, or a part's label.
_ONLY_FRAME = re.compile(
    r"[ ,;:$]*\.?[ ,;]*|[-=_*]{3,}|[PRG]\w? *[:=]|\d{1,3}(?:\.\d{1,3})*\.|\w\."
)

# With no alphabet to say otherwise, these may be terminals, not parts of a remark or an arrow.
_LIKELY_TERMINALS = "#/=>↦⟼"
_MOST_RULES_LOOKED_AT = 100


def read_productions(text: str, alphabet: Alphabet | None, first_line: int = 1) -> Productions:
    """Read the rules in an unwrapped text, which begins at `first_line` of its file."""
    terminals = set("".join(alphabet or _LIKELY_TERMINALS))
    text, tuple_starts = without_tuple(respelt(text, terminals), terminals)
    rows = [
        (number + first_line - 1, _without_dollars(with_short_gaps(row), terminals))
        for number, row in content_lines(text, alphabet)
    ]
    reader = _RuleReader([row for _, row in rows], alphabet, terminals)
    for line, row in rows:
        reader.read_row(row, line)
    reader.check_sentences()
    start = reader.start(tuple_starts, first_line)
    raise_all(reader.problems)
    return Productions(tuple(reader.rules), first_line, start, notes=tuple(reader.notes))


def _without_dollars(row: str, terminals: set[str]) -> str:
    """No rule begins with a terminal, so a `$` that stands first opens a formula."""
    if "$" not in row and "\\" not in row:
        return row
    symbols = terminals - {"$"} if row.startswith("$") else terminals
    return without_delimiters(row, symbols, filler=" ").strip()


def _alternatives(right: str) -> set[str]:
    return {"".join(body.split()) for body in _BAR.split(right)}


class _RuleReader:
    """Sorts rows into rules, their continuations, derivations and prose. The rest are faults."""

    def __init__(self, rows: list[str], alphabet: Alphabet | None, terminals: set[str]) -> None:
        self.alphabet, self.terminals = alphabet, terminals
        rows = [_LABELS.sub("", row, count=1) for row in rows]
        openings = [found for row in rows if (found := LEFT_SIDE.match(row))]
        self.has_rows_of_rules = bool(openings)
        self.has_single_arrows = any(not DOUBLE_ARROW.match(found["arrow"]) for found in openings)
        if not openings:
            openings = [found for row in rows if (found := _EQUATION.match(row))]
        self.with_own_row = {found["left"] for found in openings}
        self.variables = self.with_own_row | {
            found["left"] for row in rows for found in LEFT_SIDE.finditer(row)
        }
        self.vocabulary = Vocabulary(alphabet, self.variables)
        self.rules: list[Production] = []
        self.problems: list[Problem] = []
        self.notes: list[Problem] = []
        self.stated_starts: list[str] = []
        self.possible_starts: list[str] = []  # from sentences, in which they may be mere words
        self.mentions: list[Production] = []  # rules that a sentence speaks of
        self.derived_from: list[tuple[str, int]] = []  # where each derivation begins, and its line
        self.after_prose: set[int] = set()  # the numbers of the rules that follow a sentence
        self.can_continue = False
        self.is_in_columns = False  # whether the last row held rules side by side

    def read_row(self, row: str, line: int) -> None:
        self.possible_starts += starts_named_in(row)
        row = cut_remark(row, line, self.terminals, self.notes).rstrip()
        unlabelled = _LABELS.sub("", row, count=1).lstrip(",; ")
        if self._continues(row):
            self._continue(row, line)
        elif _ONLY_FRAME.fullmatch(unlabelled):
            return
        elif start := self._start_named_by(unlabelled):
            self.stated_starts.append(start)
        elif is_derivation(unlabelled, self.terminals, self.has_single_arrows):
            self._pass_over_derivation(unlabelled, line)
        elif arrow := own_arrow(unlabelled, self.terminals):
            self._read_arrows(unlabelled, arrow, line, is_numbered=unlabelled != row)
        elif self._is_equation(unlabelled):
            self._add_rules(unlabelled, line)
        elif self._is_prose(unlabelled):
            self._end_passage()
        else:
            self._refuse(line)

    def _refuse(self, line: int, text: str = "A rule is written as in `S -> aSb | ε`.") -> None:
        self.problems.append(Problem("syntax", text, line))

    def _end_passage(self) -> None:
        self.after_prose.add(len(self.rules))
        self.can_continue = False

    def _start_named_by(self, row: str) -> str | None:
        """`Start = A` and `S = A` are rules if the other rules have `=` too, or `S` has others."""
        if named := _START.fullmatch(row):
            is_rule = not self.has_rows_of_rules and row.startswith("Start =")
            return None if is_rule else named[1]
        named = START_OF_TUPLE.fullmatch(row)
        if not named or not self.has_rows_of_rules or named[1] not in self.variables:
            return None
        is_rule = row.startswith("S") and "S" in self.variables and named[1] != "S"
        return None if is_rule else named[1]

    def _pass_over_derivation(self, row: str, line: int) -> None:
        """With the arrows of rules, `S -> aA -> b` may as well be two rules that ran together."""
        self.can_continue = False
        if not DOUBLE_ARROW.search(row) or not self.has_single_arrows:
            text = "This line was read as a derivation, and not as rules."
            self.notes.append(Problem("read-as", text, line))
            if opening := LEFT_SIDE.match(row):
                self.derived_from.append((opening["left"], line))

    def _is_equation(self, row: str) -> bool:
        """Beside rules with arrows, `A = any number of a` only says what `A` stands for."""
        equation = _EQUATION.fullmatch(row)
        if not equation:
            return False
        explains = self.vocabulary.words(equation["right"]) and not _BAR.search(row)
        return not (self.has_rows_of_rules and explains)

    def _is_prose(self, row: str) -> bool:
        opening = _GARBLED.match(row)
        if opening and not self.vocabulary.words(opening[0]):
            return False
        if self.can_continue and ADDS_IN_WORDS.match(row):
            return False
        words = self.vocabulary.words(row)
        first_word, *_ = re.split(r"[\s:>-]", row)
        if len(words) == 1 and first_word in self.variables:  # `S > empty`, but `S: palindromes`
            return len(words[0]) > len("empty") or words[0] in ("even", "odd", "start")
        return self.vocabulary.is_sentence(row) or (is_prose(row) and not row.isascii())

    def _continues(self, row: str) -> bool:
        """A row goes on with the rule above if a `|` or an arrow stands at the break."""
        if not self.can_continue:
            return False
        if _BAR.match(row):
            return True
        if arrow := re.match(ARROW, row):
            return not (self.has_single_arrows and DOUBLE_ARROW.match(arrow[0]))
        is_left_open = ends_in_bar(self.rules[-1].right)
        is_rule = own_arrow(row, self.terminals) or _EQUATION.match(row)
        return is_left_open and not is_rule and not is_prose(row) and row != "$"

    def _continue(self, row: str, line: int) -> None:
        last = self.rules[-1]
        if self.is_in_columns or _SECOND_COLUMN.search(row):
            self._refuse(line, "It is not clear which of the rules above this line goes on with.")
        right = self._right_side(re.sub(f"^{ARROW}", "|", row), line)
        if (bar := _BAR.match(right)) and ends_in_bar(last.right):
            right = right[bar.end() :]  # a bar on both sides of the break is one bar
        self.rules[-1] = last._replace(right=f"{last.right} {right}")

    def _read_arrows(self, row: str, arrow: re.Match[str], line: int, is_numbered: bool) -> None:
        opening = LEFT_SIDE.search(row, 0, arrow.end())
        lead = row[: opening.start() if opening else arrow.start()]
        if not (self.vocabulary.words(lead) or lead.rstrip().endswith(":")):
            self._add_rules(row, line, is_numbered)
            return
        if opening is None:
            self._end_passage()
            return
        # A variable that a rule above uses, but that has no row of its own, is defined here.
        variable = opening["left"]
        is_awaited = variable not in self.with_own_row and any(
            variable in rule.right for rule in self.rules[-_MOST_RULES_LOOKED_AT:]
        )
        leads_to_rules = (
            is_awaited or _LEADS_TO_RULES.search(lead[-40:]) or not self.has_rows_of_rules
        )
        if lead.strip() != "and":
            self._end_passage()
        if leads_to_rules and not _DISOWNS_RULES.search(lead):
            self._add_rules(row[opening.start() :], line)
        else:
            for mention in LEFT_SIDE.finditer(row):
                first_body, *_ = row[mention.end() : mention.end() + 80].split() or [""]
                self.mentions.append(Production(mention["left"], first_body.rstrip(".,;)"), line))

    def _add_rules(self, row: str, line: int, is_numbered: bool = False) -> None:
        parts = split_rules(row, self.terminals, bool(self.alphabet), is_numbered)
        self.is_in_columns = len(parts) > 1 and not re.search("[,;]", row)
        for part in parts:
            pattern = _RULE if own_arrow(part, self.terminals) else _EQUATION
            sides = pattern.fullmatch(part)
            if not sides:
                self._refuse(line)
                continue
            if _MARKS_START.search(part):
                self.stated_starts.append(sides["left"])
            right = self._right_side(sides["right"], line)
            self.rules.append(Production(sides["left"], right, line))
            self.can_continue = True

    def _right_side(self, text: str, line: int) -> str:
        """Take off remarks, the rule's number and closing punctuation."""
        text = self._without_punctuation(self.vocabulary.without_bracketed_remarks(text))
        if self.alphabet and "or" not in self.variables and not self.terminals.issuperset("or"):
            text = _OR.sub("|", text)
        rule, _, remark = text.partition(" -- ")
        if "-" not in self.terminals and self.alphabet and not _BAR.search(remark):
            text = rule
        start = self.vocabulary.closing_remark(text)
        if start is not None and text[:start].strip() and not _BAR.search(text[start:]):
            note = f"{quote(text[start:].strip())} was read as a remark, and left out."
            self.notes.append(Problem("read-as", note, line, routine=True))
            text = text[:start].rstrip()
        number = _RULE_NUMBER.search(text)
        if number and self.alphabet and not self.terminals.issuperset(number[0].strip()):
            before = text[: number.start()]
            if before.strip() and not ends_in_bar(before):
                text = before
        return self._without_punctuation(text)

    def _without_punctuation(self, text: str) -> str:
        text = text.rstrip()
        if text.endswith(".."):  # `a | aa | ...` leaves rules out, which is not for us to guess
            return text
        return text.rstrip("".join({".", ",", ";", " "} - self.terminals))

    def check_sentences(self) -> None:
        """Make sure that prose neither parts two grammars nor hides a rule."""
        known = self._bodies_of_one_grammar()
        for variable, derivation_line in self.derived_from:
            if not known[plain_variable(variable)]:
                self._refuse(derivation_line)
        for left, right, line in self.mentions:
            first_body = right.partition("|")[0]
            if not any(body.startswith(first_body) for body in known[plain_variable(left)]):
                text = f"The rule for {quote(left)} inside this sentence was left out."
                self.notes.append(Problem("read-as", text, line))

    def _bodies_of_one_grammar(self) -> dict[str, set[str]]:
        """A variable whose alternatives are listed anew, after prose, begins a second grammar."""
        known: dict[str, set[str]] = defaultdict(set)
        first_passage: dict[str, int] = {}
        passage = 0
        for number, (left, right, line) in enumerate(self.rules):
            if number in self.after_prose:
                passage += 1
            bodies, earlier = _alternatives(right), known[plain_variable(left)]
            is_later = first_passage.setdefault(plain_variable(left), passage) != passage
            if is_later and not bodies <= earlier:
                if len(bodies) > 1 and (len(earlier) > 1 or bodies & earlier):
                    text = f"{quote(left)} has other rules above. Hand in one grammar."
                    self.problems.append(Problem("two-answers", text, line))
                else:
                    text = f"This was read together with the rules for {quote(left)} above."
                    self.notes.append(Problem("read-as", text, line))
            earlier |= bodies
        return known

    def start(self, tuple_starts: list[str], line: int) -> str | None:
        """The `S` of `(V, Σ, R, S)` may only be the textbook's letter, so it counts last."""
        lefts = {plain_variable(rule.left) for rule in self.rules}
        in_sentences = [name for name in self.possible_starts if plain_variable(name) in lefts]
        in_tuples = [name for name in tuple_starts if plain_variable(name) in lefts]
        names = {
            plain_variable(name): name for name in self.stated_starts or in_sentences or in_tuples
        }
        if len(names) > 1:
            text = f"{quote_all(names.values())} are each named as the start. Name one."
            self.problems.append(Problem("no-start", text, line))
        return next(iter(names.values()), None)
