"""Filling in the CYK table of a word, marked cell by cell."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from grader.errors import Problem, fault
from grader.exercises.cyk_cells import Cell, CellReader
from grader.exercises.cyk_layouts import USUAL_LAYOUT, Layout, layouts
from grader.exercises.cyk_reading import Decision, read_table
from grader.exercises.given_machine import GivenMachineSpec, read_given
from grader.grading.answer_forms import YES_OR_NO, AnswerForm, Fields, Labelled, Triangle
from grader.grading.context import Context
from grader.grading.diagnosis import Diagnosis
from grader.grading.question import Kind, Question, Starter
from grader.grading.review import Review
from grader.grading.steps import FREE, RIGHT, Step, judge_by_steps
from grader.models.context_free.grammar.run import run
from grader.models.context_free.grammar.show import rule_text
from grader.reading.source import Source
from grader.reading.yaml.spec import Raw
from grader.results.exhibits import Exhibit, Grid
from grader.results.levels import Level, allows
from grader.results.traits import fingerprint
from grader.theory.context_free.chomsky_form import rules_outside_the_form
from grader.theory.context_free.cyk_table import (
    Chart,
    Stretch,
    cell_from,
    filled_chart,
    stretches,
)
from grader.theory.context_free.grammars import Grammar
from grader.wording import quote, quote_all, quote_word, series, spell

_LONGEST_WORD = 20
_EXAMPLE = "`table: [[[A], [B]], [[S]]]`"
_ADVICE = """Under `table`, give a row for each length, from 1. A row has a cell for each start,
and a cell lists the variables that derive that stretch of the word. For three symbols:
  table:
    - [[A], [A, C], [B]]
    - [[], [S]]
    - [[S, C]]
You may add `answer: yes` or `answer: no`, for whether the grammar derives the word."""
_BLANK = Cell("", None)


class CykSpec(GivenMachineSpec):
    word: Raw


class CykAnswer(NamedTuple):
    layout: Layout
    decision: Decision | None


class _Marking(NamedTuple):
    chart: Chart
    """The student's."""
    due: Chart
    """What follows in each cell from the student's own cells below it."""
    wrong: list[Stretch]
    earning: list[Stretch]


