"""Bytes to machines and back. A format reads a document; a builder makes the machine."""
