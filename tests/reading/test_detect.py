"""Telling the format of a file, however it was saved."""

import codecs

import pytest
from support import judge, reading, said, same
from support.format_samples import SAMPLES

SAVINGS = {
    "as it is": str.encode,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-le"),
    "big-endian UTF-16": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "non-breaking spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "zero-width spaces": lambda text: text.replace("1", "1\u200b").encode(),
    "in a code fence": lambda text: f"```text\n{text}\n```\n".encode(),
    "blank lines around": lambda text: f"\n\n{text}\n\n".encode(),
}


@pytest.mark.parametrize("name", SAMPLES)
def test_each_sample_however_it_was_saved(name):
    for saving, encode in SAVINGS.items():
        assert same(reading(encode(SAMPLES[name]), name=name).machine, "(0|1)*01"), saving


@pytest.mark.parametrize("name", sorted(SAMPLES.keys() - {"flags.csv"}))
def test_content_outranks_the_ending(name):
    assert same(reading(SAMPLES[name], name="q1.jff").machine, "(0|1)*01")


@pytest.mark.parametrize(
    ("content", "what"),
    [
        (b"%PDF-1.7", "a PDF"),
        (b"\xff\xd8\xff\xe0", "a picture"),
        (b"PK\x03\x04", "Word"),
        (b"\1\0\0\2\3", "not a text"),
    ],
)
def test_a_photo_or_document_is_told_what_to_hand_in(content, what):
    result = judge("kind: dfa, target: {ends_with: 01}", content, "q1.jff")
    assert result.status == "invalid"
    assert what in said(result)
    assert "q1.jff" in said(result)
    assert "Hand in" in said(result)
