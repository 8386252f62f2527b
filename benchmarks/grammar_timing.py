"""Grades a list of cases with the grader in some folder, and prints each status and its CPU time.

Run it as a script: `python grammar_timing.py FOLDER CASES.json MODE`. The mode is `master`, or
`sealed` to grade with a handout. It uses only what is public, so the folder may hold any release.
"""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from time import process_time


def published(tree: str, homework: Path) -> Path:
    """Return the assignment of a new sealed handout."""
    handout = Path(tempfile.mkdtemp(dir=homework.parent))
    command = [sys.executable, "-m", "grader", "publish", homework, "-o", handout]
    subprocess.run(command, cwd=tree, check=True, capture_output=True)
    return handout / "assignment.yaml"


def main(tree: str, cases: str, mode: str) -> None:
    sys.path.insert(0, tree)
    import grader

    assignments = {}
    with tempfile.TemporaryDirectory() as folder:
        homework, answer = Path(folder, "homework.yaml"), Path(folder, "q1.txt")
        for case in json.loads(Path(cases).read_text("utf-8")):
            question = {"id": "q1", "kind": case["kind"], "target": case["target"]}
            text = json.dumps({"alphabet": case["alphabet"], "questions": [question]})
            if text not in assignments:
                homework.write_text(text, "utf-8")
                path = published(tree, homework) if mode == "sealed" else homework
                assignments[text] = grader.load_assignment(path)
            answer.write_text(case["text"], "utf-8")
            began = process_time()
            [result] = grader.grade(assignments[text], answer).questions
            seconds = process_time() - began
            print(json.dumps({"status": result.status, "seconds": seconds}), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
