"""How a regular target is written in an assignment."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated, Any, ClassVar

from pydantic import Field, model_validator

from grader.errors import Problem, collected, fault, located, raise_all
from grader.grading.context import Context
from grader.grading.target_settings import refuse_choices
from grader.limits import TRUSTED
from grader.models.regular.conditions.combinators import Concat, Junction, Not, Reverse, Star
from grader.models.regular.conditions.condition import Condition, Drawn
from grader.models.regular.conditions.counts import Bounds, Length, Occurrences
from grader.models.regular.conditions.positions import At
from grader.models.regular.conditions.relational import Identity, Join, Projection
from grader.models.regular.conditions.runs import Runs
from grader.models.regular.conditions.substrings import Affix, Divisible, Words
from grader.models.regular.read import read_regular
from grader.reading.detect import read_document
from grader.reading.documents import Document, Expression
from grader.reading.notation.regex import PLUS_MEANING, RegexReading
from grader.reading.source import Source
from grader.reading.yaml.spec import Count, Positive, Raw, Several, Spec, Symbols, Written
from grader.reading.yaml.tree import Table, Text, Tree
from grader.theory.regular.language import Language, equal
from grader.wording import quote, quote_all

if TYPE_CHECKING:
    from grader.theory.context_free.set_builder import Template

_LEFT, _RIGHT = 0, 1
"""The two sides of a relation."""
_FARTHEST = 1_000
"""The highest position that `at` may name."""


class BoundsSpec(Spec):
    is_: Count | None = Field(None, alias="is", description="The count, or with mod its remainder.")
    min: Count | None = None
    max: Count | None = None
    mod: Positive | None = None

    def bounds(self) -> Bounds:
        least, most = self.min or 0, self.max
        if (self.is_, self.min, self.max, self.mod) == (None,) * 4:
            raise fault("bad-value", "Give `is`, `min`, `max` or `mod`.", self.line)
        if most is not None and most < least:
            raise fault("bad-value", "`min` is above `max`.", self.line)
        if self.mod:
            if (self.is_ or 0) >= self.mod:
                raise fault("bad-value", "The remainder `is` must be below `mod`.", self.line)
            return Bounds(least, most, self.mod, self.is_ or 0)
        if self.is_ is None:
            return Bounds(least, most)
        if (self.min, self.max) != (None, None):
            raise fault("bad-value", "Give `is`, or `min` and `max`, but not both.", self.line)
        return Bounds(self.is_, self.is_)


class CountSpec(BoundsSpec):
    of: Several[Written] = Field(min_length=1, description="A symbol or word, or a list of them.")


class AtSpec(Spec):
    position: int = Field(ge=-_FARTHEST, le=_FARTHEST, description="1 is first, and -1 is last.")
    is_: Several[Written] = Field(alias="is", min_length=1, description="A symbol, or a list.")
    every: int | None = Field(None, ge=1, le=_FARTHEST, description="The step to each next one.")


class RunsSpec(BoundsSpec):
    of: Several[Written] = Field(min_length=1, description="A symbol, or a list of them.")


Targets = Annotated[list["Target"], Field(min_length=1)]


class ProjectionSpec(Spec):
    first: Target | None = Field(None, description="A relation, for the words on its left.")
    second: Target | None = Field(None, description="A relation, for the words on its right.")


class ImageSpec(Spec):
    of: Target = Field(description="A language.")
    by: Target = Field(description="A relation.")


class Target(Spec):
    """A language, given by exactly one key."""

    TOGETHER: ClassVar[frozenset[str]] = frozenset(["pattern", "where", "over"])
    """The keys of the set-builder form, which count as one."""

    regex: Written | None = None
    automaton: Raw | None = Field(None, description="Written as in an answer.")
    file: Written | None = Field(None, description="Relative to the assignment.")
    words: Several[Raw] | None = None
    starts_with: Raw | None = None
    ends_with: Raw | None = None
    contains: Raw | None = None
    length: BoundsSpec | None = None
    count: CountSpec | None = None
    at: AtSpec | None = None
    runs: RunsSpec | None = None
    divisible_by: Positive | None = None
    prefixes: Written | None = Field(None, description="Such as |count(a) - count(b)| <= 1.")
    pattern: Written | None = Field(None, description="Such as a^n b^m, or w w^R.")
    where: Written | None = Field(None, description="Such as n <= m, or count(a) = count(b).")
    over: Symbols | None = Field(None, description="The symbols of the pattern's words.")
    all_of: Targets | None = None
    any_of: Targets | None = None
    concat: Targets | None = None
    not_: Target | None = Field(None, alias="not")
    star: Target | None = None
    reverse: Target | None = None
    project: ProjectionSpec | None = None
    join: Targets | None = None
    post: ImageSpec | None = None
    pre: ImageSpec | None = None

    @property
    def key(self) -> str:
        """The key that was given. `pattern` stands for all the keys of the set-builder form."""
        if self.model_fields_set & self.TOGETHER:
            return "pattern"
        [key] = self.model_fields_set - {"line"}
        return key

    @classmethod
    def rearrange(cls, table: Table) -> Table:
        refuse_choices(table, "For the words that fit any of several targets, use `any_of`")
        return table

    @model_validator(mode="after")
    def _one_key(self) -> Target:
        keys = sorted(key.rstrip("_") for key in self.model_fields_set - {"line"})
        if not keys:
            raise ValueError("needs a key such as `regex`, `file` or `ends_with`")
        if len(keys) > 1 and not self.TOGETHER.issuperset(keys):
            raise ValueError(f"has the keys {quote_all(keys)}; join several with `all_of`")
        return self

    def template(self, context: Context) -> Template:
        """Read `pattern`, `where` and `over`. With no pattern, `where` is about any word."""
        from grader.reading.notation.word_patterns import read_template

        context.note_formula(self.pattern, "pattern")
        context.note_formula(self.where, "condition")
        any_word = next((letter for letter in "wxyzuvtsr" if letter not in context.alphabet), "ω")
        return read_template(self.pattern or any_word, self.where, self.over, context.alphabet)

    def read(self, context: Context) -> Condition:
        """Return the condition, but leave its own machine unbuilt."""
        if self.key == "pattern":
            return _pattern(self, context)
        return _BUILDERS[self.key](getattr(self, self.key), context)

    def compile(self, context: Context) -> Condition:
        """Return the condition, with its machine built. Raises all the faults in it.

        The fault has the code `not-regular` if the language is not evidently regular.
        """
        with located(line=self.line):
            condition = self.read(context)
            _ = condition.language  # built here, so that a fault gets this target's line
        return condition


def compile_all(targets: list[Target], context: Context) -> tuple[Condition, ...]:
    problems: list[Problem] = []
    conditions = []
    for target in targets:
        with collected(problems):
            conditions.append(target.compile(context))
    raise_all(problems)
    return tuple(conditions)


def _file(name: Text, context: Context) -> Condition:
    source = context.open(name)
    with located(source.name):
        return _drawn(read_document(source, context.alphabet), context)


def _automaton(tree: Tree, context: Context) -> Condition:
    return _drawn(read_document(Source("", TRUSTED, entry=tree), context.alphabet), context)


def _drawn(document: Document, context: Context) -> Condition:
    """Read the instructor's own regex or automaton, with a warning for anything doubtful."""
    reading = read_regular(document, context.alphabet, context.plus, TRUSTED)
    context.warnings.extend(note for note in reading.notes if not note.routine)
    if isinstance(reading, RegexReading) and not reading.settled and reading.other:
        if not equal(Language(reading.machine), Language(reading.other.machine)):
            text = (
                f"The `+` in {quote(reading.machine.text)} is ambiguous, and was read as "
                f"{PLUS_MEANING[reading.plus]}. Set `plus: union` or `plus: repeat`."
            )
            context.warnings.append(Problem("ambiguous-plus", text, reading.line))
    return Drawn(context.alphabet, reading)


