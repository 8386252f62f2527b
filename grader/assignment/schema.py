"""The JSON Schema of an assignment, for editors. `make schema` writes it to schema.json."""

from __future__ import annotations

import json
from typing import Any

from pydantic.json_schema import models_json_schema

from grader.assignment.loading import AssignmentSpec
from grader.questions.kinds import KINDS, question_type
from grader.reading.yaml.spec import Spec


def _tidy(schema: Any) -> Any:
    """Drop pydantic's titles, and the null that stands for a key left out."""
    if isinstance(schema, list):
        return [_tidy(item) for item in schema]
    if not isinstance(schema, dict):
        return schema
    tidy = {
        key: _tidy(value)
        for key, value in schema.items()
        if not (key == "title" and isinstance(value, str))
        and not (key == "default" and value is None)
    }
    if len(options := [o for o in tidy.get("anyOf", ()) if o != {"type": "null"}]) == 1:
        del tidy["anyOf"]
        return options[0] | tidy
    return tidy


def assignment_schema() -> str:
    models = {kind: question_type(kind).SPEC for kind in KINDS}
    listed: list[type[Spec]] = [AssignmentSpec, *dict.fromkeys(models.values())]
    references, whole = models_json_schema([(model, "validation") for model in listed])
    definitions = _tidy(whole["$defs"])
    top = definitions.pop(AssignmentSpec.__name__)
    top["properties"]["format"] = {"enum": [1, "1"]}
    top["properties"]["questions"]["items"] = {
        "type": "object",
        "required": ["id", "kind"],
        "properties": {"kind": {"enum": list(KINDS)}},
        "allOf": [
            {
                "if": {
                    "required": ["kind"],
                    "properties": {"kind": {"enum": [k for k in KINDS if models[k] is model]}},
                },
                "then": references[model, "validation"],
            }
            for model in dict.fromkeys(models.values())
        ],
    }
    head = {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "An assignment for automata-grader",
    }
    return json.dumps(head | top | {"$defs": definitions}, indent=1, ensure_ascii=False) + "\n"


if __name__ == "__main__":
    print(assignment_schema(), end="")
