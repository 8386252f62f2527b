"""The workbook in Firefox, where that is installed.

Playwright drives only its own build, so this speaks Firefox's own protocol, Marionette.
"""

import json
import shutil
import socket
import subprocess
import time

import pytest
from support import TWO_QUESTIONS, assignment, write

from grader.assignment.copies import handout
from grader.workbook.workbook_page import workbook_page

FIREFOX = shutil.which("firefox") or shutil.which("firefox-esr")
pytestmark = pytest.mark.skipif(not FIREFOX, reason="Firefox is not on PATH")

PREFERENCES = """
user_pref("marionette.port", 0);
user_pref("network.dns.disabled", true);
"""
ENTER, RIGHT = "\ue007", "\ue014"
ELEMENT = "element-6066-11e4-a52e-4f735466cecf"


@pytest.fixture
def firefox(tmp_path):
    """Yields a function that sends one WebDriver command."""
    profile = write(tmp_path / "profile", {"user.js": PREFERENCES})
    command = [FIREFOX, "--headless", "--offline", "--marionette", "--profile", profile]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    port_file = profile / "MarionetteActivePort"
    try:
        for _ in range(600):
            if port_file.exists() and port_file.read_text():
                break
            time.sleep(0.1)
        stream = socket.create_connection(("127.0.0.1", int(port_file.read_text())), 120).makefile(
            "rwb"
        )

        def receive():
            length = b"".join(iter(lambda: stream.read(1).strip(b":"), b""))
            return json.loads(stream.read(int(length)))

        def send(name, /, **arguments):
            message = json.dumps([0, 1, f"WebDriver:{name}", arguments]).encode()
            stream.write(b"%d:%s" % (len(message), message))
            stream.flush()
            _, _, error, result = receive()
            assert not error, error
            return result.get("value")

        receive()
        send("NewSession")
        send("SetTimeouts", implicit=90_000)
        yield send
    finally:
        process.terminate()
        process.wait()


def test_a_dfa_goes_from_wrong_to_correct(firefox, checker, tmp_path):
    def find(selector):
        return firefox("FindElement", using="css selector", value=f"[data-question=q1]{selector}")[
            ELEMENT
        ]

    def connect(source, steps, label):
        select = "\ue00c" + RIGHT * (source + 1)
        firefox("ElementSendKeys", id=find(" .surface"), text=f"{select}c{RIGHT * steps}{ENTER}")
        firefox("ElementSendKeys", id=find(" .popover input"), text=label + ENTER)

    def verdict():
        firefox("ElementClick", id=find(" .actions .primary"))
        return firefox("GetElementAttribute", id=find("[data-status]"), name="data-status")

    page = workbook_page(handout(assignment(TWO_QUESTIONS), sealed=True), checker)
    firefox("Navigate", url=(write(tmp_path, {"workbook.html": page}) / "workbook.html").as_uri())
    firefox("ElementSendKeys", id=find(" .surface"), text="nnna")
    for move in ((0, 1, "0"), (0, 0, "1"), (1, 0, "0"), (1, 1, "1"), (2, 2, "0")):
        connect(*move)
    assert verdict() == "wrong"
    connect(2, 1, "1")
    assert verdict() == "correct"
