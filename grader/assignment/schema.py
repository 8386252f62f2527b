"""The JSON Schema of an assignment, for editors. `make schema` writes it to schema.json."""

from __future__ import annotations

import json
from typing import Any

from pydantic.json_schema import models_json_schema

from grader.assignment.kinds import KINDS, kind_named
from grader.assignment.loading import AssignmentSpec
from grader.assignment.stems import StemSpec
from grader.reading.yaml.spec import Spec

_PART = {"$ref": "#/$defs/Part"}


def _tidy(schema: Any) -> Any:
    """Drop pydantic's titles, and the null that stands for a key left out."""
    if isinstance(schema, list):
        return [_tidy(item) for item in schema]
    if not isinstance(schema, dict):
        return schema
    tidy = {key: _tidy(value) for key, value in schema.items() if not _is_noise(key, value)}
    options = [option for option in tidy.get("anyOf", ()) if option != {"type": "null"}]
    if len(options) == 1:  # "a number or null" becomes "a number"
        del tidy["anyOf"]
        return options[0] | tidy
    return tidy


def _is_noise(key: str, value: Any) -> bool:
    if key == "title":
        return isinstance(value, str)  # otherwise it describes a setting that is called `title`
    return key == "default" and value is None


def _rule_for(kinds: list[str], reference: dict[str, Any]) -> dict[str, Any]:
    """Say that a question of one of these kinds must fit the schema that is referred to."""
    return {
        "if": {"required": ["kind"], "properties": {"kind": {"enum": kinds}}},
        "then": reference,
    }


def _name_in(reference: dict[str, Any]) -> str:
    name: str = reference["$ref"].rpartition("/")[2]
    return name


def _part_schema(question_schemas: list[dict[str, Any]]) -> dict[str, Any]:
    """A question and its parts share out their keys freely, so each may have those of any kind."""
    shapes: dict[str, list[dict[str, Any]]] = {}
    for schema in question_schemas:
        for key, shape in schema["properties"].items():
            if shape not in shapes.setdefault(key, []):
                shapes[key].append(shape)
    properties = {key: own[0] if len(own) == 1 else {"anyOf": own} for key, own in shapes.items()}
    properties["kind"] = {"enum": list(KINDS)}
    properties["parts"] |= {"items": _PART}
    return {"type": "object", "properties": properties, "additionalProperties": False}


def assignment_schema() -> str:
    kinds_by_spec: dict[type[Spec], list[str]] = {}
    for kind in KINDS:
        kinds_by_spec.setdefault(kind_named(kind).spec, []).append(kind)
    specs: list[type[Spec]] = [AssignmentSpec, StemSpec, *kinds_by_spec]
    references, generated = models_json_schema([(spec, "validation") for spec in specs])
    definitions = _tidy(generated["$defs"])

    assignment = definitions.pop(AssignmentSpec.__name__)
    assignment["properties"]["format"] = {"enum": [1, "1"]}
    stem = definitions.pop(StemSpec.__name__)
    of_kinds = [definitions[_name_in(references[spec, "validation"])] for spec in kinds_by_spec]
    definitions["Part"] = _part_schema([stem, *of_kinds])
    assignment["properties"]["questions"]["items"] = {
        "type": "object",
        "required": ["id"],
        "if": {"required": ["parts"]},
        "then": _PART,
        "else": {
            "required": ["kind"],
            "properties": {"kind": {"enum": list(KINDS)}},
            "allOf": [
                _rule_for(kinds, references[spec, "validation"])
                for spec, kinds in kinds_by_spec.items()
            ],
        },
    }
    schema = {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "An assignment for automata-grader",
        **assignment,
        "$defs": definitions,
    }
    return json.dumps(schema, indent=1, ensure_ascii=False) + "\n"


if __name__ == "__main__":
    print(assignment_schema(), end="")
