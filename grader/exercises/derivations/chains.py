"""Derivations as they are typed: in one row, a step in each row, or a form in each row.

    S => aSb => ab        S => aSb   (rule 1)        S => aSb        S
                            => ab    (rule 2)        aSb => ab       aSb
                                                                     ab
Rows of prose and the grammar's own rules are passed over.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from grader.errors import BudgetError, GraderError, Problem, fault
from grader.exercises.derivations.derivation_markup import MARK
from grader.exercises.derivations.form_spelling import Spelling
from grader.exercises.derivations.works import Answer, Form, Work, check_size
from grader.exercises.derivations.written_forms import WIDE_GAP, FormReader, Piece
from grader.reading.notation.arrows import ARROW
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.context_free.derivation_steps import expansions, next_steps
from grader.theory.context_free.grammars import Body, is_word

_DOUBLE_ARROW = r"(?:={1,2}>|[⇒⟹]|\\(?:Right|Longright)arrow)"
_SINGLE_ARROW = rf"(?:(?!{_DOUBLE_ARROW}){ARROW})"
# The dots of `aSb => ... => ab`, which leave some steps out.
_DOTS = re.compile(r" *(?:\.{2,}|[…⋯]|\\[lc]?dots) *")
_BAR = re.compile(r"[|∣]|\\mid|\\vert")


class _Row(NamedTuple):
    pieces: list[Piece]
    """One more than it has arrows."""
    is_one_rule: bool
    """Whether it reads as a rule of the grammar does: `A -> a`."""


class ChainReader:
    def __init__(self, spelling: Spelling) -> None:
        self._spelling, self._forms = spelling, FormReader(spelling)
        self._rules = frozenset(spelling.grammar.rules)
        self._start: Body = (spelling.grammar.start,)
        # The star of `=>*` belongs to the arrow, unless a form could begin with it.
        openers = {rule.body[0] for rule in self._rules if rule.body}
        stars = [re.escape(sign) for sign in "*∗+" if sign not in openers]
        self._arrow = re.compile(rf"{ARROW}(?:{'|'.join(stars)})?")
        variable = f"{MARK}?{spelling.variable}"
        self._rule = re.compile(rf"{variable} *{_SINGLE_ARROW}")
        self._ends_in_variable = re.compile(rf"[ :,;.]({variable})[ $]*\Z")
        self._chains: list[list[Form]] = []
        self._awaits_form = False  # whether the last row ended with an arrow
        self._last_spells_empty = False
        self._budget = Budget(SEARCH_STEPS)

    def read(self, rows: list[tuple[int, str]]) -> Answer:
        """Call this once."""
        rows = [(line, self._without_remarks(row)) for line, row in rows if not self._is_rules(row)]
        has_arrows = any(self._arrow.search(text) for _, text in rows)
        has_double_arrows = any(re.search(_DOUBLE_ARROW, text) for _, text in rows)
        unread: list[Problem] = []
        read: list[_Row] = []
        for line, text in rows:
            try:
                read += self._rows_in(text, line)
            except BudgetError:
                raise
            except GraderError as error:
                if self._arrow.search(text):  # any other row may be anything
                    unread += error.problems

        for row, following in zip(read, [*read[1:], None]):
            leads_on = following is not None and following.pieces[0].form is None
            if len(row.pieces) == 1:
                self._add_lone_form(row.pieces[0], is_sure=leads_on or not has_arrows)
            elif leads_on or not has_double_arrows or not self._only_quotes_a_rule(row):
                self._add_row(row)
        works = [Work(forms) for forms in self._chains]
        with_steps = [work for work in works if len(work.forms) > 1]
        bare_words = [work for work in works if self._is_bare_word(work.forms[0].items)]
        return Answer(with_steps or bare_words[-1:], unread)

    def _is_bare_word(self, form: Body) -> bool:
        """The word alone is a wrong answer. Any other lone form may be a notation unknown here."""
        return self._spelling.symbols.issuperset(form)

    # Cutting a row into forms.

    def _is_rules(self, text: str) -> bool:
        """Whether it has alternatives, as `S -> aSb | ε` does."""
        rule = self._rule.search(text)
        if not rule or re.search(_DOUBLE_ARROW, text) or text.lstrip().startswith("|"):
            return False
        return "|" not in self._spelling.symbols and bool(_BAR.search(text, rule.end()))

    def _rows_in(self, text: str, line: int) -> Iterator[_Row]:
        """One row of text may hold two derivations, as `S => a and S => A => a` does."""
        lead, *others = self._arrow.split(self._without_prose_before_steps(text))
        if not others:
            yield from self._rows_without_arrows(text, line)
            return
        others = [other for other in others if not _DOTS.fullmatch(other)] or [""]
        is_prose = bool(self._forms.foreign_words(lead))
        pieces = [self._forms.piece(self._forms.without_lead_in(lead), line)]
        is_rule = len(others) == 1 and bool(self._rule.search(text)) and _is_variable(pieces[0])
        for number, other in enumerate(others, 1):
            piece, is_last = self._forms.piece(other, line), number == len(others)
            if is_prose and number == 1 and not (piece.form or pieces[0].form):
                return  # a sentence about arrows
            restart = None if is_last else self._ends_in_variable.search(piece.remark)
            if not (piece.form or restart or is_last):
                raise fault("bad-value", "A form is missing between two arrows.", line)
            pieces.append(piece)
            if restart:
                yield _Row(pieces, False)
                if piece.form and not is_word(piece.form.items):
                    return  # the remark names a rule, as in `aSb by S => aSb`
                pieces = [self._forms.piece(restart[1], line)]
        yield _Row(pieces, is_rule)

    def _rows_without_arrows(self, text: str, line: int) -> Iterator[_Row]:
        """Forms may also stand in a list, or with `=` or `>` between them."""
        grammar = self._spelling.grammar
        in_use = "".join(grammar.alphabet + grammar.variables)
        separators = [sign for sign in ",;=>" if sign not in in_use]
        text = self._forms.without_label(text)
        form, *_ = text.split(WIDE_GAP)
        if self._forms.foreign_words(form):
            return
        if not self._spelling.is_own(text):
            text = form
        parts = re.split("|".join(separators), text) if separators else [text]
        pieces = (self._forms.piece(part, line) for part in parts)
        yield from (_Row([piece], False) for piece in pieces if piece.form)

    def _without_remarks(self, text: str) -> str:
        """Take out the remarks that hold an arrow, or that stand in brackets."""
        for sign in {"|", "&"} - self._spelling.symbols:  # they part the cells of a table
            text = text.replace(sign, WIDE_GAP)
        for sign in {"#", "%", "/"} - self._spelling.symbols:
            text = text.partition(" //" if sign == "/" else f" {sign}")[0]
        text = self._forms.with_powers_written_out(text)
        text = self._forms.without_bracketed_remarks(re.sub(r"\s{2,}|\t", WIDE_GAP, text))
        steps = re.split(f"({_DOUBLE_ARROW})", text)
        if len(steps) > 1:
            return "".join([steps[0], *map(self._without_rule, steps[1:])])
        *_, last = re.split(rf"{WIDE_GAP}(?={self._rule.pattern})", text)
        before = text.removesuffix(last)
        is_remark = len(self._arrow.findall(last)) == 1 and self._ends_in_form(before)
        return before if is_remark else text

    def _ends_in_form(self, text: str) -> bool:
        last = self._forms.without_label(self._arrow.split(text)[-1])
        is_row_number = last.isdigit() and len(last) == 1
        return bool(last) and self._spelling.is_own(last) and not is_row_number

    def _without_rule(self, step: str) -> str:
        """After a double arrow, `aSb, S -> aSb` is a form and then the rule that gave it."""
        for rule in self._rule.finditer(step):
            before = step[: rule.start()]
            if before.strip() and before.endswith((" ", ",", ";", ":")):
                return before
        return step

    def _without_prose_before_steps(self, text: str) -> str:
        """In `With S -> a we get S => a`, the first arrow is part of the sentence."""
        first = re.search(_DOUBLE_ARROW, text)
        if first and self._forms.foreign_words(text[: first.start()]):
            return self._forms.without_lead_in(text[: first.start()]) + text[first.start() :]
        return text

    # Joining the rows into derivations.

    @property
    def _last(self) -> Body | None:
        return self._chains[-1][-1].items if self._chains else None

    @property
    def _is_unfinished(self) -> bool:
        return self._last is not None and not is_word(self._last)

    def _only_quotes_a_rule(self, row: _Row) -> bool:
        """Beside rows with `=>`, a row such as `S -> a` is a step only if it derives a word."""
        lead, last = row.pieces[0].form, row.pieces[-1].form
        if not (row.is_one_rule and lead and last):
            return False
        return self._is_unfinished or not (self._is_start(lead) and is_word(last.items))

    def _add_lone_form(self, piece: Piece, is_sure: bool) -> None:
        """Among rows with arrows, a form by itself may only state the word."""
        assert piece.form, "empty rows were left out"
        is_start = self._is_start(piece.form)
        goes_on = self._is_unfinished and (not is_start or self._follows(piece.form.items))
        if self._awaits_form or (is_sure and goes_on):
            self._extend(piece)
        elif is_sure and (is_start or not self._is_repeat(piece.form)):
            self._begin(piece)
        self._awaits_form = False

    def _add_row(self, row: _Row) -> None:
        lead, *others = row.pieces
        if lead.form and self._awaits_form:
            self._extend(lead)
        elif lead.form and not self._is_repeat(lead.form):
            begins_anew = self._is_start(lead.form) or row.is_one_rule
            if self._is_unfinished and not begins_anew:
                self._extend(lead)
            else:
                self._begin(lead)
        for piece, following in zip(others, [*others[1:], None]):
            if piece.form and not self._chains:
                self._begin(piece)
            elif piece.form and not (following and self._restarts_at(piece, following)):
                self._extend(piece)
        self._awaits_form = others[-1].form is None and bool(self._chains)

    def _restarts_at(self, piece: Piece, following: Piece) -> bool:
        """YAML folds two lines into one, so that `… => aaa S => …` ends one and begins another.

        It is read so only if both steps beside it are then right, and not both are otherwise.
        """
        if not (piece.form and following.form and self._ends_in_variable.search(piece.text)):
            return False
        items, after = piece.form.items, following.form.items
        word = items[:-1]
        if items[-1:] != self._start or not is_word(word) or not (word or piece.spells_empty):
            return False
        fits_as_one = self._follows(items) and bool(expansions(self._rules, items, after))
        fits_as_two = self._follows(word) and bool(expansions(self._rules, self._start, after))
        if fits_as_one or not fits_as_two:
            return False
        self._chains[-1].append(Form(word, piece.form.line))
        self._chains.append([Form(self._start, piece.form.line)])
        return True

    def _begin(self, piece: Piece) -> None:
        assert piece.form, "a derivation begins with a form"
        form = piece.form._replace(items=self._start) if self._is_start(piece.form) else piece.form
        self._chains.append([form])
        self._last_spells_empty = piece.spells_empty

    def _extend(self, piece: Piece) -> None:
        """`aεb => ab` only tidies the form, and is no step."""
        assert piece.form, "a step ends with a form"
        if not (self._last_spells_empty and self._is_repeat(piece.form)):
            self._chains[-1].append(self._as_meant(piece.form))
            check_size(len(self._chains[-1]), "steps")
        self._last_spells_empty = piece.spells_empty

    def _is_start(self, form: Form) -> bool:
        return self._spelling.squeezed(form.items) == self._spelling.squeezed(self._start)

    def _is_repeat(self, form: Form) -> bool:
        squeezed = self._spelling.squeezed
        return self._last is not None and squeezed(form.items) == squeezed(self._last)

    def _follows(self, form: Body) -> bool:
        return self._last is not None and bool(expansions(self._rules, self._last, form))

    def _as_meant(self, form: Form) -> Form:
        """Where `S0` may be one variable or two items, take the reading that a rule gives."""
        last, squeezed = self._last or (), self._spelling.squeezed
        if not self._spelling.is_in_doubt or self._follows(form.items):
            return form
        written = squeezed(form.items)
        for step in next_steps(self._spelling.grammar, last, self._budget):
            if squeezed(step.applied_to(last)) == written:
                return Form(step.applied_to(last), form.line)
        return form


def _is_variable(piece: Piece) -> bool:
    return piece.form is not None and len(piece.form.items) == 1 and not is_word(piece.form.items)