def _count(spec: CountSpec, context: Context) -> Condition:
    words = tuple(dict.fromkeys(map(context.word, spec.of)))
    if () in words:
        raise fault("bad-value", "The empty word cannot be counted.", spec.line)
    return Occurrences(context.alphabet, spec.bounds(), words)


def _symbols(written: list[Text], context: Context) -> tuple[str, ...]:
    """Read a list of single symbols, and keep each once."""
    symbols: list[str] = []
    for text in written:
        word = context.word(text)
        if len(word) != 1:
            reason = f"{quote(text)} must be one symbol. Write several as a list, as in `[a, b]`."
            raise fault("bad-value", reason, text.line)
        symbols += word
    return tuple(dict.fromkeys(symbols))


def _at(spec: AtSpec, context: Context) -> Condition:
    if spec.position == 0:
        text = "There is no position 0. The first symbol is at 1, and the last at -1."
        raise fault("bad-value", text, spec.line)
    return At(context.alphabet, spec.position, _symbols(spec.is_, context), spec.every)


def _runs(spec: RunsSpec, context: Context) -> Condition:
    return Runs(context.alphabet, spec.bounds(), _symbols(spec.of, context))


def _pattern(target: Target, context: Context) -> Condition:
    from grader.models.regular.conditions.patterns import Pattern

    template = target.template(context)
    form: str | None = target.pattern
    if not form and (target.over or not target.where):
        form = template.parts[0].variable
    return Pattern(context.alphabet, template, form)


