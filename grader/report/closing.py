"""The summary that ends `grader grade`."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from grader.report.class_folder import FEEDBACK_ZIP, GRADEBOOK, Scores, Written
from grader.report.terminal import listed, score_text
from grader.results.records import StudentResult
from grader.wording import counted, points, quote


def _shown(score: float | None) -> str:
    return "undecided" if score is None else points(score)


def _changes(earlier: dict[str, Scores], students: dict[str, StudentResult]) -> Iterator[str]:
    for name in sorted(earlier.keys() | students.keys()):
        old, new = earlier.get(name), students.get(name)
        if not (old and new):
            yield f"{name}: {'new, ' + _shown(new.score) if new else 'gone'}"
            continue
        before = old.questions
        parts = [
            f"{q.id} {_shown(before[q.id])} -> {_shown(q.score)}"
            for q in new.questions
            if before.get(q.id, q.score) != q.score
        ]
        if parts or old.score != new.score:
            detail = f" ({', '.join(parts)})" if parts else ""
            yield f"{name}: {_shown(old.score)} -> {_shown(new.score)}{detail}"


def closing_summary(assignment: str, root: Path, written: Written) -> str:
    overview = written.overview
    count, most = len(overview.students), overview.students[0].max_score
    lines = [
        f"{assignment}: {count} student{'s' * (count != 1)}, mean {score_text(overview.mean, most)}"
    ]
    width = max(len(question.id) for question in overview.questions)
    for question in overview.questions:
        tally = ", ".join(f"{n} {status}" for status, n in sorted(question.statuses.items()))
        lines.append(f"  {question.id:{width}}  {tally}")
    lines += listed("Need a person", [f"{s.student} {q.id}" for s, q in overview.unscored])
    lines += listed(
        "Files that matched no question", [n for s in overview.students for n in s.unmatched]
    )
    if written.earlier:
        changes = list(_changes(written.earlier, {s.student: s for s in overview.students}))
        lines += listed("Changed since the last run", changes, len(changes)) or [
            "No score changed."
        ]
        if changes and not written.gradebook and (root / GRADEBOOK).exists():
            lines.append(f"{root / GRADEBOOK} is now out of date: run again with --gradebook.")
    if filled := written.gradebook:
        lines += [
            f"Filled in {counted(filled.count, 'grade')} under {quote(filled.column)}: "
            f"upload {root / GRADEBOOK}",
            *filled.notes,
        ]
        for title, names in (
            ("Handed in, but not found in the gradebook", filled.unmatched),
            ("In the gradebook, with no submission", filled.absent),
            ("Left as they were, being undecided or excused", filled.left),
        ):
            lines += listed(title, names, len(names))
    if FEEDBACK_ZIP in written.names:
        lines.append(f"For Moodle's feedback files, upload {root / FEEDBACK_ZIP}")
    return "\n".join(
        [*lines, f"Open {root / ('index.html' if 'index.html' in written.names else 'grades.csv')}"]
    )
