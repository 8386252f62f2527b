"""How a target is written in an assignment."""

from __future__ import annotations

from collections.abc import Callable
from typing import Annotated, Any, ClassVar

from pydantic import Field, model_validator

from grader.errors import Problem, collected, fault, located, raise_all
from grader.limits import TRUSTED
from grader.models.regular.conditions.combinators import Concat, Junction, Not, Reverse, Star
from grader.models.regular.conditions.condition import Condition, Drawn
from grader.models.regular.conditions.counts import Bounds, Length, Occurrences
from grader.models.regular.conditions.relational import Identity, Join, Projection
from grader.models.regular.conditions.substrings import Affix, Divisible, Words
from grader.reading.documents import Expression
from grader.reading.source import Source
from grader.reading.yaml.spec import Count, Positive, Raw, Several, Spec, Written
from grader.reading.yaml.tree import Text
from grader.targets.context import Context
from grader.wording import quote_all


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


Targets = Annotated[list["Target"], Field(min_length=1)]


class ProjectionSpec(Spec):
    first: Target | None = Field(None, description="A relation, for the words on its left.")
    second: Target | None = Field(None, description="A relation, for the words on its right.")


class ImageSpec(Spec):
    of: Target = Field(description="A language.")
    by: Target = Field(description="A relation.")


class Target(Spec):
    """A language, given by exactly one key."""

    TOGETHER: ClassVar[frozenset[str]] = frozenset()
    """Keys that count as one."""

    regex: Written | None = None
    automaton: Raw | None = Field(None, description="Written as in an answer.")
    file: Written | None = Field(None, description="Relative to the assignment.")
    words: Several[Raw] | None = None
    starts_with: Raw | None = None
    ends_with: Raw | None = None
    contains: Raw | None = None
    length: BoundsSpec | None = None
    count: CountSpec | None = None
    divisible_by: Positive | None = None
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
        [key] = self.model_fields_set - {"line"}
        return key

    @model_validator(mode="after")
    def _one_key(self) -> Target:
        keys = sorted(key.rstrip("_") for key in self.model_fields_set - {"line"})
        if not keys:
            raise ValueError("needs a key such as `regex`, `file` or `ends_with`")
        if len(keys) > 1 and not self.TOGETHER.issuperset(keys):
            raise ValueError(f"has the keys {quote_all(keys)}; join several with `all_of`")
        return self

    def compile(self, context: Context) -> Condition:
        """Return the condition, with its machine built. Raises all the faults in it."""
        with located(line=self.line):
            condition = _BUILDERS[self.key](getattr(self, self.key), context)
            _ = condition.language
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
        return Drawn(context.alphabet, context.regular(context.document(source)))


def _count(spec: CountSpec, context: Context) -> Condition:
    words = tuple(dict.fromkeys(map(context.word, spec.of)))
    if () in words:
        raise fault("bad-value", "The empty word cannot be counted.", spec.line)
    return Occurrences(context.alphabet, spec.bounds(), words)


def _project(spec: ProjectionSpec, context: Context) -> Condition:
    relation = spec.first or spec.second
    if relation is None or (spec.first and spec.second):
        raise fault("bad-value", "`project` takes a relation under `first` or `second`.", spec.line)
    return Projection(context.alphabet, relation.compile(context.paired()), int(not spec.first))


def _join(parts: list[Target], context: Context) -> Condition:
    if not context.single:
        raise fault("bad-value", "`join` gives a relation, but a language is needed here.")
    return Join(context.alphabet, compile_all(parts, context))


def _image(spec: ImageSpec, context: Context, side: int) -> Condition:
    paired = context.paired()
    parts = Identity(paired.alphabet, spec.of.compile(context)), spec.by.compile(paired)
    return Projection(context.alphabet, Join(paired.alphabet, parts if side else parts[::-1]), side)


_BUILDERS: dict[str, Callable[[Any, Context], Condition]] = {
    "regex": lambda text, c: Drawn(c.alphabet, c.regular(Expression(str(text), text.line))),
    "automaton": lambda tree, c: Drawn(
        c.alphabet, c.regular(c.document(Source("", TRUSTED, entry=tree)))
    ),
    "file": _file,
    "words": lambda words, c: Words(c.alphabet, tuple(dict.fromkeys(map(c.word, words)))),
    "starts_with": lambda word, c: Affix(c.alphabet, "starts_with", c.word(word)),
    "ends_with": lambda word, c: Affix(c.alphabet, "ends_with", c.word(word)),
    "contains": lambda word, c: Affix(c.alphabet, "contains", c.word(word)),
    "length": lambda spec, c: Length(c.alphabet, spec.bounds()),
    "count": _count,
    "divisible_by": lambda divisor, c: Divisible(c.alphabet, divisor),
    "all_of": lambda parts, c: Junction(c.alphabet, compile_all(parts, c), every=True),
    "any_of": lambda parts, c: Junction(c.alphabet, compile_all(parts, c), every=False),
    "concat": lambda parts, c: Concat(c.alphabet, compile_all(parts, c)),
    "not_": lambda inner, c: Not(c.alphabet, inner.compile(c)),
    "star": lambda inner, c: Star(c.alphabet, inner.compile(c)),
    "reverse": lambda inner, c: Reverse(c.alphabet, inner.compile(c)),
    "project": _project,
    "join": _join,
    "post": lambda spec, c: _image(spec, c, 1),
    "pre": lambda spec, c: _image(spec, c, 0),
}
