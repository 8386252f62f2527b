"""Checking a YAML tree against a pydantic model, with a line for every fault."""

from __future__ import annotations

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
from grader.reading.yaml.syntax_errors import QUOTE_IT
from grader.reading.yaml.tree import Items, Table, Text, Tree, fold_key, text_at
from grader.wording import nearest, quote

_SCALAR = {"type": ["string", "number", "boolean", "null"]}
"""The JSON Schema of a value that is read as text, whatever an editor takes it for."""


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
    """Put a lone item into a list."""
    return Items([value]) if isinstance(value, Text | Table) else value


def _one_or_list(schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
    """Return the JSON Schema that allows a list, or one of its items alone."""
    listed = handler(schema)
    return {"anyOf": [listed, listed["items"]]}


def _symbols(value: object) -> tuple[str, ...]:
    """An alphabet is a list, or a set in braces, or text such as `01` or `a, b`."""
    if isinstance(value, Text):
        is_separated = any(char == "," or char.isspace() for char in value)
        symbols = members(value) if is_separated else list(value)
    elif isinstance(value, Items | Table):
        symbols = [str(_text(item)) for item in value]
    else:
        symbols = []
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
"""A number from 0 to 1, such as `0.5`, `1/2` or `50%`."""
Amount = Annotated[
    Fraction,
    PlainValidator(lambda value: fraction(_text(value))),
    WithJsonSchema({"type": ["number", "string"], "minimum": 0}),
]
"""An exact number that is not negative, such as `2.5`."""
Symbols = Annotated[
    tuple[str, ...],
    PlainValidator(_symbols),
    WithJsonSchema({"type": ["array", "string"], "items": _SCALAR}),
]
"""An alphabet."""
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

    # No file can give the key " line", because `fold_key` strips the space.
    line: SkipJsonSchema[int | None] = Field(None, alias=" line", exclude=True)

    @classmethod
    def keys(cls) -> list[str]:
        """Return the keys that a file may give."""
        return [field.alias or name for name, field in cls.model_fields.items() if name != "line"]

    @classmethod
    def rearrange(cls, table: Table) -> Table:
        """A model may accept a shorter way of writing it."""
        return table

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, value: object, info: ValidationInfo) -> object:
        """Pass the known keys on to pydantic. Faults in the others go to `validate`'s list."""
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
                if spelling in value.bare:  # likely the rest of a value, cut off at a comma
                    hint = f" {QUOTE_IT}"
                else:
                    hint = f"{nearest(key, known)} The keys here are {', '.join(known)}."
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
    """Turn one of pydantic's errors into a problem on the line of the value at fault."""
    subject = "This"
    for step in detail["loc"]:  # the path to the value, such as ("questions", 0, "points")
        inner = child(tree, step)
        if inner is not None:
            tree = inner
        if isinstance(step, str):
            subject = quote(step) if step else "This"
    return Problem("bad-value", f"{subject} {_complaint(detail, tree).rstrip('.')}.", tree.line)


def _complaint(detail: Any, tree: Tree) -> str:
    context = detail.get("ctx", {})
    given = f", not {quote(tree)}" if isinstance(tree, Text) else ""
    in_our_words = {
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
    }
    in_pydantics_words: str = detail["msg"].replace("Input should", "must") + given
    return in_our_words.get(detail["type"], in_pydantics_words)


def nest(table: Table, key: str, kept: list[str]) -> Table:
    """Move every key but those in `kept` down under `key`, unless that key is already there.

    With `key` "target" and `kept` ["id"], `{id: q1, regex: 0*}` is `{id: q1, target: {regex: 0*}}`.
    """
    inner = Table({name: value for name, value in table.items() if fold_key(name) not in kept})
    if child(table, key) is not None or not inner:
        return table
    inner.line = table.line
    outer = Table({name: value for name, value in table.items() if name not in inner})
    outer[text_at(key, table.line)] = inner
    return outer
