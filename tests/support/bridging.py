"""Calling the workbook's bridge as its page does, with no browser."""

import json
from html.parser import HTMLParser

from grader.assignment.copies import handout
from grader.workbook.bridge import Bridge
from support.questions import assignment


def bridge_for(settings, alphabet="[a, b]", sealed=False):
    """Make the bridge of one question, `q1`, from the inside of a YAML flow mapping."""
    text = f"alphabet: {alphabet}\nquestions:\n- {{id: q1, {settings}}}"
    return Bridge(handout(assignment(text), sealed=True) if sealed else text)


def call(bridge, method, *arguments):
    reply = json.loads(bridge.call(method, json.dumps(arguments)))
    assert "error" not in reply, reply
    return reply["value"]


def checked(bridge, tree):
    """Check what a form holds. None is an empty one."""
    entry = "" if tree is None else f"q1: {json.dumps(tree, ensure_ascii=False, indent=2)}\n"
    return call(bridge, "check", "q1", "# Saved.\n" + entry.replace("\n", "\n  "))


def drawn(machine_type, moves, **keys):
    """Return a drawing's tree. A move is its source, its target and its fields."""
    states = list(dict.fromkeys(state for source, target, _ in moves for state in (source, target)))
    transitions = [{"from": source, "to": target, **fields} for source, target, fields in moves]
    tree = {"type": machine_type, "states": states, "start": states[:1]}
    return tree | {"transitions": transitions} | keys


class Shown(HTMLParser):
    """The text and the tags of a check's feedback."""

    def __init__(self, check):
        super().__init__()
        self.pieces, self.tags = [], set()
        self.feed(check["html"])
        self.text = " ".join("".join(self.pieces).split())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.pieces.append(data)
