"""Names that Windows keeps for its devices, and so cannot give to a file or a folder."""

from __future__ import annotations

import re

# `aux`, `COM1`, and these with any ending, as in `nul.x` or `con .txt`.
_DEVICE = re.compile(r"(con|prn|aux|nul|(com|lpt)[0-9¹²³]) *(\..*)?", re.IGNORECASE)


def is_device(name: str) -> bool:
    return _DEVICE.fullmatch(name) is not None


def savable(name: str) -> str:
    """Return `_aux` for the id `aux`, and `q1` for `q1`. No id can itself begin with `_`."""
    return f"_{name}" if is_device(name) else name
