"""Words and alphabets."""

from __future__ import annotations

Word = tuple[str, ...]


Alphabet = tuple[str, ...]
"""Symbols in their declared order, which breaks ties between words of one length."""
