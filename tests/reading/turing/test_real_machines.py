"""Real files, with what other programs made of some words."""

import json

from support import corpus

import grader


def cases():
    folder = corpus("turing")
    for line in (folder / "expected.jsonl").read_text("utf-8").splitlines():
        case = json.loads(line)
        yield folder / "files" / case["file"], case


def test_every_turing_machine_agrees():
    found = list(cases())
    assert found
    for path, case in found:
        machine = grader.load(path, alphabet=case["alphabet"])
        assert machine.tapes == case["tapes"], path
        assert all(grader.accepts(machine, word) for word in case["accepts"]), path
        assert not any(grader.accepts(machine, word) for word in case["rejects"]), path
        outputs = {word: "".join(grader.output(machine, word)) for word in case["outputs"]}
        assert outputs == case["outputs"], path


def test_the_name_of_a_file_does_not_matter(tmp_path):
    for path, case in cases():
        machine = grader.load(path, alphabet=case["alphabet"])
        for name in ("answer", "q1.csv"):
            (tmp_path / name).write_bytes(path.read_bytes())
            assert grader.load(tmp_path / name, alphabet=case["alphabet"]) == machine, (path, name)