def _prefixes(text: Text, context: Context) -> Condition:
    from grader.models.regular.conditions.prefixes import Prefixes
    from grader.reading.notation.formulas import read_prefix_condition

    context.note_formula(text, "condition")
    prefixes = Prefixes(context.alphabet, read_prefix_condition(text, context.alphabet))
    if not prefixes.holds(()):
        reason = (
            f"{quote(text)} fails for the empty prefix, which every word has, so no word meets it. "
            "To let that prefix off, begin with `length = 0 or`."
        )
        context.warnings.append(Problem("empty-prefix", reason, text.line))
    return prefixes


def _project(spec: ProjectionSpec, context: Context) -> Condition:
    relation = spec.first or spec.second
    if relation is None or (spec.first and spec.second):
        raise fault("bad-value", "`project` takes a relation under `first` or `second`.", spec.line)
    side = _LEFT if spec.first else _RIGHT
    return Projection(context.alphabet, relation.compile(context.paired()), side)


def _join(parts: list[Target], context: Context) -> Condition:
    if not context.is_of_pairs:
        raise fault("bad-value", "`join` gives a relation, but a language is needed here.")
    return Join(context.alphabet, compile_all(parts, context))


def _image(spec: ImageSpec, context: Context, side: int) -> Condition:
    """Keep the pairs whose other side is in the language, and take this side of them."""
    paired = context.paired()
    within, relation = Identity(paired.alphabet, spec.of.compile(context)), spec.by.compile(paired)
    parts = (within, relation) if side == _RIGHT else (relation, within)
    return Projection(context.alphabet, Join(paired.alphabet, parts), side)


_BUILDERS: dict[str, Callable[[Any, Context], Condition]] = {
    "regex": lambda text, context: _drawn(Expression(str(text), text.line), context),
    "automaton": _automaton,
    "file": _file,
    "words": lambda words, context: Words(
        context.alphabet, tuple(dict.fromkeys(map(context.word, words)))
    ),
    "starts_with": lambda word, context: Affix(context.alphabet, "starts_with", context.word(word)),
    "ends_with": lambda word, context: Affix(context.alphabet, "ends_with", context.word(word)),
    "contains": lambda word, context: Affix(context.alphabet, "contains", context.word(word)),
    "length": lambda spec, context: Length(context.alphabet, spec.bounds()),
    "count": _count,
    "at": _at,
    "runs": _runs,
    "prefixes": _prefixes,
    "divisible_by": lambda divisor, context: Divisible(context.alphabet, divisor),
    "all_of": lambda parts, context: Junction(
        context.alphabet, compile_all(parts, context), every=True
    ),
    "any_of": lambda parts, context: Junction(
        context.alphabet, compile_all(parts, context), every=False
    ),
    "concat": lambda parts, context: Concat(context.alphabet, compile_all(parts, context)),
    "not_": lambda inner, context: Not(context.alphabet, inner.compile(context)),
    "star": lambda inner, context: Star(context.alphabet, inner.compile(context)),
    "reverse": lambda inner, context: Reverse(context.alphabet, inner.compile(context)),
    "project": _project,
    "join": _join,
    "post": lambda spec, context: _image(spec, context, _RIGHT),
    "pre": lambda spec, context: _image(spec, context, _LEFT),
}
