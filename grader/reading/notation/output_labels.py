"""The labels of machines that write, such as `0/1`."""

from __future__ import annotations

import re

NAME_WITH_OUTPUT = re.compile(r"\{? *([^/|]*?) *[/|] *(.*?) *\}?")
