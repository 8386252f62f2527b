"""The third-party parts of the checker, each with the SHA-256 of its download.

Move Pyodide, pydantic-core and pydantic together: pydantic-core is built for one platform of
Pyodide's, and pydantic needs one version of it.
"""

from __future__ import annotations

from typing import NamedTuple

PYTHON_VERSION = "3.14"
_BROWSER = "pyemscripten_2026_0_wasm32"
_LINUX = "manylinux_2_28_x86_64"
"""For a package that has no pure wheel. It runs without its compiled part, which is left out."""


class Part(NamedTuple):
    name: str
    version: str
    sha256: str
    platform: str = "any"


PYODIDE = Part(
    "pyodide", "314.0.8", "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb"
)
"""From npm."""
WHEELS = (
    Part(
        "annotated_types",
        "0.8.0",
        "f072f4d804ea359e4eaf198b1af7a8b0943881a87f31bb764f8bf219bb9419e0",
    ),
    Part("jinja2", "3.1.6", "85ece4451f492d0c13c5dd7c13a64681a86afae63a5f347908daf103ce6d2f67"),
    Part(
        "markdown_it_py",
        "4.4.0",
        "54aabf22be5c222fb6267aa11bed4c616658c7cee1ba0dc9bd87a1e3258395ad",
    ),
    Part(
        "markupsafe",
        "3.0.4",
        "a8e9f292fcda89b324f2f5c91d13f1424a153e40fc2756f38ee23b15835ff300",
        _LINUX,
    ),
    Part("mdurl", "0.1.2", "84008a41e51615a49fc9966191ff91509e3c40b939176e643fd50a5c2196b8f8"),
    Part("pydantic", "2.14.4", "653a2ad9f6d8858529c77c72717d0ea991d6c6837fe683246b2f4b2bbfc3fadc"),
    Part(
        "pydantic_core",
        "2.50.5",
        "b2910ec0fa5aeb9bef70156f2b79f4783978fdcfaa7b2f1b5d1814458d2e79a1",
        _BROWSER,
    ),
    Part(
        "pyyaml",
        "6.0.5",
        "33a42822785818bfb7622680a044ac602ff6552c4fd42b126d6ffeee0829e041",
        _LINUX,
    ),
    Part(
        "typing_extensions",
        "4.16.0",
        "481caa481374e813c1b176ada14e97f1f67a4539ce9cfeb3f350d78d6370c2e8",
    ),
    Part(
        "typing_inspection",
        "0.4.5",
        "bc210535442b39e1bf2805e0c7a17dfd6a4ace760c84c7f7d16245d23a6b1c39",
    ),
)
