"""The notices that a page must carry for the third-party code in it."""

from __future__ import annotations

import re
from collections.abc import Mapping

from grader.workbook.runtime.pinned_parts import PYODIDE, PYTHON_VERSION, Part

_LICENCE_FILE = re.compile(r"\.dist-info/.*(?:LICEN[CS]E|COPYING|NOTICE)[^/]*$")
# Pyodide's package holds no file with its licence, nor with those of what it is built from.
_OF_PYODIDE = f"""Pyodide {PYODIDE.version}

Copyright the Pyodide contributors and Mozilla. It is used unchanged, under the Mozilla Public
License 2.0: https://mozilla.org/MPL/2.0/. Its source is at https://github.com/pyodide/pyodide.
It is built with Emscripten and the musl C library, both under the MIT licence:
https://github.com/emscripten-core/emscripten/blob/main/LICENSE.

Python {PYTHON_VERSION}

Copyright (c) 2001 Python Software Foundation; All Rights Reserved. It is used under the PSF License
Agreement, which stands with the licences of the libraries inside Python at
https://docs.python.org/{PYTHON_VERSION}/license.html. Its standard library is here in compiled
form, and without the modules that the grader does not use."""


def licence_notices(wheels: Mapping[Part, Mapping[str, bytes]]) -> str:
    """`wheels` has the files of each wheel."""
    notices = [_OF_PYODIDE]
    for part, files in wheels.items():
        texts = [
            data.decode().strip() for name, data in files.items() if _LICENCE_FILE.search(name)
        ]
        notices.append("\n\n".join([f"{part.name} {part.version}", *texts]))
    return f"\n\n{'-' * 40}\n\n".join(notices)
