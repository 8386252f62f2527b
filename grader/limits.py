"""How large an input may be. docs/reference.md lists these figures for users."""

from __future__ import annotations

from dataclasses import dataclass, field, fields

from grader.errors import fault

MB = 1_000_000


def _limit(most: int, of: str) -> int:
    """Declare a limit, with the words that name what it counts in a message."""
    return field(default=most, metadata={"of": of})


@dataclass(frozen=True)
class Limits:
    """The defaults are for students' files."""

    file_bytes: int = _limit(2 * MB, of="bytes in a file")
    nesting: int = _limit(500, of="levels of nesting")
    values: int = _limit(200_000, of="values in a file, aliases expanded")
    aliases: int = _limit(1_000, of="YAML aliases")
    regex_size: int = _limit(50_000, of="symbols and operators in a regex, powers expanded")
    states: int = _limit(5_000, of="states")
    moves: int = _limit(50_000, of="moves")
    zip_members: int = _limit(20_000, of="files in one student's zips")
    zip_depth: int = _limit(4, of="zips inside one another")
    zip_bytes: int = _limit(100 * MB, of="bytes unpacked for one student")

    def check(self, name: str, amount: int, line: int | None = None) -> None:
        """Refuse an `amount` past the limit called `name`."""
        limit = getattr(self, name)
        if amount > limit:
            what = next(item.metadata["of"] for item in fields(self) if item.name == name)
            raise fault("limit", f"This is past the limit of {limit:,} {what}.", line)


STUDENT = Limits()
SHOWN_TO_A_PERSON = Limits(file_bytes=50 * MB)
"""For the scans and photos that are marked by hand."""
TRUSTED = Limits(
    file_bytes=1_000 * MB, values=50_000_000, regex_size=8_000_000, states=8_000_000, moves=10**8
)
"""For what the caller chose to load: assignments, and the arguments of functions and commands."""
