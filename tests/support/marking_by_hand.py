"""A class with work for a person, and the files that its students might hand in."""

import json
import re
import struct
import zlib

from support.commands import cli
from support.files import write
from support.samples import ONE_SLIP

WITH_A_PROOF = """\
id: hw1
alphabet: [0, 1]
questions:
  - {id: q1, kind: dfa, points: 10, target: {ends_with: 01}}
  - id: q2
    prompt: Let L be the words that end in 01.
    parts:
      - id: a
        kind: manual
        points: 3
        prompt: Prove that L is infinite.
        solution: Take every word of zeros and a final 1.
        rubric:
          - {text: "Gives a family, such as #1", points: 2}
          - {text: no, points: 1}
          - {text: Unclear, points: -0.5}
"""
THREE_STUDENTS = {
    "s01/q1.yaml": ONE_SLIP,
    "s01/q2a.txt": "First proof, by s01.",
    "s02/q1.yaml": ONE_SLIP,
    "s02/q2a.txt": "Second proof.",
    "s03/q1.yaml": "start: [",
    "s03/q2a.txt": "Third proof.",
}


def png(width, height):
    def chunk(kind, data):
        checksum = zlib.crc32(kind + data)
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", checksum)

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
    pixels = chunk(b"IDAT", zlib.compress(bytes((width + 1) * height)))
    return b"\x89PNG\r\n\x1a\n" + header + pixels + chunk(b"IEND", b"")


def regrade(root, files=(), *options, homework=WITH_A_PROOF):
    """Add `files` to the class and grade it. Return each student's answers, by question."""
    write(root, {"hw1.yaml": homework})
    write(root / "class", dict(files))
    run = cli("grade", root / "hw1.yaml", root / "class", "-o", root / "out", "-j", 1, *options)
    assert run.exit_code in (0, 3), run.output
    students = json.loads((root / "out/results.json").read_text("utf-8"))["students"]
    return {
        one["student"]: {answer["id"]: answer for answer in one["questions"]} for one in students
    }


def page_data(root):
    page = (root / "out/review.html").read_text("utf-8")
    return json.loads(re.search(r'id="data">(.*?)</script>', page)[1])
