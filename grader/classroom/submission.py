"""What one student handed in."""

from __future__ import annotations

from dataclasses import dataclass, field

from grader.classroom.files import File


@dataclass(frozen=True)
class Submission:
    student: str
    files: tuple[File, ...]
    name: str | None = None
    ids: dict[str, str] = field(default_factory=dict)
    """What the course system calls the student."""
    late: bool = False
    group: str | None = None
    """Equal for students who handed in together."""