class CykQuestion(Question[CykSpec, CykAnswer]):
    def __init__(self, spec: CykSpec, context: Context) -> None:
        super().__init__(spec, context)
        self.given = read_given(spec.given, context, "grammar")
        self.grammar: Grammar = self.given.reading.machine
        self.word = context.word(spec.word)
        if odd := rules_outside_the_form(self.grammar):
            text = (
                "CYK needs a grammar in Chomsky normal form, which does not allow "
                f"{quote_all(rule_text(self.grammar, rule) for rule in odd)}. "
                "`grader convert FILE --to chomsky` gives one."
            )
            raise fault("not-chomsky", text, spec.given.line)
        if not 1 <= len(self.word) <= _LONGEST_WORD:
            text = f"A CYK table is for a word of 1 to {_LONGEST_WORD} symbols."
            raise fault("bad-value", text, spec.word.line)
        self._stretches = stretches(len(self.word))
        self._above_first_row = self._stretches[len(self.word) :]
        self._truth = filled_chart(self.grammar, self.word)
        self._reader = CellReader(self.grammar, self.word)

    # Setting the question.

    def task(self) -> str:
        return f"Fill in the CYK table of {quote_word(self.word, self.alphabet)} for this grammar."

    def rules(self) -> list[str]:
        word = quote_word(self.word, self.alphabet)
        layout = "Give a row for each length, from 1, or lay the table out as your textbook does."
        return [layout] if self.spec.prompt is None else [f"The word is {word}.", layout]

    def answer_form(self) -> AnswerForm:
        table = Labelled(
            "table", "The table", Triangle(self.word, (*self.grammar.variables, ",", "∅"))
        )
        return Fields((table, Labelled("answer", "Derived?", YES_OR_NO)))

    def starter(self) -> Starter:
        return Starter("yaml", _ADVICE, "table:\n")

    def givens(self) -> Iterator[Exhibit]:
        yield self.given.draw()

    def model_answer(self) -> dict[str, Any]:
        rows = [[self._names(self._truth[stretch]) for stretch in row] for row in self._rows()]
        return {"table": rows, "answer": "yes" if self._shows_word(self._truth) else "no"}

    def worked_solution(self) -> Iterator[Exhibit]:
        texts = {stretch: self._set_text(cell) for stretch, cell in self._truth.items()}
        yield replace(self._triangle("solution", "The table", texts), note=self._conclusion())
        yield from (
            replace(tree, level="solution") for tree in run(self.grammar, self.word).exhibits
        )

    def review(self) -> Review:
        rows = ("  ".join(self._set_text(self._truth[one]) for one in row) for row in self._rows())
        preview = [f"length {length}: {row}" for length, row in enumerate(rows, 1)]
        review = Review(preview=[*preview, self._conclusion().replace("`", "")])
        if not self._needs_the_method:
            text = "No cell above the first row holds a variable, so no two cells are ever joined."
            review.warn("trivial-table", text, self.spec.word.line)
        return review

    def _conclusion(self) -> str:
        start = quote(self.grammar.variables[self.grammar.start])
        word = quote_word(self.word, self.alphabet)
        if self._shows_word(self._truth):
            return f"The top cell holds {start}, so the grammar derives {word}."
        return f"The top cell lacks {start}, so the grammar does not derive {word}."

    # Reading an answer.

    def read(self, source: Source) -> CykAnswer:
        table = read_table(source, self.alphabet, self._reader)
        found = layouts(table, len(self.word))
        if not found or len(found[0].strays) > len(found[0].cells):
            text = (
                f"No table for a word of {len(self.word)} symbols was found. Give a row for each "
                f"length, with the grammar's variables in its cells, as in {_EXAMPLE}."
            )
            raise fault("bad-value", text, source.entry.line if source.entry else None)
        if self.form_only:  # which layout is the kindest would tell something of the truth
            return CykAnswer(found[0], table.decision)
        return CykAnswer(max(found, key=self._merit), table.decision)

    def _merit(self, layout: Layout) -> tuple[int, int, int]:
        """The first row shows which way up a table is. Then the fewest slips decide.

        By its share alone, a table with no work in it would be turned until something fits.
        """
        _, _, wrong, earning = self._mark(layout)
        wrong_in_first_row = [stretch for stretch in wrong if stretch.length == 1]
        return -len(wrong_in_first_row), -len(wrong), len(earning)

    def notes(self, answer: CykAnswer) -> Iterable[Problem]:
        if answer.layout.description != USUAL_LAYOUT:
            text = f"The table was read with {answer.layout.description}."
            yield Problem("read-as", text, routine=True)

    def draw(self, answer: CykAnswer) -> None:
        """The triangle is among the diagnosis's exhibits, as that knows which cells to mark."""

    # Marking it.

    @property
    def _needs_the_method(self) -> bool:
        return any(self._truth[stretch] for stretch in self._above_first_row)

    def _mark(self, layout: Layout) -> _Marking:
        """A cell is right if it follows from the student's own cells, or if it is truly right."""
        cells = {stretch: layout.cells.get(stretch, _BLANK) for stretch in self._stretches}
        chart = {stretch: cell.variables for stretch, cell in cells.items()}
        due = {stretch: cell_from(chart, stretch, self.grammar, self.word) for stretch in cells}
        marking = _Marking(chart, due, [], [])
        for stretch, cell in cells.items():
            if cell.is_garbled or cell.variables not in (due[stretch], self._truth[stretch]):
                marking.wrong.append(stretch)
            elif self._shows_work(stretch, cell.variables):
                marking.earning.append(stretch)
        return marking

    def _shows_work(self, stretch: Stretch, variables: frozenset[int]) -> bool:
        """An empty cell could be a guess. So could a full one, which follows from full ones."""
        if not variables:
            return False
        if stretch.length == 1:
            return not self._needs_the_method
        could_be_joined = {head for head, body in self.grammar.rules if len(body) == 2}
        return variables == self._truth[stretch] or variables != could_be_joined

    def _is_constant(self, chart: Chart) -> bool:
        """Whether it says the same in every cell above the first row, and should not."""
        own = {chart[stretch] for stretch in self._above_first_row}
        true = {self._truth[stretch] for stretch in self._above_first_row}
        return len(own) == 1 and len(true) > 1

    def check_form(self, answer: CykAnswer) -> Diagnosis:
        diagnosis = super().check_form(answer)
        diagnosis.show(self._own_triangle(answer.layout, []))
        return diagnosis

    def diagnose(self, answer: CykAnswer) -> Diagnosis:
        marking = self._mark(answer.layout)
        diagnosis = Diagnosis()
        judge_by_steps(diagnosis, list(self._steps(answer, marking)))
        if diagnosis.finding == "wrong":
            cells = [sorted(marking.chart[stretch]) for stretch in self._stretches]
            diagnosis.identity = fingerprint((diagnosis.identity, cells))
            if self._is_constant(marking.chart):
                diagnosis.no_work = "it says the same in every cell above the first row"
        if marking.wrong and marking.wrong[0].length > 1:
            diagnosis.show(self._splits(marking.wrong[0], marking.chart))
        may_mark = allows(self.spec.feedback, "counterexample")
        diagnosis.exhibits.insert(
            0, self._own_triangle(answer.layout, marking.wrong if may_mark else [])
        )
        return diagnosis

    def _steps(self, answer: CykAnswer, marking: _Marking) -> Iterator[Step]:
        for stretch in self._stretches:
            if stretch in marking.wrong:
                yield self._wrong_cell(stretch, answer.layout.cells.get(stretch, _BLANK), marking)
            else:
                yield RIGHT if stretch in marking.earning else FREE
        for stray in answer.layout.strays:
            yield Step(False, f"{quote(stray.text)} stands outside the triangle", line=stray.line)
        decision = answer.decision
        follows = (self._shows_word(marking.chart), self._shows_word(self._truth))
        if decision and decision.yes not in follows:
            said = "yes" if decision.yes else "no"
            hint = "the grammar derives the word exactly when the start is in the top cell"
            yield Step(False, f"`{said}` does not follow from your table", hint, line=decision.line)

    def _wrong_cell(self, stretch: Stretch, cell: Cell, marking: _Marking) -> Step:
        due, truth = marking.due[stretch], self._truth[stretch]
        if cell.is_garbled:
            how = f"holds {quote(cell.text)}, which is no set of the grammar's variables"
        elif cell.variables < due:
            how = "lacks a variable"
        elif cell.variables > due:
            how = "has a variable that does not belong there"
        else:
            how = "is wrong"
        hint = self._how_to_fill(stretch, marking.chart) if stretch == marking.wrong[0] else ""
        fix = f"it should be `{self._set_text(truth)}`"
        if due != truth:
            fix += f", and your own cells below it give `{self._set_text(due)}`"
        return Step(False, f"the cell for {self._place(stretch)} {how}", hint, fix, cell.line)

    def _how_to_fill(self, stretch: Stretch, chart: Chart) -> str:
        if stretch.length == 1:
            return f"it holds each variable that has a rule which gives {self._quoted(stretch)}"
        cuts = series(
            f"{self._quoted(left)}·{self._quoted(right)}" for left, right in stretch.splits()
        )
        return (
            f"cut it as {cuts}. It holds each variable with a rule whose first variable is in the "
            "cell of a left part, and whose second is in the cell of that right part"
        )

    def _shows_word(self, chart: Chart) -> bool:
        return self.grammar.start in chart[self._stretches[-1]]

    # Showing it.

    def _rows(self) -> Iterator[list[Stretch]]:
        for length in range(1, len(self.word) + 1):
            yield [stretch for stretch in self._stretches if stretch.length == length]

    def _names(self, variables: frozenset[int]) -> list[str]:
        return [self.grammar.variables[variable] for variable in sorted(variables)]

    def _set_text(self, variables: frozenset[int]) -> str:
        return "{" + ",".join(self._names(variables)) + "}" if variables else "∅"

    def _spelt(self, stretch: Stretch) -> str:
        return spell(self.word[stretch.start : stretch.end], self.alphabet)

    def _quoted(self, stretch: Stretch) -> str:
        return quote(self._spelt(stretch))

    def _place(self, stretch: Stretch) -> str:
        """Such as "`ab` (symbols 2 to 3)"."""
        if stretch.length == 1:
            return f"{self._quoted(stretch)} (symbol {stretch.end})"
        return f"{self._quoted(stretch)} (symbols {stretch.start + 1} to {stretch.end})"

    def _triangle(self, level: Level, title: str, texts: dict[Stretch, str]) -> Grid:
        """The longest stretch is at the top, and each cell stands in the column of its start."""
        header = ("Length", *(f"{place}: {symbol}" for place, symbol in enumerate(self.word, 1)))
        rows = [(str(row[0].length), *(texts[one] for one in row)) for row in self._rows()]
        return Grid(level, title, header, tuple(reversed(rows)))

    def _own_triangle(self, layout: Layout, wrong: list[Stretch]) -> Grid:
        texts = {}
        for stretch in self._stretches:
            cell = layout.cells.get(stretch, _BLANK)
            texts[stretch] = cell.text if cell.is_garbled else self._set_text(cell.variables)
        marked = frozenset((len(self.word) - one.length, one.start + 1) for one in wrong)
        return replace(self._triangle("verdict", "Your table", texts), marked=marked)

    def _splits(self, stretch: Stretch, chart: Chart) -> Grid:
        """Show the pairs to look for among the right sides, but not which rules have them."""
        rows = []
        for left, right in stretch.splits():
            pairs = [
                f"{first} {second}"
                for first in self._names(chart[left])
                for second in self._names(chart[right])
            ]
            cut = f"{self._spelt(left)} · {self._spelt(right)}"
            sets = self._set_text(chart[left]), self._set_text(chart[right])
            rows.append((cut, *sets, ", ".join(pairs) or "none"))
        header = ("Split", "Left cell", "Right cell", "Right sides to look for")
        return Grid("hint", f"The splits of {self._place(stretch)}", header, tuple(rows))


KIND = Kind(CykSpec, ("given", "word"), CykQuestion)
