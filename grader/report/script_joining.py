"""Joining a page's ES modules into one script, since a page on disk cannot import any.

Each module becomes a function that is called once, after those that it imports:

    import { byId } from "./elements.js";      const { byId } = joinedModules["elements.js"];
    export function show() {}             ->   function show() {}
                                               return { show };

So the modules keep to a plain subset. An import or export starts its line. An import lists names
in braces, from a relative path. An export is a `function`, `class` or `const`. There are no cycles.
"""

from __future__ import annotations

import posixpath
import re
from collections.abc import Callable

# `import { byId, element as make } from "./elements.js";`, on one line or several.
_IMPORT = re.compile(r'^import \{(?P<names>[^}]*)\} from "(?P<path>\.[^"]+)";', re.MULTILINE)
# The `export ` of `export async function save(` or of `export const data =`.
_EXPORT = re.compile(
    r"^export (?=(?:(?:async )?function\*?|class|const) (?P<name>[\w$]+))", re.MULTILINE
)
# Any other line that starts with `import` or `export`, and what would end or hide a <script>.
_UNSUPPORTED = re.compile(r"^(?:import|export)\b.*|(?i:</script)|<!--", re.MULTILINE)


def joined_script(entry: str, read: Callable[[str], str]) -> str:
    """Return the module at the path `entry`, with all that it imports. `read` opens a path."""
    functions: dict[str, str] = {}

    def add(path: str, importers: tuple[str, ...]) -> None:
        if path in importers:
            raise ValueError(f"These modules import each other: {', '.join(importers)}.")
        if path not in functions:
            source = read(path)
            for found in _IMPORT.finditer(source):
                add(_imported_path(found, path), (*importers, path))
            functions[path] = _as_function(path, source)

    add(entry, ())
    # A page may have two such scripts, and a `const` could not be declared by both.
    return '"use strict";\nvar joinedModules = {};\n' + "".join(functions.values())


def _imported_path(found: re.Match[str], importer: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(importer), found["path"]))


def _as_function(path: str, source: str) -> str:
    def as_constants(found: re.Match[str]) -> str:
        names = found["names"].replace(" as ", ": ")
        return f'const {{{names}}} = joinedModules["{_imported_path(found, path)}"];'

    exported = ", ".join(_EXPORT.findall(source))
    body = _EXPORT.sub("", _IMPORT.sub(as_constants, source))
    if unsupported := _UNSUPPORTED.search(body):
        raise ValueError(f"{path} has `{unsupported[0]}`, which cannot go into a joined script.")
    return f'joinedModules["{path}"] = (() => {{\n{body}\nreturn {{ {exported} }};\n}})();\n'
