"""What a question's targets, givens and words need from the assignment around them."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from grader.errors import Problem, fault, located
from grader.grading.shown import Shown
from grader.limits import TRUSTED
from grader.reading.notation.regex import Plus
from grader.reading.notation.signs import one_word, read_word
from grader.reading.source import Source
from grader.reading.yaml.tree import Items, Text, Tree
from grader.theory.regular.relations import pair_alphabet
from grader.theory.words import Alphabet, Word
from grader.typesetting.rich_text import (
    FindFile,
    FormulaSort,
    Manuscript,
    MarkupName,
    RichText,
    may_show_picture,
    typeset,
)
from grader.wording import quote


@dataclass(frozen=True)
class Context:
    alphabet: Alphabet
    plus: Plus | None
    find_file: FindFile
    """Given a name as the assignment writes it, returns that file if there is one."""
    files: dict[str, bytes] = field(default_factory=dict)
    """Each file that was opened, by that name."""
    warnings: list[Problem] = field(default_factory=list)
    is_of_pairs: bool = False
    """Whether the alphabet holds pairs such as `a/b`, so that a target is a relation."""
    markup: MarkupName = "plain"
    macros: str = ""
    r"""The `\newcommand`s of the assignment's `intro`."""
    texts: list[str] = field(default_factory=list)
    """Each text of the instructor's, as it was written, for `grader validate` to proofread."""
    formulas: dict[str, FormulaSort] = field(default_factory=dict)
    """The patterns and conditions that its targets have read."""
    shown: tuple[Shown, ...] = ()
    """What the question itself has under `show`."""
    shown_above: tuple[Shown, ...] = ()
    """For a part, what is shown for all the parts."""
    prompts_above: tuple[str, ...] = ()
    """For a part, what is said for all the parts, as it was written."""

    def prose(self, written: str) -> str:
        """Return a text of the instructor's, ready to be shown. Never give it a student's."""
        self._note_text(written)
        return typeset(written, self.markup, self.find_file, self.macros)

    def expect_prose(self, written: str | None) -> None:
        """Note a text that may never be shown. Its pictures must be opened in any case."""
        if written is not None:
            self._note_text(written)
            if may_show_picture(written):
                self.prose(written)

    def _note_text(self, written: str) -> None:
        if not any(written is text for text in self.texts):
            self.texts.append(written)

    def note_formula(self, written: str | None, sort: FormulaSort) -> None:
        """Have pages set this as a formula, wherever a prompt of ours quotes it in backticks."""
        if written:
            self.formulas[str(written)] = sort

    def own_prose(self, prompt: str) -> str:
        """Return a plain prompt that the grader wrote, ready to be shown."""
        has_formula = any(f"`{written}`" in prompt for written in self.formulas)
        if self.markup == "plain" and not has_formula:
            return prompt
        from grader.typesetting.own_prompts import as_markdown

        markdown = as_markdown(prompt, self.formulas, self.alphabet)
        if self.markup == "markdown" and has_formula:
            return typeset(markdown, "markdown", self.find_file)
        return RichText(prompt, Manuscript(markdown))

    def paired(self) -> Context:
        """Return the context for a relation between words over this alphabet."""
        if self.is_of_pairs:
            raise fault("bad-value", "This gives words, but a relation is needed here.")
        if any("/" in symbol for symbol in self.alphabet):
            raise fault("bad-value", "A relation's alphabet lists single symbols, without `/`.")
        return replace(self, alphabet=pair_alphabet(self.alphabet), is_of_pairs=True)

    def word(self, written: Tree) -> Word:
        """Read a word, given as text or as a list of symbols."""
        with located(line=written.line):
            if isinstance(written, Text):
                return read_word(written, self.alphabet)
            if isinstance(written, Items) and all(isinstance(item, Text) for item in written):
                pieces = [read_word(str(item), self.alphabet) for item in written]
                return one_word(pieces, ", ".join(map(str, written)))
            raise fault("bad-value", "A word belongs here.")

    def source_of(
        self, file: Text | None, in_place: Tree | None, model: str | None = None
    ) -> Source:
        """Return a machine of the instructor's: its `file`, or else what is written in place."""
        return self.open(file) if file else Source("", TRUSTED, entry=in_place, model=model)

    def open(self, name: Text) -> Source:
        source = self.find_file(name)
        if source is None:
            text = f"There is no file {quote(name)} beside the assignment."
            raise fault("unreadable", text, name.line)
        self.files[str(name)] = source.data
        return source
