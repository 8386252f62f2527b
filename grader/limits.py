"""How large an input may be. docs/reference.md lists these figures for users."""

from __future__ import annotations

from dataclasses import dataclass, field, fields

from grader.errors import fault

MB = 1_000_000


@dataclass(frozen=True)
class Limits:
    """The defaults are for students' files."""

    file_bytes: int = field(default=2 * MB, metadata={"of": "bytes in a file"})
    nesting: int = field(default=500, metadata={"of": "levels of nesting"})
    values: int = field(default=200_000, metadata={"of": "values in a file, aliases expanded"})
    aliases: int = field(default=1_000, metadata={"of": "YAML aliases"})
    regex_size: int = field(
        default=50_000, metadata={"of": "symbols and operators in a regex, powers expanded"}
    )
    states: int = field(default=5_000, metadata={"of": "states"})
    moves: int = field(default=50_000, metadata={"of": "moves"})
    zip_members: int = field(default=20_000, metadata={"of": "files in one student's zips"})
    zip_depth: int = field(default=4, metadata={"of": "zips inside one another"})
    zip_bytes: int = field(default=100 * MB, metadata={"of": "bytes unpacked for one student"})

    def check(self, name: str, amount: int, line: int | None = None) -> None:
        """Refuse an `amount` past the limit called `name`."""
        limit = getattr(self, name)
        if amount > limit:
            what = next(item.metadata["of"] for item in fields(self) if item.name == name)
            raise fault("limit", f"This is past the limit of {limit:,} {what}.", line)


STUDENT = Limits()
TRUSTED = Limits(
    file_bytes=1_000 * MB, values=50_000_000, regex_size=8_000_000, states=8_000_000, moves=10**8
)
"""For what the caller chose to load: assignments, and the arguments of functions and commands."""
