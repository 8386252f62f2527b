"""Checking a YAML tree against a pydantic model, with a line for every fault."""

from __future__ import annotations

import re
from fractions import Fraction
from typing import Annotated, Any, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetJsonSchemaHandler,
    GetPydanticSchema,
    PlainValidator,
    ValidationError,
    ValidationInfo,
    WithJsonSchema,
    model_validator,
)
from pydantic.json_schema import SkipJsonSchema

from grader.errors import Problem, raise_all
from grader.reading.notation.numbers import fraction
from grader.reading.notation.state_sets import members
from grader.reading.yaml.tree import QUOTE_IT, Items, Table, Text, Tree, fold_key, text_at
from grader.wording import nearest, quote

_SCALAR = {"type": ["string", "number", "boolean", "null"]}


def _text(value: object) -> Text:
    if not isinstance(value, Text):
        raise ValueError(f"must be text, not a list or a mapping. {QUOTE_IT}")
    return value


def _share(value: object) -> Fraction:
    share = fraction(_text(value))
    if share > 1:
        raise ValueError("must be a share from 0 to 1, such as 0.5 or 50%")
    return share


def _listed(value: object) -> object:
    return Items([value]) if isinstance(value, Text | Table) else value


def _one_or_list(schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
    listed = handler(schema)
    return {"anyOf": [listed, listed["items"]]}


def _symbols(value: object) -> tuple[str, ...]:
    """An alphabet is a list, or a set in braces, or text such as `01` or `a, b`."""
    if isinstance(value, Text):
        symbols = members(value) if re.search(r"[,\s]", value) else list(value)
    else:
        symbols = [str(_text(item)) for item in value] if isinstance(value, Items | Table) else []
    if not symbols or "" in symbols:
        raise ValueError("must list at least one symbol, and no empty one")
    if len(set(symbols)) < len(symbols):
        raise ValueError("lists a symbol twice")
    return tuple(symbols)


def _lowered(value: object) -> object:
    return fold_key(value) if isinstance(value, str) else value


Written = Annotated[Text, PlainValidator(_text), WithJsonSchema(_SCALAR)]
"""Text that keeps its line."""
Raw = Annotated[Tree, PlainValidator(lambda value: value), WithJsonSchema({})]
"""A subtree that some reader checks."""
Share = Annotated[
    Fraction, PlainValidator(_share), WithJsonSchema({"type": ["number", "string"], "maximum": 1})
]
Amount = Annotated[
    Fraction,
    PlainValidator(lambda value: fraction(_text(value))),
    WithJsonSchema({"type": ["number", "string"], "minimum": 0}),
]
Symbols = Annotated[
    tuple[str, ...],
    PlainValidator(_symbols),
    WithJsonSchema({"type": ["array", "string"], "items": _SCALAR}),
]
Count = Annotated[int, Field(ge=0, le=1_000_000)]
Positive = Annotated[int, Field(ge=1, le=1_000_000)]
Lowered = BeforeValidator(_lowered)
"""For a choice among fixed words, which may be written in any letter case."""
T = TypeVar("T")
Several = Annotated[list[T], BeforeValidator(_listed), GetPydanticSchema(None, _one_or_list)]
"""A list, for which one item may stand alone."""


class Spec(BaseModel):
    """A mapping in a file that an instructor writes."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    line: SkipJsonSchema[int | None] = Field(None, alias=" line", exclude=True)

    @classmethod
    def keys(cls) -> list[str]:
        return [field.alias or name for name, field in cls.model_fields.items() if name != "line"]

    @classmethod
    def rearrange(cls, table: Table) -> Table:
        """A model may accept a shorter way of writing it."""
        return table

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, value: object, info: ValidationInfo) -> object:
        if not isinstance(value, Table):
            return value
        problems: list[Problem] = info.context if info.context is not None else []
        problems += value.repeated()
        known = cls.keys()
        found: dict[str, Any] = {" line": value.line}
        for spelling, item in cls.rearrange(value).items():
            key = fold_key(spelling)
            if key in found:
                text = f"The key {quote(key)} is given twice."
                problems.append(Problem("repeated-key", text, spelling.line))
            elif key in known:
                found[key] = item
            else:
                hint = f" {QUOTE_IT}" if spelling in value.bare else nearest(key, known)
                hint += f" The keys here are {', '.join(known)}." * (spelling not in value.bare)
                text = f"The key {quote(spelling)} is not known.{hint}"
                problems.append(Problem("unknown-key", text, spelling.line))
        return found


S = TypeVar("S", bound=Spec)


def validate(model: type[S], tree: Tree) -> S:
    """Return the checked model, or raise all that is wrong with the tree."""
    problems: list[Problem] = []
    try:
        spec = model.model_validate(tree, context=problems)
    except ValidationError as error:
        problems += (_explain(detail, tree) for detail in error.errors())
    raise_all(problems)
    return spec


def child(tree: Tree, key: str | int) -> Tree | None:
    """Return an item of a list, or the value of a key in whatever case it was written."""
    if isinstance(tree, Items):
        return tree[key] if isinstance(key, int) and key < len(tree) else None
    if isinstance(tree, Table):
        return next((value for name, value in tree.items() if fold_key(name) == key), None)
    return None


def _explain(detail: Any, tree: Tree) -> Problem:
    for step in detail["loc"]:
        inner = child(tree, step)
        tree = tree if inner is None else inner
    key = next((step for step in reversed(detail["loc"]) if isinstance(step, str)), None)
    subject = quote(key) if key else "This"
    context = detail.get("ctx", {})
    given = f", not {quote(tree)}" if isinstance(tree, Text) else ""
    complaint = {
        "missing": "is missing",
        "value_error": str(context.get("error")),
        "literal_error": f"must be {context.get('expected', '')}{given}".replace("'", "`"),
        "model_type": "must be a mapping of keys to values",
        "dict_type": "must be a mapping of keys to values",
        "list_type": "must be a list",
        "too_short": "must not be empty",
        "string_type": "must be text",
        "int_parsing": f"must be a whole number{given}",
        "bool_parsing": f"must be true or false{given}",
        "recursion_loop": "is nested too deeply",
    }.get(detail["type"], detail["msg"].replace("Input should", "must") + given)
    return Problem("bad-value", f"{subject} {complaint.rstrip('.')}.", tree.line)


def nest(table: Table, key: str, kept: list[str]) -> Table:
    """Move every key but those in `kept` down under `key`, unless that key is already there."""
    inner = Table({name: value for name, value in table.items() if fold_key(name) not in kept})
    if child(table, key) is not None or not inner:
        return table
    inner.line = table.line
    outer = Table({name: value for name, value in table.items() if name not in inner})
    outer[text_at(key, table.line)] = inner
    return outer
